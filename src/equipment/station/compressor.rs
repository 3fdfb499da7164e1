//! A compressor of one stage or several at equal pressure ratios, with cooling between them.

use super::check_direction;
use super::cooler::cool;
use crate::equipment::{Capability, Gate, Input, Kind, Output, Run, Stream, UnitType, declare};
use crate::flash::{Given, Phase};
use crate::outcome::{Problem, WarningCode};
use crate::quantity::Dimension::{self, *};

declare! {
    INPUTS: [Input] by In {
        OutletPressure = Input::quantity("outlet_pressure", Pressure, "discharge pressure"),
        IsentropicEfficiency = Input::fraction("isentropic_efficiency", "isentropic over shaft work, in each stage"),
        Stages = Input::of("stages", Kind::Count, "number of stages, at equal pressure ratios").at_most(20.0).default("1"),
        IntercoolTo = Input::quantity("intercool_to", Temperature, "temperature between stages; the last stage is not cooled").optional(),
        MotorEfficiency = Input::fraction("motor_efficiency", "shaft over electric power").at_least(0.01).default("1"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Power = Output::new("power", Dimension::Power, "electricity drawn").headline(),
        SpecificWork = Output::new("specific_work", SpecificEnergy, "electricity drawn per mass of gas").headline(),
        IntercoolerDuty = Output::new("intercooler_duty", Heat, "heat removed between stages").with(Gate::Key("intercool_to")),
        PeakTemperature = Output::new("peak_temperature", Temperature, "the hottest discharge of any stage"),
        StageRatio = Output::new("stage_ratio", Number, "pressure ratio of each stage"),
    }
}

pub(crate) const COMPRESSOR: UnitType = UnitType {
    name: "compressor",
    help: "Raises the pressure.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::RaisesPressure],
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let discharge = check_direction(&args, In::OutletPressure.into(), inlet.state.p)?;
    let stages = args.number(In::Stages) as u32;
    let ratio = (discharge / inlet.state.p).powf(1.0 / f64::from(stages));
    let mut gas = inlet.clone();
    let (mut shaft_work, mut removed, mut peak) = (0.0, 0.0, 0.0_f64);
    for stage in 1..=stages {
        if gas.state.phase != Phase::Gas {
            run.warn(WarningCode::WetSuction, || {
                format!("liquid enters stage {stage}, which a compressor does not survive")
            });
        }
        let p = if stage == stages { discharge } else { gas.state.p * ratio };
        let ideal = run.flash_near(&gas.fluid, Given::Ps(p, gas.state.s), Some(&gas.state))?;
        let work = (ideal.h - gas.state.h).max(0.0) / args.number(In::IsentropicEfficiency);
        gas.state = run.flash_near(&gas.fluid, Given::Ph(p, gas.state.h + work), Some(&ideal))?;
        shaft_work += work;
        peak = peak.max(gas.state.t);
        if let Some(t) = args.stated(In::IntercoolTo).filter(|t| stage < stages && *t < gas.state.t) {
            if let Some(fault) =
                run.warnings.as_ref().and_then(|_| run.surroundings.eos.state_fault(gas.state.t, p))
            {
                run.warn(WarningCode::OutOfRange, || format!("after stage {stage}, {fault}"));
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
    let drawn = shaft_work / args.number(In::MotorEfficiency);
    run.ledger.power_drawn = drawn * inlet.flow;
    run.ledger.other_energy = (shaft_work - removed) * inlet.flow;
    run.set(Out::Power, drawn * inlet.flow);
    run.set(Out::SpecificWork, drawn / inlet.fluid.molar_mass);
    run.set(Out::IntercoolerDuty, removed * inlet.flow);
    run.set(Out::PeakTemperature, peak);
    run.set(Out::StageRatio, ratio);
    run.give(0, Stream { compression_work: inlet.compression_work + drawn, ..gas });
    Ok(())
}
