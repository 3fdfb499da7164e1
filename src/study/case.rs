//! From a solver to a row of a study.

use crate::flowsheet::Solver;
use crate::outcome::{CaseRow, Cell};

impl CaseRow {
    /// Solves what has been set. `inputs` is asked afterwards, when the gas in each unit is known.
    pub(crate) fn solve(solver: &mut Solver, inputs: impl FnOnce(&Solver) -> Vec<Cell>) -> Self {
        let error = solver.solve().err();
        Self {
            inputs: inputs(solver),
            results: solver.results().to_vec(),
            warnings: solver.take_warnings(),
            error,
        }
    }
}
