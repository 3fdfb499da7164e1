//! Reads a table as a quantity against time.

mod columns;
mod elapsed;

use super::table::{Column, Table, TableError, is_number, some_of};
use crate::equipment::{Point, Trace, TraceKind};
use crate::outcome::{Message, message};
use crate::quantity::{ATMOSPHERE, Dimension, YEAR};
use columns::{DISTANCE, GRADE, Role, TIME};

/// Steeper than any road, as rise over run.
const STEEPEST: f64 = 0.5;
/// No shorter step is taken for a gap in a log, s.
const LONG_STEP: f64 = 300.0;

/// The trace in `table`, and what in it may not mean what it was taken for.
pub(crate) fn read_trace(table: &Table, kind: &TraceKind) -> Result<(Trace, Vec<Message>), TableError> {
    let of_values = Role::of_values(kind.column, kind.dimensions);
    let roles = [&of_values, &TIME, &GRADE, &DISTANCE, &columns::STOP];
    table.check_roles(
        &roles[..if kind.has_grade { 5 } else { 2 }].iter().map(|role| role.names).collect::<Vec<_>>(),
    )?;
    let column =
        of_values.find(table)?.map_or_else(|| of_values.find_by_unit(table), |found| Ok(Some(found)))?;
    let column = column.ok_or_else(|| table.no_column(kind.column[0], kind.column[0]))?;
    of_values.doubt_rivals(table, &column);
    let values = table.quantities(&column, kind.dimensions, None)?.all()?;
    let grade = if kind.has_grade { GRADE.find(table)? } else { None };
    let grades =
        grade.as_ref().map(|grade| table.quantities(grade, GRADE.dimensions, None)?.all()).transpose()?;
    let point = |row: usize| {
        (
            row,
            Point {
                time: 0.0,
                value: values[row].value,
                grade: grades.as_ref().map_or(0.0, |grades| grades[row].value),
            },
        )
    };
    let mut rows = timed(table, kind, (0..table.rows()).map(point).collect())?;
    if rows.len() < 2 {
        return Err(table.error(Some(0), "a trace needs two rows at least", "add the rows that follow"));
    }

    let is_gauge = values[0].dimension == Dimension::GaugePressure;
    let (start, mut before) = (rows.first().map_or(0.0, |(_, first)| first.time), None);
    for (row, point) in &mut rows {
        point.time -= start;
        let fault = if (values[*row].dimension == Dimension::GaugePressure) != is_gauge {
            Some(("gauge and absolute pressures are mixed".into(), "write them all the same way"))
        } else {
            fault(kind, point, values[*row].absolute(ATMOSPHERE), before.as_ref(), start)
        };
        if let Some((message, help)) = fault {
            return Err(table.error(Some(*row), message, help));
        }
        before = Some(*point);
    }
    let duration = Dimension::Time.of(before.map_or(0.0, |last| last.time));
    table.grid().note(message!("the {count} rows span {duration}", count = table.rows(), duration));
    let doubts = match kind.has_grade {
        true => [doubt_grade(table, grade.as_ref(), &rows), doubt_gap(table, &rows)],
        false => [None, None],
    };
    let points = rows.into_iter().map(|(_, point)| point).collect();
    Ok((Trace { name: table.grid().file_name(), points, is_gauge }, doubts.into_iter().flatten().collect()))
}

/// Gives its time to the point of each row.
fn timed(
    table: &Table,
    kind: &TraceKind,
    mut rows: Vec<(usize, Point)>,
) -> Result<Vec<(usize, Point)>, TableError> {
    let is_by_distance = table.grid().options.choice(DISTANCE.names).is_some()
        && table.grid().options.choice(TIME.names).is_none();
    let mut time = if is_by_distance { None } else { TIME.find(table)? };
    if time.is_none()
        && kind.has_grade
        && let Some(distance) = DISTANCE.find(table)?.filter(|column| column.header != "s")
    {
        return elapsed::by_distance(table, &distance, rows);
    }
    if time.is_none() {
        time = TIME.find_by_unit(table)?;
    }
    let times = elapsed::seconds(table, &time.ok_or_else(|| table.no_column("time", "time"))?)?;
    rows.iter_mut().zip(times).for_each(|((_, point), time)| point.time = time);
    Ok(rows)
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
            "correct the time of this row, or sort the rows if they are out of order",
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

/// A grade that may be in another unit, or under another name among the columns that were not used.
fn doubt_grade(table: &Table, grade: Option<&Column>, rows: &[(usize, Point)]) -> Option<Message> {
    let Some(grade) = grade else {
        let others = Some(some_of(table.unused_columns().into_iter().map(Column::title)))
            .filter(|names| !names.is_empty())?;
        return Some(message!(
            "the road is taken as level, and {others} left out; name a grade with `columns = {{ grade = \"...\" }}`, or list them in `ignore`",
            others
        ));
    };
    let &(row, point) =
        rows.iter().max_by(|(_, one), (_, other)| one.grade.abs().total_cmp(&other.grade.abs()))?;
    let is_bare =
        grade.name_and_unit().1.is_none() && grade.stated_unit.is_none() && is_number(table.text(row, grade));
    (is_bare && point.grade != 0.0).then(|| {
        message!(
            "the grade has no unit, and is taken as rise over run, up to {steepest}",
            steepest = Dimension::Percent.of(point.grade)
        )
    })
}

/// A logger that was off while the vehicle stood leaves one long step between two speeds.
fn doubt_gap(table: &Table, rows: &[(usize, Point)]) -> Option<Message> {
    let pairs = || {
        rows.iter()
            .zip(&rows[1..])
            .map(|(&(row, from), &(_, to))| (row, to.time - from.time, from.value + to.value))
    };
    let mut steps: Vec<f64> = pairs().map(|(_, step, _)| step).collect();
    let middle = (steps.len() - 1) / 2;
    let (_, &mut median, _) = steps.select_nth_unstable_by(middle, f64::total_cmp);
    let (row, step, _) =
        pairs().find(|&(_, step, speeds)| step > LONG_STEP.max(50.0 * median) && speeds > 0.0)?;
    Some(message!(
        "the vehicle is taken to drive on through the {step} after line {line}",
        step = Dimension::Time.of(step),
        line = table.line(row)
    ))
}
