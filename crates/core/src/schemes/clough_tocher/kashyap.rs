//! Kashyap's cubic scheme: Fang & Mann's section 3.3, with the interior fairing of section 3.2.2.
//!
//! Exterior fairing lessens the jumps in curvature across the macro-boundaries, and interior
//! fairing removes those across the mini-boundaries. Each disturbs the other, so they take turns.
//!
//! | In the paper                  | Here                  |
//! |-------------------------------|-----------------------|
//! | Exterior fairing, (3)         | [`fair_exterior`]     |
//! | Interior fairing, (5) and (6) | [`fair_interior`]     |
//! | The last "C1 smoothing step"  | [`restore_c1_across`] |
//! | Its half inside each triangle | [`CubicNet::smooth`]  |

use super::boundary::CubicBoundary;
use super::cubic_fairing::{L4, R4, fair_exterior};
use super::net::{CubicNet, patches_of};
use super::sweep::Sweep;
use super::{FAMILY, SWEEPS, cubic_precision};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::mesh::TriangleId;
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Patches, Scheme, Sweeps};
use rayon::prelude::*;

pub static KASHYAP: Scheme = Scheme {
    name: "kashyap",
    title: "Kashyap",
    summary: "Fairs the cubic pieces again and again, which reduces the jumps on both kinds of \
              edge",
    parameters: &[SWEEPS],
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

fn net_rule(index: NetIndex) -> NetRule {
    let free = NetStep::Fairing.by("Faired across the edge and inside the triangle, in turn");
    super::net_rule(index, free)
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let data = input.data;
    let partials = input.partials(Order::First)?;
    let sweeps = input.value(&SWEEPS) as usize;
    let edges = Sweep::new(&data.mesh, |_| true);

    let progress = input.progress;
    let start = |index| cubic_precision::net(data, &partials, TriangleId::new(index));
    let mut nets = progress.map_each(data.mesh.triangles.len(), start)?;

    progress.stage("Fairing", sweeps)?;
    for _ in 0..sweeps {
        let interiors = |run: &mut [CubicNet], _: &[_]| run.iter_mut().for_each(fair_interior);
        edges.over(&mut nets, fair_exterior, interiors, progress)?;
        progress.step()?;
    }

    let smooth = |run: &mut [CubicNet], _: &[_]| run.iter_mut().for_each(CubicNet::smooth);
    edges.over(&mut nets, restore_c1_across, smooth, progress)?;
    let clamp = |(id, net)| cubic_precision::clamp_net(data, &partials, id, net);
    data.mesh.par_ids().zip(&mut nets).for_each(clamp);
    input.report.sweeps = Some(Sweeps {
        kept: sweeps,
        asked: sweeps,
    });
    Ok(patches_of(nets))
}

/// Makes the three mini-patches one cubic, with the least movement (5) of p4, q4 and r4.
///
/// The first line of (6) is the mean of the three extension points of (4).
#[inline]
fn fair_interior(net: &mut CubicNet) {
    let mean = (net.extension_point(0) + net.extension_point(1) + net.extension_point(2)) / 3.0;
    net.set_extension_points([mean; 3]);
}

/// Meets the C1 condition (1) again, which interior fairing breaks.
///
/// The paper gives no formula, so the weights are ours. Moving l4 closes the share 1 / (1 − u) of
/// the jump, and moving r4 the rest. Swapping the sides turns u into 1/u, and gives the same moves.
#[inline]
fn restore_c1_across(boundary: &mut CubicBoundary) {
    let [u, _, _] = boundary.far_apex;
    let jump = boundary.c1_jump(1);
    boundary.left[L4] -= jump / (u * (1.0 - u));
    boundary.right[R4] -= u * jump / (1.0 - u);
}
