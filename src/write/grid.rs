//! Grids for other programs.

pub use super::formats::Raster;

use super::formats::{csv, esri, geotiff, numpy, surfer, vtk};
use super::{atomic, format_of, prj};
use crate::{Note, Points, Quantity, Result};
use std::io;
use std::path::Path;
use tripatch_core::error::Setting;

named_enum! {
    /// A grid's format, by its extension.
    GridFormat {
        GeoTiff = "tif": "GeoTIFF",
        Esri = "asc": "ESRI ASCII",
        Surfer = "grd": "Surfer ASCII",
        Csv = "csv": "A row for each node",
        NumPy = "npy": "NumPy",
        Vtk = "vtk": "Legacy VTK",
    }
}

impl GridFormat {
    /// Whether it can hold a grid with this many axes. The formats of maps hold two.
    pub fn holds(self, dimension: usize) -> bool {
        dimension <= 2 || matches!(self, Self::Csv | Self::NumPy | Self::Vtk)
    }
}

/// Refuses at once what could only fail after the grid is filled.
pub fn check(path: &Path, dimension: usize) -> Result<GridFormat> {
    let format: GridFormat = format_of(path)?;
    ensure!(
        format.holds(dimension),
        Unsupported,
        "a volume's grid goes to .npy, .vtk or .csv, not .{format}"
    );
    atomic::check(path)?;
    Ok(format)
}

pub fn write(path: &Path, raster: &Raster) -> Result<Vec<Note>> {
    let grid = raster.grid;
    let format = check(path, grid.counts().len())?;
    atomic::write(path, |out| match format {
        GridFormat::GeoTiff => geotiff::grid(out, raster).map_err(io::Error::other),
        GridFormat::Esri => esri::grid(out, raster),
        GridFormat::Surfer => surfer::grid(out, raster),
        GridFormat::Csv => csv::grid(out, raster),
        GridFormat::NumPy => numpy::grid(out, raster),
        GridFormat::Vtk => vtk::grid(out, raster),
    })?;
    let mut notes = Vec::new();
    if matches!(format, GridFormat::Esri | GridFormat::Surfer) {
        notes.extend(prj::write_beside(path, raster.crs)?);
    }
    if format == GridFormat::Esri && !esri::has_square_cells(grid) {
        let warning = Note::warning(
            "the cells are not square, so the header has dx and dy, which GDAL reads but ArcGIS \
             does not; give them one size in x and y",
        );
        notes.push(warning.see(Setting::CellSize));
    }
    Ok(notes)
}

/// A surface's grid as a lookup table, under the names that the points' columns have.
pub fn write_matrix(path: &Path, raster: &Raster, points: &Points) -> Result<()> {
    let value = match raster.field {
        Quantity::Z => points.name(2).to_owned(),
        field => field.to_string(),
    };
    let corner = format!(
        "{value} by {} (down) and {} (across)",
        points.name(1),
        points.name(0)
    );
    atomic::write(path, |out| csv::matrix(out, raster, &corner))
}
