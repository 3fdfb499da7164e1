//! A column of numbers with their unit.

use super::{Column, Numbers, Table, TableError, key, quoted};
use crate::quantity::{Dimension, Quantity, Scale, UnitSystem};

/// Reads a column as quantities. Whatever concerns the whole column has been checked.
#[derive(Clone, Debug)]
pub(crate) struct Quantities<'a> {
    table: &'a Table,
    column: Column,
    accepted: &'a [Dimension],
    numbers: Numbers<'a>,
    /// `None` where every cell must bring its own unit.
    scale: Option<Scale>,
    /// That a stated unit stands in for one in the header which could not be checked against it.
    doubt: Option<String>,
}

impl Table {
    /// Prepares to read a column as one of `accepted`, in the unit of its header or else in `stated`. A cell
    /// may also have its own unit.
    pub fn quantities<'a>(
        &'a self,
        column: &Column,
        accepted: &'a [Dimension],
        stated: Option<&str>,
    ) -> Result<Quantities<'a>, TableError> {
        self.read_quantities(column, accepted, stated, "")
    }

    /// As [`Self::quantities`], for a column that the user has named in `columns`, where a unit can be stated.
    pub fn named_quantities<'a>(
        &'a self,
        column: &Column,
        accepted: &'a [Dimension],
        stated: Option<&str>,
    ) -> Result<Quantities<'a>, TableError> {
        let remedy = format!(", or here as {{ column = \"{}\", unit = \"...\" }}", column.name);
        self.read_quantities(column, accepted, stated, &remedy)
    }

    fn read_quantities<'a>(
        &'a self,
        column: &Column,
        accepted: &'a [Dimension],
        stated: Option<&str>,
        remedy: &str,
    ) -> Result<Quantities<'a>, TableError> {
        let name = quoted(&column.header);
        let parse = |unit: &str| {
            Scale::parse(unit, accepted)
                .map_err(|error| self.error(None, format!("column {name}: {}", error.message), error.help))
        };
        // The whole header may have been asked for, as in `speed_kmh`.
        let unit = column.unit.clone().or_else(|| column.trailing_unit(accepted));
        let scale = match (stated, unit.as_deref().map(parse)) {
            (Some(stated), written) => {
                let scale = parse(stated)?;
                if let Some((unit, read)) = unit.as_deref().zip(written)
                    && contradicts(stated, scale, unit, read.ok())
                {
                    let message = format!("column {name} is in {unit}, but `unit` says {stated}");
                    return Err(self.error(None, message, "remove `unit`, or correct the header"));
                }
                Some(scale)
            }
            (None, Some(written)) => Some(written?),
            (None, None) => Scale::parse("", accepted).ok(),
        };
        // `Sm3/h` only says what a header's `m3/h` is.
        let is_unchecked = |&(stated, unit): &(&str, &str)| {
            parse(unit).is_err() && key(stated).get(1..) != Some(key(unit).trim_end_matches('r'))
        };
        let doubt = stated.zip(unit.as_deref()).filter(is_unchecked).map(|(stated, unit)| {
            format!(
                "column {name} is read in {stated}, as `unit` says; check that this is what {} means",
                quoted(unit)
            )
        });
        let rows = || self.rows.iter().map(|&row| row as usize);
        let numbers = self.grid.numbers(column.index, rows())?;
        if scale.is_none() && rows().filter_map(|row| numbers.get(row)).any(|(_, unit)| unit.is_empty()) {
            let example = format!("{} [{}]", column.name, accepted[0].label(UnitSystem::Metric));
            let help = format!("write it in the header, as in {}{remedy}", quoted(&example));
            return Err(self.error(None, format!("column {name} has no unit"), help));
        }
        Ok(Quantities { table: self, column: column.clone(), accepted, numbers, scale, doubt })
    }
}

/// Whether the unit `stated`, which is `scale`, contradicts the one `written` in a header, which may be unknown.
fn contradicts(stated: &str, scale: Scale, written: &str, read: Option<Scale>) -> bool {
    let Some(read) = read else {
        // `Sm3/h` leaves out the factor of `1000 m3/h`, which `kSm3/h` does not.
        let factors = ["1000", "103", "106", "x10", "e3", "e6", "km3"];
        let has_factor = factors.iter().any(|factor| key(written).starts_with(factor));
        return (has_factor && !stated.starts_with(['k', 'M'])) || key(written).ends_with(&key(stated));
    };
    // Stating `barg` for a header's `bar` adds to it; for its `bara` it does not.
    let is_open = ["bar", "mbar", "psi", "kpa", "mpa"].contains(&key(written).as_str());
    read.apply(1.0).value != scale.apply(1.0).value || (read.dimension != scale.dimension && !is_open)
}

impl Quantities<'_> {
    pub fn doubt(&self) -> Option<&str> {
        self.doubt.as_deref()
    }

    /// Whether the column, or its first cell, is in plain `psi`.
    pub fn is_bare_psi(&self) -> bool {
        let own = self
            .numbers
            .get(self.table.grid_row(0))
            .and_then(|(_, unit)| Scale::parse(&unit, self.accepted).ok());
        self.scale.into_iter().chain(own).any(|scale| scale.bare_psi)
    }

    /// The unit of the column as a whole.
    pub fn scale(&self) -> Option<Scale> {
        self.scale
    }

    /// The quantity in a row. The error says what the cell holds instead: nothing, or `Bad`.
    pub fn get(&self, row: usize) -> Result<Quantity, TableError> {
        let read = || {
            let (number, unit) = self.numbers.get(self.table.grid_row(row))?;
            // `5-` and `5 1` are not five of the unit one.
            let own = || Scale::parse(&unit, self.accepted).ok().filter(|_| !matches!(&*unit, "-" | "1"));
            let scale = if unit.is_empty() { self.scale } else { own() }?;
            Some(scale.apply(number)).filter(|quantity| quantity.value.is_finite())
        };
        let help = "write a number there, or delete the row";
        read().ok_or_else(|| self.table.unreadable(row, &self.column, self.accepted[0].name(), help))
    }

    /// Every row, or the first that is unreadable.
    pub fn all(&self) -> Result<Vec<Quantity>, TableError> {
        (0..self.table.rows()).map(|row| self.get(row)).collect()
    }
}
