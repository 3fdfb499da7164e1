//! Settles whether the day or the month comes first, from a whole column of dates.

use crate::import::table::calendar::Written;
use crate::import::table::{Column, DateOrder, Table, TableError, quoted};

impl Table {
    /// The option, or else the one order in which all the dates of the column exist.
    pub(super) fn date_order(&self, column: &Column) -> Result<DateOrder, TableError> {
        if let Some(order) = self.grid.options.date_order {
            return Ok(order);
        }
        let dates =
            (0..self.rows()).filter_map(|row| Written::read(self.text(row, column))?.day(DateOrder::Dmy));
        let mut steps = dates.clone().zip(dates.skip(1)).filter(|(one, next)| one != next);
        let counts_in_last =
            steps.next().is_some_and(|(one, next)| one.day() == next.day() && one.year() != next.year());
        let (mut ruled_out, mut open) = ([None; 3], Vec::new());
        for row in 0..self.rows() {
            let cell = self.text(row, column);
            let Some(written @ Written { date: Some((_, None)), .. }) = Written::read(cell) else { continue };
            let mut days = DateOrder::ALL.map(|order| written.day(order));
            // Nobody writes the month first between dots. A short year comes first only where the last number
            // changes and the first does not, as days would.
            if days[0].is_some() && cell.split(' ').any(|word| word.matches('.').count() >= 2) {
                days = [days[0], None, days[2].filter(|_| counts_in_last)];
            }
            if days.iter().all(Option::is_none) {
                continue;
            }
            (0..3)
                .filter(|&order| days[order].is_none())
                .for_each(|order| _ = ruled_out[order].get_or_insert(row));
            // One row for each way in which the orders can disagree is enough to quote from.
            let pattern =
                |days: &[Option<_>; 3]| [days[0] == days[1], days[1] == days[2], days[0] == days[2]];
            if !open.iter().any(|(_, other)| pattern(other) == pattern(&days)) {
                open.push((row, days));
            }
        }
        let left: Vec<usize> = (0..3).filter(|&order| ruled_out[order].is_none()).collect();
        let Some(&first) = left.first() else {
            let [one, other] = [0, 1].map(|order| ruled_out[order].unwrap_or_default());
            let [one_text, other_text] = [one, other].map(|row| quoted(self.text(row, column)));
            let message = format!(
                "{one_text} has the month first, but {other_text} on line {} has not",
                self.line(other)
            );
            return Err(self.error(Some(one), message, "write all dates one way, best as 2025-01-31"));
        };
        let differ =
            |(_, days): &&(usize, [Option<_>; 3])| left.iter().any(|&order| days[order] != days[first]);
        let Some((row, days)) = open.iter().find(differ) else { return Ok(DateOrder::ALL[first]) };
        let choices = left.iter().filter_map(|&order| {
            Some(format!(
                "`date_order = \"{}\"` for {}",
                DateOrder::ALL[order].id(),
                days[order]?.strftime("%-d %B %Y")
            ))
        });
        let cell = quoted(self.text(*row, column));
        let message = format!("{cell} is ambiguous: no date in the column shows which number is the day");
        Err(self.error(Some(*row), message, format!("set {}", choices.collect::<Vec<_>>().join(", or "))))
    }
}
