//! One polynomial on each triangle, after Whelan, "A representation of a C2 interpolant over
//! triangles".
//!
//! Nine is the least degree at which one polynomial on each triangle can be C2, and five the least
//! for C1. The derivatives at the corners fix most control points. The rest are set edge by edge,
//! from the derivatives normal to the edge, on which both of its triangles then agree.
//!
//! | In the paper                                       | File            |
//! |----------------------------------------------------|-----------------|
//! | The coefficients cᵣₛₜ; hᵢ, nᵢ, sₖ and rₖ           | [`net`]         |
//! | Table 1: the coefficients from vertex data         | [`corners`]     |
//! | The uncondensed scheme: Example 4 and Table 2      | [`uncondensed`] |
//! | The condensed scheme: steps 1 to 3, Tables 3 and 4 | [`condensed`]   |
//! | Barnhill & Farin's quintic, from the introduction  | [`quintic`]     |

mod condensed;
mod corners;
mod net;
mod quintic;
#[cfg(test)]
mod tests;
mod uncondensed;

pub use condensed::NONIC;
pub use quintic::{QUINTIC, net_rule as quintic_net_rule, patches as quintic_patches};
pub use uncondensed::NONIC_FULL;

use super::net_rule::{NetIndex, NetRule, NetStep};
use super::{Family, Scheme, Smoothness, WHELAN};
use crate::derivatives::Derivatives;

const FAMILY: Scheme = Scheme {
    family: Family::HighDegree,
    source: WHELAN,
    smoothness: Smoothness::C2,
    estimate: Derivatives::Spline,
    ..Scheme::USUAL
};

/// `by_row` has the rules of the points that the corners leave free, by their distance from an edge.
fn net_rule(index: NetIndex, by_row: &[NetRule]) -> NetRule {
    let [i, j, k] = index.powers;
    match index.degree() - i.max(j).max(k) {
        0 => NetStep::Height.rule(),
        1 => NetStep::Gradient.rule(),
        order if order <= index.degree() / 2 => NetStep::HigherDerivatives.rule(),
        _ => by_row[i.min(j).min(k) - 1],
    }
}
