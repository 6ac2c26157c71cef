//! Samples for the screen.

pub mod isosurface;
pub mod section;
pub mod slices;
pub mod tessellation;
