//! Everything that is known of a gas at given states.

mod prepared;
mod properties;
mod request;
mod results;
mod stated;
mod z_only;

use std::ops::Range;
use std::sync::OnceLock;

pub use prepared::{PointResult, PreparedGas};
use properties::{GasProperties, SolvedState};
pub use request::{GasSummaryOptions, PropsRequest, StateOptions};
use results::{Listed, OUTPUTS, PropsOutput};
use stated::{BlankRow, EnergyZero, blank_rows, read_states};
pub(super) use stated::{StatedProperty, headers};

use super::options::ReferenceState;
use super::{AnyModel, ZRules};
use crate::correlation::ZGas;
use crate::gas::{GasAnalysis, Reference};
use crate::outcome::{CaseRow, Cell, Problem};
use crate::phase::{Ceiling, DewModel, HydrateSettings, Inhibitor, MANY_STATES};

/// What holds for every gas and state.
#[derive(Clone)]
struct PropsSettings {
    pub model: AnyModel,
    pub rules: ZRules,
    pub reference: Reference,
    /// The temperature and pressure at which enthalpy and entropy are zero.
    pub relative_to: Option<ReferenceState>,
    pub hydrate: HydrateSettings,
    pub dew_model: DewModel,
    /// The inhibitor whose dose is wanted, and the hydrate margin that it is to give, K.
    pub dosing: Option<(Inhibitor, f64)>,
    /// The mole fraction of water, in place of any in the composition.
    pub water: Option<f64>,
    pub outputs: Vec<PropsOutput>,
}

impl PropsSettings {
    /// The row of a state that has no solution.
    fn failed(&self, problem: Problem) -> CaseRow {
        CaseRow { results: vec![f64::NAN; self.outputs.len()], error: Some(problem), ..CaseRow::default() }
    }

    fn lists(&self, name: &str) -> bool {
        self.outputs.iter().any(|output| output.name == name)
    }
}

/// The gases whose properties are wanted.
enum PropsSubject {
    /// Each of them at every state.
    Gases(Vec<GasAnalysis>),
    /// A gas for each state.
    GasPerState(Vec<GasAnalysis>),
    /// A gas without a composition, of which only Z and density can be known.
    Summary(ZGas),
}

/// A table of properties, any stretch of which can be computed on any thread.
struct PropertyTable {
    subject: PropsSubject,
    pairs: Vec<[StatedProperty; 2]>,
    /// The rows of the file between those of `pairs`, in order.
    blanks: Vec<BlankRow>,
    pub settings: PropsSettings,
    /// For each gas, a temperature above which it is known not to condense.
    ceilings: Vec<OnceLock<Ceiling>>,
}

impl PropertyTable {
    /// A lone gas that the model cannot take is refused here; one among several fails only its own rows.
    pub fn new(
        subject: PropsSubject,
        pairs: Vec<[StatedProperty; 2]>,
        blanks: Vec<BlankRow>,
        settings: PropsSettings,
    ) -> Result<Self, Problem> {
        let mut request = Self { subject, pairs, blanks, settings, ceilings: Vec::new() };
        if let [gas] = request.gases() {
            GasProperties::new(gas, &request.settings)?;
        }
        if request.states_per_gas() >= MANY_STATES {
            request.ceilings = vec![OnceLock::new(); request.gases().len()];
        }
        Ok(request)
    }

    pub fn gases(&self) -> &[GasAnalysis] {
        match &self.subject {
            PropsSubject::Gases(gases) | PropsSubject::GasPerState(gases) => gases,
            PropsSubject::Summary(_) => &[],
        }
    }

    /// Whether each row has the name of its gas as an input.
    pub fn names_gases(&self) -> bool {
        self.gases().len() > 1 && self.gases().iter().any(|gas| !gas.name.is_empty())
    }

    fn states_per_gas(&self) -> usize {
        if matches!(self.subject, PropsSubject::GasPerState(_)) { 1 } else { self.pairs.len() }
    }

    /// The number of rows.
    pub fn count(&self) -> usize {
        let passes = if let PropsSubject::Gases(gases) = &self.subject { gases.len() } else { 1 };
        passes * (self.pairs.len() + self.blanks.len())
    }

    /// Appends these rows to `cases`, each with a result for every output of the settings.
    pub fn rows(&self, mut rows: Range<usize>, cases: &mut Vec<CaseRow>) {
        if self.blanks.is_empty() {
            return self.solve(rows, cases);
        }
        let length = self.pairs.len() + self.blanks.len();
        while !rows.is_empty() {
            let (pass, place) = (rows.start / length, rows.start % length);
            let blanks_before = self.blanks.partition_point(|blank| blank.place < place);
            let next = self.blanks.get(blanks_before);
            let count = rows.len().min(next.map_or(length, |blank| blank.place) - place);
            let first = pass * self.pairs.len() + place - blanks_before;
            self.solve(first..first + count, cases);
            if let Some(blank) = next.filter(|_| count == 0) {
                let name =
                    if let PropsSubject::Gases(gases) = &self.subject { &gases[pass].name } else { "" };
                let inputs = self.names_gases().then(|| Cell::Text(name.into())).into_iter().collect();
                cases.push(CaseRow { inputs, ..self.settings.failed(blank.problem.clone()) });
            }
            rows.start += count.max(1);
        }
    }

    /// As [`Self::rows`], where the blank rows are not counted.
    fn solve(&self, mut rows: Range<usize>, cases: &mut Vec<CaseRow>) {
        if let PropsSubject::Summary(gas) = &self.subject {
            return GasProperties::of_summary(gas, &self.settings).rows(&self.pairs[rows], cases);
        }
        let (states, named) = (self.states_per_gas(), self.names_gases());
        while !rows.is_empty() {
            let (index, first) = (rows.start / states, cases.len());
            let count = rows.len().min(states - rows.start % states);
            let (gas, pairs) = (&self.gases()[index], &self.pairs[rows.start % self.pairs.len()..][..count]);
            match GasProperties::new(gas, &self.settings) {
                Ok(properties) => properties.with_ceiling(self.ceilings.get(index)).rows(pairs, cases),
                Err(problem) => cases.resize(first + count, self.settings.failed(problem)),
            }
            if named {
                let name = Cell::Text(gas.name.as_str().into());
                cases[first..].iter_mut().for_each(|case| case.inputs.push(name.clone()));
            }
            rows.start += count;
        }
    }
}
