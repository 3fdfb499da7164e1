//! The laboratory's layout: the components down the side, and a column for each gas.

use super::amounts::{Entry, Sample};
use super::labels::{Basis, Label, NAME_WORDS, names_property, says_mass};
use super::{MOST_LINES, footnote, too_many};
use crate::gas::GasAnalysis;
use crate::import::table::{Column, Grid, TableError, is_number, is_total, is_unit, key, split_unit};

/// Headers that say no more than that the column holds the amounts.
const NO_NAME: &[&str] = &["amount", "value", "result", "results", "composition", "concentration", "x", "y"];

/// The gases of a grid whose column `side` names the components.
pub(super) fn read(grid: &Grid, side: usize, normalize: bool) -> Result<Vec<GasAnalysis>, TableError> {
    if grid.rows() > MOST_LINES {
        return Err(too_many(grid));
    }
    let components: Vec<usize> =
        (0..grid.rows()).filter(|&row| Label::is_component(grid.cell(row, side))).collect();
    let width = components.iter().map(|&row| grid.width(row)).max().unwrap_or(0);
    let any_cell =
        |column, test: &dyn Fn(&str) -> bool| components.iter().any(|&row| test(grid.cell(row, column)));
    let is_amount = |cell: &str| {
        let unit = cell.trim_start_matches(|letter: char| letter.is_numeric() || ".,٫ ".contains(letter));
        is_number(cell)
            || unit.len() < cell.len() && Basis::of(unit).is_some_and(|basis| basis.whole.is_some())
    };
    let (numeric, wordy): (Vec<usize>, Vec<usize>) =
        (0..width).filter(|&column| column != side).partition(|&column| any_cell(column, &is_amount));
    let is_basis = |cell: &str| Basis::of(cell).is_some_and(|basis| basis.whole.is_some());
    let unit_column = wordy.into_iter().find(|&column| any_cell(column, &is_basis));

    let heading = Heading::above(grid, components[0], side, &numeric);
    let corner_cells = (0..components[0]).flat_map(|row| {
        let is_heading = [heading.names, heading.units].contains(&Some(row));
        grid.cells(row).enumerate().filter(move |(column, _)| !is_heading || *column == side)
    });
    let by_mass = corner_cells.into_iter().any(|(_, cell)| says_mass(cell));

    let footnote = footnote(grid, components[components.len() - 1]);

    let first = heading.names.max(heading.units).map_or(0, |row| row + 1);
    let label = |row: usize| {
        let unit = unit_column.map_or("", |column| grid.cell(row, column));
        (row, Label::new(&Column::new(0, grid.cell(row, side), unit)))
    };
    let is_line = |(_, label): &(usize, Label)| {
        !is_total(&label.name) && !label.is_property() && !label.name.is_empty()
    };
    let lines: Vec<(usize, Label)> = (first..grid.rows()).map(label).filter(is_line).collect();
    for &row in &components {
        grid.check_width(row, heading.names.or(heading.units).unwrap_or(components[0]))?;
    }

    let counts_rows =
        |column| components.iter().zip(1..).all(|(&row, n)| grid.cell(row, column) == n.to_string());
    let mut samples: Vec<(usize, String, String)> = Vec::new();
    for column in numeric {
        let (name, unit) = heading.of(grid, column, samples.last().map_or("", |last| &last.1));
        let other_unit = is_unit(&unit) && Basis::of(&unit).is_none();
        // A name such as `Sample no. 2` or `Low pressure line` outranks the words in it.
        let sum: f64 = components.iter().filter_map(|&row| leading_value(grid, row, column)).sum();
        let is_whole = (sum - 100.0).abs() <= 2.0 || (sum - 1.0).abs() <= 0.02;
        let aside = !is_whole && (other_unit || names_property(&name) || counts_rows(column));
        if !aside && !is_total(&name) {
            samples.push((column, name, unit));
        }
    }
    // One gas in mol % and again in mass % is one gas.
    let is_mass = |unit: &str| Basis::of(unit).is_some_and(|basis| basis.by_mass == Some(true));
    let repeats = |place: usize| {
        let neighbours = samples[place.saturating_sub(1)..].iter().take(3);
        is_mass(&samples[place].2)
            && neighbours.into_iter().any(|it| it.1 == samples[place].1 && !is_mass(&it.2))
    };

    let mut gases = Vec::new();
    for (column, name, unit) in
        (0..samples.len()).filter(|&place| !repeats(place)).map(|place| &samples[place])
    {
        let numbers = grid.numbers(*column, components.iter().copied())?;
        let entries = lines.iter().map(|(row, label)| Entry { label, row: *row, column: *column, numbers });
        gases.push(
            Sample { grid, name, unit, by_mass, footnote, normalize }
                .analyse(&entries.collect::<Vec<_>>())?,
        );
    }
    if gases.is_empty() {
        return Err(grid.error(Some(components[0]), "no column holds the amounts", "add a column of mol %"));
    }
    Ok(gases)
}

