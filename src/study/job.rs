//! What every study is run with: the flowsheet, the inputs that an outer study has set, and the observer.

use std::ops::Range;
use std::sync::Mutex;

use super::{Pipeline, Sink};
use crate::equipment::Value;
use crate::flowsheet::{CaseMemory, Flowsheet, Outline, Solver};
use crate::outcome::{CaseBlock, CaseRow, Observer};

pub(super) struct Job<'a> {
    pub sheet: &'a Flowsheet,
    /// Every input, before the study sets its own.
    values: Vec<Value>,
    observer: &'a dyn Observer,
    /// False where an outer study keeps the threads busy. Its workers wait for each other, so none may be
    /// lent to the inner one.
    is_threaded: bool,
    /// Set where the study is one trial of a search.
    pub search: Option<&'a SearchMemory>,
}

/// What the trials of one search share, where each is a series.
pub(super) struct SearchMemory {
    pub outline: Outline,
    /// For each row. A row reads only its own, so the threads cannot change a number.
    pub rows: Vec<Mutex<CaseMemory>>,
}

impl<'a> Job<'a> {
    pub fn new(sheet: &'a Flowsheet, observer: &'a dyn Observer) -> Self {
        Self { sheet, values: sheet.inputs.values.clone(), observer, is_threaded: true, search: None }
    }

    /// The job of a study inside one of `cases` outer cases, whose inputs `solver` holds.
    pub fn within(&self, solver: &Solver, cases: u64) -> Self {
        Self { values: solver.values().to_vec(), is_threaded: self.is_threaded && cases == 1, ..*self }
    }

    /// The same job as a trial of a search.
    pub fn for_search(self, search: Option<&'a SearchMemory>) -> Self {
        Self { search, ..self }
    }

    pub fn solver(&self) -> Solver<'a> {
        let mut solver = Solver::new(self.sheet);
        self.values.iter().enumerate().for_each(|(slot, value)| solver.set(slot, value));
        self.search.inspect(|search| solver.keep_to(&search.outline));
        solver
    }

    pub fn note_trial(&self) {
        self.observer.evaluated();
    }

    pub fn is_interrupted(&self) -> bool {
        self.observer.is_stopped()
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
        let every_message = sink.as_ref().is_some_and(|sink| sink.every_message);
        let fill = |solver: &mut Solver, indices: Range<u64>, rows: &mut Vec<CaseRow>| {
            if !every_message {
                solver.word_warnings_once();
            }
            let mut extras = Vec::new();
            for (row, extra) in
                indices.take_while(|_| !self.is_interrupted()).map_while(|index| make(solver, index))
            {
                rows.push(row);
                extras.push(extra);
            }
            extras
        };
        let fold_block = |block: &CaseBlock, extras: Vec<X>| {
            let rows = (block.first..).zip(&block.rows).zip(extras);
            rows.for_each(|((index, row), extra)| fold(index, row, extra));
        };
        let pipeline =
            Pipeline { cases: count, block_size: (count / 64).clamp(1, 256), is_threaded: self.is_threaded };
        pipeline.run(|| self.solver(), fill, fold_block, sink)
    }
}
