//! All that a fit is made from, and what starts from that alone: scenes and comparisons.

use super::Job;
use crate::scene::{Pane, Plot, Scene};
use crate::write::atomic;
use crate::{Fit, Note, Options, Points, Result};
use std::path::Path;
use tripatch_core::analysis::measure::compare::compare;
use tripatch_core::io::scene_file;

pub struct Recipe {
    pub points: Points,
    pub options: Options,
    pub fit: Fit,
}

pub struct Ranking {
    /// As `tripatch compare --json`.
    pub json: String,
    pub notes: Vec<Note>,
}

impl Recipe {
    /// Its own fit with each of the `schemes` that an `argument` names.
    fn fits(&self, argument: &str, schemes: &[String]) -> Result<Vec<Fit>> {
        let with_scheme = |name: &String| {
            Ok(Fit {
                scheme: Fit::new(name)
                    .map_err(|cause| cause.within(argument))?
                    .scheme,
                ..self.fit.clone()
            })
        };
        schemes.iter().map(with_scheme).collect()
    }

    /// A pane for its own fit, and one for each scheme `beside` it.
    pub(super) fn scene(&self, beside: &[String], plot: Plot) -> Result<Scene> {
        let mut scene = Scene::new("Python", self.points.clone(), self.options.clone());
        scene.join_longitudes();
        scene.view.camera = scene.oblique_camera();
        let mut fits = self.fits("beside", beside)?;
        for other in &mut fits {
            // One scheme's source of derivatives can ruin another.
            other.derivatives = None;
        }
        fits.insert(0, self.fit.clone());
        scene.panes = fits.into_iter().map(|fit| Pane::new(fit, plot)).collect();
        scene.validate()?;
        Ok(scene)
    }

    /// The bytes of a scene file.
    pub fn scene_text(&self, beside: &[String], plot: &str) -> Result<Vec<u8>> {
        let plot = plot
            .parse()
            .map_err(|cause: crate::Error| cause.within("plot"))?;
        let mut text = Vec::new();
        let written = self.scene(beside, plot)?.write(&mut text);
        written.map_err(|cause| error!(Internal, "cannot write the scene: {cause}"))?;
        Ok(text)
    }

    pub fn save(&self, path: &Path, beside: &[String], plot: &str) -> Result<()> {
        let wanted = scene_file::EXTENSION;
        ensure!(
            path.extension()
                .is_some_and(|own| own.eq_ignore_ascii_case(wanted)),
            Argument,
            "path: the name of a scene ends in .{wanted}"
        );
        let text = self.scene_text(beside, plot)?;
        atomic::write(path, |out| std::io::Write::write_all(out, &text))
    }

    /// Ranks these schemes; `auto` alone stands for all that apply.
    pub fn compare(&self, schemes: &[String], holdout: &str, job: &Job) -> Result<Ranking> {
        let holdout = holdout
            .parse()
            .map_err(|cause: crate::Error| cause.within("holdout"))?;
        let fits = self.fits("schemes", schemes)?;
        let comparison = compare(&self.points, &self.options, &fits, None, holdout, &job.0)?;
        Ok(Ranking {
            json: crate::cli::compare::as_json(&comparison).to_string(),
            notes: comparison.notes,
        })
    }
}
