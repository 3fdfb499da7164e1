//! A gas made ready for a Z-only model.

use std::ops::RangeInclusive;

use super::gross::{Gross, Method};
use super::model::is_positive;
use super::nx19::Nx19;
use super::pseudo_critical::{Impurities, RankinePoint};
use super::{PseudoCritical, SourCorrection, ZModel, formulas, gross_tables};
use crate::gas::{Component, Composition, Reference};
use crate::outcome::{Message, Problem, beyond_limit, message};
use crate::quantity::{AIR_MOLAR_MASS, Dimension, GAS_CONSTANT, ZERO_CELSIUS};
use crate::text::did_you_mean;

/// Why a Z-only model gives no value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ZError {
    /// No Z-only model has this name.
    #[error("there is no Z-only model `{0}`")]
    UnknownModel(String),
    /// The model needs this, and the summary does not have it.
    #[error("{} needs the {}", .0.title(), .1)]
    Missing(ZModel, &'static str),
    /// The model cannot stand for this gas.
    #[error("{} has no gas with these properties", .0.title())]
    NoSuchGas(ZModel),
    /// Carr-Kobayashi-Burrows was asked for on a point that already allows for every component.
    #[error(
        "the Carr-Kobayashi-Burrows correction is for a pseudo-critical point found from relative density"
    )]
    CorrectedTwice,
    /// The formula has no positive value at this temperature (K) and pressure (Pa).
    #[error("{}", no_value(*.0, *.1, *.2))]
    NoValue(ZModel, f64, f64),
}

fn no_value(model: ZModel, t: f64, p: f64) -> Message {
    let (t, p) = (Dimension::Temperature.of(t), Dimension::Pressure.of(p));
    message!("{title} has no value at {t} and {p}", title = model.title(), t, p)
}

impl From<ZError> for Message {
    fn from(error: ZError) -> Self {
        match error {
            ZError::NoValue(model, t, p) => no_value(model, t, p),
            other => other.to_string().into(),
        }
    }
}

impl From<ZError> for Problem {
    fn from(error: ZError) -> Self {
        let problem =
            if matches!(error, ZError::NoValue(..)) { Self::unsolved(&error) } else { Self::new(&error) };
        problem.help(error.help())
    }
}

impl ZError {
    /// What to change.
    pub fn help(&self) -> String {
        match self {
            Self::UnknownModel(name) => {
                return did_you_mean(name, ZModel::ALL.iter().map(|model| model.id()));
            }
            Self::Missing(..) => "state it, or give the full composition",
            Self::NoSuchGas(ZModel::Aga8Gross1) => {
                "the calorific value is too high for the relative density, or the gas is not a natural gas; \
                 check the reference temperatures, or use `aga8-gross-2`"
            }
            Self::NoSuchGas(_) => "check the relative density and the inerts, or use `aga8` on a composition",
            Self::CorrectedTwice => "use the `relative-density` rule, or the `wichert-aziz` correction",
            Self::NoValue(..) => {
                "the state is outside the formula's range; `gerg-2008` covers gas and liquid"
            }
        }
        .to_owned()
    }
}

/// What is known of a gas without a full analysis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GasSummary {
    /// Density over that of air, both at the metering conditions.
    pub relative_density: f64,
    /// Gross calorific value, J per real m³ at the metering conditions. GROSS method 1 needs it.
    pub calorific_value: Option<f64>,
    /// Mole fraction. GROSS needs it.
    pub carbon_dioxide: Option<f64>,
    /// Mole fraction. GROSS method 2 needs it.
    pub nitrogen: Option<f64>,
    /// Mole fraction.
    pub hydrogen_sulfide: f64,
    /// The temperatures of combustion and metering.
    pub reference: Reference,
}

