//! One gas that is read once and then asked many things, as a front with a session needs it.

use std::sync::OnceLock;

use super::{GasProperties, OUTPUTS, PropsOutput, PropsRequest, PropsSettings, SolvedState, StatedProperty};
use crate::analysis::options::choice;
use crate::analysis::{AnyModel, RequestFiles, warnings_of};
use crate::flash::{FlashError, State};
use crate::gas::{Amount, AnalysisBuilder, Component, Composition, GasAnalysis};
use crate::import::Files;
use crate::outcome::{InputValue, Problem, ScenarioError, Warning, WarningCode};
use crate::phase::{Ceiling, Gas, MANY_STATES, Property, dry_ice};

/// A gas with the options of a [`PropsRequest`]. It gives the numbers, the warnings and the errors of `props` for
/// states that are held in memory, on the calling thread.
///
/// ```
/// use gasworks::Property::{Pressure, Temperature};
/// use gasworks::{MemoryFiles, PreparedGas, PropsRequest};
///
/// let mut request = PropsRequest::default();
/// request.gases.gas = vec!["kangan".into()];
/// let gas = PreparedGas::read(&request, &MemoryFiles::new())?.remove(0);
/// let points = gas.results(&["z"], &[[Temperature(240.0), Pressure(3e6)], [Temperature(-1.0), Pressure(3e6)]])?;
/// assert_eq!(points[0].warnings[0].code(), "condensation");
/// assert!(points[1].value.is_err());
/// # Ok::<(), gasworks::ScenarioError>(())
/// ```
pub struct PreparedGas {
    pub(in crate::analysis) analysis: GasAnalysis,
    /// What was done to the analysis. It is said once, and not at every state.
    analysis_warnings: Vec<Warning>,
    /// Where the composition is beyond the range of the equation of state.
    range_warnings: Vec<Warning>,
    settings: PropsSettings,
    /// `None` under a model that gives only Z.
    gas: Option<Gas>,
    /// kg/mol, by the model's own table.
    molar_mass: f64,
    ceiling: OnceLock<Ceiling>,
}

/// What was found at one point, or why nothing was, and the doubts about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointResult<T> {
    /// SI. NaN is a result that does not exist.
    pub value: Result<T, ScenarioError>,
    /// Doubts about it.
    pub warnings: Vec<Warning>,
}

impl PreparedGas {
    /// Each gas that `request` names. Its state and its choice of results are not used.
    ///
    /// # Errors
    /// If an option or a file is wrong, or the model cannot take one of the gases.
    pub fn read(request: &PropsRequest, files: &dyn Files) -> Result<Vec<Self>, ScenarioError> {
        let files = RequestFiles::new(files);
        let analyses = request.gases.read(&files)?;
        let prepare = |analysis| {
            let mut gas = Self::new(analysis, request)?;
            gas.analysis_warnings.extend(files.warnings());
            Ok(gas)
        };
        analyses.into_iter().map(prepare).collect()
    }

    /// The gas with these amounts, which are mol % or fractions as in a scenario, and the options of `request`.
    ///
    /// # Errors
    /// If an option is wrong, or the amounts are no gas.
    pub fn of_amounts(
        amounts: &[(String, InputValue)],
        by_mass: bool,
        request: &PropsRequest,
    ) -> Result<Self, ScenarioError> {
        let mut builder = AnalysisBuilder::default();
        (builder.by_mass, builder.normalize) = (by_mass, request.gases.normalize);
        for (label, amount) in amounts {
            let amount = match amount {
                InputValue::Number(number) => Amount::Bare(*number),
                InputValue::Text(text) => Amount::parse(text).unwrap_or(Amount::Bare(f64::NAN)),
            };
            builder.add(label, amount).map_err(Problem::from)?;
        }
        let analysis =
            builder.finish(request.gases.name.as_deref().unwrap_or("custom")).map_err(Problem::from)?;
        // The name is the gas's own here, and picks none from a file.
        let mut request = request.clone();
        request.gases.name = None;
        Self::new(analysis.with_split(&request.gases.split()?), &request)
    }

    /// The same composition with the model and the options of `request`.
    ///
    /// # Errors
    /// If an option is wrong.
    pub fn with_options(&self, request: &PropsRequest) -> Result<Self, ScenarioError> {
        Self::new(self.analysis.clone(), request)
    }

