//! What the pointer does in a pane. Each tool is a [`touch::Handler`], and the [`Hand`] runs the
//! one that is taken up, off the interface thread.

mod edges;
mod hand;
mod lines;
mod points;
mod tilt;
mod touch;

pub use hand::Hand;
pub use touch::{Easel, Phase, Touch};
