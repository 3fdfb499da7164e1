//! Water in a gas: how much the gas can hold, and the temperatures at which water leaves it.
//!
//! The gas is saturated when the fugacity of its water, y φ p, equals that of pure liquid water, ice or hydrate.
//! φ is Peng-Robinson's for water at infinite dilution in the dry gas.

mod condensed;
mod pure;

pub(super) use condensed::WetSurface;

use super::Gas;
use super::HydrateSettings;
use super::gas::check_pressure;
use super::limit_temperature::LimitSearch;
use crate::eos::{CubicComponents, Family, Fugacity, GAS_CONSTANT, Root};
use crate::flash::{FlashError, FlashErrorKind};
use crate::gas::Component::{self, *};
use crate::gas::{PerComponent, molar_mass_of};
use crate::outcome::{Message, beyond_limit, message};
use crate::quantity::ATMOSPHERE;
use crate::quantity::Dimension::{Percent, Pressure};

/// kg/mol.
pub(crate) const MOLAR_MASS: f64 = molar_mass_of(Water as usize);
/// The heat that condensing water gives off near room temperature, J/mol.
pub(crate) const LATENT_HEAT: f64 = 44e3;

/// The mass of one standard cubic metre (15 °C) of water vapour as an ideal gas, kg.
const VAPOR_PER_STANDARD_VOLUME: f64 = MOLAR_MASS * ATMOSPHERE / (GAS_CONSTANT * 288.15);

/// The search for a dew point or a deposit. The slope is about the latent heat over R.
const SEARCH: LimitSearch = LimitSearch { coldest: 150.0, warmest: 640.0, slope: 5400.0, longest_step: 5e-4 };

/// The pressure up to which the method was checked, Pa.
const CHECKED_UP_TO: f64 = 35e6;
/// The mole fractions up to which it was checked. Methane and hydrogen were checked pure.
const CHECKED_SHARES: &[(f64, &str, &[Component])] = &[
    (0.1, "carbon dioxide with hydrogen sulfide", &[CarbonDioxide, HydrogenSulfide]),
    (
        0.2,
        "ethane with the heavier hydrocarbons",
        &[
            Ethane, Propane, Isobutane, NButane, Isopentane, NPentane, NHexane, NHeptane, NOctane, NNonane,
            NDecane,
        ],
    ),
    (0.2, "nitrogen with the other permanent gases", &[Nitrogen, Oxygen, CarbonMonoxide, Argon]),
    (0.05, "helium", &[Helium]),
];
/// Below this partial pressure, no component moves a water dew point by as much as a kelvin, Pa.
const HARMLESS_PARTIAL_PRESSURE: f64 = 0.5e6;

/// The dry gas as a solvent for a trace of water.
#[derive(Clone, Debug)]
pub(super) struct WaterSolvent {
    cubic: CubicComponents,
    dry: PerComponent,
}

impl WaterSolvent {
    /// `None` for pure water.
    fn new(fractions: &PerComponent) -> Option<Box<Self>> {
        let mut amounts = *fractions;
        amounts[Water as usize] = 0.0;
        let sum: f64 = amounts.iter().sum();
        let dry = amounts.map(|amount| amount / sum);
        amounts[Water as usize] = 1.0;
        (sum > 0.0)
            .then(|| Box::new(Self { cubic: CubicComponents::new(&Family::WATER_IN_GAS, &amounts), dry }))
    }
}

