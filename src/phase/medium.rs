//! One thread's view of a gas.

use std::cell::Cell;

use super::dew::DewPoint;
use super::dew_model::{ALLOWANCE, PRESSURE_SHARE};
use super::water::WetSurface;
use super::{Gas, HydrateSettings, Inhibitor};
use crate::flash::{self, Anchor, FlashError, Given, State, Surface};
use crate::gas::{Component, Composition};
use crate::outcome::Message;

/// A gas that remembers its hydrate and dew points by exact pressure. A station has a few pressures and asks
/// about each many times. No result depends on what is remembered.
#[derive(Clone, Debug)]
pub(crate) struct Medium {
    gas: Gas,
    /// The gas without its water, if that water may condense.
    dry: Option<Box<Gas>>,
    settings: HydrateSettings,
    hydrate: Cache<f64, Option<f64>>,
    dew: Cache<f64, Option<DewPoint>>,
    /// The fitted SRK's dew point at a share of the pressure.
    dew_below: Cache<f64, Option<f64>>,
    /// By pressure and mole fraction of water.
    water: Cache<[f64; 2], Option<WaterLimits>>,
}

/// The temperatures at which water leaves a gas, K.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WaterLimits {
    /// As a liquid, which below 0 °C is supercooled.
    pub dew: f64,
    /// As liquid, ice or hydrate, whichever comes first.
    pub deposit: f64,
}

/// One phase of a state.
#[derive(Clone, Copy)]
pub(crate) struct PhasePart {
    pub composition: Composition,
    pub state: State,
    /// Its share of all moles.
    pub share: f64,
}

/// The phases of a state.
#[derive(Clone, Copy, Default)]
pub(crate) struct Phases {
    pub vapor: Option<PhasePart>,
    pub condensate: Option<PhasePart>,
    pub water: Option<PhasePart>,
}

impl Medium {
    /// A medium in which water stays a vapour, as it does in the standards.
    pub fn new(gas: Gas, settings: HydrateSettings) -> Self {
        let (hydrate, dew, dew_below, water) = (Cache::new(), Cache::new(), Cache::new(), Cache::new());
        Self { gas, dry: None, settings, hydrate, dew, dew_below, water }
    }

    /// Lets the water of the composition condense in [`Self::flash`] and [`Self::trial_flash`].
    #[inline]
    pub fn let_water_condense(&mut self) {
        let water = self.gas.composition().fraction(Component::Water);
        if water > 0.0 && water < 1.0 {
            let mut amounts = *self.gas.composition().fractions();
            amounts[Component::Water as usize] = 0.0;
            self.dry =
                Some(Box::new(self.gas.with_composition(self.gas.composition().with_amounts(&amounts))));
        }
    }

    pub(super) fn lets_water_condense(&self) -> bool {
        self.dry.is_some()
    }

    pub fn gas(&self) -> &Gas {
        &self.gas
    }

    /// The gas whose hydrate and dew points count.
    pub fn dry_gas(&self) -> &Gas {
        self.dry.as_deref().unwrap_or(&self.gas)
    }

    pub fn hydrate_settings(&self) -> HydrateSettings {
        self.settings
    }

    /// The equilibrium state: see [`Gas::state`]. `near` is a starting guess.
    pub fn flash(&self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        let as_vapor = || self.gas.flash(given, near, |p| self.dew_temperature(p));
        let Some(dry) = &self.dry else { return as_vapor() };
        if let Given::Tp(t, p) = given {
            return WetSurface(self).at(t, p);
        }
        let water = self.gas.composition().fraction(Component::Water);
        let is_unsaturated = |state: &State| water <= dry.water_saturation(state.t, state.p);
        // With much water, the gas has no sensible state as a vapour alone.
        match (water < 0.2).then(as_vapor) {
            Some(Ok(state)) if is_unsaturated(&state) => Ok(state),
            _ => flash::search(&mut WetSurface(self), given, near),
        }
    }

    /// [`Self::flash`] without the test of the phase, where that test cannot change a number.
    #[inline]
    pub fn trial_flash(&self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        self.trial_flash_from(given, near, &mut None)
    }

    /// [`Self::trial_flash`] as one of a sequence, which share the `anchor`.
    #[inline]
    pub fn trial_flash_from(
        &self,
        given: Given,
        near: Option<&State>,
        anchor: &mut Option<Anchor>,
    ) -> Result<State, FlashError> {
        if self.dry.is_some() || self.gas.eos().has_liquid() {
            self.flash(given, near)
        } else {
            flash::one_phase_from(self.gas.model(), given, near, anchor)
        }
    }

    /// The state as one phase, with no test of whether it would split.
    #[inline]
    pub fn one_phase(&self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        flash::one_phase(self.gas.model(), given, near)
    }

    /// Whether a `state` from [`Self::trial_flash`] is plainly the equilibrium state too.
    pub fn is_clear_of_envelope(&self, state: &State) -> bool {
        self.gas.is_clear_of_envelope(state, self.dew_temperature(state.p))
    }

    pub fn hydrate_temperature(&self, p: f64) -> Result<Option<f64>, FlashError> {
        self.hydrate.recall(p, || self.dry_gas().hydrate(self.settings).temperature(p))
    }

    /// What lies outside the hydrate model's range, for the `out_of_range` warning.
    pub fn hydrate_fault(&self, p: f64) -> Option<Message> {
        self.dry_gas().hydrate(self.settings).range_fault(p)
    }

    fn dew_point(&self, p: f64) -> Result<Option<DewPoint>, FlashError> {
        self.dew.recall(p, || self.dry_gas().dew_point(p))
    }

