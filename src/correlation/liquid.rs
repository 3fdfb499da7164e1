//! Volume corrections of hydrocarbon liquids: ρ = ρ₁₅ Ct Cp, after the API Manual of Petroleum Measurement
//! Standards, chapters 11.1 (1980) and 11.2.1M.

use std::ops::RangeInclusive;

use crate::math::first_root;
use crate::outcome::Message;
use crate::quantity::{ATMOSPHERE, Dimension, ZERO_CELSIUS};

const BASE_TEMPERATURE: f64 = ZERO_CELSIUS + 15.0;
/// At 15 °C, kg/m³.
const DENSITIES: RangeInclusive<f64> = 635.0..=1075.0;
const TEMPERATURES: RangeInclusive<f64> = 223.0..=423.5;
const PRESSURES: RangeInclusive<f64> = 0.0..=10.5e6;

/// The group whose constants give a liquid's thermal expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LiquidKind {
    /// Crude oil and condensate.
    Crude,
    /// Gasoline and naphtha.
    Gasoline,
    /// Jet fuel and kerosene.
    JetFuel,
    /// Fuel oil and diesel.
    FuelOil,
}

/// Why the volume corrections do not apply.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LiquidError {
    /// The density at 15 °C is out of range.
    #[error(
        "the volume corrections hold from 635 to 1075 kg/m3 at 15 degC; a lighter liquid needs an equation of state"
    )]
    Density,
    /// This temperature (K) or pressure (Pa) is out of range.
    #[error("the volume corrections hold from -50 to 150 degC and up to 10.5 MPa, not at {} and {}", Message::from(Dimension::Temperature.of(*.0)), Message::from(Dimension::Pressure.of(*.1)))]
    State(f64, f64),
}

/// A hydrocarbon liquid, known by its density at 15 °C and 101.325 kPa. Temperatures are in K, pressures in
/// Pa (absolute) and densities in kg/m³.
///
/// ```
/// use gasworks::{Liquid, LiquidKind};
///
/// let condensate = Liquid::from_observed(LiquidKind::Crude, 730.0, 313.15, 5e6)?;
/// let standard_volume_per_volume = 730.0 / condensate.standard_density();
/// assert!((standard_volume_per_volume - 0.979).abs() < 1e-3);
/// # Ok::<(), gasworks::LiquidError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Liquid {
    kind: LiquidKind,
    standard_density: f64,
}

impl Liquid {
    /// The liquid that has `standard_density` at 15 °C.
    ///
    /// # Errors
    /// Outside 635 to 1075 kg/m³.
    pub fn new(kind: LiquidKind, standard_density: f64) -> Result<Self, LiquidError> {
        DENSITIES
            .contains(&standard_density)
            .then_some(Self { kind, standard_density })
            .ok_or(LiquidError::Density)
    }

    /// The liquid that has this density at this temperature and pressure.
    ///
    /// # Errors
    /// If the state, or the density at 15 °C that follows, is out of range.
    pub fn from_observed(
        kind: LiquidKind,
        density: f64,
        temperature: f64,
        pressure: f64,
    ) -> Result<Self, LiquidError> {
        check(temperature, pressure)?;
        let (lightest, span) = (*DENSITIES.start(), DENSITIES.end() - DENSITIES.start());
        let excess = |above: f64| {
            let trial = Self { kind, standard_density: lightest + above };
            trial.density(temperature, pressure).map_or(f64::NAN, |trial| trial - density)
        };
        Self::new(kind, lightest + first_root(excess, span, span).ok_or(LiquidError::Density)?)
    }

    /// The density at 15 °C and 101.325 kPa.
    pub fn standard_density(&self) -> f64 {
        self.standard_density
    }

