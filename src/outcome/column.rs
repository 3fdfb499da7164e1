//! The columns that give the numbers of a case their meaning.

use std::sync::Arc;

use crate::quantity::Dimension;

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

/// The columns of every case of a study.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// What the study varies.
    pub inputs: Vec<Column>,
    pub results: Vec<Column>,
}

impl Layout {
    /// How many of the first inputs it takes to say which case is meant. A row of a series goes by its time.
    pub fn naming_inputs(&self) -> usize {
        if self.inputs.first().is_some_and(|first| first.path == "time") { 1 } else { self.inputs.len() }
    }
}

/// Whether the result at `path` only repeats the input of the same path.
pub(crate) fn repeats_input(path: &str) -> bool {
    matches!(
        path.rsplit('.').next(),
        Some("pressure" | "temperature" | "flow" | "outlet_pressure" | "diameter")
    )
}
