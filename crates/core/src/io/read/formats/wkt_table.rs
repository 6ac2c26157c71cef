//! Reads a table with a column of geometries in well-known text, such as `POINT (412000 5623000)`.
//! QGIS, GDAL and PostGIS export these.

use super::Content;
use super::features::{Feature, Features, Part, Shape};
use crate::Result;
use crate::io::read::context::Context;
use crate::io::read::system::System;
use crate::io::read::table::{names_both_axes, quoted};
use crate::text::excerpt;
use csv::StringRecord;
use glam::DVec3;

const SHAPES: [&str; 3] = ["POINT", "LINESTRING", "POLYGON"];
const DELIMITERS: [u8; 4] = *b",;\t|";
/// A geometry must show within so many records, and start within so many bytes.
const OPENING_RECORDS: usize = 20;
const OPENING_BYTES: usize = 1 << 16;

struct Layout {
    delimiter: u8,
    /// That of the geometries.
    column: usize,
    width: usize,
    /// The record at which the rows begin, from 0.
    first: usize,
    header: Option<StringRecord>,
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::Result<StringRecord>> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .delimiter(delimiter);
    builder.from_reader(text.as_bytes()).into_records()
}

/// `None` too if the table has columns x and y of its own, which then serve.
fn layout(text: &str) -> Option<Layout> {
    let opening = text[..text.floor_char_boundary(OPENING_BYTES)].to_ascii_uppercase();
    if !SHAPES.iter().any(|word| opening.contains(word)) {
        return None;
    }
    let with = |delimiter| {
        let opening: Vec<_> = records(text, delimiter)
            .take(OPENING_RECORDS)
            .flatten()
            .collect();
        let column_in =
            |record: &StringRecord| record.iter().position(|cell| geometry(cell).is_some());
        let first = opening
            .iter()
            .position(|record| column_in(record).is_some())?;
        let column = column_in(&opening[first])?;
        let width = opening[first].len();
        // Above it may be titles, and rows whose geometry is missing or faulty.
        let first = opening[..first]
            .iter()
            .position(|record| record.get(column).is_some_and(is_meant_as_geometry))
            .unwrap_or(first);
        let is_full = |record: &StringRecord| record.len() == width && !record[column].is_empty();
        // One with numbers is rather a row, unless none has only names: columns may be years.
        let has_only_names = |record: &StringRecord| {
            is_full(record) && record.iter().all(|cell| cell.parse::<f64>().is_err())
        };
        let above = || opening[..first].iter();
        let header = above()
            .rposition(has_only_names)
            .or_else(|| above().rposition(is_full));
        Some(Layout {
            delimiter,
            column,
            width,
            first: header.map_or(first, |header| header + 1),
            header: header.map(|header| opening[header].clone()),
        })
    };
    let best = DELIMITERS
        .into_iter()
        .filter_map(with)
        .max_by_key(|layout| layout.width)?;
    (!names_both_axes(best.header.iter().flatten())).then_some(best)
}

/// A shape's name with EMPTY or with numbers in brackets. A heading such as `Point (WGS 84)` is none.
fn is_meant_as_geometry(cell: &str) -> bool {
    let cell = cell.to_ascii_uppercase();
    let opens_on_number = cell.split('(').skip(1).any(|rest| {
        rest.trim_start()
            .starts_with(|letter: char| letter.is_ascii_digit() || "-−.".contains(letter))
    });
    SHAPES.iter().any(|shape| cell.contains(shape)) && (opens_on_number || cell.ends_with(" EMPTY"))
}

pub fn recognises(text: &str, _extension: &str) -> bool {
    layout(text).is_some()
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let Some(Layout {
        delimiter,
        column,
        width,
        first,
        header,
    }) = layout(text)
    else {
        return Ok(Content::Text(text.to_owned()));
    };
    let others = || (0..width).filter(|&other| other != column);
    let name = |column: usize| match &header {
        Some(header) => header[column].to_owned(),
        None => format!("column {}", column + 1),
    };
    let mut features = Features {
        names: others().map(name).collect(),
        ..Features::default()
    };
    let mut srid = None;
    for record in records(text, delimiter).skip(first) {
        let record = record.map_err(|cause| error!(Format, "{cause}"))?;
        let line = record.position().map_or(0, csv::Position::line);
        if features.list.is_empty() {
            features.lines_above = line.saturating_sub(1) as usize;
        }
        let cell = |column| record.get(column).unwrap_or_default();
        let parts = match geometry(cell(column)) {
            Some(geometry) => {
                srid = srid.or(geometry.srid);
                geometry.parts
            }
            None if cell(column).is_empty() || cell(column).ends_with("EMPTY") => Vec::new(),
            None => {
                let cell = excerpt(cell(column));
                return Err(error!(
                    Format,
                    "line {line}: '{cell}' is no geometry in well-known text"
                ));
            }
        };
        ensure!(
            record.iter().skip(width).all(str::is_empty),
            Format,
            "line {line} has {} cells where the other rows have {width}",
            record.len()
        );
        let attributes = others().map(|other| quoted(cell(other))).collect();
        features.list.push(Feature {
            parts,
            attributes,
            ..Feature::default()
        });
        context.progress.check()?;
    }
    features.system = match srid {
        Some(code) => System::named(&code.to_string()),
        None => context.prj(),
    };
    Ok(Content::Features(features))
}

struct Geometry {
    /// PostGIS puts the EPSG code first.
    srid: Option<u16>,
    parts: Vec<Part>,
}

/// The innermost brackets hold the corners, whatever the type.
fn geometry(cell: &str) -> Option<Geometry> {
    let (head, body) = cell.split_at(cell.find('(')?);
    let head = head.to_ascii_uppercase().replace(' ', "");
    let (prefix, kind) = head.split_once(';').unwrap_or(("", &head));
    let kind = kind.strip_prefix("MULTI").unwrap_or(kind);
    let shape = match kind.trim_end_matches(['Z', 'M']) {
        "POINT" => Shape::Points,
        "LINESTRING" => Shape::Line,
        "POLYGON" => Shape::Ring,
        _ => return None,
    };
    if !body.ends_with(')') || body.matches('(').count() != body.matches(')').count() {
        return None;
    }
    // With M alone, the third number is a measure.
    let has_z = !kind.ends_with('M') || kind.ends_with("ZM");
    let corner = |text: &str| {
        let numbers = text.split_whitespace().map(|word| word.parse().ok());
        match numbers.collect::<Option<Vec<f64>>>()?[..] {
            [x, y, z, ..] if has_z => Some(DVec3::new(x, y, z)),
            [x, y, ..] => Some(DVec3::new(x, y, f64::NAN)),
            _ => None,
        }
    };
    let lists = body.split('(').filter_map(|rest| rest.split_once(')'));
    let part = |(list, _): (&str, &str)| {
        let corners = list.split(',').map(corner).collect::<Option<_>>()?;
        Some(Part { shape, corners })
    };
    Some(Geometry {
        srid: prefix
            .strip_prefix("SRID=")
            .and_then(|code| code.parse().ok()),
        parts: lists.map(part).collect::<Option<_>>()?,
    })
}
