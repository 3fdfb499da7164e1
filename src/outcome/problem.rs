//! What went wrong, and which of the user's words caused it.

use std::ops::Deref;

use super::{Message, message};
use crate::quantity::QuantityError;

/// A stretch of the user's text: of the scenario (source 0) or of one of the settings that override it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

/// The kind of an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// A value, a key or a combination of them is wrong.
    #[default]
    InvalidInput,
    /// A file is missing, or its content is not understood.
    UnreadableFile,
    /// The input is sound, but no state of the plant satisfies it.
    NoSolution,
    /// A result cannot be written.
    Output,
}

/// Why an input is refused or a case has no solution.
///
/// The details are boxed, so that a `Result` stays small on the path that succeeds.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", .0.message)]
pub(crate) struct Problem(Box<ErrorDetails>);

/// The parts of a [`Problem`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ErrorDetails {
    pub code: ErrorCode,
    pub message: Message,
    /// A few words to print under the place.
    pub label: Message,
    /// What to write instead.
    pub help: Message,
    pub place: Option<Place>,
}

impl Deref for Problem {
    type Target = ErrorDetails;

    fn deref(&self) -> &ErrorDetails {
        &self.0
    }
}

impl Problem {
    pub fn with_code(code: ErrorCode, message: impl Into<Message>) -> Self {
        Self(Box::new(ErrorDetails { code, message: message.into(), ..ErrorDetails::default() }))
    }

    /// Input that is wrong as it stands.
    pub fn new(message: impl Into<Message>) -> Self {
        Self::with_code(ErrorCode::InvalidInput, message)
    }

    /// Sound input without a solution.
    pub fn unsolved(message: impl Into<Message>) -> Self {
        Self::with_code(ErrorCode::NoSolution, message)
    }

    pub fn is_unsolved(&self) -> bool {
        self.code == ErrorCode::NoSolution
    }

    /// Points at `place`, unless the problem already points somewhere.
    pub fn at(mut self, place: impl Into<Option<Place>>) -> Self {
        self.0.place = self.0.place.or(place.into());
        self
    }

    pub fn label(mut self, label: impl Into<Message>) -> Self {
        self.0.label = label.into();
        self
    }

    pub fn help(mut self, help: impl Into<Message>) -> Self {
        self.0.help = help.into();
        self
    }

    /// Puts `context` and a colon before the message.
    pub fn within(mut self, context: impl Into<Message>) -> Self {
        self.0.message = message!("{context}: {fact}", context = context.into(), fact = self.message);
        self
    }

    /// Everything on one line, for a cell of a table.
    pub fn line(&self) -> Message {
        let ErrorDetails { message, label, help, .. } = &*self.0;
        let fact =
            if label.is_empty() { message.clone() } else { message!("{message} ({label})", message, label) };
        if help.is_empty() { fact } else { message!("{fact}; {help}", fact, help) }
    }
}

impl From<QuantityError> for Problem {
    fn from(error: QuantityError) -> Self {
        Self::new(error.message).help(error.help)
    }
}
