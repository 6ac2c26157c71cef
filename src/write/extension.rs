//! The format that a path's extension names.

use crate::Result;
use std::path::Path;
use tripatch_core::types::{Named, by_name};

/// The names of `T`'s variants are their extensions.
pub fn format_of<T: Named>(path: &Path) -> Result<T> {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let usual_spelling = match extension.as_str() {
        "tiff" => "tif",
        "stp" => "step",
        "json" => "geojson",
        other => other,
    };
    by_name(usual_spelling).map_err(|_| {
        let endings: Vec<_> = T::ALL
            .iter()
            .map(|format| format!(".{}", format.name()))
            .collect();
        let endings = endings.join(", ");
        error!(
            Argument,
            "{}: the name must end in one of {endings}",
            path.display()
        )
    })
}
