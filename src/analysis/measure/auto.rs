//! `auto`: the scheme that best predicts held-out points, among those that do not overshoot.

use super::errors::Errors;
use super::overshoot;
use super::validation::Validation;
use crate::analysis::{Data, Model};
use crate::dataset::Blunder;
use crate::derivatives::Derivatives::{self, LeastSquares, Network, Plane, Shepard, Spline};
use crate::error::Setting;
use crate::kriging::Smoothing;
use crate::progress::Progress;
use crate::schemes::{FEWEST_TO_JUDGE, Fit, Scheme, Smoothness};
use crate::text::{count, grouped, significant};
use crate::{Note, Result};

/// A smoother scheme wins if its error is within this many percent of the least.
const TIE_PERCENT: f64 = 3.0;

/// An RMS of n errors is uncertain by about 1/√(2n) of itself. Kriging predicts best on most measured
/// data, so another scheme must beat it by this over √n: about twice that uncertainty.
const CHANCE: f64 = 1.5;

/// Errors that differ by less than this share of the data's range are rounding, and tie too.
const ROUNDING: f64 = 1e-12;

/// With fewer held-out points than this, the errors are chance.
const FEWEST_SCORED: usize = 8;

/// Above this many points, splines, global solves and kriging take several times as long as all the rest.
const MOST_FOR_COSTLY: usize = 200_000;

/// The overshoot that rules a scheme out where kriging, which keeps within it, can take its place.
const OVERSHOOT_BESIDE_KRIGING: f64 = 0.05;

/// A scheme must stay a little under its limit, since the peak can lie between the samples.
const OVERSHOOT_MARGIN: f64 = 0.97;

const KRIGING: &str = "kriging";

/// What `auto` tries: schemes, each with an estimate of the derivatives. The first that suits the
/// data never overshoots, and is taken when there are too few points to compare.
const SHORTLIST: &[Candidate] = &[
    Candidate::new("bounded", Some(Plane)),
    Candidate::new("linear", None),
    Candidate::new("bounded", Some(LeastSquares)),
    Candidate::new("clough-tocher", Some(LeastSquares)),
    Candidate::new("bounded", Some(Spline)),
    Candidate::new("clough-tocher", Some(Spline)),
    Candidate::new("clough-tocher", Some(Network)),
    Candidate::new("nonic", Some(Spline)),
    Candidate::new("kolb-seidel", Some(Network)),
    Candidate::new("tetra-linear", None),
    Candidate::new("tetra-bbg", Some(LeastSquares)),
    Candidate::new("tetra-bbg", Some(Shepard)),
    Candidate::new("tetra-bbg", Some(Plane)),
];

struct Candidate {
    scheme: &'static str,
    estimate: Option<Derivatives>,
}

impl Candidate {
    const fn new(scheme: &'static str, estimate: Option<Derivatives>) -> Self {
        Self { scheme, estimate }
    }
}

/// A candidate with its held-out errors.
struct Scored {
    fit: Fit,
    smoothness: Smoothness,
    errors: Errors,
}

impl Scored {
    fn is_kriged(&self) -> bool {
        self.fit.scheme.is_some_and(|scheme| scheme.is_kriged)
    }
}

pub fn choose(data: &Data, asked: &Fit, progress: &Progress) -> Result<Model> {
    match asked.smoothing {
        Some(smoothing) => smoothed(data, asked, smoothing, progress),
        None => interpolating(data, asked, progress),
    }
}

