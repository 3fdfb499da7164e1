//! The inputs, within bounds, that make a result least or greatest while conditions hold.

mod present;
mod search;
mod simplex;
#[cfg(test)]
mod tests;

use super::job::{Job, SearchMemory};
use super::survey::condition_path;
use super::{Findings, Survey};
use crate::equipment::Value;
use crate::flowsheet::{Condition, Flowsheet, Outline, Relation, Slot, Solver};
use crate::outcome::{
    CaseRow, Cell, Column, Layout, Measure, Message, Place, Problem, Warning, WarningCode, message,
};
use crate::quantity::{Dimension, Quantity};
use crate::text::listing;
use search::{ScanPoint, SearchResult, SearchTask, StopReason, Trial, TriedPoint};

/// An optimisation. Its objective and constraints refer to results of the flowsheet, or to the summary of the
/// survey inside it.
pub(crate) struct Optimize {
    pub objective: usize,
    pub maximize: bool,
    pub vary: Vec<Variable>,
    pub subject_to: Vec<Condition>,
    /// The columns that the objective and the constraints refer to.
    pub columns: Vec<Column>,
    pub starts: usize,
    pub max_evaluations: usize,
    pub place: Place,
}

/// An input that the search may change.
pub(crate) struct Variable {
    pub slot: Slot,
    /// The lower and the upper bound, in one dimension.
    pub between: [Quantity; 2],
    pub is_whole: bool,
}

/// The plant, or the survey of it, at one point of the search.
struct Evaluation {
    case: CaseRow,
    /// The number of rows or samples without a solution.
    failures: u64,
    findings: Findings,
}

/// How much is worked out at a point.
#[derive(Clone, Copy)]
enum Depth<'a> {
    /// The figures: with a memory only those that the search reads.
    Trial(Option<&'a SearchMemory>),
    /// The tables and charts too.
    Report,
}

/// A constraint binds if it is met by less than this [gap](Condition::gap): 0.01 K, or 0.01 % of its target.
const BINDING_GAP: f64 = 1e-2;
/// A variable counts as being at a bound if it is within this share of its range from it.
const AT_BOUND: f64 = 1e-6;
/// The optimum is at an edge if the plant has no solution this share of a range away.
const EDGE_DISTANCE: f64 = 1e-4;

impl Variable {
    /// The value at `position`, from 0 at the lower bound to 1 at the upper.
    pub fn at(&self, position: f64) -> Quantity {
        let [low, high] = self.between;
        let value =
            if position == 1.0 { high.value } else { low.value + position * (high.value - low.value) };
        Quantity::new(if self.is_whole { value.round() } else { value }, low.dimension)
    }
}

fn is_at_bound(position: f64) -> bool {
    position.min(1.0 - position) <= AT_BOUND
}

impl Optimize {
    pub(super) fn fewest_trials(&self) -> u64 {
        (search::SCREENED_POINTS * self.vary.len()).min(self.max_evaluations) as u64
    }

    /// Adds the variables to the inputs of `layout`, and the columns that say how the search ended to its results.
    pub(super) fn extend(&self, layout: &mut Layout, sheet: &Flowsheet) {
        let example =
            |variable: &Variable| sheet.input_column(variable.slot, &Value::Quantity(variable.between[0]));
        layout.inputs.extend(self.vary.iter().map(example));
        // In a sweep of optima, the objective and the constrained results become headline results.
        if layout.inputs.len() > self.vary.len() {
            let asked = self.subject_to.iter().map(|condition| condition.column).chain([self.objective]);
            asked.for_each(|column| layout.results[column].headline = true);
        }
        let column = |path: String, measure| Column { path, measure, headline: false };
        let binds = |nth: usize| {
            condition_path(&self.subject_to, nth, &self.columns[self.subject_to[nth].column].path, "binds")
        };
        let at_bound =
            self.vary.iter().map(|variable| format!("{}.at_bound", sheet.inputs.path(variable.slot)));
        layout.results.extend(
            (0..self.subject_to.len()).map(binds).chain(at_bound).map(|path| column(path, Measure::Flag)),
        );
        layout.results.extend([
            column(
                "optimize.stop".to_owned(),
                Measure::Label(&["converged", "unsettled", "max_evaluations"]),
            ),
            column("optimize.evaluations".to_owned(), Measure::Quantity(Dimension::Number)),
        ]);
    }

    /// Finds the optimum and returns it as a case, with its tables and charts if `in_full` is set. Returns `None` if
    /// the search is interrupted.
    pub(super) fn run(
        &self,
        job: &Job,
        survey: Option<&Survey>,
        in_full: bool,
    ) -> Option<(CaseRow, Option<Box<Findings>>)> {
        let memory = match survey {
            Some(Survey::Series(series)) => Some(self.memory(job.sheet, series.record.len())),
            _ => None,
        };
        self.search(job, survey, in_full, memory.as_ref())
    }

