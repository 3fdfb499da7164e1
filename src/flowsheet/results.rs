//! The list of results that a flowsheet reports, and where each comes from.

use super::inputs::join;
use super::{Flowsheet, Slot, shown_measure};
use crate::equipment::{
    Capability, Gate, Gives, INLET, Output, STREAM_RESULTS, Setting, StreamResult, UnitType, Value, declare,
};
use crate::outcome::{Column, Problem};
use crate::quantity::Dimension::{self, *};
use crate::text::suggest_path;

declare! {
    pub(crate) GAS_RESULTS: [Output] by OfGas {
        MolarMass = Output::new("molar_mass", Dimension::MolarMass, "molar mass, by ISO 6976"),
        RelativeDensity = Output::new("relative_density", Number, "density over that of air"),
        GrossCalorificValue = Output::new("gross_calorific_value", GrossValue, "gross calorific value"),
        NetCalorificValue = Output::new("net_calorific_value", NetValue, "net calorific value"),
        WobbeIndex = Output::new("wobbe_index", VolumetricEnergy, "gross Wobbe index"),
        MethaneNumberMwm = Output::new("methane_number_mwm", Number, "methane number by the MWM method, in a scenario that has a `drive_cycle` or names this result"),
    }
}

const CAPITAL: Gate = Gate::Path("prices.capital");

declare! {
    pub(crate) TOTALS: [Output] by Total {
        Duty = Output::new("duty", Heat, "heat given by all heaters").headline(),
        Power = Output::new("power", Dimension::Power, "electricity produced less all that is drawn").headline(),
        FuelFlow = Output::new("fuel_flow", Dimension::FuelFlow, "gas burnt").headline(),
        Co2 = Output::new("co2", Dimension::FuelFlow, "carbon dioxide of all heaters"),
        ExergyDestruction = Output::new("exergy_destruction", Dimension::Power, "exergy destroyed in all units that pass gas on").headline(),
        ExergyEfficiency = Output::new("exergy_efficiency", Percent, "physical exergy of the gas leaving plus power produced, over that of the gas entering plus fuel, heat and power drawn").headline(),
        Cost = Output::new("cost", MoneyRate, "fuel, heat, CO2 and power bought, less power sold, while running").with(Gate::Prices),
        AnnualCost = Output::new("annual_cost", Money, "running cost of a year of `prices.hours`; negative if the plant earns").with(Gate::Prices).headline(),
        Saving = Output::new("saving", MoneyRate, "`cost` with a valve for each expander, less `cost`").with(Gate::Prices),
        ValveAnnualCost = Output::new("valve_annual_cost", Money, "`annual_cost` with a valve for each expander").with(Gate::Prices),
        ValveDuty = Output::new("valve_duty", Heat, "heat that all heaters would give with a valve for each expander").with(Gate::Prices).headline(),
        AnnualSaving = Output::new("annual_saving", Money, "what the expanders save in a year against valves, after maintenance").with(Gate::Prices).headline(),
        RatedPower = Output::new("rated_power", Dimension::Power, "electric power that the expanders are built for, on which a price per kW rests").with(CAPITAL).headline(),
        Capital = Output::new("capital", Money, "what the expanders cost").with(CAPITAL).headline(),
        Payback = Output::new("payback", Years, "`capital` over `annual_saving`; null if nothing is saved").with(CAPITAL).headline(),
        Npv = Output::new("npv", Money, "net present value of the savings at each year's end, less `capital`").with(Gate::Path("prices.life")).headline(),
    }
}

impl Total {
    const ALL: [Self; TOTALS.len()] = [
        Self::Duty,
        Self::Power,
        Self::FuelFlow,
        Self::Co2,
        Self::ExergyDestruction,
        Self::ExergyEfficiency,
        Self::Cost,
        Self::AnnualCost,
        Self::Saving,
        Self::ValveAnnualCost,
        Self::ValveDuty,
        Self::AnnualSaving,
        Self::RatedPower,
        Self::Capital,
        Self::Payback,
        Self::Npv,
    ];

    /// Whether it needs the same station solved with valves.
    pub fn compares_with_valves(self) -> bool {
        self as usize >= Self::Saving as usize
    }
}

const DESTRUCTION: Output = Output::new("exergy_destruction", Power, "exergy destroyed").headline();

