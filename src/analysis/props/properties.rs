//! One gas at any number of states.

use std::sync::OnceLock;

use super::{EnergyZero, PropsOutput, PropsSettings, StatedProperty, z_only};
use crate::analysis::options::ReferenceState;
use crate::analysis::{AnyModel, warnings_of};
use crate::correlation::ZGas;
use crate::eos::Eos;
use crate::flash::{BatchPair, FlashError, FlashErrorKind, Given, Phase, State};
use crate::gas::{Calorific, Component, Composition, GasAnalysis};
use crate::outcome::{CaseRow, Message, Problem, Warning, WarningCode, message};
use crate::phase::{Ceiling, Gas, Medium, WaterLimits, dry_ice};
use crate::quantity::Dimension;

/// The reduced temperature below which the chart of Standing and Katz is too steep for its fits.
const NEAR_CRITICAL: f64 = 1.15;

/// A solved state, molar SI. A Z-only model has no `state`.
pub(super) struct SolvedState {
    pub t: f64,
    pub p: f64,
    pub z: f64,
    pub rho: f64,
    pub molar_mass: f64,
    pub state: Option<State>,
}

/// A gas with a `medium`, a `z_only` model, or both. With both, the medium only tells the phase and the
/// hydrate and dew points.
pub(super) struct GasProperties<'a> {
    pub settings: &'a PropsSettings,
    pub medium: Option<Medium>,
    pub z_only: Option<ZGas>,
    pub calorific: Option<Calorific>,
    pub zero: EnergyZero,
    pub ceiling: Ceiling,
    methane_number_mwm: OnceLock<Option<f64>>,
    /// What is to be said of the gas in any state.
    pub warnings: Vec<Warning>,
}

impl<'a> GasProperties<'a> {
    pub fn new(gas: &GasAnalysis, settings: &'a PropsSettings) -> Result<Self, Problem> {
        let composition = gas.composition;
        let (eos, z_only, faults) = match settings.model {
            AnyModel::Eos(eos) => (eos, None, eos.range_faults(&composition)),
            AnyModel::Z(model) => {
                (Eos::default(), Some(settings.rules.prepare(model, &composition)?), Vec::new())
            }
        };
        let medium =
            Medium::new(Gas::new(composition, eos).with_dew_model(settings.dew_model), settings.hydrate);
        let mut warnings = warnings_of(gas, "gas");
        let mut zero = EnergyZero::default();
        if let Some(ReferenceState { temperature: t, pressure: p }) = settings.relative_to {
            let state = medium
                .flash(Given::Tp(t, p), None)
                .map_err(|e| Problem::from(e).within(Message::option("relative_to")))?;
            zero = EnergyZero { enthalpy: state.h, entropy: state.s };
            let doubts = doubts_of(eos, &state).map(|doubt| Warning { at: "relative_to".into(), ..doubt });
            warnings.extend(doubts);
        }
        if let Some(fault) = eos
            .dew_point_fault()
            .filter(|_| settings.lists("dew_temperature") || settings.lists("vapor_fraction"))
        {
            warnings.push(Warning::new(WarningCode::OutOfRange, "eos", fault));
        }
        if settings.water.is_some_and(|stated| composition.fraction(Component::Water) > stated) {
            let message = "the analysis lists more water than is stated, and that is used";
            warnings.push(Warning::new(WarningCode::WaterContent, "gas", message));
        }
        warnings.extend(faults.into_iter().map(|fault| Warning::new(WarningCode::OutOfRange, "gas", fault)));
        let calorific = composition.calorific(settings.reference);
        if calorific.z <= 0.9 && settings.outputs.iter().any(PropsOutput::is_iso_6976) {
            let z = Dimension::Number.of(calorific.z);
            let message =
                message!("Z at the metering conditions, {z}, is below the 0.9 limit of ISO 6976", z);
            warnings.push(Warning::new(WarningCode::OutOfRange, "gas", message));
        }
        let hydrogen = composition.fraction(Component::Hydrogen);
        if hydrogen > 1e-3 && composition.methane_number().is_some() && settings.lists("methane_number") {
            let share = Dimension::Percent.of(hydrogen);
            let message = message!(
                "the methane number (GRI H/C method) is blind to the {share} of hydrogen, which makes the gas knock sooner",
                share
            );
            warnings.push(Warning::new(WarningCode::MethaneNumber, "gas", message));
        }
        let (medium, calorific) = (Some(medium), Some(calorific));
        Ok(Self {
            settings,
            medium,
            z_only,
            calorific,
            zero,
            ceiling: Ceiling::UNKNOWN,
            methane_number_mwm: OnceLock::new(),
            warnings,
        })
    }

