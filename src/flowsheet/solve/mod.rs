//! Solves one case.
//!
//! A pass runs the units in order; a heater that maintains conditions searches for its heat on the way
//! (`maintain`). A plain chain is one pass. Specs and recycles are converged together by Newton's method
//! around trial passes (`coupled`), and a last pass gathers the warnings.

mod coupled;
mod diagnosis;
mod economics;
mod emptying;
mod intermittent;
mod maintain;
mod newton;
mod outline;
mod pass;
mod read;
mod tear;
mod time_fill;

use std::cell::OnceCell;

use super::{Flowsheet, Origin, Slot};
use crate::equipment::{
    Input, Ledger, Link, Record, Stream, StreamResult, Surroundings, UnitMemory, Value, warn_of_analysis,
};
use crate::gas::{Calorific, Composition};
use crate::outcome::{Message, Problem, Warning, WarningCode, Warnings};
pub(crate) use outline::{CaseMemory, Outline};
use time_fill::UnitRates;

/// One thread's workspace for a flowsheet. A case's results depend only on the values set, never on the cases
/// solved before it.
pub(crate) struct Solver<'a> {
    sheet: &'a Flowsheet,
    values: Vec<Value>,
    /// The slots that a study changes, whose bounds are checked in every case.
    watched: Vec<(Slot, &'static Input)>,
    surroundings: Surroundings,
    /// The gas before a study has changed it.
    written_gas: Composition,
    /// A setting has changed since `surroundings` was read.
    stale: bool,
    calorific: Calorific,
    /// Of the scenario's gas, found when it is first asked for.
    methane_number: OnceCell<Option<f64>>,
    range_faults: Vec<Message>,
    inlets: Vec<Link>,
    outlets: Vec<Link>,
    /// The units' own results.
    own: Vec<f64>,
    ledgers: Vec<Ledger>,
    memories: Vec<UnitMemory>,
    /// For each heater, whether heat was found to bring its conditions no nearer.
    heat_is_useless: Vec<bool>,
    /// A condition asks about the phase, so even trial passes must test it.
    always_tests_phase: bool,
    /// For each unit, whether a condition reads one of its own results, so that even trial passes must give them.
    is_read_in_trials: Vec<bool>,
    as_valves: bool,
    /// The time that the case stands for, if it is a row of a series, s.
    period: Option<f64>,
    /// What the emptying tank gives at the moment that is being solved. While it is set, the tank is not run.
    held_outflow: Option<Stream>,
    /// For each unit between a compressor and the tank that it follows, its means over the fill.
    fill_means: Vec<Option<UnitRates>>,
    /// The warnings of those units before the end of the fill, each with its moment.
    earlier_warnings: Vec<(Warning, Message)>,
    /// How many more units may be run before the case is given up.
    budget: u32,
    /// Set while it works for a search.
    outline: Option<&'a Outline>,
    case_memory: CaseMemory,
    results: Vec<f64>,
    warnings: Warnings,
    record: Option<Record>,
}

/// Heaters that depend on each other multiply their trials. This many unit runs take under a second.
const BUDGET: u32 = 200_000;

impl<'a> Solver<'a> {
    pub fn new(sheet: &'a Flowsheet) -> Self {
        let inputs = &sheet.inputs;
        let surroundings =
            inputs.surroundings(&inputs.values).expect("the flowsheet was checked when it was built");
        let conditions = || sheet.maintained().chain(sheet.specs.iter().map(|spec| &spec.until));
        let asks_phase = |column: usize| {
            matches!(sheet.origins[column], Origin::Stream { which: StreamResult::VaporFraction, .. })
        };
        let mut is_read_in_trials = vec![false; sheet.units.len()];
        for condition in conditions() {
            if let Origin::Own { unit, .. } = sheet.origins[condition.column] {
                is_read_in_trials[unit] = true;
            }
        }
        Self {
            sheet,
            is_read_in_trials,
            values: inputs.values.clone(),
            watched: (0..inputs.values.len())
                .filter(|&slot| inputs.varied[slot])
                .map(|slot| (slot, inputs.declaration(slot)))
                .collect(),
            calorific: surroundings.gas.calorific(surroundings.reference),
            methane_number: OnceCell::new(),
            range_faults: surroundings.eos.range_faults(&surroundings.gas),
            written_gas: surroundings.gas,
            surroundings,
            stale: false,
            inlets: vec![Link::Empty; sheet.inlets.len()],
            outlets: vec![Link::Empty; sheet.outlets.len()],
            own: vec![f64::NAN; sheet.units.last().map_or(0, |unit| unit.results.end)],
            ledgers: vec![Ledger::default(); sheet.units.len()],
            memories: sheet.units.iter().map(|_| UnitMemory::default()).collect(),
            heat_is_useless: vec![false; sheet.units.len()],
            always_tests_phase: conditions().any(|condition| asks_phase(condition.column)),
            as_valves: false,
            period: None,
            held_outflow: None,
            fill_means: vec![None; sheet.units.len()],
            earlier_warnings: Vec::new(),
            budget: BUDGET,
            outline: None,
            case_memory: CaseMemory::default(),
            results: vec![f64::NAN; sheet.columns.len()],
            warnings: Warnings::default(),
            record: None,
        }
    }

