//! Peeling thin triangles off the border.

use super::{EdgeSet, HalfEdge, Mesh, NO_TWIN, TriangleId, edge_key};
use rayon::prelude::*;
use std::collections::VecDeque;

/// A border triangle lower than this share of the data's width is an artefact of rounded
/// coordinates, such as six decimals on a turned lattice. Its patch would be a spike.
const FLAT_FOR_THE_DATA: f64 = 8e-7;

/// It must also be lower than this share of its own base, which spares one that is merely tiny.
const FLAT_FOR_ITS_BASE: f64 = 1e-3;

/// After flat triangles are peeled, queries are forgiven this many times their greatest height, so
/// that those in the peeled triangles still get a value.
const TOLERANCE_IN_HEIGHTS: f64 = 2.5;

/// The fewest sides that a thread is given to renumber.
const SIDES_IN_A_TASK: usize = 30_000;

impl Mesh {
    /// Peels the triangles that are flat to rounding, but takes no edge of `spared` away.
    pub(super) fn peel_flat(&mut self, spared: &EdgeSet) {
        let size = self.bounds().size();
        let limit = FLAT_FOR_THE_DATA * size.x.min(size.y);
        let peeled = self.peel(|mesh, side| {
            let base = mesh.length(side);
            let height = 2.0 * mesh.triangle(side.triangle()).area() / base;
            let is_flat = height < limit && height < FLAT_FOR_ITS_BASE * base;
            is_flat && !spared.contains(&edge_key(mesh.ends(side)))
        });
        if peeled > 0 {
            self.tolerance = TOLERANCE_IN_HEIGHTS * limit;
        }
    }

    /// Peels the triangles whose [quality](super::Triangle::quality) is too low, and counts them.
    pub(super) fn trim(&mut self, least_quality: f64) -> usize {
        self.peel(|mesh, side| {
            !mesh.is_fixed(side) && mesh.triangle(side.triangle()).quality() < least_quality
        })
    }

    /// Removes triangles from the border inwards while their outer side is `unwanted`, and counts
    /// them. One whose apex is on the border stays, so no point is lost and the mesh does not part.
    fn peel(&mut self, unwanted: impl Fn(&Self, HalfEdge) -> bool) -> usize {
        let mut exposed: VecDeque<_> = self.border().collect();
        let mut is_on_border = vec![false; self.sites.len()];
        for &side in &exposed {
            let [from, _] = self.ends(side);
            is_on_border[from] = true;
        }
        let mut removed = Vec::new();
        while let Some(side) = exposed.pop_front() {
            let apex = self.apex(side);
            if is_on_border[apex] || !unwanted(self, side) {
                continue;
            }
            is_on_border[apex] = true;
            removed.push(side.triangle());
            // The apex was an inner vertex, so both of the other sides have twins.
            for other in [side.next(), side.previous()] {
                let behind = self.twins[other];
                self.twins[behind] = NO_TWIN;
                exposed.push_back(behind);
            }
        }
        if !removed.is_empty() {
            removed.sort_unstable();
            self.close_gaps(&removed);
        }
        removed.len()
    }

    /// Moves the other triangles down over the `removed` ones, which are in rising order.
    fn close_gaps(&mut self, removed: &[TriangleId]) {
        let moved = |side: HalfEdge| {
            let gaps_before = removed.partition_point(|&gone| gone < side.triangle());
            HalfEdge::new(side.index() - 3 * gaps_before)
        };
        let twins = self.twins.par_iter_mut().with_min_len(SIDES_IN_A_TASK);
        twins
            .filter(|twin| **twin != NO_TWIN)
            .for_each(|twin| *twin = moved(*twin));

        let mut kept = removed[0].index();
        let ends = removed[1..].iter().map(|gone| gone.index());
        for (gone, end) in removed.iter().zip(ends.chain([self.triangles.len()])) {
            let start = gone.index() + 1;
            self.triangles.copy_within(start..end, kept);
            self.twins.copy_within(3 * start..3 * end, 3 * kept);
            kept += end - start;
        }
        self.triangles.truncate(kept);
        self.twins.truncate(3 * kept);
    }
}
