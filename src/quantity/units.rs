//! The spellings of every unit, and its size in SI. Conversion factors are those of NIST SP 811.
//!
//! [`compound`](super::compound) puts further units together from these.

use super::{GAS_CONSTANT, PSI, YEAR, ZERO_CELSIUS};

/// `si = (value + offset) × factor`.
pub(super) struct Unit {
    pub spellings: &'static [&'static str],
    pub factor: f64,
    pub offset: f64,
}

const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;
const POUND: f64 = 0.453_592_37;
const FOOT: f64 = 0.3048;
pub(super) const CUBIC_FOOT: f64 = FOOT * FOOT * FOOT;
const MILE: f64 = 1609.344;
const MPH: f64 = MILE / HOUR;
const GALLON: f64 = 0.003_785_411_784;
const POUND_FORCE: f64 = 4.448_221_615_260_5;
const BTU: f64 = 1_055.055_852_62;
const KWH: f64 = 3.6e6;
const RANKINE: f64 = 5.0 / 9.0;
const KILOCALORIE: f64 = 4186.8;
/// One kilogram-force per square centimetre, Pa.
pub(super) const TECHNICAL_ATMOSPHERE: f64 = 98_066.5;
/// The water in a standard cubic metre of its own vapour as an ideal gas, kg.
const WATER_VAPOR: f64 = 0.018_015_28 * 101_325.0 / (GAS_CONSTANT * 288.15);
/// The temperature and the pressure of a standard cubic foot.
pub(super) const SCF_BASE: (f64, f64) = (519.67 * RANKINE, 14.696 * PSI);
/// A cubic foot at 60 °F and 14.696 psia as ideal gas at 15 °C and 101.325 kPa.
pub(super) const SCF_IN_SM3: f64 = CUBIC_FOOT * (288.15 / (519.67 * RANKINE)) * (14.696 * PSI / 101_325.0);

/// The letters that tell units apart: `m^3`, `m3` and `m 3` are one spelling.
fn letters(unit: &str) -> impl Iterator<Item = char> {
    unit.chars().filter(|letter| !matches!(letter, ' ' | '^' | '*' | '·' | '.'))
}

pub(super) fn same(written: &str, spelling: &str) -> bool {
    letters(written).eq(letters(spelling))
}

pub(super) fn same_but_for_case(written: &str, spelling: &str) -> bool {
    // `mW` and `mPa` are correctly written units, a billion times smaller than `MW` and `MPa`.
    let is_other_prefix = |one: &str, other: &str| {
        one.strip_prefix('m').is_some_and(|rest| other.strip_prefix('M') == Some(rest))
    };
    let lower = |letter: char| letter.to_ascii_lowercase();
    letters(written).map(lower).eq(letters(spelling).map(lower))
        && !is_other_prefix(written, spelling)
        && !(matches!(spelling, "mg" | "ms") && written.starts_with('M'))
}

/// The unit of `table` that is spelled `written`, or else the one that differs only in letter case.
pub(super) fn find<'a>(table: &'a [Unit], written: &str) -> Option<&'a Unit> {
    let by = |is_alike: fn(&str, &str) -> bool| {
        table.iter().find(|unit| unit.spellings.iter().any(|spelling| is_alike(written, spelling)))
    };
    by(same).or_else(|| by(same_but_for_case))
}

macro_rules! units {
    ($($table:ident { $($($spelling:literal)|+ => $factor:expr $(; $offset:expr)?),* $(,)? })*) => {
        $(pub(super) const $table: &[Unit] = &[
            $(Unit { spellings: &[$($spelling),+], factor: $factor, offset: 0.0 $(+ $offset)? }),*
        ];)*
    };
}

