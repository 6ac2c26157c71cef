//! A figure from keyword arguments. They are the flags of `tripatch render`, so the two cannot drift
//! apart.

use super::{Job, Recipe};
use crate::cli::figure_flags::FigureFlags;
use crate::page::PageFormat;
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Plot};
use crate::write::{atomic, format_of};
use crate::{Error, Note, Result};
use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use std::path::Path;

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Keywords {
    #[command(flatten)]
    flags: FigureFlags,
}

pub struct Figure {
    /// Each a keyword with its value as text, or with none if it is a switch.
    pub keywords: Vec<(String, Option<String>)>,
    /// The names of the axes. They pass the flag by, since that would split one at a comma.
    pub labels: [String; 3],
    /// Further schemes, each in a pane of its own.
    pub beside: Vec<String>,
}

impl Figure {
    /// Returns the notes on the page. Those on the fit are known already.
    pub fn write(&self, recipe: &Recipe, path: &Path, job: &Job) -> Result<Vec<Note>> {
        let format = format_of::<PageFormat>(path).map_err(|cause| cause.within("path"))?;
        let flags = self.flags()?;
        atomic::check(path)?;
        let mut scene = recipe.scene(&self.beside, Plot::Height)?;
        scene.view.page.labels.clone_from(&self.labels);
        let mut notes = flags.apply(&mut scene)?;

        let export = flags.export(&scene, format)?;
        let subject = export.build(&mut Builder::default(), &scene, &job.0)?;
        notes.extend(subject.built.notes());
        let mut renderer = Renderer::new(Gpu::headless()?);
        let printed = export.print(&subject, &mut renderer, &job.0)?;
        printed.page.write(path)?;
        notes.extend(printed.notes);
        Ok(notes)
    }

    fn flags(&self) -> Result<FigureFlags> {
        let word = |(keyword, value): &(String, Option<String>)| {
            let flag = keyword.replace('_', "-");
            match value {
                Some(value) => format!("--{flag}={value}"),
                None => format!("--{flag}"),
            }
        };
        let parsed = Keywords::try_parse_from(self.keywords.iter().map(word));
        parsed.map(|keywords| keywords.flags).map_err(reworded)
    }
}

/// clap's refusal, with keywords in place of flags.
fn reworded(refusal: clap::Error) -> Error {
    let context = |kind| {
        refusal
            .get(kind)
            .map(ToString::to_string)
            .unwrap_or_default()
    };
    let own = keyword(&context(ContextKind::InvalidArg));
    let value = context(ContextKind::InvalidValue);
    let choices = context(ContextKind::ValidValue);
    if refusal.kind() == ErrorKind::ArgumentConflict {
        let other = keyword(&context(ContextKind::PriorArg));
        return error!(Argument, "{own} cannot be given with {other}");
    }
    match std::error::Error::source(&refusal) {
        Some(cause) => error!(Argument, "{own}: '{value}' will not do: {cause}"),
        None if !choices.is_empty() => error!(Argument, "{own}: '{value}' is not one of {choices}"),
        None => error!(Argument, "{own}: '{value}' will not do"),
    }
}

/// `font_size`, from `--font-size <PT>`.
fn keyword(usage: &str) -> String {
    let flag = usage.split([' ', ',']).next().unwrap_or_default();
    flag.trim_start_matches('-').replace('-', "_")
}
