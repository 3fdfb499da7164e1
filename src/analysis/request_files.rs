//! The files of one request, and the account of those that it has read.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use crate::import::Files;
use crate::outcome::{FileReading, Warning};

/// Where a request finds its files, and how it has read each.
pub(super) struct RequestFiles<'a> {
    pub source: &'a dyn Files,
    read: RefCell<Vec<(PathBuf, FileReading)>>,
}

impl<'a> RequestFiles<'a> {
    pub fn new(source: &'a dyn Files) -> Self {
        Self { source, read: RefCell::default() }
    }

    /// Keeps the account of a file, once all has been read from it.
    pub fn account_for(&self, path: &Path, reading: FileReading) {
        self.read.borrow_mut().push((path.to_owned(), reading));
    }

    /// A `file` warning for each file so far that leaves a doubt.
    pub fn warnings(&self) -> Vec<Warning> {
        self.read.borrow().iter().filter_map(|(_, reading)| reading.warning(&reading.file)).collect()
    }

    pub fn finish(self) -> (Vec<PathBuf>, Vec<FileReading>) {
        self.read.into_inner().into_iter().unzip()
    }
}
