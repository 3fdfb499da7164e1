//! `gasworks fit`: an explicit polynomial for a controller or a spreadsheet.

use clap::Args;
use gasworks::{FitRequest, Request};

use super::OutputArguments;
use super::shared::{GasArguments, value};
use crate::cli::delivery::Printed;
use crate::cli::failure::CommandResult;

#[derive(Args, Clone, Debug)]
pub(in crate::cli) struct FitArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// density, enthalpy or internal_energy [default: density]
    #[arg(long)]
    property: Option<String>,
    /// The equation of state that is fitted [default: aga8]
    #[arg(long)]
    eos: Option<String>,
    /// A range, or one value for an isotherm [default: 250..350 K]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    temperature: Option<String>,
    /// A range [default: 1..25 MPa]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    pressure: Option<String>,
    /// The real state at which each gas's enthalpy is zero [default: "25 degC, 101.325 kPa"]
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    relative_to: Option<String>,
    #[command(flatten)]
    output: OutputArguments,
}

impl FitArguments {
    pub(in crate::cli) fn run(self) -> CommandResult {
        let request = filled!(FitRequest {
            gases: self.gases.into(),
            property: self.property,
            eos: self.eos,
            temperature: value(self.temperature),
            pressure: value(self.pressure),
            relative_to: self.relative_to,
        });
        let hint = "`--out DIR` writes it as a spreadsheet's formula and as a function in Structured Text.";
        self.output.answer(Request::Fit(request.into()), Printed::Nothing, hint)
    }
}
