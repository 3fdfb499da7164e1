//! Questions about a gas that need no flowsheet: its properties, how models differ, and a fitted polynomial.

pub(crate) mod compare;
pub(crate) mod envelope;
pub(crate) mod fit;
mod model;
pub(crate) mod props;
mod span;
mod statistics;

pub(crate) use model::{AnyModel, ZRules};
pub(crate) use span::Span;
pub(crate) use statistics::Statistics;

use crate::equipment::warn_of_analysis;
use crate::gas::GasAnalysis;
use crate::outcome::{Warning, WarningCode, Warnings};

/// What was done to an analysis to make it a gas.
pub(crate) fn warnings_of(gas: &GasAnalysis, at: &str) -> Vec<Warning> {
    let mut warnings = Warnings::default();
    warn_of_analysis(gas, at, &mut warnings);
    warnings.list
}

/// How many of a set of points something is true of, and the words for the first.
#[derive(Clone, Debug, Default)]
struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    fn note(&mut self, words: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = words();
        }
        self.count += 1;
    }

    /// `fact` follows "3 of 120 points".
    fn warning(&self, code: WarningCode, at: &str, points: usize, fact: &str) -> Option<Warning> {
        let Self { count, first } = self;
        (*count > 0)
            .then(|| Warning::new(code, at, format!("{count} of {points} points {fact}; the first: {first}")))
    }
}
