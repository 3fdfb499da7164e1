//! `gasworks props`: the properties of a gas at a state, or at every state of a table.

use std::path::PathBuf;

use clap::Args;
use gasworks::{GasSummaryOptions, PropsRequest, Request, StateOptions};

use super::OutputArguments;
use super::shared::{CorrelationArguments, GasArguments, HydrateArguments, value};
use crate::cli::delivery::Printed;
use crate::cli::failure::CommandResult;

#[derive(Args, Clone, Debug)]
pub(in crate::cli) struct PropsArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// An equation of state, or a Z-only model such as dak or aga8-gross [default: aga8]
    #[arg(long)]
    eos: Option<String>,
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
    correlation: CorrelationArguments,
    #[command(flatten)]
    summary: SummaryArguments,
    #[command(flatten)]
    output: OutputArguments,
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
    #[arg(long, allow_hyphen_values = true)]
    margin: Option<String>,
    /// Such as "60 mg/Sm3" or "7 lb/MMscf"; gives the water dew point and the deposit temperature
    #[arg(long, value_name = "CONTENT", allow_hyphen_values = true)]
    water_content: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "In place of --gas, for a Z-only model")]
struct SummaryArguments {
    /// Density over that of air, at the metering temperature
    #[arg(long, value_name = "RATIO", allow_hyphen_values = true)]
    relative_density: Option<String>,
    /// The gross calorific value, such as "40.66 MJ/m3", for AGA8 GROSS method 1
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    calorific_value: Option<String>,
    /// Such as "0.6 %"
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, alias = "co2")]
    carbon_dioxide: Option<String>,
    /// For AGA8 GROSS method 2, or the Carr-Kobayashi-Burrows correction
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, alias = "n2")]
    nitrogen: Option<String>,
    /// For the corrections
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, alias = "h2s")]
    hydrogen_sulfide: Option<String>,
}

impl PropsArguments {
    pub(in crate::cli) fn run(self) -> CommandResult {
        let Self { state, water, summary, .. } = self;
        let state = filled!(StateOptions {
            temperature: value(state.temperature),
            pressure: value(state.pressure),
            density: value(state.density),
            enthalpy: value(state.enthalpy),
            entropy: value(state.entropy),
            internal_energy: value(state.internal_energy),
            states: state.states,
        });
        let summary = filled!(GasSummaryOptions {
            relative_density: value(summary.relative_density),
            calorific_value: value(summary.calorific_value),
            carbon_dioxide: value(summary.carbon_dioxide),
            nitrogen: value(summary.nitrogen),
            hydrogen_sulfide: value(summary.hydrogen_sulfide),
        });
        let request = filled!(PropsRequest {
            gases: self.gases.into(),
            eos: self.eos,
            state: state,
            relative_to: self.relative_to,
            combustion: value(self.combustion),
            metering: value(self.metering),
            only: self.only,
            hydrate: water.hydrate.into(),
            margin: value(water.margin),
            water_content: value(water.water_content),
            correlation: self.correlation.into(),
            summary: summary,
        });
        self.output.answer(Request::Props(request.into()), Printed::RowsAsCsv, "")
    }
}
