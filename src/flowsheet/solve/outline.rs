//! Solving a case for a search, which reads few of its results and none of its warnings.

use super::Solver;
use super::economics::ValveTotals;
use super::pass::Pass;
use crate::equipment::{Capability, StreamResult};
use crate::flowsheet::results::Total;
use crate::flowsheet::{Condition, Flowsheet, Origin, Relation, Slot, Unit};
use crate::outcome::Problem;

/// What a search needs of each case. It solves the point that it ends at in full.
pub(crate) struct Outline {
    /// The results that are read. The others are null.
    columns: Vec<usize>,
    /// Whether the search leaves the plant with valves for its expanders as it is.
    keeps_valves: bool,
    /// For each unit, whether it is a heater that may start from its heat at the point before.
    resumes: Vec<bool>,
}

/// What one case keeps from one point of a search for the next.
#[derive(Default)]
pub(crate) struct CaseMemory {
    valves: Option<ValveTotals>,
    /// For each unit that is a heater and gave heat.
    heats: Vec<Option<FoundHeat>>,
}

/// The heat that met a heater's conditions.
#[derive(Clone, Copy)]
pub(super) struct FoundHeat {
    /// J/mol.
    pub heat: f64,
    /// The heat that raises the least gap by one, J/(mol K).
    pub per_kelvin: f64,
}

impl Outline {
    /// For a search that changes the inputs `varied`, and reads the figures with these `paths`. A figure's path begins
    /// with that of its result, or else it is made of the plant's totals.
    pub fn new(sheet: &Flowsheet, varied: &[Slot], paths: &[&str]) -> Self {
        let is_read = |&column: &usize| {
            let is_summed = matches!(sheet.origins[column], Origin::Total(total)
                if !matches!(total, Total::ExergyDestruction | Total::ExergyEfficiency));
            is_summed || paths.iter().any(|path| path.starts_with(&sheet.columns[column].path))
        };
        let keeps_valves = varied.iter().all(|&slot| sheet.is_of_expander_alone(slot))
            && (0..sheet.specs.len()).all(|spec| sheet.holds_with_valves(spec));
        // A gap must have one root, and the iteration of a spec or a recycle must not depend on its history.
        let is_chain = sheet.specs.is_empty() && sheet.inlets.iter().all(|inlet| !inlet.torn);
        let is_plain = |condition: &Condition| {
            condition.is_thermal() && condition.relation != Relation::Equal && !sheet.is_shared(condition)
        };
        let resumes = |unit: &Unit| {
            is_chain
                && unit.maintain.as_ref().is_some_and(|maintain| maintain.conditions.iter().all(is_plain))
        };
        Self {
            columns: (0..sheet.columns.len()).filter(is_read).collect(),
            keeps_valves,
            resumes: sheet.units.iter().map(resumes).collect(),
        }
    }
}

impl Flowsheet {
    /// Whether `slot` is an input of an expander that the valve in its place does not have.
    pub(super) fn is_of_expander_alone(&self, slot: Slot) -> bool {
        self.inputs.sections[self.inputs.section_of(slot)].unit_type.has(Capability::RecoversPower)
            && self.inputs.declaration(slot).key != "outlet_pressure"
    }
}

impl<'a> Solver<'a> {
    /// From now on gives only the results of `outline`, and tests no phase that cannot change them.
    pub fn keep_to(&mut self, outline: &'a Outline) {
        self.outline = Some(outline);
        for &column in &outline.columns {
            match self.sheet.origins[column] {
                Origin::Own { unit, .. } => self.is_read_in_trials[unit] = true,
                Origin::Stream { which: StreamResult::VaporFraction, .. } => self.always_tests_phase = true,
                _ => {}
            }
        }
    }

    /// Exchanges what the solver keeps of a case for `memory`. Call it before and after the case is solved.
    pub fn swap_memory(&mut self, memory: &mut CaseMemory) {
        std::mem::swap(&mut self.case_memory, memory);
    }

    /// Where this case keeps the heat of `heater` from one point of the search to the next, if it does.
    pub(super) fn kept_heat(&mut self, heater: usize) -> Option<&mut Option<FoundHeat>> {
        self.outline.filter(|outline| outline.resumes[heater] && !self.as_valves)?;
        self.case_memory.heats.resize(self.case_memory.heats.len().max(heater + 1), None);
        self.case_memory.heats.get_mut(heater)
    }

    pub(super) fn solve_outline(&mut self, outline: &Outline) -> Result<(), Problem> {
        self.clear_last_solution();
        self.converge()?;
        self.run(0..self.sheet.order.len(), Pass::Trial)?;
        self.judge_heaters()?;
        for &column in &outline.columns {
            self.results[column] = self.read(column)?;
        }
        self.average_over_period();
        let valves = self.compare_with_valves(self.case_memory.valves)?;
        self.case_memory.valves = valves.filter(|_| outline.keeps_valves);
        Ok(())
    }
}
