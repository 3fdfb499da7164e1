//! An [`Outcome`] in, named bytes out: text, CSV, JSON, HTML, charts and a workbook. Nothing here solves a case
//! or reads a file.

mod analysis;
mod charts;
mod csv;
mod diagram;
mod documents;
mod history;
mod json;
mod language;
mod phase_chart;
mod shown_table;
mod terminal;

pub use csv::CsvWriter;
pub use documents::WorkbookWriter;
pub use json::JsonWriter;
pub use language::{reference, schema};
use serde::Deserialize;
pub use terminal::wrap_for_terminal;

use crate::outcome::{Detail, Outcome, Plan, ScenarioError, Wording};
use crate::quantity::UnitSystem;
use csv::CsvDialect;
use terminal::Terminal;

/// How results are written for people and for spreadsheets. JSON is always SI.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The units of everything. By default people get those that the scenario is typed in, and tables metric ones.
    pub units: Option<UnitSystem>,
    /// Write CSV with decimal commas, and with semicolons between the cells.
    pub decimal_comma: bool,
    /// How a message spells an option: see [`Wording::spell_option`].
    #[serde(skip)]
    pub spell_option: fn(&str, Option<&str>) -> String,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self { units: None, decimal_comma: false, spell_option: Wording::default().spell_option }
    }
}

impl ReportOptions {
    /// How the messages and the numbers of a run with this `plan` are put for people.
    pub fn wording(&self, plan: &Plan) -> Wording {
        Wording { units: plan.units.in_system(self.units), spell_option: self.spell_option }
    }

    /// The units of a table that programs read.
    fn table_wording(&self, plan: &Plan) -> Wording {
        Wording { units: plan.table_units.in_system(self.units), spell_option: self.spell_option }
    }

    fn dialect(&self, plan: &Plan) -> CsvDialect {
        CsvDialect { wording: self.table_wording(plan), decimal_comma: self.decimal_comma }
    }
}

/// One file of a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReportFile {
    /// Such as `report.html`. It has no folder, and any file system can hold it.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl ReportFile {
    fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

impl Outcome {
    /// The files that a reader is handed beside the cases. For a scenario they are the study's tables,
    /// `report.html`, its charts and the histories; for an analysis, its charts or formulas.
    ///
    /// ```
    /// use gasworks::{MemoryFiles, ReportOptions, RunOptions, Scenario};
    ///
    /// let files = MemoryFiles::new().with("lab.csv", "methane,ethane\n95,5").with("gate.toml", r#"
    ///     gas = { file = "lab.csv" }
    ///     inlet = { pressure = "70 bar", temperature = "15 degC", flow = "1 kg/s" }
    ///     unit = [{ type = "valve", outlet_pressure = "20 bar" }]"#);
    /// let outcome = Scenario::load("gate.toml", &[], files)?.execute(&RunOptions::default(), &())?;
    /// let report = outcome.report(&ReportOptions::default())?;
    /// assert!(report.iter().any(|file| file.name == "report.html"));
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// If the page cannot be put together.
    pub fn report(&self, options: &ReportOptions) -> Result<Vec<ReportFile>, ScenarioError> {
        let (wording, dialect) = (options.wording(&self.plan), options.dialect(&self.plan));
        let plant = match &self.detail {
            Detail::Analysis(detail) => return Ok(analysis::files(detail, &wording)),
            Detail::Plant(plant) => plant,
        };
        let tables = self
            .all_tables()
            .into_iter()
            .map(|table| ReportFile::new(format!("{}.csv", table.name), dialect.result_table(&table)));
        let page = documents::page_and_charts(self, plant, &wording)?;
        Ok(tables.chain(page).chain(history::files(self.histories(), &dialect)).collect())
    }

    /// One HTML page that holds its own charts: a scenario's `report.html`, or the answer of an analysis. Each
    /// headline figure has its path in the attribute `data-path`, and its value in SI in `data-value`.
    ///
    /// ```
    /// use gasworks::{ReportOptions, RunOptions, Scenario};
    ///
    /// let outcome = Scenario::example("city-gate")?.execute(&RunOptions::default(), &())?;
    /// let power = outcome.numbers("turbine.power")?[0];
    /// let page = outcome.html(&ReportOptions::default())?;
    /// assert!(page.contains(&format!(r#"data-path="turbine.power" data-value="{power}""#)));
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// If the page cannot be put together.
    pub fn html(&self, options: &ReportOptions) -> Result<String, ScenarioError> {
        Ok(documents::page_alone(self, &options.wording(&self.plan))?)
    }

    /// A summary for a terminal, within 100 columns: first what was asked, and last what to doubt.
    pub fn summary_text(&self, options: &ReportOptions) -> String {
        let terminal = Terminal { wording: &options.wording(&self.plan) };
        let mut parts = match &self.detail {
            Detail::Plant(plant) => terminal.plant_summary(self, plant),
            Detail::Analysis(detail) => analysis::summary(self, detail, terminal),
        };
        parts.push(terminal.warnings(self));
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    /// The end of [`Self::summary_text`] alone: each kind of warning once, with the number of cases that have it.
    pub fn warnings_text(&self, options: &ReportOptions) -> String {
        Terminal { wording: &options.wording(&self.plan) }.warnings(self)
    }

    /// `cases.csv`, with the cases that were kept. A [`CsvWriter`] writes it while they stream past.
    pub fn cases_csv(&self, options: &ReportOptions) -> ReportFile {
        let writer = CsvWriter::new(&self.plan, options);
        let mut text = writer.header();
        writer.append_rows(self.cases.iter().map(|case| &case.row), &mut text);
        ReportFile::new(CsvWriter::FILE_NAME, text)
    }

    /// The JSON that the program prints, with the cases that were kept. A [`JsonWriter`] writes it while they stream past.
    pub fn json(&self) -> Vec<u8> {
        let writer = JsonWriter::new(&self.plan);
        let mut text = writer.head();
        writer.append_rows(0, self.cases.iter().map(|case| &case.row), &mut text);
        text.extend(writer.tail(self));
        text
    }

    /// `results.xlsx`, with the cases that were kept. A [`WorkbookWriter`] takes them while they stream past.
    ///
    /// # Errors
    /// If the workbook cannot be put together.
    pub fn workbook(&self, options: &ReportOptions) -> Result<ReportFile, ScenarioError> {
        let mut writer = WorkbookWriter::new(&self.plan, options)?;
        writer.add_rows(self.cases.iter().map(|case| &case.row))?;
        writer.finish(self)
    }
}
