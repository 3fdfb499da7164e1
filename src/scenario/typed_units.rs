//! The units that a scenario is typed in, which its results are shown in.

use super::node::{Data, Node};
use crate::equipment::{Capability, INLET, Setting, Takes, Value};
use crate::flowsheet::Flowsheet;
use crate::outcome::{Place, Problem};
use crate::quantity::Dimension::{self, *};
use crate::quantity::{PSI, UnitBasis, UnitSystem, Units, WrittenUnit};
use crate::study::Study;

/// The keys of `[report] units`, each with the dimensions that its unit may have.
const KEYS: &[(&str, &[Dimension])] = &[
    ("temperature", &[Temperature]),
    ("pressure", &[Pressure]),
    ("pressure_difference", &[PressureDifference]),
    ("flow", Dimension::FLOWS),
    ("heat", &[Heat]),
    ("power", &[Power]),
    ("speed", &[Speed]),
];

/// Beside those of [`KEYS`], the dimensions whose results follow an input. For a length or a time they do not: a
/// pipe's roughness says nothing about the unit of its bore.
const FOLLOWED: &[Dimension] = &[GaugePressure, RoadSpeed, Consumption, WaterContent];

/// The unit of each quantity that has been read.
#[derive(Clone, Default)]
pub(super) struct TypedUnits(Vec<TypedUnit>);

#[derive(Clone)]
struct TypedUnit {
    path: String,
    unit: WrittenUnit,
    /// It stands in a setting, and not in the scenario itself.
    is_setting: bool,
}

/// The units of a scenario's results.
#[derive(Clone, Default)]
pub(super) struct ResultUnits {
    pub typed: TypedUnits,
    /// What `[report] units` states.
    stated_system: Option<UnitSystem>,
    stated: Vec<WrittenUnit>,
}

impl TypedUnits {
    pub fn add(&mut self, path: &str, unit: WrittenUnit, place: Place) {
        let is_default = place == Place::default();
        if !is_default && self.of(path).is_none() {
            self.0.push(TypedUnit { path: path.to_owned(), unit, is_setting: place.source > 0 });
        }
    }

    /// The unit in which the input at `path` was first written.
    pub fn of(&self, path: &str) -> Option<&WrittenUnit> {
        self.0.iter().find(|typed| typed.path == path).map(|typed| &typed.unit)
    }

    /// The units that results follow, the most telling first: the scenario's before a setting's, and the inlet's
    /// before any other. The surroundings come last, and the pressure of the air not at all.
    fn followed(&self) -> Vec<WrittenUnit> {
        let is_followed =
            |dimension| FOLLOWED.contains(&dimension) || KEYS.iter().any(|(_, of)| of.contains(&dimension));
        let owner = |typed: &&TypedUnit| typed.path.split('.').next().unwrap_or_default().to_owned();
        let is_table = |typed: &&TypedUnit| {
            Setting::ALL.iter().any(|setting| setting.declaration().name == owner(typed))
        };
        let mut typed: Vec<&TypedUnit> =
            self.0.iter().filter(|typed| is_followed(typed.unit.dimension())).collect();
        typed.retain(|typed| !is_table(typed) || typed.path == "ambient.temperature");
        // A fan or a loss that is given in watts is no reason to give a heater in them.
        typed.retain(|typed| !matches!(typed.unit.dimension(), Heat | Power) || typed.unit.size() != 1.0);
        typed.sort_by_key(|typed| (is_table(typed), typed.is_setting, owner(typed) != INLET.name));
        typed.into_iter().map(|typed| typed.unit.clone()).collect()
    }
}

impl ResultUnits {
    /// `stated` is `[report] units`: the name of a system, or a table of units.
    pub fn read(typed: TypedUnits, stated: Option<&Node>) -> Result<Self, Problem> {
        let mut units = Self { typed, ..Self::default() };
        match stated {
            None => {}
            Some(name @ Node { data: Data::Text(_), .. }) => {
                units.stated_system =
                    Some([UnitSystem::Metric, UnitSystem::Us][name.choice(&["metric", "us"])?]);
            }
            Some(table) => {
                table.allow(KEYS.iter().map(|(key, _)| *key))?;
                for (node, accepted) in
                    KEYS.iter().filter_map(|(key, accepted)| Some((table.get(key)?, accepted)))
                {
                    let unit = WrittenUnit::parse(node.text()?, accepted);
                    units.stated.push(unit.map_err(|error| Problem::from(error).at(node.place))?);
                }
            }
        }
        Ok(units)
    }

