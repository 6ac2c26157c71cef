//! The window.
//!
//! ```text
//! ┌─────────────────────────────────────────┐
//! │ bars::menus                             │   Each part is a type with its own state. It reads
//! ├─────────┬───────────────────────────────┤   the `Workspace`, which it cannot change, and
//! │ panels  │ bars::toolbar, bars::notices  │   answers with `Action`s. The workspace carries those
//! │         ├───────────────────────────────┤   out through its three owners:
//! │         │ viewport, with the tools      │
//! │         ├───────────────────────────────┤     `Editor`    the document and undo
//! │         │ tabs                          │     `Surfaces`  the worker, and what it has built
//! ├─────────┴───────────────────────────────┤     `Files`     reading, writing and recovery
//! │ bars::status                            │
//! └─────────────────────────────────────────┘
//! ```

// What all else is made of.
mod choices;
mod commands;
mod pacing;
mod query_runner;
mod style;
mod widgets;
mod wording;

// The state, and the one way to change it.
mod action;
mod editor;
mod files;
mod surfaces;
mod worker;
mod workspace;

// The parts of the window.
mod background;
mod bars;
mod dialogs;
mod help;
mod keyboard;
mod panels;
mod picker;
mod tabs;
mod tools;
mod viewport;

mod launch;
#[cfg(test)]
mod tests;
mod window;

pub use editor::{Document, OpenFile, OpenTable};
pub use launch::run;
pub use window::Opening;
