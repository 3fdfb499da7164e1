//! The commands, and the options that several of them share.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use gasworks::{DiskFiles, ReportOptions, Scenario, ScenarioError, UnitSystem};

use super::analysis::{CompareArguments, EnvelopeArguments, FitArguments, PropsArguments};
use super::check::CheckArguments;
use super::run::RunArguments;

const AFTER_HELP: &str = "\
Start with `gasworks new city-gate`, then `gasworks run city-gate.toml`.

Exit status: 0 solved, perhaps with warnings; 1 a case has no solution; 2 the input is wrong or
the results cannot be written; 130 interrupted.";

/// Simulates natural-gas pressure-reduction stations and CNG vehicles.
#[derive(Parser, Debug)]
#[command(name = "gasworks", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Subcommand, Debug)]
pub(super) enum Command {
    /// Solve a scenario, print a summary, and write its cases and its report
    Run(RunArguments),
    /// Read and validate a scenario without solving it
    Check(CheckArguments),
    /// List the example scenarios, or write one into the current folder
    New {
        /// The example to write, such as city-gate
        example: Option<String>,
    },
    /// Give the properties of a gas at a state, or at every state of a table
    Props(Box<PropsArguments>),
    /// Trace the phase envelope and the hydrate line of a gas
    Envelope(Box<EnvelopeArguments>),
    /// Set models side by side over a range, or against measurements
    Compare(Box<CompareArguments>),
    /// Fit an explicit polynomial for a controller or a spreadsheet
    Fit(Box<FitArguments>),
    /// Print the keys and results of every unit and table, or of one
    Reference {
        /// A unit type or a table, such as valve or prices
        topic: Option<String>,
    },
    /// Print the JSON Schema of scenarios, for completion in editors
    Schema,
    /// Print a script that completes gasworks commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Debug)]
pub(super) struct ScenarioArguments {
    /// The scenario, a TOML file
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,
    /// Change an input, as in --set "inlet.pressure=5 MPa"; an empty value removes it
    #[arg(long = "set", value_name = "PATH=VALUE")]
    pub settings: Vec<String>,
}

impl ScenarioArguments {
    pub fn read(&self) -> Result<Scenario, ScenarioError> {
        Scenario::load(&self.file, &self.settings, DiskFiles)
    }
}

#[derive(Args, Clone, Debug)]
pub(super) struct FormatArguments {
    /// The units of the summary, the report and the CSV files; JSON is always SI [default: as the scenario is typed,
    /// and metric in CSV files]
    #[arg(long, value_enum, ignore_case = true)]
    units: Option<UnitsFlag>,
    /// Write CSV with decimal commas, and semicolons between cells
    #[arg(long)]
    decimal_comma: bool,
}

#[derive(ValueEnum, Clone, Copy, Debug)]
enum UnitsFlag {
    /// degC, MPa, kg/s
    Metric,
    /// degF, psia, lb/h
    Us,
}

impl FormatArguments {
    pub fn report_options(&self) -> ReportOptions {
        let units = self.units.map(|units| match units {
            UnitsFlag::Metric => UnitSystem::Metric,
            UnitsFlag::Us => UnitSystem::Us,
        });
        filled!(ReportOptions { units: units, decimal_comma: self.decimal_comma })
    }
}
