//! Reads a number with its unit.

use super::units::Unit;
use super::{Dimension, UnitSystem};
use crate::text::{listing, plain};

/// A number in SI, with its dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quantity {
    /// In the unit that [`Dimension::si`] names.
    pub value: f64,
    /// What it measures.
    pub dimension: Dimension,
}

/// Why a text is not the quantity that was wanted.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct QuantityError {
    pub message: String,
    pub help: String,
}

/// A unit that has been recognised, ready for any number of values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub dimension: Dimension,
    pub(super) factor: f64,
    pub(super) offset: f64,
    /// Written as plain `psi`, which is read as absolute though people often mean gauge.
    pub bare_psi: bool,
}

impl Quantity {
    pub(crate) fn new(value: f64, dimension: Dimension) -> Self {
        Self { value, dimension }
    }

    /// Reads `text` as one of `accepted`. Where a pressure is accepted, so is a gauge pressure.
    pub(crate) fn parse(text: &str, accepted: &[Dimension]) -> Result<Self, QuantityError> {
        Self::parse_with_scale(text, accepted).map(|(quantity, _)| quantity)
    }

    /// As [`Self::parse`], and the unit that was written.
    pub(crate) fn parse_with_scale(
        text: &str,
        accepted: &[Dimension],
    ) -> Result<(Self, Scale), QuantityError> {
        let text = plain(text);
        let (number, unit) = split_number(&text)?;
        if unit.is_empty() && !accepted.iter().any(|dimension| dimension.is_bare()) {
            let is_in_pascal = accepted[0] == Dimension::Pressure && number >= 1e4;
            let example = if is_in_pascal { "Pa" } else { accepted[0].label(UnitSystem::Metric) };
            return Err(QuantityError {
                message: format!("{} needs a unit", accepted[0].name()),
                help: format!("write \"{text} {example}\", or use one of {}", known_units(accepted)),
            });
        }
        let scale = Scale::parse(unit, accepted)?;
        let quantity = scale.apply(number);
        if !quantity.value.is_finite() {
            return Err(not_finite(&text));
        }
        Ok((quantity, scale))
    }

    /// The value in SI, with a gauge pressure made absolute over `ambient`.
    pub(crate) fn absolute(self, ambient: f64) -> f64 {
        if self.dimension == Dimension::GaugePressure { self.value + ambient } else { self.value }
    }
}

impl Scale {
    /// Recognises a unit. Letter case is forgiven unless the text names another unit as it stands.
    pub fn parse(unit: &str, accepted: &[Dimension]) -> Result<Self, QuantityError> {
        let unit = plain(unit);
        let find = |same: fn(&str, &str) -> bool| {
            with_gauge(accepted).find_map(|dimension| {
                let written = if dimension.is_money() { without_currency(&unit) } else { unit.clone() };
                let matches = |unit: &&Unit| unit.spellings.iter().any(|spelling| same(&written, spelling));
                dimension.units().iter().find(matches).map(|unit| (dimension, unit))
            })
        };
        let found = find(|a, b| letters(a).eq(letters(b))).or_else(|| find(same_but_for_case));
        let (dimension, known) = found.ok_or_else(|| unknown_unit(&unit, accepted))?;
        let bare_psi = dimension == Dimension::Pressure && unit.eq_ignore_ascii_case("psi");
        Ok(Self { dimension, factor: known.factor, offset: known.offset, bare_psi })
    }

    /// Whether the text is a unit of any dimension but money.
    pub fn is_known(unit: &str) -> bool {
        let unit = plain(unit);
        let units = Dimension::ALL.iter().filter(|dimension| !dimension.is_money()).flat_map(|d| d.units());
        units.flat_map(|known| known.spellings).any(|spelling| same_but_for_case(&unit, spelling))
    }

    pub fn apply(self, number: f64) -> Quantity {
        // Dividing by 100 gives the nearest double to 85 %, which multiplying by 0.01 does not.
        let inverse = (1.0 / self.factor).round();
        let exact = self.factor < 1.0 && (inverse * self.factor - 1.0).abs() < 1e-15;
        let shifted = number + self.offset;
        Quantity::new(if exact { shifted / inverse } else { shifted * self.factor }, self.dimension)
    }
}

/// The letters that tell units apart: `m^3`, `m3` and `m 3` are one spelling.
fn letters(unit: &str) -> impl Iterator<Item = char> {
    unit.chars().filter(|letter| !matches!(letter, ' ' | '^' | '*' | '·' | '.'))
}

