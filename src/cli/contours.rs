//! `tripatch contours`.

use super::flags::DataFlags;
use super::terminal::Terminal;
use super::values::{self, Numbers, choice};
use crate::Result;
use crate::write::contours::ContourFormat;
use crate::write::{self, format_of};
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::Quantity;
use tripatch_core::analysis::products::contours::Levels;

#[derive(Args)]
pub struct ContourCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The step between levels [default: a round one that gives about 16]
    #[arg(
        long,
        value_name = "STEP",
        allow_hyphen_values = true,
        conflicts_with = "levels"
    )]
    interval: Option<f64>,
    /// The levels themselves
    #[arg(long, value_name = "LIST", value_parser = values::numbers, allow_hyphen_values = true)]
    levels: Option<Numbers>,
    /// What the lines are levels of
    #[arg(long, value_parser = choice::<Quantity>(), default_value = "z")]
    field: Quantity,
    #[command(flatten)]
    data: DataFlags,
}

impl ContourCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        format_of::<ContourFormat>(&self.output)?;
        let scene = self.data.scene(terminal)?;
        let model = self.data.model(&scene, terminal)?;
        let levels = match &self.levels {
            Some(Numbers(levels)) => Levels::At(levels.clone()),
            None => Levels::Every(self.interval.or(scene.view.contour_interval)),
        };
        let note = write::contours::write(
            &self.output,
            &model,
            &scene.points,
            self.field,
            levels,
            &terminal.progress,
        )?;
        terminal.notes(&note);
        Ok(())
    }
}
