//! The program's way of writing results, for a front that has kept the cases.

use std::path::{Path, PathBuf};

use gasworks::{Outcome, ReportOptions, RunKind, WordedError};

use super::failure::Failure;
use super::folder::Folder;
use super::run::PARTIAL;

/// Writes into `folder` the files that the program writes for `outcome`, and returns their names. The folder
/// changes all at once or not at all. No file of `inputs` is replaced.
///
/// # Errors
/// If a file cannot be written, or is one of `inputs`.
pub fn write_results(
    outcome: &Outcome,
    folder: &Path,
    options: &ReportOptions,
    has_workbook: bool,
    inputs: &[PathBuf],
) -> Result<Vec<String>, Box<WordedError>> {
    let write = || {
        let mut folder = Folder::create(folder, inputs)?;
        let workbook = has_workbook.then(|| outcome.workbook(options)).transpose()?;
        for file in [outcome.cases_csv(options)].into_iter().chain(outcome.report(options)?).chain(workbook) {
            folder.stage(&file.name, file.bytes)?;
        }
        match outcome.plan().kind() {
            RunKind::Analysis | RunKind::Rows => folder.add(),
            _ => folder.replace(PARTIAL),
        }
    };
    write().map_err(|failure| match failure {
        Failure::Error(error, _) => error,
        Failure::ClosedPipe => unreachable!("nothing is printed"),
    })
}
