//! Finds the least value of a function on the unit cube, under constraints, without derivatives.
//!
//! Evenly spread points are tried first. From the best of them that lie apart, Nelder and Mead's simplex
//! descends an augmented Lagrangian, and is restarted until a restart gains nothing. Last, the cube is crossed
//! along each axis through the best point, and anything better found there starts a further descent. The
//! answer is always a point that was tried and met every constraint.

use std::collections::HashMap;

use super::simplex::nelder_mead;
use crate::flowsheet::Condition;
use crate::study::halton::Halton;

/// A continuous variable moves in this many steps. Where rounding hides the slope, the simplex then collapses
/// to one point and stops.
pub(super) const FINEST: f64 = 4_294_967_296.0;
/// How near to zero the gap of an equality must be.
const EQUAL: f64 = 1e-4;
/// The descent aims this far inside an inequality, as a share of the spread of its gap, so as to end inside.
const INSIDE: f64 = 1e-7;
/// A restart that gains less than this share of the objective's spread ends a descent.
const SETTLED: f64 = 1e-8;
/// The merit of a point without a value. Its square must not overflow.
const FAILED: f64 = 1e100;
const ROUNDS: usize = 24;
/// The points tried at first, for each variable.
pub(super) const SCREENED: usize = 16;
/// The steps of a crossing.
const CROSSING: f64 = 20.0;

/// The function at one point.
#[derive(Clone, Debug, Default)]
pub(super) struct Trial {
    /// NaN if there is none.
    pub objective: f64,
    /// For each constraint, how far it is met: see [`Condition::gap`].
    pub gaps: Vec<f64>,
    /// The rows or samples without a solution. Leaving more out than need be is no way to do better.
    pub failures: u64,
}

pub(super) struct Task {
    /// For each variable, the number of steps from 0 to 1.
    pub steps: Vec<f64>,
    /// For each constraint, whether its gap must be zero.
    pub equalities: Vec<bool>,
    pub starts: usize,
    pub most_trials: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Converged,
    /// Restarts went on gaining.
    Unsettled,
    TrialLimit,
    Infeasible,
}

pub(super) type Point = (Vec<f64>, Trial);

pub(super) struct Descent {
    pub from: Vec<f64>,
    /// The best point on the way that met the constraints.
    pub best: Option<Point>,
    pub trials: usize,
    pub stop: Stop,
}

pub(super) struct Outcome {
    /// The best point that met the constraints, or else the one that came nearest, if any had a value.
    pub point: Option<Point>,
    pub stop: Stop,
    pub descents: Vec<Descent>,
    pub trials: usize,
    /// The spread of the objective over the cube.
    pub scale: f64,
    /// For each variable, along its axis through the best point: the position, the objective, and whether
    /// the constraints are met.
    pub crossings: Vec<Vec<(f64, f64, bool)>>,
}

struct Search<'a, F> {
    task: &'a Task,
    function: F,
    known: HashMap<Vec<u64>, Trial>,
    /// The function has asked to stop.
    abandoned: bool,
    failures: u64,
    /// The spreads of the objective and of each gap, which make them comparable.
    scale: f64,
    gap_scales: Vec<f64>,
    /// Of the descent under way.
    best: Option<Point>,
    /// The point that misses the constraints by least.
    nearest: Option<(f64, Point)>,
}

/// The multiplier of each constraint, and the weight of their squares.
struct Penalty {
    multipliers: Vec<f64>,
    weight: f64,
}

