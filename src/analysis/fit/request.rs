//! What `fit` is asked, and the account of the polynomial that answers it.

use serde::Deserialize;

use super::{FitTarget, FitTask, PolynomialFit};
use crate::analysis::RequestFiles;
use crate::analysis::options::{ReferenceState, choice};
use crate::analysis::{AnyModel, GasOptions, PreparedAnalysis, ValueRange, warnings_of};
use crate::outcome::{
    AnalysisSubject, CaseRow, Figure, FittedPolynomial, InputValue, Layout, Message, Problem, message,
};
use crate::quantity::ATMOSPHERE;
use crate::quantity::Dimension::{AbsoluteTemperature, Number, Pressure, Temperature};

const MOST_GASES: usize = 2000;

/// Asks for an explicit polynomial in pressure, gas gravity and temperature. The rows are its errors.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FitRequest {
    /// The gases that it is to hold for.
    pub gases: GasOptions,
    /// `density` (the default), `enthalpy` or `internal_energy`.
    pub property: Option<String>,
    /// The equation of state that is fitted; by default `aga8`.
    pub eos: Option<String>,
    /// A range, or one value for an isotherm; by default `250..350 K`.
    pub temperature: Option<InputValue>,
    /// A range; by default `1..25 MPa`.
    pub pressure: Option<InputValue>,
    /// The real state at which each gas's enthalpy is zero; by default `25 degC, 101.325 kPa`.
    pub relative_to: Option<String>,
}

impl FitRequest {
    pub(in crate::analysis) fn prepare(&self, files: &RequestFiles) -> Result<PreparedAnalysis, Problem> {
        let gases = self.gases.read(files)?;
        if gases.len() > MOST_GASES {
            return Err(
                Problem::new(format!("there are more than {MOST_GASES} gases")).help("fit a sample of them")
            );
        }
        let mut warnings: Vec<_> = gases.iter().flat_map(|gas| warnings_of(gas, &gas.name)).collect();
        let eos = match AnyModel::named(self.eos.as_deref())? {
            AnyModel::Eos(eos) => eos,
            AnyModel::Z(model) => {
                let fault = format!("`fit` takes an equation of state, and `{}` gives only Z", model.id());
                return Err(Problem::new(fault).help("use `aga8` or another that can drive a flowsheet"));
            }
        };
        let relative_to = self.relative_to.as_deref().map(ReferenceState::parse).transpose()?;
        let task = FitTask {
            gases: &gases,
            eos,
            dew_model: self.gases.dew_model()?,
            target: choice("property", self.property.as_deref(), FitTarget::ALL, FitTarget::id)?
                .unwrap_or(FitTarget::Density),
            temperatures: ValueRange::read(
                Temperature,
                self.temperature.as_ref(),
                "250..350 K",
                &mut warnings,
            )?,
            pressures: ValueRange::read(Pressure, self.pressure.as_ref(), "1..25 MPa", &mut warnings)?,
            relative_to: relative_to.unwrap_or(ReferenceState { temperature: 298.15, pressure: ATMOSPHERE }),
        };
        if task.pressures.is_point() {
            let problem = Problem::new("a fit needs a range").help("write one such as \"1..25 MPa\"");
            return Err(problem.within(Message::option("pressure")));
        }
        if task.target == FitTarget::Density && relative_to.is_some() {
            let help = message!(
                "add `{enthalpy}`, or leave it out",
                enthalpy = Message::setting("property", "enthalpy")
            );
            return Err(Problem::new("a density has no zero to move")
                .help(help)
                .within(Message::option("relative_to")));
        }

        let fit = task.fit()?;
        let (scope, (unit, _)) = (scope(&task, &fit), task.target.unit());
        let polynomial = FittedPolynomial {
            property: task.target.id(),
            unit,
            axes: fit.polynomial.axes,
            coefficients: fit.polynomial.coefficients().collect(),
            scope: scope.clone(),
        };
        let rows = fit.errors.iter().map(|(name, errors)| CaseRow::named([*name], errors.clone())).collect();
        let layout = Layout::of(["error_at"], task.target.error_columns());
        let mut answer = PreparedAnalysis::of_rows(scope, AnalysisSubject::Fit(polynomial), layout, rows);
        answer.conclusions.figures = figures(task.target, &fit);
        answer.conclusions.warnings = [warnings, fit.warnings].concat();
        Ok(answer)
    }
}

/// What was fitted and where it holds. It is in the polynomial's own units, whatever the reader's are.
fn scope(task: &FitTask, fit: &PolynomialFit) -> String {
    let [lightest, heaviest] =
        [f64::min, f64::max].map(|end| fit.gravities.iter().copied().fold(f64::NAN, end));
    let (unit, _) = task.target.unit();
    let ReferenceState { temperature, pressure } = task.relative_to;
    let zero = match task.target {
        FitTarget::Density => Message::default(),
        _ => message!("; h = 0 at {t} and {p}", t = Temperature.of(temperature), p = Pressure.of(pressure)),
    };
    let scope = message!(
        "{property} in {unit} by {model}, only for {pressures}, {temperatures} and gravity {gravities}{zero}",
        property = task.target.id(),
        unit,
        model = task.eos.title(),
        pressures = task.pressures.describe(Pressure),
        temperatures = task.temperatures.describe(AbsoluteTemperature),
        gravities = Message::range(Number.of(lightest), Number.of(heaviest)),
        zero,
    );
    scope.to_string()
}

/// The centre and scale of each variable, and each coefficient as `c.i.j.k`.
fn figures(target: FitTarget, fit: &PolynomialFit) -> Vec<Figure> {
    let variables =
        [("pressure", Pressure, 1e6), ("gravity", Number, 1.0), ("temperature", Temperature, 1.0)];
    let mut figures = Vec::new();
    for (axis, (name, dimension, in_si)) in fit.polynomial.axes.iter().zip(variables) {
        figures.push(Figure::new(format!("{name}.centre"), dimension, in_si * axis.centre));
        figures.push(Figure::new(format!("{name}.scale"), dimension.difference(), in_si * axis.scale));
    }
    let (_, in_si) = target.unit();
    let coefficients = fit.polynomial.coefficients();
    figures.extend(
        coefficients
            .map(|([i, j, k], c)| Figure::new(format!("c.{i}.{j}.{k}"), target.dimension(), in_si * c)),
    );
    figures
}
