//! The options that name a gas, and that say how to read a table.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::{choice, require};
use crate::analysis::{PreparedGas, RequestFiles};
use crate::gas::{CompositionError, GasAnalysis, LumpSplit};
use crate::import::read_gas_file;
use crate::import::table::{ColumnChoice, Table, TableOptions};
use crate::outcome::{Message, Problem, message};
use crate::phase::DewModel;
use crate::text::{did_you_mean, folded};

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
    /// How a lump such as `C6+` is divided: shares such as `47/35/17`, `geometric`, `geometric 0.4` or `lightest`.
    pub split: Option<String>,
    /// What gives dew points under a model with no liquid: `fitted-srk` (the default), `gerg-2008` or `peng-robinson`.
    pub dew_model: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The decimal sign, where a file leaves it open: `point` or `comma`.
    pub decimal: Option<String>,
    /// The encoding, where a file leaves it open, such as `windows-1256`.
    pub encoding: Option<String>,
    /// What the amounts of a file are, where it does not say: `mole` or `mass`.
    pub basis: Option<String>,
    /// Which column, or line of an analysis, holds a component or a property such as `pressure`.
    pub columns: BTreeMap<String, ColumnOption>,
    /// Read only the rows that have these cells under these headers. With serde it is `where`.
    #[serde(rename = "where")]
    pub selection: BTreeMap<String, String>,
    /// Columns, or lines of an analysis, that are not to be read.
    pub ignore: Vec<String>,
    /// The gases that were [added](Self::add). They come after those that are named.
    #[serde(skip)]
    added: Vec<GasAnalysis>,
}

/// The column of a file that holds something.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum ColumnOption {
    /// The one with this header, in the unit that the file states.
    Header(String),
    /// One whose unit the file leaves open.
    WithUnit {
        /// Its header.
        column: String,
        /// Its whole unit, such as `1000 Sm3/h`.
        unit: String,
    },
}

impl GasOptions {
    /// Adds the name and the composition of a gas that has been read already.
    pub fn add(&mut self, gas: &PreparedGas) {
        self.added.push(gas.analysis.clone());
    }

    pub(in crate::analysis) fn split(&self) -> Result<LumpSplit, Problem> {
        let rule = self.split.as_deref().map_or(Ok(LumpSplit::default()), str::parse);
        rule.map_err(|problem| problem.within(Message::option("split")))
    }

    pub(in crate::analysis) fn dew_model(&self) -> Result<DewModel, Problem> {
        Ok(choice("dew_model", self.dew_model.as_deref(), DewModel::ALL, DewModel::id)?.unwrap_or_default())
    }

    fn table_options(&self) -> Result<TableOptions, Problem> {
        let column = |(role, option): (&String, &ColumnOption)| {
            let (column, unit) = match option.clone() {
                ColumnOption::Header(column) => (column, None),
                ColumnOption::WithUnit { column, unit } => (column, Some(unit)),
            };
            ColumnChoice { role: role.clone(), column, unit }
        };
        let basis = super::choice("basis", self.basis.as_deref(), &["mole", "mass"], |name| name)?;
        let mut options = TableOptions {
            by_mass: basis.map(|basis| basis == "mass"),
            columns: self.columns.iter().map(column).collect(),
            selection: self.selection.clone().into_iter().collect(),
            ignored: self.ignore.clone(),
            ..TableOptions::default()
        };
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

    pub(in crate::analysis) fn read_table(
        &self,
        files: &RequestFiles,
        path: &Path,
    ) -> Result<Table, Problem> {
        Ok(Table::read(files.source, path, &self.table_options()?)?)
    }

    /// Every gas that was named, of which there must be at least one.
    pub(in crate::analysis) fn read(&self, files: &RequestFiles) -> Result<Vec<GasAnalysis>, Problem> {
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
    pub(in crate::analysis) fn read_if_any(&self, files: &RequestFiles) -> Result<Vec<GasAnalysis>, Problem> {
        require(&[("name", self.name.is_some())], ("gas", !self.gas.is_empty()))?;
        let (mut gases, mut names, split) = (Vec::new(), Vec::new(), self.split()?);
        for text in &self.gas {
            gases.extend(
                self.read_one(files, text, &mut names)?.into_iter().map(|gas| gas.with_split(&split)),
            );
        }
        gases.extend(self.wanted_among(self.added.clone(), &mut names));
        match &self.name {
            Some(name) if gases.is_empty() => {
                Err(Problem::new(format!("no gas is called `{name}`")).help(did_you_mean(name, &names)))
            }
            _ => Ok(gases),
        }
    }

    /// Those of the gases in `text` that `name` asks for. The names of all are added to `names`.
    fn read_one(
        &self,
        files: &RequestFiles,
        text: &str,
        names: &mut Vec<String>,
    ) -> Result<Vec<GasAnalysis>, Problem> {
        let wanted = self.name.as_deref();
        if names_file(files, text) {
            let path = Path::new(text);
            let read = read_gas_file(files.source, path, &self.table_options()?, self.normalize, wanted)?;
            files.account_for(path, read.reading);
            names.extend(read.names);
            return Ok(read.gases);
        }
        let gases = self.typed(text).map_err(|error| Problem::from(error).within(Message::option("gas")))?;
        Ok(self.wanted_among(gases, names))
    }

    /// Those of `gases` that `name` asks for. The names of all are added to `names`.
    fn wanted_among(&self, mut gases: Vec<GasAnalysis>, names: &mut Vec<String>) -> Vec<GasAnalysis> {
        names.extend(gases.iter().map(|gas| gas.name.clone()));
        gases.retain(|gas| self.name.as_ref().is_none_or(|wanted| folded(&gas.name) == folded(wanted)));
        gases
    }

    /// A list of amounts, or built-in names and pure components between commas.
    fn typed(&self, text: &str) -> Result<Vec<GasAnalysis>, CompositionError> {
        if text.contains('=') {
            Ok(vec![GasAnalysis::parse_any_sum(text, self.normalize)?])
        } else {
            text.split(',').map(|name| GasAnalysis::parse_any_sum(name.trim(), false)).collect()
        }
    }
}

/// A text is a path if there is such a file, or if it looks like one and so deserves an error about the file.
fn names_file(files: &RequestFiles, text: &str) -> bool {
    let looks_like_path = !text.contains('=') && text.contains(['.', '/', '\\']);
    looks_like_path || (files.source.contains(Path::new(text)) && GasAnalysis::builtin(text).is_err())
}
