//! Estimates from a vertex's neighbours in the mesh.

mod collector;
mod plane;
mod quadratic;
mod shepard;

pub use plane::{flatten_empty_strips, plane};
pub use quadratic::least_squares;
pub use shepard::shepard;
