//! What a gas is made of, and what follows from that alone.

mod analysis;
mod builtin;
mod component;
mod composition;
mod constants;
mod iso6976;
mod iso6976_tables;
mod lump;
mod methane_number;
mod names;

pub use analysis::CompositionError;
pub(crate) use analysis::{Amount, AnalysisBuilder, GasAnalysis, builtin_names};
pub use component::Component;
pub(crate) use component::{COUNT, PerComponent, Present};
pub use composition::Composition;
pub(crate) use constants::{CRITICAL, Critical};
pub(crate) use iso6976::molar_mass_of;
pub use iso6976::{Calorific, Reference, ReferenceError};
pub(crate) use lump::{Assignment, LumpSplit};
pub(crate) use names::Species;

use names::STRANGERS;