/// `function` gives `None` to abandon the search, and so then does this.
pub(super) fn minimize(task: &Task, function: impl FnMut(&[f64]) -> Option<Trial>) -> Option<Outcome> {
    let (known, gap_scales) = (HashMap::new(), vec![1.0; task.equalities.len()]);
    let mut search = Search {
        task,
        function,
        known,
        abandoned: false,
        failures: u64::MAX,
        scale: 1.0,
        gap_scales,
        best: None,
        nearest: None,
    };
    let mut descents: Vec<Descent> = search.screen().into_iter().map(|from| search.descend(from)).collect();
    let leader = |descents: &[Descent]| {
        let ends = descents.iter().filter_map(|descent| Some((descent.best.clone()?, descent.stop)));
        ends.min_by(|one, other| one.0.1.objective.total_cmp(&other.0.1.objective))
    };
    let mut crossings = Vec::new();
    while let Some(((point, trial), _)) = leader(&descents) {
        crossings = (0..point.len()).map(|axis| search.cross(&point, axis)).collect();
        match search
            .best
            .take()
            .filter(|(_, other)| other.objective < trial.objective - SETTLED * search.scale)
        {
            Some((better, _)) => descents.push(search.descend(better)),
            None => break,
        }
    }
    let (point, stop) = match leader(&descents) {
        Some((point, _)) if search.is_spent() => (Some(point), Stop::TrialLimit),
        Some((point, stop)) => (Some(point), stop),
        None => (search.nearest.take().map(|(_, point)| point), Stop::Infeasible),
    };
    (!search.abandoned).then_some(Outcome {
        point,
        stop,
        descents,
        trials: search.known.len(),
        scale: search.scale,
        crossings,
    })
}

/// The width of the middle half of the finite `values`, or failing that of all.
fn spread(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    let size = values[last / 2].abs();
    let widths = [values[last - last / 4] - values[last / 4], values[last] - values[0], size];
    widths.into_iter().find(|&width| width > 1e-6 * size)
}

