//! SI values in the units and with the digits that a reader expects.

use super::page::{Entry, Heading, Role};
use crate::outcome::{Cell, Column, Measure};
use crate::quantity::{Dimension, Quantity, Scale, Shown, UnitSystem};
use crate::report::charts::{Axis, beside, decimals_for, figure, fixed, grouped, typeset};

/// Stands for a result that does not exist.
const NONE: &str = "–";

#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub units: UnitSystem,
    /// The currency that the prices name.
    pub currency: Option<&'a str>,
}

impl Style<'_> {
    /// Empty for a plain number and for words.
    pub fn unit(self, measure: Measure) -> String {
        match measure {
            Measure::Quantity(dimension) => self.unit_text(self.shown(dimension).label),
            _ => String::new(),
        }
    }

    /// A unit as it is printed, with the currency by its name.
    pub fn unit_text(self, unit: &str) -> String {
        typeset(unit).replace("currency", self.currency.unwrap_or("currency"))
    }

    /// From SI to [`Self::unit`].
    pub fn converter(self, measure: Measure) -> impl Fn(f64) -> f64 + Copy + use<> {
        let shown = self.shown(if let Measure::Quantity(it) = measure { it } else { Dimension::Number });
        move |si| shown.convert(si)
    }

    fn shown(self, dimension: Dimension) -> Shown {
        Shown::new(dimension, self.units)
    }

    pub fn axis(self, name: &str, measure: Measure) -> Axis {
        Axis::new(name, &self.unit(measure))
    }

    pub fn heading(self, column: &Column) -> Heading {
        Heading::new(&column.path, &self.unit(column.measure))
    }

    /// Values of one kind with the same decimals, so that they line up: four digits of the largest.
    pub fn entries(self, measure: Measure, values: &[f64]) -> Vec<Entry> {
        let Measure::Quantity(dimension) = measure else {
            return values.iter().map(|&value| Entry::value(word(measure, value))).collect();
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
        values.iter().map(|&value| Entry { text: text(value), role: Role::Number(value) }).collect()
    }

    pub fn entry(self, measure: Measure, value: f64) -> Entry {
        self.entries(measure, &[value]).remove(0)
    }

    /// A column of numbers, words, or both.
    pub fn cells<'a>(self, measure: Measure, cells: impl Iterator<Item = &'a Cell> + Clone) -> Vec<Entry> {
        let number = |cell: &Cell| if let Cell::Number(number) = cell { *number } else { f64::NAN };
        let numbers = self.entries(measure, &cells.clone().map(number).collect::<Vec<_>>());
        let entry = |(cell, number): (&Cell, Entry)| {
            if let Cell::Text(text) = cell { Entry::words(text) } else { number }
        };
        cells.zip(numbers).map(entry).collect()
    }

    /// An input, with the digits that it was given.
    pub fn exact(self, quantity: Quantity) -> Entry {
        let value = self.shown(quantity.dimension).convert(quantity.value);
        // The offset of a temperature scale leaves rounding error where zero was written.
        let value =
            if quantity.dimension == Dimension::Temperature { (value * 1e6).round() / 1e6 } else { value };
        Entry { text: figure(value, 6), role: Role::Number(value) }
    }

    /// A value with its unit, for running text.
    pub fn phrase(self, measure: Measure, value: f64) -> String {
        let number = self.bare(measure, value);
        let unit = self.unit(measure);
        if unit.is_empty() || value.is_nan() { number } else { format!("{number}\u{a0}{unit}") }
    }

    /// A value without its unit and without trailing zeros.
    pub fn bare(self, measure: Measure, value: f64) -> String {
        let entry = self.entry(measure, value);
        match entry.text.contains('.') && !entry.text.contains('e') {
            true => entry.text.trim_end_matches('0').trim_end_matches('.').to_owned(),
            false => entry.text,
        }
    }

    /// What a study set: `kangan`, or `inlet.pressure = 6.8 MPa`.
    pub fn setting(self, column: &Column, cell: &Cell) -> String {
        match cell {
            Cell::Text(text) => format!("{}\u{a0}=\u{a0}{}", column.path, Entry::words(text).text),
            Cell::Number(number) => {
                format!("{}\u{a0}=\u{a0}{}", column.path, self.phrase(column.measure, *number))
            }
        }
    }

    /// A message, which is worded in metric units, with those units typeset. For a reader of US units, each
    /// figure is followed by its equivalent.
    pub fn prose(self, message: &str) -> String {
        let (mut text, mut words) = (String::new(), message.split(' ').peekable());
        while let Some(word) = words.next() {
            let number = word.trim_start_matches('(').parse::<f64>().ok();
            let unit = words.peek().map(|next| next.trim_end_matches([',', ';', ':', '.', ')']));
            match number.zip(unit.filter(|unit| Scale::is_known(unit))) {
                Some((number, unit)) => {
                    let rest = words.next().map_or("", |next| &next[unit.len()..]);
                    let restated =
                        self.restated(number, unit).map(|it| format!(" [{it}]")).unwrap_or_default();
                    text += &format!("{}\u{a0}{}{restated}{rest} ", word.replace('-', "−"), typeset(unit));
                }
                None => text.extend([word, " "]),
            }
        }
        text.trim_end().replace('`', "")
    }

    /// A figure of a message in US units, if those are wanted and it is metric.
    fn restated(self, number: f64, unit: &str) -> Option<String> {
        use Dimension::*;
        // A message has temperatures in °C and differences in K, but a model's range in K too.
        let warmth = if unit == "K" && number < 150.0 { TemperatureDifference } else { Temperature };
        let Quantity { value, dimension } =
            Scale::parse(unit, &[warmth, Pressure, MassFlow, Mass, Speed]).ok()?.apply(number);
        let differs = self.units == UnitSystem::Us && self.shown(dimension).label != unit;
        differs.then(|| self.phrase(Measure::Quantity(dimension), value))
    }
}

