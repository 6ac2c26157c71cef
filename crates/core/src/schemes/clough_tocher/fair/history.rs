//! Earlier sweeps, kept with the data so that the slider is live in both directions.
//!
//! A sweep depends only on the one before it, so what is kept changes no result.

use super::super::net::QuarticNet;
use super::FAIR_SWEEPS;
use super::solver::{Iterate, Problem, Solver};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::progress::Progress;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// With more points than this, nothing is kept from one fit to the next.
const MOST_POINTS: usize = 30_000;

/// All sweeps of the slider fit in this up to 1,800 points. Of more, every so many are kept.
const MOST_BYTES: usize = 64 << 20;

pub struct History {
    solver: Solver,
    /// By the number of sweeps.
    iterates: Mutex<BTreeMap<usize, Arc<Iterate>>>,
}

impl History {
    pub fn of(data: &SurfaceDataset, problem: Problem, progress: &Progress) -> Result<Arc<Self>> {
        if let Some(known) = data.scheme_cache(|known: &Self| known.solver.problem == problem) {
            return Ok(known);
        }
        let history = Arc::new(Self {
            solver: Solver::new(data, problem, progress)?,
            iterates: Mutex::default(),
        });
        if data.values.len() <= MOST_POINTS {
            data.keep_scheme_cache(history.clone());
        }
        Ok(history)
    }

    pub fn after(
        &self,
        sweeps: usize,
        data: &SurfaceDataset,
        progress: &Progress,
    ) -> Result<Arc<Iterate>> {
        let (done, mut iterate) = match self.latest_up_to(sweeps) {
            Some(found) => found,
            None => (0, Arc::new(self.solver.start(data, progress)?)),
        };
        progress.stage("Fairing", sweeps - done)?;
        let stride = stride(data);
        for count in done..sweeps {
            if stride.is_some_and(|stride| is_checkpoint(count, stride)) {
                self.keep(count, &iterate, stride);
            }
            // This copies it only if it is kept.
            self.solver
                .sweep(&data.mesh, Arc::make_mut(&mut iterate), progress)?;
            progress.step()?;
        }
        self.keep(sweeps, &iterate, stride);
        Ok(iterate)
    }

    fn latest_up_to(&self, sweeps: usize) -> Option<(usize, Arc<Iterate>)> {
        let iterates = self.iterates.lock().ok()?;
        let (&done, iterate) = iterates.range(..=sweeps).next_back()?;
        Some((done, iterate.clone()))
    }

    /// Beside the checkpoints, only the newest iterate stays.
    fn keep(&self, sweeps: usize, iterate: &Arc<Iterate>, stride: Option<usize>) {
        if let (Some(stride), Ok(mut iterates)) = (stride, self.iterates.lock()) {
            iterates.retain(|&count, _| is_checkpoint(count, stride));
            iterates.insert(sweeps, iterate.clone());
        }
    }
}

const SLIDER_END: usize = FAIR_SWEEPS.useful[1] as usize;

/// The sweeps from one checkpoint to the next; `None` if nothing is kept.
fn stride(data: &SurfaceDataset) -> Option<usize> {
    let bytes = data.mesh.triangles.len() * size_of::<QuarticNet>();
    let stride = (SLIDER_END * bytes).div_ceil(MOST_BYTES).max(1);
    (data.values.len() <= MOST_POINTS).then_some(stride)
}

fn is_checkpoint(sweeps: usize, stride: usize) -> bool {
    sweeps <= SLIDER_END && sweeps.is_multiple_of(stride)
}