    fn new(mut analysis: GasAnalysis, request: &PropsRequest) -> Result<Self, ScenarioError> {
        request.check_combinations()?;
        let model = AnyModel::named(request.eos.as_deref())?;
        let settings = request.settings(model, std::slice::from_ref(&analysis))?;
        let analysis_warnings = warnings_of(&analysis, "gas");
        (analysis.odd_sum, analysis.assigned) = (None, Vec::new());
        let GasProperties { medium, z_only, .. } = GasProperties::new(&analysis, &settings)?;
        let gas = medium.filter(|_| z_only.is_none()).map(|medium| medium.gas().clone());
        let molar_mass =
            gas.as_ref().map(Gas::molar_mass).or(z_only.map(|gas| gas.molar_mass())).unwrap_or(f64::NAN);
        let faults =
            gas.as_ref().map(|gas| gas.eos().range_faults(&analysis.composition)).unwrap_or_default();
        let range_warnings =
            faults.into_iter().map(|fault| Warning::new(WarningCode::OutOfRange, "gas", fault)).collect();
        Ok(Self {
            analysis,
            analysis_warnings,
            range_warnings,
            settings,
            gas,
            molar_mass,
            ceiling: OnceLock::new(),
        })
    }

    /// The name of the built-in gas, or of the analysis in its file.
    pub fn name(&self) -> &str {
        &self.analysis.name
    }

