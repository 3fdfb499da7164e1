//! The states of a gas whose own water condenses. The liquid is pure water, beside the gas and its condensate.

use super::pure;
use crate::eos::Model;
use crate::flash::{FlashError, FlashErrorKind, Given, State, Surface};
use crate::gas::{Component, Composition};
use crate::phase::{Gas, Medium};

/// The equilibrium states of a wet [`Medium`] over temperature and pressure.
pub(in crate::phase) struct WetSurface<'a>(pub &'a Medium);

impl WetSurface<'_> {
    /// What is left of the gas once its excess water has condensed at `t` (K) and `p` (Pa), and the share of all
    /// moles that has condensed. `None` if the gas holds all its water.
    pub fn saturated_gas(&self, t: f64, p: f64) -> Option<(Gas, f64)> {
        let (whole, dry) = (self.0.gas(), self.0.dry_gas());
        let (water, held) = (whole.composition().fraction(Component::Water), dry.water_saturation(t, p));
        (water > held).then(|| {
            let steam = Composition::pure(Component::Water);
            let rest = Composition::blend([(dry.composition(), 1.0 - held), (&steam, held)]);
            (whole.with_composition(rest), (water - held) / (1.0 - held))
        })
    }

    pub fn liquid_water(&self, t: f64, p: f64) -> Result<State, FlashError> {
        pure::liquid(t, p).ok_or_else(|| self.0.gas().failure(FlashErrorKind::OutOfBounds, Given::Tp(t, p)))
    }
}

impl Surface for WetSurface<'_> {
    fn model(&self) -> &Model {
        self.0.gas().model()
    }

    fn at(&mut self, t: f64, p: f64) -> Result<State, FlashError> {
        let (given, whole) = (Given::Tp(t, p), self.0.gas());
        given.check(whole.molar_mass())?;
        // The hydrocarbon dew point is that of the dry gas, however much water is left.
        let flash = |gas: &Gas| gas.flash(given, None, |p| self.0.dew_temperature(p));
        let Some((rest, free_water)) = self.saturated_gas(t, p) else { return flash(whole) };
        let rest = flash(&rest)?;
        let State { rho, h, s, u, z, .. } = State::of_two(&rest, &self.liquid_water(t, p)?, 1.0 - free_water);
        Ok(State { rho, h, s, u, z, molar_mass: whole.molar_mass(), free_water, ..rest })
    }

    fn splits(&self) -> bool {
        true
    }
}
