//! A range of temperature or pressure.

use crate::flash::{PRESSURES, TEMPERATURES};
use crate::outcome::{InputValue, Message, Problem, Warning, message};
use crate::quantity::{ATMOSPHERE, Dimension, Quantity, split_number};
use crate::text::plain;

/// From `low` to `high` in SI. They may be equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ValueRange {
    pub low: f64,
    pub high: f64,
}

impl ValueRange {
    /// Reads the option `temperature` or `pressure`, which is `default` if it was not given.
    pub fn read(
        dimension: Dimension,
        value: Option<&InputValue>,
        default: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, Problem> {
        let read = match value {
            Some(&InputValue::Number(si)) => Ok((Self { low: si, high: si }, false)),
            value => Self::parse(value.and_then(InputValue::text).unwrap_or(default), dimension),
        };
        let (option, allowed) = if dimension == Dimension::Temperature {
            ("temperature", TEMPERATURES)
        } else {
            ("pressure", PRESSURES)
        };
        let refuse = |problem: Problem| problem.within(Message::option(option));
        let (range, is_bare_psi) = read.map_err(refuse)?;
        if !(allowed.contains(&range.low) && allowed.contains(&range.high)) {
            let widest = Self { low: *allowed.start(), high: *allowed.end() }.describe(dimension);
            let fault = message!("no state is computed at {range}", range = range.describe(dimension));
            return Err(refuse(Problem::new(fault).help(message!("stay within {widest}", widest))));
        }
        if range.low > range.high {
            return Err(refuse(Problem::new("the range runs downwards").help("write the lower end first")));
        }
        warnings.extend(is_bare_psi.then(|| Warning::of_bare_psi(option)));
        Ok(range)
    }

    /// Reads `250 K..350 K`, `250..350 K`, `250 to 350 K` or a single value. Also says whether a plain `psi`
    /// was written.
    fn parse(text: &str, dimension: Dimension) -> Result<(Self, bool), Problem> {
        let text = plain(text);
        let ends = ["...", "..", " to "].into_iter().find_map(|separator| text.split_once(separator));
        let unit_of = |text| split_number(text).map(|(_, unit)| unit);
        if ends.is_none() && unit_of(&text)?.starts_with(['-', ':']) {
            return Err(Problem::new("the ends of a range are joined by two dots")
                .help("write one such as \"1..25 MPa\""));
        }
        let (low, high) = ends.map_or((text.trim(), text.trim()), |(low, high)| (low.trim(), high.trim()));
        let unit = if unit_of(low)?.is_empty() { unit_of(high)? } else { "" };
        let (low, low_unit) = Quantity::parse_with_scale(&format!("{low} {unit}"), &[dimension])?;
        let (high, high_unit) = Quantity::parse_with_scale(high, &[dimension])?;
        let range = Self { low: low.absolute(ATMOSPHERE), high: high.absolute(ATMOSPHERE) };
        Ok((range, low_unit.bare_psi || high_unit.bare_psi))
    }

    pub fn is_point(self) -> bool {
        self.low == self.high
    }

    /// `count` evenly spaced values, the ends among them; one value if the ends are equal.
    pub fn points(self, count: usize) -> Vec<f64> {
        if self.is_point() {
            return vec![self.low];
        }
        let inner = (0..count - 1).map(|k| self.low + (self.high - self.low) * k as f64 / (count - 1) as f64);
        inner.chain([self.high]).collect()
    }

    pub fn describe(self, dimension: Dimension) -> Message {
        Message::range(dimension.of(self.low), dimension.of(self.high))
    }
}
