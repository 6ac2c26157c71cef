//! Reads Surfer's grids: text (`DSAA`), version 6 (`DSBB`) and version 7 (`DSRB`).
//!
//! All give their nodes row by row from the south. The binary ones are little-endian.

use super::cells::{Cells, Size, Word, words};
use super::{Content, bytes_at};
use crate::io::read::context::Context;
use crate::{Error, Result};
use glam::DVec2;

/// A node at Surfer's 1.70141e38 or above is blank. GDAL leaves its own −3.4e38 in such files too.
const BLANK_FROM: f64 = 1.7e38;

fn unless_blank(value: f64) -> f64 {
    if value.abs() >= BLANK_FROM {
        f64::NAN
    } else {
        value
    }
}

fn short_header() -> Error {
    error!(Format, "the Surfer grid ends in its header")
}

/// The spans are those of the nodes.
fn spanning(size: Size, [west, east, south, north]: [f64; 4]) -> Result<Cells> {
    let steps = DVec2::new(size.columns as f64, size.rows as f64) - 1.0;
    let cell = DVec2::new(east - west, north - south) / steps;
    spaced(size, DVec2::new(west, south), cell)
}

fn spaced(size: Size, south_west: DVec2, cell: DVec2) -> Result<Cells> {
    ensure!(
        south_west.is_finite() && cell.is_finite() && cell.min_element() > 0.0,
        Format,
        "the Surfer grid's header spans no area"
    );
    Ok(Cells::upright(size, south_west, cell, false))
}

pub fn recognises_text(text: &str, _extension: &str) -> bool {
    text.split_whitespace().next() == Some("DSAA")
}

pub fn read_text(text: &str, context: Context) -> Result<Content> {
    let mut words = words(text, 1).skip(1);
    let mut header = [0.0; 8];
    for number in &mut header {
        *number = words.next().ok_or_else(short_header)?.number()?;
    }
    let [columns, rows, spans @ .., _least, _greatest] = header;
    let cells = spanning(Size::new(columns, rows)?, spans)?;
    let value = |word: Word| word.value(&context.options.nodata).map(unless_blank);
    Ok(cells.gather_words(text, words, value, context)?.into())
}

pub fn recognises_binary(bytes: &[u8], _extension: &str) -> bool {
    bytes.starts_with(b"DSBB") || bytes.starts_with(b"DSRB")
}

pub fn read_binary(bytes: &[u8], context: Context) -> Result<Content> {
    let loaded = if bytes.starts_with(b"DSBB") {
        let (cells, body) = version_6(bytes)?;
        let single = |bytes| f64::from(f32::from_le_bytes(bytes));
        cells.gather(values(body, cells.size, single)?, context)?
    } else {
        let Version7 { cells, blank, body } = version_7(bytes)?;
        let double = |bytes| Some(f64::from_le_bytes(bytes)).filter(|&value| value != blank);
        let values = values(body, cells.size, |bytes| double(bytes).unwrap_or(f64::NAN))?;
        cells.gather(values, context)?
    };
    Ok(loaded.into())
}

fn values<const N: usize>(
    body: &[u8],
    size: Size,
    number: impl Fn([u8; N]) -> f64,
) -> Result<impl Iterator<Item = Result<f64>>> {
    let (numbers, _) = body.as_chunks();
    if numbers.len() < size.count() {
        return Err(size.cut_short(numbers.len()));
    }
    Ok(numbers
        .iter()
        .map(move |&bytes| Ok(unless_blank(number(bytes)))))
}

fn doubles<const N: usize>(bytes: &[u8], offset: usize) -> Result<[f64; N]> {
    let mut numbers = [0.0; N];
    for (index, number) in numbers.iter_mut().enumerate() {
        *number = f64::from_le_bytes(bytes_at(bytes, offset + 8 * index).ok_or_else(short_header)?);
    }
    Ok(numbers)
}

/// After the signature: the columns and the rows in two bytes each, and the spans of x, y and z.
fn version_6(bytes: &[u8]) -> Result<(Cells, &[u8])> {
    const BODY: usize = 56;
    let count = |offset| {
        bytes_at(bytes, offset)
            .map(i16::from_le_bytes)
            .ok_or_else(short_header)
    };
    let size = Size::new(count(4)?.into(), count(6)?.into())?;
    let cells = spanning(size, doubles(bytes, 8)?)?;
    Ok((cells, bytes.get(BODY..).ok_or_else(short_header)?))
}

struct Version7<'a> {
    cells: Cells,
    blank: f64,
    body: &'a [u8],
}

/// It is a row of sections, each with a tag and a length.
fn version_7(bytes: &[u8]) -> Result<Version7<'_>> {
    let from_section = |tag: &[u8]| {
        let mut rest = bytes;
        while !rest.starts_with(tag) {
            let length = u32::from_le_bytes(bytes_at(rest, 4)?);
            rest = rest.get(8..)?.get(length as usize..)?;
        }
        rest.get(8..)
    };
    let grid = from_section(b"GRID").ok_or_else(short_header)?;
    let count = |offset| {
        bytes_at(grid, offset)
            .map(i32::from_le_bytes)
            .ok_or_else(short_header)
    };
    // Here the rows come first. Surfer does not use the rotation.
    let size = Size::new(count(4)?.into(), count(0)?.into())?;
    let [
        west,
        south,
        width,
        height,
        _least,
        _greatest,
        _rotation,
        blank,
    ] = doubles(grid, 8)?;
    Ok(Version7 {
        cells: spaced(size, DVec2::new(west, south), DVec2::new(width, height))?,
        blank,
        body: from_section(b"DATA").ok_or_else(short_header)?,
    })
}
