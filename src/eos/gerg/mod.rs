//! GERG-2008 (Kunz and Wagner, J. Chem. Eng. Data 57 (2012) 3032; ISO 20765-2), for gas and liquid.
//!
//! With δ = ρ vᵣ and τ = Tᵣ/T, where vᵣ and Tᵣ are the reducing functions of the composition,
//!
//! αʳ = Σ xᵢ αʳᵢ(δ, τ) + Σᵢ<ⱼ xᵢxⱼ Fᵢⱼ αʳᵢⱼ(δ, τ)
//!
//! Every function takes the mixture's δ and τ, so a composition comes down to one coefficient for each of 162
//! terms, however many components it has.

mod constants;
mod fugacity;
mod reducing;
mod terms;

use seq_macro::seq;

use super::series::{Damping, Delta, DensitySeries, NOTHING, factors, place};
use super::{Fugacity, Helmholtz, ReducingPoint, Residual, Root, StateLanes, ThirdOrder};
use crate::gas::{Composition, PerComponent, Present};
use crate::math::{Instructions, exp, ln, powers, with_widest};
use constants::{FLUIDS, GAS_CONSTANT};
use reducing::Reducing;
use terms::{COMMON_TERMS, DEPARTURES, ExponentialShape, Function, PURE, SHAPES, TERMS};

/// GERG-2008 for one composition.
#[derive(Clone, Debug)]
pub(crate) struct Gerg {
    x: PerComponent,
    present: Present,
    /// vᵣ, m³/mol.
    volume: f64,
    /// Tᵣ, K.
    temperature: f64,
    coefficients: [f64; TERMS.len()],
    /// Whether any term beyond the common ones is in use.
    has_rare_terms: bool,
}

impl DensitySeries<15, 36> for Gerg {
    const POWERS: [&[usize]; 15] = terms::POWERS;

    #[inline(always)]
    fn dampings(delta: &Delta) -> [Damping; 15] {
        // Every η is a multiple of ⅛ and every β of ¼, so two exponentials serve all nine bells.
        let offset = delta[1] - 0.5;
        let by_eta: [f64; 9] = powers(exp(-0.125 * offset * offset));
        let by_beta: [f64; 13] = powers(exp(-0.25 * offset));
        let bell = |eta: f64, beta: f64| {
            let (square, linear) = (if eta == 0.0 { -0.0 } else { -eta * delta[2] }, (eta - beta) * delta[1]);
            Damping {
                value: by_eta[(8.0 * eta) as usize] * by_beta[(4.0 * beta) as usize],
                slopes: [2.0 * square + linear, 4.0 * square + linear, 8.0 * square + linear],
            }
        };
        seq!(S in 0..15 {
            [#(match const { SHAPES[S] } {
                ExponentialShape::None => Damping::NONE,
                ExponentialShape::Power(c) => Damping::of_power(c, delta),
                ExponentialShape::Bell(eta, beta) => bell(eta, beta),
            },)*]
        })
    }

    fn volume(&self) -> f64 {
        self.volume
    }

    #[inline(always)]
    fn isotherm(&self, t: f64, m: usize) -> [f64; 36] {
        let tau = GergTauPowers::new(t, self.temperature);
        let mut isotherm = [NOTHING; 36];
        macro_rules! add {
            ($n:expr) => {{
                let (at, t) = const {
                    let (shape, d, t) = TERMS[$n];
                    (place(&Self::POWERS, shape, d), t)
                };
                isotherm[at] += tau.get(t) * self.coefficients[$n] * const { &factors(TERMS[$n].2) }[m];
            }};
        }
        seq!(N in 0..116 { add!(N); });
        if self.has_rare_terms {
            seq!(N in 116..162 { add!(N); });
        }
        const { assert!(COMMON_TERMS == 116 && TERMS.len() == 162) };
        isotherm
    }
}

/// The powers of τ. Every t is a multiple of ⅛ or of 1/20.
struct GergTauPowers {
    whole: [f64; 31],
    inverse: f64,
    eighths: [f64; 8],
    twentieths: [f64; 20],
}

impl GergTauPowers {
    #[inline(always)]
    fn new(t: f64, reducing: f64) -> Self {
        let tau = reducing / t;
        Self {
            whole: powers(tau),
            inverse: t * (1.0 / reducing),
            eighths: powers(tau.sqrt().sqrt().sqrt()),
            twentieths: powers(exp(0.05 * ln(tau))),
        }
    }

    #[inline(always)]
    fn get(&self, t: f64) -> f64 {
        if t == -1.0 {
            return self.inverse;
        }
        let fortieths = (40.0 * t + 0.5) as usize;
        let (whole, rest) = (self.whole[fortieths / 40], fortieths % 40);
        whole * if rest % 5 == 0 { self.eighths[rest / 5] } else { self.twentieths[rest / 2] }
    }
}

impl Gerg {
    pub fn new(composition: &Composition) -> Self {
        let (x, present) = (composition.fractions(), Present::of(composition.fractions()));
        Self::mixed(x, present, Reducing::new(x, &present).values)
    }

    #[inline(always)]
    fn mixed(x: &PerComponent, present: Present, [volume, temperature]: [f64; 2]) -> Self {
        let (mut coefficients, mut has_rare_terms) = ([0.0; TERMS.len()], false);
        let mut add = |(first, n): Function, weight: f64| {
            has_rare_terms |= first >= COMMON_TERMS;
            for (coefficient, n) in coefficients[first..].iter_mut().zip(n) {
                *coefficient += weight * n;
            }
        };
        for i in present.iter() {
            add(PURE[i], x[i]);
        }
        for &(function, pairs) in &DEPARTURES {
            let weight: f64 = pairs.iter().map(|&(i, j, f)| x[i as usize] * x[j as usize] * f).sum();
            if weight != 0.0 {
                add(function, weight);
            }
        }
        Self { x: *x, present, volume, temperature, coefficients, has_rare_terms }
    }
}

impl Helmholtz for Gerg {
    fn residual(&self, t: f64, rho: f64) -> Residual {
        let (residual, _) = self.series_residual(t, rho);
        residual
    }

    fn to_third_order(&self, t: f64, rho: f64) -> Option<(Residual, ThirdOrder)> {
        Some(self.series_residual(t, rho))
    }

    fn scale(&self) -> ReducingPoint {
        ReducingPoint { temperature: self.temperature, density: 1.0 / self.volume }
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
        let molar_masses = FLUIDS.map(|(molar_mass, ..)| molar_mass);
        composition.mean(|i| molar_masses[i]) / 1e3
    }

    fn ln_phi(&self, t: f64, rho: f64, _: &Residual) -> Option<PerComponent> {
        let (p, potentials) = self.potentials(t, rho, &self.x);
        Some(self.less_ln_z(potentials, p / (rho * GAS_CONSTANT * t)))
    }

    fn fugacity(&self) -> Option<&dyn Fugacity> {
        Some(self)
    }
}
