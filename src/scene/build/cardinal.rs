//! A pane that shows the cardinal function of a point.

use super::memo::Memo;
use super::task::Task;
use crate::Result;
use crate::scene::colours::ValueRange;
use crate::scene::marks::{Marks, Tint};
use crate::scene::{BuiltPane, Overlay};
use glam::{DVec2, DVec3};
use std::sync::Arc;
use tripatch_core::analysis::Model;
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::points::VertexId;
use tripatch_core::schemes::Fit;

/// The size of a usual ripple, which the colours are to show well.
const RIPPLE: f64 = 0.02;

/// Of the dot on its own point, in points.
const PEAK_RADIUS: f32 = 4.0;

pub type Cardinals = Memo<(Fit, VertexId), Model>;

/// That of the point which the view has picked.
pub fn of(cache: &mut Cardinals, model: &Model, task: &Task) -> Result<Arc<Model>> {
    let Some(surface) = model.surface() else {
        return Err(error!(Internal, "a volume has no cardinal function"));
    };
    let picked = task.scene.view.cardinal_at.map(DVec2::from);
    let site = picked.unwrap_or(task.region.centre().truncate());
    let vertex = nearest_point(&surface.measured, site);
    let fit = || surface.cardinal(vertex, task.progress).map(Model::Surface);
    cache.get((surface.report.fit.clone(), vertex), fit)
}

/// `site` is in the user's units. The corners that a line has added are passed over.
fn nearest_point(data: &SurfaceDataset, site: DVec2) -> VertexId {
    let at = data.frame.unwrapped(data.frame.local_xy(site));
    let distance = |&vertex: &VertexId| data.mesh.sites[vertex].distance_squared(at);
    let points = data.vertices.iter().flatten().copied();
    let nearest = points.min_by(|one, other| distance(one).total_cmp(&distance(other)));
    nearest.unwrap_or_default()
}

/// Where the function is 1, in the user's units.
pub fn peak(built: &BuiltPane) -> Option<DVec3> {
    let surface = built.model.whole()?.surface()?;
    let data = &surface.measured;
    let site = data.mesh.sites[surface.report.cardinal_of?];
    Some(data.frame.user_xy(site).extend(1.0))
}

/// All cardinal functions have the same colours.
pub fn spread(heights: ValueRange) -> ValueRange {
    ValueRange {
        whole: heights.whole,
        typical: RIPPLE,
        ..ValueRange::exactly([-1.0, 1.0])
    }
}

/// The points, at 0 and 1.
pub fn dots(built: &BuiltPane, task: &Task) -> Marks {
    let mut marks = Marks::default();
    let Some(peak) = peak(built) else {
        return marks;
    };
    let rounding = 1e-9 * task.region.extent();
    let is_peak = |at: DVec3| at.truncate().distance(peak.truncate()) < rounding;
    if task.scene.view.shows(Overlay::Points) {
        marks = Marks::points(task.scene, Some(task.window()));
        marks.list.retain(|dot| !is_peak(dot.ends[0]));
        for dot in &mut marks.list {
            dot.ends = dot.ends.map(|end| end.with_z(0.0));
        }
    }
    // Beyond the region, it would float outside the box.
    let region = task.region.grown(rounding);
    if region.contains(peak.with_z(region.min.z)) {
        marks.dot(peak, PEAK_RADIUS, Tint::Accent);
    }
    marks
}
