//! A column of timestamps, or a column of dates with one of times of day.

mod clocks;
mod counts;
mod date_order;
mod days;

use jiff::SignedDuration;
use jiff::civil::{Date, Time};
use jiff::tz::{Offset, TimeZone};

use super::calendar::{Written, read_offset};
use super::{Column, DateOrder, HourNumbers, Numbers, Table, TableError, is_number};
use crate::study::Moment;
use clocks::ClockSpelling;
use counts::Count;

/// How many rows show what kind of column it is.
const SAMPLE: usize = 50;
const TIMESTAMP_HELP: &str = "write a timestamp such as 2025-01-31 06:00";

/// Where the time of day is, if the dates have none.
#[derive(Clone, Debug)]
pub(crate) enum ClockColumn {
    /// In whichever column looks like one.
    Any,
    Named(Column),
    None,
}

/// The timestamp of each row of a table.
#[derive(Clone, Debug)]
pub(crate) struct Times<'a> {
    table: &'a Table,
    dates: Column,
    clocks: Option<(Column, ClockSpelling)>,
    /// `None` for a row whose time cannot be read.
    pub moments: Vec<Option<Moment>>,
    /// They count from an unknown start, which stands at 1970.
    pub is_elapsed: bool,
}

#[derive(Clone, Copy, Debug)]
enum DateSpelling<'a> {
    Text(DateOrder),
    Count(Numbers<'a>, Count),
}

/// What one row says about its time.
#[derive(Clone, Copy, Debug, Default)]
struct Stamp {
    day: Option<Date>,
    clock: Option<SignedDuration>,
    offset: Option<Offset>,
    /// It has a time of day, and nothing where the date would be.
    is_undated: bool,
}

