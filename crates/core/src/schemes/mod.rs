//! The interpolation schemes, and the registry that everything else learns of them from.
//!
//! A scheme is a [`Scheme`] in a file of its own, and a line in [`REGISTRY`]. `linear.rs` is the
//! shortest, and `docs/architecture.md` has the recipe.

// The schemes.
mod blending;
mod bounded;
mod cardinal;
mod clough_tocher;
mod function;
mod given;
mod kriging;
mod linear;
mod net_rule;
mod networks;
mod nonic;
mod transfinite;
mod volumes;

// What a scheme declares, what it is given, and what it makes.
mod crease;
mod difference;
mod edited;
mod fit;
mod input;
mod local_fit;
mod parameter;
pub mod patch;
mod rational;
mod reach;
mod report;
mod scheme;
mod smoothing;
mod surface;
mod volume;

#[cfg(test)]
mod conformance;
#[cfg(test)]
mod manual;

pub use clough_tocher::fairing_energies;
pub use edited::MaybeEditedSurface;
pub use fit::EdgeTension;
pub use fit::Fit;
pub use given::{Given, Measurements};
pub use input::FitMode;
pub use local_fit::LocalFit;
pub use net_rule::{ControlPoint, NetRule, NetStep};
pub use parameter::{Key, Parameter, ParameterName, PerLength, Role, SMOOTHING, Scale};
pub use report::{Overshoot, Report, Smoothed, Sweeps};
pub use scheme::{Cell, Family, Needs, Scheme, Smoothness};
pub use smoothing::FEWEST_TO_JUDGE;
pub use surface::Surface;
pub use volume::Volume;

use input::Input;
use scheme::{Build, Cells, Patches};

/// Every scheme, in the order of the menus and the manual.
static REGISTRY: &[&Scheme] = &[
    &linear::LINEAR,
    &bounded::BOUNDED,
    &kriging::KRIGING,
    &clough_tocher::ORIGINAL,
    &clough_tocher::CUBIC,
    &clough_tocher::KASHYAP,
    &clough_tocher::QUARTIC,
    &clough_tocher::FAIR,
    &networks::MNN,
    &networks::KOLB_SEIDEL,
    &networks::POTTMANN,
    &nonic::QUINTIC,
    &nonic::NONIC,
    &nonic::NONIC_FULL,
    &blending::BBG,
    &blending::BBG_12,
    &blending::MADISON,
    &blending::MADISON_12,
    &blending::BARNHILL_GREGORY,
    &blending::BARNHILL_GREGORY_9,
    &blending::TRIANGULAR_SHEPARD,
    &transfinite::BOOLEAN_SUM,
    &transfinite::TRILINEAR,
    &transfinite::TRIPLE_SUM,
    &transfinite::RADIAL,
    &transfinite::RADIAL_BOOLEAN,
    &function::FUNCTION,
    &volumes::LINEAR,
    &volumes::BBG,
    &volumes::BBG_28,
    &volumes::RADIAL,
    &volumes::TRANSFINITE,
];

// The papers, as a scheme's `source` cites them.
const FANG_MANN: &str = "Fang & Mann, A quartic Clough-Tocher interpolant";
const KOLB_SEIDEL: &str = "Kolb & Seidel, Interpolating scattered data with C2 surfaces";
const WHELAN: &str = "Whelan, A representation of a C2 interpolant over triangles";
const BARNHILL_LITTLE: &str = "Barnhill & Little, Three- and four-dimensional surfaces";
const BARNHILL_GREGORY: &str =
    "Barnhill & Gregory, Blending function interpolation to boundary data on triangles";
