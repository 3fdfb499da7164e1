//! What the results of a case rest on: the gases, every input and default, the models and the references.

use std::sync::Arc;

use super::SolvedCase;
use crate::equipment::{Setting, Surroundings, Value};
use crate::flowsheet::{Origin, Slot};
use crate::gas::{Component, Composition, GasAnalysis};
use crate::outcome::{
    AssignedPart, CaseBasis, GasDetail, InputDetail, InputOrigin, Message, StatedValue, message,
};
use crate::phase::{HydrateModel, WaterPhase};
use crate::quantity::Dimension::{self, AbsolutePressure, Percent, Temperature};
use crate::quantity::WrittenUnit;
use crate::scenario::typed_units::TypedUnits;
use crate::study::{Steps, Study};

/// The most gases whose composition is listed.
const MOST_GASES: usize = 28;

impl SolvedCase<'_> {
    pub(super) fn basis(
        &self,
        study: &Study,
        assumptions: Vec<(String, Message)>,
        typed: &TypedUnits,
    ) -> CaseBasis {
        let (gases, omitted_gases) = self.gases(study);
        CaseBasis {
            gases,
            omitted_gases,
            gas_results: self.results_where(|_, origin| self.is_solved && matches!(origin, Origin::Gas(_))),
            inputs: (0..self.solver.values().len()).filter_map(|slot| self.input(slot, typed)).collect(),
            methods: methods(self.solver.surroundings()),
            assumptions,
        }
    }

    /// The gases of this case and then those of the sweep, and how many more there are.
    fn gases(&self, study: &Study) -> (Vec<GasDetail>, usize) {
        let axes = study.sweep.axes.iter().filter(|axis| !matches!(axis.steps, Steps::Range { .. }));
        let swept = axes.flat_map(|axis| {
            (0..axis.len()).flat_map(move |step| (0..axis.slots.len()).map(move |nth| axis.value(step, nth)))
        });
        let (mut listed, mut omitted) = (Vec::<Arc<GasAnalysis>>::new(), 0);
        for value in self.solver.values().iter().cloned().chain(swept) {
            match value {
                Value::Gas(gas) if listed.contains(&gas) => {}
                Value::Gas(gas) if listed.len() < MOST_GASES => listed.push(gas),
                Value::Gas(_) => omitted += 1,
                _ => {}
            }
        }
        let mut gases: Vec<GasDetail> = listed.iter().map(|gas| analysed_gas(gas)).collect();
        let Surroundings { gas, analysis, .. } = self.solver.surroundings();
        if *gas != analysis.composition {
            gases.insert(1, gas_detail("as set in this case", gas));
        }
        (gases, omitted)
    }

    /// `None` for an input without a value.
    fn input(&self, slot: Slot, typed: &TypedUnits) -> Option<InputDetail> {
        let (sheet, inputs) = (self.sheet(), &self.sheet().inputs);
        let (declared, prices) = (inputs.declaration(slot), &inputs.sections[Setting::Prices as usize]);
        let value = match &self.solver.values()[slot] {
            Value::Unset => return None,
            _ if sheet.is_unused_default(slot) => return None,
            _ if prices.place.is_none() && prices.slots.contains(&slot) => return None,
            &Value::Quantity(quantity) => StatedValue::Quantity(quantity),
            Value::Conditions => {
                let unit = sheet.units.iter().find(|unit| unit.section == inputs.section_of(slot));
                let conditions =
                    unit.iter().flat_map(|unit| &unit.maintain).flat_map(|maintain| &maintain.conditions);
                StatedValue::Text(
                    conditions.map(|condition| condition.text.as_str()).collect::<Vec<_>>().join("; "),
                )
            }
            other => StatedValue::Text(other.name(declared)),
        };
        let origin = match inputs.places[slot] {
            _ if sheet.specs.iter().any(|spec| spec.vary == slot) => InputOrigin::SolvedFor,
            _ if inputs.varied[slot] => InputOrigin::Varied,
            None => InputOrigin::Default,
            Some(place) if place.source == 0 => InputOrigin::Scenario,
            Some(_) => InputOrigin::Setting,
        };
        let path = inputs.path(slot);
        let is_of_value = |unit: &&WrittenUnit| matches!(value, StatedValue::Quantity(of) if of.dimension == unit.dimension());
        let unit = typed.of(&path).filter(is_of_value).cloned();
        Some(InputDetail { path, value, unit, origin, meaning: declared.help })
    }
}

