//! A sweep: one step for each vertex's star, by rising x and then y.
//!
//! A step goes part or all of the way to the energy's minimum along a line, so the energy never
//! rises. Stars that do not touch one another take their steps in parallel, in an order that gives
//! exactly the result of one thread (level scheduling).

use super::super::cubic_precision::{BorderMean, net_with};
use super::super::net::QuarticNet;
use super::super::original;
use super::super::quartic::raise_degree;
use super::energy::Energy;
use super::matrix;
use super::shared_nets::SharedNets;
use super::star::Star;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::math::skyline::SkylineFactors;
use crate::math::span;
use crate::mesh::{HalfEdge, Mesh, Rings, TriangleId};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use std::sync::{Arc, OnceLock};

/// A star's factors take about 6 kB. Those of the first so many are kept from sweep to sweep, and
/// the rest are worked out in each.
const MOST_FACTORS_KEPT: usize = 110_000;

/// No ordinate leaves the span of the data's heights and of its triangle's `clough-tocher`
/// ordinates by more than this share of that span. Unbounded, the minimiser overshot rough data by
/// eight times its range.
const MOST_OVERSHOOT: f64 = 0.25;

/// A step takes an ordinate at most this share of the way to its bound.
const MOST_OF_THE_WAY: f64 = 0.5;

/// What the iteration starts from, beside the data.
#[derive(PartialEq)]
pub struct Problem {
    pub partials: Arc<Partials>,
    /// By vertex: whether its gradient may change.
    pub is_free: Vec<bool>,
}

/// The surface after some sweeps.
#[derive(Clone)]
pub struct Iterate {
    pub nets: Vec<QuarticNet>,
    gradients: Vec<DVec2>,
}

impl Iterate {
    pub fn partials(&self) -> Partials {
        let rows: Vec<_> = self.gradients.iter().map(DVec2::to_array).collect();
        rows.into()
    }
}

pub struct Solver {
    pub problem: Problem,
    energy: Energy,
    /// The sides opposite each vertex.
    rims: Rings<HalfEdge>,
    /// No star of a level reads what another of that level changes.
    levels: Vec<Vec<VertexId>>,
    /// By triangle: the least and the greatest that its ordinates may be.
    bounds: Vec<[f64; 2]>,
    /// By vertex, as far as they are kept.
    factors: Vec<OnceLock<Option<SkylineFactors>>>,
}

impl Solver {
    pub fn new(data: &SurfaceDataset, problem: Problem, progress: &Progress) -> Result<Self> {
        let mesh = &*data.mesh;
        let rims = Rings::new(mesh.sites.len(), || {
            let sides = mesh.ids().flat_map(TriangleId::sides);
            sides.map(|side| (mesh.apex(side), side))
        });
        let bounds = |index| {
            let plain = original::net(data, &problem.partials, TriangleId::new(index));
            let [low, high] = span(plain.minis.into_iter().flatten().chain(data.range));
            let margin = MOST_OVERSHOOT * (high - low);
            [low - margin, high + margin]
        };
        let kept = mesh.sites.len().min(MOST_FACTORS_KEPT);
        Ok(Self {
            energy: Energy::new(mesh, problem.is_free.contains(&true), progress)?,
            levels: levels(mesh, &rims),
            bounds: progress.map_each(mesh.triangles.len(), bounds)?,
            factors: (0..kept).map(|_| OnceLock::new()).collect(),
            rims,
            problem,
        })
    }

    /// The scheme with cubic precision.
    pub fn start(&self, data: &SurfaceDataset, progress: &Progress) -> Result<Iterate> {
        let partials = &self.problem.partials;
        let cubic = |id| net_with(BorderMean::OfUnclamped, data, partials, id);
        let net = |index| raise_degree(&cubic(TriangleId::new(index)));
        let gradient = |vertex| partials.gradient(vertex);
        Ok(Iterate {
            nets: progress.map_each(data.mesh.triangles.len(), net)?,
            gradients: data.mesh.par_vertices().map(gradient).collect(),
        })
    }

