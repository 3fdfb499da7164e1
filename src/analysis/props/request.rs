//! What `props` is asked, and the rules that its options obey.

use std::path::PathBuf;

use serde::Deserialize;

use super::{
    Listed, OUTPUTS, PropertyTable, PropsOutput, PropsSettings, PropsSubject, StatedProperty, blank_rows,
    read_states,
};
use crate::analysis::options::{ReferenceState, choice, exclude, quantity, require, share};
use crate::analysis::{
    AnyModel, CorrelationOptions, GasOptions, HydrateOptions, PreparedAnalysis, RequestFiles,
};
use crate::correlation::{GasSummary, PseudoCritical, ZGas, ZModel};
use crate::flash::Variable;
use crate::gas::{Component, GasAnalysis, Reference};
use crate::import::table::Table;
use crate::import::{admixed_by_row, analyses_by_row, component_in, has_components};
use crate::outcome::{
    AnalysisSubject, CalorificReference, InputValue, Layout, Message, Problem, RunKind, Warning, message,
};
use crate::phase::{HydrateSettings, Inhibitor, water};
use crate::quantity::Dimension;

/// Asks for the properties of a gas at a state, or at every state of a table.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PropsRequest {
    /// The gases. A table of states may have its own instead.
    pub gases: GasOptions,
    /// An equation of state, by default `aga8`, or a Z-only model such as `dak` or `aga8-gross`.
    pub eos: Option<String>,
    /// The two properties that fix the state, or a table of them.
    pub state: StateOptions,
    /// The real state at which enthalpy and entropy are zero, such as `25 degC, 101.325 kPa`.
    pub relative_to: Option<String>,
    /// The combustion temperature of calorific values; by default 25 °C.
    pub combustion: Option<InputValue>,
    /// The metering temperature of calorific values and relative density; by default 0 °C.
    pub metering: Option<InputValue>,
    /// Compute only these results, such as `z` and `density`.
    pub only: Vec<String>,
    /// The hydrate model and any inhibitor.
    pub hydrate: HydrateOptions,
    /// With an inhibitor and no dose, the dose is found that gives this hydrate margin; by default 0 K.
    pub margin: Option<InputValue>,
    /// Such as `60 mg/Sm3`. It gives the water dew point and the deposit temperature.
    pub water_content: Option<InputValue>,
    /// The options of a Z correlation.
    pub correlation: CorrelationOptions,
    /// What a Z-only model can take in place of a composition.
    pub summary: GasSummaryOptions,
}

/// Any two properties that fix a state. Densities, energies and entropies that are numbers are per kilogram.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct StateOptions {
    /// Such as `15 degC`.
    pub temperature: Option<InputValue>,
    /// Such as `59 barg`.
    pub pressure: Option<InputValue>,
    /// Such as `50 kg/m3` or `2.7 mol/L`.
    pub density: Option<InputValue>,
    /// Such as `-60 kJ/kg`.
    pub enthalpy: Option<InputValue>,
    /// Such as `-1.8 kJ/(kg K)`.
    pub entropy: Option<InputValue>,
    /// Such as `-180 kJ/kg`.
    pub internal_energy: Option<InputValue>,
    /// A table with a state in each row, and columns named as these options.
    pub states: Option<PathBuf>,
}

/// A gas of which no composition is known.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GasSummaryOptions {
    /// The density over that of air, at the metering temperature. The other fields need it.
    pub relative_density: Option<InputValue>,
    /// The gross calorific value per volume, for AGA8 GROSS method 1.
    pub calorific_value: Option<InputValue>,
    /// The mole fraction of carbon dioxide.
    pub carbon_dioxide: Option<InputValue>,
    /// The mole fraction of nitrogen, for AGA8 GROSS method 2 or the Carr-Kobayashi-Burrows correction.
    pub nitrogen: Option<InputValue>,
    /// The mole fraction of hydrogen sulfide, for the corrections.
    pub hydrogen_sulfide: Option<InputValue>,
}

