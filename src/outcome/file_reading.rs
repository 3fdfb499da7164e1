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
    /// The `file` warning that holds its doubts, if it has any.
    pub(crate) fn warning(&self, at: &str) -> Option<Warning> {
        let message = || Message::join(self.doubts.iter().cloned(), "; and ");
        (!self.doubts.is_empty()).then(|| Warning::new(WarningCode::File, at, message()))
    }
}
