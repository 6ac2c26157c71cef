//! Swapping the diagonal of two triangles: by hand, across a grid, or to reduce the largest angle.

use super::{HalfEdge, Mesh, NO_TWIN, Triangle, edge_key};
use crate::data::VertexId;
use rayon::prelude::*;
use std::collections::HashSet;

named_enum! {
    /// How sites are joined into triangles.
    #[derive(Default)]
    Triangulation {
        #[default]
        Delaunay = "delaunay": "Makes the smallest angle as large as possible",
        MinMaxAngle = "min-max-angle": "Flips edges while that makes the largest angle smaller (Barnhill & Little)",
    }
}

named_enum! {
    /// Which way the rectangular cells of a grid are cut. Delaunay's rule leaves it open.
    #[derive(Default)]
    Diagonals {
        #[default]
        Rising = "rising": "From lower left to upper right",
        Falling = "falling": "From upper left to lower right",
        Alternating = "alternating": "Like a chessboard",
    }
}

/// Edges that no flip or trim may remove.
pub type FixedEdges = HashSet<[VertexId; 2]>;

impl Mesh {
    /// The two triangles that flipping `side` would give, if their quadrilateral is strictly convex.
    pub fn flipped(&self, side: HalfEdge) -> Option<[Triangle; 2]> {
        let [near, far] = [side, self.twin(side)?].map(|side| self.sites[self.apex(side)]);
        let [from, to] = self.segment(side);
        let pair = [Triangle([near, from, far]), Triangle([far, to, near])];
        pair.iter()
            .all(|t| t.turn() > 0.0 && t.quality() > 1e-14)
            .then_some(pair)
    }

    /// For a mesh under construction: its tree and rings must not have been built.
    fn flip(&mut self, side: HalfEdge) {
        let twin = self.twins[side];
        let apexes = [self.apex(twin), self.apex(side)];
        let outer = [self.twins[twin.turned(1)], self.twins[side.turned(1)]];
        for ((side, apex), outer) in [side, twin].into_iter().zip(apexes).zip(outer) {
            self.triangles.as_flattened_mut()[side.turned(2)] = apex;
            self.pair(side, outer);
        }
        self.pair(side.turned(1), twin.turned(1));
    }

    fn pair(&mut self, side: HalfEdge, twin: HalfEdge) {
        self.twins[side] = twin;
        if twin != NO_TWIN {
            self.twins[twin] = side;
        }
    }

    fn is_free(&self, side: HalfEdge, fixed: &FixedEdges) -> bool {
        !fixed.contains(&edge_key(self.ends(side)))
    }

    /// Returns whether the mesh had that edge and could flip it.
    pub(super) fn flip_edge(&mut self, ends: [VertexId; 2], fixed: &FixedEdges) -> bool {
        let side = self
            .edges()
            .find(|&side| edge_key(self.ends(side)) == edge_key(ends));
        let side = side.filter(|&side| self.is_free(side, fixed) && self.flipped(side).is_some());
        side.map(|side| self.flip(side)).is_some()
    }

    /// Whether `side` is the diagonal of an axis-parallel rectangle.
    #[inline]
    fn is_cell_diagonal(&self, side: HalfEdge) -> bool {
        let [from, to] = self.segment(side);
        let is_corner = |side: HalfEdge| {
            let apex = self.sites[self.apex(side)];
            (apex.x == from.x && apex.y == to.y) || (apex.x == to.x && apex.y == from.y)
        };
        is_corner(side) && self.twin(side).is_some_and(is_corner)
    }

    pub(super) fn cut_cells(&mut self, diagonals: Diagonals, fixed: &FixedEdges) {
        let is_diagonal =
            |side: &HalfEdge| *side < self.twins[*side] && self.is_cell_diagonal(*side);
        let cells: Vec<_> = self
            .par_ids()
            .flat_map_iter(|id| id.sides().into_iter().filter(is_diagonal))
            .collect();
        let cells: Vec<_> = cells
            .into_iter()
            .map(|side| (side.triangle(), self.segment(side)))
            .collect();
        let lines = [0, 1].map(|axis| {
            let alternating = cells.iter().filter(|_| diagonals == Diagonals::Alternating);
            let mut lines: Vec<f64> = alternating
                .map(|(_, [a, b])| a[axis].min(b[axis]))
                .collect();
            lines.sort_unstable_by(f64::total_cmp);
            lines.dedup();
            lines
        });
        for (triangle, [a, b]) in cells {
            let rank =
                |axis: usize| lines[axis].partition_point(|&line| line < a[axis].min(b[axis]));
            let rising = diagonals != Diagonals::Falling && (rank(0) + rank(1)) % 2 == 0;
            let side = triangle
                .sides()
                .into_iter()
                .find(|&side| self.segment(side) == [a, b]);
            if let Some(side) = side.filter(|&side| {
                rising != ((b - a).element_product() > 0.0) && self.is_free(side, fixed)
            }) {
                self.flip(side);
            }
        }
    }

    /// Stops at a local optimum, which need not be the best mesh of all.
    pub(super) fn reduce_largest_angles(&mut self, fixed: &FixedEdges) {
        let worst = |[a, b]: [Triangle; 2]| a.least_cotangent().min(b.least_cotangent());
        let mut queue: Vec<_> = self.edges().collect();
        while let Some(side) = queue.pop() {
            let Some(after) = self.flipped(side).filter(|_| self.is_free(side, fixed)) else {
                continue;
            };
            let pair = [side.triangle(), self.twins[side].triangle()];
            let before = worst(pair.map(|id| self.triangle(id)));
            // The margin keeps rounding from flipping a tie back and forth.
            if worst(after) > before + 1e-9 * (1.0 + before.abs()) {
                self.flip(side);
                queue.extend(pair.into_iter().flat_map(|id| id.sides()));
            }
        }
    }
}
