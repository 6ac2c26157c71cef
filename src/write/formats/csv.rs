//! Comma-separated values.

use super::raster::{FirstRow, Raster};
use std::fmt::Write as _;
use std::io::{self, Write};
use tripatch_core::analysis::output::table::{Cell, Table};
use tripatch_core::io::number::{is_missing, is_number};
use tripatch_core::text::{Exact, rounded};

/// A line for each node: its coordinates, then its value.
pub fn grid(out: &mut dyn Write, raster: &Raster) -> io::Result<()> {
    let dimension = raster.grid.counts().len();
    let axes = ["x", "y", "z"][..dimension].join(",");
    writeln!(out, "{axes},{}", raster.field)?;
    raster.write_nodes(out, FirstRow::South, |text, index| {
        for &coordinate in &raster.grid.node(index).to_array()[..dimension] {
            write!(text, "{},", Exact(coordinate))?;
        }
        writeln!(text, "{}", Exact(raster.values[index]))
    })
}

/// A first line with each x, and then a line for each y. A node with no value has an empty cell.
pub fn matrix(out: &mut dyn Write, raster: &Raster, corner: &str) -> io::Result<()> {
    let grid = raster.grid;
    let width = grid.counts()[0];
    write!(out, "{}", text_cell(corner))?;
    for column in 0..width {
        write!(out, ",{}", Exact(rounded(grid.coordinate(0, column), 15)))?;
    }
    raster.write_nodes(out, FirstRow::South, |text, index| {
        if index.is_multiple_of(width) {
            write!(text, "\n{}", Exact(rounded(grid.node(index).y, 15)))?;
        }
        write!(text, ",{}", number_cell(raster.values[index]))
    })?;
    writeln!(out)
}

/// Every column, at full precision. A number that is missing is NaN.
pub fn table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let keys: Vec<_> = table
        .headings
        .iter()
        .map(|heading| text_cell(&heading.key))
        .collect();
    writeln!(out, "{}", keys.join(","))?;
    let written = |cell: &Cell| match cell.number() {
        Some(number) => Exact(number).to_string(),
        None => text_cell(&cell.printed()),
    };
    for row in &table.rows {
        writeln!(
            out,
            "{}",
            row.iter().map(written).collect::<Vec<_>>().join(",")
        )?;
    }
    Ok(())
}

/// Empty for NaN.
pub fn number_cell(number: f64) -> String {
    if number.is_nan() {
        String::new()
    } else {
        Exact(number).to_string()
    }
}

/// The user's text as one cell, in quotes if it needs them.
pub fn text_cell(text: &str) -> String {
    let text = inert(text);
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// A spreadsheet would run text that starts like a formula; an apostrophe keeps it text.
pub fn inert(text: &str) -> String {
    let starts_like_formula = text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    if starts_like_formula && !is_number(text) && !is_missing(text) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}
