//! Kolb & Seidel's network: their functional (4), and the system (6) of their Theorem 1.
//!
//! It has the least σ* = Σ ∫ (f‴)² + γ² (f″)² along the edges. The unknowns at a vertex are its
//! gradient and Hessian, (zx, zy, zxx, zxy, zyy). The five equations that (6) gives each vertex say
//! that σ* is stationary in those five. We do not write them out. We write σ* itself as a sum of
//! squares, and the solver forms the equations, which are then symmetric by construction.
//!
//! | In the paper           | Here                                   |
//! |------------------------|----------------------------------------|
//! | ‖eᵢⱼ‖                  | L, `edge.length`                       |
//! | γᵢⱼ                    | `gamma`                                |
//! | ∂F/∂eᵢⱼ at Vᵢ and Vⱼ   | p₀ and p₁, the slopes                  |
//! | ∂²F/∂eᵢⱼ² at Vᵢ and Vⱼ | k₀ and k₁, the bends                   |
//! | One edge's term of (4) | [`bending_squares`]                    |
//! | The system (6)         | In [`crate::derivatives::solver`]      |
//! | Vertices with i > k,   | Those that fail the three-edge         |
//! | in Theorem 1           | condition: [`super::three_edges`]      |
//!
//! By Theorem 1 the curve on an edge is a generalised spline under tension, (5). Let Δ be the slope
//! of its chord, and h = γL/2. The cubic with the same heights and slopes has the bends M − N and
//! M + N at its ends. The curve's own are Kₑ − Kₒ and Kₑ + Kₒ:
//!
//! ```text
//!   M = (p₁ − p₀)/L,     N = 3 (p₀ + p₁ − 2Δ)/L,     Kₑ = (k₀ + k₁)/2,     Kₒ = (k₁ − k₀)/2.
//! ```
//!
//! With c₃ and c₅ the [`Stiffness`] at γL, the integral in (4) comes to
//!
//! ```text
//!   (4/L) [ h² M² + h² N²/3 + Kₒ² + c₃ (Kₑ − M)² + c₅ (Kₒ − N)² ].
//! ```
//!
//! To derive it, write the curve as that cubic plus multiples of the bubbles E₂ and O₂ of
//! [`crate::math::tension`]. The even and the odd part separate, and integrating by parts gives the
//! five squares. By p₀ this energy has the derivative 2 (f⁗ − γ² f″) at the edge's start, and by k₀
//! it has −2 f‴: the summands of (6). Δ, h, k₀ and k₁ are our letters, not the paper's.
//!
//! As γ falls to 0 the system turns singular for points on one conic, so γ must be positive.

use super::edge::{Edge, bend_along, slope_along};
use super::{Network, Tensions, three_edges};
use crate::Result;
use crate::derivatives::Partials;
use crate::derivatives::solver::{EdgeEnergy, Square};
use crate::math::tension::Stiffness;
use std::sync::Arc;

impl Network<'_> {
    /// The gradients and Hessians that minimise (4).
    pub fn kolb_seidel(&self, tensions: &Tensions) -> Result<Arc<Partials>> {
        self.minimise(
            |ends| energy(&Edge::new(self, ends), tensions.of(ends)),
            |vertex, block| three_edges::guard(self, tensions, vertex, block),
        )
    }
}

#[inline(always)]
pub fn energy(edge: &Edge, gamma: f64) -> EdgeEnergy<5, 2> {
    let e = edge.direction;
    // The edge sees p and k.
    let mut energy = EdgeEnergy::new([slope_along(e), bend_along(e, e)]);
    for square in bending_squares(edge, gamma) {
        energy.add(square);
    }
    energy
}

/// The five terms of the integral above. `start` holds the factors of (p₀, k₀), and `end` those of
/// (p₁, k₁).
#[inline]
pub fn bending_squares(edge: &Edge, gamma: f64) -> [Square<2>; 5] {
    let tension = gamma * edge.length;
    let Stiffness { c3, c5, .. } = Stiffness::new(tension);
    let h_squared = tension * tension / 4.0;
    let per_length = 1.0 / edge.length;
    let scale = 4.0 * per_length;
    // The part of N that holds no unknown.
    let chord_part = 6.0 * per_length * edge.chord_slope;
    [
        // h² M²
        Square {
            weight: scale * h_squared,
            start: [-per_length, 0.0],
            end: [per_length, 0.0],
            target: 0.0,
        },
        // h² N²/3
        Square {
            weight: scale * h_squared / 3.0,
            start: [3.0 * per_length, 0.0],
            end: [3.0 * per_length, 0.0],
            target: chord_part,
        },
        // Kₒ²
        Square {
            weight: scale,
            start: [0.0, -0.5],
            end: [0.0, 0.5],
            target: 0.0,
        },
        // c₃ (Kₑ − M)²
        Square {
            weight: scale * c3,
            start: [per_length, 0.5],
            end: [-per_length, 0.5],
            target: 0.0,
        },
        // c₅ (N − Kₒ)²
        Square {
            weight: scale * c5,
            start: [3.0 * per_length, 0.5],
            end: [3.0 * per_length, -0.5],
            target: chord_part,
        },
    ]
}
