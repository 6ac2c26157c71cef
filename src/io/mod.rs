//! Readers and writers.

pub mod number;
pub mod read;
pub mod write;

pub use read::{Loaded, ReadOptions};

use crate::Result;
use crate::types::Named;
use std::path::Path;

/// The format that a path's extension names.
pub fn format_of<T: Named>(path: &Path) -> Result<T> {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let extension = [("tiff", "tif"), ("json", "geojson")]
        .iter()
        .find(|alias| alias.0 == extension)
        .map_or(&*extension, |alias| alias.1);
    crate::types::by_name(extension).map_err(|_| {
        let names: Vec<_> = T::ALL
            .iter()
            .map(|format| format!(".{}", format.name()))
            .collect();
        error!(
            "{}: the name must end in one of {}",
            path.display(),
            names.join(", ")
        )
    })
}

/// An operating system's error without its number.
pub fn plain(cause: &std::io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
