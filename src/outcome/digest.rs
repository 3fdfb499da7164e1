//! What is kept of a study's cases as they stream past. Its size does not grow with their number.

use super::{CaseIdentity, CaseRow, Layout, Problem, WarningTally};

/// How many of the first cases are kept whole.
const FIRST: usize = 48;
/// How many failures are kept.
const FAILURES: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Digest {
    pub cases: u64,
    pub failed: u64,
    /// The first cases; all of them if [`Self::is_whole`].
    pub first: Vec<CaseRow>,
    /// The least and the greatest value of each result; NaN if it never exists.
    pub extremes: Vec<[f64; 2]>,
    pub warnings: WarningTally,
    /// The first cases without a solution.
    pub failures: Vec<(CaseIdentity, Problem)>,
}

impl Digest {
    pub fn new(layout: &Layout) -> Self {
        let extremes = vec![[f64::NAN; 2]; layout.results.len()];
        let (first, warnings, failures) = Default::default();
        Self { cases: 0, failed: 0, first, extremes, warnings, failures }
    }

    pub fn is_whole(&self) -> bool {
        self.first.len() as u64 == self.cases
    }

    pub fn add(&mut self, cases: &[CaseRow]) {
        self.first.extend(cases.iter().take(FIRST - self.first.len()).cloned());
        for case in cases {
            self.cases += 1;
            for ([least, greatest], &value) in self.extremes.iter_mut().zip(&case.results) {
                (*least, *greatest) = (least.min(value), greatest.max(value));
            }
            self.warnings.add(case, 1.0);
            if let Some(problem) = &case.error {
                self.failed += 1;
                if self.failures.len() < FAILURES {
                    self.failures.push((case.identity(), problem.clone()));
                }
            }
        }
    }
}
