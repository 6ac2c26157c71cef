//! Draws a built scene onto a texture with wgpu. It knows no window and no scheme.

mod axes;
mod buffers;
pub mod colormap;
pub mod export;
pub mod gpu;
mod legend;
pub mod picture;
mod pipelines;
pub mod projection;
mod renderer;
#[cfg(test)]
mod tests;
pub mod theme;
mod uniforms;

pub use gpu::Gpu;
pub use picture::Picture;
pub use renderer::{Renderer, Target};
pub use theme::Background;
