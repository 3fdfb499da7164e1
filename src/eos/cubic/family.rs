//! The constants that tell one cubic equation from another.

use super::interaction;
use crate::eos::GAS_CONSTANT;
use crate::gas::{COUNT, Critical};

/// A member of the family p = RT/(v − b) − a/(v² + u v + w), with u = b + c and w = −b c.
pub(crate) struct Family {
    /// Ωa, Ωb and Ωc from the critical compressibility factor: a = Ωa α R²Tc²/Pc, b = Ωb R Tc/Pc, c likewise.
    omegas: fn(f64) -> [f64; 3],
    pub(super) alpha: Alpha,
    /// Van der Waals' attraction is a/v²: u = w = 0.
    pub(super) bare_attraction: bool,
    pub(super) interaction: Option<&'static [[f64; COUNT]; COUNT]>,
}

/// How the attraction depends on the reduced temperature.
#[derive(Clone, Copy)]
pub(super) enum Alpha {
    /// α = [1 + m (1 − √Tr)]², with m from the acentric factor and the critical compressibility factor.
    Soave(fn(f64, f64) -> f64),
    /// α = 1/√Tr.
    InverseRoot,
}

impl Family {
    pub const VAN_DER_WAALS: Self = Self {
        omegas: |_| [27.0 / 64.0, 1.0 / 8.0, 0.0],
        alpha: Alpha::Soave(|_, _| 0.0),
        bare_attraction: true,
        interaction: None,
    };

    pub const REDLICH_KWONG: Self = Self {
        omegas: |_| [0.42748, 0.08664, 0.0],
        alpha: Alpha::InverseRoot,
        bare_attraction: false,
        interaction: None,
    };

    pub const SOAVE: Self = Self {
        alpha: Alpha::Soave(|omega, _| 0.48 + omega * (1.574 - 0.176 * omega)),
        ..Self::REDLICH_KWONG
    };

    pub const PENG_ROBINSON: Self = Self {
        omegas: |_| [0.45724, 0.07780, 0.07780],
        alpha: Alpha::Soave(|omega, _| 0.37464 + omega * (1.54226 - 0.26992 * omega)),
        bare_attraction: false,
        interaction: Some(&interaction::PENG_ROBINSON),
    };

    /// For dew points alone: it was not fitted to bubble points or to amounts of liquid.
    pub const SOAVE_FOR_DEW_POINTS: Self =
        Self { interaction: Some(&interaction::SOAVE_FOR_DEW_POINTS), ..Self::SOAVE };

    /// For the fugacity of a trace of water in a gas.
    pub const WATER_IN_GAS: Self =
        Self { interaction: Some(&interaction::WATER_IN_GAS), ..Self::PENG_ROBINSON };

    /// 0.76105 circulates misprinted as 0.79105, which misses the critical pressure by 8 %.
    pub const VALDERRAMA_PATEL_TEJA: Self = Self {
        omegas: |zc| [0.66121 - 0.76105 * zc, 0.02207 + 0.20868 * zc, 0.57765 - 1.8708 * zc],
        alpha: Alpha::Soave(|omega, zc| 0.46283 + omega * zc * (3.5823 + 8.1941 * omega * zc)),
        bare_attraction: false,
        interaction: None,
    };

    pub(super) fn omegas_of(&self, critical: &Critical) -> [f64; 3] {
        (self.omegas)(critical_z(critical))
    }
}

pub(super) fn critical_z(critical: &Critical) -> f64 {
    critical.pressure * critical.volume / (GAS_CONSTANT * critical.temperature)
}
