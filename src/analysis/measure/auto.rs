//! `auto`: the scheme that best predicts held-out points, among those that do not overshoot.

use crate::analysis::Data;
use crate::analysis::Model;
use crate::analysis::measure::overshoot;
use crate::analysis::measure::validation::Validation;
use crate::data::Kind;
use crate::derivatives::Derivatives::{self, LeastSquares, Network, Plane, Shepard, Spline};
use crate::progress::Progress;
use crate::schemes::{Fit, Smoothness};
use crate::text::{count, significant};
use crate::{Note, Result};

/// A smoother scheme wins if its error is within this factor of the least.
const TIE: f64 = 1.03;
/// With fewer held-out points than this, the errors are chance.
const FEWEST_SCORED: usize = 8;
/// Above this many points, splines and global solves take several times as long as all the rest.
const MOST_FOR_COSTLY: usize = 200_000;
/// A little under the tolerated overshoot, since the peak can lie between the samples.
const OVERSHOOT: f64 = 0.97 * overshoot::TOLERATED;

/// The first never overshoots, and is taken when there are too few points to compare.
const SURFACES: [(&str, Option<Derivatives>); 9] = [
    ("bounded", Some(Plane)),
    ("linear", None),
    ("bounded", Some(LeastSquares)),
    ("clough-tocher", Some(LeastSquares)),
    ("bounded", Some(Spline)),
    ("clough-tocher", Some(Spline)),
    ("clough-tocher", Some(Network)),
    ("nonic", Some(Spline)),
    ("kolb-seidel", Some(Network)),
];
const VOLUMES: [(&str, Option<Derivatives>); 4] = [
    ("tetra-linear", None),
    ("tetra-bbg", Some(LeastSquares)),
    ("tetra-bbg", Some(Shepard)),
    ("tetra-bbg", Some(Plane)),
];

fn candidates(data: &Data, asked: &Fit) -> Vec<Fit> {
    let list = if data.kind() == Kind::Surface {
        &SURFACES[..]
    } else {
        &VOLUMES
    };
    let is_decided =
        asked.derivatives.is_some() || data.follows_function || data.has_all_gradients();
    let mut fits = Vec::new();
    for &(name, estimate) in list {
        let derivatives = if is_decided {
            estimate.and(asked.derivatives)
        } else {
            estimate
        };
        let fit = Fit {
            scheme: Fit::known(name).scheme,
            derivatives,
            ..asked.clone()
        };
        let is_costly = matches!(estimate, Some(Spline | Network));
        if !(fits.contains(&fit) || is_costly && data.values.len() > MOST_FOR_COSTLY) {
            fits.push(fit);
        }
    }
    fits
}

pub fn choose(data: &Data, asked: &Fit, progress: &Progress) -> Result<Model> {
    let fits = candidates(data, asked);
    progress.stage("Choosing a scheme", fits.len())?;
    let validation = Validation::sampled(data, progress)?;
    let mut ranked = Vec::new();
    for fit in &fits {
        let errors = validation
            .errors(fit, progress)
            .ok()
            .flatten()
            .filter(|e| e.count >= FEWEST_SCORED && e.rms.is_finite());
        ranked.extend(errors.map(|errors| (fit, errors)));
        progress.step()?;
    }
    // A refusal that is the user's doing, such as of a derivative source, must not be hidden by falling back to linear.
    if asked.derivatives.is_some() {
        Model::unchecked(
            data,
            &fits[usize::from(data.kind() == Kind::Volume)],
            progress,
        )?;
    }
    let linear = ranked
        .iter()
        .find(|entry| smoothness(entry.0) == Smoothness::C0)
        .map(|entry| entry.1.rms);
    ranked.sort_by(|a, b| a.1.rms.total_cmp(&b.1.rms));
    let mut rejected = Vec::new();
    while let Some(least) = ranked.first().map(|entry| entry.1.rms) {
        let close = ranked
            .iter()
            .take_while(|entry| entry.1.rms <= least * TIE + 1e-12 * data.value_unit());
        let best = close
            .enumerate()
            .min_by_key(|(_, entry)| std::cmp::Reverse(smoothness(entry.0)))
            .map_or(0, |e| e.0);
        let (fit, errors) = ranked.remove(best);
        let model = Model::unchecked(data, fit, progress);
        progress.check()?;
        let Ok(model) = model else { continue };
        if overshoot::share(&model, OVERSHOOT, progress)? > OVERSHOOT {
            rejected.push(fit.label());
            continue;
        }
        let mut reason = format!(
            "RMS error {} at {}",
            significant(errors.rms, 3),
            count(errors.count, "held-out point")
        );
        reason.extend(
            linear
                .filter(|&rms| rms != errors.rms)
                .map(|rms| format!(" (linear: {})", significant(rms, 3))),
        );
        if best > 0 {
            reason += ", within 3% of the least and smoother";
        }
        if !rejected.is_empty() {
            reason += &format!("; left out for overshoot: {}", rejected.join(", "));
        }
        return Ok(explained(model, &reason));
    }
    Ok(explained(
        Model::unchecked(data, &fits[0], progress)?,
        "too few inner points to compare schemes, and it cannot overshoot",
    ))
}

fn smoothness(fit: &Fit) -> Smoothness {
    fit.scheme
        .map_or(Smoothness::C0, |scheme| scheme.smoothness)
}

fn explained(mut model: Model, reason: &str) -> Model {
    let report = model.report_mut();
    report.notes.insert(
        0,
        Note::info(format!("auto chose {}: {reason}", report.fit.label())),
    );
    model
}
