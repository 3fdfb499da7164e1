//! A baseline that one of the models computes on a grid.

use super::{Baseline, Candidate, Observable, Point};
use crate::analysis::{Tally, ZRules};
use crate::eos::Eos;
use crate::flash::Phase;
use crate::gas::GasAnalysis;
use crate::outcome::{Problem, WarningCode};
use crate::phase::Gas;
use crate::quantity::{Dimension, readable};

impl Baseline {
    /// The values of `against` for each gas at every pair of `temperatures` and `pressures`. A point is left out,
    /// with a warning, if GERG-2008 finds two phases there or `against` has no value.
    pub fn over_range(
        gases: &[GasAnalysis],
        observable: Observable,
        (temperatures, pressures): (&[f64], &[f64]),
        (against, rules): (Candidate, ZRules),
    ) -> Result<Self, Problem> {
        let temperatures = if observable.is_limit() { &[f64::NAN] } else { temperatures };
        let (mut split, mut liquid, mut points) = (Tally::default(), Tally::default(), Vec::new());
        for (set, analysed) in gases.iter().enumerate() {
            let gas = Gas::new(analysed.composition, Eos::Gerg2008);
            for (t, p) in temperatures.iter().flat_map(|&t| pressures.iter().map(move |&p| (t, p))) {
                let place = || {
                    let (t, p) = (readable(t, Dimension::Temperature), readable(p, Dimension::Pressure));
                    format!("{} at {t} and {p}", analysed.name)
                };
                match (!t.is_nan()).then(|| gas.at(t, p).map(|state| state.phase)) {
                    Some(Ok(Phase::Split(_))) => {
                        split.note(place);
                        continue;
                    }
                    Some(Ok(Phase::Liquid)) => liquid.note(place),
                    _ => {}
                }
                points.push(Point { set, gas: Some(set), t, p, inhibitor: None, expected: f64::NAN });
            }
        }
        let all = points.len() + split.count;
        let mut baseline = Self {
            observable,
            sets: gases.iter().map(|gas| gas.name.clone()).collect(),
            gases: gases.iter().map(|gas| gas.composition).collect(),
            is_grid: true,
            points,
            warnings: [
                (split, "have two phases and are left out"),
                (liquid, "are liquid, which few models describe"),
            ]
            .iter()
            .filter_map(|(tally, fact)| tally.warning(WarningCode::Condensation, "gas", all, fact))
            .collect(),
        };

        let outcome = baseline.evaluate(against, rules);
        let doubts = baseline.summary(&outcome, 0..baseline.points.len()).warnings;
        baseline.warnings.extend(doubts);
        let with_value =
            |(index, point): (usize, &Point)| Some(Point { expected: outcome.value(index)?, ..*point });
        baseline.points = baseline.points.iter().enumerate().filter_map(with_value).collect();
        match baseline.warnings.last() {
            Some(reason) if baseline.points.is_empty() => {
                Err(Problem::unsolved(format!("no point is left to compare: {}", reason.message()))
                    .help("choose another range, gas or `--against`"))
            }
            _ => Ok(baseline),
        }
    }
}
