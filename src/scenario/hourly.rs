//! A number for each hour of a day: as a list, as a table by the hour, or in a file.

use super::node::{Data, Node};
use super::reader::Reader;
use crate::equipment::HOURS;
use crate::import::table::{Table, TableError};
use crate::outcome::Problem;
use crate::quantity::{Dimension, Quantity};
use crate::text::plain;

const EXAMPLE: &str =
    "write it like { 6 = 10, \"7-9\" = 25 }: 10 from 6:00 to 7:00, and 25 in each hour from 7:00 to 9:00";

/// The hours that have been given a number so far.
#[derive(Default)]
struct Timetable([Option<f64>; HOURS]);

impl Timetable {
    /// Gives `count` to each hour of `span`, which is `7`, `7:00` or `7-9`. A span may pass midnight.
    fn enter(&mut self, span: &str, count: f64) -> Result<(), Problem> {
        let hour = |text: &str| {
            let number = text.trim().trim_end_matches(":00").parse::<f64>().ok();
            number.filter(|hour| hour.fract() == 0.0 && *hour >= 0.0).map(|hour| hour as usize)
        };
        let text = plain(span);
        let ends = match text.split_once('-') {
            Some((first, end)) => hour(first).zip(hour(end)),
            None => hour(&text).map(|first| (first, first.saturating_add(1))),
        };
        let Some((first, end)) = ends.filter(|&(first, end)| first < HOURS && end <= HOURS && first != end)
        else {
            return Err(Problem::new(format!("`{span}` is not an hour from 0 to 23, nor a span of hours")));
        };
        for hour in (first..if end < first { end + HOURS } else { end }).map(|hour| hour % HOURS) {
            if self.0[hour].replace(count).is_some() {
                return Err(Problem::new(format!("the hour from {hour}:00 is stated twice")));
            }
        }
        Ok(())
    }

    fn counts(self) -> [f64; HOURS] {
        self.0.map(Option::unwrap_or_default)
    }
}

fn checked(count: f64) -> Result<f64, Problem> {
    if (0.0..=1e15).contains(&count) {
        return Ok(count);
    }
    Err(Problem::new("the number in an hour must be from 0 to 1e15").help("check the number and its sign"))
}

/// A plain number, or a rate such as `"12 /h"`.
fn count(node: &Node) -> Result<f64, Problem> {
    let text = node.scalar().ok_or_else(|| node.refuse("this is not a number").help(EXAMPLE))?;
    let read = Quantity::parse(text, &[Dimension::Number, Dimension::Frequency]);
    let read = read.map_err(|error| Problem::from(error).at(node.place))?;
    let count = if read.dimension == Dimension::Frequency { read.value * 3600.0 } else { read.value };
    checked(count).map_err(|problem| problem.at(node.place))
}

fn from_table(table: &Table) -> Result<[f64; HOURS], TableError> {
    let (hours, vehicles) = (table.require(&["hour", "time"])?, table.require(&["vehicles", "arrivals"])?);
    let mut timetable = Timetable::default();
    for (row, count) in table.quantities(&vehicles, &[Dimension::Number], None)?.all()?.iter().enumerate() {
        let entered = checked(count.value).and_then(|count| timetable.enter(table.text(row, &hours), count));
        entered.map_err(|problem| {
            table.error(Some(row), problem.message.clone(), "give each hour one row, such as `7,25`")
        })?;
    }
    Ok(timetable.counts())
}

impl Reader<'_> {
    /// The numbers that `node` gives to the hours from midnight; `None` if it is one value for all of them.
    pub fn hourly(&mut self, node: &Node) -> Result<Option<[f64; HOURS]>, Problem> {
        if let Some(file) = self.file_in(node, &[])? {
            let table = self.table(&file)?;
            let counts = from_table(&table).map_err(|error| file.refuse(error))?;
            self.account_for(&file, table.reading());
            return Ok(Some(counts));
        }
        let mut timetable = Timetable::default();
        match &node.data {
            Data::List(items) if items.len() == HOURS => {
                for (hour, item) in timetable.0.iter_mut().zip(items) {
                    *hour = Some(count(item)?);
                }
            }
            Data::Table(entries) if !entries.is_empty() => {
                for entry in entries {
                    let entered = timetable.enter(&entry.key, count(entry)?);
                    entered.map_err(|problem| problem.at(entry.key_place).help(EXAMPLE))?;
                }
            }
            Data::List(items) | Data::Table(items) => {
                let message =
                    format!("`{}` has {} entries, and a day has {HOURS} hours", node.key, items.len());
                return Err(node.refuse(message).help(format!("list a number for each, or {EXAMPLE}")));
            }
            _ => return Ok(None),
        }
        Ok(Some(timetable.counts()))
    }
}
