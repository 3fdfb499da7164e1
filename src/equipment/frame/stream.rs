//! What passes from one unit to the next.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Surroundings;
use crate::eos::Eos;
use crate::flash::{FlashError, Given, State};
use crate::gas::{Calorific, Component, Composition, Reference};
use crate::outcome::{Message, Problem, message};
use crate::phase::{Gas, Medium, WaterLimits};
use crate::quantity::{Dimension, Quantity};

/// A gas, with everything that depends only on its composition and the surroundings.
pub(crate) struct Fluid {
    pub medium: Medium,
    /// At the scenario's reference temperatures.
    pub calorific: Calorific,
    /// kg/mol, by the equation of state.
    pub molar_mass: f64,
    /// kg/Sm³.
    pub standard_density: f64,
    /// J/mol.
    pub chemical_exergy: f64,
    /// Ways in which the composition lies outside the model's range.
    pub range_faults: Vec<Message>,
    /// h − T₀ s at the ambient temperature and pressure, J/mol.
    dead_availability: f64,
    ambient_temperature: f64,
    methane_number: OnceCell<Option<f64>>,
}

impl Fluid {
    pub fn new(composition: Composition, surroundings: &Surroundings) -> Result<Self, FlashError> {
        // No other equation of state here describes liquid water.
        let eos =
            if composition.fraction(Component::Water) == 1.0 { Eos::Gerg2008 } else { surroundings.eos };
        let mut medium = Medium::new(
            Gas::new(composition, eos).with_dew_model(surroundings.dew_model),
            surroundings.hydrate,
        );
        medium.let_water_condense();
        let dead = medium.trial_flash(Given::Tp(surroundings.temperature, surroundings.pressure), None)?;
        Ok(Self {
            medium,
            calorific: composition.calorific(surroundings.reference),
            molar_mass: dead.molar_mass,
            standard_density: composition.calorific(Reference::STANDARD).density,
            chemical_exergy: composition.chemical_exergy(),
            range_faults: eos.range_faults(&composition),
            dead_availability: dead.h - surroundings.temperature * dead.s,
            ambient_temperature: surroundings.temperature,
            methane_number: OnceCell::new(),
        })
    }

    pub fn composition(&self) -> &Composition {
        self.medium.gas().composition()
    }

    /// It is found when it is first asked for.
    pub fn methane_number_mwm(&self) -> Option<f64> {
        *self.methane_number.get_or_init(|| self.composition().methane_number_mwm())
    }

    /// h − T₀ s, J/mol. Its fall across a unit is the work that could have been had, mixing included.
    pub fn availability(&self, state: &State) -> f64 {
        state.h - self.ambient_temperature * state.s
    }

    /// Physical exergy, J/mol.
    pub fn exergy(&self, state: &State) -> f64 {
        self.availability(state) - self.dead_availability
    }

    /// A flow on any basis in mol/s. Standard volumes go by ISO 6976's density, whatever the equation of state.
    pub fn molar_flow(&self, flow: Quantity) -> Result<f64, Problem> {
        let density = |base| self.composition().calorific(base).density;
        let kilograms = match flow.dimension {
            Dimension::MolarFlow => return Ok(flow.value),
            Dimension::EnergyFlow if self.burns() => 1.0 / self.calorific.gross,
            Dimension::EnergyFlow => {
                let fact = message!("the flow of {flow} is an energy flow, but this gas does not burn", flow);
                return Err(Problem::new(fact).help("state the flow by mass or by standard volume"));
            }
            Dimension::StandardFlow => self.standard_density,
            Dimension::NormalFlow => density(Reference::NORMAL),
            Dimension::UsStandardFlow => density(Reference::US_STANDARD),
            _ => 1.0,
        };
        Ok(flow.value * kilograms / self.molar_mass)
    }

    /// Water vapour has a gross calorific value, and no net one.
    fn burns(&self) -> bool {
        self.calorific.net > 1e3
    }
}

/// Gas on its way.
#[derive(Clone)]
pub(crate) struct Stream {
    pub fluid: Rc<Fluid>,
    pub state: State,
    /// mol/s. NaN where the scenario states none, as it need not for the supply of a tank.
    pub flow: f64,
    /// The mole fraction of water vapour, if stated. Otherwise the gas counts as saturated.
    pub water: Option<f64>,
    /// The electricity that compressors upstream spent on it, J/mol.
    pub compression_work: f64,
}

impl Stream {
    /// The same gas and flow in another state.
    pub fn at(&self, state: State) -> Self {
        Self { state, ..self.clone() }
    }

    /// Whether it is water, as from a boiler or a separator, and no gas.
    pub fn is_water(&self) -> bool {
        self.fluid.composition().fraction(Component::Water) > 0.99
    }

    /// The mole fraction of water that is stated or that the analysis lists, whichever is more.
    pub fn known_water(&self) -> Option<f64> {
        let listed = self.fluid.composition().fraction(Component::Water);
        self.water.map_or((listed > 0.0).then_some(listed), |stated| Some(stated.max(listed)))
    }

    /// The temperatures at which its water leaves it. `None` if no water is known, or if it is itself water.
    pub fn water_limits(&self) -> Result<Option<WaterLimits>, FlashError> {
        match self.known_water() {
            Some(water) if !self.is_water() => self.fluid.medium.water_limits(water, self.state.p),
            _ => Ok(None),
        }
    }

    pub fn is_at_rest(&self) -> bool {
        self.flow == 0.0
    }

    /// kg/s.
    pub fn mass_flow(&self) -> f64 {
        self.flow * self.fluid.molar_mass
    }

    /// The flow of h − T₀ s, W.
    pub fn availability(&self) -> f64 {
        self.flow * self.fluid.availability(&self.state)
    }

    /// The flow of physical exergy, W.
    pub fn exergy(&self) -> f64 {
        self.flow * self.fluid.exergy(&self.state)
    }
}

/// Gas at rest in a tank.
#[derive(Clone)]
pub(crate) struct Vessel {
    pub fluid: Rc<Fluid>,
    pub state: State,
    /// m³, of all its cylinders together.
    pub volume: f64,
    /// The mole fraction of water vapour, if stated.
    pub water: Option<f64>,
}

/// What stands on a connection.
#[derive(Clone, Default)]
pub(crate) enum Link {
    /// Nothing yet: a recycle before its first pass.
    #[default]
    Empty,
    Flow(Stream),
    Vessel(Vessel),
}

impl Link {
    pub fn stream(&self) -> Option<&Stream> {
        match self {
            Self::Flow(stream) => Some(stream),
            _ => None,
        }
    }
}