impl PropsRequest {
    pub(in crate::analysis) fn prepare(&self, files: &RequestFiles) -> Result<PreparedAnalysis, Problem> {
        self.check_combinations()?;
        let model = AnyModel::named(self.eos.as_deref())?;
        let states =
            self.state.states.as_deref().map(|path| self.gases.read_table(files, path)).transpose()?;
        let pairs = self.state.pairs(states.as_ref())?;
        self.check_z_only(model, pairs[0])?;
        let is_bare_psi = pairs[0].iter().any(|stated| stated.bare_psi);
        let (title, subject, settings) = self.subject(files, model, states.as_ref())?;
        let blanks = states.as_ref().map(blank_rows).unwrap_or_default();
        if let Some((path, table)) = self.state.states.as_ref().zip(states.as_ref()) {
            files.account_for(path, table.reading());
        }
        let table = PropertyTable::new(subject, pairs, blanks, settings)?;

        let PropsSettings { outputs, reference, .. } = &table.settings;
        let is_volumetric = |output: &PropsOutput| output.dimension == Dimension::VolumetricEnergy;
        let reference =
            (self.summary.calorific_value.is_some() || outputs.iter().any(is_volumetric)).then(|| {
                let (combustion, metering) = (reference.combustion(), reference.metering());
                CalorificReference { combustion, metering, is_stated: self.metering.is_some() }
            });
        let results = outputs.iter().map(|output| (output.name, output.dimension));
        let (layout, count) = (Layout::of(table.names_gases().then_some("gas"), results), table.count());
        let doubts: Vec<Warning> = is_bare_psi
            .then(|| Warning::of_bare_psi("pressure"))
            .into_iter()
            .chain(self.summary.doubts())
            .chain(files.warnings())
            .collect();
        let subject = AnalysisSubject::Properties(reference);
        let answer = PreparedAnalysis::streamed(title, subject, layout, count, move |range, rows| {
            table.rows(range, rows);
            rows.iter_mut().for_each(|row| row.warnings.extend_from_slice(&doubts));
        });
        Ok(PreparedAnalysis {
            kind: if states.is_some() || count > 1 { RunKind::Rows } else { RunKind::Analysis },
            ..answer
        })
    }

    pub(super) fn check_combinations(&self) -> Result<(), Problem> {
        let (summary, gas) = (&self.summary, ("gas", !self.gases.gas.is_empty()));
        let (inhibitor, margin) =
            (("inhibitor", self.hydrate.inhibitor.is_some()), ("margin", self.margin.is_some()));
        require(&[margin], inhibitor)?;
        exclude(margin, &[("dose", self.hydrate.dose.is_some())])?;
        require(&[("name", self.gases.name.is_some())], gas)?;
        let relative_density = ("relative_density", summary.relative_density.is_some());
        let [carbon_dioxide, nitrogen, hydrogen_sulfide] =
            summary.shares().map(|(name, share)| (name, share.is_some()));
        let parts = [
            ("calorific_value", summary.calorific_value.is_some()),
            carbon_dioxide,
            nitrogen,
            hydrogen_sulfide,
        ];
        exclude(gas, &parts)?;
        require(&parts, relative_density)?;
        exclude(relative_density, &[gas, inhibitor])
    }

    /// The title, the gases, and what holds for all of them.
    fn subject(
        &self,
        files: &RequestFiles,
        model: AnyModel,
        states: Option<&Table>,
    ) -> Result<(String, PropsSubject, PropsSettings), Problem> {
        let own_gases = states.filter(|table| has_components(table));
        let gases = match own_gases {
            Some(table) if self.gases.gas.is_empty() && self.summary.relative_density.is_none() => {
                let split = self.gases.split()?;
                analyses_by_row(table, self.gases.normalize)?
                    .into_iter()
                    .map(|gas| gas.with_split(&split))
                    .collect()
            }
            Some(table) => self.admixed(files, table)?,
            None if self.summary.relative_density.is_some() => Vec::new(),
            None => self.gases.read(files)?,
        };
        let settings = self.settings(model, &gases)?;
        let (title, subject) = match (model, self.summary.read(model, settings.reference)?) {
            (AnyModel::Z(model), Some(summary)) => {
                let gas = ZGas::from_summary(model, &summary, settings.rules.correction)?;
                let title =
                    format!("Relative density {} by {}", summary.relative_density, gas.model().title());
                (title, PropsSubject::Summary(gas))
            }
            _ => {
                let title = format!("{} by {}", gases[0].name, model.title());
                (
                    title,
                    if own_gases.is_some() {
                        PropsSubject::GasPerState(gases)
                    } else {
                        PropsSubject::Gases(gases)
                    },
                )
            }
        };
        Ok((title, subject, settings))
    }

    /// The gas of each row, where its columns change some components of the gas that is named.
    fn admixed(&self, files: &RequestFiles, table: &Table) -> Result<Vec<GasAnalysis>, Problem> {
        let has_methane =
            table.columns().iter().any(|column| component_in(table, column) == Some(Component::Methane));
        match &self.gases.read_if_any(files)?[..] {
            [gas] if !has_methane => Ok(admixed_by_row(table, gas)?),
            gases => {
                let remedy = match (has_methane, gases.len()) {
                    (true, _) => "name no other",
                    (false, 0) => "name the gas that they change, in place of a relative density",
                    (false, _) => "name just one gas for them to change",
                };
                let help = message!(
                    "{remedy}; or list those columns in `{ignore}`",
                    remedy,
                    ignore = Message::option("ignore")
                );
                Err(table.error(None, "the rows state their own gas", help).into())
            }
        }
    }

