//! The ideal-gas part of the Helmholtz energy, which every model shares (ISO 20765).
//!
//! With yₖ = θₖ/T, the molar Helmholtz energy of a component at the density ρ₀ = p₀/(RT₀) is
//!
//! a⁰ = (R* − R) T₀ + R* T (n₁ + n₂/T − (n₃ − 1) ln T + Σ₄,₆ nₖ ln sinh yₖ − Σ₅,₇ nₖ ln cosh yₖ)
//!
//! Enthalpy and entropy are zero for each pure ideal gas at T₀ = 298.15 K and p₀ = 101.325 kPa.

mod constants;
mod fit;

use std::sync::OnceLock;

use crate::gas::{Composition, PerComponent, Present};
use crate::math::{exp, ln};
use crate::quantity::ATMOSPHERE;
use constants::FLUIDS;
pub(crate) use fit::IdealGasPolynomial;

/// R*, the gas constant with which the heat capacities were fitted, J/(mol K).
const FITTED_GAS_CONSTANT: f64 = 8.31451;
/// T₀, K.
const REFERENCE_TEMPERATURE: f64 = 298.15;

/// Internal energy, entropy and isochoric heat capacity of the ideal gas.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Caloric {
    pub u: f64,
    pub s: f64,
    pub cv: f64,
}

/// Component `i` at ρ₀, divided by R*.
fn exact(i: usize, t: f64) -> Caloric {
    let (n, thetas) = &FLUIDS[i];
    let cv = n[2] - 1.0;
    let mut sum = Caloric { u: n[1] + cv * t, s: cv * (1.0 + ln(t)) - n[0], cv };
    for (k, &theta) in thetas.iter().enumerate().filter(|(_, theta)| **theta > 0.0) {
        // sinh y and cosh y are ½ eʸ (1 ∓ e⁻²ʸ), which does not overflow in the cold.
        let sign = if k % 2 == 0 { 1.0 } else { -1.0 };
        let y = theta / t;
        let small = exp(-2.0 * y);
        let bracket = 1.0 - sign * small;
        let excited = 2.0 * small / bracket;
        sum.u += n[3 + k] * theta * (sign + excited);
        sum.s += n[3 + k] * (y * excited - sign * ln(0.5 * bracket));
        sum.cv += n[3 + k] * 2.0 * y * y * excited / bracket;
    }
    sum
}

/// What leads from the unmixed components at ρ₀ to the mixture.
#[derive(Clone, Copy, Debug)]
struct Zero {
    gas_constant: f64,
    /// (R* − R) T₀, J/mol.
    energy: f64,
    /// The entropy of mixing, and of going from ρ₀ to 1 mol/m³, J/(mol K).
    entropy: f64,
}

impl Zero {
    #[inline(always)]
    fn shift(self, unmixed: Caloric, rho: f64) -> Caloric {
        let s = unmixed.s + self.entropy - ln(rho) * self.gas_constant;
        Caloric { u: unmixed.u + self.energy, s, cv: unmixed.cv }
    }
}

/// The ideal gas of one composition.
#[derive(Clone, Debug)]
pub(crate) struct IdealPart {
    x: PerComponent,
    /// It holds over [`Self::USUAL`].
    pub usual: IdealGasPolynomial,
    /// Built when a colder state is first asked for.
    cold: OnceLock<Box<IdealGasPolynomial>>,
}

impl IdealPart {
    /// K.
    pub const USUAL: std::ops::RangeInclusive<f64> = 200.0..=500.0;
    const COLD: std::ops::RangeInclusive<f64> = 90.0..=200.0;

    #[inline(always)]
    pub fn new(composition: &Composition, gas_constant: f64) -> Self {
        let x = *composition.fractions();
        let mixing = Present::of(&x).iter().fold(0.0, |sum, i| sum - x[i] * ln(x[i]));
        let reference_density = ATMOSPHERE / (gas_constant * REFERENCE_TEMPERATURE);
        let zero = Zero {
            gas_constant,
            energy: (FITTED_GAS_CONSTANT - gas_constant) * REFERENCE_TEMPERATURE,
            entropy: gas_constant * (mixing + ln(reference_density)),
        };
        Self { x, usual: IdealGasPolynomial::new(&fit::USUAL, &x, zero), cold: OnceLock::new() }
    }

    /// The polynomial that holds at `t` (K), if one does.
    #[inline(always)]
    pub fn fit(&self, t: f64) -> Option<&IdealGasPolynomial> {
        if Self::USUAL.contains(&t) { Some(&self.usual) } else { self.cold_fit(t) }
    }

    #[inline(never)]
    fn cold_fit(&self, t: f64) -> Option<&IdealGasPolynomial> {
        let build = || Box::new(IdealGasPolynomial::new(&fit::COLD, &self.x, self.usual.zero));
        Self::COLD.contains(&t).then(|| &**self.cold.get_or_init(build))
    }

    /// J/mol and J/(mol K) at `t` (K) and `rho` (mol/m³).
    #[inline(always)]
    pub fn at(&self, t: f64, rho: f64) -> Caloric {
        match self.fit(t) {
            Some(fit) => fit.at(t, rho),
            None => self.summed(t, rho),
        }
    }

    fn summed(&self, t: f64, rho: f64) -> Caloric {
        let unmixed = Present::of(&self.x).iter().fold(Caloric::default(), |sum, i| {
            let (pure, weight) = (exact(i, t), FITTED_GAS_CONSTANT * self.x[i]);
            Caloric { u: sum.u + weight * pure.u, s: sum.s + weight * pure.s, cv: sum.cv + weight * pure.cv }
        });
        self.usual.zero.shift(unmixed, rho)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gas::Component;

    #[test]
    fn the_polynomials_follow_the_hyperbolic_functions() {
        for &component in Component::ALL {
            let ideal = IdealPart::new(&Composition::pure(component), FITTED_GAS_CONSTANT);
            for t in (90..=500).map(f64::from) {
                let (fit, exact) = (ideal.fit(t).unwrap().at(t, 1.0), ideal.summed(t, 1.0));
                let errors = [(fit.u - exact.u) / t, fit.s - exact.s, fit.cv - exact.cv];
                assert!(
                    errors.iter().all(|e| e.abs() < 1e-11 * exact.cv),
                    "{component:?}, {t} K: {errors:?}"
                );
            }
        }
    }
}
