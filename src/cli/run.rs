//! `gasworks run`.

use std::path::{Path, PathBuf};

use clap::Args;
use gasworks::{CsvWriter, RunOptions, Wording};

use super::arguments::{FormatArguments, ScenarioArguments};
use super::delivery::{Delivery, Destinations, Printed, tell_failures};
use super::failure::{CommandResult, Failure, Status, tell_line};

/// What `cases.csv` is called after an interruption.
pub(super) const PARTIAL: &str = "cases.partial.csv";

#[derive(Args, Debug)]
pub(super) struct RunArguments {
    #[command(flatten)]
    scenario: ScenarioArguments,
    /// The folder to write into [default: results/<the scenario's name>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print JSON in SI units; files are then written only with --out
    #[arg(long)]
    json: bool,
    /// Write results.xlsx too
    #[arg(long)]
    xlsx: bool,
    #[command(flatten)]
    format: FormatArguments,
    /// How many threads solve cases [default: one for each processor]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl RunArguments {
    fn folder(&self) -> Result<Option<PathBuf>, Failure> {
        if self.json && self.xlsx && self.out.is_none() {
            return Err(Failure::refusal(
                "with --json no file is written, so --xlsx does nothing",
                "add --out DIR",
            ));
        }
        let stem = self.scenario.file.file_stem().filter(|stem| Path::new(stem).file_name().is_some());
        let default = || Path::new("results").join(stem.unwrap_or("scenario".as_ref()));
        Ok(self.out.clone().or_else(|| (!self.json).then(default)))
    }
}

pub(super) fn run(arguments: &RunArguments) -> CommandResult {
    let mut options = arguments.format.report_options();
    options.spell_option = spell_as_in_scenario;
    let scenario = arguments
        .scenario
        .read()
        .map_err(|error| Failure::worded(&error, &options.wording(&Default::default())))?;
    let out = arguments.folder()?;
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Failure::refusal(format!("cannot start {threads} threads: {error}"), ""))?;
    }
    let printed = if arguments.json { Printed::Json } else { Printed::Nothing };
    let delivery = Delivery::new(Destinations {
        folder: out.as_deref(),
        printed,
        has_workbook: arguments.xlsx,
        options: &options,
    });
    let run = filled!(RunOptions { keep_cases: false, every_message: arguments.json, detail: out.is_some() });
    let outcome = scenario
        .execute(&run, &delivery)
        .map_err(|error| Failure::worded(&error, &options.wording(&scenario.plan())))?;
    let (mut outputs, is_complete) = (delivery.finish(&outcome)?, outcome.summary().is_complete());

    if is_complete {
        outputs.stage_report(&outcome, &options)?;
    }
    let names = match outputs.folder.take() {
        Some(folder) if is_complete => folder.replace(PARTIAL)?,
        Some(folder) => folder.keep_as(CsvWriter::FILE_NAME, PARTIAL)?,
        None => Vec::new(),
    };
    outputs.print_ending(|| if is_complete { outcome.summary_text(&options) } else { String::new() })?;
    let status = tell_failures(&outcome, &options, "cases");
    if !is_complete {
        let (done, all) = (outcome.case_count(), scenario.case_count());
        tell_line(&format!(
            "interrupted after {done} of {all} cases: the result is partial, and earlier ones are kept"
        ));
    }
    out.inspect(|out| tell_line(&format!("wrote {} in {}", abridged(&names), out.display())));
    Ok(if is_complete { status } else { Status::Interrupted })
}

/// An option is a key of the scenario, and a setting is this command's flag.
fn spell_as_in_scenario(name: &str, value: Option<&str>) -> String {
    if name == "setting" { "--set".to_owned() } else { (Wording::default().spell_option)(name, value) }
}

/// The names of the files, with the charts counted.
fn abridged(names: &[String]) -> String {
    let (charts, mut others): (Vec<String>, Vec<String>) =
        names.iter().cloned().partition(|name| name.ends_with(".svg"));
    others.extend(match charts.len() {
        0 | 1 => charts,
        count => vec![format!("{count} charts")],
    });
    others.join(", ")
}
