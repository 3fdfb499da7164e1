//! `[sweep]`: lists, ranges, every gas of a file, and named cases.

use std::sync::Arc;

use crate::equipment::{Kind, Value};
use crate::flowsheet::{Slot, shown_measure};
use crate::import::table::{Column, Table, TableError, is_number, key};
use crate::import::{analyses_by_row, has_components};
use crate::outcome::{Place, Problem};
use crate::scenario::files::File;
use crate::scenario::node::{Data, Node};
use crate::scenario::reader::Reader;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::{Axis, Steps, Sweep};

pub(super) const SWEEP: Vocabulary = Vocabulary {
    name: "sweep",
    help: "Solves every combination. Each key is the path of an input, with a list of values or a range \
           `{ from, to, points }`, to which `scale = \"log\"` may be added.",
    keys: &[(
        "cases",
        "named cases whose inputs change together: `{ file = \"cases.csv\" }`, or a list of tables",
    )],
    takes_paths: true,
};

pub(super) fn read(table: &Node, reader: &mut Reader) -> Result<Sweep, Problem> {
    let mut axes = Vec::new();
    let is_cases = |entry: &&Node| entry.key == "cases";
    let Data::Table(entries) = &table.data else { return table.entries().map(|_| Sweep::default()) };
    let others = Node {
        data: Data::Table(entries.iter().filter(|entry| !is_cases(entry)).cloned().collect()),
        ..table.clone()
    };
    let mut written = reader.by_path(&others)?;
    written.extend(entries.iter().filter(is_cases).map(|cases| (cases.key.clone(), cases)));
    written.sort_by_key(|(_, node)| (node.key_place.source, node.key_place.start));
    for (path, node) in written {
        let axis = if path == "cases" { named_cases(node, reader)? } else { axis(&path, node, reader)? };
        if axis.len() == 0 {
            return Err(node.refuse(format!("`{path}` has no values")).help("list one at least"));
        }
        for (nth, &slot) in axis.slots.iter().enumerate() {
            check_alike(&axis, nth, reader, node.place)?;
            reader.vary(slot, axis.value(0, nth), "sweep", node.place)?;
        }
        axes.push(axis);
    }
    Ok(Sweep { axes })
}

fn axis(path: &str, node: &Node, reader: &mut Reader) -> Result<Axis, Problem> {
    let slot = reader.resolve(path, node.key_place)?;
    let kind = reader.inputs.declaration(slot).kind;
    if node.is_table() && !matches!(kind, Kind::Gas | Kind::Trace(..)) {
        return Ok(Axis { slots: vec![slot], steps: range(slot, node, reader)? });
    }
    Ok(Axis { slots: vec![slot], steps: Steps::List(list(slot, node, reader)?) })
}

/// The values of a list. A file of analyses stands for every gas in it.
pub(super) fn list(slot: Slot, node: &Node, reader: &mut Reader) -> Result<Vec<Value>, Problem> {
    let mut values = Vec::new();
    for item in node.items() {
        if matches!(reader.inputs.declaration(slot).kind, Kind::Gas) {
            values.extend(reader.gases(item)?.into_iter().map(|gas| Value::Gas(Arc::new(gas))));
        } else {
            values.push(admitted(slot, item, reader)?);
        }
    }
    number_nameless(&mut values);
    Ok(values)
}

/// Tells apart the gases that are written out without a name.
pub(super) fn number_nameless(values: &mut [Value]) {
    for (position, value) in values.iter_mut().enumerate() {
        if let Value::Gas(gas) = value
            && gas.name == "custom"
        {
            Arc::make_mut(gas).name = format!("gas {}", position + 1);
        }
    }
}

fn admitted(slot: Slot, node: &Node, reader: &mut Reader) -> Result<Value, Problem> {
    let value = reader.value(slot, node)?;
    reader.admit(slot, &value, Some(node.place))?;
    Ok(value)
}

