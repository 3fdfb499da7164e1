//! From TOML and tables to a checked flowsheet and its study, and from those to an outcome.

#[cfg(test)]
mod balances;
mod design;
mod examples;
mod execute;
mod featured;
mod files;
mod gases;
mod goals;
mod hourly;
mod input;
mod leading;
mod node;
mod overrides;
mod overview;
mod reader;
mod sections;
mod studies;
mod typed_units;
mod values;
mod vocabulary;

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

pub use examples::Example;
pub use overview::{Overview, UnitOverview};
pub(crate) use {design::NOTE_TABLES, goals::SPEC, studies::STUDIES, vocabulary::Vocabulary};

use crate::equipment::Value;
use crate::flowsheet::Flowsheet;
use crate::import::{DiskFiles, Files};
use crate::outcome::{FileReading, InputValue, Message, Problem, ScenarioError};
use crate::study::Study;
use input::{CaseColumn, ScenarioInput, ValueForm};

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
#[derive(Clone)]
pub struct Scenario {
    title: Option<String>,
    sheet: Flowsheet,
    study: Arc<Study>,
    note: Arc<design::NoteSettings>,
    units: Arc<typed_units::ResultUnits>,
    /// The currency that its prices name.
    currency: Option<String>,
    /// Its own file, and the tables that it names.
    files_read: Vec<PathBuf>,
    /// How each of those tables was read.
    readings: Vec<FileReading>,
    /// What it was read from.
    input: ScenarioInput,
}

impl Scenario {
    /// Reads a scenario file from the disk. The files that it names are relative to it.
    ///
    /// # Errors
    /// If it or one of those files cannot be read, or holds something wrong.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ScenarioError> {
        Self::load(path, &[], DiskFiles)
    }

    /// Reads the scenario at `path` among `files`, and changes it by `settings` of the form `PATH=VALUE`.
    ///
    /// # Errors
    /// If it or a file that it names cannot be read, or if it holds something wrong after the settings.
    pub fn load(
        path: impl AsRef<Path>,
        settings: &[String],
        files: impl Files + 'static,
    ) -> Result<Self, ScenarioError> {
        ScenarioInput::of_file(path.as_ref(), Arc::new(files))?
            .with_settings(settings, ValueForm::Typed)
            .read()
    }

    /// As [`load`](Self::load), for settings that a program has written. Each value is TOML, in which a number is
    /// SI: `inlet.pressure=5e6`, or `inlet.pressure="5 MPa"`. An empty value removes the key.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn load_with_si_settings(
        path: impl AsRef<Path>,
        settings: &[String],
        files: impl Files + 'static,
    ) -> Result<Self, ScenarioError> {
        ScenarioInput::of_file(path.as_ref(), Arc::new(files))?
            .with_settings(settings, ValueForm::SiToml)
            .read()
    }

    /// As [`load_with_si_settings`](Self::load_with_si_settings), for a scenario's `text` whose numbers are SI too.
    ///
    /// ```
    /// let text = "gas = 'kangan'
    ///     inlet = { pressure = 6.8e6, temperature = '15 degC', flow = 1 }
    ///     unit = [{ name = 'regulator', type = 'valve', outlet_pressure = 2e6 }]";
    /// let station = gasworks::Scenario::from_si_text(text, &["inlet.flow=2".into()], gasworks::DiskFiles)?;
    /// assert_eq!(station.run().cases()[0].number("regulator.flow")?, Some(2.0));
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_si_text(
        text: &str,
        settings: &[String],
        files: impl Files + 'static,
    ) -> Result<Self, ScenarioError> {
        let input = ScenarioInput { is_si: true, ..ScenarioInput::new(None, text, Arc::new(files)) };
        input.with_settings(settings, ValueForm::SiToml).read()
    }

    /// The same scenario with the input at `path` changed: `with("inlet.pressure", "5 MPa")`. An empty value
    /// removes the key. It reads the scenario and its files again; [`set`](Self::set) need not.
    ///
    /// # Errors
    /// If the scenario is wrong with that change.
    pub fn with(&self, path: &str, value: &str) -> Result<Self, ScenarioError> {
        let mut input = self.input.clone();
        input.push_setting(&format!("{path}={value}"), ValueForm::Typed);
        input.read()
    }

    /// The same scenario with the input at `path` set to a number in SI, or to a text as by [`with`](Self::with).
    ///
    /// Nothing is read again if the number replaces one that a unit has already, or is a fraction of the gas.
    ///
    /// ```
    /// let station = gasworks::Scenario::example("city-gate")?.set("inlet.flow", 2.0)?;
    /// assert_eq!(station.run().cases()[0].number("turbine.flow")?, Some(2.0));
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// If the scenario is wrong with that change.
    pub fn set(&self, path: &str, value: impl Into<InputValue>) -> Result<Self, ScenarioError> {
        let number = match value.into() {
            InputValue::Text(text) => return self.with(path, &text),
            InputValue::Number(number) => number,
        };
        let slot = self.sheet.inputs.resolve(path)?;
        let quantity = values::si_quantity(number, self.sheet.inputs.declaration(slot).dimensions(), path)?;
        let mut input = self.input.clone();
        input.push_setting(&format!("{path}={}", Message::precise(quantity, 12)), ValueForm::Number(number));
        if !self.sheet.can_replace(slot) {
            return input.read();
        }
        let sheet = self.sheet.with_value(slot, Value::Quantity(quantity), input.place_of_last_setting());
        let sheet = sheet.map_err(|problem| ScenarioError::new(problem, &input.sources()))?;
        Ok(Self { sheet, input, ..self.clone() })
    }

    /// The same scenario with a case for each row of `columns`, which replace any cases given before.
    ///
    /// Each column is the path of an input and its values. A column called `case` names the cases. A `[sweep]`
    /// of the scenario's own is made for each row. A number out of bounds fails only its own case. A text
    /// that begins with `{` or `[` is TOML whose numbers are SI, such as the amounts of a gas.
    ///
    /// ```
    /// let pressures = [4e6, 5e6, 6e6].map(Into::into).to_vec();
    /// let station = gasworks::Scenario::example("city-gate")?.with_cases([("inlet.pressure", pressures)])?;
    /// assert_eq!(station.case_count(), 3);
    /// # Ok::<(), gasworks::ScenarioError>(())
    /// ```
    ///
    /// # Errors
    /// If a path is not an input, a text is no value for it, or the columns differ in length.
    pub fn with_cases(
        &self,
        columns: impl IntoIterator<Item = (impl Into<String>, Vec<InputValue>)>,
    ) -> Result<Self, ScenarioError> {
        let cases = columns.into_iter().map(|(path, values)| CaseColumn { path: path.into(), values });
        ScenarioInput { cases: cases.collect(), ..self.input.clone() }.read()
    }

    /// Its `title`, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// How many cases a run gives.
    pub fn case_count(&self) -> u64 {
        self.study.cases()
    }

    /// `problem` with the text that it points at.
    fn explain(&self, problem: Problem) -> ScenarioError {
        ScenarioError::new(problem, &self.input.sources())
    }
}

impl FromStr for Scenario {
    type Err = ScenarioError;

    /// Reads the text of a scenario. The files that it names are relative to the working directory.
    fn from_str(text: &str) -> Result<Self, ScenarioError> {
        ScenarioInput::new(None, text, Arc::new(DiskFiles)).read()
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Scenario");
        fields.field("title", &self.title).field("cases", &self.case_count()).finish_non_exhaustive()
    }
}
