//! Steps tanks and the flows between them through time.
//!
//! A step is the linearly implicit Euler method taken in one, two, three and four parts and extrapolated to
//! parts of no length (Deuflhard, SIAM Review 27, 1985). That is of fourth order, gives its own error, and
//! stays stable when a thin metal liner settles in milliseconds and the fill takes all night.

use super::VesselError;
use super::passage::{Law, Passage, Sink, Source};
use super::tank::{Books, Environment, Tank, Traffic};
use crate::flash::FlashErrorKind::{Liquid, TwoPhases};
use crate::math::brent;

/// The relative error in amounts and temperatures that one step may make.
const TOLERANCE: f64 = 2e-5;
/// The weights of the four Euler results in the extrapolation, and in its difference from the third-order one.
const WEIGHTS: [(f64, f64); 4] =
    [(-1.0 / 6.0, -1.0 / 6.0), (4.0, 2.0), (-13.5, -4.5), (32.0 / 3.0, 8.0 / 3.0)];
const MOST_STEPS: usize = 4000;
/// A trial step may overshoot into a state that does not exist. This many of them mean that the gas goes there.
const MOST_FAILURES: usize = 24;

/// A dispenser and a compressor.
const MOST_PASSAGES: usize = 2;

/// Tanks at one instant.
#[derive(Clone, Debug)]
pub(crate) struct Network<'a> {
    pub tanks: Vec<Tank<'a>>,
    /// s.
    pub time: f64,
    /// Along each passage, mol/s.
    pub flows: [f64; MOST_PASSAGES],
}

/// One stretch of time with the same passages.
pub(crate) struct Stage<'a> {
    pub surroundings: &'a Environment<'a>,
    pub passages: &'a [Passage<'a>],
    /// When it ends at the latest, s.
    pub until: f64,
    /// About the most that a pressure (Pa) and the time (s) may change in a step, for the sake of a history.
    pub resolution: (f64, f64),
}

impl Stage<'_> {
    pub const COARSE: (f64, f64) = (f64::INFINITY, f64::INFINITY);
}

impl<'a> Network<'a> {
    pub fn new(tanks: Vec<Tank<'a>>) -> Self {
        Self { tanks, time: 0.0, flows: [0.0; MOST_PASSAGES] }
    }

    /// Goes on until `overshoot` rises to zero, and returns true, or until the stage ends. `observe` sees the
    /// start and the end of every step. `overshoot` must be continuous and of the order of one.
    pub fn run(
        &mut self,
        stage: &Stage,
        overshoot: impl Fn(&Self) -> f64,
        mut observe: impl FnMut(&Self),
    ) -> Result<bool, VesselError> {
        self.balance(stage)?;
        observe(self);
        let turnover = self.tanks.iter().map(Tank::turnover_time).fold(f64::INFINITY, f64::min);
        let mut duration = (0.02 * turnover).min(stage.resolution.1);
        let mut failures = 0;
        for _ in 0..MOST_STEPS {
            if overshoot(self) >= 0.0 || self.time >= stage.until {
                return Ok(overshoot(self) >= 0.0);
            }
            let is_last = duration >= stage.until - self.time;
            duration = duration.min(stage.until - self.time);
            let (mut next, error) = match self.step(stage, duration) {
                Ok(step) => step,
                Err(error) if failures == MOST_FAILURES => return Err(self.explain(error)),
                Err(_) => {
                    (failures, duration) = (failures + 1, duration / 4.0);
                    continue;
                }
            };
            let mut growth = (0.85 * (TOLERANCE / error).sqrt().sqrt()).clamp(0.1, 4.0);
            if error <= TOLERANCE {
                if overshoot(&next) >= 0.0 {
                    let at = |part: f64| self.step(stage, part).map(|(network, _)| network);
                    let ends = ((0.0, overshoot(self)), (duration, overshoot(&next)));
                    let part =
                        brent(|part| at(part).map(|n| overshoot(&n)), ends.0, ends.1, 1e-11 * duration)?;
                    *self = at(part)?;
                    observe(self);
                    return Ok(true);
                }
                let changes =
                    self.tanks.iter().zip(&next.tanks).map(|(old, new)| (new.gas.p - old.gas.p).abs());
                growth = growth.min(stage.resolution.0 / changes.fold(0.0, f64::max));
                if is_last {
                    next.time = stage.until;
                }
                *self = next;
                observe(self);
            }
            duration = (duration * growth).min(stage.resolution.1);
        }
        Err(VesselError::Stalled { time: self.time })
    }

