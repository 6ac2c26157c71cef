//! Reads points, polylines and cells from files.
//!
//! Points are read in two steps, so that the window can ask the user in between:
//!
//! 1. [`Source::open`] takes the file's bytes and finds its format by their content.
//! 2. [`Source::points`] gives the points. For a table, that means choosing its columns.
//!
//! Delimited text is in [`table`]. Every other format is one file in [`formats`], which says how
//! to add one.

#[cfg(feature = "app")]
mod blanking;
#[cfg(feature = "app")]
mod cells;
mod context;
mod decode;
mod file;
mod formats;
mod loaded;
mod nodata;
mod options;
#[cfg(feature = "app")]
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

pub use nodata::NoData;
pub use options::ReadOptions;
pub use source::points;
#[cfg(feature = "app")]
pub use {
    cells::cells,
    context::Context,
    file::{display, is_standard_input},
    formats::las::class_name,
    loaded::{Class, Loaded},
    options::Purpose,
    polylines::{Lines, lines},
    source::Source,
    system::System,
};
