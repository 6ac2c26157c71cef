//! What can be learned from a fitted surface or volume.

pub mod display;
mod field;
mod lattice;
pub mod measure;
mod model;
pub mod products;
#[cfg(test)]
mod tests;

pub use field::{Field, Sample};
pub use model::{Data, Model};
pub use products::grid::Grid;
