//! The scenarios of `scenarios/`, which the library carries inside it.

use super::Scenario;
use super::node::Node;
use crate::import::MemoryFiles;
use crate::outcome::{Problem, ScenarioError};
use crate::text::did_you_mean;

/// The name and the text of each file of `scenarios/`.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

/// A scenario that ships with gasworks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    name: &'static str,
    file: &'static str,
    text: &'static str,
}

impl Example {
    /// Every example, in the order of their names.
    pub fn all() -> impl Iterator<Item = Self> {
        FILES.iter().filter_map(|&(file, text)| Some(Self { name: file.strip_suffix(".toml")?, file, text }))
    }

    /// The example called `name`, with or without `.toml`.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self, ScenarioError> {
        let wanted = name.trim_end_matches(".toml");
        Self::all().find(|example| example.name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
            let help = did_you_mean(wanted, Self::all().map(|example| example.name));
            Problem::new(format!("there is no example `{wanted}`")).help(help).into()
        })
    }

    /// Such as `city-gate`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its `title`; empty if it has none.
    pub fn title(&self) -> String {
        let root = Node::document(self.text).ok();
        root.and_then(|root| Some(root.get("title")?.scalar()?.to_owned())).unwrap_or_default()
    }

    /// The name and the text of the scenario, followed by those of each table that it names.
    pub fn files(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let tables = FILES.iter().copied().filter(|(file, _)| self.text.contains(&format!("\"{file}\"")));
        [(self.file, self.text)].into_iter().chain(tables)
    }
}

impl Scenario {
    /// Reads one of the [examples](Example::all), such as `city-gate`. It needs no file.
    ///
    /// # Errors
    /// If there is no example of that name.
    pub fn example(name: &str) -> Result<Self, ScenarioError> {
        let example = Example::named(name)?;
        let files = example.files().fold(MemoryFiles::new(), |files, (file, text)| files.with(file, text));
        Self::load(example.file, &[], files)
    }
}
