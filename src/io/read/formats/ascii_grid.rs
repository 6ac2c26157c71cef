//! Reads an ESRI ASCII grid as the centres of its cells.
//!
//! The file is pairs of a key and a number, and then the cells' values row by row from the north.
//! Line breaks mean nothing.

use crate::io::number::{Decimal, is_missing, parse};
use crate::io::read::loaded::Loaded;
use crate::io::read::options::ReadOptions;
use crate::text::{count, excerpt};
use crate::{Error, Note, Result, limits};
use glam::DVec2;
use std::collections::HashMap;
use std::iter::Peekable;

/// `dx` and `dy` are GDAL's addition, for cells that are not square.
const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];
/// The format's own code for no data, where the header gives none.
const DEFAULT_NODATA: f64 = -9999.0;

pub fn recognises(text: &str, _extension: &str) -> bool {
    let text = text.trim_start();
    ["ncols", "nrows"].iter().any(|key| {
        let start = text.get(..key.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(key))
    })
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Loaded> {
    let mut words = words(text).peekable();
    let header = Header::read(&mut words)?;
    let raster = header.raster()?;
    let Raster { columns, rows, .. } = raster;
    let blanks = [Some(header.nodata()), options.nodata];

    let mut loaded = Loaded::default();
    let mut seen = 0;
    for word in words {
        let value = word.number()?;
        ensure!(
            seen < columns * rows,
            Format,
            "line {}: the grid has more than its {columns} by {rows} values",
            word.line
        );
        if !value.is_nan() && !blanks.contains(&Some(value)) {
            loaded.add_height(raster.centre(seen).extend(value).into());
        }
        seen += 1;
    }
    ensure!(
        seen == columns * rows,
        Format,
        "the grid ends after {seen} of its {columns} by {rows} values"
    );
    if seen > loaded.points.len() {
        let cells = count(seen - loaded.points.len(), "cell");
        let note = Note::info(format!("left out {cells} with no data"));
        loaded.notes.push(note);
    }
    Ok(loaded)
}

struct Word<'a> {
    text: &'a str,
    line: u32,
}

fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let lines = text.split('\n').zip(1_u32..);
    lines.flat_map(|(text, line)| text.split_whitespace().map(move |text| Word { text, line }))
}

impl Word<'_> {
    /// NaN for a missing value. A comma is a decimal mark, since grids do not group thousands.
    fn number(&self) -> Result<f64> {
        let decimal = if self.text.contains(',') {
            Decimal::Comma
        } else {
            Decimal::Point
        };
        match parse(self.text, decimal) {
            Some(number) => Ok(number),
            None if is_missing(self.text) => Ok(f64::NAN),
            None => Err(error!(
                Format,
                "line {}: '{}' is not a finite number",
                self.line,
                excerpt(self.text)
            )),
        }
    }
}

/// Where the cells lie.
struct Raster {
    columns: usize,
    rows: usize,
    /// The centre of the cell with the least x and y.
    south_west: DVec2,
    cell: DVec2,
}

impl Raster {
    /// The centre of a cell, by its place in the file.
    fn centre(&self, index: usize) -> DVec2 {
        let column = index % self.columns;
        let row_from_south = self.rows - 1 - index / self.columns;
        self.south_west + DVec2::new(column as f64, row_from_south as f64) * self.cell
    }
}

struct Header {
    /// By key, in lower case.
    numbers: HashMap<String, f64>,
}

impl Header {
    fn read<'a>(words: &mut Peekable<impl Iterator<Item = Word<'a>>>) -> Result<Self> {
        let is_key = |word: &Word| KEYS.contains(&word.text.to_lowercase().as_str());
        let mut numbers = HashMap::new();
        while let Some(Word { text: key, line }) = words.next_if(is_key) {
            let Some(value) = words.next() else {
                return Err(error!(Format, "line {line}: {key} has no value"));
            };
            numbers.insert(key.to_lowercase(), value.number()?);
        }
        Ok(Self { numbers })
    }

    fn nodata(&self) -> f64 {
        *self.numbers.get("nodata_value").unwrap_or(&DEFAULT_NODATA)
    }

    fn raster(&self) -> Result<Raster> {
        let columns = self.count("ncols")?;
        let rows = self.count("nrows")?;
        let cell = DVec2::new(self.cell_size("dx")?, self.cell_size("dy")?);
        let west = self.least_centre("x", cell.x)?;
        let south = self.least_centre("y", cell.y)?;
        ensure!(
            columns * rows <= limits::POINTS as f64,
            Limit,
            "a grid of {columns} by {rows} has more cells than the limit of {}",
            limits::POINTS
        );
        Ok(Raster {
            columns: columns as usize,
            rows: rows as usize,
            south_west: DVec2::new(west, south),
            cell,
        })
    }

    fn finite(&self, key: &str) -> Option<f64> {
        self.numbers.get(key).copied().filter(|n| n.is_finite())
    }

    fn count(&self, key: &str) -> Result<f64> {
        self.finite(key)
            .filter(|&count| count >= 1.0 && count.fract() == 0.0)
            .ok_or_else(|| unusable(key))
    }

    fn cell_size(&self, own_key: &str) -> Result<f64> {
        let size = self.finite("cellsize").or(self.finite(own_key));
        size.filter(|&size| size > 0.0)
            .ok_or_else(|| unusable("cellsize"))
    }

    /// The header places the lower left cell by its centre or by its outer corner.
    fn least_centre(&self, axis: &str, cell_size: f64) -> Result<f64> {
        if let Some(centre) = self.finite(&format!("{axis}llcenter")) {
            return Ok(centre);
        }
        let key = format!("{axis}llcorner");
        let corner = self.finite(&key).ok_or_else(|| unusable(&key))?;
        Ok(corner + cell_size / 2.0)
    }
}

fn unusable(key: &str) -> Error {
    error!(Format, "the grid's header has no usable {key}")
}
