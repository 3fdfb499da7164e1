//! `where`: the rows of one item, from a file that lists several.

use super::account::some_of;
use super::layout::is_value;
use super::{Grid, TableError, key, quoted, split_unit};
use crate::outcome::{Message, message};
use crate::text::did_you_mean;

/// The header is looked for among this many rows.
const SAMPLE: usize = 200;

impl Grid {
    /// The same grid without the rows whose cell under `header` is other than `wanted`.
    pub(super) fn select(self, header: &str, wanted: &str) -> Result<Self, TableError> {
        let name = key(header);
        let place_in = |row: usize| {
            let is_it =
                |cell: &str| !name.is_empty() && (key(cell) == name || key(&split_unit(cell).0) == name);
            Some((row, self.cells(row).take(500).position(is_it)?))
        };
        // A title such as `Station, North` has the word too, on a shorter row.
        let places = (0..self.rows().min(SAMPLE)).rev().filter_map(place_in);
        let option = Message::option("where");
        let Some((top, column)) = places.max_by_key(|&(row, _)| self.filled(row).count()) else {
            let fullest =
                (0..self.rows().min(SAMPLE)).rev().max_by_key(|&row| self.filled(row).count()).unwrap_or(0);
            let fact = message!(
                "`{option}` names {header}, but there is no such column",
                option,
                header = quoted(header)
            );
            return Err(self.error(
                Some(fullest),
                fact,
                did_you_mean(header, self.filled(fullest).take(500)),
            ));
        };
        let first = top + 1 + usize::from(self.is_units_row(top + 1));
        let lower = crate::text::folded(wanted);
        let (mut keep, mut is_chosen, mut first_blank) = (vec![true; first], false, None);
        for row in first..self.rows() {
            match self.cell(row, column) {
                "" if self.filled(row).any(is_value) => _ = first_blank.get_or_insert(row),
                "" => {}
                cell => is_chosen = cell == wanted || crate::text::folded(cell) == lower,
            }
            keep.push(is_chosen);
        }
        let dropped = keep.iter().filter(|&&is_kept| !is_kept).count();
        if dropped == self.rows() - first {
            let mut items: Vec<&str> =
                (first..self.rows()).take(10_000).map(|row| self.cell(row, column)).collect();
            items.sort_unstable();
            items.dedup();
            let help = format!("it has {}", some_of(items.into_iter().map(quoted)));
            return Err(self.error(
                Some(top),
                format!("no row has {} in column {}", quoted(wanted), quoted(header)),
                help,
            ));
        }
        if let Some(row) = first_blank {
            let (header, line) = (quoted(header), self.line(row));
            self.doubt(format!("where {header} is empty, as on line {line}, it is taken to be as in the row above: fill it in to settle that"));
        }
        self.explain(column, self.cell(top, column), &format!("the rows of {}", quoted(wanted)), "");
        if dropped > 0 {
            self.leave_out(message!("{dropped} rows of other items, by `{option}`", dropped, option));
        }
        self.rebuilt(|old, row, new| {
            for column in (0..old.width(row)).filter(|_| keep[row]) {
                new.push_cell(old.marked_cell(row, column))?;
            }
            Ok(())
        })
    }
}