impl Gas {
    /// The temperature (K) below which the water in the composition condenses as a liquid at `pressure` (Pa).
    /// Below 0 °C that liquid is supercooled. `None` for a dry gas. No [`State`](crate::State) of a `Gas` accounts
    /// for liquid water, though the streams of a scenario do.
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let gas = Gas::new("methane=100,water=61.81 ppm".parse()?, Eos::Aga8);
    /// let dew = gas.water_dew_temperature(6.8e6)?.expect("the gas has water");
    /// assert!((dew - 263.15).abs() < 0.01);
    /// assert!(gas.deposit_temperature(6.8e6)? > Some(dew));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn water_dew_temperature(&self, pressure: f64) -> Result<Option<f64>, FlashError> {
        self.dew_point_of_water(self.composition().fraction(Water), pressure)
    }

    /// The warmest temperature (K) at which the water in the composition leaves the gas at `pressure` (Pa), as
    /// liquid, ice or hydrate. `None` for a dry gas.
    pub fn deposit_temperature(&self, pressure: f64) -> Result<Option<f64>, FlashError> {
        let water = self.composition().fraction(Water);
        let Some(dew) = self.dew_point_of_water(water, pressure)? else { return Ok(None) };
        self.deposit_above(dew, water, pressure, HydrateSettings::default()).map(Some)
    }

    /// The water dew point if this gas held the mole fraction `water`. `None` if it lies below 150 K.
    pub(super) fn dew_point_of_water(&self, water: f64, p: f64) -> Result<Option<f64>, FlashError> {
        check_pressure(p, "water dew point")?;
        if water <= 0.0 {
            return Ok(None);
        }
        // The search starts where an ideal gas would be saturated, which is a little too warm.
        let ideal = 1.0 / pure::TRIPLE_POINT - (water * p / pure::TRIPLE_PRESSURE).ln() / SEARCH.slope;
        let start = ideal.clamp(1.0 / SEARCH.warmest, 1.0 / SEARCH.coldest);
        let excess = |t: f64| Ok(self.ln_water_fugacity(water, t, p) - pure::ln_liquid_fugacity(t, p));
        SEARCH.run(excess, 1.0 / start, || beyond_the_method(p))
    }

    /// The deposit temperature of the mole fraction `water`, whose dew point over liquid is `dew`.
    pub(super) fn deposit_above(
        &self,
        dew: f64,
        water: f64,
        p: f64,
        settings: HydrateSettings,
    ) -> Result<f64, FlashError> {
        let excess = |t: f64| Ok(self.ln_supersaturation(water, t, p, settings));
        let found = SEARCH.run(excess, dew, || beyond_the_method(p))?;
        Ok(found.map_or(dew, |deposit| deposit.max(dew)))
    }

    /// The logarithm of the mole fraction `water` over the most that this gas holds without a deposit of any kind.
    pub(super) fn ln_supersaturation(&self, water: f64, t: f64, p: f64, settings: HydrateSettings) -> f64 {
        let (liquid, ice) = (pure::ln_liquid_fugacity(t, p), pure::ln_ice_fugacity(t, p));
        let hydrate = self.hydrate(settings).ln_water_fugacity(t, p, liquid, ice);
        self.ln_water_fugacity(water, t, p) - liquid.min(ice).min(hydrate)
    }

    /// The mole fraction of water in this gas when it is saturated over liquid water at `t` (K) and `p` (Pa); one
    /// where water boils.
    pub(crate) fn water_saturation(&self, t: f64, p: f64) -> f64 {
        if t >= SEARCH.warmest {
            return 1.0;
        }
        let t = t.max(SEARCH.coldest);
        (pure::ln_liquid_fugacity(t, p) - self.ln_water_fugacity(1.0, t, p)).exp().min(1.0)
    }

    /// ln(y φ p/Pa) of the mole fraction `water` in this gas.
    fn ln_water_fugacity(&self, water: f64, t: f64, p: f64) -> f64 {
        let ln_phi =
            match self.water_solvent.get_or_init(|| WaterSolvent::new(self.composition().fractions())) {
                Some(solvent) => {
                    let phase = solvent.cubic.fugacities(t, p, &solvent.dry, Root::Stable);
                    phase.map_or(0.0, |phase| phase.ln_phi[Water as usize])
                }
                // With this, steam is saturated exactly at the vapour pressure.
                None => pure::ln_liquid_fugacity(t, p) - pure::ln_liquid_fugacity(t, 0.0),
            };
        (water * p).ln() + ln_phi
    }

    /// What lies beyond the checks of the water method at `p` (Pa), with the mole fraction `water` in the vapour.
    pub(crate) fn water_fault(&self, water: f64, p: f64) -> Option<Message> {
        const METHOD: &str =
            "the checks of the water model, so the water dew point may be several kelvin off";
        let share_of =
            |group: &[Component]| group.iter().map(|&it| self.composition().fraction(it)).sum::<f64>();
        let mut shares = CHECKED_SHARES
            .iter()
            .map(|&(most, name, group)| (most, name, share_of(group)))
            .chain([(0.1, "water vapour", water)]);
        match shares
            .find(|&(most, _, share)| share > most * (1.0 + 1e-9) && share * p > HARMLESS_PARTIAL_PRESSURE)
        {
            Some((most, name, share)) => Some(beyond_limit(name, Percent.of(share), most, METHOD)),
            None => {
                (p > CHECKED_UP_TO).then(|| beyond_limit("pressure", Pressure.of(p), CHECKED_UP_TO, METHOD))
            }
        }
    }
}

#[cold]
fn beyond_the_method(p: f64) -> FlashError {
    let message = message!("no water dew point was found at {p}", p = Pressure.of(p));
    FlashError::new(FlashErrorKind::OutOfBounds, message, "the water model is for a gas with a little water")
}

/// The mole fraction of water in gas that holds `content` kg of it in a standard cubic metre.
pub(crate) fn fraction_of_content(content: f64) -> f64 {
    content / VAPOR_PER_STANDARD_VOLUME
}

/// The kg of water in a standard cubic metre of gas with this mole fraction of it.
pub(crate) fn content_of_fraction(mole_fraction: f64) -> f64 {
    mole_fraction * VAPOR_PER_STANDARD_VOLUME
}
