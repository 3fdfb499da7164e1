//! SI values in the units and with the digits that a reader expects.

use super::page::{CellRole, ColumnHeading, PageCell};
use crate::outcome::{CaseRow, Cell, Column, Measure, Message, Wording};
use crate::quantity::{Dimension, Quantity, Shown};
use crate::report::charts::{
    ChartAxis, beside, decimals_for, figure, fixed, grouped, typeset, typeset_message,
};
use crate::report::shown_table::{across_cases, fitting};

/// Stands for a result that does not exist.
const NONE: &str = "–";

/// Sets numbers and messages for one reader.
#[derive(Clone, Copy)]
pub(super) struct Typesetter<'a> {
    pub wording: &'a Wording,
}

impl Typesetter<'_> {
    /// Empty for a plain number and for words.
    pub fn unit(self, measure: Measure) -> String {
        measure.dimension().map(|dimension| typeset(&self.shown(dimension).label)).unwrap_or_default()
    }

    /// From SI to [`Self::unit`].
    pub fn converter(self, measure: Measure) -> impl Fn(f64) -> f64 + use<> {
        let shown = self.shown(measure.dimension().unwrap_or(Dimension::Number));
        move |si| shown.convert(si)
    }

    fn shown(self, dimension: Dimension) -> Shown {
        self.wording.units.shown(dimension)
    }

    /// The measure in which people give these `values`.
    pub fn fitting(self, measure: Measure, values: &[f64]) -> Measure {
        fitting(&self.wording.units, measure, values)
    }

    pub fn axis(self, name: &str, measure: Measure) -> ChartAxis {
        ChartAxis::new(name, &self.unit(measure))
    }

    /// A column of a table of `cases`, with the cell that `cell` takes from each.
    pub fn column(
        self,
        column: &Column,
        cases: &[CaseRow],
        cell: impl Fn(&CaseRow) -> Cell,
    ) -> (ColumnHeading, Vec<PageCell>) {
        let (measure, cells) = across_cases(&self.wording.units, column.measure, cases, cell);
        (ColumnHeading::of_path(&column.path, &self.unit(measure)), self.cells(measure, cells.iter()))
    }

    /// Values of one kind with the same decimals, so that they line up: four digits of the largest.
    pub fn numbers(self, measure: Measure, values: &[f64]) -> Vec<PageCell> {
        let Measure::Quantity(dimension) = measure else {
            return values.iter().map(|&value| PageCell::value(word(measure, value))).collect();
        };
        let values: Vec<f64> = values.iter().copied().map(self.converter(measure)).collect();
        let largest = values.iter().map(|value| value.abs()).fold(0.0, f64::max);
        let is_temperature = matches!(dimension, Dimension::Temperature | Dimension::TemperatureDifference);
        // What was stated, counted or rounded already is not padded with zeros.
        let is_enough = |&decimals: &usize| {
            let scale = 10f64.powi(decimals as i32);
            !values.iter().any(|value| ((value * scale).round() / scale - value).abs() > 1e-12 * value.abs())
        };
        let exact = (0..=decimals_for(largest, 4)).take(8).find(is_enough).filter(|_| largest < 1e15);
        let text = |value: f64| match exact {
            _ if !value.is_finite() => NONE.to_owned(),
            _ if is_temperature && largest < 1e6 => fixed(value, 2),
            Some(decimals) => fixed(value, decimals),
            None => beside(value, largest),
        };
        values.iter().map(|&value| PageCell { text: text(value), role: CellRole::Number(value) }).collect()
    }

    pub fn number(self, measure: Measure, value: f64) -> PageCell {
        self.numbers(measure, &[value]).remove(0)
    }

    /// A column of numbers, words, or both.
    pub fn cells<'a>(self, measure: Measure, cells: impl Iterator<Item = &'a Cell> + Clone) -> Vec<PageCell> {
        let number = |cell: &Cell| if let Cell::Number(number) = cell { *number } else { f64::NAN };
        let numbers = self.numbers(measure, &cells.clone().map(number).collect::<Vec<_>>());
        let shown = |(cell, number): (&Cell, PageCell)| {
            if let Cell::Text(text) = cell { PageCell::words(text) } else { number }
        };
        cells.zip(numbers).map(shown).collect()
    }

    /// An input, with the digits that it was given.
    pub fn exact(self, quantity: Quantity) -> PageCell {
        exact_in(&self.shown(quantity.dimension), quantity.value)
    }

    /// A value with its unit, for running text.
    pub fn phrase(self, measure: Measure, value: f64) -> String {
        let measure = self.fitting(measure, &[value]);
        let number = self.bare(measure, value);
        let unit = self.unit(measure);
        if unit.is_empty() || value.is_nan() { number } else { format!("{number}\u{a0}{unit}") }
    }

    /// A value without its unit and without trailing zeros.
    pub fn bare(self, measure: Measure, value: f64) -> String {
        let cell = self.number(measure, value);
        match cell.text.contains('.') && !cell.text.contains('e') {
            true => cell.text.trim_end_matches('0').trim_end_matches('.').to_owned(),
            false => cell.text,
        }
    }

    /// A value's path, the value, its unit and its meaning.
    pub fn value_row(self, path: &str, measure: Measure, value: &Cell, meaning: &str) -> Vec<PageCell> {
        let measure =
            if let Cell::Number(number) = value { self.fitting(measure, &[*number]) } else { measure };
        let value = self.cells(measure, std::iter::once(value)).remove(0);
        vec![PageCell::path(path), value, PageCell::words(&self.unit(measure)), PageCell::remark(meaning)]
    }

    /// A message as running text, with its quantities typeset.
    pub fn prose(self, message: &Message) -> String {
        typeset_message(message, self.wording).replace('`', "")
    }

    pub fn sentence(self, message: &Message) -> PageCell {
        PageCell::words(&self.prose(message))
    }
}