/// Kriging has already tried a few hundred ways to smooth, and the other schemes only follow it less
/// closely.
fn smoothed(data: &Data, asked: &Fit, smoothing: Smoothing, progress: &Progress) -> Result<Model> {
    let scheme = match data {
        Data::Surface(_) => Fit::known(KRIGING).scheme,
        // Any scheme for volumes says why it cannot.
        Data::Volume(_) => candidates(data, asked)[0].scheme,
    };
    let kriged = data.fit(
        &Fit {
            scheme,
            ..asked.clone()
        },
        progress,
    )?;
    let points = data.values.len();
    if smoothing != Smoothing::Auto || points >= FEWEST_TO_JUDGE {
        return Ok(explained(
            kriged,
            "it follows the smoothed heights most closely",
        ));
    }

    let unsmoothed = Fit {
        smoothing: None,
        ..asked.clone()
    };
    let mut model = interpolating(data, &unsmoothed, progress)?;
    let warning = Note::warning(format!(
        "not smoothed: {points} points are too few to tell noise from shape; set the smoothing yourself"
    ));
    model
        .report_mut()
        .notes
        .push(warning.see(Setting::Smoothing));
    Ok(model)
}

fn interpolating(data: &Data, asked: &Fit, progress: &Progress) -> Result<Model> {
    let mut fits = candidates(data, asked);
    let kriging = Kriging::for_data(data, asked);
    let mut tolerated = overshoot::TOLERATED;
    if let Kriging::Tried = kriging {
        fits.push(Fit {
            scheme: Fit::known(KRIGING).scheme,
            ..asked.clone()
        });
        tolerated = OVERSHOOT_BESIDE_KRIGING;
    }

    let mut model = best_of(&fits, OVERSHOOT_MARGIN * tolerated, data, asked, progress)?;
    let report = model.report_mut();
    match (kriging, data) {
        // Kriging has named them itself, if it won.
        (Kriging::Tried, Data::Surface(data)) if !report.scheme.is_kriged => {
            report.blunders = data.blunders(progress)?;
            report.notes.extend(Blunder::note(&report.blunders, false));
        }
        (Kriging::PassedOver(reason), _) => {
            let note = format!("auto passed over kriging, which {reason}");
            report.notes.push(Note::info(note));
        }
        _ => {}
    }
    Ok(model)
}

/// Whether kriging is among the candidates.
enum Kriging {
    Tried,
    /// It might have done better. The reason follows "which".
    PassedOver(String),
    /// It has nothing to add: the points are a volume or very few, or derivatives are at hand.
    Unsuited,
}

impl Kriging {
    fn for_data(data: &Data, asked: &Fit) -> Self {
        let Data::Surface(surface) = data else {
            return Self::Unsuited;
        };
        let points = data.values.len();
        if points < FEWEST_TO_JUDGE || source_is_settled(data, asked) {
            Self::Unsuited
        } else if points > MOST_FOR_COSTLY {
            let most = grouped(MOST_FOR_COSTLY);
            Self::PassedOver(format!(
                "is slow above {most} points; name it to use it all the same"
            ))
        } else if !surface.options.breaklines.is_empty() {
            Self::PassedOver("would ignore the breaklines".to_owned())
        } else if surface.options.has_own_cells() || !surface.options.flips.is_empty() {
            Self::PassedOver("would not keep your edges".to_owned())
        } else if surface.check_kriging().is_err() {
            Self::Unsuited
        } else {
            Self::Tried
        }
    }
}

fn source_is_settled(data: &Data, asked: &Fit) -> bool {
    asked.derivatives.is_some() || data.follows_function || data.has_all_gradients()
}

