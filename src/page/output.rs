//! Writes a result as its table or as its chart, by the file's extension.

use super::{PageFormat, Sheet, chart};
use crate::scene::PageSetup;
use crate::write::format_of;
use crate::write::table::{self, TableFormat};
use crate::{Note, Result};
use std::path::Path;
use tripatch_core::analysis::output::Output;
use tripatch_core::types::Named;

#[derive(Clone, Copy, PartialEq)]
pub enum OutputFormat {
    Chart(PageFormat),
    Table(TableFormat),
}

impl Named for OutputFormat {
    const ALL: &'static [Self] = &[
        Self::Chart(PageFormat::Pdf),
        Self::Chart(PageFormat::Svg),
        Self::Chart(PageFormat::Png),
        Self::Table(TableFormat::Csv),
        Self::Table(TableFormat::Tex),
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Chart(format) => format.name(),
            Self::Table(format) => format.name(),
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Chart(format) => format.help(),
            Self::Table(format) => format.help(),
        }
    }
}

impl OutputFormat {
    /// A profile has hundreds of rows, whose coordinates need all their digits.
    pub fn suits(self, output: &Output) -> bool {
        self != Self::Table(TableFormat::Tex) || !matches!(output, Output::Profile(_))
    }
}

/// Returns the notes on the page.
pub fn write(path: &Path, output: &Output, setup: &PageSetup, sheet: Sheet) -> Result<Vec<Note>> {
    let format: OutputFormat = format_of(path)?;
    ensure!(
        format.suits(output),
        Unsupported,
        "a profile is too long for a LaTeX table; write it as .csv"
    );
    match format {
        OutputFormat::Table(format) => {
            table::write(path, format, &output.table())?;
            Ok(Vec::new())
        }
        OutputFormat::Chart(_) => {
            let printed = chart::print(output.chart(), setup, sheet)?;
            printed.page.write(path)?;
            Ok(printed.notes)
        }
    }
}
