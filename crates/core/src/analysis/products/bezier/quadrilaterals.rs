//! A Bezier triangle as three tensor-product patches, which is what CAD programs read.
//!
//! ```text
//!         2
//!        / \          Each quadrilateral has a corner of the triangle at u = v = 0, and the
//!       +   +         centroid at u = v = 1. u runs towards the next corner, and v towards
//!      /  ·  \        the one before.
//!     0 --+-- 1
//! ```
//!
//! The barycentric coordinates are bilinear in u and v. So a polynomial of degree n in them has the
//! degree n in each of u and v, and nothing is approximated or trimmed.

use crate::math::bezier::{ordinates, powers, slot};
use crate::math::{Bary, CYCLIC, binomial, combine};
use crate::schemes::patch::CENTROID;
use glam::{DVec2, DVec3};
use std::array::from_fn;

/// The quadrilateral at corner 0, by u and then v.
const QUADRILATERAL: [[Bary; 2]; 2] = [
    [[1.0, 0.0, 0.0], [0.5, 0.0, 0.5]],
    [[0.5, 0.5, 0.0], CENTROID],
];

/// For triangles of one degree.
pub struct Conversion {
    degree: usize,
    /// For each ordinate of a triangle, its weight in each of the quadrilateral at corner 0.
    weights: Vec<Vec<f64>>,
}

impl Conversion {
    pub fn new(degree: usize) -> Self {
        Self {
            degree,
            weights: powers(degree).map(bernstein_on_quadrilateral).collect(),
        }
    }

    /// The control points of the quadrilateral at a `corner`, by u and then v.
    pub fn control_points(&self, sites: [DVec2; 3], net: &[f64], corner: usize) -> Vec<DVec3> {
        debug_assert_eq!(net.len(), ordinates(self.degree));
        let order = CYCLIC[corner];
        let side = self.degree + 1;
        let turned = order.map(|corner| sites[corner]);
        let site = |index: usize| {
            let [u, v] = [index / side, index % side].map(|step| step as f64 / self.degree as f64);
            combine(&turned, bilinear(u, v)).extend(0.0)
        };
        let mut points: Vec<_> = (0..side * side).map(site).collect();
        for (turned_powers, weights) in powers(self.degree).zip(&self.weights) {
            let [_, j, k] = from_fn(|axis| turned_powers[(axis + 3 - corner) % 3]);
            for (point, weight) in points.iter_mut().zip(weights) {
                point.z += weight * net[slot(j, k)];
            }
        }
        points
    }
}

fn bilinear(u: f64, v: f64) -> Bary {
    let along_v = |ends: [Bary; 2], axis: usize| ends[0][axis] * (1.0 - v) + ends[1][axis] * v;
    from_fn(|axis| combine(&QUADRILATERAL.map(|ends| along_v(ends, axis)), [1.0 - u, u]))
}

/// The tensor-product ordinates of the triangle's Bernstein polynomial n!/(i! j! k!) · b₀ⁱ b₁ʲ b₂ᵏ.
///
/// In the basis uᵖ (1 − u)ⁿ⁻ᵖ · vᑫ (1 − v)ⁿ⁻ᑫ, which lacks the binomials, a product of polynomials is
/// the convolution of their coefficients.
fn bernstein_on_quadrilateral([i, j, k]: [usize; 3]) -> Vec<f64> {
    let degree = i + j + k;
    let side = degree + 1;
    let mut product = vec![0.0; side * side];
    product[0] = binomial(degree, i) * binomial(j + k, j);
    let factors = [i, j, k].into_iter().enumerate();
    let factors = factors.flat_map(|(axis, power)| std::iter::repeat_n(axis, power));
    for (done, axis) in factors.enumerate() {
        let mut next = vec![0.0; side * side];
        for p in 0..=done {
            for q in 0..=done {
                for [in_u, in_v] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                    let factor = QUADRILATERAL[in_u][in_v][axis];
                    next[(p + in_u) * side + q + in_v] += product[p * side + q] * factor;
                }
            }
        }
        product = next;
    }
    for (index, coefficient) in product.iter_mut().enumerate() {
        *coefficient /= binomial(degree, index / side) * binomial(degree, index % side);
    }
    product
}
