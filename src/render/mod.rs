//! Draws a built scene onto a texture with wgpu. It knows no window and no scheme.
//!
//! A [`Picture`] says where everything goes. The [`Renderer`] draws its surfaces, solids and marks
//! into a [`Target`] with the shaders in `shaders/`, and [`Picture::paint`] then adds the text and
//! the legends through egui. The window and [`export`] both do just that, so an export is what was
//! on screen.

mod arrangement;
mod axes;
pub mod colormap;
mod colour_bar;
pub mod export;
mod fitting;
pub mod fonts;
mod geometry;
pub mod gpu;
pub mod graduation;
mod graph_units;
mod image;
mod legend;
mod lettering;
mod marks;
pub mod picture;
mod pipelines;
pub mod projection;
mod renderer;
mod ruler;
mod target;
#[cfg(test)]
mod tests;
pub mod theme;
mod titles;
mod uniforms;

pub use gpu::Gpu;
pub use picture::Picture;
pub use renderer::Renderer;
pub use target::Target;
pub use theme::Background;
