//! Why a command ended without success, and how that is shown.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use gasworks::{ScenarioError, WordedError, Wording, wrap_for_terminal};

use super::excerpt::drawn;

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

#[derive(Debug)]
pub(super) enum Failure {
    Error(Box<WordedError>, Status),
    /// Nobody reads standard output any more.
    ClosedPipe,
}

/// How a command ends.
pub(super) type CommandResult = Result<Status, Failure>;

impl From<ScenarioError> for Failure {
    fn from(error: ScenarioError) -> Self {
        Self::worded(&error, &Wording::default())
    }
}

impl Failure {
    pub fn worded(error: &ScenarioError, wording: &Wording) -> Self {
        Self::Error(
            Box::new(error.worded(wording)),
            if error.is_unsolved() { Status::Unsolved } else { Status::Refused },
        )
    }

    /// A refusal of the program's own. `message` may hold a path, so it is made safe for a terminal.
    pub fn refusal(message: impl AsRef<str>, help: &str) -> Self {
        let message = gasworks::printable(message.as_ref());
        Self::Error(
            Box::new(filled!(WordedError { message: message, help: help.to_owned() })),
            Status::Refused,
        )
    }

    pub fn of_file(path: &Path, error: &io::Error) -> Self {
        let help = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "make room on the disk, or choose another folder"
            }
            _ => "choose a folder that you may write to, and close any program that holds the file",
        };
        Self::refusal(format!("cannot write {}: {error}", path.display()), help)
    }

    /// Prints it, and returns the status to exit with.
    pub fn report(self) -> Status {
        let Self::Error(error, status) = self else { return Status::Solved };
        tell(&drawn(*error));
        status
    }
}

/// Writes to standard output.
pub(super) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::refusal(format!("cannot write to standard output: {error}"), ""),
    })
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub(super) fn tell(text: &str) {
    io::stderr().write_all(text.as_bytes()).unwrap_or_default();
}

/// Writes a sentence to standard error.
pub(super) fn tell_line(sentence: &str) {
    tell(&wrap_for_terminal(sentence));
}