    pub fn sweep(&self, mesh: &Mesh, iterate: &mut Iterate, progress: &Progress) -> Result<()> {
        let arch = Arch::new();
        let nets = &SharedNets::new(&mut iterate.nets);
        let visit = |&vertex: &VertexId| {
            arch.dispatch(Visit {
                solver: self,
                mesh,
                nets,
                vertex,
            })
        };
        // Levels are short. From inside the pool, no thread has to be woken for each.
        rayon::scope(|_| {
            for level in &self.levels {
                let changes: Vec<_> = level.par_iter().map(visit).collect();
                for (&vertex, change) in level.iter().zip(changes) {
                    iterate.gradients[vertex] += change.unwrap_or_default();
                }
                progress.check()?;
            }
            Ok(())
        })
    }
}

/// The largest share of a change in a net, up to 1, that its bounds allow.
#[inline(always)]
fn allowed_share(net: &QuarticNet, change: &QuarticNet, [low, high]: [f64; 2]) -> f64 {
    let room = |ordinate: f64, change: f64| {
        MOST_OF_THE_WAY
            * if change > 0.0 {
                high - ordinate
            } else {
                ordinate - low
            }
    };
    let pairs = net
        .minis
        .as_flattened()
        .iter()
        .zip(change.minis.as_flattened());
    // As a rule all fit, and this test has no division and no early exit.
    let mut all_fit = true;
    for (&ordinate, &change) in pairs.clone() {
        all_fit &= change.abs() <= room(ordinate, change);
    }
    if all_fit {
        return 1.0;
    }
    let moved = pairs.filter(|(_, change)| **change != 0.0);
    let shares = moved.map(|(&ordinate, &change)| room(ordinate, change) / change.abs());
    shares.fold(1.0, f64::min).max(0.0)
}

/// The step of one star, which runs with the CPU's widest instructions.
struct Visit<'a, 'n> {
    solver: &'a Solver,
    mesh: &'a Mesh,
    nets: &'a SharedNets<'n>,
    vertex: VertexId,
}

impl WithSimd for Visit<'_, '_> {
    /// The change in the vertex's gradient. `None` beside a triangle so thin that rounding leaves no
    /// step.
    type Output = Option<DVec2>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self {
            solver,
            mesh,
            nets,
            vertex,
        } = self;
        let is_free = solver.problem.is_free[vertex];
        let star = Star::new(mesh, &solver.energy, solver.rims.of(vertex), is_free);
        let passing = OnceLock::new();
        let slot = solver.factors.get(vertex.index()).unwrap_or(&passing);
        if slot.get().is_none() {
            // Another fit of the same data may be first, with the same factors.
            slot.set(matrix::factors(simd, &star)).ok();
        }

        let own: Vec<_> = star
            .corners
            .iter()
            .map(|corner| nets.turned(corner.rim))
            .collect();
        let mut solution = star.descent(simd, &own, nets);
        slot.get()?.as_ref()?.solve(&mut solution);
        if !solution.iter().all(|unknown| unknown.is_finite()) {
            return None;
        }

        let mut changes = Vec::with_capacity(own.len());
        let mut share = 1.0_f64;
        for (corner, net) in star.corners.iter().zip(&own) {
            let change = corner.change(&solution);
            share = share.min(allowed_share(
                net,
                &change,
                solver.bounds[corner.rim.triangle()],
            ));
            changes.push(change);
        }
        for (corner, change) in star.corners.iter().zip(&changes) {
            nets.add(corner.rim, change, share);
        }
        Some(star.gradient_change(&solution) * share)
    }
}

/// A star changes its own triangles, and reads their neighbours too. Its level is the first after
/// those of the earlier stars that changed any of these.
fn levels(mesh: &Mesh, rims: &Rings<HalfEdge>) -> Vec<Vec<VertexId>> {
    let mut order: Vec<_> = mesh.par_vertices().collect();
    order.par_sort_by(|&one, &other| {
        let [one, other] = [one, other].map(|vertex| mesh.sites[vertex]);
        one.x.total_cmp(&other.x).then(one.y.total_cmp(&other.y))
    });
    let mut levels: Vec<Vec<VertexId>> = Vec::new();
    let mut first_free_level = vec![0; mesh.triangles.len()];
    for vertex in order {
        let rims = rims.of(vertex);
        let read = rims.iter().flat_map(|&rim| [Some(rim), mesh.twin(rim)]);
        let free_from = read.flatten().map(|side| first_free_level[side.triangle()]);
        let Some(level) = free_from.max() else {
            continue;
        };
        if level == levels.len() {
            levels.push(Vec::new());
        }
        levels[level].push(vertex);
        for rim in rims {
            first_free_level[rim.triangle()] = level + 1;
        }
    }
    levels
}
