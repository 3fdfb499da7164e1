//! How a file was read.

use super::{Terminal, wrap_for_terminal};
use crate::outcome::{ColumnReading, FileReading};
use crate::text::listing;

impl Terminal<'_> {
    /// A line for each column that was used, for each thing that was taken of the whole, and for what was left out.
    /// The doubts are shown with the warnings.
    pub fn file_reading(self, reading: &FileReading) -> String {
        let (as_named, others): (Vec<&ColumnReading>, Vec<&ColumnReading>) = reading
            .columns
            .iter()
            .partition(|column| column.header == column.meaning && column.unit.is_empty());
        let as_named = (!as_named.is_empty()).then(|| {
            format!("read as they are named: {}", listing(as_named.iter().map(|column| &column.header)))
        });
        let columns = others.into_iter().map(|ColumnReading { header, meaning, unit }| match unit.as_str() {
            "" => format!("`{header}`: {meaning}"),
            unit => format!("`{header}`: {meaning} [{unit}]"),
        });
        let notes = reading.notes.iter().map(|note| note.worded(self.wording));
        let left_out = reading.left_out.iter().map(|what| format!("left out: {}", what.worded(self.wording)));
        let lines = columns
            .chain(as_named)
            .chain(notes)
            .chain(left_out)
            .map(|line| wrap_for_terminal(&format!("- {line}")));
        wrap_for_terminal(&format!("How {} was read:", reading.file)) + &lines.collect::<String>()
    }
}
