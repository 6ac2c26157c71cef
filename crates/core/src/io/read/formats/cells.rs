//! What the formats of grids share: where the cells lie, and their values as text.

use super::gatherer::{PointCollector, XYZ, check_count};
use super::metadata::Metadata;
use crate::io::number::{Decimal, is_missing, parse};
use crate::io::read::NoData;
use crate::io::read::context::Context;
use crate::io::read::loaded::Loaded;
use crate::text::excerpt;
use crate::{Error, Result};
use glam::{DAffine2, DVec2};

/// How many cells are read between two looks at the progress.
const BATCH: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    pub fn new(columns: f64, rows: f64) -> Result<Self> {
        let is_count = |count: f64| count >= 1.0 && count.fract() == 0.0;
        let grid = format!("a grid of {columns} by {rows}");
        ensure!(
            is_count(columns) && is_count(rows),
            Format,
            "{grid} has no cells"
        );
        check_count((columns * rows) as u64, &grid)?;
        Ok(Self {
            columns: columns as usize,
            rows: rows as usize,
        })
    }

    pub fn count(self) -> usize {
        self.columns * self.rows
    }

    pub fn cut_short(self, seen: usize) -> Error {
        let Self { columns, rows } = self;
        error!(
            Format,
            "the grid ends after {seen} of its {columns} by {rows} values"
        )
    }
}

pub struct Cells {
    pub size: Size,
    /// From a cell's column and row to its centre.
    pub to_map: DAffine2,
    /// Whether the file's first row is the last in `to_map`.
    pub is_reversed: bool,
}

impl Cells {
    /// Upright cells, from the centre of that with the least x and y.
    pub fn upright(size: Size, south_west: DVec2, cell: DVec2, starts_in_north: bool) -> Self {
        Self {
            size,
            to_map: DAffine2::from_translation(south_west) * DAffine2::from_scale(cell),
            is_reversed: starts_in_north,
        }
    }

    /// The centres with their `values`, which come row by row and are NaN for no data.
    pub fn gather(
        &self,
        values: impl Iterator<Item = Result<f64>>,
        context: Context,
    ) -> Result<Loaded> {
        let mut metadata = Metadata::beside(context)?;
        metadata.system = context.prj().or_else(|| metadata.system);
        self.gather_with(values, metadata, context)
    }

    /// The same for a format that has metadata of its own.
    pub fn gather_with(
        &self,
        mut values: impl Iterator<Item = Result<f64>>,
        metadata: Metadata,
        context: Context,
    ) -> Result<Loaded> {
        let Size { columns, rows } = self.size;
        let mut gatherer = PointCollector::new(&XYZ, context.options)?;
        context
            .progress
            .stage("Reading", self.size.count() / BATCH)?;
        for index in 0..self.size.count() {
            let stored = values.next().ok_or_else(|| self.size.cut_short(index))??;
            let value = metadata.height(stored);
            let row = index / columns;
            let row = if self.is_reversed {
                rows - 1 - row
            } else {
                row
            };
            let place = DVec2::new((index % columns) as f64, row as f64);
            gatherer.add(&self.to_map.transform_point2(place).extend(value).to_array());
            if (index + 1).is_multiple_of(BATCH) {
                context.progress.step()?;
            }
        }
        let mut loaded = gatherer.finish(["cell", "cells"]);
        loaded.notes.extend(metadata.note_on_scale());
        loaded.notes.extend(metadata.notes);
        loaded.state_units(metadata.units);
        loaded.system = metadata.system;
        Ok(loaded)
    }

    /// The same from the rest of a text, where line breaks mean nothing. `value` makes a word's.
    pub fn gather_words<'a>(
        &self,
        text: &str,
        mut words: impl Iterator<Item = Word<'a>>,
        value: impl Fn(Word) -> Result<f64>,
        context: Context,
    ) -> Result<Loaded> {
        // Each value takes a digit and a space.
        if self.size.count() > text.len().div_ceil(2) {
            return Err(self.size.cut_short(words.count()));
        }
        let loaded = self.gather(words.by_ref().map(value), context)?;
        if let Some(Word { line, .. }) = words.next() {
            let Size { columns, rows } = self.size;
            return Err(error!(
                Format,
                "line {line}: the grid has more than its {columns} by {rows} values"
            ));
        }
        Ok(loaded)
    }
}

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub line: u32,
}

/// `text` starts on the line with this number.
pub fn words(text: &str, first_line: u32) -> impl Iterator<Item = Word<'_>> {
    let lines = text.split('\n').zip(first_line..);
    lines.flat_map(|(text, line)| text.split_whitespace().map(move |text| Word { text, line }))
}

impl Word<'_> {
    /// NaN for a missing value. A comma is a decimal mark, since grids do not group thousands.
    pub fn number(&self) -> Result<f64> {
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

    /// The same for a cell, which may hold a code for no data.
    pub fn value(&self, nodata: &NoData) -> Result<f64> {
        match self.number() {
            Ok(number) if nodata.has_number(number) => Ok(f64::NAN),
            Err(_) if nodata.has_text(self.text) => Ok(f64::NAN),
            other => other,
        }
    }
}
