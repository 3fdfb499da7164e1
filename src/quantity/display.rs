//! The units in which one reader is shown each dimension.

use std::sync::Arc;

use super::Dimension::{self, *};
use super::{Quantity, Shown, UnitBasis, UnitSystem, WrittenUnit};

/// The units in which one reader is shown each dimension: those of a [`UnitSystem`], and over them those that a
/// scenario is typed in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Units {
    system: UnitSystem,
    /// The units that take the place of the system's. The first for a dimension counts.
    preferred: Arc<[WrittenUnit]>,
    /// The reader has asked for the system's own units, whatever the scenario is typed in.
    is_system_asked: bool,
    /// What stands for the word `currency` in a unit.
    currency: Option<Arc<str>>,
    /// What holds in every case.
    basis: UnitBasis,
    /// Whether each case has a basis of its own that knows the rest.
    has_case_bases: bool,
    /// Whether they are for people, who get hours for a long time. A table for programs keeps one unit.
    is_for_people: bool,
}

impl From<UnitSystem> for Units {
    fn from(system: UnitSystem) -> Self {
        Self { system, ..Self::default() }
    }
}

impl Units {
    /// The units of `system`, with the `preferred` ones over them.
    pub(crate) fn new(system: UnitSystem, preferred: Vec<WrittenUnit>) -> Self {
        Self { system, preferred: preferred.into(), ..Self::default() }
    }

    pub(crate) fn for_people(self, currency: Option<&str>) -> Self {
        Self { currency: currency.map(Arc::from), is_for_people: true, ..self }
    }

    pub(crate) fn on_basis(self, basis: UnitBasis, has_case_bases: bool) -> Self {
        Self { basis, has_case_bases, ..self }
    }

    /// The same units in the one case that has this `basis`, if it has one of its own.
    pub(crate) fn in_case(&self, basis: Option<&UnitBasis>) -> Self {
        Self { basis: basis.copied().unwrap_or(self.basis), ..self.clone() }
    }

    /// These units, or those of `system` alone if the reader has asked for one.
    pub(crate) fn in_system(&self, system: Option<UnitSystem>) -> Self {
        system.map_or_else(
            || self.clone(),
            |system| Self { system, preferred: Arc::default(), is_system_asked: true, ..self.clone() },
        )
    }

    /// The system that they are based on.
    pub fn system(&self) -> UnitSystem {
        self.system
    }

    /// Whether they are for people who size a valve by Cv, and buy gas by the Btu in a standard cubic foot.
    pub(crate) fn is_american(&self) -> bool {
        self.system == UnitSystem::Us && self.is_for_people
    }

    fn preferred(&self, dimensions: &[Dimension]) -> Option<&WrittenUnit> {
        self.preferred.iter().find(|unit| dimensions.contains(&unit.dimension()))
    }

    fn pressure(&self) -> Option<&WrittenUnit> {
        self.preferred(&[Pressure, GaugePressure])
    }

    /// The unit of flows, if it is not the system's.
    pub(crate) fn flow(&self) -> Option<&WrittenUnit> {
        self.preferred(Dimension::FLOWS)
    }

    /// Whether flows are shown as volumes at a standard state.
    pub(crate) fn has_volume_flows(&self) -> bool {
        self.flow().is_some_and(|unit| matches!(unit.dimension(), StandardFlow | NormalFlow | UsStandardFlow))
    }

    /// Whether pressures are shown over the ambient pressure.
    pub(crate) fn is_gauge(&self) -> bool {
        self.converted(Pressure).is_some_and(|unit| unit.dimension() == GaugePressure)
    }

    /// The preferred unit of a `dimension` that must first be converted to another: an absolute pressure to a gauge
    /// pressure, or a mass flow to a volume.
    fn converted(&self, dimension: Dimension) -> Option<&WrittenUnit> {
        let unit = match dimension {
            Pressure => self.pressure(),
            MassFlow => self.flow(),
            StandardFlow => self.flow().filter(|_| self.has_volume_flows()),
            _ => None,
        };
        unit.filter(|unit| unit.dimension() != dimension)
    }

    /// The dimension to which each case must convert `dimension` by its own basis, because no one basis holds for all.
    pub(crate) fn dimension_by_case(&self, dimension: Dimension) -> Option<Dimension> {
        let target = match dimension {
            GrossValue | NetValue | VolumetricEnergy if self.is_american() => UsVolumetricEnergy,
            _ => self.converted(dimension)?.dimension(),
        };
        (self.has_case_bases && self.basis.convert(dimension.of(1.0), target).is_nan()).then_some(target)
    }

    /// The unit in which a `dimension` is shown. Where the preferred one would rest on something that is not known,
    /// it is one that does not: an absolute pressure, or a mass flow.
    pub(crate) fn shown(&self, dimension: Dimension) -> Shown {
        let target = match (dimension, self.converted(dimension)) {
            (GrossValue | NetValue | VolumetricEnergy, _) if self.is_american() => {
                Some((UsVolumetricEnergy, self.unconverted(UsVolumetricEnergy)))
            }
            (_, unit) => unit.map(|unit| (unit.dimension(), unit.shown())),
        };
        let converted =
            target.and_then(|(target, shown)| shown.after(|si| self.basis.convert(dimension.of(si), target)));
        let mut shown = converted.unwrap_or_else(|| self.unconverted(dimension));
        if let Some(currency) = self.currency.as_deref().filter(|_| dimension.is_money()) {
            shown.label = shown.label.replace("currency", currency).into();
        }
        shown
    }

