//! What a user takes away: grids, meshes and contours.

#[cfg(feature = "app")]
pub mod contours;
pub mod grid;
pub mod raster;
#[cfg(feature = "app")]
mod voxels;
#[cfg(feature = "app")]
pub mod welded;
