//! How far long work has come, and the switch that cancels it.

use crate::Result;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// A handle that the work and its watcher share. The work learns that it was cancelled from the
/// error of its next call.
#[derive(Clone, Default)]
pub struct Progress(Arc<State>);

#[derive(Default)]
struct State {
    stage: Mutex<&'static str>,
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: Arc<AtomicBool>,
}

/// What a progress bar shows.
#[non_exhaustive]
pub struct Status {
    /// Empty until the work begins.
    pub stage: &'static str,
    /// How much of the stage is done, if that is known.
    pub share: Option<f32>,
}

impl Progress {
    /// Begins a stage of `total` steps; 0 means that their number is unknown.
    #[doc(hidden)]
    pub fn stage(&self, name: &'static str, total: usize) -> Result<()> {
        if let Ok(mut stage) = self.0.stage.lock() {
            *stage = name;
        }
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
        self.check()
    }

    #[doc(hidden)]
    pub fn step(&self) -> Result<()> {
        self.0.done.fetch_add(1, Relaxed);
        self.check()
    }

    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        ensure!(!self.0.cancelled.load(Relaxed), Cancelled, "cancelled");
        Ok(())
    }

    /// What `make` gives for each index below `count`, made in parallel, and with a check for a
    /// cancel every so often.
    #[doc(hidden)]
    pub fn map_each<T: Send>(
        &self,
        count: usize,
        make: impl Fn(usize) -> T + Sync,
    ) -> Result<Vec<T>> {
        const BETWEEN_CHECKS: usize = 32_768;
        const LEAST_TASK: usize = 256;
        let mut made = Vec::with_capacity(count);
        for first in (0..count).step_by(BETWEEN_CHECKS) {
            let batch = (first..count.min(first + BETWEEN_CHECKS)).into_par_iter();
            made.par_extend(batch.with_min_len(LEAST_TASK).map(&make));
            self.check()?;
        }
        Ok(made)
    }

    /// For work inside a step: it is cancelled with this one, but its stages are not shown.
    #[doc(hidden)]
    pub fn quiet(&self) -> Self {
        Self(Arc::new(State {
            cancelled: self.0.cancelled.clone(),
            ..State::default()
        }))
    }
}

/// The watcher's side.
impl Progress {
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn status(&self) -> Status {
        let done = self.0.done.load(Relaxed);
        let total = self.0.total.load(Relaxed);
        Status {
            stage: self.0.stage.lock().map_or("", |stage| *stage),
            share: (total > 0).then(|| done.min(total) as f32 / total as f32),
        }
    }
}
