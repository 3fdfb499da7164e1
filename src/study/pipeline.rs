//! The one ordered parallel pipeline: it makes blocks of cases on every thread, and delivers them in order.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use crate::outcome::{CaseBlock, CaseRow, Observer};

/// Receives a block with the texts that were made of it. `Break` ends the run.
type Accept<'a> = dyn FnMut(&mut CaseBlock, &[Vec<u8>]) -> ControlFlow<()> + Send + 'a;

/// Where cases go.
pub(crate) struct Sink<'a> {
    /// Turns each block into text, on the thread that made it.
    pub encoder: &'a dyn Observer,
    /// Receives each block, in order and one at a time.
    pub accept: &'a mut Accept<'a>,
    /// Whether every warning needs its message. Otherwise only the first of each code and place is sure to
    /// have one.
    pub every_message: bool,
}

/// How a run is cut into blocks. The size must not depend on the number of threads, or the bytes would.
#[derive(Clone, Copy)]
pub(crate) struct Pipeline {
    pub cases: u64,
    pub block_size: u64,
    /// Whether it may use every thread of the current rayon pool.
    pub is_threaded: bool,
}

/// A block on its way from the thread that made it to the sink.
#[derive(Default)]
struct Parcel {
    block: CaseBlock,
    texts: Vec<Vec<u8>>,
}

/// The blocks that are ready before their turn.
struct Queue<F, X> {
    deliver: F,
    /// The number of the block whose turn it is.
    next: u64,
    early: BTreeMap<u64, (Parcel, X)>,
    delivered: u64,
    has_ended: bool,
}

impl<F, X> Queue<F, X> {
    fn take_due(&mut self) -> Option<(Parcel, X)> {
        let due = self.early.remove(&self.next).filter(|_| !self.has_ended)?;
        self.next += 1;
        Some(due)
    }
}

impl Pipeline {
    /// Each thread gets a worker of its own from `new_worker`, with which `fill` appends the cases of a range.
    /// Each block then goes in order to `fold`, with whatever else `fill` found, and to `sink`.
    ///
    /// A block that `fill` leaves short is the last. Returns whether every case was delivered.
    pub fn run<W, X: Send>(
        self,
        new_worker: impl Fn() -> W + Sync,
        fill: impl Fn(&mut W, Range<u64>, &mut Vec<CaseRow>) -> X + Sync,
        mut fold: impl FnMut(&CaseBlock, X) + Send,
        sink: Option<Sink>,
    ) -> bool {
        let Self { cases, block_size, is_threaded } = self;
        let (encoder, mut accept) = sink.map(|sink| (sink.encoder, sink.accept)).unzip();
        let deliver = |parcel: &mut Parcel, extra: X| {
            fold(&parcel.block, extra);
            accept
                .as_mut()
                .map_or(ControlFlow::Continue(()), |accept| accept(&mut parcel.block, &parcel.texts))
        };
        let blocks = cases.div_ceil(block_size);
        // Asking for the number of threads starts them, which a single block is not worth.
        let threads =
            if is_threaded && blocks > 1 { blocks.min(rayon::current_num_threads() as u64) } else { 1 };
        let range_from = |first: u64| first..cases.min(first + block_size);
        let claimed = AtomicU64::new(0);
        let queue =
            Mutex::new(Queue { deliver, next: 0, early: BTreeMap::new(), delivered: 0, has_ended: false });
        let turn = Condvar::new();

        let work = || {
            let (mut worker, mut parcel) = (new_worker(), Parcel::default());
            loop {
                let number = claimed.fetch_add(1, Relaxed);
                if number >= blocks {
                    return;
                }
                let Parcel { block, texts } = &mut parcel;
                block.first = number * block_size;
                block.rows.clear();
                texts.iter_mut().for_each(Vec::clear);
                let extra = fill(&mut worker, range_from(block.first), &mut block.rows);
                encoder.inspect(|encoder| encoder.encode(block, texts));

                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                queue.early.insert(number, (std::mem::take(&mut parcel), extra));
                while let Some((mut due, extra)) = queue.take_due() {
                    queue.delivered += due.block.rows.len() as u64;
                    let is_short = queue.delivered < range_from(due.block.first).end;
                    queue.has_ended = (queue.deliver)(&mut due, extra).is_break() || is_short;
                    // Its buffers serve for the next block.
                    parcel = due;
                }
                turn.notify_all();
                // A slow block must not let the others pile up behind it.
                let is_crowded =
                    |queue: &mut Queue<_, _>| !queue.has_ended && queue.early.len() as u64 > 2 * threads;
                if turn.wait_while(queue, is_crowded).unwrap_or_else(PoisonError::into_inner).has_ended {
                    return;
                }
            }
        };
        // A thread that unwinds, as from a caller's closure, must not leave the others waiting for its block.
        let work = || {
            if let Err(panic) = catch_unwind(AssertUnwindSafe(work)) {
                queue.lock().unwrap_or_else(PoisonError::into_inner).has_ended = true;
                turn.notify_all();
                resume_unwind(panic);
            }
        };
        if threads <= 1 {
            work();
        } else {
            rayon::scope(|scope| (0..threads).for_each(|_| scope.spawn(|_| work())));
        }
        queue.into_inner().unwrap_or_else(PoisonError::into_inner).delivered == cases
    }
}
