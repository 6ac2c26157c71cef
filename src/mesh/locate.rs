//! Which triangle holds a point.

use super::tree::BoxTree;
use super::{HalfEdge, Mesh, TriangleId};
use crate::math::{Bary, Bounds};
use glam::DVec2;

impl Mesh {
    fn tree(&self) -> &BoxTree {
        super::lazily(&self.tree, || {
            BoxTree::new(self.triangles.len(), |k| {
                self.triangle(TriangleId::new(k)).bounds()
            })
        })
    }

    /// Builds the search tree now, so that threads do not each build their own.
    pub fn prepare_search(&self) {
        self.tree();
    }

    /// The triangles whose boxes overlap `area`, in order.
    pub fn within(&self, area: &Bounds) -> Vec<TriangleId> {
        let mut found = Vec::new();
        self.tree().visit(area, |k| {
            if self.triangle(TriangleId::new(k)).bounds().overlaps(area) {
                found.push(TriangleId::new(k));
            }
        });
        found
    }

    /// The first triangle that holds the point.
    pub fn containing(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.tree().find(&Bounds::of_flat([point]), |k| {
            let id = TriangleId::new(k);
            self.triangle(id)
                .holds(point)
                .then(|| (id, self.triangle(id).bary(point)))
        })
    }

    /// The point of the mesh nearest to `point`, if it is within `reach`.
    pub fn nearest(&self, point: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        let nearest = |k| self.triangle(TriangleId::new(k)).nearest(point);
        self.tree()
            .nearest(point.extend(0.0), reach * reach, nearest)
            .map(|(k, b)| (TriangleId::new(k), b))
    }

    /// As [`Self::containing`], but forgives the rounding of a point meant to be on the border.
    pub fn locate(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.containing(point)
            .or_else(|| self.nearest(point, self.tolerance))
    }

    /// The nearest side of the triangle under `point`.
    pub fn side_near(&self, point: DVec2) -> Option<HalfEdge> {
        let distance =
            |side: &HalfEdge| super::triangle::nearest_on_segment(self.segment(*side), point).1;
        self.locate(point)?
            .0
            .sides()
            .into_iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}
