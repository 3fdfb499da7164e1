//! Every result of `props`, declared once.

use super::{EnergyZero, GasProperties, SolvedState};
use crate::flash::{FlashError, State};
use crate::gas::{Calorific, Component, Composition};
use crate::outcome::{Warning, WarningCode, message};
use crate::phase::{Inhibitor, Medium, WaterLimits, water};
use crate::quantity::Dimension::{self, *};

/// What a result is worked out from. It does not exist where that is missing.
#[derive(Clone, Copy)]
enum Derivation {
    /// What every model gives.
    Any(fn(&SolvedState) -> f64),
    /// A state from an equation of state, and the enthalpy and entropy that count as zero.
    Caloric(fn(&State, EnergyZero) -> Option<f64>),
    /// The composition at the state's temperature and pressure.
    Limit(fn(&Medium, &SolvedState) -> Result<Option<f64>, FlashError>),
    /// The temperatures at which the water leaves the gas.
    Water(fn(WaterLimits) -> f64),
    /// The inhibitor that the state needs.
    Dose,
    Iso6976(fn(&Calorific) -> f64),
    Other(fn(&GasProperties, &SolvedState) -> Option<f64>),
}
use Derivation::*;

/// When a result is listed without being asked for by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listed {
    Always,
    /// Not for a table of states, where it would take longer than all the rest.
    Singly,
    WithPseudoCritical,
    WithWater,
    WithInhibitor,
}

#[derive(Clone, Copy)]
pub(crate) struct PropsOutput {
    pub name: &'static str,
    pub dimension: Dimension,
    pub listed: Listed,
    source: Derivation,
}

const fn output(name: &'static str, dimension: Dimension, source: Derivation) -> PropsOutput {
    PropsOutput { name, dimension, listed: Listed::Always, source }
}

#[rustfmt::skip]
pub(crate) const OUTPUTS: &[PropsOutput] = &[
    output("temperature", Temperature, Any(|point| point.t)),
    output("pressure", Pressure, Any(|point| point.p)),
    output("z", Number, Any(|point| point.z)),
    output("density", Density, Any(|point| point.rho * point.molar_mass)),
    output("molar_density", MolarDensity, Any(|point| point.rho)),
    output("molar_mass", MolarMass, Any(|point| point.molar_mass)),
    output("enthalpy", SpecificEnergy, Caloric(|state, zero| Some((state.h - zero.enthalpy) / state.molar_mass))),
    output("entropy", SpecificHeat, Caloric(|state, zero| Some((state.s - zero.entropy) / state.molar_mass))),
    output("internal_energy", SpecificEnergy, Caloric(|state, zero| Some((state.u - zero.enthalpy) / state.molar_mass))),
    output("cp", SpecificHeat, Caloric(|state, _| state.cp())),
    output("cv", SpecificHeat, Caloric(|state, _| state.cv())),
    output("speed_of_sound", Speed, Caloric(|state, _| state.speed_of_sound())),
    output("joule_thomson", JouleThomson, Caloric(|state, _| state.joule_thomson())),
    output("isentropic_exponent", Number, Caloric(|state, _| state.isentropic_exponent())),
    output("viscosity", Viscosity, Other(|gas, point| gas.medium.as_ref()?.gas().viscosity(point.state.as_ref()?))),
    output("vapor_fraction", Ratio, Caloric(|state, _| state.vapor_fraction())),
    output("pseudo_critical_temperature", Temperature, Other(|gas, _| gas.z_only.as_ref()?.pseudo_critical().map(|(t, _)| t)))
        .listed(Listed::WithPseudoCritical),
    output("pseudo_critical_pressure", Pressure, Other(|gas, _| gas.z_only.as_ref()?.pseudo_critical().map(|(_, p)| p)))
        .listed(Listed::WithPseudoCritical),
    output("hydrate_temperature", Temperature, Limit(|medium, point| medium.hydrate_temperature(point.p))),
    output("hydrate_pressure", Pressure, Limit(hydrate_pressure)).listed(Listed::Singly),
    output("inhibitor_dose", Percent, Dose).listed(Listed::WithInhibitor),
    output("dew_temperature", Temperature, Limit(|medium, point| medium.dew_temperature(point.p))),
    output("water_dew_temperature", Temperature, Water(|limits| limits.dew)).listed(Listed::WithWater),
    output("deposit_temperature", Temperature, Water(|limits| limits.deposit)).listed(Listed::WithWater),
    output("saturated_water_content", WaterContent, Other(saturated_water_content)).listed(Listed::Singly),
    output("gross_calorific_value", CalorificValue, Iso6976(|gas| gas.gross)),
    output("gross_calorific_value_molar", MolarEnergy, Iso6976(|gas| gas.gross_molar)),
    output("gross_calorific_value_volumetric", VolumetricEnergy, Iso6976(|gas| gas.gross_volumetric)),
    output("net_calorific_value", CalorificValue, Iso6976(|gas| gas.net)),
    output("net_calorific_value_molar", MolarEnergy, Iso6976(|gas| gas.net_molar)),
    output("net_calorific_value_volumetric", VolumetricEnergy, Iso6976(|gas| gas.net_volumetric)),
    output("metering_density", Density, Iso6976(|gas| gas.density)),
    output("relative_density", Number, Iso6976(|gas| gas.relative_density)),
    output("wobbe_index", VolumetricEnergy, Iso6976(|gas| gas.wobbe_index)),
    output("net_wobbe_index", VolumetricEnergy, Iso6976(|gas| gas.net_wobbe_index)),
    output("methane_number", Number, Other(|gas, _| gas.composition().and_then(Composition::methane_number))),
    output("methane_number_mwm", Number, Other(|gas, _| gas.methane_number_mwm())),
];

