//! Charts as SVG, from plain numbers in the units that they are shown in.
//!
//! The layout is done here, so that labels of any length fit and several charts can share a page. Each function
//! returns `None` if there is nothing to draw. Values that are not finite are gaps.

mod axis;
mod bars;
mod canvas;
mod frame;
mod heat_map;
mod lines;
#[cfg(test)]
mod tests;

pub(crate) use axis::{ChartAxis, Spacing};
pub(crate) use bars::{bars, histogram, paired_bars, tornado};
pub(super) use canvas::{Anchor, Canvas, Font, INK, MUTED, PALETTE, Stroke};
pub(crate) use heat_map::{Categories, heat_map};
pub(crate) use lines::{ChartSeries, MOST_NAMED, SeriesStyle, lines, panels};

use crate::outcome::{Message, Wording};

/// The width of every chart, px: a little more than the text of an A4 page.
const WIDTH: f64 = 720.0;

/// A finished chart.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chart {
    pub title: String,
    /// A complete SVG document without ids, scripts or links, so it can also stand inside HTML.
    pub svg: String,
}

/// A unit as it is printed: `degC` as °C and `m3` as m³.
pub(crate) fn typeset(unit: &str) -> String {
    let signs = [
        ("deg", "°"),
        ("m3", "m³"),
        ("m2", "m²"),
        ("ft3", "ft³"),
        ("ft2", "ft²"),
        ("^2", "²"),
        ("uPa", "µPa"),
    ];
    signs.iter().fold(unit.to_owned(), |unit, (typed, printed)| unit.replace(typed, printed))
}

/// A message with its numbers and units as they are printed, and no line break between the two.
pub(crate) fn typeset_message(message: &Message, wording: &Wording) -> String {
    message.worded_with(wording, |number, unit| {
        let space = if unit.is_empty() { "" } else { "\u{a0}" };
        format!("{}{space}{}", grouped(&number), typeset(unit))
    })
}

/// A number as it is printed: `digits` significant digits, a true minus, and thousands set apart.
pub(crate) fn figure(value: f64, digits: usize) -> String {
    grouped(&crate::quantity::significant(value, digits))
}

/// The digits of a number with a true minus, and in groups of three from five digits up.
pub(crate) fn grouped(number: &str) -> String {
    let mut text = number.to_owned();
    let start = usize::from(text.starts_with('-'));
    let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
    for place in (1..digits).rev().filter(|place| digits > 4 && (digits - place).is_multiple_of(3)) {
        text.insert(start + place, '\u{202f}');
    }
    text.replace('-', "−")
}

/// Formats one number of a group, with as many decimals as give the `largest` of the group four digits.
pub(crate) fn beside(value: f64, largest: f64) -> String {
    match value.abs() {
        _ if !(1e-4..1e15).contains(&largest) => figure(value, 4),
        // A small value keeps two significant digits, unless it is only rounding error.
        size if size < 1e-6 * largest => fixed(value, decimals_for(largest, 4)),
        size => fixed(value, decimals_for(largest, 4).max(decimals_for(size, 2))),
    }
}

/// The number of decimals that shows a value of this `size` to `digits` significant digits.
pub(crate) fn decimals_for(size: f64, digits: u8) -> usize {
    (f64::from(digits) - 1.0 - size.log10().floor()).max(0.0) as usize
}

/// Formats a number with a fixed number of decimals. A value that rounds to zero has no minus sign.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let is_zero = !text.contains(|digit| ('1'..='9').contains(&digit));
    grouped(if is_zero { text.trim_start_matches('-') } else { &text })
}
