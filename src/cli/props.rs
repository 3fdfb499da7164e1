//! `gasworks props`: the properties of a gas at a state, or at every state of a table.

use std::path::PathBuf;

use clap::Args;

use super::answer::{Answer, AnswerArguments, Shape, layout};
use super::failure::Outcome;
use super::gases::GasArguments;
use super::hydrate::HydrateArguments;
use super::values::{ChartArguments, choice, psi_warning, quantity, reference_state, share};
use crate::analysis::AnyModel;
use crate::analysis::props::{Listed, OUTPUTS, Options, Output, Request, Stated, Subject, read_states};
use crate::correlation::{GasSummary, PseudoCritical, ZGas, ZModel};
use crate::flash::Variable;
use crate::gas::{Component, GasAnalysis, Reference};
use crate::import::table::Table;
use crate::import::{analyses_by_row, has_components};
use crate::outcome::{Problem, Warning};
use crate::phase::{HydrateSettings, Inhibitor, water};
use crate::quantity::{Dimension, UnitSystem, readable};
use crate::report::terminal::wrapped;

#[derive(Args, Clone, Debug)]
pub(super) struct PropsArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// An equation of state, or a Z-only model such as dak or aga8-gross
    #[arg(long, default_value = "aga8")]
    eos: String,
    #[command(flatten)]
    state: StateArguments,
    /// Make enthalpy and entropy zero at this real state, such as "25 degC, 101.325 kPa"
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    relative_to: Option<String>,
    /// The combustion temperature of calorific values [default: 25 degC]
    #[arg(long, value_name = "TEMPERATURE", allow_hyphen_values = true)]
    combustion: Option<String>,
    /// The metering temperature of calorific values and relative density [default: 0 degC]
    #[arg(long, value_name = "TEMPERATURE", allow_hyphen_values = true)]
    metering: Option<String>,
    /// Compute only these results, such as z,density
    #[arg(long, value_name = "RESULTS", value_delimiter = ',')]
    only: Vec<String>,
    #[command(flatten)]
    water: WaterArguments,
    #[command(flatten)]
    chart: ChartArguments,
    #[command(flatten)]
    summary: SummaryArguments,
    #[command(flatten)]
    answer: AnswerArguments,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "The state (any two)")]
struct StateArguments {
    /// Such as "300 K" or "15 degC"
    #[arg(long, allow_hyphen_values = true)]
    temperature: Option<String>,
    /// Such as "6 MPa" or "59 barg"
    #[arg(long, allow_hyphen_values = true)]
    pressure: Option<String>,
    /// Such as "50 kg/m3" or "2.7 mol/L"
    #[arg(long, allow_hyphen_values = true)]
    density: Option<String>,
    /// Such as "-60 kJ/kg"
    #[arg(long, allow_hyphen_values = true)]
    enthalpy: Option<String>,
    /// Such as "-1.8 kJ/(kg K)"
    #[arg(long, allow_hyphen_values = true)]
    entropy: Option<String>,
    /// Such as "-180 kJ/kg"
    #[arg(long, allow_hyphen_values = true)]
    internal_energy: Option<String>,
    /// A table with a state in each row, and columns named as these options
    #[arg(long, value_name = "FILE")]
    states: Option<PathBuf>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Hydrate and water")]
struct WaterArguments {
    #[command(flatten)]
    hydrate: HydrateArguments,
    /// With --inhibitor and no --dose, the dose is found that gives this hydrate margin [default: 0 K]
    #[arg(long, requires = "inhibitor", conflicts_with = "dose", allow_hyphen_values = true)]
    margin: Option<String>,
    /// Such as "60 mg/Sm3" or "7 lb/MMscf"; gives the water dew point
    #[arg(long, value_name = "CONTENT", allow_hyphen_values = true)]
    water_content: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "In place of --gas, for a Z-only model")]
