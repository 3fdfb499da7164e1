//! A compressor of one stage or several at equal pressure ratios, with cooling between them.

use super::check_direction;
use super::cooler::cool;
use crate::equipment::{Capability, Gate, Input, Kind, Output, Run, Stream, UnitType, declare};
use crate::flash::{Given, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

declare! {
    INPUTS: [Input] by In {
        OutletPressure = Input::quantity("outlet_pressure", Pressure, "discharge pressure; with `follows`, its limit"),
        IsentropicEfficiency = Input::fraction("isentropic_efficiency", "isentropic over shaft work, in each stage").optional(),
        PolytropicEfficiency = Input::fraction("polytropic_efficiency", "efficiency of each small step of the compression, as makers of centrifugal machines state it").optional(),
        Stages = Input::of("stages", Kind::Count, "number of stages, at equal pressure ratios").at_most(20.0).default("1"),
        IntercoolTo = Input::quantity("intercool_to", Temperature, "temperature between stages; the last stage is not cooled").optional(),
        MotorEfficiency = Input::fraction("motor_efficiency", "shaft over electric power").at_least(0.01).default("1"),
        Follows = Input::of("follows", Kind::UnitName, "a `tank_fill` after it, at whose pressure it discharges; its power is then the mean over the fill").optional(),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Power = Output::new("power", Dimension::Power, "electricity drawn").headline(),
        SpecificWork = Output::new("specific_work", SpecificEnergy, "electricity drawn per mass of gas").headline(),
        PeakPower = Output::new("peak_power", Dimension::Power, "electricity drawn at the end of the fill").with(Gate::Key("follows")).headline(),
        IntercoolerDuty = Output::new("intercooler_duty", Heat, "heat removed between stages").with(Gate::Key("intercool_to")),
        PeakTemperature = Output::new("peak_temperature", Temperature, "the hottest discharge of any stage"),
        StageRatio = Output::new("stage_ratio", Number, "pressure ratio of each stage"),
    }
}

pub(crate) const COMPRESSOR: UnitType = UnitType {
    name: "compressor",
    help: "Raises the pressure.",
    inputs: INPUTS,
    common: &["stages"],
    one_of: &[&["isentropic_efficiency", "polytropic_efficiency"]],
    outputs: OUTPUTS,
    capabilities: &[Capability::RaisesPressure],
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let limit = check_direction(&args, In::OutletPressure.into(), inlet.state.p)?;
    let discharge = run.memory.discharge_pressure.map_or(limit, |asked| asked.max(inlet.state.p));
    let stages = args.number(In::Stages) as u32;
    let ratio = (discharge / inlet.state.p).powf(1.0 / f64::from(stages));
    let mut gas = inlet.clone();
    let (mut shaft_work, mut removed, mut peak) = (0.0, 0.0, 0.0_f64);
    for stage in 1..=stages {
        if gas.state.vapor_fraction() != Some(1.0) {
            run.warn(WarningCode::WetSuction, || {
                format!("liquid enters stage {stage}, which a compressor does not survive")
            });
        }
        let p = if stage == stages { discharge } else { gas.state.p * ratio };
        let (work, discharged) = match args.stated(In::PolytropicEfficiency) {
            Some(efficiency) => polytropic_stage(run, &gas, p, efficiency)?,
            None => isentropic_stage(run, &gas, p, args.number(In::IsentropicEfficiency))?,
        };
        gas.state = discharged;
        shaft_work += work;
        peak = peak.max(gas.state.t);
        if let Some(t) = args.stated(In::IntercoolTo).filter(|t| stage < stages && *t < gas.state.t) {
            if let Some(fault) =
                run.warnings.as_ref().and_then(|_| run.surroundings.eos.state_fault(gas.state.t, p))
            {
                run.warn(WarningCode::OutOfRange, || message!("after stage {stage}, {fault}", stage, fault));
            }
            let (cooled, chilling) = cool(run, &gas, t, p)?;
            run.ledger.exergy_input += chilling.exergy;
            removed += gas.state.h - cooled.h;
            gas.state = cooled;
            run.warn_of_state(&gas, "the gas in an intercooler")?;
        }
    }
    if stages == 1 && args.has(In::IntercoolTo) {
        run.warn(
            WarningCode::Idle,
            || "one stage has no intercooler; a `cooler` after it cools the discharge",
        );
    }
    if args.has(In::PolytropicEfficiency) {
        run.note(
            || "The polytropic path is integrated with real-gas properties, at one efficiency throughout.",
        );
    }
    if args.has(In::Follows) {
        run.note(|| "It discharges at the pressure of the tank. Up to the tank, powers and duties are means over the gas delivered, and streams are those at the end of the fill.");
    }
    let drawn = shaft_work / args.number(In::MotorEfficiency);
    run.ledger.power_drawn = drawn * inlet.flow;
    run.ledger.other_energy = (shaft_work - removed) * inlet.flow;
    run.set(Out::Power, drawn * inlet.flow);
    run.set(Out::PeakPower, drawn * inlet.flow);
    run.set(Out::SpecificWork, drawn / inlet.fluid.molar_mass);
    run.set(Out::IntercoolerDuty, removed * inlet.flow);
    run.set(Out::PeakTemperature, peak);
    run.set(Out::StageRatio, ratio);
    run.give(0, Stream { compression_work: inlet.compression_work + drawn, ..gas });
    Ok(())
}

/// The work, J/mol, and the discharge of a stage that takes `gas` to `p` at an isentropic `efficiency`.
fn isentropic_stage(run: &Run, gas: &Stream, p: f64, efficiency: f64) -> Result<(f64, State), Problem> {
    let ideal = run.flash_near(&gas.fluid, Given::Ps(p, gas.state.s), Some(&gas.state))?;
    let work = (ideal.h - gas.state.h).max(0.0) / efficiency;
    Ok((work, run.flash_near(&gas.fluid, Given::Ph(p, gas.state.h + work), Some(&ideal))?))
}

/// The same at a polytropic `efficiency` η.
///
/// With dh = v dp/η the entropy rises by ds = (1/η − 1) (p v/T) d(ln p). Since p v/T is Z R, which changes
/// slowly, a few steps of the classical Runge-Kutta method give the work to about one part in a million.
fn polytropic_stage(run: &Run, gas: &Stream, p: f64, efficiency: f64) -> Result<(f64, State), Problem> {
    const STEPS: u32 = 4;
    let log_step = (p / gas.state.p).ln() / f64::from(STEPS);
    let entropy_rise = |at: &State| (1.0 / efficiency - 1.0) * at.p / (at.rho * at.t) * log_step;
    let mut state = gas.state;
    for step in 1..=STEPS {
        let middle = state.p * (0.5 * log_step).exp();
        let end = if step == STEPS { p } else { state.p * log_step.exp() };
        let ahead = |p, rise: f64| run.flash_near(&gas.fluid, Given::Ps(p, state.s + rise), Some(&state));
        let k1 = entropy_rise(&state);
        let k2 = entropy_rise(&ahead(middle, 0.5 * k1)?);
        let k3 = entropy_rise(&ahead(middle, 0.5 * k2)?);
        let k4 = entropy_rise(&ahead(end, k3)?);
        state = ahead(end, (k1 + 2.0 * (k2 + k3) + k4) / 6.0)?;
    }
    Ok(((state.h - gas.state.h).max(0.0), state))
}
