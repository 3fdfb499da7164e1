//! Solves cases on every thread, and delivers them in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use crate::equipment::Value;
use crate::flowsheet::{Flowsheet, Solver};
use crate::outcome::CaseRow;

/// Consecutive cases.
#[derive(Default)]
pub(crate) struct Block {
    /// The position of the first in the study.
    pub first: u64,
    pub cases: Vec<CaseRow>,
    /// What [`Sink::render`] made of them.
    pub rendered: [Vec<u8>; 2],
}

/// Where cases go.
pub(crate) struct Sink<'a> {
    /// Turns a block into text, on the thread that solved it.
    pub render: &'a (dyn Fn(&mut Block) + Sync),
    /// Receives each block, in order and one at a time. `Break` ends the study.
    pub accept: &'a mut (dyn FnMut(&mut Block) -> ControlFlow<()> + Send),
    /// Ends the study after the cases that are under way.
    pub interrupt: &'a AtomicBool,
    /// Is told of each point that an optimisation tries on the way to its case.
    pub tried: &'a (dyn Fn() + Sync),
    /// Whether every warning needs its message. Otherwise only the first of each code and place is sure to
    /// have one.
    pub words_every_warning: bool,
}

/// The ground on which a study runs, which an outer study may have prepared.
pub(super) struct Job<'a> {
    pub sheet: &'a Flowsheet,
    /// Every input, before the study sets its own.
    values: Vec<Value>,
    interrupt: &'a AtomicBool,
    tried: &'a (dyn Fn() + Sync),
    /// False where an outer study keeps the threads busy. Its workers wait for each other, so none may be
    /// lent to the inner one.
    threaded: bool,
}

impl<'a> Job<'a> {
    pub fn new(sheet: &'a Flowsheet, interrupt: &'a AtomicBool, tried: &'a (dyn Fn() + Sync)) -> Self {
        Self { sheet, values: sheet.inputs.values.clone(), interrupt, tried, threaded: true }
    }

    /// The job of a study inside one of `cases` outer cases, whose inputs `solver` holds.
    pub fn within(&self, solver: &Solver, cases: u64) -> Self {
        Self { values: solver.values().to_vec(), threaded: self.threaded && cases == 1, ..*self }
    }

    pub fn solver(&self) -> Solver<'a> {
        let mut solver = Solver::new(self.sheet);
        self.values.iter().enumerate().for_each(|(slot, value)| solver.set(slot, value));
        solver
    }

    pub fn note_trial(&self) {
        (self.tried)();
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Relaxed)
    }

    /// Makes the cases `0..count` on every thread. Each goes in order to `fold`, with whatever else `make`
    /// found, and then to `sink`. Returns whether all were delivered; `make` gives `None` if it is interrupted.
    pub fn run<X: Send>(
        &self,
        count: u64,
        sink: Option<Sink>,
        make: impl Fn(&mut Solver, u64) -> Option<(CaseRow, X)> + Sync,
        mut fold: impl FnMut(u64, &CaseRow, X) + Send,
    ) -> bool {
        let words_every_warning = sink.as_ref().is_some_and(|sink| sink.words_every_warning);
        let (render, mut accept) = sink.map(|sink| (sink.render, sink.accept)).unzip();
        let deliver = |block: &mut Block, extras: Vec<X>| {
            let cases = (block.first..).zip(&block.cases).zip(extras);
            cases.for_each(|((index, case), extra)| fold(index, case, extra));
            accept.as_mut().map_or(ControlFlow::Continue(()), |accept| accept(block))
        };
        // The size depends on nothing but the count, so the blocks are the same on any number of threads.
        let size = (count / 64).clamp(1, 256);
        let blocks = count.div_ceil(size);
        let threads = if self.threaded { blocks.min(rayon::current_num_threads() as u64) } else { 1 };
        let claimed = AtomicU64::new(0);
        let queue =
            Mutex::new(Queue { deliver, next: 0, early: BTreeMap::new(), delivered: 0, ended: false });
        let turn = Condvar::new();

        let work = || {
            let mut solver = self.solver();
            let mut block = Block::default();
            loop {
                let number = claimed.fetch_add(1, Relaxed);
                if number >= blocks {
                    return;
                }
                if !words_every_warning {
                    solver.word_warnings_once();
                }
                block.first = number * size;
                block.cases.clear();
                block.rendered.iter_mut().for_each(Vec::clear);
                let indices =
                    (block.first..count.min(block.first + size)).take_while(|_| !self.is_interrupted());
                let mut extras = Vec::new();
                for (case, extra) in indices.map_while(|index| make(&mut solver, index)) {
                    block.cases.push(case);
                    extras.push(extra);
                }
                render.inspect(|render| render(&mut block));

                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                queue.early.insert(number, (std::mem::take(&mut block), extras));
                while let Some((mut due, extras)) = queue.take_due() {
                    queue.delivered += due.cases.len() as u64;
                    let cut_short = queue.delivered < count.min(due.first + size);
                    queue.ended = (queue.deliver)(&mut due, extras).is_break() || cut_short;
                    block = due;
                }
                turn.notify_all();
                // A slow block must not let the others pile up behind it.
                let is_crowded =
                    |queue: &mut Queue<_, _>| !queue.ended && queue.early.len() as u64 > 2 * threads;
                if turn.wait_while(queue, is_crowded).unwrap_or_else(PoisonError::into_inner).ended {
                    return;
                }
            }
        };
        // A thread that unwinds, as from a caller's closure, must not leave the others waiting for its block.
        let work = || {
            if let Err(panic) = catch_unwind(AssertUnwindSafe(work)) {
                queue.lock().unwrap_or_else(PoisonError::into_inner).ended = true;
                turn.notify_all();
                resume_unwind(panic);
            }
        };
        if threads <= 1 {
            work();
        } else {
            rayon::scope(|scope| (0..threads).for_each(|_| scope.spawn(|_| work())));
        }
        queue.into_inner().unwrap_or_else(PoisonError::into_inner).delivered == count
    }
}

struct Queue<F, X> {
    deliver: F,
    /// The number of the block whose turn it is.
    next: u64,
    early: BTreeMap<u64, (Block, Vec<X>)>,
    delivered: u64,
    ended: bool,
}

impl<F, X> Queue<F, X> {
    fn take_due(&mut self) -> Option<(Block, Vec<X>)> {
        let due = self.early.remove(&self.next).filter(|_| !self.ended)?;
        self.next += 1;
        Some(due)
    }
}
