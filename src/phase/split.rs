//! The vapour-liquid split at a temperature and pressure.

use super::descent::{Iterate, descend};
use super::feed::{Feed, PseudoCriticalPoint};
use super::stability::Stability;
use crate::eos::{Fugacities, Root};
use crate::gas::PerComponent;

/// One of two phases in equilibrium.
#[derive(Clone, Copy, Debug)]
pub(super) struct SplitPhase {
    pub x: PerComponent,
    pub phase: Fugacities,
}

/// Two phases in equilibrium.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    /// The share of the moles that is in `vapor`.
    pub fraction: f64,
    /// The less closely packed phase.
    pub vapor: SplitPhase,
    pub liquid: SplitPhase,
    pub ln_k: PerComponent,
}

/// What a feed is at equilibrium.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::large_enum_variant, reason = "a short-lived result, which a box would make allocate")]
pub(super) enum Equilibrium {
    One(Fugacities),
    Two(Split),
}

const BRANCHES: [Root; 2] = [Root::Vapor, Root::Liquid];

impl Feed<'_> {
    /// `ln_k` from a split nearby saves the stability test. `None` if the iteration does not converge.
    pub fn equilibrium(&self, t: f64, p: f64, ln_k: Option<&PerComponent>) -> Option<Equilibrium> {
        let whole = self.whole(t, p, Root::Stable);
        if let Some(split) = ln_k.and_then(|ln_k| self.split(t, p, whole.as_ref(), ln_k, BRANCHES)) {
            return Some(Equilibrium::Two(split));
        }
        let start = match &whole {
            Some(whole) => match self.stability(t, p, whole)? {
                Stability::Stable => return Some(Equilibrium::One(*whole)),
                Stability::Splits(ln_k) => ln_k,
            },
            // With no density as one phase, the feed can only be two.
            None => self.wilson(t, p),
        };
        let split = |roots| self.split(t, p, whole.as_ref(), &start, roots);
        split(BRANCHES).or_else(|| split([Root::Stable; 2])).map(Equilibrium::Two)
    }

    /// The split that `ln_k` from one nearby leads to. `None` does not prove that there is none.
    pub fn split_from(&self, t: f64, p: f64, ln_k: &PerComponent) -> Option<Split> {
        self.split(t, p, self.whole(t, p, Root::Stable).as_ref(), ln_k, BRANCHES)
    }

    /// Descends the Gibbs energy from `start`. `None` unless it ends at two phases that lie below `whole`.
    fn split(
        &self,
        t: f64,
        p: f64,
        whole: Option<&Fugacities>,
        start: &PerComponent,
        [vapor_root, liquid_root]: [Root; 2],
    ) -> Option<Split> {
        let level = whole.map_or([0.0; _], |whole| whole.ln_phi);
        let last = descend(&self.present, start, 1e-10, |ln_k| {
            // K = 1e±130 is as good as infinite, and still has a square.
            let k = self.each(|i| ln_k[i].clamp(-300.0, 300.0).exp());
            let fraction = self.rachford_rice(&k);
            let x = self.each(|i| self.z[i] / (1.0 - fraction + fraction * k[i]));
            let y = self.each(|i| k[i] * x[i]);
            let part = |amounts: PerComponent, root| {
                let total = self.sum(|i| amounts[i]);
                let x = amounts.map(|amount| amount / total);
                Some(SplitPhase { x, phase: self.model.fugacities(t, p, &x, root)? })
            };
            let (vapor, liquid) = (part(y, vapor_root)?, part(x, liquid_root)?);
            let distance = |part: &SplitPhase| {
                let ln_ratio = |i: usize| (part.x[i] / self.z[i]).max(f64::MIN_POSITIVE).ln();
                self.sum(|i| part.x[i] * (ln_ratio(i) + part.phase.ln_phi[i] - level[i]))
            };
            let energy = fraction * distance(&vapor) + (1.0 - fraction) * distance(&liquid);
            let residual = self.each(|i| ln_k[i] + vapor.phase.ln_phi[i] - liquid.phase.ln_phi[i]);
            let one_phase = (fraction == 0.0 || fraction == 1.0) && self.sum(|i| residual[i].abs()) < 1e-3;
            let same = self.sum(|i| ln_k[i].abs()) < 1e-5;
            let found = Split { fraction, vapor, liquid, ln_k: *ln_k };
            let gone = same || (one_phase && self.is_far_from_boundary(&k, fraction, &residual));
            energy.is_finite().then_some(Iterate { at: *ln_k, residual, energy, decided: gone, found })
        })?;
        let split = last.found;
        if last.decided
            || (whole.is_some() && last.energy > 1e-12)
            || split.fraction <= 0.0
            || split.fraction >= 1.0
        {
            return None;
        }
        let packing = |part: &SplitPhase| part.phase.density * PseudoCriticalPoint::of(&part.x).volume;
        Some(if packing(&split.vapor) <= packing(&split.liquid) {
            split
        } else {
            let ln_k = split.ln_k.map(|ln_k| -ln_k);
            Split { fraction: 1.0 - split.fraction, vapor: split.liquid, liquid: split.vapor, ln_k }
        })
    }

    /// Whether the missing phase falls short by more than the iteration has left to change.
    fn is_far_from_boundary(&self, k: &PerComponent, fraction: f64, residual: &PerComponent) -> bool {
        let total = self.sum(|i| self.z[i] * if fraction == 0.0 { k[i] } else { 1.0 / k[i] });
        1.0 - total > 100.0 * self.sum(|i| residual[i].abs())
    }

    /// The β from 0 to 1 that brings Σ z (K − 1)/(1 − β + β K) nearest to zero.
    fn rachford_rice(&self, k: &PerComponent) -> f64 {
        let balance = |beta: f64| {
            self.present.iter().fold((0.0, 0.0), |(value, slope), i| {
                let term = (k[i] - 1.0) / (1.0 - beta + beta * k[i]);
                (value + self.z[i] * term, slope - self.z[i] * term * term)
            })
        };
        let (all_liquid, _) = balance(0.0);
        if all_liquid <= 0.0 {
            return 0.0;
        }
        let (all_vapor, _) = balance(1.0);
        if all_vapor >= 0.0 {
            return 1.0;
        }
        // No mole fraction exceeds one, which keeps the search away from the poles.
        let (mut low, mut high) = (0.0_f64, 1.0_f64);
        for i in self.present.iter() {
            if k[i] > 1.0 {
                low = low.max((k[i] * self.z[i] - 1.0) / (k[i] - 1.0));
            } else if k[i] < 1.0 {
                high = high.min((1.0 - self.z[i]) / (1.0 - k[i]));
            }
        }
        let mut beta = high;
        for _ in 0..200 {
            let (value, slope) = balance(beta);
            *(if value > 0.0 { &mut low } else { &mut high }) = beta;
            let newton = beta - value / slope;
            let next = if (low..=high).contains(&newton) { newton } else { 0.5 * (low + high) };
            let settled = (next - beta).abs() <= 1e-15 + 1e-11 * beta.min(1.0 - beta);
            beta = next;
            if settled {
                break;
            }
        }
        beta
    }
}
