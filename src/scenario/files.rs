//! `{ file = "..." }`, and the keys beside it that settle how the file is read.

use std::path::{Path, PathBuf};

use super::node::{Data, Node};
use super::reader::Reader;
use crate::import::table::{Table, TableError, TableOptions};
use crate::outcome::{Place, Problem, WarningCode};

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

fn looks_like_a_file(text: &str) -> bool {
    let extension = Path::new(text).extension().and_then(|extension| extension.to_str());
    extension.is_some_and(|found| {
        ["csv", "tsv", "txt", "xlsx"].iter().any(|known| known.eq_ignore_ascii_case(found))
    })
}

impl Reader<'_> {
    /// The file that `node` names, as `"name.csv"` or in a table that may also have the keys `others`.
    pub fn file_in(&mut self, node: &Node, others: &[&str]) -> Result<Option<File>, Problem> {
        let mut options = TableOptions::default();
        let named = match (&node.data, node.get("file")) {
            (Data::Text(text), _) if looks_like_a_file(text) => node,
            (_, Some(named)) => {
                node.allow(["file"].into_iter().chain(others.iter().copied()).chain(TableOptions::KEYS))?;
                for option in TableOptions::KEYS.iter().filter_map(|key| node.get(key)) {
                    let value = option.scalar().map_or_else(|| option.text(), Ok)?;
                    options
                        .set(&option.key, value)
                        .map_err(|help| option.refuse(format!("`{}` is wrong", option.key)).help(help))?;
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
        if let Some(note) = table.grid().note() {
            self.warn(WarningCode::File, &file.name, note.to_owned());
        }
        Ok(table)
    }
}
