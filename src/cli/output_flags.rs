//! The flags of a command whose result is a table and a chart.

use super::flags::DataFlags;
use super::keyword_flags::KeywordFlags;
use super::terminal::Terminal;
use crate::Result;
use crate::page::options::SheetOptions;
use crate::page::output::OutputFormat;
use crate::write::format_of;
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::output::Output;

#[derive(Args)]
pub struct OutputFlags {
    /// Write the table as .csv or .tex, or the chart as .pdf, .svg or .png; may be given again
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    #[command(flatten)]
    sheet: KeywordFlags<SheetOptions>,
}

impl OutputFlags {
    pub fn has_files(&self) -> bool {
        !self.output.is_empty()
    }

    /// Before any work is done.
    pub fn check(&self, data: &DataFlags) -> Result<()> {
        ensure!(
            self.has_files() || self.sheet.0.is_empty(),
            Argument,
            "the flags of the page need a file to write: give -o"
        );
        for path in &self.output {
            data.check_output(path)?;
            format_of::<OutputFormat>(path)?;
        }
        Ok(())
    }

    pub fn write(&self, output: &Output, terminal: &Terminal) -> Result<()> {
        let sheet = self.sheet.0.value();
        for path in &self.output {
            terminal.notes(&sheet.write(path, output.clone())?);
        }
        Ok(())
    }
}
