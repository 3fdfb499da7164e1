//! The one reader of tables: CSV, TSV and xlsx as people save them.
//!
//! A file becomes a [`Grid`] of text cells. A [`Table`] is a grid whose header has been found. A column is
//! then read as [`Quantities`] or [`Times`], which settle its decimal sign or date order once, from the
//! whole column, and refuse if nothing settles it. All that is used, left out or guessed is entered in the file's
//! account.

mod account;
mod calendar;
mod column;
mod delimited;
mod grid;
mod header;
mod layout;
#[cfg(feature = "xlsx")]
mod merged;
mod month_names;
mod number;
mod options;
mod quantities;
mod selection;
#[cfg(test)]
mod tests;
mod times;
#[cfg(feature = "xlsx")]
mod workbook;

use std::path::{Path, PathBuf};

pub(crate) use account::some_of;
pub(crate) use calendar::{read_offset, read_time_of_day};
pub(crate) use column::{Column, is_unit, key, split_unit};
pub(crate) use grid::Grid;
pub(crate) use header::{is_harmless, split_brackets};
pub(crate) use layout::{Aside, is_total, is_value};
pub(crate) use number::{Numbers, is_number};
pub(crate) use options::{ColumnChoice, DateOrder, Decimal, HourNumbers, TableOptions};
pub(crate) use quantities::Quantities;
pub(crate) use times::{ClockColumn, Times};

use crate::import::{FileError, Files};
use crate::outcome::{ErrorCode, Message, Problem, message};
use crate::text::printable;

/// What is wrong with a table, and where.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", self.located())]
pub(crate) struct TableError {
    pub path: PathBuf,
    /// Counted from 1; in a workbook, the row.
    pub line: Option<usize>,
    pub message: Message,
    /// Boxed, to keep the `Result` of each cell small.
    pub help: Box<Message>,
}

impl TableError {
    /// The message, after the file and the line that it is about.
    pub fn located(&self) -> Message {
        let line = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        message!("{path}{line}: {fact}", path = self.path.display().to_string(), line, fact = self.message)
    }
}

impl From<FileError> for TableError {
    fn from(FileError { path, message, help }: FileError) -> Self {
        Self { path, line: None, message: message.into(), help: Box::new(help.into()) }
    }
}

impl From<TableError> for Problem {
    fn from(error: TableError) -> Self {
        Self::with_code(ErrorCode::UnreadableFile, error.located()).help(*error.help)
    }
}

/// Named columns and at least one row of data. Titles, comments, empty rows and totals are left out.
#[derive(Debug)]
pub(crate) struct Table {
    grid: Grid,
    columns: Vec<Column>,
    /// The row of the grid that names the columns.
    header: Option<usize>,
    /// The rows of the grid that hold data.
    rows: Vec<u32>,
    /// The other rows of the grid, the header and its units aside.
    aside: Vec<(u32, Aside)>,
}

impl Table {
    pub fn read(files: &dyn Files, path: &Path, options: &TableOptions) -> Result<Self, TableError> {
        Self::of(Grid::read(files, path, options)?)
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The number of rows of data.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// Every column that has a name; without a header, every column, named `column 1` and so on.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// The cells of the title rows above the header.
    pub fn titles(&self) -> impl Iterator<Item = &str> {
        (0..self.header.unwrap_or(0)).flat_map(|row| self.grid.cells(row))
    }

    /// The line of the file that a row of data is on.
    pub fn line(&self, row: usize) -> usize {
        self.grid.line(self.grid_row(row))
    }

    /// A cell as it was written, without the spaces around it.
    pub fn text(&self, row: usize, column: &Column) -> &str {
        self.grid.cell(self.grid_row(row), column.index)
    }

    /// An error at a row of data, or else at the header.
    pub fn error(
        &self,
        row: Option<usize>,
        message: impl Into<Message>,
        help: impl Into<Message>,
    ) -> TableError {
        self.grid.error(row.map(|row| self.grid_row(row)).or(self.header), message, help)
    }

    pub fn grid_row(&self, row: usize) -> usize {
        self.rows[row] as usize
    }

    /// The error for a cell that is not `wanted`: "a number", say.
    pub fn unreadable(&self, row: usize, column: &Column, wanted: &str, help: &str) -> TableError {
        if let Some(error) = self.grid.missing_result(self.grid_row(row), column.index) {
            return error;
        }
        let message = match self.text(row, column) {
            "" => format!("{} is empty", quoted(&column.name)),
            text => format!("{} is {}, which is not {wanted}", quoted(&column.name), quoted(text)),
        };
        self.error(Some(row), message, help)
    }
}

/// A cell in backticks for a message, cut if it is long.
pub(crate) fn quoted(cell: &str) -> String {
    let end = cell.char_indices().nth(60).map_or(cell.len(), |(end, _)| end);
    format!("`{}{}`", printable(&cell[..end]), if end < cell.len() { "…" } else { "" })
}
