//! The keys that say how a vehicle's tank is filled, from a supply or from storage banks.

use super::model::{FillTargets, FlowLaw};
use super::tank_inputs::{
    self, TANK_INPUTS, TankIn, WITH_CYLINDER, WallChoice, gas_at, pressure, temperature,
};
use crate::equipment::{Arguments, Fluid, Input, Run};
use crate::flash::{Given, State};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::*;

/// A fast fill of about three minutes, Pa/s.
const USUAL_RAMP: f64 = 6e6 / 60.0;

extend! {
    pub(super) FILL_INPUTS: TANK_INPUTS by FillIn {
        PressureRamp = Input::quantity("pressure_ramp", PressureRate, "a constant rise of the tank's pressure; 6 MPa/min if nothing else sets the flow").at_least(1e-3).at_most(1e10).optional(),
        InletBore = Input::quantity("inlet_bore", Bore, "of the jet that stirs each cylinder; by default 5 mm").at_least(1e-4).at_most(2.0).optional(),
        FinalPressure = pressure("final_pressure", "the fill ends at this pressure"),
        SettledPressure = pressure("settled_pressure", "a temperature-compensated target: the fill ends when the tank would have this pressure at `settled_temperature`"),
        SettledTemperature = temperature("settled_temperature", "the temperature that settled pressures refer to").default("15 degC"),
    }
}

/// The keys that set the flow. One at most may be stated.
pub(super) fn flow_keys() -> [usize; 3] {
    [TankIn::Flow.into(), TankIn::Orifice.into(), FillIn::PressureRamp.into()]
}

/// Refuses two keys that both set the flow.
pub(super) fn one_law(args: &Arguments, keys: impl IntoIterator<Item = usize>) -> Result<(), Problem> {
    let mut stated = keys.into_iter().filter(|&key| args.has(key));
    let (Some(first), Some(second)) = (stated.next(), stated.next()) else { return Ok(()) };
    let name = |index: usize| args.unit_type.input(index).key;
    let message = format!("`{}` and `{}` both set the flow of `{}`", name(first), name(second), args.name);
    Err(args.refuse(second, message).help("keep one of them"))
}

pub(super) fn check(args: &Arguments) -> Result<(), Problem> {
    tank_inputs::check(args)?;
    let volume = args.needed(TankIn::Volume, "for the vehicle's tank")?;
    args.needed(TankIn::InitialPressure, "to fill a tank from a supply")?;
    if shell(args, volume)?.wall.is_none() {
        args.refuse_idle(&[FillIn::InletBore], WITH_CYLINDER)?;
    }
    Ok(())
}

pub(super) fn service_pressure(args: &Arguments) -> f64 {
    tank_inputs::service_pressure(args, args.stated(FillIn::SettledPressure))
}

pub(super) fn shell(args: &Arguments, volume: f64) -> Result<WallChoice, Problem> {
    tank_inputs::shell(args, volume, service_pressure(args), args.stated(FillIn::InletBore))
}

/// What sets the flow: the unit's own key, else a flow of `line` mol/s, else the usual ramp.
pub(super) fn law(run: &mut Run, fluid: &Fluid, line: Option<f64>) -> Result<FlowLaw, Problem> {
    let stated =
        tank_inputs::law(&run.args, fluid)?.or(run.args.stated(FillIn::PressureRamp).map(FlowLaw::Ramp));
    Ok(stated.or(line.map(FlowLaw::Rate)).unwrap_or_else(|| {
        run.note(|| {
            message!(
                "Nothing sets the flow, so the pressure rises by {ramp}.",
                ramp = PressureRate.of(USUAL_RAMP)
            )
        });
        FlowLaw::Ramp(USUAL_RAMP)
    }))
}

/// The density at which the gas settles to `p`, mol/m³.
pub(super) fn settled_density(run: &Run, fluid: &Fluid, p: f64) -> Result<f64, Problem> {
    Ok(run.flash_near(fluid, Given::Tp(run.args.number(FillIn::SettledTemperature), p), None)?.rho)
}

/// `gas` shut in until it is at the settled temperature.
pub(super) fn settled(run: &Run, fluid: &Fluid, gas: &State) -> Result<State, Problem> {
    run.flash_near(fluid, Given::Td(run.args.number(FillIn::SettledTemperature), gas.rho), None)
}

/// Refuses the pressure `input`, which the `highest` pressure of `source` cannot reach.
pub(super) fn above_source(args: &Arguments, input: usize, highest: f64, source: &str) -> Problem {
    let key = args.unit_type.input(input).key;
    args.refuse(input, format!("`{key}` of `{}` is above the pressure of {source}", args.name))
        .label(message!("the gas comes at {p}", p = Pressure.of(highest)))
        .help("gas flows only towards a lower pressure; lower this one, or raise the other")
}

/// The gas in the tank as it arrives, and the pressures at which it is full. `highest` is the pressure on offer,
/// from what `source` names.
pub(super) fn start(
    run: &Run,
    fluid: &Fluid,
    highest: f64,
    source: &str,
) -> Result<(State, FillTargets), Problem> {
    let args = &run.args;
    let gas =
        gas_at(run, fluid, tank_inputs::initial_temperature(run), args.number(TankIn::InitialPressure))?;
    let (pressure, settled_pressure) =
        (args.stated(FillIn::FinalPressure), args.stated(FillIn::SettledPressure));
    let already_full = |input: FillIn, p: f64| {
        args.refuse(input, format!("`{}` is already as full as it is to be filled", args.name))
            .label(message!("it starts at {p}", p = Pressure.of(p)))
            .help("lower `initial_pressure` or raise the target; `tank_empty` lets a tank down")
    };
    match pressure {
        Some(p) if p <= gas.p => return Err(already_full(FillIn::FinalPressure, gas.p)),
        // Beside a compensated target it is only a limit, which need not be reached.
        Some(p) if p > highest && settled_pressure.is_none() => {
            return Err(above_source(args, FillIn::FinalPressure.into(), highest, source));
        }
        _ if gas.p >= highest * (1.0 - super::model::LEAST_PRESSURE_DIFFERENCE) => {
            return Err(above_source(args, TankIn::InitialPressure.into(), highest, source));
        }
        _ => {}
    }
    let settled_density = settled_pressure.map(|p| settled_density(run, fluid, p)).transpose()?;
    if let Some((p, density)) = settled_pressure.zip(settled_density) {
        if density <= gas.rho {
            return Err(already_full(FillIn::SettledPressure, settled(run, fluid, &gas)?.p));
        }
        // Only a tank that stays colder than the settled temperature could get there.
        if p > highest && gas.t >= args.number(FillIn::SettledTemperature) {
            return Err(above_source(args, FillIn::SettledPressure.into(), highest, source));
        }
    }
    Ok((gas, FillTargets { pressure, settled_density, ..FillTargets::default() }))
}
