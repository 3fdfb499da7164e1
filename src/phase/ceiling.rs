//! A temperature above which a gas needs no test of its phase. It is worth finding for many states.

use super::Gas;
use crate::flash::{Phase, State};

/// From this many states of one gas on, it pays to find the ceiling in place of each dew point.
pub(crate) const MANY_STATES: usize = 200;
/// The highest pressure at which it holds, Pa.
const UP_TO: f64 = 40e6;
/// A dew line rises by less than this from one of the pressures tried to the next, K.
const MOST_RISE: f64 = 5.0;

/// Above this temperature (K) a gas is one phase at every pressure up to 40 MPa.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ceiling(f64);

impl Ceiling {
    /// No state is above it.
    pub const UNKNOWN: Self = Self(f64::INFINITY);

    /// From the dew points at pressures 10 % apart. It also clears the critical point, near which a dew line may be
    /// missed.
    pub fn of(gas: &Gas) -> Self {
        let pressures = std::iter::successors(Some(UP_TO), |p| Some(p / 1.1).filter(|&p| p > 1e5));
        let found = pressures.map(|p| gas.dew_temperature(p).unwrap_or(Some(f64::INFINITY)));
        let dew_points: Vec<Option<f64>> = [None].into_iter().chain(found).chain([None]).collect();
        // A line is concave about its top, so it passes its warmest point by less than that passes a neighbour.
        let bound = |&[before, here, after]: &[Option<f64>; 3]| {
            let rise = |beside: Option<f64>| beside.map_or(MOST_RISE, |beside| here.unwrap_or(0.0) - beside);
            let is_top = here >= before && here >= after;
            Some(here? + if is_top { rise(before).max(rise(after)) } else { 0.0 } + 0.1)
        };
        let critical = gas.composition().pseudo_critical().temperature;
        Self(dew_points.array_windows().filter_map(bound).fold(1.25 * critical + MOST_RISE, f64::max))
    }

    #[inline]
    pub fn is_below(self, t: f64, p: f64) -> bool {
        t > self.0 && p <= UP_TO
    }

    /// Whether a `state` that was found as one phase is sure to be the equilibrium.
    #[inline]
    pub fn clears(self, state: &State) -> bool {
        state.phase == Phase::Gas && self.is_below(state.t, state.p)
    }
}