fn same_but_for_case(written: &str, spelling: &str) -> bool {
    // `mW` and `mPa` are correctly written units, a billion times smaller than `MW` and `MPa`.
    let milli = written.strip_prefix('m').is_some_and(|rest| spelling.strip_prefix('M') == Some(rest));
    let lower = |letter: char| letter.to_ascii_lowercase();
    !milli && letters(written).map(lower).eq(letters(spelling).map(lower))
}

fn with_gauge(accepted: &[Dimension]) -> impl Iterator<Item = Dimension> {
    let gauge = accepted.contains(&Dimension::Pressure).then_some(Dimension::GaugePressure);
    accepted.iter().copied().chain(gauge)
}

fn known_units(accepted: &[Dimension]) -> String {
    listing(with_gauge(accepted).flat_map(|dimension| dimension.spellings().take(5)))
}

/// `EUR/kWh` and `per kWh` as `/kWh`; `EUR` as nothing.
fn without_currency(unit: &str) -> String {
    let unit = unit.replacen("per ", "/", 1);
    match unit.find('/') {
        Some(slash) => unit[slash..].to_owned(),
        None if is_currency(&unit) => String::new(),
        None => unit,
    }
}

/// A word such as `k` or `million` scales the number, and must not pass for a currency.
fn is_currency(word: &str) -> bool {
    let code = word.len() == 3 && word.bytes().all(|letter| letter.is_ascii_uppercase());
    code || matches!(word, "currency" | "$" | "€" | "£" | "¥" | "﷼")
}

/// The currency that a price names, if it names one: `EUR` in `"0.12 EUR/kWh"`.
pub(crate) fn currency_of(text: &str) -> Option<String> {
    let text = plain(text);
    let unit = split_number(&text).ok()?.1.replacen("per ", "/", 1);
    let name = unit.split('/').next()?.trim();
    (!name.is_empty() && name != "currency").then(|| name.to_owned())
}

fn unknown_unit(unit: &str, accepted: &[Dimension]) -> QuantityError {
    let wanted = if accepted == Dimension::FLOWS { "a flow" } else { accepted[0].name() };
    let spellings: Vec<&str> = with_gauge(accepted).flat_map(Dimension::spellings).collect();
    let short: String = unit.to_lowercase().chars().take(20).collect();
    // Another first letter is a prefix, and suggesting the unit without it would change the number's size.
    let is_slip = |known: &str| {
        strsim::damerau_levenshtein(&short, known) <= 1
            && !short.ends_with(known)
            && !known.ends_with(&short)
            && short.get(1..) != known.get(1..)
    };
    let near = spellings.iter().find(|known| is_slip(&known.to_lowercase()));
    let help = if accepted == Dimension::FLOWS && Scale::parse(unit, &[Dimension::VolumeFlow]).is_ok() {
        "say at which base the volume is measured: `Nm3/h` is 0 °C, `Sm3/h` 15 °C and `scf/h` 60 °F"
            .to_owned()
    } else if accepted == [Dimension::VolumetricEnergy] {
        "write `MJ/m3` or `Btu/ft3`, and give the volume's base as the metering temperature".to_owned()
    } else if spellings.is_empty() {
        "write the number alone".to_owned()
    } else if let Some(near) = near.filter(|_| unit.len() > 2) {
        format!("did you mean `{near}`?")
    } else if accepted.contains(&Dimension::Money) {
        format!("write the sum in full, or a price in one of {}", known_units(accepted))
    } else {
        format!("write one of {}", known_units(accepted))
    };
    QuantityError { message: format!("`{unit}` is not a unit of {wanted}"), help }
}

fn not_finite(text: &str) -> QuantityError {
    let help = match text.starts_with(['$', '€', '£', '¥']) {
        true => "write the number first, as in \"3.50 $/MMBtu\"",
        false => "write a number in digits, such as 6.8",
    };
    QuantityError { message: format!("`{text}` is not a finite number"), help: help.to_owned() }
}

