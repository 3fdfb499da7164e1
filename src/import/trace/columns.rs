//! Finds the columns of a trace under the headers that loggers and other programs give them.

use crate::import::table::{Column, Table, TableError, is_unit, some_of};
use crate::quantity::{Dimension, Scale};
use crate::text::{Words, words_of};

/// What a column of a trace may hold.
pub(super) struct Role<'a> {
    /// Whole headers. The first is its key in `columns`.
    pub names: &'a [&'a str],
    /// Words in a longer header, such as `Target Speed` or `cycMps`.
    words: Words,
    pub dimensions: &'a [Dimension],
}

pub(super) const TIME: Role = Role {
    names: &["time", "t", "seconds", "timestamp"],
    words: Words(
        "time timestamp datetime elapsed sec secs seconds zeit temps tempo tiempo tijd время زمان الزمن الوقت",
    ),
    dimensions: &[Dimension::Time],
};
pub(super) const GRADE: Role = Role {
    names: &["grade", "gradient", "slope", "road grade", "road gradient", "incline"],
    words: Words("grade grad gradient slope incline"),
    dimensions: &[Dimension::Ratio],
};
pub(super) const DISTANCE: Role = Role {
    names: &["distance", "s"],
    words: Words(
        "distance dist position odometer strecke weg distanza distancia afstand путь расстояние مسافت",
    ),
    dimensions: &[Dimension::Distance],
};
pub(super) const STOP: Role =
    Role { names: &["stop", "stop time"], words: Words("stop dwell"), dimensions: &[Dimension::Time] };

const SPEED_WORDS: Words = Words(
    "speed spd velocity vel mps mph kph kmh kmph geschwindigkeit vitesse velocita velocidad snelheid скорость سرعت السرعه",
);
const PRESSURE_WORDS: Words =
    Words("pressure press druck pression pressione presion druk давление فشار الضغط");
/// What has a speed, a pressure or a time that is not the one wanted.
const OTHER_THINGS: Words = Words(
    "engine motor wind fan limit max min error accuracy vertical ambient supply source inlet stop step delta dt",
);

/// The units that a header implies without stating them: FASTSim's, and those of VECTO's `<t>` and its kin.
const CONVENTIONS: &[(&str, &str)] = &[
    ("cycMps", "m/s"),
    ("cycGrade", "1"),
    ("mps", "m/s"),
    ("mph", "mph"),
    ("kph", "km/h"),
    ("kmh", "km/h"),
    ("kmph", "km/h"),
    ("<t>", "s"),
    ("<s>", "m"),
    ("<v>", "km/h"),
    ("<grad>", "%"),
    ("<stop>", "s"),
];

