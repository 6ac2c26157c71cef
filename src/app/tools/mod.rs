//! What the pointer does in a pane. Each tool is a [`touch::Handler`], and the [`EditToolThread`] runs the
//! one that is taken up, off the interface thread.

mod aids;
mod edges;
mod lines;
mod points;
mod thread;
mod tilt;
mod touch;

pub use thread::EditToolThread;
pub use touch::{OverlayPainter, Phase, PointerEvent};
