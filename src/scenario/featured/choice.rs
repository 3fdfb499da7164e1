//! Which case of a study is described in full.

use super::SolvedCase;
use crate::equipment::Value;
use crate::flowsheet::{Flowsheet, Solver};
use crate::outcome::{CaseRow, Cell, Layout, Message, message};
use crate::study::{Findings, Study};

/// Watches the cases go by for the first that runs.
pub(in crate::scenario) struct FeaturedChoice<'a> {
    layout: &'a Layout,
    /// The position of `inlet.flow` among the results.
    inlet_flow: Option<usize>,
    first_solved: Option<CandidateCase>,
}

struct CandidateCase {
    position: u64,
    inputs: Vec<Cell>,
    /// A case that runs takes the place of one at rest.
    is_at_rest: bool,
}

impl<'a> FeaturedChoice<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let inlet_flow = layout.results.iter().position(|column| column.path == "inlet.flow");
        Self { layout, inlet_flow, first_solved: None }
    }

    pub fn add(&mut self, position: u64, case: &CaseRow) {
        let is_at_rest = self.inlet_flow.is_some_and(|column| case.results[column] == 0.0);
        if case.error.is_none()
            && self.first_solved.as_ref().is_none_or(|first| first.is_at_rest && !is_at_rest)
        {
            self.first_solved = Some(CandidateCase { position, inputs: case.inputs.clone(), is_at_rest });
        }
    }

    /// Solves the chosen case once more, this time with its notes and histories.
    pub fn solve<'s>(&self, sheet: &'s Flowsheet, study: &Study, findings: &Findings) -> SolvedCase<'s> {
        let mut solver = Solver::new(sheet);
        let chosen = self.first_solved.as_ref().filter(|_| study.is_sweep() && findings.focus.is_none());
        study.sweep.apply(chosen.map_or(0, |chosen| chosen.position), &mut solver);
        if let (Some(chosen), Some(optimize)) = (chosen, &study.optimize) {
            // What an optimisation chose ends the inputs of its case.
            let optimum = self.layout.inputs.iter().zip(&chosen.inputs).rev().zip(optimize.vary.iter().rev());
            for ((column, cell), variable) in optimum {
                if let (Some(dimension), &Cell::Number(number)) = (column.measure.dimension(), cell) {
                    solver.set(variable.slot, &Value::Quantity(dimension.of(number)));
                }
            }
        }
        findings
            .focus
            .iter()
            .flat_map(|(_, values)| values)
            .for_each(|(slot, value)| solver.set(*slot, value));
        let mut solved = SolvedCase::new(solver, true);
        // Where a search found nothing, no point may pass for its answer.
        solved.is_solved &= study.optimize.is_none() || self.first_solved.is_some();
        let name = match &findings.focus {
            _ if !solved.is_solved => "one without a solution",
            Some((name, _)) => name,
            None if study.survey.is_some() => "one point of the study",
            None if study.optimize.is_some() => "the first optimum",
            None => "the first that runs",
        };
        let settings = studied_inputs(&solved.solver);
        solved.caption = Some(if settings.is_empty() {
            name.into()
        } else {
            message!("{name} ({settings})", name, settings)
        });
        solved
    }
}

/// The values that the study gave its inputs in the case that `solver` holds.
fn studied_inputs(solver: &Solver) -> Message {
    let (sheet, values) = (solver.sheet(), solver.values());
    let is_studied = |&slot: &usize| {
        let is_solved_for = sheet.specs.iter().any(|spec| spec.vary == slot);
        sheet.inputs.varied[slot] && !is_solved_for && values[slot] != Value::Unset
    };
    let describe = |slot| sheet.input_column(slot, &values[slot]).describe(&solver.cell(slot));
    Message::join((0..values.len()).filter(is_studied).filter_map(describe), ", ")
}
