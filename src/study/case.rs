//! From a solver to a row of a study.

use crate::flowsheet::Solver;
use crate::outcome::{CaseRow, Cell, Problem};

impl CaseRow {
    /// Solves what has been set. `inputs` is asked afterwards, when the gas in each unit is known.
    pub(crate) fn solve(solver: &mut Solver, inputs: impl FnOnce(&Solver) -> Vec<Cell>) -> Self {
        let error = solver.solve().err();
        let inputs = inputs(solver);
        Self::of_solver(solver, inputs, error)
    }

    /// The case that `solver` has just solved, or failed to solve.
    pub(crate) fn of_solver(solver: &mut Solver, inputs: Vec<Cell>, error: Option<Problem>) -> Self {
        let basis = solver.sheet().has_case_bases.then(|| solver.unit_basis());
        Self { inputs, results: solver.results().to_vec(), warnings: solver.take_warnings(), error, basis }
    }
}
