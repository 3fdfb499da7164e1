//! The Z-only models by name, and the states that each is meant for.

use std::ops::RangeInclusive;

use super::{ZError, formulas};

/// A model that gives the compression factor and the density, but no enthalpy or entropy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ZModel {
    /// Dranchuk and Abou-Kassem's fit to the Standing-Katz chart.
    Dak,
    /// Hall and Yarborough's fit to the chart.
    HallYarborough,
    /// Azizi, Behbahani and Isazadeh's explicit fit to the chart.
    Azizi,
    /// Beggs and Brill's explicit fit to the chart.
    BeggsBrill,
    /// Shell's explicit fit to the chart.
    Shell,
    /// Papp's explicit fit to the chart.
    Papp,
    /// Berthelot's low-pressure equation.
    Berthelot,
    /// Adamov's pipeline formula, which ignores the composition.
    Adamov,
    /// AGA8 GROSS (SGERG-88) from a full composition.
    Aga8Gross,
    /// AGA8 GROSS method 1: from the calorific value, the relative density and the carbon dioxide.
    Aga8Gross1,
    /// AGA8 GROSS method 2: from the relative density, the nitrogen and the carbon dioxide.
    Aga8Gross2,
    /// Sarem's fit to the chart, in Legendre polynomials.
    Sarem,
    /// AGA NX-19 (1962) by the standard gravity method, which old flow computers use.
    Nx19,
}

/// A model that depends on the reduced temperature and pressure alone.
pub(super) struct Reduced {
    /// NaN where it has no value.
    pub z: fn(f64, f64) -> f64,
    pub temperatures: RangeInclusive<f64>,
    pub pressures: RangeInclusive<f64>,
}

impl ZModel {
    /// Every Z-only model.
    pub const ALL: &'static [Self] = &[
        Self::Dak,
        Self::HallYarborough,
        Self::Azizi,
        Self::BeggsBrill,
        Self::Shell,
        Self::Papp,
        Self::Berthelot,
        Self::Adamov,
        Self::Aga8Gross,
        Self::Aga8Gross1,
        Self::Aga8Gross2,
        Self::Sarem,
        Self::Nx19,
    ];

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Dak => ("dak", "Dranchuk-Abou-Kassem"),
            Self::HallYarborough => ("hall-yarborough", "Hall-Yarborough"),
            Self::Azizi => ("azizi", "Azizi-Behbahani-Isazadeh"),
            Self::BeggsBrill => ("beggs-brill", "Beggs-Brill"),
            Self::Shell => ("shell", "Shell"),
            Self::Papp => ("papp", "Papp"),
            Self::Berthelot => ("berthelot", "Berthelot"),
            Self::Adamov => ("adamov", "Adamov"),
            Self::Aga8Gross => ("aga8-gross", "AGA8 GROSS"),
            Self::Aga8Gross1 => ("aga8-gross-1", "AGA8 GROSS method 1"),
            Self::Aga8Gross2 => ("aga8-gross-2", "AGA8 GROSS method 2"),
            Self::Sarem => ("sarem", "Sarem"),
            Self::Nx19 => ("nx-19", "AGA NX-19"),
        }
    }

    /// The name on the command line, such as `hall-yarborough`.
    pub fn id(self) -> &'static str {
        self.names().0
    }

    /// The name in prose.
    pub fn title(self) -> &'static str {
        self.names().1
    }

    /// The first three and Papp have their published ranges. The others end about where the model
    /// leaves the Standing-Katz chart by 5 %.
    pub(super) fn reduced(self) -> Option<Reduced> {
        let row = |z, temperatures, pressures| Some(Reduced { z, temperatures, pressures });
        match self {
            Self::Dak => row(formulas::dranchuk_abou_kassem, 1.0..=3.0, 0.2..=30.0),
            Self::HallYarborough => row(formulas::hall_yarborough, 1.0..=3.0, 0.0..=24.0),
            Self::Azizi => row(formulas::azizi, 1.1..=2.0, 0.2..=11.0),
            Self::BeggsBrill => row(formulas::beggs_brill, 1.2..=2.4, 0.0..=13.0),
            Self::Shell => row(formulas::shell, 1.2..=2.0, 0.0..=15.0),
            Self::Papp => row(formulas::papp, 1.2..=3.0, 0.2..=15.0),
            Self::Berthelot => row(formulas::berthelot, 1.3..=3.0, 0.0..=1.5),
            Self::Sarem => row(formulas::sarem, 1.2..=2.95, 0.1..=14.9),
            Self::Adamov | Self::Nx19 | Self::Aga8Gross | Self::Aga8Gross1 | Self::Aga8Gross2 => None,
        }
    }

    /// Whether the model works from a pseudo-critical point.
    pub fn uses_pseudo_critical(self) -> bool {
        self.reduced().is_some()
    }

    /// Z as on the Standing-Katz chart, from the pseudo-reduced temperature and pressure.
    ///
    /// `None` where the formula has no positive value, and for Adamov, NX-19 and GROSS, which are not written in
    /// reduced variables.
    ///
    /// ```
    /// let z = gasworks::ZModel::Dak.z_reduced(1.5, 6.0).unwrap();
    /// assert!((z - 0.86059).abs() < 1e-5);
    /// ```
    pub fn z_reduced(self, temperature: f64, pressure: f64) -> Option<f64> {
        let formula = self.reduced().filter(|_| is_positive(temperature) && is_positive(pressure))?.z;
        Some(formula(temperature, pressure)).filter(|&z| is_positive(z))
    }
}

pub(super) fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

impl std::str::FromStr for ZModel {
    type Err = ZError;

    fn from_str(name: &str) -> Result<Self, ZError> {
        let letters = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
        let known = Self::ALL.iter().find(|model| letters(model.id()) == letters(name));
        known.copied().ok_or_else(|| ZError::UnknownModel(name.to_owned()))
    }
}
