//! A study's tables and cases in the units of one reader.

use crate::outcome::{CaseRow, Cell, DesignRow, DesignTable, Measure, ResultTable, TableCell, Wording};
use crate::quantity::{Dimension, Quantity, Units};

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
    // All the values of one dimension share their unit, which suits the largest.
    let mut largest: Vec<Quantity> = Vec::new();
    for cell in table.rows.iter().flatten() {
        let &TableCell::Number(value, dimension) = cell else { continue };
        match largest.iter_mut().find(|known| known.dimension == dimension) {
            Some(known) => known.value = known.value.abs().max(value.abs()),
            None => largest.push(dimension.of(value)),
        }
    }
    let column = |index: usize| -> (Vec<Cell>, Vec<String>) {
        table.rows.iter().map(|row| shown_cell(&row[index], wording, &largest)).unzip()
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
fn shown_cell(cell: &TableCell, wording: &Wording, largest: &[Quantity]) -> (Cell, String) {
    match *cell {
        TableCell::Text(ref text) => (Cell::Text(text.as_str().into()), String::new()),
        TableCell::Message(ref message) => (Cell::Text(message.worded(wording).into()), String::new()),
        TableCell::Number(value, dimension) => {
            // A heater holds a margin of zero only to within its tolerance.
            let is_held = dimension == Dimension::TemperatureDifference && value.abs() < 1e-7;
            let size =
                largest.iter().find(|known| known.dimension == dimension).map_or(value, |known| known.value);
            let shown = wording.units.shown(wording.units.fitting(dimension, &[size]));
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

/// The cell that `cell` takes from each of `cases`, with the measure in which they are best shown together.
pub(super) fn across_cases(
    units: &Units,
    measure: Measure,
    cases: &[CaseRow],
    cell: impl Fn(&CaseRow) -> Cell,
) -> (Measure, Vec<Cell>) {
    let Measure::Quantity(dimension) = measure else { return (measure, cases.iter().map(cell).collect()) };
    let number = |case| if let Cell::Number(number) = cell(case) { number } else { f64::NAN };
    let (dimension, values) =
        units.across_cases(dimension, cases.iter().map(|case| (number(case), case.basis.as_ref())));
    // A splitter's share is a number in one case and the word `rest` in another.
    let shown =
        |(case, value)| if let text @ Cell::Text(_) = cell(case) { text } else { Cell::Number(value) };
    (Measure::Quantity(dimension), cases.iter().zip(values).map(shown).collect())
}

/// The values of `row` in the listed cases, with the measure in which they are best shown together.
pub(super) fn across_design(units: &Units, design: &DesignTable, row: &DesignRow) -> (Measure, Vec<f64>) {
    let Measure::Quantity(dimension) = row.measure else { return (row.measure, row.values.clone()) };
    let values = row.values.iter().copied().zip(design.cases.iter().map(|case| case.basis.as_ref()));
    let (dimension, values) = units.across_cases(dimension, values);
    (Measure::Quantity(dimension), values)
}

/// The measure in which people give these `values`: hours in place of thousands of seconds.
pub(super) fn fitting(units: &Units, measure: Measure, values: &[f64]) -> Measure {
    measure.dimension().map_or(measure, |dimension| Measure::Quantity(units.fitting(dimension, values)))
}
