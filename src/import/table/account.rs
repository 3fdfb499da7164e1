//! Keeps account of what is done with a file while it is read.
//!
//! Whoever reads a column enters it here. The columns that nobody has entered are listed as left out, so none can be
//! dropped without a word.

use std::collections::BTreeMap;
use std::sync::MutexGuard;

use super::{Column, Grid, Table, quoted};
use crate::outcome::{ColumnReading, FileReading, Message, message};

/// The most remarks of one kind that are kept, and the most names in one of them.
const MOST_REMARKS: usize = 40;
const MOST_DOUBTS: usize = 5;
const MOST_NAMED: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Account {
    /// By the column's place in the file.
    columns: BTreeMap<usize, Vec<ColumnReading>>,
    notes: Remarks,
    left_out: Remarks,
    doubts: Remarks,
}

#[derive(Debug, Default)]
struct Remarks {
    kept: Vec<Message>,
    has_more: bool,
}

impl Remarks {
    fn add(&mut self, remark: Message, most: usize) {
        if !self.kept.contains(&remark) {
            self.has_more = self.kept.len() == most;
            self.kept.extend((!self.has_more).then_some(remark));
        }
    }

    fn list(&self) -> Vec<Message> {
        self.kept
            .iter()
            .cloned()
            .chain(self.has_more.then(|| "there is more of the same kind".into()))
            .collect()
    }
}

/// The first few of `items` between commas, and how many more there are.
pub(crate) fn some_of(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let named = items.by_ref().take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

impl Grid {
    fn account(&self) -> MutexGuard<'_, Account> {
        self.account.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Enters what a column was taken for.
    pub fn explain(&self, index: usize, header: &str, meaning: &str, unit: &str) {
        let entry =
            ColumnReading { header: header.to_owned(), meaning: meaning.to_owned(), unit: unit.to_owned() };
        let mut account = self.account();
        let uses = account.columns.entry(index).or_default();
        uses.retain(|earlier| earlier.meaning != entry.meaning);
        uses.push(entry);
    }

    /// Enters something that was taken for the file as a whole.
    pub fn note(&self, note: impl Into<Message>) {
        self.account().notes.add(note.into(), MOST_REMARKS);
    }

    /// As [`Self::note`], for a remark that each of very many rows makes.
    pub fn note_once(&self, note: &'static str) {
        let is_known = self.account().notes.kept.iter().any(|known| known.metric() == note);
        if !is_known {
            self.note(note);
        }
    }

    pub fn leave_out(&self, what: impl Into<Message>) {
        self.account().left_out.add(what.into(), MOST_REMARKS);
    }

    /// Enters rows of the grid that were not used, and what they were taken for.
    pub fn leave_out_rows(&self, rows: &[usize], taken_for: &str) {
        let lines = some_of(rows.iter().map(|&row| self.line(row).to_string()));
        match rows.len() {
            0 => {}
            1 => self.leave_out(format!("line {lines}: {taken_for}")),
            _ => self.leave_out(format!("lines {lines}: {taken_for}")),
        }
    }

    /// Enters a guess that could be wrong. It becomes a `file` warning.
    pub fn doubt(&self, doubt: impl Into<Message>) {
        self.account().doubts.add(doubt.into(), MOST_DOUBTS);
    }

    pub fn reading(&self) -> FileReading {
        let account = self.account();
        FileReading {
            file: self.file_name(),
            columns: account.columns.values().flatten().cloned().collect(),
            notes: account.notes.list(),
            left_out: account.left_out.list(),
            doubts: account.doubts.list(),
        }
    }
}

impl Table {
    /// Enters a column that is read as text.
    pub fn explain(&self, column: &Column, meaning: &str) {
        self.grid.explain(column.index, &column.header, meaning, "");
    }

    /// Whether `column` has been read as something, and not as `meaning`.
    pub fn is_read_other_than(&self, column: &Column, meaning: &str) -> bool {
        let account = self.grid.account();
        account.columns.get(&column.index).is_some_and(|uses| uses.iter().all(|read| read.meaning != meaning))
    }

    /// The columns that nothing has been read from so far.
    pub fn unused_columns(&self) -> Vec<&Column> {
        let account = self.grid.account();
        self.columns.iter().filter(|column| !account.columns.contains_key(&column.index)).collect()
    }

    /// The account of the file. Ask for it once all has been read.
    pub fn reading(&self) -> FileReading {
        for (kind, taken_for) in super::layout::Aside::DESCRIPTIONS {
            let rows: Vec<usize> =
                self.rows_aside().filter(|&(_, why)| why == kind).map(|(row, _)| row).collect();
            self.grid.leave_out_rows(&rows, taken_for);
        }
        let unused = self.unused_columns();
        let mut reading = self.grid.reading();
        if !unused.is_empty() {
            let noun = if unused.len() == 1 { "column" } else { "columns" };
            let titles = some_of(unused.into_iter().map(Column::title));
            reading.left_out.insert(0, message!("{noun} {titles}", noun, titles));
        }
        reading
    }
}

impl Column {
    /// The column as a message names it.
    pub fn title(&self) -> String {
        quoted(&self.label())
    }

    /// What a key must say to name this column.
    pub fn label(&self) -> String {
        if self.header.is_empty() { format!("column {}", self.index + 1) } else { self.header.clone() }
    }
}
