//! What a user takes away: grids, meshes and contours.

pub mod contours;
pub mod grid;
pub mod indexed_mesh;
pub mod raster;
mod voxels;
