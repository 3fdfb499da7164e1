//! `[series]`.

mod components;

use std::collections::HashMap;

use jiff::tz::{Offset, TimeZone};

use super::varied;
use crate::equipment::{Setting, Value};
use crate::flowsheet::Slot;
use crate::import::table::{
    ClockColumn, Column, HourNumbers, Quantities, Table, TableError, TableOptions, quoted, read_offset,
    read_time_of_day,
};
use crate::import::{Log, StatedQuality, says_mass, tidy_log, with_unit_beside};
use crate::outcome::{Message, Problem};
use crate::quantity::Dimension;
use crate::scenario::files::{column_choice, texts};
use crate::scenario::node::{Data, Node};
use crate::scenario::reader::Reader;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::{Clock, Record};
use crate::text::near_miss;

#[rustfmt::skip]
pub(super) const SERIES: Vocabulary = Vocabulary {
    name: "series",
    help: "Solves each row of a record of operation, and sums the results over time.",
    keys: &[
        ("file", "a CSV file or a workbook with a row for each time"),
        ("time", "the column of timestamps; or a list of the columns of dates and of times of day; or { column, unit } for elapsed time"),
        ("columns", "for each input the name of its column, or { column, unit }"),
        ("time_zone", "where the timestamps were taken, such as Europe/Berlin; daylight saving is then allowed for"),
        ("max_gap", "the longest that a row holds; the rest of a gap is left out of the totals"),
        ("of", "the results of the tables and charts, if not heat, fuel, power, CO2 and cost"),
        ("conditions", "conditions whose time in breach is wanted, beside those that heaters maintain"),
        ("where", "the rows to read, where a file lists several items: { Item = \"north\" }"),
        ("day_starts", "when the day that a date names begins, such as 06:00 for a gas day"),
        ("hour_numbers", "`ending` if hour 1 is the first of the day, `beginning` if it starts at 01:00"),
        ("quality", "a column of verdicts, and those that mark a row as good: { column = \"Q\", good = [192] }"),
        ("ignore", "columns that are not to be looked at"),
        ("sheet", "the sheet of a workbook"),
        ("decimal", "`point` or `comma`, where the file leaves it open"),
        ("date_order", "`dmy`, `mdy` or `ymd`, where the file leaves it open"),
        ("encoding", "the code page, if the file is not UTF-8 and the guess is wrong"),
    ],
    takes_paths: false,
};

const MOST_COLUMNS: usize = 200;

/// A column of the file, and the input that it sets.
struct InputColumn<'a> {
    slot: Slot,
    node: &'a Node,
    column: Column,
    /// `None` for a column of names.
    numbers: Option<Quantities<'a>>,
    is_fraction: bool,
}

