//! `tripatch mesh`.

use super::flags::DataFlags;
use super::keyword_flags::KeywordFlags;
use super::terminal::Terminal;
use crate::Result;
use crate::render::colormap::Scale;
use crate::scene::ColourOptions;
use crate::write::mesh::{MeshFormat, MeshOptions};
use crate::write::{self, format_of};
use clap::Args;
use std::path::PathBuf;
use tripatch_core::analysis::Quantity;

#[derive(Args)]
pub struct MeshCommand {
    /// The file to write; its extension is the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Steps along each edge of the mesh [default: enough for about 200,000 triangles]
    #[arg(long, value_name = "N")]
    steps: Option<usize>,
    /// Add walls and a floor, so that it encloses a solid
    #[arg(long)]
    solid: bool,
    /// The value on a volume's isosurface [default: the mean of the data]
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    level: Option<f64>,
    #[command(flatten)]
    colours: KeywordFlags<ColourOptions>,
    #[command(flatten)]
    data: DataFlags,
}

impl MeshCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        format_of::<MeshFormat>(&self.output)?;
        let colours = self.colours.0.value();
        ensure!(
            !colours.has_several_plots(),
            Argument,
            "a mesh has one plot"
        );
        let mut scene = self.data.scene(terminal)?;
        colours.apply(&mut scene)?;
        ensure!(
            !scene.panes[0].shows_cardinal(),
            Unsupported,
            "mesh writes the fitted surface, and not a cardinal function; choose another --plot"
        );
        let model = self.data.model(&scene, terminal)?;

        let plot = scene.panes[0].plot;
        let options = MeshOptions {
            plot,
            steps: self.steps,
            solid: self.solid,
            level: self.level.or(scene.view.level),
            range: scene.view.ranges.get(&plot).copied(),
        };
        let map = scene.view.colormap(plot);
        let scale = |range| Scale::linear(map, range).with_norm(scene.view.norm(plot), 0.0);
        let colour = |range, value| scale(range).bytes(value);
        let note = write::mesh::write(&self.output, &model, options, colour, &terminal.progress)?;
        terminal.notes(&note);
        terminal.notes(&plot.quantity(scene.kind()).and_then(Quantity::note));
        Ok(())
    }
}