    fn check_z_only(&self, model: AnyModel, pair: [StatedProperty; 2]) -> Result<(), Problem> {
        let is_caloric = self.relative_to.is_some() || pair.iter().any(|stated| stated.is_caloric());
        model.check_gives_caloric(is_caloric)?;
        if self.summary.relative_density.is_some() && matches!(model, AnyModel::Eos(_)) {
            let help = message!(
                "name one with `{gas}`, or use a Z-only model such as `{gross}` or `{dak}`",
                gas = Message::option("gas"),
                gross = Message::setting("eos", "aga8-gross"),
                dak = Message::setting("eos", "dak"),
            );
            return Err(Problem::new(format!("`{}` needs a composition", model.id())).help(help));
        }
        Ok(())
    }

    pub(super) fn settings(&self, model: AnyModel, gases: &[GasAnalysis]) -> Result<PropsSettings, Problem> {
        let rules = self.correlation.rules([model].into_iter())?;
        if gases.is_empty()
            && self.correlation.pseudo_critical.is_some()
            && rules.rule != PseudoCritical::RelativeDensity
        {
            let help = message!("use `{gas}`", gas = Message::option("gas"));
            return Err(
                Problem::new(format!("the `{}` rule needs a composition", rules.rule.id())).help(help)
            );
        }
        let (hydrate, dosing) = self.hydrate_settings()?;
        let water = self.water_fraction()?;
        let is_wet =
            water.is_some() || gases.iter().any(|gas| gas.composition.fraction(Component::Water) > 0.0);
        Ok(PropsSettings {
            model,
            rules,
            reference: self.reference()?,
            relative_to: self.relative_to.as_deref().map(ReferenceState::parse).transpose()?,
            hydrate,
            dew_model: self.gases.dew_model()?,
            dosing,
            water,
            outputs: self.outputs(model, is_wet, dosing.is_some())?,
        })
    }

    fn reference(&self) -> Result<Reference, Problem> {
        let calorific_value = self.summary.calorific_value.as_ref().and_then(InputValue::text);
        if calorific_value.is_some_and(|text| text.to_lowercase().contains("btu")) && self.metering.is_none()
        {
            return Err(
                Problem::new("a calorific value in Btu needs its base").help(CalorificReference::us_advice())
            );
        }
        let usual = Reference::default();
        let combustion = quantity("combustion", &self.combustion, Dimension::Temperature)?;
        let metering = quantity("metering", &self.metering, Dimension::Temperature)?;
        Reference::new(combustion.unwrap_or(usual.combustion()), metering.unwrap_or(usual.metering()))
            .map_err(|error| Problem::new(error.to_string()))
    }

    /// The results that are named, or else those that suit the model and the gas.
    fn outputs(&self, model: AnyModel, is_wet: bool, finds_dose: bool) -> Result<Vec<PropsOutput>, Problem> {
        let is_listed = |output: &&PropsOutput| match output.listed {
            Listed::Always => true,
            Listed::Singly => self.state.states.is_none(),
            Listed::WithPseudoCritical => model.uses_pseudo_critical(),
            Listed::WithWater => is_wet,
            Listed::WithInhibitor => finds_dose,
        };
        let mut outputs: Vec<PropsOutput> =
            OUTPUTS.iter().filter(|_| self.only.is_empty()).filter(is_listed).copied().collect();
        for name in &self.only {
            let Some(output) = choice("only", Some(name), OUTPUTS, |output| output.name)? else { continue };
            if output.is_caloric() && matches!(model, AnyModel::Z(_)) {
                let fault = format!("`{}` gives only Z and density, not `{}`", model.id(), output.name);
                return Err(Problem::new(fault).help("use an equation of state such as `aga8`"));
            }
            if output.listed == Listed::WithInhibitor && !finds_dose {
                let (inhibitor, dose) = (Message::setting("inhibitor", "methanol"), Message::option("dose"));
                let help = message!("add `{inhibitor}`, and no `{dose}`", inhibitor, dose);
                return Err(Problem::new("`inhibitor_dose` needs an inhibitor").help(help));
            }
            outputs.retain(|listed| listed.name != output.name);
            outputs.push(output);
        }
        Ok(outputs)
    }