/// The best of `fits` that overshoots by no more than the share `tolerated`.
fn best_of(
    fits: &[Fit],
    tolerated: f64,
    data: &Data,
    asked: &Fit,
    progress: &Progress,
) -> Result<Model> {
    progress.stage("Choosing a scheme", fits.len())?;
    // A refusal of the derivatives that the user asked for must not be hidden by a retreat to a
    // scheme that reads none.
    if let Some(reader) = fits
        .iter()
        .find(|fit| asked.derivatives.is_some() && fit.derivatives.is_some())
    {
        data.fit(reader, &progress.quiet())?;
    }
    let mut ranked = rank(data, fits, progress)?;
    let flat = ranked
        .iter()
        .find(|scored| scored.smoothness == Smoothness::C0);
    let linear_rms = flat.map(|scored| scored.errors.rms);

    let mut overshooting = Vec::new();
    while !ranked.is_empty() {
        let place = favourite(&ranked, ROUNDING * data.value_unit());
        let is_kriged = ranked[place].is_kriged();
        let Scored { fit, errors, .. } = ranked.remove(place);
        let fitted = data.fit(&fit, progress);
        progress.check()?;
        let Ok(model) = fitted else { continue };
        // Kriging has a limit of its own.
        if !is_kriged && overshoot::share(&model, tolerated, progress)? > tolerated {
            overshooting.push(fit.label());
            continue;
        }
        let reason = Reason {
            errors,
            linear_rms,
            won_a_tie: place > 0,
            is_kriged,
            overshooting,
        };
        let mut model = explained(model, &reason.to_string());
        model.report_mut().notes.extend(Validation::note(data));
        return Ok(model);
    }
    let reason = "too few inner points to compare schemes, and it cannot overshoot";
    Ok(explained(data.fit(&fits[0], progress)?, reason))
}

/// The shortlist for this data, with the parameters that the user asked for.
fn candidates(data: &Data, asked: &Fit) -> Vec<Fit> {
    let mut fits = Vec::new();
    for candidate in SHORTLIST {
        let scheme = Fit::known(candidate.scheme).scheme;
        let is_costly = matches!(candidate.estimate, Some(Spline | Network));
        if scheme.map(Scheme::kind) != Some(data.kind)
            || is_costly && data.values.len() > MOST_FOR_COSTLY
        {
            continue;
        }
        let derivatives = match candidate.estimate {
            Some(_) if source_is_settled(data, asked) => asked.derivatives,
            estimate => estimate,
        };
        let fit = Fit {
            scheme,
            derivatives,
            ..asked.clone()
        };
        if !fits.contains(&fit) {
            fits.push(fit);
        }
    }
    fits
}

/// The fits that could be validated, least error first.
fn rank(data: &Data, fits: &[Fit], progress: &Progress) -> Result<Vec<Scored>> {
    let validation = Validation::sampled(data, progress)?;
    let mut ranked = Vec::new();
    for fit in fits {
        if let Some(scheme) = fit.scheme
            && let Ok(Some(errors)) = validation.errors(fit, progress)
            && errors.count >= FEWEST_SCORED
            && errors.rms.is_finite()
        {
            ranked.push(Scored {
                fit: fit.clone(),
                smoothness: scheme.smoothness,
                errors,
            });
        }
        progress.step()?;
    }
    ranked.sort_by(|one, other| one.errors.rms.total_cmp(&other.errors.rms));
    Ok(ranked)
}

/// The place of kriging, if only chance sets it behind the first; or else that of the smoothest among
/// those that tie with the first.
fn favourite(ranked: &[Scored], rounding: f64) -> usize {
    let Errors {
        rms: least, count, ..
    } = ranked[0].errors;
    let within_chance = least * (1.0 + CHANCE / (count as f64).sqrt());
    let is_kriging_as_good =
        |scored: &Scored| scored.is_kriged() && scored.errors.rms <= within_chance;
    if let Some(place) = ranked
        .iter()
        .position(is_kriging_as_good)
        .filter(|_| least > rounding)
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
            write!(f, "; another did better, but by no more than chance")?;
        } else if self.won_a_tie {
            write!(
                f,
                "; one less smooth did better, but by under {TIE_PERCENT}%"
            )?;
        }
        if !self.overshooting.is_empty() {
            write!(
                f,
                "; left out for overshoot: {}",
                self.overshooting.join(", ")
            )?;
        }
        Ok(())
    }
}

fn explained(mut model: Model, reason: &str) -> Model {
    let report = model.report_mut();
    let choice = Note::info(format!("auto chose {}: {reason}", report.fit.label()));
    report.notes.insert(0, choice);
    model
}
