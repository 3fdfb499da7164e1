//! A relief valve for a regulator that fails open, sized by the equations of API 520 part I for gas.
//!
//! It is shut in normal operation, so the gas passes it unchanged.

use super::valve::{GREATEST_EXPONENT, gas_exponent, wide_open_flow};
use crate::equipment::{Capability, Input, Kind, Output, ProtectedValve, Run, Stream, UnitType, declare};
use crate::flash::Given;
use crate::outcome::{Measure, Problem, WarningCode, message};
use crate::quantity::Dimension::*;

declare! {
    INPUTS: [Input] by In {
        Protects = Input::of("protects", Kind::UnitName, "the valve upstream that fails open; it must have a `kv`, `cv`, `cg` or `kg`"),
        SetPressure = Input::quantity("set_pressure", Pressure, "pressure at which it starts to open"),
        Overpressure = Input::quantity("overpressure", Percent, "rise above the set gauge pressure at the full flow").at_least(0.0).at_most(1.0).default("10 %"),
        BackPressure = Input::quantity("back_pressure", Pressure, "pressure at its outlet, if not the ambient one").optional(),
        DischargeCoefficient = Input::fraction("discharge_coefficient", "effective coefficient of discharge, Kd").at_least(0.01).default("0.975"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        ReliefFlow = Output::new("relief_flow", MassFlow, "what the failed valve passes to the relieving pressure").headline(),
        ReliefTemperature = Output::new("relief_temperature", Temperature, "temperature at which that gas arrives, once no heater warms it"),
        Area = Output::new("area", SmallArea, "effective area of discharge that it needs").headline(),
        Orifice = Output::of("orifice", Measure::Label(ORIFICE_LETTERS), "the smallest orifice of API 526 that has that area").headline(),
    }
}

pub(crate) const RELIEF_VALVE: UnitType = UnitType {
    name: "relief_valve",
    help: "Is sized for a valve upstream that fails open. In normal operation the gas passes it unchanged.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    solve,
    // A station at rest has no state to size from, and a relief flow of zero would be a wrong answer.
    solve_at_rest: |run| {
        run.set(Out::ReliefFlow, None);
        Ok(())
    },
    ..UnitType::PLAIN
};

const ORIFICE_LETTERS: &[&str] = &["D", "E", "F", "G", "H", "J", "K", "L", "M", "N", "P", "Q", "R", "T"];
/// Their effective areas by API 526, in square inches.
const ORIFICE_AREAS: [f64; ORIFICE_LETTERS.len()] =
    [0.110, 0.196, 0.307, 0.503, 0.785, 1.287, 1.838, 2.853, 3.60, 4.34, 6.38, 11.05, 16.0, 26.0];
/// m².
const SQUARE_INCH: f64 = 0.0254 * 0.0254;

/// The mass flux through an ideal nozzle, kg/(s m²), of gas at `p` and `density` with the isentropic exponent `k`.
///
/// With the pressure ratio held at its critical value this is the standard's equation for critical flow, and
/// above that value its equation for subcritical flow.
fn nozzle_flux(p: f64, density: f64, k: f64, back_pressure: f64) -> f64 {
    let ratio = (back_pressure / p).max((2.0 / (k + 1.0)).powf(k / (k - 1.0)));
    (2.0 * k / (k - 1.0) * p * density * (ratio.powf(2.0 / k) - ratio.powf((k + 1.0) / k))).sqrt()
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    run.give(0, run.inlet()?.clone());
    match run.protected.filter(|_| run.results_are_read) {
        Some(valve) => size(run, &valve),
        None => Ok(()),
    }
}

/// The pressure at the full flow, and the back pressure.
fn pressures(run: &Run, valve: &ProtectedValve) -> Result<(f64, f64), Problem> {
    let (args, ambient) = (run.args, run.args.ambient_pressure);
    let (set, back) = (args.number(In::SetPressure), args.stated(In::BackPressure).unwrap_or(ambient));
    let refuse = |other: &str, p: f64| {
        let message = format!("the `set_pressure` of `{}` is not above {other}", args.name);
        let label = message!("that is {p}", p = Pressure.of(p));
        Err(args
            .refuse(In::SetPressure, message)
            .label(label)
            .help("raise it, and mind gauge and absolute pressures"))
    };
    if set <= valve.outlet_pressure {
        return refuse(
            &format!("the pressure after `{}`, so it would never close", valve.args.name),
            valve.outlet_pressure,
        );
    }
    if set <= back.max(ambient) {
        return refuse("the pressure at its outlet", back.max(ambient));
    }
    Ok((set + (set - ambient) * args.number(In::Overpressure), back))
}

fn size(run: &mut Run, valve: &ProtectedValve) -> Result<(), Problem> {
    let (name, inlet) = (valve.args.name, valve.inlet);
    let (relieving, back) = pressures(run, valve)?;
    if relieving >= inlet.state.p {
        run.set(Out::ReliefFlow, 0.0);
        run.set(Out::Area, 0.0);
        run.warn(WarningCode::Idle, || {
            let (p, relieving) = (Pressure.of(inlet.state.p), Pressure.of(relieving));
            message!(
                "the gas reaches `{name}` at {p}, below the relieving pressure of {relieving}",
                name,
                p,
                relieving
            )
        });
        return Ok(());
    }
    // The first gas is as warm as ever, but a heater that is sized for the normal flow cannot keep it so. Cold
    // gas passes the failed valve faster, and warm gas takes more room in the relief valve.
    let cold_inlet =
        inlet.at(run.flash(0, inlet, Given::Ph(inlet.state.p, inlet.state.h - valve.preheat))?);
    let cold = relieve(run, valve, &cold_inlet, relieving, back)?;
    let warm = if valve.preheat > 0.0 { relieve(run, valve, inlet, relieving, back)? } else { cold };
    let (Some(cold), Some(warm)) = (cold, warm) else {
        run.warn(
            WarningCode::NotSized,
            || "too much of what it must relieve is liquid for the equations of a gas",
        );
        return Ok(());
    };
    let area = cold.area.max(warm.area);
    run.set(Out::ReliefFlow, cold.flow.max(warm.flow));
    run.set(Out::ReliefTemperature, cold.temperature);
    let orifice = orifice_for(area);
    run.set(Out::Area, area);
    run.set(Out::Orifice, orifice);
    if orifice.is_none() {
        run.warn(WarningCode::OutOfRange, || {
            message!(
                "it needs {area}, and the largest orifice of API 526, T, has {largest}: fit several valves",
                area = SmallArea.of(area),
                largest = SmallArea.of(ORIFICE_AREAS[ORIFICE_AREAS.len() - 1] * SQUARE_INCH),
            )
        });
    }
    run.note(|| {
        message!(
            "The area is a sizing estimate by API 520 part I, for all that `{name}` passes wide open to {relieving}, \
             with nothing drawn downstream, no rupture disc and no loss in the relief valve's own piping. The \
             exponent is the real gas's. A heater cannot keep that flow warm, so the gas may arrive as cold as {t}: \
             the flow and the area are each the greater of those for heated and for unheated gas.",
            name,
            relieving = Pressure.of(relieving),
            t = Temperature.of(cold.temperature),
        )
    });
    Ok(())
}

/// What a relief valve meets, in SI.
#[derive(Clone, Copy)]
struct Relief {
    flow: f64,
    temperature: f64,
    area: f64,
}

/// The relief of all that `valve` passes from `supply`. `None` if too much of it is liquid.
fn relieve(
    run: &mut Run,
    valve: &ProtectedValve,
    supply: &Stream,
    relieving: f64,
    back: f64,
) -> Result<Option<Relief>, Problem> {
    let relieved = supply.at(run.flash_near(
        &supply.fluid,
        Given::Ph(relieving, supply.state.h),
        Some(&supply.state),
    )?);
    let flow = wide_open_flow(run, &valve.args, supply, relieving)?;
    Ok(flow.zip(gas_exponent(run, &relieved)?).map(|(flow, exponent)| {
        let flux =
            nozzle_flux(relieving, relieved.state.density(), exponent.clamp(1.001, GREATEST_EXPONENT), back);
        let area = flow / (run.args.number(In::DischargeCoefficient) * flux);
        Relief { flow, temperature: relieved.state.t, area }
    }))
}

/// The smallest orifice of API 526 that has `area`, as the result `orifice` gives it.
pub(crate) fn orifice_for(area: f64) -> Option<f64> {
    ORIFICE_AREAS.iter().position(|listed| listed * SQUARE_INCH >= area).map(|position| position as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::{ATMOSPHERE, GAS_CONSTANT};

    /// 24,270 kg/h at 348 K and 670 kPa, with Z 0.9, 51 g/mol and k 1.11, by the Python package `fluids` 1.3.1.
    #[test]
    fn gives_the_areas_of_fluids_for_critical_and_subcritical_flow() {
        let density = 670e3 * 0.051 / (0.9 * GAS_CONSTANT * 348.0);
        for (back_pressure, expected) in [(ATMOSPHERE, 3699e-6), (532e3, 4248e-6)] {
            let area = 24_270.0 / 3600.0 / (0.975 * nozzle_flux(670e3, density, 1.11, back_pressure));
            assert!((area / expected - 1.0).abs() < 1e-3, "{area}");
        }
    }
}
