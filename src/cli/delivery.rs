//! Where the cases go as they are solved: into the folder of results, to standard output, or both.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use gasworks::{
    CaseBlock, CsvWriter, JsonWriter, Observer, Outcome, Plan, ReportOptions, RunKind, WorkbookWriter,
};
use indicatif::{ProgressBar, ProgressStyle};

use super::excerpt::drawn;
use super::failure::{Failure, Status, print, tell, tell_line};
use super::folder::Folder;

/// The positions of a block's two texts.
const CSV: usize = 0;
const JSON: usize = 1;

/// What standard output gets while the cases stream past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Printed {
    Nothing,
    Json,
    Csv,
    /// CSV, if the answer turns out to be its rows and no folder takes them.
    RowsAsCsv,
}

/// What the user has asked to be written.
#[derive(Clone, Copy)]
pub(super) struct Destinations<'a> {
    pub folder: Option<&'a Path>,
    pub printed: Printed,
    pub has_workbook: bool,
    pub options: &'a ReportOptions,
}

/// The program's observer of a run.
pub(super) struct Delivery<'a> {
    to: Destinations<'a>,
    encoders: OnceLock<Encoders>,
    outputs: Mutex<Outputs>,
}

/// What every thread uses.
struct Encoders {
    csv: Option<CsvWriter>,
    json: Option<JsonWriter>,
    progress: ProgressBar,
    is_search: bool,
}

/// What takes one block at a time.
#[derive(Default)]
pub(super) struct Outputs {
    pub folder: Option<Folder>,
    workbook: Option<WorkbookWriter>,
    /// Which of a block's texts is printed.
    printed: Option<usize>,
    /// The end of the JSON, which is printed once the files are in place.
    json_tail: Vec<u8>,
    failure: Option<Failure>,
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

impl<'a> Delivery<'a> {
    pub fn new(to: Destinations<'a>) -> Self {
        Self { to, encoders: OnceLock::new(), outputs: Mutex::default() }
    }

    /// What the cases went to, or why they could not all be written.
    pub fn finish(self, outcome: &Outcome) -> Result<Outputs, Failure> {
        let mut outputs = self.outputs.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some(Encoders { json, progress, .. }) = self.encoders.get() {
            progress.finish_and_clear();
            outputs.json_tail = json.as_ref().map(|json| json.tail(outcome)).unwrap_or_default();
        }
        outputs.failure.take().map_or(Ok(outputs), Err)
    }

    fn outputs(&self) -> MutexGuard<'_, Outputs> {
        self.outputs.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `write`, and ends the run if it fails.
    fn attempt(&self, write: impl FnOnce(&mut Outputs) -> Result<(), Failure>) -> ControlFlow<()> {
        let mut outputs = self.outputs();
        outputs.failure = write(&mut outputs).err();
        if outputs.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Observer for Delivery<'_> {
    fn begin(&self, plan: &Plan) -> ControlFlow<()> {
        let Destinations { folder, printed, has_workbook, options } = self.to;
        let printed = match printed {
            Printed::Json => Some(JSON),
            Printed::Csv => Some(CSV),
            Printed::RowsAsCsv if plan.kind() == RunKind::Rows && folder.is_none() => Some(CSV),
            Printed::RowsAsCsv | Printed::Nothing => None,
        };
        let is_long = matches!(plan.kind(), RunKind::Study | RunKind::Search);
        if is_long {
            catch_interrupts();
        }
        let Encoders { csv, json, .. } = self.encoders.get_or_init(|| Encoders {
            csv: (folder.is_some() || printed == Some(CSV)).then(|| CsvWriter::new(plan, options)),
            json: (printed == Some(JSON)).then(|| JsonWriter::new(plan)),
            progress: if is_long { progress_bar(plan) } else { ProgressBar::hidden() },
            is_search: plan.kind() == RunKind::Search,
        });
        self.attempt(|outputs| {
            outputs.printed = printed;
            outputs.folder = folder.map(|path| Folder::create(path, plan.files_read())).transpose()?;
            let scratch = folder.filter(|_| has_workbook);
            outputs.workbook =
                scratch.map(|scratch| WorkbookWriter::with_scratch(plan, options, scratch)).transpose()?;
            let header = csv.as_ref().map(CsvWriter::header).unwrap_or_default();
            outputs.write(&[header, json.as_ref().map(JsonWriter::head).unwrap_or_default()])
        })
    }

    fn encode(&self, block: &CaseBlock, texts: &mut Vec<Vec<u8>>) {
        let Some(Encoders { csv, json, .. }) = self.encoders.get() else { return };
        texts.resize(2, Vec::new());
        csv.iter().for_each(|csv| csv.append(block, &mut texts[CSV]));
        json.iter().for_each(|json| json.append(block, &mut texts[JSON]));
    }

    fn accept(&self, block: &mut CaseBlock, texts: &[Vec<u8>]) -> ControlFlow<()> {
        self.encoders.get().inspect(|encoders| encoders.progress.inc(block.case_count() as u64));
        self.attempt(|outputs| {
            outputs.write(texts)?;
            Ok(outputs
                .workbook
                .as_mut()
                .map(|workbook| without_panic_message(|| workbook.add(block)))
                .transpose()
                .map(drop)?)
        })
    }

    fn evaluated(&self) {
        self.encoders
            .get()
            .filter(|encoders| encoders.is_search)
            .inspect(|encoders| encoders.progress.inc(1));
    }

    fn is_stopped(&self) -> bool {
        INTERRUPTED.load(Relaxed)
    }
}

impl Outputs {
    fn write(&mut self, texts: &[Vec<u8>]) -> Result<(), Failure> {
        if let Some(folder) = &mut self.folder {
            folder.append(CsvWriter::FILE_NAME, &texts[CSV])?;
        }
        match self.printed.map(|printed| print(&texts[printed])) {
            // The files are still wanted.
            Some(Err(Failure::ClosedPipe)) if self.folder.is_some() => self.printed = None,
            printed => printed.transpose().map(drop)?,
        }
        Ok(())
    }