/// Splits ASCII text into its leading number and the rest.
///
/// A comma is a decimal sign or a thousands separator where only one reading is possible.
pub(crate) fn split_number(text: &str) -> Result<(f64, &str), QuantityError> {
    let bytes = text.as_bytes();
    let digit_at = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    let mut end = usize::from(matches!(bytes.first(), Some(b'+' | b'-')));
    let parts_thousands = |index: usize| {
        bytes.get(index) == Some(&b' ')
            && (index > 0 && digit_at(index - 1) && !text[..index].contains(['.', ',']))
            && (1..=4).all(|ahead| digit_at(index + ahead) == (ahead < 4))
    };
    while digit_at(end) || matches!(bytes.get(end), Some(b'.' | b',' | b'_')) || parts_thousands(end) {
        end += 1;
    }
    let mantissa = text[..end].replace(['_', ' '], "");
    let exponent_start = end;
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let first = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digit_at(first) {
            end = (first..).find(|&index| !digit_at(index)).unwrap_or(first);
        }
    }
    let number = format!("{}{}", without_commas(&mantissa)?, &text[exponent_start..end]);
    match number.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((value, text[end..].trim())),
        _ => Err(not_finite(text)),
    }
}

fn without_commas(number: &str) -> Result<String, QuantityError> {
    let Some((head, tail)) = number.split_once(',') else { return Ok(number.to_owned()) };
    let head = head.trim_start_matches(['+', '-']);
    let groups = tail.split('.').next().unwrap_or(tail);
    let grouped = (1..=3).contains(&head.len())
        && !head.starts_with('0')
        && !head.contains('.')
        && groups.split(',').all(|group| group.len() == 3);
    let decimal = !number.contains('.') && !tail.contains(',');
    match (grouped, decimal) {
        (true, false) => Ok(number.replace(',', "")),
        (false, true) => Ok(number.replace(',', ".")),
        _ => Err(QuantityError {
            message: format!("the comma in `{number}` could be a decimal sign or a thousands separator"),
            help: format!(
                "write {} or {}",
                number.replace('.', "").replacen(',', ".", 1).trim_end_matches('0').trim_end_matches('.'),
                number.replace(',', "")
            ),
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Dimension::*;

    fn read(text: &str, dimension: Dimension) -> f64 {
        Quantity::parse(text, &[dimension]).unwrap().absolute(101_325.0)
    }

    #[test]
    fn reads_what_people_type() {
        for (text, dimension, si) in [
            ("70bar", Pressure, 7e6),
            ("6.8 mpa", Pressure, 6.8e6),
            ("6,8 MPa", Pressure, 6.8e6),
            ("۶٫۸\u{a0}MPa", Pressure, 6.8e6),
            ("1,000,000 Pa", Pressure, 1e6),
            ("1e2 kPa", Pressure, 1e5),
            ("2 bar (g)", Pressure, 301_325.0),
            ("2 barg", PressureDifference, 2e5),
            ("14.6959488 psia", Pressure, 101_325.0),
            ("−40 °F", Temperature, 233.15),
            ("5 degC", TemperatureDifference, 5.0),
            ("9 degF", TemperatureDifference, 5.0),
            ("3600 Nm³/h", NormalFlow, 1.0),
            ("3 600 Nm³/h", NormalFlow, 1.0),
            ("3.6 kNm3/h", NormalFlow, 1.0),
            ("86.4 MSCFD", UsStandardFlow, 0.028_316_846_6),
            ("2 KW", Power, 2000.0),
            ("85 %", Ratio, 0.85),
            ("3.6 EUR/kWh", PricePerEnergy, 1e-6),
            ("80 per t", PricePerMass, 0.08),
            ("0.369 N/(m/s)²", ForcePerSpeedSquared, 0.369),
        ] {
            assert!((read(text, dimension) / si - 1.0).abs() < 1e-8, "{text}");
        }
    }

    #[test]
    fn refuses_with_a_remedy() {
        for (text, accepted, remedy) in [
            ("6.8", &[Pressure][..], "\"6.8 MPa\""),
            ("1,234 kPa", &[Pressure], "1.234 or 1234"),
            ("50,000 kPa", &[Pressure], "write 50 or 50000"),
            ("2 MSm3/d", Dimension::FLOWS, "write one of"),
            ("$3/MMBtu", &[PricePerEnergy], "number first"),
            ("5 mW", &[Power], "`kW`"),
            ("70 brag", &[Pressure], "did you mean `barg`"),
            ("nan K", &[Temperature], "digits"),
            ("1e308 MPa", &[Pressure], "digits"),
            ("2 million", &[Money], "number alone"),
            ("100 m3/h", Dimension::FLOWS, "base"),
        ] {
            let error = Quantity::parse(text, accepted).unwrap_err();
            assert!(error.help.contains(remedy), "{text}: {}", error.help);
        }
    }
}
