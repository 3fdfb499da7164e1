//! Why no state was found.

use super::Given;
use crate::eos::Model;
use crate::outcome::{Message, Problem, message};

/// The cause of a [`FlashError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlashErrorKind {
    /// The values lie outside what any state of the model has.
    OutOfBounds,
    /// The fluid is a liquid there, and the model describes only gas.
    Liquid,
    /// No single phase has these values.
    TwoPhases,
    /// More than one state has these values.
    Ambiguous,
    /// A solver did not reach an answer.
    NotConverged,
}

/// No state could be given for the values asked for. The message says which, and [`help`](Self::help) what to
/// change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .details.message)]
pub struct FlashError {
    /// All of it is boxed. With the kind's one byte outside, a `Result` is copied in pieces that stall the processor.
    details: Box<FlashErrorDetails>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct FlashErrorDetails {
    kind: FlashErrorKind,
    message: Message,
    help: Message,
}

impl FlashError {
    pub(crate) fn new(kind: FlashErrorKind, message: impl Into<Message>, help: impl Into<Message>) -> Self {
        Self { details: Box::new(FlashErrorDetails { kind, message: message.into(), help: help.into() }) }
    }

    /// The usual message and help for a failure of `kind` at `given`.
    #[cold]
    pub(crate) fn at(kind: FlashErrorKind, model: &Model, given: Given) -> Self {
        let (title, state) = (model.eos.title(), given.describe(model.molar_mass));
        let use_gerg = "use the equation of state `gerg-2008`, which has liquids and two phases";
        let (message, help) = match kind {
            FlashErrorKind::OutOfBounds => (
                message!("{title} has no state at {state}", title, state),
                if model.eos.has_liquid() {
                    "check the values and their units; the fluid may be a solid there"
                } else {
                    "check the values and their units; if the fluid may be a liquid there, use `gerg-2008`"
                },
            ),
            FlashErrorKind::Liquid => (
                message!("the fluid is a liquid at {state}, and {title} describes only gas", title, state),
                use_gerg,
            ),
            FlashErrorKind::TwoPhases if model.eos.has_liquid() => (
                message!(
                    "by {title} no single phase exists at {state}: the fluid is part vapour, part liquid",
                    title,
                    state
                ),
                "ask for the equilibrium state, or change the values so that the fluid stays in one phase",
            ),
            FlashErrorKind::TwoPhases => (
                message!("the gas condenses at {state}, and {title} describes only gas", title, state),
                use_gerg,
            ),
            FlashErrorKind::Ambiguous => (
                message!("{state} do not fix one state by {title}", title, state),
                "give the pressure or the density in place of one of them",
            ),
            FlashErrorKind::NotConverged => (
                message!("the state at {state} could not be found by {title}", title, state),
                "it may lie at a critical point; change a value slightly or use another equation of state",
            ),
        };
        Self::new(kind, message, help)
    }

    /// The cause.
    pub fn kind(&self) -> FlashErrorKind {
        self.details.kind
    }

    /// What to change.
    pub fn help(&self) -> String {
        self.details.help.to_string()
    }

    /// The message with its quantities as numbers, to be worded in any units.
    pub fn content(&self) -> &Message {
        &self.details.message
    }

    /// The [`help`](Self::help) with its quantities as numbers.
    pub fn advice(&self) -> &Message {
        &self.details.help
    }
}

impl From<FlashError> for Message {
    fn from(error: FlashError) -> Self {
        error.details.message
    }
}

impl From<FlashError> for Problem {
    fn from(error: FlashError) -> Self {
        Self::unsolved(error.details.message).help(error.details.help)
    }
}
