//! An explicit polynomial for a property of some gases over a range, and its error where it was not fitted.

mod polynomial;
mod request;

use polynomial::{AIR_MOLAR_MASS, LeastSquares, Polynomial, Variables};
use rayon::prelude::*;
pub use request::FitRequest;

use super::options::ReferenceState;
use super::{PointCount, Statistics, ValueRange};
use crate::eos::Eos;
use crate::flash::{Given, State};
use crate::gas::GasAnalysis;
use crate::outcome::{PolynomialAxis, Problem, Warning, WarningCode, message};
use crate::phase::{DewModel, Gas, HydrateSettings, Medium};
use crate::quantity::Dimension;

/// How many pressures and temperatures are fitted for each gas.
const PRESSURES: usize = 25;
const TEMPERATURES: usize = 11;
/// An energy nearer than this to its value at the reference state has no relative error worth the name, J/kg.
const NEAR_ZERO: f64 = 10e3;

/// What can be fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FitTarget {
    Density,
    Enthalpy,
    InternalEnergy,
}

impl FitTarget {
    pub const ALL: &[Self] = &[Self::Density, Self::Enthalpy, Self::InternalEnergy];

    pub fn id(self) -> &'static str {
        ["density", "enthalpy", "internal_energy"][self as usize]
    }

    /// The unit of the polynomial's value, and its size in SI.
    pub fn unit(self) -> (&'static str, f64) {
        if self == Self::Density { ("kg/m3", 1.0) } else { ("kJ/kg", 1e3) }
    }

    pub fn dimension(self) -> Dimension {
        if self == Self::Density { Dimension::Density } else { Dimension::SpecificEnergy }
    }

    fn of(self, state: &State) -> f64 {
        [state.density(), state.enthalpy(), state.internal_energy()][self as usize]
    }

    /// The name and dimension of each figure of a fit's error.
    pub fn error_columns(self) -> Vec<(&'static str, Dimension)> {
        let relative = [
            ("mean_relative", Dimension::Percent),
            ("maximum_relative", Dimension::Percent),
            ("near_zero", Dimension::Number),
        ];
        Statistics::columns(self.dimension()).into_iter().chain(relative).collect()
    }

    /// The figures of [`Self::error_columns`], from each of the polynomial's values with its sample.
    fn errors(self, points: &[(f64, FitSample)]) -> Vec<f64> {
        let absolute: Vec<_> = points.iter().map(|(value, sample)| (*value, sample.value)).collect();
        let far =
            points.iter().filter(|(_, sample)| self == Self::Density || sample.change.abs() >= NEAR_ZERO);
        let changes: Vec<_> =
            far.map(|(value, sample)| (value - sample.value + sample.change, sample.change)).collect();
        let relative = Statistics::of(&changes, Dimension::Percent);
        let rest = [relative.mean_absolute, relative.maximum, (points.len() - changes.len()) as f64];
        Statistics::of(&absolute, Dimension::Number).values().into_iter().chain(rest).collect()
    }
}

pub(crate) struct FitTask<'a> {
    pub gases: &'a [GasAnalysis],
    pub eos: Eos,
    pub dew_model: DewModel,
    pub target: FitTarget,
    pub temperatures: ValueRange,
    pub pressures: ValueRange,
    /// The temperature and pressure at which each gas's enthalpy is zero.
    pub relative_to: ReferenceState,
}

