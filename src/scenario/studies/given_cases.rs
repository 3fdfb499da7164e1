//! Cases that a caller hands in from memory, as the outermost axis of the sweep.

use std::sync::Arc;

use super::sweep::{check_alike, number_nameless};
use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::{InputValue, Place, Problem};
use crate::scenario::input::{CaseColumn, ScenarioInput};
use crate::scenario::node::Node;
use crate::scenario::reader::Reader;
use crate::scenario::values::si_quantity;
use crate::study::{Axis, Steps};

/// The column that names the cases.
const NAMES: &str = "case";

/// `None` if no cases were handed in.
pub(super) fn read(input: &ScenarioInput, reader: &mut Reader) -> Result<Option<Axis>, Problem> {
    let Some(count) = input.cases.first().map(|first| first.values.len()) else { return Ok(None) };
    let (mut slots, mut places, mut columns, mut names) = (Vec::new(), Vec::new(), Vec::new(), None);
    for (column, place) in input.case_columns() {
        if column.values.len() != count || count == 0 {
            let problem = Problem::new(format!("`{}` has {} values", column.path, column.values.len()));
            return Err(problem
                .at(place)
                .help("give every column the same number of values, and one at least"));
        }
        if column.path == NAMES {
            names = Some(column.values.iter().map(name));
            continue;
        }
        let slot = reader.resolve(&column.path, place)?;
        let mut values = values(column, slot, place, reader)?;
        number_nameless(&mut values);
        let example =
            values.iter().find(|value| reader.admit(slot, value, None).is_ok()).unwrap_or(&values[0]);
        reader.vary(slot, example.clone(), "cases", place)?;
        slots.push(slot);
        places.push(place);
        columns.push(values);
    }
    let row =
        |(row, name)| (name, columns.iter().map(|column: &Vec<Value>| Value::clone(&column[row])).collect());
    let steps = match names {
        Some(names) => Steps::Cases(names.enumerate().map(row).collect()),
        None => Steps::Rows(columns),
    };
    let axis = Axis { slots, steps };
    places.iter().enumerate().try_for_each(|(nth, &place)| check_alike(&axis, nth, reader, place))?;
    Ok(Some(axis))
}

fn name(value: &InputValue) -> Arc<str> {
    match value {
        InputValue::Number(number) => number.to_string().into(),
        InputValue::Text(text) => text.as_str().into(),
    }
}

fn values(column: &CaseColumn, slot: Slot, place: Place, reader: &mut Reader) -> Result<Vec<Value>, Problem> {
    let (path, accepted) = (&column.path, reader.inputs.declaration(slot).dimensions());
    let read = |(value, row): (&InputValue, usize)| {
        let read = match value {
            InputValue::Number(number) => si_quantity(*number, accepted, path).map(Value::Quantity),
            InputValue::Text(text) if text.starts_with(['{', '[']) => {
                Node::value(text, path, place, place).and_then(|node| reader.value(slot, &node.in_si()))
            }
            InputValue::Text(text) => reader
                .value(slot, &Node { key: path.clone(), key_place: place, place, ..Node::default_of(text) }),
        };
        read.map_err(|problem| problem.at(place).within(format!("case {row}")))
    };
    column.values.iter().zip(1..).map(read).collect()
}
