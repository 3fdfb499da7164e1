//! Reads a table as a quantity against time.

use super::table::{Column, Table, TableError, is_number};
use crate::equipment::{Point, Trace, TraceKind};
use crate::outcome::{Message, message};
use crate::quantity::{ATMOSPHERE, Dimension, YEAR};
use crate::text::listing;

/// Steeper than any road, as rise over run.
const STEEPEST: f64 = 0.5;
const GRADE: &[&str] = &["grade", "gradient", "slope", "road grade", "road gradient", "incline"];
/// No shorter step is taken for a gap in a log, s.
const LONG_STEP: f64 = 300.0;

/// The trace in `table`, and what in it may not mean what it was taken for.
pub(crate) fn read_trace(table: &Table, kind: &TraceKind) -> Result<(Trace, Vec<Message>), TableError> {
    let time = table.require(&["time", "t", "seconds", "timestamp"])?;
    let times = seconds(table, &time)?;
    let column = table.require(kind.column)?;
    let values = table.quantities(&column, kind.dimensions, None)?.all()?;
    let is_gauge = values[0].dimension == Dimension::GaugePressure;
    let grade = if kind.has_grade { table.find(GRADE)? } else { None };
    let grades =
        grade.as_ref().map(|grade| table.quantities(grade, &[Dimension::Ratio], None)?.all()).transpose()?;
    if table.rows() < 2 {
        return Err(table.error(Some(0), "a trace needs two rows at least", "add the rows that follow"));
    }
    let mut points: Vec<Point> = Vec::with_capacity(table.rows());
    for (row, (time, value)) in times.iter().zip(&values).enumerate() {
        let grade = grades.as_ref().map_or(0.0, |grades| grades[row].value);
        let point = Point { time: time - times[0], value: value.value, grade };
        let fault = if (value.dimension == Dimension::GaugePressure) != is_gauge {
            Some(("gauge and absolute pressures are mixed".into(), "write them all the same way"))
        } else {
            fault(kind, &point, value.absolute(ATMOSPHERE), points.last(), times[0])
        };
        if let Some((message, help)) = fault {
            return Err(table.error(Some(row), message, help));
        }
        points.push(point);
    }
    let name = table.grid().path().file_name().unwrap_or_default().to_string_lossy().into_owned();
    let doubts = match kind.has_grade {
        true => [doubt_grade(table, [&time, &column], grade.as_ref(), &points), doubt_gap(table, &points)],
        false => [None, None],
    };
    Ok((Trace { name, points, is_gauge }, doubts.into_iter().flatten().collect()))
}

/// What is wrong with `point`, and what to do about it.
fn fault(
    kind: &TraceKind,
    point: &Point,
    value: f64,
    before: Option<&Point>,
    start: f64,
) -> Option<(Message, &'static str)> {
    let clock = |point: &Point| Dimension::Time.of(start + point.time);
    let show = |value: f64| kind.dimensions[0].of(value);
    Some(match before {
        Some(before) if point.time < before.time => (
            message!("time runs backwards, from {from} to {to}", from = clock(before), to = clock(point)),
            "sort the rows by time",
        ),
        Some(before) if point.time - before.time < 1e-6 => {
            (message!("time stands still at {time}", time = clock(point)), "keep one row for each time")
        }
        _ if !(point.time <= YEAR) => ("the trace is longer than a year".into(), "check the unit of time"),
        _ if !(0.0..=kind.highest).contains(&value) => (
            message!(
                "the {what} is {value}, outside 0 to {highest}",
                what = kind.column[0],
                value = show(value),
                highest = show(kind.highest)
            ),
            "check the number, and the unit in the header",
        ),
        _ if point.grade.abs() > STEEPEST => (
            message!(
                "a grade of {grade} is steeper than any road",
                grade = Dimension::Percent.of(point.grade)
            ),
            "if the column is in per cent, head it `grade [%]`",
        ),
        _ => return None,
    })
}

/// A grade that may be in another unit, or under another name among the columns that are not `used`.
fn doubt_grade(
    table: &Table,
    used: [&Column; 2],
    grade: Option<&Column>,
    points: &[Point],
) -> Option<Message> {
    let Some(grade) = grade else {
        let others =
            table.columns().iter().filter(|column| used.iter().all(|used| used.index != column.index));
        let others = Some(listing(others.map(|column| &column.header))).filter(|names| !names.is_empty())?;
        return Some(message!(
            "the road is taken as level, and {others} left out; a grade is headed `grade [%]`",
            others
        ));
    };
    let row = (0..points.len()).max_by(|&a, &b| points[a].grade.abs().total_cmp(&points[b].grade.abs()))?;
    let is_bare = grade.name_and_unit().1.is_none() && is_number(table.text(row, grade));
    (is_bare && points[row].grade != 0.0).then(|| {
        let steepest = Dimension::Percent.of(points[row].grade);
        message!("the grade has no unit, and is taken as rise over run, up to {steepest}", steepest)
    })
}

/// A logger that was off while the vehicle stood leaves one long step between two speeds.
fn doubt_gap(table: &Table, points: &[Point]) -> Option<Message> {
    let mut steps: Vec<f64> = points.windows(2).map(|pair| pair[1].time - pair[0].time).collect();
    let middle = (steps.len() - 1) / 2;
    let longest = LONG_STEP.max(50.0 * *steps.select_nth_unstable_by(middle, f64::total_cmp).1);
    let is_gap =
        |pair: &[Point]| pair[1].time - pair[0].time > longest && pair[0].value + pair[1].value > 0.0;
    let row = points.windows(2).position(is_gap)?;
    let step = Dimension::Time.of(points[row + 1].time - points[row].time);
    Some(message!(
        "the vehicle is taken to drive on through the {step} after line {line}",
        step,
        line = table.line(row)
    ))
}

/// `h:mm:ss` in seconds, as loggers write the time of day or the time since their start.
fn clock_time(text: &str) -> Option<f64> {
    let (hours, rest) = text.trim().split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let (hours, minutes) = (hours.parse::<u16>().ok()?, minutes.parse::<u8>().ok()?);
    let seconds: f64 = seconds.replace(',', ".").parse().ok()?;
    let total = 3600.0 * f64::from(hours) + 60.0 * f64::from(minutes) + seconds;
    (minutes < 60 && (0.0..60.0).contains(&seconds)).then_some(total)
}

/// A column of elapsed times with their unit, of clock times, or of timestamps.
fn seconds(table: &Table, column: &Column) -> Result<Vec<f64>, TableError> {
    let first = table.text(0, column);
    if !is_number(first) && first.contains(':') {
        let times = match table.times(column) {
            Err(_) if clock_time(first).is_some() => {
                let unread =
                    |row| table.error(Some(row), "the time is not h:mm:ss", "write it as in the first row");
                return (0..table.rows())
                    .map(|row| clock_time(table.text(row, column)).ok_or_else(|| unread(row)))
                    .collect();
            }
            times => times?,
        };
        let start = times.get(0)?;
        let since = |row| {
            let moment = times.get(row)?;
            let shift =
                moment.offset.zip(start.offset).map_or(0, |(now, then)| now.seconds() - then.seconds());
            Ok(moment.civil.duration_since(start.civil).as_secs_f64() - f64::from(shift))
        };
        return (0..table.rows()).map(since).collect();
    }
    let stated = column.name.eq_ignore_ascii_case("seconds").then_some("s");
    Ok(table.quantities(column, &[Dimension::Time], stated)?.all()?.iter().map(|time| time.value).collect())
}
