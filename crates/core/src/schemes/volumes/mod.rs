//! Interpolants on tetrahedra, after Barnhill & Little, "Three- and four-dimensional surfaces".
//!
//! The paper numbers the corners V₁ to V₄, and the code 0 to 3. Face `l` is opposite corner `l`.
//!
//! | In the paper                                    | File            |
//! |-------------------------------------------------|-----------------|
//! | (2.12) to (2.16): the Boolean sum P₁₂ ⊕ P₃₄     | [`transfinite`] |
//! | (2.19), (2.20): the cubic C¹⁶, and a correction | [`discrete`]    |
//! | (2.22) to (2.34): that correction on the faces  | [`faces`]       |
//! | (2.17), (2.35), (2.36): the BBG tetrahedron     | [`bbg`]         |
//! | (2.38), (2.39): the radial tetrahedron          | [`radial`]      |
//! | Not in the paper                                | [`linear`]      |

mod bbg;
mod discrete;
mod faces;
mod linear;
mod radial;
#[cfg(test)]
mod tests;
mod transfinite;

pub use bbg::{BBG, BBG_28};
pub use linear::LINEAR;
pub use radial::RADIAL;
pub use transfinite::TRANSFINITE;

use super::{BARNHILL_LITTLE, Family, Scheme};
use crate::math::Jet3;
use glam::DVec3;

const FAMILY: Scheme = Scheme {
    family: Family::Volumes,
    source: BARNHILL_LITTLE,
    precision: 2,
    ..Scheme::USUAL
};

/// Barycentric coordinates as jets in x, y and z, given their gradients. A formula that is run on
/// these gives its own gradient and Hessian.
fn coordinate_jets(b: [f64; 4], gradients: &[DVec3; 4]) -> [Jet3; 4] {
    std::array::from_fn(|i| Jet3::affine(b[i], gradients[i].into()))
}