/// Its results and conditions are left for when the flowsheet stands.
pub(super) fn read(table: &Node, reader: &mut Reader) -> Result<Record, Problem> {
    SERIES.check(table)?;
    let missing =
        table.require("file", "\"2025.csv\"")?.expected("the name of a file", "file = \"2025.csv\"");
    let time = table.require("time", "\"Timestamp\"")?;
    let columns =
        varied(table.require("columns", "{ \"inlet.pressure\" = \"P in\" }")?, MOST_COLUMNS, reader)?;
    let clock = Clock {
        zone: table.get("time_zone").map(zone).transpose()?,
        max_gap: table.get("max_gap").map(|node| max_gap(node, reader)).transpose()?,
        is_elapsed: false,
    };
    let mut file = reader
        .file_in(table, &SERIES.keys.iter().map(|&(key, _)| key).collect::<Vec<_>>())?
        .ok_or(missing)?;
    read_day_options(table, &mut file.options)?;
    let mut rows = reader.table(&file)?;
    tidy_log(&mut rows);
    let (time_column, clock_column) = time_columns(time, &rows)?;
    let times = rows
        .times_with(&time_column, &clock_column, clock.zone.as_ref())
        .map_err(|error| refusal(time, error))?;
    if let Some(zone) = table.get("time_zone").filter(|_| times.is_elapsed) {
        return Err(zone.refuse("elapsed time has no time zone").help("remove `time_zone`"));
    }
    let quality = table.get("quality").map(|node| quality(node, &rows)).transpose()?;
    let sources = columns.into_iter().map(|(slot, node)| source(slot, node, &rows, reader));
    let mut sources = sources.collect::<Result<Vec<_>, _>>()?;
    let note = components::settle_unit(&mut sources, &rows)?;

    let mut names = HashMap::new();
    let mut normalizer = components::Normalizer::new(&sources, &rows);
    let mut reading = |row: usize, values: &mut Vec<Value>| {
        let first = values.len();
        for source in &sources {
            values.push(match &source.numbers {
                Some(numbers) => Value::Quantity(numbers.get(row)?),
                None => named(source, &rows, row, &mut names, reader)?,
            });
        }
        normalizer.apply(&sources, &mut values[first..], &rows, row)
    };
    let slots = sources.iter().map(|source| source.slot).collect();
    let log = Log { table: &rows, time: time_column, times, clock, quality };
    let mut record = log.read(slots, &mut reading).map_err(|error| file.refuse(error))?;
    reader.account_for(&file, rows.reading());
    record.notes.extend(note.map(Message::from));
    record.warnings.extend(normalizer.warnings());

    for (nth, InputColumn { slot, node, .. }) in sources.iter().enumerate() {
        // A stray value fails its own row; only a column without one good value is refused.
        let mut values = (0..record.len() as usize).map(|row| &record.values(row)[nth]);
        let example =
            values.find(|value| reader.admit(*slot, value, None).is_ok()).unwrap_or(&record.values(0)[nth]);
        reader.admit(*slot, example, Some(node.place)).map_err(|problem| problem.within("in every row"))?;
        reader.vary(*slot, example.clone(), "series", node.place)?;
    }
    Ok(record)
}

fn read_day_options(table: &Node, options: &mut TableOptions) -> Result<(), Problem> {
    if let Some(node) = table.get("day_starts") {
        let start = node
            .text()
            .ok()
            .and_then(|text| read_time_of_day(&crate::text::plain(text)))
            .filter(|start| start.as_hours() < 24);
        options.day_starts = Some(start.ok_or_else(|| {
            node.refuse("`day_starts` is not a time of day").help("write it like \"06:00\", in quotes")
        })?);
    }
    if let Some(node) = table.get("hour_numbers") {
        options.hour_numbers =
            Some([HourNumbers::Ordinal, HourNumbers::Clock][node.choice(&["ending", "beginning"])?]);
    }
    Ok(())
}

/// The column that `time` names, and where the time of day is.
fn time_columns(time: &Node, rows: &Table) -> Result<(Column, ClockColumn), Problem> {
    let column = |node: &Node| {
        let choice = column_choice("time", node)?;
        let column = rows.column(&choice.column).map_err(|error| refusal(node, error))?;
        Ok::<_, Problem>(Column { stated_unit: choice.unit, ..column })
    };
    match (&time.data, time.items()) {
        (Data::List(_), [dates]) => Ok((column(dates)?, ClockColumn::None)),
        (Data::List(_), [dates, clocks]) => Ok((column(dates)?, ClockColumn::Named(column(clocks)?))),
        (Data::List(_), _) => Err(time.expected("one column or two", "[\"Date\", \"Hour\"]")),
        _ => Ok((column(time)?, ClockColumn::Any)),
    }
}

fn quality(node: &Node, rows: &Table) -> Result<StatedQuality, Problem> {
    let name = node.allow(["column", "good"])?.require("column", "\"Quality\"")?;
    let column = rows.column(name.text()?).map_err(|error| refusal(name, error))?;
    Ok(StatedQuality { column, good: texts(node.require("good", "[192]")?)? })
}

