//! Fairing that converges on any mesh. The scheme is ours, on Fang & Mann's quartic nets.
//!
//! It lowers one convex energy over all C1 quartic Clough-Tocher interpolants, by block
//! Gauss-Seidel iteration. So the energy never rises, and no edge is skipped.
//!
//! | Part                                               | File                                      |
//! |----------------------------------------------------|-------------------------------------------|
//! | The energy, as a sum of squares                    | [`energy`], [`weights`], [`differences`]  |
//! | The unknowns at one vertex, and their best step    | [`star`], [`matrix`], [`step`]            |
//! | A sweep over all vertices                          | [`solver`], [`schedule`], [`shared_nets`] |
//! | Earlier sweeps, kept for the slider                | [`history`]                               |

mod differences;
mod energy;
mod history;
mod matrix;
mod schedule;
mod shared_nets;
mod solver;
mod star;
mod step;
#[cfg(test)]
mod tests;
mod weights;

use super::net::{CubicNet, QuarticNet};
use super::quartic::raise_degree;
use super::{FAMILY, SWEEPS};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Derivatives, Order};
use crate::mesh::TriangleId;
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::patch::Patch;
use crate::schemes::{Build, FitMode, Input, Parameter, Patches, Report, Scheme, Surface, Sweeps};
use energy::Energy;
use history::History;
use solver::Problem;
use std::sync::Arc;

pub static FAIR: Scheme = Scheme {
    name: "quartic-fair",
    title: "Fair quartic",
    source: "tripatch, after Fang & Mann, A quartic Clough-Tocher interpolant",
    summary: "Quartic pieces faired by one energy that falls with every iteration, on any mesh",
    parameters: &[FAIR_SWEEPS],
    // The iteration improves poor gradients, but ends nearer the truth from good ones.
    estimate: Derivatives::Spline,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

/// On 100 random points the errors go on falling for about fifty.
const FAIR_SWEEPS: Parameter = Parameter {
    useful: [0.0, 50.0],
    ..SWEEPS
};

fn net_rule(index: NetIndex) -> NetRule {
    let rule = super::net_rule(
        index,
        NetStep::Fairing.by("Moved to lower the fairing energy"),
    );
    match rule.step {
        NetStep::Gradient => rule
            .step
            .by("In a corner's tangent plane, which is faired if estimated"),
        _ => rule,
    }
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    let sweeps = input.value(&FAIR_SWEEPS) as usize;
    let mut is_free = free_gradients(input.data, &input.report);
    if let FitMode::LocalFit(border) = input.mode {
        for &vertex in &border.seam.unmoved {
            is_free[vertex] = false;
        }
    }
    let problem = Problem { partials, is_free };
    let history = History::of(input.data, problem, input.progress)?;
    let faired = history.after(sweeps, input.data, input.progress)?;

    // A local fit must meet the gradients that the surface has, and not the estimates.
    input.given = Some(Arc::new(faired.partials()));
    input.report.sweeps = Some(Sweeps {
        kept: sweeps,
        asked: sweeps,
    });
    Ok(Box::new(move |data, id| {
        faired.nets.get(id).patch(data.mesh.triangle(id))
    }))
}

/// By vertex: whether its gradient is only an estimate, which fairing may change. To hold estimates
/// fixed raised the error in height by 15%.
fn free_gradients(data: &SurfaceDataset, report: &Report) -> Vec<bool> {
    let are_known = matches!(
        report.derivatives,
        Some(Derivatives::Exact | Derivatives::Given)
    );
    // A whole column of gradients is set aside for an estimate. A few are not.
    let set: &[_] = if data.has_all_gradients() {
        &[]
    } else {
        &data.gradients
    };
    let is_set = |vertex: VertexId| set.get(vertex.index()).is_some_and(Option::is_some);
    let vertices = (0..data.values.len()).map(VertexId::new);
    vertices
        .map(|vertex| !are_known && !is_set(vertex))
        .collect()
}

/// Each triangle's part of the energy that `quartic-fair` lowers, with lengths in median edges.
/// `None` for a scheme of another family.
pub fn fairing_energies(surface: &Surface, progress: &Progress) -> Result<Option<Vec<f64>>> {
    if surface.report.scheme.family != FAMILY.family {
        return Ok(None);
    }
    let data = &surface.data;
    let count = data.mesh.triangles.len();
    let net = |index| quartic_net(&surface.patch(TriangleId::new(index)));
    let nets: Option<Vec<_>> = progress.map_each(count, net)?.into_iter().collect();
    let Some(nets) = nets else { return Ok(None) };

    let has_free = free_gradients(data, &surface.report).contains(&true);
    let energy = Energy::new(&data.mesh, has_free, progress)?;
    let part = |index| energy.in_triangle(&data.mesh, &nets, TriangleId::new(index));
    progress.map_each(count, part).map(Some)
}

fn quartic_net(patch: &Patch) -> Option<QuarticNet> {
    let ordinates = patch.all_ordinates()?;
    match patch.net(0)?.degree {
        3 => {
            let minis = ordinates.as_chunks().0.try_into().ok()?;
            Some(raise_degree(&CubicNet { minis }))
        }
        4 => {
            let minis = ordinates.as_chunks().0.try_into().ok()?;
            Some(QuarticNet { minis })
        }
        _ => None,
    }
}
