//! The DETAIL equation of AGA Report No. 8 (ISO 12213-2, ISO 20765-1). It describes a gas, never a liquid.
//!
//! With D = K³ρ and τ = U/T, where K and U are the size and energy parameters of the mixture,
//!
//! αʳ = D Σ₁¹⁸ Bₙ τ^uₙ + Σ₁₃⁵⁸ Cₙ τ^uₙ D^bₙ exp(−D^kₙ) − D Σ₁₃¹⁸ Cₙ τ^uₙ
//!
//! These Bₙ and Cₙ are the standard's divided by U^uₙ, and Bₙ by K³ too.

mod constants;
mod fugacity;
mod mixing;

use std::sync::OnceLock;

use seq_macro::seq;

use super::series::{Damping, Delta, DensitySeries, NOTHING, factors, place};
use super::{Helmholtz, ReducingPoint, Residual, Root, StateLanes, ThirdOrder};
use crate::gas::{Composition, PerComponent};
use crate::math::{Instructions, powers, with_widest};
use constants::{FLUIDS, GAS_CONSTANT, TERMS};

/// The terms of the second virial coefficient are the first 18; the density series starts at the 13th.
const VIRIAL_TERMS: usize = 18;
const SERIES_START: usize = 12;

/// DETAIL for one composition.
#[derive(Clone, Debug)]
pub(crate) struct Detail {
    x: PerComponent,
    /// K³, m³/mol.
    volume: f64,
    /// U, K.
    energy: f64,
    /// Bₙ, less Cₙ where a term has both.
    linear: [f64; VIRIAL_TERMS],
    /// Cₙ, zero for the first twelve.
    series: [f64; TERMS.len()],
    /// Built when a fugacity is first asked for.
    partials: OnceLock<Vec<fugacity::Partial>>,
}

impl DensitySeries<5, 25> for Detail {
    const POWERS: [&[usize]; 5] =
        [&[1, 2, 3, 4, 5, 6, 7], &[3, 8], &[1, 2, 3, 4, 5, 6, 7, 8, 9], &[1, 3], &[1, 2, 3, 4, 5]];

    #[inline(always)]
    fn dampings(delta: &Delta) -> [Damping; 5] {
        seq!(K in 1..5 { [Damping::NONE, #(Damping::of_power(K, delta),)*] })
    }

    fn volume(&self) -> f64 {
        self.volume
    }

    #[inline(always)]
    fn isotherm(&self, t: f64, m: usize) -> [f64; 25] {
        let tau = self.tau(t);
        let mut isotherm = [NOTHING; 25];
        seq!(N in 0..18 {
            let (u, by_order) = const { (TERMS[N].u, &factors(TERMS[N].u)) };
            isotherm[0] += tau.get(u) * by_order[m] * self.linear[N];
        });
        seq!(N in 12..58 {
            let (u, by_order) = const { (TERMS[N].u, &factors(TERMS[N].u)) };
            let at = const { place(&Self::POWERS, TERMS[N].k, TERMS[N].b) };
            isotherm[at] += tau.get(u) * by_order[m] * self.series[N];
        });
        isotherm
    }
}

/// The powers of τ. Every uₙ is a multiple of ½, so one square root replaces 58 calls of `powf`.
struct DetailTauPowers {
    whole: [f64; 24],
    inverse: [f64; 14],
    root: f64,
}

impl DetailTauPowers {
    #[inline(always)]
    fn new(tau: f64, inverse: f64) -> Self {
        Self { whole: powers(tau), inverse: powers(inverse), root: tau.sqrt() }
    }

    #[inline(always)]
    fn get(&self, u: f64) -> f64 {
        let halves = (2.0 * u) as isize;
        let floor = halves >> 1;
        let power = if floor < 0 { self.inverse[-floor as usize] } else { self.whole[floor as usize] };
        if halves & 1 == 0 { power } else { power * self.root }
    }
}

impl Detail {
    #[inline(always)]
    fn tau(&self, t: f64) -> DetailTauPowers {
        DetailTauPowers::new(self.energy / t, t * (1.0 / self.energy))
    }
}

impl Helmholtz for Detail {
    fn residual(&self, t: f64, rho: f64) -> Residual {
        let (residual, _) = self.series_residual(t, rho);
        residual
    }

    fn to_third_order(&self, t: f64, rho: f64) -> Option<(Residual, ThirdOrder)> {
        Some(self.series_residual(t, rho))
    }

    fn scale(&self) -> ReducingPoint {
        // The standard's energy parameters are the critical temperatures over 1.2593.
        ReducingPoint { temperature: 1.2593 * self.energy, density: 1.0 / self.volume }
    }

    fn root(&self, t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        with_widest(
            #[inline(always)]
            || self.series_root(t, p, root),
        )
    }

    fn roots(&self, instructions: Instructions, states: &mut StateLanes) -> bool {
        instructions.run(
            #[inline(always)]
            || self.series_roots(states),
        );
        true
    }

    fn to_third_orders(&self, instructions: Instructions, states: &mut StateLanes) -> bool {
        instructions.run(
            #[inline(always)]
            || self.series_residuals(states),
        );
        true
    }

    fn gas_constant(&self) -> f64 {
        GAS_CONSTANT
    }

    fn molar_mass(&self, composition: &Composition) -> f64 {
        composition.mean(|i| FLUIDS[i].molar_mass) / 1e3
    }

    fn ln_phi(&self, t: f64, rho: f64, residual: &Residual) -> Option<PerComponent> {
        with_widest(
            #[inline(always)]
            || Some(self.ln_fugacity_coefficients(t, rho, residual)),
        )
    }
}