/// Where a solver finds a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    Gas(OfGas),
    /// A unit's own result, by its position among the unit's.
    Own {
        unit: usize,
        output: usize,
    },
    Stream {
        outlet: usize,
        which: StreamResult,
    },
    Destruction {
        unit: usize,
    },
    Total(Total),
    /// What a spec settled on.
    Input(Slot),
    /// The result in the column `of`, over the time for which a tank empties.
    Statistic {
        of: usize,
        which: Statistic,
    },
}

/// How a result is summed up over time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Statistic {
    Max,
    Total,
    Mean,
    Min,
}

impl Statistic {
    pub const ALL: [Self; 4] = [Self::Max, Self::Total, Self::Mean, Self::Min];

    pub fn key(self) -> &'static str {
        match self {
            Self::Max => "max",
            Self::Total => "total",
            Self::Mean => "mean",
            Self::Min => "min",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Max => "highest while the tank empties",
            Self::Total => "sum over the time for which the tank empties",
            Self::Mean => "mean over the time for which the tank empties",
            Self::Min => "lowest while the tank empties",
        }
    }
}

/// The key of a stream result on a unit of `unit_type`. The inlet has no "outlet".
fn stream_key(unit_type: &UnitType, output: &Output) -> &'static str {
    if unit_type.name == INLET.name { output.key.trim_start_matches("outlet_") } else { output.key }
}

impl Flowsheet {
    /// Lists the results: of the gas, of each unit in the order written, and the totals.
    pub(super) fn list_results(&mut self) {
        use OfGas::*;
        let mut listed = Vec::new();
        let of_gas = [MolarMass, RelativeDensity, GrossCalorificValue, NetCalorificValue, WobbeIndex];
        for (output, which) in GAS_RESULTS.iter().zip(of_gas) {
            listed.push((join("gas", output.key), output, Origin::Gas(which)));
        }
        for (index, unit) in self.units.iter().enumerate() {
            let name = self.name(index);
            for outlet in unit.outlets.clone().filter(|_| unit.unit_type.gives != Gives::Vessel) {
                for (output, which) in STREAM_RESULTS.iter().zip(StreamResult::ALL) {
                    if self.is_open(output.gate, name) {
                        let path = join(&self.outlets[outlet].path, stream_key(unit.unit_type, output));
                        listed.push((path, output, Origin::Stream { outlet, which }));
                    }
                }
            }
            for (position, output) in unit.unit_type.outputs.iter().enumerate() {
                if self.is_open(output.gate, name) {
                    listed.push((
                        join(name, output.key),
                        output,
                        Origin::Own { unit: index, output: position },
                    ));
                }
            }
            if unit.unit_type.passes_gas() {
                listed.push((join(name, DESTRUCTION.key), &DESTRUCTION, Origin::Destruction { unit: index }));
            }
        }
        let has = |wanted: &dyn Fn(&UnitType) -> bool| self.units.iter().any(|unit| wanted(unit.unit_type));
        if (0..self.units.len()).any(|unit| self.is_source(unit)) {
            let recovers = has(&|unit_type| unit_type.has(Capability::RecoversPower));
            for (output, total) in TOTALS.iter().zip(Total::ALL) {
                if self.is_open(output.gate, "total") && (recovers || !total.compares_with_valves()) {
                    listed.push((join("total", output.key), output, Origin::Total(total)));
                }
            }
        }
        let is_steady = has(&UnitType::passes_gas);
        for (path, output, origin) in listed {
            // Where gas only goes into tanks, no total but the cost says anything.
            let unit = path.split('.').next().unwrap_or_default();
            let headline = output.headline.is_some_and(|gate| self.is_open(gate, unit))
                && (is_steady
                    || !matches!(origin, Origin::Total(total) if !matches!(total, Total::AnnualCost)));
            self.columns.push(Column { path, measure: output.measure, headline });
            self.origins.push(origin);
        }
    }

    /// Lists the methane number if there is a vehicle, or if `is_named` holds of its path. It is slow to compute.
    pub fn list_methane_number(&mut self, is_named: impl Fn(&str) -> bool) {
        let output = &GAS_RESULTS[OfGas::MethaneNumberMwm as usize];
        let path = join("gas", output.key);
        if self.units.iter().any(|unit| unit.unit_type.name == "drive_cycle") || is_named(&path) {
            self.columns.push(Column { path, measure: output.measure, headline: true });
            self.origins.push(Origin::Gas(OfGas::MethaneNumberMwm));
        }
    }

    /// Lists an input that is solved for among the results, unless a result has its path already.
    pub fn list_input(&mut self, slot: Slot, example: &Value) {
        let column = self.input_column(slot, example);
        match self.columns.iter_mut().find(|known| known.path == column.path) {
            Some(known) => known.headline = true,
            None => {
                self.columns.push(column);
                self.origins.push(Origin::Input(slot));
            }
        }
    }

