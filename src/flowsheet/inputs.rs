//! Every input of a scenario in one list, and the paths that name them.

use std::ops::Range;

use crate::equipment::{Arguments, Input, Kind, Setting, Surroundings, UnitType, Value};
use crate::gas::{Component, Species};
use crate::outcome::{Measure, Place, Problem};
use crate::quantity::Dimension;
use crate::text::suggest_path;

/// The position of an input among all inputs. Paths become slots when the scenario is read.
pub(crate) type Slot = usize;

/// A unit or a table of settings.
#[derive(Clone)]
pub(crate) struct Section {
    pub name: String,
    pub unit_type: &'static UnitType,
    /// The names of the members of its group.
    pub members: Vec<String>,
    pub slots: Range<Slot>,
    /// Where it begins; `None` for a table that the scenario leaves out.
    pub place: Option<Place>,
}

/// The tables of [`Setting::ALL`], then the units in the order written.
#[derive(Clone, Default)]
pub(crate) struct Inputs {
    pub sections: Vec<Section>,
    pub values: Vec<Value>,
    /// Where each value was written; `None` for a default.
    pub places: Vec<Option<Place>>,
    /// Whether a study or a spec changes it.
    pub varied: Vec<bool>,
}

impl Section {
    /// The key of its input at `index`: `pressure`, `outlets.bypass`, `banks.2.volume`.
    pub fn key(&self, index: usize) -> String {
        let key = self.unit_type.input(index).key;
        match (index.checked_sub(self.unit_type.inputs.len()), &self.unit_type.group) {
            (Some(past), Some(group)) => {
                join(&join(group.key, &self.members[past / group.inputs.len()]), key)
            }
            _ => key.to_owned(),
        }
    }
}

/// Two parts of a path, either of which may be empty.
pub(super) fn join(head: &str, tail: &str) -> String {
    if head.is_empty() || tail.is_empty() { format!("{head}{tail}") } else { format!("{head}.{tail}") }
}

impl Inputs {
    /// Adds a section with every value unset, and returns its position.
    pub fn add(
        &mut self,
        name: &str,
        unit_type: &'static UnitType,
        members: Vec<String>,
        place: Option<Place>,
    ) -> usize {
        let repeated = unit_type.group.as_ref().map_or(0, |group| group.inputs.len() * members.len());
        let slots = self.values.len()..self.values.len() + unit_type.inputs.len() + repeated;
        self.values.resize(slots.end, Value::Unset);
        self.places.resize(slots.end, None);
        self.varied.resize(slots.end, false);
        self.sections.push(Section { name: name.to_owned(), unit_type, members, slots, place });
        self.sections.len() - 1
    }

    pub fn section_of(&self, slot: Slot) -> usize {
        self.sections.partition_point(|section| section.slots.end <= slot)
    }

    /// Whether `slot` belongs to a table of settings rather than to a unit.
    pub fn is_setting(&self, slot: Slot) -> bool {
        slot < self.sections[Setting::ALL.len() - 1].slots.end
    }

    pub fn declaration(&self, slot: Slot) -> &'static Input {
        let section = &self.sections[self.section_of(slot)];
        section.unit_type.input(slot - section.slots.start)
    }

    pub fn path(&self, slot: Slot) -> String {
        let section = &self.sections[self.section_of(slot)];
        join(&section.name, &section.key(slot - section.slots.start))
    }

    /// The slot of `path`. A component may go by any of its names: `gas.C2`.
    pub fn find(&self, path: &str) -> Option<Slot> {
        if let Some(species) =
            path.strip_prefix("gas.").and_then(Species::recognise).filter(|species| species.exact)
        {
            return Some(self.sections[Setting::Fractions as usize].slots.start + species.component as usize);
        }
        let (name, key) = path.split_once('.').unwrap_or(("", path));
        let section = self.sections.iter().find(|section| section.name == name)?;
        section.slots.clone().find(|slot| section.key(slot - section.slots.start) == key)
    }

    /// The slot of an input that a study may change.
    pub fn resolve(&self, path: &str) -> Result<Slot, Problem> {
        match self.find(path.trim()) {
            Some(slot) if matches!(self.declaration(slot).kind, Kind::Conditions) => Err(Problem::new(
                format!("`{path}` is a list of conditions, and cannot be varied"),
            )
            .help(
                "vary `outlet_temperature` or `duty` in its place, or run the scenario once for each list",
            )),
            Some(slot) if matches!(self.declaration(slot).kind, Kind::UnitName) => {
                Err(Problem::new(format!("`{path}` connects two units, and cannot be varied"))
                    .help("run the scenario once for each unit"))
            }
            Some(slot) => Ok(slot),
            None => Err(Problem::new(format!("`{path}` is not an input"))
                .help(suggest_path(path, (0..self.values.len()).map(|slot| self.path(slot))))),
        }
    }

    /// Marks `slot` as changed by a study, written at `place`. Unless the scenario states it too, `example`
    /// stands for it while the scenario is checked.
    pub fn vary(&mut self, slot: Slot, example: Value, place: Place) {
        if self.places[slot].is_none() {
            self.values[slot] = example;
        }
        self.places[slot] = Some(place);
        self.varied[slot] = true;
        let section = self.section_of(slot);
        self.sections[section].place.get_or_insert(place);
    }

    /// A section's view of `values`, which are these inputs' own or one case's copy of them.
    pub fn arguments<'a>(&'a self, section: usize, values: &'a [Value]) -> Arguments<'a> {
        let Section { name, unit_type, members, slots, place } = &self.sections[section];
        Arguments {
            name,
            unit_type,
            members,
            values: &values[slots.clone()],
            places: &self.places[slots.clone()],
            varied: &self.varied[slots.clone()],
            place: *place,
            ambient_pressure: self.ambient_pressure(values),
        }
    }

    /// Whether a study or a spec changes the ambient pressure.
    pub(super) fn varies_ambient_pressure(&self) -> bool {
        let first = self.sections[Setting::Ambient as usize].slots.start;
        Surroundings::PRESSURE_INPUTS.iter().any(|input| self.varied[first + input])
    }

    /// The pressure from which gauge pressures among `values` are measured.
    pub fn ambient_pressure(&self, values: &[Value]) -> f64 {
        Surroundings::ambient_pressure(&values[self.sections[Setting::Ambient as usize].slots.clone()])
    }

    /// Whether the analysis of any gas lists water, or may do so in some case of a study.
    pub fn lists_water(&self) -> bool {
        let is_wet = |value: &Value| matches!(value, Value::Gas(gas) if gas.composition.fraction(Component::Water) > 0.0);
        self.values.iter().any(is_wet)
            || self.find("gas.water").is_some_and(|slot| self.values[slot] != Value::Unset)
    }

    /// The settings that `values` amount to.
    pub fn surroundings(&self, values: &[Value]) -> Result<Surroundings, Problem> {
        Surroundings::read(|setting| self.arguments(setting as usize, values))
    }
}

/// How a case reports `value` of `input`: pressures are absolute, and flows are mass flows.
pub(crate) fn shown_measure(input: &Input, value: &Value) -> Measure {
    match (value, input.kind) {
        (Value::Quantity(quantity), _) => Measure::Quantity(match quantity.dimension {
            Dimension::GaugePressure => Dimension::Pressure,
            flow if Dimension::FLOWS.contains(&flow) => Dimension::MassFlow,
            other => other,
        }),
        (Value::Flag(_), _) => Measure::Flag,
        _ => Measure::Text,
    }
}
