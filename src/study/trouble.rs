//! The failures and warnings of the cases of a survey, which an outer study gets as one case.

use crate::outcome::{CaseRow, CountedWarning, Problem, Warning, WarningCode, WarningTally, message};

/// Counts the cases of a survey that were solved and that failed, and the warnings of the solved ones.
pub(super) struct Trouble {
    /// The table that the cases come from, such as `series`.
    table: &'static str,
    /// The word for its cases in a message, such as `rows`.
    noun: &'static str,
    pub solved: u64,
    pub failed: u64,
    /// Which case was the first to fail, and why.
    first_failure: Option<(String, Problem)>,
    /// The warnings of the cases that were solved.
    pub kinds: WarningTally,
}

impl Trouble {
    pub fn new(table: &'static str, noun: &'static str) -> Self {
        Self { table, noun, solved: 0, failed: 0, first_failure: None, kinds: WarningTally::default() }
    }

    /// Counts one case. `name` says which case it is, such as "line 12".
    pub fn add(&mut self, case: &CaseRow, weight: f64, name: impl FnOnce() -> String) {
        if let Some(error) = &case.error {
            self.failed += 1;
            self.first_failure.get_or_insert_with(|| (name(), error.clone()));
        } else {
            self.solved += 1;
            self.kinds.add(case, weight);
        }
    }

    /// The error to report if no case was solved.
    pub fn total_failure(&self) -> Option<Problem> {
        let (name, problem) = self.first_failure.clone().filter(|_| self.solved == 0)?;
        let context = format!("none of the {} {} has a solution; at {name}", self.failed, self.noun);
        Some(if self.failed == 1 { problem } else { problem.within(context) })
    }

    /// Warns that the summary leaves out the cases that failed.
    pub fn partial_failure(&self) -> Option<Warning> {
        let (name, problem) = self.first_failure.as_ref().filter(|_| self.solved > 0)?;
        let message = message!(
            "the summary leaves out {failed} of {all} {noun} for lack of a solution; at {name}: {reason}",
            failed = self.failed,
            all = self.failed + self.solved,
            noun = self.noun,
            name,
            reason = problem.message,
        );
        Some(Warning::new(WarningCode::Unsolved, self.table, message))
    }

    /// One warning of each kind, with the number of cases that have it.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.kinds.iter().map(|CountedWarning { first, cases, .. }| match self.solved {
            1 => first.clone(),
            all => {
                let (noun, fact) = (self.noun, &first.message);
                let message =
                    message!("in {cases} of {all} {noun}; in the first, {fact}", cases, all, noun, fact);
                Warning { message, ..first.clone() }
            }
        })
    }
}
