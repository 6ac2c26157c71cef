//! One or more sets of values at the same sites, each with its surface or volume.

use super::FitRequest;
use crate::Progress;
use crate::{Fit, FittedForm, Note, Result, Smoothed};
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::io::read::suspects::{sentinel_among, strays};
use tripatch_core::schemes::Report;

/// Surfaces or volumes through one or more sets of values at the same points, on one mesh.
///
/// Unlike [`Surface`](crate::Surface) and [`Volume`](crate::Volume), it gives every
/// [`Quantity`](crate::Quantity), and its work can be watched and cancelled through a [`Progress`].
///
/// ```
/// use tripatch::{FitRequest, Interpolator, Points, Progress, Quantity};
///
/// let points = Points::surface([[0., 0., 0.], [1., 0., 3.], [0., 1., 4.], [1., 1., 7.]]);
/// let progress = Progress::default();
/// let plane = Interpolator::new(&FitRequest::new(points), &[], &progress)?;
/// let row = plane.evaluate(&[&[0.5], &[0.25]], &[Quantity::Z, Quantity::Slope], &progress)?;
/// assert!((row[0] - 2.5).abs() < 1e-6 && (row[1] - 5.0).abs() < 1e-6);
/// # Ok::<(), tripatch::Error>(())
/// ```
pub struct Interpolator {
    pub(super) models: Vec<Arc<Model>>,
}

/// Looks for overshoot, but only until it has been found in a few sets. To measure it takes longer
/// than the fit, and the user has been warned by then.
fn checked(mut models: Vec<Model>, fit: &Fit, progress: &Progress) -> Result<Vec<Arc<Model>>> {
    const SETS_IN_A_ROUND: usize = 8;
    const ENOUGH_FOUND: usize = 4;
    const PASSED_OVER: &str = "this set and later ones may overshoot too, and were not checked";

    let mut found = 0;
    // `auto` has already passed over any scheme that overshoots.
    for round in models
        .chunks_mut(SETS_IN_A_ROUND)
        .filter(|_| !fit.is_auto())
    {
        if found >= ENOUGH_FOUND {
            for model in round {
                model.report_mut().notes.push(Note::warning(PASSED_OVER));
            }
            continue;
        }
        round
            .par_iter_mut()
            .try_for_each(|model| model.check_overshoot(progress))?;
        found += round
            .iter()
            .filter(|model| model.report().overshoot.is_some())
            .count();
    }
    Ok(models.into_iter().map(Arc::new).collect())
}

fn no_data_code(values: impl Iterator<Item = f64> + Clone) -> Option<Note> {
    sentinel_among(values, "leave those points out")
}

/// Fitting.
impl Interpolator {
    /// The request's own values are the first set.
    pub fn new(request: &FitRequest, further_sets: &[&[f64]], progress: &Progress) -> Result<Self> {
        let FitRequest {
            points,
            options,
            fit,
            ..
        } = request;
        let data = Dataset::for_any_values(points, options, progress)?;
        let mut first = Model::fit(&data, fit, progress)?;
        // What the readers look for in a file, an array may hold as well.
        let suspects = [
            strays(points),
            no_data_code(points.values.iter().flatten().copied()),
        ];
        first
            .report_mut()
            .notes
            .splice(..0, suspects.into_iter().flatten());
        let mut models = vec![first.into()];
        models.extend(Self::on_mesh_of(&data, further_sets, fit, progress)?);
        Ok(Self { models })
    }

    /// Other sets on the same mesh.
    pub fn refit_to(&self, sets: &[&[f64]], fit: &Fit, progress: &Progress) -> Result<Self> {
        self.check_refit()?;
        ensure!(!sets.is_empty(), Data, "there are no values");
        let models = Self::on_mesh_of(&self.first().data(), sets, fit, progress)?;
        Ok(Self { models })
    }

