//! Text and tables that fit a terminal.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::outcome::Cell;
use crate::quantity::significant;
use crate::text::printable;

pub(super) const WIDTH: usize = 100;
const GAP: usize = 2;
/// The widest that a cell may be.
const WIDEST: usize = 60;

/// `text` without control characters, broken at spaces into lines of 100 columns. Those after the first are
/// indented, and each has its line end.
pub fn wrap_for_terminal(text: &str) -> String {
    let (mut lines, mut used) = (String::new(), 0);
    for word in printable(text).split(' ') {
        let word = clipped(word, WIDTH - 2);
        if used > 0 {
            let fits = used + 1 + word.width() <= WIDTH;
            lines += if fits { " " } else { "\n  " };
            used = if fits { used + 1 } else { 2 };
        }
        lines += &word;
        used += word.width();
    }
    lines + "\n"
}

fn clipped(text: &str, most: usize) -> String {
    if text.width() <= most {
        return text.to_owned();
    }
    let mut used = 0;
    let fits = |letter: &char| {
        used += letter.width().unwrap_or(0);
        used < most
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// One column of a table.
#[derive(Clone)]
pub(super) struct TextColumn {
    /// The lines of its header; every column of a table has as many.
    header: Vec<String>,
    cells: Vec<String>,
    is_numeric: bool,
}

impl TextColumn {
    pub fn of_text(header: Vec<String>, cells: impl IntoIterator<Item = String>) -> Self {
        let tidy = |text: String| clipped(&printable(&text), WIDEST);
        Self {
            header: header.into_iter().map(tidy).collect(),
            cells: cells.into_iter().map(tidy).collect(),
            is_numeric: false,
        }
    }

    /// Numbers that have been written already.
    pub fn of_figures(header: Vec<String>, cells: impl IntoIterator<Item = String>) -> Self {
        Self { is_numeric: true, ..Self::of_text(header, cells) }
    }

    /// Numbers share their decimals, so that they line up, unless they differ too much in size. Temperatures
    /// have `decimals` of their own.
    pub fn of_cells(header: Vec<String>, cells: &[Cell], decimals: Option<usize>) -> Self {
        let numbers = cells.iter().filter_map(|cell| match cell {
            Cell::Number(number) if number.is_finite() => Some(number.abs()),
            _ => None,
        });
        let greatest = numbers.clone().fold(0.0, f64::max);
        let least = numbers.clone().filter(|size| *size > 0.0).fold(f64::INFINITY, f64::min);
        let decimals = match decimals {
            _ if greatest >= 1e9 => None,
            Some(decimals) => Some(decimals),
            None if numbers.clone().all(|size| size.fract() == 0.0) => Some(0),
            None if greatest < 1e-4 || least < 1e-3 * greatest.min(1e3) => None,
            None => Some((3.0 - greatest.log10().floor()).max(0.0) as usize),
        };
        let write = |cell: &Cell| match (cell, decimals) {
            (Cell::Text(text), _) => text.to_string(),
            (Cell::Number(number), _) if !number.is_finite() => "-".to_owned(),
            (Cell::Number(number), None) => significant(*number, 4),
            (Cell::Number(number), Some(decimals)) => {
                let rounds_to_zero = number.abs() < 0.5 * 0.1_f64.powi(decimals as i32);
                format!("{:.decimals$}", if rounds_to_zero { 0.0 } else { *number })
            }
        };
        let is_numeric = cells.iter().any(|cell| matches!(cell, Cell::Number(_)));
        Self { is_numeric, ..Self::of_text(header, cells.iter().map(write)) }
    }

    pub fn into_cells(self) -> Vec<String> {
        self.cells
    }

    /// With the gap that follows it.
    pub fn width(&self) -> usize {
        self.header.iter().chain(&self.cells).map(|text| text.width()).max().unwrap_or(0) + GAP
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty() || cell == "-")
    }
}

pub(super) fn fit<'a>(columns: impl IntoIterator<Item = &'a TextColumn>) -> bool {
    columns.into_iter().map(TextColumn::width).sum::<usize>() <= WIDTH + GAP
}

/// The columns side by side. Those that do not fit follow in another table, which repeats the first.
pub(super) fn table(columns: &[TextColumn]) -> String {
    let Some((first, mut rest)) = columns.split_first() else { return String::new() };
    let mut text = String::new();
    loop {
        let fitting =
            (2..=rest.len()).take_while(|&count| fit([first].into_iter().chain(&rest[..count]))).last();
        let (now, later) = rest.split_at(fitting.unwrap_or(rest.len().min(1)));
        let now: Vec<(&TextColumn, usize)> =
            [first].into_iter().chain(now).map(|column| (column, column.width() - GAP)).collect();
        for row in 0..first.header.len() + first.cells.len() {
            let mut line = String::new();
            for &(column, width) in &now {
                let cell = column.header.iter().chain(&column.cells).nth(row).map_or("", String::as_str);
                let padding = " ".repeat(width - cell.width());
                line += &if column.is_numeric {
                    format!("{padding}{cell}  ")
                } else {
                    format!("{cell}{padding}  ")
                };
            }
            if !line.trim_end().is_empty() {
                text += &(clipped(line.trim_end(), WIDTH) + "\n");
            }
        }
        if later.is_empty() {
            return text;
        }
        text.push('\n');
        rest = later;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_wider_than_the_terminal() {
        let name = TextColumn::of_text(vec!["name".into()], ["گاز".repeat(40), "b\x1b[31m".to_owned()]);
        let numbers = TextColumn::of_cells(
            vec!["a rather long header".into()],
            &[Cell::Number(12.5), Cell::Number(-0.25)],
            None,
        );
        let text = table(&[name, numbers.clone(), numbers.clone(), numbers])
            + &wrap_for_terminal(&"word ".repeat(99));
        assert!(text.lines().all(|line| line.width() <= WIDTH) && !text.contains('\x1b'));
        assert_eq!((text.matches(" 12.50").count(), text.matches("-0.25").count()), (3, 3));
    }
}
