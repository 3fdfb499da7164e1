//! Writes SI values for people.

use std::borrow::Cow;

use super::units::SCF_IN_SM3;
use super::{Dimension, Scale, UnitSystem};

/// The unit in which a dimension is shown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shown {
    /// Empty for a plain number.
    pub label: Cow<'static, str>,
    per_si: f64,
    offset: f64,
}

impl Shown {
    pub fn new(dimension: Dimension, system: UnitSystem) -> Self {
        // Shown only: as an input, `scf/h` is converted by the gas's own density.
        let in_scf = |label: &'static str, per_scf: f64| Self {
            label: label.into(),
            per_si: per_scf / SCF_IN_SM3,
            offset: 0.0,
        };
        let label = match (dimension, system) {
            (Dimension::StandardFlow, UnitSystem::Us) => return in_scf("scf/h", 3600.0),
            (Dimension::StandardVolume, UnitSystem::Us) => return in_scf("MMscf", 1e-6),
            _ => dimension.label(system),
        };
        let scale = Scale::parse(label, &[dimension]).expect("every label is in its dimension's table");
        Self::of_scale(label.into(), scale)
    }

    pub(super) fn of_scale(label: Cow<'static, str>, scale: Scale) -> Self {
        Self { label, per_si: 1.0 / scale.factor, offset: scale.offset }
    }

    /// The same unit, for values that must first go through the linear function `first`. `None` if that gives NaN.
    pub(super) fn after(self, first: impl Fn(f64) -> f64) -> Option<Self> {
        let (at_zero, slope) = (first(0.0), first(1.0) - first(0.0));
        // Taking the ambient pressure off has a slope of one, which the difference above has only to rounding.
        let per_si = if at_zero == 0.0 { self.per_si * slope } else { self.per_si };
        slope.is_finite().then(|| Self { per_si, offset: -self.convert(at_zero), label: self.label })
    }

    #[inline]
    pub fn convert(&self, si: f64) -> f64 {
        si * self.per_si - self.offset
    }

    /// The value to `digits` significant digits, without the unit.
    pub fn number(&self, si: f64, digits: usize) -> String {
        let value = self.convert(si);
        // The zero of °C or of a gauge pressure is arbitrary, so many decimals near it would be noise.
        let scale = match self.offset.abs() {
            offset if offset == 0.0 || value.abs() > 1e6 => return significant(value, digits),
            _ if digits > 5 => 1e9,
            offset if offset >= 100.0 => 100.0,
            _ => 1e4,
        };
        significant((value * scale).round() / scale, digits)
    }
}

/// `value` rounded to `digits` significant digits, without trailing zeros. Digits before the point are kept.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let whole = if (1.0..1e9).contains(&value.abs()) { value.abs().log10() as usize + 1 } else { 0 };
    let mut text = Vec::with_capacity(16);
    push_digits(&mut text, value, digits.max(whole), b'.');
    String::from_utf8_lossy(&text).into_owned()
}

/// Appends `value` rounded to `digits` (1 to 15) significant digits, without trailing zeros.
pub(crate) fn push_digits(text: &mut Vec<u8>, value: f64, digits: usize, point: u8) {
    if let Some(figures) = Figures::of(value, digits) {
        return figures.push(text, point);
    }
    if value == 0.0 {
        return text.push(b'0');
    }
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_at(scientific.find('e').unwrap_or(scientific.len()));
    let mantissa = if digits > 1 { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa };
    text.extend(mantissa.bytes().map(|byte| if byte == b'.' { point } else { byte }));
    text.extend(exponent.bytes());
}

/// A rounded number of common magnitude. A large study writes tens of millions, so they bypass `core::fmt`.
#[derive(Clone, Copy)]
pub(crate) struct Figures {
    /// Its digits without the point, as a whole number.
    scaled: u64,
    decimals: u8,
    is_negative: bool,
}

impl Figures {
    /// `None` for zero, and for what needs an exponent.
    #[inline]
    pub fn of(value: f64, digits: usize) -> Option<Self> {
        const POWERS: [f64; 23] = [
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
            1e18, 1e19, 1e20, 1e21, 1e22,
        ];
        let size = Some(value.abs()).filter(|size| (1e-5..1e15).contains(size))?;
        // The binary exponent times log10(2) is the decimal one, or one less.
        let binary = (size.to_bits() >> 52) as i32 - 1023;
        let mut exponent = (binary * 1233) >> 12;
        exponent += i32::from(size * 1e6 >= POWERS[(exponent + 7) as usize]);
        let decimals = (digits as i32 - 1 - exponent).max(0) as u8;
        let scaled = (size * POWERS[usize::from(decimals)] + 0.5) as i64 as u64;
        Some(Self { scaled, decimals, is_negative: value < 0.0 })
    }

    #[inline]
    pub fn push(self, text: &mut Vec<u8>, point: u8) {
        let (Self { scaled, is_negative, .. }, decimals) = (self, usize::from(self.decimals));
        let figures = u128::from(eight_digits(scaled / 100_000_000))
            | u128::from(eight_digits(scaled % 100_000_000)) << 64;
        // A write of fixed length is a few instructions, and one of any other length is a call.
        let append = |text: &mut Vec<u8>, figures: u128, count: usize| {
            let length = text.len() + count;
            text.extend_from_slice(&(figures | u128::from_le_bytes([b'0'; 16])).to_le_bytes());
            text.truncate(length);
        };
        let [leading, trailing] =
            [figures.trailing_zeros(), figures.leading_zeros()].map(|bits| bits as usize / 8);
        let (figures, count, kept) = (figures >> (8 * leading), 16 - leading, 16 - leading - trailing);
        if is_negative {
            text.push(b'-');
        }
        if count <= decimals {
            text.extend_from_slice(&[b'0', point]);
            append(text, 0, decimals - count);
            return append(text, figures, kept);
        }
        let whole = count - decimals;
        append(text, figures, whole);
        if kept > whole {
            text.push(point);
            append(text, figures >> (8 * whole), kept - whole);
        }
    }
}

/// The digits of a number below 10⁸, one a byte and the first lowest. It is split into halves three times, all
/// parts at once; each product and shift is a division, by 100 and then by 10.
#[inline]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_significant_digits() {
        for (value, text) in [
            (166.2349, "166.2"),
            (-0.000_123_456, "-0.0001235"),
            (123_456.7, "123457"),
            (9.999_96, "10"),
            (100.0, "100"),
            (1.5e-9, "1.5e-9"),
            (1e300, "1e300"),
        ] {
            assert_eq!(significant(value, 4), text);
        }
    }

    #[test]
    fn splits_every_group_of_four_digits() {
        for number in (0..10_000).map(|group| group * 10_000 + (9_999 - group)) {
            let digits = eight_digits(number).to_le_bytes().map(|digit| digit + b'0');
            assert_eq!(digits, format!("{number:08}").as_bytes());
        }
    }

    #[test]
    fn agrees_with_the_standard_library_at_every_magnitude() {
        for step in 0..4000 {
            let value = 1.234_567_891_23e-7 * 1.012_345_f64.powi(step);
            let mut text = Vec::new();
            push_digits(&mut text, value, 10, b'.');
            let read: f64 = String::from_utf8(text).unwrap().parse().unwrap();
            assert!((read / value - 1.0).abs() < 5.1e-10, "{value}");
        }
    }
}
