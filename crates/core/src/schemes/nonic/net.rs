//! The control net of Whelan's polynomial, and its derivatives normal to an edge.
//!
//! The paper gives its formulas for edge 1, which is opposite V₁, and leaves the rest to symmetry.
//! So do we. An `order` [i, j, k] says which corners play V₁, V₂ and V₃, and a coefficient is named
//! by its `row`, counted from that edge, and by `k`: it is c with the indices (row, N − row − k,
//! k).
//!
//! ```text
//!   row            V₁
//!    9             1                1, 2, 3: fixed by the data at that corner
//!    8            1 1               s: set from the first normal derivative
//!    7           1 1 1              r: set from the second
//!    6          1 1 1 1             m: the middle, c₃₃₃
//!    5         1 1 1 1 1
//!    4        2 s r r s 3
//!    3       2 2 r m r 3 3
//!    2      2 2 2 r r 3 3 3
//!    1     2 2 2 2 s 3 3 3 3
//!    0    2 2 2 2 2 3 3 3 3 3
//!       V₂   k = 0 to 9    V₃
//! ```
//!
//! | In the paper          | Here                                                    |
//! |-----------------------|---------------------------------------------------------|
//! | h₁                    | `h`: where the altitude from V₁ meets V₂V₃, from 0 to 1 |
//! | n₁ = (1, h₁ − 1, −h₁) | That altitude, from its foot to V₁; not a unit vector   |
//! | sₖ of step 1          | [`NetBuilder::first_normal`]                            |
//! | rₖ of step 2          | [`NetBuilder::second_normal`]                           |
//!
//! The paper allows any direction across the edge in place of n. But both triangles must use the
//! same one, and the true normal is the one that they share.

use crate::math::bezier::{MOST_ORDINATES, slot};
use crate::math::{CYCLIC, unrolled};
use crate::mesh::Triangle;
use crate::schemes::patch::{Patch, Split};

/// A net of degree `N` under construction. Coefficients that are not yet set are 0.
pub struct NetBuilder<const N: usize> {
    pub triangle: Triangle,
    pub ordinates: [f64; MOST_ORDINATES],
}

/// Calls `visit` with each of the three orders, as a constant.
#[inline(always)]
pub fn each_order(mut visit: impl FnMut([usize; 3])) {
    unrolled(
        3,
        #[inline(always)]
        |first| visit(CYCLIC[first]),
    );
}

/// Where the nonic's c₃₃₃ is stored.
pub const C_333: usize = slot(3, 3);

impl<const N: usize> NetBuilder<N> {
    /// Where the coefficient (`row`, `k`) is stored.
    #[inline(always)]
    pub fn place(order: [usize; 3], row: usize, k: usize) -> usize {
        let j = N - row - k;
        // `slot` takes the powers of the triangle's own corners 1 and 2.
        match order[0] {
            0 => slot(j, k),
            1 => slot(row, j),
            _ => slot(k, row),
        }
    }

    /// Adds `change` to the coefficient (`row`, `k`). That adds as much to sₖ if `row` is 1, and to
    /// rₖ if it is 2.
    #[inline(always)]
    pub fn raise(&mut self, order: [usize; 3], row: usize, k: usize, change: f64) {
        self.ordinates[Self::place(order, row, k)] += change;
    }

    /// The sₖ: the `N` Bezier ordinates of ∂/∂n along the edge, but for the factor N.
    #[inline(always)]
    pub fn first_normal(&self, order: [usize; 3]) -> [f64; N] {
        let h = self.triangle.foot(order);
        let mut s = [0.0; N];
        for (k, s_k) in s.iter_mut().enumerate() {
            *s_k = self.difference(order, h, 0, k);
        }
        s
    }

    /// The difference along n, over the panel that stands on (`row`, `k`) and (`row`, `k` + 1).
    #[inline(always)]
    fn difference(&self, order: [usize; 3], h: f64, row: usize, k: usize) -> f64 {
        let above = self.ordinates[Self::place(order, row + 1, k)];
        let before = self.ordinates[Self::place(order, row, k)];
        let after = self.ordinates[Self::place(order, row, k + 1)];
        above + (h - 1.0) * before - h * after
    }

    #[inline]
    pub fn patch(&self) -> Patch {
        Patch::polynomial(self.triangle, Split::Whole, N, &self.ordinates)
    }
}

impl NetBuilder<9> {
    /// The rₖ: the Bezier ordinates of ∂²/∂n² along the edge, but for the factor 72. They are the
    /// differences along n of the differences.
    ///
    /// They read row 1 of the other two edges, so all three of those must be complete.
    #[inline(always)]
    pub fn second_normal(&self, order: [usize; 3]) -> [f64; 8] {
        let h = self.triangle.foot(order);
        let mut r = [0.0; 8];
        for (k, r_k) in r.iter_mut().enumerate() {
            let above = self.difference(order, h, 1, k);
            let before = self.difference(order, h, 0, k);
            let after = self.difference(order, h, 0, k + 1);
            *r_k = above + (h - 1.0) * before - h * after;
        }
        r
    }
}
