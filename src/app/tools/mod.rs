//! What the pointer does in a pane. Each tool is a [`touch::Handler`], and the [`ToolRunner`] runs the
//! one that is taken up, off the interface thread.

mod edges;
mod lines;
mod points;
mod runner;
mod tilt;
mod touch;

pub use runner::ToolRunner;
pub use touch::{OverlayPainter, Phase, PointerEvent};
