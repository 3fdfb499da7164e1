//! The two properties that fix a state, as options or a table state them.

use rayon::prelude::*;

use crate::flash::{Given, Variable};
use crate::import::has_components;
use crate::import::table::{Aside, Column, Table, TableError, key, quoted};
use crate::outcome::{InputValue, Message, Problem, message};
use crate::phase::Property;
use crate::quantity::{ATMOSPHERE, Dimension, Quantity};

/// For each [`Variable`] in order: the names of its column, and its dimensions per mass and per mole.
const VARIABLES: [(Variable, &[&str], &[Dimension]); 6] = [
    (Variable::Temperature, &["temperature", "t", "temp"], &[Dimension::Temperature]),
    (Variable::Pressure, &["pressure", "p"], &[Dimension::Pressure]),
    (Variable::Density, &["density", "rho"], &[Dimension::Density, Dimension::MolarDensity]),
    (Variable::Enthalpy, &["enthalpy", "h"], &[Dimension::SpecificEnergy, Dimension::MolarEnergy]),
    (Variable::Entropy, &["entropy", "s"], &[Dimension::SpecificHeat, Dimension::MolarEntropy]),
    (Variable::Energy, &["internal_energy", "u"], &[Dimension::SpecificEnergy, Dimension::MolarEnergy]),
];

/// The names that a table's column of `variable` may have.
pub(in crate::analysis) fn headers(variable: Variable) -> &'static [&'static str] {
    let (_, headers, _) = VARIABLES[variable as usize];
    headers
}

/// The molar enthalpy and entropy that count as zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct EnergyZero {
    pub enthalpy: f64,
    pub entropy: f64,
}

/// One property, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StatedProperty {
    pub variable: Variable,
    pub value: f64,
    /// Per kilogram, and not per mole.
    per_mass: bool,
    /// Its unit was a plain `psi`.
    pub bare_psi: bool,
}

impl StatedProperty {
    pub fn read(variable: Variable, value: &InputValue) -> Result<Self, Problem> {
        let (_, _, dimensions) = VARIABLES[variable as usize];
        let (quantity, bare_psi) = value.quantity(dimensions)?;
        Self::new(variable, quantity, bare_psi).ok_or_else(|| {
            Problem::new(format!("the absolute {} must be above zero", variable.name())).help(CHECK_THE_UNIT)
        })
    }

    /// As [`Self::read`], with the name of the property before any error.
    pub(super) fn named(variable: Variable, value: &InputValue) -> Result<Self, Problem> {
        Self::read(variable, value).map_err(|problem| problem.within(variable.name()))
    }

    pub(super) fn of(property: Property) -> Result<Self, Problem> {
        let (variable, value) = property.split();
        Self::named(variable, &value.into())
    }

    pub(super) fn pair([first, second]: [Property; 2]) -> Result<[Self; 2], Problem> {
        first.with(second, 1.0).map_err(|error| Problem::new(error.content()).help(error.advice()))?;
        Ok([Self::of(first)?, Self::of(second)?])
    }

    pub(super) fn per_kilogram(self, molar_mass: f64) -> f64 {
        match self.variable {
            Variable::Density if !self.per_mass => self.value * molar_mass,
            _ if self.is_caloric() && !self.per_mass => self.value / molar_mass,
            _ => self.value,
        }
    }

    /// `None` for a temperature, pressure or density that is not above zero.
    fn new(variable: Variable, quantity: Quantity, bare_psi: bool) -> Option<Self> {
        use Dimension::{Density, SpecificEnergy, SpecificHeat};
        let value = quantity.absolute(ATMOSPHERE);
        let per_mass = matches!(quantity.dimension, Density | SpecificEnergy | SpecificHeat);
        Some(Self { variable, value, per_mass, bare_psi }).filter(|stated| stated.is_caloric() || value > 0.0)
    }

    /// Whether it is an energy or the entropy, whose zero is a convention.
    pub fn is_caloric(self) -> bool {
        matches!(self.variable, Variable::Enthalpy | Variable::Entropy | Variable::Energy)
    }

    /// The molar value on the flash's scale.
    fn molar(self, molar_mass: f64, zero: EnergyZero) -> (Variable, f64) {
        let mass = if self.per_mass { molar_mass } else { 1.0 };
        let value = match self.variable {
            Variable::Temperature | Variable::Pressure => self.value,
            Variable::Density => self.value / mass,
            Variable::Enthalpy | Variable::Energy => self.value * mass + zero.enthalpy,
            Variable::Entropy => self.value * mass + zero.entropy,
        };
        (self.variable, value)
    }

