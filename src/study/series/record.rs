//! The rows of an operator's file, and an account of those that could not be taken as they stand.

use std::fmt::Write;

use jiff::tz::Offset;

use super::timeline::{Clock, Month, Oddity, SECOND, Span, Timeline};
use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::{Message, ResultTable, TableCell, Warning, WarningCode, message};
use crate::quantity::significant;
use crate::study::Findings;

/// The table of remarks lists this many rows of each kind; all are counted.
const MOST_LISTED: usize = 10_000;

pub(crate) struct Record {
    pub slots: Vec<Slot>,
    /// The readable rows, in the order of time. Their `row` has become the line of the file.
    pub(super) spans: Vec<Span>,
    /// A value for each slot, row after row.
    values: Vec<Value>,
    /// From the first row to the end of the last, readable or not.
    pub(super) months: Vec<Month>,
    pub(super) unreadable: u64,
    /// The time of the unreadable rows that lies in none of `months`.
    pub(super) unplaced: i64,
    has_offsets: bool,
    /// The rows have no dates, and so no months to be summed by.
    pub(super) is_elapsed: bool,
    /// The span of time and its steps, in words.
    pub extent: String,
    remarks: Remarks,
    /// Doubts about the file as a whole.
    pub warnings: Vec<Warning>,
    pub notes: Vec<Message>,
}

/// What there is to say about single rows.
#[derive(Default)]
pub(crate) struct Remarks(Vec<RemarkGroup>);

/// The rows that earn one warning code.
struct RemarkGroup {
    code: Option<WarningCode>,
    count: u64,
    /// The first of them, as `(line, remark)`.
    listed: Vec<(usize, Message)>,
}

impl Remarks {
    pub fn add_unreadable(&mut self, line: usize, fault: Message) {
        self.add(Some(WarningCode::Unreadable), line, fault);
    }

    fn add(&mut self, code: Option<WarningCode>, line: usize, remark: Message) {
        let Some(kind) = self.0.iter_mut().find(|kind| kind.code == code) else {
            return self.0.push(RemarkGroup { code, count: 1, listed: vec![(line, remark)] });
        };
        kind.count += 1;
        if kind.listed.len() < MOST_LISTED {
            kind.listed.push((line, remark));
        }
    }
}

impl Record {
    /// `lines` has the line of each row that `timeline` was made from, and `remarks` what is already known of them.
    ///
    /// `inputs` appends the value of each slot in a row, or says why the row has none. The result is `None` if no
    /// row has any.
    pub fn new(
        timeline: Timeline,
        lines: &[u32],
        clock: &Clock,
        slots: Vec<Slot>,
        mut remarks: Remarks,
        mut inputs: impl FnMut(usize, &mut Vec<Value>) -> Result<(), Message>,
    ) -> Option<Self> {
        let Timeline { mut spans, months, steps, has_offsets, unplaced, oddities } = timeline;
        let (first, last) = (spans[0], spans[spans.len() - 1]);
        let mut values = Vec::with_capacity(spans.len() * slots.len());
        spans.retain_mut(|span| {
            let (row, filled) = (span.row as usize, values.len());
            span.row = lines[row];
            let outcome = inputs(row, &mut values).inspect_err(|_| values.truncate(filled));
            outcome.map_err(|fault| remarks.add_unreadable(lines[row] as usize, fault)).is_ok()
        });
        if spans.is_empty() {
            return None;
        }
        for (row, oddity) in oddities {
            let (code, remark) = describe(oddity, clock);
            remarks.add(code, lines[row as usize] as usize, remark.into());
        }
        remarks.0.iter_mut().for_each(|kind| kind.listed.sort_by_key(|(line, _)| *line));

        let unreadable = (lines.len() - spans.len()) as u64;
        let (warnings, notes) = (Vec::new(), Vec::new());
        let mut record = Self {
            slots,
            spans,
            values,
            months,
            unreadable,
            unplaced,
            has_offsets,
            is_elapsed: clock.is_elapsed,
            extent: String::new(),
            remarks,
            warnings,
            notes,
        };
        let [shortest, usual, longest] = steps.map(duration);
        let uneven = if steps[0] == steps[2] {
            String::new()
        } else {
            format!(" as a rule, and from {shortest} to {longest}")
        };
        let (from, to) = (record.time(&first, first.start), record.time(&last, last.end()));
        let extent = format!("{} rows run from {from} to {to}, in steps of {usual}{uneven}", lines.len());
        record.notes.push(format!("The {extent}.").into());
        record.extent = format!("the {extent}");
        Some(record)
    }

    /// The number of readable rows.
    pub fn len(&self) -> u64 {
        self.spans.len() as u64
    }

