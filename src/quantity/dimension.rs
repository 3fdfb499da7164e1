//! What a number measures, and the units it is written in.

use super::Quantity;
use super::units::{self, Unit};

/// The units that people are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum UnitSystem {
    /// degC, MPa and kg/s.
    #[default]
    Metric,
    /// degF, psia and lb/h.
    Us,
}

/// One row a dimension: its name in messages, the unit of JSON, the metric and the US unit for people,
/// and the table of spellings.
macro_rules! dimensions {
    ($($variant:ident: $name:literal, $si:literal, $metric:literal, $us:literal, $units:ident;)*) => {
        /// What a number measures.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Dimension { $(#[doc = $name] $variant),* }

        impl Dimension {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name used in messages: "a pressure".
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// The unit of the values inside the program and in JSON.
            pub fn si(self) -> &'static str {
                match self { $(Self::$variant => $si),* }
            }

            /// The unit that people are shown; empty for a plain number.
            pub(crate) fn label(self, system: UnitSystem) -> &'static str {
                match self { $(Self::$variant => if system == UnitSystem::Us { $us } else { $metric }),* }
            }

            pub(super) fn units(self) -> &'static [Unit] {
                match self { $(Self::$variant => units::$units),* }
            }
        }
    };
}

dimensions! {
    Number: "a plain number", "1", "", "", NUMBER;
    Ratio: "a ratio", "1", "", "", RATIO;
    Percent: "a fraction", "1", "%", "%", RATIO;
    Temperature: "a temperature", "K", "degC", "degF", TEMPERATURE;
    AbsoluteTemperature: "a temperature", "K", "K", "degF", TEMPERATURE;
    TemperatureDifference: "a temperature difference", "K", "K", "degF", TEMPERATURE_DIFFERENCE;
    Pressure: "a pressure", "Pa", "MPa", "psia", PRESSURE;
    AbsolutePressure: "a pressure", "Pa", "kPa", "psia", PRESSURE;
    GaugePressure: "a gauge pressure", "Pa", "barg", "psig", GAUGE_PRESSURE;
    PressureDifference: "a pressure difference", "Pa", "kPa", "psi", PRESSURE_DIFFERENCE;
    PressureRate: "a rate of pressure rise", "Pa/s", "MPa/min", "psi/min", PRESSURE_RATE;
    MassFlow: "a mass flow", "kg/s", "kg/s", "lb/h", MASS_FLOW;
    FuelFlow: "a mass flow", "kg/s", "kg/h", "lb/h", MASS_FLOW;
    MolarFlow: "a molar flow", "mol/s", "kmol/h", "lbmol/h", MOLAR_FLOW;
    NormalFlow: "a flow at 0 °C", "Nm3/s", "Nm3/h", "Nm3/h", NORMAL_FLOW;
    StandardFlow: "a flow at 15 °C", "Sm3/s", "Sm3/h", "Sm3/h", STANDARD_FLOW;
    UsStandardFlow: "a flow at 60 °F", "m3/s", "MMSCFD", "MMSCFD", US_STANDARD_FLOW;
    EnergyFlow: "a flow by its gross calorific value", "W", "MW", "MMBtu/h", POWER;
    VolumeFlow: "a volume flow", "m3/s", "m3/h", "ft3/h", VOLUME_FLOW;
    Kv: "a flow coefficient", "m3/h", "m3/h", "m3/h", KV;
    Cv: "a flow coefficient", "US gal/min", "US gal/min", "US gal/min", CV;
    Power: "a power", "W", "kW", "kW", POWER;
    Heat: "a heat rate", "W", "kW", "MMBtu/h", POWER;
    Energy: "an energy", "J", "MJ", "Btu", ENERGY;
    MeteredEnergy: "an energy", "J", "kWh", "kWh", ENERGY;
    BulkEnergy: "an energy", "J", "MWh", "MWh", ENERGY;
    SpecificEnergy: "an energy per mass", "J/kg", "kJ/kg", "Btu/lb", SPECIFIC_ENERGY;
    CalorificValue: "an energy per mass", "J/kg", "MJ/kg", "Btu/lb", SPECIFIC_ENERGY;
    GrossValue: "an energy per mass", "J/kg", "MJ/kg", "Btu/lb", SPECIFIC_ENERGY;
    NetValue: "an energy per mass", "J/kg", "MJ/kg", "Btu/lb", SPECIFIC_ENERGY;
    MolarEnergy: "an energy per mole", "J/mol", "kJ/mol", "Btu/lbmol", MOLAR_ENERGY;
    VolumetricEnergy: "an energy per volume", "J/m3", "MJ/m3", "Btu/ft3", VOLUMETRIC_ENERGY;
    UsVolumetricEnergy: "an energy per volume at 60 °F", "J/m3", "MJ/m3", "Btu/ft3", VOLUMETRIC_ENERGY;
    SpecificHeat: "an entropy or heat capacity per mass", "J/(kg K)", "kJ/(kg K)", "Btu/(lb degF)", SPECIFIC_HEAT;
    MolarEntropy: "an entropy per mole", "J/(mol K)", "J/(mol K)", "J/(mol K)", MOLAR_ENTROPY;
    Density: "a density", "kg/m3", "kg/m3", "lb/ft3", DENSITY;
    MolarDensity: "a molar density", "mol/m3", "mol/m3", "mol/m3", MOLAR_DENSITY;
    MolarMass: "a molar mass", "kg/mol", "g/mol", "g/mol", MOLAR_MASS;
    WaterContent: "a water content", "kg/Sm3", "mg/Sm3", "lb/MMscf", WATER_CONTENT;
    Speed: "a speed", "m/s", "m/s", "ft/s", SPEED;
    RoadSpeed: "a speed", "m/s", "km/h", "mph", SPEED;
    RotationalSpeed: "a speed of rotation", "1/s", "rpm", "rpm", ROTATIONAL_SPEED;
    Frequency: "a number per time", "1/s", "/h", "/h", FREQUENCY;
    JouleThomson: "a temperature change per pressure", "K/Pa", "K/MPa", "degF/psi", JOULE_THOMSON;
    Viscosity: "a viscosity", "Pa s", "uPa s", "cP", VISCOSITY;
    Conductivity: "a thermal conductivity", "W/(m K)", "W/(m K)", "Btu/(h ft degF)", CONDUCTIVITY;
    HeatTransfer: "a heat-transfer coefficient", "W/(m2 K)", "W/(m2 K)", "Btu/(h ft2 degF)", HEAT_TRANSFER;
    Conductance: "a thermal conductance", "W/K", "kW/K", "Btu/(h degF)", CONDUCTANCE;
    Mass: "a mass", "kg", "kg", "lb", MASS;
    BulkMass: "a mass", "kg", "t", "lb", MASS;
    Volume: "a volume", "m3", "L", "gal", VOLUME;
    BulkVolume: "a volume", "m3", "m3", "ft3", VOLUME;
    StandardVolume: "a volume at 15 °C", "Sm3", "Sm3", "Sm3", STANDARD_VOLUME;
    Area: "an area", "m2", "m2", "ft2", AREA;
    SmallArea: "an area", "m2", "mm2", "in2", AREA;
    SoundLevel: "a sound level", "dBA", "dBA", "dBA", SOUND_LEVEL;
    Length: "a length", "m", "m", "ft", LENGTH;
    Bore: "a length", "m", "mm", "in", LENGTH;
    Distance: "a distance", "m", "km", "mi", LENGTH;
    Time: "a time", "s", "s", "s", TIME;
    Minutes: "a time", "s", "min", "min", TIME;
    Hours: "a time", "s", "h", "h", TIME;
    Years: "a time", "s", "years", "years", TIME;
    Force: "a force", "N", "N", "lbf", FORCE;
    ForcePerSpeed: "a force per speed", "N/(m/s)", "N/(m/s)", "lbf/mph", FORCE_PER_SPEED;
    ForcePerSpeedSquared: "a force per speed squared", "N/(m/s)^2", "N/(m/s)^2", "lbf/mph^2", FORCE_PER_SPEED_SQUARED;
    Consumption: "a mass per distance", "kg/m", "kg/100 km", "lb/100 mi", MASS_PER_DISTANCE;
    Emission: "a mass per distance", "kg/m", "g/km", "g/mi", MASS_PER_DISTANCE;
    EmissionFactor: "a mass per energy", "kg/J", "g/kWh", "lb/MWh", MASS_PER_ENERGY;
    EnergyPerDistance: "an energy per distance", "J/m", "MJ/100 km", "kWh/100 mi", ENERGY_PER_DISTANCE;
    Money: "a sum of money", "currency", "currency", "currency", MONEY;
    MoneyRate: "a sum of money per time", "currency/s", "currency/h", "currency/h", PER_TIME;
    MoneyPerDistance: "a price per distance", "currency/m", "currency/100 km", "currency/100 mi", PER_DISTANCE;
    PricePerEnergy: "a price per energy", "currency/J", "currency/kWh", "currency/kWh", PER_ENERGY;
    PricePerMass: "a price per mass", "currency/kg", "currency/kg", "currency/lb", PER_MASS;
    PricePerStandardVolume: "a price per Sm3", "currency/Sm3", "currency/Sm3", "currency/Sm3", PER_STANDARD_VOLUME;
    PricePerPower: "a price per power", "currency/W", "currency/kW", "currency/kW", PER_POWER;
}

