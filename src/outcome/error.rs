//! A problem together with the text that it points at.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::{ErrorCode, Message, Problem, Wording};
use crate::text::printable;

/// A scenario's text, or one setting that overrides it.
#[derive(Clone, Debug)]
pub(crate) struct SourceText {
    pub name: Arc<str>,
    pub text: Arc<str>,
}

/// Why a scenario or a request was refused, or why one of its cases has no solution.
///
/// It displays as `station.toml:17:19: message; help`.
#[derive(Clone, Debug)]
pub struct ScenarioError {
    pub(crate) problem: Problem,
    /// The text that it points at, and where in it.
    excerpt: Option<(SourceText, Range<usize>)>,
}

/// A [`ScenarioError`] in words for one reader. No text in it has a control character.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordedError {
    /// What is wrong.
    pub message: String,
    /// A few words to set under the place at fault; it may be empty.
    pub label: String,
    /// What to write instead; it may be empty.
    pub help: String,
    /// The line at fault, if the error points at one.
    pub line: Option<SourceLine>,
}

/// The line of the user's text that an error points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceLine {
    /// The name of the scenario; `None` if the line is a setting that changes the scenario.
    pub file: Option<String>,
    /// The line and the column of the fault, both counted from 1.
    pub position: (usize, usize),
    /// The whole line.
    pub text: String,
    /// The bytes of `text` that are at fault.
    pub fault: Range<usize>,
}

impl ScenarioError {
    pub(crate) fn new(problem: Problem, sources: &[SourceText]) -> Self {
        let excerpt = problem.place.and_then(|place| {
            let source = sources.get(place.source)?;
            source.text.get(place.start..place.end).map(|_| (source.clone(), place.start..place.end))
        });
        Self { problem, excerpt }
    }

    /// Its kind.
    pub fn code(&self) -> ErrorCode {
        self.problem.code
    }

    /// What is wrong, with the figures in metric units.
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

    /// All its parts in words for one reader.
    pub fn worded(&self, wording: &Wording) -> WordedError {
        let word = |message: &Message| printable(&message.worded(wording));
        let problem = &self.problem;
        WordedError {
            message: word(&problem.message),
            label: word(&problem.label),
            help: word(&problem.help),
            line: self.source_line(),
        }
    }

    fn source_line(&self) -> Option<SourceLine> {
        let ((source, span), position) = self.excerpt.as_ref().zip(self.position())?;
        let start = source.text[..span.start].rfind('\n').map_or(0, |end| end + 1);
        let line = source.text[start..].lines().next()?;
        let [from, to] = [span.start, span.end].map(|end| (end - start).min(line.len()));
        let [before, fault, after] = [&line[..from], &line[from..to], &line[to..]].map(printable);
        Some(SourceLine {
            file: (self.problem.place?.source == 0).then(|| printable(&source.name)),
            position,
            text: format!("{before}{fault}{after}"),
            fault: before.len()..before.len() + fault.len(),
        })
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
