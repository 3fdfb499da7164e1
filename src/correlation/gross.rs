//! AGA8 GROSS (SGERG-88 without hydrogen and carbon monoxide): Z = 1 + Bρ + Cρ² for a gas of three
//! components, an equivalent hydrocarbon (1), nitrogen (2) and carbon dioxide (3).
//!
//! The standard's units are kept: g/mol, kJ/mol, mol/dm³ and kPa.

use super::gross_tables::*;
use crate::gas::{Component, Composition, Reference};
use crate::math::{first_root, polynomial};

/// g/mol, by the standard's own table.
const fn molar_mass_of(component: usize) -> f64 {
    let (molar_mass, _) = COMPONENTS[component];
    molar_mass
}

/// The ideal gross heating value at 25 °C, kJ/mol.
const fn heating_value_of(component: usize) -> f64 {
    let (_, heating_value) = COMPONENTS[component];
    heating_value
}

const NITROGEN_MASS: f64 = molar_mass_of(Component::Nitrogen as usize);
const CARBON_DIOXIDE_MASS: f64 = molar_mass_of(Component::CarbonDioxide as usize);
/// The pressure of the reference state, kPa.
const BASE_PRESSURE: f64 = 101.325;

/// A gas as GROSS sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Gross {
    pub x: [f64; 3],
    /// The gross calorific value of the equivalent hydrocarbon at 25 °C, kJ/mol.
    hydrocarbon_heat: f64,
    pub molar_mass: f64,
}

/// What a method knows besides the relative density and the carbon dioxide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// The gross calorific value, MJ per real m³.
    One(f64),
    /// The mole fraction of nitrogen.
    Two(f64),
}

/// The molar volume of the ideal gas and air's Z at the metering state, and the calorific value at 25 °C
/// over that at the combustion temperature.
fn base(reference: Reference) -> (f64, f64, f64) {
    let volume = GAS_CONSTANT * reference.metering() / BASE_PRESSURE;
    let air_z = 1.0 + polynomial(&B_AIR, reference.metering()) / volume;
    (volume, air_z, 1.0 + 1.027e-4 * (reference.combustion() - 298.15))
}

impl Gross {
    pub fn of(composition: &Composition) -> Self {
        let x2 = composition.fraction(Component::Nitrogen);
        let x3 = composition.fraction(Component::CarbonDioxide);
        let x1 = (1.0 - x2 - x3).max(0.0);
        let heat = composition.mean(heating_value_of);
        // With no hydrocarbon, methane's value keeps the cross terms defined; their weight is zero.
        let hydrocarbon_heat = if x1 > 1e-12 { heat / x1 } else { heating_value_of(0) };
        Self { x: [x1, x2, x3], hydrocarbon_heat, molar_mass: composition.mean(molar_mass_of) }
    }

    /// `None` if no mixture of the three has these properties.
    pub fn characterise(
        relative_density: f64,
        x3: f64,
        method: Method,
        reference: Reference,
    ) -> Option<Self> {
        let (volume, air_z, to_25_celsius) = base(reference);
        let mut z = 1.0;
        for _ in 0..50 {
            let molar_mass = relative_density * AIR_MOLAR_MASS * z / air_z;
            let without_co2 = molar_mass - x3 * CARBON_DIOXIDE_MASS;
            let (x1, hydrocarbon_heat) = match method {
                Method::One(calorific_value) => {
                    let heat = to_25_celsius * calorific_value * z * volume;
                    let x1 = (without_co2 - (1.0 - x3) * NITROGEN_MASS - G2 * heat) / (G1 - NITROGEN_MASS);
                    (x1, heat / x1)
                }
                Method::Two(x2) => {
                    let x1 = 1.0 - x2 - x3;
                    (x1, ((without_co2 - x2 * NITROGEN_MASS) / x1 - G1) / G2)
                }
            };
            let gas = Self { x: [x1, 1.0 - x1 - x3, x3], hydrocarbon_heat, molar_mass };
            let previous = z;
            z = 1.0 + gas.second(reference.metering()) / volume;
            // The standard's own tolerance: its check values depend on stopping here.
            if (z - previous).abs() < 1e-7 {
                return (x1 > 0.0 && gas.x[1] > -1e-12 && hydrocarbon_heat > 0.0).then_some(gas);
            }
        }
        None
    }

    /// The relative density, and the gross calorific value in MJ per real m³. NaN where Z has no value.
    pub fn summary(&self, reference: Reference) -> (f64, f64) {
        let (volume, air_z, to_25_celsius) = base(reference);
        let z = self.z(reference.metering(), BASE_PRESSURE);
        let heat = self.x[0] * self.hydrocarbon_heat / to_25_celsius;
        (self.molar_mass * air_z / (AIR_MOLAR_MASS * z), heat / (z * volume))
    }

    /// NaN where the equation has no gas root.
    pub fn z(&self, t: f64, p: f64) -> f64 {
        let (b, c) = (self.second(t), self.third(t));
        let ideal = p / (GAS_CONSTANT * t);
        // Past the first maximum of the pressure, any root is an artefact of the truncated series.
        let turning = (b * b - 3.0 * c).sqrt() - b;
        let limit = if turning > 0.0 { 1.0 / turning } else { 40.0 };
        let excess = |rho: f64| rho * (1.0 + rho * (b + rho * c)) - ideal;
        first_root(excess, ideal.min(2.0), limit.min(40.0)).map_or(f64::NAN, |rho| ideal / rho)
    }

    fn hydrocarbon(&self, table: &[QuadraticInT; 3], t: f64) -> f64 {
        polynomial(&table.map(|row| polynomial(&row, t)), self.hydrocarbon_heat)
    }

    /// B = ΣΣ xᵢ xⱼ Bᵢⱼ.
    fn second(&self, t: f64) -> f64 {
        let [x1, x2, x3] = self.x;
        let b11 = self.hydrocarbon(&B11, t);
        let [b22, b23, b33] = [B22, B23, B33].map(|row| polynomial(&row, t));
        let b12 = (0.72 + 1.875e-5 * (320.0 - t).powi(2)) * (b11 + b22) / 2.0;
        let b13 = -0.865 * (b11 * b33).sqrt();
        x1 * (x1 * b11 + 2.0 * (x2 * b12 + x3 * b13)) + x2 * (x2 * b22 + 2.0 * x3 * b23) + x3 * x3 * b33
    }

    /// C = ΣΣΣ xᵢ xⱼ xₖ Cᵢⱼₖ. The standard is undefined where C₁₁₁ or C₃₃₃ is negative.
    fn third(&self, t: f64) -> f64 {
        let [x1, x2, x3] = self.x;
        let c111 = self.hydrocarbon(&C111, t);
        let [c222, c223, c233, c333] = [C222, C223, C233, C333].map(|row| polynomial(&row, t));
        if c111 < 0.0 || c333 < 0.0 {
            return f64::NAN;
        }
        // The cross terms with the hydrocarbon are geometric means, so they factor into wᵢ = xᵢ ∛Cᵢᵢᵢ.
        let (w1, w2, w3) = (x1 * c111.cbrt(), x2 * c222.cbrt(), x3 * c333.cbrt());
        let with_nitrogen = (0.92 + 0.0013 * (t - 270.0)) * w1 * w2 * (w1 + w2);
        let with_co2 = 0.92 * w1 * w3 * (w1 + w3);
        let inerts = x2 * x3 * (x2 * c223 + x3 * c233);
        w1.powi(3) + w2.powi(3) + w3.powi(3) + 3.0 * (with_nitrogen + with_co2 + inerts) + 6.6 * w1 * w2 * w3
    }
}
