//! The cells of a file, as text, in four bytes a cell beyond the text itself.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use super::account::Account;
use super::number::Evidence;
use super::{TableError, TableOptions, delimited, quoted};
use crate::import::{Files, decode, read_bytes};
use crate::outcome::{Message, message};

/// The largest file, and the most text in the cells of a workbook, in bytes.
pub(super) const LARGEST_FILE: usize = 256_000_000;
const MOST_CELLS: usize = 50_000_000;
const MOST_ROWS: usize = 10_000_000;
/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;
/// Starts a cell that a workbook stored as a number, whose decimal sign is therefore not in doubt.
pub(super) const STORED_NUMBER: char = '\0';

/// Every row of a file that has something in it.
#[derive(Debug)]
pub(crate) struct Grid {
    path: PathBuf,
    pub options: TableOptions,
    /// `None` for a workbook.
    pub(super) separator: Option<u8>,
    /// The cells, end to end.
    pub(super) text: String,
    /// Where each cell starts in `text`, and where the last one ends.
    bounds: Vec<u32>,
    /// Where each row starts in `bounds`, and where the last one ends.
    starts: Vec<u32>,
    lines: Vec<u32>,
    /// What all the numbers together say about the decimal sign.
    pub(super) evidence: OnceLock<Evidence>,
    /// The code page, if it was guessed.
    guessed_encoding: Option<&'static str>,
    pub(super) account: Mutex<Account>,
}

impl Grid {
    fn empty(path: &Path, options: &TableOptions) -> Self {
        Self {
            path: path.to_owned(),
            options: options.clone(),
            separator: None,
            text: String::new(),
            bounds: vec![0],
            starts: vec![0],
            lines: Vec::new(),
            evidence: OnceLock::new(),
            guessed_encoding: None,
            account: Mutex::default(),
        }
    }

    pub fn read(files: &dyn Files, path: &Path, options: &TableOptions) -> Result<Self, TableError> {
        let mut grid = Self::empty(path, options);
        let bytes = read_bytes(files, path, LARGEST_FILE as u64)?;
        if bytes.starts_with(b"PK\x03\x04") {
            #[cfg(feature = "xlsx")]
            {
                grid = super::workbook::read(grid, &bytes)?;
            }
            #[cfg(not(feature = "xlsx"))]
            return Err(grid.error(
                None,
                "this is a workbook",
                "save it as CSV, or enable the `xlsx` feature",
            ));
        } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            let message = "this is an old .xls workbook, or one with a password";
            return Err(grid.error(None, message, "save it as .xlsx without a password, or as CSV"));
        } else {
            let (text, guessed) = decode(path, bytes, options.encoding)?;
            grid.guessed_encoding = guessed;
            grid.encoding_remark().into_iter().for_each(|remark| grid.note(remark));
            delimited::fill(&mut grid, text)?;
        }
        if grid.rows() == 0 {
            return Err(grid.error(None, "the file is empty", "it needs a header and a row of data"));
        }
        options.selection.iter().try_fold(grid, |grid, (header, wanted)| grid.select(header, wanted))
    }

    /// A grid of the same file, whose rows `fill` makes from these with [`Self::push_cell`].
    pub(super) fn rebuilt(
        self,
        mut fill: impl FnMut(&Self, usize, &mut Self) -> Result<(), TableError>,
    ) -> Result<Self, TableError> {
        let mut new = Self::empty(&self.path, &self.options);
        for row in 0..self.rows() {
            fill(&self, row, &mut new)?;
            new.end_row(self.line(row))?;
        }
        Ok(Self {
            separator: self.separator,
            guessed_encoding: self.guessed_encoding,
            account: self.account,
            ..new
        })
    }

    pub(super) fn push_cell(&mut self, cell: &str) -> Result<(), TableError> {
        self.text.push_str(cell);
        self.end_cell(self.text.len())
    }

    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// That the code page was guessed, if it was.
    pub fn encoding_remark(&self) -> Option<Message> {
        let (page, option) = (self.guessed_encoding?, Message::option("encoding"));
        Some(message!(
            "{name} was read as {page}; `{option}` names another",
            name = self.file_name(),
            page,
            option
        ))
    }

    /// Whether a cell is a formula whose result the workbook does not hold.
    pub fn is_formula(&self, row: usize, column: usize) -> bool {
        self.separator.is_none() && self.cell(row, column).starts_with('=')
    }

    /// The error for a cell that is such a formula.
    pub fn missing_result(&self, row: usize, column: usize) -> Option<TableError> {
        self.is_formula(row, column).then(|| {
            let (mut letters, mut rest) = (String::new(), column + 1);
            while rest > 0 {
                letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
                rest = (rest - 1) / 26;
            }
            let (line, formula) = (self.line(row), quoted(self.cell(row, column)));
            let message = format!("cell {letters}{line} has the formula {formula}, but no stored value");
            self.error(
                Some(row),
                message,
                "open the workbook in a spreadsheet program and save it, which stores the values",
            )
        })
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.lines[row] as usize
    }

    pub fn width(&self, row: usize) -> usize {
        (self.starts[row + 1] - self.starts[row]) as usize
    }

    /// Empty beyond the end of the row.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.marked_cell(row, column).trim_start_matches(STORED_NUMBER)
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    /// The cells of a row that are not empty.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub(super) fn marked_cell(&self, row: usize, column: usize) -> &str {
        if column >= self.width(row) {
            return "";
        }
        let cell = self.starts[row] as usize + column;
        &self.text[self.bounds[cell] as usize..self.bounds[cell + 1] as usize]
    }

    pub fn error(
        &self,
        row: Option<usize>,
        message: impl Into<Message>,
        help: impl Into<Message>,
    ) -> TableError {
        self.error_on(row.map(|row| self.line(row)), message, help)
    }

    pub(super) fn error_on(
        &self,
        line: Option<usize>,
        message: impl Into<Message>,
        help: impl Into<Message>,
    ) -> TableError {
        TableError { path: self.path.clone(), line, message: message.into(), help: Box::new(help.into()) }
    }

    /// The number of cells in the row that is being added.
    pub(super) fn open_width(&self) -> usize {
        self.bounds.len() - 1 - self.starts[self.rows()] as usize
    }

    /// Ends a cell at this offset in the text.
    pub(super) fn end_cell(&mut self, offset: usize) -> Result<(), TableError> {
        self.bounds.push(offset as u32);
        self.within(offset, LARGEST_FILE, "bytes of text")?;
        self.within(self.open_width(), MOST_COLUMNS, "columns")?;
        self.within(self.bounds.len() - 1, MOST_CELLS, "cells")
    }

    /// Ends a row, and forgets it if it is empty.
    pub(super) fn end_row(&mut self, line: usize) -> Result<(), TableError> {
        let (first, end) = (self.starts[self.rows()] as usize, self.bounds.len() - 1);
        if self.bounds[first] == self.bounds[end] {
            self.bounds.truncate(first + 1);
        } else {
            self.starts.push(end as u32);
            self.lines.push(line as u32);
        }
        self.within(self.rows(), MOST_ROWS, "rows")
    }

    fn within(&self, count: usize, limit: usize, what: &str) -> Result<(), TableError> {
        if count <= limit {
            return Ok(());
        }
        let message = format!("the table has more than the limit of {limit} {what}");
        Err(self.error(None, message, "delete what is not needed, or split the file"))
    }
}
