//! The layout of a database: a column for each component, and a row for each gas.

use std::collections::HashSet;

use super::amounts::{AmountCell, NEARLY_WHOLE, Sample, is_absent};
use super::labels::{Label, LabelKind, NAME_WORDS};
use super::{MOST_GASES, MOST_LINES, surroundings, too_many};
use crate::gas::GasAnalysis;
use crate::import::table::{Aside, Column, Table, TableError, is_number, key, quoted, some_of};

/// What a column is taken for. One that has been read as something else, such as a measured water content, is no
/// component.
pub(super) fn label_of(table: &Table, column: &Column) -> Label {
    let mut label = Label::with_options(column, &table.grid().options);
    if table.is_read_other_than(column, &label.meaning()) {
        label.kind = LabelKind::Ignored;
    }
    label
}

/// The columns of a table of gases, each with what it is taken for.
pub(super) struct RowLayout<'a> {
    table: &'a Table,
    labels: Vec<Label>,
    names: Option<&'a Column>,
    /// A column that gives the unit of each row.
    units: Option<&'a Column>,
}

impl<'a> RowLayout<'a> {
    pub fn of(table: &'a Table) -> Result<Self, TableError> {
        let (grid, columns) = (table.grid(), table.columns());
        if columns.len() > MOST_LINES || table.rows() > MOST_GASES {
            return Err(too_many(grid));
        }
        let mut labels: Vec<Label> = columns.iter().map(|column| label_of(table, column)).collect();
        // A column that `columns` gives another meaning is no unknown component.
        for (label, _) in labels
            .iter_mut()
            .zip(columns)
            .filter(|(label, column)| label.species().is_none() && table.is_chosen(column))
        {
            label.kind = LabelKind::Property;
        }
        let others = || {
            columns
                .iter()
                .zip(&labels)
                .filter(|(_, label)| label.species().is_none())
                .map(|(column, _)| column)
        };
        let called =
            |words: &[&str]| words.iter().find_map(|word| others().find(|column| key(&column.name) == *word));
        let units = called(&["unit", "units", "basis"]);
        let is_text = |column: &&Column| {
            let is_word = |row| !is_number(table.text(row, column)) && !is_absent(table.text(row, column));
            let has_number = (0..table.rows().min(50)).any(|row| is_number(table.text(row, column)));
            Some(*column) != units && (is_word(0) || !has_number && (0..table.rows().min(50)).any(is_word))
        };
        let is_distinct = |column: &&Column| {
            let mut seen = HashSet::new();
            (0..table.rows()).all(|row| seen.insert(table.text(row, column)))
        };
        let texts = || others().filter(is_text);
        let names = called(NAME_WORDS).or_else(|| texts().find(is_distinct)).or_else(|| texts().next());
        Ok(Self { table, labels, names, units })
    }

    pub fn name(&self, row: usize) -> &'a str {
        self.names.map_or("", |column| self.table.text(row, column))
    }

    /// The other cells of a row that its gas could be asked for by, such as a station or a date.
    pub fn other_names(&self, row: usize) -> impl Iterator<Item = &'a str> {
        let columns =
            self.table.columns().iter().zip(&self.labels).filter(|(_, label)| label.species().is_none());
        columns.map(move |(column, _)| self.table.text(row, column))
    }

    /// The gases in these rows of the table.
    pub fn read(
        &self,
        rows: impl Iterator<Item = usize>,
        normalize: bool,
    ) -> Result<Vec<GasAnalysis>, TableError> {
        let (table, grid) = (self.table, self.table.grid());
        let around = surroundings(
            grid,
            table.titles().chain(self.names.map(|column| column.header.as_str())),
            table.grid_row(table.rows() - 1),
        );
        self.names.inspect(|column| table.explain(column, "the name of the gas"));
        self.units.inspect(|column| table.explain(column, "the unit of the row"));
        let mut cells = Vec::new();
        for (column, label) in
            table.columns().iter().zip(&self.labels).filter(|(column, _)| Some(*column) != self.names)
        {
            let numbers = grid.numbers(column.index, (0..table.rows()).map(|row| table.grid_row(row)));
            match (label.kind, numbers) {
                (LabelKind::Total | LabelKind::Ignored, _) | (LabelKind::Property, Err(_)) => {}
                (_, numbers) => {
                    cells.push(AmountCell { label, row: 0, column: column.index, numbers: numbers? })
                }
            }
            if label.species().is_some() {
                grid.explain(column.index, &column.header, &label.meaning(), &label.unit_text);
            }
            label.unused_remark.iter().for_each(|remark| {
                grid.leave_out(format!("{} after {}", quoted(remark), quoted(&label.name)))
            });
        }
        let analyse = |row: usize| {
            cells.iter_mut().for_each(|cell| cell.row = table.grid_row(row));
            let (name, unit) = (self.name(row), self.units.map_or("", |column| table.text(row, column)));
            let own = around.with_name(name);
            Sample { grid, name, unit, surroundings: own.as_ref().unwrap_or(&around), normalize }
                .analyse(&cells)
        };
        rows.map(analyse).collect()
    }
}

/// Takes back the rows that look like comments or totals but hold a gas of their own, as `# 1` does, and a `Total` in
/// the midst of others. One that stays out is doubted.
pub(super) fn restore_gases(table: &mut Table) {
    let grid = table.grid();
    let is_component = |column: &&Column| Label::with_options(column, &grid.options).species().is_some();
    let components: Vec<&Column> = table.columns().iter().take(MOST_LINES).filter(is_component).collect();
    let holds_gas = |&(row, why): &(usize, Aside)| {
        let amount =
            |column: &&Column| Some(grid.numbers(column.index, std::iter::empty()).ok()?.get(row)?.0);
        let sum: f64 = components.iter().filter_map(amount).sum();
        matches!(why, Aside::Total | Aside::Comment)
            && [1.0, 100.0].iter().any(|whole| (sum / whole - 1.0).abs() <= NEARLY_WHOLE)
    };
    let is_named = |&(row, why): &(usize, Aside)| match why {
        Aside::Total => row < table.grid_row(table.rows() - 1),
        _ => {
            is_number(grid.cell(row, 0).trim_start_matches(['#', ' ']))
                && components.first().is_some_and(|first| first.index > 0)
        }
    };
    let (named, doubted): (Vec<_>, Vec<_>) = table.rows_aside().filter(holds_gas).partition(is_named);
    // The total under a single gas only repeats it.
    let doubted: Vec<_> =
        doubted.into_iter().filter(|&(_, why)| why == Aside::Comment || table.rows() > 1).collect();
    if !doubted.is_empty() {
        let names =
            some_of(doubted.iter().map(|&(row, _)| quoted(grid.filled(row).next().unwrap_or_default())));
        grid.doubt(format!("{names} is left out as a total or a comment, though it holds an analysis: rename it if it is a gas"));
    }
    table.restore(&named.into_iter().map(|(row, _)| row).collect::<Vec<_>>());
}
