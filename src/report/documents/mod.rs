//! The files that a reader is handed: `report.html`, its charts as SVG files, and the workbook.
//!
//! [`Documents`] watches the cases go by and keeps the few that its charts and tables have room for, so neither
//! its memory nor the page grows with their number. At the end it solves one case again, to describe it in full.

mod answer;
mod basis;
mod case;
mod case_charts;
mod findings;
mod html;
mod page;
mod style;
mod sweep_charts;
mod workbook;

use std::sync::Arc;

use rust_xlsxwriter::XlsxError;

use super::csv::Dialect;
use super::digest::Digest;
use super::history;
use super::leading::leading_results;
use crate::equipment::Value;
use crate::flowsheet::Solver;
use crate::gas::GasAnalysis;
use crate::outcome::{CaseRow, Cell, Layout, Measure, Problem};
use crate::quantity::{Quantity, UnitSystem};
use crate::scenario::Scenario;
use crate::study::{Findings, Steps};
use answer::Answer;
use case::Featured;
use page::{Block, Page, Part, Subject, brief};
use style::{Style, counted};
use sweep_charts::SweepCharts;
use workbook::{Book, guarded};

const PAGE: &str = "report.html";
const WORKBOOK: &str = "results.xlsx";
/// The most charts of a study's findings, which keeps any page under 2 MB.
const MOST_PLOTS: usize = 16;

/// The report of a run that is under way.
pub(crate) struct Documents<'a> {
    scenario: &'a Scenario,
    layout: &'a Layout,
    style: Style<'a>,
    /// `None` if the cases are not those of the sweep.
    sweep: Option<SweepCharts<'a>>,
    book: Option<Book>,
    taken: u64,
    /// The position and the inputs of the first case that has a solution, and whether it is at rest. One that
    /// runs takes the place of one at rest.
    first_solved: Option<(u64, Vec<Cell>, bool)>,
    /// The position of `inlet.flow` among the results.
    inlet_flow: Option<usize>,
}

impl<'a> Documents<'a> {
    pub fn new(
        scenario: &'a Scenario,
        layout: &'a Layout,
        units: UnitSystem,
        xlsx: bool,
    ) -> Result<Self, Problem> {
        let (study, style) = (&scenario.study, Style { units, currency: scenario.currency.as_deref() });
        let is_sweep = !study.sweep.axes.is_empty() && study.cases() == study.sweep.cases();
        Ok(Self {
            sweep: is_sweep.then(|| SweepCharts::new(&study.sweep, layout)),
            book: xlsx.then(|| Book::new(layout, style)).transpose().map_err(no_workbook)?,
            scenario,
            layout,
            style,
            taken: 0,
            first_solved: None,
            inlet_flow: layout.results.iter().position(|column| column.path == "inlet.flow"),
        })
    }

    /// Takes the next cases of the study.
    pub fn take(&mut self, cases: &[CaseRow]) -> Result<(), Problem> {
        for case in cases {
            let rests = self.inlet_flow.is_some_and(|column| case.results[column] == 0.0);
            if case.error.is_none() && self.first_solved.as_ref().is_none_or(|first| first.2 && !rests) {
                self.first_solved = Some((self.taken, case.inputs.clone(), rests));
            }
            if let Some(sweep) = &mut self.sweep {
                sweep.take(self.taken, case);
            }
            if let Some(book) = &mut self.book {
                guarded(|| book.take(case)).map_err(no_workbook)?;
            }
            self.taken += 1;
        }
        Ok(())
    }

    /// What the user must be told if the workbook has no room for every case.
    pub fn shortfall(&self) -> Option<String> {
        self.book.as_ref().and_then(Book::shortfall)
    }

    /// The name and the content of each file.
    pub fn finish(
        self,
        digest: &Digest,
        findings: &Findings,
        dialect: Dialect,
    ) -> Result<Vec<(String, Vec<u8>)>, Problem> {
        let (featured, which) = self.featured(findings);
        let page = self.page(digest, findings, &featured, which);
        let html =
            html::render(&page).map_err(|error| Problem::new(format!("cannot make {PAGE}: {error}")))?;
        let mut files = vec![(PAGE.to_owned(), html.into_bytes())];
        let mut counts = vec![0; Subject::NAMES.len()];
        for block in page.parts.iter().flat_map(|part| &part.blocks) {
            if let Block::Figure(figure) = block {
                let subject = figure.subject as usize;
                counts[subject] += 1;
                let name = format!("chart-{}-{}.svg", Subject::NAMES[subject], counts[subject]);
                files.push((name, figure.chart.svg.clone().into_bytes()));
            }
        }
        files.extend(featured.record.iter().flat_map(|record| history::files(&record.histories, dialect)));
        if let Some(book) = self.book {
            files.push((WORKBOOK.to_owned(), guarded(|| book.finish(&page)).map_err(no_workbook)?));
        }
        Ok(files)
    }

