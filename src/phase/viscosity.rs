//! Viscosity by Lohrenz, Bray and Clark, J. Pet. Technol. 16 (1964) 1171.

use crate::gas::{CRITICAL, Component, Composition, molar_mass_of};
use crate::quantity::ATMOSPHERE;

/// The correlation is written in centipoise.
const CENTIPOISE: f64 = 1e-3;

/// What the viscosity of a gas owes to its composition alone.
#[derive(Clone, Debug)]
pub(super) struct Viscosity {
    /// Each component, its weight x √M / Σ x √M in Herning and Zipperer's rule, and its 1/ξ.
    parts: Vec<(Component, f64, f64)>,
    critical_volume: f64,
    inverse_xi: f64,
}

/// 1/ξ = √M Pc^(2/3) / Tc^(1/6), with M in g/mol and Pc in atmospheres.
fn inverse_xi(temperature: f64, pressure: f64, molar_mass: f64) -> f64 {
    (1e3 * molar_mass).sqrt() * ((pressure / ATMOSPHERE).powi(2) / temperature.sqrt()).cbrt()
}

impl Viscosity {
    pub fn new(composition: &Composition) -> Self {
        let total = composition.mean(|i| molar_mass_of(i).sqrt());
        let part = |(component, x): (Component, f64)| {
            let (critical, molar_mass) = (CRITICAL[component as usize], molar_mass_of(component as usize));
            let weight = x * molar_mass.sqrt() / total;
            (component, weight, inverse_xi(critical.temperature, critical.pressure, molar_mass))
        };
        let mixture = composition.pseudo_critical();
        Self {
            parts: composition.components().map(part).collect(),
            critical_volume: mixture.volume,
            inverse_xi: inverse_xi(mixture.temperature, mixture.pressure, composition.mean(molar_mass_of)),
        }
    }

    /// At low pressure, Pa s.
    pub fn dilute(&self, t: f64) -> f64 {
        let pure = |component: Component, inverse_xi: f64| {
            let reduced = t / CRITICAL[component as usize].temperature;
            match component {
                // Corresponding states fail for the two quantum gases. These power laws follow their
                // reference correlations, as in CoolProp 8.1, within 1 % from 200 to 500 K.
                Component::Hydrogen => 8.94e-6 * (t / 300.0).powf(0.685),
                Component::Helium => 19.93e-6 * (t / 300.0).powf(0.685),
                // Stiel and Thodos.
                _ if reduced <= 1.5 => CENTIPOISE * inverse_xi * 34e-5 * reduced.powf(0.94),
                _ => CENTIPOISE * inverse_xi * 17.78e-5 * (4.58 * reduced - 1.67).powf(0.625),
            }
        };
        self.parts.iter().map(|&(component, weight, inverse_xi)| weight * pure(component, inverse_xi)).sum()
    }

    /// At `t` (K) and the molar density `rho` (mol/m³), Pa s.
    pub fn at(&self, t: f64, rho: f64) -> f64 {
        let r = rho * self.critical_volume;
        // The last coefficient also circulates as 0.0093724, which MRST credits to Jossi, Stiel and Thodos. This is
        // the one of Lohrenz, Bray and Clark, as in MRST, OPM and NeqSim.
        let polynomial = 0.1023 + r * (0.023_364 + r * (0.058_533 + r * (-0.040_758 + r * 0.009_332_4)));
        self.dilute(t) + CENTIPOISE * self.inverse_xi * (polynomial.powi(4) - 1e-4)
    }
}
