//! A result's table, for a file or the clipboard.

use super::atomic;
use super::formats::{csv, latex};
use crate::Result;
use std::path::Path;
use tripatch_core::analysis::output::table::Table;

pub use super::formats::csv::table as as_csv;

named_enum! {
    /// A table's format, by its extension.
    TableFormat {
        Csv = "csv": "The table, at full precision",
        Tex = "tex": "The table for LaTeX, with the package booktabs",
    }
}

pub fn write(path: &Path, format: TableFormat, table: &Table) -> Result<()> {
    atomic::write(path, |out| match format {
        TableFormat::Csv => csv::table(out, table),
        TableFormat::Tex => latex::table(out, table),
    })
}

/// The printed columns, which a spreadsheet or a word processor pastes as cells.
pub fn tab_separated(table: &Table) -> String {
    let cell = |text: &String| csv::inert(&text.replace(['\t', '\n', '\r'], " "));
    let line = |row: &Vec<String>| row.iter().map(cell).collect::<Vec<_>>().join("\t") + "\n";
    table.printed_rows().iter().map(line).collect()
}
