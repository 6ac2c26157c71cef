//! A table that is a matrix of heights: x along its first row and y down its first column, or with
//! no headings at all.

use super::asides::Summary;
use super::line::{Delimiter, is_numeric};
use super::numbers::Notation;
use super::profile::rough_number;
use super::rows::Table;
use crate::io::number::{is_missing, shown};
use crate::io::read::formats::gatherer::{Gatherer, XYZ, check_count};
use crate::io::read::loaded::Loaded;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::math::span;
use crate::progress::Progress;
use crate::text::count;
use crate::{Note, Result};

/// With fewer headings, the first row of a plain table could pass for them.
const FEWEST_HEADINGS: usize = 3;
/// What parts the two names in a corner such as `load/rpm`.
const CORNER_MARKS: [char; 2] = ['/', '\\'];

/// The first row of a matrix that has headings.
struct Headings<'a> {
    corner: String,
    cells: &'a [String],
}

/// What one thread has read.
#[derive(Default)]
struct Part {
    rows: Vec<MatrixRow>,
    summaries: Vec<u32>,
}

struct MatrixRow {
    line: u32,
    /// NaN where one is missing.
    numbers: Vec<f64>,
}

impl Table {
    /// Whether it is to be read as one.
    pub fn is_matrix(&self, options: &ReadOptions) -> bool {
        let is_open = options.columns.is_empty() && options.purpose == Purpose::Data;
        options.matrix || (is_open && self.shows_itself_a_matrix())
    }

    /// The columns up to the last that holds numbers.
    fn matrix_width(&self) -> usize {
        let last = self
            .profiles
            .iter()
            .rposition(|profile| profile.is_numeric());
        last.map_or(0, |last| last + 1)
    }

