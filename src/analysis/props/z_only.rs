//! A state from a model that gives only Z.

use super::SolvedState;
use crate::correlation::ZGas;
use crate::flash::Given;
use crate::outcome::{Problem, message};

/// The point at any two of temperature, pressure and density.
pub(super) fn solve(gas: &ZGas, given: Given) -> Result<SolvedState, Problem> {
    let molar_mass = gas.molar_mass();
    given.check(molar_mass)?;
    let density = |t, p| gas.density(t, p).ok().map(|density| density / molar_mass);
    let found = match given {
        Given::Tp(t, p) => Some((t, p)),
        Given::Td(t, rho) => invert(|p| density(t, p), rho, 1e6, 1.0).map(|p| (t, p)),
        Given::Pd(p, rho) => invert(|t| density(t, p), rho, 300.0, -1.0).map(|t| (t, p)),
        _ => None,
    };
    let (t, p) = found.ok_or_else(|| {
        let message = message!(
            "{model} has no state at {state}",
            model = gas.model().title(),
            state = given.describe(molar_mass)
        );
        Problem::unsolved(message).help("check the values and their units; `gerg-2008` covers gas and liquid")
    })?;
    Ok(SolvedState { t, p, z: gas.z(t, p)?, rho: gas.density(t, p)? / molar_mass, molar_mass, state: None })
}

/// The x at which `density` is `wanted`, by secant steps in the logarithms. `slope` is that of an ideal gas.
fn invert(density: impl Fn(f64) -> Option<f64>, wanted: f64, start: f64, mut slope: f64) -> Option<f64> {
    let excess = |x: f64| Some((density(x)? / wanted).ln());
    let (mut x, mut error) = (start, excess(start)?);
    for _ in 0..300 {
        if error.abs() < 1e-13 {
            return Some(x);
        }
        let step = (-error / slope).clamp(-0.1, 0.1);
        let next = excess(x * step.exp())?;
        let secant = (next - error) / step;
        slope = if secant * slope > 0.0 { secant } else { slope };
        (x, error) = (x * step.exp(), next);
    }
    None
}