pub(crate) struct PolynomialFit {
    pub polynomial: Polynomial,
    /// The gravity of each gas.
    pub gravities: Vec<f64>,
    /// The figures of [`FitTarget::error_columns`] for each set of points, under its name.
    pub errors: Vec<(&'static str, Vec<f64>)>,
    pub warnings: Vec<Warning>,
}

/// A value of the equation of state, in SI.
#[derive(Clone, Copy)]
struct FitSample {
    variables: Variables,
    value: f64,
    /// What a relative error is a share of: a density itself, or an energy's change from the reference state.
    change: f64,
}

/// The samples of one gas.
struct GasSamples {
    gravity: f64,
    fitted: Vec<FitSample>,
    /// Midway between the fitted points.
    between: Vec<FitSample>,
    warnings: Vec<Warning>,
}

impl FitTask<'_> {
    pub fn fit(&self) -> Result<PolynomialFit, Problem> {
        let sample = |gas: &GasAnalysis| self.sample(gas).map_err(|error| error.within(&gas.name));
        let samples: Vec<_> = self.gases.par_iter().map(sample).collect();
        let samples = samples.into_iter().collect::<Result<Vec<_>, _>>()?;
        let gravities: Vec<f64> = samples.iter().map(|gas| gas.gravity).collect();
        let megapascals: Vec<f64> = self.pressures.points(PRESSURES).iter().map(|p| p / 1e6).collect();
        let axes = [
            PolynomialAxis::of(&megapascals, 4),
            PolynomialAxis::of(&gravities, 2),
            PolynomialAxis::of(&self.temperatures.points(3), 2),
        ];

        // The fit makes relative errors small, but does not chase those of an energy that passes through zero.
        let changes: Vec<f64> =
            samples.iter().flat_map(|gas| &gas.fitted).map(|sample| sample.change.abs()).collect();
        let typical = changes.iter().sum::<f64>() / changes.len() as f64;
        let least = if self.target == FitTarget::Density { 0.0 } else { NEAR_ZERO.max(0.25 * typical) };
        let (_, unit) = self.target.unit();
        let weighted = |sample: &FitSample| {
            (sample.variables, sample.value / unit, 1.0 / sample.change.abs().max(least))
        };
        let parts: Vec<_> =
            samples.par_iter().map(|gas| LeastSquares::new(axes, gas.fitted.iter().map(weighted))).collect();
        let all =
            parts.iter().fold(LeastSquares::new(axes, std::iter::empty()), |sum, part| sum.with(part, 1.0));
        let polynomial = all.clone().solve().ok_or_else(|| {
            let help = "widen the ranges, or choose gases whose molar masses differ more";
            Problem::unsolved("the points do not fix every coefficient").help(help)
        })?;

        let pairs = |polynomial: &Polynomial, points: &[FitSample]| -> Vec<(f64, FitSample)> {
            points.iter().map(|sample| (unit * polynomial.at(sample.variables), *sample)).collect()
        };
        let over = |pairs: Vec<Vec<_>>| self.target.errors(&pairs.concat());
        let mut errors = vec![
            ("not fitted", over(samples.iter().map(|gas| pairs(&polynomial, &gas.between)).collect())),
            ("fitted", over(samples.iter().map(|gas| pairs(&polynomial, &gas.fitted)).collect())),
        ];
        // Only a gas between the others is left out: the lightest or the heaviest would be an extrapolation.
        let is_inner = |own: f64| gravities.iter().any(|&g| g < own) && gravities.iter().any(|&g| g > own);
        let left_out =
            |(gas, part): (&GasSamples, _)| Some(pairs(&all.with(part, -1.0).solve()?, &gas.between));
        if PolynomialAxis::of(&gravities, 3).degree == 3 {
            let inner = samples.iter().zip(&parts).filter(|(gas, _)| is_inner(gas.gravity));
            errors.push(("gas left out", over(inner.filter_map(left_out).collect())));
        }

        let mut warnings: Vec<Warning> = samples.into_iter().flat_map(|gas| gas.warnings).collect();
        let degree = axes[1].degree;
        if errors.len() == 2 && degree > 0 {
            let message = "with fewer than four clearly different molar masses, the error on any other gas is not known";
            warnings.push(Warning::new(WarningCode::Untested, "gas", message));
        }
        Ok(PolynomialFit { polynomial, gravities, errors, warnings })
    }

    fn sample(&self, gas: &GasAnalysis) -> Result<GasSamples, Problem> {
        let medium = Medium::new(
            Gas::new(gas.composition, self.eos).with_dew_model(self.dew_model),
            HydrateSettings::default(),
        );
        let gravity = medium.gas().molar_mass() / AIR_MOLAR_MASS;
        // Both energies count from the same enthalpy, so that h = u + p/ρ holds between their polynomials.
        let (zero, reference) = match self.target {
            FitTarget::Density => (0.0, 0.0),
            energy => {
                let state =
                    medium.flash(Given::Tp(self.relative_to.temperature, self.relative_to.pressure), None)?;
                (state.enthalpy(), energy.of(&state))
            }
        };
        let (mut condensing, mut beyond) = (PointCount::default(), PointCount::default());
        let mut grid = |temperatures: &[f64], pressures: &[f64]| {
            let states = pressures.iter().flat_map(|&p| temperatures.iter().map(move |&t| (t, p)));
            let point = |(t, p)| {
                let state = medium.flash(Given::Tp(t, p), None)?;
                if state.vapor_fraction() != Some(1.0) {
                    condensing.add(|| {
                        message!(
                            "{t} and {p}",
                            t = Dimension::AbsoluteTemperature.of(t),
                            p = Dimension::Pressure.of(p)
                        )
                    });
                }
                if let Some(fault) = self.eos.state_fault(t, p) {
                    beyond.add(|| fault);
                }
                let value = self.target.of(&state);
                Ok(FitSample {
                    variables: [p / 1e6, gravity, t],
                    value: value - zero,
                    change: value - reference,
                })
            };
            states.map(point).collect::<Result<Vec<_>, Problem>>()
        };
        let (temperatures, pressures) =
            (self.temperatures.points(TEMPERATURES), self.pressures.points(PRESSURES));
        let fitted = grid(&temperatures, &pressures)?;
        let between = grid(&midpoints(&temperatures), &midpoints(&pressures))?;

        let points = fitted.len() + between.len();
        let fact =
            if self.eos.has_liquid() { "have a liquid" } else { "would condense, and are fitted as gas" };
        let faults = self.eos.range_faults(&gas.composition).into_iter();
        let warnings = faults
            .map(|fault| Warning::new(WarningCode::OutOfRange, &gas.name, fault))
            .chain(beyond.warning(
                WarningCode::OutOfRange,
                &gas.name,
                points,
                "are outside the model's range",
            ))
            .chain(condensing.warning(WarningCode::Condensation, &gas.name, points, fact))
            .collect();
        Ok(GasSamples { gravity, fitted, between, warnings })
    }
}

fn midpoints(values: &[f64]) -> Vec<f64> {
    if values.len() == 1 {
        values.to_vec()
    } else {
        values.windows(2).map(|pair| 0.5 * (pair[0] + pair[1])).collect()
    }
}
