//! Notices a log that is not one row for each time, and columns that were left out though they could matter.

use std::collections::HashSet;

use crate::import::component_in;
use crate::import::table::{Aside, Column, Table, TableError, Times, is_number, is_value, key, some_of};
use crate::text::{Words, printable, words_of};

const SUMMARIES: Words = Words(
    "average avg mean min minimum max maximum mittelwert mittel moyenne media promedio gemiddelde среднее میانگین",
);
/// Headers of a column that says which of several things a row is about.
const ITEMS: Words = Words(
    "item tag tagname station meter point name sensor variable parameter channel signal site location line stream id",
);

/// Sets aside the rows such as `Average` and `End of report`, which are no lost measurements. The rows of dashes are.
pub(crate) fn tidy_log(table: &mut Table) {
    let has_values = |row: &usize| table.grid().filled(table.grid_row(*row)).take(256).any(is_value);
    let last =
        (0..table.rows()).rev().take(200).find(has_values).map_or(usize::MAX, |row| table.grid_row(row));
    table.set_aside(|grid, row| {
        let first = grid.filled(row).next().filter(|cell| cell.starts_with(char::is_alphabetic))?;
        if row > last && grid.filled(row).nth(1).is_none() {
            return Some(Aside::Comment);
        }
        // A row with a date is a measurement, whatever its item is called.
        let is_summary = row + 10 > last
            && SUMMARIES.has(&key(first))
            && grid.filled(row).skip(1).all(|cell| is_number(cell) || !is_value(cell));
        is_summary.then_some(Aside::Total)
    });
    table.restore_dashes();
}

/// Refuses a log in which many rows share their time with another. All but one of them would count for nothing.
pub(super) fn check_one_row_a_time(table: &Table, times: &Times, time: &Column) -> Result<(), TableError> {
    let moments = || times.moments.iter().flatten();
    if moments().is_sorted_by(|one, next| one.civil < next.civil)
        || moments().is_sorted_by(|one, next| one.civil > next.civil)
    {
        return Ok(());
    }
    let mut rows: Vec<usize> = (0..table.rows()).filter(|&row| times.moments[row].is_some()).collect();
    let instant = |row: usize| times.moments[row].map(|moment| (moment.civil, moment.offset));
    rows.sort_by_key(|&row| instant(row));
    let cells = |row: usize| table.grid().cells(table.grid_row(row));
    let clashes: Vec<&[usize]> = rows
        .windows(2)
        .filter(|pair| instant(pair[0]) == instant(pair[1]) && !cells(pair[0]).eq(cells(pair[1])))
        .collect();
    let [first, .., last] = clashes[..] else { return Ok(()) };
    // The hour that comes twice when the clocks go back is no layout.
    let is_one_hour = instant(first[0]).zip(instant(last[0])).is_some_and(|((from, _), (to, _))| {
        from != to
            && from.duration_until(to).as_mins() < 60
            && matches!(from.hour(), 23 | 0..=3)
            && matches!(from.month(), 3 | 4 | 9..=11)
    });
    if clashes.len() * 5 < rows.len() || is_one_hour {
        return Ok(());
    }
    let differs = |column: &&Column| {
        clashes.iter().take(50).all(|pair| table.text(pair[0], column) != table.text(pair[1], column))
    };
    let telling: Vec<&Column> = table.unused_columns().into_iter().filter(differs).collect();
    let clock = telling.iter().find(|column| times.has_dates_only() && table.could_be_clock(column));
    let item = telling.iter().find(|column| !is_number(table.text(first[0], column))).or(telling.first());
    let mut remedies: Vec<String> = Vec::new();
    remedies.extend(clock.map(|clock| {
        format!("write `time = [\"{}\", \"{}\"]` if that is the time of day", time.label(), clock.label())
    }));
    remedies.push(match item {
        Some(item) => format!("pick the rows of one item, as with `{}`", selection(table, item, first[0])),
        None => "pick the rows of one item with `where`, or give each row its full time".to_owned(),
    });
    let message = format!(
        "{} of the {} rows have the same time as another, as this one and line {} do",
        clashes.len(),
        rows.len(),
        table.line(first[0])
    );
    Err(table.error(Some(first[1]), message, remedies.join(", or ")))
}

/// The key that picks the rows which are like `row` in `column`.
fn selection(table: &Table, column: &Column, row: usize) -> String {
    let header = column.label();
    let header = if header.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        header
    } else {
        format!("\"{header}\"")
    };
    printable(&format!("where = {{ {header} = \"{}\" }}", table.text(row, column)))
}

/// Whether a column holds the minutes of the time, or says whether it is before or after noon.
fn is_part_of_time(table: &Table, column: &Column) -> bool {
    const MINUTES: Words = Words("minute minutes minuto minuut минута دقیقه");
    let mut cells = (0..table.rows().min(100)).map(|row| key(table.text(row, column)));
    MINUTES.has(&key(&column.header)) || cells.all(|cell| matches!(cell.as_str(), "am" | "pm"))
}

/// Doubts the unused columns that look like components, like a part of the time, or like the names of several items.
pub(super) fn doubt_unused_columns(table: &Table) {
    let unused = table.unused_columns();
    let components = some_of(
        unused.iter().filter(|column| component_in(table, column).is_some()).map(|column| column.title()),
    );
    if !components.is_empty() {
        table.grid().doubt(format!(
            "the gas does not follow {components}: add each to `columns` as `gas.COMPONENT`, or list it in `ignore`"
        ));
    }
    for column in unused.iter().filter(|column| is_part_of_time(table, column)) {
        table.grid().doubt(format!(
            "column {} is left out, though it could be part of the time: write the whole time of day in one column, or list this one in `ignore`",
            column.title(),
        ));
    }
    for column in unused.into_iter().filter(|column| ITEMS.any(&words_of(&column.name))) {
        let cells: Vec<&str> = (0..table.rows().min(1000)).map(|row| table.text(row, column)).collect();
        let items = cells.iter().filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len();
        if items > 1 && items * 2 <= cells.len() && column.unit.is_none() {
            table.grid().doubt(format!(
                "column {} names {items} things, whose rows are all read as one record: pick one, as with `{}`, or list the column in `ignore`",
                column.title(),
                selection(table, column, 0),
            ));
        }
    }
}

/// The column with the unit that a `Unit` column gives to all its rows, if it has none of its own.
pub(crate) fn with_unit_beside(table: &Table, column: Column) -> Result<Column, TableError> {
    const UNITS: Words = Words("unit units uom einheit unite unita unidad eenheid");
    let is_beside =
        |other: &&Column| other.index.abs_diff(column.index) == 1 && UNITS.has(&key(&other.header));
    let Some(units) = table.columns().iter().rfind(is_beside).filter(|_| column.name_and_unit().1.is_none())
    else {
        return Ok(column);
    };
    let mut cells =
        (0..table.rows()).map(|row| (row, table.text(row, units))).filter(|(_, cell)| !cell.is_empty());
    let Some((first_row, unit)) =
        cells.next().filter(|(_, unit)| unit.len() > 1 && crate::import::table::is_unit(unit))
    else {
        return Ok(column);
    };
    if let Some((row, other)) = cells.find(|(_, cell)| *cell != unit && crate::import::table::is_unit(cell)) {
        let help = format!("pick the rows of one item, as with `{}`", selection(table, units, first_row));
        return Err(table.error(
            Some(row),
            format!("column {} is in {unit} above, and in {other} here", column.title()),
            help,
        ));
    }
    table.explain(units, &format!("the unit of {}", column.title()));
    Ok(Column { unit: Some(unit.to_owned()), ..column })
}
