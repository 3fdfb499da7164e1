//! The time of each row of a trace: from a column of times, or from the distance and the speed.

use super::columns::{DISTANCE, STOP};
use crate::equipment::Point;
use crate::import::table::{Column, Table, TableError, is_number, key, quoted};
use crate::quantity::Dimension;
use crate::text::plain;

/// A column of elapsed times with their unit, of clock times, or of timestamps, in seconds.
pub(super) fn seconds(table: &Table, column: &Column) -> Result<Vec<f64>, TableError> {
    let first = table.text(0, column);
    let has_dates = table.columns().iter().any(|other| table.holds_only_dates(other));
    if !is_number(first) && first.contains(':') {
        let is_clock = fields(first).is_some() && (!has_dates || column.stated_unit.is_some());
        return if is_clock { clock_times(table, column) } else { timestamps(table, column) };
    }
    let mut column = column.clone();
    match table.seconds_in_unit(&column)? {
        None if first.split(['.', ',']).next().is_some_and(|whole| whole.len() >= 10) => {
            return timestamps(table, &column);
        }
        // A word of the header, as in `cycSecs`, may be all that gives the unit.
        Some(size)
            if column.stated_unit.is_none() && column.name_and_unit_of(&[Dimension::Time]).1.is_none() =>
        {
            let units = [(1e-3, "ms"), (1.0, "s"), (60.0, "min"), (3600.0, "h")];
            column.unit =
                units.into_iter().find(|&(seconds, _)| seconds == size).map(|(_, unit)| unit.to_owned());
        }
        _ => {}
    }
    Ok(table.quantities(&column, &[Dimension::Time], None)?.all()?.iter().map(|time| time.value).collect())
}

fn timestamps(table: &Table, column: &Column) -> Result<Vec<f64>, TableError> {
    let times = table.times(column)?;
    let start = times.get(0)?;
    let since = |row| {
        let moment = times.get(row)?;
        let shift = moment.offset.zip(start.offset).map_or(0, |(now, then)| now.seconds() - then.seconds());
        Ok(moment.civil.duration_since(start.civil).as_secs_f64() - f64::from(shift))
    };
    (0..table.rows()).map(since).collect()
}

/// The two or three numbers of `12:05` or `0:12:05.5`.
fn fields(text: &str) -> Option<Vec<f64>> {
    let text = plain(text).replace(',', ".");
    let number = |field: &str| {
        field.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| field.parse::<f64>().ok())?
    };
    let fields: Vec<f64> = text.split(':').take(4).map(number).collect::<Option<_>>()?;
    (matches!(fields.len(), 2 | 3) && fields[1..].iter().all(|&field| field < 60.0)).then_some(fields)
}

/// Times as loggers write the time of day, or the time since their start.
fn clock_times(table: &Table, column: &Column) -> Result<Vec<f64>, TableError> {
    let cells = || (0..table.rows()).map(|row| table.text(row, column));
    let said = key(column.stated_unit.as_deref().unwrap_or(&column.header))
        + &key(column.unit.as_deref().unwrap_or_default());
    let has_three = cells().any(|cell| cell.matches(':').count() == 2);
    // How many seconds the last of two fields counts.
    let (last_field, spelling) = match () {
        () if has_three && table.text(0, column).matches(':').count() == 2 => (f64::NAN, "h:mm:ss"),
        () if has_three
            || ["mss", "minsec", "mins"].iter().any(|mark| said.contains(mark))
            || cells().any(|cell| cell.contains(['.', ','])) =>
        {
            (1.0, "mm:ss")
        }
        () if ["hmm", "hmin"].iter().any(|mark| said.contains(mark)) => (60.0, "hh:mm"),
        () => {
            let example = quoted(cells().nth(1).unwrap_or_default());
            let help = format!(
                "write `columns = {{ time = {{ column = \"{}\", unit = \"mm:ss\" }} }}`, or the unit `hh:mm`",
                column.label()
            );
            return Err(table.error(
                None,
                format!("{example} could be minutes and seconds, or hours and minutes"),
                help,
            ));
        }
    };
    table.grid().explain(column.index, &column.label(), "time", spelling);
    let period = if spelling == "mm:ss" { 3600.0 } else { 86_400.0 };
    let (mut times, mut turns) = (Vec::<f64>::with_capacity(table.rows()), 0.0);
    for (row, cell) in cells().enumerate() {
        let time = match fields(cell).as_deref() {
            Some([hours, minutes, seconds]) => 3600.0 * hours + 60.0 * minutes + seconds,
            Some([first, second]) => (60.0 * first + second) * last_field,
            _ => f64::NAN,
        };
        if time.is_nan() {
            return Err(table.error(
                Some(row),
                format!("the time is not {spelling}"),
                "write it as in the first row",
            ));
        }
        // A clock that falls from the end of its round to the start of it has gone round.
        if times.last().is_some_and(|before| (0.9 * period..=period).contains(&(before - turns - time))) {
            turns += period;
            table.grid().note(if period > 3600.0 {
                "the clock passes midnight"
            } else {
                "the clock passes the full hour"
            });
        }
        times.push(time + turns);
    }
    Ok(times)
}

/// Times the `points` of a drive cycle that is given by distance, with a steady acceleration between its rows. Each
/// comes with its row, and a stop adds one.
pub(super) fn by_distance(
    table: &Table,
    distance: &Column,
    points: Vec<(usize, Point)>,
) -> Result<Vec<(usize, Point)>, TableError> {
    let distances = table.quantities(distance, DISTANCE.dimensions, None)?.all()?;
    let stops = STOP
        .find(table)?
        .map(|column| table.quantities(&column, STOP.dimensions, None)?.all())
        .transpose()?;
    table.grid().note("the time follows from the distance, with a steady acceleration between the rows");
    let mut timed: Vec<(usize, Point)> = Vec::with_capacity(points.len());
    for (row, mut point) in points {
        let stop = stops.as_ref().map_or(0.0, |stops| stops[row].value);
        if stop > 0.0 && point.value > 0.0 {
            table.grid().note("the speed is zero in a row that has a stop");
            point.value = 0.0;
        }
        let mut is_new = true;
        if let Some(&(_, before)) = timed.last() {
            let (step, speeds) =
                (distances[row].value - distances[row - 1].value, before.value + point.value);
            let fault = match () {
                () if step < 0.0 => Some("the distance runs backwards"),
                () if stop < 0.0 => Some("a stop cannot last less than no time"),
                () if step > 0.0 && speeds == 0.0 => Some("the distance grows while the speed is zero"),
                () if step == 0.0 && point.value != before.value => {
                    Some("the speed changes while the distance does not")
                }
                () => None,
            };
            if let Some(fault) = fault {
                return Err(table.error(Some(row), fault, "correct the row, or add a column of time"));
            }
            is_new = step > 0.0;
            point.time = before.time + if is_new { 2.0 * step / speeds.abs() } else { 0.0 };
            if !is_new && stop == 0.0 {
                table.grid().doubt(
                    "rows at one distance are taken to last no time: add a column `stop [s]`, or one of time",
                );
            }
        }
        timed.extend(is_new.then_some((row, point)));
        timed.extend((stop > 0.0).then_some((row, Point { time: point.time + stop, ..point })));
    }
    Ok(timed)
}
