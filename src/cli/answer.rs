//! Delivers what `props`, `compare` and `fit` have found: as text, CSV or JSON, and into a folder.

use std::ops::Range;
use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;

use super::arguments::FormatArguments;
use super::excerpt::drawn;
use super::failure::{Failure, Outcome, Status, print, tell};
use super::folder::Folder;
use super::streams::Streams;
use crate::outcome::{CaseRow, Cell, Column, Layout, Measure};
use crate::quantity::{Dimension, UnitSystem};
use crate::report::csv::Csv;
use crate::report::digest::Digest;
use crate::report::json::Json;
use crate::report::terminal::{Terminal, wrapped};
use crate::study::Findings;

/// How many rows one thread computes and writes out at a time.
const BLOCK: usize = 512;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub(super) struct AnswerArguments {
    /// Print JSON in SI units
    #[arg(long)]
    json: bool,
    /// Write cases.csv, and any chart or formula, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    format: FormatArguments,
}

/// What standard output gets, unless that is JSON.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// A line for each result of the only row.
    Values,
    Table,
    /// None of the rows: the epilogue sums them up.
    Epilogue,
    /// For any number of rows. With `--out` they go only to the file.
    Csv,
}

/// Appends the rows of these numbers.
type Rows<'a> = Box<dyn Fn(Range<usize>, &mut Vec<CaseRow>) + Sync + 'a>;

pub(super) struct Answer<'a> {
    pub title: String,
    shape: Shape,
    layout: Layout,
    count: usize,
    rows: Rows<'a>,
    pub findings: Findings,
    /// Printed under a table.
    pub epilogue: String,
    /// What `--out` gets beside the rows.
    pub files: Vec<(&'static str, String)>,
    /// The files that were read, which no result may replace.
    pub sources: Vec<PathBuf>,
}

/// Columns of text named `inputs`, and then these results.
pub(super) fn layout<'a>(
    inputs: impl IntoIterator<Item = &'a str>,
    results: impl IntoIterator<Item = (&'a str, Dimension)>,
) -> Layout {
    let column = |path: &str, measure| Column { path: path.to_owned(), measure, headline: true };
    Layout {
        inputs: inputs.into_iter().map(|path| column(path, Measure::Text)).collect(),
        results: results.into_iter().map(|(path, of)| column(path, Measure::Quantity(of))).collect(),
    }
}

impl<'a> Answer<'a> {
    /// `count` rows that are computed as they are written, so that memory does not grow with their number.
    pub fn streamed(
        shape: Shape,
        layout: Layout,
        count: usize,
        rows: impl Fn(Range<usize>, &mut Vec<CaseRow>) + Sync + 'a,
    ) -> Self {
        let (title, epilogue, files, sources) = Default::default();
        let findings = Findings { complete: true, ..Findings::default() };
        Self { title, shape, layout, count, rows: Box::new(rows), findings, epilogue, files, sources }
    }

    pub fn table(layout: Layout, cases: Vec<CaseRow>) -> Self {
        Self::streamed(Shape::Table, layout, cases.len(), move |rows, into| {
            into.extend_from_slice(&cases[rows])
        })
    }
}

impl AnswerArguments {
    pub fn units(&self) -> UnitSystem {
        self.format.dialect().units
    }

    pub fn writes_files(&self) -> bool {
        self.out.is_some()
    }

    pub fn deliver(&self, answer: &Answer) -> Outcome {
        let folder = self.out.as_deref().map(|out| Folder::create(out, &answer.sources)).transpose()?;
        let is_text = !self.json && answer.shape != Shape::Csv;
        let mut streams = Streams { prints: self.json || (!is_text && folder.is_none()), folder };
        let (digest, cases) = self.stream(answer, &mut streams, is_text)?;
        let mut wrote = String::new();
        if let Some((mut folder, out)) = streams.folder.zip(self.out.as_deref()) {
            answer.files.iter().try_for_each(|(name, text)| folder.write(name, text.as_bytes()))?;
            wrote = wrapped(&format!("wrote {} in {}", folder.add()?.join(", "), out.display()));
        }

        let (terminal, layout) = (Terminal { units: self.units(), currency: None }, &answer.layout);
        let warnings = terminal.warnings(layout, &digest, &answer.findings.warnings);
        if is_text && digest.failed < digest.cases {
            let body = match &cases[..] {
                [case] if answer.shape == Shape::Values => terminal.every_value(layout, case),
                _ if answer.shape == Shape::Epilogue => String::new(),
                _ => terminal.every_column(layout, &cases),
            };
            let parts = [wrapped(&answer.title), body, answer.epilogue.clone(), warnings];
            print(parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n"))?;
        } else if !self.json {
            tell(&warnings);
        }
        if let Some((inputs, problem)) = digest.failures.first() {
            let case = terminal.inputs(layout, inputs);
            let problem = problem.clone();
            tell(&drawn(
                &if case.is_empty() { problem } else { problem.within(&format!("with {case}")) }.into(),
            ));
        }
        if digest.failed > 0 && digest.cases > 1 {
            let Digest { failed, cases, .. } = digest;
            tell(&format!("{failed} of {cases} rows have no solution; each has its reason under `error`\n"));
        }
        tell(&wrote);
        Ok(if digest.failed > 0 { Status::Unsolved } else { Status::Solved })
    }

    /// Computes the rows and writes them as CSV and JSON. They are returned only if `keep`.
    fn stream(
        &self,
        answer: &Answer,
        streams: &mut Streams,
        keep: bool,
    ) -> Result<(Digest, Vec<CaseRow>), Failure> {
        let Answer { layout, count, rows, .. } = answer;
        let (csv, json) = (Csv::new(layout, self.format.dialect()), Json::new(layout, *count as u64));
        let wants_csv = streams.folder.is_some() || (streams.prints && !self.json);
        let mut write = |texts: [&[u8]; 2]| streams.write(texts[0], texts[usize::from(self.json)]);
        let block = |first: usize| {
            let (mut cases, mut texts) = (Vec::with_capacity(BLOCK), [Vec::new(), Vec::new()]);
            rows(first..(first + BLOCK).min(*count), &mut cases);
            if wants_csv {
                csv.rows(&cases, &mut texts[0]);
            }
            for (position, case) in (first as u64..).zip(&cases).filter(|_| self.json) {
                json.case(position, case, &mut texts[1]);
            }
            (cases, texts)
        };

        write([&csv.header(), &json.head()])?;
        let (mut digest, mut kept) = (Digest::new(layout), Vec::new());
        // A single block is not worth starting threads for.
        let round = if *count > BLOCK { 8 * BLOCK * rayon::current_num_threads() } else { BLOCK };
        for start in (0..*count).step_by(round) {
            let blocks: Vec<_> = match start..(start + round).min(*count) {
                range if range.len() <= BLOCK => vec![block(start)],
                range => range.into_par_iter().step_by(BLOCK).map(block).collect(),
            };
            for (cases, [csv, json]) in blocks {
                digest.take(&cases);
                write([&csv, &json])?;
                kept.extend(if keep { cases } else { Vec::new() });
            }
        }
        write([&[], &json.tail(&answer.findings)])?;
        Ok((digest, kept))
    }
}

/// A row's inputs.
pub(super) fn names<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Cell> {
    names.into_iter().map(|name| Cell::Text(name.into())).collect()
}
