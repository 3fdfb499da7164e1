//! A baseline that one of the models computes on a grid.

use super::{Baseline, BaselinePoint, Candidate, Observable};
use crate::analysis::{PointCount, ZRules};
use crate::eos::Eos;
use crate::flash::Phase;
use crate::gas::GasAnalysis;
use crate::outcome::{Message, Problem, WarningCode, message};
use crate::phase::{DewModel, Gas};
use crate::quantity::Dimension;

impl Baseline {
    /// The values of `against` for each gas at every pair of `temperatures` and `pressures`. A point is left out,
    /// with a warning, if GERG-2008 finds two phases there or `against` has no value.
    pub fn over_range(
        gases: &[GasAnalysis],
        observable: Observable,
        (temperatures, pressures): (&[f64], &[f64]),
        (against, rules): (Candidate, ZRules),
        dew_model: DewModel,
    ) -> Result<Self, Problem> {
        let temperatures = if observable.is_limit() { &[f64::NAN] } else { temperatures };
        let (mut split, mut liquid, mut points) = (PointCount::default(), PointCount::default(), Vec::new());
        for (set, analysis) in gases.iter().enumerate() {
            let gas = Gas::new(analysis.composition, Eos::Gerg2008);
            for (t, p) in temperatures.iter().flat_map(|&t| pressures.iter().map(move |&p| (t, p))) {
                let place = || {
                    message!(
                        "{gas} at {t} and {p}",
                        gas = analysis.name,
                        t = Dimension::Temperature.of(t),
                        p = Dimension::Pressure.of(p)
                    )
                };
                match (!t.is_nan()).then(|| gas.at(t, p).map(|state| state.phase)) {
                    Some(Ok(Phase::Split(_))) => {
                        split.add(place);
                        continue;
                    }
                    Some(Ok(Phase::Liquid)) => liquid.add(place),
                    _ => {}
                }
                points.push(BaselinePoint { set, gas: Some(set), t, p, inhibitor: None, expected: f64::NAN });
            }
        }
        let all = points.len() + split.count;
        let mut baseline = Self {
            observable,
            sets: gases.iter().map(|gas| gas.name.clone()).collect(),
            gases: gases.iter().map(|gas| gas.composition).collect(),
            is_grid: true,
            dew_model,
            points,
            warnings: [
                (split, "have two phases and are left out"),
                (liquid, "are liquid, which few models describe"),
            ]
            .iter()
            .filter_map(|(count, fact)| count.warning(WarningCode::Condensation, "gas", all, fact))
            .collect(),
        };

        let prediction = baseline.evaluate(against, rules);
        let doubts = baseline.summary(&prediction, 0..baseline.points.len()).warnings;
        baseline.warnings.extend(doubts);
        let with_value = |(index, point): (usize, &BaselinePoint)| {
            Some(BaselinePoint { expected: prediction.value(index)?, ..*point })
        };
        baseline.points = baseline.points.iter().enumerate().filter_map(with_value).collect();
        match baseline.warnings.last() {
            Some(reason) if baseline.points.is_empty() => Err(Problem::unsolved(message!(
                "no point is left to compare: {reason}",
                reason = reason.message
            ))
            .help(message!(
                "choose another range, gas or `{against}`",
                against = Message::option("against")
            ))),
            _ => Ok(baseline),
        }
    }
}