impl PropsOutput {
    const fn listed(self, listed: Listed) -> Self {
        Self { listed, ..self }
    }

    /// Whether it takes an equation of state, and not just Z.
    pub fn is_caloric(&self) -> bool {
        matches!(self.source, Caloric(_)) || self.name == "viscosity"
    }

    pub(super) fn is_iso_6976(&self) -> bool {
        matches!(self.source, Iso6976(_))
    }

    /// The error says why a result that should exist is missing.
    pub(super) fn value(&self, gas: &GasProperties, point: &SolvedState) -> Result<Option<f64>, Warning> {
        let doubt = |error: FlashError| Warning::new(WarningCode::OutOfRange, self.name, error.content());
        Ok(match self.source {
            Any(of) => Some(of(point)),
            Caloric(of) => point.state.as_ref().and_then(|state| of(state, gas.zero)),
            Limit(of) => gas.medium.as_ref().map_or(Ok(None), |medium| of(medium, point)).map_err(doubt)?,
            Water(of) => gas.water_limits(point.p).map_err(doubt)?.map(of),
            Dose => match gas.medium.as_ref().zip(gas.settings.dosing) {
                Some((medium, (inhibitor, margin))) => {
                    let dose = medium.inhibitor_dose(inhibitor, point.p, point.t - margin).map_err(doubt)?;
                    Some(dose.ok_or_else(|| dose_too_high(inhibitor))?)
                }
                None => None,
            },
            Iso6976(of) => gas.calorific.as_ref().map(of),
            Other(of) => of(gas, point),
        })
    }
}

/// Below the hydrate model's 200 K there is none, and nothing to warn of.
fn hydrate_pressure(medium: &Medium, point: &SolvedState) -> Result<Option<f64>, FlashError> {
    if point.t < 200.0 { Ok(None) } else { medium.gas().hydrate(medium.hydrate_settings()).pressure(point.t) }
}

fn dose_too_high(inhibitor: Inhibitor) -> Warning {
    let (name, most) = (inhibitor.id(), Percent.of(Inhibitor::MAX_DOSE));
    let message =
        message!("it takes more {name} than the {most} by mass up to which the model holds", name, most);
    Warning::new(WarningCode::DoseTooHigh, "inhibitor_dose", message)
}

/// Over liquid water, for a natural gas or any other within the checks of the method, from where water can be supercooled to where it boils.
fn saturated_water_content(gas: &GasProperties, point: &SolvedState) -> Option<f64> {
    let is_gas = point.state.is_none_or(|state| state.vapor_fraction() != Some(0.0));
    let gas = gas.medium.as_ref()?.gas();
    let fraction = gas.water_saturation(point.t, point.p);
    let is_checked =
        gas.composition().fraction(Component::Methane) >= 0.7 || gas.water_fault(fraction, point.p).is_none();
    let holds = is_gas && is_checked && point.t >= 233.15 && point.p <= 69e6 && fraction < 1.0;
    holds.then(|| water::content_of_fraction(fraction))
}
