//! The equations of a phase boundary, in densities.
//!
//! The unknowns are aᵢ = ln(ρᵢ′/ρᵢ) for each component, ln T and ln ρ, where ρ is the feed's density and ρ′
//! that of the first drop or bubble. The chemical potentials and the pressures of the two are equal, which
//! leaves one unknown free. No density is solved for, so there is no root to choose, and a pure fluid needs
//! no case of its own. At a critical point every aᵢ passes through zero.

use nalgebra::{DMatrix, DVector};

use super::EnvelopePoint;
use crate::eos::{GAS_CONSTANT, Root};
use crate::gas::{COUNT, PerComponent};
use crate::phase::feed::{Feed, PseudoCriticalPoint};

/// A solution, with the direction in which the boundary goes on.
#[derive(Clone, Debug)]
pub(super) struct BoundaryNode {
    pub unknowns: DVector<f64>,
    /// Its largest entry is ±1.
    pub tangent: DVector<f64>,
    /// K.
    pub t: f64,
    /// Pa.
    pub p: f64,
    /// d ln p along the tangent.
    pub pressure_slope: f64,
    /// Whether the new phase is the more closely packed: a dew point, and not a bubble point.
    pub dew: bool,
    /// See [`EnvelopePoint::metastable`].
    pub metastable: bool,
}

impl BoundaryNode {
    pub fn point(&self) -> EnvelopePoint {
        EnvelopePoint { temperature: self.t, pressure: self.p, metastable: self.metastable }
    }

    /// How many of the unknowns are aᵢ. ln T comes next.
    pub fn components(&self) -> usize {
        self.unknowns.len() - 2
    }

    /// d ln T along the tangent.
    pub fn temperature_slope(&self) -> f64 {
        self.tangent[self.components()]
    }

    pub fn reversed(mut self) -> Self {
        self.tangent.neg_mut();
        self.pressure_slope = -self.pressure_slope;
        self
    }
}

/// The feed's side of the equations, which no aᵢ changes.
struct FeedSide {
    t: f64,
    rho: f64,
    p: f64,
    potentials: PerComponent,
}

/// What the unknowns give.
struct Residuals {
    /// One for each equation, and then ln p.
    residuals: DVector<f64>,
    dew: bool,
}

pub(super) struct PhaseBoundary<'a> {
    pub feed: Feed<'a>,
    /// Past its top, the line is not followed below this temperature, K.
    pub coldest: f64,
}

impl PhaseBoundary<'_> {
    /// The unknowns for a new phase of mole fractions `w` beside the feed, on these roots.
    pub fn unknowns(&self, t: f64, p: f64, w: &PerComponent, [own, new]: [Root; 2]) -> Option<DVector<f64>> {
        let feed = &self.feed;
        let (rho, other) = (feed.whole(t, p, own)?.density, feed.model.fugacities(t, p, w, new)?.density);
        let ratios = feed.present.iter().map(|i| (w[i] * other / (feed.z[i] * rho)).ln());
        Some(DVector::from_vec(ratios.chain([t.ln(), rho.ln()]).collect()))
    }

    fn side(&self, unknowns: &DVector<f64>) -> FeedSide {
        let (feed, count) = (&self.feed, self.feed.present.len());
        let (t, rho) = (unknowns[count].exp(), unknowns[count + 1].exp());
        let (p, potentials) = feed.model.potentials(t, rho, &feed.z);
        FeedSide { t, rho, p, potentials }
    }

    fn balance(
        &self,
        unknowns: &DVector<f64>,
        &FeedSide { t, rho, p, ref potentials }: &FeedSide,
    ) -> Residuals {
        let (feed, count) = (&self.feed, self.feed.present.len());
        let mut ratios = [0.0; COUNT];
        feed.present.iter().zip(unknowns).for_each(|(i, &ratio)| ratios[i] = ratio);
        let (w, ln_ratio) = feed.shifted(&ratios);
        let other = rho * ln_ratio.exp();
        let (other_p, other_potentials) = feed.model.potentials(t, other, &w);
        let chemical = feed.present.iter().map(|i| ratios[i] + other_potentials[i] - potentials[i]);
        let mechanical = (other_p - p) / (GAS_CONSTANT * t * (rho + other));
        // A liquid's pressure is a small difference of large terms.
        let ln_p = if rho < other { p.ln() } else { other_p.ln() };
        Residuals {
            residuals: DVector::from_iterator(count + 2, chemical.chain([mechanical, ln_p])),
            dew: other * PseudoCriticalPoint::of(&w).volume > rho * PseudoCriticalPoint::of(&feed.z).volume,
        }
    }

    /// Newton's method from `unknowns`, with the one at `held` fixed. The tangent is to the side on which
    /// that one grows.
    pub fn solve(&self, mut unknowns: DVector<f64>, held: usize) -> Option<BoundaryNode> {
        const NUDGE: f64 = 1e-5;
        let size = unknowns.len();
        let last = size - 1;
        for _ in 0..12 {
            let side = self.side(&unknowns);
            let Residuals { mut residuals, dew } = self.balance(&unknowns, &side);
            let mut jacobian = DMatrix::zeros(size, size);
            for column in 0..size {
                let [ahead, behind] = [NUDGE, -NUDGE].map(|by| {
                    let mut nudged = unknowns.clone();
                    nudged[column] += by;
                    let moved = (column >= size - 2).then(|| self.side(&nudged));
                    self.balance(&nudged, moved.as_ref().unwrap_or(&side)).residuals
                });
                jacobian.set_column(column, &((ahead - behind) / (2.0 * NUDGE)));
            }
            // The last row gives way to the equation that holds one unknown.
            let (ln_p, pressure_row) = (std::mem::take(&mut residuals[last]), jacobian.row(last).transpose());
            jacobian.fill_row(last, 0.0);
            jacobian[(last, held)] = 1.0;
            let factors = jacobian.lu();
            let step = factors.solve(&residuals).filter(|step| step.iter().all(|step| step.abs() < 1.0))?;
            unknowns -= &step;
            if step.amax() < 1e-6 {
                let tangent = factors.solve(&DVector::from_fn(size, |row, _| f64::from(row == last)))?;
                let tangent = &tangent / tangent.amax();
                let (t, p) = (unknowns[size - 2].exp(), (ln_p - pressure_row.dot(&step)).exp());
                let pressure_slope = pressure_row.dot(&tangent);
                return pressure_slope.is_finite().then_some(BoundaryNode {
                    unknowns,
                    tangent,
                    t,
                    p,
                    pressure_slope,
                    dew,
                    metastable: false,
                });
            }
        }
        None
    }
}