impl Table {
    /// Reads a column as timestamps. If it has only dates or only times of day, the other half is taken from the
    /// column that has only that.
    pub fn times(&self, column: &Column) -> Result<Times<'_>, TableError> {
        self.times_with(column, &ClockColumn::Any, None)
    }

    /// As [`Self::times`]. The `zone` places numbered hours on the days that have 23 or 25 of them.
    pub fn times_with(
        &self,
        column: &Column,
        clock: &ClockColumn,
        zone: Option<&TimeZone>,
    ) -> Result<Times<'_>, TableError> {
        let (dates, mut clocks) = self.date_and_clock(column, clock)?;
        if let Some((column, ClockSpelling::Hours(numbers))) = &mut clocks {
            *numbers = self.hour_numbers(column);
        }
        let spelling = match self.count(&dates)? {
            Some((numbers, count)) => DateSpelling::Count(numbers, count),
            None => DateSpelling::Text(self.date_order(&dates)?),
        };
        let (unit, is_elapsed) = match spelling {
            DateSpelling::Count(_, count) => (count.description(), matches!(count, Count::Elapsed(_))),
            DateSpelling::Text(_) => ("", false),
        };
        self.grid.explain(dates.index, &dates.label(), if clocks.is_some() { "date" } else { "time" }, unit);
        clocks.iter().for_each(|(column, spelling)| {
            self.grid.explain(column.index, &column.label(), "time of day", spelling.description())
        });
        let mut times = Times { table: self, dates, clocks, moments: Vec::new(), is_elapsed };
        let mut stamps = times.stamps(spelling);
        // A spreadsheet writes midnight where there is only a date.
        if times.clocks.is_none()
            && stamps.iter().filter_map(|stamp| stamp.clock).all(|clock| clock.is_zero())
        {
            stamps.iter_mut().for_each(|stamp| stamp.clock = None);
        }
        let is_carried = days::carry_dates_down(&mut stamps);
        if is_carried {
            self.grid.note("a row without a date has that of the row above it");
        }
        let day_start = times.day_start(&stamps, is_carried)?;
        times.moments = stamps.into_iter().map(|stamp| times.moment(stamp, day_start, zone)).collect();
        Ok(times)
    }

    fn date_and_clock(
        &self,
        column: &Column,
        clock: &ClockColumn,
    ) -> Result<(Column, Option<(Column, ClockSpelling)>), TableError> {
        let nearest_dates = || {
            let others = self.columns.iter().filter(|other| self.holds_only_dates(other));
            others.min_by_key(|other| other.index.abs_diff(column.index)).cloned()
        };
        if self.holds_only_clocks(column) {
            let message = format!("column {} has times of day but no dates", column.title());
            let missing = || self.error(None, message, "add a column of dates, such as 2025-01-31");
            return Ok((nearest_dates().ok_or_else(missing)?, Some((column.clone(), ClockSpelling::Text))));
        }
        if let (ClockColumn::Any, None, Some(spelling)) =
            (clock, self.seconds_in_unit(column)?, self.clock_spelling(column))
            && let Some(dates) = nearest_dates()
        {
            return Ok((dates, Some((column.clone(), spelling))));
        }
        let has_whole_days = self.sample(column).any(is_number)
            && self.sample(column).all(|cell| !cell.contains(['.', ',']) && cell.chars().count() <= 8)
            && self.seconds_in_unit(column)?.is_none();
        let wants_clock =
            has_whole_days || self.holds_only_dates(column) || matches!(clock, ClockColumn::Named(_));
        Ok((column.clone(), if wants_clock { self.clock_for(column, clock)? } else { None }))
    }

    fn sample(&self, column: &Column) -> impl Iterator<Item = &str> {
        (0..self.rows().min(SAMPLE)).map(|row| self.text(row, column))
    }

    /// Whether the first rows have dates or times, all of which pass `test`.
    fn holds(&self, column: &Column, test: impl Fn(&Written) -> bool) -> bool {
        let mut cells = self.sample(column).filter_map(Written::read).peekable();
        cells.peek().is_some() && cells.all(|cell| test(&cell))
    }

    pub fn holds_only_clocks(&self, column: &Column) -> bool {
        self.holds(column, |cell| cell.date.is_none())
    }

    pub fn holds_only_dates(&self, column: &Column) -> bool {
        self.holds(column, |cell| cell.date.is_some() && cell.clock.is_none_or(|clock| clock.is_zero()))
    }

    pub(super) fn are_date_and_clock(&self, first: &Column, second: &Column) -> bool {
        self.holds_only_dates(first) && self.holds_only_clocks(second)
    }

    /// Whether a column could give the time of day.
    pub fn could_be_clock(&self, column: &Column) -> bool {
        self.clock_spelling(column).is_some()
    }

    /// Whether `06:00-07:00` is an hour, and not six o'clock at seven hours west of Greenwich. The end of a range
    /// moves with its start, where an offset stays.
    fn holds_ranges(&self, column: &Column) -> bool {
        let range = |cell: Written| cell.clock.zip(cell.until);
        let ranges: Vec<_> = self.sample(column).filter_map(Written::read).filter_map(range).collect();
        let moves = |pair: &&[(SignedDuration, SignedDuration)]| {
            let [(start, end), (next_start, next_end)] = **pair else { return false };
            let is_alike = |one: SignedDuration, other: SignedDuration| (one - other).as_secs() % 86_400 == 0;
            end != next_end
                && (is_alike(end, next_start)
                    || is_alike(start, next_end)
                    || is_alike(end - start, next_end - next_start))
        };
        let changes = ranges.windows(2).filter(|pair| pair[0] != pair[1]).count();
        ranges.windows(2).filter(moves).count() * 2 > changes
    }
}

