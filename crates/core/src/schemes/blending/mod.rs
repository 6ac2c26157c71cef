//! Rational patches from data at the vertices.
//!
//! They come from Barnhill & Little, "Three- and four-dimensional surfaces", and from Barnhill &
//! Gregory, "Blending function interpolation to boundary data on triangles". All but the last are
//! discrete forms of the schemes in [`super::transfinite`]: a cubic that is right on the edges,
//! plus a rational term that vanishes there and repairs the slope across them.
//!
//! | In the papers                                     | File                 |
//! |---------------------------------------------------|----------------------|
//! | Barnhill & Little (2.8): the cubic C⁹             | [`corner_cubic`]     |
//! | Barnhill & Little (2.11), (2.46): the numbers Nᵢ  | [`discretisation`]   |
//! | Barnhill & Little (2.10): the BBG triangle        | [`bbg`]              |
//! | Barnhill & Little (2.45): the Madison triangle    | [`madison`]          |
//! | Barnhill & Gregory's standard triangle T          | [`roles`]            |
//! | Barnhill & Gregory (5.8), and their section 6     | [`barnhill_gregory`] |
//! | Barnhill & Little, section 1C: triangular Shepard | [`shepard`]          |

mod barnhill_gregory;
mod bbg;
mod corner_cubic;
mod discretisation;
mod madison;
mod roles;
mod shepard;
#[cfg(test)]
mod tests;

pub use barnhill_gregory::{BARNHILL_GREGORY, BARNHILL_GREGORY_9};
pub use bbg::{BBG, BBG_12};
pub use corner_cubic::CornerCubic;
pub use madison::{MADISON, MADISON_12};
pub use roles::Roles;
pub use shepard::TRIANGULAR_SHEPARD;

use super::{BARNHILL_LITTLE, Family, Scheme};

const FAMILY: Scheme = Scheme {
    family: Family::Blending,
    source: BARNHILL_LITTLE,
    precision: 2,
    ..Scheme::USUAL
};
