//! A quantity against time: a drive cycle, or the pressure during a fill.

use crate::quantity::Dimension;

/// One row of a trace, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    /// Since the first row.
    pub time: f64,
    pub value: f64,
    /// Of a road, as rise over run.
    pub grade: f64,
}

/// Two points or more, with rising times.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace {
    /// What results call it.
    pub name: String,
    pub points: Vec<Point>,
    /// The values are pressures over the ambient one.
    pub is_gauge: bool,
}

/// What an input's trace must hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TraceKind {
    /// What the column of values may be called.
    pub column: &'static [&'static str],
    pub dimensions: &'static [Dimension],
    pub highest: f64,
    pub has_grade: bool,
}
