//! What can be learned from a fitted surface or volume. Each part imports only those before it:
//!
//! - [`Field`] and [`Sample`]: the quantities at a point.
//! - [`products`]: what a user takes away, such as grids, meshes and contours.
//! - [`display`]: samples for the screen.
//! - [`Data`] and [`Model`]: surfaces and volumes behind one face.
//! - [`measure`]: how good a fit is, and which fit `auto` takes.

pub mod display;
mod field;
pub mod measure;
pub mod model;
mod output;
pub mod products;
mod sample;
#[cfg(test)]
mod tests;

pub use field::Field;
pub use model::{Data, Interpolant, Model, evaluate};
pub use output::{Output, UNCERTAINTY_CAVEAT};
pub use products::grid::Grid;
pub use sample::Sample;
