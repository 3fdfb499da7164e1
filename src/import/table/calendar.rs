//! Dates and times of day in their usual spellings.

use jiff::civil::{Date, Time, date};
use jiff::tz::Offset;
use jiff::{SignedDuration, ToSpan};

use super::DateOrder;
use crate::study::Moment;
use crate::text::plain;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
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
}

impl Written {
    /// A date, a time of day, or both.
    pub fn read(cell: &str) -> Option<Self> {
        if cell.len() > 100 {
            return None;
        }
        if !cell.is_ascii() {
            return Some(plain(cell))
                .filter(|folded| folded.is_ascii())
                .and_then(|folded| Self::read(&folded));
        }
        let Some(colon) = cell.find(':') else {
            return Some(Self { date: Some(read_date(cell)?), ..Self::default() });
        };
        let (before, clock) =
            cell.split_at(cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (clock, rest) = read_clock(clock)?;
        let before = before.trim_end_matches(['T', ' ', ',', '_', '-']);
        if before.is_empty() {
            // Some historians put the date last.
            return match read_offset(rest) {
                Some(offset) => Some(Self { date: None, clock: Some(clock), offset }),
                None => Some(Self { date: Some(read_date(rest)?), clock: Some(clock), offset: None }),
            };
        }
        Some(Self { date: Some(read_date(before)?), clock: Some(clock), offset: read_offset(rest)? })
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
    let named = |names: &[&str], word: &str| {
        let starts =
            |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        names.iter().position(starts).filter(|_| word.len() >= 3)
    };
    let words = text.split(['-', '/', '.', ' ', ',']).filter(|word| !word.is_empty());
    let (mut fields, mut lengths, mut count, mut month_place) = ([0; 3], [0; 3], 0, None);
    for word in words.filter(|word| named(&WEEKDAYS, word).is_none()) {
        let digits = ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
        *fields.get_mut(count)? = match named(&MONTHS, word) {
            Some(month) if month_place.replace(count).is_none() => month as i32 + 1,
            _ => i32::from(digits.parse::<u16>().ok().filter(|_| matches!(digits.len(), 1 | 2 | 4))?),
        };
        lengths[count] = digits.len();
        count += 1;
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