/// A fault of the file, shown at the key that asks for that part of it.
fn refusal(node: &Node, error: TableError) -> Problem {
    node.refuse(error.located()).help(*error.help)
}

fn zone(node: &Node) -> Result<TimeZone, Problem> {
    let name = node.text()?.trim();
    let fixed = || read_offset(name).flatten().map(Offset::to_time_zone);
    TimeZone::get(name).ok().filter(|zone| !zone.is_unknown()).or_else(fixed).ok_or_else(|| {
        let known: Vec<String> = jiff::tz::db().available().map(|name| name.to_string()).collect();
        let near = near_miss(name, &known);
        let help = near.unwrap_or_else(|| {
            "write a name such as \"Europe/Berlin\", or an offset such as \"+03:30\"".into()
        });
        node.refuse(format!("`{name}` is not a time zone")).help(help)
    })
}

fn max_gap(node: &Node, reader: &mut Reader) -> Result<f64, Problem> {
    let seconds = reader.quantity(node, &[Dimension::Hours], "series.max_gap")?.value;
    if seconds > 0.0 {
        Ok(seconds)
    } else {
        Err(node.refuse("`max_gap` must be above zero").help("write it like \"2 h\""))
    }
}

fn source<'a>(
    slot: Slot,
    node: &'a Node,
    rows: &'a Table,
    reader: &mut Reader,
) -> Result<InputColumn<'a>, Problem> {
    let (name, unit) = match node.is_table() {
        true => (node.allow(["column", "unit"])?.require("column", "\"P in\"")?, node.get("unit")),
        false => (node, None),
    };
    let column = rows.column(name.text()?).and_then(|column| with_unit_beside(rows, column));
    let column = column.map_err(|error| refusal(name, error))?.holding(&reader.inputs.path(slot));
    let numbers = match (reader.inputs.declaration(slot).dimensions(), unit) {
        ([], None) => {
            rows.explain(&column, &reader.inputs.path(slot));
            None
        }
        ([], Some(unit)) => {
            return Err(unit
                .refuse(format!("`{}` has no unit", reader.inputs.path(slot)))
                .help("remove `unit`"));
        }
        (dimensions, _) => {
            let numbers = rows.quantities(&column, dimensions, unit.map(Node::text).transpose()?);
            Some(numbers.map_err(|error| refusal(unit.unwrap_or(name), error))?)
        }
    };
    if let Some(unit) = numbers.as_ref().and_then(Quantities::written_unit) {
        reader.typed.add(&reader.inputs.path(slot), unit, node.place);
    }
    if numbers.as_ref().is_some_and(Quantities::is_bare_psi) {
        reader.warn_of_bare_psi(&reader.inputs.path(slot));
    }
    let is_fraction = reader.inputs.section_of(slot) == Setting::Fractions as usize;
    if is_fraction && says_mass(&column.header) {
        let problem = name.refuse(format!("column {} is by mass", quoted(&column.header)));
        return Err(problem.help("a series takes components in mol %"));
    }
    Ok(InputColumn { slot, node, column, numbers, is_fraction })
}

/// The value that a cell names, such as a gas or a drive cycle. Each text is read once.
fn named<'a>(
    source: &InputColumn,
    rows: &'a Table,
    row: usize,
    known: &mut HashMap<(Slot, &'a str), Result<Value, Problem>>,
    reader: &mut Reader,
) -> Result<Value, TableError> {
    let text = rows.text(row, &source.column);
    let read =
        || reader.value(source.slot, &Node { key: source.column.name.clone(), ..Node::default_of(text) });
    known.entry((source.slot, text)).or_insert_with(read).clone().map_err(|problem| {
        let message = if text.is_empty() {
            format!("{} is empty", quoted(&source.column.name)).into()
        } else {
            problem.message.clone()
        };
        rows.error(Some(row), message, &problem.help)
    })
}
