//! What the layers say to each other: warnings, errors, cells, columns, tables and plots.
//!
//! Everything here is data, with numbers in SI. It is put into words once, at the edge, in the reader's units.

mod case_row;
mod column;
mod history;
mod limit;
mod message;
mod phase_map;
mod plot;
mod problem;
mod result_table;
mod warning;
mod warning_code;

pub(crate) use case_row::{CaseRow, Figure};
pub(crate) use column::{Cell, Column, Layout, Measure, repeats_input};
pub(crate) use history::History;
pub(crate) use limit::beyond_limit;
pub use message::{Message, Wording};
pub(crate) use message::{has_format_spec, message};
pub(crate) use phase_map::PhaseMap;
pub use phase_map::{Envelope, EnvelopePoint};
pub(crate) use plot::{Plot, PlotShape};
pub use problem::ErrorCode;
pub(crate) use problem::{Place, Problem};
pub(crate) use result_table::{ResultTable, TableCell};
pub use warning::Warning;
pub(crate) use warning::Warnings;
pub use warning_code::WarningCode;
