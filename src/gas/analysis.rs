//! From an analysis as it was written to a composition, with an account of what was done to it.

use std::str::FromStr;

use super::builtin::GASES;
use super::lump::{Assignment, Lump, LumpSplit, UnsplitAnalysis};
use super::{Component, Composition, Species};
use crate::outcome::{Message, Problem, message};
use crate::quantity::{Dimension, Quantity, significant, split_number};
use crate::text::{did_you_mean, plain};

/// Why an analysis is not a gas.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CompositionError {
    /// No built-in gas has this name.
    #[error("there is no built-in gas `{0}`")]
    UnknownGas(String),
    /// The name is not that of a component, or of anything that is assigned to one.
    #[error("`{0}` is not a component")]
    UnknownComponent(String),
    /// The component is listed twice, perhaps under two names.
    #[error("`{0}` is listed twice")]
    Repeated(String),
    /// The amount of this component is negative or not a number.
    #[error("the amount of `{0}` is not a number from zero up")]
    BadAmount(String),
    /// The amounts sum to this, which is within 2 % of neither 1 nor 100.
    #[error("the components sum to {}, which is neither 100 nor 1 within 2 %", significant(*.0, 6))]
    BadSum(f64),
}

impl CompositionError {
    /// What to write instead.
    pub fn help(&self) -> String {
        self.advice().to_string()
    }

    fn advice(&self) -> Message {
        match self {
            Self::UnknownGas(name) => did_you_mean(name, builtin_names()).into(),
            Self::UnknownComponent(name) => did_you_mean(name, Component::ALL.iter().map(|c| c.id())).into(),
            Self::Repeated(_) => "give each component once".into(),
            Self::BadAmount(_) => "write mol % or a mole fraction, such as 3.69 or \"50 ppm\"".into(),
            Self::BadSum(_) => message!(
                "look for a missing or mistyped component; `{normalize}` scales them as they are",
                normalize = Message::setting("normalize", "true"),
            ),
        }
    }
}

impl From<CompositionError> for Problem {
    fn from(error: CompositionError) -> Self {
        Self::new(error.to_string()).help(error.advice())
    }
}

pub(crate) fn builtin_names() -> impl Iterator<Item = &'static str> {
    GASES.iter().map(|(name, _)| *name)
}

/// How much of a component there is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Amount {
    /// Per cent or a fraction: the sum of the analysis tells which.
    Bare(f64),
    /// A fraction for certain, because it came with a unit.
    Fraction(f64),
}

impl Amount {
    /// `3.69`, `3.69 %` or `50 ppm`.
    pub fn parse(text: &str) -> Option<Self> {
        match split_number(&plain(text)).ok()? {
            (number, "") => Some(Self::Bare(number)),
            _ => Quantity::parse(text, &[Dimension::Ratio]).ok().map(|ratio| Self::Fraction(ratio.value)),
        }
    }
}

/// An analysis, line by line.
#[derive(Clone, Debug, Default)]
pub(crate) struct AnalysisBuilder {
    lines: Vec<(String, Species, Amount)>,
    /// The amounts are by mass, not by mole.
    pub by_mass: bool,
    /// Accept any positive sum.
    pub normalize: bool,
}

/// A composition, and what was done to the analysis to get it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GasAnalysis {
    pub name: String,
    pub composition: Composition,
    /// The sum as a fraction, if it was more than 0.01 % off.
    pub odd_sum: Option<f64>,
    /// The lines that were counted as other components.
    pub assigned: Vec<Assignment>,
    /// Kept only if there is a lump, so that it can be split by another rule.
    unsplit: Option<Box<UnsplitAnalysis>>,
}

impl AnalysisBuilder {
    pub fn add(&mut self, label: &str, amount: Amount) -> Result<(), CompositionError> {
        let label = label.trim();
        let species =
            Species::recognise(label).ok_or_else(|| CompositionError::UnknownComponent(label.into()))?;
        let (Amount::Bare(value) | Amount::Fraction(value)) = amount;
        if !(0.0..1e100).contains(&value) {
            return Err(CompositionError::BadAmount(label.into()));
        }
        let repeats = |(other_label, other, _): &(String, Species, Amount)| {
            *other == species && (species.exact || other_label.eq_ignore_ascii_case(label))
        };
        if self.lines.iter().any(repeats) {
            return Err(CompositionError::Repeated(label.into()));
        }
        self.lines.push((label.into(), species, amount));
        Ok(())
    }

    pub fn finish(&self, name: &str) -> Result<GasAnalysis, CompositionError> {
        let fraction = |amount: Amount, whole: f64| match amount {
            Amount::Bare(value) => value / whole,
            Amount::Fraction(value) => value,
        };
        let sum_over =
            |whole: f64| self.lines.iter().map(|&(.., amount)| fraction(amount, whole)).sum::<f64>();
        let whole = if sum_over(1.0).ln().abs() <= sum_over(100.0).ln().abs() { 1.0 } else { 100.0 };
        let sum = sum_over(whole);
        if !(sum > 1e-100) || (!self.normalize && (sum - 1.0).abs() > 0.02 + 1e-12) {
            return Err(CompositionError::BadSum(sum * whole));
        }

        let moles_of = |species: Species, amount: Amount| {
            fraction(amount, whole) / if self.by_mass { species.molar_mass() } else { 1.0 }
        };
        let mut unsplit = UnsplitAnalysis { by_mass: self.by_mass, ..UnsplitAnalysis::default() };
        for &(ref label, species, amount) in &self.lines {
            let moles = moles_of(species, amount);
            if species.is_lump && moles > 0.0 {
                let amount = fraction(amount, whole);
                unsplit.lumps.push(Lump { label: label.clone(), lightest: species.component, amount });
                continue;
            }
            unsplit.moles[species.component as usize] += moles;
            if let Some(k) = species.stranger {
                unsplit.strangers[k] += moles;
            }
            if !species.exact && moles > 0.0 {
                unsplit.substitutes.push((label.clone(), species.component, moles));
            }
        }
        let (composition, assigned) = unsplit.split(&LumpSplit::Usual);
        Ok(GasAnalysis {
            name: name.to_owned(),
            composition,
            odd_sum: ((sum - 1.0).abs() > 1e-4 + 1e-12).then_some(sum),
            assigned,
            unsplit: (!unsplit.lumps.is_empty()).then(|| Box::new(unsplit)),
        })
    }
}

