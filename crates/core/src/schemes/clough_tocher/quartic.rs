//! The quartic Clough-Tocher scheme: Fang & Mann's section 4, and the algorithm of their Figure 11.
//!
//! It raises the scheme with cubic precision to degree four. Each sweep then makes the
//! macro-boundaries C2, and the smoothing that follows disturbs that. On a uniform grid the jumps
//! in curvature tend to zero. On an irregular mesh rule 2 below may stop with jumps no smaller than
//! at the start. Only C1 is guaranteed.
//!
//! | In Figure 11                              | Here                                       |
//! |-------------------------------------------|--------------------------------------------|
//! | Construct the cubic precision interpolant | [`cubic_precision::net`], [`raise_degree`] |
//! | for i = 0 to N                            | The loop in [`build`]                      |
//! | Set c2 with (15)                          | [`adjust_boundary_curve`]                  |
//! | Exterior fairing with (7) and (11)        | [`fair_exterior`]                          |
//! | C1 smoothing, section 4.3                 | [`QuarticNet::smooth`]                     |
//!
//! As printed, the iteration diverges on irregular meshes. Two rules of ours hold it, and both are
//! needed. They were found by trial, and change nothing on the paper's uniform grid.
//! 1. An edge near the singularity of (7) and (15) is skipped, and stays C1: [`is_well_placed`].
//! 2. The first sweep that moves the net no less than the one before is discarded, and is the last.

use super::boundary::{MacroEdge, QuarticBoundary};
use super::net::{CubicNet, QuarticNet, patches_of};
use super::quartic_fairing::{FREE, adjust_boundary_curve, fair_exterior};
use super::sweep::{RUN, Sweep};
use super::{FAMILY, SWEEPS, cubic_precision};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::mesh::TriangleId;
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Patches, Scheme, Sweeps};
use rayon::prelude::*;

pub static QUARTIC: Scheme = Scheme {
    name: "quartic-ct",
    title: "Quartic CT",
    summary: "Quartic pieces faired towards continuous curvature across the edges; best on \
              regular meshes",
    parameters: &[SWEEPS],
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

/// The line between two centroids must cross their edge at least this share of its length from
/// each end. On random meshes that skips 13% to 24% of the edges.
const LEAST_SHARE: f64 = 0.3;

fn net_rule(index: NetIndex) -> NetRule {
    let [row, ..] = index.powers;
    let text = match row {
        0 => "Shapes the edge so that it can be C2, by equation (15)",
        1 => "Makes the edge C2 near its ends, by equation (7)",
        _ => "Lessens the jump in the third derivative, by equation (11)",
    };
    super::net_rule(index, NetStep::Fairing.by(text))
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let data = input.data;
    let partials = input.partials(Order::First)?;
    let sweeps = input.value(&SWEEPS) as usize;
    let edges = Sweep::new(&data.mesh, is_well_placed);
    let progress = input.progress;
    let start = |index| {
        raise_degree(&cubic_precision::net(
            data,
            &partials,
            TriangleId::new(index),
        ))
    };
    let mut nets = progress.map_each(data.mesh.triangles.len(), start)?;

    let mut last_change = f64::INFINITY;
    let mut kept = 0;
    progress.stage("Fairing", sweeps)?;
    while kept < sweeps {
        let runs = edges.over(&mut nets, fair_boundary, smooth_and_compare, progress)?;
        let change = runs.iter().map(|run| run.change).fold(0.0, f64::max);
        // Rule 2.
        if change >= last_change {
            nets.par_chunks_mut(RUN)
                .zip(runs)
                .for_each(|(nets, run)| run.undo(nets));
            break;
        }
        last_change = change;
        kept += 1;
        progress.step()?;
    }
    input.report.sweeps = Some(Sweeps {
        kept,
        asked: sweeps,
    });
    input.report.notes.extend(input.report.early_stop());
    Ok(patches_of(nets))
}

/// Rule 1. (7) and (15) are singular where v or w is zero, which is where both centroids are in
/// line with an end of the edge. The line between the centroids cuts the edge in the ratio w : v.
fn is_well_placed(edge: &MacroEdge) -> bool {
    let [_, v, w] = edge.far_apex;
    v.min(w) > LEAST_SHARE * (v + w)
}

/// The same surface as quartics. Each new ordinate is a mean of the old ones around it, weighted by
/// its own powers of S, P and Q.
pub fn raise_degree(cubic: &CubicNet) -> QuarticNet {
    QuarticNet {
        minis: [
            raise_mini(cubic.minis[0]),
            raise_mini(cubic.minis[1]),
            raise_mini(cubic.minis[2]),
        ],
    }
}

#[inline]
fn raise_mini(cubic: [f64; 10]) -> [f64; 15] {
    // The labels of Figure 4.
    let [s, p5, q5, p2, p4, q2, p, p1, p3, q] = cubic;
    let near = |corner: f64, next: f64| (corner + 3.0 * next) / 4.0;
    let middle = |a: f64, b: f64| (a + b) / 2.0;
    let inner = |a: f64, b: f64| (a + b + 2.0 * p4) / 4.0;
    #[rustfmt::skip]
    let quartic = [
                                 s,
                     near(s, p5), near(s, q5),
            middle(p5, p2), inner(p5, q5), middle(q5, q2),
        near(p, p2), inner(p2, p1), inner(q2, p3), near(q, q2),
        p,    near(p, p1),  middle(p1, p3),  near(q, p3),    q,
    ];
    quartic
}

#[inline(always)]
fn fair_boundary(boundary: &mut QuarticBoundary) {
    adjust_boundary_curve(boundary);
    fair_exterior(boundary);
}

/// What a sweep did to a run of nets.
struct Swept {
    /// The most that any ordinate moved.
    change: f64,
    /// The free ordinates of each mini-triangle as they were, which is a quarter of a whole copy.
    before: Vec<[[f64; FREE.len()]; 3]>,
}

/// Section 4.3 on every triangle of a run.
fn smooth_and_compare(nets: &mut [QuarticNet], before: &[QuarticNet]) -> Swept {
    let mut change: f64 = 0.0;
    for (net, before) in nets.iter_mut().zip(before) {
        net.smooth();
        change = change.max(largest_change(net, before));
    }
    let free = |net: &QuarticNet| {
        net.minis
            .each_ref()
            .map(|mini| FREE.map(|place| mini[place]))
    };
    let before = before.iter().map(free).collect();
    Swept { change, before }
}

impl Swept {
    fn undo(self, nets: &mut [QuarticNet]) {
        for (net, before) in nets.iter_mut().zip(self.before) {
            for (mini, free) in net.minis.iter_mut().zip(before) {
                for (place, ordinate) in FREE.into_iter().zip(free) {
                    mini[place] = ordinate;
                }
            }
            net.smooth();
        }
    }
}

#[inline(always)]
fn largest_change(after: &QuarticNet, before: &QuarticNet) -> f64 {
    // Unlike `f64::max`, this is one instruction.
    let larger = |a: f64, b: f64| if b > a { b } else { a };
    // One maximum for each place, so that the comparisons do not wait for one another.
    let mut largest = [0.0; 15];
    for (after, before) in after.minis.iter().zip(&before.minis) {
        for place in 0..15 {
            largest[place] = larger(largest[place], (after[place] - before[place]).abs());
        }
    }
    largest.into_iter().fold(0.0, larger)
}
