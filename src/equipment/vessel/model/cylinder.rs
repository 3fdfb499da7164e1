//! The size and make of a gas cylinder.

use std::f64::consts::PI;

/// Inner length over inner diameter, where the diameter is not stated.
const LENGTH_PER_DIAMETER: f64 = 3.0;
/// The service pressure that the thicknesses of [`Construction::layers`] are for, Pa.
const DESIGN_PRESSURE: f64 = 20e6;

/// One material of a wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WallLayer {
    /// m.
    pub thickness: f64,
    /// kg/m³.
    pub density: f64,
    /// J/(kg K).
    pub specific_heat: f64,
    /// W/(m K).
    pub conductivity: f64,
}

const fn material(density: f64, specific_heat: f64, conductivity: f64) -> WallLayer {
    WallLayer { thickness: 0.0, density, specific_heat, conductivity }
}

const STEEL: WallLayer = material(7800.0, 490.0, 45.0);
const ALUMINIUM: WallLayer = material(2700.0, 900.0, 167.0);
const POLYETHYLENE: WallLayer = material(945.0, 1584.0, 0.385);
const GLASS_FIBRE: WallLayer = material(2000.0, 900.0, 0.35);
const CARBON_FIBRE: WallLayer = material(1360.0, 1020.0, 0.5);

/// The four designs of ISO 11439.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construction {
    /// All steel.
    Type1,
    /// Steel with a hoop wrap of glass fibre.
    Type2,
    /// A thin aluminium liner, fully wrapped in carbon fibre.
    Type3,
    /// A plastic liner, fully wrapped in carbon fibre.
    Type4,
}

impl Construction {
    pub const ALL: [Self; 4] = [Self::Type1, Self::Type2, Self::Type3, Self::Type4];

    /// The liner (the whole wall of type 1) and the wrap. What carries load is as thick as the hoop stress
    /// asks, in proportion to diameter and service pressure.
    pub fn layers(self, diameter: f64, service_pressure: f64) -> (WallLayer, Option<WallLayer>) {
        let loaded = |material: WallLayer, share_of_diameter: f64| WallLayer {
            thickness: share_of_diameter * diameter * service_pressure / DESIGN_PRESSURE,
            ..material
        };
        match self {
            Self::Type1 => (loaded(STEEL, 0.025), None),
            Self::Type2 => (loaded(STEEL, 0.014), Some(loaded(GLASS_FIBRE, 0.018))),
            Self::Type3 => (loaded(ALUMINIUM, 0.012), Some(loaded(CARBON_FIBRE, 0.030))),
            Self::Type4 => {
                (WallLayer { thickness: 0.005, ..POLYETHYLENE }, Some(loaded(CARBON_FIBRE, 0.036)))
            }
        }
    }
}

/// One cylinder, taken as flat-ended. Lengths are inside, in m.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cylinder {
    pub diameter: f64,
    pub length: f64,
    pub upright: bool,
    pub liner: WallLayer,
    pub wrap: Option<WallLayer>,
    /// Of the jet that enters it.
    pub inlet_bore: f64,
    /// Convection and radiation to the surroundings, W/(m² K).
    pub outer_heat_transfer: f64,
}

impl Cylinder {
    pub const INLET_BORE: f64 = 0.005;
    /// Still air, with radiation.
    pub const OUTER_HEAT_TRANSFER: f64 = 8.0;

    /// A lying cylinder of the usual make.
    pub fn new(
        construction: Construction,
        volume: f64,
        diameter: Option<f64>,
        service_pressure: f64,
    ) -> Self {
        let diameter = diameter.unwrap_or_else(|| (4.0 * volume / (PI * LENGTH_PER_DIAMETER)).cbrt());
        let (liner, wrap) = construction.layers(diameter, service_pressure);
        Self {
            diameter,
            length: 4.0 * volume / (PI * diameter * diameter),
            upright: false,
            liner,
            wrap,
            inlet_bore: Self::INLET_BORE,
            outer_heat_transfer: Self::OUTER_HEAT_TRANSFER,
        }
    }

    pub fn layers(&self) -> impl Iterator<Item = WallLayer> {
        std::iter::once(self.liner).chain(self.wrap)
    }

    /// The surface that lies `depth` inside the wall, m².
    pub fn area_at(&self, depth: f64) -> f64 {
        let (diameter, length) = (self.diameter + 2.0 * depth, self.length + 2.0 * depth);
        PI * diameter * (length + diameter / 2.0)
    }

    /// The volume of the wall between two depths, m³. Simpson's rule is exact for it.
    pub fn volume_between(&self, inner: f64, outer: f64) -> f64 {
        let middle = self.area_at((inner + outer) / 2.0);
        (outer - inner) * (self.area_at(inner) + 4.0 * middle + self.area_at(outer)) / 6.0
    }

    /// Empty, kg.
    pub fn mass(&self) -> f64 {
        let liner = self.liner.thickness;
        let wrap =
            self.wrap.map_or(0.0, |wrap| wrap.density * self.volume_between(liner, liner + wrap.thickness));
        self.liner.density * self.volume_between(0.0, liner) + wrap
    }

    /// The height of the gas space, over which it rises and sinks.
    pub fn height(&self) -> f64 {
        if self.upright { self.length } else { self.diameter }
    }
}