    /// It is found once, when it is first asked for.
    pub fn methane_number_mwm(&self) -> Option<f64> {
        *self.methane_number_mwm.get_or_init(|| self.composition()?.methane_number_mwm())
    }

    pub fn of_summary(gas: &ZGas, settings: &'a PropsSettings) -> Self {
        let (z_only, warnings) = (Some(gas.clone()), Vec::new());
        Self {
            settings,
            medium: None,
            z_only,
            calorific: None,
            zero: EnergyZero::default(),
            ceiling: Ceiling::UNKNOWN,
            methane_number_mwm: OnceLock::new(),
            warnings,
        }
    }

    /// `shared` holds the ceiling of this gas once any thread has found it.
    pub fn with_ceiling(mut self, shared: Option<&OnceLock<Ceiling>>) -> Self {
        if let Some((shared, medium)) = shared.zip(self.medium.as_ref()) {
            self.ceiling = *shared.get_or_init(|| Ceiling::of(medium.gas()));
        }
        self
    }

    pub fn composition(&self) -> Option<&Composition> {
        self.medium.as_ref().map(|medium| medium.gas().composition())
    }

    /// The mole fraction of water that is stated or that the analysis lists, whichever is more.
    fn water(&self) -> f64 {
        let listed = self.composition().map_or(0.0, |composition| composition.fraction(Component::Water));
        listed.max(self.settings.water.unwrap_or(0.0))
    }

    pub fn water_limits(&self, p: f64) -> Result<Option<WaterLimits>, FlashError> {
        match &self.medium {
            Some(medium) if self.water() > 0.0 => medium.water_limits(self.water(), p),
            _ => Ok(None),
        }
    }

    /// Appends a row for each pair.
    pub fn rows(&self, pairs: &[[StatedProperty; 2]], cases: &mut Vec<CaseRow>) {
        let givens =
            |molar_mass| pairs.iter().map(move |&pair| StatedProperty::given(pair, molar_mass, self.zero));
        if let Some(gas) = &self.z_only {
            let row = |given| self.row(|warnings| self.by_z(gas, given, warnings));
            cases.extend(givens(gas.molar_mass()).map(row));
        } else if let Some(medium) = &self.medium {
            let givens = givens(medium.gas().molar_mass());
            // The states that are given as the first one is run in lanes.
            let pair = givens.clone().next().and_then(BatchPair::of).map_or(BatchPair::Tp, |(pair, _)| pair);
            let conditions =
                |given| BatchPair::of(given).and_then(|(own, values)| (own == pair).then_some(values));
            let mut batch = medium.gas().batch(pair, givens.clone().filter_map(conditions));
            cases.extend(givens.map(|given| {
                let single = conditions(given).and_then(|_| batch.next()?.ok());
                self.row(|warnings| self.by_eos(medium, given, single, warnings))
            }));
        }
    }

    fn row(&self, solve: impl FnOnce(&mut Vec<Warning>) -> Result<SolvedState, Problem>) -> CaseRow {
        let mut warnings = self.warnings.clone();
        let point = match solve(&mut warnings) {
            Ok(point) => point,
            Err(error) => return CaseRow { warnings, ..self.settings.failed(error) },
        };
        let value = |output: &PropsOutput| match output.value(self, &point) {
            Ok(value) => value.filter(|value| value.is_finite()).unwrap_or(f64::NAN),
            Err(doubt) => {
                warnings.push(doubt);
                f64::NAN
            }
        };
        let results = self.settings.outputs.iter().map(value).collect();

        self.warn_of_limits(&point, &mut warnings);
        CaseRow { results, warnings, ..CaseRow::default() }
    }

