//! Tells the header and the data from the titles, units, comments and totals around them.

use std::collections::HashSet;

use super::calendar::Written;
use super::number::after_number;
use super::{Column, Grid, Table, TableError, is_number, is_unit, key, some_of};
use crate::outcome::{Message, message};
use crate::text::Words;

/// The header is looked for among this many rows.
const SAMPLE: usize = 200;

/// What a row near the top holds.
#[derive(Clone, Copy)]
struct Shape {
    /// Numbers, dates, and marks such as `Bad` that stand in for them.
    values: usize,
    /// The other cells that are not empty, each text counted once.
    words: usize,
    comment: bool,
}

impl Shape {
    fn of(grid: &Grid, row: usize) -> Self {
        let (values, words): (Vec<&str>, Vec<&str>) =
            grid.filled(row).take(256).partition(|cell| is_value(cell));
        let words = words.into_iter().collect::<HashSet<_>>().len();
        Self { values: values.len(), words, comment: is_comment(grid, row) }
    }
}

/// Why a row is not data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aside {
    Title,
    Total,
    Comment,
    /// A line drawn with dashes, or the header once more.
    Decoration,
    /// A dash in each cell, where a value is missing.
    Dashes,
}

impl Aside {
    pub(super) const DESCRIPTIONS: [(Self, &str); 5] = [
        (Self::Title, "above the header"),
        (Self::Total, "a total or a summary"),
        (Self::Comment, "a comment"),
        (Self::Decoration, "a rule, or the header again"),
        (Self::Dashes, "nothing but dashes"),
    ];
}

impl Table {
    pub fn of(grid: Grid) -> Result<Self, TableError> {
        let unsplit = find_unsplit_header(&grid);
        let header = unsplit.as_ref().map(|(row, _)| *row).or_else(|| find_header(&grid));
        let units = header.map(|row| row + 1).filter(|&row| is_units_row(&grid, row));
        let first = units.or(header).map_or(0, |row| row + 1);
        let repeats =
            |row: usize, other: Option<usize>| other.is_some_and(|it| grid.cells(row).eq(grid.cells(it)));
        let wants_totals = grid.options.selection.iter().any(|(_, wanted)| is_total(wanted));
        let why_aside = |row: usize| match () {
            () if grid.is_rule(row) => {
                let is_placeholder = row > first && grid.filled(row).all(|cell| matches!(cell, "-" | "--"));
                Some(if is_placeholder { Aside::Dashes } else { Aside::Decoration })
            }
            () if !wants_totals && grid.filled(row).next().is_some_and(is_total) => Some(Aside::Total),
            () if is_comment(&grid, row) => Some(Aside::Comment),
            () => (repeats(row, header) || repeats(row, units)).then_some(Aside::Decoration),
        };
        let mut aside: Vec<(u32, Aside)> =
            (0..header.unwrap_or(0) as u32).map(|row| (row, Aside::Title)).collect();
        let mut rows = Vec::with_capacity(grid.rows() - first);
        for row in first..grid.rows() {
            match why_aside(row) {
                Some(why) => aside.push((row as u32, why)),
                None => rows.push(row as u32),
            }
        }
        let Some(first_row) = rows.first().map(|&row| row as usize) else {
            return Err(grid.error(header, "the table has no rows of data", "add some below the header"));
        };

        let mut has_content = Vec::new();
        for row in rows.iter().map(|&row| row as usize) {
            grid.check_width(row, header.filter(|_| unsplit.is_none()).unwrap_or(first_row))?;
            has_content.resize(has_content.len().max(grid.width(row)), false);
            for (index, seen) in has_content[..grid.width(row)].iter_mut().enumerate() {
                *seen = *seen || !grid.cell(row, index).is_empty();
            }
        }
        has_content.resize(has_content.len().max(header.map_or(0, |row| grid.width(row))), false);
        let column = |(index, &has_content): (usize, &bool)| {
            let name = match (&unsplit, header) {
                (Some((_, names)), _) => names.get(index).cloned().unwrap_or_default(),
                (None, Some(row)) => grid.cell(row, index).trim_start_matches("# ").to_owned(),
                (None, None) => format!("column {}", index + 1),
            };
            (has_content || header.is_some() && !name.is_empty())
                .then(|| Column::new(index, &name, units.map_or("", |row| grid.cell(row, index))))
        };
        let (ignored, columns): (Vec<_>, Vec<_>) = has_content
            .iter()
            .enumerate()
            .filter_map(column)
            .partition(|column| grid.options.ignores(column));
        if !ignored.is_empty() {
            let (names, option) = (some_of(ignored.iter().map(Column::title)), Message::option("ignore"));
            grid.leave_out(message!("by `{option}`: {names}", names, option));
        }
        let values = |row: usize| grid.filled(row).take(256).filter(|cell| is_value(cell)).count();
        let is_like_data =
            |&row: &usize| values(row) > 1 && values(row) >= values(first_row) && !is_comment(&grid, row);
        if let Some(row) = (0..header.unwrap_or(0)).find(is_like_data) {
            grid.doubt(format!("line {} looks like a row of data, but is left out, as it is above the header: move it or delete it", grid.line(row)));
        }
        Ok(Self { grid, columns, header, rows, aside })
    }

