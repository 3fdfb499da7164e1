//! Hydrate temperature from pressure and gas gravity alone.

use std::ops::RangeInclusive;

use crate::gas::{Component, Composition};
use crate::quantity::{AIR_MOLAR_MASS, PSI, ZERO_CELSIUS};

/// The gravities of the chart that the correlations stand in for.
pub(super) const GRAVITIES: RangeInclusive<f64> = 0.55..=1.0;

/// The correlations have no branch for ice, K.
pub(super) const COLDEST: f64 = ZERO_CELSIUS;

/// The chart is of hydrocarbon gases. This many mol % of anything else is our own limit.
pub(super) const MOST_OTHERS: f64 = 15.0;

pub(super) fn non_hydrocarbons(composition: &Composition) -> f64 {
    let fugacity_models =
        Component::ALL.iter().filter(|one| !one.is_hydrocarbon() && **one != Component::Water);
    fugacity_models.map(|&component| composition.fraction(component)).sum()
}

/// The molar mass over that of air.
pub(super) fn gravity(molar_mass: f64) -> f64 {
    molar_mass / AIR_MOLAR_MASS
}

/// K, at `p` in Pa.
pub(super) fn towler_mokhatab(p: f64, gravity: f64) -> f64 {
    let (ln_p, ln_g) = ((p / PSI).ln(), gravity.ln());
    kelvin(13.47 * ln_p + 34.27 * ln_g - 1.675 * ln_p * ln_g - 20.35)
}

/// K, at `p` in Pa.
pub(super) fn motiee(p: f64, gravity: f64) -> f64 {
    let log_p = (p / PSI).log10();
    let by_pressure = log_p * (78.996_67 - 5.352_544 * log_p - 27.604_065 * gravity);
    kelvin(-238.244_69 + by_pressure + gravity * (349.473_877 - 150.854_675 * gravity))
}

fn kelvin(fahrenheit: f64) -> f64 {
    ZERO_CELSIUS + (fahrenheit - 32.0) / 1.8
}
