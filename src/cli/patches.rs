//! `tripatch patches`.

use super::flags::DataFlags;
use super::terminal::Terminal;
use crate::write::patches::{PatchFormat, stated_unit};
use crate::write::{self, format_of};
use crate::{Note, Result};
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::points::LengthUnit;

#[derive(Args)]
pub struct PatchesCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The largest error in height, for a scheme that is not polynomial [default: 1e-4 of the heights' range]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// The unit of x and y, such as mm, m, in or ft, which STEP records [default: the data's, or else mm]
    #[arg(long)]
    unit: Option<LengthUnit>,
    #[command(flatten)]
    data: DataFlags,
}

impl PatchesCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        format_of::<PatchFormat>(&self.output)?;
        let scene = self.data.scene(terminal)?;
        let model = self.data.model(&scene, terminal)?;

        let progress = &terminal.progress;
        let saved = scene.view.patches;
        let tolerance = self.tolerance.or(saved.tolerance);
        let export = PatchExport::of(model.for_patches()?, tolerance, progress)?;
        let unit = self
            .unit
            .or(saved.unit)
            .or_else(|| stated_unit(&scene.points));
        let note = write::patches::write(&self.output, &export, unit, progress)?;
        terminal.note(&Note::info(export.summary()));
        terminal.notes(export.warning().iter().chain(&note));
        Ok(())
    }
}
