//! What a gauge pressure, a standard volume and a US calorific value rest on.

use super::Dimension::{self, *};
use super::Quantity;

/// What it takes to show a case's results in units that depend on its air or its gas. NaN is a figure that is not
/// known, or that differs from case to case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct UnitBasis {
    /// Pa.
    pub ambient_pressure: f64,
    /// The kilograms in an SI unit of the reader's flows, such as a normal cubic metre.
    pub flow_density: f64,
    /// kg/Sm³.
    pub standard_density: f64,
    /// The gross and the net calorific value of a cubic metre at 60 °F, over those of a kilogram in the results.
    pub us_gross_ratio: f64,
    pub us_net_ratio: f64,
    /// The Wobbe index at 60 °F over the one in the results.
    pub us_wobbe_ratio: f64,
}

impl Default for UnitBasis {
    fn default() -> Self {
        let unknown = f64::NAN;
        Self {
            ambient_pressure: unknown,
            flow_density: unknown,
            standard_density: unknown,
            us_gross_ratio: unknown,
            us_net_ratio: unknown,
            us_wobbe_ratio: unknown,
        }
    }
}

impl UnitBasis {
    /// The SI value of `quantity` as one of `target`, which for a flow is that of the reader's flows.
    pub fn convert(&self, quantity: Quantity, target: Dimension) -> f64 {
        match (quantity.dimension, target) {
            (Pressure, GaugePressure) => quantity.value - self.ambient_pressure,
            (MassFlow, _) => quantity.value / self.flow_density,
            (StandardFlow, _) => quantity.value * self.standard_density / self.flow_density,
            (GrossValue, UsVolumetricEnergy) => quantity.value * self.us_gross_ratio,
            (NetValue, UsVolumetricEnergy) => quantity.value * self.us_net_ratio,
            (VolumetricEnergy, UsVolumetricEnergy) => quantity.value * self.us_wobbe_ratio,
            _ => f64::NAN,
        }
    }
}
