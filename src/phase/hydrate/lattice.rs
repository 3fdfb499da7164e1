//! Van der Waals and Platteeuw's theory: what drives water into a hydrate lattice.

use super::parameters::{Cavity, DISSOLVED_VOLUME, HEAT_CAPACITY_OVER_LIQUID, Lattice, SOLUBILITY};
use super::settings::WaterPhase;
use crate::eos::GAS_CONSTANT;
use crate::gas::PerComponent;
use crate::quantity::{ATMOSPHERE, ZERO_CELSIUS};

const MEGAPASCAL: f64 = 1e6;

/// By how much the chemical potential of water is higher, over RT, in each free phase than in one hydrate.
#[derive(Clone, Copy, Debug)]
pub(super) struct DrivingForce {
    pub from_ice: f64,
    pub from_pure_liquid: f64,
    /// From water that is saturated with the gas and holds no inhibitor.
    pub from_liquid: f64,
}

impl DrivingForce {
    /// For each structure at `t` (K) and `p` (Pa), with the gas at `fugacities` (Pa).
    pub fn of(lattices: &[Lattice; 2], t: f64, p: f64, fugacities: &PerComponent) -> [Self; 2] {
        let (rt, mpa) = (GAS_CONSTANT * t, p / MEGAPASCAL);
        let warmth = (1.0 / ZERO_CELSIUS - 1.0 / t) / GAS_CONSTANT;
        let ln_activity = (-dissolved(t, p, fugacities).min(0.2)).ln_1p();
        let heating =
            HEAT_CAPACITY_OVER_LIQUID * ((t / ZERO_CELSIUS).ln() / GAS_CONSTANT - ZERO_CELSIUS * warmth);
        lattices.each_ref().map(|lattice| {
            let filled: f64 = lattice.cavities.iter().map(|cavity| filling(cavity, t, fugacities)).sum();
            let at_ice_point = filled - lattice.chemical_potential / (GAS_CONSTANT * ZERO_CELSIUS);
            let from = |enthalpy: f64, volume: f64| at_ice_point + enthalpy * warmth - volume * mpa / rt;
            let from_ice = from(lattice.enthalpy_over_ice, lattice.volume_over_ice);
            let from_pure_liquid = from(lattice.enthalpy_over_liquid, lattice.volume_over_liquid) + heating;
            Self { from_ice, from_pure_liquid, from_liquid: from_pure_liquid + ln_activity }
        })
    }

    /// Positive where this structure forms. Taking the lesser drive selects the stable phase of water, whose
    /// freezing point moves with pressure, dissolved gas and the inhibitor's `ln_activity`.
    pub fn net(self, water: WaterPhase, ln_activity: f64) -> f64 {
        let from_liquid = self.from_liquid + ln_activity;
        if water == WaterPhase::Stable { from_liquid.min(self.from_ice) } else { from_liquid }
    }
}

/// ν ln(1 + Σ C f): how far the guests of one kind of cage lower the chemical potential of water, over RT.
fn filling(cavity: &Cavity, t: f64, fugacities: &PerComponent) -> f64 {
    let guests = cavity.guests.iter().filter(|(guest, ..)| fugacities[*guest as usize] > 0.0);
    let inverse = 1.0 / t;
    let occupancy: f64 =
        guests.map(|&(guest, a, b)| a * (b * inverse).exp() * fugacities[guest as usize]).sum();
    cavity.per_water * (1.0 + occupancy * inverse / MEGAPASCAL).ln()
}

/// The mole fraction of gas dissolved in the water, by Henry's law with a Poynting factor.
fn dissolved(t: f64, p: f64, fugacities: &PerComponent) -> f64 {
    let poynting = -DISSOLVED_VOLUME * (p - ATMOSPHERE) / MEGAPASCAL / (GAS_CONSTANT * t);
    // The fits run wild in the cold.
    let t = t.max(260.0);
    let (inverse, ln_t) = (1.0 / t, t.ln());
    let solutes = SOLUBILITY.iter().filter(|(gas, _)| fugacities[*gas as usize] > 0.0);
    let each = solutes.map(|&(gas, [h1, h2, h3, h4])| {
        fugacities[gas as usize] * (poynting + h1 + h2 * inverse + h3 * ln_t + h4 * t).exp()
    });
    each.sum::<f64>() / ATMOSPHERE
}
