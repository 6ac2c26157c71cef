//! Swapping the diagonal of two triangles: by hand, or to reduce the largest angle.
//!
//! A flip keeps the numbers of both triangles. Each keeps its apex and one other corner, and takes
//! the other's apex as its third. Below, s and t are the side and its twin, s1 is `s.next()`,
//! and s2 is `s.previous()`.
//!
//! ```text
//!            near                           near
//!        s2 /    \ s1                   s2 /  |  \ t
//!          /  s   \                       /   |   \
//!      from ------ to       =>        from  s1|t1  to
//!          \  t   /                       \   |   /
//!        t1 \    / t2                    s \  |  / t2
//!            far                             far
//! ```

use super::{Edge, HalfEdge, Mesh, NO_TWIN, Triangle, edge_key};
use crate::Result;
use crate::progress::Progress;

/// No flip makes a triangle of this quality or less: one about 5e-8 as high as it is long.
const LEAST_QUALITY: f64 = 1e-14;

/// The relative gain that a flip must bring. It keeps rounding from flipping a tie back and forth.
const LEAST_GAIN: f64 = 1e-9;

impl Mesh {
    /// The two triangles that a flip would give, if their quadrilateral is strictly convex.
    pub fn flipped(&self, side: HalfEdge) -> Option<[Triangle; 2]> {
        let near = self.sites[self.apex(side)];
        let far = self.sites[self.apex(self.twin(side)?)];
        let [from, to] = self.segment(side);
        let pair = [Triangle([near, from, far]), Triangle([far, to, near])];
        let is_sound = |new: &Triangle| new.turn() > 0.0 && new.quality() > LEAST_QUALITY;
        pair.iter().all(is_sound).then_some(pair)
    }

    /// Flips an inner edge, without asking whether it may be flipped.
    pub(super) fn flip(&mut self, side: HalfEdge) {
        let twin = self.twins[side];
        let near = self.apex(side);
        let far = self.apex(twin);
        let beyond_s1 = self.twins[side.next()];
        let beyond_t1 = self.twins[twin.next()];

        let corners = self.triangles.as_flattened_mut();
        corners[side.previous()] = far;
        corners[twin.previous()] = near;
        self.make_twins(side, beyond_t1);
        self.make_twins(twin, beyond_s1);
        self.make_twins(side.next(), twin.next());
    }

    pub(super) fn make_twins(&mut self, side: HalfEdge, twin: HalfEdge) {
        self.twins[side] = twin;
        if twin != NO_TWIN {
            self.twins[twin] = side;
        }
    }

    /// Makes those of the user's flips that fit the mesh, and counts them.
    pub(super) fn flip_by_hand(&mut self) -> usize {
        let mut made = 0;
        for edge in self.hand_flips.clone() {
            if let Some(side) = self.side_of(edge)
                && !self.is_fixed(side)
                && self.flipped(side).is_some()
            {
                self.flip(side);
                made += 1;
            }
        }
        made
    }

    fn side_of(&self, edge: Edge) -> Option<HalfEdge> {
        self.edges()
            .find(|&side| edge_key(self.ends(side)) == edge_key(edge))
    }

    /// Criterion (1.4) of Barnhill & Little, "Three- and four-dimensional surfaces": flips while
    /// that lowers the largest angle of the two triangles. Like them, we compare cotangents, which
    /// fall as angles grow. It stops at a local optimum, which need not be the best mesh of all.
    pub(super) fn reduce_largest_angles(&mut self, progress: &Progress) -> Result<()> {
        let least_cotangent = |[a, b]: [Triangle; 2]| a.least_cotangent().min(b.least_cotangent());
        let mut pending: Vec<_> = self.edges().collect();
        while let Some(side) = pending.pop() {
            progress.check()?;
            let Some(flipped) = self.flipped(side) else {
                continue;
            };
            let pair = [side.triangle(), self.twins[side].triangle()];
            let before = least_cotangent(pair.map(|id| self.triangle(id)));
            let after = least_cotangent(flipped);
            if after > before + LEAST_GAIN * (1.0 + before.abs()) && !self.is_fixed(side) {
                self.flip(side);
                pending.extend(pair.into_iter().flat_map(|id| id.sides()));
            }
        }
        Ok(())
    }
}
