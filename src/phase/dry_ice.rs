//! Whether carbon dioxide can freeze out of a gas.

use crate::gas::{Component, Composition};

/// The triple point, K and Pa.
const TRIPLE_TEMPERATURE: f64 = 216.592;
const TRIPLE_PRESSURE: f64 = 517_950.0;

/// Pa, by Span and Wagner, J. Phys. Chem. Ref. Data 25 (1996) 1509.
fn sublimation_pressure(t: f64) -> f64 {
    let below = 1.0 - t / TRIPLE_TEMPERATURE;
    let sum = -14.740_846 * below + 2.432_701_5 * below.powf(1.9) - 5.306_177_8 * below.powf(2.9);
    TRIPLE_PRESSURE * (sum * TRIPLE_TEMPERATURE / t).exp()
}

/// At `t` (K) and `p` (Pa). The partial pressure overstates the fugacity, so the answer errs towards yes.
pub(crate) fn can_form(t: f64, p: f64, gas: &Composition) -> bool {
    t < TRIPLE_TEMPERATURE && p * gas.fraction(Component::CarbonDioxide) > sublimation_pressure(t)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dry_ice_sublimes_at_one_atmosphere_at_minus_78_5_degc() {
        let half = "CO2=50,N2=50".parse().unwrap();
        assert!(can_form(194.6, 202_650.0, &half) && !can_form(194.8, 202_650.0, &half));
    }
}
