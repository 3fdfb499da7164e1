//! A composition with its equation of state: the library's way in.

use std::sync::OnceLock;

use super::equilibria::is_split;
use super::feed::PseudoCriticalPoint;
use super::viscosity::Viscosity;
use super::water::WaterSolvent;
use super::{DewModel, Hydrate, HydrateSettings, Property};
use crate::eos::{CubicComponents, Eos, Model};
use crate::flash::{FlashError, FlashErrorKind, Given, PRESSURES, Phase, State, pressure_bounds};
use crate::gas::Composition;
use crate::outcome::{Message, message};
use crate::quantity::Dimension;

/// The equations of state from which the hydrate and dew models take fugacities.
const BORROWED: [Eos; 4] = [Eos::Aga8, Eos::Gerg2008, Eos::Vpt, Eos::PengRobinson];

/// A gas under one equation of state. It is cheap to make, never changes, and can be shared between threads.
///
/// Every value is SI, per kilogram, and every pressure is absolute.
///
/// ```
/// use gasworks::Property::{Enthalpy, Pressure};
/// use gasworks::{Eos, Gas};
///
/// let gas = Gas::new("kangan".parse()?, Eos::Aga8);
/// let inlet = gas.at(288.15, 6.8e6)?;
/// let throttled = gas.state(Pressure(1.7e6), Enthalpy(inlet.enthalpy()))?;
/// assert!((throttled.temperature() - 261.514).abs() < 0.001);
///
/// // With no preheat, the gas leaves the valve where hydrate forms.
/// assert!(gas.hydrate_temperature(1.7e6)? > Some(throttled.temperature()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gas {
    composition: Composition,
    model: Model,
    pub(super) pseudo_critical: PseudoCriticalPoint,
    pub(super) dew_model: DewModel,
    pub(super) fitted_srk: OnceLock<CubicComponents>,
    pub(super) water_solvent: OnceLock<Option<Box<WaterSolvent>>>,
    borrowed: [OnceLock<Box<Model>>; BORROWED.len()],
    viscosity: OnceLock<Viscosity>,
}

impl Gas {
    /// Works out what depends on the composition alone.
    pub fn new(composition: Composition, eos: Eos) -> Self {
        Self {
            model: Model::new(eos, &composition),
            pseudo_critical: PseudoCriticalPoint::of(composition.fractions()),
            composition,
            dew_model: DewModel::default(),
            fitted_srk: OnceLock::new(),
            water_solvent: OnceLock::new(),
            borrowed: Default::default(),
            viscosity: OnceLock::new(),
        }
    }

    /// What the gas is made of.
    pub fn composition(&self) -> &Composition {
        &self.composition
    }

    /// Its equation of state.
    pub fn eos(&self) -> Eos {
        self.model.eos
    }

