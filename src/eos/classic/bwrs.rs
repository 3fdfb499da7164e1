//! Starling's BWRS with the generalised constants of Han and Starling, and no interaction parameters:
//!
//! p = ρRT + (B₀RT − A₀ − C₀/T² + D₀/T³ − E₀/T⁴) ρ² + (bRT − a − d/T) ρ³ + α (a + d/T) ρ⁶
//!     + (c ρ³/T²)(1 + γρ²) exp(−γρ²)

use std::sync::LazyLock;

use super::bwr::Bwr;
use super::scale_of;
use crate::eos::{Helmholtz, ReducingPoint, Residual};
use crate::gas::{COUNT, CRITICAL, Composition, PerComponent};

const CONSTANTS: usize = 11;

/// A pure fluid's constant is (A + Bω) Tcᵐ/ρcⁿ, times R wherever m is not zero. A mixture's is
/// (Σ x k^(1/order))^order. The columns are A, B, m, n and the order.
#[rustfmt::skip]
const GENERALISED: [(f64, f64, i32, i32, i32); CONSTANTS] = [
    (0.443690,   0.115449, 0, 1, 1), // B₀
    (1.28438,   -0.920731, 1, 1, 2), // A₀
    (0.356306,   1.70871,  3, 1, 2), // C₀
    (0.0307452,  0.179433, 4, 1, 2), // D₀
    (0.006450,  -0.022143, 5, 1, 2), // E₀, which has ω exp(−3.8 ω) for ω
    (0.528629,   0.349261, 0, 2, 3), // b
    (0.484011,   0.754130, 1, 2, 3), // a
    (0.0732828,  0.463492, 2, 2, 3), // d
    (0.0705233, -0.044448, 0, 3, 3), // α
    (0.504087,   1.32245,  3, 2, 3), // c
    (0.544979,  -0.270896, 0, 2, 2), // γ
];
const E0: usize = 4;

/// k^(1/order) of every constant and component. R is left out, because αʳ divides by it again.
static ROOTS: LazyLock<[PerComponent; CONSTANTS]> = LazyLock::new(|| {
    std::array::from_fn(|row| {
        let (a, b, m, n, order) = GENERALISED[row];
        CRITICAL.map(|critical| {
            // The negative ω of hydrogen and helium would make some constants negative.
            let omega = critical.acentric.max(0.0);
            let omega = if row == E0 { omega * (-3.8 * omega).exp() } else { omega };
            let constant = (a + b * omega) * critical.temperature.powi(m) * critical.volume.powi(n);
            constant.powf(1.0 / f64::from(order))
        })
    })
});

#[derive(Clone, Debug)]
pub(crate) struct Bwrs {
    form: Bwr,
    /// The mole-fraction mean of each row of `ROOTS`.
    means: [f64; CONSTANTS],
}

fn mixing_order(row: usize) -> i32 {
    let (.., order) = GENERALISED[row];
    order
}

fn constants(means: &[f64; CONSTANTS]) -> [f64; CONSTANTS] {
    std::array::from_fn(|row| means[row].powi(mixing_order(row)))
}

impl Bwrs {
    pub fn new(composition: &Composition) -> Self {
        let means = std::array::from_fn(|row| composition.mean(|i| ROOTS[row][i]));
        let [b0, a0, c0, d0, e0, b, a, d, alpha, c, gamma] = constants(&means);
        let coefficients = [
            [b0, -a0, 0.0, -c0, d0, -e0],
            [b, -a, -d, 0.0, 0.0, 0.0],
            [0.0, alpha * a, alpha * d, 0.0, 0.0, 0.0],
            [0.0, 0.0, 0.0, c, 0.0, 0.0],
        ];
        let scale = scale_of(composition.pseudo_critical());
        Self { form: Bwr { coefficients, beta: 1.0, gamma, scale }, means }
    }
}

impl Helmholtz for Bwrs {
    fn residual(&self, t: f64, rho: f64) -> Residual {
        self.form.residual(t, rho)
    }

    fn scale(&self) -> ReducingPoint {
        self.form.scale
    }

    /// ln φᵢ = αʳ + Z − 1 − ln Z + Σₖ (k ∂αʳ/∂k) · order · ((kᵢ/k)^(1/order) − 1), over the constants k.
    fn ln_phi(&self, t: f64, rho: f64, _: &Residual) -> Option<PerComponent> {
        let [b0, a0, c0, d0, e0, b, a, d, alpha, c, _] = constants(&self.means);
        let [first, second, fifth, exponential] = self.form.in_density(rho);
        let attraction = alpha * fifth.value - second.value;
        let shares = [
            b0 * first.value,
            -a0 / t * first.value,
            -c0 / t.powi(3) * first.value,
            d0 / t.powi(4) * first.value,
            -e0 / t.powi(5) * first.value,
            b * second.value,
            a / t * attraction,
            d / (t * t) * attraction,
            alpha * (a + d / t) / t * fifth.value,
            c / t.powi(3) * exponential.value,
            c / t.powi(3) * (exponential.slope / 2.0 - exponential.value),
        ];
        let residual = self.residual(t, rho);
        let mut ln_phi = [residual.a00 + residual.a01 - residual.a01.ln_1p(); COUNT];
        for row in 0..CONSTANTS {
            let weight = shares[row] * f64::from(mixing_order(row));
            for i in 0..COUNT {
                ln_phi[i] += weight * (ROOTS[row][i] / self.means[row] - 1.0);
            }
        }
        Some(ln_phi)
    }
}
