//! Dots and strokes that overlays add to a pane, in the user's units.

use super::build::BuiltPane;
use super::colours::Spread;
use super::{Overlay, Pane, Scene};
use crate::analysis::display::slices::pulled;
use crate::analysis::display::tessellation::{Relief, Tessellator};
use crate::analysis::measure::continuity::{Jump, across};
use crate::analysis::{Data, Model};
use crate::data::{Row, VertexId};
use crate::math::bezier::{powers, slot};
use crate::math::{Bounds, span};
use crate::mesh::tetra::{EDGES, TetraId};
use crate::mesh::{TriangleId, thiessen};
use crate::schemes::Volume;
use crate::text::grouped;
use crate::{Note, Result};
use glam::{DVec2, DVec3};

/// With more cells or points than this in view, an overlay would only blacken the picture.
const MOST_SHOWN: usize = 60_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tint {
    Dot,
    /// Dark, for lines that lie on the surface.
    Ink,
    /// For lines that are seen against the background too.
    Wire,
    Axis,
    Grid,
    Net,
    Accent,
    /// The logarithm of an edge's tension factor.
    Tension(f64),
    /// On the overlay's own legend.
    Scaled(f64),
}

/// A stroke with round ends; a dot if they coincide.
#[derive(Clone, Copy)]
pub struct Mark {
    pub ends: [DVec3; 2],
    /// In points.
    pub radius: f32,
    pub tint: Tint,
}

#[derive(Default)]
pub struct Marks {
    pub list: Vec<Mark>,
    /// Of the values of the scaled tints.
    pub spread: Option<Spread>,
    pub notes: Vec<Note>,
}

impl Marks {
    fn dot(&mut self, at: DVec3, radius: f32, tint: Tint) {
        self.stroke([at; 2], radius, tint);
    }

    fn stroke(&mut self, ends: [DVec3; 2], radius: f32, tint: Tint) {
        self.list
            .extend(
                ends.iter()
                    .all(|end| end.is_finite())
                    .then_some(Mark { ends, radius, tint }),
            );
    }

    /// Whether `count` things are few enough to show; if not, says so.
    fn admits(&mut self, overlay: Overlay, count: usize, most: usize) -> bool {
        let note = || {
            Note::info(format!(
                "the {overlay} overlay shows up to {}; zoom in to see it",
                grouped(most)
            ))
        };
        self.notes.extend((count > most).then(note));
        count <= most
    }

    pub fn points(scene: &Scene, window: Option<Bounds>) -> Self {
        let is_inside = |row: &Row| {
            window.is_none_or(|window| {
                window
                    .grown(1e-9 * window.extent())
                    .contains(scene.points.site(*row))
            })
        };
        let (mut marks, rows) = (
            Self::default(),
            scene.points.rows().filter(is_inside).collect::<Vec<_>>(),
        );
        if marks.admits(Overlay::Points, rows.len(), MOST_SHOWN) {
            let radius = dot_radius(rows.len());
            rows.into_iter()
                .for_each(|row| marks.dot(scene.position(row), radius, Tint::Dot));
        }
        marks
    }

    fn residuals(&mut self, data: &Data, residuals: &[f64], window: Bounds) {
        let reach =
            span(residuals.iter().map(|residual| residual.abs()))[1].max(1e-12 * data.value_unit());
        self.spread = Some(Spread::exactly([-reach, reach]));
        let place = |k: usize| data.frame.user(data.site(VertexId::new(k)));
        let mut shown: Vec<_> = (0..residuals.len())
            .filter(|&k| !residuals[k].is_nan() && window.contains(place(k)))
            .collect();
        shown.sort_by(|&a, &b| residuals[b].abs().total_cmp(&residuals[a].abs()));
        shown.truncate(MOST_SHOWN);
        let least = 0.8 * dot_radius(shown.len());
        for k in shown.into_iter().rev() {
            let at = if data.surface().is_some() {
                place(k).with_z(data.values[k])
            } else {
                place(k)
            };
            self.dot(
                at,
                least + 6.5 * (residuals[k].abs() / reach) as f32,
                Tint::Scaled(residuals[k]),
            );
        }
    }
}

fn dot_radius(count: usize) -> f32 {
    (5.5 / (count.max(1) as f32).powf(0.16)).clamp(1.1, 3.6)
}

pub fn shown_tetrahedra(volume: &Volume) -> Vec<TetraId> {
    let mesh = &volume.data.mesh;
    mesh.ids()
        .filter(|&id| !mesh.tetrahedron(id).is_flat())
        .take(MOST_SHOWN)
        .collect()
}

