//! Drawing sections, boundaries, breaklines and masks.

use super::touch::{Handler, OverlayPainter, Phase, PointerEvent, Subject};
use crate::Polyline;
use crate::app::action::{Action, Actions};
use crate::app::choices::Tab;
use crate::app::editor::Edit;
use crate::app::workspace::Workspace;
use crate::render::theme::ACCENT;
use egui::Ui;
use glam::DVec3;
use tripatch_core::io::read::Lines;
use tripatch_core::mesh::LineKind;

/// A click nearer than this to the last corner, in points, is the second of a double click.
const SAME_CORNER: f32 = 6.0;

#[derive(Clone, Default)]
pub struct SectionDrawer {
    start: Option<DVec3>,
}

impl Handler for SectionDrawer {
    fn touch(&mut self, touch: &PointerEvent, _: &Subject, actions: &mut Actions) {
        match (touch.phase, self.start) {
            (Phase::Begin, _) => self.start = touch.picker.ground(touch.start),
            (Phase::Drag, Some(start)) => {
                let end = touch.picker.ground(touch.at);
                if let Some(end) = end.filter(|end| end.truncate() != start.truncate()) {
                    let line = [start, end].map(|end| end.truncate().into());
                    actions.edit(Edit::Section(Some(line)));
                }
            }
            // Not sooner, since the tab moves the panes.
            (Phase::End, Some(_)) => actions.push(Action::OpenTab(Some(Tab::Profile))),
            _ => {}
        }
    }

    fn options(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if workspace.scene().view.section.is_some() && ui.button("Clear").clicked() {
            actions.edit(Edit::Section(None));
        }
    }
}

#[derive(Clone)]
pub struct LineDrawer {
    kind: LineKind,
    corners: Vec<DVec3>,
}

impl LineDrawer {
    pub fn new(kind: LineKind) -> Self {
        let corners = Vec::new();
        Self { kind, corners }
    }

    fn edit(&self, polylines: Vec<Polyline>) -> Edit {
        let lines = Lines {
            polylines,
            ..Lines::default()
        };
        Edit::Lines(self.kind, lines)
    }
}

impl Handler for LineDrawer {
    /// A click near a point takes that point as the corner.
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, _: &mut Actions) {
        let PointerEvent { picker, at, .. } = touch;
        let is_here = |&corner: &DVec3| picker.projection.spot(corner).distance(*at) < SAME_CORNER;
        if touch.phase != Phase::Click || self.corners.last().is_some_and(is_here) {
            return;
        }
        let point = picker
            .point(&subject.scene, *at)
            .map(|row| subject.scene.position(row));
        let corner = point.or_else(|| picker.ground(*at));
        if corner != self.corners.last().copied() {
            self.corners.extend(corner);
        }
    }

    fn finish(&mut self, subject: &Subject, actions: &mut Actions) {
        if self.corners.len() < self.kind.fewest_corners() {
            return;
        }
        let corners = self
            .corners
            .drain(..)
            .map(|corner| corner.truncate().into());
        let mut lines = self.kind.of(&subject.scene.options).to_vec();
        lines.push(Polyline {
            corners: corners.collect(),
            heights: Vec::new(),
        });
        actions.edit(self.edit(lines));
    }

    fn abandon(&mut self) {
        self.corners.clear();
    }

    fn takes_drags(&self) -> bool {
        false
    }

    fn options(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let has_lines = !self.kind.of(&workspace.scene().options).is_empty();
        if has_lines && ui.button("Clear").clicked() {
            actions.edit(self.edit(Vec::new()));
        }
    }

    fn paint(&self, overlay: &OverlayPainter) {
        if self.corners.is_empty() {
            return;
        }
        let path = self.corners.iter().copied().chain(overlay.probe);
        overlay.painter.line(
            path.map(|point| overlay.place(point)).collect(),
            (1.5, ACCENT),
        );
        for &corner in &self.corners {
            overlay
                .painter
                .circle_filled(overlay.place(corner), 3.0, ACCENT);
        }
    }
}
