//! A table that a study or an analysis gives beside its cases.

use super::{Cell, Measure, Message};
use crate::quantity::Dimension;
use crate::text::in_words;

/// The rows that a terminal shows, unless a table says otherwise.
const BRIEF: usize = 24;

/// A table that a study gives beside its cases, such as a year by the month.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct ResultTable {
    /// The stem of its CSV file: letters, digits and dashes, and no other table's.
    pub name: String,
    /// What it shows.
    pub title: String,
    /// The name of each column, without a unit.
    pub headers: Vec<String>,
    /// Each row has a cell for each header.
    pub rows: Vec<Vec<TableCell>>,
    /// How many of the first rows a summary should show.
    #[serde(skip)]
    pub(crate) brief: usize,
    /// The title with words for the path in it, if it has one.
    #[serde(skip)]
    pub(crate) heading: Option<String>,
}

/// One cell of a [`ResultTable`]. Numbers are SI, and NaN is an empty cell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum TableCell {
    /// A name or a word.
    Text(String),
    /// A sentence with quantities in it.
    Message(Message),
    /// A quantity.
    Number(f64, Dimension),
    /// A change in the first dimension over a change in the second.
    Slope(f64, Dimension, Dimension),
}

impl TableCell {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn count(count: u64) -> Self {
        Self::Number(count as f64, Dimension::Number)
    }

    /// A cell of a case.
    pub(crate) fn of(cell: &Cell, measure: Measure) -> Self {
        match (cell, measure) {
            (Cell::Text(text), _) => Self::text(&**text),
            (Cell::Number(number), Measure::Quantity(dimension)) => Self::Number(*number, dimension),
            (Cell::Number(number), _) => Self::text(measure.word(*number).unwrap_or_default()),
        }
    }
}

impl ResultTable {
    pub(crate) fn new(
        name: &str,
        title: impl Into<String>,
        headers: &[&str],
        rows: Vec<Vec<TableCell>>,
    ) -> Self {
        let headers = headers.iter().map(|&header| header.to_owned()).collect();
        Self {
            name: stem(name),
            title: title.into(),
            headers,
            brief: rows.len().min(BRIEF),
            rows,
            heading: None,
        }
    }

    /// A table about the result at `path`. `title` makes its title from a name for that result.
    pub(crate) fn about(
        name: &str,
        path: &str,
        title: impl Fn(&str) -> String,
        headers: &[&str],
        rows: Vec<Vec<TableCell>>,
    ) -> Self {
        Self { heading: Some(title(&in_words(path))), ..Self::new(name, title(path), headers, rows) }
    }

    pub(crate) fn push(&mut self, row: Vec<TableCell>) {
        self.rows.push(row);
        self.brief = self.rows.len().min(BRIEF);
    }
}

/// `name` as part of a file's name, whatever a user has called a unit.
pub(super) fn stem(name: &str) -> String {
    name.chars().take(80).map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect()
}
