//! The units in which one reader is shown each dimension.

use std::sync::Arc;

use super::{Dimension, Shown, UnitSystem};

/// The units in which one reader is shown each dimension.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Units {
    system: UnitSystem,
    /// What stands for the word `currency` in a unit.
    currency: Option<Arc<str>>,
}

impl From<UnitSystem> for Units {
    fn from(system: UnitSystem) -> Self {
        Self { system, ..Self::default() }
    }
}

impl Units {
    pub(crate) fn with_currency(self, currency: Option<&str>) -> Self {
        Self { currency: currency.map(Arc::from), ..self }
    }

    /// These units, or those of `system` if the reader has asked for one.
    pub(crate) fn in_system(&self, system: Option<UnitSystem>) -> Self {
        system.map_or_else(|| self.clone(), |system| Self { system, currency: self.currency.clone() })
    }

    /// The system that they are based on.
    pub fn system(&self) -> UnitSystem {
        self.system
    }

    pub(crate) fn shown(&self, dimension: Dimension) -> Shown {
        let mut shown = Shown::new(dimension, self.system);
        if let Some(currency) = self.currency.as_deref().filter(|_| dimension.is_money()) {
            shown.label = shown.label.replace("currency", currency).into();
        }
        shown
    }
}
