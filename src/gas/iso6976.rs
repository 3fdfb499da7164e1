//! Calorific values, density and Wobbe index by ISO 6976:2016.

use super::iso6976_tables::{
    AIR_MOLAR_MASS, AIR_Z, GAS_CONSTANT, IsoSubstance, ROWS, TEMPERATURES, WATER_LATENT_HEAT,
};
use super::names::{HOSTS, STRANGERS};
use super::{Component, Composition};
use crate::outcome::{Message, message};
use crate::quantity::{ATMOSPHERE, Dimension, PSI};

/// The temperatures of combustion and of metering to which calorific values refer.
///
/// The default is 25 °C and 0 °C. The metering pressure is 101.325 kPa.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reference {
    combustion: usize,
    metering: usize,
    pressure: f64,
}

/// A reference temperature, in K, that ISO 6976 does not tabulate.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReferenceError {
    /// Combustion is at 0, 15, 15.55, 20 or 25 °C.
    #[error("{}", Message::from(*self))]
    Combustion(f64),
    /// Metering is at 0, 15, 15.55 or 20 °C.
    #[error("{}", Message::from(*self))]
    Metering(f64),
}

impl From<ReferenceError> for Message {
    fn from(error: ReferenceError) -> Self {
        let (tabulated, t) = match error {
            ReferenceError::Combustion(t) => ("combustion at 0, 15, 15.55 (60 degF), 20 and 25 degC", t),
            ReferenceError::Metering(t) => ("metering at 0, 15, 15.55 (60 degF) and 20 degC", t),
        };
        message!("ISO 6976 has {tabulated}, not at {t}", tabulated, t = Dimension::Temperature.of(t))
    }
}

impl Default for Reference {
    fn default() -> Self {
        Self::NORMAL
    }
}

impl Reference {
    /// The base of `Nm3`.
    pub(crate) const NORMAL: Self = Self { combustion: 4, metering: 0, pressure: ATMOSPHERE };
    /// The base of `Sm3`.
    pub(crate) const STANDARD: Self = Self { metering: 1, ..Self::NORMAL };
    /// The base of `scf`.
    pub(crate) const US_STANDARD: Self = Self { metering: 2, pressure: 14.696 * PSI, ..Self::NORMAL };
    /// The base of `Btu/scf`, where the gas is also burnt at 60 °F.
    pub(crate) const US_HEATING_VALUE: Self = Self { combustion: 2, ..Self::US_STANDARD };

    /// Takes both temperatures in K.
    ///
    /// # Errors
    /// If the standard does not tabulate one of them.
    pub fn new(combustion: f64, metering: f64) -> Result<Self, ReferenceError> {
        let place = |allowed: &[f64], wanted: f64| allowed.iter().position(|t| (t - wanted).abs() < 0.011);
        Ok(Self {
            combustion: place(&TEMPERATURES, combustion).ok_or(ReferenceError::Combustion(combustion))?,
            metering: place(&TEMPERATURES[..4], metering).ok_or(ReferenceError::Metering(metering))?,
            pressure: ATMOSPHERE,
        })
    }

    /// The temperature of combustion, K.
    pub fn combustion(self) -> f64 {
        TEMPERATURES[self.combustion]
    }

    /// The temperature of metering, K.
    pub fn metering(self) -> f64 {
        TEMPERATURES[self.metering]
    }
}

/// The ISO 6976 properties of a gas. Volumes are of the real gas at the metering conditions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Calorific {
    /// kg/mol.
    pub molar_mass: f64,
    /// Compression factor at the metering conditions. The standard holds only while it exceeds 0.9.
    pub z: f64,
    /// kg/m³.
    pub density: f64,
    /// Density over that of dry air.
    pub relative_density: f64,
    /// Gross calorific value, J/mol.
    pub gross_molar: f64,
    /// Net calorific value, J/mol.
    pub net_molar: f64,
    /// Gross calorific value, J/kg.
    pub gross: f64,
    /// Net calorific value, J/kg.
    pub net: f64,
    /// Gross calorific value, J/m³.
    pub gross_volumetric: f64,
    /// Net calorific value, J/m³.
    pub net_volumetric: f64,
    /// Gross Wobbe index, J/m³.
    pub wobbe_index: f64,
    /// Net Wobbe index, J/m³.
    pub net_wobbe_index: f64,
    /// Carbon dioxide in the flue gas, that of the fuel included, per mass of fuel.
    pub co2_per_mass: f64,
}

impl Composition {
    /// Calorific values, density and Wobbe index by ISO 6976:2016.
    ///
    /// ```
    /// let methane: gasworks::Composition = "methane".parse()?;
    /// assert_eq!(methane.calorific(gasworks::Reference::default()).gross_molar, 890_580.0);
    /// # Ok::<(), gasworks::CompositionError>(())
    /// ```
    pub fn calorific(&self, reference: Reference) -> Calorific {
        let Reference { combustion, metering, pressure } = reference;
        let (mut molar_mass, mut summation, mut gross, mut hydrogen, mut carbon) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (row, x) in self.iso_rows() {
            molar_mass += x * row.molar_mass;
            summation += x * row.summation[metering];
            gross += x * row.gross[combustion];
            hydrogen += x * row.hydrogen_atoms;
            carbon += x * row.carbon_atoms;
        }
        let net = (gross - WATER_LATENT_HEAT[combustion] * hydrogen / 2.0).max(0.0);
        let z = 1.0 - pressure / ATMOSPHERE * summation * summation;
        let volume = z * GAS_CONSTANT * TEMPERATURES[metering] / pressure;
        let air_z = 1.0 - pressure / ATMOSPHERE * (1.0 - AIR_Z[metering]);
        let relative_density = molar_mass / AIR_MOLAR_MASS * air_z / z;
        let co2_per_mass = carbon * ROWS[Component::CarbonDioxide as usize].molar_mass / molar_mass;
        let (molar_mass, gross, net) = (molar_mass / 1e3, gross * 1e3, net * 1e3);
        Calorific {
            molar_mass,
            z,
            density: molar_mass / volume,
            relative_density,
            gross_molar: gross,
            net_molar: net,
            gross: gross / molar_mass,
            net: net / molar_mass,
            gross_volumetric: gross / volume,
            net_volumetric: net / volume,
            wobbe_index: gross / volume / relative_density.sqrt(),
            net_wobbe_index: net / volume / relative_density.sqrt(),
            co2_per_mass,
        }
    }

    /// Every substance present with its mole fraction, the strangers taken out of their hosts again.
    pub(super) fn iso_rows(&self) -> impl Iterator<Item = (&'static IsoSubstance, f64)> + use<> {
        let strangers: [f64; STRANGERS] = std::array::from_fn(|k| self.stranger_fraction(k));
        let mut own = self.x;
        for (host, stranger) in HOSTS.iter().zip(strangers) {
            own[*host as usize] -= stranger;
        }
        ROWS.iter().zip(own.into_iter().chain(strangers)).filter(|(_, x)| *x > 0.0)
    }
}

/// The molar mass of a component, kg/mol.
pub(crate) const fn molar_mass_of(index: usize) -> f64 {
    ROWS[index].molar_mass / 1e3
}
