//! The numbers of a study's charts.

use super::result_table::stem;
use crate::quantity::Dimension;
use crate::text::{capitalised, in_words, title_of};

/// The numbers of a chart, in SI. NaN is a gap.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Plot {
    /// The stem of its SVG file, as for a [`ResultTable`](super::ResultTable).
    pub name: String,
    pub title: String,
    /// The path of the result that it is about.
    pub path: String,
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
    /// A chart of the result at `path`. `title` makes its title from the words for that result.
    pub fn new(
        name: &str,
        path: &str,
        title: fn(&str) -> String,
        dimension: Dimension,
        shape: PlotShape,
    ) -> Self {
        let of = (title_of(path), dimension);
        Self {
            name: stem(name),
            title: capitalised(&title(&in_words(path))),
            path: path.to_owned(),
            of,
            shape,
        }
    }
}
