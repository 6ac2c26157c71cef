//! `tripatch render`.

use super::flags::DataFlags;
use super::keyword_flags::KeywordFlags;
use super::load::ScenePart;
use super::terminal::Terminal;
use crate::Result;
use crate::page::options::{FigureOptions, SheetOptions, ViewOptions};
use crate::page::{PageFormat, Sweep};
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, ColourOptions};
use crate::write::format_of;
use clap::Args;
use std::path::PathBuf;
use tripatch_core::schemes::ParameterName;

#[derive(Args)]
pub struct Render {
    /// The figure to write: .png, .pdf or .svg
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Write an animated PNG in which this parameter runs over its range
    #[arg(long, value_name = "PARAMETER")]
    #[arg(value_parser = ParameterName::parse)]
    sweep: Option<ParameterName>,
    /// Frames in the animation
    #[arg(long, value_name = "N", default_value_t = 24, requires = "sweep")]
    frames: usize,
    #[command(flatten)]
    colours: KeywordFlags<ColourOptions>,
    #[command(flatten)]
    view: KeywordFlags<ViewOptions>,
    #[command(flatten)]
    sheet: KeywordFlags<SheetOptions>,
    #[command(flatten)]
    data: DataFlags,
}

impl Render {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        let format = format_of::<PageFormat>(&self.output)?;
        let frames = self.frames;
        let sweep = self.sweep.map(|swept| Sweep {
            parameter: swept.name,
            frames,
        });
        if let Some(sweep) = sweep {
            sweep.check(&self.output)?;
        }
        let reading = self.data.flags.reading();
        let mut scene = self
            .data
            .scene_read_with(reading, ScenePart::Whole, terminal)?;
        let figure = FigureOptions {
            colours: self.colours.0.value(),
            view: self.view.0.value(),
            sheet: self.sheet.0.value(),
        };
        terminal.notes(&figure.apply(&mut scene)?);
        let export = figure.export(&scene, format)?;

        let progress = &terminal.progress;
        let subject = export.build(&mut Builder::default(), &scene, progress)?;
        let built = &subject.built;
        terminal.notes(&built.notes());
        let fitted: Vec<_> = built
            .panes
            .iter()
            .map(|pane| pane.model.report().scheme)
            .collect();
        self.data.note_unused_by_auto(&scene, &fitted, terminal);

        let mut renderer = Renderer::new(Gpu::headless()?);
        if let Some(sweep) = sweep {
            return sweep.write(&self.output, export, &scene, &mut renderer, progress);
        }
        let printed = export.print(&subject, &mut renderer, progress)?;
        terminal.notes(&printed.notes);
        printed.page.write(&self.output)
    }
}
