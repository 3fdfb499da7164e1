//! One solved case, and the columns that give its numbers their meaning.

use crate::flowsheet::{Cell, Column, Solver};
use crate::outcome::{Problem, Warning};

/// The columns of every case of a study.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// What the study varies.
    pub inputs: Vec<Column>,
    pub results: Vec<Column>,
}

/// One row of a study.
#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    pub inputs: Vec<Cell>,
    /// SI. NaN is a result that does not exist, and all are NaN in a case that failed.
    pub results: Vec<f64>,
    pub warnings: Vec<Warning>,
    pub error: Option<Problem>,
}

impl Case {
    /// Its warnings without their messages: `hydrate at turbine; freezing at turbine`.
    pub fn warning_codes(&self) -> String {
        let mut codes = String::new();
        for warning in &self.warnings {
            codes.extend([if codes.is_empty() { "" } else { "; " }, warning.code(), " at ", warning.at()]);
        }
        codes
    }

    /// Solves what has been set. `inputs` is asked afterwards, when the gas in each unit is known.
    pub fn solve(solver: &mut Solver, inputs: impl FnOnce(&Solver) -> Vec<Cell>) -> Self {
        let error = solver.solve().err();
        Self {
            inputs: inputs(solver),
            results: solver.results().to_vec(),
            warnings: solver.take_warnings(),
            error,
        }
    }
}

impl Layout {
    /// How many of the first inputs it takes to say which case is meant. A row of a series goes by its time.
    pub fn naming_inputs(&self) -> usize {
        if self.inputs.first().is_some_and(|first| first.path == "time") { 1 } else { self.inputs.len() }
    }
}
