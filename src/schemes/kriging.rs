//! The kriged function F as a scheme: patches of another scheme, on a mesh refined to follow F.
//!
//! [`crate::kriging`] makes F, and [`super::smoothing`] hands it over with that mesh. Here the
//! patches are chosen.

use super::{Build, Input, Needs, Patches, Scheme, bounded, nonic};
use crate::Result;
use crate::dataset::Dataset;
use crate::kriging::Limit;
use crate::math::{NO_SPAN, joined};
use rayon::prelude::*;

pub static KRIGING: Scheme = Scheme {
    name: "kriging",
    title: "Kriging",
    source: "Ordinary kriging with Hardy's multiquadric",
    summary: "Predicts measured data best, most of all between tracks and contours, and stays \
              within 5% of their range",
    precision: 0,
    needs: Needs::Values,
    is_kriged: true,
    accepts: Dataset::check_kriging,
    build: Build::Surface(build),
    ..Scheme::USUAL
};

/// A kernel this wide is taken only by smooth data, whose second derivatives are worth having.
const LEAST_WIDTH_FOR_QUINTICS: f64 = 4.0;

/// The share of the data's range by which quintics may leave it. Their peak can lie between the
/// samples, so it is a little under the 5% that is promised.
const OVERSHOOT: f64 = 0.0495;

/// `bounded` cannot leave the range of F, and F keeps within 5% of the data's.
fn build(input: &mut Input<Dataset>) -> Result<Patches> {
    let trial = input.report.kriging;
    if trial.is_some_and(|trial| trial.kernel.width >= LEAST_WIDTH_FOR_QUINTICS) {
        let quintics = nonic::build_quintic(input)?;
        if stays_in_range(input.data, &quintics) {
            return Ok(quintics);
        }
    }
    bounded::build(input)
}

fn stays_in_range(data: &Dataset, patches: &Patches) -> bool {
    let [floor, ceiling] = Limit::with_margin(data.range, OVERSHOOT).reach();
    let reach = |id| patches(data, id).reach([floor, ceiling]);
    let [low, high] = data.mesh.par_ids().map(reach).reduce(|| NO_SPAN, joined);
    low >= floor && high <= ceiling
}
