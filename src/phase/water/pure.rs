//! Pure liquid water and ice.

use std::sync::LazyLock;

use crate::eos::{Eos, GAS_CONSTANT, Model, Root};
use crate::flash::{Phase, State};
use crate::gas::{Component, Composition};

/// K and Pa.
pub(super) const TRIPLE_POINT: f64 = 273.16;
pub(super) const TRIPLE_PRESSURE: f64 = 611.657;
const CRITICAL_TEMPERATURE: f64 = 647.096;
const CRITICAL_PRESSURE: f64 = 22.064e6;

/// m³/mol, for the Poynting factors.
const LIQUID_VOLUME: f64 = 18.0e-6;
const ICE_VOLUME: f64 = 19.65e-6;

/// Below this, the heat capacity of supercooled water is held constant, K.
const COLDEST_LIQUID: f64 = 263.15;

/// ln(f/Pa) of liquid water at `t` (K) and `p` (Pa).
pub(super) fn ln_liquid_fugacity(t: f64, p: f64) -> f64 {
    let ln_vapor_pressure = if t >= TRIPLE_POINT {
        // IAPWS, Revised Supplementary Release on Saturation Properties of Ordinary Water Substance (1992).
        let gap = (1.0 - t / CRITICAL_TEMPERATURE).max(0.0);
        let (root, cube) = (gap.sqrt(), gap.powi(3));
        let low_powers = gap * (-7.859_517_83 + 1.844_082_59 * root);
        let high_powers =
            -11.786_649_7 + 22.680_741_1 * root + gap * (-15.961_871_9 + 1.801_225_02 * cube * root);
        CRITICAL_PRESSURE.ln() + (low_powers + cube * high_powers) * CRITICAL_TEMPERATURE / t
    } else {
        // Supercooled, by Murphy and Koop (2005).
        let ln_t = t.ln();
        let transition =
            (0.0415 * (t - 218.8)).tanh() * (53.878 - 1331.22 / t - 9.445_23 * ln_t + 0.014_025 * t);
        54.842_763 - 6763.22 / t - 4.210 * ln_t + 0.000_367 * t + transition
    };
    ln_vapor_pressure + LIQUID_VOLUME * p / (GAS_CONSTANT * t)
}

/// ln(f/Pa) of ice, by the sublimation pressure of IAPWS (2011). Infinite above the triple point.
pub(super) fn ln_ice_fugacity(t: f64, p: f64) -> f64 {
    const TERMS: [(f64, f64); 3] =
        [(-21.214_400_6, 0.003_333_333_33), (27.320_381_9, 1.206_666_67), (-6.105_981_3, 1.703_333_33)];
    if t > TRIPLE_POINT {
        return f64::INFINITY;
    }
    let ln_reduced = (t / TRIPLE_POINT).ln();
    let sum: f64 = TERMS.iter().map(|(factor, power)| factor * ((power - 1.0) * ln_reduced).exp()).sum();
    TRIPLE_PRESSURE.ln() + sum + ICE_VOLUME * p / (GAS_CONSTANT * t)
}

/// Liquid water by GERG-2008, whose enthalpy and entropy have the same zero as those of every gas here.
pub(super) fn liquid(t: f64, p: f64) -> Option<State> {
    static WATER: LazyLock<Model> =
        LazyLock::new(|| Model::new(Eos::Gerg2008, &Composition::pure(Component::Water)));
    let known = t.max(COLDEST_LIQUID);
    let (rho, _) = WATER.root(known, p, Root::Liquid)?;
    let state = State::homogeneous(&WATER, known, rho)?;
    let (cooling, ln_cooling) = (state.cp * (t - known), state.cp * (t / known).ln());
    Some(State {
        t,
        p,
        h: state.h + cooling,
        u: state.u + cooling,
        s: state.s + ln_cooling,
        z: state.z * known / t,
        phase: Phase::Liquid,
        ..state
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The check values of the two IAPWS releases, and Murphy and Koop's for supercooled water.
    #[test]
    fn vapour_pressures_are_the_published_ones() {
        let is_near = |ln_found: f64, expected: f64| (ln_found.exp() / expected - 1.0).abs() < 2e-5;
        assert!(is_near(ln_liquid_fugacity(373.1243, 0.0), 101_325.0));
        assert!(is_near(ln_liquid_fugacity(240.0, 0.0), 37.667));
        assert!(is_near(ln_ice_fugacity(230.0, 0.0), 8.947_35));
    }
}
