//! Runs work with the GIL released, so that Ctrl-C can stop it.

use crate::messages::ErrorContext;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use tripatch::Progress;

/// How often the waiting thread lets Python handle its signals.
const SIGNAL_PERIOD: Duration = Duration::from_millis(50);

/// That of a main thread on Linux, where the command line does the same work.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Copy)]
struct Workers {
    process: u32,
    pool: &'static ThreadPool,
}

static WORKERS: Mutex<Option<Workers>> = Mutex::new(None);

/// A forked process, as `multiprocessing` makes, has none of its parent's threads, and would wait
/// for rayon's global pool for ever. So each process makes its own. The GIL is held, so no fork can
/// find the lock taken.
fn pool(_: Python) -> PyResult<&'static ThreadPool> {
    let mut workers = WORKERS.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some(own) = workers.filter(|workers| workers.process == process) {
        return Ok(own.pool);
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    let pool =
        pool.map_err(|cause| PyRuntimeError::new_err(format!("cannot start threads: {cause}")))?;
    let pool = Box::leak(Box::new(pool));
    *workers = Some(Workers { process, pool });
    Ok(pool)
}

/// Python handles signals only on its main thread, so the work goes to the pool and this thread
/// keeps watch.
pub fn run<T: Send>(
    py: Python,
    context: &ErrorContext,
    work: impl FnOnce(&Progress) -> tripatch::Result<T> + Send,
) -> PyResult<T> {
    let pool = pool(py)?;
    let progress = &Progress::default();
    // A scheme of the user's runs on the pool, and may call tripatch. It must not wait for the pool.
    if pool.current_thread_index().is_some() {
        let outcome = py.detach(|| work(progress));
        return outcome.map_err(|error| context.exception(&error));
    }
    let (sender, receiver) = channel();
    let wait = move || loop {
        match receiver.recv_timeout(SIGNAL_PERIOD) {
            Ok(outcome) => return Ok(outcome),
            // The scope passes the panic on.
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the work failed"));
            }
            Err(RecvTimeoutError::Timeout) => {
                if let Some(Err(interrupt)) = Python::try_attach(|py| py.check_signals()) {
                    progress.cancel();
                    return Err(interrupt);
                }
            }
        }
    };
    let outcome = py.detach(move || {
        pool.in_place_scope(move |scope| {
            scope.spawn(move |_| drop(sender.send(work(progress))));
            wait()
        })
    })?;
    outcome.map_err(|error| context.exception(&error))
}
