//! A table that a study or an analysis gives beside its cases.

use super::{Cell, Measure};
use crate::quantity::{Dimension, Shown, UnitSystem};

/// The rows that a terminal shows, unless a listing says otherwise.
const BRIEF: usize = 24;

/// A table for people.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ResultTable {
    /// The stem of its CSV file: letters, digits and dashes, and no other listing's.
    pub name: String,
    pub title: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<TableCell>>,
    /// How many of the first rows a terminal should show.
    pub brief: usize,
}

/// One cell of a [`ResultTable`]. Numbers are SI, and NaN is an empty cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TableCell {
    Text(String),
    Number(f64, Dimension),
    /// A change in the first dimension over a change in the second.
    Slope(f64, Dimension, Dimension),
}

impl TableCell {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn count(count: u64) -> Self {
        Self::Number(count as f64, Dimension::Number)
    }

    /// A cell of a case.
    pub fn of(cell: &Cell, measure: Measure) -> Self {
        match (cell, measure) {
            (Cell::Text(text), _) => Self::text(&**text),
            (Cell::Number(number), Measure::Quantity(dimension)) => Self::Number(*number, dimension),
            (Cell::Number(number), _) => Self::text(measure.word(*number).unwrap_or_default()),
        }
    }

    /// The cell in the units of `system`, and its unit.
    fn shown(&self, system: UnitSystem) -> (Cell, String) {
        match *self {
            Self::Text(ref text) => (Cell::Text(text.as_str().into()), String::new()),
            Self::Number(value, dimension) => {
                // A heater holds a margin of zero only to within its tolerance.
                let is_held = dimension == Dimension::TemperatureDifference && value.abs() < 1e-7;
                let value = if is_held { 0.0 } else { value };
                let shown = Shown::new(dimension, system);
                (Cell::Number(shown.convert(value)), shown.label.to_owned())
            }
            Self::Slope(value, of, per) => {
                let [of, per] = [of, per].map(|dimension| Shown::new(dimension.difference(), system));
                let unit = match (of.label, per.label) {
                    (of, "") => of.to_owned(),
                    (of, per) => format!("{of} per {per}").trim_start().to_owned(),
                };
                (Cell::Number(of.convert(value) / per.convert(1.0)), unit)
            }
        }
    }
}

impl ResultTable {
    pub fn new(name: &str, title: impl Into<String>, headers: &[&str], rows: Vec<Vec<TableCell>>) -> Self {
        let headers = headers.iter().map(|&header| header.to_owned()).collect();
        Self { name: stem(name), title: title.into(), headers, brief: rows.len().min(BRIEF), rows }
    }

    pub fn push(&mut self, row: Vec<TableCell>) {
        self.rows.push(row);
        self.brief = self.rows.len().min(BRIEF);
    }

    /// The headers and the rows, ready to print in the units of `system`.
    ///
    /// A unit that a whole column shares goes into its header, as in `duty [kW]`. Otherwise a column headed
    /// `unit` follows the columns to which it applies.
    pub fn shown(&self, system: UnitSystem) -> (Vec<String>, Vec<Vec<Cell>>) {
        let column = |index: usize| -> (Vec<Cell>, Vec<String>) {
            self.rows.iter().map(|row| row[index].shown(system)).unzip()
        };
        let columns: Vec<_> = (0..self.headers.len()).map(column).collect();
        let (mut headers, mut rows) = (Vec::new(), vec![Vec::new(); self.rows.len()]);
        for (index, (header, (cells, units))) in self.headers.iter().zip(&columns).enumerate() {
            rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell.clone()));
            let shared = units.first().filter(|first| units.iter().all(|unit| unit == *first));
            headers.push(match shared {
                Some(unit) if !unit.is_empty() => format!("{header} [{unit}]"),
                _ => header.clone(),
            });
            let continues = columns.get(index + 1).is_some_and(|next| next.1 == *units);
            if shared.is_none() && !units.is_empty() && !continues {
                headers.push("unit".to_owned());
                rows.iter_mut().zip(units).for_each(|(row, unit)| row.push(Cell::Text(unit.as_str().into())));
            }
        }
        (headers, rows)
    }
}

/// `name` as part of a file's name, whatever a user has called a unit.
pub(super) fn stem(name: &str) -> String {
    name.chars().take(80).map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect()
}
