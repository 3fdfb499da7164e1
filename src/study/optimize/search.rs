//! Finds the least value of a function on the unit cube, under constraints, without derivatives.
//!
//! Evenly spread points are tried first. From the best of them that lie apart, Nelder and Mead's simplex
//! descends an augmented Lagrangian, and is restarted until a restart gains nothing. Last, the cube is scanned
//! along each axis through the best point, and anything better found there starts a further descent. The
//! answer is always a point that was tried and met every constraint.

use std::collections::HashMap;

use super::simplex::nelder_mead;
use crate::flowsheet::Condition;
use crate::study::halton::Halton;

/// A continuous variable moves in this many steps. Where rounding hides the slope, the simplex then collapses
/// to one point and stops.
pub(super) const CONTINUOUS_STEPS: f64 = 4_294_967_296.0;
/// How near to zero the gap of an equality must be.
const EQUALITY_TOLERANCE: f64 = 1e-4;
/// The descent aims this far inside an inequality, as a share of the spread of its gap, so as to end inside.
const INSIDE_MARGIN: f64 = 1e-7;
/// A restart that gains less than this share of the objective's spread ends a descent.
const SETTLED_GAIN: f64 = 1e-8;
/// The merit of a point without a value. Its square must not overflow.
const FAILED_MERIT: f64 = 1e100;
/// The most runs of the simplex in one descent.
const MOST_ROUNDS: usize = 24;
/// The number of points that are tried at first, for each variable.
pub(super) const SCREENED_POINTS: usize = 16;
/// The number of steps in a scan along one axis.
const SCAN_STEPS: f64 = 20.0;

/// The function at one point.
#[derive(Clone, Debug, Default)]
pub(super) struct Trial {
    /// NaN if the function has no value at this point.
    pub objective: f64,
    /// For each constraint, how far it is met: see [`Condition::gap`].
    pub gaps: Vec<f64>,
    /// The number of rows or samples without a solution. A point with more of them than the best screened point
    /// is rejected, so that the search cannot gain by dropping difficult rows.
    pub failures: u64,
}

impl Trial {
    /// Whether two solutions of one point differ by no more than their iterations leave open. `scale` is the spread
    /// of the objective.
    pub fn agrees_with(&self, other: &Self, scale: f64) -> bool {
        let is_near = |(one, other): (&f64, &f64)| one == other || (one - other).abs() <= Condition::SLACK;
        self.failures == other.failures
            && (self.objective - other.objective).abs() <= 1e-9 * scale.max(other.objective.abs())
            && self.gaps.iter().zip(&other.gaps).all(is_near)
    }
}

pub(super) struct SearchTask {
    /// For each variable, the number of steps from 0 to 1.
    pub steps: Vec<f64>,
    /// For each constraint, whether its gap must be zero.
    pub equalities: Vec<bool>,
    pub starts: usize,
    pub most_trials: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StopReason {
    Converged,
    /// The last restart still improved the objective.
    Unsettled,
    TrialLimit,
    Infeasible,
}

/// A point of the unit cube, and the function there.
#[derive(Clone)]
pub(super) struct TriedPoint {
    pub point: Vec<f64>,
    pub trial: Trial,
}

/// One point of a scan along an axis.
#[derive(Clone, Copy)]
pub(super) struct ScanPoint {
    /// The position on the axis, from 0 to 1.
    pub position: f64,
    pub objective: f64,
    pub is_feasible: bool,
}

/// The search from one starting point.
pub(super) struct Descent {
    pub from: Vec<f64>,
    /// The best point on the way that met the constraints.
    pub best: Option<TriedPoint>,
    pub trials: usize,
    pub stop: StopReason,
}

pub(super) struct SearchResult {
    /// The best point that met the constraints, or else the one that came nearest, if any had a value.
    pub best: Option<TriedPoint>,
    pub stop: StopReason,
    pub descents: Vec<Descent>,
    pub trials: usize,
    /// The spread of the objective over the cube.
    pub scale: f64,
    /// For each variable, the scan along its axis through the best point.
    pub scans: Vec<Vec<ScanPoint>>,
}

struct Search<'a, F> {
    task: &'a SearchTask,
    function: F,
    trials: HashMap<Vec<u64>, Trial>,
    /// The function has asked to stop.
    abandoned: bool,
    /// The most failures that a trial may have and still count.
    allowed_failures: u64,
    /// The spreads of the objective and of each gap, which make them comparable.
    scale: f64,
    gap_scales: Vec<f64>,
    /// The best feasible point of the current descent.
    best: Option<TriedPoint>,
    /// The smallest violation of the constraints so far, and the point that has it.
    nearest: Option<(f64, TriedPoint)>,
}