fn range(slot: Slot, node: &Node, reader: &mut Reader) -> Result<Steps, Problem> {
    node.allow(["from", "to", "points", "scale"])?;
    let [from, to] =
        reader.ends(slot, [node.require("from", "\"2 MPa\"")?, node.require("to", "\"6 MPa\"")?])?;
    let count = node.require("points", "7")?;
    let points = count.count(if from == to { 1 } else { 2 })?;
    let logarithmic = node.get("scale").map(|scale| scale.choice(&["linear", "log"])).transpose()? == Some(1);
    if logarithmic && !(from.value > 0.0 && to.value > 0.0) {
        return Err(node
            .refuse("a logarithmic range must lie above zero")
            .help("start it at a small positive value"));
    }
    let is_whole = !logarithmic && ((to.value - from.value) / (points - 1).max(1) as f64).fract() == 0.0;
    if matches!(reader.inputs.declaration(slot).kind, Kind::Count) && !is_whole {
        return Err(count.refuse("these points are not whole numbers").help("list the values: [1, 2, 3]"));
    }
    Ok(Steps::Range { from, to, points, logarithmic })
}

/// Refuses values that cannot stand in one column, such as a share and a flow.
pub(super) fn check_alike(axis: &Axis, nth: usize, reader: &Reader, place: Place) -> Result<(), Problem> {
    let (slot, steps) =
        (axis.slots[nth], if matches!(axis.steps, Steps::Range { .. }) { 1 } else { axis.len() });
    let measure = |step| shown_measure(reader.inputs.declaration(slot), &axis.value(step, nth));
    if (1..steps).all(|step| measure(step) == measure(0)) {
        return Ok(());
    }
    let problem =
        Problem::new(format!("the values of `{}` are not all of one kind", reader.inputs.path(slot)));
    Err(problem.at(place).help("write them all in the same unit"))
}

/// `cases`: a file with a row for each, a list of tables with a `name`, or a table of tables.
fn named_cases(node: &Node, reader: &mut Reader) -> Result<Axis, Problem> {
    if let Some(file) = reader.file_in(node, &["normalize"])? {
        let table = reader.table(&file)?;
        let normalize = node.get("normalize").map_or(Ok(false), Node::flag)?;
        let cases = cases_of_table(&table, &file, normalize, reader)?;
        reader.account_for(&file, table.reading());
        return Ok(cases);
    }
    let written = if node.is_table() { node.entries()? } else { node.items() };
    let mut slots: Vec<Slot> = Vec::new();
    let mut cases: Vec<(Arc<str>, Vec<Value>)> = Vec::new();
    for case in written {
        let name = if node.is_table() { &case.key } else { case.require("name", "\"winter\"")?.text()? };
        let mut values = Vec::new();
        for (path, entry) in reader.by_path(case)?.into_iter().filter(|(path, _)| path != "name") {
            let slot = reader.resolve(&path, entry.key_place)?;
            let nth = slots.iter().position(|&known| known == slot).unwrap_or_else(|| {
                slots.push(slot);
                slots.len() - 1
            });
            values.resize(slots.len(), Value::Unset);
            values[nth] = admitted(slot, entry, reader)?;
        }
        cases.push((name.into(), values));
    }
    // What a case leaves out is as the scenario states it.
    for ((name, values), case) in cases.iter_mut().zip(written) {
        values.resize(slots.len(), Value::Unset);
        for (value, &slot) in values.iter_mut().zip(&slots).filter(|(value, _)| **value == Value::Unset) {
            *value = reader.inputs.values[slot].clone();
            if *value == Value::Unset {
                let problem = case.refuse(format!("the case `{name}` has no `{}`", reader.inputs.path(slot)));
                return Err(problem.help("state it in every case, or once in the scenario"));
            }
        }
    }
    Ok(Axis { slots, steps: Steps::Cases(cases) })
}

