//! The properties on which models are compared.

use crate::flash::State;
use crate::quantity::Dimension;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Observable {
    Z,
    Density,
    SpeedOfSound,
    Cp,
    Cv,
    HydrateTemperature,
    DewTemperature,
    /// Of gas that is saturated over liquid water, by mass in a standard volume and by mole.
    WaterContent,
    WaterMoleFraction,
}

impl Observable {
    pub const ALL: &[Self] = &[
        Self::Z,
        Self::Density,
        Self::SpeedOfSound,
        Self::Cp,
        Self::Cv,
        Self::HydrateTemperature,
        Self::DewTemperature,
        Self::WaterContent,
        Self::WaterMoleFraction,
    ];

    /// The names that its column may have, its id first, and its dimension.
    fn declaration(self) -> (&'static [&'static str], Dimension) {
        match self {
            Self::Z => (&["z", "compressibility", "compression factor", "z factor"], Dimension::Number),
            Self::Density => (&["density", "rho"], Dimension::Density),
            Self::SpeedOfSound => (&["speed_of_sound", "sound speed"], Dimension::Speed),
            Self::Cp => (&["cp", "heat capacity"], Dimension::SpecificHeat),
            Self::Cv => (&["cv"], Dimension::SpecificHeat),
            Self::HydrateTemperature => (&["hydrate_temperature", "hydrate point"], Dimension::Temperature),
            Self::DewTemperature => (&["dew_temperature", "dew point"], Dimension::Temperature),
            Self::WaterContent => (&["water_content", "saturated_water_content"], Dimension::WaterContent),
            Self::WaterMoleFraction => (&["water_mole_fraction"], Dimension::Ratio),
        }
    }

    pub fn id(self) -> &'static str {
        self.headers()[0]
    }

    pub(super) fn headers(self) -> &'static [&'static str] {
        let (headers, _) = self.declaration();
        headers
    }

    pub fn dimension(self) -> Dimension {
        let (_, dimension) = self.declaration();
        dimension
    }

    /// Whether it is a temperature that follows from the pressure alone.
    pub fn is_limit(self) -> bool {
        self.dimension() == Dimension::Temperature
    }

    /// Whether it is the water in saturated gas, for which there is one model under every equation of state.
    pub fn is_water(self) -> bool {
        matches!(self, Self::WaterContent | Self::WaterMoleFraction)
    }

    /// The dimension of a deviation.
    pub fn deviation(self) -> Dimension {
        if self.is_limit() { Dimension::TemperatureDifference } else { Dimension::Percent }
    }

    pub(super) fn of(self, state: &State) -> Option<f64> {
        match self {
            Self::Z => Some(state.z()),
            Self::Density => Some(state.density()),
            Self::SpeedOfSound => state.speed_of_sound(),
            Self::Cp => state.cp(),
            Self::Cv => state.cv(),
            Self::HydrateTemperature
            | Self::DewTemperature
            | Self::WaterContent
            | Self::WaterMoleFraction => None,
        }
    }
}
