//! Michelsen's tangent-plane test, Fluid Phase Equilibria 9 (1982) 1.
//!
//! A phase of composition z is unstable if some composition w has a negative distance
//! D = Σ wᵢ (ln wᵢ + ln φᵢ(w) − ln zᵢ − ln φᵢ(z)).

use super::descent::{Iterate, descend};
use super::feed::{Feed, PseudoCriticalPoint, wilson};
use crate::eos::{Fugacities, Root};
use crate::gas::{Component, PerComponent};

/// A distance above this is rounding, or a second phase too small to matter.
const NEGATIVE: f64 = -1e-10;

/// No hydrocarbon liquid separates from an acid gas's liquid above this, K.
const IMMISCIBLE_BELOW: f64 = 260.0;

/// What a phase at a temperature and pressure would do.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stability {
    Stable,
    /// It splits, with roughly these ln K = ln(y/x).
    Splits(PerComponent),
}

impl Feed<'_> {
    /// Tests `whole`, the feed as one phase. `None` if a search did not converge and none found a split.
    pub fn stability(&self, t: f64, p: f64, whole: &Fugacities) -> Option<Stability> {
        self.distance_below(NEGATIVE, t, p, whole)
    }

    /// Whether `whole` splits by more than a point on a phase boundary can be in error.
    pub fn is_well_inside(&self, t: f64, p: f64, whole: &Fugacities) -> bool {
        matches!(self.distance_below(-1e-6, t, p, whole), Some(Stability::Splits(_)))
    }

    fn distance_below(&self, limit: f64, t: f64, p: f64, whole: &Fugacities) -> Option<Stability> {
        if self.is_pure() {
            return Some(Stability::Stable);
        }
        let estimate = self.wilson(t, p);
        let toward = |reach: f64, root| (estimate.map(|ln_k| reach * ln_k), root);
        // Wilson's liquid is nearly all heavy ends. The third start finds a liquid that resembles the feed.
        let mut starts = [toward(-1.0, Root::Liquid), toward(1.0, Root::Vapor), toward(-0.2, Root::Liquid)];
        if PseudoCriticalPoint::of(&self.z).is_dense(whole.density) {
            starts.swap(0, 1);
        }
        let mut settled = Some(Stability::Stable);
        for (start, root) in starts.into_iter().chain(self.acid_liquids(t, p).map(|u| (u, Root::Liquid))) {
            let search = |root| self.nearest_minimum(t, p, whole, &start, root);
            // A trial held to one branch can circle where that branch ends. The stable root has no such jump.
            match search(root).or_else(|| search(Root::Stable)) {
                Some(trial) if trial.energy < limit => {
                    let sign = if trial.found { 1.0 } else { -1.0 };
                    return Some(Stability::Splits(self.each(|i| sign * (trial.at[i] - trial.residual[i]))));
                }
                Some(_) => {}
                None => settled = None,
            }
        }
        settled
    }

    /// Starts that are nearly pure carbon dioxide or hydrogen sulfide, for whichever is near its own vapour
    /// pressure. In the cold these do not mix with hydrocarbons, and form a liquid that Wilson's K misses.
    pub fn acid_liquids(&self, t: f64, p: f64) -> impl Iterator<Item = PerComponent> {
        let acids = [Component::CarbonDioxide, Component::HydrogenSulfide].map(|acid| acid as usize);
        let is_near = move |&i: &usize| t < IMMISCIBLE_BELOW && self.z[i] > 0.1 * wilson(i, t, p).exp();
        let start = |acid: usize| self.each(|i| if i == acid { 5.0 - self.z[i].ln() } else { 0.0 });
        acids.into_iter().filter(is_near).map(start)
    }

    /// Descends D from the trial phase in proportion to z exp(`start`). What it finds is whether the trial
    /// phase is the less closely packed of the two.
    pub fn nearest_minimum(
        &self,
        t: f64,
        p: f64,
        whole: &Fugacities,
        start: &PerComponent,
        root: Root,
    ) -> Option<Iterate<bool>> {
        let packing = whole.density * PseudoCriticalPoint::of(&self.z).volume;
        descend(&self.present, start, 1e-7, |u| {
            let (w, ln_total) = self.shifted(u);
            let trial = self.model.fugacities(t, p, &w, root)?;
            let residual = self.each(|i| u[i] + trial.ln_phi[i] - whole.ln_phi[i]);
            let energy = self.sum(|i| w[i] * residual[i]) - ln_total;
            let apart =
                self.sum(|i| (w[i] - self.z[i]) * u[i]) + (trial.density / whole.density - 1.0).powi(2);
            let decided = energy < -0.05 || is_collapsing(apart, energy);
            let lighter = trial.density * PseudoCriticalPoint::of(&w).volume < packing;
            energy.is_finite().then_some(Iterate { at: *u, residual, energy, decided, found: lighter })
        })
    }
}

/// Whether a trial phase is in the bowl around the feed itself, where it can only end up as the feed.
/// `apart` is its squared distance from the feed. At a critical point the bowl is flat, and this never holds.
fn is_collapsing(apart: f64, distance: f64) -> bool {
    apart < 1e-3 && distance > 2e-3 * apart
}
