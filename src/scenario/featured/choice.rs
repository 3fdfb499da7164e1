//! Which case of a study is described in full.

use super::SolvedCase;
use crate::equipment::Value;
use crate::flowsheet::{Flowsheet, Solver};
use crate::outcome::{CaseRow, Cell, Layout, Message, message};
use crate::study::{CaseFilter, Findings, Steps, Study};

/// Watches the cases go by for the one with the greatest duty.
pub(in crate::scenario) struct FeaturedChoice<'a> {
    layout: &'a Layout,
    study: &'a Study,
    /// The cases that the scenario asks for, if it does.
    wanted: Option<&'a CaseFilter>,
    /// The positions of `inlet.flow` and of the heaters' duty among the results.
    inlet_flow: Option<usize>,
    duty: Option<usize>,
    /// The first of the wanted cases, which is shown if none of them has a solution.
    first_wanted: Option<u64>,
    best: Option<CandidateCase>,
}

struct CandidateCase {
    position: u64,
    inputs: Vec<Cell>,
    /// A case that runs takes the place of one at rest.
    is_at_rest: bool,
    /// W; zero in a plant without a heater.
    duty: f64,
}

impl<'a> FeaturedChoice<'a> {
    pub fn new(layout: &'a Layout, study: &'a Study, wanted: Option<&'a CaseFilter>) -> Self {
        let position = |path: &str| layout.results.iter().position(|column| column.path == path);
        let duty = position("total.duty").filter(|_| study.survey.is_none());
        Self {
            layout,
            study,
            wanted,
            inlet_flow: position("inlet.flow"),
            duty,
            first_wanted: None,
            best: None,
        }
    }

    pub fn add(&mut self, position: u64, case: &CaseRow) {
        if self.wanted.is_some_and(|wanted| !self.study.sweep.passes(position, wanted)) {
            return;
        }
        self.first_wanted.get_or_insert(position);
        let is_at_rest = self.inlet_flow.is_some_and(|column| case.results[column] == 0.0);
        let duty = self.duty.map_or(0.0, |column| case.results[column].max(0.0));
        let is_better =
            |best: &CandidateCase| (best.is_at_rest && !is_at_rest) || duty > best.duty * (1.0 + 1e-9);
        if case.error.is_none() && self.best.as_ref().is_none_or(is_better) {
            self.best = Some(CandidateCase { position, inputs: case.inputs.clone(), is_at_rest, duty });
        }
    }

    /// Solves the chosen case once more, this time with its notes and histories.
    pub fn solve<'s>(&self, sheet: &'s Flowsheet, findings: &Findings) -> SolvedCase<'s> {
        let (study, mut solver) = (self.study, Solver::new(sheet));
        let chosen = self.best.as_ref().filter(|_| study.is_sweep() && findings.focus.is_none());
        let position = chosen.map(|chosen| chosen.position).or(self.first_wanted).unwrap_or(0);
        study.sweep.apply(position, &mut solver);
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
        solved.is_solved &= study.optimize.is_none() || self.best.is_some();
        let name = match &findings.focus {
            _ if !solved.is_solved => "one without a solution",
            Some((name, _)) => name,
            None if study.survey.is_some() => "one point of the study",
            None if self.wanted.is_some() => "the one asked for",
            None if chosen.is_some_and(|chosen| chosen.duty > 0.0) => "the one with the greatest duty",
            None if study.optimize.is_some() => "the first optimum",
            None => "the first that runs",
        };
        let has_names = study.sweep.axes.iter().any(|axis| matches!(axis.steps, Steps::Cases(_)));
        let settings = match has_names && study.optimize.is_none() {
            true => study.sweep.case_name(position, sheet),
            false => studied_inputs(&solved.solver),
        };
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