    /// kg/mol, by the equation's own table.
    pub fn molar_mass(&self) -> f64 {
        self.model.molar_mass
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    /// The equilibrium state at `temperature` (K) and `pressure` (Pa). See [`state`](Self::state).
    pub fn at(&self, temperature: f64, pressure: f64) -> Result<State, FlashError> {
        self.state(Property::Temperature(temperature), Property::Pressure(pressure))
    }

    /// The equilibrium state that has these two properties, given in either order.
    ///
    /// An equation [with a liquid](Eos::has_liquid) gives a gas, a liquid or both. One without refuses a
    /// liquid, and computes a gas inside its envelope as a gas with no
    /// [`vapor_fraction`](State::vapor_fraction). It computes beyond the equation's range too: ask
    /// [`out_of_range`](Self::out_of_range).
    ///
    /// # Errors
    ///
    /// No state has these values, more than one has, or the equation cannot describe it. The error's
    /// [`kind`](FlashError::kind) says which. A search that does not converge is an error, never a state.
    ///
    /// ```
    /// use gasworks::{Eos, FlashErrorKind, Gas};
    ///
    /// let under = |eos| Gas::new("CO2=100".parse().unwrap(), eos).at(233.15, 1.8e6);
    /// assert_eq!(under(Eos::PengRobinson)?.vapor_fraction(), Some(0.0));
    /// assert_eq!(under(Eos::Aga8).unwrap_err().kind(), FlashErrorKind::Liquid);
    /// # Ok::<(), gasworks::FlashError>(())
    /// ```
    pub fn state(&self, first: Property, second: Property) -> Result<State, FlashError> {
        self.flash(first.with(second, self.molar_mass())?, None, |p| self.dew_temperature(p))
    }

    /// A sentence for each way in which the gas, `temperature` (K) or `pressure` (Pa) is beyond what the equation
    /// can be trusted for. The program gives these as `out_of_range` warnings.
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let under = |eos| Gas::new("kangan".parse().unwrap(), eos).out_of_range(300.0, 20e6);
    /// assert!(under(Eos::Aga8).is_empty());
    /// assert!(under(Eos::Virial)[0].contains("above the 2 MPa limit"));
    /// ```
    pub fn out_of_range(&self, temperature: f64, pressure: f64) -> Vec<String> {
        let (eos, mut faults) = (self.eos(), self.eos().range_faults(&self.composition));
        faults.extend(eos.state_fault(temperature, pressure).into_iter().chain(eos.dew_point_fault()));
        faults.iter().map(Message::to_string).collect()
    }

    /// The vapour and the liquid of a two-phase `state` of this gas, in that order. `None` for any other.
    ///
    /// # Errors
    /// If `state` is of another gas or equation.
    ///
    /// ```
    /// use gasworks::{Component, Eos, Gas};
    ///
    /// let gas = Gas::new("C1=90,nC5=10".parse()?, Eos::PengRobinson);
    /// let [_vapor, (condensate, liquid)] = gas.phases(&gas.at(280.0, 3e6)?)?.expect("two phases");
    /// assert!(condensate.fraction(Component::NPentane) > 0.8 && liquid.density() > 550.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn phases(&self, state: &State) -> Result<Option<[(Composition, State); 2]>, FlashError> {
        if !matches!(state.phase, Phase::Split(fraction) if fraction > 0.0) {
            return Ok(None);
        }
        if !self.eos().has_liquid() || (state.molar_mass / self.molar_mass() - 1.0).abs() > 1e-9 {
            let help = "ask the gas that gave the state";
            return Err(FlashError::new(FlashErrorKind::OutOfBounds, "the state is not of this gas", help));
        }
        self.parts_at(state.t, state.p).map(Some)
    }

    /// The temperature (K) below which hydrate forms at `pressure` (Pa) where there is free water. `None` if
    /// that is below 200 K. [`hydrate`](Self::hydrate) offers inhibitors and other models.
    ///
    /// # Errors
    /// At a pressure that is out of bounds.
    pub fn hydrate_temperature(&self, pressure: f64) -> Result<Option<f64>, FlashError> {
        self.hydrate(HydrateSettings::default()).temperature(pressure)
    }

    /// The hydrate line of this gas.
    pub fn hydrate(&self, settings: HydrateSettings) -> Hydrate<'_> {
        Hydrate::new(self, settings)
    }

    /// The dynamic viscosity (Pa s) in a `state` of this gas by Lohrenz, Bray and Clark. `None` in two phases.
    pub fn viscosity(&self, state: &State) -> Option<f64> {
        (!is_split(state)).then(|| self.homogeneous_viscosity(state))
    }

    pub(super) fn homogeneous_viscosity(&self, state: &State) -> f64 {
        self.viscosity.get_or_init(|| Viscosity::new(&self.composition)).at(state.t, state.rho)
    }

    /// Whether it has water that its dew point and its envelope leave out.
    pub(crate) fn sets_water_aside(&self) -> bool {
        self.feed().is_wet()
    }

    /// Another composition under the same models.
    pub(super) fn with_composition(&self, composition: Composition) -> Self {
        Self::new(composition, self.eos()).with_dew_model(self.dew_model)
    }

    /// This gas under its own equation of state, or under one of [`BORROWED`].
    pub(super) fn model_of(&self, eos: Eos) -> &Model {
        match BORROWED.iter().position(|&borrowed| borrowed == eos && eos != self.eos()) {
            Some(slot) => self.borrowed[slot].get_or_init(|| Box::new(Model::new(eos, &self.composition))),
            None => &self.model,
        }
    }

    #[cold]
    pub(super) fn failure(&self, kind: FlashErrorKind, given: Given) -> FlashError {
        FlashError::at(kind, &self.model, given)
    }
}

/// Refuses a pressure at which no `limit` is sought.
pub(super) fn check_pressure(p: f64, limit: &str) -> Result<(), FlashError> {
    if PRESSURES.contains(&p) {
        return Ok(());
    }
    let message = message!("there is no {limit} at {at}", limit, at = Dimension::Pressure.of(p));
    Err(FlashError::new(FlashErrorKind::OutOfBounds, message, pressure_bounds()))
}
