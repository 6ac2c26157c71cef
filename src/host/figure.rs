//! A figure from keyword arguments.

use super::{Job, Recipe};
use crate::page::PageFormat;
use crate::page::options::{FigureKeywords, FigureOptions};
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Plot};
use crate::write::{atomic, format_of};
use crate::{Note, Result};
use std::path::Path;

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
        let options = self.options()?;
        atomic::check(path)?;
        let mut scene = recipe.scene(&self.beside, Plot::Height)?;
        scene.view.page.labels.clone_from(&self.labels);
        let mut notes = options.apply(&mut scene)?;

        let export = options.export(&scene, format)?;
        let subject = export.build(&mut Builder::default(), &scene, &job.0)?;
        notes.extend(subject.built.notes());
        let mut renderer = Renderer::new(Gpu::headless()?);
        let printed = export.print(&subject, &mut renderer, &job.0)?;
        printed.page.write(path)?;
        notes.extend(printed.notes);
        Ok(notes)
    }

    fn options(&self) -> Result<FigureOptions> {
        let mut given = FigureKeywords::default();
        for (name, text) in &self.keywords {
            given.add(name, text.as_deref().unwrap_or("true"))?;
        }
        Ok(given.options())
    }
}