struct SummaryArguments {
    /// Density over that of air, at the metering temperature
    #[arg(long, value_name = "RATIO", allow_hyphen_values = true, conflicts_with_all = ["gas", "inhibitor"])]
    relative_density: Option<String>,
    /// The gross calorific value, such as "40.66 MJ/m3", for AGA8 GROSS method 1
    #[arg(
        long,
        value_name = "VALUE",
        allow_hyphen_values = true,
        requires = "relative_density",
        conflicts_with = "gas"
    )]
    calorific_value: Option<String>,
    /// Such as "0.6 %"
    #[arg(
        long,
        value_name = "SHARE",
        allow_hyphen_values = true,
        requires = "relative_density",
        conflicts_with = "gas",
        alias = "co2"
    )]
    carbon_dioxide: Option<String>,
    /// For AGA8 GROSS method 2, or the Carr-Kobayashi-Burrows correction
    #[arg(
        long,
        value_name = "SHARE",
        allow_hyphen_values = true,
        requires = "relative_density",
        conflicts_with = "gas",
        alias = "n2"
    )]
    nitrogen: Option<String>,
    /// For the corrections
    #[arg(
        long,
        value_name = "SHARE",
        allow_hyphen_values = true,
        requires = "relative_density",
        conflicts_with = "gas",
        alias = "h2s"
    )]
    hydrogen_sulfide: Option<String>,
}

impl PropsArguments {
    pub fn run(&self) -> Outcome {
        let (request, title, bare_psi) = self.request()?;
        let shape =
            if self.state.states.is_some() || request.count() > 1 { Shape::Csv } else { Shape::Values };
        let results = request.options.outputs.iter().map(|output| (output.name, output.dimension));
        let layout = layout(request.names_gases().then_some("gas"), results);
        let doubts: Vec<Warning> =
            bare_psi.then(psi_warning).into_iter().chain(self.summary.doubts()).collect();
        let mut answer = Answer::streamed(shape, layout, request.count(), |rows, cases| {
            request.rows(rows, cases);
            cases.iter_mut().for_each(|case| case.warnings.extend_from_slice(&doubts));
        });
        (answer.title, answer.sources) = (title, self.gases.sources(self.state.states.as_ref()));
        let is_volumetric = |output: &Output| output.dimension == Dimension::VolumetricEnergy;
        if self.summary.calorific_value.is_some() || request.options.outputs.iter().any(is_volumetric) {
            answer.epilogue = self.basis(request.options.reference);
        }
        self.answer.deliver(&answer)
    }

    /// The temperatures to which the calorific values refer.
    fn basis(&self, reference: Reference) -> String {
        let [burnt, metered] =
            [reference.combustion(), reference.metering()].map(|t| readable(t, Dimension::Temperature));
        let custom = match self.answer.units() == UnitSystem::Us && self.metering.is_none() {
            true => " For a standard cubic foot, add --metering \"60 degF\" --combustion \"60 degF\".",
            false => "",
        };
        wrapped(&format!("Calorific values are for gas burnt at {burnt} and metered at {metered}.{custom}"))
    }

    /// What is asked, its title, and whether a pressure was in plain `psi`.
    fn request(&self) -> Result<(Request, String, bool), Problem> {
        let model: AnyModel = self.eos.parse()?;
        let table = self.state.states.as_deref().map(|path| self.gases.read_table(path)).transpose()?;
        let pairs = self.state.pairs(table.as_ref())?;
        self.check_z_only(model, pairs[0])?;

        let own_gases = table.as_ref().filter(|table| has_components(table));
        let gases = match own_gases {
            Some(table) if self.gases.gas.is_empty() && self.summary.relative_density.is_none() => {
                analyses_by_row(table, self.gases.normalize)?
            }
            Some(table) => {
                return Err(table.error(None, "the rows state their own gas", "name no other").into());
            }
            None if self.summary.relative_density.is_some() => Vec::new(),
            None => self.gases.read()?,
        };
        let options = self.options(model, &gases)?;
        let (title, subject) = match (model, self.summary.read(model, options.reference)?) {
            (AnyModel::Z(model), Some(summary)) => {
                let gas = ZGas::from_summary(model, &summary, options.rules.correction)?;
                let title =
                    format!("Relative density {} by {}", summary.relative_density, gas.model().title());
                (title, Subject::Summary(gas))
            }
            _ => {
                let title = format!("{} by {}", gases[0].name, model.title());
                (title, if own_gases.is_some() { Subject::GasPerState(gases) } else { Subject::Gases(gases) })
            }
        };
        let bare_psi = pairs[0].iter().any(|stated| stated.bare_psi);
        Ok((Request::new(subject, pairs, options)?, title, bare_psi))
    }

