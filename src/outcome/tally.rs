//! The warnings of many cases, counted by kind and place.

use std::ops::Deref;

use super::{CaseIdentity, CaseRow, Message, Warning};

/// One entry for each code and place, in the order of their first appearance.
#[derive(Clone, Debug, Default)]
pub(crate) struct WarningTally(Vec<CountedWarning>);

/// The warnings of one code and place.
#[derive(Clone, Debug)]
pub(crate) struct CountedWarning {
    /// As the first case that had it worded it.
    pub first: Warning,
    pub first_case: CaseIdentity,
    pub cases: u64,
    /// The sum of those cases' weights, such as the time for which the rows of a series hold.
    pub weight: f64,
}

impl WarningTally {
    pub fn add(&mut self, case: &CaseRow, weight: f64) {
        for (position, warning) in case.warnings.iter().enumerate() {
            let is_repeat = case.warnings[..position].iter().any(|earlier| earlier.is_like(warning));
            match self.0.iter_mut().find(|kind| kind.first.is_like(warning)) {
                Some(kind) if !is_repeat => {
                    (kind.cases, kind.weight) = (kind.cases + 1, kind.weight + weight)
                }
                // A second reason in the first case is told as well.
                Some(kind) if kind.cases == 1 && !warning.message.is_empty() => {
                    let first = std::mem::take(&mut kind.first.message);
                    kind.first.message = Message::join([first, warning.message.clone()], "; ");
                }
                Some(_) => {}
                None => {
                    let (first, first_case) = (warning.clone(), case.identity());
                    self.0.push(CountedWarning { first, first_case, cases: 1, weight });
                }
            }
        }
    }

    /// Drops the entry with the code and the place of `warning`.
    pub fn drop_like(&mut self, warning: &Warning) {
        self.0.retain(|kind| !warning.is_like(&kind.first));
    }
}

impl Deref for WarningTally {
    type Target = [CountedWarning];

    fn deref(&self) -> &[CountedWarning] {
        &self.0
    }
}
