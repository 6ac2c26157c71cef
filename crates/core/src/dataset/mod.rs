//! Cleaned and meshed points, with the derivative estimates made from them so far. Schemes start
//! from here.

mod blunders;
mod form;
mod kriged;
mod mesh_data;
mod new_values;
mod remesh;
mod surface;
mod vertex_data;
mod volume;

pub use blunders::Blunder;
pub use kriged::SupportMesh;
pub use mesh_data::{MeshData, Subset};
pub use remesh::LocalRemesh;
pub use surface::SurfaceDataset;
pub use vertex_data::VertexData;
pub use volume::VolumeDataset;
