//! Classical equations of state for gas: the ideal gas, BWRS, Lee-Kesler, the two-term virial and MMA.

mod bwr;
mod bwrs;
mod ideal;
mod jet;
mod lee_kesler;
mod pressure_explicit;
pub(super) mod ranges;
#[cfg(test)]
mod tests;
mod virial;

pub(super) use bwrs::Bwrs;
pub(super) use ideal::Ideal;
pub(super) use lee_kesler::LeeKesler;
pub(super) use pressure_explicit::OneFluid;
pub(super) use virial::{Mma, Virial};

use super::ReducingPoint;
use crate::gas::Critical;

fn scale_of(critical: Critical) -> ReducingPoint {
    ReducingPoint { temperature: critical.temperature, density: 1.0 / critical.volume }
}
