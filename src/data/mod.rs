//! The user's points, functions to sample, and the cleaning that comes before any mesh.

pub mod clean;
pub mod examples;
mod formula;
pub mod frame;
pub mod function;
pub mod points;
pub mod sampling;

pub use clean::{Duplicates, Nodes};
pub use frame::Frame;
pub use function::Function;
pub use points::{Kind, Points, Row};

index_type! {
    /// A point after cleaning: a vertex of the mesh.
    VertexId
}
