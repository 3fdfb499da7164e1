//! Results as text within 100 columns.

mod design;
mod file_reading;
mod grid;
mod overview;
mod plant;
mod rows;
mod whole;

pub use grid::wrap_for_terminal;
pub(super) use rows::Terminal;