impl GasSummary {
    /// A gas of which only the relative density is known so far.
    pub fn new(relative_density: f64) -> Self {
        Self {
            relative_density,
            calorific_value: None,
            carbon_dioxide: None,
            nitrogen: None,
            hydrogen_sulfide: 0.0,
            reference: Reference::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum ZForm {
    /// The pseudo-critical temperature and pressure.
    Reduced(f64, f64),
    Adamov,
    Gross(Gross),
    Nx19(Nx19),
}

/// A gas under a Z-only model.
///
/// ```
/// use gasworks::{GasSummary, ZGas, ZModel};
///
/// let kangan = ZGas::new(ZModel::Dak, &"kangan".parse()?)?;
/// assert!((kangan.z(288.15, 6.8e6)? - 0.8491).abs() < 1e-4);
///
/// let mut metered = GasSummary::new(0.581);
/// metered.calorific_value = Some(40.66e6);
/// metered.carbon_dioxide = Some(0.006);
/// let gas = ZGas::from_summary(ZModel::Aga8Gross1, &metered, None)?;
/// assert!((gas.z(270.0, 6e6)? - 0.8408).abs() < 1e-4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ZGas {
    model: ZModel,
    form: ZForm,
    /// kg/mol.
    molar_mass: f64,
    /// The ways in which the gas itself is outside the model's range.
    faults: Vec<Message>,
}

impl ZGas {
    /// Uses Kay's rule, uncorrected, where the model needs a pseudo-critical point.
    ///
    /// # Errors
    /// If GROSS cannot stand for the gas.
    pub fn new(model: ZModel, composition: &Composition) -> Result<Self, ZError> {
        Self::with_rule(model, composition, PseudoCritical::Kay, None)
    }

    /// Chooses the pseudo-critical point, which Adamov, NX-19 and GROSS do without.
    ///
    /// # Errors
    /// If the correction does not go with the rule, or the model cannot stand for the gas.
    pub fn with_rule(
        model: ZModel,
        composition: &Composition,
        rule: PseudoCritical,
        correction: Option<SourCorrection>,
    ) -> Result<Self, ZError> {
        use Component::*;
        let x = |component| composition.fraction(component);
        let sum = |keep: fn(Component) -> bool| composition.mean(|i| f64::from(keep(Component::ALL[i])));
        let molar_mass = composition.calorific(Reference::default()).molar_mass;
        let mut summary = GasSummary::new(molar_mass / AIR_MOLAR_MASS);
        (summary.carbon_dioxide, summary.nitrogen) = (Some(x(CarbonDioxide)), Some(x(Nitrogen)));
        summary.hydrogen_sulfide = x(HydrogenSulfide);

        let mut gas = match model {
            ZModel::Aga8Gross => Self::of_gross(model, Gross::of(composition)),
            ZModel::Aga8Gross1 | ZModel::Aga8Gross2 => {
                let (relative_density, calorific_value) = Gross::of(composition).summary(summary.reference);
                summary.relative_density = relative_density;
                summary.calorific_value = Some(1e6 * calorific_value);
                Self::from_summary(model, &summary, None)?
            }
            ZModel::Nx19 => {
                summary.relative_density = composition.calorific(Reference::US_STANDARD).relative_density;
                Self { molar_mass, ..Self::of_nx19(&summary)? }
            }
            _ => {
                let point = rule.point(composition, summary.relative_density);
                Self { molar_mass, ..Self::of_point(model, &summary, rule, point, correction)? }
            }
        };
        let percent = |name, value, most| outside(model, name, value, 0.0..=most, Dimension::Percent);
        let faults = if matches!(gas.form, ZForm::Gross(_)) {
            // What GROSS counts as hydrocarbon though it is none, and the limits of ISO 12213-3.
            let others = sum(|c| !c.is_hydrocarbon() && !matches!(c, Nitrogen | CarbonDioxide));
            vec![
                percent("ethane", x(Ethane), 0.2),
                percent("propane", x(Propane), 0.05),
                percent("all but hydrocarbons, nitrogen and carbon dioxide", others, 0.005),
            ]
        } else {
            let others =
                sum(|c| !c.is_hydrocarbon() && !matches!(c, Nitrogen | CarbonDioxide | HydrogenSulfide));
            vec![percent("hydrogen with the other minor gases", others, 0.02)]
        };
        gas.faults.extend(faults.into_iter().flatten());
        Ok(gas)
    }

    /// A gas without a full analysis. The chart correlations take their pseudo-critical point from the
    /// relative density. Plain [`ZModel::Aga8Gross`] is method 1 if the calorific value is known, else 2.
    ///
    /// # Errors
    /// If the summary lacks what the model needs, or describes no gas.
    pub fn from_summary(
        model: ZModel,
        summary: &GasSummary,
        correction: Option<SourCorrection>,
    ) -> Result<Self, ZError> {
        let fractions = [summary.carbon_dioxide, summary.nitrogen, Some(summary.hydrogen_sulfide)];
        let fractions = fractions.into_iter().flatten();
        let possible = fractions.clone().all(|x| x >= 0.0) && fractions.sum::<f64>() <= 1.0 + 1e-12;
        if !(possible && (0.06..6.0).contains(&summary.relative_density)) {
            return Err(ZError::NoSuchGas(model));
        }
        let need = |value: Option<f64>, model, name| value.ok_or(ZError::Missing(model, name));
        let (model, method) = match (model, summary.calorific_value) {
            (ZModel::Aga8Gross1, value) | (ZModel::Aga8Gross, value @ Some(_)) => {
                let model = ZModel::Aga8Gross1;
                (model, Method::One(need(value, model, "gross calorific value")? / 1e6))
            }
            (ZModel::Aga8Gross2 | ZModel::Aga8Gross, _) => {
                let model = ZModel::Aga8Gross2;
                (model, Method::Two(need(summary.nitrogen, model, "nitrogen content")?))
            }
            (ZModel::Nx19, _) => return Self::of_nx19(summary),
            _ => {
                let point = RankinePoint::from_relative_density(summary.relative_density);
                return Self::of_point(model, summary, PseudoCritical::RelativeDensity, point, correction);
            }
        };
        let carbon_dioxide = need(summary.carbon_dioxide, model, "carbon dioxide content")?;
        let gross = Gross::characterise(summary.relative_density, carbon_dioxide, method, summary.reference);
        let mut gas = Self::of_gross(model, gross.ok_or(ZError::NoSuchGas(model))?);
        gas.faults.extend(outside(
            model,
            "hydrogen sulfide",
            summary.hydrogen_sulfide,
            0.0..=0.005,
            Dimension::Percent,
        ));
        Ok(gas)
    }

    fn of_gross(model: ZModel, gross: Gross) -> Self {
        let (relative_density, calorific_value) = gross.summary(Reference::default());
        let faults = [
            outside(model, "relative density", relative_density, 0.55..=0.9, Dimension::Number),
            outside(
                model,
                "calorific value",
                1e6 * calorific_value,
                20e6..=48e6,
                Dimension::VolumetricEnergy,
            ),
            outside(model, "nitrogen", gross.x[1].max(0.0), 0.0..=0.5, Dimension::Percent),
            outside(model, "carbon dioxide", gross.x[2], 0.0..=0.3, Dimension::Percent),
        ];
        let faults = faults.into_iter().flatten().collect();
        Self { model, form: ZForm::Gross(gross), molar_mass: gross.molar_mass / 1e3, faults }
    }

    /// Carbon dioxide and nitrogen that are not stated count as none, as they do for the chart correlations.
    fn of_nx19(summary: &GasSummary) -> Result<Self, ZError> {
        let (model, gravity) = (ZModel::Nx19, summary.relative_density);
        let [carbon_dioxide, nitrogen] = [summary.carbon_dioxide, summary.nitrogen].map(|x| x.unwrap_or(0.0));
        let form = ZForm::Nx19(Nx19::new(gravity, carbon_dioxide, nitrogen).ok_or(ZError::NoSuchGas(model))?);
        let faults = [
            outside(model, "relative density", gravity, 0.55..=0.75, Dimension::Number),
            outside(model, "carbon dioxide", carbon_dioxide, 0.0..=0.15, Dimension::Percent),
            outside(model, "nitrogen", nitrogen, 0.0..=0.15, Dimension::Percent),
            outside(model, "hydrogen sulfide", summary.hydrogen_sulfide, 0.0..=0.005, Dimension::Percent),
        ];
        Ok(Self {
            model,
            form,
            molar_mass: gravity * AIR_MOLAR_MASS,
            faults: faults.into_iter().flatten().collect(),
        })
    }

    fn of_point(
        model: ZModel,
        summary: &GasSummary,
        rule: PseudoCritical,
        point: RankinePoint,
        correction: Option<SourCorrection>,
    ) -> Result<Self, ZError> {
        let gravity = summary.relative_density;
        let impurities = Impurities {
            carbon_dioxide: summary.carbon_dioxide.unwrap_or(0.0),
            hydrogen_sulfide: summary.hydrogen_sulfide,
            nitrogen: summary.nitrogen.unwrap_or(0.0),
        };
        let acid = impurities.carbon_dioxide + impurities.hydrogen_sulfide;
        let mut faults = Vec::new();
        let mut check =
            |name, value, range, dimension| faults.extend(outside(model, name, value, range, dimension));
        check("nitrogen", impurities.nitrogen, 0.0..=0.15, Dimension::Percent);
        let form = if model == ZModel::Adamov {
            check("relative density", gravity, 0.55..=0.65, Dimension::Number);
            ZForm::Adamov
        } else {
            if rule == PseudoCritical::RelativeDensity {
                check("relative density", gravity, 0.57..=1.68, Dimension::Number);
            } else if correction == Some(SourCorrection::CarrKobayashiBurrows) {
                return Err(ZError::CorrectedTwice);
            }
            let (name, most) = match correction {
                None => ("uncorrected acid gas", 0.05),
                Some(SourCorrection::CarrKobayashiBurrows) => ("acid gas", 0.15),
                Some(SourCorrection::WichertAziz) => ("acid gas", 0.75),
            };
            check(name, acid, 0.0..=most, Dimension::Percent);
            let (t, p) = correction.map_or(point, |correction| correction.apply(point, impurities)).si();
            if !(is_positive(t) && is_positive(p)) {
                return Err(ZError::NoSuchGas(model));
            }
            ZForm::Reduced(t, p)
        };
        Ok(Self { model, form, molar_mass: gravity * AIR_MOLAR_MASS, faults })
    }

    /// The model in use.
    pub fn model(&self) -> ZModel {
        self.model
    }

    /// kg/mol.
    pub fn molar_mass(&self) -> f64 {
        self.molar_mass
    }

    /// The pseudo-critical temperature (K) and pressure (Pa), if the model uses them.
    pub fn pseudo_critical(&self) -> Option<(f64, f64)> {
        if let ZForm::Reduced(temperature, pressure) = self.form {
            Some((temperature, pressure))
        } else {
            None
        }
    }

    /// The compression factor at a temperature in K and a pressure in Pa. It assumes a single gas phase;
    /// see also [`Self::out_of_range`].
    ///
    /// # Errors
    /// Where the formula has no positive value.
    pub fn z(&self, temperature: f64, pressure: f64) -> Result<f64, ZError> {
        let z = match self.form {
            _ if !(is_positive(temperature) && is_positive(pressure)) => None,
            ZForm::Reduced(tc, pc) => self.model.z_reduced(temperature / tc, pressure / pc),
            ZForm::Adamov => Some(formulas::adamov(temperature - ZERO_CELSIUS, pressure / 1e5)),
            ZForm::Nx19(gas) => Some(gas.z(temperature, pressure)),
            ZForm::Gross(gross) => Some(gross.z(temperature, pressure / 1e3)),
        };
        z.filter(|&z| is_positive(z) && is_positive(pressure / (z * temperature))).ok_or(ZError::NoValue(
            self.model,
            temperature,
            pressure,
        ))
    }

    /// kg/m³.
    ///
    /// # Errors
    /// As [`Self::z`].
    pub fn density(&self, temperature: f64, pressure: f64) -> Result<f64, ZError> {
        let r = if matches!(self.form, ZForm::Gross(_)) { gross_tables::GAS_CONSTANT } else { GAS_CONSTANT };
        Ok(pressure / (self.z(temperature, pressure)? * temperature) * self.molar_mass / r)
    }

    /// One sentence for each way in which the gas or the state is outside the model's range.
    pub fn out_of_range(&self, temperature: f64, pressure: f64) -> Vec<String> {
        self.range_faults(temperature, pressure).iter().map(Message::to_string).collect()
    }

    /// [`Self::out_of_range`] as messages.
    pub(crate) fn range_faults(&self, temperature: f64, pressure: f64) -> Vec<Message> {
        let absolute = |temperatures, most| {
            let cold_or_hot =
                outside(self.model, "temperature", temperature, temperatures, Dimension::Temperature);
            let high = outside(self.model, "pressure", pressure, 0.0..=most, Dimension::Pressure);
            cold_or_hot.into_iter().chain(high).collect()
        };
        let state = match self.form {
            ZForm::Reduced(tc, pc) => self.model.reduced_faults(temperature / tc, pressure / pc),
            ZForm::Gross(_) => absolute(250.15..=338.15, 12e6),
            // The pressure has no limit to warn of, because beyond it there is no value.
            ZForm::Nx19(gas) => absolute(gas.temperatures(), f64::INFINITY),
            ZForm::Adamov => absolute(273.15..=333.15, 7e6),
        };
        [self.faults.clone(), state].concat()
    }
}

impl ZModel {
    /// What is outside the range of a chart correlation at a reduced temperature and pressure.
    pub(crate) fn reduced_faults(self, temperature: f64, pressure: f64) -> Vec<Message> {
        let Some(range) = self.reduced() else { return Vec::new() };
        let cold_or_hot =
            outside(self, "reduced temperature", temperature, range.temperatures, Dimension::Number);
        let low_or_high = outside(self, "reduced pressure", pressure, range.pressures, Dimension::Number);
        cold_or_hot.into_iter().chain(low_or_high).collect()
    }
}

fn outside(
    model: ZModel,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
    dimension: Dimension,
) -> Option<Message> {
    // A limit typed in other units may arrive a rounding error beyond itself.
    let limit = match value {
        _ if value < range.start() * (1.0 - 1e-12) => range.start(),
        _ if !(value <= range.end() * (1.0 + 1e-12)) => range.end(),
        _ => return None,
    };
    Some(beyond_limit(name, dimension.of(value), *limit, model.title()))
}
