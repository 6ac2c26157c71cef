//! The minimum norm networks, after Kolb & Seidel, "Interpolating scattered data with C2 surfaces".
//!
//! All three schemes take the three steps of that paper's introduction. Step 1 is the mesh.
//! Step 2 finds the curves of least energy along its edges, and lives in
//! [`crate::derivatives::network`], since its unknowns are the derivatives at the vertices.
//! Step 3, here, fills each triangle.
//!
//! | In the paper                                      | File                                 |
//! |---------------------------------------------------|--------------------------------------|
//! | Step 1: the triangulation                         | `mesh/build/`                        |
//! | Nielson's functional (1)                          | `derivatives/network/nielson.rs`     |
//! | Pottmann's functional (2)                         | `derivatives/network/pottmann.rs`    |
//! | The functional (4); the system (6) of Theorem 1   | `derivatives/network/kolb_seidel.rs` |
//! | The three-edge condition; conjugate directions    | `derivatives/network/three_edges.rs` |
//! | Remark 1: solving the system                      | `derivatives/solver/`                |
//! | The generalised spline under tension (5)          | [`generalised_spline`]               |
//! | Cross-boundary derivatives, and the patch D₁      | [`kolb_seidel`]                      |
//! | S₁(P), δ(P), the weights ωᵢ and the final patch D | [`side_vertex`]                      |
//! | The surfaces on the other two networks            | [`nielson`], [`pottmann`]            |
//! | Corollary 2                                       | `tests`                              |
//! | Figures 1 and 2                                   | `scene/figures/papers.rs`            |
//! | Remark 2: networks that are no triangulation      | Not implemented                      |

mod generalised_spline;
mod kolb_seidel;
mod nielson;
mod pottmann;
mod side_vertex;
#[cfg(test)]
mod tests;

pub use kolb_seidel::KOLB_SEIDEL;
pub use nielson::MNN;
pub use pottmann::POTTMANN;

use super::{Family, Needs, Parameter, PerLength, Role, Scale, Scheme, Smoothness};
use crate::derivatives::Derivatives;

const FAMILY: Scheme = Scheme {
    family: Family::Networks,
    source: super::KOLB_SEIDEL,
    smoothness: Smoothness::C2,
    needs: Needs::Hessians,
    estimate: Derivatives::Network,
    ..Scheme::USUAL
};

/// The paper's γ, which is in 1/length, times the median length of an edge. That frees it of units.
/// Nearly all of the change in shape comes between 0.1 and 100.
const TENSION: Parameter = Parameter {
    name: "tension",
    label: "Tension",
    help: "More tension pulls the surface towards its flat triangles. It is unit-free: γ or α times the \
           median edge length",
    default: 1.0,
    range: [1e-6, 1e6],
    useful: [0.1, 100.0],
    scale: Scale::Logarithmic,
    role: Role::Tension(PerLength {
        name: "gamma",
        symbol: "γ",
        help: "Kolb & Seidel's tension γ, in 1/length",
    }),
};