fn gas_detail(name: &str, composition: &Composition) -> GasDetail {
    let fractions = Component::ALL.iter().map(|&component| (component.id(), composition.fraction(component)));
    GasDetail { name: name.to_owned(), fractions: fractions.collect(), assigned: Vec::new() }
}

fn analysed_gas(gas: &GasAnalysis) -> GasDetail {
    let assigned = gas.assigned.iter().flat_map(|line| {
        let part = |&(component, mole_fraction): &(Component, f64)| AssignedPart {
            label: line.to_string(),
            component: component.id(),
            mole_fraction,
        };
        line.parts.iter().map(part)
    });
    GasDetail { assigned: assigned.collect(), ..gas_detail(&gas.name, &gas.composition) }
}

/// The models and the reference conditions, each with what it is for.
fn methods(surroundings: &Surroundings) -> Vec<(&'static str, Message)> {
    let Surroundings { eos, dew_model, reference, temperature, pressure, .. } = *surroundings;
    let exact = |dimension: Dimension, value| Message::precise(dimension.of(value), 6);
    let dew_points = match eos.has_liquid() {
        true => eos.title().into(),
        false => message!(
            "{model}; a stream inside its envelope is computed as a gas, with a warning",
            model = dew_model.title()
        ),
    };
    let water = "by its fugacity in the gas (Peng-Robinson), against that of liquid water, ice and hydrate; only water that \
                 the analysis lists condenses with its latent heat";
    let calorific = message!(
        "ISO 6976:2016, burnt at {combustion} and metered at {metering}",
        combustion = Temperature.of(reference.combustion()),
        metering = Temperature.of(reference.metering()),
    );
    let ambient = message!(
        "{t} and {p}: the dead state of exergy, and the zero of gauge pressures",
        t = Temperature.of(temperature),
        p = exact(AbsolutePressure, pressure),
    );
    let standard_volumes = "Sm³ at 15 °C and Nm³ at 0 °C, both at 101.325 kPa; scf at 60 °F and 14.696 psia; all by \
                            the real-gas density of ISO 6976";
    vec![
        ("Program", concat!("gasworks ", env!("CARGO_PKG_VERSION")).into()),
        ("Equation of state", eos.title().into()),
        ("Dew points", dew_points),
        ("Water", water.into()),
        ("Hydrate", hydrate_method(surroundings)),
        ("Calorific values", calorific),
        ("Ambient state", ambient),
        ("Standard volumes", standard_volumes.into()),
        ("Zero of h and s", "the unmixed ideal gases at 25 °C and 101.325 kPa, as in ISO 20765".into()),
    ]
}

fn hydrate_method(Surroundings { hydrate, .. }: &Surroundings) -> Message {
    let model = match hydrate.model {
        HydrateModel::Aga8 => "van der Waals and Platteeuw, structures I and II, with AGA8 fugacities",
        HydrateModel::MunckVpt => {
            "van der Waals and Platteeuw with Munck's parameters and Valderrama-Patel-Teja fugacities"
        }
        HydrateModel::TowlerMokhatab => "the correlation of Towler and Mokhatab (2005)",
        HydrateModel::Motiee => "the correlation of Motiee (1991)",
    };
    let water = if hydrate.water == WaterPhase::Stable { "ice" } else { "supercooled liquid" };
    let dose = hydrate.inhibitor.map_or_else(Message::default, |(inhibitor, dose)| {
        message!(", and holds {dose} {name} by mass", dose = Percent.of(dose), name = inhibitor.id())
    });
    message!("{model}; free water is {water} below its freezing point{dose}", model, water, dose)
}
