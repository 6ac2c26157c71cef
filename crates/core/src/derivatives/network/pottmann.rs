//! Pottmann's network: the functional (2) of Kolb & Seidel's paper, with r = 2.
//!
//! With e along an edge and n across it, it has the least Σ ∫ β₀ (f‴)² + β₁ (g″)² + β₂ (q′)². Here
//! f is the height, g = ∂F/∂n and q = ∂²F/∂n², and primes are along e. The best f is a quintic,
//! which is Kolb & Seidel's curve with no tension. The best g is a cubic, and the best q is linear.
//! On an edge of length L, the last two have the energies
//!
//! ```text
//!   (β₁/L) [ (g₁′ − g₀′)² + 3 (g₀′ + g₁′ − 2 (g₁ − g₀)/L)² ]      and      (β₂/L) (q₁ − q₀)².
//! ```
//!
//! One edge sees the whole Hessian, so there is no three-edge condition.

use super::Network;
use super::edge::{Edge, bend_along, slope_along};
use super::kolb_seidel::bending_squares;
use crate::Result;
use crate::derivatives::Partials;
use crate::derivatives::solver::{EdgeEnergy, Square};
use crate::math::dense::LeastSquares;
use crate::points::VertexId;
use std::collections::HashSet;
use std::sync::Arc;

/// A quadratic costs no energy. So if all points lie on one conic, as any five do, a multiple of
/// that conic's equation is free. A penalty this small on the Hessian picks the flattest solution.
const FLATTENING: f64 = 1e-11;

/// Two creases with no point between them are such a conic, or nearly. There the penalty is this
/// share of a vertex's own stiffness, since rounding would swamp the other.
const FLATTENING_IN_STRIPS: f64 = 1e-3;

/// What an edge sees at one end, or the factors of those quantities in a [`Square`].
#[derive(Clone, Copy, Default)]
struct Seen<T> {
    /// f′
    slope: T,
    /// f″
    bend: T,
    /// g
    cross_slope: T,
    /// g′
    twist: T,
    /// q
    cross_bend: T,
}

impl<T> Seen<T> {
    #[inline(always)]
    fn row(self) -> [T; 5] {
        [
            self.slope,
            self.bend,
            self.cross_slope,
            self.twist,
            self.cross_bend,
        ]
    }
}

impl Network<'_> {
    /// The gradients and Hessians that minimise (2), with the weights β₀, β₁ and β₂.
    pub fn pottmann(&self, betas: [f64; 3]) -> Result<Arc<Partials>> {
        let cuts = self.mesh.cuts().into_iter();
        let in_strips: HashSet<_> = cuts
            .flat_map(|cuts| cuts.in_empty_strips(self.mesh))
            .collect();
        self.minimise(
            |ends| energy(&Edge::new(self, ends), betas),
            |vertex, block| {
                if in_strips.contains(&vertex) {
                    self.flatten_in_strip(vertex, betas[0], block);
                }
            },
        )
    }

    /// The penalty of [`FLATTENING_IN_STRIPS`].
    fn flatten_in_strip(&self, vertex: VertexId, beta0: f64, block: &mut LeastSquares<5>) {
        let neighbours = self.mesh.rings().of(vertex).iter();
        let stiffness: f64 = neighbours
            .map(|&other| beta0 / Edge::new(self, [vertex, other]).length)
            .sum();
        for (unknown, count) in [(2, 1.0), (3, 2.0), (4, 1.0)] {
            let mut row = [0.0; 5];
            row[unknown] = 1.0;
            block.add(count * FLATTENING_IN_STRIPS * stiffness, row, 0.0);
        }
    }
}

#[inline(always)]
pub fn energy(edge: &Edge, [beta0, beta1, beta2]: [f64; 3]) -> EdgeEnergy<5, 5> {
    let e = edge.direction;
    let n = e.perp();
    let seen = Seen {
        slope: slope_along(e),
        bend: bend_along(e, e),
        cross_slope: slope_along(n),
        twist: bend_along(n, e),
        cross_bend: bend_along(n, n),
    };
    let mut energy = EdgeEnergy::new(seen.row());
    add_curve(&mut energy, edge, beta0);
    add_cross_slope(&mut energy, edge, beta1);
    add_cross_bend(&mut energy, edge, beta2);
    add_flattening(&mut energy, edge, beta0);
    energy
}

/// β₀ ∫ (f‴)².
#[inline(always)]
fn add_curve(energy: &mut EdgeEnergy<5, 5>, edge: &Edge, beta0: f64) {
    let along = |[slope, bend]: [f64; 2]| Seen {
        slope,
        bend,
        ..Seen::default()
    };
    for square in bending_squares(edge, 0.0) {
        energy.add(Square {
            weight: beta0 * square.weight,
            start: along(square.start).row(),
            end: along(square.end).row(),
            target: square.target,
        });
    }
}

/// β₁ ∫ (g″)².
#[inline(always)]
fn add_cross_slope(energy: &mut EdgeEnergy<5, 5>, edge: &Edge, beta1: f64) {
    let per_length = 1.0 / edge.length;
    let across = |cross_slope, twist| Seen {
        cross_slope,
        twist,
        ..Seen::default()
    };
    energy.add(Square {
        weight: beta1 * per_length,
        start: across(0.0, -1.0).row(),
        end: across(0.0, 1.0).row(),
        target: 0.0,
    });
    energy.add(Square {
        weight: 3.0 * beta1 * per_length,
        start: across(2.0 * per_length, 1.0).row(),
        end: across(-2.0 * per_length, 1.0).row(),
        target: 0.0,
    });
}

/// β₂ ∫ (q′)².
#[inline(always)]
fn add_cross_bend(energy: &mut EdgeEnergy<5, 5>, edge: &Edge, beta2: f64) {
    let across = |cross_bend| Seen {
        cross_bend,
        ..Seen::default()
    };
    energy.add(Square {
        weight: beta2 * (1.0 / edge.length),
        start: across(-1.0).row(),
        end: across(1.0).row(),
        target: 0.0,
    });
}

/// The penalty of [`FLATTENING`], on each of the three second derivatives.
#[inline(always)]
fn add_flattening(energy: &mut EdgeEnergy<5, 5>, edge: &Edge, beta0: f64) {
    for [bend, twist, cross_bend] in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] {
        let part = Seen {
            bend,
            twist,
            cross_bend,
            ..Seen::default()
        };
        energy.add(Square {
            weight: FLATTENING * beta0 * edge.length,
            start: part.row(),
            end: part.row(),
            target: 0.0,
        });
    }
}