pub fn for_pane(scene: &Scene, pane: &Pane, built: &BuiltPane, window: Bounds) -> Result<Marks> {
    let (view, data) = (&scene.view, built.model.data());
    let mut marks = Marks::default();
    if let Some(residuals) = built
        .residuals
        .as_ref()
        .filter(|_| !pane.shows_error_relief())
    {
        marks.residuals(&data, residuals, window);
    } else if view.shows(Overlay::Points) && !pane.shows_error_relief() {
        marks = Marks::points(scene, Some(window));
    }
    if let Some(plan) = built.tessellator(pane, window, 0) {
        let window = data.frame.local_bounds(window);
        Draper {
            plan,
            window,
            marks: &mut marks,
        }
        .draw(scene, pane)?;
    }
    if let Model::Volume(volume) = &*built.model
        && (view.shows(Overlay::Mesh) || view.shows(Overlay::Tetrahedra))
    {
        let apart = if view.shows(Overlay::Tetrahedra) {
            view.apart
        } else {
            0.0
        };
        let note = || {
            Note::info(format!(
                "only the first {} tetrahedra are drawn",
                grouped(MOST_SHOWN)
            ))
        };
        marks
            .notes
            .extend((volume.data.mesh.tetrahedra.len() > MOST_SHOWN).then(note));
        for id in shown_tetrahedra(volume) {
            let corners = pulled(volume.data.mesh.tetrahedron(id), apart)
                .0
                .map(|corner| data.frame.user(corner));
            EDGES
                .iter()
                .for_each(|edge| marks.stroke(edge.map(|k| corners[k]), 0.45, Tint::Wire));
        }
    }
    Ok(marks)
}

/// Lays overlays on the relief. It takes local coordinates.
struct Draper<'a> {
    plan: Tessellator<'a>,
    window: Bounds,
    marks: &'a mut Marks,
}

