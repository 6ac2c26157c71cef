//! What a program that uses the library calls: fit, then ask.

mod bezier;
mod blend;
mod convergence;
#[cfg(feature = "app")]
pub mod figure;
mod interpolator;
mod output;
mod parameter_curve;
mod products;
mod ranking;
mod readings;
mod request;
mod section;
mod surface;
mod volume;

pub use bezier::{BezierPatches, BezierScheme};
pub use convergence::{Convergence, ConvergenceRow};
pub use interpolator::Interpolator;
pub use output::Output;
pub use parameter_curve::{CurvePoint, ParameterCurve};
pub use products::{Contour, TriangleMesh};
pub use ranking::{Ranking, Score};
pub use readings::{GridValues, Spacing};
pub use request::FitRequest;
pub use section::Section;
pub use surface::Surface;
pub use volume::Volume;

use crate::{Fit, Options, Result};
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::points::{Kind, Points};
use tripatch_core::progress::Progress;

fn fitted(points: &Points, wanted: Kind, options: &Options, fit: &Fit) -> Result<Model> {
    let given = points.kind;
    ensure!(
        given == wanted,
        Unsupported,
        "these points are a {given}, not a {wanted}"
    );
    let progress = Progress::default();
    let data = Dataset::for_any_values(points, options, &progress)?;
    Model::fit(&data, fit, &progress)
}

fn refitted_to(data: &Dataset, values: &[f64], fit: &Fit) -> Result<Model> {
    let progress = Progress::default();
    Model::checked(&data.with_values(values, &progress)?, fit, &progress)
}
