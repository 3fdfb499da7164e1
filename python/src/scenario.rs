//! A scenario that has been read.

use std::path::PathBuf;

use gasworks::{Example, InputValue, RunKind, RunOptions, Scenario};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::errors::{guarded, raised, to_json};
use crate::files::FileCache;
use crate::gas::NumberOrText;
use crate::outcome::Outcome;
use crate::threads::watched;

/// The name and the title of an example, and the name and the text of each of its files.
type ExampleParts = (&'static str, String, Vec<(&'static str, &'static str)>);

/// Every example, or the one called `name`.
#[pyfunction]
#[pyo3(signature = (name = None))]
pub fn examples(name: Option<&str>) -> PyResult<Vec<ExampleParts>> {
    let parts = |example: Example| (example.name(), example.title(), example.files().collect());
    guarded(|| match name {
        Some(name) => Ok(vec![parts(Example::named(name).map_err(raised)?)]),
        None => Ok(Example::all().map(parts).collect()),
    })
}

/// The values of one input in the cases.
#[derive(FromPyObject)]
enum CaseValues<'py> {
    Numbers(PyReadonlyArray1<'py, f64>),
    Mixed(Vec<NumberOrText>),
}

#[pyclass(frozen, module = "gasworks._gasworks")]
pub struct ScenarioCore {
    scenario: Scenario,
}

#[pymethods]
impl ScenarioCore {
    /// Reads the file at `path`, or else `text`, whose numbers are SI, as are those of the `settings`.
    #[new]
    fn new(
        py: Python<'_>,
        path: Option<PathBuf>,
        text: &str,
        settings: Vec<String>,
        files: FileCache,
    ) -> PyResult<Self> {
        let read = |_: &_| match &path {
            Some(path) => Scenario::load_with_si_settings(path, &settings, files.clone()),
            None => Scenario::from_si_text(text, &settings, files.clone()),
        };
        Ok(Self { scenario: watched(py, 1, None, read)?.map_err(raised)? })
    }

    fn with_cases(&self, py: Python<'_>, columns: Vec<(String, CaseValues<'_>)>) -> PyResult<Self> {
        let values = |values| -> Vec<InputValue> {
            match values {
                CaseValues::Numbers(numbers) => {
                    numbers.as_array().iter().map(|&number| number.into()).collect()
                }
                CaseValues::Mixed(mixed) => mixed.into_iter().map(Into::into).collect(),
            }
        };
        let columns: Vec<_> = columns.into_iter().map(|(path, column)| (path, values(column))).collect();
        let scenario = watched(py, 1, None, |_| self.scenario.with_cases(columns))?.map_err(raised)?;
        Ok(Self { scenario })
    }

    #[getter]
    fn title(&self) -> Option<&str> {
        self.scenario.title()
    }

    #[getter]
    fn case_count(&self) -> u64 {
        self.scenario.case_count()
    }

    /// Whether it is solved once, as it is written.
    #[getter]
    fn is_single(&self) -> bool {
        self.scenario.plan().kind() == RunKind::Single
    }

    /// Its `Overview` as JSON.
    fn overview(&self) -> PyResult<String> {
        guarded(|| to_json(&self.scenario.overview()))
    }

    fn run(
        &self,
        py: Python<'_>,
        detail: bool,
        threads: usize,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Outcome> {
        let mut options = RunOptions::default();
        options.detail = detail;
        let outcome =
            watched(py, threads, progress.as_ref(), |watch| self.scenario.execute(&options, watch))?;
        Ok(Outcome { outcome: outcome.map_err(raised)? })
    }
}
