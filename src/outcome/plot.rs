//! The numbers of a study's charts.

use super::result_table::stem;
use crate::quantity::Dimension;

/// The numbers of a chart, in SI. NaN is a gap.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Plot {
    /// The stem of its SVG file, as for a [`ResultTable`](super::ResultTable).
    pub name: String,
    pub title: String,
    /// What the values are: the name of their axis, and their dimension.
    pub of: (String, Dimension),
    pub shape: PlotShape,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PlotShape {
    /// For each input, the value when that input is a step lower and a step higher.
    Tornado { base: f64, swings: Vec<(String, [f64; 2])> },
    /// Bins `(from, to, share of the samples)`, and named values to mark.
    Histogram { bins: Vec<(f64, f64, f64)>, marks: Vec<(String, f64)> },
    /// A value for each name, in order.
    Bars(Vec<(String, f64)>),
    /// The least, mean and greatest value at times of the local clock, in seconds since 1970.
    Profile(Vec<(f64, [f64; 3])>),
    /// Named curves of points `(x, value)`, where `x` is the name and the dimension of the other axis.
    Lines { x: (String, Dimension), lines: Vec<(String, Vec<(f64, f64)>)> },
}

impl Plot {
    pub fn new(
        name: &str,
        title: impl Into<String>,
        (axis, dimension): (&str, Dimension),
        shape: PlotShape,
    ) -> Self {
        Self { name: stem(name), title: title.into(), of: (axis.to_owned(), dimension), shape }
    }
}
