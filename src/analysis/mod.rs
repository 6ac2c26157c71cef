//! What can be learned from a fitted surface or volume: fields, grids, meshes, errors and comparisons.

pub mod auto;
pub mod compare;
pub mod continuity;
pub mod contours;
pub mod convergence;
pub mod errors;
pub mod field;
pub mod grid;
pub mod isosurface;
mod lattice;
pub mod model;
pub mod overshoot;
pub mod section;
pub mod slices;
pub mod tessellation;
#[cfg(test)]
mod tests;
pub mod validation;
pub mod welded;

pub use field::{Field, Sample};
pub use grid::Grid;
pub use model::{Data, Model};
