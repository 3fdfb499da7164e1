//! Units that are put together from parts: an amount per time, a pressure with "gauge", a price per amount, and a
//! standard volume at a stated base.

use super::units::{self, CUBIC_FOOT, SCF_BASE, Unit, find};
use super::{ATMOSPHERE, Dimension, PSI, Quantity, ZERO_CELSIUS};

/// What may follow a unit of pressure, in lower case and without spaces and brackets.
const GAUGE_MARKS: &[&str] = &["g", "gauge", "gage", "ü", "u", "e", "eff", "rel", "man", "изб"];
const ABSOLUTE_MARKS: &[&str] = &["a", "abs", "absolute", "absolut", "абс"];

/// Words and numbers that scale the unit after them, in lower case. A longer one comes before its beginning.
#[rustfmt::skip]
const FACTORS: &[(&str, f64)] = &[
    ("1000000", 1e6), ("1,000,000", 1e6), ("1000s", 1e3), ("1000", 1e3), ("1,000", 1e3), ("1.000", 1e3), ("1 000", 1e3), ("'000", 1e3), ("000s", 1e3), ("000", 1e3),
    ("10^3", 1e3), ("10^6", 1e6), ("103", 1e3), ("106", 1e6), ("10⁶", 1e6), ("1e3", 1e3), ("1e6", 1e6), ("e3", 1e3), ("e6", 1e6),
    ("thousands", 1e3), ("thousand", 1e3), ("tausend", 1e3), ("tsd", 1e3), ("milliers", 1e3), ("migliaia", 1e3), ("duizend", 1e3), ("тыс", 1e3), ("هزار", 1e3),
    ("millions", 1e6), ("millionen", 1e6), ("million", 1e6), ("milioni", 1e6), ("millones", 1e6), ("miljoen", 1e6), ("mio", 1e6), ("mln", 1e6), ("млн", 1e6), ("میلیون", 1e6),
];

/// The size in SI of `unit` as one of `dimension`, if it is made of known parts.
pub(super) fn size(unit: &str, dimension: Dimension) -> Option<f64> {
    use Dimension::*;
    let of = |table: &[Unit], text: &str| find(table, text).map(|unit| unit.factor);
    let rate = |table: &[Unit]| {
        let (factor, rest) = leading_factor(unit).unwrap_or((1.0, unit));
        let (amount, seconds) = per_time(rest)?;
        Some(factor * of(table, amount)? / seconds)
    };
    let priced = || unit.strip_prefix('/');
    match dimension {
        Pressure => marked_pressure(unit, ABSOLUTE_MARKS).or_else(|| of(units::HEADS, unit)),
        GaugePressure => marked_pressure(unit, GAUGE_MARKS),
        PressureDifference => size(unit, Pressure)
            .or_else(|| size(unit, GaugePressure))
            .or_else(|| marked_pressure(unit, &["d"])),
        PressureRate => rate(units::PRESSURE),
        MassFlow | FuelFlow => rate(units::MASS),
        MolarFlow => rate(units::MOLES),
        VolumeFlow => rate(units::VOLUME),
        NormalFlow | StandardFlow | UsStandardFlow => {
            let (unit, base) = split_base(unit)?;
            let (factor, rest) = leading_factor(unit).filter(|_| !is_canadian(unit)).unwrap_or((1.0, unit));
            let (amount, seconds) = per_time(rest).or_else(|| abbreviated_rate(rest))?;
            let volume = StandardVolumeUnit::read(amount, base).filter(|volume| volume.flow == dimension)?;
            Some(factor * volume.size / seconds)
        }
        _ if dimension.si() == Power.si() => rate(units::ENERGY),
        WaterContent => {
            let (mass, volume) = unit.split_once('/')?;
            Some(of(units::MASS, mass)? / in_standard_cubic_metres(volume)?)
        }
        MoneyRate => Some(1.0 / of(units::TIME, priced()?)?),
        PricePerEnergy => Some(1.0 / of(units::ENERGY, priced()?)?),
        PricePerMass => Some(1.0 / of(units::MASS, priced()?)?),
        PricePerStandardVolume => Some(1.0 / in_standard_cubic_metres(priced()?)?),
        _ => None,
    }
}

/// A factor such as `x1000` or `million` at the start of `text`, and what follows it.
pub(crate) fn leading_factor(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start_matches(['x', 'X', '×', '*', ' ']);
    FACTORS.iter().find_map(|&(word, factor)| {
        let (start, rest) = text.split_at_checked(word.len())?;
        let is_whole = !rest.starts_with(|letter: char| letter.is_ascii_digit());
        let rest = rest.trim_start_matches(['.', ' ', '*', '×', '·']);
        (is_whole && start.to_lowercase() == word)
            .then_some((factor, rest.strip_prefix("of ").unwrap_or(rest)))
    })
}

/// `e3m3` is the Canadian unit of gas at 15 °C, where `1000 m3` could be at any base.
fn is_canadian(unit: &str) -> bool {
    unit.get(..4).is_some_and(|start| find(units::STANDARD_VOLUME, start).is_some())
}

/// `kg/h` or `kg per hour` as the amount and the seconds.
fn per_time(unit: &str) -> Option<(&str, f64)> {
    let (amount, time) = unit.rsplit_once('/').or_else(|| unit.rsplit_once(" per "))?;
    Some((amount, find(units::TIME, time)?.factor))
}

