//! What phases a gas has: stability, the two-phase split, dew points, the envelope, hydrate and water.

mod batch;
mod descent;
mod dew;
pub(crate) mod dry_ice;
mod envelope;
mod equilibria;
mod feed;
mod gas;
mod hydrate;
mod map;
mod medium;
mod property;
mod split;
mod stability;
mod viscosity;
pub(crate) mod water;

pub(crate) use dew::STAND_IN_BIAS;
pub use gas::Gas;
pub use hydrate::{Hydrate, HydrateModel, HydrateSettings, Inhibitor, WaterPhase};
pub(crate) use medium::Medium;
pub use property::Property;
