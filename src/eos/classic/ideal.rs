//! The ideal gas: p = ρRT, with the heat capacity that every model shares.

use super::scale_of;
use crate::eos::{GAS_CONSTANT, Helmholtz, ReducingPoint, Residual, Root};
use crate::gas::{COUNT, Composition, PerComponent};

#[derive(Clone, Debug)]
pub(crate) struct Ideal(ReducingPoint);

impl Ideal {
    pub fn new(composition: &Composition) -> Self {
        Self(scale_of(composition.pseudo_critical()))
    }
}

impl Helmholtz for Ideal {
    fn residual(&self, _t: f64, _rho: f64) -> Residual {
        Residual::default()
    }

    fn scale(&self) -> ReducingPoint {
        self.0
    }

    fn root(&self, t: f64, p: f64, _root: Root) -> Option<(f64, Residual)> {
        let rho = p / (GAS_CONSTANT * t);
        (rho < self.densest()).then_some((rho, Residual::default()))
    }

    fn ln_phi(&self, _t: f64, _rho: f64, _: &Residual) -> Option<PerComponent> {
        Some([0.0; COUNT])
    }
}
