//! The time of day, where it stands in a column apart from the date.

use jiff::SignedDuration;

use super::ClockColumn;
use crate::import::table::calendar::Written;
use crate::import::table::{Column, HourNumbers, Table, TableError, is_number, key, split_unit};
use crate::text::{Words, plain, words_of};

/// The whole headers of columns that give the time of day.
const CLOCK_HEADERS: Words = Words(
    "time hour hr h he hb hh hhmm clock timeofday hourofday hourending hourbeginning hourstarting hourno hournumber \
     gashour starttime from start interval period zeit uhrzeit stunde von heure ora orario hora uur tijd время час ساعت \
     زمان الساعه الوقت",
);

/// How a column spells the time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ClockSpelling {
    /// `06:00`, or a range that starts then.
    Text,
    /// `6`, or `6-7`.
    Hours(HourNumbers),
    /// `600` or `0600`.
    Digits,
    /// `0.25`, as a spreadsheet stores it.
    DayFraction,
}

impl ClockSpelling {
    pub fn read(self, cell: &str) -> Option<Written> {
        let seconds = match self {
            Self::Text => return Written::read(cell).filter(|written| written.clock.is_some()),
            Self::Hours(HourNumbers::Clock) => 3600 * first_hour(cell).filter(|&hour| hour <= 24)?,
            Self::Hours(HourNumbers::Ordinal) => {
                3600 * (first_hour(cell).filter(|hour| (1..=25).contains(hour))? - 1)
            }
            Self::Digits => {
                let digits =
                    plain(cell).parse::<u16>().ok().filter(|&digits| digits <= 2400 && digits % 100 < 60)?;
                i64::from(digits / 100) * 3600 + i64::from(digits % 100) * 60
            }
            Self::DayFraction => {
                let share =
                    cell.replace(',', ".").parse::<f64>().ok().filter(|share| (0.0..=1.0).contains(share))?;
                (share * 86_400.0).round() as i64
            }
        };
        Some(Written { clock: Some(SignedDuration::from_secs(seconds)), ..Written::default() })
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Text => "",
            Self::Hours(HourNumbers::Clock) => "hours, with 6 for the one from 06:00",
            Self::Hours(HourNumbers::Ordinal) => "hours, with 1 for the first of the day",
            Self::Digits => "hhmm",
            Self::DayFraction => "fractions of a day",
        }
    }
}

/// The 6 of `6`, `06h`, `HE06` or `6-7`.
fn first_hour(cell: &str) -> Option<i64> {
    let cell = plain(cell).to_lowercase();
    let (first, second) = cell.split_once('-').unwrap_or((&cell, "0"));
    let number = |text: &str| text.trim_matches(['h', 'e', ' ']).trim_end_matches(".0").parse::<u8>().ok();
    number(second).and(number(first)).map(i64::from)
}

fn has_clock_header(column: &Column) -> bool {
    CLOCK_HEADERS.has(&key(&split_unit(&column.name_and_unit().0).0))
}

impl Table {
    /// Whether most of the first rows of a column are what `spelling` reads.
    fn is_spelled(&self, column: &Column, spelling: ClockSpelling) -> bool {
        let filled = || self.sample(column).filter(|cell| !cell.is_empty());
        filled().filter(|cell| spelling.read(cell).is_some()).count() * 4 > filled().count() * 3
    }

    /// How a column would give the time of day, if it can.
    pub(super) fn clock_spelling(&self, column: &Column) -> Option<ClockSpelling> {
        if self.holds_only_clocks(column) {
            return Some(ClockSpelling::Text);
        }
        let spellings = [ClockSpelling::Hours(HourNumbers::Clock), ClockSpelling::DayFraction];
        let has_large = self.sample(column).any(|cell| cell.parse::<u16>().is_ok_and(|number| number >= 100));
        let digits = has_large.then_some(ClockSpelling::Digits);
        digits.into_iter().chain(spellings).find(|&spelling| self.is_spelled(column, spelling))
    }

    /// Whether a number counts the hours of the day from 1, or shows the clock.
    pub(super) fn hour_numbers(&self, column: &Column) -> HourNumbers {
        if let Some(stated) = self.grid.options.hour_numbers {
            return stated;
        }
        let hours = || (0..self.rows()).filter_map(|row| first_hour(self.text(row, column)));
        let words = words_of(&column.header);
        let is_range = self.sample(column).any(|cell| !is_number(cell) && plain(cell).contains('-'));
        if is_range || hours().any(|hour| hour == 0) || Words("beginning starting hb").any(&words) {
            return HourNumbers::Clock;
        }
        if hours().any(|hour| hour >= 24) || Words("ending he").any(&words) {
            return HourNumbers::Ordinal;
        }
        let (guess, start) = if hours().min() == Some(1) {
            (HourNumbers::Ordinal, "00:00")
        } else {
            (HourNumbers::Clock, "01:00")
        };
        self.grid.doubt(format!(
            "hour 1 of column {} is taken to start at {start}: `hour_numbers = \"ending\"` or `\"beginning\"` settles that",
            column.title()
        ));
        guess
    }

    /// The column that gives the time of day to the `dates`, which have none of their own.
    pub(super) fn clock_for(
        &self,
        dates: &Column,
        choice: &ClockColumn,
    ) -> Result<Option<(Column, ClockSpelling)>, TableError> {
        match choice {
            ClockColumn::None => return Ok(None),
            ClockColumn::Named(column) => {
                let spelling = self.clock_spelling(column).ok_or_else(|| {
                    self.unreadable(
                        0,
                        column,
                        "a time of day",
                        "write a time such as 06:00, or the number of the hour",
                    )
                })?;
                return Ok(Some((column.clone(), spelling)));
            }
            ClockColumn::Any => {}
        }
        let cells: Vec<&str> = self.sample(dates).collect();
        let dates_repeat =
            (1..cells.len()).any(|row| cells[row].is_empty() || cells[..row].contains(&cells[row]));
        let candidate = |column: &Column| {
            let spelling = self
                .clock_spelling(column)
                .filter(|&spelling| spelling == ClockSpelling::Text || has_clock_header(column))?;
            Some((column.clone(), spelling))
        };
        let mut candidates: Vec<(Column, ClockSpelling)> =
            self.columns.iter().filter(|column| column.index != dates.index).filter_map(candidate).collect();
        let distance = |column: &Column| column.index.abs_diff(dates.index);
        candidates.sort_by_key(|(column, spelling)| {
            (*spelling != ClockSpelling::Text, !has_clock_header(column), distance(column))
        });
        let Some((column, spelling)) = candidates.first().cloned() else { return Ok(None) };
        let is_text = spelling == ClockSpelling::Text;
        let is_plain = has_clock_header(&column) && (is_text || dates_repeat)
            || is_text && dates_repeat && candidates.len() == 1;
        let is_used = is_plain || dates_repeat || is_text && distance(&column) == 1;
        if !is_plain {
            let (date, clock) = (dates.label(), column.label());
            self.grid.doubt(format!(
                "column {} is {} the time of day: write `time = [\"{date}\", \"{clock}\"]` to use it, or `time = [\"{date}\"]` for the dates alone",
                column.title(),
                if is_used { "taken for" } else { "left out, though it could be" },
            ));
        }
        Ok(is_used.then_some((column, spelling)))
    }
}