    /// Puts a state that a step could not reach in terms of the coldest tank, where it is the gas turning liquid.
    fn explain(&self, error: VesselError) -> VesselError {
        let coldest = self.tanks.iter().map(|tank| tank.gas).min_by(|a, b| a.t.total_cmp(&b.t));
        match (&error, coldest) {
            (VesselError::Flash(flash), Some(gas)) if matches!(flash.kind(), Liquid | TwoPhases) => {
                VesselError::Liquefies { time: self.time, t: gas.t, p: gas.p }
            }
            _ => error,
        }
    }

    /// Sets the flows, and the rates of every tank.
    fn balance(&mut self, stage: &Stage) -> Result<(), VesselError> {
        let mut moving = [None; MOST_PASSAGES];
        for (slot, passage) in moving.iter_mut().zip(stage.passages) {
            *slot = Some((passage, passage.flow(&self.tanks, stage.surroundings)?));
        }
        self.flows = moving.map(|moving| moving.map_or(0.0, |(_, (flow, _))| flow));
        for (index, tank) in self.tanks.iter_mut().enumerate() {
            let mut traffic = Traffic::default();
            for (passage, (flow, gas)) in moving.iter().flatten() {
                if matches!(passage.from, Source::Tank(from) if from == index) {
                    traffic.add(-flow, gas);
                }
                if matches!(passage.to, Sink::Tank(to) if to == index) {
                    traffic.add(*flow, gas);
                }
            }
            tank.balance(&traffic, stage.surroundings.ambient);
        }
        Ok(())
    }

    /// Becomes `start` with `changes` added to its books.
    fn move_to(&mut self, start: &Self, changes: &[Books], stage: &Stage) -> Result<(), VesselError> {
        for ((tank, first), change) in self.tanks.iter_mut().zip(&start.tanks).zip(changes) {
            tank.books = first.books;
            add(&mut tank.books, 1.0, change);
            tank.settle(stage.surroundings)?;
        }
        self.balance(stage)
    }

    /// The network after `duration`, and the relative error of the step.
    fn step(&self, stage: &Stage, duration: f64) -> Result<(Self, f64), VesselError> {
        let zeros = vec![Books::default(); self.tanks.len()];
        let (mut total, mut error, mut changes) = (zeros.clone(), zeros.clone(), zeros);
        let (mut next, mut is_too_long) = (self.clone(), false);
        for (parts, (weight, error_weight)) in (1..).zip(WEIGHTS) {
            changes.fill(Books::default());
            for part in 0..parts {
                if part > 0 {
                    next.move_to(self, &changes, stage)?;
                    is_too_long |= next.has_equalized(stage);
                }
                let current = if part == 0 { self } else { &next };
                for ((change, first), tank) in changes.iter_mut().zip(&self.tanks).zip(&current.tanks) {
                    add(change, 1.0, &first.change_over(duration / f64::from(parts), &tank.rates));
                }
            }
            for (i, change) in changes.iter().enumerate() {
                add(&mut total[i], weight, change);
                add(&mut error[i], error_weight, change);
            }
        }
        next.move_to(self, &total, stage)?;
        next.time += duration;
        if !total.as_flattened().iter().all(|change| change.is_finite()) {
            return Err(VesselError::Stalled { time: self.time });
        }
        let size = next.tanks.iter().zip(&error).map(|(tank, error)| tank.size_of(error)).fold(0.0, f64::max);
        Ok((next, if is_too_long { f64::INFINITY } else { size }))
    }

    /// Whether an orifice has no pressure difference left. Every stage ends before that, so only a step that is
    /// far too long gets there; its parts would each stop dead, and extrapolate to no change with no error.
    fn has_equalized(&self, stage: &Stage) -> bool {
        stage
            .passages
            .iter()
            .zip(self.flows)
            .any(|(passage, flow)| matches!(passage.law, Law::Orifice(_)) && flow == 0.0)
    }
}

fn add(sum: &mut Books, factor: f64, term: &Books) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += factor * term;
    }
}
