//! From timestamps to the stretch of time for which each row holds.

use jiff::civil::{DateTime, Time, date};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{Timestamp, ToSpan};

/// Times are whole milliseconds, so that the rows' spans add up exactly.
pub(super) const SECOND: i64 = 1000;
const HOUR: i64 = 3600 * SECOND;

/// A timestamp as it was logged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moment {
    /// What the clock on the wall showed.
    pub civil: DateTime,
    /// How far that clock was from UTC, if the file says.
    pub offset: Option<Offset>,
}

/// What the user has said about the times of a record.
#[derive(Clone, Default)]
pub(crate) struct Clock {
    /// Where timestamps without an offset were taken, and whose months the totals follow.
    pub zone: Option<TimeZone>,
    /// No row holds for longer, s.
    pub max_gap: Option<f64>,
    /// The times count from an unknown start, which stands at 1970.
    pub is_elapsed: bool,
}

/// A row with a readable time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    /// Since 1970, in UTC if the offset is known and otherwise by the clock on the wall.
    pub start: i64,
    pub length: i64,
    /// Of the local clock, s; zero if it is not known.
    pub offset: i32,
    /// Its position in the table.
    pub row: u32,
}

/// A calendar month, or the part of it that the series covers.
pub(super) struct Month {
    pub year: i16,
    pub month: i8,
    pub start: i64,
    pub end: i64,
}

/// What is odd about the time of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Oddity {
    /// The clocks jumped over it.
    Nonexistent,
    /// The next row has the same time, so this one holds for none.
    Repeated,
    /// It is earlier than the row above it.
    OutOfOrder,
    /// The next row comes this long after it.
    Gap(i64),
    /// The local clock has moved by this many seconds since the row before.
    ClockChange(i32),
    /// So it seems, but there is no time zone to tell.
    SeemingClockChange,
}

pub(crate) struct Timeline {
    /// In the order of time.
    pub(super) spans: Vec<Span>,
    pub(super) months: Vec<Month>,
    /// The shortest, the median and the longest step.
    pub(super) steps: [i64; 3],
    pub(super) has_offsets: bool,
    /// The time of the rows that have no readable time, and for which the others leave no room.
    pub(super) unplaced: i64,
    /// With the position of the row in the table.
    pub(super) oddities: Vec<(u32, Oddity)>,
}

impl Span {
    pub fn end(&self) -> i64 {
        self.start + self.length
    }

    /// What the local clock showed at `instant`, if it has not been changed since the start.
    pub fn civil(&self, instant: i64) -> DateTime {
        let local = Timestamp::from_millisecond(instant + i64::from(self.offset) * SECOND);
        Offset::UTC.to_datetime(local.unwrap_or_default())
    }
}

fn instant(civil: DateTime, offset: i32) -> i64 {
    Offset::UTC.to_timestamp(civil).unwrap_or_default().as_millisecond() - i64::from(offset) * SECOND
}

impl Timeline {
    /// `moments` has one entry for each row of a table. `None` unless there are two different times.
    pub fn new(moments: &[Option<Moment>], clock: &Clock) -> Option<Self> {
        let mut oddities = Vec::new();
        let has_offsets =
            clock.zone.is_some() || moments.iter().flatten().any(|moment| moment.offset.is_some());
        let in_file = place(moments, clock.zone.as_ref(), &mut oddities);
        let mut spans = in_file.clone();
        spans.sort_by_key(|span| span.start);
        // How many rows lie between two in the file, if the time of each of those is unreadable.
        let lost_between = |one: &Span, other: &Span| {
            let between = &moments[one.row.min(other.row) as usize + 1..one.row.max(other.row) as usize];
            if between.iter().all(Option::is_none) { between.len() as i64 } else { 0 }
        };
        let share = |pair: &[Span]| (pair[1].start - pair[0].start) / (lost_between(&pair[0], &pair[1]) + 1);
        let mut steps: Vec<i64> = spans.windows(2).map(share).filter(|&step| step > 0).collect();
        if steps.is_empty() {
            return None;
        }
        steps.sort_unstable();
        let steps = [steps[0], steps[(steps.len() - 1) / 2], steps[steps.len() - 1]];
        let usual = steps[1];

        for pair in in_file.windows(2) {
            let step = pair[1].start - pair[0].start;
            if !has_offsets && seems_clock_change(&pair[1], step, usual) {
                oddities.push((pair[1].row, Oddity::SeemingClockChange));
            } else if step < 0 {
                oddities.push((pair[1].row, Oddity::OutOfOrder));
            }
        }
        let longest = clock.max_gap.map(|seconds| ((seconds * 1e3).round() as i64).max(1));
        let (mut last, mut unplaced) = (usual, (moments.len() - spans.len()) as i64);
        for index in 0..spans.len() {
            let (span, next) = (spans[index], spans.get(index + 1).copied());
            let step = next.map_or(last, |next| next.start - span.start);
            let mut length = step;
            if let Some(next) = next {
                // Rows between the two whose times are unreadable take their share, which nothing covers.
                let lost = lost_between(&span, &next);
                length = step.min(usual.max(step / (lost + 1)));
                unplaced -= if length < step { lost } else { 0 };
                last = if length > 0 { length } else { last };
                let odd = [
                    (step == 0).then_some((span.row, Oddity::Repeated)),
                    (length > longest.unwrap_or(2 * usual)).then_some((span.row, Oddity::Gap(step))),
                    (next.offset != span.offset)
                        .then_some((next.row, Oddity::ClockChange(next.offset - span.offset))),
                ];
                oddities.extend(odd.into_iter().flatten());
            }
            spans[index].length = length.min(longest.unwrap_or(i64::MAX));
        }
        oddities.sort_by_key(|(row, _)| *row);
        Some(Self {
            months: months(&spans, clock.zone.as_ref()),
            spans,
            steps,
            has_offsets,
            unplaced: unplaced.saturating_mul(usual),
            oddities,
        })
    }
}

