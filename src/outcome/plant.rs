//! What an outcome says of a scenario's plant: which results lead, and one case in full.

use serde::Serialize;

use super::{Cell, DesignTable, History, Layout, Measure, Message, PhaseMap, SweepSlice, TitleBlock};
use crate::quantity::{Quantity, UnitBasis, Units, WrittenUnit};

/// The part of an [`Outcome`](super::Outcome) that only a scenario has.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct PlantDetail {
    pub title: Option<String>,
    pub title_block: TitleBlock,
    /// `None` unless the scenario asks for a design note or names its cases.
    pub design: Option<DesignTable>,
    /// The names of the gas and of the equation of state, each with its key, unless a study varies them.
    pub fixed: Vec<(&'static str, String)>,
    /// The positions of the results that answer the scenario's question, the most telling first.
    #[serde(skip)]
    pub leading: Vec<usize>,
    /// Whether the scenario names those results.
    #[serde(skip)]
    pub is_leading_named: bool,
    /// The position of the result that an optimisation makes least or greatest.
    #[serde(skip)]
    pub objective: Option<usize>,
    /// The line of help of each result; empty for one that is the study's own.
    #[serde(skip)]
    pub meanings: Vec<&'static str>,
    /// The few cases that the charts of a sweep have room for. `None` if the cases are not those of a sweep.
    #[serde(skip)]
    pub sweep: Option<Vec<SweepSlice>>,
    /// `None` unless the detail was asked for.
    pub featured: Option<FeaturedCase>,
}

/// The one case that a report describes in full.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct FeaturedCase {
    /// Which case it is, such as "the optimum (inlet.pressure = 5 MPa)". `None` if there is no study.
    pub caption: Option<Message>,
    /// Without a solution, every result is null.
    pub is_solved: bool,
    /// Whether it is the only case of the run.
    pub is_only_case: bool,
    /// In the order written, the inlet first.
    pub units: Vec<UnitDetail>,
    pub outlets: Vec<OutletDetail>,
    /// The results of the whole plant.
    pub totals: Vec<NamedValue>,
    pub conditions: Vec<ConditionDetail>,
    /// The streams between the hydrate and dew lines, for the gas that enters and for one that differs from it.
    pub gas_paths: Vec<GasPath>,
    pub histories: Vec<History>,
    pub basis: CaseBasis,
    #[serde(skip)]
    pub unit_basis: UnitBasis,
}

/// A result or an input, with all that is needed to show it.
#[derive(Clone, Debug)]
pub(crate) struct NamedValue {
    pub path: String,
    /// The key by which it is declared, such as `duty`.
    pub key: &'static str,
    pub measure: Measure,
    /// SI; NaN if it does not exist.
    pub value: f64,
    pub is_headline: bool,
    pub meaning: &'static str,
}

/// The value of the result `key` among `results`, if it exists.
pub(crate) fn value_of<'a>(results: &'a [NamedValue], key: &str) -> Option<&'a NamedValue> {
    results.iter().find(|result| result.key == key && !result.value.is_nan())
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct UnitDetail {
    pub name: String,
    /// Its `type`.
    pub kind: &'static str,
    /// Its own results, its exergy destruction, and any input of it that was solved for.
    pub results: Vec<NamedValue>,
    /// The main ones among its own results.
    #[serde(skip)]
    pub headlines: Vec<NamedValue>,
    /// Whether gas flows steadily through it, so that it has an exergy balance.
    pub passes_gas: bool,
    /// The electric power that it recovers from the gas, W.
    pub power_recovered: Option<f64>,
}

/// A connection that leaves a unit.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct OutletDetail {
    /// `turbine` or `split.bypass`.
    pub path: String,
    /// Its own name, if its unit has several outlets: `bypass`.
    pub name: Option<String>,
    /// The position of the unit that it leaves, and of those that it feeds.
    pub from: usize,
    pub to: Vec<usize>,
    /// Whether no unit passes it on.
    pub leaves_plant: bool,
    /// Its number among the streams, from 1. `None` for a vessel, and in a case without a solution.
    pub number: Option<usize>,
    pub content: OutletContent,
    /// The stream's results; empty for a vessel.
    pub results: Vec<NamedValue>,
}

