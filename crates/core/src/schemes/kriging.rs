//! The kriged function F as a scheme: patches of another scheme, on a mesh refined to follow F.
//!
//! [`crate::kriging`] makes F, and [`super::smoothing`] hands it over with that mesh. Here the
//! patches are chosen.

use super::patch::CENTROID;
use super::smoothing::KrigedOnMesh;
use super::{Build, Input, Needs, Patches, Scheme, bounded, nonic};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Order, Partials};
use crate::math::combine;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

pub static KRIGING: Scheme = Scheme {
    name: "kriging",
    title: "Kriging",
    source: "Ordinary kriging with Hardy's multiquadric",
    summary: "Predicts most measured data best, between contours and tracks too, and stays near its range",
    precision: 1,
    needs: Needs::Values,
    is_kriged: true,
    accepts: SurfaceDataset::check_kriging,
    net_rule: Some(|index| match index.degree() {
        2 => bounded::net_rule(index),
        _ => nonic::quintic_net_rule(index),
    }),
    build: Build::Surface(build),
    ..Scheme::USUAL
};

/// A kernel this wide is taken only by smooth data, whose second derivatives are worth having. One
/// narrower than the second number has a sharp tip at each point, which no quintic can follow.
const SMOOTH_WIDTH: f64 = 4.0;
const ROUGH_WIDTH: f64 = 0.25;

/// Between the two, both kinds of patch are tried on a mesh of up to this many triangles.
const MOST_TRIED: usize = 60_000;

/// The slope limiter multiplies derivatives by this factor, at most so many times.
const LIMITER_FACTOR: f64 = 0.8;
const LIMITER_ROUNDS: usize = 6;

/// Quintics show the curvature of F, but can swing on thin triangles. `bounded` cannot leave the
/// range of F, which keeps near the data's. A second level has no curvature to give the quintics.
fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let Input { data, progress, .. } = *input;
    let Some(KrigedOnMesh { kriged, support }) = input.kriged_input else {
        return Err(error!(Internal, "kriging was given no function"));
    };
    let blend = &kriged.first_level;
    let width = blend.trial.kernel.width;
    let is_smooth = width >= SMOOTH_WIDTH;
    let is_worth_trying = width >= ROUGH_WIDTH && data.mesh.triangles.len() <= MOST_TRIED;
    if !is_smooth && !is_worth_trying {
        return bounded::build(input);
    }

    let partials = input.partials(Order::Second)?;
    let Some(Quintics {
        patches: quintics,
        are_limited,
    }) = Quintics::within(blend.limit.reach(), data, partials)
    else {
        return bounded::build(input);
    };
    if is_smooth && !kriged.has_two_levels() && !are_limited {
        return Ok(quintics);
    }
    let calm = bounded::build(input)?;
    let centroid = |id| data.mesh.triangle(id).centroid();
    let centroids: Vec<_> = data.mesh.ids().map(centroid).collect();
    let mut wanted = blend.heights(&centroids, progress)?;
    if kriged.has_two_levels() {
        for (height, corners) in wanted.iter_mut().zip(&data.mesh.triangles) {
            *height += combine(
                &corners.map(|corner| support.second_level[corner]),
                CENTROID,
            );
        }
    }
    let is_closer = squared_miss(data, &quintics, &wanted) <= squared_miss(data, &calm, &wanted);
    Ok(if is_closer { quintics } else { calm })
}

/// The sum over the triangles' centroids.
fn squared_miss(data: &SurfaceDataset, patches: &Patches, wanted: &[f64]) -> f64 {
    let square = |id| (patches(data, id).height(CENTROID) - wanted[id]).powi(2);
    let squares: Vec<_> = data.mesh.par_ids().map(square).collect();
    squares.iter().sum()
}

struct Quintics {
    patches: Patches,
    /// Whether some derivatives were scaled down.
    are_limited: bool,
}

impl Quintics {
    /// A slope limiter: the derivatives shrink at the corners of each patch that leaves the range.
    /// So one small dip does not cost the whole surface its curvature. `None` if that does not help.
    fn within(
        [floor, ceiling]: [f64; 2],
        data: &SurfaceDataset,
        mut partials: Arc<Partials>,
    ) -> Option<Self> {
        for round in 0..=LIMITER_ROUNDS {
            let patches = nonic::quintic_patches(partials.clone());
            let leaves_range = |&id: &_| {
                let [low, high] = patches(data, id).reach([floor, ceiling]);
                low < floor || high > ceiling
            };
            let outside = data.mesh.par_ids().filter(leaves_range);
            let corners: BTreeSet<_> = outside
                .flat_map_iter(|id| data.mesh.triangles[id])
                .collect();
            if corners.is_empty() {
                let are_limited = round > 0;
                return Some(Self {
                    patches,
                    are_limited,
                });
            }
            let limited = Arc::make_mut(&mut partials);
            for vertex in corners {
                for derivative in limited.of_mut(vertex) {
                    *derivative *= LIMITER_FACTOR;
                }
            }
        }
        None
    }
}
