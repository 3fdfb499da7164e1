//! DETAIL's mixing rules: from mole fractions to the coefficients of the equation.

use std::sync::{LazyLock, OnceLock};

use seq_macro::seq;

use super::constants::{BINARIES, FLUIDS, Factor, TERMS};
use super::{Detail, DetailTauPowers, SERIES_START, VIRIAL_TERMS};
use crate::gas::{COUNT, Composition, PerComponent, Present};
use crate::math::{exp, ln, with_widest};

/// Everything that mixes as ΣΣ xᵢxⱼ Yᵢⱼ: the standard's 18 Bₙ, then K⁵, U⁵ and G.
pub(super) type QuadraticSums = [f64; VIRIAL_TERMS + 3];

/// The Yᵢⱼ, for j ≤ i.
static PAIRS: LazyLock<Vec<QuadraticSums>> = LazyLock::new(|| {
    let mut binaries = [[1.0; 4]; place(COUNT, 0)];
    for &(i, j, parameters) in BINARIES {
        binaries[place(j as usize, i as usize)] = parameters;
    }
    (0..COUNT).flat_map(|i| (0..=i).map(move |j| (i, j))).zip(binaries).map(pair).collect()
});

const fn place(larger: usize, smaller: usize) -> usize {
    larger * (larger + 1) / 2 + smaller
}

fn pair(((i, j), [e_star, u_star, k_star, g_star]): ((usize, usize), [f64; 4])) -> QuadraticSums {
    let (a, b) = (FLUIDS[i], FLUIDS[j]);
    let (size, energy) = ((a.size * b.size).sqrt(), (a.energy * b.energy).sqrt());
    let orientation = g_star * (a.orientation + b.orientation) / 2.0;
    let energy_powers = DetailTauPowers::new(e_star * energy, 1.0 / (e_star * energy));
    let fifth = |y: f64| y * y * (y * y) * y;

    let mut sums = [0.0; VIRIAL_TERMS + 3];
    for (sum, term) in sums.iter_mut().zip(&TERMS[..VIRIAL_TERMS]) {
        let factor = match term.factor {
            Factor::Plain => 1.0,
            Factor::Orientation => orientation,
            Factor::Quadrupole => a.quadrupole * b.quadrupole,
            Factor::HighTemperature => (a.high_temperature * b.high_temperature).sqrt(),
            Factor::Dipole => a.dipole * b.dipole,
            Factor::Association => a.association * b.association,
        };
        *sum = term.a * energy_powers.get(term.u) * size * size * size * factor;
    }
    sums[VIRIAL_TERMS..].copy_from_slice(&[fifth(k_star * size), fifth(u_star * energy), orientation]);
    sums
}

#[inline(always)]
pub(super) fn add_scaled(sums: &mut QuadraticSums, weight: f64, values: &QuadraticSums) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += weight * value;
    }
}

/// Σⱼ xⱼ Yᵢⱼ.
pub(super) fn row(i: usize, x: &PerComponent, present: &Present) -> QuadraticSums {
    let pairs = PAIRS.as_slice();
    let mut sums = [0.0; _];
    for j in present.iter() {
        add_scaled(&mut sums, x[j], &pairs[place(i.max(j), i.min(j))]);
    }
    sums
}

/// Q = Σ xᵢQᵢ and F = Σ xᵢ²Fᵢ.
#[inline(always)]
pub(super) fn quadrupole_and_high_temperature(x: &PerComponent, present: &Present) -> (f64, f64) {
    present.iter().fold((0.0, 0.0), |(q, f), i| {
        (q + x[i] * FLUIDS[i].quadrupole, f + x[i] * x[i] * FLUIDS[i].high_temperature)
    })
}

impl Detail {
    pub fn new(composition: &Composition) -> Self {
        with_widest(
            #[inline(always)]
            || Self::mixed(*composition.fractions()),
        )
    }

    #[inline(always)]
    fn mixed(x: PerComponent) -> Self {
        let present = Present::of(&x);
        let pairs = PAIRS.as_slice();
        let mut sums = [0.0; _];
        for (before, i) in present.iter().enumerate() {
            for j in present.iter().take(before) {
                add_scaled(&mut sums, 2.0 * x[i] * x[j], &pairs[place(i, j)]);
            }
            add_scaled(&mut sums, x[i] * x[i], &pairs[place(i, i)]);
        }
        let [virial @ .., size_5, energy_5, orientation] = sums;
        let size_3 = exp(0.6 * ln(size_5));
        let energy = exp(0.2 * ln(energy_5));
        let (quadrupole, high_temperature) = quadrupole_and_high_temperature(&x, &present);

        let mut series = [0.0; TERMS.len()];
        seq!(N in 12..58 {
            series[N] = TERMS[N].a * match TERMS[N].factor {
                Factor::Orientation => orientation,
                Factor::Quadrupole => quadrupole * quadrupole,
                Factor::HighTemperature => high_temperature,
                _ => 1.0,
            };
        });
        let mut linear = reduced(&virial, energy, size_3);
        for n in SERIES_START..VIRIAL_TERMS {
            linear[n] -= series[n];
        }
        Self { x, volume: size_3 / 1e3, energy, linear, series, partials: OnceLock::new() }
    }
}

/// The standard's Bₙ over U^uₙ K³.
#[inline(always)]
pub(super) fn reduced(virial: &[f64; VIRIAL_TERMS], energy: f64, size_3: f64) -> [f64; VIRIAL_TERMS] {
    let (per_energy, per_size) = (DetailTauPowers::new(1.0 / energy, energy), 1.0 / size_3);
    seq!(N in 0..18 { [#(virial[N] * per_energy.get(TERMS[N].u) * per_size,)*] })
}
