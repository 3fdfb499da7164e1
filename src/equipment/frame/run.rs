//! What a unit sees and does while it solves itself.

use std::rc::Rc;

use super::{Arguments, Fluid, Key, Link, Output, Stream, Surroundings, Value, Vessel};
use crate::flash::{Anchor, FlashError, Given, State};
use crate::gas::Composition;
use crate::outcome::{History, Message, Problem, WarningCode, Warnings};

/// One unit, in one pass over one case.
pub(crate) struct Run<'a> {
    pub args: Arguments<'a>,
    pub surroundings: &'a Surroundings,
    pub written: AsWritten<'a>,
    pub inlets: &'a [Link],
    /// For each inlet, whether it comes back from this unit's own outlet without passing a compressor.
    pub unpumped: &'a [bool],
    pub outlets: &'a mut [Link],
    /// The unit's own results, NaN at first.
    pub results: &'a mut [f64],
    pub ledger: &'a mut Ledger,
    pub memory: &'a mut UnitMemory,
    /// `None` in a trial pass, whose warnings nobody reads.
    pub warnings: Option<&'a mut Warnings>,
    /// `Some` only for the case that a report describes in full.
    pub record: Option<&'a mut Record>,
    /// Whether flashes test the phase. Trial passes skip that where it cannot change a number.
    pub tests_phase: bool,
    /// The baseline of the economics is being solved, in which nothing recovers power.
    pub as_valve: bool,
    /// The time that the case stands for, if it is a row of a series, s.
    pub period: Option<f64>,
    /// Whether the unit's own results are read after this pass. If not, only its outlets and its ledger count.
    pub results_are_read: bool,
    /// The valve that its `protects` names.
    pub protected: Option<ProtectedValve<'a>>,
}

/// A valve upstream, as this pass has solved it.
#[derive(Clone, Copy)]
pub(crate) struct ProtectedValve<'a> {
    pub args: Arguments<'a>,
    pub inlet: &'a Stream,
    pub outlet_pressure: f64,
    /// The heat that heaters have given to the gas on its way there, J/mol.
    pub preheat: f64,
}

/// The scenario before a study or a spec has changed anything.
#[derive(Clone, Copy)]
pub(crate) struct AsWritten<'a> {
    /// The unit's own inputs.
    pub values: &'a [Value],
    pub gas: &'a Composition,
}

/// What a unit exchanges with the world besides gas, in W and kg/s.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ledger {
    /// Heat given to the gas by a heater.
    pub duty: f64,
    /// All other heat and work given to the gas; negative where it is taken out.
    pub other_energy: f64,
    pub power_produced: f64,
    pub power_drawn: f64,
    pub fuel_flow: f64,
    pub co2: f64,
    /// The exergy of fuel, heat and cold that is used.
    pub exergy_input: f64,
    /// What fuel and heat cost, per second.
    pub fuel_cost: f64,
    /// The electric power that capital is paid for.
    pub rated_power: f64,
    /// Of a unit that draws on its supply only part of the time: its mean draw, mol/s.
    pub mean_draw: Option<f64>,
    /// The mean power that is paid for beyond `power_drawn`, to put back what storage has given.
    pub deferred_power: f64,
}

impl Ledger {
    /// Adds the rates of `other`, which last for a `share` of the time.
    pub fn add(&mut self, share: f64, other: &Self) {
        *self = Self {
            duty: self.duty + share * other.duty,
            other_energy: self.other_energy + share * other.other_energy,
            power_produced: self.power_produced + share * other.power_produced,
            power_drawn: self.power_drawn + share * other.power_drawn,
            fuel_flow: self.fuel_flow + share * other.fuel_flow,
            co2: self.co2 + share * other.co2,
            exergy_input: self.exergy_input + share * other.exergy_input,
            fuel_cost: self.fuel_cost + share * other.fuel_cost,
            deferred_power: self.deferred_power + share * other.deferred_power,
            rated_power: self.rated_power.max(other.rated_power),
            mean_draw: self.mean_draw,
        };
    }
}

/// What a unit keeps between passes.
#[derive(Default)]
pub(crate) struct UnitMemory {
    /// Starting points for its flashes. They are cleared for each case, so that no result depends on which
    /// case came before.
    pub guesses: [Option<Flashed>; 3],
    pub heating: Heating,
    /// The gases that it last made. They are cleared when the surroundings change.
    pub fluids: [Option<Rc<Fluid>>; 2],
    /// Of a compressor that follows a tank: the pressure that the flowsheet asks for, in place of its limit.
    pub discharge_pressure: Option<f64>,
    /// Of the tank that it follows.
    pub supply_curve: SupplyCurve,
    /// Of a tank that feeds units: what it gives at each of its time steps.
    pub outflows: Vec<Outflow>,
}

/// How the flowsheet and a tank that a compressor follows talk to each other.
#[derive(Default)]
pub(crate) struct SupplyCurve {
    /// What the line delivers, by rising pressure. Empty for a steady supply.
    pub states: Vec<State>,
    /// The tank's answer: the share of its gas that each state stands for.
    pub shares: Vec<f64>,
}

/// What an emptying tank gives at one moment.
#[derive(Clone)]
pub(crate) struct Outflow {
    /// s.
    pub time: f64,
    /// The time that this moment stands for in a sum, s.
    pub duration: f64,
    /// Pa.
    pub tank_pressure: f64,
    pub stream: Stream,
}

/// A flash that a unit has made.
pub(crate) struct Flashed {
    fluid: Rc<Fluid>,
    /// `None` while `state` is only a guess.
    given: Option<Given>,
    state: State,
    anchor: Option<Anchor>,
    tested: bool,
}

