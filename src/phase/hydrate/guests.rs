//! The fugacities of the molecules that fill a hydrate's cages.

use super::{Hydrate, HydrateModel, parameters};
use crate::eos::{Eos, Root};
use crate::flash::{FlashError, FlashErrorKind, Given};
use crate::gas::{COUNT, Component, PerComponent};
use crate::phase::feed::Feed;
use crate::phase::split::Equilibrium;

/// A gas whose critical temperature is above this may be largely liquid on its hydrate line, K.
const CONDENSABLE: f64 = 250.0;

/// Every guest fits the large cage of structure II.
fn guests() -> impl Iterator<Item = usize> {
    parameters::REFITTED[1].cavities[1].guests.iter().map(|(guest, ..)| *guest as usize)
}

impl Hydrate<'_> {
    pub(super) fn has_guests(&self) -> bool {
        guests().any(|i| self.gas.composition().fractions()[i] > 0.0)
    }

    /// The fugacity of each guest in the dry gas, Pa. The parameters were fitted to one kind of equation, so
    /// the gas's own serves only if it is of that kind.
    pub(super) fn fugacities(&self, t: f64, p: f64) -> Result<PerComponent, FlashError> {
        let condensable = self.gas.pseudo_critical.temperature > CONDENSABLE;
        let eos = match self.settings.model {
            HydrateModel::MunckVpt => Eos::Vpt,
            _ if condensable || self.gas.eos() == Eos::Gerg2008 => Eos::Gerg2008,
            _ => Eos::Aga8,
        };
        let by =
            |eos| if condensable { self.at_equilibrium(eos, t, p) } else { self.in_one_phase(eos, t, p) };
        // DETAIL has no answer where the gas is as dense as a liquid.
        let found = by(eos).or_else(|| if eos == Eos::Aga8 { by(Eos::Gerg2008) } else { None });
        found.ok_or_else(|| {
            FlashError::at(FlashErrorKind::NotConverged, self.gas.model_of(eos), Given::Tp(t, p))
        })
    }

    fn in_one_phase(&self, eos: Eos, t: f64, p: f64) -> Option<PerComponent> {
        let (model, composition) = (self.gas.model_of(eos), self.gas.composition());
        let (rho, residual) = model.root(t, p, if eos.has_liquid() { Root::Stable } else { Root::Vapor })?;
        if !eos.has_liquid() && self.gas.pseudo_critical.is_liquid(t, rho) {
            return None;
        }
        let dry = 1.0 - composition.fraction(Component::Water);
        of_guests(composition.fractions(), &model.ln_phi(t, rho, &residual)?, p / dry)
    }

    fn at_equilibrium(&self, eos: Eos, t: f64, p: f64) -> Option<PerComponent> {
        let model = self.gas.model_of(eos);
        let feed = Feed::dry(model.fugacity()?, model.scale.density, self.gas.composition());
        match feed.equilibrium(t, p, None)? {
            Equilibrium::One(whole) => of_guests(&feed.z, &whole.ln_phi, p),
            Equilibrium::Two(split) => of_guests(&split.vapor.x, &split.vapor.phase.ln_phi, p),
        }
    }
}

fn of_guests(x: &PerComponent, ln_phi: &PerComponent, p: f64) -> Option<PerComponent> {
    let mut fugacities = [0.0; COUNT];
    guests().filter(|&i| x[i] > 0.0).for_each(|i| fugacities[i] = x[i] * p * ln_phi[i].exp());
    guests().all(|i| fugacities[i].is_finite()).then_some(fugacities)
}
