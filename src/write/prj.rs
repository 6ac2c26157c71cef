//! The `.prj` file that gives the coordinate system of the grid beside it.

use super::atomic;
use crate::{Note, Result};
use std::io::Write;
use std::path::Path;
use tripatch_core::error::Setting;
use tripatch_core::points::Crs;

/// Files of one stem share one `.prj`. So one that says something else is replaced only if no
/// shapefile depends on it.
pub fn write_beside(grid: &Path, crs: Option<&Crs>) -> Result<Option<Note>> {
    let path = grid.with_extension("prj");
    let name = path.display();
    let warn = |text: String| Ok(Some(Note::warning(text).see(Setting::Crs)));
    let old = std::fs::read_to_string(&path).ok();
    let Some(crs) = crs else {
        return match old {
            Some(_) => warn(format!(
                "the points have no coordinate system, but a GIS will take the grid's from {name}"
            )),
            None => Ok(None),
        };
    };
    let Some(definition) = crs.definition() else {
        return warn(format!(
            "{crs} is not in tripatch's table, so {name} was not written; a GeoTIFF holds any code"
        ));
    };
    if let Some(old) = old {
        let old = Crs::from_wkt(&old).ok();
        if old.as_ref().is_some_and(|old| old.is_same_as(crs)) {
            return Ok(None);
        }
        if grid.with_extension("shp").exists() {
            if old.is_some_and(|old| old.agrees_with(crs)) {
                return Ok(None);
            }
            return warn(format!(
                "{name} belongs to a shapefile that is not in {crs}, and a GIS will take the \
                 grid's system from it; give the grid another name"
            ));
        }
    }
    atomic::write(&path, |out| out.write_all(definition.as_bytes()))?;
    if crs.is_in_version_2() {
        return warn(format!(
            "{crs} is known only in version 2 of well-known text, which a GIS may not read from \
             {name}; name its EPSG code, or write a GeoTIFF"
        ));
    }
    Ok(None)
}
