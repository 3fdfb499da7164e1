//! Formulas that give a density and nothing else: the Z-only gas models and the liquid volume corrections.

mod formulas;
mod gas;
mod gross;
mod gross_tables;
mod liquid;
mod model;
mod nx19;
mod pseudo_critical;

pub use gas::{GasSummary, ZError, ZGas};
pub(crate) use liquid::condensate_standard_density;
pub use liquid::{Liquid, LiquidError, LiquidKind};
pub use model::ZModel;
pub use pseudo_critical::{PseudoCritical, SourCorrection};
