//! Lee and Kesler, AIChE Journal 21 (1975) 510: every departure from the ideal gas is interpolated in ω
//! between those of a simple and a reference fluid at the same reduced temperature and pressure.

use super::bwr::Bwr;
use super::pressure_explicit::{Gibbs, gibbs_of};
use crate::eos::{GAS_CONSTANT, Helmholtz, ReducingPoint, Residual, Root};
use crate::gas::Critical;

struct ReferenceFluid {
    /// B, C, D and E of the BWR form in Tc/T, for the reduced density ρ R Tc/Pc.
    coefficients: [[f64; 4]; 4],
    beta: f64,
    gamma: f64,
    critical_z: f64,
}

const SIMPLE: ReferenceFluid = ReferenceFluid {
    coefficients: [
        [0.118_119_3, -0.265_728, -0.154_79, -0.030_323],
        [0.023_674_4, -0.018_698_4, 0.0, 0.0],
        [1.55488e-5, 6.23689e-5, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.042_724],
    ],
    beta: 0.653_92,
    gamma: 0.060_167,
    critical_z: 0.2905,
};

const REFERENCE: ReferenceFluid = ReferenceFluid {
    coefficients: [
        [0.202_657_9, -0.331_511, -0.027_655, -0.203_488],
        [0.031_338_5, -0.050_361_8, 0.0, 0.016_901],
        [4.8736e-5, 7.40336e-6, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.041_577],
    ],
    beta: 1.226,
    gamma: 0.037_54,
    critical_z: 0.2567,
};

/// The reference fluid's ω, that of n-octane.
const REFERENCE_ACENTRIC: f64 = 0.3978;

impl ReferenceFluid {
    /// The fluid scaled to have this critical temperature and pressure.
    fn scaled(&self, critical: Critical) -> Bwr {
        let volume = GAS_CONSTANT * critical.temperature / critical.pressure;
        let mut coefficients = [[0.0; 6]; 4];
        for (row, density_power) in [1, 2, 5, 2].into_iter().enumerate() {
            for (k, c) in self.coefficients[row].iter().enumerate() {
                coefficients[row][k] = c * critical.temperature.powi(k as i32) * volume.powi(density_power);
            }
        }
        let scale =
            ReducingPoint { temperature: critical.temperature, density: 1.0 / (self.critical_z * volume) };
        Bwr { coefficients, beta: self.beta, gamma: self.gamma * volume * volume, scale }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LeeKesler {
    fluids: [Bwr; 2],
    /// How far the gas lies from the simple fluid towards the reference fluid.
    weight: f64,
}

impl Gibbs for LeeKesler {
    fn new(critical: Critical) -> Self {
        let fluids = [SIMPLE.scaled(critical), REFERENCE.scaled(critical)];
        Self { fluids, weight: critical.acentric / REFERENCE_ACENTRIC }
    }

    fn gibbs(&self, t: f64, p: f64) -> Option<Residual> {
        let solve = |fluid: &Bwr| {
            let (rho, residual) = fluid.root(t, p, Root::Vapor)?;
            Some((gibbs_of(residual), fluid.scale.is_liquid(t, rho)))
        };
        let (simple, simple_is_liquid) = solve(&self.fluids[0])?;
        let (reference, reference_is_liquid) = solve(&self.fluids[1])?;
        let between = |of: fn(&Residual) -> f64| of(&simple) + self.weight * (of(&reference) - of(&simple));
        // Nothing lies between a vapour and a liquid.
        (simple_is_liquid == reference_is_liquid).then(|| Residual {
            a00: between(|g| g.a00),
            a01: between(|g| g.a01),
            a02: between(|g| g.a02),
            a10: between(|g| g.a10),
            a11: between(|g| g.a11),
            a20: between(|g| g.a20),
        })
    }
}
