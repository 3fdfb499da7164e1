//! Reads a table as a record of operation: a row for each time.

use super::table::{Table, TableError, Times};
use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::message;
use crate::study::{Clock, Record, Remarks, Timeline};

/// Reads the inputs of a row of the table into a list, one for each slot.
type RowReader<'a> = &'a mut dyn FnMut(usize, &mut Vec<Value>) -> Result<(), TableError>;

/// The rows of `table` in the order of time. One that cannot be read is left out and remarked on.
pub(crate) fn read_record(
    table: &Table,
    times: &Times,
    clock: &Clock,
    slots: Vec<Slot>,
    read_row: RowReader,
) -> Result<Record, TableError> {
    let (mut remarks, mut first_fault) = (Remarks::default(), None);
    let mut moments = Vec::with_capacity(table.rows());
    for row in 0..table.rows() {
        let moment = times.get(row).map_err(|error| {
            remarks.add_unreadable(table.line(row), error.message.clone());
            first_fault.get_or_insert(error);
        });
        moments.push(moment.ok());
    }
    let too_short = || {
        table.error(
            None,
            "a series needs two different times",
            "a row holds until the next, so there must be a next",
        )
    };
    let Some(timeline) = Timeline::new(&moments, clock) else {
        return Err(first_fault.unwrap_or_else(too_short));
    };
    drop(moments);
    let lines: Vec<u32> = (0..table.rows()).map(|row| table.line(row) as u32).collect();
    let mut inputs = |row: usize, values: &mut Vec<Value>| {
        read_row(row, values).map_err(|error| {
            let fault = error.message.clone();
            first_fault.get_or_insert(error);
            fault
        })
    };
    let mut record = Record::new(timeline, &lines, clock, slots, remarks, &mut inputs).ok_or_else(|| {
        let fault = first_fault.unwrap_or_else(too_short);
        TableError { message: message!("no row is readable: {fault}", fault = fault.message), ..fault }
    })?;
    record.notes.splice(..0, table.grid().note().map(|note| format!("{note}.").into()));
    Ok(record)
}