/// The multiplier of each constraint, and the weight of their squares.
struct Penalty {
    multipliers: Vec<f64>,
    weight: f64,
}

/// Runs the whole search. If `function` returns `None`, the search is abandoned and returns `None` too.
pub(super) fn minimize(
    task: &SearchTask,
    function: impl FnMut(&[f64]) -> Option<Trial>,
) -> Option<SearchResult> {
    let (trials, gap_scales) = (HashMap::new(), vec![1.0; task.equalities.len()]);
    let mut search = Search {
        task,
        function,
        trials,
        abandoned: false,
        allowed_failures: u64::MAX,
        scale: 1.0,
        gap_scales,
        best: None,
        nearest: None,
    };
    let mut descents: Vec<Descent> = search.screen().into_iter().map(|from| search.descend(from)).collect();
    let best_end = |descents: &[Descent]| {
        let ends = descents.iter().filter_map(|descent| Some((descent.best.clone()?, descent.stop)));
        ends.min_by(|(one, _), (other, _)| one.trial.objective.total_cmp(&other.trial.objective))
    };
    let mut scans = Vec::new();
    while let Some((TriedPoint { point, trial }, _)) = best_end(&descents) {
        scans = (0..point.len()).map(|axis| search.scan_axis(&point, axis)).collect();
        match search
            .best
            .take()
            .filter(|other| other.trial.objective < trial.objective - SETTLED_GAIN * search.scale)
        {
            Some(better) => descents.push(search.descend(better.point)),
            None => break,
        }
    }
    let (best, stop) = match best_end(&descents) {
        Some((point, _)) if search.is_out_of_trials() => (Some(point), StopReason::TrialLimit),
        Some((point, stop)) => (Some(point), stop),
        None => (search.nearest.take().map(|(_, point)| point), StopReason::Infeasible),
    };
    (!search.abandoned).then_some(SearchResult {
        best,
        stop,
        descents,
        trials: search.trials.len(),
        scale: search.scale,
        scans,
    })
}

/// The width of the middle half of the finite `values`, or of all of them, or their size: the first that is not
/// negligible.
fn spread(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    let size = values[last / 2].abs();
    let widths = [values[last - last / 4] - values[last / 4], values[last] - values[0], size];
    widths.into_iter().find(|&width| width > 1e-6 * size)
}

