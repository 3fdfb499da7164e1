//! Many runs of one flowsheet.
//!
//! Studies nest in one order: a [`Sweep`] outermost, then an [`Optimize`], then a [`Survey`]. The outermost
//! that is present makes the cases, and hands them to a [`Sink`] in blocks and in order, so memory does not
//! grow with their number. A survey inside another study is condensed to its summary.

mod case;
mod design;
mod findings;
mod halton;
mod job;
mod optimize;
mod pipeline;
mod sensitivity;
mod series;
mod survey;
mod sweep;
mod sweep_sampler;
mod trouble;
mod uncertainty;

use crate::outcome::{CaseRow, Layout, Observer};
pub(crate) use design::{Design, DesignTally, DesignedResult};
pub(crate) use findings::Findings;
pub(crate) use optimize::{Optimize, Variable};
pub(crate) use pipeline::{Pipeline, Sink};
pub(crate) use sensitivity::Sensitivity;
pub(crate) use series::{Clock, Moment, Record, Remarks, Series, Timeline};
pub(crate) use survey::Survey;
pub(crate) use sweep::{Axis, CaseFilter, Steps, Sweep};
pub(crate) use sweep_sampler::SweepSampler;
pub(crate) use uncertainty::{Distribution, Uncertainty};

use crate::flowsheet::{Flowsheet, Solver};
use crate::outcome::Warning;
use job::Job;

/// No study may have more cases than this. At some microseconds each they take hours.
pub(crate) const MOST_CASES: u64 = 1_000_000_000;

/// What to do with a flowsheet. By default it is solved once.
#[derive(Default)]
pub(crate) struct Study {
    pub sweep: Sweep,
    pub optimize: Option<Optimize>,
    pub survey: Option<Survey>,
}

impl Study {
    /// How many cases it hands to the sink.
    pub fn cases(&self) -> u64 {
        self.lone_survey().map_or(self.sweep.cases(), Survey::cases)
    }

    /// How often it solves the flowsheet, with the fewest trials that an optimisation can take.
    pub fn solves(&self) -> f64 {
        let inner =
            [self.survey.as_ref().map(Survey::solves), self.optimize.as_ref().map(Optimize::fewest_trials)];
        let axes = self.sweep.axes.iter().map(Axis::len);
        axes.chain(inner.into_iter().flatten()).map(|count| count as f64).product()
    }

    /// Whether the scenario is solved just once, as it is written.
    pub fn is_single(&self) -> bool {
        self.sweep.axes.is_empty() && self.optimize.is_none() && self.survey.is_none()
    }

    /// Whether its cases are those of a sweep, and not the rows or samples of a survey.
    pub fn is_sweep(&self) -> bool {
        !self.sweep.axes.is_empty()
    }

    /// Whether each case has the plant's own results, and not the figures of a survey.
    pub fn reports_plant_results(&self) -> bool {
        self.survey.is_none() || self.lone_survey().is_some()
    }

    /// The survey, if no other study wraps it.
    fn lone_survey(&self) -> Option<&Survey> {
        self.survey.as_ref().filter(|_| self.sweep.axes.is_empty() && self.optimize.is_none())
    }

    pub fn layout(&self, sheet: &Flowsheet) -> Layout {
        if let Some(survey) = self.lone_survey() {
            return Layout { inputs: survey.inputs(sheet), results: sheet.columns.clone() };
        }
        let results =
            self.survey.as_ref().map_or_else(|| sheet.columns.clone(), |survey| survey.columns(sheet));
        let mut layout = Layout { inputs: self.sweep.columns(sheet), results };
        self.optimize.iter().for_each(|optimize| optimize.extend(&mut layout, sheet));
        layout
    }

    /// The doubts about its own input, which are known before anything is solved.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut findings = Findings::default();
        self.survey.iter().for_each(|survey| survey.remark(&mut findings));
        findings.warnings
    }

    /// Runs on the current rayon pool.
    pub fn run(&self, sheet: &Flowsheet, observer: &dyn Observer, sink: Sink) -> Findings {
        let job = Job::new(sheet, observer);
        let mut findings = match self.lone_survey() {
            Some(survey) => survey.run(&job, Some(sink), true).0,
            None => self.run_sweep(&job, sink),
        };
        self.survey.iter().for_each(|survey| survey.remark(&mut findings));
        findings
    }

    fn run_sweep(&self, job: &Job, sink: Sink) -> Findings {
        let (count, is_swept) = (self.sweep.cases(), !self.sweep.axes.is_empty());
        let make = |solver: &mut Solver, index: u64| {
            self.sweep.apply(index, solver);
            let (mut case, findings) = match (&self.optimize, &self.survey) {
                (Some(optimize), survey) => {
                    optimize.run(&job.within(solver, count), survey.as_ref(), !is_swept)?
                }
                (None, Some(survey)) => (survey.condense(&job.within(solver, count), false)?.0, None),
                (None, None) => {
                    return Some((CaseRow::solve(solver, |solver| self.sweep.cells(index, solver)), None));
                }
            };
            case.inputs.splice(..0, self.sweep.cells(index, solver));
            Some((case, findings))
        };
        let mut findings = Findings::default();
        let layout = self.layout(job.sheet);
        let keep = |_, case: &CaseRow, found: Option<Box<Findings>>| match (found, &self.optimize) {
            (Some(found), _) => findings = *found,
            (None, Some(optimize)) if is_swept => optimize.list(job.sheet, &layout, case, &mut findings),
            _ => {}
        };
        let complete = job.run(count, Some(sink), make, keep);
        Findings { complete, ..findings }
    }
}
