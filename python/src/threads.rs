//! Runs the engine without the GIL, while the calling thread reports progress and listens for Ctrl-C.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use gasworks::{CaseBlock, Observer, Plan, RunKind};
use pyo3::prelude::*;

use crate::errors::{guarded, input_error};

const POLLING: Duration = Duration::from_millis(50);
/// As much as the program's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// What the working threads and the calling thread share.
#[derive(Default)]
pub struct Watch {
    done: AtomicU64,
    /// `None` in a search, which counts evaluations and cannot know how many it needs.
    total: OnceLock<Option<u64>>,
    is_stopped: AtomicBool,
}

impl Observer for Watch {
    fn begin(&self, plan: &Plan) -> ControlFlow<()> {
        self.total.get_or_init(|| (plan.kind() != RunKind::Search).then(|| plan.case_count()));
        ControlFlow::Continue(())
    }

    fn accept(&self, block: &mut CaseBlock, _: &[Vec<u8>]) -> ControlFlow<()> {
        self.done.fetch_add(block.case_count() as u64, Relaxed);
        ControlFlow::Continue(())
    }

    fn evaluated(&self) {
        if self.total.get() == Some(&None) {
            self.done.fetch_add(1, Relaxed);
        }
    }

    fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }
}

impl Watch {
    /// Raises what a signal's handler or `progress` raises.
    fn poll(&self, py: Python<'_>, progress: Option<&Py<PyAny>>) -> PyResult<()> {
        py.check_signals()?;
        self.report(py, progress)
    }

    fn report(&self, py: Python<'_>, progress: Option<&Py<PyAny>>) -> PyResult<()> {
        if let Some((progress, total)) = progress.zip(self.total.get()) {
            progress.call1(py, (self.done.load(Relaxed), *total))?;
        }
        Ok(())
    }
}

/// Runs `work` on `threads` threads, or on one for each processor if that is 0.
///
/// Each call has a pool of its own. A pool that outlived the call would have no threads in the child of a `fork`,
/// where `multiprocessing` would wait for it for ever, and one long run would hold up every other.
pub fn watched<T: Send>(
    py: Python<'_>,
    threads: usize,
    progress: Option<&Py<PyAny>>,
    work: impl FnOnce(&Watch) -> T + Send,
) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    let pool =
        pool.map_err(|error| input_error(format!("cannot start threads: {error}"), "ask for fewer"))?;
    let watch = &Watch::default();
    let wait = || {
        pool.in_place_scope(|scope| {
            let (sender, receiver) = channel();
            scope.spawn(move |_| sender.send(work(watch)).unwrap_or_default());
            loop {
                match receiver.recv_timeout(POLLING) {
                    Ok(found) => return Ok(found),
                    // The work has panicked, and the scope goes on to resume that panic.
                    Err(RecvTimeoutError::Disconnected) => return Err(input_error("the run has failed", "")),
                    Err(RecvTimeoutError::Timeout) => Python::attach(|py| watch.poll(py, progress))
                        .inspect_err(|_| watch.is_stopped.store(true, Relaxed))?,
                }
            }
        })
    };
    let found = guarded(|| py.detach(wait))?;
    watch.report(py, progress).map(|()| found)
}
