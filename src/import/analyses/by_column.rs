//! The laboratory's layout: the components down the side, and a column for each gas.

use super::amounts::{AmountCell, NEARLY_WHOLE, Sample, Surroundings, is_absent};
use super::labels::{Label, LabelKind, NAME_WORDS, names_property};
use super::units::{AmountUnit, Basis, Size, has_unknown_basis, is_filler, mentions_mass, says_liquid};
use super::{MOST_LINES, surroundings, too_many};
use crate::gas::GasAnalysis;
use crate::import::table::{
    Column, Grid, TableError, is_harmless, is_number, is_total, is_unit, key, quoted, some_of,
    split_brackets, split_unit,
};
use crate::outcome::{Message, message};

/// A column of numbers beside the components.
pub(super) struct GasColumn {
    index: usize,
    header: String,
    pub name: String,
    unit: String,
    /// Its numbers sum to about 100 or 1.
    is_whole: bool,
}

impl GasColumn {
    fn amount_unit(&self) -> AmountUnit {
        AmountUnit::of(&self.unit).unwrap_or_default()
    }

    /// Of several columns for one gas, the one with the least rank is read.
    fn rank(&self) -> u8 {
        match self.amount_unit() {
            AmountUnit { basis: Some(Basis::Liquid), .. } => 3,
            _ if says_liquid(&self.header) => 3,
            AmountUnit { size: Some(Size::Extensive(..) | Size::Concentration { .. }), .. } => 2,
            AmountUnit { basis: Some(Basis::Mass), .. } => 1,
            _ => 0,
        }
    }
}

/// The lines and the gases of such a file.
pub(super) struct ColumnLayout<'a> {
    grid: &'a Grid,
    /// The rows that name a component.
    components: Vec<usize>,
    lines: Vec<(usize, Label)>,
    pub gases: Vec<GasColumn>,
    around: Surroundings,
}

impl<'a> ColumnLayout<'a> {
    /// `side` is the column that names the components.
    pub fn of(grid: &'a Grid, side: usize) -> Result<Self, TableError> {
        if grid.rows() > MOST_LINES {
            return Err(too_many(grid));
        }
        let is_component = |cell: &str| Label::is_component(cell, &grid.options);
        let components: Vec<usize> =
            (0..grid.rows()).filter(|&row| is_component(grid.cell(row, side))).collect();
        let width = components.iter().map(|&row| grid.width(row)).max().unwrap_or(0);
        let any_cell =
            |column, test: &dyn Fn(&str) -> bool| components.iter().any(|&row| test(grid.cell(row, column)));
        let is_sized = |unit: &str| AmountUnit::of(unit).is_some_and(|unit| unit.size.is_some());
        let is_amount = |cell: &str| {
            let unit = cell.trim_start_matches(|letter: char| letter.is_numeric() || ".,٫ ".contains(letter));
            is_number(cell)
                || unit.len() < cell.len() && is_sized(unit)
                || cell.len() > 1 && cell.starts_with('=')
        };
        let (numeric, wordy): (Vec<usize>, Vec<usize>) =
            (0..width).filter(|&column| column != side).partition(|&column| any_cell(column, &is_amount));
        let beside = |test: &dyn Fn(&str) -> bool| {
            wordy.iter().copied().take(32).find(|&column| any_cell(column, test))
        };
        let (unit_column, second_names) =
            (beside(&|cell| is_sized(cell) || cell.contains('%')), beside(&is_component));

        if let Some(other) = second_names {
            check_one_list(grid, &components, [side, other], &numeric)?;
        }

        let heading = Heading::above(grid, components[0], side, &numeric);
        for &row in &components {
            grid.check_width(row, heading.names.or(heading.units).unwrap_or(components[0]))?;
        }
        let is_heading = |row: usize| [heading.names, heading.units].contains(&Some(row));
        let titles = (0..components[0]).flat_map(|row| {
            // A misspelt line of the analysis is no title.
            let is_title =
                !is_heading(row) && !numeric.iter().any(|&column| is_number(grid.cell(row, column)));
            grid.cells(row)
                .enumerate()
                .filter(move |&(column, _)| is_title || column == side)
                .map(|(_, cell)| cell)
        });
        let around = surroundings(grid, titles, components[components.len() - 1]);

        let label = |row: usize| {
            let cell = |column: Option<usize>| column.map_or("", |column| grid.cell(row, column));
            let label =
                Label::with_options(&Column::new(0, grid.cell(row, side), cell(unit_column)), &grid.options);
            let mut label = label.with_second_name(cell(second_names));
            let is_above_header = heading.names.max(heading.units).is_some_and(|header| row < header);
            if label.kind == LabelKind::Unknown && (is_above_header || label.name.starts_with("# ")) {
                label.kind = LabelKind::Property;
            }
            (row, label)
        };
        let lines =
            (0..grid.rows()).filter(|&row| !is_heading(row) && !grid.is_rule(row)).map(label).collect();
        let mut layout = Self { grid, components, lines, gases: Vec::new(), around };
        layout.choose_gases(&heading, &numeric)?;
        layout.account_for_lines(side);
        Ok(layout)
    }

