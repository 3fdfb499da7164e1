//! Questions about a gas that need no flowsheet: its properties, its envelope, how models differ, and a fitted
//! polynomial. A [`Request`] goes in, and an [`Outcome`] comes out.

mod compare;
mod envelope;
mod fit;
mod model;
mod options;
mod point_count;
mod props;
mod request_files;
mod statistics;

use std::ops::Range;
use std::sync::Arc;

pub use compare::CompareRequest;
pub use envelope::EnvelopeRequest;
pub use fit::FitRequest;
use model::{AnyModel, ZRules};
use options::ValueRange;
pub use options::{ColumnOption, CorrelationOptions, GasOptions, HydrateOptions};
use point_count::PointCount;
pub use props::{GasSummaryOptions, PointResult, PreparedGas, PropsRequest, StateOptions};
use request_files::RequestFiles;
use serde::Deserialize;
use statistics::Statistics;

use crate::equipment::warn_of_analysis;
use crate::gas::GasAnalysis;
use crate::import::Files;
use crate::outcome::{
    AnalysisDetail, AnalysisSubject, CaseBlock, CaseRow, Collector, Conclusions, Detail, Layout, Message,
    Observer, Outcome, Plan, RunKind, RunOptions, ScenarioError, Warning, Warnings,
};
use crate::study::{Pipeline, Sink};

/// How many rows one thread computes at a time.
const BLOCK_SIZE: u64 = 512;

/// A question about a gas that needs no scenario. With serde it is read from `{"props": {...}}` and so on.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Request {
    /// The properties of a gas at a state, or at every state of a table.
    Props(Box<PropsRequest>),
    /// The phase envelope and the hydrate line of a gas.
    Envelope(Box<EnvelopeRequest>),
    /// Models side by side over a range, or against measurements.
    Compare(Box<CompareRequest>),
    /// An explicit polynomial for a controller or a spreadsheet.
    Fit(Box<FitRequest>),
}

/// Answers `request`, on rayon's current thread pool. Any file that it names is read from `files`.
///
/// ```
/// use gasworks::{MemoryFiles, PropsRequest, Request, RunOptions, analyse};
///
/// let mut props = PropsRequest::default();
/// props.gases.gas = vec!["methane".into()];
/// props.state.temperature = Some("0 degC".into());
/// props.state.pressure = Some(101_325.0.into());
/// let outcome = analyse(&Request::Props(props.into()), &MemoryFiles::new(), &RunOptions::default(), &())?;
/// assert!((outcome.numbers("density")?[0] - 0.7175).abs() < 1e-4);
/// # Ok::<(), gasworks::ScenarioError>(())
/// ```
///
/// # Errors
/// If the request or a file is wrong. A row that merely has no solution is no error of the run: it carries
/// [its own](crate::Case::error).
pub fn analyse(
    request: &Request,
    files: &dyn Files,
    options: &RunOptions,
    observer: &dyn Observer,
) -> Result<Outcome, ScenarioError> {
    let files = RequestFiles::new(files);
    let mut answer = match request {
        Request::Props(props) => props.prepare(&files),
        Request::Envelope(envelope) => envelope.prepare(&files),
        Request::Compare(compare) => compare.prepare(&files, options.detail),
        Request::Fit(fit) => fit.prepare(&files),
    }?;
    // The rows of `props` carry every warning themselves.
    if !matches!(request, Request::Props(_)) {
        answer.conclusions.warnings.splice(..0, files.warnings());
    }
    Ok(answer.deliver(files, options, observer))
}

/// Appends the rows of these numbers.
type RowSource = Box<dyn Fn(Range<usize>, &mut Vec<CaseRow>) + Sync>;

/// An analysis that is ready to give its rows.
struct PreparedAnalysis {
    detail: AnalysisDetail,
    kind: RunKind,
    layout: Layout,
    row_count: usize,
    rows: RowSource,
    conclusions: Conclusions,
}

impl PreparedAnalysis {
    /// Rows that are computed as they are delivered, so that memory does not grow with their number.
    fn streamed(
        title: impl Into<Message>,
        subject: AnalysisSubject,
        layout: Layout,
        row_count: usize,
        rows: impl Fn(Range<usize>, &mut Vec<CaseRow>) + Sync + 'static,
    ) -> Self {
        let (detail, rows) = (AnalysisDetail { title: title.into(), subject }, Box::new(rows));
        Self { detail, kind: RunKind::Rows, layout, row_count, rows, conclusions: Conclusions::default() }
    }

    /// A few rows that are computed already.
    fn of_rows(
        title: impl Into<Message>,
        subject: AnalysisSubject,
        layout: Layout,
        rows: Vec<CaseRow>,
    ) -> Self {
        let count = rows.len();
        let source = move |range: Range<usize>, into: &mut Vec<CaseRow>| into.extend_from_slice(&rows[range]);
        Self { kind: RunKind::Analysis, ..Self::streamed(title, subject, layout, count, source) }
    }

    fn deliver(self, files: RequestFiles, options: &RunOptions, observer: &dyn Observer) -> Outcome {
        let Self { detail, kind, layout, row_count, rows, mut conclusions } = self;
        let (files_read, readings) = files.finish();
        let plan = Plan {
            layout: Arc::new(layout),
            case_count: row_count as u64,
            kind,
            files_read,
            readings,
            ..Plan::default()
        };
        // A summary of a short answer shows every row.
        let mut collector = Collector::new(plan, observer, options.keep_cases || kind == RunKind::Analysis);
        if collector.begin() {
            let fill = |(): &mut (), range: Range<u64>, into: &mut Vec<CaseRow>| {
                if !observer.is_stopped() {
                    rows(range.start as usize..range.end as usize, into);
                }
            };
            let mut accept = |block: &mut CaseBlock, texts: &[Vec<u8>]| collector.accept(block, texts);
            let sink = Sink { encoder: observer, accept: &mut accept, every_message: true };
            let pipeline = Pipeline { cases: row_count as u64, block_size: BLOCK_SIZE, is_threaded: true };
            conclusions.is_complete = pipeline.run(|| (), fill, |_, ()| {}, Some(sink));
        }
        collector.finish(conclusions, Detail::Analysis(Box::new(detail)))
    }
}

/// What was done to an analysis to make it a gas.
fn warnings_of(gas: &GasAnalysis, at: &str) -> Vec<Warning> {
    let mut warnings = Warnings::default();
    warn_of_analysis(gas, at, &mut warnings);
    warnings.list
}
