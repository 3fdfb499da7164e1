//! `gasworks envelope`: where a gas condenses, and where it forms hydrate.

use clap::Args;
use gasworks::{EnvelopeRequest, Request};

use super::OutputArguments;
use super::shared::{GasArguments, HydrateArguments, value};
use crate::cli::delivery::Printed;
use crate::cli::failure::CommandResult;

#[derive(Args, Clone, Debug)]
#[command(mut_arg("gas", |gas| gas.help(
    "A built-in name, a list such as \"methane=90,ethane=10\", or a file with an analysis"
)))]
pub(in crate::cli) struct EnvelopeArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// The equation of state. One with no liquid, as aga8, takes its envelope from --dew-model [default: aga8]
    #[arg(long)]
    eos: Option<String>,
    /// Carry the hydrate line and the chart up to this pressure, if the envelope is lower [default: 10 MPa]
    #[arg(long, value_name = "PRESSURE", allow_hyphen_values = true)]
    up_to: Option<String>,
    #[command(flatten)]
    hydrate: HydrateArguments,
    /// Print every point of the lines as CSV
    #[arg(long, conflicts_with_all = ["json", "out"], help_heading = "Output")]
    csv: bool,
    #[command(flatten)]
    output: OutputArguments,
}

impl EnvelopeArguments {
    pub(in crate::cli) fn run(self) -> CommandResult {
        let request = filled!(EnvelopeRequest {
            gases: self.gases.into(),
            eos: self.eos,
            up_to: value(self.up_to),
            hydrate: self.hydrate.into(),
            round_in: self.output.format.report_options().units.unwrap_or_default(),
        });
        let hint = "`--out DIR` writes every point and a chart; `--csv` and `--json` print the points.";
        let printed = if self.csv { Printed::Csv } else { Printed::Nothing };
        self.output.answer(Request::Envelope(request.into()), printed, hint)
    }
}
