//! A gas by name, by its components, or from a file.

use super::files::word;
use super::node::{Data, Node};
use super::reader::{Reader, top_keys};
use crate::gas::{Amount, AnalysisBuilder, CompositionError, GasAnalysis, LumpSplit};
use crate::import::read_gas_file;
use crate::outcome::Problem;
use crate::text::{did_you_mean, listing};

/// What a gas may state besides its components or its file.
const OPTIONS: &[&str] = &["name", "normalize", "basis", "split"];

fn refusal(error: &CompositionError) -> Problem {
    Problem::new(error.to_string()).help(error.help())
}

fn normalizes(node: &Node) -> Result<bool, Problem> {
    node.get("normalize").map_or(Ok(false), Node::flag)
}

fn by_mass(node: &Node) -> Result<Option<bool>, Problem> {
    node.get("basis").map(|basis| Ok(basis.choice(&["mole", "mass"])? == 1)).transpose()
}

/// The rule for lumps that the table of a gas states.
pub(super) fn split_of(gas: &Node) -> Result<Option<LumpSplit>, Problem> {
    let read = |split: &Node| split.text()?.parse::<LumpSplit>().map_err(|problem| problem.at(split.place));
    gas.get("split").map(read).transpose()
}

impl Reader<'_> {
    pub fn gas(&mut self, node: &Node) -> Result<GasAnalysis, Problem> {
        let mut gases = self.gases(node)?;
        if gases.len() > 1 {
            let names = listing(gases.iter().map(|gas| &gas.name));
            return Err(node.refuse(format!("the file holds {} gases", gases.len())).help(format!(
                "write {{ file = \"...\", name = \"...\" }} with one of {names}; a [sweep] takes them all"
            )));
        }
        gases.pop().ok_or_else(|| node.refuse("the file holds no gas").help("add an analysis to it"))
    }

    /// Every gas that `node` stands for: several only if it names a file and none of its gases.
    pub fn gases(&mut self, node: &Node) -> Result<Vec<GasAnalysis>, Problem> {
        let gases = self.gases_as_written(node)?;
        let rule = split_of(node)?.unwrap_or_else(|| self.split.clone());
        Ok(gases.into_iter().map(|gas| gas.with_split(&rule)).collect())
    }

    fn gases_as_written(&mut self, node: &Node) -> Result<Vec<GasAnalysis>, Problem> {
        if let Some(mut file) = self.file_in(node, OPTIONS)? {
            file.options.by_mass = by_mass(node)?;
            let name = node.get("name");
            let read = read_gas_file(
                self.files,
                &file.path,
                &file.options,
                normalizes(node)?,
                name.map(word).transpose()?,
            )
            .map_err(|error| file.refuse(error))?;
            if let Some(name) = name.filter(|_| read.gases.is_empty()) {
                let wanted = word(name)?;
                return Err(name
                    .refuse(format!("the file has no gas `{wanted}`"))
                    .help(did_you_mean(wanted, &read.names)));
            }
            self.account_for(&file, read.reading);
            return Ok(read.gases);
        }
        match &node.data {
            Data::Text(text) => {
                Ok(vec![GasAnalysis::parse(text).map_err(|error| refusal(&error).at(node.place))?])
            }
            Data::Table(entries) => Ok(vec![components(node, entries)?]),
            _ => Err(node.expected("a name or a table", "\"kangan\", or { methane = 90, ethane = 10 }")),
        }
    }
}

fn components(node: &Node, entries: &[Node]) -> Result<GasAnalysis, Problem> {
    let mut analysis = AnalysisBuilder::default();
    analysis.normalize = normalizes(node)?;
    analysis.by_mass = by_mass(node)? == Some(true);
    for entry in entries.iter().filter(|entry| !OPTIONS.contains(&entry.key.as_str())) {
        if top_keys().any(|key| key == entry.key) {
            let help = format!("`{}` belongs at the top of the file, before the first [header]", entry.key);
            return Err(entry.refuse_key(format!("`{}` is not a component", entry.key)).help(help));
        }
        let amount = entry.scalar().and_then(Amount::parse).unwrap_or(Amount::Bare(f64::NAN));
        analysis.add(&entry.key, amount).map_err(|error| {
            let is_amount = matches!(error, CompositionError::BadAmount(_));
            refusal(&error).at(if is_amount { entry.place } else { entry.key_place })
        })?;
    }
    let name = node.get("name").map_or(Ok("custom"), Node::text)?;
    analysis.finish(name).map_err(|error| refusal(&error).at(node.place))
}
