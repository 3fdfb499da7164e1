//! Days that do not begin at midnight, and dates that stand only on the first row of their day.

use jiff::SignedDuration;

use super::Stamp;

const DAY: SignedDuration = SignedDuration::from_hours(24);
/// A clock that goes back by more than this has passed midnight. A change of daylight-saving time is less.
const LONGEST_SETBACK: SignedDuration = SignedDuration::from_hours(2);

/// Whether the time of day rises from one row to the next at least as often as it falls.
fn is_mostly_rising(stamps: &[Stamp]) -> bool {
    let clocks = || stamps.iter().filter_map(|stamp| stamp.clock);
    clocks().zip(clocks().skip(1)).map(|(one, next)| next.cmp(&one) as i64).sum::<i64>() >= 0
}

/// Gives each row that has only a time of day the date of the row above it, if that is how the file is laid out.
/// Says whether it is.
pub(super) fn carry_dates_down(stamps: &mut [Stamp]) -> bool {
    let undated = stamps.iter().filter(|stamp| stamp.is_undated).count();
    let dates = || stamps.iter().filter_map(|stamp| stamp.day);
    // Where dates are written again and again, an empty cell is a lost one.
    let repeats = dates().zip(dates().skip(1)).filter(|(one, next)| one == next).count();
    if undated == 0 || repeats * 2 > undated {
        return false;
    }
    let is_rising = is_mostly_rising(stamps);
    let mut above: Option<Stamp> = None;
    for stamp in stamps {
        if let (true, Some(Stamp { day: Some(day), clock, .. })) = (stamp.is_undated, above) {
            let step = stamp.clock.unwrap_or_default() - clock.unwrap_or_default();
            stamp.day = match is_rising {
                true if step < -LONGEST_SETBACK => day.tomorrow().ok(),
                false if step > LONGEST_SETBACK => day.yesterday().ok(),
                _ => Some(day),
            };
        }
        // The rows under a date that cannot be read are lost with it.
        if stamp.clock.is_some() || stamp.day.is_some() {
            above = Some(*stamp);
        }
    }
    true
}

/// The time of day at which the dates of a file change, if that is not midnight. It shows where the clock goes back
/// under one date, and the rows fall into order once those early hours are given to the day after.
pub(super) fn apparent_day_start(stamps: &[Stamp]) -> Option<SignedDuration> {
    let dated = || stamps.iter().filter_map(|stamp| Some((stamp.day?, stamp.clock?)));
    let start_in = |rows: Vec<(jiff::civil::Date, SignedDuration)>| {
        let (mut start, mut is_past_midnight, mut has_wrapped) = (DAY, false, false);
        for (place, &(day, clock)) in rows.iter().enumerate() {
            let same_day = place.checked_sub(1).map(|above| rows[above]).filter(|&(above, _)| above == day);
            is_past_midnight =
                same_day.is_some_and(|(_, before)| is_past_midnight || before - clock >= DAY / 4);
            has_wrapped |= is_past_midnight;
            // The first day of a file may begin at any hour.
            let is_first_row = same_day.is_none() && (place > 0 || rows[rows.len() - 1].0 == day);
            start = if is_first_row { start.min(clock) } else { start };
        }
        let shifted = rows.iter().map(|&(day, clock)| {
            day.duration_since(rows[0].0) + clock + if clock < start { DAY } else { SignedDuration::ZERO }
        });
        (has_wrapped && !start.is_zero() && shifted.is_sorted_by(|one, next| *one <= *next + DAY / 24))
            .then_some(start)
    };
    let (first_day, last_day) = (dated().next()?.0, dated().next_back()?.0);
    let is_newest_first = last_day < first_day || last_day == first_day && !is_mostly_rising(stamps);
    start_in(if is_newest_first { dated().rev().collect() } else { dated().collect() })
}