units! {
    NUMBER { "" | "1" | "-" => 1.0 }
    RATIO {
        "" | "1" | "-" | "mol/mol" => 1.0,
        "%" | "percent" | "mol %" => 0.01,
        "ppm" | "ppmv" => 1e-6,
    }
    TEMPERATURE {
        "K" | "kelvin" | "degK" | "°K" => 1.0,
        "degC" | "°C" | "C" | "celsius" | "°С" | "oC" => 1.0; ZERO_CELSIUS,
        "degF" | "°F" | "F" | "fahrenheit" => RANKINE; 459.67,
        "degR" | "°R" | "R" => RANKINE,
    }
    TEMPERATURE_DIFFERENCE {
        "K" | "kelvin" | "degK" | "°K" => 1.0,
        "degC" | "°C" | "C" => 1.0,
        "degF" | "°F" | "F" | "degR" | "°R" | "R" => RANKINE,
    }
    PRESSURE {
        "MPa" | "MPaa" | "MPa(a)" => 1e6,
        "kPa" | "kPaa" | "kPa(a)" => 1e3,
        "Pa" => 1.0,
        "GPa" => 1e9,
        "bar" | "bara" | "bar(a)" | "bars" => 1e5,
        "mbar" | "mbara" | "hPa" => 100.0,
        "psia" | "psi" | "psi(a)" => PSI,
        "atm" => 101_325.0,
    }
    // The columns of water and mercury are the conventional ones.
    HEADS {
        "kg/cm2" | "kgf/cm2" | "kp/cm2" | "кгс/см2" => TECHNICAL_ATMOSPHERE,
        "inWC" | "inH2O" | "inWG" | "iwc" | "\"WC" => 25.4 * 9.806_65,
        "mmH2O" | "mmWC" | "mmWS" | "mmCE" => 9.806_65, "cmH2O" => 98.0665, "mH2O" | "mWC" | "mWS" => 9806.65,
        "mmHg" => 133.322_387_415, "inHg" => 25.4 * 133.322_387_415, "Torr" => 101_325.0 / 760.0,
        "МПа" => 1e6, "кПа" => 1e3, "бар" => 1e5,
    }
    GAUGE_PRESSURE {
        "barg" | "bar(g)" => 1e5,
        "mbarg" | "mbar(g)" => 100.0,
        "psig" | "psi(g)" => PSI,
        "kPag" | "kPa(g)" => 1e3,
        "MPag" | "MPa(g)" => 1e6,
    }
    PRESSURE_DIFFERENCE {
        "kPa" | "kPag" | "kPa(g)" | "kPaa" => 1e3,
        "MPa" | "MPag" | "MPa(g)" | "MPaa" => 1e6,
        "Pa" => 1.0,
        "GPa" => 1e9,
        "bar" | "barg" | "bar(g)" | "bara" | "bar(a)" => 1e5,
        "mbar" | "mbarg" | "hPa" => 100.0,
        "psi" | "psig" | "psia" | "psid" => PSI,
        "atm" => 101_325.0,
    }
    PRESSURE_RATE {
        "MPa/min" => 1e6 / 60.0, "MPa/s" => 1e6, "bar/min" => 1e5 / 60.0, "bar/s" => 1e5,
        "kPa/s" => 1e3, "Pa/s" => 1.0, "psi/min" => PSI / 60.0, "psi/s" => PSI,
    }
    MASS_FLOW {
        "kg/s" => 1.0, "kg/min" => 1.0 / 60.0, "kg/h" | "kg/hr" => 1.0 / HOUR, "kg/d" => 1.0 / DAY,
        "g/s" => 1e-3, "t/h" => 1e3 / HOUR, "t/d" => 1e3 / DAY,
        "lb/s" => POUND, "lb/min" => POUND / 60.0, "lb/h" | "lb/hr" => POUND / HOUR,
    }
    MOLAR_FLOW { "mol/s" => 1.0, "kmol/s" => 1e3, "kmol/h" => 1e3 / HOUR, "lbmol/h" => 1e3 * POUND / HOUR }
    NORMAL_FLOW {
        "Nm3/h" | "Nm3/hr" => 1.0 / HOUR, "Nm3/s" => 1.0, "Nm3/min" => 1.0 / 60.0,
        "Nm3/d" | "Nm3/day" => 1.0 / DAY, "kNm3/h" => 1e3 / HOUR,
    }
    STANDARD_FLOW {
        "Sm3/h" | "Sm3/hr" | "SCMH" => 1.0 / HOUR, "Sm3/s" => 1.0, "Sm3/min" => 1.0 / 60.0,
        "Sm3/d" | "Sm3/day" | "SCMD" => 1.0 / DAY, "MMSCMD" => 1e6 / DAY, "kSm3/h" => 1e3 / HOUR,
    }
    US_STANDARD_FLOW {
        "MMSCFD" | "MMscf/d" => 1e6 * CUBIC_FOOT / DAY, "scf/h" | "SCFH" => CUBIC_FOOT / HOUR,
        "scf/min" | "SCFM" => CUBIC_FOOT / 60.0, "scf/d" | "SCFD" => CUBIC_FOOT / DAY,
        // In the US gas trade M is a thousand.
        "Mscf/d" | "MSCFD" | "Mcf/d" | "MCFD" => 1e3 * CUBIC_FOOT / DAY,
        "Mscf/h" | "MSCFH" | "Mcf/h" | "MCFH" => 1e3 * CUBIC_FOOT / HOUR,
    }
    VOLUME_FLOW { "m3/h" => 1.0 / HOUR, "m3/s" => 1.0, "L/s" => 1e-3, "ft3/h" => CUBIC_FOOT / HOUR }
    KV { "" | "m3/h" => 1.0 }
    CV { "" | "US gal/min" | "gal/min" | "gpm" => 1.0 }
    POWER {
        "kW" => 1e3, "W" => 1.0, "MW" => 1e6, "hp" => 550.0 * FOOT * POUND_FORCE,
        "Btu/h" | "Btu/hr" => BTU / HOUR, "MMBtu/h" | "MMBtu/hr" => 1e6 * BTU / HOUR, "kcal/h" => KILOCALORIE / HOUR,
        "PS" => 735.498_75, "GW" => 1e9, "MBH" => 1e3 * BTU / HOUR, "Btuh" => BTU / HOUR, "Gcal/h" => 1e6 * KILOCALORIE / HOUR,
    }
    ENERGY {
        "MJ" => 1e6, "J" => 1.0, "kJ" => 1e3, "GJ" => 1e9, "kWh" => KWH, "MWh" => 1e3 * KWH,
        "Btu" => BTU, "MMBtu" | "Dth" | "dekatherm" => 1e6 * BTU, "kBtu" => 1e3 * BTU, "therm" | "therms" => 1e5 * BTU,
        "TJ" => 1e12, "PJ" => 1e15, "Wh" => HOUR, "GWh" => 1e6 * KWH, "TWh" => 1e9 * KWH,
        "kcal" => KILOCALORIE, "Mcal" => 1e3 * KILOCALORIE, "Gcal" => 1e6 * KILOCALORIE,
    }
    SPECIFIC_ENERGY { "kJ/kg" => 1e3, "J/kg" => 1.0, "MJ/kg" => 1e6, "kWh/kg" => KWH, "Btu/lb" => BTU / POUND }
    MOLAR_ENERGY { "J/mol" | "kJ/kmol" => 1.0, "kJ/mol" => 1e3, "Btu/lbmol" => BTU / (1e3 * POUND) }
    VOLUMETRIC_ENERGY { "MJ/m3" => 1e6, "J/m3" => 1.0, "kWh/m3" => KWH, "Btu/ft3" => BTU / CUBIC_FOOT }
    SPECIFIC_HEAT {
        "kJ/(kg K)" | "kJ/kg/K" | "kJ/kgK" => 1e3, "J/(kg K)" | "J/kg/K" | "J/kgK" => 1.0,
        "Btu/(lb degF)" | "Btu/(lb degR)" => BTU / POUND / RANKINE,
    }
    MOLAR_ENTROPY { "J/(mol K)" | "J/mol/K" | "kJ/(kmol K)" => 1.0 }
    DENSITY { "kg/m3" | "g/L" => 1.0, "g/cm3" | "kg/L" => 1e3, "lb/ft3" => POUND / CUBIC_FOOT }
    MOLAR_DENSITY { "mol/m3" => 1.0, "mol/L" | "mol/dm3" | "kmol/m3" => 1e3 }
    MOLAR_MASS { "g/mol" | "kg/kmol" => 1e-3, "kg/mol" => 1.0 }
    WATER_CONTENT {
        "mg/Sm3" => 1e-6, "g/Sm3" => 1e-3, "kg/Sm3" => 1.0, "mg/Nm3" => 1e-6 * ZERO_CELSIUS / 288.15,
        "lb/MMscf" => POUND / (1e6 * SCF_IN_SM3), "ppmv" | "ppm(v)" | "ppm vol" | "ppm mol" | "µmol/mol" => 1e-6 * WATER_VAPOR,
    }
    SPEED { "m/s" | "m/sec" | "м/с" => 1.0, "km/h" | "kmh" | "kph" | "kmph" | "km/hr" | "km/u" | "км/ч" => 1.0 / 3.6, "mph" | "mi/h" | "mi/hr" => MPH, "ft/s" => FOOT }
    ROTATIONAL_SPEED { "rpm" | "1/min" => 1.0 / 60.0, "1/s" => 1.0 }
    FREQUENCY {
        "/h" | "1/h" | "/hr" | "/hour" | "per h" | "per hour" | "vehicles/h" | "vehicles per hour" => 1.0 / HOUR,
        "/d" | "1/d" | "/day" | "1/day" | "per day" | "vehicles/d" | "vehicles/day" | "vehicles per day" => 1.0 / DAY,
        "/min" | "1/min" | "per minute" => 1.0 / 60.0, "/s" | "1/s" => 1.0,
    }
    JOULE_THOMSON { "K/MPa" => 1e-6, "K/bar" => 1e-5, "K/Pa" => 1.0, "degF/psi" => RANKINE / PSI }
    VISCOSITY { "uPa s" | "µPa s" => 1e-6, "Pa s" => 1.0, "cP" => 1e-3 }
    CONDUCTIVITY { "W/(m K)" | "W/m/K" | "W/mK" => 1.0, "Btu/(h ft degF)" => BTU / HOUR / FOOT / RANKINE }
    HEAT_TRANSFER {
        "W/(m2 K)" | "W/m2/K" | "W/m2K" => 1.0, "Btu/(h ft2 degF)" => BTU / HOUR / (FOOT * FOOT) / RANKINE,
    }
    CONDUCTANCE { "kW/K" => 1e3, "W/K" => 1.0, "Btu/(h degF)" => BTU / HOUR / RANKINE }
    MASS { "kg" | "кг" => 1.0, "g" => 1e-3, "mg" => 1e-6, "t" | "tonne" | "tonnes" => 1e3, "lb" | "lbs" | "lbm" => POUND }
    MOLES { "mol" => 1.0, "kmol" | "kgmol" | "kgmole" => 1e3, "lbmol" | "lbmole" => 1e3 * POUND }
    VOLUME {
        "L" | "litre" | "liter" | "dm3" => 1e-3, "m3" | "м3" => 1.0, "cm3" | "cc" | "mL" => 1e-6,
        "ft3" => CUBIC_FOOT, "in3" => CUBIC_FOOT / 1728.0, "gal" => GALLON,
    }
    // `MSm3` is left out: it is a million in Europe, and a thousand in America.
    STANDARD_VOLUME {
        "Sm3" | "scm" | "Smc" | "std m3" | "m3(st)" => 1.0, "kSm3" | "kscm" | "kSmc" | "e3m3" => 1e3,
        "MMSm3" | "MMscm" | "e6m3" => 1e6,
    }
    NORMAL_VOLUME { "Nm3" | "ncm" | "m3(n)" | "m3n" | "нм3" => 1.0, "kNm3" => 1e3, "MMNm3" => 1e6 }
    US_STANDARD_VOLUME {
        "scf" | "sft3" => CUBIC_FOOT, "ccf" => 100.0 * CUBIC_FOOT, "Mscf" | "mscf" | "Mcf" | "mcf" | "kscf" => 1e3 * CUBIC_FOOT,
        "MMscf" | "MMcf" => 1e6 * CUBIC_FOOT, "Bscf" | "Bcf" => 1e9 * CUBIC_FOOT,
    }
    AREA { "m2" => 1.0, "cm2" => 1e-4, "mm2" => 1e-6, "ft2" => FOOT * FOOT, "in2" => FOOT * FOOT / 144.0 }
    SOUND_LEVEL { "dBA" | "dB(A)" => 1.0 }
    LENGTH {
        "m" => 1.0, "mm" => 1e-3, "cm" => 0.01, "km" => 1e3, "um" | "µm" => 1e-6,
        "in" | "inch" => 0.0254, "ft" => FOOT, "mi" | "miles" => MILE,
    }
    TIME {
        "s" | "sec" | "secs" | "second" | "seconds" | "с" => 1.0, "min" | "mins" | "minute" | "minutes" | "мин" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" | "ч" => HOUR,
        "d" | "day" | "days" | "сут" => DAY, "years" | "year" | "yr" | "a" => YEAR,
        "ms" | "msec" | "milliseconds" => 1e-3, "week" | "weeks" => 7.0 * DAY,
    }
    FORCE { "N" => 1.0, "kN" => 1e3, "lbf" => POUND_FORCE }
    FORCE_PER_SPEED { "N/(m/s)" | "N s/m" => 1.0, "N/(km/h)" => 3.6, "lbf/mph" => POUND_FORCE / MPH }
    FORCE_PER_SPEED_SQUARED {
        "N/(m/s)^2" | "N s2/m2" => 1.0, "N/(km/h)^2" => 3.6 * 3.6, "lbf/mph^2" => POUND_FORCE / (MPH * MPH),
    }
    MASS_PER_DISTANCE {
        "kg/100 km" => 1e-5, "g/km" => 1e-6, "kg/km" => 1e-3, "kg/m" => 1.0,
        "lb/100 mi" => POUND / (100.0 * MILE), "g/mi" => 1e-3 / MILE,
    }
    ENERGY_PER_DISTANCE {
        "MJ/100 km" => 10.0, "J/m" | "kJ/km" => 1.0, "kWh/100 km" => 36.0, "kWh/100 mi" => KWH / (100.0 * MILE),
    }
    MONEY { "" => 1.0 }
    PER_TIME { "/h" => 1.0 / HOUR, "/s" => 1.0, "/d" => 1.0 / DAY }
    PER_DISTANCE {
        "/100 km" => 1e-5, "/km" => 1e-3, "/m" => 1.0, "/100 mi" => 0.01 / MILE, "/mi" => 1.0 / MILE,
    }
    MASS_PER_ENERGY { "g/kWh" | "kg/MWh" => 1e-3 / KWH, "kg/kWh" | "t/MWh" => 1.0 / KWH, "lb/MWh" => 1e-3 * POUND / KWH, "kg/J" => 1.0 }
    PER_ENERGY {
        "/kWh" => 1.0 / KWH, "/MWh" => 1e-3 / KWH, "/GJ" => 1e-9, "/MMBtu" => 1e-6 / BTU, "/therm" => 1e-5 / BTU,
        "/MJ" => 1e-6, "/J" => 1.0,
    }
    PER_MASS {
        "/kg" => 1.0, "/t" | "/tonne" => 1e-3, "/lb" => 1.0 / POUND,
        // The gasoline and diesel gallon equivalents of compressed natural gas, by NIST Handbook 44.
        "/GGE" => 1.0 / (5.66 * POUND), "/DGE" => 1.0 / (6.384 * POUND),
    }
    PER_STANDARD_VOLUME {
        "/Sm3" => 1.0, "/Nm3" => ZERO_CELSIUS / 288.15, "/Mscf" | "/Mcf" => 1e-3 / SCF_IN_SM3,
    }
    PER_POWER { "/kW" => 1e-3, "/MW" => 1e-6, "/W" => 1.0 }
}
