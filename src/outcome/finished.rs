//! The [`Outcome`] of a run, and how it is gathered from the cases as they stream past.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::case::unknown_path;
use super::{
    AnalysisDetail, Case, CaseBlock, Digest, Figure, Message, Observer, Plan, PlantDetail, Plot, ResultTable,
    ScenarioError, Summary, Warning, WarningCode, message,
};

/// Everything that a run of a scenario or an analysis has found. It borrows nothing.
///
/// With serde it serialises as the JSON of the `gasworks` program does, followed by the study's `tables` and
/// `plots` and by its `detail`.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(crate) plan: Plan,
    pub(crate) digest: Digest,
    /// Empty unless the cases were to be kept.
    pub(crate) cases: Vec<Case>,
    pub(crate) summary: Summary,
    pub(crate) tables: Vec<ResultTable>,
    pub(crate) plots: Vec<Plot>,
    /// Sentences on what was done and how to read it.
    pub(crate) notes: Vec<Message>,
    pub(crate) detail: Detail,
}

/// What only a scenario has, or only an analysis.
#[derive(Clone, Debug, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Detail {
    Plant(Box<PlantDetail>),
    Analysis(Box<AnalysisDetail>),
}

/// What a run found beyond its cases. Its size does not grow with their number.
#[derive(Default)]
pub(crate) struct Conclusions {
    pub figures: Vec<Figure>,
    pub tables: Vec<ResultTable>,
    pub plots: Vec<Plot>,
    /// Doubts about the run as a whole.
    pub warnings: Vec<Warning>,
    pub notes: Vec<Message>,
    pub is_complete: bool,
}

impl Outcome {
    /// What was known before the first case: the columns, and the files that were read.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Every case in order, if they were [kept](super::RunOptions::keep_cases). Otherwise there are none.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// How many cases were delivered, solved or not.
    pub fn case_count(&self) -> u64 {
        self.digest.cases
    }

    /// How many of them have no solution.
    pub fn failed_count(&self) -> u64 {
        self.digest.failed
    }

    /// Why the first few of those have none. Each message begins with the inputs of its case.
    pub fn failures(&self) -> impl Iterator<Item = ScenarioError> {
        self.digest.failures.iter().map(|(case, problem)| {
            let case = self.plan.layout.describe(&case.inputs);
            let problem = problem.clone();
            self.plan.explain(if case.is_empty() {
                problem
            } else {
                problem.within(message!("with {case}", case))
            })
        })
    }

    /// The result at `path` in every kept case, or else the varied input, in SI. NaN stands for a result that
    /// does not exist, and for any result of a case without a solution.
    ///
    /// # Errors
    /// If there is no number at `path`.
    pub fn numbers(&self, path: &str) -> Result<Vec<f64>, ScenarioError> {
        self.column(path, |case| case.number(path).map(|number| number.unwrap_or(f64::NAN)), f64::NAN)
    }

    /// As [`numbers`](Self::numbers), for a column of names such as `gas`, or of `true` and `false`.
    ///
    /// # Errors
    /// If there is no text at `path`.
    pub fn texts(&self, path: &str) -> Result<Vec<Option<String>>, ScenarioError> {
        self.column(path, |case| case.text(path), None)
    }

    fn column<T: Clone>(
        &self,
        path: &str,
        read: impl Fn(&Case) -> Result<T, ScenarioError>,
        null: T,
    ) -> Result<Vec<T>, ScenarioError> {
        let known = || self.plan.result_paths().chain(self.plan.input_paths());
        if known().all(|known| known != path) {
            return Err(unknown_path(path, known()));
        }
        let is_input = self.plan.input_paths().any(|input| input == path);
        let cell =
            |case: &Case| if case.error.is_some() && !is_input { Ok(null.clone()) } else { read(case) };
        self.cases.iter().map(cell).collect()
    }

    /// What the study found over all its cases.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The tables that the study gives beside its cases, such as a year by the month.
    pub fn tables(&self) -> &[ResultTable] {
        &self.tables
    }

    /// The design values of a scenario that has `[design]`, or that says what its report is to show.
    pub fn design_table(&self) -> Option<ResultTable> {
        let Detail::Plant(plant) = &self.detail else { return None };
        plant.design.as_ref().filter(|design| design.is_requested).map(super::DesignTable::as_result_table)
    }

    /// The study's tables, and after them the design values.
    pub(crate) fn all_tables(&self) -> Vec<Cow<'_, ResultTable>> {
        self.tables.iter().map(Cow::Borrowed).chain(self.design_table().map(Cow::Owned)).collect()
    }

    /// The histories of the case that is described in full, such as a tank's pressure during its fill.
    pub fn histories(&self) -> &[super::History] {
        match &self.detail {
            Detail::Plant(plant) => plant.featured.as_ref().map_or(&[], |featured| &featured.histories),
            Detail::Analysis(_) => &[],
        }
    }

    /// Sentences on what was done and how to read it.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }
}

/// Hands each block to the observer, and keeps what the outcome needs of it.
pub(crate) struct Collector<'a> {
    plan: Plan,
    observer: &'a dyn Observer,
    keeps_cases: bool,
    digest: Digest,
    cases: Vec<Case>,
}

impl<'a> Collector<'a> {
    pub fn new(plan: Plan, observer: &'a dyn Observer, keeps_cases: bool) -> Self {
        Self { digest: Digest::new(&plan.layout), plan, observer, keeps_cases, cases: Vec::new() }
    }

    /// Whether the observer lets the run begin.
    pub fn begin(&self) -> bool {
        self.observer.begin(&self.plan).is_continue()
    }

    pub fn accept(&mut self, block: &mut CaseBlock, texts: &[Vec<u8>]) -> ControlFlow<()> {
        self.digest.add(&block.rows);
        let flow = self.observer.accept(block, texts);
        if self.keeps_cases {
            self.cases.extend(block.take_cases(&self.plan));
        }
        flow
    }

    pub fn digest(&self) -> &Digest {
        &self.digest
    }

    /// Leaves out of the digest the cases' own warnings of a failed check, where one of `warnings` sums them up.
    pub fn sum_up_failed_checks(&mut self, warnings: &[Warning]) {
        for warning in warnings.iter().filter(|warning| warning.code == WarningCode::CheckFailed) {
            self.digest.warnings.drop_like(warning);
        }
    }

    pub fn finish(self, conclusions: Conclusions, detail: Detail) -> Outcome {
        let Conclusions { figures, tables, plots, warnings, notes, is_complete } = conclusions;
        let summary = Summary { figures, warnings, is_complete };
        Outcome {
            plan: self.plan,
            digest: self.digest,
            cases: self.cases,
            summary,
            tables,
            plots,
            notes,
            detail,
        }
    }
}