    fn check_z_only(&self, model: AnyModel, pair: [Stated; 2]) -> Result<(), Problem> {
        let caloric = self.relative_to.is_some() || pair.iter().any(|stated| stated.is_caloric());
        if caloric && matches!(model, AnyModel::Z(_)) {
            return Err(Problem::new(format!(
                "`{}` gives only Z and density, not enthalpy or entropy",
                model.id()
            ))
            .help(
                "state two of temperature, pressure and density, or use an equation of state such as `aga8`",
            ));
        }
        if self.summary.relative_density.is_some() && matches!(model, AnyModel::Eos(_)) {
            return Err(Problem::new(format!("`{}` needs a composition", model.id())).help(
                "name one with `--gas`, or use a Z-only model such as `--eos aga8-gross` or `--eos dak`",
            ));
        }
        Ok(())
    }

    fn options(&self, model: AnyModel, gases: &[GasAnalysis]) -> Result<Options, Problem> {
        let rules = self.chart.rules([model].into_iter())?;
        if gases.is_empty()
            && self.chart.pseudo_critical.is_some()
            && rules.rule != PseudoCritical::RelativeDensity
        {
            return Err(Problem::new(format!("the `{}` rule needs a composition", rules.rule.id()))
                .help("use `--gas`"));
        }
        let is_us =
            self.summary.calorific_value.as_ref().is_some_and(|value| value.to_lowercase().contains("btu"));
        if is_us && self.metering.is_none() {
            return Err(Problem::new("a calorific value in Btu needs its base")
                .help("for a standard cubic foot, add --metering \"60 degF\" --combustion \"60 degF\""));
        }
        let usual = Reference::default();
        let combustion = quantity("--combustion", &self.combustion, Dimension::Temperature)?;
        let metering = quantity("--metering", &self.metering, Dimension::Temperature)?;
        let reference =
            Reference::new(combustion.unwrap_or(usual.combustion()), metering.unwrap_or(usual.metering()));
        let (hydrate, dosing) = self.water.hydrate()?;
        let water = self.water.mole_fraction()?;

        let is_wet =
            water.is_some() || gases.iter().any(|gas| gas.composition.fraction(Component::Water) > 0.0);
        let is_listed = |output: &&Output| match output.listed {
            Listed::Always => true,
            Listed::Singly => self.state.states.is_none(),
            Listed::WithPseudoCritical => model.uses_pseudo_critical(),
            Listed::WithWater => is_wet,
            Listed::WithInhibitor => dosing.is_some(),
        };
        let mut outputs: Vec<Output> =
            OUTPUTS.iter().filter(|_| self.only.is_empty()).filter(is_listed).copied().collect();
        for name in &self.only {
            let output = choice("--only", name, OUTPUTS, |output| output.name)?;
            if output.is_caloric() && matches!(model, AnyModel::Z(_)) {
                return Err(Problem::new(format!(
                    "`{}` gives only Z and density, not `{}`",
                    model.id(),
                    output.name
                ))
                .help("use an equation of state such as `aga8`"));
            }
            if output.listed == Listed::WithInhibitor && dosing.is_none() {
                return Err(Problem::new("`inhibitor_dose` needs an inhibitor")
                    .help("add `--inhibitor methanol`, and no `--dose`"));
            }
            outputs.retain(|listed| listed.name != output.name);
            outputs.push(output);
        }
        Ok(Options {
            model,
            rules,
            reference: reference.map_err(|error| Problem::new(error.to_string()))?,
            relative_to: self.relative_to.as_deref().map(reference_state).transpose()?,
            hydrate,
            dosing,
            water,
            outputs,
        })
    }
}

