//! Schemes' errors on finer and finer meshes.

use super::{FitRequest, Output};
use crate::{CompareOptions, Derivatives, Metric, Note, Progress, Result};
use serde::Serialize;
use tripatch_core::analysis::measure::convergence::{self, study};
use tripatch_core::analysis::{Dataset, output};

/// The result of [`FitRequest::convergence`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Convergence {
    /// Scheme by scheme, from the coarsest mesh to the finest.
    pub rows: Vec<ConvergenceRow>,
    /// On the schemes that could not be fitted to a mesh.
    pub notes: Vec<Note>,
    /// Its table and its chart.
    pub output: Output,
}

/// One scheme on one mesh. Its members are those of `tripatch compare --convergence --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ConvergenceRow {
    /// The name that was asked for, which may be `auto`.
    pub scheme: &'static str,
    /// The scheme that was fitted.
    pub fitted: &'static str,
    /// Where its derivatives came from, if it has any.
    pub derivatives: Option<Derivatives>,
    /// The number of points.
    pub points: usize,
    /// The longer side of a cell of the grid, or of a grid with as many points.
    #[serde(rename = "h")]
    pub mesh_size: f64,
    /// What `rms` and `max` are of.
    pub by: Metric,
    /// The root mean square.
    pub rms: f64,
    /// The largest size.
    pub max: f64,
    /// The observed order since the mesh before, in the chosen norm. There is none on the first
    /// mesh, or where the error is only rounding.
    pub order: Option<f64>,
}

impl FitRequest {
    /// Samples the request's function on finer and finer meshes over the box of its points, and
    /// measures each of these schemes. If the points have values of their own and no gradients, the
    /// schemes estimate their derivatives.
    ///
    /// ```
    /// use tripatch::{CompareOptions, FitRequest, Points, Progress};
    ///
    /// let mut request = FitRequest::new(Points::sites([[0., 0.], [1., 0.], [0., 1.]]));
    /// request.options.function = Some("sin(3*x)*exp(y)".parse()?);
    /// let study = request.convergence(&["ct-cubic"], CompareOptions::default(), &Progress::default())?;
    /// let order = study.rows.last().and_then(|row| row.order);
    /// assert_eq!(order.map(f64::round), Some(4.0));
    /// assert_eq!(study.output.rows()[1][..3], ["Cubic-precision CT", "exact", "25"]);
    /// # Ok::<(), tripatch::Error>(())
    /// ```
    pub fn convergence(
        &self,
        schemes: &[impl AsRef<str>],
        how: CompareOptions,
        progress: &Progress,
    ) -> Result<Convergence> {
        let fits = self.fits("schemes", schemes)?;
        let data = Dataset::new(&self.points, &self.options, progress)?;
        Ok(Convergence::of(&study(&data, &fits, how, progress)?))
    }
}

impl Convergence {
    pub(crate) fn of(result: &convergence::Convergence) -> Self {
        let mut rows = Vec::new();
        for series in &result.series {
            for (place, trial) in series.trials.iter().enumerate() {
                rows.push(ConvergenceRow {
                    scheme: series.fit.name(),
                    fitted: trial.scheme.name,
                    derivatives: trial.derivatives,
                    points: trial.points,
                    mesh_size: trial.mesh_size,
                    by: result.how.by,
                    rms: trial.errors.rms,
                    max: trial.errors.max,
                    order: series.order_at(place, result.how.norm),
                });
            }
        }
        Self {
            rows,
            notes: result.notes.clone(),
            output: Output(output::Output::Convergence(result.clone())),
        }
    }

    /// The rows, as in `tripatch compare --convergence --json`.
    pub fn json(&self) -> String {
        serde_json::json!(self.rows).to_string()
    }
}
