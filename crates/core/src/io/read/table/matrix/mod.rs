//! A table that is a matrix of heights: x along its first row and y down its first column, or with
//! no headings at all.

mod shape;

use super::asides::Summary;
use super::line::{Delimiter, is_numeric};
use super::numbers::Notation;
use super::rows::Table;
use crate::io::read::formats::gatherer::{PointCollector, XYZ, check_count};
use crate::io::read::loaded::Loaded;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::progress::Progress;
use crate::text::count;
use crate::{Note, Result};
use shape::{Across, Shape};

/// What one thread has read.
#[derive(Default)]
struct Part {
    rows: Vec<MatrixRow>,
    summaries: Vec<u32>,
}

struct MatrixRow {
    y: Option<f64>,
    /// NaN where one is missing.
    heights: Vec<f64>,
}

impl Table {
    /// Whether it is to be read as one.
    pub fn is_matrix(&self, options: &ReadOptions) -> bool {
        let is_open = options.columns.is_empty() && options.purpose == Purpose::Data;
        options.matrix || (is_open && self.shows_itself_a_matrix())
    }

    pub(super) fn matrix(&self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let shape = self.matrix_shape();
        let decimal = self.common_mark(options)?;
        let number = |cells: &[&str], column: usize, line: u32| {
            let notation = Notation::plain(column, decimal);
            let found = self.number(cells, notation, &options.nodata, line);
            found.map(|number| number.unwrap_or(f64::NAN))
        };
        let first_line = self.layout.first_line;
        let xs: Vec<f64> = match &shape.across {
            Across::FirstRow(cells) => {
                let cells: Vec<_> = cells.iter().map(String::as_str).collect();
                let x = |column| number(&cells, column, first_line);
                (0..cells.len()).map(x).collect::<Result<_>>()?
            }
            Across::Header(xs) => xs.clone(),
            Across::Counted => (0..shape.columns.len()).map(|x| x as f64).collect(),
        };

        let parts = self.scan(progress, |part: &mut Part, line, cells| {
            let is_headings = line == first_line && matches!(shape.across, Across::FirstRow(_));
            if Summary::of(cells).is_some() && !is_headings {
                part.summaries.push(line);
            } else if !cells.is_empty() && !is_headings {
                self.check_matrix_row(cells, shape.columns.end, line)?;
                let y = shape.has_ys.then(|| number(cells, 0, line)).transpose()?;
                ensure!(
                    !y.is_some_and(f64::is_nan),
                    Format,
                    "line {line} has no y in its first column"
                );
                let heights = shape
                    .columns
                    .clone()
                    .map(|column| number(cells, column, line));
                let heights = heights.collect::<Result<_>>()?;
                part.rows.push(MatrixRow { y, heights });
            }
            Ok(())
        })?;
        let mut whole = Part::default();
        for part in parts {
            whole.rows.extend(part.rows);
            whole.summaries.extend(part.summaries);
        }

        let mut loaded = gather(&whole.rows, &xs, options)?;
        loaded
            .notes
            .insert(0, self.note_on_shape(&shape, whole.rows.len()));
        if options.columns.is_empty() {
            loaded.points.names = shape.names;
        }
        self.note_skipped_lines(&mut loaded, &whole.summaries);
        Ok(loaded)
    }

    fn note_on_shape(&self, shape: &Shape, rows: usize) -> Note {
        let x = match shape.across {
            Across::Counted => "counts its columns from 0",
            _ => "is in its first row",
        };
        let y = if shape.has_ys {
            "is in its first column"
        } else {
            "counts its rows from 0"
        };
        let rows = count(rows, "row");
        let columns = count(shape.columns.len(), "column");
        let text = format!("read as a matrix of {rows} and {columns}: x {x}, and y {y}");
        // A header may mean that the first column is y after all.
        if !self.layout.header.is_empty() && shape.columns.start == 0 {
            Note::warning(text + "; its header has no numbers for x")
        } else {
            Note::info(text)
        }
    }

    /// Between spaces, a short row does not say which of its numbers is the missing one.
    fn check_matrix_row(&self, cells: &[&str], width: usize, line: u32) -> Result<()> {
        let is_short = self.layout.delimiter == Delimiter::Spaces && cells.len() < width;
        let is_long = cells.get(width).is_some_and(|cell| is_numeric(cell));
        ensure!(
            !is_short && !is_long,
            Format,
            "line {line} has {} cells where the other rows of the matrix have {width}",
            cells.len()
        );
        Ok(())
    }
}

fn gather(rows: &[MatrixRow], xs: &[f64], options: &ReadOptions) -> Result<Loaded> {
    check_count((rows.len() * xs.len()) as u64, "the matrix")?;
    let mut gatherer = PointCollector::new(&XYZ, options)?;
    for (index, row) in rows.iter().enumerate() {
        let y = row.y.unwrap_or(index as f64);
        for (&x, &height) in xs.iter().zip(&row.heights) {
            gatherer.add(&[x, y, height]);
        }
    }
    Ok(gatherer.finish(["cell", "cells"]))
}
