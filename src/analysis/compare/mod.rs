//! Models side by side: against one of them over a range, or against measurements.

mod candidate;
mod deviations;
mod measurements;
mod observable;
mod range;
mod request;

use candidate::Candidate;
use observable::Observable;
use rayon::prelude::*;
pub use request::CompareRequest;

use super::{PointCount, Statistics, ZRules};
use crate::gas::Composition;
use crate::outcome::{CaseRow, Warning, WarningCode};
use crate::phase::{DewModel, Inhibitor};
use crate::quantity::Dimension;

/// A value that the models should give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BaselinePoint {
    /// Its place in [`Baseline::sets`].
    pub set: usize,
    /// Its place in [`Baseline::gases`]. With no gas, `t` and `p` are pseudo-reduced.
    gas: Option<usize>,
    /// NaN where the value is itself a temperature.
    pub t: f64,
    pub p: f64,
    inhibitor: Option<(Inhibitor, f64)>,
    pub expected: f64,
}

/// What the models are held against.
#[derive(Clone, Debug)]
pub(crate) struct Baseline {
    pub observable: Observable,
    /// The names of the groups of points: data sets, or gases.
    pub sets: Vec<String>,
    /// Whether the points are a grid, in order of gas, temperature and pressure.
    pub is_grid: bool,
    gases: Vec<Composition>,
    dew_model: DewModel,
    pub points: Vec<BaselinePoint>,
    pub warnings: Vec<Warning>,
}

/// What one model says at every point of a baseline.
pub(crate) struct Prediction {
    pub candidate: Candidate,
    /// Whether the points outside the model's range are left out.
    pub within_range: bool,
    rules: ZRules,
    /// Each value, NaN if it was refused, and whether the point is outside the model's range.
    values: Vec<(f64, bool)>,
}

impl Baseline {
    /// Whether the points are those of a chart, with no gas.
    pub fn is_reduced(&self) -> bool {
        self.gases.is_empty()
    }

    pub fn evaluate(&self, candidate: Candidate, rules: ZRules) -> Prediction {
        let of_one_gas = |points: &[BaselinePoint]| -> Vec<(f64, bool)> {
            let prepared = candidate.prepare(self.gas_at(&points[0]), rules, self.dew_model);
            let verdicts = points.iter().map(|point| prepared.at(point, self.observable));
            verdicts
                .map(|verdict| verdict.map_or((f64::NAN, false), |(value, fault)| (value, fault.is_some())))
                .collect()
        };
        let runs = self.points.par_chunks(256).flat_map_iter(|points| points.chunk_by(|a, b| a.gas == b.gas));
        Prediction { candidate, within_range: false, rules, values: runs.flat_map_iter(of_one_gas).collect() }
    }

    fn gas_at(&self, point: &BaselinePoint) -> Option<&Composition> {
        point.gas.map(|gas| &self.gases[gas])
    }

    /// What is to be said of a model's value at the point number `index`, or of its absence.
    pub fn doubt(&self, prediction: &Prediction, index: usize) -> Option<Warning> {
        let (point, (value, is_beyond)) = (&self.points[index], prediction.values[index]);
        if !(value.is_nan() || is_beyond) {
            return None;
        }
        // A prediction keeps no words, which would take far more memory than its numbers.
        let (code, words) = match prediction
            .candidate
            .prepare(self.gas_at(point), prediction.rules, self.dew_model)
            .at(point, self.observable)
        {
            Ok((_, fault)) => (WarningCode::OutOfRange, fault?),
            Err(reason) => (WarningCode::Refused, reason),
        };
        Some(Warning::new(code, prediction.candidate.id(), words))
    }

    /// The numbers of the points of each set.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.sets.len()];
        self.points.iter().enumerate().for_each(|(index, point)| members[point.set].push(index));
        members
    }

    /// The name and dimension of each result of [`Self::summary`].
    pub fn columns(&self) -> Vec<(&'static str, Dimension)> {
        let counts = [("out_of_range", Dimension::Number), ("refused", Dimension::Number)];
        Statistics::columns(self.observable.deviation()).into_iter().chain(counts).collect()
    }

    /// The statistics of a model at the points of these numbers.
    pub fn statistics(&self, prediction: &Prediction, indices: impl Iterator<Item = usize>) -> Statistics {
        let pairs = indices.filter_map(|index| Some((prediction.value(index)?, self.points[index].expected)));
        Statistics::of(&pairs.collect::<Vec<_>>(), self.observable.deviation())
    }

    /// Those statistics as a row, with the points that are in doubt.
    pub fn summary(
        &self,
        prediction: &Prediction,
        indices: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> CaseRow {
        let (mut beyond, mut refused) = (PointCount::default(), PointCount::default());
        for index in indices.clone() {
            let words = || self.doubt(prediction, index).map(|doubt| doubt.message).unwrap_or_default();
            match prediction.values[index] {
                (value, _) if value.is_nan() => refused.add(words),
                (_, true) => beyond.add(words),
                (_, false) => {}
            }
        }
        let (id, points) = (prediction.candidate.id(), indices.len());
        let statistics = self.statistics(prediction, indices).values();
        let warnings = [
            beyond.warning(WarningCode::OutOfRange, id, points, "are outside the model's range"),
            refused.warning(WarningCode::Refused, id, points, "have no value and are left out"),
        ];
        CaseRow {
            results: statistics.into_iter().chain([beyond.count as f64, refused.count as f64]).collect(),
            warnings: warnings.into_iter().flatten().collect(),
            ..CaseRow::default()
        }
    }
}

impl Prediction {
    /// The value at the baseline's point number `index`.
    pub fn value(&self, index: usize) -> Option<f64> {
        let (value, is_beyond) = self.values[index];
        let is_left_out = value.is_nan() || (is_beyond && self.within_range);
        (!is_left_out).then_some(value)
    }
}
