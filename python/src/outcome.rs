//! What a run of a scenario or an analysis has found.

use std::collections::HashMap;
use std::path::PathBuf;

use gasworks::{ColumnValues, ReportOptions, Request, RunOptions, write_results};
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::errors::{
    WarningParts, from_json, guarded, internal_error, raised, raised_as, reason, to_json, warning_parts,
};
use crate::files::FileCache;
use crate::gas::PreparedGas;
use crate::threads::watched;

/// Answers a `Request` that is written as JSON, for these gases.
#[pyfunction]
pub fn analyse(
    py: Python<'_>,
    request: &str,
    gases: Vec<Py<PreparedGas>>,
    files: FileCache,
) -> PyResult<Outcome> {
    let mut request: Request = from_json(request)?;
    let options = match &mut request {
        Request::Envelope(request) => &mut request.gases,
        Request::Compare(request) => &mut request.gases,
        Request::Fit(request) => &mut request.gases,
        _ => return Err(internal_error("this request takes no prepared gas")),
    };
    gases.iter().for_each(|gas| options.add(&gas.get().0));
    let outcome =
        watched(py, 0, None, |watch| gasworks::analyse(&request, &files, &RunOptions::default(), watch))?;
    Ok(Outcome { outcome: outcome.map_err(raised)? })
}

/// A curve of a history: its name, its unit and its values.
type Curve<'py> = (String, &'static str, Bound<'py, PyArray1<f64>>);

/// Each `options` is a `ReportOptions` as JSON.
#[pyclass(frozen, module = "gasworks._gasworks")]
pub struct Outcome {
    pub outcome: gasworks::Outcome,
}

#[pymethods]
impl Outcome {
    #[getter]
    fn case_count(&self) -> u64 {
        self.outcome.case_count()
    }

    #[getter]
    fn failed_count(&self) -> u64 {
        self.outcome.failed_count()
    }

    /// Raises the error of the first case that has no solution, if there is one.
    fn raise_failure(&self) -> PyResult<()> {
        guarded(|| self.outcome.failures().next().map_or(Ok(()), |error| Err(raised(error))))
    }

    /// Raises the error that says what might be meant by `path`, if there is no such column.
    fn check_path(&self, path: &str) -> PyResult<()> {
        guarded(|| self.outcome.numbers(path).map(drop).map_err(raised))
    }

    fn beside_cases(&self) -> PyResult<String> {
        guarded(|| to_json(&self.outcome.beside_cases()))
    }

    /// An array of numbers, or a list of flags or texts.
    fn column(&self, py: Python<'_>, is_input: bool, position: usize) -> PyResult<Py<PyAny>> {
        let read = if is_input { gasworks::Outcome::input_column } else { gasworks::Outcome::result_column };
        match guarded(|| read(&self.outcome, position).ok_or_else(|| PyIndexError::new_err(position)))? {
            ColumnValues::Numbers(numbers) => PyArray1::from_vec(py, numbers).into_py_any(py),
            ColumnValues::Flags(flags) => flags.into_py_any(py),
            ColumnValues::Texts(texts) => {
                texts.iter().map(Option::as_deref).collect::<Vec<_>>().into_py_any(py)
            }
            _ => Err(internal_error("a column is of an unknown kind")),
        }
    }

    /// Why each case has no solution.
    fn errors(&self) -> Vec<Option<String>> {
        self.outcome.cases().iter().map(|case| case.error().map(reason)).collect()
    }

    /// The warnings of each case as `cases.csv` lists them. Cases with the same list share one string.
    fn warning_codes<'py>(&self, py: Python<'py>) -> Vec<Bound<'py, PyString>> {
        let mut known = HashMap::new();
        let codes = |case: &gasworks::Case| {
            let codes: Vec<_> =
                case.warnings().iter().map(|doubt| [doubt.code(), doubt.at()].join(" at ")).collect();
            known.entry(codes.join("; ")).or_insert_with_key(|text| PyString::new(py, text)).clone()
        };
        self.outcome.cases().iter().map(codes).collect()
    }

    fn warnings_of(&self, case: usize) -> PyResult<Vec<WarningParts>> {
        let case = self.outcome.cases().get(case).ok_or_else(|| PyIndexError::new_err(case))?;
        Ok(case.warnings().iter().map(|warning| warning_parts(warning, 1)).collect())
    }

    /// The name of each unit that has a history, with its curves. The first is the time.
    fn histories<'py>(&self, py: Python<'py>) -> Vec<(String, Vec<Curve<'py>>)> {
        let curves = |history: &gasworks::History| {
            let curves = history
                .curves
                .iter()
                .map(|(name, dimension, values)| (name.as_str(), dimension.si(), values));
            let curves = [("time", "s", &history.time)].into_iter().chain(curves);
            curves.map(|(name, unit, values)| (name.into(), unit, PyArray1::from_slice(py, values))).collect()
        };
        self.outcome.histories().iter().map(|history| (history.unit.clone(), curves(history))).collect()
    }

    fn summary_text(&self) -> PyResult<String> {
        guarded(|| Ok(self.outcome.summary_text(&ReportOptions::default())))
    }

    fn report<'py>(&self, py: Python<'py>, options: &str) -> PyResult<Vec<(String, Bound<'py, PyBytes>)>> {
        let options: ReportOptions = from_json(options)?;
        let files = watched(py, 1, None, |_| self.outcome.report(&options))?.map_err(raised)?;
        Ok(files.into_iter().map(|file| (file.name, PyBytes::new(py, &file.bytes))).collect())
    }

    fn write(
        &self,
        py: Python<'_>,
        folder: PathBuf,
        options: &str,
        has_workbook: bool,
        inputs: Vec<PathBuf>,
    ) -> PyResult<Vec<String>> {
        let options: ReportOptions = from_json(options)?;
        let written =
            watched(py, 1, None, |_| write_results(&self.outcome, &folder, &options, has_workbook, &inputs))?;
        written.map_err(|error| raised_as("OutputError", *error))
    }
}
