//! From TOML and tables to a checked flowsheet and its study.

#[cfg(test)]
mod balances;
mod error;
mod files;
mod gases;
mod goals;
mod node;
mod overrides;
mod reader;
mod results;
mod sections;
mod studies;
mod values;
mod vocabulary;

use std::fmt;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use error::ScenarioError;
pub(crate) use error::Source;
pub use results::{Case, Results, Summary};
#[cfg(feature = "cli")]
pub(crate) use {goals::SPEC, reader::FORMAT, studies::STUDIES, vocabulary::Vocabulary};

use crate::flowsheet::{Flowsheet, Solver};
use crate::import::{DiskFiles, read_text};
use crate::outcome::Problem;
use crate::study::{Block, Sink, Study};
use node::Node;

/// A plant and the study to make of it, read and checked.
///
/// ```
/// let scenario: gasworks::Scenario = r#"
///     gas = "kangan"
///     inlet = { pressure = "6.8 MPa", temperature = "15 degC", flow = "1 kg/s" }
///     unit = [{ name = "regulator", type = "valve", outlet_pressure = "1.7 MPa" }]
/// "#.parse()?;
///
/// let results = scenario.run();
/// let case = &results.cases()[0];
/// let outlet = case.number("regulator.outlet_temperature")?.unwrap();
/// assert!((outlet - 261.514).abs() < 1e-3);
/// assert!(case.warnings().iter().any(|warning| warning.code() == "hydrate"));
/// # Ok::<(), gasworks::ScenarioError>(())
/// ```
pub struct Scenario {
    title: Option<String>,
    pub(crate) sheet: Flowsheet,
    pub(crate) study: Study,
    /// The currency that its prices name.
    pub(crate) currency: Option<String>,
    /// The tables that it reads.
    pub(crate) files: Vec<PathBuf>,
    /// Its text, then each setting.
    pub(crate) sources: Vec<Source>,
    folder: PathBuf,
}

impl Scenario {
    /// Reads a scenario file. The files that it names are relative to it.
    ///
    /// # Errors
    /// If it or one of those files cannot be read, or holds something wrong.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        Self::open_with(path.as_ref(), &[])
    }

    /// As [`Self::open`], with settings of the form `PATH=VALUE`.
    pub(crate) fn open_with(path: &Path, settings: &[String]) -> Result<Self, ScenarioError> {
        let text = read_text(&DiskFiles, path).map_err(|error| {
            Problem::new(format!("{}: {}", error.path.display(), error.message)).help(error.help)
        })?;
        let file = Source { name: path.to_string_lossy().into(), text: text.into() };
        let settings =
            settings.iter().map(|setting| Source { name: "--set".into(), text: setting.as_str().into() });
        Self::read([file].into_iter().chain(settings).collect(), path.parent().unwrap_or(Path::new("")))
    }

    /// The same scenario with the input at `path` changed, as `--set` does: `with("inlet.pressure", "5 MPa")`.
    /// An empty value removes the key. It reads the scenario and its files again, so for many values use a sweep.
    ///
    /// # Errors
    /// If the scenario is wrong with that change.
    pub fn with(&self, path: &str, value: &str) -> Result<Self, ScenarioError> {
        let setting = Source { name: "setting".into(), text: format!("{path}={value}").into() };
        Self::read(self.sources.iter().cloned().chain([setting]).collect(), &self.folder)
    }

    fn read(sources: Vec<Source>, folder: &Path) -> Result<Self, ScenarioError> {
        let read = || {
            let (mut root, mut fractions) = (Node::document(&sources[0].text)?, Vec::new());
            for (index, setting) in sources.iter().enumerate().skip(1) {
                overrides::apply(&mut root, &mut fractions, &setting.text, index)?;
            }
            reader::read(&root, &fractions, &DiskFiles, folder)
        };
        let reader::Reading { title, sheet, study, currency, files } =
            read().map_err(|problem| ScenarioError::new(problem, &sources))?;
        Ok(Self { title, sheet, study, currency, files, sources, folder: folder.to_owned() })
    }

    /// Its `title`, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// How many cases a run gives.
    pub fn case_count(&self) -> u64 {
        self.study.cases()
    }

    /// Solves every case, on rayon's current thread pool, and keeps them all. A case without a solution carries
    /// its [error](Case::error).
    pub fn run(&self) -> Results {
        let mut cases = Vec::new();
        let summary = self.run_with(|case| cases.push(case));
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
    pub fn run_until(&self, mut accept: impl FnMut(Case) -> ControlFlow<()> + Send) -> Summary {
        let layout = Arc::new(self.study.layout(&self.sheet));
        let mut accept = |block: &mut Block| {
            for mut row in block.cases.drain(..) {
                let error = row.error.take().map(|problem| self.explain(problem));
                accept(Case { layout: layout.clone(), row, error })?;
            }
            ControlFlow::Continue(())
        };
        let interrupt = AtomicBool::new(false);
        let sink = Sink {
            render: &|_| {},
            accept: &mut accept,
            interrupt: &interrupt,
            tried: &|| {},
            words_every_warning: true,
        };
        let findings = self.study.run(&self.sheet, sink);
        Summary { figures: findings.summary, warnings: findings.warnings, is_complete: findings.complete }
    }

    /// Solves the scenario as it is written, and refuses input that only solving shows to be wrong.
    pub(crate) fn refuse_if_wrong(&self) -> Result<(), ScenarioError> {
        match Solver::new(&self.sheet).solve() {
            Err(problem) if !problem.is_unsolved() => Err(self.explain(problem)),
            _ => Ok(()),
        }
    }

    /// `problem` with the text that it points at.
    pub(crate) fn explain(&self, problem: Problem) -> ScenarioError {
        ScenarioError::new(problem, &self.sources)
    }
}

impl FromStr for Scenario {
    type Err = ScenarioError;

    /// Reads the text of a scenario. The files that it names are relative to the working directory.
    fn from_str(text: &str) -> Result<Self, ScenarioError> {
        Self::read(vec![Source { name: "scenario".into(), text: text.into() }], Path::new(""))
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Scenario");
        fields.field("title", &self.title).field("cases", &self.case_count()).finish_non_exhaustive()
    }
}
