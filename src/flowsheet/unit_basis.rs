//! What the reader's units rest on in a case: the pressure of its air, and the density and the energy of its gas.

use super::{Flowsheet, Solver};
use crate::equipment::{Setting, Value};
use crate::gas::Reference;
use crate::quantity::UnitBasis;

impl Flowsheet {
    /// The basis of the case whose inputs have these `values`.
    pub fn unit_basis(&self, values: &[Value]) -> UnitBasis {
        let basis =
            UnitBasis { ambient_pressure: self.inputs.ambient_pressure(values), ..UnitBasis::default() };
        let Ok(surroundings) = self.inputs.surroundings(values) else { return basis };
        let iso = |reference| surroundings.gas.calorific(reference);
        let standard_density = iso(Reference::STANDARD).density;
        let flow_density = self.shown_flow.map_or(f64::NAN, |flow| surroundings.mass_per_unit(flow));
        let basis = UnitBasis { flow_density, standard_density, ..basis };
        let reference = &self.inputs.sections[Setting::Reference as usize];
        let is_stated = reference.slots.clone().any(|slot| self.inputs.places[slot].is_some());
        let own = iso(surroundings.reference);
        let american = match is_stated {
            false => iso(Reference::US_HEATING_VALUE),
            true if surroundings.reference.metering() == Reference::US_STANDARD.metering() => own,
            true => return basis,
        };
        // A gas that does not burn has no energy at any reference.
        let ratio = |american: f64, own: f64| if own > 0.0 { american / own } else { 0.0 };
        UnitBasis {
            us_gross_ratio: ratio(american.gross_volumetric, own.gross),
            us_net_ratio: ratio(american.net_volumetric, own.net),
            us_wobbe_ratio: ratio(american.wobbe_index, own.wobbe_index),
            ..basis
        }
    }
}

impl Solver<'_> {
    /// The basis of the case that has been set.
    pub fn unit_basis(&self) -> UnitBasis {
        self.sheet().unit_basis(self.values())
    }
}
