//! Reads a number with its unit.

use super::units::{Unit, same, same_but_for_case};
use super::{Dimension, UnitSystem, compound};
use crate::text::{is_transposition, listing, plain};

/// A number in SI, with its dimension.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Quantity {
    /// In the unit that [`Dimension::si`] names.
    pub value: f64,
    /// What it measures.
    #[serde(rename = "unit")]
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
        let written =
            |dimension: Dimension| if dimension.is_money() { without_currency(&unit) } else { unit.clone() };
        let listed = |is_alike: fn(&str, &str) -> bool| {
            with_gauge(accepted).find_map(|dimension| {
                let written = written(dimension);
                let matches =
                    |unit: &&Unit| unit.spellings.iter().any(|spelling| is_alike(&written, spelling));
                dimension.units().iter().find(matches).map(|unit| (dimension, unit.factor, unit.offset))
            })
        };
        let composed = |dimension| Some((dimension, compound::size(&written(dimension), dimension)?, 0.0));
        let found = listed(same)
            .or_else(|| listed(same_but_for_case))
            .or_else(|| with_gauge(accepted).find_map(composed));
        let (dimension, factor, offset) = found.ok_or_else(|| unknown_unit(&unit, accepted))?;
        let bare_psi = dimension == Dimension::Pressure && unit.eq_ignore_ascii_case("psi");
        Ok(Self { dimension, factor, offset, bare_psi })
    }

    /// Whether the text is a unit of any dimension but money.
    pub fn is_known(unit: &str) -> bool {
        let unit = plain(unit);
        let dimensions = || Dimension::ALL.iter().filter(|dimension| !dimension.is_money());
        let mut spellings =
            dimensions().flat_map(|dimension| dimension.units()).flat_map(|known| known.spellings);
        spellings.any(|spelling| same_but_for_case(&unit, spelling))
            || dimensions().any(|&dimension| compound::size(&unit, dimension).is_some())
    }

    /// The same unit, `factor` times as large.
    pub fn times(self, factor: f64) -> Self {
        Self { factor: self.factor * factor, offset: self.offset / factor, ..self }
    }

    /// The same unit of pressure, over the ambient pressure.
    pub fn as_gauge(self) -> Self {
        Self { dimension: Dimension::GaugePressure, bare_psi: false, ..self }
    }

    pub fn apply(self, number: f64) -> Quantity {
        // Dividing by 100 gives the nearest double to 85 %, which multiplying by 0.01 does not.
        let inverse = (1.0 / self.factor).round();
        let exact = self.factor < 1.0 && (inverse * self.factor - 1.0).abs() < 1e-15;
        let shifted = number + self.offset;
        Quantity::new(if exact { shifted / inverse } else { shifted * self.factor }, self.dimension)
    }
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
    let is_flow = accepted.contains(&Dimension::StandardFlow);
    let help = if is_flow && Scale::parse(unit, &[Dimension::VolumeFlow]).is_ok() {
        "say at which base the volume is measured: `Nm3/h` is 0 °C, `Sm3/h` 15 °C and `scf/h` 60 °F; \
         or state it, as in `m3/h at 20 degC`"
            .to_owned()
    } else if is_flow
        && ["msm3", "mscm", "mnm3", "mcm"].iter().any(|start| unit.to_lowercase().starts_with(start))
    {
        "`M` is a thousand to some and a million to others; write one of `kSm3/d`, `MMSm3/d`, `kNm3/h` and their kin".to_owned()
    } else if is_flow && (unit.contains(" at ") || unit.contains('@')) {
        "a base is a temperature from 0 to 25 degC and a pressure from 95 to 106 kPa, as in `Mcf/d at 60 degF and 14.73 psia`".to_owned()
    } else if accepted == [Dimension::WaterContent] && unit.eq_ignore_ascii_case("ppm") {
        "write `ppmv` if it is by volume, or else give it in `mg/Sm3`".to_owned()
    } else if accepted == [Dimension::VolumetricEnergy] {
        "write `MJ/m3` or `Btu/ft3`, and give the volume's base as the metering temperature".to_owned()
    } else if spellings.is_empty() {
        "write the number alone".to_owned()
    } else if let Some(near) = mistyped(unit, &spellings) {
        format!("did you mean `{near}`?")
    } else if accepted.contains(&Dimension::Money) {
        format!("write the sum in full, or a price in one of {}", known_units(accepted))
    } else {
        format!("write one of {}", known_units(accepted))
    };
    QuantityError { message: format!("`{unit}` is not a unit of {wanted}"), help }
}

