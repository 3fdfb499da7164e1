//! Gas analyses from a table, with a gas to a row or a gas to a column.
//!
//! An analysis is accepted only when every number in its block is explained: as a component, as a sum of others, or as
//! something that is plainly no amount.

mod admixture;
mod amounts;
mod by_column;
mod by_row;
mod labels;
mod others;
#[cfg(test)]
mod tests;
mod units;

use std::collections::HashMap;
use std::path::Path;

use super::Files;
use crate::gas::{Component, GasAnalysis};
use crate::import::table::{Column, Grid, Table, TableError, TableOptions, is_number, key, quoted, some_of};
use crate::outcome::{FileReading, Message, message};
use crate::text::folded;
pub(crate) use admixture::admixed_by_row;
use amounts::Surroundings;
use by_column::ColumnLayout;
use by_row::{RowLayout, restore_gases};
use labels::Label;
pub(crate) use units::says_mass;
use units::{AmountUnit, Basis, has_unknown_basis, says_liquid};

/// The most lines that one analysis may have.
const MOST_LINES: usize = 500;
/// The most analyses in one file.
const MOST_GASES: usize = 200_000;

/// A file of analyses, read.
#[derive(Debug)]
pub(crate) struct GasFile {
    /// Those that were asked for, each under a name of its own.
    pub gases: Vec<GasAnalysis>,
    /// The name of every gas in the file.
    pub names: Vec<String>,
    pub reading: FileReading,
}

/// The gases of a file that go by the name `wanted`, or else all. A fault in any other gas does not matter.
pub(crate) fn read_gas_file(
    files: &dyn Files,
    path: &Path,
    options: &TableOptions,
    normalize: bool,
    wanted: Option<&str>,
) -> Result<GasFile, TableError> {
    let grid = Grid::read(files, path, options)?;
    let named =
        |mut gases: Vec<GasAnalysis>, places: &[usize], names: Vec<String>, mut reading: FileReading| {
            gases.iter_mut().zip(places).for_each(|(gas, &place)| gas.name.clone_from(&names[place]));
            if places.len() < names.len() {
                let others = (0..names.len()).filter(|place| places.binary_search(place).is_err());
                reading.left_out.push(message!(
                    "the gases that `{option}` does not ask for: {others}",
                    option = Message::option("name"),
                    others = some_of(others.map(|place| quoted(&names[place])))
                ));
            }
            GasFile { gases, names, reading }
        };
    if let Some(side) = column_of_components(&grid)? {
        let layout = ColumnLayout::of(&grid, side)?;
        let names = distinct_names(layout.gases.iter().map(|gas| gas.name.as_str()).collect(), path);
        let places = pick(&names, wanted, |place| vec![&layout.gases[place].name]);
        let gases = places.iter().map(|&place| layout.read(place, normalize)).collect::<Result<_, _>>()?;
        return Ok(named(gases, &places, names, grid.reading()));
    }
    let mut table = Table::of(grid)?;
    restore_gases(&mut table);
    let layout = RowLayout::of(&table)?;
    let names = distinct_names((0..table.rows()).map(|row| layout.name(row)).collect(), path);
    let places = pick(&names, wanted, |row| layout.other_names(row).collect());
    let gases = layout.read(places.iter().copied(), normalize)?;
    Ok(named(gases, &places, names, table.reading()))
}

/// The column that names the components, or `None` if a row does.
fn column_of_components(grid: &Grid) -> Result<Option<usize>, TableError> {
    // How many components each of the first rows and columns names.
    let (mut in_row, mut in_column) = (0, [0; 32]);
    for row in 0..grid.rows().min(200) {
        let cells = grid.cells(row).take(MOST_LINES).enumerate();
        let places: Vec<usize> = cells
            .filter(|(_, cell)| Label::is_component(cell, &grid.options))
            .map(|(place, _)| place)
            .collect();
        // A gas may be called `methane` and a sample `C1`, and a row may give a formula beside the name.
        let has_amount =
            grid.filled(row).take(MOST_LINES).any(|cell| is_number(cell) || amounts::is_absent(cell));
        if !has_amount || places.len() > 2 {
            in_row = in_row.max(places.len());
        }
        let is_numeric = |(place, cell): (usize, &str)| {
            !places.contains(&place)
                && cell.starts_with(|first: char| first.is_numeric() || ".=".contains(first))
        };
        if grid.cells(row).take(MOST_LINES).enumerate().any(is_numeric) {
            places.iter().filter(|&&place| place < 32).for_each(|&place| in_column[place] += 1);
        }
    }
    let side = (0..32).rev().max_by_key(|&column| in_column[column]).unwrap_or(0);
    if in_row == 0 && in_column[side] == 0 {
        let help = message!(
            "name the components, such as `methane` or `CH4`, in the header or in the first column; or say in `{columns}` \
             what the file calls each, as `methane = \"...\"`",
            columns = Message::option("columns"),
        );
        return Err(grid.error(None, "no row or column names the components of a gas", help));
    }
    Ok((in_column[side] > in_row).then_some(side))
}

