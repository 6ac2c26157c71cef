//! Kolb & Seidel's three-edge condition, and what we do where it fails or nearly fails.
//!
//! An edge sees the Hessian H only through eᵀ H e, so it takes edges in three directions to fix it.
//! Where there are just two, u and v, the paper drops an unknown and takes them to be conjugate
//! directions: uᵀ H v = 0.
//!
//! The paper treats the condition as yes or no. But if the edges are within a small angle ε of two
//! directions, as on a slightly disturbed grid, the Hessian and the surface grow like 1/ε. So we
//! keep five unknowns at every vertex, and add a penalty that sets in by degrees. It gives the
//! paper's rule where there are exactly two directions, and is zero where there are clearly three.

use super::edge::Edge;
use super::{Network, Tensions};
use crate::math::dense::{Eigen, LeastSquares, eigen, exceeds};
use crate::math::tension::Stiffness;
use crate::points::VertexId;
use std::f64::consts::SQRT_2;

/// Where the least eigenvalue of [`coverage`] is above this, the edges clearly have three
/// directions. It is zero where they have two.
const CLEARLY_THREE: f64 = 0.01;

/// Adds the penalty, if there is one, to the equations of `vertex`.
pub fn guard(
    network: &Network,
    tensions: &Tensions,
    vertex: VertexId,
    block: &mut LeastSquares<5>,
) {
    let coverage = coverage(network, vertex);
    // This test is far cheaper than the eigenvalues, and nearly every vertex passes it.
    if exceeds(coverage, CLEARLY_THREE) {
        return;
    }
    let Some(Eigen {
        values: [least_eigenvalue, ..],
        vectors: [unseen, ..],
    }) = eigen(&coverage)
    else {
        return;
    };
    // With two directions, `unseen` is the quadratic form that vanishes along both. Swapping its
    // outer entries and negating the middle one gives a multiple of uᵀ H v.
    let [xx, xy, yy] = unseen;
    let mixed_derivative = [0.0, 0.0, yy, -SQRT_2 * xy, xx];
    let shortfall = (CLEARLY_THREE - least_eigenvalue).max(0.0);
    let weight = shortfall * stiffness(network, tensions, vertex);
    block.add(weight, mixed_derivative, 0.0);
}

/// How well the edges at a vertex see each part of its Hessian: Σ a aᵀ, where an edge's bend is
/// a · (zxx, √2 zxy, zyy). The √2 makes the eigenvalues the same however the axes are turned.
fn coverage(network: &Network, vertex: VertexId) -> [[f64; 3]; 3] {
    let mut sum = LeastSquares::EMPTY;
    for &neighbour in network.mesh.rings().of(vertex) {
        let e = Edge::new(network, [vertex, neighbour]).direction;
        sum.add(1.0, [e.x * e.x, SQRT_2 * e.x * e.y, e.y * e.y], 0.0);
    }
    sum.matrix
}

/// The sum over a vertex's edges of the factor on k₀² in their energy. It scales the penalty to
/// match.
fn stiffness(network: &Network, tensions: &Tensions, vertex: VertexId) -> f64 {
    let of_edge = |&neighbour: &VertexId| {
        let ends = [vertex, neighbour];
        let length = Edge::new(network, ends).length;
        let Stiffness { c3, c5, .. } = Stiffness::new(tensions.of(ends) * length);
        (1.0 + c3 + c5) / length
    };
    network.mesh.rings().of(vertex).iter().map(of_edge).sum()
}
