//! The failures and warnings of many cases, counted by kind.

use crate::outcome::{CaseRow, Problem, Warning, WarningCode};

pub(super) struct Trouble {
    /// The table that the cases come from, and what it calls them: `("series", "rows")`.
    names: (&'static str, &'static str),
    pub solved: u64,
    pub failed: u64,
    /// The first failure, and which case it was.
    first_failure: Option<(String, Problem)>,
    pub kinds: Vec<Kind>,
}

/// The warnings of one code and place.
pub(super) struct Kind {
    pub first: Warning,
    pub cases: u64,
    /// The sum of those cases' weights.
    pub weight: f64,
}

impl Trouble {
    pub fn new(table: &'static str, cases: &'static str) -> Self {
        Self { names: (table, cases), solved: 0, failed: 0, first_failure: None, kinds: Vec::new() }
    }

    /// `name` says which case it is: "line 12".
    pub fn add(&mut self, case: &CaseRow, weight: f64, name: impl FnOnce() -> String) {
        if let Some(error) = &case.error {
            self.failed += 1;
            self.first_failure.get_or_insert_with(|| (name(), error.clone()));
            return;
        }
        self.solved += 1;
        for (position, warning) in case.warnings.iter().enumerate() {
            let is_alike = |other: &Warning| other.code == warning.code && other.at == warning.at;
            if case.warnings[..position].iter().any(is_alike) {
                continue;
            }
            match self.kinds.iter_mut().find(|kind| is_alike(&kind.first)) {
                Some(kind) => (kind.cases, kind.weight) = (kind.cases + 1, kind.weight + weight),
                None => self.kinds.push(Kind { first: warning.clone(), cases: 1, weight }),
            }
        }
    }

    /// Why nothing was solved, if so.
    pub fn total_failure(&self) -> Option<Problem> {
        let (name, problem) = self.first_failure.clone().filter(|_| self.solved == 0)?;
        let context = format!("none of the {} {} has a solution; at {name}", self.failed, self.names.1);
        Some(if self.failed == 1 { problem } else { problem.within(&context) })
    }

    /// Warns that the summary leaves out the cases that failed.
    pub fn partial_failure(&self) -> Option<Warning> {
        let (name, problem) = self.first_failure.as_ref().filter(|_| self.solved > 0)?;
        let (failed, all, cases) = (self.failed, self.failed + self.solved, self.names.1);
        let message = format!(
            "the summary leaves out {failed} of {all} {cases} for lack of a solution; at {name}: {problem}"
        );
        Some(Warning::new(WarningCode::Unsolved, self.names.0, message))
    }

    /// One warning of each kind, with the number of cases that have it.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.kinds.iter().map(|Kind { first, cases, .. }| match self.solved {
            1 => first.clone(),
            all => {
                let message =
                    format!("in {cases} of {all} {}; in the first, {}", self.names.1, first.message);
                Warning { message: message.into(), ..first.clone() }
            }
        })
    }
}
