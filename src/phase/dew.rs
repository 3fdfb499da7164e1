//! The dew point: the highest temperature at which a gas at a given pressure forms a second phase.

use std::array::from_fn;

use super::feed::{Feed, PseudoCriticalPoint, wilson_slope};
use super::stability::Stability;
use crate::eos::Root;
use crate::gas::{COUNT, CRITICAL, PerComponent};
use crate::math::{FunctionValue, brent};

/// The search failed, which says nothing about whether there is a dew point.
#[derive(Clone, Copy, Debug)]
pub(super) struct NotConverged;

/// A point of the dew line.
#[derive(Clone, Copy, Debug)]
pub(super) struct DewPoint {
    /// K.
    pub t: f64,
    /// dT/d ln p along the line, K, if the search gave it.
    slope: Option<f64>,
}

impl DewPoint {
    fn at(t: f64) -> Self {
        Self { t, slope: None }
    }

    /// A temperature (K) that the line does not pass between this pressure and a `share` of it. Where the line leans
    /// back it is concave, so it lies below its tangent; a kelvin is added for good measure.
    pub fn bound_at(&self, share: f64) -> f64 {
        self.slope.map_or(f64::INFINITY, |slope| self.t + (slope * share.ln()).max(0.0) + 1.0)
    }
}

/// How the search along one trial liquid ended.
enum TrialPhaseResult {
    Dew(DewPoint),
    /// It did not converge, but the gas is known to split at this temperature.
    Above(f64),
    Lost,
}

/// Up to this multiple of the pseudo-critical pressure, an envelope can be too narrow for the first trial.
const NARROW_UP_TO: f64 = 1.35;

/// Below this, a liquid of another kind than the one followed may come first, K.
const OTHER_LIQUIDS_BELOW: f64 = 200.0;

/// A fluid below this multiple of its pseudo-critical temperature, and above this multiple of its critical density,
/// is a liquid. What separates from it is a second liquid, and no dew.
const SECOND_LIQUID_BELOW: f64 = 1.1;
const LIQUID_DENSITY: f64 = 1.7;