    /// Those after a corner that is no number. Between spaces, a blank corner takes no cell.
    fn headings_after_corner(&self) -> Option<Headings<'_>> {
        let first = self.layout.sample.first()?;
        let end = first.iter().rposition(|cell| !cell.is_empty())? + 1;
        let start = end.checked_sub(self.matrix_width().checked_sub(1)?)?;
        let (corner, cells) = first[..end].split_at(start);
        let is_in_place = start == 1 || self.layout.delimiter == Delimiter::Spaces;
        let is_corner = is_in_place && !corner.iter().any(|cell| is_numeric(cell));
        (is_corner && cells.iter().all(|cell| is_numeric(cell))).then(|| Headings {
            corner: corner.join(" "),
            cells,
        })
    }

    /// Some programs fill the corner with 0, or with the number of columns.
    fn headings_after_number(&self) -> Option<Headings<'_>> {
        let (corner, cells) = self
            .layout
            .sample
            .first()?
            .get(..self.matrix_width())?
            .split_first()?;
        let is_filler = [0.0, cells.len() as f64].contains(&rough_number(corner)?);
        let corner = String::new();
        Some(Headings { corner, cells }).filter(|headings| is_filler && self.bears_out(headings))
    }

    /// Headings such as `1000 rpm` or `X2.5`, after a corner that has no number.
    fn headings_in_header(&self) -> Option<Vec<f64>> {
        let number_in = |name: &String| {
            let is_part = |letter: char| letter.is_ascii_digit() || letter == '-';
            rough_number(name.trim_matches(|letter| !is_part(letter)))
        };
        let (corner, names) = self
            .layout
            .header
            .get(..self.matrix_width())?
            .split_first()?;
        let has_ys = number_in(corner).is_none() && self.profiles[0].is_numeric();
        has_ys.then(|| names.iter().map(number_in).collect())?
    }

    fn shows_itself_a_matrix(&self) -> bool {
        self.headings_after_corner().is_some_and(|headings| {
            let fewest = if headings.corner.contains(CORNER_MARKS) {
                2
            } else {
                FEWEST_HEADINGS
            };
            let names = self.layout.header.iter().map(String::as_str);
            !super::names::names_both_axes(names)
                && headings.cells.len() >= fewest
                && self.bears_out(&headings)
        })
    }

    /// Whether both kinds of heading run one way, and the first row is unlike the rows under it.
    fn bears_out(&self, headings: &Headings) -> bool {
        let below = &self.layout.sample[1..];
        let column = |column: usize| below.iter().map(move |row| rough_number(row.get(column)?));
        let across: Option<Vec<_>> = headings
            .cells
            .iter()
            .map(|cell| rough_number(cell))
            .collect();
        let down: Option<Vec<_>> = column(0).collect();
        let (Some(across), Some(down)) = (across, down) else {
            return false;
        };
        let runs_one_way = |numbers: &[f64]| {
            numbers.len() >= 2
                && (numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b))
        };
        let is_like_its_column = |&(index, &heading): &(usize, &f64)| {
            let [low, high] = span(column(index + 1).flatten());
            let margin = (high - low) + 0.05 * high.abs();
            (low - margin..=high + margin).contains(&heading)
        };
        let alike = across.iter().enumerate().filter(is_like_its_column).count();
        runs_one_way(&across) && runs_one_way(&down) && 2 * alike <= across.len()
    }

    pub(super) fn matrix(&self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let headings = self
            .headings_after_corner()
            .or_else(|| self.headings_after_number());
        let decimal = self.common_mark(options)?;
        let number = |cells: &[&str], column: usize, line: u32| -> Result<f64> {
            let notation = Notation {
                column,
                decimal,
                takes_angles: false,
            };
            Ok(self
                .number(cells, notation, &options.nodata, line)?
                .unwrap_or(f64::NAN))
        };
        let first_line = self.layout.first_line;
        let xs = headings.as_ref().map(|headings| {
            let cells: Vec<_> = headings.cells.iter().map(String::as_str).collect();
            (0..cells.len())
                .map(|column| number(&cells, column, first_line))
                .collect::<Result<_>>()
        });
        let has_heading_row = xs.is_some();
        let xs: Option<Vec<f64>> = xs.transpose()?.or_else(|| self.headings_in_header());

        // R and pandas leave the name above their rows' labels blank.
        let is_nameless = self.layout.header.first().is_some_and(String::is_empty);
        let has_ys = xs.is_some() || (is_nameless && self.profiles[0].is_numeric());
        let first_column = usize::from(!has_ys && !self.profiles[0].is_numeric());
        let width = self.matrix_width();
        let parts = self.scan(progress, |part: &mut Part, line, cells| {
            if cells.is_empty() || (has_heading_row && line == first_line) {
                return Ok(());
            }
            if Summary::of(cells).is_some() {
                part.summaries.push(line);
                return Ok(());
            }
            self.check_matrix_row(cells, width, line)?;
            let numbers = (first_column..width).map(|column| number(cells, column, line));
            let numbers = numbers.collect::<Result<_>>()?;
            part.rows.push(MatrixRow { line, numbers });
            Ok(())
        })?;

        let summaries: Vec<_> = parts
            .iter()
            .flat_map(|part| &part.summaries)
            .copied()
            .collect();
        let rows: Vec<_> = parts.into_iter().flat_map(|part| part.rows).collect();
        let columns = width.saturating_sub(first_column + usize::from(has_ys));
        check_count((rows.len() * columns) as u64, "the matrix")?;
        let mut loaded = gather(&rows, xs.as_deref(), has_ys, options)?;
        if let Some((of_rows, of_columns)) = headings
            .as_ref()
            .and_then(|headings| headings.corner.split_once(CORNER_MARKS))
            && options.columns.is_empty()
        {
            loaded.points.names = [of_columns, of_rows]
                .map(|name| shown(name).trim().to_owned())
                .into();
        }
        let x = if xs.is_some() {
            "is in its first row"
        } else {
            "counts its columns from 0"
        };
        let y = if has_ys {
            "is in its first column"
        } else {
            "counts its rows from 0 at the top"
        };
        let size = format!(
            "{} and {}",
            count(rows.len(), "row"),
            count(columns, "column")
        );
        let note = format!("read as a matrix of {size}: x {x}, and y {y}");
        // Its header may mean that the first column is y after all.
        let is_unsure = !self.layout.header.is_empty() && !has_ys && first_column == 0;
        let note = if is_unsure {
            Note::warning(note + "; its header has no numbers for x")
        } else {
            Note::info(note)
        };
        loaded.notes.insert(0, note);
        self.note_skipped_lines(&mut loaded, &summaries);
        Ok(loaded)
    }

    /// Between spaces, a short row does not say which of its numbers is the missing one.
    fn check_matrix_row(&self, cells: &[&str], width: usize, line: u32) -> Result<()> {
        let is_short = self.layout.delimiter == Delimiter::Spaces && cells.len() < width;
        let is_long = cells
            .get(width)
            .is_some_and(|cell| !is_missing(cell) && is_numeric(cell));
        ensure!(
            !is_short && !is_long,
            Format,
            "line {line} has {} cells where the other rows of the matrix have {width}",
            cells.len()
        );
        Ok(())
    }
}

fn gather(
    rows: &[MatrixRow],
    xs: Option<&[f64]>,
    has_ys: bool,
    options: &ReadOptions,
) -> Result<Loaded> {
    let mut gatherer = Gatherer::new(&XYZ, options)?;
    for (index, MatrixRow { line, numbers }) in rows.iter().enumerate() {
        let (y, heights) = match numbers.split_first() {
            Some((&y, heights)) if has_ys => (y, heights),
            _ => (index as f64, &numbers[..]),
        };
        ensure!(
            !y.is_nan(),
            Format,
            "line {line} of the matrix has no y in its first column"
        );
        for (column, &height) in heights.iter().enumerate() {
            gatherer.add(&[xs.map_or(column as f64, |xs| xs[column]), y, height]);
        }
    }
    Ok(gatherer.finish(["cell", "cells"]))
}
