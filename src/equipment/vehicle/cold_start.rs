//! The fuel that a vehicle burns beyond a warm one's, after it has stood at the ambient temperature.
//!
//! It has two parts, each of which dies away exponentially and is in proportion to the displacement. The engine
//! warms within minutes. In cold weather the gearbox, the tyres and the cabin take fuel for much longer. Both are
//! fitted to the three phases of the US EPA's city test on petrol cars, at the two temperatures below.

use super::engine::Engine;
use crate::quantity::ZERO_CELSIUS;

/// The temperatures of the ordinary test and of the cold one, K.
pub(super) const TEST_CELL: f64 = ZERO_CELSIUS + 25.0;
pub(super) const COLD_TEST_CELL: f64 = ZERO_CELSIUS - 7.0;
/// Below this the fit is extrapolated too far to be trusted, K.
pub(super) const COLDEST: f64 = ZERO_CELSIUS - 25.0;
const WARM_ENGINE: f64 = ZERO_CELSIUS + 90.0;

/// What warming the engine takes from [`TEST_CELL`], J per m³ of displacement.
const ENGINE_ENERGY: f64 = 0.9e9;
/// It goes with this power of the rise in temperature.
const ENGINE_EXPONENT: f64 = 2.35;
/// What the rest takes for each kelvin below [`TEST_CELL`], J/(m³ K).
const VEHICLE_ENERGY: f64 = 0.17e9;
/// The time constants of the engine and of the rest, s. The test is too short to show the second.
const TIME_CONSTANTS: [f64; 2] = [150.0, 3600.0];

/// By default it takes no fuel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ColdStart {
    /// The whole of each part, J.
    energies: [f64; 2],
}

impl ColdStart {
    /// The mean over `runs` of a cycle of `duration`, the first of which starts at the `ambient` temperature.
    pub fn new(engine: &Engine, ambient: f64, runs: u32, duration: f64) -> Self {
        let rise = (WARM_ENGINE - ambient).max(0.0) / (WARM_ENGINE - TEST_CELL);
        let per_volume =
            [ENGINE_ENERGY * rise.powf(ENGINE_EXPONENT), VEHICLE_ENERGY * (TEST_CELL - ambient).max(0.0)];
        let energies = std::array::from_fn(|part| {
            let left: f64 =
                (0..runs).map(|run| (-f64::from(run) * duration / TIME_CONSTANTS[part]).exp()).sum();
            per_volume[part] * engine.displacement * engine.fuel_factor * left / f64::from(runs)
        });
        Self { energies }
    }

    /// J.
    pub fn energy_until(&self, time: f64) -> f64 {
        self.energies
            .iter()
            .zip(TIME_CONSTANTS)
            .map(|(energy, tau)| energy * (1.0 - (-time / tau).exp()))
            .sum()
    }

    /// W.
    pub fn power_at(&self, time: f64) -> f64 {
        self.energies.iter().zip(TIME_CONSTANTS).map(|(energy, tau)| energy / tau * (-time / tau).exp()).sum()
    }
}
