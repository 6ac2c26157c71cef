//! Writes a page. The three writers draw the same items, and lay nothing out.

mod pdf;
pub(super) mod png;
mod svg;
mod web_font;

use super::Page;
use crate::Result;
use crate::write::{atomic, format_of};
use std::path::Path;

named_enum! {
    /// A page's format, by its extension.
    PageFormat {
        Png = "png": "Pixels throughout",
        Pdf = "pdf": "Text and lines as vectors, with the fonts embedded",
        Svg = "svg": "Text and lines as vectors, for editing and for the web",
    }
}

/// What a file says it was made with.
const CREATOR: &str = concat!("tripatch ", env!("CARGO_PKG_VERSION"));

impl Page {
    pub fn write(&self, path: &Path) -> Result<()> {
        let format = format_of::<PageFormat>(path)?;
        atomic::write(path, |out| match format {
            PageFormat::Png => png::write(self, out),
            PageFormat::Pdf => pdf::write(self, out),
            PageFormat::Svg => svg::write(self, out),
        })
    }
}

/// Where the colour with this number stands among `count` at even steps from 0 to 1.
fn stop_offset(number: usize, count: usize) -> f32 {
    number as f32 / (count - 1) as f32
}
