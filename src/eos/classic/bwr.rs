//! The form of Benedict, Webb and Rubin, which BWRS and both fluids of Lee-Kesler share:
//!
//! Z = 1 + Bρ + Cρ² + Dρ⁵ + Eρ² (β + γρ²) exp(−γρ²)

use super::jet::{Jet, sum_of_products};
use crate::eos::{Helmholtz, ReducingPoint, Residual};

#[derive(Clone, Debug)]
pub(super) struct Bwr {
    /// B, C, D and E, each a polynomial in 1/T.
    pub coefficients: [[f64; 6]; 4],
    pub beta: f64,
    pub gamma: f64,
    pub scale: ReducingPoint,
}

impl Bwr {
    /// What multiplies B, C, D and E in αʳ = ∫ (Z − 1) dρ/ρ.
    pub fn in_density(&self, rho: f64) -> [Jet; 4] {
        let (beta, square) = (self.beta, rho * rho);
        let y = self.gamma * square;
        let decay = (-y).exp();
        let exponential = Jet::new(
            -((beta + 1.0) * (-y).exp_m1() + y * decay) / (2.0 * self.gamma),
            square * decay * (beta + y),
            square * decay * (beta + 3.0 * y - 2.0 * y * (beta + y)),
        );
        let fifth = square * square * rho;
        [Jet::power(rho, 1.0), Jet::power(square / 2.0, 2.0), Jet::power(fifth / 5.0, 5.0), exponential]
    }
}

impl Helmholtz for Bwr {
    fn residual(&self, t: f64, rho: f64) -> Residual {
        let in_temperature = self.coefficients.iter().map(|c| Jet::polynomial(c, 1.0 / t));
        sum_of_products(in_temperature.zip(self.in_density(rho)))
    }

    fn scale(&self) -> ReducingPoint {
        self.scale
    }
}
