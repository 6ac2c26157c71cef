//! The nine-parameter cubic C⁹ of Barnhill & Little's (2.8) and (2.43).
//!
//! It has the heights and gradients of the corners, and so is Hermite's cubic on every edge. Alone
//! it is no use: it maps 1 to 1 − 6 b₁b₂b₃. Each scheme adds a correction to it.

use crate::math::{CYCLIC, Jet2, Number};
use crate::mesh::Triangle;

#[derive(Clone, Copy, Default)]
pub struct CornerCubic {
    /// F(Vᵢ).
    pub heights: [f64; 3],
    /// `rises[i][j]` is ∂F(Vᵢ)/∂(Vⱼ − Vᵢ): the derivative at corner i along the edge to corner j.
    pub rises: [[f64; 3]; 3],
}

impl CornerCubic {
    pub fn new(triangle: &Triangle, corners: &[Jet2; 3]) -> Self {
        let sites = triangle.0;
        let rises_at = |i: usize| sites.map(|site| corners[i].slope().dot(site - sites[i]));
        Self {
            heights: corners.map(|corner| corner.value),
            rises: std::array::from_fn(rises_at),
        }
    }

    /// Cᵢ: the part that comes from corner `i`.
    #[inline(always)]
    pub fn term<T: Number>(&self, b: [T; 3], [i, j, k]: [usize; 3]) -> T {
        let from_height = (b[i] * -2.0 + 3.0) * self.heights[i];
        b[i] * b[i] * (from_height + b[j] * self.rises[i][j] + b[k] * self.rises[i][k])
    }

    #[inline(always)]
    pub fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.term(b, CYCLIC[0]) + self.term(b, CYCLIC[1]) + self.term(b, CYCLIC[2])
    }
}
