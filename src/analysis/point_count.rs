//! One warning for something that is true of many points.

use crate::outcome::{Message, Warning, WarningCode, message};

/// How many of a set of points something is true of, and the words for the first.
#[derive(Clone, Debug, Default)]
pub(super) struct PointCount {
    pub count: usize,
    first: Message,
}

impl PointCount {
    pub fn add<M: Into<Message>>(&mut self, describe: impl FnOnce() -> M) {
        if self.count == 0 {
            self.first = describe().into();
        }
        self.count += 1;
    }

    /// `fact` follows "3 of 120 points".
    pub fn warning(&self, code: WarningCode, at: &str, points: usize, fact: &str) -> Option<Warning> {
        let Self { count, first } = self;
        let message =
            || message!("{count} of {points} points {fact}; the first: {first}", count, points, fact, first);
        (*count > 0).then(|| Warning::new(code, at, message()))
    }
}
