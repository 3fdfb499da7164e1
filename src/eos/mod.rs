//! The equations of state, behind one small trait.
//!
//! A model supplies the residual Helmholtz energy ([`Helmholtz`]) and has a row in the list in `model.rs`.

mod classic;
mod cubic;
mod detail;
mod fugacity;
mod gerg;
mod helmholtz;
mod ideal_part;
mod model;
mod names;
mod roots;
mod series;
#[cfg(test)]
mod tests;
mod validity;

pub(crate) use cubic::{CubicComponents, Family};
pub(crate) use fugacity::{Fugacities, Fugacity, Root};
pub(crate) use helmholtz::{Helmholtz, ReducingPoint, Residual, StateLanes, ThirdOrder};
pub(crate) use ideal_part::{Caloric, IdealGasPolynomial, IdealPart};
pub use model::Eos;
pub(crate) use model::Model;
pub use names::EosError;

pub(crate) use crate::quantity::GAS_CONSTANT;
