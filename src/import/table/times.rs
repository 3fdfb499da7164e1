//! A column of timestamps.

use jiff::SignedDuration;
use jiff::civil::date;
use jiff::tz::Offset;

use super::calendar::{Written, read_offset};
use super::{Column, DateOrder, Numbers, Table, TableError, is_number, quoted};
use crate::study::Moment;

/// How many rows show what kind of column it is.
const SAMPLE: usize = 50;

/// Reads a column, or a column of dates with one of times of day, as timestamps.
#[derive(Clone, Debug)]
pub(crate) struct Times<'a> {
    table: &'a Table,
    dates: Column,
    clocks: Option<Column>,
    spelling: Spelling<'a>,
    /// From a header such as `Time (UTC)`.
    offset: Option<Offset>,
}

#[derive(Clone, Copy, Debug)]
enum Spelling<'a> {
    Text(DateOrder),
    Count(Numbers<'a>, Count),
}

/// The timestamps that are plain numbers. Their ranges, about 1955 or 2001 to 2100, do not overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Count {
    SpreadsheetDays,
    /// 20250131.
    Digits,
    UnixSeconds,
    UnixMilliseconds,
}

impl Count {
    fn of(number: f64) -> Option<Self> {
        let kinds = [
            (2e4..7.4e4, Self::SpreadsheetDays),
            (1.9e7..2.2e7, Self::Digits),
            (1e9..4.2e9, Self::UnixSeconds),
            (1e12..4.2e12, Self::UnixMilliseconds),
        ];
        kinds.into_iter().find(|(range, _)| range.contains(&number)).map(|(_, kind)| kind)
    }

    fn moment(self, number: f64) -> Option<Moment> {
        let (origin, milliseconds, offset) = match self {
            // A serial number in a CSV file has too few digits for anything finer than a second.
            Self::SpreadsheetDays => (date(1899, 12, 30), (number * 86_400.0).round() * 1e3, None),
            Self::UnixSeconds => (date(1970, 1, 1), number * 1e3, Some(Offset::UTC)),
            Self::UnixMilliseconds => (date(1970, 1, 1), number, Some(Offset::UTC)),
            Self::Digits => {
                let fields = [number / 1e4, number / 100.0 % 100.0, number % 100.0].map(|field| field as i32);
                return Written { date: Some((fields, None)), ..Written::default() }.moment(DateOrder::Ymd);
            }
        };
        let since = SignedDuration::from_millis(milliseconds.round() as i64);
        Some(Moment { civil: origin.at(0, 0, 0, 0).checked_add(since).ok()?, offset })
    }
}

