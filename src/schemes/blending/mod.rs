//! Rational patches from data at the vertices, after Barnhill, Gregory and Little.

mod bbg;
mod right_triangles;
mod shepard;
#[cfg(test)]
mod tests;

pub use bbg::{BBG, BBG_12, MADISON, MADISON_12};
pub use right_triangles::{BARNHILL_GREGORY, BARNHILL_GREGORY_9, corner_roles};
pub use shepard::TRIANGULAR_SHEPARD;

use super::{BARNHILL_LITTLE, Family, Scheme};
use crate::math::{CYCLIC, Jet2, Number};
use crate::mesh::Triangle;

const FAMILY: Scheme = Scheme {
    family: Family::Blending,
    source: BARNHILL_LITTLE,
    precision: 2,
    ..Scheme::USUAL
};

/// The nine-parameter cubic that is Hermite's curve on every edge. It maps 1 to 1 − 6 b₁b₂b₃, so each scheme adds a
/// correction.
#[derive(Clone, Copy)]
pub struct CornerCubic {
    pub heights: [f64; 3],
    /// `rises[i][j]` is the derivative at corner i along the edge to corner j.
    pub rises: [[f64; 3]; 3],
}

impl CornerCubic {
    pub fn new(triangle: &Triangle, corners: &[Jet2; 3]) -> Self {
        let rises = std::array::from_fn(|i| {
            triangle
                .0
                .map(|to| corners[i].slope().dot(to - triangle.0[i]))
        });
        Self {
            heights: corners.map(|jet| jet.value),
            rises,
        }
    }

    /// The part that belongs to the first corner of `order`.
    #[inline(always)]
    pub fn term<T: Number>(&self, b: [T; 3], [i, j, k]: [usize; 3]) -> T {
        b[i] * b[i]
            * ((b[i] * -2.0 + 3.0) * self.heights[i]
                + b[j] * self.rises[i][j]
                + b[k] * self.rises[i][k])
    }

    #[inline(always)]
    pub fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.term(b, CYCLIC[0]) + self.term(b, CYCLIC[1]) + self.term(b, CYCLIC[2])
    }
}
