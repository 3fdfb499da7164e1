//! A process simulator for natural-gas pressure-reduction stations and CNG vehicles, on the AGA8 and GERG-2008
//! equations of state.
//!
//! Numbers are coherent SI, per kilogram, and pressures are absolute.
//!
//! # A gas and its states
//!
//! A [`Gas`] is a [`Composition`] under an [`Eos`]. It finds a [`State`] from any two properties, or says why
//! there is none.
//!
//! ```
//! use gasworks::Property::{Enthalpy, Pressure, Temperature};
//! use gasworks::{Eos, Gas};
//!
//! let gas = Gas::new("kangan".parse()?, Eos::Aga8);
//! let inlet = gas.state(Temperature(288.15), Pressure(6.8e6))?;
//! let throttled = gas.state(Pressure(1.7e6), Enthalpy(inlet.enthalpy()))?;
//! assert!((throttled.temperature() - 261.514).abs() < 1e-3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # A scenario
//!
//! A [`Scenario`] is a plant in the language of the `gasworks` program. Its results go by their paths.
//!
//! ```
//! let scenario = gasworks::Scenario::open("scenarios/city-gate.toml")?.with("gas", "pars")?;
//! for case in scenario.run().cases() {
//!     let power = case.number("turbine.power")?;
//!     assert!(power.is_some_and(|watts| (watts - 158_060.0).abs() < 40.0));
//!     case.warnings().iter().for_each(|warning| println!("{warning}"));
//! }
//! # Ok::<(), gasworks::ScenarioError>(())
//! ```
//!
//! # Outcomes and reports
//!
//! [`Scenario::execute`] and [`analyse`] give an [`Outcome`], which holds all that the program shows. Files reach
//! them through [`Files`], from a disk or from memory, and an [`Observer`] follows a long run and can stop it.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `cli` (default) | the program, with all the features below. A library sets `default-features = false` |
//! | `report` | an [`Outcome`] as text, CSV, JSON, HTML, charts and a workbook |
//! | `xlsx` | reading tables from Excel workbooks |
//! | `xlsx-scratch` | a workbook of any size in flat memory |

// The lower layers carry what only the reports read. The default build, which has both, finds dead code.
#![cfg_attr(not(feature = "report"), allow(dead_code, unused_imports))]

// The program is written as any outside user of the library would write it.
#[cfg(feature = "cli")]
extern crate self as gasworks;

mod analysis;
#[cfg(feature = "cli")]
mod cli;
mod correlation;
mod eos;
mod equipment;
mod flash;
mod flowsheet;
mod gas;
mod import;
mod math;
mod outcome;
mod phase;
mod quantity;
#[cfg(feature = "report")]
mod report;
mod scenario;
mod study;
mod text;

pub use analysis::{
    ColumnOption, CompareRequest, CorrelationOptions, EnvelopeRequest, FitRequest, GasOptions,
    GasSummaryOptions, HydrateOptions, PointResult, PreparedGas, PropsRequest, Request, StateOptions,
    analyse,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
#[cfg(feature = "cli")]
pub use cli::{run_program, write_results};
pub use correlation::{
    GasSummary, Liquid, LiquidError, LiquidKind, PseudoCritical, SourCorrection, ZError, ZGas, ZModel,
};
pub use eos::{Eos, EosError};
pub use flash::{FlashError, FlashErrorKind, State};
pub use gas::{Calorific, Component, Composition, CompositionError, Reference, ReferenceError};
pub use import::{DiskFiles, Files, MemoryFiles, column_headers};
pub use outcome::{
    Case, CaseBlock, ColumnReading, ColumnValues, Envelope, EnvelopePoint, ErrorCode, FileReading, History,
    InputValue, Message, Observer, Outcome, Plan, ResultTable, Results, RunKind, RunOptions, ScenarioError,
    SourceLine, Summary, TableCell, Warning, WarningCode, WordedError, Wording,
};
pub use phase::{DewModel, Gas, Hydrate, HydrateModel, HydrateSettings, Inhibitor, Property, WaterPhase};
pub use quantity::{Dimension, Quantity, UnitSystem, Units};
#[cfg(feature = "report")]
pub use report::{
    CsvWriter, JsonWriter, ReportFile, ReportOptions, WorkbookWriter, reference, schema, wrap_for_terminal,
};
pub use scenario::{Example, Overview, Scenario, UnitOverview};
pub use text::printable;
