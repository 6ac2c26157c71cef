//! Dots and strokes that overlays add to a pane, in the user's units.

use super::colours::ValueRange;
use super::{Overlay, Scene};
use crate::Note;
use crate::scene::Presentation;
use glam::DVec3;
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::math::{Bounds, span};
use tripatch_core::points::{Row, VertexId};
use tripatch_core::schemes::{NetRule, NetStep, Smoothed};
use tripatch_core::text::grouped;

/// With more cells or points than this in view, an overlay would only blacken the picture.
pub(super) const MOST_SHOWN: usize = 60_000;

/// How much larger than the others the dot of the greatest residual is, in points.
const RESIDUAL_GROWTH: f32 = 6.5;

/// Round a smoothed surface: a dot's size with no residual, its growth with each RMS residual, and
/// its greatest size, all as shares of the usual one.
const SMALLEST_DOT: f32 = 0.7;
const DOT_GROWTH: f32 = 0.35;
const LARGEST_DOT: f32 = 2.0;
const STEM_RADIUS: f32 = 0.35;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tint {
    Dot,
    /// On a smoothed surface, over a point that it hides.
    Hollow,
    /// Dark, for lines that lie on the surface.
    Ink,
    /// For lines that are seen against the background too.
    Wire,
    Axis,
    Grid,
    Net,
    /// It is seen through the surface.
    Comb,
    /// A control point of a net that is shown alone.
    Step(NetStep),
    Accent,
    /// An aid to editing, which no page shows.
    Guide,
    /// The logarithm of an edge's tension factor.
    Tension(f64),
    /// On the overlay's own legend.
    Scaled(f64),
    /// The same, for a stroke that also thins to nothing with its value.
    Seam(f64),
}

/// A stroke with round ends; a dot if they coincide.
#[derive(Clone, Copy)]
pub struct Mark {
    pub ends: [DVec3; 2],
    /// In points.
    pub radius: f32,
    pub tint: Tint,
}

impl Mark {
    pub fn is_dot(&self) -> bool {
        let [start, end] = self.ends;
        start == end
    }
}

/// A control point of the net that is shown alone.
#[derive(Clone, Copy)]
pub struct NetPoint {
    pub position: DVec3,
    pub rule: NetRule,
}

#[derive(Clone, Default)]
pub struct Marks {
    pub list: Vec<Mark>,
    pub net_points: Vec<NetPoint>,
    /// Of the values of the scaled tints.
    pub spread: Option<ValueRange>,
    pub notes: Vec<Note>,
}

impl Marks {
    pub(super) fn dot(&mut self, at: DVec3, radius: f32, tint: Tint) {
        self.stroke([at; 2], radius, tint);
    }

    /// A stroke with an end that has no height is left out.
    pub(super) fn stroke(&mut self, ends: [DVec3; 2], radius: f32, tint: Tint) {
        if ends.iter().all(|end| end.is_finite()) {
            self.list.push(Mark { ends, radius, tint });
        }
    }

    /// Whether `count` things are few enough to show; if not, says so.
    pub(super) fn admits(&mut self, overlay: Overlay, count: usize, most: usize) -> bool {
        if count > most {
            let most = grouped(most);
            let note = format!("the {overlay} overlay shows up to {most}; zoom in to see it");
            self.notes.push(Note::info(note));
        }
        count <= most
    }

    /// The scene's points, or those in a window.
    pub fn points(scene: &Scene, window: Option<Bounds>) -> Self {
        Self::for_each_point(scene, window, |marks, row, radius| {
            marks.dot(scene.position(row), radius, Tint::Dot);
        })
    }

    /// The same around a smoothed surface. Each point is tied to it by a stem, and grows with its
    /// residual.
    pub(super) fn points_off(
        smoothed: &Smoothed,
        scene: &Scene,
        data: &Dataset,
        window: Bounds,
    ) -> Self {
        Self::for_each_point(scene, Some(window), |marks, row, radius| {
            let point = scene.position(row);
            let Some(height) = smoothed.height(data, row) else {
                return marks.dot(point, radius, Tint::Dot);
            };
            let foot = point.with_z(height);
            let size = (point.z - height).abs() / smoothed.rms_residual;
            let radius = radius * (SMALLEST_DOT + DOT_GROWTH * size as f32).min(LARGEST_DOT);
            marks.stroke([foot, point], STEM_RADIUS, Tint::Ink);
            marks.dot(point, radius, Tint::Dot);
            if point.z < height {
                marks.dot(foot, radius, Tint::Hollow);
            }
        })
    }

    /// `mark` is given a row, and the radius that suits so many dots.
    fn for_each_point(
        scene: &Scene,
        window: Option<Bounds>,
        mark: impl Fn(&mut Self, Row, f32),
    ) -> Self {
        // The margin keeps the points on the window's own rim.
        let window = window.map(|window| window.grown(1e-9 * window.extent()));
        let is_inside =
            |&row: &Row| window.is_none_or(|window| window.contains(scene.points.site(row)));
        // One too many is enough to refuse them.
        let rows = scene.points.rows().filter(is_inside).take(MOST_SHOWN + 1);
        let rows: Vec<_> = rows.collect();
        let mut marks = Self::default();
        if marks.admits(Overlay::Points, rows.len(), MOST_SHOWN) {
            let radius = dot_radius(rows.len());
            for row in rows {
                mark(&mut marks, row, radius);
            }
        }
        marks
    }

    /// Dots whose colour and size show the residuals, which are by vertex. Of very many, the
    /// largest are kept.
    pub(super) fn residuals(model: &Model, residuals: &[f64], window: Bounds) -> Self {
        let data = &model.data();
        // A point beneath a smoothed surface is shown on it.
        let smoothed = model.report().smoothed.as_ref();
        let depth =
            |vertex: VertexId| smoothed.map_or(0.0, |fit| f64::max(-fit.residuals[vertex], 0.0));
        let size = |vertex: VertexId| residuals[vertex].abs();
        let site = |vertex| data.frame.user(data.structure().site(vertex));
        let vertices = (0..residuals.len()).map(VertexId::new);
        let [_, largest] = span(vertices.clone().map(size));
        let reach = largest.max(1e-12 * data.value_unit());

        let is_shown = |&vertex: &VertexId| !size(vertex).is_nan() && window.contains(site(vertex));
        let mut shown: Vec<_> = vertices.filter(is_shown).collect();
        shown.sort_by(|&one, &other| size(other).total_cmp(&size(one)));
        shown.truncate(MOST_SHOWN);

        let mut marks = Self {
            spread: Some(ValueRange::exactly([-reach, reach])),
            ..Self::default()
        };
        let least_radius = 0.8 * dot_radius(shown.len());
        // The largest are drawn last, on top.
        for vertex in shown.into_iter().rev() {
            let mut at = site(vertex);
            if Presentation::of(data.kind).has_relief {
                at.z = data.values[vertex] + depth(vertex);
            }
            let radius = least_radius + RESIDUAL_GROWTH * (size(vertex) / reach) as f32;
            marks.dot(at, radius, Tint::Scaled(residuals[vertex]));
        }
        marks
    }
}

/// In points. Dots shrink as they grow many: from 3.6 at a dozen to 1.1 at twenty thousand.
pub(super) fn dot_radius(count: usize) -> f32 {
    (5.5 / (count.max(1) as f32).powf(0.16)).clamp(1.1, 3.6)
}
