//! Contours for other programs.

use super::formats::{geojson, svg};
use super::{atomic, format_of};
use crate::{Note, Result};
use std::path::Path;
use tripatch_core::analysis::products::contours::{Levels, contours};
use tripatch_core::analysis::{Model, Quantity};
use tripatch_core::error::Setting;
use tripatch_core::points::Points;
use tripatch_core::progress::Progress;

named_enum! {
    /// The format of contours, by its extension.
    ContourFormat {
        GeoJson = "geojson": "GeoJSON",
        Svg = "svg": "SVG",
    }
}

/// `points` lend the height its name, and the file their coordinate system.
pub fn write(
    path: &Path,
    model: &Model,
    points: &Points,
    field: Quantity,
    levels: Levels,
    progress: &Progress,
) -> Result<Option<Note>> {
    let format = format_of(path)?;
    let surface = model.for_contours()?;
    let contours = contours(surface, field, levels, progress)?;
    let name = match field {
        Quantity::Z => points.name(2).to_owned(),
        other => other.to_string(),
    };
    let statement = model.report().statement();
    let remark = statement.as_deref();
    let crs = points.crs.as_ref();
    atomic::write(path, |out| match format {
        ContourFormat::GeoJson => geojson::contours(out, &contours, &name, remark, crs),
        ContourFormat::Svg => svg::contours(out, &contours, &name, remark, &surface.data),
    })?;
    let is_placed = crs.is_some() || surface.data.frame.ground.degrees.is_some();
    Ok((format == ContourFormat::GeoJson && !is_placed).then(|| {
        let warning = "the points have no coordinate system, so a GIS will take this GeoJSON for \
                       degrees; name their system";
        Note::warning(warning).see(Setting::Crs)
    }))
}
