//! Timestamps that are plain numbers.

use jiff::SignedDuration;
use jiff::civil::date;
use jiff::tz::Offset;

use super::TIMESTAMP_HELP;
use crate::import::table::calendar::Written;
use crate::import::table::{Column, DateOrder, Numbers, Table, TableError, is_number};
use crate::quantity::{Dimension, Scale, YEAR};
use crate::study::Moment;
use crate::text::{Words, words_of};

/// What a number counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Count {
    SpreadsheetDays,
    /// 20250131, and with so many more pairs of digits for the hour, the minute and the second.
    Digits(u32),
    UnixSeconds,
    UnixMilliseconds,
    /// Time since some start, in a unit of so many seconds.
    Elapsed(f64),
}

impl Count {
    /// What a number is by its size alone. The ranges, about 1955 or 2001 to 2100, overlap only where 2025013106
    /// could be a Unix time in the 2030s.
    fn of(number: f64) -> Option<Self> {
        let digits = (0..4).map(Self::Digits).find(|digits| digits.moment(number).is_some());
        let kinds = [
            (2e4..7.4e4, Self::SpreadsheetDays),
            (1.9e7..2.2e7, Self::Digits(0)),
            (1e9..4.2e9, Self::UnixSeconds),
            (1e12..4.2e12, Self::UnixMilliseconds),
        ];
        digits.or_else(|| kinds.into_iter().find(|(range, _)| range.contains(&number)).map(|(_, kind)| kind))
    }

    pub fn moment(self, number: f64) -> Option<Moment> {
        let (origin, milliseconds, offset) = match self {
            // A serial number in a CSV file has too few digits for anything finer than a second.
            Self::SpreadsheetDays => (date(1899, 12, 30), (number * 86_400.0).round() * 1e3, None),
            Self::UnixSeconds => (date(1970, 1, 1), number * 1e3, Some(Offset::UTC)),
            Self::UnixMilliseconds => (date(1970, 1, 1), number, Some(Offset::UTC)),
            Self::Elapsed(seconds) if (number * seconds).abs() > 200.0 * YEAR => return None,
            Self::Elapsed(seconds) => (date(1970, 1, 1), number * seconds * 1e3, None),
            Self::Digits(pairs) => {
                let (digits, scale) = (number as i64, 100_i64.pow(pairs));
                let (day, clock) = (digits / scale, digits % scale * 100_i64.pow(3 - pairs));
                let (hour, minute, second) = (clock / 10_000, clock / 100 % 100, clock % 100);
                let is_year = (1990_0000..2101_0000).contains(&day)
                    || pairs == 0 && (matches!(day / 10_000, 1380..=1425 | 1900..=2200));
                if !is_year || clock > 24_00_00 || minute > 59 || second > 59 {
                    return None;
                }
                let date = Some(([day / 10_000, day / 100 % 100, day % 100].map(|field| field as i32), None));
                let clock = Some(SignedDuration::from_secs(3600 * hour + 60 * minute + second));
                return Written { date, clock, ..Written::default() }.moment(DateOrder::Ymd);
            }
        };
        let since = SignedDuration::from_millis(milliseconds.round() as i64);
        Some(Moment { civil: origin.at(0, 0, 0, 0).checked_add(since).ok()?, offset })
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::SpreadsheetDays => "a spreadsheet's day numbers",
            Self::Digits(pairs) => {
                ["yyyymmdd", "yyyymmddhh", "yyyymmddhhmm", "yyyymmddhhmmss"][pairs as usize]
            }
            Self::UnixSeconds => "Unix seconds",
            Self::UnixMilliseconds => "Unix milliseconds",
            Self::Elapsed(_) => "time since the start",
        }
    }
}

impl Table {
    /// How to read a column that is mostly plain numbers.
    pub(super) fn count(&self, column: &Column) -> Result<Option<(Numbers<'_>, Count)>, TableError> {
        let filled = || self.sample(column).filter(|cell| !cell.is_empty());
        if filled().filter(|cell| is_number(cell)).count() * 2 <= filled().count() {
            return Ok(None);
        }
        let numbers = self.grid.numbers(column.index, self.rows.iter().map(|&row| row as usize))?;
        let bare = |row| {
            numbers
                .get(self.grid_row(row))
                .filter(|(_, rest)| rest.is_empty())
                .map(|(number, _)| (row, number))
        };
        let values = || (0..self.rows()).filter_map(bare);
        let by_size = values().next().and_then(|(_, number)| Count::of(number));
        let odd_one = values().find(|&(_, number)| by_size.is_none() || Count::of(number) != by_size);
        let state = format!("time = {{ column = \"{}\", unit = \"s\" }}", column.label());
        match (self.seconds_in_unit(column)?, by_size.filter(|_| odd_one.is_none())) {
            (Some(1.0), Some(count @ Count::UnixSeconds))
            | (Some(1e-3), Some(count @ Count::UnixMilliseconds))
            | (Some(86_400.0), Some(count @ Count::SpreadsheetDays)) => Ok(Some((numbers, count))),
            (Some(seconds), _) => Ok(Some((numbers, Count::Elapsed(seconds)))),
            (None, Some(count)) => {
                // Before the year 2000, or in steps of over a month.
                let mut steps = values().zip(values().skip(1)).map(|((_, one), (_, next))| next - one);
                if count == Count::SpreadsheetDays
                    && (values().any(|(_, day)| day < 36_526.0) || steps.all(|step| step > 31.0))
                {
                    self.grid.doubt(format!(
                        "the numbers of column {} are taken as a spreadsheet's dates: write `{state}` if they are elapsed time, or the unit `d` if they are dates",
                        column.title()
                    ));
                }
                Ok(Some((numbers, count)))
            }
            (None, None) => {
                let help =
                    format!("{TIMESTAMP_HELP}; for the time since a start, state its unit, as in `{state}`");
                Err(self.unreadable(odd_one.map_or(0, |(row, _)| row), column, "a date", &help))
            }
        }
    }

    /// The size of the unit of time that a column is stated to be in.
    pub fn seconds_in_unit(&self, column: &Column) -> Result<Option<f64>, TableError> {
        const UNITS: [(Words, f64); 4] = [
            (Words("ms msec millis*"), 1e-3),
            (Words("sec secs second seconds sekunden secondes secondi segundos seconden"), 1.0),
            (Words("minutes mins minuten minuti minutos"), 60.0),
            (Words("hours hrs stunden heures"), 3600.0),
        ];
        let size = |unit: &str| Scale::parse(unit, &[Dimension::Time]).map(|scale| scale.apply(1.0).value);
        if let Some(stated) = &column.stated_unit {
            return size(stated).map(Some).map_err(|error| self.error(None, error.message, error.help));
        }
        let words = words_of(&column.header);
        let in_words = || UNITS.iter().find(|(names, _)| names.any(&words)).map(|&(_, seconds)| seconds);
        Ok(column.name_and_unit_of(&[Dimension::Time]).1.and_then(|unit| size(&unit).ok()).or_else(in_words))
    }
}
