//! Reads a ZMap Plus grid as its nodes.
//!
//! After comments behind `!`, the header is a list with commas, from `@NAME, GRID` to another `@`.
//! The values follow in fields of one width, column by column from the west, each from the north.

use super::Content;
use super::cells::{Cells, Size, Word};
use crate::io::read::NoData;
use crate::io::read::context::Context;
use crate::{Note, Result};
use glam::{DAffine2, DVec2};

/// GDAL writes the outer edges of its pixels where others give the outer nodes.
const BY_GDAL: [&str; 4] = ["!", "Created", "by", "GDAL."];

/// With their numbers, less comments and blank ones.
fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    let all = text.lines().zip(1..);
    all.filter(|(line, _)| !line.starts_with('!') && !line.trim().is_empty())
}

pub fn recognises(text: &str, _extension: &str) -> bool {
    lines(text).next().is_some_and(|(first, _)| {
        let kind = first.split(',').nth(1).unwrap_or_default();
        first.starts_with('@') && kind.trim().eq_ignore_ascii_case("GRID")
    })
}

struct Header {
    field_width: usize,
    nodata: NoData,
    size: Size,
    north_west: DVec2,
    south_east: DVec2,
}

impl Header {
    fn parse(lines: &[&str]) -> Result<Self> {
        let faulty = || error!(Format, "the ZMap grid's header cannot be read");
        let [_, layout, extent, ..] = lines else {
            return Err(faulty());
        };
        let layout: Vec<_> = layout.split(',').map(str::trim).collect();
        let [field_width, code, text_for_code, ..] = layout[..] else {
            return Err(faulty());
        };
        let extent = extent
            .split(',')
            .map_while(|field| field.trim().parse().ok());
        let [rows, columns, west, east, south, north] = extent.collect::<Vec<f64>>()[..] else {
            return Err(faulty());
        };
        let field_width = field_width.parse().ok().filter(|&width| width > 0);
        Ok(Self {
            field_width: field_width.ok_or_else(faulty)?,
            nodata: NoData::of_words([code, text_for_code]),
            size: Size::new(columns, rows)?,
            north_west: DVec2::new(west, north),
            south_east: DVec2::new(east, south),
        })
    }

    /// With the file's columns as the rows, since they come one after another.
    fn cells(&self, has_outer_edges: bool) -> Result<Cells> {
        let Size { columns, rows } = self.size;
        let margin = if has_outer_edges { 0.5 } else { 0.0 };
        let steps = DVec2::new(columns as f64, rows as f64) - 1.0 + 2.0 * margin;
        let step = (self.south_east - self.north_west) / steps;
        ensure!(
            step.is_finite() && step.x > 0.0 && step.y < 0.0,
            Format,
            "the ZMap grid's header spans no area"
        );
        let first = self.north_west + margin * step;
        Ok(Cells {
            size: Size {
                columns: rows,
                rows: columns,
            },
            to_map: DAffine2::from_cols(step.with_x(0.0), step.with_y(0.0), first),
            is_reversed: false,
        })
    }

    /// Numbers that fill their fields have no space between them.
    fn words<'a>(&self, text: &'a str, line: u32) -> Vec<Word<'a>> {
        let mut texts: Vec<_> = text.split_whitespace().collect();
        if texts
            .iter()
            .any(|word| word.len() > self.field_width && word.parse::<f64>().is_err())
        {
            let fields = text.trim_end().as_bytes().chunks(self.field_width);
            texts = fields
                .map(|field| str::from_utf8(field).unwrap_or(text).trim())
                .collect();
        }
        texts.into_iter().map(|text| Word { text, line }).collect()
    }
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let mut lines = lines(text);
    let mut heading = Vec::from_iter(lines.next().map(|(line, _)| line));
    let rest = lines.by_ref().map(|(line, _)| line);
    heading.extend(rest.take_while(|line| !line.starts_with('@')));
    let header = Header::parse(&heading)?;

    let mut comments = text.lines().take_while(|line| line.starts_with('!'));
    let has_outer_edges = comments.any(|line| line.split_whitespace().eq(BY_GDAL));
    let words = lines.flat_map(|(text, line)| header.words(text, line));
    let value = |word: Word| word.value(&header.nodata);
    let cells = header.cells(has_outer_edges)?;
    let mut loaded = cells.gather_words(text, words, value, context)?;
    if has_outer_edges {
        loaded.notes.push(Note::info(
            "GDAL wrote it, so its bounds were taken for the edges of cells, and not for nodes",
        ));
    }
    Ok(loaded.into())
}