/// A whole number.
pub(super) fn count(number: u64) -> Entry {
    Entry { text: grouped(&number.to_string()), role: Role::Number(number as f64) }
}

/// A mole fraction in per cent, to the four decimals of a laboratory's analysis.
pub(super) fn share(fraction: f64) -> Entry {
    let value = 100.0 * fraction;
    let text = if value > 0.0 && value < 1e-3 { figure(value, 2) } else { fixed(value, 4) };
    Entry { text: if value == 0.0 { NONE.to_owned() } else { text }, role: Role::Number(value) }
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

    fn style(units: UnitSystem) -> Style<'static> {
        Style { units, currency: None }
    }

    #[test]
    fn a_column_shares_its_decimals() {
        let texts = |dimension, values: &[f64]| {
            let entries = style(UnitSystem::Metric).entries(Measure::Quantity(dimension), values);
            entries.into_iter().map(|entry| entry.text).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(
            texts(Dimension::Power, &[166_230.0, 5000.0, 12.0, -1e-9, f64::NAN]),
            "166.2 5.0 0.012 0.0 –"
        );
        assert_eq!(texts(Dimension::Temperature, &[273.15 - 1e-9, 261.514]), "0.00 −11.64");
        assert_eq!(texts(Dimension::Number, &[3.0, 12.0]), "3 12");
    }

    #[test]
    fn messages_gain_us_units() {
        let message = "the gas is at -10 degC, 5 K below 1 MPa; `x` is 3 of 4";
        assert_eq!(
            style(UnitSystem::Metric).prose(message).replace('\u{a0}', " "),
            "the gas is at −10 °C, 5 K below 1 MPa; x is 3 of 4"
        );
        assert_eq!(
            style(UnitSystem::Us).prose(message).replace('\u{a0}', " "),
            "the gas is at −10 °C [14 °F], 5 K [9 °F] below 1 MPa [145 psia]; x is 3 of 4"
        );
    }
}