    /// Adds the report and the workbook to the folder, if there is one.
    pub fn stage_report(&mut self, outcome: &Outcome, options: &ReportOptions) -> Result<(), Failure> {
        let Some(folder) = &mut self.folder else { return Ok(()) };
        let mut files = outcome.report(options)?;
        if let Some(workbook) = self.workbook.take() {
            workbook.shortfall().inspect(|notice| tell_line(notice));
            files.push(without_panic_message(|| workbook.finish(outcome))?);
        }
        files.into_iter().try_for_each(|file| folder.stage(&file.name, file.bytes))
    }

    /// Whether standard output has had the cases, and so gets no summary.
    pub fn has_printed_cases(&self) -> bool {
        self.printed.is_some() || !self.json_tail.is_empty()
    }

    /// Prints the end of the JSON, or else `summary`. That nobody reads it any more is no failure.
    pub fn print_ending(&self, summary: impl FnOnce() -> String) -> Result<(), Failure> {
        match if self.has_printed_cases() { print(&self.json_tail) } else { print(summary()) } {
            Err(Failure::ClosedPipe) => Ok(()),
            printed => printed,
        }
    }
}

/// Tells why cases failed, once for each place in the input, and returns the exit status. `noun` is what the
/// cases are called.
pub(super) fn tell_failures(outcome: &Outcome, options: &ReportOptions, noun: &str) -> Status {
    const MOST_TOLD: usize = 3;
    let (wording, mut told) = (options.wording(outcome.plan()), Vec::new());
    for error in outcome.failures().map(|error| error.worded(&wording)) {
        if told.len() < MOST_TOLD && !told.contains(&error.line) {
            told.push(error.line.clone());
            tell(&drawn(error));
        }
    }
    let (failed, all) = (outcome.failed_count(), outcome.case_count());
    if failed > 0 && all > 1 {
        tell_line(&format!("{failed} of {all} {noun} have no solution; each has its reason under `error`"));
    }
    if failed > 0 { Status::Unsolved } else { Status::Solved }
}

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
fn progress_bar(plan: &Plan) -> ProgressBar {
    let line = match plan.kind() {
        RunKind::Search => "{spinner} {human_pos} evaluations in {elapsed}, {per_sec:1}",
        _ => "{spinner} {bar:30} {human_pos}/{human_len} cases, {per_sec:0}, {eta} left",
    };
    let style = ProgressStyle::with_template(line).unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(plan.case_count()).with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// The workbook's writer turns a panic at a full disk into an error, so Rust's own message would be noise.
fn without_panic_message<T>(write: impl FnOnce() -> T) -> T {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |cause| {
            if !IS_QUIET.get() {
                usual(cause);
            }
        }));
    });
    IS_QUIET.set(true);
    let written = write();
    IS_QUIET.set(false);
    written
}
