//! Gas analyses from a table, with a gas to a row or a gas to a column.

mod amounts;
mod by_column;
mod labels;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::Path;

use super::Files;
use crate::gas::GasAnalysis;
use crate::import::table::{Grid, Table, TableError, TableOptions, is_number, is_total, key};
use amounts::{Entry, Sample};
pub(crate) use labels::says_mass;
use labels::{Label, NAME_WORDS};

/// The most lines that one analysis may have.
const MOST_LINES: usize = 500;
/// The most analyses in one file.
const MOST_GASES: usize = 200_000;

/// Every gas in a file, each under a name of its own. A lone gas without a name takes the file's.
pub(crate) fn read_analyses(
    files: &dyn Files,
    path: &Path,
    options: &TableOptions,
    normalize: bool,
) -> Result<Vec<GasAnalysis>, TableError> {
    let grid = Grid::read(files, path, options)?;
    // How many components each of the first rows and columns names.
    let (mut in_row, mut in_column) = (0, [0; 32]);
    for row in 0..grid.rows().min(200) {
        let cells = grid.cells(row).take(MOST_LINES).enumerate();
        let places: Vec<usize> =
            cells.filter(|(_, cell)| Label::is_component(cell)).map(|cell| cell.0).collect();
        // A gas may be called `methane` and a sample `C1`, and a row may give a formula beside the name.
        if !grid.filled(row).any(is_number) || places.len() > 2 {
            in_row = in_row.max(places.len());
        }
        if grid.filled(row).take(MOST_LINES).any(|cell| cell.starts_with(char::is_numeric)) {
            places.iter().filter(|&&place| place < 32).for_each(|&place| in_column[place] += 1);
        }
    }
    let labels = (0..32).rev().max_by_key(|&column| in_column[column]).unwrap_or(0);
    if in_row == 0 && in_column[labels] == 0 {
        let help = "name the components, such as `methane` or `CH4`, in the header or in the first column";
        return Err(grid.error(None, "no row or column names the components of a gas", help));
    }
    let mut gases = if in_column[labels] > in_row {
        by_column::read(&grid, labels, normalize)?
    } else {
        analyses_by_row(&Table::of(grid)?, normalize)?
    };
    if let [only] = &mut gases[..]
        && only.name.is_empty()
    {
        only.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    tell_apart(&mut gases);
    Ok(gases)
}

/// Whether any column of the table is a component.
pub(crate) fn has_components(table: &Table) -> bool {
    table.columns().iter().any(|column| Label::new(column).species.is_some())
}

/// The gas of each row of a table whose columns include components. Names may be empty, or repeat.
pub(crate) fn analyses_by_row(table: &Table, normalize: bool) -> Result<Vec<GasAnalysis>, TableError> {
    let (grid, columns) = (table.grid(), table.columns());
    if columns.len() > MOST_LINES || table.rows() > MOST_GASES {
        return Err(too_many(grid));
    }
    let labels: Vec<Label> = columns.iter().map(Label::new).collect();
    let others =
        || columns.iter().zip(&labels).filter(|(_, label)| label.species.is_none()).map(|pair| pair.0);
    let called =
        |words: &[&str]| words.iter().find_map(|word| others().find(|column| key(&column.name) == *word));
    let basis = called(&["unit", "units", "basis"]);
    let is_text = |column: &&_| Some(*column) != basis && !is_number(table.text(0, column));
    let names = called(NAME_WORDS).or_else(|| others().find(is_text));
    let name_header = names.map(|column| column.header.as_str());
    let by_mass = table.titles().chain(name_header).any(says_mass);

    let footnote = footnote(grid, table.grid_row(table.rows() - 1));

    let mut lines = Vec::new();
    for (column, label) in columns.iter().zip(&labels) {
        if Some(column) != names && !is_total(&column.name) && !label.is_property() {
            lines.push((
                column.index,
                label,
                grid.numbers(column.index, (0..table.rows()).map(|row| table.grid_row(row)))?,
            ));
        }
    }
    let analyse = |row: usize| {
        let name = names.map_or("", |column| table.text(row, column));
        let row_unit = basis.map_or("", |column| table.text(row, column));
        let row = table.grid_row(row);
        let entries = lines.iter().map(|&(column, label, numbers)| Entry { label, row, column, numbers });
        Sample { grid, name, unit: row_unit, by_mass, footnote, normalize }
            .analyse(&entries.collect::<Vec<_>>())
    };
    (0..table.rows()).map(analyse).collect()
}

/// The first row after `last` that speaks of mass, and has no number of its own to say it of but a total.
fn footnote(grid: &Grid, last: usize) -> Option<usize> {
    (last + 1..grid.rows()).find(|&row| {
        let line = grid.filled(row).take(MOST_LINES).collect::<Vec<_>>().join(" ");
        says_mass(&line) && (!grid.filled(row).any(is_number) || key(&line).starts_with("total"))
    })
}

fn too_many(grid: &Grid) -> TableError {
    let message =
        format!("the file has more than the limit of {MOST_GASES} gases or {MOST_LINES} lines a gas");
    grid.error(None, message, "delete what is not needed, or split the file")
}

/// Numbers the gases that have no name or share one, so that no name picks one of several.
fn tell_apart(gases: &mut [GasAnalysis]) {
    let mut counts: HashMap<String, (usize, usize)> = HashMap::new();
    gases.iter().for_each(|gas| counts.entry(gas.name.clone()).or_default().0 += 1);
    for gas in gases {
        let Some((count, seen)) = counts.get_mut(&gas.name) else { continue };
        *seen += 1;
        if gas.name.is_empty() {
            gas.name = format!("gas {seen}");
        } else if *count > 1 {
            gas.name = format!("{} ({seen})", gas.name);
        }
    }
}