impl StateArguments {
    /// Never empty.
    fn pairs(&self, table: Option<&Table>) -> Result<Vec<[Stated; 2]>, Problem> {
        let mut stated = Vec::new();
        for (variable, text) in [
            (Variable::Temperature, &self.temperature),
            (Variable::Pressure, &self.pressure),
            (Variable::Density, &self.density),
            (Variable::Enthalpy, &self.enthalpy),
            (Variable::Entropy, &self.entropy),
            (Variable::Energy, &self.internal_energy),
        ] {
            let option = format!("--{}", variable.name().replace(' ', "-"));
            let parse = |text| Stated::parse(variable, text).map_err(|problem| problem.within(&option));
            stated.extend(text.as_deref().map(parse).transpose()?);
        }
        match (table, &stated[..]) {
            (None, &[first, second]) => Ok(vec![[first, second]]),
            (Some(table), [] | [_]) => Ok(read_states(table, stated.pop())?),
            (Some(_), _) => Err(Problem::new("the options fix the state, and leave nothing to `--states`")
                .help("state at most one property beside the file")),
            (None, _) => Err(Problem::new(format!("a state takes two properties, not {}", stated.len()))
                .help(
                    "give two of `--temperature`, `--pressure`, `--density`, `--enthalpy`, `--entropy` and \
                 `--internal-energy`, or a table with `--states`",
                )),
        }
    }
}

impl WaterArguments {
    /// The settings, and the inhibitor whose dose is wanted with the margin that it is to give.
    fn hydrate(&self) -> Result<(HydrateSettings, Option<(Inhibitor, f64)>), Problem> {
        let (settings, undosed) = self.hydrate.read()?;
        let margin = quantity("--margin", &self.margin, Dimension::TemperatureDifference)?.unwrap_or(0.0);
        Ok((settings, undosed.map(|inhibitor| (inhibitor, margin))))
    }

    fn mole_fraction(&self) -> Result<Option<f64>, Problem> {
        let content = quantity("--water-content", &self.water_content, Dimension::WaterContent)?;
        match content.map(water::fraction_of_content) {
            Some(fraction) if !(0.0..1.0).contains(&fraction) => {
                Err(Problem::new("--water-content: no gas holds this much water")
                    .help("pipeline gas has about 60 mg/Sm3"))
            }
            fraction => Ok(fraction),
        }
    }
}

impl SummaryArguments {
    fn doubts(&self) -> impl Iterator<Item = Warning> {
        let shares = [
            ("carbon_dioxide", &self.carbon_dioxide),
            ("nitrogen", &self.nitrogen),
            ("hydrogen_sulfide", &self.hydrogen_sulfide),
        ];
        shares.into_iter().filter_map(|(name, text)| {
            let bare = text.as_ref()?.trim().parse().ok().filter(|share| *share > 0.0)?;
            Some(Warning::of_bare_fraction(name, bare))
        })
    }

    fn read(&self, model: AnyModel, reference: Reference) -> Result<Option<GasSummary>, Problem> {
        let Some(relative_density) =
            quantity("--relative-density", &self.relative_density, Dimension::Number)?
        else {
            return Ok(None);
        };
        let takes_heat = matches!(model, AnyModel::Z(ZModel::Aga8Gross | ZModel::Aga8Gross1));
        if self.calorific_value.is_some() && !takes_heat {
            return Err(Problem::new(format!("`{}` does not use a calorific value", model.id()))
                .help("leave it out, or use `--eos aga8-gross-1`"));
        }
        if self.calorific_value.is_some() && self.nitrogen.is_some() {
            return Err(Problem::new(
                "AGA8 GROSS takes the calorific value (method 1) or the nitrogen (method 2)",
            )
            .help("leave one of them out"));
        }
        Ok(Some(GasSummary {
            relative_density,
            calorific_value: quantity(
                "--calorific-value",
                &self.calorific_value,
                Dimension::VolumetricEnergy,
            )?,
            carbon_dioxide: share("--carbon-dioxide", &self.carbon_dioxide)?,
            nitrogen: share("--nitrogen", &self.nitrogen)?,
            hydrogen_sulfide: share("--hydrogen-sulfide", &self.hydrogen_sulfide)?.unwrap_or(0.0),
            reference,
        }))
    }
}