    fn page(&self, digest: &Digest, findings: &Findings, featured: &Featured, which: Option<String>) -> Page {
        let Self { scenario, layout, style, .. } = *self;
        let mut leading = leading_results(&scenario.sheet, layout, digest);
        let objective = scenario.study.optimize.as_ref().map(|optimize| optimize.objective);
        leading.sort_by_key(|&result| {
            Some(result) != objective && case::key(&layout.results[result].path) != "range"
        });
        let answer = Answer {
            sheet: &scenario.sheet,
            layout,
            style,
            digest,
            findings,
            leading: &leading,
            is_sweep: self.sweep.is_some(),
        };
        let mut charts: Vec<Block> =
            findings.plots.iter().filter_map(|plot| findings::figure(plot, style)).take(MOST_PLOTS).collect();
        if let Some(sweep) = self.sweep.as_ref().filter(|_| charts.is_empty()) {
            charts = sweep.figures(&leading, layout, style);
        }
        charts.extend(answer.details());
        let which = || which.clone().map(Block::Text).into_iter();
        let parts = [
            ("Answer", answer.answer()),
            ("Warnings", answer.warnings()),
            ("Study", charts),
            ("Flowsheet", which().chain(featured.diagram()).chain(featured.charts()).collect()),
            ("Streams", featured.stream_tables()),
            ("Units", featured.unit_tables()),
            ("Gas", featured.gas_tables(&self.swept_gases())),
            ("Inputs", which().chain(featured.input_table()).collect()),
            ("Models", featured.method_tables()),
            ("Scenario", basis::source(scenario)),
        ];
        let (file, cases) = (basis::file_name(scenario), scenario.study.cases());
        let units = if style.units == UnitSystem::Us { "US" } else { "metric" };
        Page {
            title: brief(scenario.title().unwrap_or(&file)),
            lede: format!(
                "{file} · {} · {units} units · gasworks {}",
                counted(cases, "case"),
                env!("CARGO_PKG_VERSION")
            ),
            caution: self.shortfall(),
            parts: parts
                .into_iter()
                .filter(|it| !it.1.is_empty())
                .map(|(heading, blocks)| Part { heading, blocks })
                .collect(),
        }
    }

    /// The case to describe in full, and a sentence that says which it is if there are others.
    fn featured(&self, findings: &Findings) -> (Featured<'a>, Option<String>) {
        let (study, sheet) = (&self.scenario.study, &self.scenario.sheet);
        let mut solver = Solver::new(sheet);
        let first = self.first_solved.as_ref().filter(|_| self.sweep.is_some() && findings.focus.is_none());
        study.sweep.apply(first.map_or(0, |first| first.0), &mut solver);
        if let (Some((_, cells, _)), Some(optimize)) = (first, &study.optimize) {
            // What an optimisation chose ends the inputs of its case.
            let chosen = self.layout.inputs.iter().zip(cells).rev().zip(optimize.vary.iter().rev());
            for ((column, cell), variable) in chosen {
                if let (Measure::Quantity(dimension), &Cell::Number(number)) = (column.measure, cell) {
                    solver.set(variable.slot, &Value::Quantity(Quantity::new(number, dimension)));
                }
            }
        }
        findings.focus.iter().flat_map(|focus| &focus.1).for_each(|(slot, value)| solver.set(*slot, value));
        // Where a search found nothing, no point may pass for its answer.
        let has_answer = study.optimize.is_none() || self.first_solved.is_some();
        let record = solver.solve_in_full().ok().filter(|_| has_answer);

        let is_studied = |&slot: &usize| {
            let is_solved_for = sheet.specs.iter().any(|spec| spec.vary == slot);
            sheet.inputs.varied[slot] && !is_solved_for && solver.values()[slot] != Value::Unset
        };
        let setting =
            |slot| self.style.setting(&sheet.input_column(slot, &solver.values()[slot]), &solver.cell(slot));
        let settings: Vec<String> = (0..solver.values().len()).filter(is_studied).map(setting).collect();
        let name = match &findings.focus {
            _ if record.is_none() => "one without a solution",
            Some((name, _)) => name,
            None if study.survey.is_some() => "one point of the study",
            None if study.optimize.is_some() => "the first optimum",
            None => "the first that runs",
        };
        let settings =
            if settings.is_empty() { String::new() } else { format!(" ({})", settings.join(", ")) };
        let which = (!study.is_single()).then(|| brief(&format!("The case shown: {name}{settings}.")));
        (Featured { solver, record, style: self.style }, which)
    }

    /// The gases that the sweep lists.
    fn swept_gases(&self) -> Vec<Arc<GasAnalysis>> {
        let axes =
            self.scenario.study.sweep.axes.iter().filter(|axis| !matches!(axis.steps, Steps::Range { .. }));
        let values = axes.flat_map(|axis| {
            (0..axis.len()).flat_map(move |step| (0..axis.slots.len()).map(move |nth| axis.value(step, nth)))
        });
        values.filter_map(|value| if let Value::Gas(gas) = value { Some(gas) } else { None }).collect()
    }
}

fn no_workbook(error: XlsxError) -> Problem {
    Problem::new(format!("cannot make {WORKBOOK}: {error}"))
        .help("make room in the temporary folder, or leave out --xlsx")
}
