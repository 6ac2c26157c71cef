//! Nielson's network, with Nielson & Franke's tension: the functional (1) of Kolb & Seidel's paper.
//!
//! It has the least Σ ∫ (f″)² + α² (f′)² along the edges. The unknowns are the gradients. On an
//! edge of length L and chord slope Δ, with slopes p₀ and p₁ at its ends, the best curve is a
//! spline under tension. Up to a constant, its energy is
//!
//! ```text
//!   (4/L) [ c₁ ((p₁ − p₀)/2)² + c₃ ((p₀ + p₁)/2 − Δ)² ].
//! ```
//!
//! c₁ and c₃ are the [`Stiffness`] at αL. With no tension they are 1 and 3, as for a cubic.

use super::edge::Edge;
use super::{Network, Tensions};
use crate::Result;
use crate::derivatives::Partials;
use crate::derivatives::solver::{EdgeEnergy, Square};
use crate::math::tension::Stiffness;
use std::sync::Arc;

impl Network<'_> {
    /// The gradients that minimise (1).
    pub fn nielson(&self, tensions: &Tensions) -> Result<Arc<Partials>> {
        let edge_energy = |ends| energy(&Edge::new(self, ends), tensions.of(ends));
        self.minimise(edge_energy, |_, _| {})
    }
}

#[inline(always)]
fn energy(edge: &Edge, alpha: f64) -> EdgeEnergy<2, 1> {
    let Stiffness { c1, c3, .. } = Stiffness::new(alpha * edge.length);
    // The edge sees only p, the slope along it.
    let mut energy = EdgeEnergy::new([edge.direction.to_array()]);
    energy.add(Square {
        weight: 4.0 * c1 / edge.length,
        start: [-0.5],
        end: [0.5],
        target: 0.0,
    });
    energy.add(Square {
        weight: 4.0 * c3 / edge.length,
        start: [0.5],
        end: [0.5],
        target: edge.chord_slope,
    });
    energy
}
