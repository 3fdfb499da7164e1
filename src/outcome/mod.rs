//! What the layers say to each other: warnings, errors, cells, columns, tables and plots.
//!
//! Everything here is data, with numbers in SI. It is put into words once, at the edge, in the reader's units.

mod limit;
mod message;
mod problem;
mod warning;
mod warning_code;

pub(crate) use limit::beyond_limit;
pub use message::{Message, Wording};
pub(crate) use message::{has_format_spec, message};
pub use problem::ErrorCode;
pub(crate) use problem::{Place, Problem};
pub use warning::Warning;
pub(crate) use warning::Warnings;
pub use warning_code::WarningCode;
