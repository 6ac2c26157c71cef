//! What a user takes away: grids, meshes and contours.

pub mod contours;
pub mod grid;
pub mod raster;
mod voxels;
pub mod welded;
