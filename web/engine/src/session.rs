//! The user's files, and the last outcome, from which the downloads are made.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use gasworks::{
    CaseBlock, MemoryFiles, Observer, Outcome, Plan, PropsRequest, ReportOptions, Request, RunKind,
    RunOptions, Scenario, analyse,
};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::failure::Failure;

/// A browser gives a module 4 GB at most, and often much less. Every case is kept, for the downloads.
const MOST_CASES: u64 = 250_000;
const MOST_NUMBERS: u64 = 25_000_000;
/// A workbook takes about a hundred bytes for each cell while it is put together.
const MOST_WORKBOOK_CELLS: u64 = 3_000_000;

#[wasm_bindgen]
extern "C" {
    /// Tells the page how many cases are done. A total of zero means that the number is not known beforehand.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(done: f64, total: f64);
}

/// What the engine remembers between the calls of one page.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    files: MemoryFiles,
    outcome: Option<Outcome>,
}

#[wasm_bindgen]
impl Session {
    /// A session with no files.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file that a scenario or a request may name.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: &str, content: Vec<u8>) {
        self.files = std::mem::take(&mut self.files).with(name, content);
    }

    /// Forgets every file.
    #[wasm_bindgen(js_name = clearFiles)]
    pub fn clear_files(&mut self) {
        self.files = MemoryFiles::new();
    }

    /// Solves the scenario `text`, whose file is called `name`. It gives the report, and the reason why the first
    /// case without a solution has none.
    ///
    /// # Errors
    /// If the scenario is wrong, or too large for a browser.
    pub fn run(&mut self, name: &str, text: &str, options: &str) -> Result<String, Failure> {
        self.outcome = None;
        let options: ReportOptions = serde_json::from_str(options)?;
        let scenario = Scenario::load(name, &[], self.files.clone().with(name, text))
            .map_err(|error| Failure::of(&error, &options.wording(&Plan::default()), text))?;
        let plan = scenario.plan();
        if plan.case_count() > MOST_CASES || cell_count(&plan) > MOST_NUMBERS {
            let message =
                format!("this study has {} cases, which is too large for a browser", plan.case_count());
            return Err(too_large(message, name));
        }
        let explain = |error| Failure::of(&error, &options.wording(&plan), text);
        let total = if plan.kind() == RunKind::Search { 0 } else { plan.case_count() };
        let progress = Progress { done: AtomicU64::new(0), total };
        let outcome = scenario.execute(&RunOptions::default(), &progress).map_err(explain)?;
        let unsolved = outcome.failures().next().filter(|_| outcome.failed_count() == outcome.case_count());
        let answer = json!({
            "html": outcome.html(&options)?,
            "unsolved": unsolved.map(explain),
            "tables": outcome.tables().iter().map(|table| &table.name).collect::<Vec<_>>(),
        });
        self.outcome = Some(outcome);
        Ok(answer.to_string())
    }

    /// Answers a request for the properties or the envelope of a gas, as an HTML page.
    ///
    /// # Errors
    /// If the request is wrong, or has no answer.
    pub fn analyse(&self, request: &str, options: &str) -> Result<String, Failure> {
        let options: ReportOptions = serde_json::from_str(options)?;
        let explain = |error| Failure::of(&error, &options.wording(&Plan::default()), "");
        let outcome = analyse(&serde_json::from_str(request)?, &self.files, &RunOptions::default(), &())
            .map_err(explain)?;
        match outcome.failures().next() {
            Some(error) => Err(explain(error)),
            None => Ok(outcome.html(&options)?),
        }
    }

    /// The names of the gases that `gases`, the JSON of a [`GasOptions`](gasworks::GasOptions), finds. The list is
    /// empty if there is just one.
    ///
    /// # Errors
    /// If it finds none.
    #[wasm_bindgen(js_name = gasNames)]
    pub fn gas_names(&self, gases: &str) -> Result<Vec<String>, Failure> {
        let mut request = PropsRequest::default();
        request.gases = serde_json::from_str(gases)?;
        request.state.temperature = Some("15 degC".into());
        request.state.pressure = Some("1 atm".into());
        request.only = vec!["molar_mass".to_owned()];
        let outcome = analyse(&Request::Props(request.into()), &self.files, &RunOptions::default(), &())?;
        Ok(outcome.texts("gas").unwrap_or_default().into_iter().flatten().collect())
    }

    /// The headers of the columns of a table.
    ///
    /// # Errors
    /// If the file holds no table.
    #[wasm_bindgen(js_name = columnHeaders)]
    pub fn column_headers(&self, file: &str, sheet: Option<String>) -> Result<Vec<String>, Failure> {
        Ok(gasworks::column_headers(&self.files, file, sheet.as_deref())?)
    }

    /// A file of the last run: `cases.csv`, `results.xlsx`, `results.json`, or any file of its report.
    ///
    /// # Errors
    /// If there has been no run, or the file cannot be made.
    pub fn download(&self, file: &str, options: &str) -> Result<Vec<u8>, Failure> {
        let options: ReportOptions = serde_json::from_str(options)?;
        let outcome = self.outcome.as_ref().ok_or_else(|| Failure::plain("there are no results yet"))?;
        match file {
            "cases.csv" => Ok(outcome.cases_csv(&options).bytes),
            "results.xlsx" | "results.json" if cell_count(outcome.plan()) > MOST_WORKBOOK_CELLS => Err(
                too_large(format!("{file} would be too large for a browser, but cases.csv is not"), "FILE"),
            ),
            "results.xlsx" => Ok(outcome.workbook(&options)?.bytes),
            "report.html" => Ok(outcome.html(&options)?.into_bytes()),
            "results.json" => Ok(outcome.json()),
            _ => {
                let found = outcome.report(&options)?.into_iter().find(|made| made.name == file);
                found
                    .map(|made| made.bytes)
                    .ok_or_else(|| Failure::plain(format!("the report has no {file}")))
            }
        }
    }
}

fn cell_count(plan: &Plan) -> u64 {
    plan.case_count().saturating_mul(plan.input_paths().chain(plan.result_paths()).count() as u64)
}

fn too_large(message: String, scenario: &str) -> Failure {
    Failure::plain(message).with_help(format!(
        "download the scenario, and run it with the gasworks program: `gasworks run {scenario}`"
    ))
}

/// Counts the cases, or the points that an optimisation tries.
struct Progress {
    done: AtomicU64,
    /// Zero for an optimisation.
    total: u64,
}

impl Progress {
    fn advance(&self, count: u64) {
        report_progress((self.done.fetch_add(count, Ordering::Relaxed) + count) as f64, self.total as f64);
    }
}

impl Observer for Progress {
    fn accept(&self, block: &mut CaseBlock, _: &[Vec<u8>]) -> ControlFlow<()> {
        self.advance(block.case_count() as u64);
        ControlFlow::Continue(())
    }

    fn evaluated(&self) {
        self.advance(u64::from(self.total == 0));
    }
}
