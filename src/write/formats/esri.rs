//! ESRI's ASCII grid: a header of keys and values, then rows from the north.

use super::raster::{FirstRow, Raster};
use std::io::{self, Write};
use tripatch_core::analysis::Grid;
use tripatch_core::text::Exact;

const USUAL_BLANK: f64 = -9999.0;

/// To within the rounding of the grid's bounds.
pub fn has_square_cells(grid: &Grid) -> bool {
    (grid.step(0) / grid.step(1) - 1.0).abs() < 1e-8
}

/// A round number well below every value.
fn blank(raster: &Raster) -> f64 {
    let [lowest, _] = raster.range();
    if lowest > USUAL_BLANK + 1.0 {
        return USUAL_BLANK;
    }
    let digits = (-lowest).log10().ceil();
    -(10_f64.powf(digits + 1.0))
}

pub fn grid(out: &mut dyn Write, raster: &Raster) -> io::Result<()> {
    let grid = raster.grid;
    let [columns, rows, _] = grid.size;
    writeln!(out, "ncols {columns}")?;
    writeln!(out, "nrows {rows}")?;
    writeln!(out, "xllcenter {}", Exact(grid.bounds.min.x))?;
    writeln!(out, "yllcenter {}", Exact(grid.bounds.min.y))?;
    if has_square_cells(grid) {
        writeln!(out, "cellsize {}", Exact(grid.step(0)))?;
    } else {
        writeln!(out, "dx {}", Exact(grid.step(0)))?;
        writeln!(out, "dy {}", Exact(grid.step(1)))?;
    }
    // The decimal point tells GDAL that the values are not whole numbers.
    let blank = blank(raster);
    writeln!(out, "NODATA_value {blank:.1}")?;
    raster.write_matrix(out, FirstRow::North, blank)
}
