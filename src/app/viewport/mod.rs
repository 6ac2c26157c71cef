//! The panes: a texture from the renderer, with text, the probe and the selection painted over it.

mod canvas;
mod flags;
mod focus;
mod guides;
mod handles;
mod navigation;
mod pointer;
mod probe;
mod texture;

pub use canvas::Viewport;
pub use probe::Reading;
