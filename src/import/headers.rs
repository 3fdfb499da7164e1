//! The columns of a file, for a front that lets its user choose among them.

use std::path::Path;

use super::Files;
use super::table::{Table, TableOptions};
use crate::outcome::{Problem, ScenarioError};

/// The header of each column of the table at `path`, as a scenario's `columns` would name it.
///
/// ```
/// let files = gasworks::MemoryFiles::new().with("log.csv", "Time;P in [barg]\n2025-01-01;55,2");
/// assert_eq!(gasworks::column_headers(&files, "log.csv", None)?, ["Time", "P in [barg]"]);
/// # Ok::<(), gasworks::ScenarioError>(())
/// ```
///
/// # Errors
/// If the file, or that `sheet` of a workbook, holds no table.
pub fn column_headers(
    files: &dyn Files,
    path: impl AsRef<Path>,
    sheet: Option<&str>,
) -> Result<Vec<String>, ScenarioError> {
    let options = TableOptions { sheet: sheet.map(str::to_owned), ..TableOptions::default() };
    let table = Table::read(files, path.as_ref(), &options).map_err(Problem::from)?;
    Ok(table.columns().iter().map(|column| column.header.clone()).collect())
}
