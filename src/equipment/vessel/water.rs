//! The check of the water in a vessel's gas. Time steps compute all of it as vapour.

use super::model::TankSample;
use crate::equipment::{Fluid, Link, Run};
use crate::flash::{Given, State};
use crate::gas::Component;
use crate::outcome::{Problem, WarningCode, message};
use crate::phase::WaterLimits;
use crate::quantity::Dimension::{Pressure, Temperature};

/// The mole fraction of water that the analysis lists, or that is stated for the gas that reaches the unit.
/// `None` if there is none, or if this pass gathers no warnings.
fn water_to_check(run: &Run, fluid: &Fluid) -> Option<f64> {
    let stated = match run.inlets.first() {
        Some(Link::Flow(stream)) => stream.water,
        Some(Link::Vessel(vessel)) => vessel.water,
        _ => None,
    };
    let water = fluid.composition().fraction(Component::Water).max(stated.unwrap_or(0.0));
    (water > 0.0 && run.warnings.is_some()).then_some(water)
}

/// Warns if water leaves the gas in `what` at any moment of `history`, in the gas itself or on a colder wall.
pub(super) fn warn_of_history(
    run: &mut Run,
    fluid: &Fluid,
    history: &[TankSample],
    what: &str,
) -> Result<(), Problem> {
    let Some(water) = water_to_check(run, fluid) else { return Ok(()) };
    let coldest_place = |TankSample { gas, surfaces, .. }: &TankSample| {
        let t = surfaces.map_or(gas.t, |[inner, _]| inner.min(gas.t));
        Saturation { t, p: gas.p, excess: fluid.medium.ln_supersaturation(water, t, gas.p) }
    };
    match history.iter().map(coldest_place).max_by(|a, b| a.excess.total_cmp(&b.excess)) {
        Some(Saturation { t, p, .. }) => warn_at(run, fluid, water, t, p, what),
        None => Ok(()),
    }
}

/// Warns if water leaves the gas of a filled tank once that has taken the ambient temperature. A full, cold tank
/// holds the least water.
pub(super) fn warn_of_standing(run: &mut Run, fluid: &Fluid, filled: &State) -> Result<(), Problem> {
    let Some(water) = water_to_check(run, fluid) else { return Ok(()) };
    let t = run.surroundings.temperature.min(filled.t);
    // If the cooled gas has no state as one phase, the pressure of the fill errs on the safe side.
    let p =
        fluid.medium.one_phase(Given::Td(t, filled.rho), Some(filled)).map_or(filled.p, |cooled| cooled.p);
    warn_at(run, fluid, water, t, p, "the filled and cooled tank")
}

/// How far a gas at `t` (K) and `p` (Pa) is beyond saturation.
struct Saturation {
    t: f64,
    p: f64,
    excess: f64,
}

fn warn_at(run: &mut Run, fluid: &Fluid, water: f64, t: f64, p: f64, what: &str) -> Result<(), Problem> {
    let medium = &fluid.medium;
    if let Some(fault) = medium.dry_gas().water_fault(water, p) {
        run.warn(WarningCode::OutOfRange, || message!("in {what}, {fault}", what, fault));
    }
    let limits = medium.water_limits(water, p).map_err(|error| run.failure(&error))?;
    let Some(WaterLimits { dew, deposit }) = limits.filter(|limits| t < limits.deposit) else {
        return Ok(());
    };
    let hydrate = medium.hydrate_temperature(p).map_err(|error| run.failure(&error))?;
    let forms_hydrate = hydrate.is_some_and(|limit| t < limit);
    let below = |name: &str, limit: f64| {
        let (t, p, limit) = (Temperature.of(t), Pressure.of(p), Temperature.of(limit));
        message!(
            "{what} reaches {t} at {p}, below the {name} of {limit}; dry the gas further",
            what,
            t,
            p,
            name,
            limit
        )
    };
    if forms_hydrate {
        run.warn(WarningCode::Hydrate, || {
            message!("hydrate can form: {fact}", fact = below("deposit temperature", deposit))
        });
    }
    if t < dew {
        run.warn(WarningCode::FreeWater, || below("water dew point", dew));
    } else if !forms_hydrate {
        run.warn(WarningCode::FreeWater, || below("deposit temperature", deposit));
    }
    Ok(())
}
