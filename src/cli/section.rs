//! `tripatch section`.

use super::flags::DataFlags;
use super::load::ScenePart;
use super::output_flags::OutputFlags;
use super::terminal::Terminal;
use super::values::choice;
use crate::Result;
use crate::scene::{Builder, Detail};
use crate::write::table::as_csv;
use clap::Args;
use tripatch_core::analysis::display::section::SectionField;
use tripatch_core::analysis::output::Output;
use tripatch_core::keyword::pair;

/// The surfaces are built as for the window, but are never drawn.
const UNSEEN: Detail = Detail {
    budget: 100,
    is_draft: false,
    focus: None,
};

#[derive(Args)]
pub struct SectionCommand {
    /// Where the line starts [default: as in the scene]
    #[arg(long, value_name = "X,Y", value_parser = pair, allow_hyphen_values = true, requires = "to")]
    from: Option<[f64; 2]>,
    /// Where it ends
    #[arg(long, value_name = "X,Y", value_parser = pair, allow_hyphen_values = true, requires = "from")]
    to: Option<[f64; 2]>,
    /// What to measure along it [default: z]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<SectionField>())]
    fields: Vec<SectionField>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    data: DataFlags,
}

impl SectionCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.output.check(&self.data)?;
        let reading = self.data.flags.reading();
        let mut scene = self
            .data
            .scene_read_with(reading, ScenePart::Whole, terminal)?;
        let given = self.from.zip(self.to).map(Into::into);
        let Some(line) = given.or(scene.view.section) else {
            return Err(error!(
                Argument,
                "give the ends of the line, as --from X,Y --to X,Y"
            ));
        };
        scene.view.overlays.clear();
        let lists = [&self.fields, &scene.view.studies.fields];
        let chosen = lists.into_iter().find(|fields| !fields.is_empty());
        let fields = chosen.map_or(&[SectionField::HEIGHT][..], Vec::as_slice);

        let progress = &terminal.progress;
        let built = Builder::default().build(&scene, UNSEEN, progress)?;
        terminal.notes(&built.notes());
        let profile = built.profile(line, fields, 0, progress)?;
        terminal.notes(&profile.notes());

        let output = Output::Profile(profile);
        if !self.output.has_files() {
            return terminal.print(|out| as_csv(out, &output.table()));
        }
        self.output.write(&output, terminal)
    }
}
