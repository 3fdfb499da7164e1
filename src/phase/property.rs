//! The properties from which a library user asks for a state.

use crate::flash::{FlashError, FlashErrorKind, Given, Variable};

/// A property with its value in SI, per kilogram. Two different ones fix a state: see
/// [`Gas::state`](super::Gas::state).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Property {
    /// K.
    Temperature(f64),
    /// Absolute, Pa.
    Pressure(f64),
    /// kg/m³.
    Density(f64),
    /// J/kg.
    Enthalpy(f64),
    /// J/(kg K).
    Entropy(f64),
    /// J/kg.
    InternalEnergy(f64),
}

impl Property {
    /// Which property it is, and its value.
    pub(crate) fn split(self) -> (Variable, f64) {
        self.molar(1.0)
    }

    #[inline(always)]
    fn molar(self, molar_mass: f64) -> (Variable, f64) {
        match self {
            Self::Temperature(t) => (Variable::Temperature, t),
            Self::Pressure(p) => (Variable::Pressure, p),
            Self::Density(density) => (Variable::Density, density / molar_mass),
            Self::Enthalpy(h) => (Variable::Enthalpy, h * molar_mass),
            Self::Entropy(s) => (Variable::Entropy, s * molar_mass),
            Self::InternalEnergy(u) => (Variable::Energy, u * molar_mass),
        }
    }

    /// This property and `other` as the molar pair that a flash takes.
    #[inline(always)]
    pub(crate) fn with(self, other: Self, molar_mass: f64) -> Result<Given, FlashError> {
        let first @ (variable, _) = self.molar(molar_mass);
        Given::new(first, other.molar(molar_mass)).ok_or_else(|| {
            let message = format!("the {} is given twice", variable.name());
            FlashError::new(FlashErrorKind::Ambiguous, message, "give two different properties")
        })
    }
}