impl<F: FnMut(&[f64]) -> Option<Trial>> Search<'_, F> {
    fn is_spent(&self) -> bool {
        self.abandoned || self.known.len() >= self.task.most_trials
    }

    /// The nearest point that the variables can take.
    fn snap(&self, point: &[f64]) -> Vec<f64> {
        point
            .iter()
            .zip(&self.task.steps)
            .map(|(x, steps)| (x.clamp(0.0, 1.0) * steps).round() / steps)
            .collect()
    }

    /// The function at the point nearest to `point`, if it has a value that counts.
    fn try_at(&mut self, point: &[f64]) -> Option<Trial> {
        let point = self.snap(point);
        let key: Vec<u64> = point.iter().map(|x| (x * FINEST) as u64).collect();
        if !self.known.contains_key(&key) && !self.is_spent() {
            match (self.function)(&point) {
                Some(trial) => _ = self.known.insert(key.clone(), trial),
                None => self.abandoned = true,
            }
        }
        let trial = self
            .known
            .get(&key)
            .filter(|trial| trial.objective.is_finite() && trial.failures <= self.failures)?
            .clone();
        let miss = self.miss(&trial);
        if self.is_feasible(&trial) {
            if self.best.as_ref().is_none_or(|(_, best)| trial.objective < best.objective) {
                self.best = Some((point, trial.clone()));
            }
        } else if self.nearest.as_ref().is_none_or(|(least, _)| miss < *least) {
            self.nearest = Some((miss, (point, trial.clone())));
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
            ((gap / scale).clamp(-1e6, 1e6) - if is_equality { 0.0 } else { INSIDE }, is_equality)
        })
    }

    fn miss(&self, trial: &Trial) -> f64 {
        self.slacks(trial)
            .map(|(slack, is_equality)| if is_equality { slack.abs() } else { (-slack).max(0.0) })
            .sum()
    }

    /// The multipliers that `trial` suggests.
    fn multipliers(&self, trial: &Trial, penalty: &Penalty) -> impl Iterator<Item = f64> {
        self.slacks(trial).zip(&penalty.multipliers).map(|((slack, is_equality), multiplier)| {
            let next = multiplier - penalty.weight * slack;
            if is_equality { next } else { next.max(0.0) }
        })
    }

    /// The augmented Lagrangian, with a bowl outside the cube that leads back to its face.
    fn merit(&mut self, point: &[f64], penalty: &Penalty) -> f64 {
        let Some(trial) = self.try_at(point) else { return FAILED };
        let outside: f64 = point.iter().map(|x| (x - x.clamp(0.0, 1.0)).powi(2)).sum();
        let pull: f64 = self.multipliers(&trial, penalty).map(|multiplier| multiplier * multiplier).sum();
        (trial.objective / self.scale + 0.5 * pull / penalty.weight + outside).clamp(-FAILED, FAILED)
    }

    /// Tries points all over the cube, takes the scales from them, and returns those to start from.
    fn screen(&mut self) -> Vec<Vec<f64>> {
        let size = self.task.steps.len();
        let halton = Halton::new(size, 0);
        let mut points: Vec<Vec<f64>> = [0.5, 0.0, 1.0].map(|x| vec![x; size]).into();
        let mut tried = Vec::new();
        // Where little of the cube has a solution, it is searched more finely.
        for index in 0..64 * SCREENED * size {
            if index >= (SCREENED * size).max(2 * self.task.starts) && tried.len() >= self.task.starts {
                break;
            }
            let point =
                points.pop().unwrap_or_else(|| (0..size).map(|axis| halton.at(index as u64, axis)).collect());
            tried.extend(self.try_at(&point).map(|trial| (self.snap(&point), trial)));
        }
        self.failures = tried.iter().map(|(_, trial)| trial.failures).min().unwrap_or(0);
        tried.retain(|(_, trial)| trial.failures == self.failures);
        self.scale = spread(tried.iter().map(|(_, trial)| trial.objective)).unwrap_or(1.0);
        for (nth, scale) in self.gap_scales.iter_mut().enumerate() {
            *scale = spread(tried.iter().map(|(_, trial)| trial.gaps[nth])).unwrap_or(1.0).max(1.0);
        }
        (self.best, self.nearest) = (None, None);

        let rank = |trial: &Trial| {
            if self.is_feasible(trial) { (0.0, trial.objective) } else { (self.miss(trial), 0.0) }
        };
        tried.sort_by(|one, other| {
            rank(&one.1).partial_cmp(&rank(&other.1)).unwrap_or(std::cmp::Ordering::Equal)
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
        let before = self.known.len();
        let mut penalty = Penalty { multipliers: vec![0.0; self.task.equalities.len()], weight: 100.0 };
        let (mut point, mut reach) = (from.clone(), 0.15);
        let (mut objective, mut miss, mut settled) = (f64::NAN, f64::INFINITY, false);
        for round in 0..ROUNDS {
            // Turning the simplex over frees one that has stuck on a ridge.
            let next = self.simplex(&point, if round % 2 == 0 { reach } else { -reach }, &penalty);
            let Some(trial) = self.try_at(&next).filter(|_| !self.is_spent()) else { break };
            settled = self.is_feasible(&trial) && (trial.objective - objective).abs() <= SETTLED * self.scale;
            if settled || penalty.weight > 1e12 {
                break;
            }
            penalty.multipliers = self.multipliers(&trial, &penalty).collect();
            if !self.is_feasible(&trial) && self.miss(&trial) > 0.01 * miss {
                penalty.weight *= 10.0;
            }
            reach = if round == 0 { 0.02 } else { (2.0 * distance(&point, &next)).clamp(1e-3, 0.15) };
            (point, objective, miss) = (next, trial.objective, self.miss(&trial));
        }
        let stop = match &self.best {
            _ if settled => Stop::Converged,
            _ if self.is_spent() => Stop::TrialLimit,
            Some(_) => Stop::Unsettled,
            None => Stop::Infeasible,
        };
        Descent { from, best: self.best.take(), trials: self.known.len() - before, stop }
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

    fn cross(&mut self, through: &[f64], axis: usize) -> Vec<(f64, f64, bool)> {
        let steps = self.task.steps[axis].min(CROSSING);
        let mut positions: Vec<f64> =
            (0..=steps as u32).map(|step| f64::from(step) / steps).chain([through[axis]]).collect();
        positions.sort_by(f64::total_cmp);
        let mut point = through.to_vec();
        let at = |position: f64| {
            point[axis] = position;
            let trial = self.try_at(&point);
            let is_feasible = trial.as_ref().is_some_and(|trial| self.is_feasible(trial));
            (self.snap(&point)[axis], trial.map_or(f64::NAN, |trial| trial.objective), is_feasible)
        };
        positions.into_iter().map(at).collect()
    }
}

pub(super) fn is_met(gap: f64, is_equality: bool) -> bool {
    if is_equality { gap.abs() <= EQUAL } else { gap >= -Condition::SLACK }
}

/// The largest difference along any axis.
fn distance(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(x, y)| (x - y).abs()).fold(0.0, f64::max)
}
