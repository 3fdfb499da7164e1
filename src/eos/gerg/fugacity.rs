//! GERG-2008's fugacity coefficients at any composition, analytically.
//!
//! With ∂ᵢ = n ∂/∂nᵢ at fixed temperature and volume,
//!
//! ln φᵢ + ln Z = αʳ + A₀₁ (1 + ∂ᵢ ln vᵣ) + A₁₀ ∂ᵢ ln Tᵣ + ∂αʳ/∂xᵢ − Σ xₖ ∂αʳ/∂xₖ

use seq_macro::seq;

use super::constants::GAS_CONSTANT;
use super::reducing::Reducing;
use super::terms::{COMMON_TERMS, DEPARTURES, Function, PURE, TERMS};
use super::{Gerg, GergTauPowers};
use crate::eos::series::DensitySeries;
use crate::eos::{Fugacities, Fugacity, Helmholtz, Residual, Root};
use crate::gas::{COUNT, PerComponent};
use crate::math::{powers, with_widest};

impl Fugacity for Gerg {
    fn fugacities(&self, t: f64, p: f64, x: &PerComponent, root: Root) -> Option<Fugacities> {
        let (phase, reducing) = self.phase(x);
        let (density, residual) = phase.root(t, p, root)?;
        let potentials = phase.own_potentials(t, density, &residual, &reducing);
        // 1 + A₀₁ would lose most of its digits in a liquid at low pressure.
        let z = p / (density * GAS_CONSTANT * t);
        Some(Fugacities { density, ln_phi: self.less_ln_z(potentials, z) })
    }

    fn potentials(&self, t: f64, rho: f64, x: &PerComponent) -> (f64, PerComponent) {
        let (phase, reducing) = self.phase(x);
        let residual = phase.residual(t, rho);
        (rho * GAS_CONSTANT * t * (1.0 + residual.a01), phase.own_potentials(t, rho, &residual, &reducing))
    }
}

impl Gerg {
    /// The same components in the proportions `x`.
    fn phase(&self, x: &PerComponent) -> (Self, Reducing) {
        with_widest(
            #[inline(always)]
            || {
                let reducing = Reducing::new(x, &self.present);
                (Self::mixed(x, self.present, reducing.values), reducing)
            },
        )
    }

    pub(super) fn less_ln_z(&self, mut potentials: PerComponent, z: f64) -> PerComponent {
        let ln_z = z.ln();
        for i in self.present.iter() {
            potentials[i] -= ln_z;
        }
        potentials
    }

    fn own_potentials(&self, t: f64, rho: f64, residual: &Residual, reducing: &Reducing) -> PerComponent {
        with_widest(
            #[inline(always)]
            || self.summed_potentials(t, rho, residual, reducing),
        )
    }

    #[inline(always)]
    fn summed_potentials(&self, t: f64, rho: f64, residual: &Residual, reducing: &Reducing) -> PerComponent {
        let (tau, delta) = (GergTauPowers::new(t, self.temperature), powers(rho * self.volume));
        let dampings = Self::dampings(&delta);
        let mut terms = [0.0; TERMS.len()];
        seq!(N in 0..162 {
            if N < COMMON_TERMS || self.has_rare_terms {
                let (shape, d, t) = const { TERMS[N] };
                terms[N] = tau.get(t) * (delta[d] * dampings[shape].value);
            }
        });

        let x = &self.x;
        let mut by_fraction = [0.0; COUNT];
        for &(function, pairs) in &DEPARTURES {
            let departure = value_of(function, &terms);
            for &(i, j, f) in pairs {
                by_fraction[i as usize] += x[j as usize] * f * departure;
                by_fraction[j as usize] += x[i as usize] * f * departure;
            }
        }
        let mut mean = 0.0;
        for i in self.present.iter() {
            by_fraction[i] += value_of(PURE[i], &terms);
            mean += x[i] * by_fraction[i];
        }
        // The reducing functions are of degree two in x, so ∂ᵢ ln Y = (∂Y/∂xᵢ)/Y − 2.
        let Residual { a00, a01, a10, .. } = *residual;
        let common = a00 - a01 - 2.0 * a10 - mean;
        let (by_volume, by_temperature) = (a01 / self.volume, a10 / self.temperature);
        let mut potentials = [0.0; COUNT];
        for i in self.present.iter() {
            let [volume, temperature] = reducing.slopes[i];
            potentials[i] = common + by_volume * volume + by_temperature * temperature + by_fraction[i];
        }
        potentials
    }
}

/// Σ n × term of one function, in four running sums.
#[inline(always)]
fn value_of((first, n): Function, terms: &[f64; TERMS.len()]) -> f64 {
    let ((n, last_n), (terms, last_terms)) =
        (n.as_chunks::<4>(), terms[first..first + n.len()].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (n, terms) in n.iter().zip(terms) {
        for k in 0..4 {
            sums[k] += n[k] * terms[k];
        }
    }
    let rest: f64 = last_n.iter().zip(last_terms).map(|(n, term)| n * term).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}
