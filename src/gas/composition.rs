//! Mole fractions that sum to one.

use super::constants::CHEMICAL_EXERGY;
use super::names::{HOSTS, STRANGERS};
use super::{COUNT, CRITICAL, Component, Critical, PerComponent};

/// What a gas is made of: mole fractions of the 21 components, summing to one.
///
/// ```
/// use gasworks::{Component, Composition};
///
/// let blend: Composition = "CH4=90, C2=10".parse()?;
/// assert_eq!(blend.fraction(Component::Ethane), 0.1);
/// assert_eq!(blend, Composition::new([(Component::Methane, 0.9), (Component::Ethane, 0.1)])?);
/// # Ok::<(), gasworks::CompositionError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Composition {
    pub(super) x: PerComponent,
    /// The share of each of `HOSTS` that is really the substance it stands in for.
    pub(super) stranger_shares: [f64; STRANGERS],
}

impl Composition {
    /// The mole fraction of `component`.
    pub fn fraction(&self, component: Component) -> f64 {
        self.x[component as usize]
    }

    pub(crate) fn fractions(&self) -> &PerComponent {
        &self.x
    }

    /// The components that are present, with their mole fractions.
    pub fn components(&self) -> impl Iterator<Item = (Component, f64)> + '_ {
        Component::ALL.iter().copied().zip(self.x).filter(|(_, fraction)| *fraction > 0.0)
    }

    pub(crate) fn pure(component: Component) -> Self {
        let mut x = [0.0; COUNT];
        x[component as usize] = 1.0;
        Self { x, stranger_shares: [0.0; STRANGERS] }
    }

    /// The same substances in other amounts, which must be non-negative with a positive sum.
    pub(crate) fn with_amounts(&self, amounts: &PerComponent) -> Self {
        let sum: f64 = amounts.iter().sum();
        Self { x: amounts.map(|amount| amount / sum), ..*self }
    }

    /// Each of `stated` at its stated fraction, and the other components in their old proportions.
    /// `None` if the fractions exceed one, or leave a remainder with no component to fill it.
    pub(crate) fn with_fractions(&self, stated: &[Option<f64>; COUNT]) -> Option<Self> {
        let remainder = 1.0 - stated.iter().flatten().sum::<f64>();
        let others: f64 = (0..COUNT).filter(|&i| stated[i].is_none()).map(|i| self.x[i]).sum();
        if remainder < -1e-12 || (others == 0.0 && remainder > 1e-12) {
            return None;
        }
        let scale = if others > 0.0 { remainder.max(0.0) / others } else { 0.0 };
        Some(Self { x: std::array::from_fn(|i| stated[i].unwrap_or(self.x[i] * scale)), ..*self })
    }

    /// The mixture of `parts`, each with its number of moles.
    pub(crate) fn blend<'a>(parts: impl IntoIterator<Item = (&'a Self, f64)>) -> Self {
        let mut moles = [0.0; COUNT];
        let mut strangers = [0.0; STRANGERS];
        for (part, amount) in parts {
            for i in 0..COUNT {
                moles[i] += amount * part.x[i];
            }
            for k in 0..STRANGERS {
                strangers[k] += amount * part.stranger_fraction(k);
            }
        }
        Self::from_moles(&moles, &strangers)
    }

    /// `moles` includes `strangers` under their hosts.
    pub(super) fn from_moles(moles: &PerComponent, strangers: &[f64; STRANGERS]) -> Self {
        let sum: f64 = moles.iter().sum();
        let share = |k: usize| if strangers[k] > 0.0 { strangers[k] / moles[HOSTS[k] as usize] } else { 0.0 };
        Self { x: moles.map(|amount| amount / sum), stranger_shares: std::array::from_fn(share) }
    }

    pub(super) fn stranger_fraction(&self, k: usize) -> f64 {
        self.stranger_shares[k] * self.fraction(HOSTS[k])
    }

    /// The mole-fraction mean of a property of the components.
    pub(crate) fn mean(&self, property: impl Fn(usize) -> f64) -> f64 {
        (0..COUNT).filter(|&i| self.x[i] > 0.0).map(|i| self.x[i] * property(i)).sum()
    }

    /// The pseudo-critical point by Kay's rule.
    pub(crate) fn pseudo_critical(&self) -> Critical {
        Critical {
            temperature: self.mean(|i| CRITICAL[i].temperature),
            pressure: self.mean(|i| CRITICAL[i].pressure),
            volume: self.mean(|i| CRITICAL[i].volume),
            acentric: self.mean(|i| CRITICAL[i].acentric),
        }
    }

    /// Standard chemical exergy as an ideal mixture at 25 °C, J/mol: Σ x e + R T₀ Σ x ln x.
    pub(crate) fn chemical_exergy(&self) -> f64 {
        self.mean(|i| 1e3 * CHEMICAL_EXERGY[i] + crate::quantity::GAS_CONSTANT * 298.15 * self.x[i].ln())
    }
}