/// A column for each input, headed by its path; or columns of components, which make each row's gas.
fn cases_of_table(table: &Table, file: &File, normalize: bool, reader: &mut Reader) -> Result<Axis, Problem> {
    let names = table.find(&["case", "name"]).map_err(|error| file.refuse(error))?;
    names.iter().for_each(|column| table.explain(column, "the name of the case"));
    let name = |row: usize| {
        let written = names.as_ref().map(|names| table.text(row, names)).filter(|name| !name.is_empty());
        written.map_or_else(|| (row + 1).to_string(), str::to_owned)
    };
    let mut cases: Vec<(Arc<str>, Vec<Value>)> =
        (0..table.rows()).map(|row| (name(row).into(), Vec::new())).collect();
    let is_remark = |column: &Column| {
        ["remark", "comment", "note", "description"].contains(&key(&column.name).trim_end_matches('s'))
    };
    let columns: Vec<&Column> = table
        .columns()
        .iter()
        .filter(|column| names.as_ref().is_none_or(|names| names.index != column.index) && !is_remark(column))
        .collect();
    let slot_of = |column: &Column| {
        let path = table.choice_of(column).map_or(&column.name, |choice| &choice.role);
        reader.inputs.resolve(path).or_else(|problem| reader.inputs.find(&path.to_lowercase()).ok_or(problem))
    };
    let slots: Vec<Result<Slot, Problem>> = columns.iter().map(|column| slot_of(column)).collect();
    if slots.iter().all(Result::is_err) && has_components(table) {
        let gases = analyses_by_row(table, normalize).map_err(|error| file.refuse(error))?;
        for ((name, values), mut gas) in cases.iter_mut().zip(gases) {
            gas.name = name.to_string();
            values.push(Value::Gas(Arc::new(gas.with_split(&reader.split))));
        }
        return Ok(Axis {
            slots: reader.inputs.find("gas").into_iter().collect(),
            steps: Steps::Cases(cases),
        });
    }
    let in_file = |row: Option<usize>, problem: Problem| -> TableError {
        table.error(row, problem.message.metric(), problem.help.metric())
    };
    let slots: Vec<Slot> =
        slots.into_iter().collect::<Result<_, _>>().map_err(|problem| file.refuse(in_file(None, problem)))?;
    for (column, &slot) in columns.iter().zip(&slots) {
        let dimensions = reader.inputs.declaration(slot).dimensions();
        let column = &(*column).clone().holding(&reader.inputs.path(slot));
        table.explain(column, &reader.inputs.path(slot));
        let stated_unit = table.choice_of(column).and_then(|choice| choice.unit.as_deref());
        let quantities = (!dimensions.is_empty()).then(|| table.quantities(column, dimensions, stated_unit));
        let quantities = quantities.transpose().map_err(|error| file.refuse(error))?;
        if quantities.as_ref().is_some_and(|read| read.is_bare_psi()) {
            reader.warn_of_bare_psi(&column.name);
        }
        let (path, has_unit) = (
            reader.inputs.path(slot),
            stated_unit.is_some() || matches!(column.name_and_unit(), (_, Some(_))),
        );
        for (row, (_, values)) in cases.iter_mut().enumerate() {
            let value = match &quantities {
                Some(quantities) => {
                    Ok(Value::Quantity(quantities.get(row).map_err(|error| file.refuse(error))?))
                }
                None => reader.value(
                    slot,
                    &Node { key: column.name.clone(), ..Node::default_of(table.text(row, column)) },
                ),
            };
            let is_bare = !has_unit && is_number(table.text(row, column));
            if let (true, Ok(Value::Quantity(quantity))) = (is_bare, &value) {
                reader.warn_of_bare_fraction(&path, quantity.value);
            }
            let admitted = value.and_then(|value| reader.admit(slot, &value, None).map(|()| value));
            values.push(admitted.map_err(|problem| file.refuse(in_file(Some(row), problem)))?);
        }
    }
    Ok(Axis { slots, steps: Steps::Cases(cases) })
}