    pub fn dew_temperature(&self, p: f64) -> Result<Option<f64>, FlashError> {
        Ok(self.dew_point(p)?.map(|dew| dew.t))
    }

    /// The warmest that the true dew point at `p` (Pa) can be, given the error of the model, if that is above `t` (K).
    /// There may be one though the model has none, just above its cricondenbar.
    pub fn possible_dew_point_above(&self, t: f64, p: f64) -> Result<Option<f64>, FlashError> {
        let gas = self.dry_gas();
        let (Some(allowance), dew) = (gas.dew_allowance(), self.dew_point(p)?) else { return Ok(None) };
        // Most streams are so far above the line that a bound saves the second search.
        if dew.is_some_and(|dew| t > dew.bound_at(PRESSURE_SHARE) + gas.gap_to_fitted_srk() + ALLOWANCE) {
            return Ok(None);
        }
        let below = self.dew_below.recall(p, || {
            // A failure of this second search does not spoil the case.
            let found = gas.fitted_srk_feed().dew_point(PRESSURE_SHARE * p).unwrap_or(None);
            Ok::<_, FlashError>(found.map(|dew| dew.t))
        })?;
        let limits = [dew.map(|dew| dew.t + allowance), below.map(|below| below + ALLOWANCE)];
        Ok(limits.into_iter().flatten().reduce(f64::max).filter(|&limit| limit > t))
    }

    /// Where the mole fraction `water` would leave the gas at `p` (Pa). `None` if it is too little to do so.
    pub fn water_limits(&self, water: f64, p: f64) -> Result<Option<WaterLimits>, FlashError> {
        self.water.recall([p, water], || {
            let gas = self.dry_gas();
            let Some(dew) = gas.dew_point_of_water(water, p)? else { return Ok(None) };
            Ok(Some(WaterLimits { dew, deposit: gas.deposit_above(dew, water, p, self.settings)? }))
        })
    }

    /// Positive where the mole fraction `water` deposits at `t` (K) and `p` (Pa), and the more so the more it does.
    pub fn ln_supersaturation(&self, water: f64, t: f64, p: f64) -> f64 {
        self.dry_gas().ln_supersaturation(water, t, p, self.settings)
    }

    /// See [`super::Hydrate::inhibitor_dose`].
    pub fn inhibitor_dose(
        &self,
        inhibitor: Inhibitor,
        p: f64,
        wanted: f64,
    ) -> Result<Option<f64>, FlashError> {
        self.dry_gas().hydrate(self.settings).inhibitor_dose(inhibitor, p, wanted)
    }

    /// The vapour and the hydrocarbon liquid of a state that has both.
    pub fn split(&self, state: &State) -> Result<Option<[(Composition, State); 2]>, FlashError> {
        let Phases { vapor, condensate, .. } = self.phases(state)?;
        Ok(vapor
            .zip(condensate)
            .map(|parts| <[_; 2]>::from(parts).map(|part| (part.composition, part.state))))
    }

    /// Each phase of a `state` from [`Self::flash`].
    pub fn phases(&self, state: &State) -> Result<Phases, FlashError> {
        let (State { t, p, .. }, surface) = (*state, WetSurface(self));
        let Some((gas, free_water)) = (state.free_water > 0.0).then(|| surface.saturated_gas(t, p)).flatten()
        else {
            return hydrocarbon_phases(&self.gas, state, 1.0);
        };
        let rest = gas.flash(Given::Tp(t, p), None, |p| self.dew_temperature(p))?;
        let composition = Composition::pure(Component::Water);
        let water = PhasePart { composition, state: surface.liquid_water(t, p)?, share: free_water };
        Ok(Phases { water: Some(water), ..hydrocarbon_phases(&gas, &rest, 1.0 - free_water)? })
    }

    /// Pa s. Two phases count as one fluid of their mean density.
    pub fn viscosity(&self, state: &State) -> f64 {
        self.gas.homogeneous_viscosity(state)
    }
}

/// The phases of a `state` of `gas`, which is the share `whole` of all moles.
fn hydrocarbon_phases(gas: &Gas, state: &State, whole: f64) -> Result<Phases, FlashError> {
    let vapor_share = state.vapor_fraction().unwrap_or(1.0);
    let part =
        |(composition, state), share: f64| Some(PhasePart { composition, state, share: whole * share });
    let unsplit = part((*gas.composition(), *state), 1.0);
    let (vapor, condensate) = match gas.phases(state)? {
        Some([vapor, liquid]) => (part(vapor, vapor_share), part(liquid, 1.0 - vapor_share)),
        None if vapor_share == 0.0 => (None, unsplit),
        None => (unsplit, None),
    };
    Ok(Phases { vapor, condensate, water: None })
}

const REMEMBERED: usize = 8;

/// The values last found, each with its key.
#[derive(Clone, Debug)]
struct Cache<K: Copy, V: Copy> {
    entries: [Cell<Option<(K, V)>>; REMEMBERED],
    oldest: Cell<usize>,
}

impl<K: Copy + PartialEq, V: Copy> Cache<K, V> {
    fn new() -> Self {
        Self { entries: [const { Cell::new(None) }; REMEMBERED], oldest: Cell::new(0) }
    }

    #[inline]
    fn recall<E>(&self, key: K, find: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        if let Some((_, known)) = self.entries.iter().map_while(Cell::get).find(|(known, _)| *known == key) {
            return Ok(known);
        }
        let found = find()?;
        self.entries[self.oldest.replace((self.oldest.get() + 1) % REMEMBERED)].set(Some((key, found)));
        Ok(found)
    }
}