    /// The doubts about the hydrate and dew points that are listed, and free water.
    pub fn warn_of_limits(&self, &SolvedState { t, p, .. }: &SolvedState, warnings: &mut Vec<Warning>) {
        let if_listed = |name| self.medium.as_ref().filter(|_| self.settings.lists(name));
        if let Some(fault) = if_listed("hydrate_temperature").and_then(|medium| medium.hydrate_fault(p)) {
            warnings.push(Warning::new(WarningCode::OutOfRange, "hydrate_temperature", fault));
        }
        if let Some(medium) = if_listed("dew_temperature")
            && let (Ok(dew), Ok(Some(limit))) =
                (medium.dew_temperature(p), medium.possible_dew_point_above(t, p))
            && dew.is_none_or(|dew| t >= dew)
        {
            let message = medium.gas().near_dew_point("the gas", t, dew, limit);
            warnings.push(Warning::new(WarningCode::NearDewPoint, "gas", message));
        }
        if self.composition().is_some_and(|gas| dry_ice::can_form(t, p, gas)) {
            warnings.push(Warning::new(
                WarningCode::DryIce,
                "gas",
                "its carbon dioxide can freeze; no solid is computed",
            ));
        }
        self.warn_of_water(t, p, warnings);
    }

    fn warn_of_water(&self, t: f64, p: f64, warnings: &mut Vec<Warning>) {
        let (Some(medium), Ok(Some(WaterLimits { dew, deposit }))) = (&self.medium, self.water_limits(p))
        else {
            return;
        };
        if self.water() == 1.0 {
            return;
        }
        if t < deposit {
            let (name, limit) =
                if t < dew { ("water dew point", dew) } else { ("deposit temperature", deposit) };
            let message = message!(
                "the gas is below its {name} of {limit}",
                name,
                limit = Dimension::Temperature.of(limit)
            );
            warnings.push(Warning::new(WarningCode::FreeWater, "gas", message));
        }
        if let Some(fault) = medium.gas().water_fault(self.water(), p) {
            warnings.push(Warning::new(WarningCode::OutOfRange, "water_dew_temperature", fault));
        }
    }

    fn by_z(&self, gas: &ZGas, given: Given, warnings: &mut Vec<Warning>) -> Result<SolvedState, Problem> {
        let point = z_only::solve(gas, given)?;
        let faults = gas.range_faults(point.t, point.p);
        warnings.extend(faults.into_iter().map(|fault| Warning::new(WarningCode::OutOfRange, "gas", fault)));
        if gas.pseudo_critical().is_some_and(|(tc, pc)| point.t < NEAR_CRITICAL * tc && point.p > 0.5 * pc) {
            let message = "so near the pseudo-critical temperature, a fit to the chart can be 10 % off, and the gas may condense";
            warnings.push(Warning::new(WarningCode::NearCritical, "gas", message));
        }
        let given = Given::Tp(point.t, point.p);
        let may_condense = self.medium.as_ref().filter(|_| !self.ceiling.is_below(point.t, point.p));
        match may_condense.map(|medium| medium.flash(given, None)) {
            Some(Ok(state)) => warnings.extend(condensation(&state)),
            Some(Err(error)) if error.kind() == FlashErrorKind::Liquid => {
                let (state, title) = (given.describe(point.molar_mass), gas.model().title());
                let message = message!(
                    "the fluid is a liquid at {state}, and {title} describes only gas",
                    state,
                    title
                );
                return Err(Problem::unsolved(message).help(error.advice()));
            }
            _ => {}
        }
        Ok(point)
    }

    /// The equilibrium at `given`, where `single` is the state as one phase if a batch has computed it.
    fn by_eos(
        &self,
        medium: &Medium,
        given: Given,
        single: Option<State>,
        warnings: &mut Vec<Warning>,
    ) -> Result<SolvedState, Problem> {
        let state = single
            .filter(|state| self.ceiling.clears(state))
            .map_or_else(|| medium.flash(given, None), Ok)?;
        warnings.extend(doubts_of(medium.gas().eos(), &state));
        let State { t, p, z, rho, molar_mass, .. } = state;
        Ok(SolvedState { t, p, z, rho, molar_mass, state: Some(state) })
    }
}

fn doubts_of(eos: Eos, state: &State) -> impl Iterator<Item = Warning> {
    let fault =
        eos.state_fault(state.t, state.p).map(|fault| Warning::new(WarningCode::OutOfRange, "gas", fault));
    condensation(state).into_iter().chain(fault)
}

fn condensation(state: &State) -> Option<Warning> {
    let message = match state.phase {
        Phase::Condensing => {
            message!(
                "the gas is inside its phase envelope, and is computed as all gas; `{gerg}` computes the liquid",
                gerg = Message::setting("eos", "gerg-2008")
            )
        }
        Phase::Split(vapor) => {
            message!("{share} of the gas, by mole, is liquid", share = Dimension::Percent.of(1.0 - vapor))
        }
        Phase::Gas | Phase::Liquid => return None,
    };
    Some(Warning::new(WarningCode::Condensation, "gas", message))
}