    /// Another scheme for the same sets.
    pub fn refit(&self, fit: &Fit, progress: &Progress) -> Result<Self> {
        self.check_refit()?;
        let refit = |model: &Arc<Model>| Model::unchecked(&model.data(), fit, progress);
        let models = self.models.par_iter().map(refit).collect::<Result<_>>()?;
        let models = checked(models, fit, progress)?;
        Ok(Self { models })
    }

    /// The first set less the first of `other`: see [`Surface::minus`](crate::Surface::minus).
    pub fn minus(&self, other: &Self) -> Result<Self> {
        let models = vec![self.first().minus(other.first())?.into()];
        Ok(Self { models })
    }

    fn check_refit(&self) -> Result<()> {
        let surface = self.first().surface();
        surface.map_or(Ok(()), |surface| surface.check_single("another fit"))
    }

    fn on_mesh_of(
        data: &Dataset,
        sets: &[&[f64]],
        fit: &Fit,
        progress: &Progress,
    ) -> Result<Vec<Arc<Model>>> {
        let fit_set = |values: &&[f64]| {
            let mut model = Model::unchecked(&data.with_values(values, progress)?, fit, progress)?;
            model
                .report_mut()
                .notes
                .extend(no_data_code(values.iter().copied()));
            Ok(model)
        };
        checked(
            sets.par_iter().map(fit_set).collect::<Result<_>>()?,
            fit,
            progress,
        )
    }

    /// One of the sets alone.
    pub fn set(&self, index: usize) -> Option<Self> {
        let models = vec![self.models.get(index)?.clone()];
        Some(Self { models })
    }

    pub(super) fn first(&self) -> &Model {
        &self.models[0]
    }

    fn reports(&self) -> impl Iterator<Item = &Report> {
        self.models.iter().map(|model| model.report())
    }
}

/// How it came out.
impl Interpolator {
    /// The name of the scheme of each set; for `auto`, the one that it chose.
    pub fn schemes(&self) -> Vec<&'static str> {
        self.reports().map(|report| report.scheme.name).collect()
    }

    /// For each set, the notes that no set before it has.
    pub fn notes(&self) -> Vec<Vec<Note>> {
        let mut said = HashSet::new();
        let of_set = |model: &Arc<Model>| {
            let all = model.measured().notes.iter().chain(&model.report().notes);
            let new = all.filter(|note| said.insert(note.text().to_owned()));
            new.cloned().collect()
        };
        self.models.iter().map(of_set).collect()
    }

    /// Whether any set has a warning of overshoot.
    pub fn overshoots(&self) -> bool {
        self.reports().any(|report| report.overshoot.is_some())
    }

    /// The notes of the first set that still hold under other derivatives.
    pub fn notes_on_data(&self) -> impl Iterator<Item = &Note> {
        let report = self.first().report();
        let on_data = self.first().measured().notes.iter();
        on_data.chain(report.notes_but_overshoot())
    }

    /// The parameters of `fit` that no fitted scheme has.
    pub fn unused_parameters(&self, fit: &Fit) -> Vec<String> {
        let is_used = |key: &str| {
            self.reports()
                .any(|report| report.scheme.parameter(key).is_some())
        };
        let unused = fit.parameters.keys().filter(|&&key| !is_used(key));
        let mut names: Vec<_> = unused.map(ToString::to_string).collect();
        if fit.derivatives.is_some()
            && !self
                .reports()
                .any(|report| report.scheme.reads_derivatives())
        {
            names.push("derivatives".to_owned());
        }
        names
    }

    /// How far the first set is from its points; `None` if it meets them all.
    pub fn smoothed(&self) -> Option<&Smoothed> {
        self.first().report().smoothed.as_ref()
    }

    /// What [`Options::remove`](crate::Options::remove) has subtracted from the first set.
    pub fn removed_form(&self) -> Option<&FittedForm> {
        self.first().measured().form.as_deref()
    }

    /// The points of the first set, indexed from 0, that their neighbours contradict.
    pub fn blunders(&self) -> Vec<u32> {
        self.first().report().blunder_rows().collect()
    }
}