    /// Tells the columns of amounts from those of heating values, molar masses and row numbers.
    fn choose_gases(&mut self, heading: &Heading, numeric: &[usize]) -> Result<(), TableError> {
        let grid = self.grid;
        let is_amount = |label: &Label| matches!(label.kind, LabelKind::Substance(_) | LabelKind::Unknown);
        let mut columns: Vec<GasColumn> = Vec::new();
        for &index in numeric {
            let (header, name, unit) = heading.of(grid, index, columns.last().map_or("", |last| &last.name));
            let numbers = grid
                .numbers(index, self.components.iter().copied())
                .or_else(|_| grid.numbers(index, std::iter::empty()))?;
            let sum_of = |rows: &mut dyn Iterator<Item = usize>| {
                rows.filter_map(|row| numbers.get(row)).map(|(number, _)| number).sum::<f64>()
            };
            let with_unknown =
                sum_of(&mut self.lines.iter().filter(|(_, label)| is_amount(label)).map(|&(row, _)| row));
            let sums = [sum_of(&mut self.components.iter().copied()), with_unknown];
            let is_whole = sums
                .iter()
                .any(|sum| [1.0, 100.0].iter().any(|whole| (sum / whole - 1.0).abs() <= NEARLY_WHOLE));
            columns.push(GasColumn { index, header, name, unit, is_whole });
        }
        let has_whole = columns.iter().any(|column| column.is_whole);
        let counts_rows = |index| {
            let numbers: Option<Vec<u32>> =
                self.components.iter().map(|&row| grid.cell(row, index).parse().ok()).collect();
            numbers.is_some_and(|numbers| {
                numeric.len() > 1
                    && numbers.is_sorted_by(|one, next| one < next)
                    && numbers.iter().all(|&number| number as usize <= grid.rows())
            })
        };
        let is_aside = |column: &GasColumn| {
            let has_other_unit = is_unit(&column.unit) && AmountUnit::of(&column.unit).is_none();
            // `Mass` or `Mol` alone, beside the amounts, heads something else.
            let is_unsized = has_whole
                && column.name.is_empty()
                && !column.unit.is_empty()
                && column.amount_unit().size.is_none();
            // A name such as `Sample no. 2` or `Low pressure line` outranks the words in it.
            let is_property = !column.is_whole
                && (has_other_unit
                    || is_unsized
                    || names_property(&column.name)
                    || counts_rows(column.index));
            is_property
                || is_total(&column.name)
                || grid.options.ignores(&Column::new(column.index, &column.header, ""))
        };
        let (mut aside, candidates): (Vec<GasColumn>, Vec<GasColumn>) =
            columns.into_iter().partition(is_aside);
        // One gas in mol % and again in mass % is one gas.
        let ranks: Vec<u8> = candidates.iter().map(GasColumn::rank).collect();
        let best = ranks.iter().copied().min().unwrap_or(0);
        let repeats = |place: usize| {
            let is_better = |other: usize| {
                ranks[other] < ranks[place] && candidates[other].name == candidates[place].name
            };
            (place.saturating_sub(3)..candidates.len().min(place + 4)).any(is_better)
                || ranks[place] > best.max(1) && (ranks[place] == 3 || candidates[place].name.is_empty())
        };
        let repeated: Vec<bool> = (0..candidates.len()).map(repeats).collect();
        for (column, is_repeated) in candidates.into_iter().zip(repeated) {
            if is_repeated { aside.push(column) } else { self.gases.push(column) }
        }
        if !aside.is_empty() {
            let titles = aside.iter().map(|column| Column::new(column.index, &column.header, "").title());
            grid.leave_out(format!("the numbers under {}", some_of(titles)));
        }
        match self.gases.is_empty() {
            true => Err(grid.error(
                Some(self.components[0]),
                "no column holds the amounts",
                "add a column of mol %",
            )),
            false => Ok(()),
        }
    }

