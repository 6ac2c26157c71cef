//! The user's points, functions to sample, and the cleaning that comes before any mesh.
//!
//! A point is a [`Row`] as the user gave it, and a [`VertexId`] once it is cleaned.

pub mod change;
pub mod clean;
mod columns;
pub mod crs;
mod editing;
pub mod examples;
mod form;
pub mod frame;
pub mod function;
pub mod ground;
mod kind;
mod length;
pub mod sampling;
pub mod table;

pub use clean::{Duplicates, Nodes};
pub use crs::Crs;
pub use form::{FittedForm, FormKind};
pub use frame::Frame;
pub use function::Function;
pub use ground::GroundUnits;
pub use kind::Kind;
pub use length::LengthUnit;
pub use table::{Points, Row};

index_type! {
    /// A point after cleaning: a vertex of the mesh.
    VertexId
}
