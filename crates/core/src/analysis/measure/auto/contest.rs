//! Validates some fits, takes the best, and says why.

use crate::analysis::measure::errors::Errors;
use crate::analysis::measure::overshoot::{self, Violation};
use crate::analysis::measure::validation::{Holdout, Score, Validation};
use crate::analysis::{Dataset, Model};
use crate::progress::Progress;
use crate::schemes::{Fit, Smoothness};
use crate::text::{count, significant};
use crate::{Note, Result};

/// A smoother scheme wins if its error is within this many percent of the least.
const TIE_PERCENT: f64 = 3.0;

/// An RMS of n separate errors is uncertain by about 1/√(2n) of itself. Kriging predicts best on
/// most measured data, so another scheme must beat it by this over √n: about twice that
/// uncertainty.
const CHANCE: f64 = 1.5;

/// Errors that differ by less than this share of the data's range are rounding, and tie too.
const ROUNDING: f64 = 1e-12;

/// With fewer held-out points than this, the errors are chance.
const FEWEST_SCORED: usize = 8;

/// A candidate with its held-out errors.
pub struct Scored {
    pub fit: Fit,
    pub smoothness: Smoothness,
    pub errors: Errors,
    /// As in [`Score`].
    pub tests: f64,
}

impl Scored {
    fn is_kriged(&self) -> bool {
        self.fit.scheme.is_some_and(|scheme| scheme.is_kriged)
    }
}

/// The best of `fits` that does not overshoot, and keeps the data's sign.
pub fn best_of(fits: &[Fit], data: &Dataset, asked: &Fit, progress: &Progress) -> Result<Model> {
    progress.stage("Choosing a scheme", fits.len())?;
    // A refusal of the derivatives that the user asked for must not be hidden by a retreat to a
    // scheme that reads none.
    if let Some(reader) = fits
        .iter()
        .find(|fit| asked.derivatives.is_some() && fit.derivatives.is_some())
    {
        data.fit(reader, &progress.quiet())?;
    }
    let validation = Validation::by(Holdout::default(), data, progress)?;
    let mut ranked = rank(&validation, fits, progress)?;
    let flat = ranked
        .iter()
        .find(|scored| scored.smoothness == Smoothness::C0);
    let linear_rms = flat.map(|scored| scored.errors.rms);

    let mut overshooting = Vec::new();
    let mut crossing_zero = Vec::new();
    while !ranked.is_empty() {
        let place = favourite(&ranked, ROUNDING * data.value_unit());
        let is_kriged = ranked[place].is_kriged();
        let Scored { fit, errors, .. } = ranked.remove(place);
        let fitted = data.fit(&fit, progress);
        progress.check()?;
        let Ok(model) = fitted else { continue };
        if let Some(violation) = overshoot::violation(&model, progress)? {
            match violation {
                Violation::Overshoot => overshooting.push(fit.label()),
                Violation::Sign => crossing_zero.push(fit.label()),
            }
            continue;
        }
        let reason = Reason {
            errors,
            linear_rms,
            won_a_tie: place > 0,
            is_kriged,
            overshooting,
            crossing_zero,
        };
        let mut model = explained(model, &reason.to_string());
        model.report_mut().notes.extend(validation.notes());
        return Ok(model);
    }
    let mut model = data.fit(&fits[0], progress)?;
    let reason = if model.report().is_bounded() {
        "too few inner points to compare schemes, and it cannot overshoot"
    } else if model.report().scheme.is_bounded {
        "too few inner points to compare schemes, and it stays near the data"
    } else {
        "it is the simplest scheme that meets the given gradients"
    };
    model.check_overshoot(progress)?;
    Ok(explained(model, reason))
}

/// The fits that could be validated, least error first.
fn rank(validation: &Validation, fits: &[Fit], progress: &Progress) -> Result<Vec<Scored>> {
    let mut ranked = Vec::new();
    for fit in fits {
        if let Some(scheme) = fit.scheme
            && let Ok(Some(Score { errors, tests })) = validation.score(fit, progress)
            && errors.count >= FEWEST_SCORED
            && errors.rms.is_finite()
        {
            ranked.push(Scored {
                fit: fit.clone(),
                smoothness: scheme.smoothness,
                errors,
                tests,
            });
        }
        progress.step()?;
    }
    ranked.sort_by(|one, other| one.errors.rms.total_cmp(&other.errors.rms));
    Ok(ranked)
}

/// The place of kriging, if only chance sets it behind the first; or else that of the smoothest
/// among those that tie with the first.
pub fn favourite(ranked: &[Scored], rounding: f64) -> usize {
    let least = ranked[0].errors.rms;
    let chance = CHANCE / ranked[0].tests.sqrt();
    if least > rounding
        && let Some(place) = ranked.iter().position(Scored::is_kriged)
        && ranked[place].errors.rms <= least * (1.0 + chance)
    {
        return place;
    }

    let tie = least * (1.0 + TIE_PERCENT / 100.0) + rounding;
    let mut best = 0;
    for (place, scored) in ranked.iter().enumerate() {
        if scored.errors.rms <= tie && scored.smoothness > ranked[best].smoothness {
            best = place;
        }
    }
    best
}

/// Why a scheme was taken.
struct Reason {
    errors: Errors,
    linear_rms: Option<f64>,
    won_a_tie: bool,
    is_kriged: bool,
    /// The labels of better fits that were left out.
    overshooting: Vec<String>,
    crossing_zero: Vec<String>,
}

impl std::fmt::Display for Reason {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let rms = significant(self.errors.rms, 3);
        let points = count(self.errors.count, "held-out point");
        write!(f, "RMS error {rms} at {points}")?;
        if let Some(linear) = self.linear_rms.filter(|&linear| linear != self.errors.rms) {
            write!(f, " (linear: {})", significant(linear, 3))?;
        }
        if self.won_a_tie && self.is_kriged {
            write!(
                f,
                "; another scheme scored slightly better, within the noise of the test"
            )?;
        } else if self.won_a_tie {
            write!(
                f,
                "; a less smooth scheme scored better, by under {TIE_PERCENT}%"
            )?;
        }
        if !self.overshooting.is_empty() {
            write!(
                f,
                "; left out for overshoot: {}",
                self.overshooting.join(", ")
            )?;
        }
        if !self.crossing_zero.is_empty() {
            let labels = self.crossing_zero.join(", ");
            write!(
                f,
                "; left out for crossing zero, as the data never does: {labels}"
            )?;
        }
        Ok(())
    }
}

pub fn explained(mut model: Model, reason: &str) -> Model {
    let report = model.report_mut();
    let choice = Note::info(format!("auto chose {}: {reason}", report.fit.label()));
    report.notes.insert(0, choice);
    model
}
