//! Samples for the screen: a surface as triangles or along a line, and cuts through a volume.

pub mod isosurface;
#[cfg(feature = "app")]
pub mod section;
#[cfg(feature = "app")]
pub mod slices;
#[cfg_attr(
    not(feature = "app"),
    allow(dead_code, reason = "the renderer reads the rest")
)]
pub mod solid;
pub mod tessellation;