impl<'a> Role<'a> {
    /// The quantity that the trace is of.
    pub fn of_values(names: &'a [&'a str], dimensions: &'a [Dimension]) -> Self {
        Self {
            names,
            words: if dimensions.contains(&Dimension::Pressure) { PRESSURE_WORDS } else { SPEED_WORDS },
            dimensions,
        }
    }

    fn fits(&self, unit: &str) -> bool {
        Scale::parse(unit, self.dimensions).is_ok()
    }

    /// The column, with the unit that its header implies.
    fn with_implied_unit(&self, mut column: Column) -> Column {
        let words = words_of(&column.header);
        let is_implied = |&&(name, unit): &&(&str, &str)| {
            self.fits(unit)
                && (column.header.eq_ignore_ascii_case(name) || words.iter().any(|word| word == name))
        };
        let is_speed_in_ms = self.fits("m/s") && words.last().is_some_and(|last| last == "ms");
        if is_speed_in_ms {
            column.unit = Some("m/s".to_owned());
        } else if column.name_and_unit_of(self.dimensions).1.is_none() {
            column.unit = CONVENTIONS.iter().find(is_implied).map(|&(_, unit)| unit.to_owned());
        }
        column.holding(self.names[0])
    }

    /// The column that `columns` names, else the one with a known header, else the one with a known word in its header.
    pub fn find(&self, table: &Table) -> Result<Option<Column>, TableError> {
        if let Some(column) = table.find(self.names)? {
            return Ok(Some(self.with_implied_unit(column)));
        }
        let is_named = |column: &Column| {
            let has_other_unit = column.unit.as_deref().is_some_and(|unit| is_unit(unit) && !self.fits(unit));
            self.words.any(&words_of(&column.header)) && !has_other_unit
        };
        self.only(table, is_named)
    }

    /// The one column that has a unit of this kind, whatever it is called.
    pub fn find_by_unit(&self, table: &Table) -> Result<Option<Column>, TableError> {
        let found = self.only(table, |column| {
            column.name_and_unit_of(self.dimensions).1.is_some_and(|unit| self.fits(&unit))
                || self.fits(&column.header)
        })?;
        let Some(mut column) = found else { return Ok(None) };
        if self.fits(&column.header) {
            column.unit = Some(column.header.clone());
        } else {
            let (role, title, name) = (self.names[0], column.title(), &column.name);
            table.grid().doubt(format!("column {title} is taken for the {role} by its unit alone: `columns = {{ {role} = \"{name}\" }}` settles that"));
        }
        Ok(Some(column))
    }

    /// Doubts the choice of `chosen` by a word in its header, where another column has a unit of the same kind.
    pub fn doubt_rivals(&self, table: &Table, chosen: &Column) {
        if table.find(self.names).is_ok_and(|by_name| by_name.is_some()) {
            return;
        }
        let is_rival = |column: &&Column| {
            let (name, unit) = column.name_and_unit_of(self.dimensions);
            column.index != chosen.index
                && unit.is_some_and(|unit| self.fits(&unit))
                && !OTHER_THINGS.any(&words_of(&name))
                && !self.agree(table, chosen, column)
        };
        if let Some(rival) = table.unused_columns().into_iter().take(100).find(is_rival) {
            let (role, title, other, label) = (self.names[0], chosen.title(), rival.title(), chosen.label());
            table.grid().doubt(format!(
                "column {title} is taken for the {role}, though {other} could be it: `columns = {{ {role} = \"{label}\" }}` settles that"
            ));
        }
    }

    fn only(&self, table: &Table, test: impl Fn(&Column) -> bool) -> Result<Option<Column>, TableError> {
        let is_ours = |column: &&Column| {
            let name = column.name_and_unit_of(self.dimensions).0;
            !table.is_chosen(column)
                && words_of(&name).iter().all(|word| self.words.has(word) || !OTHER_THINGS.has(word))
        };
        let found = table.unused_columns().into_iter().filter(is_ours).filter(|column| test(column));
        let found: Vec<Column> =
            found.take(20).map(|column| self.with_implied_unit(column.clone())).collect();
        match &found[..] {
            [first, others @ ..] if others.iter().all(|other| self.agree(table, first, other)) => {
                Ok(Some(first.clone()))
            }
            [] => Ok(None),
            all => {
                let role = self.names[0];
                let message =
                    format!("the {role} could be in any of {}", some_of(all.iter().map(Column::title)));
                Err(table.error(
                    None,
                    message,
                    format!("say which, as with `columns = {{ {role} = \"{}\" }}`", all[0].label()),
                ))
            }
        }
    }

    /// Whether two columns are the same quantity in two units, to within rounding.
    fn agree(&self, table: &Table, one: &Column, other: &Column) -> bool {
        let values = |column: &Column| {
            let scale = Scale::parse(&column.name_and_unit_of(self.dimensions).1?, self.dimensions).ok()?;
            let numbers =
                table.grid().numbers(column.index, (0..table.rows()).map(|row| table.grid_row(row))).ok()?;
            let value = |row| {
                numbers
                    .get(table.grid_row(row))
                    .map(|(number, _)| scale.apply(number).absolute(crate::quantity::ATMOSPHERE))
            };
            (0..table.rows()).map(value).collect::<Option<Vec<f64>>>()
        };
        values(one).zip(values(other)).is_some_and(|(one, other)| {
            let largest = one.iter().copied().fold(0.0, f64::max);
            one.iter().zip(other).all(|(one, other)| (one - other).abs() <= 0.01 * largest)
        })
    }
}
