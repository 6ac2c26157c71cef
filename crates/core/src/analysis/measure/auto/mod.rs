//! `auto`: the scheme that best predicts held-out points, among those that do not overshoot.
//!
//! What the data states comes before any contest: creases stay sharp, and given slopes are met.

mod contest;
mod shortlist;
#[cfg(test)]
mod tests;

use super::overshoot;
use crate::analysis::{Dataset, Model};
use crate::dataset::Blunder;
use crate::error::Setting;
use crate::kriging::Smoothing;
use crate::progress::Progress;
use crate::schemes::{FEWEST_TO_JUDGE, Fit};
use crate::{Note, Result};
use contest::{best_of, explained};
use shortlist::{Kriging, candidates, reason_to_stay_flat};

pub fn choose(data: &Dataset, asked: &Fit, progress: &Progress) -> Result<Model> {
    let mut model = match asked.smoothing {
        Some(smoothing) => smoothed(data, asked, smoothing, progress)?,
        None => interpolating(data, asked, progress)?,
    };
    model.report_mut().allowed = overshoot::allowed_by_sign(data);
    Ok(model)
}

/// Kriging has already tried a few hundred ways to smooth, and the other schemes only follow it
/// less closely.
fn smoothed(
    data: &Dataset,
    asked: &Fit,
    smoothing: Smoothing,
    progress: &Progress,
) -> Result<Model> {
    let fit = match data {
        Dataset::Surface(_) => asked.with_known_scheme("kriging"),
        // Any scheme for volumes says why it cannot.
        Dataset::Volume(_) => asked.with_known_scheme("tetra-linear"),
    };
    let kriged = data.fit(&fit, progress)?;
    let points = data.values.len();
    if smoothing != Smoothing::Auto || points >= FEWEST_TO_JUDGE {
        let reason = "it follows the smoothed heights most closely";
        return Ok(explained(kriged, reason));
    }

    let unsmoothed = asked.clone().with_smoothing(Smoothing::OFF);
    let mut model = interpolating(data, &unsmoothed, progress)?;
    let warning = Note::warning(format!(
        "not smoothed: {points} points are too few to tell noise from shape; set the smoothing \
         yourself"
    ));
    let report = model.report_mut();
    report.notes.push(warning.see(Setting::Smoothing));
    Ok(model)
}

fn interpolating(data: &Dataset, asked: &Fit, progress: &Progress) -> Result<Model> {
    if let Some(reason) = reason_to_stay_flat(data, asked) {
        let flat = data.fit(&asked.with_known_scheme("linear"), progress)?;
        return Ok(explained(flat, reason));
    }
    let mut fits = candidates(data, asked);
    let kriging = Kriging::for_data(data, asked);
    if let Kriging::Tried = kriging {
        fits.push(asked.with_known_scheme("kriging"));
    }

    let mut model = best_of(&fits, data, asked, progress)?;
    let report = model.report_mut();
    match (kriging, data) {
        // Kriging has named them itself, if it won.
        (Kriging::Tried, Dataset::Surface(data)) if !report.scheme.is_kriged => {
            report.blunders = data.blunders(progress)?;
            report.notes.extend(Blunder::note(&report.blunders, false));
        }
        (Kriging::PassedOver(reason), _) => {
            let note = format!("auto skipped kriging, which {reason}");
            report.notes.push(Note::info(note));
        }
        _ => {}
    }
    Ok(model)
}