fn leading_value(grid: &Grid, row: usize, column: usize) -> Option<f64> {
    Some(grid.numbers(column, std::iter::empty()).ok()?.get(row)?.0)
}

/// The rows above the components that give the names and the units of the columns.
struct Heading {
    names: Option<usize>,
    units: Option<usize>,
}

impl Heading {
    fn above(grid: &Grid, first_component: usize, side: usize, columns: &[usize]) -> Self {
        let filled =
            |row| columns.iter().map(move |&column| grid.cell(row, column)).filter(|cell| !cell.is_empty());
        let is_units = |row: usize| {
            let bases =
                filled(row).filter(|cell| Basis::of(cell).is_some_and(|basis| basis != Basis::default()));
            bases.count() * 2 >= filled(row).count()
        };
        let rows = || (0..first_component).filter(|&row| filled(row).next().is_some() && !grid.is_rule(row));
        let rank = |&row: &usize| {
            let label = key(&split_unit(grid.cell(row, side)).0);
            let is_header = label.is_empty()
                || ["compo", "constituent", "species"].iter().any(|it| label.starts_with(it));
            let is_plain = filled(row).all(|cell| NO_NAME.contains(&key(&split_unit(cell).0).as_str()));
            let is_words = !filled(row).any(is_number);
            (!is_plain, NAME_WORDS.contains(&label.as_str()), is_header, is_words, filled(row).count())
        };
        let is_name_row = |row: &usize| {
            !is_units(*row) && (rank(row).1 || rank(row).2 || !names_property(grid.cell(*row, side)))
        };
        // A row of numbers under another label is the first line of the analysis, misspelt.
        let names = rows()
            .filter(is_name_row)
            .max_by_key(rank)
            .filter(|row| rank(row).1 || rank(row).2 || rank(row).3);
        Self { names, units: rows().rfind(|&row| is_units(row)) }
    }

    /// The name and the unit of a column. A name that spans merged cells is stored in the first only.
    fn of(&self, grid: &Grid, column: usize, name_before: &str) -> (String, String) {
        let cell = |row: Option<usize>| row.map_or("", |row| grid.cell(row, column));
        let (header, below) = (cell(self.names), cell(self.units));
        let (name, unit) = match Column::new(0, header, "").name_and_unit() {
            _ if header.is_empty() && !below.is_empty() => (name_before.to_owned(), String::new()),
            _ if Basis::of(header).is_some_and(|basis| basis.whole.is_some()) => {
                (String::new(), header.to_owned())
            }
            (name, Some(unit)) if Basis::of(&unit).is_some() || is_unit(&unit) && unit.len() > 2 => {
                (name, unit)
            }
            _ => (header.to_owned(), String::new()),
        };
        let name = if NO_NAME.contains(&key(&name).as_str()) { String::new() } else { name };
        match Basis::of(below) {
            _ if below.is_empty() => (name, unit),
            None if !is_unit(below) => (format!("{name} {below}").trim().to_owned(), unit),
            _ => (name, below.to_owned()),
        }
    }
}
