//! Which triangle holds a point.

use super::outline::Outline;
use super::tree::BoxTree;
use super::{HalfEdge, Mesh, TriangleId};
use crate::math::{Bary, Bounds};
use crate::types::lazily;
use glam::DVec2;

/// The triangle at each side of the border, and those sides as an outline.
#[derive(Clone)]
pub struct BorderIndex {
    ids: Vec<TriangleId>,
    outline: Outline,
}

impl Mesh {
    fn tree(&self) -> &BoxTree {
        lazily(&self.tree, || {
            let bounds_of = |k| self.triangle(TriangleId::new(k)).bounds();
            BoxTree::new(self.triangles.len(), bounds_of)
        })
    }

    /// Builds what filling a grid searches, ahead of parallel work, so that threads do not each
    /// build their own.
    pub fn prepare_tree(&self) {
        rayon::join(|| self.tree(), || self.rim());
    }

    /// Likewise for [`Self::containing`].
    pub fn prepare_search(&self) {
        rayon::join(|| self.prepare_tree(), || self.guide());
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
        let id = self.walk_to(point).end;
        let triangle = self.triangle(id);
        if triangle.areas_round(point).iter().all(|&area| area > 0.0) {
            return Some((id, triangle.bary(point)));
        }
        // The point is on an edge, or the walk met the border.
        self.first_containing(point)
    }

    /// The same, but slower, and right even where triangles overlap.
    pub fn first_containing(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.tree().find(&Bounds::of_flat([point]), |k| {
            let id = TriangleId::new(k);
            let triangle = self.triangle(id);
            triangle.holds(point).then(|| (id, triangle.bary(point)))
        })
    }

    /// Another triangle that a side runs through, by more than rounding of printed corners explains.
    pub(super) fn crossed_by(&self, side: HalfEdge) -> Option<TriangleId> {
        const DEPTH: f64 = 1e-3;
        let ends = self.segment(side);
        self.tree().find(&Bounds::of_flat(ends), |k| {
            let id = TriangleId::new(k);
            let [from, to] = ends.map(|end| self.triangle(id).bary(end).map(|b| b - DEPTH));
            // The shares of the side between which all three are positive.
            let [mut first, mut last] = [0.0_f64, 1.0_f64];
            for (from, to) in from.into_iter().zip(to) {
                match (from > 0.0, to > 0.0) {
                    (false, false) => return None,
                    (false, true) => first = first.max(from / (from - to)),
                    (true, false) => last = last.min(from / (from - to)),
                    (true, true) => {}
                }
            }
            (first < last && id != side.triangle()).then_some(id)
        })
    }

    /// The point of the mesh nearest to `point`, if it is within `reach`.
    pub fn nearest(&self, point: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        let nearest_in = |k| self.triangle(TriangleId::new(k)).nearest(point);
        let tree = self.tree();
        let (k, bary) = tree.nearest(point.extend(0.0), reach * reach, nearest_in)?;
        Some((TriangleId::new(k), bary))
    }

    /// The same for a point that no triangle holds. It searches the border alone, and so passes
    /// over the slivers whose boxes reach out to the point.
    pub fn nearest_from_outside(&self, point: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        let BorderIndex { ids, outline } = self.rim();
        let tree = outline.tree();
        let nearest_in = |k: usize| self.triangle(ids[k]).nearest(point);
        let (k, bary) = tree.nearest(point.extend(0.0), reach * reach, nearest_in)?;
        Some((ids[k], bary))
    }

    pub(super) fn outline(&self) -> &Outline {
        &self.rim().outline
    }

    fn rim(&self) -> &BorderIndex {
        lazily(&self.rim, || {
            let sides: Vec<_> = self.border().collect();
            let outline = Outline::new(sides.iter().map(|&side| self.segment(side)).collect());
            let ids = sides.into_iter().map(HalfEdge::triangle).collect();
            BorderIndex { ids, outline }
        })
    }

    /// As [`Self::containing`], but forgives the rounding of a point meant to be on the border.
    pub fn locate(&self, point: DVec2) -> Option<(TriangleId, Bary)> {
        self.containing(point)
            .or_else(|| self.nearest_from_outside(point, self.tolerance))
    }
}
