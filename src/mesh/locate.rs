//! Which triangle holds a point.

use super::tree::BoxTree;
use super::{Mesh, TriangleId, lazily};
use crate::math::{Bary, Bounds};
use glam::DVec2;

impl Mesh {
    fn tree(&self) -> &BoxTree {
        lazily(&self.tree, || {
            let bounds_of = |k| self.triangle(TriangleId::new(k)).bounds();
            BoxTree::new(self.triangles.len(), bounds_of)
        })
    }

    /// Builds the search tree ahead of parallel work, so that threads do not each build their own.
    pub fn prepare_search(&self) {
        self.tree();
    }

    /// The triangles whose boxes overlap `area`, in order.
    pub fn within(&self, area: &Bounds) -> Vec<TriangleId> {
        let mut found = Vec::new();
        self.tree().visit(area, |k| {
            let id = TriangleId::new(k);
            if self.triangle(id).bounds().overlaps(area) {
                found.push(id);
            }
        });
        found
    }

    /// The first triangle that holds the point, and the point's place in it.
    pub fn containing(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.tree().find(&Bounds::of_flat([point]), |k| {
            let id = TriangleId::new(k);
            let triangle = self.triangle(id);
            triangle.holds(point).then(|| (id, triangle.bary(point)))
        })
    }

    /// The point of the mesh nearest to `point`, if it is within `reach`.
    pub fn nearest(&self, point: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        let nearest_in = |k| self.triangle(TriangleId::new(k)).nearest(point);
        let tree = self.tree();
        let (k, bary) = tree.nearest(point.extend(0.0), reach * reach, nearest_in)?;
        Some((TriangleId::new(k), bary))
    }

    /// As [`Self::containing`], but forgives the rounding of a point meant to be on the border.
    #[cfg(feature = "app")]
    pub fn locate(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.containing(point)
            .or_else(|| self.nearest(point, self.tolerance))
    }
}