    fn memory(&self, sheet: &Flowsheet, rows: u64) -> SearchMemory {
        let varied: Vec<Slot> = self.vary.iter().map(|variable| variable.slot).collect();
        let read = self.subject_to.iter().map(|condition| condition.column).chain([self.objective]);
        let paths: Vec<&str> = read.map(|column| self.columns[column].path.as_str()).collect();
        SearchMemory {
            outline: Outline::new(sheet, &varied, &paths),
            rows: (0..rows).map(|_| Default::default()).collect(),
        }
    }

    /// With a `memory`, the trials are solved in outline. If the optimum then proves different in full, as where a
    /// check refuses some rows, the search is made again without.
    fn search(
        &self,
        job: &Job,
        survey: Option<&Survey>,
        in_full: bool,
        memory: Option<&SearchMemory>,
    ) -> Option<(CaseRow, Option<Box<Findings>>)> {
        let mut solver = job.solver();
        solver.word_warnings_once();
        let steps = |variable: &Variable| match variable.is_whole {
            true => (variable.between[1].value - variable.between[0].value).min(search::CONTINUOUS_STEPS),
            false => search::CONTINUOUS_STEPS,
        };
        let task = SearchTask {
            steps: self.vary.iter().map(steps).collect(),
            equalities: self
                .subject_to
                .iter()
                .map(|condition| condition.relation == Relation::Equal)
                .collect(),
            starts: self.starts,
            most_trials: self.max_evaluations,
        };
        let mut first_error = None;
        let search_result = search::minimize(&task, |point| {
            let Evaluation { case, failures, .. } =
                self.evaluate(job, survey, &mut solver, point, Depth::Trial(memory))?;
            let trial = self.trial_of(&solver, &case, failures);
            job.note_trial();
            first_error = first_error.take().or(case.error);
            Some(trial)
        })?;

        // The solver of the search words each warning only once, so the optimum is solved with a new one.
        let mut solver = job.solver();
        let width = self.columns.len() + self.subject_to.len() + self.vary.len() + 2;
        let failure = |error| CaseRow {
            inputs: vec![Cell::Number(f64::NAN); self.vary.len()],
            results: vec![f64::NAN; width],
            error: Some(error),
            ..CaseRow::default()
        };
        let Some(TriedPoint { point, trial }) = &search_result.best else {
            if memory.is_some() {
                return self.search(job, survey, in_full, None);
            }
            return Some((failure(self.no_value_error(&search_result, first_error)), None));
        };
        let is_feasible = search_result.stop != StopReason::Infeasible;
        let depth = if in_full && is_feasible { Depth::Report } else { Depth::Trial(None) };
        let Evaluation { mut case, findings: inner, failures } =
            self.evaluate(job, survey, &mut solver, point, depth)?;
        if memory.is_some()
            && !self.trial_of(&solver, &case, failures).agrees_with(trial, search_result.scale)
        {
            return self.search(job, survey, in_full, None);
        }
        if !is_feasible {
            return Some((failure(self.infeasible_error(&search_result, trial, &case)), None));
        }
        case.inputs = self.vary.iter().map(|variable| solver.cell(variable.slot)).collect();
        case.results.extend(trial.gaps.iter().map(|&gap| f64::from(gap < BINDING_GAP)));
        case.results.extend(point.iter().map(|&position| f64::from(is_at_bound(position))));
        case.results.extend([f64::from(search_result.stop as u8), search_result.trials as f64]);
        case.warnings.extend(self.search_warnings(job.sheet, &search_result));
        case.warnings.extend(self.edge_warnings(job, survey, point, trial)?);
        let findings =
            in_full.then(|| Box::new(present::findings(self, &search_result, &case, job.sheet, inner)));
        Some((case, findings))
    }

    fn trial_of(&self, solver: &Solver, case: &CaseRow, failures: u64) -> Trial {
        let ambient = solver.sheet().inputs.ambient_pressure(solver.values());
        let gaps =
            self.subject_to.iter().map(|condition| condition.gap(case.results[condition.column], ambient));
        Trial { objective: self.signed(case.results[self.objective]), gaps: gaps.collect(), failures }
    }

    /// Converts the objective to the value that is minimised, or back: it changes the sign when maximising.
    fn signed(&self, objective: f64) -> f64 {
        if self.maximize { -objective } else { objective }
    }

