//! A range of temperature or pressure.

use crate::flash::{PRESSURES, TEMPERATURES};
use crate::outcome::Problem;
use crate::quantity::{ATMOSPHERE, Dimension, Quantity, Shown, UnitSystem, split_number};
use crate::text::plain;

/// From `low` to `high` in SI. They may be equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    /// Reads `250 K..350 K`, `250..350 K`, `250 to 350 K` or a single value. Also says whether a plain `psi`
    /// was written.
    pub fn parse(text: &str, dimension: Dimension) -> Result<(Self, bool), Problem> {
        let text = plain(text);
        let ends = ["...", "..", " to "].into_iter().find_map(|separator| text.split_once(separator));
        if ends.is_none() && split_number(&text)?.1.starts_with(['-', ':']) {
            return Err(Problem::new("the ends of a range are joined by two dots")
                .help("write one such as \"1..25 MPa\""));
        }
        let (low, high) = ends.map_or((text.trim(), text.trim()), |(low, high)| (low.trim(), high.trim()));
        let unit = if split_number(low)?.1.is_empty() { split_number(high)?.1 } else { "" };
        let (low, low_unit) = Quantity::parse_with_scale(&format!("{low} {unit}"), &[dimension])?;
        let (high, high_unit) = Quantity::parse_with_scale(high, &[dimension])?;
        let span = Self { low: low.absolute(ATMOSPHERE), high: high.absolute(ATMOSPHERE) };

        let allowed = if dimension == Dimension::Temperature { TEMPERATURES } else { PRESSURES };
        if !(allowed.contains(&span.low) && allowed.contains(&span.high)) {
            let widest =
                Self { low: *allowed.start(), high: *allowed.end() }.describe(dimension, UnitSystem::Metric);
            let message = format!("no state is computed at {}", span.describe(dimension, UnitSystem::Metric));
            return Err(Problem::new(message).help(format!("stay within {widest}")));
        }
        if span.low > span.high {
            return Err(Problem::new("the range runs downwards").help("write the lower end first"));
        }
        Ok((span, low_unit.bare_psi || high_unit.bare_psi))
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

    pub fn describe(self, dimension: Dimension, system: UnitSystem) -> String {
        let [low, high] = [self.low, self.high].map(|end| Shown::new(dimension, system).text(end));
        let number = low.split(' ').next().unwrap_or_default();
        if self.is_point() { high } else { format!("{number} to {high}") }
    }
}