/// `MMSCFD` and its kin, whose last letter is the time.
fn abbreviated_rate(unit: &str) -> Option<(&str, f64)> {
    let (amount, time) = unit.split_at_checked(unit.len().checked_sub(1)?)?;
    let time = if time.eq_ignore_ascii_case("m") { "min" } else { time };
    let is_abbreviated = amount.ends_with(['f', 'F', 'm', 'M']) && !time.eq_ignore_ascii_case("a");
    Some((amount, find(units::TIME, time).filter(|_| is_abbreviated)?.factor))
}

/// A unit of pressure that ends in one of `marks`.
fn marked_pressure(unit: &str, marks: &[&str]) -> Option<f64> {
    let unit = unit.trim_end_matches([')', '.', ' ']);
    marks.iter().find_map(|mark| {
        let (bare, end) = unit.split_at_checked(unit.len().checked_sub(mark.len())?)?;
        let bare =
            Some(bare.trim_end_matches(['(', ' ', '_', '-', ','])).filter(|_| end.to_lowercase() == *mark)?;
        // `bara` takes no second mark.
        let unmarked = find(units::PRESSURE, bare)
            .filter(|known| known.factor != PSI && units::same_but_for_case(bare, known.spellings[0]));
        let psi = || bare.eq_ignore_ascii_case("psi").then_some(PSI);
        let technical =
            || (bare == "at" && matches!(*mark, "ü" | "a")).then_some(units::TECHNICAL_ATMOSPHERE);
        unmarked
            .or_else(|| find(units::HEADS, bare))
            .map(|known| known.factor)
            .or_else(psi)
            .or_else(technical)
    })
}

/// The temperature and the pressure at which a volume is stated to be measured.
#[derive(Clone, Copy, Default)]
struct Base {
    temperature: Option<f64>,
    pressure: Option<f64>,
}

/// `Mcf/d at 14.73 psia` or `m3/h (20 degC, 1 atm)` as the unit and its base.
fn split_base(unit: &str) -> Option<(&str, Base)> {
    let bracketed = || {
        let (unit, inner) = unit.strip_suffix(')')?.split_once('(')?;
        inner
            .trim_start_matches(['@', ' '])
            .starts_with(|letter: char| letter.is_ascii_digit())
            .then_some((unit, inner))
    };
    let Some((unit, stated)) =
        bracketed().or_else(|| unit.split_once(" at ")).or_else(|| unit.split_once('@'))
    else {
        return Some((unit, Base::default()));
    };
    let mut base = Base::default();
    for part in stated.trim_start_matches('@').replace(" and ", ";").replace(", ", ";").split([';', '&']) {
        let quantity = Quantity::parse(part, &[Dimension::Temperature, Dimension::Pressure]).ok()?;
        // Far from these, the gas is no longer ideal enough to convert without knowing it.
        let (field, usual) = match quantity.dimension {
            Dimension::Temperature => (&mut base.temperature, 273.0..299.0),
            _ => (&mut base.pressure, 9.5e4..1.06e5),
        };
        if !usual.contains(&quantity.absolute(ATMOSPHERE))
            || field.replace(quantity.absolute(ATMOSPHERE)).is_some()
        {
            return None;
        }
    }
    Some((unit.trim_end(), base))
}

/// A volume of gas at one of the three bases that flows are kept in.
struct StandardVolumeUnit {
    flow: Dimension,
    /// In m³ at that base.
    size: f64,
    /// One m³ at that base in Sm³, as an ideal gas.
    to_standard: f64,
}

impl StandardVolumeUnit {
    /// A stated base is brought to the nearest of the three as an ideal gas.
    fn read(amount: &str, stated: Base) -> Option<Self> {
        const STANDARD: f64 = ZERO_CELSIUS + 15.0;
        let bases = [
            (Dimension::NormalFlow, units::NORMAL_VOLUME, (ZERO_CELSIUS, ATMOSPHERE)),
            (Dimension::StandardFlow, units::STANDARD_VOLUME, (STANDARD, ATMOSPHERE)),
            (Dimension::UsStandardFlow, units::US_STANDARD_VOLUME, SCF_BASE),
        ];
        let (_, scf_pressure) = SCF_BASE;
        let named = bases.iter().find_map(|&(_, table, base)| Some((find(table, amount)?.factor, base)));
        let (size, (temperature, pressure)) = named.or_else(|| {
            let size = find(units::VOLUME, amount)?.factor;
            Some((size, (stated.temperature?, if size == CUBIC_FOOT { scf_pressure } else { ATMOSPHERE })))
        })?;
        let is_in_feet = pressure == scf_pressure;
        let (temperature, pressure) =
            (stated.temperature.unwrap_or(temperature), stated.pressure.unwrap_or(pressure));
        let gap = |(base_temperature, _): (f64, f64)| (base_temperature - temperature).abs();
        let (flow, _, (base_temperature, base_pressure)) = bases
            .into_iter()
            .filter(|&(flow, ..)| is_in_feet == (flow == Dimension::UsStandardFlow))
            .min_by(|(.., one), (.., other)| gap(*one).total_cmp(&gap(*other)))?;
        Some(Self {
            flow,
            size: size * (pressure / base_pressure) * (base_temperature / temperature),
            to_standard: base_pressure / ATMOSPHERE * STANDARD / base_temperature,
        })
    }
}

/// The Sm³ in a unit such as `Nm3`, `MMscf` or `1000 m3 at 20 degC`, as an ideal gas.
pub(crate) fn in_standard_cubic_metres(unit: &str) -> Option<f64> {
    let (unit, base) = split_base(unit)?;
    let (factor, amount) = leading_factor(unit).filter(|_| !is_canadian(unit)).unwrap_or((1.0, unit));
    StandardVolumeUnit::read(amount, base).map(|volume| factor * volume.size * volume.to_standard)
}
