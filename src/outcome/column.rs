//! The columns that give the numbers of a case their meaning.

use std::sync::Arc;

use super::{Message, message};
use crate::quantity::{Dimension, Units};

/// What the `f64` of a result means. NaN is a result that does not exist.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measure {
    Quantity(Dimension),
    /// 0 or 1.
    Flag,
    /// A position in this list.
    Label(&'static [&'static str]),
    /// Only a varied input is free text.
    Text,
}

impl Measure {
    /// `None` for what is not a quantity.
    pub fn dimension(self) -> Option<Dimension> {
        if let Self::Quantity(dimension) = self { Some(dimension) } else { None }
    }

    /// `value` as part of a sentence.
    pub fn describe(self, value: f64) -> Message {
        match self {
            Self::Quantity(dimension) if !value.is_nan() => dimension.of(value).into(),
            _ => self.word(value).unwrap_or("null").into(),
        }
    }

    /// The word for `value` of a flag or a label; `None` for a null or any other measure.
    pub fn word(self, value: f64) -> Option<&'static str> {
        let words: &[&str] = match self {
            Self::Flag => &["false", "true"],
            Self::Label(words) => words,
            Self::Quantity(_) | Self::Text => &[],
        };
        words.get(value as usize).copied().filter(|_| !value.is_nan())
    }
}

/// The value of a varied input as a case reports it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    /// SI, to be read by its column's [`Measure`].
    Number(f64),
    Text(Arc<str>),
}

/// A result or a varied input, as every case of a study reports it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub path: String,
    pub measure: Measure,
    /// A summary shows it.
    pub headline: bool,
}

impl Column {
    /// `gas = kangan`, or `inlet.pressure = 6.8 MPa`. `None` for a number that does not exist.
    pub fn describe(&self, cell: &Cell) -> Option<Message> {
        let value = match (cell, self.measure) {
            (Cell::Text(text), _) => Message::from(text),
            (Cell::Number(number), _) if number.is_nan() => return None,
            (Cell::Number(number), Measure::Quantity(dimension)) => dimension.of(*number).into(),
            (Cell::Number(number), measure) => measure.word(*number)?.into(),
        };
        Some(message!("{path} = {value}", path = self.path, value))
    }
}

/// The columns of every case of a study.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// What the study varies.
    pub inputs: Vec<Column>,
    pub results: Vec<Column>,
}

impl Layout {
    /// Columns of text named `inputs`, and then these results.
    pub fn of<'a>(
        inputs: impl IntoIterator<Item = &'a str>,
        results: impl IntoIterator<Item = (&'a str, Dimension)>,
    ) -> Self {
        let column = |path: &str, measure| Column { path: path.to_owned(), measure, headline: true };
        Self {
            inputs: inputs.into_iter().map(|path| column(path, Measure::Text)).collect(),
            results: results.into_iter().map(|(path, of)| column(path, Measure::Quantity(of))).collect(),
        }
    }

    /// The result that `units` show in place of a headline: a valve's Cv, which follows its Kv.
    pub fn headline_for(&self, result: usize, units: &Units) -> usize {
        let has = |result: usize, dimension| {
            self.results.get(result).is_some_and(|column| column.measure == Measure::Quantity(dimension))
        };
        result
            + usize::from(units.is_american() && has(result, Dimension::Kv) && has(result + 1, Dimension::Cv))
    }

    /// Says which case has these `inputs`. A row of a series goes by its time alone.
    pub fn describe(&self, inputs: &[Cell]) -> Message {
        let is_timed = self.inputs.first().is_some_and(|first| first.path == "time");
        let naming = self.inputs.iter().zip(inputs).take(if is_timed { 1 } else { inputs.len() });
        Message::join(naming.filter_map(|(column, cell)| column.describe(cell)), ", ")
    }
}

/// Whether the result at `path` only repeats the input of the same path.
pub(crate) fn repeats_input(path: &str) -> bool {
    matches!(
        path.rsplit('.').next(),
        Some("pressure" | "temperature" | "flow" | "outlet_pressure" | "diameter")
    )
}
