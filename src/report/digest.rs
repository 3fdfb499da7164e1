//! What is kept of a study's cases as they stream past. Its size does not grow with their number.

use crate::outcome::{CaseRow, Cell, Layout, Message, Problem, Warning};

/// How many of the first cases are kept whole.
const FIRST: usize = 48;
/// How many failures are kept.
const FAILURES: usize = 20;

pub(crate) struct Digest {
    pub cases: u64,
    pub failed: u64,
    /// The first cases; all of them if [`Self::is_whole`].
    pub first: Vec<CaseRow>,
    /// The least and the greatest value of each result; NaN if it never exists.
    pub extremes: Vec<[f64; 2]>,
    /// One for each code and place, in the order of their first appearance.
    pub warnings: Vec<Tally>,
    /// The first cases without a solution, each with its inputs.
    pub failures: Vec<(Vec<Cell>, Problem)>,
}

/// A warning, as the first case that had it worded it.
pub(crate) struct Tally {
    pub warning: Warning,
    /// The inputs of that case.
    pub inputs: Vec<Cell>,
    /// How many cases had its code at its place.
    pub cases: u64,
    /// The last of them, counted from 1.
    last: u64,
}

impl Digest {
    pub fn new(layout: &Layout) -> Self {
        let extremes = vec![[f64::NAN; 2]; layout.results.len()];
        Self { cases: 0, failed: 0, first: Vec::new(), extremes, warnings: Vec::new(), failures: Vec::new() }
    }

    pub fn is_whole(&self) -> bool {
        self.first.len() as u64 == self.cases
    }

    pub fn take(&mut self, cases: &[CaseRow]) {
        self.first.extend(cases.iter().take(FIRST - self.first.len()).cloned());
        for case in cases {
            self.cases += 1;
            for ([least, greatest], &value) in self.extremes.iter_mut().zip(&case.results) {
                (*least, *greatest) = (least.min(value), greatest.max(value));
            }
            case.warnings.iter().for_each(|warning| self.count(warning, case));
            if let Some(problem) = &case.error {
                self.failed += 1;
                if self.failures.len() < FAILURES {
                    self.failures.push((case.inputs.clone(), problem.clone()));
                }
            }
        }
    }

    fn count(&mut self, warning: &Warning, case: &CaseRow) {
        let is_alike =
            |tally: &&mut Tally| tally.warning.code == warning.code && tally.warning.at == warning.at;
        match self.warnings.iter_mut().find(is_alike) {
            Some(tally) if tally.last < self.cases => {
                (tally.cases, tally.last) = (tally.cases + 1, self.cases)
            }
            // A second reason in the first case is told as well.
            Some(tally) if tally.cases == 1 && !warning.message.is_empty() => {
                tally.warning.message =
                    Message::join([tally.warning.message.clone(), warning.message.clone()], "; ");
            }
            Some(_) => {}
            None => {
                self.warnings.push(Tally {
                    warning: warning.clone(),
                    inputs: case.inputs.clone(),
                    cases: 1,
                    last: self.cases,
                });
            }
        }
    }
}
