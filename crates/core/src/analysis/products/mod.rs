//! What a user takes away: grids, meshes, contours and Bezier patches.

pub mod bezier;
pub mod contours;
pub mod grid;
pub mod indexed_mesh;
pub mod raster;
mod voxels;