impl Dimension {
    /// The ways of stating how much gas flows.
    pub(crate) const FLOWS: &[Self] = &[
        Self::MassFlow,
        Self::MolarFlow,
        Self::StandardFlow,
        Self::NormalFlow,
        Self::UsStandardFlow,
        Self::EnergyFlow,
    ];

    /// The quantity of this dimension whose value in SI is `si`.
    pub fn of(self, si: f64) -> Quantity {
        Quantity::new(si, self)
    }

    /// The dimension of this one's integral over time, where that means something.
    pub(crate) fn over_time(self) -> Option<Self> {
        match self {
            Self::Power | Self::Heat | Self::EnergyFlow => Some(Self::BulkEnergy),
            Self::MassFlow | Self::FuelFlow => Some(Self::BulkMass),
            Self::StandardFlow => Some(Self::StandardVolume),
            Self::VolumeFlow => Some(Self::BulkVolume),
            Self::MoneyRate => Some(Self::Money),
            _ => None,
        }
    }

    /// The dimension of a difference between two values of this one.
    pub(crate) fn difference(self) -> Self {
        match self {
            Self::Temperature | Self::AbsoluteTemperature => Self::TemperatureDifference,
            Self::Pressure | Self::AbsolutePressure | Self::GaugePressure => Self::PressureDifference,
            other => other,
        }
    }