    /// The positions among `lines` of the rows that were left out.
    pub fn unreadable_rows(&self, lines: &[u32]) -> impl Iterator<Item = usize> {
        let mut read: Vec<u32> =
            if self.unreadable > 0 { self.spans.iter().map(|span| span.row).collect() } else { Vec::new() };
        read.sort_unstable();
        (0..lines.len()).filter(move |&row| !read.is_empty() && read.binary_search(&lines[row]).is_err())
    }

    /// The value of each slot in a readable row.
    pub fn values(&self, row: usize) -> &[Value] {
        &self.values[row * self.slots.len()..][..self.slots.len()]
    }

    /// When a readable row begins, as in `2025-01-31 06:00`, with the offset from UTC if that is known.
    pub(super) fn start(&self, row: usize) -> String {
        self.time(&self.spans[row], self.spans[row].start)
    }

    fn time(&self, span: &Span, instant: i64) -> String {
        if self.is_elapsed {
            return format!("{} s", instant as f64 / 1e3);
        }
        let civil = span.civil(instant);
        let mut text = format!("{} {}", civil.date(), civil.time());
        if instant % (60 * SECOND) == 0 {
            text.truncate(text.len() - ":00".len());
        }
        if let Ok(offset) = Offset::from_seconds(span.offset)
            && self.has_offsets
        {
            let (sign, minutes) = (if offset.is_negative() { '-' } else { '+' }, span.offset.abs() / 60);
            write!(text, "{sign}{:02}:{:02}", minutes / 60, minutes % 60).ok();
        }
        text
    }

    /// Adds the account of the file.
    pub(crate) fn remark(&self, findings: &mut Findings) {
        findings.notes.splice(..0, self.notes.iter().cloned());
        findings.warnings.extend_from_slice(&self.warnings);
        let mut rows = Vec::new();
        for &RemarkGroup { code, count, ref listed } in &self.remarks.0 {
            rows.extend(listed.iter().cloned());
            let Some(code) = code else { continue };
            let what = match code {
                WarningCode::Unreadable => "unreadable, and left out",
                WarningCode::Gap => "followed by a gap",
                WarningCode::RepeatedTime => "at the same time as the next",
                WarningCode::OutOfOrder => "out of order",
                WarningCode::ClockChange => "at what seems a change of daylight-saving time",
                _ => continue,
            };
            let rows = if count == 1 { "1 row is".to_owned() } else { format!("{count} rows are") };
            let (line, remark) = &listed[0];
            findings.warnings.push(Warning::new(
                code,
                "series",
                message!("{rows} {what}; line {line}: {remark}", rows, what, line, remark),
            ));
        }
        rows.sort_by_key(|(line, _)| *line);
        let rows: Vec<_> = rows
            .into_iter()
            .map(|(line, remark)| vec![TableCell::text(line.to_string()), TableCell::text(remark.metric())])
            .collect();
        if !rows.is_empty() {
            let listing =
                ResultTable::new("remarks", "Remarks on the rows of the file", &["line", "remark"], rows);
            findings.tables.push(ResultTable { brief: listing.brief.min(10), ..listing });
        }
    }
}

/// The code of an oddity, and its remark.
fn describe(oddity: Oddity, clock: &Clock) -> (Option<WarningCode>, String) {
    match oddity {
        Oddity::Nonexistent => {
            (Some(WarningCode::Unreadable), "the clocks of `time_zone` skipped this time".to_owned())
        }
        Oddity::Repeated => (
            Some(WarningCode::RepeatedTime),
            "the next row has the same time, so this one counts for no time".to_owned(),
        ),
        Oddity::OutOfOrder => {
            (Some(WarningCode::OutOfOrder), "it is out of order, and was sorted into place".to_owned())
        }
        Oddity::Gap(step) => {
            let held = match clock.max_gap {
                Some(longest) => format!("this one holds for {}", duration((longest * 1e3) as i64)),
                None => "this one holds throughout unless `max_gap` is set".to_owned(),
            };
            (Some(WarningCode::Gap), format!("the next row comes {} later; {held}", duration(step)))
        }
        Oddity::ClockChange(seconds) => {
            let way = if seconds > 0 { "forward" } else { "back" };
            (
                None,
                format!(
                    "the clocks have gone {way} by {}, which is allowed for",
                    duration(i64::from(seconds.abs()) * SECOND)
                ),
            )
        }
        Oddity::SeemingClockChange => (
            Some(WarningCode::ClockChange),
            "the clock jumps by an hour; timestamps are used as written unless `time_zone` is set".to_owned(),
        ),
    }
}

/// Milliseconds in the unit that suits them.
fn duration(milliseconds: i64) -> String {
    let seconds = milliseconds as f64 / 1e3;
    let units = [(3.0, 86_400.0, "days"), (1.0, 3600.0, "h"), (1.0, 60.0, "min")];
    let (_, size, name) =
        units.into_iter().find(|(least, size, _)| seconds >= least * size).unwrap_or((0.0, 1.0, "s"));
    format!("{} {name}", significant(seconds / size, 3))
}