/// An SI value in the unit `shown`, with the digits that it was given.
pub(super) fn exact_in(shown: &Shown, si: f64) -> PageCell {
    // The offset of a scale leaves rounding error where zero was written.
    let is_zero = shown.convert(si).abs() < 1e-9 * shown.convert(0.0).abs();
    let value = if is_zero { 0.0 } else { shown.convert(si) };
    PageCell { text: figure(value, 6), role: CellRole::Number(value) }
}

/// A whole number.
pub(super) fn count(number: u64) -> PageCell {
    PageCell { text: grouped(&number.to_string()), role: CellRole::Number(number as f64) }
}

/// A mole fraction in per cent, to the four decimals of a laboratory's analysis.
pub(super) fn share(fraction: f64) -> PageCell {
    let value = 100.0 * fraction;
    let text = if value > 0.0 && value < 1e-3 { figure(value, 2) } else { fixed(value, 4) };
    PageCell { text: if value == 0.0 { NONE.to_owned() } else { text }, role: CellRole::Number(value) }
}

/// `1 case`, `12 000 cases`.
pub(super) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number).text, if number == 1 { "" } else { "s" })
}

/// The word for a flag or a label.
pub(super) fn word(measure: Measure, value: f64) -> &'static str {
    match measure {
        _ if value.is_nan() => NONE,
        Measure::Label(names) => names.get(value as usize).copied().unwrap_or(NONE),
        _ if value == 0.0 => "no",
        _ => "yes",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::outcome::message;
    use crate::quantity::UnitSystem;

    #[test]
    fn a_column_shares_its_decimals() {
        let texts = |dimension, values: &[f64]| {
            let numbers =
                Typesetter { wording: &Wording::default() }.numbers(Measure::Quantity(dimension), values);
            numbers.into_iter().map(|cell| cell.text).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(
            texts(Dimension::Power, &[166_230.0, 5000.0, 12.0, -1e-9, f64::NAN]),
            "166.2 5.0 0.012 0.0 –"
        );
        assert_eq!(texts(Dimension::Temperature, &[273.15 - 1e-9, 261.514]), "0.00 −11.64");
        assert_eq!(texts(Dimension::Number, &[3.0, 12.0]), "3 12");
    }

    #[test]
    fn messages_are_set_in_the_readers_units() {
        let (t, gap, p) = (
            Dimension::Temperature.of(263.15),
            Dimension::TemperatureDifference.of(5.0),
            Dimension::Pressure.of(1e6),
        );
        let message = message!("the gas is at {t}, {gap} below {p}; `x` is 3 of 4", t, gap, p);
        let prose = |system: UnitSystem| {
            let wording = Wording { units: system.into(), ..Wording::default() };
            Typesetter { wording: &wording }.prose(&message).replace('\u{a0}', " ")
        };
        assert_eq!(prose(UnitSystem::Metric), "the gas is at −10 °C, 5 K below 1 MPa; x is 3 of 4");
        assert_eq!(prose(UnitSystem::Us), "the gas is at 14 °F, 9 °F below 145 psia; x is 3 of 4");
    }
}