impl<F: FnMut(&[f64]) -> Option<Trial>> Search<'_, F> {
    fn is_out_of_trials(&self) -> bool {
        self.abandoned || self.trials.len() >= self.task.most_trials
    }

    /// The nearest point that the variables can take.
    fn snap(&self, point: &[f64]) -> Vec<f64> {
        point
            .iter()
            .zip(&self.task.steps)
            .map(|(x, steps)| (x.clamp(0.0, 1.0) * steps).round() / steps)
            .collect()
    }

    /// Evaluates the function at the grid point nearest to `point`. Returns `None` if it has no value there, has
    /// too many failures, or the trials are used up.
    fn try_at(&mut self, point: &[f64]) -> Option<Trial> {
        let point = self.snap(point);
        let key: Vec<u64> = point.iter().map(|x| (x * CONTINUOUS_STEPS) as u64).collect();
        if !self.trials.contains_key(&key) && !self.is_out_of_trials() {
            match (self.function)(&point) {
                Some(trial) => _ = self.trials.insert(key.clone(), trial),
                None => self.abandoned = true,
            }
        }
        let trial = self
            .trials
            .get(&key)
            .filter(|trial| trial.objective.is_finite() && trial.failures <= self.allowed_failures)?
            .clone();
        let violation = self.violation(&trial);
        if self.is_feasible(&trial) {
            if self.best.as_ref().is_none_or(|best| trial.objective < best.trial.objective) {
                self.best = Some(TriedPoint { point, trial: trial.clone() });
            }
        } else if self.nearest.as_ref().is_none_or(|(least, _)| violation < *least) {
            self.nearest = Some((violation, TriedPoint { point, trial: trial.clone() }));
        }
        Some(trial)
    }

    fn is_feasible(&self, trial: &Trial) -> bool {
        trial.gaps.iter().zip(&self.task.equalities).all(|(&gap, &is_equality)| is_met(gap, is_equality))
    }

    /// Each constraint's gap in units of its spread, and whether it is an equality.
    fn slacks(&self, trial: &Trial) -> impl Iterator<Item = (f64, bool)> {
        let gaps = trial.gaps.iter().zip(&self.gap_scales).zip(&self.task.equalities);
        gaps.map(|((gap, scale), &is_equality)| {
            ((gap / scale).clamp(-1e6, 1e6) - if is_equality { 0.0 } else { INSIDE_MARGIN }, is_equality)
        })
    }

    /// The total amount by which `trial` misses the constraints, in units of their spreads.
    fn violation(&self, trial: &Trial) -> f64 {
        self.slacks(trial)
            .map(|(slack, is_equality)| if is_equality { slack.abs() } else { (-slack).max(0.0) })
            .sum()
    }

    /// The updated Lagrange multipliers after `trial`.
    fn multipliers(&self, trial: &Trial, penalty: &Penalty) -> impl Iterator<Item = f64> {
        self.slacks(trial).zip(&penalty.multipliers).map(|((slack, is_equality), multiplier)| {
            let next = multiplier - penalty.weight * slack;
            if is_equality { next } else { next.max(0.0) }
        })
    }

    /// The augmented Lagrangian, with a quadratic penalty outside the cube that leads back to it.
    fn merit(&mut self, point: &[f64], penalty: &Penalty) -> f64 {
        let Some(trial) = self.try_at(point) else { return FAILED_MERIT };
        let outside: f64 = point.iter().map(|x| (x - x.clamp(0.0, 1.0)).powi(2)).sum();
        let squares: f64 = self.multipliers(&trial, penalty).map(|multiplier| multiplier * multiplier).sum();
        (trial.objective / self.scale + 0.5 * squares / penalty.weight + outside)
            .clamp(-FAILED_MERIT, FAILED_MERIT)
    }

    /// Tries points all over the cube, takes the scales from them, and returns the starting points.
    fn screen(&mut self) -> Vec<Vec<f64>> {
        let size = self.task.steps.len();
        let halton = Halton::new(size, 0);
        let mut points: Vec<Vec<f64>> = [0.5, 0.0, 1.0].map(|x| vec![x; size]).into();
        let mut tried = Vec::new();
        // Where little of the cube has a solution, it is searched more finely.
        for index in 0..64 * SCREENED_POINTS * size {
            if index >= (SCREENED_POINTS * size).max(2 * self.task.starts) && tried.len() >= self.task.starts
            {
                break;
            }
            let point =
                points.pop().unwrap_or_else(|| (0..size).map(|axis| halton.at(index as u64, axis)).collect());
            tried.extend(self.try_at(&point).map(|trial| (self.snap(&point), trial)));
        }
        self.allowed_failures = tried.iter().map(|(_, trial)| trial.failures).min().unwrap_or(0);
        tried.retain(|(_, trial)| trial.failures == self.allowed_failures);
        self.scale = spread(tried.iter().map(|(_, trial)| trial.objective)).unwrap_or(1.0);
        for (nth, scale) in self.gap_scales.iter_mut().enumerate() {
            *scale = spread(tried.iter().map(|(_, trial)| trial.gaps[nth])).unwrap_or(1.0).max(1.0);
        }
        (self.best, self.nearest) = (None, None);

        let rank = |trial: &Trial| {
            if self.is_feasible(trial) { (0.0, trial.objective) } else { (self.violation(trial), 0.0) }
        };
        tried.sort_by(|(_, one), (_, other)| {
            rank(one).partial_cmp(&rank(other)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let apart = 0.6 / (self.task.starts as f64).powf(1.0 / size as f64);
        let mut starts: Vec<Vec<f64>> = Vec::new();
        for (point, _) in tried {
            if starts.len() < self.task.starts && starts.iter().all(|start| distance(start, &point) > apart) {
                starts.push(point);
            }
        }
        starts
    }

    fn descend(&mut self, from: Vec<f64>) -> Descent {
        let before = self.trials.len();
        let mut penalty = Penalty { multipliers: vec![0.0; self.task.equalities.len()], weight: 100.0 };
        let (mut point, mut reach) = (from.clone(), 0.15);
        let (mut objective, mut violation, mut settled) = (f64::NAN, f64::INFINITY, false);
        for round in 0..MOST_ROUNDS {
            // The simplex is mirrored in every other round, which frees it if it has stuck on a ridge.
            let next = self.simplex(&point, if round % 2 == 0 { reach } else { -reach }, &penalty);
            let Some(trial) = self.try_at(&next).filter(|_| !self.is_out_of_trials()) else { break };
            settled =
                self.is_feasible(&trial) && (trial.objective - objective).abs() <= SETTLED_GAIN * self.scale;
            if settled || penalty.weight > 1e12 {
                break;
            }
            penalty.multipliers = self.multipliers(&trial, &penalty).collect();
            if !self.is_feasible(&trial) && self.violation(&trial) > 0.01 * violation {
                penalty.weight *= 10.0;
            }
            reach = if round == 0 { 0.02 } else { (2.0 * distance(&point, &next)).clamp(1e-3, 0.15) };
            (point, objective, violation) = (next, trial.objective, self.violation(&trial));
        }
        let stop = match &self.best {
            _ if settled => StopReason::Converged,
            _ if self.is_out_of_trials() => StopReason::TrialLimit,
            Some(_) => StopReason::Unsettled,
            None => StopReason::Infeasible,
        };
        Descent { from, best: self.best.take(), trials: self.trials.len() - before, stop }
    }

    /// Runs one simplex from `from`, whose first edges are `reach` long, and returns where it ends.
    fn simplex(&mut self, from: &[f64], reach: f64, penalty: &Penalty) -> Vec<f64> {
        let mut corners = vec![from.to_vec(); from.len() + 1];
        for (axis, corner) in corners.iter_mut().skip(1).enumerate() {
            let edge = reach.abs().max(1.0 / self.task.steps[axis]).copysign(reach);
            corner[axis] += if (0.0..=1.0).contains(&(from[axis] + edge)) { edge } else { -edge };
        }
        let end = nelder_mead(corners, |point| self.merit(point, penalty));
        self.snap(end.as_deref().unwrap_or(from))
    }

    fn scan_axis(&mut self, through: &[f64], axis: usize) -> Vec<ScanPoint> {
        let steps = self.task.steps[axis].min(SCAN_STEPS);
        let mut positions: Vec<f64> =
            (0..=steps as u32).map(|step| f64::from(step) / steps).chain([through[axis]]).collect();
        positions.sort_by(f64::total_cmp);
        let mut point = through.to_vec();
        let at = |position: f64| {
            point[axis] = position;
            let trial = self.try_at(&point);
            let is_feasible = trial.as_ref().is_some_and(|trial| self.is_feasible(trial));
            ScanPoint {
                position: self.snap(&point)[axis],
                objective: trial.map_or(f64::NAN, |trial| trial.objective),
                is_feasible,
            }
        };
        positions.into_iter().map(at).collect()
    }
}

pub(super) fn is_met(gap: f64, is_equality: bool) -> bool {
    if is_equality { gap.abs() <= EQUALITY_TOLERANCE } else { gap >= -Condition::SLACK }
}

/// The largest difference along any axis.
fn distance(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(x, y)| (x - y).abs()).fold(0.0, f64::max)
}
