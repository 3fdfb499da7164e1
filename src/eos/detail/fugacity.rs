//! DETAIL's fugacity coefficients, analytically.
//!
//! With ∂ᵢ = n ∂/∂nᵢ at fixed temperature and volume, ln φᵢ = αʳ + ∂ᵢαʳ − ln Z. The amount of a component
//! acts on αʳ through ρ, the Bₙ and the five parameters K, U, G, Q and F.

use seq_macro::seq;

use super::constants::{FLUIDS, Factor, TERMS};
use super::mixing::{add_scaled, quadrupole_and_high_temperature, reduced, row};
use super::{Detail, VIRIAL_TERMS};
use crate::eos::Residual;
use crate::eos::series::DensitySeries;
use crate::gas::{COUNT, PerComponent, Present};
use crate::math::powers;

/// ∂ᵢ of the 18 Bₙ (at fixed ρ, K and U), then of ln K³, ln U, G, Q² and F, for one component.
#[derive(Clone, Debug)]
pub(super) struct Partial {
    component: usize,
    slopes: [f64; VIRIAL_TERMS + 5],
}

impl Detail {
    fn partials(&self) -> Vec<Partial> {
        let (x, present) = (&self.x, Present::of(&self.x));
        let rows: Vec<_> = present.iter().map(|i| row(i, x, &present)).collect();
        let mut sums = [0.0; _];
        for (i, row) in present.iter().zip(&rows) {
            add_scaled(&mut sums, x[i], row);
        }
        let [.., size_5, energy_5, _] = sums;
        let (q, f) = quadrupole_and_high_temperature(x, &present);
        let partial = |(i, mut row): (usize, _)| {
            // Of a quadratic sum Y, ∂ᵢY = 2 (Σⱼ xⱼYᵢⱼ − Y).
            add_scaled(&mut row, -1.0, &sums);
            let [virial @ .., size, energy, orientation] = row.map(|half| 2.0 * half);
            let mut slopes = [0.0; _];
            slopes[..VIRIAL_TERMS].copy_from_slice(&reduced(&virial, self.energy, 1e3 * self.volume));
            slopes[VIRIAL_TERMS..].copy_from_slice(&[
                0.6 * size / size_5,
                0.2 * energy / energy_5,
                orientation,
                2.0 * q * (FLUIDS[i].quadrupole - q),
                2.0 * (x[i] * FLUIDS[i].high_temperature - f),
            ]);
            Partial { component: i, slopes }
        };
        present.iter().zip(rows).map(partial).collect()
    }

    #[inline(always)]
    pub(super) fn ln_fugacity_coefficients(&self, t: f64, rho: f64, residual: &Residual) -> PerComponent {
        let (tau, delta) = (self.tau(t), powers(rho * self.volume));
        let dampings = Self::dampings(&delta);

        // The derivatives of αʳ by what `Partial` holds. K and U act on all but the virial sum.
        let mut by = [0.0; VIRIAL_TERMS + 5];
        let [by_virial @ .., by_size, by_energy, by_g, by_q, by_f] = &mut by;
        (*by_size, *by_energy) = (residual.a01, residual.a10);
        seq!(N in 0..18 {
            by_virial[N] = delta[1] * tau.get(TERMS[N].u);
            let virial = by_virial[N] * (self.linear[N] + self.series[N]);
            *by_size -= virial;
            *by_energy -= virial * TERMS[N].u;
        });
        seq!(N in 12..58 {{
            let term = const { TERMS[N] };
            let in_virial = if N < VIRIAL_TERMS { delta[1] } else { 0.0 };
            let value = term.a * tau.get(term.u) * (delta[term.b] * dampings[term.k].value - in_virial);
            match term.factor {
                Factor::Orientation => *by_g += value,
                Factor::Quadrupole => *by_q += value,
                Factor::HighTemperature => *by_f += value,
                _ => {}
            }
        }});

        let common = residual.a00 + residual.a01 - (1.0 + residual.a01).ln();
        let mut ln_phi = [0.0; COUNT];
        for partial in self.partials.get_or_init(|| self.partials()) {
            let mut sums = [common, 0.0, 0.0, 0.0];
            for k in 0..by.len() {
                sums[k % 4] += partial.slopes[k] * by[k];
            }
            ln_phi[partial.component] = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        }
        ln_phi
    }
}
