//! Steps tanks and the flows between them through time.
//!
//! A step is the linearly implicit Euler method taken in one, two, three and four parts and extrapolated to
//! parts of no length (Deuflhard, SIAM Review 27, 1985). That is of fourth order, gives its own error, and
//! stays stable when a thin metal liner settles in milliseconds and the fill takes all night.

use super::VesselError;
use super::passage::{Downstream, FlowLaw, Passage, Upstream};
use super::tank::{OdeState, Tank, TankEnvironment};
use crate::flash::FlashErrorKind::{Liquid, TwoPhases};
use crate::math::brent;

/// The relative error in amounts and temperatures that one step may make.
const TOLERANCE: f64 = 2e-5;
/// How closely an event is found, as a share of the pressure or the density that marks it.
const EVENT_TOLERANCE: f64 = 1e-10;
/// The weights of the four Euler results in the extrapolation, and in its difference from the third-order one.
const WEIGHTS: [(f64, f64); 4] =
    [(-1.0 / 6.0, -1.0 / 6.0), (4.0, 2.0), (-13.5, -4.5), (32.0 / 3.0, 8.0 / 3.0)];
const MOST_STEPS: usize = 4000;
/// A trial step may overshoot into a state that does not exist. This many of them mean that the gas goes there.
const MOST_FAILURES: usize = 24;

pub(crate) const MOST_DISPENSERS: usize = 16;
/// The dispensers and a compressor.
const MOST_PASSAGES: usize = MOST_DISPENSERS + 1;

/// Tanks at one instant.
#[derive(Clone, Debug)]
pub(crate) struct TankNetwork<'a> {
    pub tanks: Vec<Tank<'a>>,
    /// s.
    pub time: f64,
    /// Along each passage, mol/s.
    pub flows: [f64; MOST_PASSAGES],
}

/// One stretch of time with the same passages.
pub(crate) struct Interval<'a> {
    pub surroundings: &'a TankEnvironment<'a>,
    pub passages: &'a [Passage<'a>],
    /// When it ends at the latest, s.
    pub until: f64,
    pub resolution: Resolution,
}

/// About the most that a pressure (Pa) and the time (s) may change in a step, for the sake of a history.
#[derive(Clone, Copy)]
pub(crate) struct Resolution {
    pub pressure: f64,
    pub time: f64,
}

impl Resolution {
    pub const COARSE: Self = Self { pressure: f64::INFINITY, time: f64::INFINITY };
}

/// How near the tanks are to an event that ends an interval.
#[derive(Clone, Copy)]
pub(crate) struct Approach<Event> {
    /// Negative before the event, zero at it, and of the order of one.
    pub overshoot: f64,
    pub event: Event,
}

impl<Event> Approach<Event> {
    /// Whichever of the two is nearer to its event, or further beyond it.
    pub fn or_nearer(self, other: Self) -> Self {
        if other.overshoot > self.overshoot { other } else { self }
    }
}

impl<'a> TankNetwork<'a> {
    pub fn new(tanks: Vec<Tank<'a>>) -> Self {
        Self { tanks, time: 0.0, flows: [0.0; MOST_PASSAGES] }
    }

