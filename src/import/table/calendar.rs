//! Dates and times of day in their usual spellings.

use std::borrow::Cow;

use jiff::civil::{Date, Time, date};
use jiff::tz::Offset;
use jiff::{SignedDuration, ToSpan};

use super::{DateOrder, month_names};
use crate::study::Moment;
use crate::text::folded;

/// Abbreviations that mean one zone only, with their minutes east of Greenwich.
const ZONES: [(&str, i32); 9] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("cet", 60),
    ("cest", 120),
    ("eet", 120),
    ("eest", 180),
    ("irst", 210),
    ("irdt", 270),
];

/// A cell taken apart, before the order of day and month is known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Written {
    /// The three fields of the date, and their order if the spelling shows it.
    pub date: Option<([i32; 3], Option<DateOrder>)>,
    /// Since midnight; 24:00 is the end of the day.
    pub clock: Option<SignedDuration>,
    pub offset: Option<Offset>,
    /// The end of a range such as `06:00-07:00`. The same text may also be read as `offset`.
    pub until: Option<SignedDuration>,
}

impl Written {
    /// A date, a time of day, or both.
    pub fn read(cell: &str) -> Option<Self> {
        if cell.len() > 100 {
            return None;
        }
        if !cell.contains(char::is_numeric) {
            return None;
        }
        let text = if cell.is_ascii() { Cow::Borrowed(cell) } else { Cow::Owned(folded(cell)) };
        // Of a range from one whole timestamp to another, the first.
        let first_half = || {
            Self::read_one(text.split_once(" - ").or_else(|| text.split_once(" to "))?.0)
                .filter(|start| start.date.is_some())
        };
        Self::read_one(&text).or_else(first_half)
    }

