//! Samples for the screen: a surface as triangles or along a line, and cuts through a volume.

pub mod isosurface;
pub mod section;
pub mod slices;
pub mod solid;
pub mod tessellation;
