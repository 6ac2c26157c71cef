//! What can be learned from a fitted surface or volume. Each part imports only those before it:
//!
//! - [`Quantity`] and [`Sample`]: the quantities at a point.
//! - [`products`]: what a user takes away, such as grids, meshes and contours.
//! - [`display`]: samples for the screen.
//! - [`Dataset`] and [`Model`]: surfaces and volumes behind one face.
//! - [`measure`]: how good a fit is, and which fit `auto` takes.
//! - [`output`]: those results as tables and charts.

pub mod display;
mod field;
pub mod measure;
pub mod model;
pub mod nearest;
pub mod output;
pub mod products;
pub mod quantity;
mod sample;
pub mod statistics;
#[cfg(test)]
mod tests;

pub use field::Field;
pub use model::{Dataset, Interpolant, Model, evaluate};
pub use products::grid::Grid;
pub use quantity::{Quantity, UNCERTAINTY_CAVEAT};
pub use sample::Sample;
