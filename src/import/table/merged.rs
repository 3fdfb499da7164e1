//! A merged cell of a workbook counts for every cell that it spans.

use std::collections::HashMap;

use calamine::Dimensions;

use super::layout::is_value;
use super::{Grid, TableError};

/// A merged cell as it bears on one column.
#[derive(Clone, Copy)]
struct Cover {
    /// The row and the column of the grid that hold its content.
    source: (usize, usize),
    last_line: usize,
}

/// The grid with the content of each merged cell copied into the others of its range.
pub(super) fn spread(grid: Grid, ranges: &[Dimensions]) -> Result<Grid, TableError> {
    let ends: HashMap<(u32, u32), (u32, u32)> = ranges.iter().map(|range| (range.start, range.end)).collect();
    // A range that reaches past the last cell of the sheet adds no column to it.
    let width = (0..grid.rows()).map(|row| grid.width(row)).max().unwrap_or(0);
    let mut covers: Vec<Option<Cover>> = Vec::new();
    grid.rebuilt(|old, row, new| {
        let line = old.line(row);
        covers.iter_mut().for_each(|cover| *cover = cover.filter(|cover| cover.last_line >= line));
        let is_alone = old.filled(row).nth(1).is_none();
        for column in (0..old.width(row)).filter(|&column| !old.cell(row, column).is_empty()) {
            let Some(&(last_row, last_column)) = ends.get(&(line as u32 - 1, column as u32)) else {
                continue;
            };
            // A title or a remark across the table stays one cell.
            if is_alone && last_column as usize > column && !is_value(old.cell(row, column)) {
                continue;
            }
            let end = (last_column as usize + 1).clamp(column, width);
            covers.resize(covers.len().max(end), None);
            let cover = Cover { source: (row, column), last_line: last_row as usize + 1 };
            covers[column..end]
                .iter_mut()
                .take_while(|slot| slot.is_none())
                .for_each(|slot| *slot = Some(cover));
        }
        while covers.last().is_some_and(Option::is_none) {
            covers.pop();
        }
        for column in 0..old.width(row).max(covers.len()) {
            let cover = covers.get(column).copied().flatten().filter(|_| old.cell(row, column).is_empty());
            let (row, column) = cover.map_or((row, column), |cover| cover.source);
            new.push_cell(old.marked_cell(row, column))?;
        }
        Ok(())
    })
}
