//! `gasworks check`.

use clap::Args;
use gasworks::{ReportOptions, wrap_for_terminal};

use super::arguments::ScenarioArguments;
use super::failure::Failure;

#[derive(Args, Debug)]
pub(super) struct CheckArguments {
    #[command(flatten)]
    scenario: ScenarioArguments,
    /// List the path of every input and result
    #[arg(long)]
    paths: bool,
}

/// Returns what is to be printed.
pub(super) fn check(arguments: &CheckArguments) -> Result<String, Failure> {
    let overview = arguments.scenario.read()?.overview();
    let (file, count) = (arguments.scenario.file.display(), overview.case_count);
    let verdict = format!("{file} is valid: {count} {}", if count == 1 { "case" } else { "cases" });
    Ok(wrap_for_terminal(&verdict) + &overview.text(&ReportOptions::default(), arguments.paths))
}