    fn evaluate(
        &self,
        job: &Job,
        survey: Option<&Survey>,
        solver: &mut Solver,
        point: &[f64],
        depth: Depth,
    ) -> Option<Evaluation> {
        for (variable, &position) in self.vary.iter().zip(point) {
            solver.set(variable.slot, &Value::Quantity(variable.at(position)));
        }
        match survey {
            Some(survey) => {
                let (mut case, failures, findings) = match depth {
                    Depth::Trial(memory) => {
                        survey.condense(&job.within(solver, 1).for_search(memory), false)?
                    }
                    Depth::Report => survey.condense(&job.within(solver, 1), true)?,
                };
                // A null result fails a condition. So a figure that skipped null results must not meet a constraint
                // or become the optimum either.
                let is_margin = self.maximize && self.columns[self.objective].path.contains("_margin");
                let strict = self.subject_to.iter().filter(|condition| !condition.null_meets);
                for column in
                    strict.map(|condition| condition.column).chain((!is_margin).then_some(self.objective))
                {
                    if findings.summary[column].is_partial {
                        case.results[column] = f64::NAN;
                    }
                }
                Some(Evaluation { case, failures, findings })
            }
            None => (!job.is_interrupted()).then(|| Evaluation {
                case: CaseRow::solve(solver, |_| Vec::new()),
                failures: 0,
                findings: Findings::default(),
            }),
        }
    }

    /// Warns of each variable that stops where the plant, or a row of its survey, ceases to have a solution.
    fn edge_warnings(
        &self,
        job: &Job,
        survey: Option<&Survey>,
        point: &[f64],
        trial: &Trial,
    ) -> Option<Vec<Warning>> {
        let (mut solver, mut warnings) = (job.solver(), Vec::new());
        for (nth, variable) in self.vary.iter().enumerate().filter(|(_, variable)| !variable.is_whole) {
            for (shift, side) in [(-EDGE_DISTANCE, "lower"), (EDGE_DISTANCE, "higher")] {
                let mut beside = point.to_vec();
                beside[nth] = (point[nth] + shift).clamp(0.0, 1.0);
                let Evaluation { case, failures, .. } =
                    self.evaluate(job, survey, &mut solver, &beside, Depth::Trial(None))?;
                if case.error.is_some() || failures > trial.failures {
                    let path = job.sheet.inputs.path(variable.slot);
                    let message = format!(
                        "with `{path}` a little {side} the plant has no solution, and that stops the search"
                    );
                    warnings.push(Warning::new(WarningCode::AtEdge, "optimize", message));
                }
            }
        }
        Some(warnings)
    }

    fn no_value_error(&self, search_result: &SearchResult, first_error: Option<Problem>) -> Problem {
        let path = &self.columns[self.objective].path;
        let fault = format!("`{path}` has no value at any of the {} points tried", search_result.trials);
        match first_error {
            Some(error) => error.within(format!("{fault}; at the first without a solution")).at(self.place),
            None => {
                Problem::unsolved(fault).at(self.place).help("widen the bounds, or choose another objective")
            }
        }
    }

    fn infeasible_error(&self, search_result: &SearchResult, nearest: &Trial, case: &CaseRow) -> Problem {
        let gaps = self.subject_to.iter().zip(&nearest.gaps);
        let missed =
            gaps.filter(|(condition, gap)| !search::is_met(**gap, condition.relation == Relation::Equal));
        let missed: Vec<&Condition> = missed.map(|(condition, _)| condition).collect();
        let values = missed.iter().map(|condition| condition.show(case.results[condition.column]));
        let names = listing(missed.iter().map(|condition| &condition.text));
        let others = if missed.len() < self.subject_to.len() { " with the other constraints" } else { "" };
        let is_out_of_trials = search_result.trials >= self.max_evaluations;
        Problem::unsolved(format!(
            "there is no optimum: none of the {} points tried meets {names}{others}",
            search_result.trials
        ))
        .at(missed.first().and_then(|condition| condition.place).unwrap_or(self.place))
        .label(message!("the nearest gives {values}", values = Message::join(values, " and ")))
        .help(if is_out_of_trials {
            "raise `max_evaluations`"
        } else {
            "widen the bounds in `vary`, or ease the constraint"
        })
    }

    fn search_warnings(&self, sheet: &Flowsheet, search_result: &SearchResult) -> Vec<Warning> {
        let warn = |code, message| Warning::new(code, "optimize", message);
        if search_result.stop != StopReason::Converged {
            let reason = present::reason(search_result.stop);
            return vec![warn(
                WarningCode::NotConverged,
                format!("the search {reason}; this point meets the constraints, but a better one may exist"),
            )];
        }
        let is_flat = |scan: &[ScanPoint]| {
            scan.iter().all(|&ScanPoint { objective, is_feasible, .. }| {
                is_feasible && (objective - scan[0].objective).abs() <= 1e-7 * search_result.scale
            })
        };
        let idle = self.vary.iter().zip(&search_result.scans).filter(|(_, scan)| is_flat(scan));
        let message = |variable: &Variable| {
            let (input, objective) = (sheet.inputs.path(variable.slot), &self.columns[self.objective].path);
            format!("`{input}` does not move `{objective}`, so any value of it is as good")
        };
        idle.map(|(variable, _)| warn(WarningCode::NoEffect, message(variable))).collect()
    }
}
