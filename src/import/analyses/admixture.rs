//! Columns that set a few components of a gas that is named elsewhere, as `x_H2` does in a table of states.

use super::labels::Label;
use super::units::{AmountUnit, Basis};
use super::{MOST_GASES, too_many};
use crate::gas::{COUNT, Component, GasAnalysis};
use crate::import::table::{Column, Table, TableError, quoted};
use crate::outcome::{Message, message};

/// `gas` for each row, with the components that have a column at their stated share. The others keep their
/// proportions.
pub(crate) fn admixed_by_row(table: &Table, gas: &GasAnalysis) -> Result<Vec<GasAnalysis>, TableError> {
    if table.rows() > MOST_GASES {
        return Err(too_many(table.grid()));
    }
    let mut columns: Vec<(Component, Vec<f64>)> = Vec::new();
    for column in table.columns() {
        let label = Label::with_options(column, &table.grid().options);
        let Some(species) = label.species() else { continue };
        if !species.exact || columns.iter().any(|&(component, _)| component == species.component) {
            let fact = format!("column {} is not one component of its own", column.title());
            let help = message!("list it in `{ignore}`", ignore = Message::option("ignore"));
            return Err(table.error(None, fact, help));
        }
        columns.push((species.component, mole_fractions(table, column, &label)?));
    }
    let admix = |row: usize| {
        let mut stated = [None; COUNT];
        columns.iter().for_each(|(component, fractions)| stated[*component as usize] = Some(fractions[row]));
        gas.with_fractions(&stated).ok_or_else(|| {
            let fact = format!("these shares and the rest of {} cannot make up 100 %", quoted(&gas.name));
            table.error(Some(row), fact, "check the values and the units of the columns")
        })
    };
    table
        .grid()
        .note(format!("the other components keep the proportions that they have in {}", quoted(&gas.name)));
    (0..table.rows()).map(admix).collect()
}

/// Without a unit, 0.2 is a fraction only under a symbol such as `x_H2`.
fn mole_fractions(table: &Table, column: &Column, label: &Label) -> Result<Vec<f64>, TableError> {
    let numbers = table.grid().numbers(column.index, (0..table.rows()).map(|row| table.grid_row(row)))?;
    let cell = |row: usize| {
        let read = numbers.get(table.grid_row(row)).filter(|&(number, _)| number >= 0.0);
        read.and_then(|(number, unit)| Some((number, AmountUnit::of(&unit)?)))
            .ok_or_else(|| table.unreadable(row, column, "a share", "write a number there, or 0"))
    };
    let cells: Vec<(f64, AmountUnit)> = (0..table.rows()).map(cell).collect::<Result<_, _>>()?;
    let unclear = || {
        let help = message!(
            "state that in `{columns}`, as `{id} = {{ column = \"{name}\", unit = \"mol %\" }}` or with `mol/mol`; or list \
             it in `{ignore}`",
            columns = Message::option("columns"),
            id = label.meaning(),
            name = crate::text::printable(&column.label()),
            ignore = Message::option("ignore"),
        );
        table.error(
            None,
            format!("column {} does not say that it is in mol % or a mole fraction", column.title()),
            help,
        )
    };
    let of_column = label.unit.ok_or_else(unclear)?;
    let (bare_whole, bare_unit) = match cells.iter().any(|&(number, _)| number > 1.0) {
        true => (Some(100.0), "mol %"),
        false => (of_column.basis.map(|_| 1.0), "mol/mol"),
    };
    let unit_text = match (
        of_column.whole(),
        label.unit_text.as_str(),
        cells.iter().any(|(_, own)| own.size.is_some()),
    ) {
        (Some(whole), "", _) => format!("parts in {whole}"),
        (Some(_), written, _) => written.to_owned(),
        (None, _, true) => "as each cell says".to_owned(),
        (None, _, false) => bare_unit.to_owned(),
    };
    table.grid().explain(column.index, &column.label(), &label.meaning(), &unit_text);
    let fraction = |(number, own): (f64, AmountUnit)| {
        let unit = own.or(of_column);
        let whole =
            if unit.size.is_some() { unit.whole() } else { bare_whole.or((number == 0.0).then_some(1.0)) };
        whole
            .filter(|_| unit.basis.is_none_or(|basis| basis == Basis::Mole))
            .map(|whole| number / whole)
            .ok_or_else(unclear)
    };
    cells.into_iter().map(fraction).collect()
}
