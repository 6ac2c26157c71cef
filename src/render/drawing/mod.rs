//! Vector drawings that the window and the pages share: rulers, colour bars and blocks of text.
//!
//! They are laid out as plain data, with lengths in ems. `paint` shows them in the window, and
//! `page::write` puts them into a file.

pub mod block;
pub mod colour_bar;
pub mod contour_labels;
pub mod items;
pub mod paint;
pub mod ruler;
mod swatch_list;
pub mod ticks;
