//! Why a command ended without success, and how that is shown.

use std::io::{self, Write};
use std::path::Path;

use super::excerpt::drawn;
use crate::outcome::Problem;
use crate::scenario::ScenarioError;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Solved = 0,
    /// A case has no solution; the others were written.
    Unsolved = 1,
    /// The input is wrong or the output cannot be written; nothing was written.
    Refused = 2,
    Interrupted = 130,
}

pub(super) enum Failure {
    Problem(ScenarioError),
    /// Nobody reads standard output any more.
    ClosedPipe,
}

/// How a command ends.
pub(super) type Outcome = Result<Status, Failure>;

impl From<ScenarioError> for Failure {
    fn from(error: ScenarioError) -> Self {
        Self::Problem(error)
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem.into())
    }
}

impl Failure {
    pub fn of_stdout(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Problem::new(format!("cannot write to standard output: {error}")).into(),
        }
    }

    pub fn of_file(path: &Path, error: &io::Error) -> Self {
        let help = match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
                "make room on the disk, or choose another folder"
            }
            _ => "choose a folder that you may write to, and close any program that holds the file",
        };
        Problem::new(format!("cannot write {}: {error}", path.display())).help(help).into()
    }

    /// Prints it, and returns the status to exit with.
    pub fn report(self) -> Status {
        let Self::Problem(error) = self else { return Status::Solved };
        tell(&drawn(&error));
        if error.is_unsolved() { Status::Unsolved } else { Status::Refused }
    }
}

/// Writes to standard output.
pub(super) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).map_err(|error| Failure::of_stdout(&error))
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub(super) fn tell(text: &str) {
    io::stderr().write_all(text.as_bytes()).unwrap_or_default();
}
