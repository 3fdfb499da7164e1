//! `"6.8 MPa"` to SI and back. Units exist only at the edges; everything inside is a plain `f64` in SI.

mod basis;
mod compound;
mod dimension;
mod display;
mod format;
mod parse;
mod units;
mod written;

pub(crate) use basis::UnitBasis;
pub(crate) use compound::{in_standard_cubic_metres, leading_factor};
pub use dimension::{Dimension, UnitSystem};
pub use display::Units;
pub(crate) use format::{Figures, Shown, push_digits, significant};
pub use parse::Quantity;
pub(crate) use parse::{QuantityError, Scale, currency_of, split_number};
pub(crate) use written::WrittenUnit;

/// The standard atmosphere, Pa.
pub(crate) const ATMOSPHERE: f64 = 101_325.0;
/// 0 °C in kelvin.
pub(crate) const ZERO_CELSIUS: f64 = 273.15;
/// The Cv of a valve whose Kv is 1.
pub(crate) const CV_PER_KV: f64 = 1.156;
/// One pound-force per square inch, Pa.
pub(crate) const PSI: f64 = 6_894.757_293_168_361;
/// A year of 365 days, s.
pub(crate) const YEAR: f64 = 8760.0 * 3600.0;
/// J/(mol K), exact in the SI. Several standards keep an older value of their own.
pub(crate) const GAS_CONSTANT: f64 = 8.314_462_618;
/// Of dry air, as the gravity of a gas is counted in correlations, kg/mol.
pub(crate) const AIR_MOLAR_MASS: f64 = 0.028_964_7;