impl Draper<'_> {
    fn lifted(&self, at: DVec2, height: f64) -> DVec3 {
        self.plan.surface.data.frame.user_xy(at).extend(height)
    }

    fn line(&mut self, [from, to]: [DVec2; 2], radius: f32, tint: Tint) {
        let steps = (from.distance(to) / self.window.extent() * 100.0).clamp(2.0, 400.0) as usize;
        let (surface, window) = (self.plan.surface, self.window.grown(1e-9));
        let height = |at: DVec2| match self.plan.relief {
            _ if !window.contains(at.extend(0.0)) => f64::NAN,
            Relief::Surface => surface.local_height(at),
            _ => self.plan.shown(at, surface.local_jet(at)).0.value,
        };
        let points: Vec<_> = (0..=steps)
            .map(|k| from.lerp(to, k as f64 / steps as f64))
            .map(|at| self.lifted(at, height(at)))
            .collect();
        points
            .windows(2)
            .for_each(|pair| self.marks.stroke([pair[0], pair[1]], radius, tint));
    }

    fn draw(&mut self, scene: &Scene, pane: &Pane) -> Result<()> {
        let (view, data) = (&scene.view, &self.plan.surface.data);
        let wants = [
            Overlay::ControlNet,
            Overlay::Gradients,
            Overlay::SlopeJumps,
            Overlay::CurvatureJumps,
        ];
        let ids = if wants.iter().any(|&overlay| view.shows(overlay)) {
            data.mesh.within(&self.window)
        } else {
            Vec::new()
        };
        if view.shows(Overlay::ControlNet)
            && self.plan.relief == Relief::Surface
            && self.marks.admits(Overlay::ControlNet, ids.len(), 3000)
        {
            ids.iter().for_each(|&id| self.control_net(id));
        }
        if view.shows(Overlay::Gradients)
            && !pane.shows_error_relief()
            && self.marks.admits(Overlay::Gradients, ids.len(), MOST_SHOWN)
        {
            self.gradients(&ids);
        }
        for (overlay, jump) in [
            (Overlay::SlopeJumps, Jump::Slope),
            (Overlay::CurvatureJumps, Jump::Curvature),
        ] {
            if view.shows(overlay) && self.marks.admits(overlay, ids.len(), MOST_SHOWN / 2) {
                self.jumps(&ids, jump);
            }
        }
        if view.shows(Overlay::Thiessen)
            && self
                .marks
                .admits(Overlay::Thiessen, data.values.len(), MOST_SHOWN / 3)
        {
            for polygon in thiessen::polygons(&data.mesh.sites)? {
                (0..polygon.len()).for_each(|k| {
                    self.line(
                        [polygon[k], polygon[(k + 1) % polygon.len()]],
                        0.8,
                        Tint::Net,
                    )
                });
            }
        }
        for edge in pane
            .fit
            .edges
            .iter()
            .filter(|_| self.plan.surface.report.tension.is_some())
        {
            if let [Some(a), Some(b)] = edge.ends.map(|row| data.vertex(row)) {
                self.line(
                    [data.mesh.sites[a], data.mesh.sites[b]],
                    1.8,
                    Tint::Tension(edge.factor.log10()),
                );
            }
        }
        let breaks = scene
            .options
            .breaklines
            .iter()
            .flat_map(|line| line.corners.windows(2))
            .map(|pair| ([pair[0], pair[1]], Tint::Ink));
        for (ends, tint) in breaks.chain(view.section.map(|ends| (ends, Tint::Accent))) {
            self.line(ends.map(|end| data.frame.local_xy(end.into())), 1.1, tint);
        }
        Ok(())
    }

    fn control_net(&mut self, id: TriangleId) {
        let patch = self.plan.surface.patch(id);
        for piece in (0..patch.split.pieces()).filter(|&piece| {
            self.window
                .contains(patch.piece(piece).centroid().extend(0.0))
        }) {
            let Some(net) = patch.net(piece) else {
                let note = Note::info(format!(
                    "{} is rational, so it has no control net",
                    self.plan.surface.report.scheme.name
                ));
                return self.marks.notes = vec![note];
            };
            let place = |(powers, &height): ([usize; 3], &f64)| {
                self.lifted(
                    patch
                        .piece(piece)
                        .at(powers.map(|p| p as f64 / net.degree as f64)),
                    height,
                )
            };
            let points: Vec<_> = powers(net.degree).zip(net.ordinates).map(place).collect();
            for [a, b, c] in
                powers(net.degree - 1).map(|[_, j, k]| [slot(j, k), slot(j + 1, k), slot(j, k + 1)])
            {
                [[a, b], [b, c], [c, a]]
                    .iter()
                    .for_each(|ends| self.marks.stroke(ends.map(|k| points[k]), 0.4, Tint::Net));
            }
            points
                .into_iter()
                .for_each(|point| self.marks.dot(point, 1.3, Tint::Net));
        }
    }

    /// Each stroke is as long on the map as its gradient is steep; the steeper ones reach half a typical edge.
    fn gradients(&mut self, ids: &[TriangleId]) {
        let (surface, mesh) = (self.plan.surface, &self.plan.surface.data.mesh);
        let mut corners: Vec<_> = ids
            .iter()
            .flat_map(|&id| [0, 1, 2].map(|corner| (mesh.triangles[id][corner], id, corner)))
            .collect();
        corners.sort_unstable();
        corners.dedup_by_key(|entry| entry.0);
        corners.retain(|entry| self.window.contains(mesh.sites[entry.0].extend(0.0)));
        let jets: Vec<_> = corners
            .iter()
            .map(|&(_, id, corner)| surface.jet_in((id, crate::schemes::patch::CORNERS[corner])))
            .collect();
        let steep = Spread::of(
            jets.iter().map(|jet| (jet.slope().length(), 1.0)).collect(),
            0.15,
        )
        .bulk[1];
        for ((vertex, ..), jet) in corners.into_iter().zip(jets) {
            let step = (jet.slope() / steep).clamp_length_max(1.5) * mesh.median_edge() / 2.0;
            let at = |offset: DVec2| {
                self.lifted(
                    mesh.sites[vertex] + offset,
                    jet.value + jet.slope().dot(offset),
                )
            };
            let barbs =
                [1.0, -1.0].map(|side| [at(step), at(step * 0.72 + step.perp() * 0.14 * side)]);
            [[at(DVec2::ZERO), at(step)], barbs[0], barbs[1]]
                .into_iter()
                .for_each(|ends| self.marks.stroke(ends, 0.8, Tint::Accent));
        }
    }

    fn jumps(&mut self, ids: &[TriangleId], jump: Jump) {
        let (surface, mesh) = (self.plan.surface, &self.plan.surface.data.mesh);
        let sides = ids
            .iter()
            .flat_map(|id| id.sides())
            .filter(|&side| mesh.twin(side).is_some_and(|twin| side < twin));
        let jumps: Vec<_> = sides
            .filter_map(|side| Some((side, across(surface, side, jump)?)))
            .collect();
        let spread = Spread::of(jumps.iter().map(|entry| (entry.1, 1.0)).collect(), 0.05);
        // A jump that is only rounding should get the colour of none.
        let noise = 1e-6 * surface.data.value_unit()
            / surface
                .data
                .bounds
                .extent()
                .powi(if jump == Jump::Slope { 1 } else { 2 });
        self.marks.spread = Some(Spread {
            bulk: [0.0, spread.bulk[1].max(noise)],
            ..spread
        });
        let radius = 0.5 * dot_radius(jumps.len()) + 0.2;
        jumps
            .into_iter()
            .for_each(|(side, size)| self.line(mesh.segment(side), radius, Tint::Scaled(size)));
    }
}
