//! Many states of one gas at one pressure, as along a side of a heat exchanger.

use super::Medium;
use super::equilibria::is_split;
use super::split::Equilibrium;
use crate::flash::{FlashError, Given, State};
use crate::gas::PerComponent;

/// Finds states by their enthalpy. The two-phase states found so far give the next one its starting values, which
/// saves the stability test and most of the iteration.
pub(crate) struct Isobar<'a> {
    medium: &'a Medium,
    /// Pa.
    p: f64,
    /// By rising enthalpy.
    splits: Vec<KnownSplit>,
}

#[derive(Clone, Copy)]
struct KnownSplit {
    h: f64,
    t: f64,
    ln_k: PerComponent,
}

/// Splits that are closer than this would turn their rounding into a slope, J/mol.
const LEAST_SPACING: f64 = 0.5;
/// How far apart the first two splits are, K.
const BESIDE: f64 = 0.2;
/// A miss this small is closed along the slope, with an error below that of the split itself, J/mol.
const LAST_MISS: f64 = 2e-6;
const ROUGH_MISS: f64 = 1.0;

impl<'a> Isobar<'a> {
    pub fn new(medium: &'a Medium, p: f64) -> Self {
        Self { medium, p, splits: Vec::new() }
    }

    /// [`Medium::trial_flash`] at the enthalpy `h` (J/mol).
    pub fn state(&mut self, h: f64, near: &State) -> Result<State, FlashError> {
        self.state_within(LAST_MISS, h, near)
    }

    /// The same, with a temperature that is good to about a thousandth of a kelvin.
    pub fn rough_state(&mut self, h: f64, near: &State) -> Result<State, FlashError> {
        self.state_within(ROUGH_MISS, h, near)
    }

    fn state_within(&mut self, miss: f64, h: f64, near: &State) -> Result<State, FlashError> {
        if let Some((state, ln_k, slope)) = self.among_splits(h, miss) {
            self.remember(&state, || Some(ln_k));
            return Ok(State { t: state.t + slope * (h - state.h), h, ..state });
        }
        let (medium, p) = (self.medium, self.p);
        let state = medium.trial_flash(Given::Ph(p, h), Some(near))?;
        if is_split(&state) && !medium.lets_water_condense() {
            self.remember(&state, || match medium.gas().feed().equilibrium(state.t, p, None)? {
                Equilibrium::Two(split) => Some(split.ln_k),
                Equilibrium::One(_) => None,
            });
            // A second split beside the first gives the slope along which the next state is sought.
            if let [first] = self.splits[..]
                && let Some((beside, ln_k)) = medium.gas().split_from(first.t - BESIDE, p, &first.ln_k)
            {
                self.remember(&beside, || Some(ln_k));
            }
        }
        Ok(state)
    }

    fn remember(&mut self, &State { h, t, .. }: &State, ln_k: impl FnOnce() -> Option<PerComponent>) {
        if self.splits.iter().all(|known| (known.h - h).abs() > LEAST_SPACING)
            && let Some(ln_k) = ln_k()
        {
            self.splits.insert(self.splits.partition_point(|known| known.h < h), KnownSplit { h, t, ln_k });
        }
    }

    /// The secant method in temperature, from where the known splits point, to a state within `tolerance` of `h`. It comes
    /// with its ln K and with dT/dh. `None` unless it ends in two phases.
    fn among_splits(&self, h: f64, tolerance: f64) -> Option<(State, PerComponent, f64)> {
        let (start, beside) = (self.estimate(h)?, self.estimate(h + 0.1)?);
        let (gas, rise) = (self.medium.gas(), beside.t - start.t);
        if !(rise > 0.0) || self.medium.dew_temperature(self.p).ok()?.is_some_and(|dew| start.t > dew) {
            return None;
        }
        let (mut t, mut ln_k, mut slope) = (start.t, start.ln_k, rise / (beside.h - start.h));
        let mut before: Option<State> = None;
        for _ in 0..8 {
            let (state, found) = gas.split_from(t, self.p, &ln_k)?;
            let miss = h - state.h;
            if miss.abs() < tolerance {
                return Some((state, found, slope));
            }
            if let Some(before) = before.filter(|before| (before.h - state.h).abs() > 1e3 * LAST_MISS) {
                slope = (t - before.t) / (state.h - before.h);
            }
            let step = Some(slope * miss).filter(|step| step.abs() < 0.05 * t)?;
            ln_k = std::array::from_fn(|i| found[i] + (beside.ln_k[i] - start.ln_k[i]) * (step / rise));
            (t, before) = (t + step, Some(state));
        }
        None
    }

    /// The polynomial through the known splits that are nearest to `h`, if there are two or more.
    fn estimate(&self, h: f64) -> Option<KnownSplit> {
        const POINTS: usize = 4;
        let above = self.splits.partition_point(|known| known.h < h);
        let end = (above + POINTS / 2).max(POINTS).min(self.splits.len());
        let nearest =
            Some(&self.splits[end.saturating_sub(POINTS)..end]).filter(|nearest| nearest.len() > 1)?;
        let mut sum = KnownSplit { h, t: 0.0, ln_k: [0.0; _] };
        for known in nearest {
            let others = nearest.iter().filter(|other| other.h != known.h);
            let weight: f64 = others.map(|other| (h - other.h) / (known.h - other.h)).product();
            sum.t += weight * known.t;
            sum.ln_k.iter_mut().zip(known.ln_k).for_each(|(sum, ln_k)| *sum += weight * ln_k);
        }
        Some(sum).filter(|sum| (sum.t / nearest[0].t - 1.0).abs() < 0.2)
    }
}