    /// The settings, and the inhibitor whose dose is wanted with the margin that it is to give.
    fn hydrate_settings(&self) -> Result<(HydrateSettings, Option<(Inhibitor, f64)>), Problem> {
        let (settings, undosed) = self.hydrate.read()?;
        let margin = quantity("margin", &self.margin, Dimension::TemperatureDifference)?.unwrap_or(0.0);
        Ok((settings, undosed.map(|inhibitor| (inhibitor, margin))))
    }

    /// The mole fraction of the water that is stated.
    fn water_fraction(&self) -> Result<Option<f64>, Problem> {
        let content = quantity("water_content", &self.water_content, Dimension::WaterContent)?;
        match content.map(water::fraction_of_content) {
            Some(fraction) if !(0.0..1.0).contains(&fraction) => {
                Err(Problem::new("no gas holds this much water")
                    .help("pipeline gas has about 60 mg/Sm3")
                    .within(Message::option("water_content")))
            }
            fraction => Ok(fraction),
        }
    }
}

impl StateOptions {
    /// The two properties of each state. There is at least one pair.
    fn pairs(&self, table: Option<&Table>) -> Result<Vec<[StatedProperty; 2]>, Problem> {
        let options = [
            ("temperature", Variable::Temperature, &self.temperature),
            ("pressure", Variable::Pressure, &self.pressure),
            ("density", Variable::Density, &self.density),
            ("enthalpy", Variable::Enthalpy, &self.enthalpy),
            ("entropy", Variable::Entropy, &self.entropy),
            ("internal_energy", Variable::Energy, &self.internal_energy),
        ];
        let mut stated = Vec::new();
        for (name, variable, value) in options {
            let read = |value| {
                StatedProperty::read(variable, value).map_err(|problem| problem.within(Message::option(name)))
            };
            stated.extend(value.as_ref().map(read).transpose()?);
        }
        let states = Message::option("states");
        match (table, &stated[..]) {
            (None, &[first, second]) => Ok(vec![[first, second]]),
            (Some(table), [] | [_]) => Ok(read_states(table, stated.pop())?),
            (Some(_), _) => Err(Problem::new(message!(
                "the options fix the state, and leave nothing to `{states}`",
                states
            ))
            .help("state at most one property beside the file")),
            (None, _) => {
                let names = Message::join(
                    options.map(|(name, ..)| message!("`{name}`", name = Message::option(name))),
                    ", ",
                );
                Err(Problem::new(format!("a state takes two properties, not {}", stated.len()))
                    .help(message!("give two of {names}, or a table with `{states}`", names, states)))
            }
        }
    }
}

impl GasSummaryOptions {
    fn shares(&self) -> [(&'static str, &Option<InputValue>); 3] {
        [
            ("carbon_dioxide", &self.carbon_dioxide),
            ("nitrogen", &self.nitrogen),
            ("hydrogen_sulfide", &self.hydrogen_sulfide),
        ]
    }

    /// Warns of each share that was written without a unit.
    fn doubts(&self) -> impl Iterator<Item = Warning> {
        self.shares().into_iter().filter_map(|(name, value)| {
            let bare = value.as_ref()?.text()?.trim().parse().ok().filter(|share| *share > 0.0)?;
            Some(Warning::of_bare_fraction(name, bare))
        })
    }

    fn read(&self, model: AnyModel, reference: Reference) -> Result<Option<GasSummary>, Problem> {
        let Some(relative_density) = quantity("relative_density", &self.relative_density, Dimension::Number)?
        else {
            return Ok(None);
        };
        let takes_heat = matches!(model, AnyModel::Z(ZModel::Aga8Gross | ZModel::Aga8Gross1));
        if self.calorific_value.is_some() && !takes_heat {
            let help =
                message!("leave it out, or use `{gross}`", gross = Message::setting("eos", "aga8-gross-1"));
            return Err(Problem::new(format!("`{}` does not use a calorific value", model.id())).help(help));
        }
        if self.calorific_value.is_some() && self.nitrogen.is_some() {
            let fault = "AGA8 GROSS takes the calorific value (method 1) or the nitrogen (method 2)";
            return Err(Problem::new(fault).help("leave one of them out"));
        }
        let [carbon_dioxide, nitrogen, hydrogen_sulfide] =
            self.shares().map(|(name, value)| share(name, value));
        Ok(Some(GasSummary {
            relative_density,
            calorific_value: quantity("calorific_value", &self.calorific_value, Dimension::VolumetricEnergy)?,
            carbon_dioxide: carbon_dioxide?,
            nitrogen: nitrogen?,
            hydrogen_sulfide: hydrogen_sulfide?.unwrap_or(0.0),
            reference,
        }))
    }
}
