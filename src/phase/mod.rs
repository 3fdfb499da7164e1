//! What phases a gas has: stability, the two-phase split, dew points, the envelope, hydrate and water.

mod batch;
mod ceiling;
mod descent;
mod dew;
mod dew_model;
pub(crate) mod dry_ice;
mod envelope;
mod equilibria;
mod feed;
mod gas;
mod hydrate;
mod isobar;
mod limit_temperature;
mod map;
mod medium;
mod property;
mod split;
mod stability;
mod viscosity;
pub(crate) mod water;

pub(crate) use ceiling::{Ceiling, MANY_STATES};
pub use dew_model::DewModel;
pub use gas::Gas;
pub use hydrate::{Hydrate, HydrateModel, HydrateSettings, Inhibitor, WaterPhase};
pub(crate) use isobar::Isobar;
pub(crate) use medium::{Medium, PhasePart, Phases, WaterLimits};
pub use property::Property;
