//! Everything that a scenario is read from: its text, the settings that change it, and cases from memory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::node::Node;
use super::{Scenario, overrides, reader};
use crate::import::{Files, read_text};
use crate::outcome::{ErrorCode, InputValue, Place, Problem, ScenarioError, SourceText};

#[derive(Clone)]
pub(super) struct ScenarioInput {
    /// `None` for a text that came from no file.
    pub path: Option<PathBuf>,
    pub text: Arc<str>,
    /// The numbers of the text are SI.
    pub is_si: bool,
    pub settings: Vec<InputSetting>,
    pub cases: Arc<[CaseColumn]>,
    pub files: Arc<dyn Files>,
}

/// `PATH=VALUE`.
#[derive(Clone)]
pub(super) struct InputSetting {
    pub text: Arc<str>,
    pub form: ValueForm,
}

/// How the value of a setting was handed in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueForm {
    /// As on a command line.
    Typed,
    /// As a TOML value whose numbers are SI.
    SiToml,
    /// As a number in SI. The text only shows it.
    Number(f64),
}

/// The values of one input in cases that were handed in from memory.
pub(super) struct CaseColumn {
    pub path: String,
    pub values: Vec<InputValue>,
}

impl ScenarioInput {
    pub fn new(path: Option<&Path>, text: &str, files: Arc<dyn Files>) -> Self {
        Self {
            path: path.map(Path::to_owned),
            text: text.into(),
            is_si: false,
            settings: Vec::new(),
            cases: Arc::default(),
            files,
        }
    }

    pub fn of_file(path: &Path, files: Arc<dyn Files>) -> Result<Self, Problem> {
        let text = read_text(&*files, path).map_err(|error| {
            Problem::with_code(ErrorCode::UnreadableFile, error.to_string()).help(error.help)
        })?;
        Ok(Self::new(Some(path), &text, files))
    }

    pub fn push_setting(&mut self, text: &str, form: ValueForm) {
        self.settings.push(InputSetting { text: text.into(), form });
    }

    pub fn with_settings(mut self, settings: &[String], form: ValueForm) -> Self {
        settings.iter().for_each(|setting| self.push_setting(setting, form));
        self
    }

    /// The folder that the names of files are relative to.
    pub fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// The texts that a [`Place`] counts: the scenario, each setting, and a line for each column of cases.
    pub fn sources(&self) -> Arc<[SourceText]> {
        let name = self.path.as_ref().map_or("scenario".into(), |path| path.to_string_lossy().into());
        let settings = self
            .settings
            .iter()
            .map(|setting| SourceText { name: "setting".into(), text: setting.text.clone() });
        let columns = self.cases.iter().map(|column| SourceText {
            name: "cases".into(),
            text: format!("the column `{}` of the cases", column.path).into(),
        });
        [SourceText { name, text: self.text.clone() }].into_iter().chain(settings).chain(columns).collect()
    }

    pub fn place_of_last_setting(&self) -> Place {
        let end = self.settings.last().map_or(0, |setting| setting.text.len());
        Place { source: self.settings.len(), start: 0, end }
    }

    /// Each column of cases, with the place that stands for it.
    pub fn case_columns(&self) -> impl Iterator<Item = (&CaseColumn, Place)> {
        let sources = self.cases.iter().zip(self.settings.len() + 1..);
        sources.map(|(column, source)| (column, Place { source, start: 0, end: column.path.len() }))
    }

    pub fn read(self) -> Result<Scenario, ScenarioError> {
        let read = || {
            let root = Node::document(&self.text)?;
            let (mut root, mut fractions) = (if self.is_si { root.in_si() } else { root }, Vec::new());
            for (setting, source) in self.settings.iter().zip(1..) {
                overrides::apply(&mut root, &mut fractions, setting, source)?;
            }
            reader::read(&root, &fractions, &self)
        };
        read().map_err(|problem| ScenarioError::new(problem, &self.sources()))
    }
}