impl GasAnalysis {
    /// The same analysis with its lumps split by `rule`.
    pub fn with_split(mut self, rule: &LumpSplit) -> Self {
        if let Some(unsplit) = &self.unsplit {
            (self.composition, self.assigned) = unsplit.split(rule);
        }
        self
    }

    /// The same gas with some components at `stated` fractions, as [`Composition::with_fractions`] gives it. Its lumps
    /// stay split as they are.
    pub fn with_fractions(&self, stated: &[Option<f64>; super::COUNT]) -> Option<Self> {
        Some(Self { composition: self.composition.with_fractions(stated)?, unsplit: None, ..self.clone() })
    }

    /// The composition that `rule` would give. `None` if there is no lump.
    pub fn composition_with_split(&self, rule: &LumpSplit) -> Option<Composition> {
        let (composition, _) = self.unsplit.as_ref()?.split(rule);
        Some(composition)
    }

    /// A built-in gas, in any letter case.
    pub fn builtin(name: &str) -> Result<Self, CompositionError> {
        let key = name.trim().to_lowercase().replace(['-', ' '], "_");
        let known = GASES.iter().find(|(known, _)| *known == key);
        let (name, amounts) = known.ok_or_else(|| CompositionError::UnknownGas(name.into()))?;
        Self::of_components(name, amounts.iter().copied())
    }

    fn of_components(
        name: &str,
        amounts: impl IntoIterator<Item = (Component, f64)>,
    ) -> Result<Self, CompositionError> {
        let mut analysis = AnalysisBuilder::default();
        for (component, amount) in amounts {
            analysis.add(component.id(), Amount::Bare(amount))?;
        }
        analysis.finish(name)
    }

    /// A built-in name, one component, or a list such as `methane=90,ethane=10`.
    pub fn parse(text: &str) -> Result<Self, CompositionError> {
        Self::parse_any_sum(text, false)
    }

    /// As [`Self::parse`]; with `normalize`, a list may have any positive sum.
    pub fn parse_any_sum(text: &str, normalize: bool) -> Result<Self, CompositionError> {
        let text = plain(text);
        if !text.contains('=') {
            let pure = Species::recognise(&text).filter(|species| species.exact);
            let pure = |error| {
                pure.map_or(Err(error), |it| Self::of_components(it.component.id(), [(it.component, 1.0)]))
            };
            return Self::builtin(&text).or_else(pure);
        }
        let mut analysis = AnalysisBuilder { normalize, ..AnalysisBuilder::default() };
        for item in text.split([',', ';']).map(str::trim).filter(|item| !item.is_empty()) {
            let (label, amount) = item.split_once('=').unwrap_or((item, ""));
            let amount =
                Amount::parse(amount).ok_or_else(|| CompositionError::BadAmount(label.trim().into()))?;
            analysis.add(label, amount)?;
        }
        analysis.finish(&text)
    }
}

impl Composition {
    /// A composition from mol % or mole fractions, told apart by their sum, and scaled to sum to one.
    ///
    /// # Errors
    /// If an amount is negative, a component is repeated, or the sum is more than 2 % off.
    pub fn new(amounts: impl IntoIterator<Item = (Component, f64)>) -> Result<Self, CompositionError> {
        GasAnalysis::of_components("", amounts).map(|analysed| analysed.composition)
    }
}

impl FromStr for Composition {
    type Err = CompositionError;

    /// Reads the name of a built-in gas or of one component, or a list such as `"methane=90,ethane=10"`. A sum
    /// within 2 % is scaled, and a lump is split: `C6+` into hexane, heptane and octane as 47/35/17, and any other
    /// geometrically up to decane. Only a scenario warns of that.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        GasAnalysis::parse(text).map(|analysed| analysed.composition)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mole_is_kept() {
        let gas = GasAnalysis::parse("C1=97,C10=1,C11=0.5,C6+=1.495,H2S=50 ppm").unwrap();
        assert!((gas.composition.fraction(Component::NDecane) - 0.015).abs() < 1e-15);
        assert!((gas.composition.fraction(Component::HydrogenSulfide) - 5e-5).abs() < 1e-15);
        let labels: Vec<&str> = gas.assigned.iter().map(|line| line.label.as_str()).collect();
        assert_eq!((labels, gas.odd_sum), (vec!["C11", "C6+"], None));
    }

    #[test]
    fn the_sum_decides() {
        assert_eq!(GasAnalysis::parse("C1=0.95,C2=0.03").unwrap().odd_sum, Some(0.98));
        assert!(matches!(GasAnalysis::parse("C1=90,C2=5"), Err(CompositionError::BadSum(_))));
        assert!(matches!(GasAnalysis::parse("C1=0"), Err(CompositionError::BadSum(_))));
        assert!(matches!(GasAnalysis::parse("C1=101,C2=-1"), Err(CompositionError::BadAmount(_))));
        assert!(matches!(GasAnalysis::parse("C1=50,CH4=50"), Err(CompositionError::Repeated(_))));
    }
}
