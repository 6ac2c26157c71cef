//! `tripatch points`.

use super::flags::DataFlags;
use super::load::ScenePart;
use super::terminal::Terminal;
use crate::Result;
use crate::scene::{Overlay, Scene};
use crate::write::{self, atomic, format_of};
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::measure::validation::Validation;
use tripatch_core::io::ReadOptions;

named_enum! {
    /// What `points` writes, by its extension.
    PointsFormat {
        Csv = "csv": "A table",
        Scene = "tripatch": "A scene",
    }
}

#[derive(Args)]
pub struct PointsCommand {
    /// The file to write: .csv or .tripatch
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Add a column with each point's value minus the fit without it
    #[arg(long)]
    residuals: bool,
    #[command(flatten)]
    data: DataFlags,
}

impl PointsCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        let format = format_of(&self.output)?;
        if format == PointsFormat::Csv {
            self.data.refuse_survey("a table of points")?;
        }
        let reading = ReadOptions {
            keeps_extras: true,
            ..self.data.flags.reading()
        };
        let mut scene = self
            .data
            .scene_read_with(reading, ScenePart::Whole, terminal)?;
        scene.points.validate()?;
        match format {
            PointsFormat::Scene => {
                scene.view.set(Overlay::Residuals, self.residuals);
                scene.validate()?;
                atomic::write(&self.output, |out| scene.write(out))
            }
            PointsFormat::Csv if self.residuals => {
                let residuals = self.residuals_by_row(&scene, terminal)?;
                write::points::write(&self.output, &scene, Some(&residuals))
            }
            PointsFormat::Csv => write::points::write(&self.output, &scene, None),
        }
    }

    fn residuals_by_row(&self, scene: &Scene, terminal: &Terminal) -> Result<Vec<f64>> {
        let model = self.data.model(scene, terminal)?;
        let data = model.data();
        terminal.notes(&Validation::note(&data));
        let validation = Validation::complete(&data, &terminal.progress)?;
        let by_vertex = validation.residuals(&model.report().fit, &terminal.progress)?;
        Ok(data.by_row(&by_vertex))
    }
}