    fn account_for_lines(&self, side: usize) {
        let grid = self.grid;
        let components = self.lines.iter().filter(|(_, label)| label.species().is_some());
        let read = components.map(|(row, label)| match grid.cell(*row, side) {
            written if key(written) == key(&label.meaning()) => label.meaning(),
            written => format!("{} ({})", label.meaning(), quoted(written)),
        });
        grid.note(format!("the components are {}", read.collect::<Vec<_>>().join(", ")));
        let has_number = |row: usize| {
            grid.filled(row)
                .take(MOST_LINES)
                .any(|cell| is_number(cell) || cell.starts_with(char::is_numeric))
        };
        let unused = self.lines.iter().filter(|(row, label)| label.species().is_none() && has_number(*row));
        let unused = some_of(unused.map(|(row, _)| {
            format!("{} on line {}", quoted(grid.filled(*row).next().unwrap_or_default()), grid.line(*row))
        }));
        if !unused.is_empty() {
            grid.leave_out(unused);
        }
        for (_, label) in &self.lines {
            label.unused_remark.iter().for_each(|remark| {
                grid.leave_out(format!("{} after {}", quoted(remark), quoted(&label.name)))
            });
        }
    }

    /// The gas at this place among [`Self::gases`].
    pub fn read(&self, place: usize, normalize: bool) -> Result<GasAnalysis, TableError> {
        let (grid, GasColumn { index, header, name, unit, is_whole }) = (self.grid, &self.gases[place]);
        let meaning = if name.is_empty() {
            "the amounts".to_owned()
        } else {
            format!("the amounts of the gas {}", quoted(name))
        };
        grid.explain(*index, &Column::new(*index, header, "").label(), &meaning, unit);
        let mut around = self.around.with_name(header).unwrap_or_else(|| self.around.clone());
        around.unclear = around.unclear.or_else(|| self.may_be_basis(header, name).then(|| header.clone()));
        let numbers = grid.numbers(*index, self.components.iter().copied())?;
        let lines = self
            .lines
            .iter()
            .filter(|(_, label)| !matches!(label.kind, LabelKind::Total | LabelKind::Ignored));
        let cells: Vec<AmountCell> =
            lines.map(|(row, label)| AmountCell { label, row: *row, column: *index, numbers }).collect();
        Sample { grid, name, unit, surroundings: &around, normalize }.analyse(&cells).map_err(|mut error| {
            if !is_whole && self.gases.iter().any(|other| other.is_whole) {
                let (ignore, name) = (Message::option("ignore"), Message::option("name"));
                *error.help = message!("if that column is no gas, list it in `{ignore}`, or pick a gas with `{name}`; otherwise {help}", ignore, name, help = *error.help);
            }
            error
        })
    }

    /// Whether what was taken for the name of a gas could instead say what its amounts are.
    fn may_be_basis(&self, header: &str, name: &str) -> bool {
        let (outside, groups) = split_brackets(name);
        // `North [%]` beside `South [%]` is a name.
        let is_one_of_several = self.gases.len() > 1 && split_unit(header).1.is_some_and(|unit| unit == "%");
        let is_like_unit =
            outside.contains('/') && !outside.contains(' ') && outside.starts_with(char::is_lowercase);
        has_unknown_basis(header) && !is_one_of_several
            || is_like_unit
            || mentions_mass(name)
            || groups.iter().any(|group| !is_harmless(group))
    }
}

