//! Samples for the screen: a surface as triangles or along a line, and cuts through a volume.

#[cfg(feature = "app")]
pub mod isosurface;
#[cfg(feature = "app")]
pub mod section;
#[cfg(feature = "app")]
pub mod slices;
#[cfg(feature = "app")]
pub mod solid;
pub mod tessellation;