impl Table {
    /// Prepares to read a column as timestamps. If it has only dates or only times of day, the other half is
    /// taken from the column that has only that.
    pub fn times(&self, column: &Column) -> Result<Times<'_>, TableError> {
        let only_clocks = |column: &Column| self.holds(column, |cell| cell.date.is_none());
        let only_dates = |column: &Column| {
            self.holds(column, |cell| cell.date.is_some() && cell.clock.is_none_or(|clock| clock.is_zero()))
        };
        let nearest = |test: &dyn Fn(&Column) -> bool| {
            let others = self.columns.iter().filter(|other| test(other));
            others.min_by_key(|other| other.index.abs_diff(column.index)).cloned()
        };
        let (dates, clocks) = if only_clocks(column) {
            let message = format!("column {} has times of day but no dates", quoted(&column.header));
            let missing = || self.error(None, message, "add a column of dates, such as 2025-01-31");
            (nearest(&only_dates).ok_or_else(missing)?, Some(column.clone()))
        } else {
            let beside = nearest(&only_clocks).filter(|clocks| clocks.index.abs_diff(column.index) == 1);
            (column.clone(), beside.filter(|_| only_dates(column) || self.holds_whole_days(column)))
        };
        let spelling = match self.count(&dates)? {
            Some((numbers, count)) => Spelling::Count(numbers, count),
            None => Spelling::Text(self.date_order(&dates)?),
        };
        let in_header = |column: &Column| read_offset(column.unit.as_deref()?)?;
        let offset = in_header(&dates).or_else(|| in_header(clocks.as_ref()?));
        Ok(Times { table: self, dates, clocks, spelling, offset })
    }

    fn sample(&self, column: &Column) -> impl Iterator<Item = &str> {
        (0..self.rows().min(SAMPLE)).map(|row| self.text(row, column))
    }

    /// Whether the first rows have dates or times, all of which pass `test`.
    fn holds(&self, column: &Column, test: impl Fn(&Written) -> bool) -> bool {
        let mut cells = self.sample(column).filter_map(Written::read).peekable();
        cells.peek().is_some() && cells.all(|cell| test(&cell))
    }

    fn holds_whole_days(&self, column: &Column) -> bool {
        self.sample(column).any(is_number) && self.sample(column).all(|cell| !cell.contains(['.', ',']))
    }

    /// How to read a column that is mostly plain numbers.
    fn count(&self, column: &Column) -> Result<Option<(Numbers<'_>, Count)>, TableError> {
        if self.sample(column).filter(|cell| is_number(cell)).count() * 2 <= self.sample(column).count() {
            return Ok(None);
        }
        let numbers = self.grid.numbers(column.index, self.rows.iter().map(|&row| row as usize))?;
        let mut kind = None;
        for row in 0..self.rows() {
            let bare = numbers.get(self.grid_row(row)).filter(|(_, rest)| rest.is_empty());
            let Some((number, _)) = bare else { continue };
            if Count::of(number).is_none_or(|this| *kind.get_or_insert(this) != this) {
                return Err(self.unreadable(row, column, "a date", TIMESTAMP_HELP));
            }
        }
        Ok(kind.map(|kind| (numbers, kind)))
    }

    /// The option, or else the one order in which all the dates of the column exist.
    fn date_order(&self, column: &Column) -> Result<DateOrder, TableError> {
        if let Some(order) = self.grid.options.date_order {
            return Ok(order);
        }
        let dates =
            (0..self.rows()).filter_map(|row| Written::read(self.text(row, column))?.day(DateOrder::Dmy));
        let mut steps = dates.clone().zip(dates.skip(1)).filter(|(one, next)| one != next);
        let counts_in_last =
            steps.next().is_some_and(|(one, next)| one.day() == next.day() && one.year() != next.year());
        let (mut ruled_out, mut open) = ([None; 3], Vec::new());
        for row in 0..self.rows() {
            let cell = self.text(row, column);
            let Some(written @ Written { date: Some((_, None)), .. }) = Written::read(cell) else { continue };
            let mut days = DateOrder::ALL.map(|order| written.day(order));
            // Nobody writes the month first between dots. A short year comes first only where the last number
            // changes and the first does not, as days would.
            if days[0].is_some() && cell.split(' ').any(|word| word.matches('.').count() >= 2) {
                days = [days[0], None, days[2].filter(|_| counts_in_last)];
            }
            if days.iter().all(Option::is_none) {
                continue;
            }
            (0..3)
                .filter(|&order| days[order].is_none())
                .for_each(|order| _ = ruled_out[order].get_or_insert(row));
            // One row for each way in which the orders can disagree is enough to quote from.
            let pattern =
                |days: &[Option<_>; 3]| [days[0] == days[1], days[1] == days[2], days[0] == days[2]];
            if !open.iter().any(|(_, other)| pattern(other) == pattern(&days)) {
                open.push((row, days));
            }
        }
        let left: Vec<usize> = (0..3).filter(|&order| ruled_out[order].is_none()).collect();
        let Some(&first) = left.first() else {
            let [one, other] = [0, 1].map(|order| ruled_out[order].unwrap_or_default());
            let [one_text, other_text] = [one, other].map(|row| quoted(self.text(row, column)));
            let message = format!(
                "{one_text} has the month first, but {other_text} on line {} has not",
                self.line(other)
            );
            return Err(self.error(Some(one), message, "write all dates one way, best as 2025-01-31"));
        };
        let differ =
            |(_, days): &&(usize, [Option<_>; 3])| left.iter().any(|&order| days[order] != days[first]);
        let Some((row, days)) = open.iter().find(differ) else { return Ok(DateOrder::ALL[first]) };
        let choices = left.iter().filter_map(|&order| {
            Some(format!(
                "`date_order = \"{}\"` for {}",
                DateOrder::ALL[order].id(),
                days[order]?.strftime("%-d %B %Y")
            ))
        });
        let cell = quoted(self.text(*row, column));
        let message = format!("{cell} is ambiguous: no date in the column shows which number is the day");
        Err(self.error(Some(*row), message, format!("set {}", choices.collect::<Vec<_>>().join(", or "))))
    }
}

const TIMESTAMP_HELP: &str = "write a timestamp such as 2025-01-31 06:00";

impl Times<'_> {
    /// The timestamp of a row. The error says what the cell holds instead.
    pub fn get(&self, row: usize) -> Result<Moment, TableError> {
        let table = self.table;
        let moment = match self.spelling {
            Spelling::Text(order) => {
                Written::read(table.text(row, &self.dates)).and_then(|cell| cell.moment(order))
            }
            Spelling::Count(numbers, count) => {
                let bare = numbers.get(table.grid_row(row)).filter(|(_, rest)| rest.is_empty());
                bare.and_then(|(number, _)| count.moment(number))
            }
        };
        let mut moment =
            moment.ok_or_else(|| table.unreadable(row, &self.dates, "a date", TIMESTAMP_HELP))?;
        if let Some(clocks) = &self.clocks {
            let at_clock = |cell: Written| {
                let civil = moment.civil.start_of_day().checked_add(cell.clock?).ok()?;
                Some(Moment { civil, offset: cell.offset.or(moment.offset) })
            };
            let unreadable = || table.unreadable(row, clocks, "a time of day", "write a time such as 06:00");
            moment = Written::read(table.text(row, clocks)).and_then(at_clock).ok_or_else(unreadable)?;
        }
        Ok(Moment { offset: moment.offset.or(self.offset), ..moment })
    }
}
