//! The control nets of a split triangle: Fang & Mann's Figures 4 and 6.
//!
//! The macro-triangle PQR is split at its centroid S. Mini-triangle `i` lies opposite corner `i`.
//!
//! ```text
//!              R = corner 2
//!            / | \
//!          /   |   \
//!        /  1  S  0  \
//!      /    /     \    \
//!    /  /      2      \  \
//!   P --------------------- Q
//!   corner 0                corner 1
//! ```
//!
//! A control point's x and y are fixed, so only its height, its *ordinate*, is stored. We name one
//! by its `row`, counted inwards from the macro-boundary, and by `k`, counted along the row. These
//! are the powers of S and of Q in its Bernstein polynomial. On the mini-triangle SPQ:
//!
//! ```text
//!   row   cubic (Figure 4)        quartic (Figure 6)
//!    4                                        S
//!    3             S                       p9    q9
//!    2          p5    q5                p5    p8    q5
//!    1       p2    p4    q2          p2    p4    p7    q2
//!    0    P     p1    p3    Q     P     ·     ·     ·     Q
//!         k = 0 ----------> 3     k = 0 ----------------> 4
//! ```
//!
//! The other two mini-triangles are the same with the letters turned, p to q to r. The code treats
//! all three alike and uses the labels of SPQ for each. A point on a mini-boundary, such as q2, is
//! stored in both nets that share it. `math::bezier` counts its rows from S; [`place`] converts.
//!
//! Across a macro-boundary the paper uses other labels. Figure 5's l4 is the cubic's p4. Figure 7's
//! l7, l8, l4, l3 and l5 are the quartic's p4, p7, p8, p5 and q5.

use crate::math::bezier::slot;
use crate::mesh::Triangle;
use crate::schemes::Patches;
use crate::schemes::patch::{Patch, Split};

/// Where the ordinate (`row`, `k`) is stored in a mini-triangle's net.
#[inline(always)]
pub const fn place(degree: usize, row: usize, k: usize) -> usize {
    slot(degree - row - k, k)
}

/// The places of the labels of Figure 4 in a cubic net.
pub mod figure_4 {
    use super::place;

    pub const P: usize = place(3, 0, 0);
    pub const P1: usize = place(3, 0, 1);
    pub const P3: usize = place(3, 0, 2);
    pub const Q: usize = place(3, 0, 3);
    pub const P2: usize = place(3, 1, 0);
    pub const P4: usize = place(3, 1, 1);
    pub const Q2: usize = place(3, 1, 2);
}

/// The nets of the three mini-triangles, of degree `N` and with `LEN` ordinates each.
#[derive(Clone, Copy)]
pub struct SplitNet<const N: usize, const LEN: usize, T = f64> {
    pub minis: [[T; LEN]; 3],
}

pub type CubicNet = SplitNet<3, 10>;
pub type QuarticNet = SplitNet<4, 15>;

impl<const N: usize, const LEN: usize> SplitNet<N, LEN> {
    #[inline(always)]
    pub fn patch(&self, triangle: Triangle) -> Patch {
        Patch::polynomial(triangle, Split::Thirds, N, self.minis.as_flattened())
    }
}

/// The surface whose nets are given, one for each triangle of the mesh.
pub fn patches_of<const N: usize, const LEN: usize>(nets: Vec<SplitNet<N, LEN>>) -> Patches {
    Box::new(move |data, id| nets[id].patch(data.mesh.triangle(id)))
}