    fn read_one(cell: &str) -> Option<Self> {
        let Some(colon) = cell.find(':') else {
            return read_date(cell)
                .map(|date| Self { date: Some(date), ..Self::default() })
                .or_else(|| Self::without_colon(cell));
        };
        let (before, clock) =
            cell.split_at(cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (clock, rest) = read_clock(clock)?;
        let before = before.trim_end_matches(['T', 't', ' ', ',', '_', '-']);
        let end = ["-", "to", "bis"].iter().find_map(|mark| rest.strip_prefix(mark));
        let until = end
            .and_then(|end| read_clock(end.trim_start()))
            .filter(|(_, rest)| rest.is_empty())
            .map(|(until, _)| until);
        let offset = read_offset(rest).or(until.map(|_| None));
        let date = match (before, offset) {
            ("", Some(_)) => None,
            // Some historians put the date last.
            ("", None) => Some(read_date(rest)?),
            (_, None) => return None,
            _ => Some(read_date(before).or_else(|| read_compact_date(before))?),
        };
        Some(Self { date, clock: Some(clock), offset: offset.flatten(), until })
    }

    /// `2025-01-31 06`, `20250131T0600` and `20250131_060000Z`.
    fn without_colon(cell: &str) -> Option<Self> {
        let (cell, offset) = cell.strip_suffix('Z').map_or((cell, None), |local| (local, Some(Offset::UTC)));
        let (date, digits) = cell
            .rsplit_once(['T', ' ', '_'])
            .filter(|(_, digits)| matches!(digits.len(), 2 | 4 | 6) && digits.is_ascii())?;
        let date = read_date(date).or_else(|| read_compact_date(date))?;
        let field = |place: usize| digits.get(2 * place..2 * place + 2).unwrap_or("00");
        let clock = read_time_of_day(&format!("{}:{}:{}", field(0), field(1), field(2)))?;
        Some(Self { date: Some(date), clock: Some(clock), offset, until: None })
    }

    /// The day, if it exists when the fields are taken in `order`.
    pub fn day(&self, order: DateOrder) -> Option<Date> {
        let ([first, second, third], shown) = self.date?;
        let (year, month, day) = match shown.unwrap_or(order) {
            DateOrder::Dmy => (third, second, first),
            DateOrder::Mdy => (third, first, second),
            DateOrder::Ymd => (first, second, third),
        };
        let (month, day) = (i8::try_from(month).ok()?, i8::try_from(day).ok()?);
        match year {
            // As POSIX reads a year of two digits.
            0..=68 => Date::new(2000 + year as i16, month, day).ok(),
            69..=99 => Date::new(1900 + year as i16, month, day).ok(),
            1300..=1425 => solar_hijri(year, month.into(), day.into()),
            1900..=2200 => Date::new(year as i16, month, day).ok(),
            _ => None,
        }
    }

    pub fn moment(&self, order: DateOrder) -> Option<Moment> {
        let midnight = self.day(order)?.to_datetime(Time::midnight());
        Some(Moment {
            civil: midnight.checked_add(self.clock.unwrap_or_default()).ok()?,
            offset: self.offset,
        })
    }
}

/// A date of the Iranian calendar by the 33-year rule, which follows the astronomical one in these years.
fn solar_hijri(year: i32, month: i32, day: i32) -> Option<Date> {
    let new_year = |year: i32| 365 * year + (8 * year + 21) / 33;
    let month_start = |month: i32| 30 * (month - 1) + (month - 1).min(6);
    let in_year = month_start(month) + day - 1;
    let end = month_start(month + 1).min(new_year(year + 1) - new_year(year));
    let days = new_year(year) - new_year(1400) + in_year;
    let exists = (1..=12).contains(&month) && day >= 1 && in_year < end;
    date(2021, 3, 21).checked_add(days.days()).ok().filter(|_| exists)
}

fn read_date(text: &str) -> Option<([i32; 3], Option<DateOrder>)> {
    let words = text.split(['-', '/', '.', ' ', ',']).filter(|word| !word.is_empty());
    let (mut fields, mut lengths, mut count, mut month_place, mut is_solar_hijri) =
        ([0; 3], [0; 3], 0, None, false);
    for word in words {
        let (field, length) = if word.starts_with(|letter: char| letter.is_ascii_digit()) {
            let digits =
                ["st", "nd", "rd", "th", "er"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
            (
                i32::from(digits.parse::<u16>().ok().filter(|_| matches!(digits.len(), 1 | 2 | 4))?),
                digits.len(),
            )
        } else {
            let word = word.to_ascii_lowercase();
            match month_names::month(&word) {
                Some(month) if month_place.replace(count).is_none() => {
                    is_solar_hijri = month.is_solar_hijri;
                    (month.number, 0)
                }
                None if month_names::is_weekday_or_filler(&word) => continue,
                _ => return None,
            }
        };
        (*fields.get_mut(count)?, lengths[count]) = (field, length);
        count += 1;
    }
    // The name of a month goes with the years of its own calendar.
    if month_place.is_some() && is_solar_hijri != fields.iter().any(|year| (1300..=1425).contains(year)) {
        return None;
    }
    let order = match month_place {
        _ if count < 3 => return None,
        Some(0) => Some(DateOrder::Mdy),
        Some(1) | None if lengths[0] == 4 => Some(DateOrder::Ymd),
        Some(1) => Some(DateOrder::Dmy),
        Some(_) => return None,
        None => None,
    };
    Some((fields, order))
}

/// `20250131`.
fn read_compact_date(text: &str) -> Option<([i32; 3], Option<DateOrder>)> {
    let digits = text.parse::<i32>().ok().filter(|_| text.len() == 8)?;
    Some(([digits / 10_000, digits / 100 % 100, digits % 100], Some(DateOrder::Ymd)))
}

/// A time of day and nothing more, as the time since midnight.
pub(crate) fn read_time_of_day(text: &str) -> Option<SignedDuration> {
    read_clock(text).filter(|(_, rest)| rest.is_empty()).map(|(clock, _)| clock)
}

/// `6:05`, `06:05:30.25` or `6:05 PM`, and the text after it.
fn read_clock(text: &str) -> Option<(SignedDuration, &str)> {
    let end = text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len());
    let mut fields = text[..end].trim_end_matches(',').splitn(3, ':');
    let (mut hour, minute): (u32, u32) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let second: f64 = match fields.next() {
        Some(field) if field.contains(',') => field.replace(',', ".").parse().ok()?,
        field => field.unwrap_or("0").parse().ok()?,
    };
    let mut rest = text[end..].trim_start();
    for (mark, hours) in [("am", 0), ("pm", 12), ("a.m.", 0), ("p.m.", 12)] {
        if rest.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark)) {
            hour = Some(hour).filter(|hour| *hour <= 12)? % 12 + hours;
            rest = rest[mark.len()..].trim_start();
        }
    }
    rest = ["Uhr", "uhr", "h"].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let seconds = f64::from(hour) * 3600.0 + f64::from(minute) * 60.0 + second;
    let exists = minute < 60 && second < 61.0 && seconds <= 86_400.0;
    exists.then(|| (SignedDuration::from_millis((seconds * 1e3).round() as i64), rest))
}

