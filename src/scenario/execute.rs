//! Runs a scenario into an [`Outcome`].

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use super::Scenario;
use super::featured::{FeaturedChoice, SolvedCase, meaning};
use super::leading::leading_results;
use super::typed_units::common_basis;
use crate::flowsheet::{Origin, Solver};
use crate::outcome::{
    Case, CaseBlock, CaseRow, Collector, DesignTable, Detail, Digest, FeaturedCase, Figure, Layout, Observer,
    Outcome, Plan, PlantDetail, Results, RunKind, RunOptions, ScenarioError, Summary, SweepSlice,
};
use crate::study::{DesignTally, Findings, Pipeline, Sink, SweepSampler};

impl Scenario {
    /// Solves every case, on rayon's current thread pool. The bytes of the result do not depend on that pool.
    ///
    /// ```
    /// use gasworks::{RunOptions, Scenario};
    ///
    /// let outcome = Scenario::example("valve-study")?.execute(&RunOptions::default(), &())?;
    /// let duties = outcome.numbers("preheater.duty")?;
    /// assert_eq!(duties.len() as u64, outcome.case_count());
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// If a scenario without a study has input that only solving shows to be wrong. The observer is then told
    /// nothing. A case that merely has no solution is no error of the run: it carries [its own](Case::error).
    pub fn execute(&self, options: &RunOptions, observer: &dyn Observer) -> Result<Outcome, ScenarioError> {
        let single = self.solve_if_single(options);
        match single.as_ref().and_then(SolvedCase::problem) {
            Some(problem) if !problem.is_unsolved() => Err(self.explain(problem.clone())),
            _ => Ok(self.gather(self.plan(), single, options, observer)),
        }
    }

    /// Solves every case and keeps them all. A case without a solution carries its [error](Case::error).
    pub fn run(&self) -> Results {
        let options = RunOptions { detail: false, ..RunOptions::default() };
        let Outcome { cases, summary, .. } =
            self.gather(self.plan(), self.solve_if_single(&options), &options, &());
        Results { cases, summary }
    }

    /// As [`Self::run`], but hands each case to `accept`, in order, so that memory does not grow.
    pub fn run_with(&self, mut accept: impl FnMut(Case) + Send) -> Summary {
        self.run_until(|case| {
            accept(case);
            ControlFlow::Continue(())
        })
    }

    /// As [`Self::run_with`], until `accept` breaks. The summary is then not [complete](Summary::is_complete).
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let mut first = None;
    /// let summary = gasworks::Scenario::open("scenarios/valve-study.toml")?.run_until(|case| {
    ///     if case.warnings().iter().all(|warning| warning.code() != "freezing") {
    ///         return ControlFlow::Continue(());
    ///     }
    ///     first = Some(case);
    ///     ControlFlow::Break(())
    /// });
    /// assert_eq!(first.expect("a gas leaves below 0 °C").text("gas")?.as_deref(), Some("khangiran"));
    /// assert!(!summary.is_complete());
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    pub fn run_until(&self, accept: impl FnMut(Case) -> ControlFlow<()> + Send) -> Summary {
        let options = RunOptions { keep_cases: false, every_message: true, detail: false };
        let observer = EachCase { plan: self.plan(), accept: Mutex::new(accept) };
        self.gather(observer.plan.clone(), self.solve_if_single(&options), &options, &observer).summary
    }

    /// What is known of a run before anything is solved.
    pub fn plan(&self) -> Plan {
        let study = &self.study;
        let kind = match study.cases() {
            _ if study.is_single() => RunKind::Single,
            1 if study.optimize.is_some() => RunKind::Search,
            _ => RunKind::Study,
        };
        let (basis, has_case_bases) = (common_basis(&self.sheet), self.sheet.has_case_bases);
        Plan {
            layout: Arc::new(study.layout(&self.sheet)),
            case_count: study.cases(),
            kind,
            sources: self.input.sources(),
            files_read: self.files_read.clone(),
            units: self.units.for_people(self.currency.as_deref()).on_basis(basis, has_case_bases),
            table_units: self.units.for_tables().on_basis(basis, has_case_bases),
            readings: self.readings.clone(),
        }
    }