/// The rows that have a time, in the order in which they were logged: a file may begin with its newest.
fn place(
    moments: &[Option<Moment>],
    zone: Option<&TimeZone>,
    oddities: &mut Vec<(u32, Oddity)>,
) -> Vec<Span> {
    let times = || moments.iter().flatten().map(|moment| moment.civil);
    let trend: i64 = times().zip(times().skip(1)).map(|(one, next)| next.cmp(&one) as i64).sum();
    let has_dates_only = times().all(|time| time.time() == Time::midnight());
    let mut stated = moments.iter().flatten().find_map(|moment| moment.offset).unwrap_or(Offset::UTC);
    // While in the hour that comes twice: the time before, and whether the clock has gone back.
    let mut fold: Option<(DateTime, bool)> = None;
    let mut spans = Vec::with_capacity(moments.len());
    for row in (0..moments.len()).map(|nth| if trend < 0 { moments.len() - 1 - nth } else { nth }) {
        let Some(Moment { civil, offset }) = moments[row] else { continue };
        let before_this = fold.take().filter(|(time, _)| time.duration_until(civil).abs().as_hours() < 2);
        let offset = match (offset, zone.map(|zone| zone.to_ambiguous_timestamp(civil).offset())) {
            (Some(offset), _) | (None, Some(AmbiguousOffset::Unambiguous { offset })) => offset,
            (None, Some(AmbiguousOffset::Fold { before, after })) => {
                let gone_back = before_this.is_some_and(|(time, gone_back)| gone_back || civil < time);
                fold = Some((civil, gone_back));
                if gone_back || before_this.is_some_and(|(time, _)| time == civil) { after } else { before }
            }
            // Where the clocks jump at midnight, the day begins at the jump.
            (None, Some(AmbiguousOffset::Gap { before, .. })) if has_dates_only => before,
            (None, Some(AmbiguousOffset::Gap { .. })) => {
                oddities.push((row as u32, Oddity::Nonexistent));
                continue;
            }
            (None, None) => stated,
        };
        stated = offset;
        let start = instant(civil, offset.seconds());
        let local =
            zone.zip(Timestamp::from_millisecond(start).ok()).map_or(offset, |(zone, at)| zone.to_offset(at));
        spans.push(Span { start, length: 0, offset: local.seconds(), row: row as u32 });
    }
    spans
}

/// Whether a `step` to `span` is an hour off the `usual` one, on a night of spring or autumn.
fn seems_clock_change(span: &Span, step: i64, usual: i64) -> bool {
    usual <= HOUR && (step - usual).abs() == HOUR && {
        let civil = span.civil(span.start);
        matches!(civil.month(), 3 | 4 | 9..=11) && matches!(civil.hour(), 23 | 0..=4)
    }
}

/// The months from the start of the first of `spans` to the end of the last.
fn months(spans: &[Span], zone: Option<&TimeZone>) -> Vec<Month> {
    let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return Vec::new() };
    let civil = first.civil(first.start);
    let (mut months, mut start) = (Vec::new(), first.start);
    let mut days = date(civil.year(), civil.month(), 1).series(1.month()).peekable();
    while let (Some(day), Some(next), true) = (days.next(), days.peek(), start < last.end()) {
        let midnight = next.at(0, 0, 0, 0);
        let end = match zone.and_then(|zone| zone.to_timestamp(midnight).ok()) {
            Some(at) => at.as_millisecond(),
            None => {
                let begun = spans.partition_point(|span| span.civil(span.start) <= midnight);
                instant(midnight, spans[begun.saturating_sub(1)].offset)
            }
        };
        let end = end.clamp(start, last.end());
        months.push(Month { year: day.year(), month: day.month(), start, end });
        start = end;
    }
    months
}
