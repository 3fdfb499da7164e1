//! AGA NX-19 (1962), the standard gravity method, with the constants on which several public programs agree.

use std::ops::RangeInclusive;

use crate::quantity::{PSI, ZERO_CELSIUS};

/// The adjusted temperatures τ for which the method is stated.
const ADJUSTED_TEMPERATURES: RangeInclusive<f64> = 0.84..=1.4;
/// Above this adjusted pressure π, about 13.8 MPa, we have no sound source for the method.
const HIGHEST_ADJUSTED_PRESSURE: f64 = 2.0;

/// A gas as the two factors that map it onto the method's reference gas, of relative density 0.6.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Nx19 {
    pressure_factor: f64,
    temperature_factor: f64,
}

impl Nx19 {
    /// From the relative density at 60 °F and two mole fractions. `None` if the factors make no sense.
    pub fn new(gravity: f64, carbon_dioxide: f64, nitrogen: f64) -> Option<Self> {
        let (carbon_dioxide, nitrogen) = (100.0 * carbon_dioxide, 100.0 * nitrogen);
        let pressure_factor = 156.47 / (160.8 - 7.22 * gravity + carbon_dioxide - 0.392 * nitrogen);
        let temperature_factor = 226.29 / (99.15 + 211.9 * gravity - carbon_dioxide - 1.681 * nitrogen);
        (temperature_factor > 0.0 && temperature_factor.is_finite())
            .then_some(Self { pressure_factor, temperature_factor })
    }

    /// The temperatures (K) for which the method is stated, for this gas.
    pub fn temperatures(self) -> RangeInclusive<f64> {
        let kelvin = |tau: f64| (500.0 * tau / self.temperature_factor - 460.0 - 32.0) / 1.8 + ZERO_CELSIUS;
        kelvin(*ADJUSTED_TEMPERATURES.start())..=kelvin(*ADJUSTED_TEMPERATURES.end())
    }

    /// Z at `t` (K) and `p` (Pa); NaN where the method has none.
    pub fn z(self, t: f64, p: f64) -> f64 {
        let fahrenheit = 1.8 * (t - ZERO_CELSIUS) + 32.0;
        let tau = (fahrenheit + 460.0) * self.temperature_factor / 500.0;
        let pi = ((p / PSI - 14.7) * self.pressure_factor + 14.7) / 1000.0;
        if !(pi > 0.0 && pi <= HIGHEST_ADJUSTED_PRESSURE) {
            return f64::NAN;
        }
        let m = 0.033_037_8 / tau.powi(2) - 0.022_132_3 / tau.powi(3) + 0.016_135_3 / tau.powi(5);
        let n = (0.265_827 / tau.powi(2) + 0.045_769_7 / tau.powi(4) - 0.133_185 / tau) / m;
        // 1/Z is the root of a cubic, by Cardano's formula.
        let linear = (3.0 - m * n * n) / (9.0 * m * pi * pi);
        let constant = (9.0 * n - 2.0 * m * n.powi(3)) / (54.0 * m * pi.powi(3))
            - correction(tau, pi) / (2.0 * m * pi * pi);
        let root = (constant + (constant * constant + linear.powi(3)).sqrt()).cbrt();
        1.0 / (linear / root - root + n / (3.0 * pi))
    }
}

/// The method's E, which has a formula for each region of τ and π.
fn correction(tau: f64, pi: f64) -> f64 {
    let d = (tau - 1.09).abs();
    let (rise, decay) = (0.000_75 * pi.powf(2.3), (-20.0 * d).exp());
    if tau >= 1.09 {
        return 1.0 - rise * decay - 0.0011 * d.sqrt() * (pi * (2.17 + 1.4 * d.sqrt() - pi)).powi(2);
    }
    let base = 1.0 - rise * (2.0 - decay);
    if pi <= 1.3 {
        return base - 1.317 * d.powi(4) * pi * (1.69 - pi * pi);
    }
    let w = 200.0 * d.powi(6) + d * (-0.032_49 + d * (2.0167 + d * (-18.028 + 42.844 * d)));
    let k = 1.25 + 80.0 * (0.88 - tau).max(0.0).powi(2);
    base + 0.455 * w * (pi - 1.3) * (1.69 * k.exp2() - pi * pi)
}
