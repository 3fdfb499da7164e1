//! What a user should know about a result that was nevertheless computed.

use std::fmt;
use std::sync::Arc;

use super::{Message, WarningCode, message};
use crate::quantity::Dimension;

/// A doubt about a result, or a hazard in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    pub(crate) code: WarningCode,
    pub(crate) at: Arc<str>,
    pub(crate) message: Message,
}

impl Warning {
    pub(crate) fn new(code: WarningCode, at: &str, message: impl Into<Message>) -> Self {
        Self { code, at: at.into(), message: message.into() }
    }

    pub(crate) fn of_bare_psi(at: &str) -> Self {
        let message = "`psi` is read as absolute: write `psia` to say so, or `psig` for gauge";
        Self::new(WarningCode::AbsolutePsi, at, message)
    }

    /// An analysis tells mol % from fractions by its sum, which a lone component does not have.
    pub(crate) fn of_bare_fraction(at: &str, fraction: f64) -> Self {
        let message = message!(
            "{number} without a unit is a mole fraction, {share}: write \"{share}\" to say so, or \"{number} %\"",
            number = fraction.to_string(),
            share = Dimension::Percent.of(fraction),
        );
        Self::new(WarningCode::BareFraction, at, message)
    }

    /// Its kind as text, such as `hydrate` or `out_of_range`.
    pub fn code(&self) -> &str {
        self.code.id()
    }

    /// Its kind.
    pub fn kind(&self) -> WarningCode {
        self.code
    }

    /// The unit or table that it concerns.
    pub fn at(&self) -> &str {
        &self.at
    }

    /// What is the matter, with the figures in metric units.
    pub fn message(&self) -> &str {
        self.message.metric()
    }

    /// What is the matter, with its quantities as numbers, to be worded in any units.
    pub fn content(&self) -> &Message {
        &self.message
    }

    /// Whether `other` has the same code and place.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.code == other.code && self.at == other.at
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} at {}: {}", self.code, self.at, self.message)
    }
}

/// The warnings of one case.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    pub list: Vec<Warning>,
    /// A large study reads only the first message of each code and place, and building one costs time. When
    /// this is `Some`, it lists those that have been built, and later ones are left empty.
    pub worded: Option<Vec<(WarningCode, Arc<str>)>>,
}

impl Warnings {
    /// Adds `warning` unless its like is there already. `when` says at which moment it arose.
    pub fn add_if_new(&mut self, warning: Warning, when: Option<Message>) {
        if !self.list.iter().any(|known| known.is_like(&warning)) {
            let Warning { code, at, message: fact } = warning;
            self.add(code, &at, || when.map_or(fact.clone(), |when| message!("{when}: {fact}", when, fact)));
        }
    }

    /// Drops the warnings that fail `test`, which then no longer count as worded.
    pub fn keep_only(&mut self, test: impl Fn(&Warning) -> bool) {
        for dropped in
            self.list.extract_if(.., |warning| !test(warning)).filter(|dropped| !dropped.message.is_empty())
        {
            self.worded
                .iter_mut()
                .for_each(|known| known.retain(|(code, at)| (*code, at) != (dropped.code, &dropped.at)));
        }
    }

    pub fn add<M: Into<Message>>(&mut self, code: WarningCode, at: &str, message: impl FnOnce() -> M) {
        let Some(worded) = &mut self.worded else { return self.list.push(Warning::new(code, at, message())) };
        match worded.iter().find(|(known_code, known_at)| *known_code == code && &**known_at == at) {
            Some((_, at)) => self.list.push(Warning { code, at: at.clone(), message: Message::default() }),
            None => {
                worded.push((code, at.into()));
                self.list.push(Warning::new(code, at, message()));
            }
        }
    }
}