    /// The coefficient of thermal expansion at 15 °C, 1/K: α = (K₀ + K₁ ρ₁₅)/ρ₁₅².
    pub fn expansion(&self) -> f64 {
        let (k0, k1) = match self.kind {
            LiquidKind::Crude => (613.9723, 0.0),
            LiquidKind::Gasoline => (346.4228, 0.4388),
            LiquidKind::JetFuel => (594.5418, 0.0),
            LiquidKind::FuelOil => (186.9696, 0.4862),
        };
        (k0 + k1 * self.standard_density) / self.standard_density.powi(2)
    }

    /// A and B in V = V₁₅ (1 + A Δt + B Δt²), the expansion of 1/Ct about 15 °C.
    pub fn volume_polynomial(&self) -> (f64, f64) {
        (self.expansion(), 1.3 * self.expansion().powi(2))
    }

    /// Ct = exp(−α Δt (1 + 0.8 α Δt)), with Δt counted from 15 °C.
    ///
    /// # Errors
    /// Outside −50 to 150 °C.
    pub fn temperature_correction(&self, temperature: f64) -> Result<f64, LiquidError> {
        check(temperature, ATMOSPHERE)?;
        let strain = self.expansion() * (temperature - BASE_TEMPERATURE);
        Ok((-strain * (1.0 + 0.8 * strain)).exp())
    }

    /// K = 1/F in Pa, where F = 10⁻⁹ exp(−1.6208 + 0.00021592 t + (0.87096 + 0.0042092 t)/d²), with t in °C
    /// and d = ρ₁₅/1000.
    ///
    /// # Errors
    /// Outside −50 to 150 °C.
    pub fn bulk_modulus(&self, temperature: f64) -> Result<f64, LiquidError> {
        check(temperature, ATMOSPHERE)?;
        let (t, d) = (temperature - ZERO_CELSIUS, self.standard_density / 1e3);
        Ok(1e9 / (-1.6208 + 0.000_215_92 * t + (0.870_96 + 0.004_209_2 * t) / (d * d)).exp())
    }

    /// Cp = 1/(1 − F p), with p the gauge pressure.
    ///
    /// # Errors
    /// Outside −50 to 150 °C, or above 10.5 MPa.
    pub fn pressure_correction(&self, temperature: f64, pressure: f64) -> Result<f64, LiquidError> {
        check(temperature, pressure)?;
        Ok(1.0 / (1.0 - (pressure - ATMOSPHERE) / self.bulk_modulus(temperature)?))
    }

    /// ρ₁₅ Ct Cp.
    ///
    /// # Errors
    /// As [`Self::pressure_correction`].
    pub fn density(&self, temperature: f64, pressure: f64) -> Result<f64, LiquidError> {
        let compression = self.pressure_correction(temperature, pressure)?;
        Ok(self.standard_density * self.temperature_correction(temperature)? * compression)
    }

    /// The bulk form that pipeline simulators use, ρ₁₅ exp(p/K − α Δt): [`Self::density`] to first order.
    ///
    /// # Errors
    /// As [`Self::pressure_correction`].
    pub fn bulk_density(&self, temperature: f64, pressure: f64) -> Result<f64, LiquidError> {
        check(temperature, pressure)?;
        let compression = (pressure - ATMOSPHERE) / self.bulk_modulus(temperature)?;
        Ok(self.standard_density * (compression - self.expansion() * (temperature - BASE_TEMPERATURE)).exp())
    }
}

fn check(temperature: f64, pressure: f64) -> Result<(), LiquidError> {
    let inside = TEMPERATURES.contains(&temperature) && PRESSURES.contains(&pressure);
    inside.then_some(()).ok_or(LiquidError::State(temperature, pressure))
}

/// The density at 15 °C of a condensate that has `density` (kg/m³) at this state, if the corrections hold.
pub(crate) fn condensate_standard_density(density: f64, temperature: f64, pressure: f64) -> Option<f64> {
    let liquid = Liquid::from_observed(LiquidKind::Crude, density, temperature, pressure);
    liquid.ok().map(|liquid| liquid.standard_density)
}
