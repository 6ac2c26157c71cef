//! Schemes that match a function along the whole of every edge, and not only at its ends.
//!
//! They come from Barnhill & Gregory, "Blending function interpolation to boundary data on
//! triangles", and from Barnhill & Little, "Three- and four-dimensional surfaces". Each is made of
//! Hermite curves between points of the boundary: along parallels to a side, or along rays from a
//! corner. The papers expand their compositions by hand. We compose them as they are defined, and
//! let jets supply the derivatives of the inner ones.
//!
//! | In the papers                                            | File               |
//! |----------------------------------------------------------|--------------------|
//! | F on the boundary of a triangle                          | [`blend`]          |
//! | The projectors Pᵢ, and the operator ⊕                    | [`projector`]      |
//! | Barnhill & Gregory (2.4), (3.4); Barnhill & Little (2.5) | [`boolean_sum`]    |
//! | Barnhill & Gregory (2.9)                                 | [`trilinear`]      |
//! | Barnhill & Little (2.38): the radial projector Qᵢ        | [`rays`]           |
//! | Barnhill & Little (2.39)                                 | [`radial`]         |
//! | Barnhill & Little (2.42)                                 | [`radial_boolean`] |

mod blend;
mod boolean_sum;

pub mod projector;
mod radial;
mod radial_boolean;
mod rays;
#[cfg(test)]
mod tests;
mod trilinear;

pub use boolean_sum::{BOOLEAN_SUM, TRIPLE_SUM};
pub use radial::RADIAL;
pub use radial_boolean::RADIAL_BOOLEAN;
pub use trilinear::TRILINEAR;

use super::{BARNHILL_LITTLE, Family, Needs, Scheme};

const FAMILY: Scheme = Scheme {
    family: Family::Transfinite,
    source: BARNHILL_LITTLE,
    needs: Needs::Function,
    ..Scheme::USUAL
};
