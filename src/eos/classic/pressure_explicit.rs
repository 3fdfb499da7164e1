//! Lets a model that is written in temperature and pressure serve as a Helmholtz energy.
//!
//! Such a model gives ln φ = gʳ/(RT) and its derivatives Gₘₙ = (1/T)ᵐ pⁿ ∂ᵐ⁺ⁿ ln φ/∂(1/T)ᵐ∂pⁿ. They are held
//! in a [`Residual`], whose Aₘₙ are the same in density. The two sets are tied by
//!
//! Z = 1 + G₀₁ = 1 + A₀₁,   ln φ = A₀₀ + Z − 1 − ln Z,   hʳ/(RT) = G₁₀ = A₁₀ + A₀₁,
//!
//! and by the two ways of writing ∂p/∂ρ, ∂p/∂T and cp − cv.

use super::scale_of;
use crate::eos::{GAS_CONSTANT, Helmholtz, ReducingPoint, Residual, Root};
use crate::gas::{Composition, Critical};

/// A model in corresponding states, explicit in pressure.
pub(crate) trait Gibbs {
    fn new(critical: Critical) -> Self;

    /// The Gₘₙ at `t` (K) and `p` (Pa), if the model has a state there.
    fn gibbs(&self, t: f64, p: f64) -> Option<Residual>;
}

/// A mixture taken as one fluid by Kay's rule: one phase, and no fugacities by component.
#[derive(Clone, Debug)]
pub(crate) struct OneFluid<G> {
    model: G,
    scale: ReducingPoint,
}

impl<G: Gibbs> OneFluid<G> {
    pub fn new(composition: &Composition) -> Self {
        Self::of(composition.pseudo_critical())
    }

    pub(super) fn of(critical: Critical) -> Self {
        Self { model: G::new(critical), scale: scale_of(critical) }
    }

    /// The Gₘₙ, where the volume is positive and falls as the pressure rises.
    fn stable(&self, t: f64, p: f64) -> Option<Residual> {
        self.model.gibbs(t, p).filter(|g| g.a01 > -1.0 && g.a02 < 1.0)
    }

    /// Solves p = ρRT Z(p) by Newton's method, upwards from the dilute gas and within a shrinking bracket.
    fn at_density(&self, t: f64, rho: f64) -> Option<Residual> {
        let ideal = rho * GAS_CONSTANT * t;
        let (mut low, mut high, mut p) = (0.0, f64::INFINITY, 1e-3 * ideal);
        for _ in 0..80 {
            let mut newton = f64::NAN;
            if let Some(g) = self.stable(t, p) {
                let excess = p - ideal * (1.0 + g.a01);
                if excess.abs() <= 1e-13 * p {
                    return Some(g);
                }
                *(if excess > 0.0 { &mut high } else { &mut low }) = p;
                newton = p - excess / (1.0 - ideal * (g.a01 + g.a02) / p);
            } else {
                high = p;
            }
            p = if low < newton && newton < high { newton } else { (0.5 * (low + high)).min(2.0 * p) };
        }
        None
    }
}

impl<G: Gibbs> Helmholtz for OneFluid<G> {
    fn residual(&self, t: f64, rho: f64) -> Residual {
        const NAN: f64 = f64::NAN;
        const NONE: Residual = Residual { a00: NAN, a01: NAN, a02: NAN, a10: NAN, a11: NAN, a20: NAN };
        self.at_density(t, rho).map_or(NONE, helmholtz_of)
    }

    fn scale(&self) -> ReducingPoint {
        self.scale
    }

    fn root(&self, t: f64, p: f64, _root: Root) -> Option<(f64, Residual)> {
        let g = self.stable(t, p)?;
        let rho = p / ((1.0 + g.a01) * GAS_CONSTANT * t);
        (rho < self.densest()).then(|| (rho, helmholtz_of(g)))
    }
}

fn helmholtz_of(g: Residual) -> Residual {
    let z = 1.0 + g.a01;
    // −(p²/RT) ∂v/∂p and (p/R) ∂v/∂T.
    let (softness, expansion) = (1.0 - g.a02, z - g.a11);
    Residual {
        a00: g.a00 - g.a01 + g.a01.ln_1p(),
        a01: g.a01,
        a02: z * z / softness - 1.0 - 2.0 * g.a01,
        a10: g.a10 - g.a01,
        a11: z - z * expansion / softness,
        a20: g.a20 - 1.0 + expansion * expansion / softness,
    }
}

pub(super) fn gibbs_of(a: Residual) -> Residual {
    let z = 1.0 + a.a01;
    // (∂p/∂ρ)/(RT) and (∂p/∂T)/(ρR).
    let (stiffness, heating) = (1.0 + 2.0 * a.a01 + a.a02, z - a.a11);
    Residual {
        a00: a.a00 + a.a01 - a.a01.ln_1p(),
        a01: a.a01,
        a02: 1.0 - z * z / stiffness,
        a10: a.a10 + a.a01,
        a11: z - z * heating / stiffness,
        a20: a.a20 + 1.0 - heating * heating / stiffness,
    }
}