    /// The rows of the grid that are not data, each with the reason.
    pub fn rows_aside(&self) -> impl Iterator<Item = (usize, Aside)> {
        self.aside.iter().map(|&(row, why)| (row as usize, why))
    }

    /// How many rows of data come before this row of the grid.
    pub fn rows_before(&self, row: usize) -> usize {
        self.rows.partition_point(|&other| (other as usize) < row)
    }

    /// Takes these rows of the grid, which are in order, as data after all.
    pub fn restore(&mut self, rows: &[usize]) {
        self.aside.retain(|&(row, _)| rows.binary_search(&(row as usize)).is_err());
        self.rows.extend(rows.iter().map(|&row| row as u32));
        self.rows.sort();
    }

    /// Takes the rows of dashes as data, for a reader that owes an answer for every row.
    pub fn restore_dashes(&mut self) {
        self.restore(
            &self
                .rows_aside()
                .filter(|&(_, why)| why == Aside::Dashes)
                .map(|(row, _)| row)
                .collect::<Vec<_>>(),
        );
    }

    /// Sets aside the rows of data for which `why` has a reason, given their row of the grid. One row always stays.
    pub fn set_aside(&mut self, why: impl Fn(&Grid, usize) -> Option<Aside>) {
        let found: Vec<(u32, Aside)> =
            self.rows.iter().filter_map(|&row| Some((row, why(&self.grid, row as usize)?))).collect();
        if found.len() < self.rows.len() {
            self.rows.retain(|row| found.binary_search_by_key(row, |&(row, _)| row).is_err());
            self.aside.extend(found);
            self.aside.sort_by_key(|&(row, _)| row);
        }
    }
}

/// A header that is one cell above columns of numbers, as `Test Time, secs Target Speed, mph` is: its row, and a
/// name for each column.
fn find_unsplit_header(grid: &Grid) -> Option<(usize, Vec<String>)> {
    let is_numbers = |row: usize| grid.width(row) > 1 && grid.cells(row).all(is_number);
    let row = (0..grid.rows().min(20)).find(|&row| is_numbers(row))?.checked_sub(1)?;
    let (width, text) = (grid.width(row + 1), grid.filled(row).next().filter(|text| text.len() < 400)?);
    let words: Vec<&str> = text.trim_start_matches(['#', '%']).split_whitespace().collect();
    let ends_name = |word: &&str| word.ends_with([']', ')']) || word.len() > 1 && is_unit(word);
    let names: Vec<String> = words.split_inclusive(ends_name).map(|words| words.join(" ")).collect();
    let names = match () {
        () if grid.filled(row).count() > 1 => return None,
        () if names.len() == width && words.last().is_some_and(ends_name) => names,
        () if words.len() == width && row == 0 && grid.separator == Some(b'\t') => {
            words.into_iter().map(str::to_owned).collect()
        }
        () => return None,
    };
    Some((row, names))
}

impl Grid {
    pub(super) fn is_units_row(&self, row: usize) -> bool {
        is_units_row(self, row)
    }

    /// Whether a row is nothing but dashes: a line under a header, or a row of units that has none.
    pub fn is_rule(&self, row: usize) -> bool {
        self.filled(row).all(|cell| cell.bytes().all(|byte| matches!(byte, b'-' | b'=')))
    }

    /// Refuses a row with more cells than the header: a separator inside a cell has shifted the others.
    pub fn check_width(&self, row: usize, header: usize) -> Result<(), TableError> {
        let (width, expected) = (self.width(row), self.width(header));
        let spills = (expected..width).any(|column| !self.cell(row, column).is_empty());
        let Some(separator) = self.separator.filter(|_| spills) else { return Ok(()) };
        let help = match separator {
            b',' => "put quotes around a cell with a comma in it; with decimal commas, separate cells by `;`",
            _ => "name every column, and put quotes around a cell that has the separator in it",
        };
        let message = format!("this row has {width} cells, but line {} has {expected}", self.line(header));
        Err(self.error(Some(row), message, help))
    }
}

