//! The numbers of one case, and those that sum up many.

use super::{Cell, Measure, Problem, Warning};
use crate::quantity::{Dimension, UnitBasis};

/// One row of a study. A [`Layout`](super::Layout) says what its columns are.
#[derive(Clone, Debug, Default)]
pub(crate) struct CaseRow {
    pub inputs: Vec<Cell>,
    /// SI. NaN is a result that does not exist, and all are NaN in a case that failed.
    pub results: Vec<f64>,
    pub warnings: Vec<Warning>,
    pub error: Option<Problem>,
    /// `None` unless the reader's units rest on something that changes from case to case.
    pub basis: Option<UnitBasis>,
}

impl CaseRow {
    /// A row without warnings, whose inputs are names.
    pub fn named<'a>(
        names: impl IntoIterator<Item = &'a str>,
        results: impl IntoIterator<Item = f64>,
    ) -> Self {
        let inputs = names.into_iter().map(|name| Cell::Text(name.into())).collect();
        Self { inputs, results: results.into_iter().collect(), ..Self::default() }
    }

    /// What tells it from the other cases of its run.
    pub fn identity(&self) -> CaseIdentity {
        CaseIdentity { inputs: self.inputs.clone(), basis: self.basis }
    }

    /// Its warnings without their messages: `hydrate at turbine; freezing at turbine`.
    pub fn warning_codes(&self) -> String {
        let mut codes = String::new();
        for warning in &self.warnings {
            codes.extend([if codes.is_empty() { "" } else { "; " }, warning.code(), " at ", warning.at()]);
        }
        codes
    }
}

/// What is kept of a case so that a message can name it, in the reader's units.
#[derive(Clone, Debug, Default)]
pub(crate) struct CaseIdentity {
    pub inputs: Vec<Cell>,
    pub basis: Option<UnitBasis>,
}

/// One figure of a study's summary.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figure {
    /// Such as `preheater.duty.total`.
    pub path: String,
    pub measure: Measure,
    /// For a derivative, what `measure` is divided by.
    pub per: Option<Dimension>,
    /// SI; NaN if it does not exist.
    pub value: f64,
    /// It leaves out solved cases in which its result is null.
    pub is_partial: bool,
}

impl Figure {
    pub fn new(path: impl Into<String>, dimension: Dimension, value: f64) -> Self {
        Self { path: path.into(), measure: Measure::Quantity(dimension), per: None, value, is_partial: false }
    }
}
