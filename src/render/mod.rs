//! Draws a built scene onto a texture with wgpu. It knows no window and no scheme.
//!
//! The [`Renderer`] draws surfaces, solids and marks into a [`Target`] with the shaders in
//! `shaders/`. For the window, a [`Picture`] says where everything goes, and [`Picture::paint`] adds
//! the text and the legends through egui. For paper, `page` does both.

mod arrangement;
pub mod axes;
pub mod colormap;
pub mod drawing;
mod fitting;
pub mod fonts;
mod geometry;
pub mod gpu;
mod graph_units;
pub mod image;
pub mod legend;
mod lights;
pub mod marks;
mod pane_box;
pub mod picture;
mod pipelines;
pub mod projection;
mod renderer;
mod scale_ticks;
pub mod seen_box;
pub mod shot;
mod target;
#[cfg(test)]
mod tests;
pub mod text;
pub mod theme;
pub mod tiles;
pub mod timing;
pub mod titles;
mod uniforms;

pub use arrangement::Side;
pub use gpu::Gpu;
pub use picture::Picture;
pub use renderer::Renderer;
pub use target::Target;
