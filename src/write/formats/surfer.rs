//! Surfer's ASCII grid: the size, the spans of x, y and the values, then rows from the south.

use super::raster::{FirstRow, Raster};
use std::io::{self, Write};
use tripatch_core::text::Exact;

/// The format's own value for a node that has none.
const BLANK: f64 = 1.70141e38;

pub fn grid(out: &mut dyn Write, raster: &Raster) -> io::Result<()> {
    let [columns, rows, _] = raster.grid.size;
    let bounds = raster.grid.bounds;
    let values = raster
        .range()
        .map(|end| if end.is_finite() { end } else { 0.0 });
    writeln!(out, "DSAA")?;
    writeln!(out, "{columns} {rows}")?;
    for [low, high] in [
        [bounds.min.x, bounds.max.x],
        [bounds.min.y, bounds.max.y],
        values,
    ] {
        writeln!(out, "{} {}", Exact(low), Exact(high))?;
    }
    raster.write_matrix(out, FirstRow::South, BLANK)
}
