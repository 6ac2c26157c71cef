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

use super::boundary::MacroEdge;
use super::net::{CubicNet, QuarticNet, patches_of};
use super::quartic_fairing::{adjust_boundary_curve, fair_exterior};
use super::{FAMILY, SWEEPS, cubic_precision};
use crate::Result;
use crate::dataset::Dataset;
use crate::derivatives::Order;
use crate::schemes::{Build, Input, Key, Patches, Scheme, Sweeps};
use rayon::prelude::*;

pub static QUARTIC: Scheme = Scheme {
    name: "quartic-ct",
    title: "Quartic CT",
    summary: "Quartic pieces faired towards continuous curvature across the edges; best on \
              regular meshes",
    parameters: &[SWEEPS],
    build: Build::Surface(build),
    ..FAMILY
};

/// The line between two centroids must cross their edge at least this share of its length from
/// each end. On random meshes that skips 13% to 24% of the edges.
const LEAST_SHARE: f64 = 0.3;

/// The fewest triangles that are worth a parallel task, when nets are built and when smoothed.
const BUILDING_BATCH: usize = 256;
const SMOOTHING_BATCH: usize = 500;

fn build(input: &mut Input<Dataset>) -> Result<Patches> {
    let data = input.data;
    let partials = input.partials(Order::First)?;
    let sweeps = input.value(Key::Iterations) as usize;
    let mut edges = MacroEdge::all(&data.mesh);
    edges.retain(is_well_placed);

    let start = |id| raise_degree(&cubic_precision::net(data, &partials, id));
    let triangles = data.mesh.par_ids().with_min_len(BUILDING_BATCH);
    let mut nets: Vec<QuarticNet> = triangles.map(start).collect();

    // A sweep works on a copy, so that it can be discarded.
    let mut trial = nets.clone();
    let mut last_change = f64::INFINITY;
    let mut kept = 0;
    input.progress.stage("Fairing", sweeps)?;
    while kept < sweeps {
        fair_all_boundaries(&mut trial, &edges);
        let change = smooth_all_and_compare(&mut trial, &nets);
        // Rule 2.
        if change >= last_change {
            break;
        }
        nets.copy_from_slice(&trial);
        last_change = change;
        kept += 1;
        input.progress.step()?;
    }
    input.report.sweeps = Some(Sweeps {
        kept,
        asked: sweeps,
    });
    Ok(patches_of(nets))
}

/// Rule 1. (7) and (15) are singular where v or w is zero, which is where both centroids are in
/// line with an end of the edge. The line between the centroids cuts the edge in the ratio w : v.
fn is_well_placed(edge: &MacroEdge) -> bool {
    let [_, v, w] = edge.far_apex;
    v.min(w) > LEAST_SHARE * (v + w)
}

/// The same surface as quartics. Each new ordinate is a mean of the old ones round it, weighted by
/// its own powers of S, P and Q.
fn raise_degree(cubic: &CubicNet) -> QuarticNet {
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

/// The order of the edges does not matter: none moves a point that another reads.
fn fair_all_boundaries(nets: &mut [QuarticNet], edges: &[MacroEdge]) {
    for edge in edges {
        let mut boundary = edge.boundary(nets);
        adjust_boundary_curve(&mut boundary);
        fair_exterior(&mut boundary);
    }
}

/// Section 4.3 on every triangle. Returns the most that any ordinate differs from `before`.
fn smooth_all_and_compare(nets: &mut [QuarticNet], before: &[QuarticNet]) -> f64 {
    nets.par_iter_mut()
        .zip(before)
        .with_min_len(SMOOTHING_BATCH)
        .map(|(net, before)| {
            net.smooth();
            largest_change(net, before)
        })
        .reduce(|| 0.0, f64::max)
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