impl Feed<'_> {
    /// `None` above the cricondenbar.
    pub fn dew_point(&self, p: f64) -> Result<Option<DewPoint>, NotConverged> {
        let pseudo_critical = PseudoCriticalPoint::of(&self.z);
        let is_liquid_already = |t: f64| {
            t < SECOND_LIQUID_BELOW * pseudo_critical.temperature
                && self
                    .whole(t, p, Root::Vapor)
                    .is_some_and(|whole| whole.density > LIQUID_DENSITY * self.critical_density)
        };
        Ok(self.first_split(p)?.filter(|dew| !is_liquid_already(dew.t)))
    }

    /// The warmest point at which a second phase forms, be the first one a gas or a liquid.
    pub fn first_split(&self, p: f64) -> Result<Option<DewPoint>, NotConverged> {
        let critical_pressure = self.sum(|i| self.z[i] * CRITICAL[i].pressure);
        if self.is_pure() && p > 1.02 * critical_pressure {
            return Ok(None);
        }
        // Wilson's estimate knows no retrograde region, so it is not asked beyond the usual cricondentherm.
        let (t, ln_k) = self.wilson_dew_point(p.min(0.5 * critical_pressure));
        let mut dew = self.finish(p, self.follow_trial_liquid(p, t, ln_k.map(|ln_k| -ln_k), 0.05))?;
        if dew.is_none() && p < NARROW_UP_TO * critical_pressure {
            dew = self.near_boiling(p)?.map(DewPoint::at);
        }
        if let Some(DewPoint { t, .. }) = dew {
            for start in self.acid_liquids(t, p) {
                let other = self.finish(p, self.follow_trial_liquid(p, t, start, 0.02))?;
                dew = other.filter(|other| dew.is_none_or(|dew| other.t > dew.t)).or(dew);
            }
        }
        match dew {
            Some(DewPoint { t, .. })
                if t < OTHER_LIQUIDS_BELOW && self.splits(t + 1e-3, p).unwrap_or(false) =>
            {
                self.climb(p, t + 1e-3).map(|t| Some(DewPoint::at(t)))
            }
            _ => Ok(dew),
        }
    }

    fn finish(&self, p: f64, trial: TrialPhaseResult) -> Result<Option<DewPoint>, NotConverged> {
        match trial {
            TrialPhaseResult::Dew(dew) => Ok(Some(dew)),
            TrialPhaseResult::Above(t) => self.climb(p, t).map(|t| Some(DewPoint::at(t))),
            TrialPhaseResult::Lost => Ok(None),
        }
    }

    /// The temperature at which Σ z/K = 1 with Wilson's K, to about a kelvin, and ln K there.
    fn wilson_dew_point(&self, p: f64) -> (f64, PerComponent) {
        let rate = self.each(|i| wilson_slope(i) * CRITICAL[i].temperature);
        let mut t = 1.3 * PseudoCriticalPoint::of(&self.z).temperature;
        let mut ln_k = self.wilson(t, p);
        for _ in 0..20 {
            let (x, ln_total) = self.shifted(&ln_k.map(|ln_k| -ln_k));
            let step = (-ln_total / self.sum(|i| x[i] * rate[i])).max(-0.5 / t);
            ln_k = self.each(|i| ln_k[i] - rate[i] * step);
            t = 1.0 / (1.0 / t + step);
            if (step * t).abs() < 0.04 {
                break;
            }
        }
        (t, ln_k)
    }

    /// Writes ln φ of the gas less that of the liquid `w` into `next`, and gives the share by which the liquid is denser.
    #[inline]
    fn substitute_liquid(&self, t: f64, p: f64, w: &PerComponent, next: &mut PerComponent) -> Option<f64> {
        let phases = self.model.of_both(t, p, &self.z, w);
        let [gas, liquid] = phases.as_ref()?;
        self.present.iter().for_each(|i| next[i] = gas.ln_phi[i] - liquid.ln_phi[i]);
        Some(liquid.density / gas.density - 1.0)
    }

    /// Improves a trial liquid z exp(`u`) and the temperature by turns: a substitution lowers the liquid's
    /// tangent-plane distance D, and a Newton step in 1/T makes for the upper root of D. Where D has no root
    /// the steps straddle its minimum with a shrinking `reach`, so that the trial either finds a negative D
    /// or collapses onto the gas.
    fn follow_trial_liquid(
        &self,
        p: f64,
        mut t: f64,
        mut u: PerComponent,
        mut reach: f64,
    ) -> TrialPhaseResult {
        const NUDGE: f64 = 1e-7;
        let (mut outcome, mut last_step, mut last_distance) =
            (TrialPhaseResult::Lost, 1.0_f64, f64::INFINITY);
        let (mut slopes, mut change_before, mut turns_while_held) = ([0.0; COUNT], None, 0);
        let [mut next, mut nudged] = [[0.0; COUNT]; 2];
        for round in 0..80 {
            let (w, ln_total) = self.shifted(&u);
            let Some(denser) = self.substitute_liquid(t, p, &w, &mut next) else { break };
            let distance = self.sum(|i| w[i] * (u[i] - next[i])) - ln_total;
            let change = self.each(|i| next[i] - u[i] + ln_total + distance);
            let residual_norm = self.sum(|i| w[i] * change[i] * change[i]);
            let apart = self.sum(|i| (w[i] - self.z[i]) * u[i]) + denser * denser;
            if distance < -1e-9 && !matches!(outcome, TrialPhaseResult::Above(known) if known > t) {
                outcome = TrialPhaseResult::Above(t);
            }
            if apart < 1e-6 || !distance.is_finite() {
                break;
            }
            if last_step.abs() > 1e-3 || round % 4 == 0 {
                let Some(_) = self.substitute_liquid(t * (1.0 + NUDGE), p, &w, &mut nudged) else { break };
                slopes = from_fn(|i| (nudged[i] - next[i]) * (1.0 / NUDGE));
            }
            let rise = -self.sum(|i| w[i] * slopes[i]);
            let wanted = if rise > 0.0 { -distance / rise } else { f64::INFINITY };
            if wanted.abs() < 1e-7 && residual_norm < 1e-10 * rise {
                let slope = self
                    .substitute_liquid(t, p * (1.0 + NUDGE), &w, &mut nudged)
                    .map(|_| t * self.sum(|i| w[i] * (nudged[i] - next[i])) / (NUDGE * rise));
                return TrialPhaseResult::Dew(DewPoint { t: t * (1.0 + wanted), slope });
            }
            if distance > 0.0
                && reach < 1e-3
                && distance > 50.0 * (residual_norm + (distance - last_distance).abs())
            {
                break;
            }
            // A trial about to collapse is held while the temperature finds where the gas is least stable.
            let held = apart < 0.05 && distance > 2e-3 * apart;
            if held && wanted * last_step < 0.0 {
                turns_while_held += 1;
            }
            if held && (turns_while_held > 2 || (wanted.is_finite() && wanted.abs() > 3.0 * reach)) {
                break;
            }
            if round > 0 && wanted.abs() > reach {
                reach *= if wanted * last_step < 0.0 { 0.4 } else { 1.2 };
            }
            let step = wanted.clamp(-reach, reach);
            // Substitution converges as a geometric series, whose remainder is added every other round.
            let ratio = change_before.take().map(|before: PerComponent| {
                self.sum(|i| w[i] * change[i] * before[i]) / self.sum(|i| w[i] * before[i] * before[i])
            });
            let remainder = match ratio {
                Some(ratio) if ratio > 0.0 && ratio < 1.0 && step.abs() < 5e-3 => {
                    (ratio / (1.0 - ratio)).min(8.0)
                }
                _ => {
                    change_before = Some(change);
                    0.0
                }
            };
            if !held {
                u = self.each(|i| next[i] + remainder * change[i] + slopes[i] * step);
            }
            (t, last_step, last_distance) = (t / (1.0 - step.min(0.5)), step, distance);
        }
        outcome
    }

    /// Looks for a narrow envelope where the gas, taken as one phase, passes its critical density. That is
    /// where a pure fluid boils, and where a nearly pure one is least stable.
    fn near_boiling(&self, p: f64) -> Result<Option<f64>, NotConverged> {
        let pseudo_critical = PseudoCriticalPoint::of(&self.z);
        // With no density as one phase, the gas is inside its envelope, which is as good a place to start.
        let packing = |t: f64| {
            self.whole(t, p, Root::Stable).map_or(0.0, |whole| (whole.density / self.critical_density).ln())
        };
        let mut warm = FunctionValue::of(packing, 1.1 * pseudo_critical.temperature);
        let mut cold = warm;
        for _ in 0..20 {
            if warm.y > 0.0 {
                (cold, warm) = (warm, FunctionValue::of(packing, 1.15 * warm.x));
            } else if cold.y < 0.0 {
                (warm, cold) = (cold, FunctionValue::of(packing, 0.85 * cold.x));
            }
        }
        if warm.y > 0.0 || cold.y < 0.0 {
            return Err(NotConverged);
        }
        // Close to the critical density is close enough, unless the density jumps across it.
        let mut jumps = true;
        let near = |t: f64| {
            let packing = packing(t);
            jumps &= packing.abs() > 0.03;
            Ok::<_, NotConverged>(if jumps { packing } else { 0.0 })
        };
        let t = brent(near, cold, warm, 1e-9)?;
        if self.is_pure() {
            let [vapor, liquid] = [-1e-8, 1e-8].map(|by| self.whole(t - by, p, Root::Stable));
            let boils =
                vapor.zip(liquid).is_some_and(|(vapor, liquid)| liquid.density > 1.01 * vapor.density);
            return Ok(boils.then_some(t));
        }
        if jumps {
            return self.climb(p, t).map(Some);
        }
        match self.follow_trial_liquid(p, t, self.wilson(t, p).map(|ln_k| -0.2 * ln_k), 0.004) {
            TrialPhaseResult::Lost if self.splits(t, p).unwrap_or(false) => self.climb(p, t).map(Some),
            trial => Ok(self.finish(p, trial)?.map(|dew| dew.t)),
        }
    }

    /// Whether the gas is below its dew point, by the full stability test.
    fn splits(&self, t: f64, p: f64) -> Result<bool, NotConverged> {
        let Some(whole) = self.whole(t, p, Root::Stable) else { return Ok(true) };
        let boils = self.is_pure() && whole.density > self.critical_density;
        Ok(boils || matches!(self.stability(t, p, &whole).ok_or(NotConverged)?, Stability::Splits(_)))
    }

    /// From a temperature at which the gas splits to the one at which it stops, by stability tests alone.
    fn climb(&self, p: f64, mut inside: f64) -> Result<f64, NotConverged> {
        let mut width = 1e-3 * inside;
        while self.splits(inside + width, p)? {
            (inside, width) = (inside + width, 2.0 * width);
            if inside > 1000.0 {
                return Err(NotConverged);
            }
        }
        while width > 1e-7 {
            width *= 0.5;
            if self.splits(inside + width, p)? {
                inside += width;
            }
        }
        Ok(inside + width)
    }
}
