//! Two nets that meet at a macro-boundary, and the conditions for continuity across it: Fang &
//! Mann's section 2.2.
//!
//! The left patch, continued beyond the boundary, has a net of its own over the right triangle.
//! De Casteljau's algorithm at the right apex (u, v, w) gives it: r steps give its row r. We call
//! the gap between such a point and the right net's own a *jump*. The patches meet with Cʳ
//! continuity when the jumps in rows 1 to r are all zero.
//!
//! | In the paper                        | Here                      |
//! |-------------------------------------|---------------------------|
//! | l₁, l₂, …; r₁, r₂, …                | `left[..]`; `right[..]`   |
//! | (u, v, w)                           | `far_apex`                |
//! | (u′, v′, w′) = (1/u, −w/u, −v/u)    | Not needed                |
//! | e₁ of section 2.2, or c′₂ of (10)   | [`Boundary::extended`]    |
//! | Left minus right side of (1)        | [`Boundary::c1_jump`]     |
//! | The brackets of (2); the gap in (8) | [`Boundary::c2_jump`] / u |
//! | The brackets of (9): k = 1, then 0  | [`Boundary::c3_jump`] / u |
//!
//! The last two rows hold where the jumps of lower order are zero. Each jump is linear in each
//! ordinate, so the paper's formulas become corrections: "move this point by so much of that jump".
//! That spares us its expanded forms, several of which are misprinted.
//!
//! A jump reads the left net and just one right point. So we may move a left point first, and let
//! the right net's lower rows follow.

use super::net::place;
use crate::math::Bary;
use crate::mesh::{HalfEdge, Mesh, Triangle};

/// Where the ordinate (`row`, `k`) is stored in the left net.
#[inline(always)]
pub const fn left_place(degree: usize, row: usize, k: usize) -> usize {
    place(degree, row, k)
}

/// Where the ordinate (`row`, `k`) is stored in the right net. That net runs from P₂ to P₁, so it
/// is read mirrored, and `k` counts from P₁ on both sides.
#[inline(always)]
pub const fn right_place(degree: usize, row: usize, k: usize) -> usize {
    place(degree, row, degree - row - k)
}

/// The nets of degree `N` on the two sides of the boundary P₁P₂.
pub struct Boundary<'a, const N: usize, const LEN: usize> {
    pub left: &'a mut [f64; LEN],
    pub right: &'a mut [f64; LEN],
    /// The barycentric coordinates (u, v, w) of the right apex S′ in the left triangle SP₁P₂.
    /// Since S′ lies beyond the boundary, u is negative.
    pub far_apex: Bary,
}

pub type CubicBoundary<'a> = Boundary<'a, 3, 10>;
pub type QuarticBoundary<'a> = Boundary<'a, 4, 15>;

impl<const N: usize, const LEN: usize> Boundary<'_, N, LEN> {
    /// How far point `k` of the right net's row 1 lies below where C1 continuity wants it.
    #[inline(always)]
    pub fn c1_jump(&self, k: usize) -> f64 {
        self.extended(0, k) - self.right[right_place(N, 1, k)]
    }

    /// The same for row 2 and C2.
    #[inline(always)]
    pub fn c2_jump(&self, k: usize) -> f64 {
        self.extended_twice(0, k) - self.right[right_place(N, 2, k)]
    }

    /// The same for row 3 and C3.
    #[inline(always)]
    pub fn c3_jump(&self, k: usize) -> f64 {
        self.extended_thrice(0, k) - self.right[right_place(N, 3, k)]
    }

    /// The plane of the left net's panel that stands on (`row`, `k`) and (`row`, `k` + 1),
    /// extended to the right: one step of de Casteljau's algorithm.
    #[inline(always)]
    fn extended(&self, row: usize, k: usize) -> f64 {
        let [u, v, w] = self.far_apex;
        u * self.left[left_place(N, row + 1, k)]
            + v * self.left[left_place(N, row, k)]
            + w * self.left[left_place(N, row, k + 1)]
    }

    #[inline(always)]
    fn extended_twice(&self, row: usize, k: usize) -> f64 {
        let [u, v, w] = self.far_apex;
        u * self.extended(row + 1, k) + v * self.extended(row, k) + w * self.extended(row, k + 1)
    }

    #[inline(always)]
    fn extended_thrice(&self, row: usize, k: usize) -> f64 {
        let [u, v, w] = self.far_apex;
        u * self.extended_twice(row + 1, k)
            + v * self.extended_twice(row, k)
            + w * self.extended_twice(row, k + 1)
    }
}

/// Where |u| is below this, or any of |u|, |v| and |w| is above its inverse, one of the two
/// triangles is a needle. The coordinates are then mostly rounding, which fairing would magnify.
const NEEDLE: f64 = 1e-7;

/// An edge of the mesh that has a macro-triangle on each side.
pub struct MacroEdge {
    pub left: HalfEdge,
    pub right: HalfEdge,
    /// As in [`Boundary`].
    pub far_apex: Bary,
}

impl MacroEdge {
    /// `None` for an edge that is not to be faired: on the border of the mesh, or beside a needle.
    pub fn new(mesh: &Mesh, left: HalfEdge) -> Option<Self> {
        let right = mesh.twin(left)?;
        let [p1, p2] = mesh.segment(left);
        let left_apex = mesh.triangle(left.triangle()).centroid();
        let right_apex = mesh.triangle(right.triangle()).centroid();
        let edge = Self {
            left,
            right,
            far_apex: Triangle([left_apex, p1, p2]).bary(right_apex),
        };
        edge.is_sound().then_some(edge)
    }

    fn is_sound(&self) -> bool {
        let [u, _, _] = self.far_apex;
        u < -NEEDLE && self.far_apex.iter().all(|part| part.abs() < 1.0 / NEEDLE)
    }

    /// `left` and `right` are the nets of the two mini-triangles at this edge.
    #[inline(always)]
    pub fn between<'a, const N: usize, const LEN: usize>(
        &self,
        left: &'a mut [f64; LEN],
        right: &'a mut [f64; LEN],
    ) -> Boundary<'a, N, LEN> {
        Boundary {
            left,
            right,
            far_apex: self.far_apex,
        }
    }
}
