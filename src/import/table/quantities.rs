//! A column of numbers with their unit.

use super::header::{QualifiedUnit, Qualifiers, has_factor, is_open_pressure, parse_scaled};
use super::{Column, Numbers, Table, TableError, key, quoted};
use crate::outcome::{Message, message};
use crate::quantity::{Dimension, Quantity, Scale, UnitSystem, WrittenUnit, leading_factor};

/// Reads a column as quantities. Whatever concerns the whole column has been checked.
#[derive(Clone, Debug)]
pub(crate) struct Quantities<'a> {
    table: &'a Table,
    column: Column,
    accepted: &'a [Dimension],
    numbers: Numbers<'a>,
    /// `None` where every cell must bring its own unit.
    scale: Option<Scale>,
    unit_text: String,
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
        let unit = self.unit_of(column, accepted, stated.or(column.stated_unit.as_deref()))?;
        let rows = || self.rows.iter().map(|&row| row as usize);
        let numbers = self.grid.numbers(column.index, rows())?;
        if unit.is_none() && rows().filter_map(|row| numbers.get(row)).any(|(_, unit)| unit.is_empty()) {
            let example = quoted(&format!("{} [{}]", column.name, accepted[0].label(UnitSystem::Metric)));
            let help = message!(
                "write it in the header, as in {example}, or {remedy}",
                example,
                remedy = column.remedy()
            );
            return Err(self.error(None, format!("column {} has no unit", column.title()), help));
        }
        if let Some(doubt) = unit.as_ref().and_then(|unit| unit.doubt.as_ref()) {
            self.grid.doubt(message!("{doubt}: to settle that, {remedy}", doubt, remedy = column.remedy()));
        }
        let meaning = column.role.as_deref().unwrap_or(accepted[0].name());
        let unit_text = unit.as_ref().map_or("as each cell says", |unit| &unit.text);
        self.grid.explain(column.index, &column.label(), meaning, unit_text);
        Ok(Quantities {
            table: self,
            column: column.clone(),
            accepted,
            numbers,
            unit_text: unit_text.to_owned(),
            scale: unit.map(|unit| unit.scale),
        })
    }

    /// The unit of a column as a whole, if it has one.
    fn unit_of(
        &self,
        column: &Column,
        accepted: &[Dimension],
        stated: Option<&str>,
    ) -> Result<Option<QualifiedUnit>, TableError> {
        let (mut name, mut written) = column.name_and_unit_of(accepted);
        let mut qualifiers = Qualifiers::of(&format!("{name} ({})", column.remark));
        if let Some(unit) = written.take_if(|unit| parse_scaled(unit, accepted).is_err()) {
            // The brackets at the end may hold a remark, and those before them the unit: `P [bar] (gauge)`.
            match Column::new(0, &name, "").name_and_unit_of(accepted) {
                (shorter, Some(inner)) if parse_scaled(&inner, accepted).is_ok() => {
                    (name, written) = (format!("{shorter} ({unit})"), Some(inner))
                }
                _ if matches!(leading_factor(&unit), Some((_, "")))
                    || Qualifiers::of(&unit).gauge && !unit.contains(' ') =>
                {
                    name = format!("{name} ({unit})")
                }
                _ => written = Some(unit),
            }
            qualifiers = Qualifiers::of(&format!("{name} ({})", column.remark));
        }
        let parse = |unit: &str| {
            parse_scaled(unit, accepted).map_err(|error| {
                let fact = message!("column {name}: {fact}", name = column.title(), fact = error.message);
                let help = match stated {
                    Some(_) => Message::from(error.help),
                    None => message!("{help}; or {remedy}", help = error.help, remedy = column.remedy()),
                };
                self.error(None, fact, help)
            })
        };
        let ask = |fact: String| {
            self.error(None, fact, message!("correct the header, or {remedy}", remedy = column.remedy()))
        };
        if let Some(stated) = stated {
            let mut read = QualifiedUnit { scale: parse(stated)?, text: stated.to_owned(), doubt: None };
            self.check_stated(column, &mut read, written.as_deref(), &qualifiers, accepted)?;
            if is_open_pressure(stated, read.scale) {
                qualifiers.apply_to_pressure(column, stated, &mut read).map_err(ask)?;
            }
            return Ok(Some(read));
        }
        let (unit, scale) = match (written.as_deref(), Scale::parse("", accepted)) {
            (Some(unit), _) => (unit, parse(unit)?),
            (None, Ok(bare)) => ("", bare),
            // The words of the header cannot be applied to units that differ from cell to cell.
            (None, Err(_))
                if qualifiers.factor.is_some() || qualifiers.unclear_factor.is_some() || qualifiers.gauge =>
            {
                return Err(ask(format!("column {} has no unit", column.title())));
            }
            (None, Err(_)) => return Ok(None),
        };
        let mut read = qualifiers.apply(column, unit, scale, accepted).map_err(ask)?;
        read.doubt = read.doubt.or_else(|| self.doubt_titles(column, unit, read.scale, &qualifiers));
        Ok(Some(read))
    }

    /// A stated unit may add to the header, as `barg` does to `bar`, but not contradict it.
    fn check_stated(
        &self,
        column: &Column,
        stated: &mut QualifiedUnit,
        written: Option<&str>,
        qualifiers: &Qualifiers,
        accepted: &[Dimension],
    ) -> Result<(), TableError> {
        let (title, text, size) = (column.title(), &stated.text, stated.scale.apply(1.0).value);
        let contradiction = |unit: &str| {
            let help = "remove `unit`, or make it the whole unit, with any factor: `1000 Sm3/h` is one";
            Err(self.error(None, format!("column {title} is in {unit}, but `unit` says {text}"), help))
        };
        let is_flow = Dimension::FLOWS.contains(&stated.scale.dimension);
        if let Some(factor) = qualifiers.factor.filter(|_| is_flow && !has_factor(text)) {
            return contradiction(&format!("units of {factor}"));
        }
        let Some(written) = written else { return Ok(()) };
        // Where the header's words were in doubt, the stated unit is what settles them.
        let is_settling = qualifiers.factor.is_some()
            || qualifiers.unclear_factor.is_some()
            || qualifiers.ends_in_thousand
            || !qualifiers.unknown.is_empty()
            || !qualifiers.units.is_empty();
        match parse_scaled(written, accepted) {
            Ok(_) if is_settling => {}
            Ok(read) => {
                let is_same_kind =
                    read.dimension == stated.scale.dimension || is_open_pressure(written, read);
                let adds_base = text
                    .strip_prefix(written)
                    .is_some_and(|base| base.contains('@') || base.contains(" at "));
                if !adds_base && (!is_same_kind || (read.apply(1.0).value - size).abs() > 1e-12 * size.abs())
                {
                    return contradiction(written);
                }
            }
            Err(_) => {
                let (is_scaled, bare) = leading_factor(written)
                    .map_or((key(written).starts_with("km3"), written), |(_, bare)| (true, bare));
                if is_scaled && !has_factor(text) || key(written).ends_with(&key(text)) {
                    return contradiction(written);
                }
                // `Sm3/h` only says what a header's `m3/h` is.
                if !key(text).contains(key(bare).trim_end_matches('r')) {
                    self.grid.doubt(format!(
                        "column {title} is read in {text}, as `unit` says; check that this is what {} means",
                        quoted(written)
                    ));
                }
            }
        }
        Ok(())
    }

    /// A line above the header may say "all pressures are gauge", or "flows in thousands".
    fn doubt_titles(&self, column: &Column, unit: &str, scale: Scale, own: &Qualifiers) -> Option<String> {
        let is_open = is_open_pressure(unit, scale) && !own.absolute;
        let is_unscaled =
            Dimension::FLOWS.contains(&scale.dimension) && own.factor.is_none() && !has_factor(unit);
        let title = self.titles().filter(|_| is_open || is_unscaled).take(500).find(|title| {
            let said = Qualifiers::of(title);
            is_open && said.gauge || is_unscaled && said.factor.is_some()
        })?;
        let how = if is_open { "as an absolute pressure" } else { "without a factor" };
        Some(format!(
            "column {} is read {how}, though a line above the header says {}",
            column.title(),
            quoted(title)
        ))
    }
}

impl Column {
    /// How to state the unit of this column.
    fn remedy(&self) -> Message {
        message!(
            "state its whole unit in `{columns}`: `{role} = {{ column = \"{column}\", unit = \"...\" }}`",
            columns = Message::option("columns"),
            role = self.role.as_ref().unwrap_or(&self.name),
            column = crate::text::printable(&self.label()),
        )
    }
}

impl Quantities<'_> {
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

    /// The unit of the column, for results to be shown in.
    pub fn written_unit(&self) -> Option<WrittenUnit> {
        self.scale.map(|scale| WrittenUnit::new(&self.unit_text, scale))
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
