//! The options that name a gas, and that say how to read a table.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::require;
use crate::gas::{CompositionError, GasAnalysis};
use crate::import::table::{Table, TableOptions};
use crate::import::{Files, read_analyses};
use crate::outcome::{Message, Problem, message};
use crate::text::{did_you_mean, plain};

/// The gases of a request, and how its files are read.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GasOptions {
    /// Each is a built-in name, a list such as `methane=90,ethane=10`, or the path of a file of analyses.
    pub gas: Vec<String>,
    /// Take only the gas of this name.
    pub name: Option<String>,
    /// Scale an analysis to 100 %, however far off its sum is.
    pub normalize: bool,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The decimal sign, where a file leaves it open: `point` or `comma`.
    pub decimal: Option<String>,
    /// The encoding, where a file leaves it open, such as `windows-1256`.
    pub encoding: Option<String>,
}

impl GasOptions {
    fn table_options(&self) -> Result<TableOptions, Problem> {
        let mut options = TableOptions::default();
        for (key, value) in [("sheet", &self.sheet), ("decimal", &self.decimal), ("encoding", &self.encoding)]
        {
            if let Some(value) = value {
                options
                    .set(key, value)
                    .map_err(|message| Problem::new(message).within(Message::option(key)))?;
            }
        }
        Ok(options)
    }

    pub(in crate::analysis) fn read_table(&self, files: &dyn Files, path: &Path) -> Result<Table, Problem> {
        Ok(Table::read(files, path, &self.table_options()?)?)
    }

    /// The files that the gases come from, and `other`.
    pub(in crate::analysis) fn files_read(&self, files: &dyn Files, other: Option<&PathBuf>) -> Vec<PathBuf> {
        self.gas
            .iter()
            .filter(|text| names_file(files, text))
            .map(PathBuf::from)
            .chain(other.cloned())
            .collect()
    }

    /// Every gas that was named, of which there must be at least one.
    pub(in crate::analysis) fn read(&self, files: &dyn Files) -> Result<Vec<GasAnalysis>, Problem> {
        let gases = self.read_if_any(files)?;
        if gases.is_empty() {
            let help = message!(
                "add `{gas}`, or a list or a file of your own",
                gas = Message::setting("gas", "kangan")
            );
            return Err(Problem::new("no gas is named").help(help));
        }
        Ok(gases)
    }

    /// Every gas that was named, for a request that may find its gases elsewhere.
    pub(in crate::analysis) fn read_if_any(&self, files: &dyn Files) -> Result<Vec<GasAnalysis>, Problem> {
        require(&[("name", self.name.is_some())], ("gas", !self.gas.is_empty()))?;
        let mut gases = Vec::new();
        for text in &self.gas {
            gases.extend(self.read_one(files, text)?);
        }
        if let Some(name) = &self.name {
            let help = did_you_mean(name, gases.iter().map(|gas| &gas.name));
            gases.retain(|gas| plain(&gas.name).to_lowercase() == plain(name).to_lowercase());
            if gases.is_empty() {
                return Err(Problem::new(format!("no gas is called `{name}`")).help(help));
            }
        }
        Ok(gases)
    }

    fn read_one(&self, files: &dyn Files, text: &str) -> Result<Vec<GasAnalysis>, Problem> {
        let refuse = |error: CompositionError| Problem::from(error).within(Message::option("gas"));
        if names_file(files, text) {
            Ok(read_analyses(files, Path::new(text), &self.table_options()?, self.normalize)?)
        } else if text.contains('=') {
            Ok(vec![GasAnalysis::parse_any_sum(text, self.normalize).map_err(refuse)?])
        } else {
            text.split(',').map(|name| GasAnalysis::builtin(name.trim()).map_err(refuse)).collect()
        }
    }
}

/// A text is a path if there is such a file, or if it looks like one and so deserves an error about the file.
fn names_file(files: &dyn Files, text: &str) -> bool {
    let looks_like_path = !text.contains('=') && text.contains(['.', '/', '\\']);
    looks_like_path || (files.contains(Path::new(text)) && GasAnalysis::builtin(text).is_err())
}
