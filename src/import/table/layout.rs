//! Tells the header and the data from the titles, units, comments and totals around them.

use std::collections::HashSet;

use super::calendar::Written;
use super::number::after_number;
use super::{Column, Grid, Table, TableError, is_unit, key};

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

impl Table {
    pub fn of(grid: Grid) -> Result<Self, TableError> {
        let header = find_header(&grid);
        let units = header.map(|row| row + 1).filter(|&row| is_units_row(&grid, row));
        let first = units.or(header).map_or(0, |row| row + 1);
        let repeats =
            |row: usize, other: Option<usize>| other.is_some_and(|it| grid.cells(row).eq(grid.cells(it)));
        let is_data = |&row: &usize| {
            let total = grid.filled(row).next().is_some_and(is_total);
            !(total
                || grid.is_rule(row)
                || is_comment(&grid, row)
                || repeats(row, header)
                || repeats(row, units))
        };
        let rows: Vec<u32> = (first..grid.rows()).filter(is_data).map(|row| row as u32).collect();
        let Some(&first_row) = rows.first() else {
            return Err(grid.error(header, "the table has no rows of data", "add some below the header"));
        };

        let width = grid.width(header.unwrap_or(first_row as usize));
        let column = |index: usize| {
            let name = header.map(|row| grid.cell(row, index).trim_start_matches("# ").to_owned());
            let name = name.unwrap_or_else(|| format!("column {}", index + 1));
            let has_content = !name.is_empty() || !grid.cell(first_row as usize, index).is_empty();
            has_content.then(|| Column::new(index, &name, units.map_or("", |row| grid.cell(row, index))))
        };
        let columns = (0..width).filter_map(column).collect();
        for &row in &rows {
            grid.check_width(row as usize, header.unwrap_or(first_row as usize))?;
        }
        Ok(Self { grid, columns, header, rows })
    }
}

impl Grid {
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
    let cells: Vec<&str> = grid.filled(row).take(256).collect();
    let units = cells.iter().filter(|cell| is_note(cell)).count();
    units * 2 >= cells.len()
        && cells.iter().any(|cell| is_note(cell) && !matches!(*cell, "-" | "1"))
        && cells.iter().all(|cell| is_note(cell) || !is_value(cell))
        && cells.len() <= grid.filled(row - 1).count()
        && !is_comment(grid, row - 1)
        && !grid.filled(row - 1).take(256).all(is_value)
}

fn is_value(cell: &str) -> bool {
    const MISSING: &[&str] = &["bad", "n/a", "na", "nan", "null", "n.d.", "nd", "-", "--"];
    cell.len() <= 64
        && (after_number(cell).is_some_and(|rest| rest.is_empty() || is_unit(&rest))
            || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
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
    const WORDS: &[&str] =
        &["total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "جمع", "جمعکل", "مجموع"];
    label.starts_with(char::is_alphabetic)
        && WORDS.contains(&key(&super::split_unit(label).0).trim_end_matches('%'))
}