/// `Z`, `+03:30`, `UTC+1` or `CET`; `Some(None)` for no text at all.
pub(crate) fn read_offset(text: &str) -> Option<Option<Offset>> {
    if text.is_empty() {
        return Some(None);
    }
    // After an offset, the name of the zone in brackets adds nothing.
    let text = text.split('[').next()?.trim();
    let (name, shift) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let zone = ZONES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim())).map(|zone| zone.1);
    let minutes = match (zone, shift.get(1..)) {
        (zone, None) => zone?,
        (_, Some(digits)) if name.is_empty() || zone == Some(0) => {
            let unmarked = || digits.split_at_checked(2).filter(|_| digits.len() == 4);
            let (hours, minutes) = digits.split_once(':').or_else(unmarked).unwrap_or((digits, "0"));
            let (hours, minutes): (u8, u8) = (hours.parse().ok()?, minutes.parse().ok()?);
            let size =
                Some(i32::from(hours) * 60 + i32::from(minutes)).filter(|_| hours <= 14 && minutes < 60)?;
            if shift.starts_with('-') { -size } else { size }
        }
        _ => return None,
    };
    Offset::from_seconds(minutes * 60).ok().map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for (cell, minutes_east) in [
            ("2025-03-21T18:30", None),
            ("2025/3/21 18:30:00.000", None),
            ("21.03.2025, 18:30", None),
            ("21-Mar-25 6:30 PM", None),
            ("Friday, March 21st, 2025 6:30:00 p.m.", None),
            ("18:30 21/03/2025", None),
            ("۱۴۰۴/۰۱/۰۱ ۱۸:۳۰", None),
            ("21. März 2025 18:30 Uhr", None),
            ("vendredi 21 mars 2025 18:30", None),
            ("21 de marzo de 2025, 18:30", None),
            ("21-mrt-25 18:30", None),
            ("21 марта 2025 г. 18:30", None),
            ("۱ فروردین ۱۴۰۴ ۱۸:۳۰", None),
            ("20250321 18:30", None),
            ("21.03.2025 18:30 - 21.03.2025 19:30", None),
            ("20250321T183000Z", Some(0)),
            ("2025-03-21 18:30Z", Some(0)),
            ("2025-03-21T18:30:00+03:30[Asia/Tehran]", Some(210)),
            ("2025-03-21 18:30 -0500", Some(-300)),
            ("2025-03-21 18:30 UTC+1", Some(60)),
        ] {
            let moment = Written::read(cell).and_then(|written| written.moment(DateOrder::Dmy)).expect(cell);
            assert_eq!(moment.civil, date(2025, 3, 21).at(18, 30, 0, 0), "{cell}");
            assert_eq!(moment.offset.map(|offset| offset.seconds() / 60), minutes_east, "{cell}");
        }
        for cell in
            ["2025-02-30", "2025-03-21 25:00", "2025-03-21 10:00 CST", "1404/12/30", "1446/01/01", ":"]
        {
            assert_eq!(
                Written::read(cell).and_then(|written| written.moment(DateOrder::Dmy)),
                None,
                "{cell}"
            );
        }
    }

    #[test]
    fn knows_the_iranian_calendar() {
        assert_eq!(solar_hijri(1357, 11, 22), Some(date(1979, 2, 11)));
        assert_eq!(solar_hijri(1399, 12, 30), Some(date(2021, 3, 20)));
        assert_eq!(solar_hijri(1403, 1, 1), Some(date(2024, 3, 20)));
        assert_eq!(solar_hijri(1403, 12, 30), Some(date(2025, 3, 20)));
        assert_eq!(solar_hijri(1403, 7, 31), None);
    }
}
