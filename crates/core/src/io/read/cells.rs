//! Reads the user's own triangles or tetrahedra: a table of indices into the rows of the data.
//!
//! The indices count from 0, through all rows of the data's file. So a row that was left out for
//! a missing value keeps its index, and the cells that use it are left out too.

use super::file::display;
use super::loaded::Loaded;
use super::nodata::NoData;
use super::source::with_table;
use super::table::{Notation, Table};
use crate::io::number::{Decimal, is_number, shown};
use crate::points::Row;
use crate::progress::Progress;
use crate::text::{count, excerpt};
use crate::{Note, Result};
use std::path::Path;

/// Cells of `corners` corners each. A note on those left out is added to `data`.
pub fn cells(path: &Path, corners: usize, data: &mut Loaded) -> Result<Vec<Vec<Row>>> {
    let rows = rows_by_index(data);
    let listed = with_table(path, |table| indices(table, corners, rows.len()))?;
    let whole: Vec<Vec<Row>> = listed
        .iter()
        .filter_map(|cell| cell.iter().map(|&index| rows[index]).collect())
        .collect();
    if whole.is_empty() {
        let fault = error!(Data, "every cell has a corner with a missing value");
        return Err(fault.within(display(path)));
    }
    if whole.len() < listed.len() {
        data.notes.push(Note::info(format!(
            "left out {} at rows with a missing value",
            count(listed.len() - whole.len(), "cell")
        )));
    }
    Ok(whole)
}

/// For each row of the data's file, the point that it became, if any.
fn rows_by_index(data: &Loaded) -> Vec<Option<Row>> {
    let line_of = |row: Row| data.points.lines.get(row.index()).copied().unwrap_or(0);
    let kept = data.points.rows().map(|row| (line_of(row), Some(row)));
    let dropped = data.dropped_lines.iter().map(|&line| (line, None));
    let mut by_line: Vec<_> = kept.chain(dropped).collect();
    by_line.sort_unstable();
    by_line.into_iter().map(|(_, row)| row).collect()
}

/// Each line's `corners` indices, all below `row_count`.
fn indices(table: &Table, corners: usize, row_count: usize) -> Result<Vec<Vec<usize>>> {
    let parts = table.scan(&Progress::default(), |part: &mut Vec<_>, line, words| {
        let words = without_remark(words, corners);
        if words.is_empty() {
            return Ok(());
        }
        ensure!(
            words.len() == corners,
            Format,
            "line {line} has {}, not {corners}",
            count(words.len(), "number")
        );
        let cell = (0..corners).map(|column| index(table, words, column, line, row_count));
        part.push(cell.collect::<Result<Vec<_>>>()?);
        Ok(())
    })?;
    Ok(parts.concat())
}

/// Text after the corners is ignored. A further number is not: the cells may be of another kind.
fn without_remark<'a>(mut words: &'a [&'a str], corners: usize) -> &'a [&'a str] {
    while let [rest @ .., last] = words
        && words.len() > corners
        && !is_number(last)
    {
        words = rest;
    }
    words
}

fn index(
    table: &Table,
    words: &[&str],
    column: usize,
    line: u32,
    row_count: usize,
) -> Result<usize> {
    let notation = Notation::plain(column, Some(Decimal::Point));
    match table
        .number(words, notation, &NoData::default(), line)
        .ok()
        .flatten()
    {
        Some(index) if index.fract() == 0.0 && (0.0..row_count as f64).contains(&index) => {
            Ok(index as usize)
        }
        _ => Err(error!(
            Data,
            "line {line}: '{}' is not a row of the data, which run from 0 to {}",
            excerpt(shown(words[column])),
            row_count.saturating_sub(1)
        )),
    }
}
