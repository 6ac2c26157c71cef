//! Barycentric coordinates: a point as weights on the corners of a triangle or a tetrahedron.

use std::ops::{Add, Mul};

/// Barycentric coordinates in a triangle. They sum to 1, and none is negative inside.
pub type Bary = [f64; 3];

/// Within this barycentric distance, a point is the corner itself.
pub const AT_CORNER: f64 = 1e-14;

/// The corners of a triangle in their three cyclic orders, which the papers call i, j, k.
pub const CYCLIC: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];

/// The sum of the `corners`, which may be points or values, each times its weight.
#[inline(always)]
pub fn combine<P, const N: usize>(corners: &[P; N], weights: [f64; N]) -> P
where
    P: Copy + Add<Output = P> + Mul<f64, Output = P>,
{
    let mut sum = corners[0] * weights[0];
    for i in 1..N {
        sum = sum + corners[i] * weights[i];
    }
    sum
}