/// The one spelling that `unit` can be a slip for. Another prefix, another time or another known unit is no slip:
/// following the advice would change the size of the number.
fn mistyped<'a>(unit: &str, spellings: &[&'a str]) -> Option<&'a str> {
    let unit = Some(unit.to_lowercase())
        .filter(|lower| (3..=20).contains(&lower.len()) && !Scale::is_known(unit))?;
    let is_near = |known: &&str| {
        let known = known.to_lowercase();
        let is_rate = known.contains('/') || known.starts_with("mm");
        let has_one_wrong_letter =
            !is_rate && unit.get(..2) == known.get(..2) && strsim::hamming(&unit, &known) == Ok(1);
        has_one_wrong_letter || is_transposition(&unit, &known)
    };
    let mut near = spellings.iter().copied().filter(is_near);
    near.next().filter(|_| near.next().is_none())
}

fn not_finite(text: &str) -> QuantityError {
    let help = match text.starts_with(['$', '€', '£', '¥']) {
        true => "write the number first, as in \"3.50 $/MMBtu\"",
        false => "write a number in digits, such as 6.8",
    };
    let message = match text.trim() {
        "" => "the number is missing".to_owned(),
        _ => format!("`{text}` is not a finite number"),
    };
    QuantityError { message, help: help.to_owned() }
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
            ("60 kg/cm2g", Pressure, 60.0 * 98_066.5 + 101_325.0),
            ("60 kgf/cm² (a)", Pressure, 60.0 * 98_066.5),
            ("4 barü", Pressure, 501_325.0),
            ("4 bar abs", Pressure, 4e5),
            ("4 psi gauge", Pressure, 128_904.029_2),
            ("7 inWC(g)", Pressure, 101_325.0 + 7.0 * 249.088_91),
            ("250 mmH2O", PressureDifference, 2451.6625),
            ("760 mmHg", Pressure, 101_325.014_4),
            ("86.4 e3m3/d", StandardFlow, 1.0),
            ("86.4 kSm3/day", StandardFlow, 1.0),
            ("0.0864 million Sm3 per day", StandardFlow, 1.0),
            ("0.0864 MMcf/d", UsStandardFlow, 0.028_316_846_6),
            ("0.0036 MMSCFH", UsStandardFlow, 0.028_316_846_6),
            ("86.4 Mcf/d at 14.73 psia", UsStandardFlow, 0.028_316_846_6 * 14.73 / 14.696),
            ("3600 m3/h (20 °C, 101.325 kPa)", StandardFlow, 288.15 / 293.15),
            ("3600 m3/hr @ 0 degC", NormalFlow, 1.0),
            ("86.4 t/day", MassFlow, 1.0),
            ("86.4 GJ/d", Power, 1e6),
            ("5 kWh/h", Power, 5e3),
            ("24 Dth/d", Power, 293_071.070_2),
            ("1 Gcal/hr", Heat, 1.163e6),
            ("1000 MBH", Heat, 293_071.070_2),
            ("1 g/Nm3", WaterContent, 1e-3 * 273.15 / 288.15),
            ("1.05505585 $/Dth", PricePerEnergy, 1e-9),
            ("2.567332814 USD/GGE", PricePerMass, 1.0),
            ("0.369 N/(m/s)²", ForcePerSpeedSquared, 0.369),
        ] {
            assert!((read(text, dimension) / si - 1.0).abs() < 1e-8, "{text}");
        }
    }

    #[test]
    fn never_suggests_a_unit_of_another_size_or_kind() {
        for unit in ["MMcf/wk", "EJ/d", "Gt/d", "MMSCFY", "kg/m", "MNm3/h", "Mscm/d"] {
            let help = Scale::parse(unit, Dimension::FLOWS).unwrap_err().help;
            assert!(!help.contains("did you mean"), "{unit}: {help}");
        }
        for (unit, dimension) in [("kWh", Power), ("psid", Pressure), ("baraü", Pressure)] {
            let help = Scale::parse(unit, &[dimension]).unwrap_err().help;
            assert!(!help.contains("did you mean"), "{unit}: {help}");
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
