//! A state from any two of temperature, pressure, density, enthalpy, entropy and internal energy.

mod batch;
mod block;
mod error;
mod given;
mod newton;
mod point;
mod search;
mod single;
mod state;
#[cfg(test)]
mod tests;

pub(crate) use batch::{Batch, BatchPair};
pub use error::{FlashError, FlashErrorKind};
pub(crate) use given::{Given, Variable, pressure_bounds};
pub(crate) use newton::Anchor;
pub(crate) use search::{Surface, search};
pub(crate) use single::{one_phase, one_phase_from};
pub(crate) use state::Phase;
pub use state::State;

/// No state is computed outside these temperatures, K.
pub(crate) const TEMPERATURES: std::ops::RangeInclusive<f64> = 10.0..=2000.0;
/// Nor outside these pressures, Pa.
pub(crate) const PRESSURES: std::ops::RangeInclusive<f64> = 1e-6..=1e9;