/// How the flowsheet and a heater that maintains conditions talk to each other.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Heating {
    /// The heat that the flowsheet asks for, J/mol. The heater lowers it to what it gave.
    pub heat: f64,
    /// What kept it from giving more.
    pub limit: Option<Limit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limit {
    /// The input with this key.
    Stated(&'static str),
    /// This temperature, past which no equation of state here holds.
    Ceiling(f64),
}

/// What only the report's full account of a case needs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// Assumptions that the reader should know, each with the name of its unit.
    pub notes: Vec<(String, Message)>,
    pub histories: Vec<History>,
}

impl<'a> Run<'a> {
    /// The one inlet of a unit that takes gas, or the supply of one that may have none.
    pub fn inlet(&self) -> Result<&'a Stream, Problem> {
        self.inlets.first().and_then(Link::stream).ok_or_else(|| {
            Problem::new(format!("no gas reaches `{}`", self.args.name))
                .at(self.args.place)
                .help("add an [inlet] with `pressure` and `temperature`")
        })
    }

    pub fn vessel(&self) -> Option<&'a Vessel> {
        match self.inlets.first() {
            Some(Link::Vessel(vessel)) => Some(vessel),
            _ => None,
        }
    }

    /// The molar flow of `stream`, for a unit that cannot do without it.
    pub fn flow_of(&self, stream: &Stream) -> Result<f64, Problem> {
        if stream.flow.is_nan() {
            let problem = Problem::new(format!("`{}` needs to know the flow", self.args.name));
            return Err(problem.at(self.args.place).help("add `flow` to the [inlet]"));
        }
        Ok(stream.flow)
    }

    /// The fluid of `composition`, kept in `slot` of the memory for as long as the composition is the same.
    pub fn fluid(&mut self, slot: usize, composition: &Composition) -> Result<Rc<Fluid>, Problem> {
        if let Some(known) =
            self.memory.fluids[slot].as_ref().filter(|known| known.composition() == composition)
        {
            return Ok(known.clone());
        }
        let fluid = Fluid::new(*composition, self.surroundings)
            .map_err(|error| self.failure(&error).within("at the ambient state"))?;
        Ok(self.memory.fluids[slot].insert(Rc::new(fluid)).clone())
    }

    /// The scenario's own gas, for a unit that nothing feeds.
    pub fn scenario_fluid(&mut self) -> Result<Rc<Fluid>, Problem> {
        let surroundings = self.surroundings;
        let fluid = self.fluid(0, &surroundings.gas)?;
        self.warn_of_composition(&fluid);
        Ok(fluid)
    }

    /// The state of `from`'s gas at `given`, starting from the one last found under `slot`.
    pub fn flash(&mut self, slot: usize, from: &Stream, given: Given) -> Result<State, Problem> {
        let (medium, tested) = (&from.fluid.medium, self.tests_phase);
        let last = self.memory.guesses[slot].get_or_insert_with(|| Flashed {
            fluid: from.fluid.clone(),
            given: None,
            state: from.state,
            anchor: None,
            tested,
        });
        if !Rc::ptr_eq(&last.fluid, &from.fluid) {
            (last.fluid, last.given, last.anchor) = (from.fluid.clone(), None, None);
        }
        // The last pass asks again for what the last trial found, and adds only the test of the phase.
        if last.given == Some(given) && (last.tested == tested || medium.is_clear_of_envelope(&last.state)) {
            return Ok(last.state);
        }
        let near = Some(&last.state);
        match if tested {
            medium.flash(given, near)
        } else {
            medium.trial_flash_from(given, near, &mut last.anchor)
        } {
            Ok(state) => {
                (last.given, last.state, last.tested) = (Some(given), state, tested);
                Ok(state)
            }
            Err(error) => Err(self.failure(&error)),
        }
    }

    pub fn flash_near(&self, fluid: &Fluid, given: Given, near: Option<&State>) -> Result<State, Problem> {
        let medium = &fluid.medium;
        if self.tests_phase { medium.flash(given, near) } else { medium.trial_flash(given, near) }
            .map_err(|error| self.failure(&error))
    }

    /// A flash that failed in this unit.
    pub fn failure(&self, error: &FlashError) -> Problem {
        Problem::unsolved(format!("in `{}`, {error}", self.args.name)).at(self.args.place).help(error.help())
    }

    /// Reports a result. `None` is one that does not exist.
    pub fn set(&mut self, output: impl Key<Output>, value: impl Into<Option<f64>>) {
        self.results[output.into()] = value.into().unwrap_or(f64::NAN);
    }

    pub fn give(&mut self, outlet: usize, stream: Stream) {
        self.outlets[outlet] = Link::Flow(stream);
    }

    pub fn warn<M: Into<Message>>(&mut self, code: WarningCode, message: impl FnOnce() -> M) {
        if let Some(warnings) = &mut self.warnings {
            warnings.add(code, self.args.name, message);
        }
    }

    /// Warns of hydrate, ice and condensate in gas that is inside the unit. Outlets are checked anyway.
    pub fn warn_of_state(&mut self, stream: &Stream, what: &str) -> Result<(), Problem> {
        let Some(warnings) = &mut self.warnings else { return Ok(()) };
        stream.warn_of_state(self.args.name, what, warnings).map_err(|error| self.failure(&error))
    }

    /// Warns if the unit has made a gas that the equation of state does not cover.
    pub fn warn_of_composition(&mut self, fluid: &Fluid) {
        for fault in &fluid.range_faults {
            self.warn(WarningCode::OutOfRange, || fault.clone());
        }
    }

    /// States an assumption in the report.
    pub fn note<M: Into<Message>>(&mut self, text: impl FnOnce() -> M) {
        if let Some(record) = &mut self.record {
            record.notes.push((self.args.name.to_owned(), text().into()));
        }
    }
}