    /// The name of its model, such as `aga8`.
    pub fn model(&self) -> &'static str {
        self.settings.model.id()
    }

    /// What it is made of.
    pub fn composition(&self) -> &Composition {
        &self.analysis.composition
    }

    /// What was done to the analysis to make it a gas. No result repeats these.
    pub fn warnings(&self) -> &[Warning] {
        &self.analysis_warnings
    }

    /// The gas under its equation of state, for states with no phase test. `None` if the model gives only Z.
    pub fn bare(&self) -> Option<&Gas> {
        self.gas.as_ref()
    }

    /// Where the composition, or a `state` from the [bare](Self::bare) gas, is beyond the range of the equation.
    #[inline]
    pub fn range_warnings(&self, state: &State) -> (&[Warning], Option<Warning>) {
        let fault = self.gas.as_ref().and_then(|gas| gas.eos().state_fault(state.t, state.p));
        (&self.range_warnings, fault.map(|fault| Warning::new(WarningCode::OutOfRange, "gas", fault)))
    }

    /// A quick test of states from the [bare](Self::bare) gas, which takes a few hundred states' time to set up. One
    /// that passes is the equilibrium, and [`results`](Self::results) would warn only of its
    /// [range](Self::range_warnings). `None` where the options leave no state so plain.
    pub fn plain_gas_test(&self) -> Option<impl Fn(&State) -> bool + Sync> {
        let is_dry = self.settings.water.is_none() && self.composition().fraction(Component::Water) == 0.0;
        let gas = self.gas.as_ref().filter(|gas| {
            is_dry && self.settings.relative_to.is_none() && gas.eos().dew_point_fault().is_none()
        })?;
        let ceiling = *self.ceiling.get_or_init(|| Ceiling::of(gas));
        Some(move |state: &State| {
            ceiling.clears(state) && !dry_ice::can_form(state.t, state.p, gas.composition())
        })
    }

    /// Why the [bare](Self::bare) gas has no state at `pair`: wrong input, or else its `error`.
    pub fn explain(pair: [Property; 2], error: FlashError) -> ScenarioError {
        StatedProperty::pair(pair).err().unwrap_or_else(|| error.into()).into()
    }

    /// Reads a text such as `59 barg` or `2.7 mol/L` as the property that `kind` makes, such as
    /// `Property::Pressure`, in SI and per kilogram.
    ///
    /// # Errors
    /// If the text is no value of that property.
    pub fn parse(
        &self,
        kind: fn(f64) -> Property,
        text: &str,
    ) -> Result<(f64, Option<Warning>), ScenarioError> {
        let stated = StatedProperty::named(kind(0.0).split().0, &text.into())?;
        Ok((stated.per_kilogram(self.molar_mass), stated.bare_psi.then(|| Warning::of_bare_psi("pressure"))))
    }

    /// The results of `props` with these `names`, in the equilibrium state at each of `pairs`.
    ///
    /// # Errors
    /// If a name is not that of a result.
    pub fn results(
        &self,
        names: &[&str],
        pairs: &[[Property; 2]],
    ) -> Result<Vec<PointResult<Vec<f64>>>, ScenarioError> {
        let settings = self.listing(names)?;
        let is_worth_a_ceiling = pairs.len() >= MANY_STATES || self.ceiling.get().is_some();
        let properties = GasProperties::new(&self.analysis, &settings)?
            .with_ceiling(is_worth_a_ceiling.then_some(&self.ceiling));
        let stated: Vec<_> = pairs.iter().map(|&pair| self.admit(pair)).collect();
        let sound: Vec<_> = stated.iter().flatten().copied().collect();
        let mut rows = Vec::with_capacity(sound.len());
        properties.rows(&sound, &mut rows);
        let mut rows = rows.into_iter();
        let point = |stated: Result<_, Problem>| {
            let row =
                stated.map_or_else(|problem| settings.failed(problem), |_| rows.next().unwrap_or_default());
            let value = row.error.map_or(Ok(row.results), |problem| Err(problem.into()));
            PointResult { value, warnings: row.warnings }
        };
        Ok(stated.into_iter().map(point).collect())
    }

    fn admit(&self, pair: [Property; 2]) -> Result<[StatedProperty; 2], Problem> {
        let stated = StatedProperty::pair(pair)?;
        self.settings.model.check_gives_caloric(stated.iter().any(|stated| stated.is_caloric()))?;
        Ok(stated)
    }

    /// The result of `props` called `name` that needs no state: with a pressure for `given` a limit such as
    /// `dew_temperature`, with a temperature `hydrate_pressure`, and with `None` one of the composition alone.
    ///
    /// # Errors
    /// If `name` is not that of a result.
    pub fn stateless(
        &self,
        name: &str,
        given: &[Option<Property>],
    ) -> Result<Vec<PointResult<f64>>, ScenarioError> {
        let settings = self.listing(&[name])?;
        let properties = GasProperties::new(&self.analysis, &settings)?;
        let (output, molar_mass) = (settings.outputs[0], self.molar_mass);
        let of_gas = properties.warnings.iter().filter(|warning| !self.range_warnings.contains(warning));
        let at = |given: &Option<Property>| {
            let mut warnings: Vec<Warning> = of_gas.clone().cloned().collect();
            // At a pressure alone the gas counts as hot, so that nothing is said of a state near a limit.
            let (t, p) = match *given {
                Some(Property::Temperature(t)) => (t, f64::NAN),
                Some(Property::Pressure(p)) => (f64::INFINITY, p),
                _ => (f64::NAN, f64::NAN),
            };
            let point = SolvedState { t, p, z: f64::NAN, rho: f64::NAN, molar_mass, state: None };
            let value = given.map(StatedProperty::of).transpose().and_then(|_| {
                output.value(&properties, &point).map_err(|doubt| Problem::unsolved(doubt.message))
            });
            match (&value, &properties.medium) {
                (Ok(_), _) if p.is_finite() => properties.warn_of_limits(&point, &mut warnings),
                (&Ok(Some(found)), Some(medium)) if name == "hydrate_pressure" => warnings.extend(
                    medium
                        .hydrate_fault(found)
                        .map(|fault| Warning::new(WarningCode::OutOfRange, name, fault)),
                ),
                _ => {}
            }
            PointResult { value: value.map(|value| value.unwrap_or(f64::NAN)).map_err(Into::into), warnings }
        };
        Ok(given.iter().map(at).collect())
    }

    /// The settings with these results listed.
    fn listing(&self, names: &[&str]) -> Result<PropsSettings, Problem> {
        let find = |name: &&str| match OUTPUTS.iter().find(|output| output.name == *name) {
            Some(output) => Ok(Some(*output)),
            None => choice("only", Some(name), OUTPUTS, |output| output.name),
        };
        let outputs: Result<Vec<PropsOutput>, _> =
            names.iter().map(find).filter_map(Result::transpose).collect();
        Ok(PropsSettings { outputs: outputs?, ..self.settings.clone() })
    }
}
