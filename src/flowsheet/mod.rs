//! Connects equipment, meets conditions and closes the balances.
//!
//! [`Inputs`] holds every value by slot. [`Flowsheet`] adds the connections and the list of results, and is
//! shared between threads. A [`Solver`] is one thread's workspace: set the slots that vary, then solve.

mod build;
mod condition;
mod inputs;
mod results;
mod solve;
mod unit_basis;

use std::ops::Range;

pub(crate) use build::FromEntry;
pub(crate) use condition::{Condition, Relation};
pub(crate) use inputs::{Inputs, Section, Slot, shown_measure};
pub(crate) use results::{GAS_RESULTS, Origin, Statistic, TOTALS};
pub(crate) use solve::{CaseMemory, Outline, Solver};

use crate::equipment::{Arguments, Takes, UnitType};
use crate::outcome::{Column, Place, Warning};
use crate::quantity::{Dimension, Quantity};

/// A plant, checked and ready to be solved any number of times.
#[derive(Clone)]
pub(crate) struct Flowsheet {
    pub inputs: Inputs,
    /// In the order written, the inlet first.
    pub units: Vec<Unit>,
    pub outlets: Vec<Outlet>,
    /// The results that a case reports.
    pub columns: Vec<Column>,
    /// Where each of them comes from.
    pub origins: Vec<Origin>,
    pub specs: Vec<Spec>,
    /// Conditions that nothing is varied to meet. A case that misses one is warned of.
    pub checks: Vec<Condition>,
    /// Doubts about the input itself, which every case repeats.
    pub warnings: Vec<Warning>,
    /// The dimension in which the reader is shown flows, if one density converts all the plant's flows to it.
    pub shown_flow: Option<Dimension>,
    /// Whether each case must say what the reader's units rest on.
    pub has_case_bases: bool,
    /// The units in the order of calculation.
    order: Vec<usize>,
    /// What feeds each inlet; a unit's inlets are a range of these.
    pub inlets: Vec<Inlet>,
    /// For each inlet, whether it comes back from its unit's own outlet without passing a compressor.
    unpumped: Vec<bool>,
    /// The tank that feeds units as it empties.
    pub emptying_tank: Option<usize>,
}

/// A piece of equipment, or the inlet.
#[derive(Clone)]
pub(crate) struct Unit {
    pub section: usize,
    pub unit_type: &'static UnitType,
    pub inlets: Range<usize>,
    pub outlets: Range<usize>,
    /// Its own results among those of all units.
    results: Range<usize>,
    pub maintain: Option<Maintain>,
    /// The valve that a relief valve protects.
    protects: Option<usize>,
    /// The tank at whose pressure a compressor discharges.
    follows: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Inlet {
    pub unit: usize,
    pub outlet: usize,
    /// It comes from a unit that is calculated later, so its stream is guessed and converged.
    pub torn: bool,
}

#[derive(Clone)]
pub(crate) struct Outlet {
    pub unit: usize,
    /// `turbine` or `split.bypass`.
    pub path: String,
}

/// The conditions of a heater.
#[derive(Clone)]
pub(crate) struct Maintain {
    pub conditions: Vec<Condition>,
    /// The last position in the order of calculation that they depend on. `None` if the heater reaches one
    /// of them only round a recycle, so that its heat is converged with the recycle.
    reach: Option<usize>,
}

/// An input that is varied until a result meets a condition.
#[derive(Clone)]
pub(crate) struct Spec {
    pub vary: Slot,
    /// The lower and the upper bound, in one dimension.
    pub between: [Quantity; 2],
    pub until: Condition,
    pub place: Option<Place>,
}

impl Flowsheet {
    pub fn section(&self, unit: usize) -> &Section {
        &self.inputs.sections[self.units[unit].section]
    }

    pub fn name(&self, unit: usize) -> &str {
        &self.section(unit).name
    }

    /// The inputs of `unit`, as they are written.
    fn arguments(&self, unit: usize) -> Arguments<'_> {
        self.inputs.arguments(self.units[unit].section, &self.inputs.values)
    }

    /// Whether gas enters the steady part of the plant at `unit`.
    fn is_source(&self, unit: usize) -> bool {
        self.units[unit].unit_type.takes == Takes::Nothing || self.emptying_tank == Some(unit)
    }

    /// Every condition of every heater.
    pub fn maintained(&self) -> impl Iterator<Item = &Condition> {
        self.units.iter().filter_map(|unit| unit.maintain.as_ref()).flat_map(|maintain| &maintain.conditions)
    }

    /// The units upstream of `unit`, nearest first, as far as one that has several inlets or none.
    fn units_before(&self, unit: usize) -> impl Iterator<Item = usize> + Clone {
        let feeder = |&unit: &usize| match self.inlets[self.units[unit].inlets.clone()] {
            [inlet] if !inlet.torn => Some(self.outlets[inlet.outlet].unit),
            _ => None,
        };
        std::iter::successors(feeder(&unit), feeder)
    }

    /// Whether no unit passes the stream of `outlet` on, so that it leaves the plant.
    pub fn leaves(&self, outlet: usize) -> bool {
        !self
            .inlets
            .iter()
            .any(|inlet| inlet.outlet == outlet && self.units[inlet.unit].unit_type.passes_gas())
    }
}
