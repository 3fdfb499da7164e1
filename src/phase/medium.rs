//! One thread's view of a gas.

use std::cell::Cell;

use super::{Gas, HydrateSettings, Inhibitor};
use crate::eos::Eos;
use crate::flash::{self, FlashError, Given, State};
use crate::gas::Composition;
use crate::outcome::Message;

/// A gas that remembers its hydrate and dew points by exact pressure. A station has a few pressures and asks
/// about each many times. No result depends on what is remembered.
#[derive(Clone, Debug)]
pub(crate) struct Medium {
    gas: Gas,
    settings: HydrateSettings,
    hydrate: PressureCache,
    dew: PressureCache,
}

impl Medium {
    pub fn new(composition: Composition, eos: Eos, settings: HydrateSettings) -> Self {
        Self {
            gas: Gas::new(composition, eos),
            settings,
            hydrate: PressureCache::new(),
            dew: PressureCache::new(),
        }
    }

    pub fn gas(&self) -> &Gas {
        &self.gas
    }

    pub fn hydrate_settings(&self) -> HydrateSettings {
        self.settings
    }

    /// The equilibrium state: see [`Gas::state`]. `near` is a starting guess.
    pub fn flash(&self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        self.gas.flash(given, near, |p| self.dew_temperature(p))
    }

    /// The state as one phase, with no test of whether it would split.
    #[inline]
    pub fn one_phase(&self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        flash::one_phase(self.gas.model(), given, near)
    }

    /// Whether a `state` from [`Self::one_phase`] is plainly the equilibrium state too.
    pub fn is_clear_of_envelope(&self, state: &State) -> bool {
        self.gas.is_clear_of_envelope(state, self.dew_temperature(state.p))
    }

    pub fn hydrate_temperature(&self, p: f64) -> Result<Option<f64>, FlashError> {
        self.hydrate.recall(p, || self.gas.hydrate(self.settings).temperature(p))
    }

    /// What lies outside the hydrate model's range, for the `out_of_range` warning.
    pub fn hydrate_fault(&self, p: f64) -> Option<Message> {
        self.gas.hydrate(self.settings).range_fault(p)
    }

    pub fn dew_temperature(&self, p: f64) -> Result<Option<f64>, FlashError> {
        self.dew.recall(p, || self.gas.dew_temperature(p))
    }

    /// See [`super::Hydrate::inhibitor_dose`].
    pub fn inhibitor_dose(
        &self,
        inhibitor: Inhibitor,
        p: f64,
        wanted: f64,
    ) -> Result<Option<f64>, FlashError> {
        self.gas.hydrate(self.settings).inhibitor_dose(inhibitor, p, wanted)
    }

    /// The vapour and the liquid of a two-phase state.
    pub fn split(&self, state: &State) -> Result<Option<[(Composition, State); 2]>, FlashError> {
        self.gas.phases(state)
    }

    /// Pa s. Two phases count as one fluid of their mean density.
    pub fn viscosity(&self, state: &State) -> f64 {
        self.gas.homogeneous_viscosity(state)
    }
}

const REMEMBERED: usize = 8;

/// The temperatures last found, each with its pressure.
#[derive(Clone, Debug)]
struct PressureCache {
    entries: [Cell<(f64, Option<f64>)>; REMEMBERED],
    oldest: Cell<usize>,
}

impl PressureCache {
    fn new() -> Self {
        // NaN equals no pressure.
        Self { entries: std::array::from_fn(|_| Cell::new((f64::NAN, None))), oldest: Cell::new(0) }
    }

    #[inline]
    fn recall<E>(&self, p: f64, find: impl FnOnce() -> Result<Option<f64>, E>) -> Result<Option<f64>, E> {
        if let Some((_, known)) = self.entries.iter().map(Cell::get).find(|entry| entry.0 == p) {
            return Ok(known);
        }
        let found = find()?;
        self.entries[self.oldest.replace((self.oldest.get() + 1) % REMEMBERED)].set((p, found));
        Ok(found)
    }
}
