//! The error of one scheme over the range of one of its parameters.

use super::CompareOptions;
use super::errors::Errors;
use super::metric::{ErrorNorm, Metric};
use super::sweep_parameter::SweepParameter;
use super::validation::Validation;
use crate::analysis::Dataset;
use crate::progress::Progress;
use crate::schemes::{Fit, Role, Scale};
use crate::text::rounded;
use crate::{Note, Result};
use std::cmp::Reverse;

/// The stretch between the best stop and each of its neighbours is tried at these shares.
const REFINEMENTS: [f64; 2] = [1.0 / 3.0, 2.0 / 3.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    /// In the parameter's unit.
    pub value: f64,
    pub errors: Errors,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    pub metric: Metric,
    /// Whether the errors are at held-out points.
    pub is_held_out: bool,
    /// By rising value.
    pub trials: Vec<Trial>,
    /// The value that a choice by another measure has settled on.
    pub favourite: Option<f64>,
    /// On the values that gave no surface, and on what was validated.
    pub notes: Vec<Note>,
}

impl Curve {
    pub fn label(&self, norm: ErrorNorm) -> String {
        self.metric.label(norm, self.is_held_out)
    }

    /// The favourite, or else the trial with the least RMS error; of several, the one with the
    /// lowest value.
    pub fn best(&self) -> Option<Trial> {
        let mut trials = self.trials.iter().copied();
        if let Some(favourite) = self.favourite {
            return trials.find(|trial| trial.value == favourite);
        }
        trials.min_by(|one, other| one.errors.rms.total_cmp(&other.errors.rms))
    }
}

pub struct Sweep<'a> {
    pub data: &'a Dataset,
    /// It names its scheme. Its own value of the parameter does not matter.
    pub fit: &'a Fit,
    pub sweep_parameter: SweepParameter,
    pub how: CompareOptions,
}

impl Sweep<'_> {
    /// `watch` sees the curve after each trial. As a rule the trials go from coarse to fine, so
    /// that its shape shows early.
    pub fn run(&self, progress: &Progress, watch: impl Fn(&Curve)) -> Result<Curve> {
        self.how.by.check(self.data)?;
        let quiet = progress.quiet();
        let mut curve = Curve {
            metric: self.how.by,
            is_held_out: self.how.by.holds_out(self.data),
            ..Curve::default()
        };
        let mut validation = None;
        if curve.is_held_out {
            let folds = Validation::by(self.how.holdout, self.data, &quiet)?;
            curve.notes.extend(folds.notes());
            validation = Some(folds);
        }

        let mut last_failure = None;
        let mut try_all = |values: Vec<f64>, curve: &mut Curve| -> Result<()> {
            progress.stage("Sweeping", values.len())?;
            for value in values {
                let measured = self.errors(value, validation.as_ref(), &quiet);
                progress.step()?;
                match measured {
                    Ok(errors) => {
                        let place = curve.trials.partition_point(|trial| trial.value < value);
                        curve.trials.insert(place, Trial { value, errors });
                        watch(curve);
                    }
                    Err(cause) => {
                        let left_out = format!("left out {}", self.sweep_parameter.reading(value));
                        curve
                            .notes
                            .push(cause.clone().within(left_out).into_warning());
                        last_failure = Some(cause);
                    }
                }
            }
            Ok(())
        };
        let stops = self.sweep_parameter.stops();
        if self.sweep_parameter.parameter.role == Role::Iterations {
            let last = self
                .sweep_parameter
                .turned(self.fit, stops[stops.len() - 1]);
            // In rising order, since an iteration can go on from the one before.
            try_all(stops, &mut curve)?;
            let model = self.data.fit(&last, &quiet).ok();
            curve
                .notes
                .extend(model.and_then(|model| model.report().early_stop()));
        } else {
            try_all(coarse_to_fine(stops), &mut curve)?;
        }
        try_all(self.near_the_best(&curve), &mut curve)?;
        match last_failure {
            Some(cause) if curve.trials.is_empty() => Err(cause),
            _ => Ok(curve),
        }
    }

    fn errors(
        &self,
        value: f64,
        validation: Option<&Validation>,
        progress: &Progress,
    ) -> Result<Errors> {
        let fit = self.sweep_parameter.turned(self.fit, value);
        let errors = match validation {
            Some(validation) => validation.errors(&fit, progress)?,
            None => {
                let model = self.data.fit(&fit, progress)?;
                self.how.by.of_model(&model, self.how.region, progress)?
            }
        };
        let finite = errors.filter(|errors| errors.rms.is_finite());
        finite.ok_or_else(|| match validation {
            Some(_) => error!(Data, "there are too few inner points to hold any out"),
            None => self.how.by.absence(),
        })
    }

    /// Further values on both sides of a least error that lies between two stops.
    fn near_the_best(&self, curve: &Curve) -> Vec<f64> {
        let best = curve.best();
        let mut triples = curve.trials.array_windows();
        let around = triples.find(|[_, middle, _]| Some(*middle) == best);
        let (Scale::Logarithmic, Some([before, best, after])) =
            (self.sweep_parameter.parameter.scale, around)
        else {
            return Vec::new();
        };
        let mut values = Vec::new();
        for neighbour in [before, after]
            .into_iter()
            .filter(|trial| trial.value > 0.0)
        {
            let ratio = neighbour.value / best.value;
            values.extend(REFINEMENTS.map(|share| rounded(best.value * ratio.powf(share), 2)));
        }
        values
    }
}

/// The two ends, then every sixteenth, every eighth, and so on.
fn coarse_to_fine(values: Vec<f64>) -> Vec<f64> {
    let last = values.len() - 1;
    let mut places: Vec<_> = (0..=last).collect();
    places.sort_by_key(|&place| Reverse((place == last, place.trailing_zeros())));
    places.into_iter().map(|place| values[place]).collect()
}