    /// The column in which cases report `slot`, whose values are like `example`.
    pub fn input_column(&self, slot: Slot, example: &Value) -> Column {
        let measure = shown_measure(self.inputs.declaration(slot), example);
        Column { path: self.inputs.path(slot), measure, headline: true }
    }

    /// Whether `slot` holds a default that the rest of the scenario leaves without effect.
    pub fn is_unused_default(&self, slot: Slot) -> bool {
        let inputs = &self.inputs;
        let is_replaced =
            inputs.path(slot) == "ambient.pressure" && self.is_open(Gate::Key("elevation"), "ambient");
        let unit = &inputs.sections[inputs.section_of(slot)].name;
        inputs.places[slot].is_none()
            && (is_replaced || !self.is_open(inputs.declaration(slot).used_with, unit))
    }

    fn is_open(&self, gate: Gate, unit: &str) -> bool {
        let is_set =
            |path: &str| self.inputs.find(path).is_some_and(|slot| self.inputs.values[slot] != Value::Unset);
        let has_any = |unit: &str, keys: &str| keys.split('|').any(|key| is_set(&join(unit, key)));
        match gate {
            Gate::Always => true,
            Gate::Key(keys) => has_any(unit, keys),
            Gate::Path(path) => is_set(path),
            Gate::Prices => self.inputs.sections[Setting::Prices as usize].place.is_some(),
            Gate::Water if self.inputs.lists_water() => true,
            Gate::Water => (0..self.units.len())
                .any(|unit| has_any(self.name(unit), "water_content|water_dew_temperature")),
        }
    }

    /// The position of the result at `path` among [`Self::columns`].
    pub fn result(&self, path: &str) -> Result<usize, Problem> {
        let path = path.trim();
        self.columns.iter().position(|column| column.path == path).ok_or_else(|| {
            let help = self
                .what_would_list(path)
                .unwrap_or_else(|| suggest_path(path, self.columns.iter().map(|column| column.path.clone())));
            Problem::new(format!("`{path}` is not a result")).help(help)
        })
    }

    /// What the scenario must state for `path` to be a result, if that is all that is wrong with it.
    fn what_would_list(&self, path: &str) -> Option<String> {
        let (name, key) = (path.split('.').next()?, path.rsplit('.').next()?);
        let is_statistic = Statistic::ALL.iter().any(|which| which.key() == key);
        if is_statistic
            && self.emptying_tank.is_some()
            && self.origins.iter().all(|origin| !matches!(origin, Origin::Statistic { .. }))
        {
            return Some(
                "a heater or a spec acts at each moment, so leave out the statistic; or use [optimize]"
                    .to_owned(),
            );
        }
        let outputs = match (0..self.units.len()).find(|&unit| self.name(unit) == name) {
            Some(unit) => [self.units[unit].unit_type.outputs, STREAM_RESULTS],
            None if name == "total" => [TOTALS, &[]],
            None if name == "gas" && key == GAS_RESULTS[OfGas::MethaneNumberMwm as usize].key => {
                return Some("it exists only with a `drive_cycle`, or where the scenario names it, as in `report.show`".to_owned());
            }
            None => return None,
        };
        let needed = match outputs.concat().iter().find(|output| output.key == key)?.gate {
            gate if self.is_open(gate, name) && name == "total" => "an expander".to_owned(),
            gate if self.is_open(gate, name) => return None,
            Gate::Key(keys) | Gate::Path(keys) => format!("`{}`", keys.replace('|', "` or `")),
            Gate::Water => "`water_content` or `water_dew_temperature` in the [inlet]".to_owned(),
            Gate::Prices | Gate::Always => "[prices]".to_owned(),
        };
        Some(format!("it exists only with {needed}"))
    }

    /// The unit that a result belongs to; `None` for one of the gas or of the whole plant.
    pub fn unit_of(&self, column: usize) -> Option<usize> {
        match self.origins[column] {
            Origin::Own { unit, .. } | Origin::Destruction { unit } => Some(unit),
            Origin::Stream { outlet, .. } => Some(self.outlets[outlet].unit),
            Origin::Input(slot) => {
                self.units.iter().position(|unit| unit.section == self.inputs.section_of(slot))
            }
            Origin::Statistic { of, .. } => self.unit_of(of),
            Origin::Gas(_) | Origin::Total(_) => None,
        }
    }
}
