//! One scheme's error over the range of a parameter.

use super::ranking::error_source;
use super::{FitRequest, Output};
use crate::{CompareOptions, Metric, Note, Progress, Result};
use serde::Serialize;
use std::collections::BTreeMap;
use tripatch_core::analysis::measure::sweep::Trial;
use tripatch_core::analysis::output::SweepResult;
use tripatch_core::analysis::{Dataset, output};
use tripatch_core::schemes::ParameterName;

/// The result of [`FitRequest::sweep`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParameterCurve {
    /// By rising value.
    pub points: Vec<CurvePoint>,
    /// Warnings, and the values that gave no surface.
    pub notes: Vec<Note>,
    /// Its table and its chart.
    pub output: Output,
}

/// One value of the parameter. Its members are those of `tripatch compare --sweep KEY --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CurvePoint {
    /// The scheme that was fitted.
    pub scheme: &'static str,
    /// The name of the parameter.
    pub parameter: &'static str,
    /// Its value.
    pub value: f64,
    /// The same under each of its names. A tension has one with a unit, and one without.
    #[serde(flatten)]
    pub readings: BTreeMap<&'static str, f64>,
    /// What `rms` and `max` are of.
    pub by: Metric,
    /// `held-out` if the errors are at points that were held out, or else `true`.
    pub error: &'static str,
    /// The root mean square.
    pub rms: f64,
    /// The largest size.
    pub max: f64,
    /// Whether it has the least `rms`.
    #[serde(rename = "best")]
    pub is_best: bool,
}

impl FitRequest {
    /// Measures the request's scheme over the range of a parameter, such as `gamma`, `iterations` or
    /// `smooth`.
    pub fn sweep(
        &self,
        parameter: &str,
        how: CompareOptions,
        progress: &Progress,
    ) -> Result<ParameterCurve> {
        let parameter =
            ParameterName::parse(parameter).map_err(|cause| cause.within("parameter"))?;
        let data = Dataset::new(&self.points, &self.options, progress)?;
        let result = SweepResult::measure(&data, &self.fit, parameter, how, progress)?;
        let mut curve = ParameterCurve::of(&result);
        curve.notes.splice(..0, data.notes.iter().cloned());
        Ok(curve)
    }
}

impl ParameterCurve {
    pub(crate) fn of(result: &SweepResult) -> Self {
        let curve = &result.curve;
        let parameter = result.parameter.name;
        let point = |trial: &Trial| CurvePoint {
            scheme: result.scheme.name,
            parameter,
            value: trial.value,
            readings: result
                .other_reading(trial.value)
                .into_iter()
                .chain([(parameter, trial.value)])
                .collect(),
            by: curve.metric,
            error: error_source(curve.is_held_out),
            rms: trial.errors.rms,
            max: trial.errors.max,
            is_best: curve.best() == Some(*trial),
        };
        Self {
            points: curve.trials.iter().map(point).collect(),
            notes: curve.notes.clone(),
            output: Output(output::Output::Sweep(result.clone())),
        }
    }

    /// The points, as in `tripatch compare --sweep KEY --json`.
    pub fn json(&self) -> String {
        serde_json::json!(self.points).to_string()
    }
}
