//! The options that name a gas, and that say how to read a table.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::gas::{CompositionError, GasAnalysis};
use crate::import::table::{Table, TableOptions};
use crate::import::{DiskFiles, read_analyses};
use crate::outcome::Problem;
use crate::text::{did_you_mean, plain, printable};

#[derive(Args, Clone, Debug)]
pub(super) struct GasArguments {
    /// A built-in name, a list such as "methane=90,ethane=10", or a file of analyses. Repeat it for several
    #[arg(long, value_name = "GAS")]
    pub gas: Vec<String>,
    /// Take only the gas of this name from a file of analyses
    #[arg(long, requires = "gas", help_heading = "Files")]
    name: Option<String>,
    /// Scale an analysis to 100 % however far off its sum is
    #[arg(long, help_heading = "Files")]
    pub normalize: bool,
    /// The sheet of a workbook
    #[arg(long, help_heading = "Files")]
    sheet: Option<String>,
    /// The decimal sign, where a file leaves it open: point or comma
    #[arg(long, value_name = "SIGN", help_heading = "Files")]
    decimal: Option<String>,
    /// The encoding, where a file leaves it open, such as windows-1256
    #[arg(long, help_heading = "Files")]
    encoding: Option<String>,
}

impl GasArguments {
    fn table_options(&self) -> Result<TableOptions, Problem> {
        let mut options = TableOptions::default();
        for (key, value) in [("sheet", &self.sheet), ("decimal", &self.decimal), ("encoding", &self.encoding)]
        {
            if let Some(value) = value {
                options
                    .set(key, value)
                    .map_err(|message| Problem::new(message).within(&format!("--{key}")))?;
            }
        }
        Ok(options)
    }

    pub fn read_table(&self, path: &Path) -> Result<Table, Problem> {
        Ok(Table::read(&DiskFiles, path, &self.table_options()?)?)
    }

    /// The files that the gases may come from, and `other`.
    pub fn sources(&self, other: Option<&PathBuf>) -> Vec<PathBuf> {
        self.gas.iter().map(PathBuf::from).chain(other.cloned()).collect()
    }

    /// Every gas that was named, of which there must be at least one.
    pub fn read(&self) -> Result<Vec<GasAnalysis>, Problem> {
        let mut gases = Vec::new();
        for text in &self.gas {
            gases.extend(self.read_one(text)?);
        }
        if let Some(name) = &self.name {
            let help = did_you_mean(name, gases.iter().map(|gas| &gas.name));
            gases.retain(|gas| plain(&gas.name).to_lowercase() == plain(name).to_lowercase());
            if gases.is_empty() {
                return Err(Problem::new(format!("no gas is called `{}`", printable(name))).help(help));
            }
        }
        if gases.is_empty() {
            return Err(
                Problem::new("no gas is named").help("add `--gas kangan`, or a list or a file of your own")
            );
        }
        Ok(gases)
    }

    fn read_one(&self, text: &str) -> Result<Vec<GasAnalysis>, Problem> {
        let refuse = |error: CompositionError| {
            let help = error.help().replace("`normalize = true`", "`--normalize`");
            Problem::new(printable(&error.to_string())).help(help).within("--gas")
        };
        let is_list = text.contains('=');
        if Path::new(text).is_file() && GasAnalysis::builtin(text).is_err()
            || !is_list && text.contains(['.', '/', '\\'])
        {
            Ok(read_analyses(&DiskFiles, Path::new(text), &self.table_options()?, self.normalize)?)
        } else if is_list {
            Ok(vec![GasAnalysis::parse_any_sum(text, self.normalize).map_err(refuse)?])
        } else {
            text.split(',').map(|name| GasAnalysis::builtin(name.trim()).map_err(refuse)).collect()
        }
    }
}