/// Refuses an analysis that is printed as two lists side by side. One of them would be taken for the whole.
fn check_one_list(
    grid: &Grid,
    rows: &[usize],
    names: [usize; 2],
    numeric: &[usize],
) -> Result<(), TableError> {
    let species = |row: usize, column: usize| {
        Label::with_options(&Column::new(0, grid.cell(row, column), ""), &grid.options).species()
    };
    let differs = |&&row: &&usize| {
        species(row, names[0]).zip(species(row, names[1])).is_some_and(|(one, other)| {
            one.carbons != other.carbons || one.carbons.is_none() && one.component != other.component
        })
    };
    let has_numbers_between = numeric.iter().any(|&column| (column > names[0]) != (column > names[1]));
    match rows.iter().find(differs).filter(|_| has_numbers_between) {
        Some(&row) => Err(grid.error(
            Some(row),
            "the components stand in two lists, side by side",
            "move the second list below the first, so that each line has one component",
        )),
        None => Ok(()),
    }
}

/// The rows above the components that give the names and the units of the columns.
struct Heading {
    names: Option<usize>,
    units: Option<usize>,
}

/// How much a row looks like the one that names the gases. The fields are in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NameRowRank {
    has_names: bool,
    is_labelled_as_names: bool,
    is_header: bool,
    is_words: bool,
    cells: usize,
}

fn says_no_name(header: &str) -> bool {
    is_filler(header) || matches!(key(header).as_str(), "x" | "y" | "xi" | "yi" | "zi")
}

impl Heading {
    fn above(grid: &Grid, first_component: usize, side: usize, columns: &[usize]) -> Self {
        let filled =
            |row| columns.iter().map(move |&column| grid.cell(row, column)).filter(|cell| !cell.is_empty());
        let is_units = |row: usize| {
            filled(row).filter(|cell| AmountUnit::is_stated(cell)).count() * 2 >= filled(row).count()
        };
        let rows = || (0..first_component).filter(|&row| filled(row).next().is_some() && !grid.is_rule(row));
        let rank = |row: usize| {
            let label = key(&split_unit(grid.cell(row, side)).0);
            let is_unlabelled = label.is_empty()
                && !(row > 0 && filled(row).all(|cell| is_number(cell) && cell.contains(['.', ','])));
            NameRowRank {
                has_names: !filled(row).all(|cell| says_no_name(&split_unit(cell).0)),
                is_labelled_as_names: NAME_WORDS.contains(&label.as_str()),
                is_header: is_unlabelled
                    || ["compo", "kompo", "компо", "constituent", "species"]
                        .iter()
                        .any(|start| label.starts_with(start)),
                is_words: !filled(row).any(|cell| is_number(cell) || is_absent(cell) && cell.len() < 4),
                cells: filled(row).count(),
            }
        };
        // A row of numbers under another label is the first line of the analysis, misspelt.
        let is_name_row = |&(rank, row): &(NameRowRank, usize)| {
            !is_units(row)
                && (rank.is_labelled_as_names
                    || rank.is_header
                    || rank.is_words && !names_property(grid.cell(row, side)))
        };
        let names = rows().map(|row| (rank(row), row)).filter(is_name_row).max().map(|(_, row)| row);
        Self { names, units: rows().rfind(|&row| is_units(row)) }
    }

    /// The header, the name and the unit of a column. A name over several columns may stand in the first only.
    fn of(&self, grid: &Grid, column: usize, name_before: &str) -> (String, String, String) {
        let cell = |row: Option<usize>| row.map_or("", |row| grid.cell(row, column));
        let (header, below) = (cell(self.names), cell(self.units));
        let (name, unit) = match Column::new(0, header, "").name_and_unit() {
            _ if self.names.is_some() && header.is_empty() && !below.is_empty() => {
                (name_before.to_owned(), String::new())
            }
            _ if AmountUnit::is_stated(header) || header.contains('/') && is_unit(header) => {
                (String::new(), header.to_owned())
            }
            (name, Some(unit)) if AmountUnit::of(&unit).is_some() || is_unit(&unit) && unit.len() > 2 => {
                (name, unit)
            }
            // Whatever the other words mean, the per cent is stated.
            _ if header.contains('%') && !header.contains(|letter: char| letter.is_ascii_digit()) => {
                (header.to_owned(), "%".to_owned())
            }
            _ => (header.to_owned(), String::new()),
        };
        let name = if says_no_name(&name) { String::new() } else { name };
        let (name, unit) = match AmountUnit::of(below) {
            _ if below.is_empty() => (name, unit),
            None if !is_unit(below) => (format!("{name} {below}").trim().to_owned(), unit),
            _ => (name, below.to_owned()),
        };
        (format!("{header} {below}").trim().to_owned(), name, unit)
    }
}