impl Times<'_> {
    fn stamps(&self, spelling: DateSpelling) -> Vec<Stamp> {
        let (table, dates) = (self.table, &self.dates);
        let clock_column = self.clocks.as_ref().map_or(dates, |(column, _)| column);
        let is_range = table.holds_ranges(clock_column);
        if is_range {
            table.grid.note("each row starts at the beginning of its range of time");
        }
        let in_header = |column: &Column| read_offset(column.unit.as_deref()?)?;
        let stated_offset = in_header(dates).or_else(|| in_header(clock_column));
        let stamp = |row: usize| {
            let text = table.text(row, dates);
            let mut stamp = match spelling {
                DateSpelling::Text(order) => Written::read(text).map_or_else(Stamp::default, |cell| Stamp {
                    day: cell.day(order),
                    clock: cell.clock,
                    offset: cell.offset,
                    is_undated: cell.date.is_none(),
                }),
                DateSpelling::Count(numbers, count) => {
                    let bare = numbers.get(table.grid_row(row)).filter(|(_, rest)| rest.is_empty());
                    bare.and_then(|(number, _)| count.moment(number)).map_or_else(
                        Stamp::default,
                        |Moment { civil, offset }| {
                            let clock = Some(civil.time().duration_since(Time::midnight()))
                                .filter(|_| count != Count::Digits(0));
                            Stamp { day: Some(civil.date()), clock, offset, is_undated: false }
                        },
                    )
                }
            };
            if let Some((column, spelling)) = &self.clocks {
                let cell = spelling.read(table.text(row, column)).unwrap_or_default();
                (stamp.clock, stamp.offset) = (cell.clock, cell.offset.or(stamp.offset));
                stamp.is_undated = text.is_empty() && cell.clock.is_some();
            }
            Stamp { offset: stamp.offset.filter(|_| !is_range).or(stated_offset), ..stamp }
        };
        (0..table.rows()).map(stamp).collect()
    }

    /// When the day that a date names begins. A file that seems to keep gas days is asked about.
    fn day_start(&self, stamps: &[Stamp], is_carried: bool) -> Result<SignedDuration, TableError> {
        let (table, apparent) = (self.table, days::apparent_day_start(stamps).filter(|_| !self.is_elapsed));
        let clock = |start: SignedDuration| format!("{:02}:{:02}", start.as_hours(), start.as_mins() % 60);
        let has_whole_timestamps = self.clocks.is_none()
            && stamps.iter().any(|stamp| stamp.clock.is_some_and(|clock| !clock.is_zero()));
        match (table.grid.options.day_starts, apparent) {
            (None, Some(start)) => Err(table.error(
                None,
                format!("the clock goes back under one date, as if each day of column {} began at {}", self.dates.title(), clock(start)),
                format!("set `day_starts = \"{}\"` if these are gas days, or `day_starts = \"00:00\"` if the rows are only out of order", clock(start)),
            )),
            (None, None) => Ok(SignedDuration::ZERO),
            // The dates that were carried down have been moved past midnight already.
            (Some(start), _) if is_carried && !self.has_ordinal_hours() || start.is_zero() => Ok(SignedDuration::ZERO),
            (Some(_), None) if has_whole_timestamps => {
                table.grid.doubt("`day_starts` has no effect, as the timestamps are in order by the calendar: remove it");
                Ok(SignedDuration::ZERO)
            }
            (Some(start), _) => {
                table.grid.note(format!("each date names the day that begins at {}", clock(start)));
                Ok(start)
            }
        }
    }

    fn has_ordinal_hours(&self) -> bool {
        matches!(self.clocks, Some((_, ClockSpelling::Hours(HourNumbers::Ordinal))))
    }

    fn moment(&self, stamp: Stamp, day_start: SignedDuration, zone: Option<&TimeZone>) -> Option<Moment> {
        let midnight = stamp.day?.to_datetime(Time::midnight());
        let since_midnight = match stamp.clock {
            None if self.clocks.is_some() => return None,
            Some(clock) if self.has_ordinal_hours() => day_start + clock,
            Some(clock) if clock >= day_start => clock,
            Some(clock) => clock + SignedDuration::from_hours(24),
            None => day_start,
        };
        // Numbered hours run on through a change of the clocks, so they keep the offset that their day began with.
        let at_day_start = || {
            let zone = zone.filter(|_| self.has_ordinal_hours())?;
            Some(zone.to_offset(zone.to_timestamp(midnight.checked_add(day_start).ok()?).ok()?))
        };
        Some(Moment {
            civil: midnight.checked_add(since_midnight).ok()?,
            offset: stamp.offset.or_else(at_day_start),
        })
    }

    /// Whether the rows have dates and no time of day.
    pub fn has_dates_only(&self) -> bool {
        self.clocks.is_none() && self.table.holds_only_dates(&self.dates)
    }

    /// The timestamp of a row. The error says what the cell holds instead.
    pub fn get(&self, row: usize) -> Result<Moment, TableError> {
        let table = self.table;
        self.moments[row].ok_or_else(|| match &self.clocks {
            Some((column, spelling)) if spelling.read(table.text(row, column)).is_none() => {
                table.unreadable(row, column, "a time of day", "write a time such as 06:00")
            }
            _ => table.unreadable(row, &self.dates, "a date", TIMESTAMP_HELP),
        })
    }
}