    /// Whether a number without a unit is complete.
    pub(crate) fn is_bare(self) -> bool {
        self.units().iter().any(|unit| unit.spellings.contains(&""))
    }

    pub(crate) fn is_money(self) -> bool {
        self.si().starts_with("currency")
    }

    /// The main spelling of every unit that is read.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'static str> {
        self.units().iter().map(|unit| unit.spellings[0]).filter(|spelling| !spelling.is_empty())
    }
}

/// A dimension serialises as its SI unit.
impl serde::Serialize for Dimension {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.si())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::Shown;

    #[test]
    fn what_is_shown_reads_back() {
        for &dimension in Dimension::ALL {
            for system in [UnitSystem::Metric, UnitSystem::Us] {
                let shown = Shown::new(dimension, system);
                if shown.label != dimension.label(system) {
                    // 1 Sm3 is 35.383 scf, and 1 Sm3/s 3600 times that in an hour.
                    let scf = if dimension == Dimension::StandardFlow { 3600.0 } else { 1e-6 } * 35.383;
                    assert!((shown.convert(1.0) / scf - 1.0).abs() < 2e-5);
                    continue;
                }
                let text = format!("{} {}", shown.convert(123.0), shown.label);
                let read = Quantity::parse(&text, &[dimension]).unwrap_or_else(|e| panic!("{text}: {e}"));
                assert!((read.value / 123.0 - 1.0).abs() < 1e-12, "{text}");
            }
        }
    }
}
