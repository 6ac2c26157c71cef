//! Bezier patches for other programs.

use super::formats::{bezierview, step};
use super::{atomic, format_of};
use crate::{Note, Result};
use std::path::Path;
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::error::Setting;
use tripatch_core::io::read::table::unit_in_heading;
use tripatch_core::points::{LengthUnit, Points};
use tripatch_core::progress::Progress;

named_enum! {
    /// The format of patches, by its extension.
    PatchFormat {
        Step = "step": "STEP, for CAD programs: one shell of B-spline faces",
        BezierView = "bv": "BezierView: the Bezier triangles",
    }
}

/// That of x and y, if their coordinate system or their heading states it.
pub fn stated_unit(points: &Points) -> Option<LengthUnit> {
    let of_system = points.crs.as_ref().and_then(|crs| crs.length_unit());
    of_system.or_else(|| unit_in_heading(points.name(0)))
}

/// `unit` is that of x and y. Only STEP records it.
pub fn write(
    path: &Path,
    export: &PatchExport,
    unit: Option<LengthUnit>,
    progress: &Progress,
) -> Result<Option<Note>> {
    let format = format_of(path)?;
    progress.stage("Writing", export.mesh.triangles.len())?;
    if let PatchFormat::BezierView = format {
        atomic::write(path, |out| bezierview::patches(out, &export.mesh, progress))?;
        return Ok(None);
    }
    step::check(export)?;
    let part = step::Part {
        name: &path.file_stem().unwrap_or_default().to_string_lossy(),
        export,
        unit: unit.unwrap_or(LengthUnit::MILLIMETRE),
    };
    atomic::write(path, |out| step::patches(out, &part, progress))?;
    let guess = || Note::info("x and y were taken to be millimetres").see(Setting::Unit);
    Ok(unit.is_none().then(guess))
}
