//! Reads points, polylines and cells from files.
//!
//! Points are read in two steps, so that the window can ask the user in between:
//!
//! 1. [`Source::open`] takes the file's bytes and finds its format by their content.
//! 2. [`Source::points`] gives the points. For a table, that means choosing its columns.
//!
//! Delimited text is in [`table`]. Every other format is one file in [`formats`], which says how
//! to add one.

mod blanking;
mod cells;
mod context;
mod decode;
mod file;
mod formats;
mod loaded;
mod nodata;
mod options;
mod polylines;
mod source;
pub mod suspects;
mod system;
pub mod table;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod units;

pub use cells::cells;
pub use context::Context;
pub use file::{display, is_standard_input};
pub use formats::bezierview;
pub use formats::las::class_name;
pub use loaded::{Class, Loaded};
pub use nodata::NoData;
pub use options::Purpose;
pub use options::ReadOptions;
pub use polylines::{Lines, lines};
pub use source::Source;
pub use source::points;
pub use system::System;
