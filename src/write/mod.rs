//! Writers. Each product has a module that picks the format from the path's extension, and
//! [`formats`] has a file for each format. Every file is written whole or not at all.

pub mod atomic;
pub mod contours;
pub mod drafts;
mod extension;
mod formats;
pub mod grid;
pub mod inputs;
pub mod mesh;
pub mod patches;
pub mod points;
mod prj;
pub mod table;
#[cfg(test)]
mod tests;

pub use extension::format_of;
pub use formats::csv::text_cell;
