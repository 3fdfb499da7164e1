//! What the layers say to each other: warnings, errors, cells, columns, tables and plots.
//!
//! Everything here is data, with numbers in SI. It is put into words once, at the edge, in the reader's units.

mod analysis;
mod by_column;
mod case;
mod case_row;
mod column;
mod design;
mod digest;
mod error;
mod file_reading;
mod finished;
mod history;
mod input_value;
mod limit;
mod message;
mod observer;
mod phase_map;
mod plant;
mod plot;
mod problem;
mod result_table;
mod serialize;
mod sweep_slice;
mod tally;
mod warning;
mod warning_code;

pub(crate) use analysis::{
    AnalysisDetail, AnalysisSubject, CalorificReference, Deviations, EnvelopeDetail, FittedPolynomial,
    ModelDeviations, PolynomialAxis,
};
pub use by_column::ColumnValues;
pub use case::{Case, Results, Summary};
pub(crate) use case_row::{CaseIdentity, CaseRow, Figure};
pub(crate) use column::{Cell, Column, Layout, Measure, repeats_input};
pub(crate) use design::{CaseValue, CheckResult, DesignRow, DesignTable, ListedCase, TitleBlock, Verdict};
pub(crate) use digest::Digest;
pub(crate) use error::SourceText;
pub use error::{ScenarioError, SourceLine, WordedError};
pub use file_reading::{ColumnReading, FileReading};
pub use finished::Outcome;
pub(crate) use finished::{Collector, Conclusions, Detail};
pub use history::History;
pub use input_value::InputValue;
pub(crate) use limit::beyond_limit;
pub use message::{Message, Wording};
pub(crate) use message::{has_format_spec, message};
pub use observer::{CaseBlock, Observer, Plan, RunKind, RunOptions};
pub(crate) use phase_map::PhaseMap;
pub use phase_map::{Envelope, EnvelopePoint};
pub(crate) use plant::{
    AssignedPart, CaseBasis, ConditionDetail, FeaturedCase, GasDetail, GasPath, InputDetail, InputOrigin,
    Means, NamedValue, OutletContent, OutletDetail, PlantDetail, StatedValue, UnitDetail, value_of,
};
pub(crate) use plot::{Plot, PlotShape};
pub use problem::ErrorCode;
pub(crate) use problem::{Place, Problem};
pub use result_table::{ResultTable, TableCell};
pub(crate) use serialize::{CaseRecord, ClosingFields, FORMAT};
pub(crate) use sweep_slice::{SliceAxis, SliceForm, StepSpacing, SweepScale, SweepSlice};
pub(crate) use tally::{CountedWarning, WarningTally};
pub use warning::Warning;
pub(crate) use warning::Warnings;
pub use warning_code::WarningCode;
