//! `{ file = "..." }`, and the keys beside it that settle how the file is read.

use std::path::{Path, PathBuf};

use super::node::{Data, Node};
use super::reader::Reader;
use crate::import::table::{ColumnChoice, Table, TableError, TableOptions};
use crate::outcome::{FileReading, Place, Problem};

/// A table that a scenario names.
pub(super) struct File {
    pub path: PathBuf,
    pub options: TableOptions,
    /// The name as it was written, which is the same wherever the program is started.
    name: String,
    place: Place,
}

impl File {
    /// A fault of the file, shown at the line that names it.
    pub fn refuse(&self, error: TableError) -> Problem {
        Problem::from(error).at(self.place)
    }
}

/// The keys beside `file` whose values are tables or lists.
const FILE_KEYS: [&str; 3] = ["columns", "where", "ignore"];

/// Whether `key` stands beside `file`, and says how to read it.
pub(super) fn is_file_key(key: &str) -> bool {
    FILE_KEYS.contains(&key) || TableOptions::KEYS.contains(&key)
}

/// A text, a number or a flag, as a cell would have it.
pub(super) fn word(node: &Node) -> Result<&str, Problem> {
    match (&node.data, node.scalar()) {
        (Data::Flag(flag), _) => Ok(if *flag { "true" } else { "false" }),
        (_, Some(scalar)) => Ok(scalar),
        _ => node.text(),
    }
}

/// One word, or a list of them.
pub(super) fn texts(node: &Node) -> Result<Vec<String>, Problem> {
    node.items().iter().map(|item| Ok(word(item)?.to_owned())).collect()
}

/// `"P in"`, or `{ column = "P in", unit = "barg" }`.
pub(super) fn column_choice(role: &str, node: &Node) -> Result<ColumnChoice, Problem> {
    let (column, unit) = match node.is_table() {
        true => (node.allow(["column", "unit"])?.require("column", "\"P in\"")?, node.get("unit")),
        false => (node, None),
    };
    Ok(ColumnChoice {
        role: role.to_owned(),
        column: word(column)?.to_owned(),
        unit: unit.map(word).transpose()?.map(str::to_owned),
    })
}

fn looks_like_a_file(text: &str) -> bool {
    let extension = Path::new(text).extension().and_then(|extension| extension.to_str());
    extension.is_some_and(|found| {
        ["csv", "tsv", "txt", "xlsx", "dat", "vdri"].iter().any(|known| known.eq_ignore_ascii_case(found))
    })
}

impl Reader<'_> {
    /// The file that `node` names, as `"name.csv"` or in a table that may also have the keys `others`.
    pub fn file_in(&mut self, node: &Node, others: &[&str]) -> Result<Option<File>, Problem> {
        let mut options = TableOptions::default();
        let named = match (&node.data, node.get("file")) {
            (Data::Text(text), _) if looks_like_a_file(text) => node,
            (_, Some(named)) => {
                node.allow(
                    ["file"]
                        .into_iter()
                        .chain(others.iter().copied())
                        .chain(FILE_KEYS.into_iter().chain(TableOptions::KEYS)),
                )?;
                for option in TableOptions::KEYS.iter().filter_map(|key| node.get(key)) {
                    let value = word(option)?;
                    options
                        .set(&option.key, value)
                        .map_err(|help| option.refuse(format!("`{}` is wrong", option.key)).help(help))?;
                }
                options.ignored = node.get("ignore").map(texts).transpose()?.unwrap_or_default();
                for entry in node.get("where").map(Node::entries).transpose()?.unwrap_or_default() {
                    options.selection.push((entry.key.clone(), word(entry)?.to_owned()));
                }
                // A series has `columns` of its own, by the paths of inputs.
                if let Some(columns) = node.get("columns").filter(|_| !others.contains(&"columns")) {
                    let entries = columns.flatten(&|_, entry| entry.get("column").is_some())?;
                    options.columns = entries
                        .into_iter()
                        .map(|(role, entry)| column_choice(&role, entry))
                        .collect::<Result<_, _>>()?;
                }
                named
            }
            _ => return Ok(None),
        };
        let name = named.text()?.to_owned();
        // A scenario written on Windows keeps working elsewhere.
        let path = self.folder.join(name.replace('\\', "/"));
        if !self.paths_read.contains(&path) {
            self.paths_read.push(path.clone());
        }
        Ok(Some(File { path, options, name, place: named.place }))
    }

    pub fn table(&mut self, file: &File) -> Result<Table, Problem> {
        let table = Table::read(self.files, &file.path, &file.options).map_err(|error| file.refuse(error))?;
        table.grid().encoding_remark().into_iter().for_each(|remark| table.grid().doubt(remark));
        Ok(table)
    }

    /// Keeps the account of a file that has been read, and warns of its doubts.
    pub fn account_for(&mut self, file: &File, reading: FileReading) {
        if !self.readings.iter().any(|known| known.file == reading.file && known.doubts == reading.doubts) {
            self.warnings.extend(reading.warning(&file.name));
        }
        if !self.readings.iter().any(|known| known.covers(&reading)) {
            self.readings.retain(|known| !reading.covers(known));
            self.readings.push(reading);
        }
    }
}
