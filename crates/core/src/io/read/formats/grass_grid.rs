//! Reads a GRASS ASCII raster as the centres of its cells.
//!
//! The file is lines of `key: value`, and then the values row by row from the north. The header's
//! bounds are the outer edges of the cells.

use super::Content;
use super::cells::{Cells, Size, Word, words};
use crate::Result;
use crate::io::angle;
use crate::io::number::{Decimal, parse};
use crate::io::read::NoData;
use crate::io::read::context::Context;
use glam::DVec2;
use std::collections::HashMap;

const KEYS: [&str; 11] = [
    "north",
    "south",
    "east",
    "west",
    "rows",
    "cols",
    "null",
    "type",
    "multiplier",
    "proj",
    "zone",
];

/// A line of the header, with its key in lower case.
fn entry(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':')?;
    let key = key.trim().to_lowercase();
    KEYS.contains(&key.as_str()).then_some((key, value.trim()))
}

pub fn recognises(text: &str, _extension: &str) -> bool {
    // A table may well have a title such as `zone: 32`.
    let opening = text.trim_start().lines().take(KEYS.len());
    opening
        .map_while(entry)
        .any(|(key, _)| key == "rows" || key == "cols")
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let mut header = HashMap::new();
    let mut body = text;
    let mut first_line = 1;
    while let Some((line, rest)) = body.split_once('\n') {
        match entry(line) {
            Some(entry) => header.extend([entry]),
            None if line.trim().is_empty() => {}
            None => break,
        }
        body = rest;
        first_line += 1;
    }
    let number = |key: &str| {
        let value = header.get(key).copied().unwrap_or_default();
        number_or_angle(value)
            .ok_or_else(|| error!(Format, "the grid's header has no usable {key}"))
    };
    let size = Size::new(number("cols")?, number("rows")?)?;
    let south_west = DVec2::new(number("west")?, number("south")?);
    let north_east = DVec2::new(number("east")?, number("north")?);
    let cell = (north_east - south_west) / DVec2::new(size.columns as f64, size.rows as f64);
    ensure!(
        cell.min_element() > 0.0,
        Format,
        "the grid's north and east must exceed its south and west"
    );
    let has_multiplier = header.contains_key("multiplier");
    let multiplier = if has_multiplier {
        number("multiplier")?
    } else {
        1.0
    };

    let null = NoData::of_words(header.get("null").copied());
    let is_users_text = |word: &Word| context.options.nodata.has_text(word.text);
    let value = |word: Word| match word {
        word if is_users_text(&word) => Ok(f64::NAN),
        word => Ok(multiplier * word.value(&null)?),
    };
    let cells = Cells::upright(size, south_west + cell / 2.0, cell, true);
    Ok(cells
        .gather_words(body, words(body, first_line), value, context)?
        .into())
}

/// In degrees, GRASS writes `45:30N`, and `45N`.
fn number_or_angle(value: &str) -> Option<f64> {
    let with_minutes = || {
        let (degrees, hemisphere) = value.split_at_checked(value.len().checked_sub(1)?)?;
        angle::parse(&format!("{degrees}:0{hemisphere}"))
    };
    let angle = || angle::parse(value).or_else(with_minutes);
    parse(value, Decimal::Point).or_else(|| Some(angle()?.degrees))
}
