//! How a front follows a run while it is under way.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;

use super::{Case, CaseRow, FileReading, Layout, Problem, ScenarioError, SourceText, Wording};
use crate::quantity::Units;

/// What a run is to keep and to work out. The default is everything.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RunOptions {
    /// Keep every case in the [`Outcome`](super::Outcome). Without this, memory does not grow with the number
    /// of cases, and an [`Observer`] is the way to get them.
    pub keep_cases: bool,
    /// Give every warning its message. Without this, which is faster, only the first warning of each code
    /// and place is sure to have one. Cases that are kept always have theirs.
    pub every_message: bool,
    /// Work out what only a report shows: one case in full, its histories, and the data of the charts.
    pub detail: bool,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self { keep_cases: true, every_message: true, detail: true }
    }
}

/// Takes the cases and the progress of a run, and can stop it. `()` is the observer that does nothing.
///
/// Its methods are called from the threads that solve the cases.
#[expect(unused_variables, reason = "the default methods name their arguments for the documentation")]
pub trait Observer: Sync {
    /// Is called once, after the input has been accepted and before any case is delivered. `Break` ends the run.
    fn begin(&self, plan: &Plan) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// May turn a block into text. It is called on several threads at once, in no order. `texts` may hold
    /// buffers from an earlier call, which have been emptied.
    fn encode(&self, block: &CaseBlock, texts: &mut Vec<Vec<u8>>) {}

    /// Receives each block with what [`encode`](Self::encode) made of it, in order and one at a time. `Break`
    /// ends the run.
    fn accept(&self, block: &mut CaseBlock, texts: &[Vec<u8>]) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Is told of each point that an optimisation tries on the way to its case.
    fn evaluated(&self) {}

    /// Is asked before each case. Once it is true, the run delivers what is solved already and ends.
    fn is_stopped(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// What is known of a run before its first case.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub(crate) layout: Arc<Layout>,
    pub(crate) case_count: u64,
    pub(crate) kind: RunKind,
    /// The scenario's text, then each setting. An analysis has none.
    pub(crate) sources: Arc<[SourceText]>,
    pub(crate) files_read: Vec<PathBuf>,
    pub(crate) readings: Vec<FileReading>,
    /// The units that the scenario's reader expects.
    pub(crate) units: Units,
    /// The units of its tables for programs.
    pub(crate) table_units: Units,
}

/// What kind of work a run is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunKind {
    /// A scenario that is solved once, as it is written.
    #[default]
    Single,
    /// A scenario with a study of many solutions.
    Study,
    /// One optimisation, whose number of evaluations is not known beforehand.
    Search,
    /// An analysis whose answer is short enough to read.
    Analysis,
    /// An analysis whose answer is its rows, however many there are.
    Rows,
}

impl Plan {
    /// How many cases a complete run gives.
    pub fn case_count(&self) -> u64 {
        self.case_count
    }

    /// What kind of work it is.
    pub fn kind(&self) -> RunKind {
        self.kind
    }

    /// Every file that the input came from. No result should replace one of them.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// How each table among them was read.
    pub fn readings(&self) -> &[FileReading] {
        &self.readings
    }

    /// The paths of the inputs that change from case to case.
    pub fn input_paths(&self) -> impl Iterator<Item = &str> {
        self.layout.inputs.iter().map(|column| column.path.as_str())
    }

    /// The paths of the results of each case.
    pub fn result_paths(&self) -> impl Iterator<Item = &str> {
        self.layout.results.iter().map(|column| column.path.as_str())
    }

    /// How messages are worded unless the reader asks for something else.
    pub fn wording(&self) -> Wording {
        Wording { units: self.units.clone(), ..Wording::default() }
    }

    /// `problem` with the text that it points at.
    pub(crate) fn explain(&self, problem: Problem) -> ScenarioError {
        ScenarioError::new(problem, &self.sources)
    }

    pub(crate) fn case(&self, row: CaseRow) -> Case {
        let error = row.error.clone().map(|problem| self.explain(problem));
        Case { layout: self.layout.clone(), row, error }
    }
}

/// Consecutive cases of a run.
#[derive(Debug, Default)]
pub struct CaseBlock {
    /// The position of the first in the run.
    pub(crate) first: u64,
    pub(crate) rows: Vec<CaseRow>,
}

impl CaseBlock {
    /// How many cases it has.
    pub fn case_count(&self) -> usize {
        self.rows.len()
    }

    /// Takes the cases out of the block, so that the outcome does not keep them. `plan` is the one that the run
    /// began with.
    pub fn take_cases(&mut self, plan: &Plan) -> impl Iterator<Item = Case> {
        self.rows.drain(..).map(|row| plan.case(row))
    }
}
