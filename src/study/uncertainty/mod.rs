//! How the uncertainty of inputs spreads to the results.

mod distribution;
mod sobol;
mod spread;
mod tally;

pub(crate) use distribution::Distribution;

use super::halton::Halton;
use super::job::Job;
use super::survey::{condition_path, headlines, watched};
use super::trouble::Trouble;
use super::{Findings, Sink};
use crate::equipment::Value;
use crate::flowsheet::{Condition, Flowsheet, Slot, Solver};
use crate::outcome::{CaseRow, Column, Figure, Message};
use tally::SampleTally;

pub(crate) struct Uncertainty {
    pub samples: u64,
    pub seed: u64,
    /// The uncertain inputs, which are independent of each other.
    pub vary: Vec<(Slot, Distribution)>,
    /// The results that get tables, charts and Sobol indices.
    pub of: Vec<usize>,
    pub conditions: Vec<Condition>,
    /// Whether to solve the further cases that Sobol indices need.
    pub sobol: bool,
    pub notes: Vec<Message>,
}

/// What the statistics need from a sample, besides its case.
#[derive(Default)]
struct SampleDetails {
    /// The positions of the conditions that it fails.
    failed_conditions: Vec<usize>,
    /// The results `of` at the further points that [`sobol::SobolSums::add`] takes, one point after another.
    sobol_results: Vec<f64>,
}

impl Uncertainty {
    /// Adds the heaters' conditions, and chooses the results to show if the user has named none.
    pub fn completed(mut self, sheet: &Flowsheet) -> Self {
        self.conditions = watched(self.conditions, sheet);
        if self.of.is_empty() {
            self.of = headlines(sheet, &self.conditions);
        }
        self
    }

    pub(super) fn solves(&self) -> u64 {
        self.samples.saturating_mul(if self.sobol { self.vary.len() as u64 + 2 } else { 1 })
    }

    pub(super) fn inputs(&self, sheet: &Flowsheet) -> Vec<Column> {
        self.vary
            .iter()
            .map(|(slot, distribution)| sheet.input_column(*slot, &distribution.quantile(0.5)))
            .collect()
    }

    /// The figures without their values, and the paths of those that a terminal shows.
    pub(super) fn outline(&self, sheet: &Flowsheet) -> (Vec<Figure>, Vec<String>) {
        let of = self
            .of
            .iter()
            .flat_map(|&column| ["mean", "std"].map(|key| format!("{}.{key}", sheet.columns[column].path)));
        let shown = (0..self.conditions.len()).map(|nth| self.failure_path(sheet, nth)).chain(of).collect();
        (SampleTally::new(self, sheet).figures(), shown)
    }

    fn failure_path(&self, sheet: &Flowsheet, nth: usize) -> String {
        condition_path(
            &self.conditions,
            nth,
            &sheet.columns[self.conditions[nth].column].path,
            "failure_probability",
        )
    }

    pub(super) fn run(&self, job: &Job, sink: Option<Sink>, in_full: bool) -> (Findings, Trouble) {
        let halton = Halton::new(2 * self.vary.len(), self.seed);
        let has_rows = sink.is_some();
        let make = |solver: &mut Solver, index: u64| {
            let point = self.point(&halton, index, 0);
            self.set(solver, &point);
            let cells = |solver: &Solver| {
                self.vary.iter().filter(|_| has_rows).map(|(slot, _)| solver.cell(*slot)).collect()
            };
            let case = CaseRow::solve(solver, cells);
            let mut details = SampleDetails::default();
            if case.error.is_none() {
                details.failed_conditions =
                    (0..self.conditions.len()).filter(|&nth| !solver.meets(&self.conditions[nth])).collect();
                if self.sobol {
                    details.sobol_results =
                        self.sobol_results(solver, &point, &self.point(&halton, index, self.vary.len()));
                }
            }
            Some((case, details))
        };
        let mut tally = SampleTally::new(self, job.sheet);
        let complete =
            job.run(self.samples, sink, make, |index, case, details| tally.add(index, case, &details));
        let mut findings = Findings {
            summary: tally.figures(),
            complete,
            warnings: tally.warnings(),
            ..Findings::default()
        };
        if in_full && tally.trouble.solved > 0 {
            tally.present(&mut findings);
            let median = |(slot, distribution): &(Slot, Distribution)| (*slot, distribution.quantile(0.5));
            findings.focus = Some((
                "every uncertain input at its median".to_owned(),
                self.vary.iter().map(median).collect(),
            ));
        }
        (findings, tally.trouble)
    }

    /// The input values of sample `index`, drawn from the Halton coordinates that begin at `first`.
    fn point(&self, halton: &Halton, index: u64, first: usize) -> Vec<Value> {
        let inputs = self.vary.iter().zip(first..);
        inputs
            .map(|((_, distribution), dimension)| distribution.quantile(halton.at(index, dimension)))
            .collect()
    }

    fn set(&self, solver: &mut Solver, point: &[Value]) {
        self.vary.iter().zip(point).for_each(|((slot, _), value)| solver.set(*slot, value));
    }

    /// The results `of` at `other`, and at `point` with each input in turn taken from `other`.
    fn sobol_results(&self, solver: &mut Solver, point: &[Value], other: &[Value]) -> Vec<f64> {
        let mut results = Vec::with_capacity((self.vary.len() + 1) * self.of.len());
        let mut solve = |solver: &mut Solver| {
            // A failure leaves null results, which the sums skip.
            solver.solve_aside().ok();
            results.extend(self.of.iter().map(|&column| solver.results()[column]));
        };
        self.set(solver, other);
        solve(solver);
        for ((slot, _), value) in self.vary.iter().zip(other) {
            self.set(solver, point);
            solver.set(*slot, value);
            solve(solver);
        }
        results
    }
}
