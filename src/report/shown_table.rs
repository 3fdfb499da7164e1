//! A study's table in the units of one reader.

use crate::outcome::{Cell, ResultTable, TableCell, Wording};
use crate::quantity::Dimension;

/// One column of a [`ResultTable`], ready to print.
pub(super) struct ShownColumn {
    pub name: String,
    pub content: ColumnContent,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum ColumnContent {
    /// Values that all have this unit, which may be empty.
    Uniform(String),
    /// Values whose unit changes from row to row, so that no one number of decimals suits them all.
    Mixed,
    /// The unit of each row of the mixed columns before it.
    Units,
}

impl ShownColumn {
    /// The unit that belongs in its header; it may be empty.
    pub fn unit(&self) -> &str {
        if let ColumnContent::Uniform(unit) = &self.content { unit } else { "" }
    }
}

/// The columns of `table`. Where the unit changes from row to row, a column of units follows those to which it
/// applies.
pub(super) fn shown_columns(table: &ResultTable, wording: &Wording) -> Vec<ShownColumn> {
    let column = |index: usize| -> (Vec<Cell>, Vec<String>) {
        table.rows.iter().map(|row| shown_cell(&row[index], wording)).unzip()
    };
    let (all_cells, all_units): (Vec<_>, Vec<_>) = (0..table.headers.len()).map(column).unzip();
    let mut columns = Vec::new();
    for (index, (name, cells)) in table.headers.iter().cloned().zip(all_cells).enumerate() {
        let units = &all_units[index];
        if units.windows(2).all(|pair| pair[0] == pair[1]) {
            let content = ColumnContent::Uniform(units.first().cloned().unwrap_or_default());
            columns.push(ShownColumn { name, content, cells });
            continue;
        }
        columns.push(ShownColumn { name, content: ColumnContent::Mixed, cells });
        if all_units.get(index + 1) != Some(units) {
            let cells = units.iter().map(|unit| Cell::Text(unit.as_str().into())).collect();
            columns.push(ShownColumn { name: "unit".to_owned(), content: ColumnContent::Units, cells });
        }
    }
    columns
}

/// A cell in the reader's units, and its unit.
fn shown_cell(cell: &TableCell, wording: &Wording) -> (Cell, String) {
    match *cell {
        TableCell::Text(ref text) => (Cell::Text(text.as_str().into()), String::new()),
        TableCell::Message(ref message) => (Cell::Text(message.worded(wording).into()), String::new()),
        TableCell::Number(value, dimension) => {
            // A heater holds a margin of zero only to within its tolerance.
            let is_held = dimension == Dimension::TemperatureDifference && value.abs() < 1e-7;
            let shown = wording.units.shown(dimension);
            (Cell::Number(shown.convert(if is_held { 0.0 } else { value })), shown.label.into_owned())
        }
        TableCell::Slope(value, of, per) => {
            let [of, per] = [of, per].map(|dimension| wording.units.shown(dimension.difference()));
            let unit = match (&*of.label, &*per.label) {
                (of, "") => of.to_owned(),
                (of, per) => format!("{of} per {per}").trim_start().to_owned(),
            };
            (Cell::Number(of.convert(value) / per.convert(1.0)), unit)
        }
    }
}

/// The header of a column in a table that programs read: `duty [kW]`.
pub(super) fn header_with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.to_owned() } else { format!("{name} [{unit}]") }
}
