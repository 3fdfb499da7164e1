//! How a user's file was read: what each column was taken for, and what was left out.

use serde::Serialize;

use super::{Message, Warning, WarningCode};

/// An account of one file, so that a user can see that it was read as they meant it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FileReading {
    /// The file's name, without its folder.
    pub file: String,
    /// The columns that were used, in the order of the file.
    pub columns: Vec<ColumnReading>,
    /// What was taken for the file as a whole, such as the basis of the amounts and the span of time.
    pub notes: Vec<Message>,
    /// The columns, rows and cells that were not used.
    pub left_out: Vec<Message>,
    /// What may have been meant in another way. Each names the key that settles it.
    pub doubts: Vec<Message>,
}

/// What one column was taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ColumnReading {
    /// As the file has it.
    pub header: String,
    /// An input such as `inlet.flow`, a component, or a role such as `time`.
    pub meaning: String,
    /// The unit that its numbers were read in; empty if it has none.
    pub unit: String,
}

impl FileReading {
    /// Whether it says all that `other` does, as the reading of every gas in a file does for that of one of them.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let has_all = |own: &[Message], theirs: &[Message]| theirs.iter().all(|remark| own.contains(remark));
        self == other
            || self.file == other.file
                && self.left_out.len() < other.left_out.len()
                && other.columns.iter().all(|column| self.columns.contains(column))
                && has_all(&self.notes, &other.notes)
                && has_all(&self.doubts, &other.doubts)
    }

    /// The `file` warning that holds its doubts, if it has any.
    pub(crate) fn warning(&self, at: &str) -> Option<Warning> {
        let message = || Message::join(self.doubts.iter().cloned(), "; and ");
        (!self.doubts.is_empty()).then(|| Warning::new(WarningCode::File, at, message()))
    }
}
