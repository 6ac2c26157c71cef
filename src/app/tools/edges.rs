//! Brushing tension onto edges, and flipping them.

use super::touch::{Handler, Phase, PointerEvent, Subject};
use crate::Note;
use crate::app::action::{Action, Actions};
use crate::app::editor::Edit;
use crate::app::picker::NearEdge;
use crate::app::widgets;
use crate::app::workspace::Workspace;
use egui::{Pos2, Slider, Ui};
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::points::{Row, VertexId};
use tripatch_core::text::{rounded, significant};

/// How near the brush must come to an edge, and how far apart it is tried on its way, in points.
const BRUSH: f64 = 8.0;
const BRUSH_STEP: f32 = 5.0;
const MOST_BRUSH_STEPS: usize = 200;

fn rows(data: &SurfaceDataset, [from, to]: [VertexId; 2]) -> Option<[Row; 2]> {
    Some([data.rows[from]?, data.rows[to]?])
}

#[derive(Clone)]
pub struct TensionBrush {
    factor: f64,
}

impl Default for TensionBrush {
    fn default() -> Self {
        Self { factor: 10.0 }
    }
}

impl Handler for TensionBrush {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        let pane = touch.picker.pane;
        let built = touch.picker.built.panes.get(pane);
        let has_tension = built.is_some_and(|built| built.model.report().tension.is_some());
        let is_stroke = matches!(touch.phase, Phase::Click | Phase::Drag);
        let Some(before) = subject
            .scene
            .panes
            .get(pane)
            .filter(|_| has_tension && is_stroke)
        else {
            return;
        };
        let mut fit = before.fit.clone();
        let dabs = |&[from, to]: &[Pos2; 2]| {
            let steps = (from.distance(to) / BRUSH_STEP).ceil() as usize;
            let steps = steps.clamp(1, MOST_BRUSH_STEPS);
            (0..=steps).map(move |step| from.lerp(to, step as f32 / steps as f32))
        };
        for at in touch.path.array_windows().flat_map(dabs) {
            if let Some(NearEdge {
                data,
                side,
                distance,
            }) = touch.picker.edge(at)
                && distance < BRUSH
                && let Some(ends) = rows(data, data.mesh.ends(side))
            {
                fit.set_edge(ends, rounded(self.factor, 2));
            }
        }
        if fit != before.fit {
            actions.edit(Edit::Fit { pane, fit });
        }
    }

    fn options(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let slider = Slider::new(&mut self.factor, 0.01..=100.0).logarithmic(true);
        let slid = widgets::rail(ui, 100.0, slider);
        let name = ui.label(format!("× {}", significant(self.factor, 2)));
        slid.labelled_by(name.id)
            .on_hover_text("What the brush multiplies an edge's tension by");
        let mut fit = workspace.pane().fit.clone();
        if !fit.edges.is_empty() && ui.button("Reset edges").clicked() {
            fit.edges = Default::default();
            let pane = workspace.active();
            actions.edit(Edit::Fit { pane, fit });
        }
    }

    fn obstacle(&self, workspace: &Workspace) -> Option<&'static str> {
        match workspace.report()?.tension {
            None => Some("This pane's scheme has no tension. Choose Kolb-Seidel or Nielson's MNN"),
            Some(tension) if tension.unit_free == 0.0 => Some("Raise α above 0 first"),
            Some(_) => None,
        }
    }
}

#[derive(Clone)]
pub struct Flipper;

impl Flipper {
    fn flip(NearEdge { data, side, .. }: NearEdge) -> Option<Edit> {
        let mesh = &data.mesh;
        mesh.flipped(side)?;
        Some(Edit::Flip {
            ends: rows(data, mesh.ends(side))?,
            apexes: rows(data, [side, mesh.twin(side)?].map(|side| mesh.apex(side)))?,
        })
    }
}

impl Handler for Flipper {
    fn touch(&mut self, touch: &PointerEvent, _: &Subject, actions: &mut Actions) {
        let pane = touch.picker.built.panes.get(touch.picker.pane);
        let shows_own_edges = pane.is_some_and(|pane| !pane.model.report().scheme.has_own_mesh());
        if touch.phase == Phase::Click
            && shows_own_edges
            && touch.picker.built.scene.shows_own_points(touch.picker.pane)
            && let Some(edge) = touch.picker.edge(touch.at)
        {
            let refusal =
                "only the diagonal of a convex quadrilateral on four of the points can be flipped";
            actions
                .push(Self::flip(edge).map_or(Action::Say(Note::warning(refusal)), Action::Edit));
        }
    }

    fn takes_drags(&self) -> bool {
        false
    }

    fn options(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let options = &workspace.scene().options;
        if !options.flips.is_empty() && ui.button("Clear").clicked() {
            actions.on_options(options, |options| options.flips.clear());
        }
    }

    fn obstacle(&self, workspace: &Workspace) -> Option<&'static str> {
        if !workspace.scene().shows_own_points(workspace.active()) {
            return Some("This pane is pinned. Flip edges in another pane");
        }
        let scheme = workspace.report()?.scheme;
        if scheme.is_given {
            return Some("Given patches have edges of their own, which cannot be flipped");
        }
        scheme
            .is_kriged
            .then_some("Kriging makes triangles of its own. Choose another scheme to flip edges")
    }
}