    /// Goes on until `overshoot` rises to zero, and returns true, or until the interval ends. `observe` sees the
    /// start and the end of every step. `overshoot` must be continuous and of the order of one.
    pub fn run(
        &mut self,
        interval: &Interval,
        overshoot: impl Fn(&Self) -> f64,
        mut observe: impl FnMut(&Self),
    ) -> Result<bool, VesselError> {
        self.balance(interval)?;
        observe(self);
        let turnover = self.tanks.iter().map(Tank::turnover_time).fold(f64::INFINITY, f64::min);
        let mut duration = (0.02 * turnover).min(interval.resolution.time);
        let mut failures = 0;
        for _ in 0..MOST_STEPS {
            if overshoot(self) >= 0.0 || self.time >= interval.until {
                return Ok(overshoot(self) >= 0.0);
            }
            let is_last = duration >= interval.until - self.time;
            duration = duration.min(interval.until - self.time);
            let (mut next, error) = match self.step(interval, duration) {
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
                    *self = self.at_event(interval, &overshoot, duration, next)?;
                    observe(self);
                    return Ok(true);
                }
                let changes =
                    self.tanks.iter().zip(&next.tanks).map(|(old, new)| (new.gas.p - old.gas.p).abs());
                growth = growth.min(interval.resolution.pressure / changes.fold(0.0, f64::max));
                if is_last {
                    next.time = interval.until;
                }
                *self = next;
                observe(self);
            }
            duration = (duration * growth).min(interval.resolution.time);
        }
        Err(VesselError::Stalled { time: self.time })
    }

    /// The network where `overshoot` is zero, within a step of `duration` that ends in `latest`, beyond that point.
    fn at_event(
        &self,
        interval: &Interval,
        overshoot: impl Fn(&Self) -> f64,
        duration: f64,
        mut latest: Self,
    ) -> Result<Self, VesselError> {
        let (start, end, mut latest_part) =
            ((0.0, overshoot(self)), (duration, overshoot(&latest)), duration);
        let miss = |part: f64| {
            ((latest, _), latest_part) = (self.step(interval, part)?, part);
            Ok::<_, VesselError>(
                Some(overshoot(&latest)).filter(|miss| miss.abs() > EVENT_TOLERANCE).unwrap_or(0.0),
            )
        };
        let part = brent(miss, start, end, 1e-11 * duration)?;
        Ok(if part == latest_part { latest } else { self.step(interval, part)?.0 })
    }

    /// If a step failed because the gas turns liquid, says when that happens and in what state the coldest tank is.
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
    fn balance(&mut self, interval: &Interval) -> Result<(), VesselError> {
        self.flows = [0.0; MOST_PASSAGES];
        self.tanks.iter_mut().for_each(|tank| tank.net_inflow = Default::default());
        for (index, passage) in interval.passages.iter().enumerate() {
            let (flow, gas) = passage.flow(index, &self.tanks, interval.surroundings)?;
            self.flows[index] = flow;
            if let Upstream::Tank(from) = passage.from {
                self.tanks[from].net_inflow.add(-flow, &gas);
            }
            if let Downstream::Tank(to) = passage.to {
                self.tanks[to].net_inflow.add(flow, &gas);
            }
        }
        self.tanks.iter_mut().for_each(|tank| tank.balance(interval.surroundings.ambient));
        Ok(())
    }

    /// Becomes `start` with `changes` added to its state.
    fn move_to(
        &mut self,
        start: &Self,
        changes: &[OdeState],
        interval: &Interval,
    ) -> Result<(), VesselError> {
        for ((tank, first), change) in self.tanks.iter_mut().zip(&start.tanks).zip(changes) {
            tank.ode = first.ode;
            add(&mut tank.ode, 1.0, change);
            tank.settle(interval.surroundings)?;
        }
        self.balance(interval)
    }

    /// The network after `duration`, and the relative error of the step.
    fn step(&self, interval: &Interval, duration: f64) -> Result<(Self, f64), VesselError> {
        let zeros = vec![OdeState::default(); self.tanks.len()];
        let (mut total, mut error, mut changes) = (zeros.clone(), zeros.clone(), zeros);
        let (mut next, mut is_too_long) = (self.clone(), false);
        for (parts, (weight, error_weight)) in (1..).zip(WEIGHTS) {
            changes.fill(OdeState::default());
            for part in 0..parts {
                if part > 0 {
                    next.move_to(self, &changes, interval)?;
                    is_too_long |= next.has_equalized(interval);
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
        next.move_to(self, &total, interval)?;
        next.time += duration;
        if !total.as_flattened().iter().all(|change| change.is_finite()) {
            return Err(VesselError::Stalled { time: self.time });
        }
        let size = next.tanks.iter().zip(&error).map(|(tank, error)| tank.size_of(error)).fold(0.0, f64::max);
        Ok((next, if is_too_long { f64::INFINITY } else { size }))
    }

    /// Whether an orifice has no pressure difference left. Every interval ends before that, so only a step that is
    /// far too long gets there; its parts would each stop dead, and extrapolate to no change with no error.
    fn has_equalized(&self, interval: &Interval) -> bool {
        interval
            .passages
            .iter()
            .zip(self.flows)
            .any(|(passage, flow)| matches!(passage.law, FlowLaw::Orifice(_)) && flow == 0.0)
    }
}

fn add(sum: &mut OdeState, factor: f64, term: &OdeState) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += factor * term;
    }
}
