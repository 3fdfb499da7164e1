//! `gasworks run`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::{FormatArguments, ScenarioArguments};
use super::excerpt::drawn;
use super::failure::{Failure, Outcome, Status, print, tell};
use super::folder::Folder;
use super::streams::{CASES, Streams};
use crate::outcome::{Layout, Problem};
use crate::report::csv::Csv;
use crate::report::digest::Digest;
use crate::report::documents::Documents;
use crate::report::json::Json;
use crate::report::terminal::{Terminal, wrapped};
use crate::scenario::Scenario;
use crate::study::{Block, Findings, Sink};

const PARTIAL: &str = "cases.partial.csv";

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
    fn folder(&self) -> Result<Option<PathBuf>, Problem> {
        if self.json && self.xlsx && self.out.is_none() {
            return Err(
                Problem::new("with --json no file is written, so --xlsx does nothing").help("add --out DIR")
            );
        }
        let stem = self.scenario.file.file_stem().filter(|stem| Path::new(stem).file_name().is_some());
        let default = || Path::new("results").join(stem.unwrap_or("scenario".as_ref()));
        Ok(self.out.clone().or_else(|| (!self.json).then(default)))
    }
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The first Ctrl-C ends the study and keeps its rows; the second ends the program.
fn catch_interrupts() {
    let handler = || {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(Status::Interrupted as i32);
        }
    };
    // Without a handler Ctrl-C ends the program at once, which costs no earlier result either.
    ctrlc::set_handler(handler).unwrap_or_default();
}

/// A lone search counts its evaluations, whose number nobody knows beforehand.
fn progress(cases: u64, is_search: bool) -> ProgressBar {
    let line = match is_search {
        true => "{spinner} {human_pos} evaluations in {elapsed}, {per_sec:1}",
        false => "{spinner} {bar:30} {human_pos}/{human_len} cases, {per_sec:0}, {eta} left",
    };
    let bar = ProgressBar::new(cases)
        .with_style(ProgressStyle::with_template(line).unwrap_or(ProgressStyle::default_bar()));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

pub(super) fn run(arguments: &RunArguments) -> Outcome {
    let (scenario, out) = (arguments.scenario.read()?, arguments.folder()?);
    let (sheet, study, dialect) = (&scenario.sheet, &scenario.study, arguments.format.dialect());
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|error| Problem::new(format!("cannot start {threads} threads: {error}")))?;
    }
    if study.is_single() {
        scenario.refuse_if_wrong()?;
    } else {
        catch_interrupts();
    }

    let layout = study.layout(sheet);
    let (csv, json) = (Csv::new(&layout, dialect), Json::new(&layout, study.cases()));
    let inputs: Vec<PathBuf> = scenario.files.iter().chain([&arguments.scenario.file]).cloned().collect();
    let folder = out.as_deref().map(|out| Folder::create(out, &inputs)).transpose()?;
    let documents =
        folder.as_ref().map(|_| Documents::new(&scenario, &layout, dialect.units, arguments.xlsx));
    let mut documents = documents.transpose()?;
    let mut streams = Streams { folder, prints: arguments.json };
    streams.write(&csv.header(), &json.head())?;

    let render = |block: &mut Block| {
        if out.is_some() {
            csv.rows(&block.cases, &mut block.rendered[0]);
        }
        for (position, case) in (block.first..).zip(&block.cases).filter(|_| arguments.json) {
            json.case(position, case, &mut block.rendered[1]);
        }
    };
    let is_search = study.optimize.is_some() && study.cases() == 1;
    let bar = if study.is_single() { ProgressBar::hidden() } else { progress(study.cases(), is_search) };
    let (mut digest, mut written) = (Digest::new(&layout), Ok(()));
    let mut accept = |block: &mut Block| {
        digest.take(&block.cases);
        bar.inc(block.cases.len() as u64);
        written = streams.write(&block.rendered[0], &block.rendered[1]);
        if let (Ok(()), Some(documents)) = (&written, &mut documents) {
            written = documents.take(&block.cases).map_err(Failure::from);
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let sink = Sink {
        render: &render,
        accept: &mut accept,
        interrupt: &INTERRUPTED,
        tried: &|| bar.inc(u64::from(is_search)),
        words_every_warning: arguments.json,
    };
    let findings = study.run(sheet, sink);
    bar.finish_and_clear();
    written?;

    let names = match streams.folder.take() {
        Some(folder) if !findings.complete => folder.keep_as(CASES, PARTIAL)?,
        Some(mut folder) => {
            for listing in &findings.tables {
                folder.write(&format!("{}.csv", listing.name), &dialect.listing(listing))?;
            }
            if let Some(documents) = documents {
                documents.shortfall().inspect(|notice| tell(&wrapped(notice)));
                for (name, bytes) in documents.finish(&digest, &findings, dialect)? {
                    folder.write(&name, &bytes)?;
                }
            }
            folder.replace(PARTIAL)?
        }
        None => Vec::new(),
    };
    let terminal = Terminal { units: dialect.units, currency: scenario.currency.as_deref() };
    let printed = match arguments.json {
        true => streams.write(&[], &json.tail(&findings)),
        false if findings.complete => print(terminal.summary(&scenario, &layout, &digest, &findings)),
        false => Ok(()),
    };
    if matches!(printed, Err(Failure::Problem(_))) {
        printed?;
    }
    let status = conclude(&scenario, terminal, &layout, &digest, &findings);
    if let Some(out) = out {
        tell(&wrapped(&format!("wrote {} in {}", abridged(&names), out.display())));
    }
    Ok(status)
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

/// Tells why cases failed or the study stopped, and returns the exit status.
fn conclude(
    scenario: &Scenario,
    terminal: Terminal,
    layout: &Layout,
    digest: &Digest,
    findings: &Findings,
) -> Status {
    const TOLD: usize = 3;
    let mut told: Vec<_> = Vec::new();
    for (inputs, problem) in &digest.failures {
        if told.len() < TOLD && !told.contains(&problem.place) {
            told.push(problem.place);
            let case = terminal.inputs(layout, inputs);
            let problem = if case.is_empty() {
                problem.clone()
            } else {
                problem.clone().within(&format!("with {case}"))
            };
            tell(&drawn(&scenario.explain(problem)));
        }
    }
    if digest.failed > 0 && digest.cases > 1 {
        tell(&format!(
            "{} of {} cases have no solution; each has its reason under `error`\n",
            digest.failed, digest.cases
        ));
    }
    if !findings.complete {
        let (done, all) = (digest.cases, scenario.study.cases());
        tell(&format!(
            "interrupted after {done} of {all} cases: the result is partial, and earlier ones are kept\n"
        ));
        return Status::Interrupted;
    }
    if digest.failed > 0 { Status::Unsolved } else { Status::Solved }
}
