//! `gasworks compare`: models side by side, over a range or against measurements.

use std::path::PathBuf;

use clap::Args;
use gasworks::{CompareRequest, Request};

use super::OutputArguments;
use super::shared::{CorrelationArguments, GasArguments, value};
use crate::cli::delivery::Printed;
use crate::cli::failure::CommandResult;

#[derive(Args, Clone, Debug)]
pub(in crate::cli) struct CompareArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// The models, such as aga8,peng-robinson,dak [default: all that give the property]
    #[arg(long, value_name = "MODELS", value_delimiter = ',', visible_alias = "models")]
    eos: Vec<String>,
    /// z, density, speed_of_sound, cp, cv, hydrate_temperature, dew_temperature, water_content or water_mole_fraction
    /// [default: z, or what was measured]
    #[arg(long)]
    property: Option<String>,
    /// A table of measurements to compare with, in place of a range
    #[arg(long, value_name = "FILE", alias = "measurements")]
    measured: Option<PathBuf>,
    /// The model that the others are compared with [default: gerg-2008; for hydrates aga8]
    #[arg(long, value_name = "MODEL")]
    against: Option<String>,
    /// One value or a range [default: 0..55 degC]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    temperature: Option<String>,
    /// One value or a range [default: 1..12 MPa]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    pressure: Option<String>,
    /// How many points along each range [default: 12]
    #[arg(long)]
    points: Option<usize>,
    /// Give the statistics of each data set, or of each gas
    #[arg(long)]
    by_set: bool,
    /// Give every model's value at every point as CSV, in place of statistics
    #[arg(long)]
    each_point: bool,
    /// Leave out the points that are outside a model's range
    #[arg(long)]
    within_range: bool,
    #[command(flatten)]
    correlation: CorrelationArguments,
    #[command(flatten)]
    output: OutputArguments,
}

impl CompareArguments {
    pub(in crate::cli) fn run(self) -> CommandResult {
        let request = filled!(CompareRequest {
            gases: self.gases.into(),
            eos: self.eos,
            property: self.property,
            measured: self.measured,
            against: self.against,
            temperature: value(self.temperature),
            pressure: value(self.pressure),
            points: self.points,
            by_set: self.by_set,
            each_point: self.each_point,
            within_range: self.within_range,
            correlation: self.correlation.into(),
        });
        self.output.answer(Request::Compare(request.into()), Printed::RowsAsCsv, "")
    }
}