    pub(super) fn given(pair: [Self; 2], molar_mass: f64, zero: EnergyZero) -> Given {
        let [first, second] = pair.map(|stated| stated.molar(molar_mass, zero));
        Given::new(first, second).expect("a pair is made of two different options or columns")
    }
}

const CHECK_THE_UNIT: &str = "check the value and its unit";

/// A row of a table that has a dash in place of each value. It gets a row of the answer all the same.
pub(super) struct BlankRow {
    /// Its place among all the rows, from 0.
    pub place: usize,
    pub problem: Problem,
}

pub(super) fn blank_rows(table: &Table) -> Vec<BlankRow> {
    let dashes = table.rows_aside().filter(|&(_, why)| why == Aside::Dashes).enumerate();
    let blank = |(blanks_before, (row, _))| BlankRow {
        place: blanks_before + table.rows_before(row),
        problem: table.grid().error(Some(row), "this row has no values", "fill it in, or delete it").into(),
    };
    dashes.map(blank).collect()
}

/// The pair of each row of a table. `fixed` holds for every row, and the columns supply the rest. Where they
/// offer more than is needed, temperature and pressure are taken.
pub(crate) fn read_states(
    table: &Table,
    fixed: Option<StatedProperty>,
) -> Result<Vec<[StatedProperty; 2]>, TableError> {
    // A column that names one gas throughout is a label.
    let changes =
        |column: &Column| (1..table.rows()).any(|row| table.text(row, column) != table.text(0, column));
    let names_gas = |column: &&Column| {
        column.name.to_lowercase().starts_with("gas.")
            || (key(&column.header) == "gas" && column.unit.is_none() && changes(column))
    };
    if let Some(column) = table.columns().iter().find(names_gas).filter(|_| !has_components(table)) {
        let help = message!(
            "give each row's whole analysis in columns such as `methane` and `ethane`, or list this one in `{ignore}`",
            ignore = Message::option("ignore")
        );
        return Err(table.error(None, format!("column {} would be ignored", quoted(&column.header)), help));
    }
    let mut columns = Vec::new();
    for (variable, names, dimensions) in VARIABLES {
        columns.extend(table.find(names)?.map(|column| (variable, column, dimensions)));
    }
    if let Some((variable, ..)) =
        columns.iter().find(|(variable, ..)| fixed.is_some_and(|fixed| fixed.variable == *variable))
    {
        let message = format!("the {} is both a column and an option", variable.name());
        return Err(table.error(None, message, "leave one of them out"));
    }
    let needed = 2 - usize::from(fixed.is_some());
    let is_usual = |variable: Variable| matches!(variable, Variable::Temperature | Variable::Pressure);
    if columns.len() > needed && fixed.is_none_or(|fixed| is_usual(fixed.variable)) {
        let usual: Vec<_> = columns.iter().filter(|(variable, ..)| is_usual(*variable)).cloned().collect();
        columns = if usual.len() == needed { usual } else { columns };
    }
    if columns.len() != needed {
        let message = format!("a state takes two properties, and there are {}", columns.len() + 2 - needed);
        let help = message!(
            "name two columns among `temperature`, `pressure`, `density`, `enthalpy`, `entropy` and \
             `internal_energy`, with their units, as in `pressure [MPa]`; or say in `{columns}` which is which, as \
             `pressure = \"...\"`",
            columns = Message::option("columns")
        );
        return Err(table.error(None, message, help));
    }

    let mut readers = Vec::new();
    for (variable, column, dimensions) in &columns {
        let quantities = table.quantities(column, dimensions, None)?;
        let bare_psi = quantities.is_bare_psi();
        readers.push(move |row: usize| {
            StatedProperty::new(*variable, quantities.get(row)?, bare_psi).ok_or_else(|| {
                let message =
                    format!("the {} cannot be {}", variable.name(), quoted(table.text(row, column)));
                table.error(Some(row), message, CHECK_THE_UNIT)
            })
        });
    }
    let pair = |row| Ok([readers[0](row)?, fixed.map_or_else(|| readers[1](row), Ok)?]);
    // Reading a row takes longer than computing it. Only a pass in order finds the first bad one.
    let all: Result<Vec<_>, TableError> = (0..table.rows()).into_par_iter().map(pair).collect();
    all.or_else(|_| (0..table.rows()).map(pair).collect())
}