    /// The unit in which an input is listed. That is the one it was `typed` in, unless the reader has asked for a system
    /// of units; a price is always listed as it was typed.
    pub(crate) fn of_input(&self, quantity: Quantity, typed: Option<&WrittenUnit>) -> Shown {
        let Quantity { value, dimension } = quantity;
        let is_kept =
            |unit: &&WrittenUnit| !dimension.is_bare() && !self.is_system_asked || unit.names_a_price();
        match typed.filter(is_kept) {
            Some(unit) => unit.shown(),
            // A default pressure, such as that of the air, is an absolute one.
            None if dimension == Pressure => self.unconverted(dimension),
            None => self.shown(self.fitting(dimension, &[value])),
        }
    }

    fn unconverted(&self, dimension: Dimension) -> Shown {
        if dimension == UsVolumetricEnergy {
            let mut shown = Shown::new(dimension, UnitSystem::Us);
            shown.label = "Btu/scf".into();
            return shown;
        }
        let own = self.preferred(&[dimension]).cloned();
        let unit = match dimension {
            Pressure | AbsolutePressure => self.pressure().and_then(|unit| unit.of_same_size(Pressure)),
            GaugePressure => self.pressure().and_then(|unit| unit.of_same_size(GaugePressure)),
            // Nobody gives the loss in a filter in megapascals.
            PressureDifference => own.or_else(|| {
                self.pressure()?.of_same_size(PressureDifference).filter(|unit| unit.size() < 1e6)
            }),
            TemperatureDifference => {
                self.preferred(&[Temperature]).and_then(|unit| unit.of_same_size(dimension))
            }
            _ => own,
        };
        unit.map_or_else(|| Shown::new(dimension, self.system), |unit| unit.shown())
    }

    /// The `values` of one `dimension`, each from a case that may have a basis of its own, in the one dimension in
    /// which they are best shown together.
    pub(crate) fn across_cases<'a>(
        &self,
        dimension: Dimension,
        values: impl Iterator<Item = (f64, Option<&'a UnitBasis>)>,
    ) -> (Dimension, Vec<f64>) {
        let target = self.dimension_by_case(dimension);
        let convert = |(value, basis): (f64, Option<&UnitBasis>)| match target {
            Some(target) => basis.map_or(f64::NAN, |basis| basis.convert(dimension.of(value), target)),
            None => value,
        };
        let values: Vec<f64> = values.map(convert).collect();
        (self.fitting(target.unwrap_or(dimension), &values), values)
    }

    /// The dimension in which people give these `values`: hours in place of thousands of seconds.
    pub(crate) fn fitting(&self, dimension: Dimension, values: &[f64]) -> Dimension {
        let size = values.iter().fold(0.0, |size, value| value.abs().max(size));
        match dimension {
            _ if !self.is_for_people => dimension,
            Time if size >= 7200.0 => Hours,
            Time if size >= 1000.0 => Minutes,
            Volume if size >= 5.0 => BulkVolume,
            Mass if size >= 1e4 => BulkMass,
            BulkMass if size < 1e3 => Mass,
            BulkEnergy if size < 3.6e9 => MeteredEnergy,
            Length if size >= 1e4 => Distance,
            other => other,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn units(written: &[(&str, &[Dimension])], basis: UnitBasis) -> Units {
        let preferred = written.iter().map(|(unit, accepted)| WrittenUnit::parse(unit, accepted).unwrap());
        Units::new(UnitSystem::Metric, preferred.collect()).on_basis(basis, false)
    }

    fn text(units: &Units, quantity: Quantity) -> String {
        let shown = units.shown(quantity.dimension);
        format!("{} {}", shown.number(quantity.value, 4), shown.label)
    }

    #[test]
    fn a_gauge_unit_needs_the_ambient_pressure_and_no_difference_gets_its_offset() {
        let written: &[(&str, &[Dimension])] = &[("bar(g)", &[Pressure])];
        let known = units(written, UnitBasis { ambient_pressure: 83_500.0, ..UnitBasis::default() });
        assert_eq!(text(&known, Pressure.of(7_083_500.0)), "70 barg");
        assert_eq!(text(&known, PressureDifference.of(30_000.0)), "0.3 bar");
        assert_eq!(text(&known, AbsolutePressure.of(83_500.0)), "0.835 bar");
        assert_eq!(text(&units(written, UnitBasis::default()), Pressure.of(7e6)), "70 bar");
    }

    #[test]
    fn a_volume_flow_needs_the_density_of_its_gas() {
        let written: &[(&str, &[Dimension])] = &[("Nm3/h", Dimension::FLOWS)];
        let known =
            units(written, UnitBasis { flow_density: 0.8, standard_density: 0.75, ..UnitBasis::default() });
        assert_eq!(text(&known, MassFlow.of(2.0)), "9000 Nm3/h");
        assert_eq!(text(&known, StandardFlow.of(1.0)), "3375 Nm3/h");
        assert_eq!(text(&units(written, UnitBasis::default()), MassFlow.of(2.0)), "2 kg/s");
    }
}
