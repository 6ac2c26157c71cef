//! The second survey that `--minus` names.

use super::flags::{DataFlags, FitFlags};
use super::load::ScenePart;
use super::terminal::Terminal;
use crate::scene::{Scene, Survey};
use crate::{Error, Note, Result};
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::io::read::{self, Source};

impl DataFlags {
    pub fn survey(&self, terminal: &Terminal) -> Result<Option<Survey>> {
        let Some(path) = &self.flags.minus else {
            return Ok(None);
        };
        ensure!(
            !(read::is_standard_input(path) && read::is_standard_input(&self.data)),
            Argument,
            "only one of the two surveys can come from standard input"
        );
        let source = Source::open(path, &self.flags.reading(), &terminal.progress)?;
        let mut flags = match source {
            Source::Scene(_) => FitFlags::default(),
            _ => self.flags.without_own_data(),
        };
        flags.breaklines.clone_from(&self.flags.minus_breaklines);
        let other = Self {
            data: path.clone(),
            flags,
        };
        let reading = other.flags.reading();
        let scene = terminal.about(&other.name(), || {
            other.scene_of(source, reading, ScenePart::FirstPane, terminal)
        })?;
        if self.flags.breaklines.is_some() && scene.options.breaklines.is_empty() {
            terminal.note(&Note::info(format!(
                "{} has no breaklines; give its own with --minus-breaklines",
                other.name()
            )));
        }
        Ok(Some(Survey::of(scene)))
    }

    /// For a command whose result cannot be of a difference.
    pub fn refuse_survey(&self, result: &str) -> Result<()> {
        ensure!(
            self.flags.minus.is_none(),
            Argument,
            "{result} is of one survey, so --minus does not apply"
        );
        Ok(())
    }
}

impl FitFlags {
    /// Those that hold for other points too.
    fn without_own_data(&self) -> Self {
        let mut flags = self.clone();
        flags.scheme.truncate(1);
        flags.patches.clear();
        flags.trust.clear();
        flags.function = None;
        flags.nominal = None;
        flags.triangles = None;
        flags.boundary = None;
        flags.minus = None;
        flags.minus_breaklines = None;
        flags
    }
}

/// The `model` of a scene's first pane, less any survey that the pane subtracts.
pub fn change(model: Model, scene: &Scene, terminal: &Terminal) -> Result<Model> {
    let pane = &scene.panes[0];
    let (Some(fit), Some(id)) = (&pane.against, pane.against_data) else {
        return Ok(model);
    };
    if !scene.shows_change(pane) {
        return Ok(model);
    }
    let survey = scene.with_data(id);
    let other = terminal.about(&survey.name, || {
        let data = Dataset::new(&survey.points, &survey.options, &terminal.progress)?;
        terminal.notes(&data.notes);
        let other = Model::fit(&data, fit, &terminal.progress)?;
        terminal.notes(&other.report().notes);
        Ok(other)
    });
    model.minus(&other.map_err(|cause: Error| cause.within(&survey.name))?)
}
