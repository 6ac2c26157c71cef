//! Schemes ranked by their error on one data set.

use super::{FitRequest, Output};
use crate::{CompareOptions, Derivatives, Fit, Metric, Note, Progress, Result};
use serde::Serialize;
use std::collections::BTreeMap;
use tripatch_core::analysis::measure::compare::{Column, Comparison, Entry, compare};
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::analysis::output;

/// The result of [`FitRequest::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// The best first.
    pub scores: Vec<Score>,
    /// Warnings, and the schemes that could not be fitted.
    pub notes: Vec<Note>,
    /// Its table and its chart.
    pub output: Output,
}

/// How well one scheme did. Its members are those of `tripatch compare --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The name that was asked for, which may be `auto`.
    pub scheme: &'static str,
    /// The scheme that was fitted.
    pub fitted: &'static str,
    /// The values of its parameters. A tension is there with and without its unit.
    pub parameters: BTreeMap<&'static str, f64>,
    /// Where its derivatives came from, if it has any.
    pub derivatives: Option<Derivatives>,
    /// Whether `auto` would choose it.
    #[serde(rename = "auto")]
    pub is_autos_choice: bool,
    /// `gaps` for given patches that have them.
    smoothness: String,
    /// What `rms` and `max` are of.
    pub by: Metric,
    /// `held-out` if the errors are at points that were held out, or else `true`.
    pub error: &'static str,
    holdout: Option<Holdout>,
    /// The amount of smoothing, if it does not meet its points.
    pub smoothing: Option<f64>,
    /// The root mean square error.
    pub rms: Option<f64>,
    /// The largest error.
    pub max: Option<f64>,
    /// How far it goes beyond the data, as a fraction of their range.
    pub overshoot: f64,
    /// The jump of curvature across the edges.
    pub curvature_jump: Option<f64>,
    /// The time of the fit.
    pub seconds: f64,
}

impl FitRequest {
    /// Ranks these schemes, each with this request's parameters; `auto` alone stands for all that
    /// apply. Without a function, points are held out: `holdout` is as in `tripatch compare`.
    pub fn compare(
        &self,
        schemes: &[impl AsRef<str>],
        holdout: &str,
        progress: &Progress,
    ) -> Result<Ranking> {
        let mut how = CompareOptions::default();
        how.set("holdout", holdout)?;
        self.rank(schemes, how, progress)
    }

    /// The same by any [`Metric`].
    ///
    /// ```
    /// use tripatch::{CompareOptions, FitRequest, Metric, Points, Progress};
    ///
    /// let site = |k: u8| [f64::from(k % 5), f64::from(k / 5), f64::from(k % 3)];
    /// let request = FitRequest::new(Points::surface((0..25).map(site)));
    /// let mut how = CompareOptions::default();
    /// how.by = Metric::Jump;
    /// let ranking = request.rank(&["ct-cubic", "quartic-fair"], how, &Progress::default())?;
    /// assert_eq!(ranking.scores[0].scheme, "quartic-fair");
    /// # Ok::<(), tripatch::Error>(())
    /// ```
    pub fn rank(
        &self,
        schemes: &[impl AsRef<str>],
        how: CompareOptions,
        progress: &Progress,
    ) -> Result<Ranking> {
        let fits = self.fits("schemes", schemes)?;
        let mut comparison = compare(&self.points, &self.options, &fits, how, progress)?;
        if self.fit.smoothing.is_some() {
            let given = fits.iter().filter(|fit| fit.given.is_some());
            let warning = |fit: &Fit| {
                Note::warning(format!(
                    "{} is not smoothed, since given patches cannot be",
                    fit.name()
                ))
            };
            comparison.notes.extend(given.map(warning));
        }
        Ok(Ranking::of(&comparison))
    }
}

/// As JSON names the way in which errors were measured.
pub(super) fn error_source(is_held_out: bool) -> &'static str {
    if is_held_out { "held-out" } else { "true" }
}

impl Ranking {
    pub(crate) fn of(comparison: &Comparison) -> Self {
        let holdout = comparison.holdout;
        let score = |entry: &Entry| Score {
            scheme: entry.fit.name(),
            fitted: entry.scheme.name,
            parameters: entry.parameters.clone(),
            derivatives: entry.derivatives,
            is_autos_choice: entry.is_autos_choice,
            smoothness: entry.cell(Column::Smoothness),
            by: comparison.metric,
            error: error_source(holdout.is_some()),
            holdout,
            smoothing: entry.smoothed.as_ref().map(|smoothed| smoothed.share),
            rms: entry.errors.map(|errors| errors.rms),
            max: entry.errors.map(|errors| errors.max),
            overshoot: entry.overshoot,
            curvature_jump: entry.curvature_jump,
            seconds: entry.seconds,
        };
        Self {
            scores: comparison.entries.iter().map(score).collect(),
            notes: comparison.notes.clone(),
            output: Output(output::Output::Ranking(comparison.clone())),
        }
    }

    /// The scores, as in `tripatch compare --json`.
    pub fn json(&self) -> String {
        serde_json::json!(self.scores).to_string()
    }
}
