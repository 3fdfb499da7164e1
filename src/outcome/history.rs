//! Quantities against time, as during a fill or a drive.

use crate::quantity::Dimension;

/// Quantities against time.
#[derive(Clone, Debug)]
pub(crate) struct History {
    /// The name of the unit that it is of.
    pub unit: String,
    /// s.
    pub time: Vec<f64>,
    /// The name, dimension and SI values of each curve.
    pub curves: Vec<(String, Dimension, Vec<f64>)>,
}
