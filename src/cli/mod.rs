//! Arguments in, exit status out. This is the only code that prints.
//!
//! It uses the library by its public names alone. `tests/public_api.rs` compiles it from outside to prove that.

/// A request or a set of options with these fields set, and the rest at their defaults. The library's are
/// `non_exhaustive`, so a front cannot write them as literals.
macro_rules! filled {
    ($type:ty { $($field:ident: $value:expr),* $(,)? }) => {{
        let mut filled = <$type>::default();
        $(filled.$field = $value;)*
        filled
    }};
}

mod analysis;
mod arguments;
mod check;
mod delivery;
mod excerpt;
mod failure;
mod folder;
mod new;
mod run;
mod save;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::Command;
pub(crate) use arguments::CommandLine;
use clap::{CommandFactory, Parser};
use failure::{CommandResult, Failure, Status, print};
pub use save::write_results;

/// The `gasworks` program.
pub fn main() -> ExitCode {
    ExitCode::from(run_program(std::env::args_os()))
}

/// Runs the `gasworks` program with these arguments, of which the first is its name, and returns its exit status.
///
/// The program takes the process for its own: it prints, catches Ctrl-C, and exits at a wrong argument or a
/// request for help.
pub fn run_program(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    execute(CommandLine::parse_from(arguments).command).unwrap_or_else(Failure::report) as u8
}

fn execute(command: Command) -> CommandResult {
    let text = match command {
        Command::Run(arguments) => return run::run(&arguments),
        Command::Props(arguments) => return arguments.run(),
        Command::Envelope(arguments) => return arguments.run(),
        Command::Compare(arguments) => return arguments.run(),
        Command::Fit(arguments) => return arguments.run(),
        Command::Check(arguments) => check::check(&arguments)?.into_bytes(),
        Command::New { example } => new::new(example.as_deref())?.into_bytes(),
        Command::Reference { topic } => gasworks::reference(topic.as_deref())?.into_bytes(),
        Command::Schema => gasworks::schema().into_bytes(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "gasworks", &mut script);
            script
        }
    };
    print(text).map(|()| Status::Solved)
}
