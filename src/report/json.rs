//! An outcome as JSON text, written in pieces so that a study of any size can stream.

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::{CharEscape, CompactFormatter, Formatter};

use crate::outcome::{CaseBlock, CaseRecord, CaseRow, ClosingFields, FORMAT, Layout, Outcome, Plan};
use crate::text::{is_printable, printable};

/// Writes the JSON of the `gasworks` program: [`head`](Self::head), then each block of cases, then
/// [`tail`](Self::tail). The fields are those with which an [`Outcome`] serialises, up to `complete`.
#[derive(Clone, Debug)]
pub struct JsonWriter {
    layout: Arc<Layout>,
    /// A lone case gets a line for each key, because people may read it. Otherwise each case is one line.
    is_lone_case: bool,
}

impl JsonWriter {
    /// A writer for the run with this `plan`.
    pub fn new(plan: &Plan) -> Self {
        Self { layout: plan.layout.clone(), is_lone_case: plan.case_count == 1 }
    }

    /// What comes before the first case.
    pub fn head(&self) -> Vec<u8> {
        format!("{{\"format\": {FORMAT},\n\"cases\": [").into_bytes()
    }

    /// Appends the cases of `block` to `text`.
    pub fn append(&self, block: &CaseBlock, text: &mut Vec<u8>) {
        self.append_rows(block.first, block.rows.iter(), text);
    }

    /// `first` is the position of the first of the `rows` among all the cases.
    pub(super) fn append_rows<'a>(
        &self,
        first: u64,
        rows: impl Iterator<Item = &'a CaseRow>,
        text: &mut Vec<u8>,
    ) {
        let lines = Lines { deepest_spread: if self.is_lone_case { 2 } else { 0 }, ..Lines::default() };
        for (position, row) in (first..).zip(rows) {
            text.extend_from_slice(if position > 0 { b",\n" } else { b"\n" });
            write_value(text, lines, &CaseRecord::new(&self.layout, row));
        }
    }

    /// What comes after the last case.
    pub fn tail(&self, outcome: &Outcome) -> Vec<u8> {
        let mut text = b"\n],".to_vec();
        write_value(
            &mut text,
            Lines { deepest_spread: 2, is_continued: true, depth: 0 },
            &ClosingFields::new(outcome),
        );
        text.push(b'\n');
        text
    }
}

fn write_value(text: &mut Vec<u8>, lines: Lines, value: &impl Serialize) {
    value
        .serialize(&mut Serializer::with_formatter(text, lines))
        .expect("memory takes any text, and every key is text");
}

/// Lays JSON out in lines, and keeps control characters and direction marks out of its strings.
#[derive(Clone, Copy, Default)]
struct Lines {
    /// Each key of an object that is no deeper than this has a line of its own.
    deepest_spread: usize,
    /// The outermost object has been opened already.
    is_continued: bool,
    depth: usize,
}

impl Formatter for Lines {
    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.is_continued && self.depth == 1 { Ok(()) } else { writer.write_all(b"{") }
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> io::Result<()> {
        CompactFormatter.begin_object_key(writer, is_first)?;
        if self.depth > self.deepest_spread {
            return Ok(());
        }
        let indent = 2 * (self.depth - usize::from(self.is_continued));
        write!(writer, "\n{:indent$}", "")
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.depth > self.deepest_spread { b":" } else { b": " })
    }

    #[inline]
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        match is_printable(fragment) {
            true => writer.write_all(fragment.as_bytes()),
            false => writer.write_all(printable(fragment).as_bytes()),
        }
    }

    fn write_char_escape<W: ?Sized + Write>(&mut self, writer: &mut W, escape: CharEscape) -> io::Result<()> {
        match escape {
            CharEscape::Quote | CharEscape::ReverseSolidus => {
                CompactFormatter.write_char_escape(writer, escape)
            }
            _ => writer.write_all(b" "),
        }
    }
}
