//! `[series]`.

mod components;

use std::collections::HashMap;

use jiff::tz::{Offset, TimeZone};

use super::varied;
use crate::equipment::{Setting, Value};
use crate::flowsheet::Slot;
use crate::import::table::{Column, Quantities, Table, TableError, key, quoted, read_offset};
use crate::import::{read_record, says_mass};
use crate::outcome::{Message, Problem, WarningCode};
use crate::quantity::Dimension;
use crate::scenario::node::Node;
use crate::scenario::reader::Reader;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::{Clock, Record};
use crate::text::did_you_mean;

#[rustfmt::skip]
pub(super) const SERIES: Vocabulary = Vocabulary {
    name: "series",
    help: "Solves each row of a record of operation, and sums the results over time.",
    keys: &[
        ("file", "a CSV file or a workbook with a row for each time"),
        ("time", "the column of timestamps"),
        ("columns", "for each input the name of its column, or { column, unit }"),
        ("time_zone", "where the timestamps were taken, such as Europe/Berlin; daylight saving is then allowed for"),
        ("max_gap", "the longest that a row holds; the rest of a gap is left out of the totals"),
        ("of", "the results of the tables and charts, if not heat, fuel, power, CO2 and cost"),
        ("conditions", "conditions whose time in breach is wanted, beside those that heaters maintain"),
        ("sheet", "the sheet of a workbook"),
        ("decimal", "`point` or `comma`, where the file leaves it open"),
        ("date_order", "`dmy`, `mdy` or `ymd`, where the file leaves it open"),
        ("encoding", "the code page, if the file is not UTF-8 and the guess is wrong"),
    ],
    takes_paths: false,
};

const MOST_COLUMNS: usize = 200;

/// A column of the file, and the input that it sets.
struct Source<'a> {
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
    };
    let file =
        reader.file_in(table, &SERIES.keys.iter().map(|key| key.0).collect::<Vec<_>>())?.ok_or(missing)?;
    let rows = reader.table(&file)?;
    let times = rows
        .column(time.text()?)
        .and_then(|column| rows.times(&column))
        .map_err(|error| refusal(time, error))?;
    let sources = columns.into_iter().map(|(slot, node)| source(slot, node, &rows, reader));
    let mut sources = sources.collect::<Result<Vec<_>, _>>()?;
    let note = components::settle_unit(&mut sources, &rows)?;

    let mut names = HashMap::new();
    let mut normalizer = components::Normalizer::new(&sources, &rows);
    let flags: Vec<&Column> = rows.columns().iter().filter(|column| is_quality(column)).collect();
    let mut reading = |row: usize, values: &mut Vec<Value>| {
        if let Some(flag) = flags.iter().find(|flag| says_bad(rows.text(row, flag))) {
            let message = format!("{} is {}", quoted(&flag.header), quoted(rows.text(row, flag)));
            return Err(rows.error(Some(row), message, "delete that column if it is about other values"));
        }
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
    let mut record =
        read_record(&rows, &times, &clock, slots, &mut reading).map_err(|error| file.refuse(error))?;
    record.notes.extend(note.map(Message::from));
    record.warnings.extend(normalizer.warnings());

    for (nth, Source { slot, node, .. }) in sources.iter().enumerate() {
        // A stray value fails its own row; only a column without one good value is refused.
        let mut values = (0..record.len() as usize).map(|row| &record.values(row)[nth]);
        let example =
            values.find(|value| reader.admit(*slot, value, None).is_ok()).unwrap_or(&record.values(0)[nth]);
        reader.admit(*slot, example, Some(node.place)).map_err(|problem| problem.within("in every row"))?;
        reader.vary(*slot, example.clone(), "series", node.place)?;
    }
    Ok(record)
}

/// Whether a column is a historian's verdict on the values beside it.
fn is_quality(column: &Column) -> bool {
    ["quality", "status", "flag"].iter().any(|word| key(&column.header).contains(word))
}

/// `Bad`, `bad input` and OPC UA's `BadSensorFailure`, but not `Baden`.
fn says_bad(verdict: &str) -> bool {
    let parts = verdict.split_at_checked(3);
    parts
        .is_some_and(|(word, rest)| word.eq_ignore_ascii_case("bad") && !rest.starts_with(char::is_lowercase))
}

/// A fault of the file, shown at the key that asks for that part of it.
fn refusal(node: &Node, error: TableError) -> Problem {
    node.refuse(error.located()).help(error.help)
}

fn zone(node: &Node) -> Result<TimeZone, Problem> {
    let name = node.text()?.trim();
    let fixed = || read_offset(name).flatten().map(Offset::to_time_zone);
    TimeZone::get(name).ok().filter(|zone| !zone.is_unknown()).or_else(fixed).ok_or_else(|| {
        let known: Vec<String> = jiff::tz::db().available().map(|name| name.to_string()).collect();
        let near = Some(did_you_mean(name, known)).filter(|help| help.starts_with("did you mean"));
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
) -> Result<Source<'a>, Problem> {
    let (name, unit) = match node.is_table() {
        true => (node.allow(["column", "unit"])?.require("column", "\"P in\"")?, node.get("unit")),
        false => (node, None),
    };
    let column = rows.column(name.text()?).map_err(|error| refusal(name, error))?;
    let numbers = match (reader.inputs.declaration(slot).dimensions(), unit) {
        ([], None) => None,
        ([], Some(unit)) => {
            return Err(unit
                .refuse(format!("`{}` has no unit", reader.inputs.path(slot)))
                .help("remove `unit`"));
        }
        (dimensions, _) => {
            let numbers = rows.named_quantities(&column, dimensions, unit.map(Node::text).transpose()?);
            Some(numbers.map_err(|error| refusal(unit.unwrap_or(name), error))?)
        }
    };
    if numbers.as_ref().is_some_and(Quantities::is_bare_psi) {
        reader.warn_of_bare_psi(&reader.inputs.path(slot));
    }
    let is_fraction = reader.inputs.section_of(slot) == Setting::Fractions as usize;
    if is_fraction && says_mass(&column.header) {
        let problem = name.refuse(format!("column {} is by mass", quoted(&column.header)));
        return Err(problem.help("a series takes components in mol %"));
    }
    if let Some(doubt) = numbers.as_ref().and_then(Quantities::doubt) {
        reader.warn(WarningCode::File, &reader.inputs.path(slot), doubt.to_owned());
    }
    Ok(Source { slot, node, column, numbers, is_fraction })
}

/// The value that a cell names, such as a gas or a drive cycle. Each text is read once.
fn named<'a>(
    source: &Source,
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
