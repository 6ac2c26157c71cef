//! Estimates from a vertex's neighbours in the mesh.

mod collector;
mod plane;
mod quadratic;
mod shepard;

pub use plane::plane;
pub use quadratic::least_squares;
pub use shepard::shepard;