/// What stands on a connection, in SI.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum OutletContent {
    Unknown,
    AtRest,
    /// The mass flow is NaN where the scenario states none.
    Stream {
        temperature: f64,
        pressure: f64,
        mass_flow: f64,
    },
    Vessel {
        temperature: f64,
        pressure: f64,
        mass: f64,
    },
}

/// A condition of a heater or a spec, and how the case meets it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ConditionDetail {
    /// As it was written.
    pub text: String,
    pub reached: NamedValue,
    pub is_met: bool,
    pub met_by: Means,
    /// The result that is set to meet it: the heater's outlet temperature, or the spec's input.
    pub sets: String,
    /// How far it is met, in K or in per cent; negative if it is missed.
    pub gap: f64,
}

/// What is changed to meet a condition.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Means {
    /// The heat of the heater of this name.
    Heater(String),
    /// The input at this path.
    Input(String),
}

/// The streams on the pressure-temperature plane of one of them.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct GasPath {
    /// The number of the stream whose gas the map is of.
    pub stream: usize,
    pub map: PhaseMap,
    /// The map may leave out what is colder than this, K.
    pub coldest: f64,
    /// The positions of the outlets between which the gas passes, from the first to the second.
    pub steps: Vec<[usize; 2]>,
}

/// What the results of a case rest on.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct CaseBasis {
    pub gases: Vec<GasDetail>,
    /// How many more gases the study has.
    pub omitted_gases: usize,
    /// The molar mass and the calorific values of the gas of this case.
    pub gas_results: Vec<NamedValue>,
    /// Every input that has a value.
    pub inputs: Vec<InputDetail>,
    /// Each model or reference, with what it is for.
    pub methods: Vec<(&'static str, Message)>,
    /// What the units assume, each with the name of its unit.
    pub assumptions: Vec<(String, Message)>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct GasDetail {
    pub name: String,
    /// The id and the mole fraction of every component, in one order for all gases.
    pub fractions: Vec<(&'static str, f64)>,
    pub assigned: Vec<AssignedPart>,
}

/// A part of an analysis that was counted as a component of the equations of state.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct AssignedPart {
    /// As the analysis has it, such as `C6+`.
    pub label: String,
    pub component: &'static str,
    pub mole_fraction: f64,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct InputDetail {
    pub path: String,
    pub value: StatedValue,
    /// The unit in which it was typed, if it was.
    #[serde(skip)]
    pub unit: Option<WrittenUnit>,
    pub origin: InputOrigin,
    pub meaning: &'static str,
}

/// An input's value. A quantity has the dimension that it was written in, such as a gauge pressure.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum StatedValue {
    Quantity(Quantity),
    Text(String),
}

/// Where the value of an input comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum InputOrigin {
    Default,
    Scenario,
    /// A setting that changes the scenario for this run.
    Setting,
    Varied,
    SolvedFor,
}

impl PlantDetail {
    /// The leading results for a reader with these `units`.
    pub fn leading_for(&self, layout: &Layout, units: &Units) -> Vec<usize> {
        let for_reader =
            |&result: &usize| if self.is_leading_named { result } else { layout.headline_for(result, units) };
        let mut leading: Vec<usize> = self.leading.iter().map(for_reader).collect();
        leading.dedup();
        leading
    }
}

impl OutletDetail {
    /// The stream's result `key`; NaN if it has none.
    pub fn value(&self, key: &str) -> f64 {
        value_of(&self.results, key).map_or(f64::NAN, |result| result.value)
    }
}

impl NamedValue {
    pub fn cell(&self) -> Cell {
        Cell::Number(self.value)
    }
}