    /// A scenario without a study is solved once, and that one solution gives both its row and its detail.
    fn solve_if_single(&self, options: &RunOptions) -> Option<SolvedCase<'_>> {
        self.study.is_single().then(|| SolvedCase::new(Solver::new(&self.sheet), options.detail))
    }

    fn gather(
        &self,
        plan: Plan,
        mut single: Option<SolvedCase>,
        options: &RunOptions,
        observer: &dyn Observer,
    ) -> Outcome {
        let (study, layout) = (&*self.study, plan.layout.clone());
        let mut sampler =
            (options.detail && study.is_sweep()).then(|| SweepSampler::new(&study.sweep, &layout));
        let mut choice = FeaturedChoice::new(&layout, study, self.note.featured.as_ref());
        let design = self.note.design.as_ref().filter(|design| design.is_requested || options.detail);
        let mut tally = design.map(|design| DesignTally::new(design, &self.sheet, &study.sweep, &layout));
        let mut collector = Collector::new(plan, observer, options.keep_cases);
        let has_begun = collector.begin();
        let mut accept = |block: &mut CaseBlock, texts: &[Vec<u8>]| {
            for (position, row) in (block.first..).zip(&block.rows) {
                if options.detail {
                    choice.add(position, row);
                }
                tally.iter_mut().for_each(|tally| tally.add(position, row));
                sampler.iter_mut().for_each(|sampler| sampler.add(position, row));
            }
            collector.accept(block, texts)
        };
        let every_message = options.every_message || options.keep_cases;
        let sink = Sink { encoder: observer, accept: &mut accept, every_message };
        let mut findings = match &mut single {
            _ if !has_begun => Findings::default(),
            Some(single) => {
                let (row, pipeline) =
                    (single.row(), Pipeline { cases: 1, block_size: 1, is_threaded: false });
                let complete =
                    pipeline.run(|| (), |(), _, rows| rows.push(row.clone()), |_, ()| {}, Some(sink));
                Findings { complete, summary: self.statistics(&row), ..Findings::default() }
            }
            None => study.run(&self.sheet, observer, sink),
        };

        // A design over some of the cases would pass for one over all of them.
        let design = tally.filter(|_| findings.complete).map(|tally| tally.finish(&mut findings));
        collector.sum_up_failed_checks(&findings.warnings);
        let featured = (options.detail && findings.complete).then(|| {
            let solved = single.unwrap_or_else(|| choice.solve(&self.sheet, &findings));
            solved.describe(study, collector.digest(), &self.units.typed)
        });
        let slices = sampler.map(SweepSampler::finish).unwrap_or_default();
        let plant = self.plant_detail(&layout, collector.digest(), slices, featured, design);
        collector.finish(findings.into(), Detail::Plant(Box::new(plant)))
    }

    /// The statistics among the results of `case`, as the figures of a summary.
    fn statistics(&self, case: &CaseRow) -> Vec<Figure> {
        let results = self.sheet.columns.iter().zip(&self.sheet.origins).zip(&case.results);
        results
            .filter(|((_, origin), _)| matches!(origin, Origin::Statistic { .. }))
            .filter_map(|((column, _), &value)| {
                Some(Figure::new(&column.path, column.measure.dimension()?, value))
            })
            .collect()
    }

    fn plant_detail(
        &self,
        layout: &Layout,
        digest: &Digest,
        slices: Vec<SweepSlice>,
        featured: Option<FeaturedCase>,
        design: Option<DesignTable>,
    ) -> PlantDetail {
        let (sheet, inputs) = (&self.sheet, &self.sheet.inputs);
        let fixed = ["gas", "eos"].into_iter().filter_map(|key| {
            let slot = inputs.find(key).filter(|&slot| !inputs.varied[slot])?;
            Some((key, inputs.values[slot].name(inputs.declaration(slot))))
        });
        let meanings = layout.results.iter().enumerate().map(|(position, column)| {
            let is_the_plants = sheet.columns.get(position).is_some_and(|own| own.path == column.path);
            if is_the_plants { meaning(sheet, position) } else { "" }
        });
        PlantDetail {
            title: self.title.clone(),
            title_block: self.note.title_block.clone(),
            design,
            fixed: fixed.collect(),
            leading: match &self.note.shown[..] {
                [] => leading_results(sheet, layout, digest),
                shown => shown.to_vec(),
            },
            is_leading_named: !self.note.shown.is_empty(),
            objective: self.study.optimize.as_ref().map(|optimize| optimize.objective),
            meanings: meanings.collect(),
            sweep: self.study.is_sweep().then_some(slices),
            featured,
        }
    }
}

/// Hands the cases to a closure, one by one.
struct EachCase<F> {
    plan: Plan,
    accept: Mutex<F>,
}

impl<F: FnMut(Case) -> ControlFlow<()> + Send> Observer for EachCase<F> {
    fn accept(&self, block: &mut CaseBlock, _: &[Vec<u8>]) -> ControlFlow<()> {
        let mut accept = self.accept.lock().unwrap_or_else(PoisonError::into_inner);
        block.take_cases(&self.plan).try_for_each(&mut *accept)
    }
}