/// The places of the gases that `wanted` means: by their name as it is, else in any letter case, else by `other_names`.
fn pick<'a>(
    names: &[String],
    wanted: Option<&str>,
    other_names: impl Fn(usize) -> Vec<&'a str>,
) -> Vec<usize> {
    let Some(wanted) = wanted else { return (0..names.len()).collect() };
    let loose = folded(wanted);
    let tests: [&dyn Fn(&usize) -> bool; 3] =
        [&|&place| names[place] == wanted, &|&place| folded(&names[place]) == loose, &|&place| {
            other_names(place).into_iter().any(|name| !name.is_empty() && folded(name) == loose)
        }];
    let found = tests.into_iter().map(|test| (0..names.len()).filter(test).collect::<Vec<_>>());
    found.into_iter().find(|places| !places.is_empty()).unwrap_or_default()
}

/// The component that a column holds the share of, if it holds one.
pub(crate) fn component_in(table: &Table, column: &Column) -> Option<Component> {
    let label = Label::with_options(column, &table.grid().options);
    let is_share = |unit: AmountUnit| unit.size.is_none() || unit.whole().is_some();
    label.species().filter(|_| label.unit.is_some_and(is_share)).map(|species| species.component)
}

/// Whether any column of the table is a component.
pub(crate) fn has_components(table: &Table) -> bool {
    table.columns().iter().any(|column| by_row::label_of(table, column).species().is_some())
}

/// The gas of each row of a table whose columns include components. Names may be empty, or repeat.
pub(crate) fn analyses_by_row(table: &Table, normalize: bool) -> Result<Vec<GasAnalysis>, TableError> {
    RowLayout::of(table)?.read(0..table.rows(), normalize)
}

/// What the `titles` above the amounts, and the rows after the `last` of them, say about their basis.
fn surroundings<'a>(grid: &Grid, titles: impl Iterator<Item = &'a str>, last: usize) -> Surroundings {
    let mut found = Surroundings::default();
    for title in titles.filter(|title| !title.is_empty()).take(5000) {
        found.basis = found.basis.or_else(|| basis_said(title));
        found.unclear = found.unclear.or_else(|| has_unknown_basis(title).then(|| title.to_owned()));
    }
    // Such a row has no number of its own to speak of, unless that is a total.
    found.footnote = (last + 1..grid.rows()).find(|&row| {
        let line = grid.filled(row).take(MOST_LINES).collect::<Vec<_>>().join(" ");
        says_mass(&line) && (!grid.filled(row).any(is_number) || key(&line).starts_with("total"))
    });
    found
}

fn basis_said(text: &str) -> Option<Basis> {
    if says_liquid(text) { Some(Basis::Liquid) } else { says_mass(text).then_some(Basis::Mass) }
}

impl Surroundings {
    /// The surroundings of one gas, if its name has something to add.
    fn with_name(&self, name: &str) -> Option<Self> {
        Some(Self { basis: Some(basis_said(name)?), ..self.clone() })
    }
}

fn too_many(grid: &Grid) -> TableError {
    let message =
        format!("the file has more than the limit of {MOST_GASES} gases or {MOST_LINES} lines a gas");
    grid.error(None, message, "delete what is not needed, or split the file")
}

/// Numbers the gases that have no name or share one. A lone gas without a name takes the file's.
fn distinct_names(written: Vec<&str>, path: &Path) -> Vec<String> {
    if written == [""] {
        return vec![path.file_stem().unwrap_or_default().to_string_lossy().into_owned()];
    }
    let (mut counts, mut seen) = (HashMap::<&str, usize>::new(), HashMap::<&str, usize>::new());
    written.iter().for_each(|name| *counts.entry(name).or_default() += 1);
    let distinct = |name| {
        if counts[name] == 1 && !str::is_empty(name) {
            return str::to_owned(name);
        }
        let number = *seen.entry(name).and_modify(|number| *number += 1).or_insert(1);
        if name.is_empty() { format!("gas {number}") } else { format!("{name} ({number})") }
    };
    written.into_iter().map(distinct).collect()
}