    pub fn sheet(&self) -> &'a Flowsheet {
        self.sheet
    }

    /// Changes an input for this case and the following ones.
    pub fn set(&mut self, slot: Slot, value: &Value) {
        if self.values[slot] != *value {
            self.values[slot] = value.clone();
            self.stale |= self.sheet.inputs.is_setting(slot);
        }
    }

    /// Every input, as the last case used it.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// From now on words only the first warning of each kind and place, and leaves the others' messages empty.
    pub fn word_warnings_once(&mut self) {
        self.warnings.worded = Some(Vec::new());
    }

    /// Solves the case. On failure every result is null.
    pub fn solve(&mut self) -> Result<(), Problem> {
        self.warnings.list.clone_from(&self.sheet.warnings);
        let worded = self.warnings.worded.as_ref().map_or(0, Vec::len);
        let outcome = self.solve_case();
        if outcome.is_err() {
            self.results.fill(f64::NAN);
            self.warnings.list.clear();
            self.warnings.worded.iter_mut().for_each(|known| known.truncate(worded));
        }
        outcome
    }

    /// As [`Self::solve`], for a case whose warnings nobody reads: none of them counts as worded.
    pub fn solve_aside(&mut self) -> Result<(), Problem> {
        let worded = self.warnings.worded.as_ref().map_or(0, Vec::len);
        let outcome = self.solve();
        self.warnings.worded.iter_mut().for_each(|known| known.truncate(worded));
        outcome
    }

    /// As [`Self::solve`], and keeps the units' notes and histories.
    pub fn solve_in_full(&mut self) -> Result<Record, Problem> {
        self.record = Some(Record::default());
        let outcome = self.solve();
        let record = self.record.take();
        outcome.map(|()| record.unwrap_or_default())
    }

    /// One value for each of the flowsheet's columns; NaN where a result does not exist.
    pub fn results(&self) -> &[f64] {
        &self.results
    }

    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings.list)
    }

    pub fn surroundings(&self) -> &Surroundings {
        &self.surroundings
    }

    /// What leaves by each of the flowsheet's outlets.
    pub fn outlets(&self) -> &[Link] {
        &self.outlets
    }

    fn solve_case(&mut self) -> Result<(), Problem> {
        let inputs = &self.sheet.inputs;
        for &(slot, input) in &self.watched {
            if let Value::Quantity(quantity) = self.values[slot] {
                let admitted = input.admit(quantity, inputs.ambient_pressure(&self.values));
                admitted.map_err(|problem| problem.at(inputs.places[slot]))?;
            }
        }
        self.refresh_surroundings()?;
        match (self.sheet.emptying_tank, self.outline) {
            (Some(tank), _) => self.solve_while_emptying(tank)?,
            (None, Some(outline)) => self.solve_outline(outline)?,
            (None, None) => self.solve_steady()?,
        }
        if self.outline.is_none() {
            self.warn_of_failed_checks();
        }
        match self.results.iter().position(|value| value.is_infinite()) {
            Some(column) => {
                Err(Problem::unsolved(format!("`{}` overflows", self.sheet.columns[column].path))
                    .at(self.sheet.unit_of(column).and_then(|unit| self.sheet.section(unit).place))
                    .help("an input is far too large or too small: check the units"))
            }
            None => Ok(()),
        }
    }

    fn solve_steady(&mut self) -> Result<(), Problem> {
        self.clear_last_solution();
        self.converge()?;
        self.finish()?;
        warn_of_analysis(&self.surroundings.analysis, "gas", &mut self.warnings);
        for fault in &self.range_faults {
            self.warnings.add(WarningCode::OutOfRange, "gas", || fault.clone());
        }
        if let Some(fault) = self.surroundings.eos.dew_point_fault() {
            self.warnings.add(WarningCode::OutOfRange, "eos", || fault);
        }
        self.read_all()?;
        self.average_over_period();
        self.warn_of_efficiency();
        self.compare_with_valves(None)?;
        Ok(())
    }

    /// Drops everything that an earlier solution could pass on.
    fn clear_last_solution(&mut self) {
        self.inlets.fill(Link::Empty);
        self.outlets.fill(Link::Empty);
        for memory in &mut self.memories {
            (memory.guesses, memory.heating) = Default::default();
        }
        self.heat_is_useless.fill(false);
        self.earlier_warnings.clear();
        self.budget = BUDGET;
    }

    /// Reads the settings again if one has changed.
    fn refresh_surroundings(&mut self) -> Result<(), Problem> {
        if self.stale {
            let surroundings = self.sheet.inputs.surroundings(&self.values)?;
            if !surroundings.keeps_fluids_of(&self.surroundings) {
                self.memories.iter_mut().for_each(|memory| memory.fluids = [None, None]);
            }
            if surroundings.gas != self.surroundings.gas {
                self.methane_number.take();
            }
            self.calorific = surroundings.gas.calorific(surroundings.reference);
            self.range_faults = surroundings.eos.range_faults(&surroundings.gas);
            (self.surroundings, self.stale) = (surroundings, false);
        }
        Ok(())
    }
}
