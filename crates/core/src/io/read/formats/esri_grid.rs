//! Reads an ESRI ASCII grid as the centres of its cells.
//!
//! The file is pairs of a key and a number, and then the cells' values row by row from the north.
//! Line breaks mean nothing.

use super::Content;
use super::cells::{Cells, Size, Word, words};
use crate::io::read::context::Context;
use crate::{Error, Result};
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

/// The keys may come in any order.
pub fn recognises(text: &str, _extension: &str) -> bool {
    let opening: Vec<_> = words(text, 1).take(2 * KEYS.len()).collect();
    let (pairs, _) = opening.as_chunks();
    let mut entries = pairs
        .iter()
        .take_while(|[key, value]| is_key(key) && !is_key(value));
    let is_size = |[key, _]: &[Word; 2]| ["ncols", "nrows"].contains(&&*key.text.to_lowercase());
    entries.any(is_size)
}

fn is_key(word: &Word) -> bool {
    KEYS.iter().any(|key| word.text.eq_ignore_ascii_case(key))
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let mut words = words(text, 1).peekable();
    let header = Header::read(&mut words)?;
    let nodata = context.options.nodata.clone().and_number(header.nodata());
    let value = |word: Word| word.value(&nodata);
    Ok(header
        .cells()?
        .gather_words(text, words, value, context)?
        .into())
}

struct Header {
    /// By key, in lower case.
    numbers: HashMap<String, f64>,
}

impl Header {
    fn read<'a>(words: &mut Peekable<impl Iterator<Item = Word<'a>>>) -> Result<Self> {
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

    fn cells(&self) -> Result<Cells> {
        let columns = self.count("ncols")?;
        let rows = self.count("nrows")?;
        let cell = DVec2::new(self.cell_size("dx")?, self.cell_size("dy")?);
        let west = self.least_centre("x", cell.x)?;
        let south = self.least_centre("y", cell.y)?;
        let size = Size::new(columns, rows)?;
        Ok(Cells::upright(size, DVec2::new(west, south), cell, true))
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
