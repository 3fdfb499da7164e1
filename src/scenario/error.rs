//! A problem together with the text that it points at.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::outcome::Problem;
use crate::text::printable;

/// A scenario's text, or one setting that overrides it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: Arc<str>,
    pub text: Arc<str>,
}

/// Why a scenario was refused, or why one of its cases has no solution.
///
/// It displays as `station.toml:17:19: message; help`.
#[derive(Clone, Debug)]
pub struct ScenarioError {
    pub(crate) problem: Problem,
    /// The text that it points at, and where in it.
    pub(crate) excerpt: Option<(Source, Range<usize>)>,
}

impl ScenarioError {
    pub(crate) fn new(problem: Problem, sources: &[Source]) -> Self {
        let excerpt = problem.place.and_then(|place| {
            let source = sources.get(place.source)?;
            source.text.get(place.start..place.end).map(|_| (source.clone(), place.start..place.end))
        });
        Self { problem, excerpt }
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        self.problem.message.metric()
    }

    /// What to write instead; it may be empty.
    pub fn help(&self) -> String {
        self.problem.help.to_string()
    }

    /// The line and the column, both counted from 1, of the words at fault.
    pub fn position(&self) -> Option<(usize, usize)> {
        let (source, span) = self.excerpt.as_ref()?;
        let before = &source.text[..span.start];
        let line = before.rsplit('\n').next().unwrap_or(before);
        Some((before.matches('\n').count() + 1, line.chars().count() + 1))
    }

    /// Whether the input is sound, but no state of the plant satisfies it.
    pub fn is_unsolved(&self) -> bool {
        self.problem.is_unsolved()
    }
}

impl fmt::Display for ScenarioError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(((source, _), (line, column))) = self.excerpt.as_ref().zip(self.position()) {
            write!(formatter, "{}:{line}:{column}: ", printable(&source.name))?;
        }
        formatter.write_str(&printable(self.problem.line().metric()))
    }
}

impl std::error::Error for ScenarioError {}

impl From<Problem> for ScenarioError {
    fn from(problem: Problem) -> Self {
        Self::new(problem, &[])
    }
}
