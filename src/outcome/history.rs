//! Quantities against time, as during a fill or a drive.

use serde::Serialize;

use crate::quantity::Dimension;

/// Quantities against time, as during a fill or a drive.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct History {
    /// The name of the unit that it is of.
    pub unit: String,
    /// s.
    pub time: Vec<f64>,
    /// The name, dimension and SI values of each curve.
    pub curves: Vec<(String, Dimension, Vec<f64>)>,
}