    /// The units of the summary and the report.
    pub fn for_people(&self, currency: Option<&str>) -> Units {
        let followed = if self.stated_system.is_some() { Vec::new() } else { self.typed.followed() };
        let preferred = [&self.stated[..], &followed].concat();
        Units::new(self.stated_system.unwrap_or_else(|| system_of(&preferred)), preferred)
            .for_people(currency)
    }

    /// The units of the CSV files, which change only where that is asked for.
    pub fn for_tables(&self) -> Units {
        Units::new(self.stated_system.unwrap_or_default(), self.stated.clone())
    }

    /// Tells `sheet` what its cases must work out for these units, where that differs from case to case.
    pub fn prepare(&self, sheet: &mut Flowsheet, study: &Study) {
        let units = self.for_people(None);
        sheet.shown_flow = units.flow().map(WrittenUnit::dimension).filter(|_| has_one_gas(sheet));
        let (gas_varies, air_varies) = (gas_varies(sheet), air_varies(sheet));
        let needs_gas =
            sheet.shown_flow.is_some_and(|flow| flow != MassFlow) || units.system() == UnitSystem::Us;
        // The case of an outer study stands for many solutions, which need not share a basis.
        let is_nested = study.optimize.is_some() || (study.survey.is_some() && study.is_sweep());
        sheet.has_case_bases = !is_nested && ((gas_varies && needs_gas) || (air_varies && units.is_gauge()));
    }
}

/// A scenario is American if its pressures are in psi, or, where it states none, its temperatures in °F.
fn system_of(preferred: &[WrittenUnit]) -> UnitSystem {
    let first =
        |dimensions: &[Dimension]| preferred.iter().find(|unit| dimensions.contains(&unit.dimension()));
    let is_us = match first(&[Pressure, GaugePressure]) {
        Some(pressure) => pressure.size() == PSI,
        None => first(&[Temperature]).is_some_and(|temperature| temperature.size() < 1.0),
    };
    if is_us { UnitSystem::Us } else { UnitSystem::Metric }
}

/// Whether every stream has the composition of the scenario's gas, so that one density converts all their flows.
fn has_one_gas(sheet: &Flowsheet) -> bool {
    sheet.units.iter().all(|unit| {
        let slots = sheet.inputs.sections[unit.section].slots.clone();
        let has_own_gas = sheet.inputs.values[slots].iter().any(|value| matches!(value, Value::Gas(_)));
        let adds_gas = unit.unit_type.takes == Takes::Nothing && has_own_gas;
        !adds_gas
            && (unit.unit_type.takes == Takes::Many || !unit.unit_type.has(Capability::ChangesComposition))
    })
}

fn is_varied(sheet: &Flowsheet, path: &str) -> bool {
    sheet.inputs.find(path).is_some_and(|slot| sheet.inputs.varied[slot])
}

fn gas_varies(sheet: &Flowsheet) -> bool {
    let varies = |setting: Setting| {
        sheet.inputs.sections[setting as usize].slots.clone().any(|slot| sheet.inputs.varied[slot])
    };
    is_varied(sheet, "gas") || varies(Setting::Fractions) || varies(Setting::Reference)
}

fn air_varies(sheet: &Flowsheet) -> bool {
    is_varied(sheet, "ambient.pressure") || is_varied(sheet, "ambient.elevation")
}

/// The part of the basis that holds in every case of `sheet`.
pub(super) fn common_basis(sheet: &Flowsheet) -> UnitBasis {
    let written = sheet.unit_basis(&sheet.inputs.values);
    let ambient_pressure = if air_varies(sheet) { f64::NAN } else { written.ambient_pressure };
    UnitBasis { ambient_pressure, ..if gas_varies(sheet) { UnitBasis::default() } else { written } }
}
