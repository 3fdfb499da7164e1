//! The deviations of every model, grouped as a chart draws them.

use super::{Baseline, Prediction};
use crate::analysis::Statistics;
use crate::outcome::{Deviations, Message, ModelDeviations};
use crate::quantity::Dimension::{Number, Pressure, Temperature};

/// The most isotherms of a grid that are drawn, and the most sets that get a colour each.
const MOST_ISOTHERMS: usize = 4;
const MOST_SETS: usize = 14;

/// The name of a group of points, and their numbers.
type PointGroup = (Message, Vec<usize>);

impl Baseline {
    /// The deviations against pressure, or along an isobar against temperature. `None` if there are no points.
    pub(super) fn deviations(&self, predictions: &[Prediction]) -> Option<Deviations> {
        let first = self.points.first()?;
        let is_isobar = self.points.iter().all(|point| point.p == first.p) && !self.observable.is_limit();
        let along = match (is_isobar, self.is_reduced()) {
            (true, true) => ("pseudo-reduced temperature", Number),
            (false, true) => ("pseudo-reduced pressure", Number),
            (true, false) => ("temperature", Temperature),
            (false, false) => ("pressure", Pressure),
        };
        let (dimension, (groups, are_curves)) = (self.observable.deviation(), self.groups(is_isobar));
        let of_model = |prediction: &Prediction| {
            let place = |&index: &usize| {
                let (point, value) = (&self.points[index], prediction.value(index).unwrap_or(f64::NAN));
                (
                    if is_isobar { point.t } else { point.p },
                    Statistics::deviation(value, point.expected, dimension),
                )
            };
            ModelDeviations {
                id: prediction.candidate.id(),
                points: groups.iter().map(|(_, indices)| indices.iter().map(place).collect()).collect(),
                mean_absolute: self.statistics(prediction, 0..self.points.len()).mean_absolute,
            }
        };
        let models = predictions.iter().map(of_model).collect();
        let groups = groups.into_iter().map(|(name, _)| name).collect();
        Some(Deviations { along, dimension, groups, are_curves, models })
    }

    /// Some isotherms of one gas's grid, or else the sets; and whether the points of each lie on a curve.
    fn groups(&self, is_isobar: bool) -> (Vec<PointGroup>, bool) {
        let all: Vec<usize> = (0..self.points.len()).collect();
        let is_curve = self.is_grid && (is_isobar || self.observable.is_limit());
        match self.sets.len() {
            1 if self.is_grid && !is_curve => {
                let t = |index: usize| self.points[index].t;
                let isotherms: Vec<&[usize]> = all.chunk_by(|&a, &b| t(a) == t(b)).collect();
                let count = isotherms.len().min(MOST_ISOTHERMS);
                let chosen =
                    (0..count).map(|nth| isotherms[nth * (isotherms.len() - 1) / (count - 1).max(1)]);
                (
                    chosen
                        .map(|isotherm| (Temperature.of(t(isotherm[0])).into(), isotherm.to_vec()))
                        .collect(),
                    true,
                )
            }
            2..=MOST_SETS => (self.sets.iter().map(Message::from).zip(self.members()).collect(), is_curve),
            count => (vec![(Message::default(), all)], is_curve && count == 1),
        }
    }
}
