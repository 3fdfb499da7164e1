//! Reads a table as a record of operation: a row for each time.

mod layout;
mod quality;

pub(crate) use layout::{tidy_log, with_unit_beside};
pub(crate) use quality::StatedQuality;

use super::table::{Column, Table, TableError, Times};
use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::message;
use crate::study::{Clock, Record, Remarks, Timeline};
use quality::Quality;

/// Reads the inputs of a row of the table into a list, one for each slot.
type RowReader<'a> = &'a mut dyn FnMut(usize, &mut Vec<Value>) -> Result<(), TableError>;

/// A table whose columns of values have been chosen.
pub(crate) struct Log<'a> {
    pub table: &'a Table,
    /// The column that `times` was asked of.
    pub time: Column,
    pub times: Times<'a>,
    pub clock: Clock,
    pub quality: Option<StatedQuality>,
}

impl Log<'_> {
    /// The rows in the order of time. One that cannot be read is left out and remarked on.
    pub fn read(self, slots: Vec<Slot>, read_row: RowReader) -> Result<Record, TableError> {
        let Self { table, time, times, clock, quality } = self;
        let clock = Clock { is_elapsed: times.is_elapsed, ..clock };
        layout::check_one_row_a_time(table, &times, &time)?;
        let quality = Quality::of(table, quality)?;
        layout::doubt_unused_columns(table);

        let (mut remarks, mut first_fault) = (Remarks::default(), None);
        for (row, error) in (0..table.rows()).filter_map(|row| Some((row, times.get(row).err()?))) {
            remarks.add_unreadable(table.line(row), error.message.clone());
            first_fault.get_or_insert(error);
        }
        let too_short = || {
            table.error(
                None,
                "a series needs two different times",
                "a row holds until the next, so there must be a next",
            )
        };
        let Some(timeline) = Timeline::new(&times.moments, &clock) else {
            return Err(first_fault.unwrap_or_else(too_short));
        };
        drop(times);
        let lines: Vec<u32> = (0..table.rows()).map(|row| table.line(row) as u32).collect();
        let inputs = |row: usize, values: &mut Vec<Value>| {
            quality.check(row).and_then(|()| read_row(row, values)).map_err(|error| {
                let fault = error.message.clone();
                first_fault.get_or_insert(error);
                fault
            })
        };
        let record = Record::new(timeline, &lines, &clock, slots, remarks, inputs).ok_or_else(|| {
            let fault = first_fault.unwrap_or_else(too_short);
            TableError { message: message!("no row is readable: {fault}", fault = fault.message), ..fault }
        })?;
        table.grid().note(record.extent.clone());
        table.grid().leave_out_rows(
            &record.unreadable_rows(&lines).map(|row| table.grid_row(row)).collect::<Vec<_>>(),
            "unreadable, or marked as bad",
        );
        Ok(record)
    }
}