/// The fullest row of words above the first row that looks like the bulk of the data.
fn find_header(grid: &Grid) -> Option<usize> {
    let shapes: Vec<Shape> = (0..grid.rows().min(SAMPLE)).map(|row| Shape::of(grid, row)).collect();
    let mut valued: Vec<&Shape> = shapes.iter().filter(|shape| shape.values > 0 && !shape.comment).collect();
    // Of two in the middle, the fuller: the details above a short table must not outvote it.
    let mut later = valued.split_off(valued.len() / 2);
    later.sort_by_key(|shape| shape.values);
    let Some(typical) = later.get(later.len() / 2) else {
        return (0..shapes.len()).rev().max_by_key(|&row| (!shapes[row].comment, shapes[row].words));
    };
    let width = typical.values + typical.words;
    let is_body = |shape: &Shape| !shape.comment && shape.values * 2 > typical.values;
    // A header may have a number or two among its names.
    let is_header = |row: usize| {
        let Shape { values, words, .. } = shapes[row];
        (values == 0 || values * 2 < words.min(typical.values))
            && words * 2 > width
            && !is_units_row(grid, row)
    };
    let first = (0..shapes.len()).find(|&row| is_header(row))?;
    let body = (first + 1..shapes.len()).find(|&row| is_body(&shapes[row])).unwrap_or(shapes.len());
    let rank = |&row: &usize| (!shapes[row].comment, (shapes[row].words + shapes[row].values).min(width));
    let header = (first..body).filter(|&row| is_header(row)).max_by_key(rank)?;
    // Rows of nothing but values above it make it a remark in a table without a header.
    let data_above =
        shapes[..header].iter().any(|shape| is_body(shape) && shape.words == 0 && shape.values > 1);
    (!data_above).then_some(header)
}

/// Whether at least half of a row is units, under a row that is at least as full.
fn is_units_row(grid: &Grid, row: usize) -> bool {
    if row == 0 || row >= grid.rows() || grid.line(row) > grid.line(row - 1) + 2 {
        return false;
    }
    let is_note = |cell: &str| is_unit(cell) || cell.starts_with(['[', '(']) || cell.contains("yy");
    // A header that is merged with the cell below it stands there again.
    let own =
        grid.cells(row).take(256).enumerate().filter(|&(column, cell)| {
            !cell.is_empty() && (is_note(cell) || cell != grid.cell(row - 1, column))
        });
    let cells: Vec<&str> = own.map(|(_, cell)| cell).collect();
    let units = cells.iter().filter(|cell| is_note(cell)).count();
    units * 2 >= cells.len()
        && cells.iter().any(|cell| is_note(cell) && !matches!(*cell, "-" | "1"))
        && cells.iter().all(|cell| is_note(cell) || !is_value(cell))
        && cells.len() <= grid.filled(row - 1).count()
        && !is_comment(grid, row - 1)
        && !grid.filled(row - 1).take(256).all(is_value)
}

/// Whether a cell is a number, a date, or a mark that stands in for one.
pub(crate) fn is_value(cell: &str) -> bool {
    const MISSING: &[&str] = &["bad", "n/a", "na", "nan", "null", "n.d.", "nd", "-", "--"];
    cell.len() <= 64
        && (after_number(cell).is_some_and(|rest| rest.is_empty() || is_unit(&rest))
            || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
            || cell.starts_with('=') && cell.contains(char::is_alphanumeric)
            || cell.starts_with('<') && after_number(cell[1..].trim_start()).is_some()
            || Written::read(cell).is_some())
}

/// `#1` is a name and `#N/A` a value, so a comment has a space after its sign, or is alone on its row.
fn is_comment(grid: &Grid, row: usize) -> bool {
    let first = grid.cell(row, 0);
    let alone = || grid.filled(row).nth(1).is_none() && first.bytes().any(|byte| byte.is_ascii_lowercase());
    first.starts_with("# ") || first.starts_with("```") || first.starts_with('#') && alone()
}

/// Whether a label is that of a sum of the other rows or columns.
pub(crate) fn is_total(label: &str) -> bool {
    const TOTALS: Words = Words(
        "total totals grandtotal subtotal sum summe gesamt somme totale somma suma totaal som итого всего сумма \
         جمع جمعکل مجموع المجموع الاجمالی",
    );
    label.starts_with(char::is_alphabetic)
        && TOTALS.has(key(&super::split_unit(label).0).trim_end_matches('%'))
}
