//! Which edge the pointer means. Only the window asks.

use super::triangle::nearest_on_segment;
use super::{HalfEdge, Mesh};
use glam::DVec2;

impl Mesh {
    /// The nearest side of the triangle under `point`.
    pub fn side_near(&self, point: DVec2) -> Option<HalfEdge> {
        let gap = |&side: &HalfEdge| nearest_on_segment(self.segment(side), point).distance_squared;
        let (id, _) = self.locate(point)?;
        let sides = id.sides().into_iter();
        sides.min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }
}
