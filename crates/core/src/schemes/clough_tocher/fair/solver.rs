//! The iteration: its start, and a sweep of one step for each vertex's star.

use super::super::cubic_precision::{BorderMean, net_with};
use super::super::original;
use super::super::quartic::raise_degree;
use super::energy::Energy;
use super::schedule::{Batch, Level, schedule};
use super::shared_nets::{SharedNet, SharedNets};
use super::step::Step;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::math::{lanes, span};
use crate::mesh::{Mesh, TriangleId};
use crate::progress::Progress;
use glam::DVec2;
use pulp::{Arch, Scalar, WithSimd};
use rayon::prelude::*;
use std::sync::Arc;

/// No ordinate leaves the span of the data's heights and of its triangle's `clough-tocher`
/// ordinates by more than this share of that span. Unbounded, the minimiser overshot rough data by
/// eight times its range.
const MOST_OVERSHOOT: f64 = 0.25;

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
    pub nets: SharedNets,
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
    pub energy: Energy,
    /// By triangle: the least and the greatest that its ordinates may be.
    pub bounds: Vec<[f64; 2]>,
    pub levels: Vec<Level>,
}

impl Solver {
    pub fn new(data: &SurfaceDataset, problem: Problem, progress: &Progress) -> Result<Self> {
        let mesh = &*data.mesh;
        let bounds = |index| {
            let plain = original::net(data, &problem.partials, TriangleId::new(index));
            let [low, high] = span(plain.minis.into_iter().flatten().chain(data.range));
            let margin = MOST_OVERSHOOT * (high - low);
            [low - margin, high + margin]
        };
        Ok(Self {
            energy: Energy::new(mesh, problem.is_free.contains(&true), progress)?,
            levels: schedule(mesh, lanes::width()),
            bounds: progress.map_each(mesh.triangles.len(), bounds)?,
            problem,
        })
    }

    /// The scheme with cubic precision.
    pub fn start(&self, data: &SurfaceDataset, progress: &Progress) -> Result<Iterate> {
        let partials = &self.problem.partials;
        let cubic = |id| net_with(BorderMean::OfUnclamped, data, partials, id);
        let net = |index| SharedNet::new(raise_degree(&cubic(TriangleId::new(index))));
        let gradient = |vertex| partials.gradient(vertex);
        Ok(Iterate {
            nets: SharedNets(progress.map_each(data.mesh.triangles.len(), net)?),
            gradients: data.mesh.par_vertices().map(gradient).collect(),
        })
    }

    pub fn sweep(&self, mesh: &Mesh, iterate: &mut Iterate, progress: &Progress) -> Result<()> {
        let arch = Arch::new();
        let nets = &iterate.nets;
        let take_step = |batch: &Batch| {
            let step = Step {
                solver: self,
                mesh,
                nets,
                batch,
            };
            // A very large star is alone in its batch, and spare lanes would multiply its memory.
            match batch.vertices.len() {
                1 => step.with_simd(Scalar::new()),
                _ => arch.dispatch(step),
            }
        };
        // Levels are short. From inside the pool, no thread has to be woken for each.
        rayon::scope(|_| {
            for level in &self.levels {
                let batches = level.par_iter().with_max_len(1);
                let changes: Vec<_> = batches.map(take_step).collect();
                let vertices = level.iter().flat_map(|batch| &batch.vertices);
                for (&vertex, change) in vertices.zip(changes.into_iter().flatten()) {
                    iterate.gradients[vertex] += change;
                }
                progress.check()?;
            }
            Ok(())
        })
    }
}
