//! A case and a summary as a caller of the library reads them: by path.

use std::sync::Arc;

use super::{CaseRow, Cell, Column, Figure, Layout, Measure, Problem, ScenarioError, Warning};
use crate::text::suggest_path;

/// The cases of a run, in order, and the summary of its study.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) cases: Vec<Case>,
    pub(crate) summary: Summary,
}

impl Results {
    /// Every case. A scenario without a study has one.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// What the study found over all its cases.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }
}

/// The figures of a study, such as `preheater.duty.total` for a series. A sweep has none.
#[derive(Clone, Debug)]
pub struct Summary {
    pub(crate) figures: Vec<Figure>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) is_complete: bool,
}

impl Summary {
    /// Whether the figures are of every case. They are not if the run was stopped before its last cases.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Doubts about the study as a whole, such as the rows of a series that could not be read.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The paths of the figures.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.figures.iter().map(|figure| figure.path.as_str())
    }

    /// One figure in SI; `None` if it does not exist.
    ///
    /// # Errors
    /// If the study has no figure at `path`.
    pub fn number(&self, path: &str) -> Result<Option<f64>, ScenarioError> {
        let figure = self
            .figures
            .iter()
            .find(|figure| figure.path == path)
            .ok_or_else(|| unknown_path(path, self.paths()))?;
        Ok(Some(figure.value).filter(|value| !value.is_nan()))
    }
}

pub(super) fn unknown_path<'a>(path: &str, known: impl Iterator<Item = &'a str>) -> ScenarioError {
    Problem::new(format!("there is nothing at `{path}`"))
        .help(suggest_path(path, known.map(str::to_owned)))
        .into()
}

/// One solution of the flowsheet: what the study varied, the results and the warnings.
///
/// Numbers are in the units of the JSON output: coherent SI, per kilogram, but for a valve's `kv` and `cv`.
/// [`unit`](Self::unit) tells each.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) layout: Arc<Layout>,
    pub(crate) row: CaseRow,
    pub(crate) error: Option<ScenarioError>,
}

impl Case {
    /// The paths of the inputs that the study varied.
    pub fn input_paths(&self) -> impl Iterator<Item = &str> {
        self.layout.inputs.iter().map(|column| column.path.as_str())
    }

    /// The paths of the results.
    pub fn result_paths(&self) -> impl Iterator<Item = &str> {
        self.layout.results.iter().map(|column| column.path.as_str())
    }

    /// The result at `path`, or else the varied input. `None` is a result that does not exist, such as the
    /// dew point above the cricondenbar.
    ///
    /// # Errors
    /// If there is no number at `path`, or it is a result and the case has no solution.
    pub fn number(&self, path: &str) -> Result<Option<f64>, ScenarioError> {
        match self.find(path)? {
            (Column { measure: Measure::Quantity(_), .. }, Cell::Number(number)) => {
                Ok(Some(number).filter(|number| !number.is_nan()))
            }
            _ => Err(Problem::new(format!("`{path}` is not a number")).help("read it with `text`").into()),
        }
    }

    /// A result or a varied input that is a name, such as `gas`, or `true` or `false`.
    ///
    /// # Errors
    /// If there is no text at `path`, or it is a result and the case has no solution.
    pub fn text(&self, path: &str) -> Result<Option<String>, ScenarioError> {
        match self.find(path)? {
            (_, Cell::Text(text)) => Ok(Some(text.to_string())),
            (Column { measure: Measure::Quantity(_), .. }, _) => {
                Err(Problem::new(format!("`{path}` is a number")).help("read it with `number`").into())
            }
            (column, Cell::Number(number)) => Ok(column.measure.word(number).map(str::to_owned)),
        }
    }

    /// The unit of the number at `path`: `"W"`, or `"1"` for a plain number.
    pub fn unit(&self, path: &str) -> Option<&'static str> {
        match self
            .layout
            .results
            .iter()
            .chain(&self.layout.inputs)
            .find(|column| column.path == path)?
            .measure
        {
            Measure::Quantity(dimension) => Some(dimension.si()),
            _ => None,
        }
    }

    /// Doubts about the results, and hazards in them.
    pub fn warnings(&self) -> &[Warning] {
        &self.row.warnings
    }

    /// Why it has no solution, if it has none.
    pub fn error(&self) -> Option<&ScenarioError> {
        self.error.as_ref()
    }

    fn find(&self, path: &str) -> Result<(&Column, Cell), ScenarioError> {
        let position = |columns: &[Column]| columns.iter().position(|column| column.path == path);
        match (position(&self.layout.results), position(&self.layout.inputs), &self.error) {
            (Some(result), _, None) => {
                Ok((&self.layout.results[result], Cell::Number(self.row.results[result])))
            }
            (_, Some(input), _) => Ok((&self.layout.inputs[input], self.row.inputs[input].clone())),
            (Some(_), None, Some(error)) => Err(error.clone()),
            (None, None, _) => Err(unknown_path(path, self.result_paths().chain(self.input_paths()))),
        }
    }
}
