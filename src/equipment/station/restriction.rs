//! A filter and a meter: each loses pressure at constant enthalpy.
//!
//! The loss is Δp₀ (m/m₀)² ρ₀/ρ, where the index 0 marks the design point.

use super::pressure::after_loss;
use crate::equipment::{Arguments, Capability, Input, Output, Run, UnitType, declare};
use crate::flash::Given;
use crate::outcome::Problem;
use crate::quantity::Dimension::*;

declare! {
    INPUTS: [Input] by In {
        PressureDrop = Input::quantity("pressure_drop", PressureDifference, "pressure lost, at `design_flow` if that is stated").at_least(0.0),
        DesignFlow = Input::flow("design_flow", "flow at which it loses `pressure_drop`; the loss then goes with the square of the flow").optional(),
        DesignPressure = Input::quantity("design_pressure", Pressure, "inlet pressure at which it does so; the loss then also rises as the density falls").optional(),
        DesignTemperature = Input::quantity("design_temperature", Temperature, "inlet temperature at which it does so, if not that of each case").optional(),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        PressureDrop = Output::new("pressure_drop", PressureDifference, "pressure lost").headline(),
    }
}

pub(crate) const FILTER: UnitType = UnitType {
    name: "filter",
    help: "Loses pressure: a fixed amount, or one that follows the flow. It removes nothing from the gas.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    check,
    solve,
    ..UnitType::PLAIN
};

pub(crate) const METER: UnitType = UnitType {
    name: "meter",
    help: "Loses pressure: a fixed amount, or one that follows the flow.",
    ..FILTER
};

fn check(args: &Arguments) -> Result<(), Problem> {
    if !args.has(In::DesignFlow) {
        args.refuse_idle(&[In::DesignPressure], "with `design_flow`")?;
    }
    if !args.has(In::DesignPressure) {
        args.refuse_idle(&[In::DesignTemperature], "with `design_pressure`")?;
    }
    Ok(())
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let mut loss = args.number(In::PressureDrop);
    if let Some(design_flow) = args.quantity(In::DesignFlow) {
        loss *= (run.flow_of(inlet)? / inlet.fluid.molar_flow(design_flow)?).powi(2);
        if let Some(p) = args.stated(In::DesignPressure) {
            let t = args.stated(In::DesignTemperature).unwrap_or(inlet.state.t);
            loss *= run.flash(1, inlet, Given::Tp(t, p))?.rho / inlet.state.rho;
            run.note(|| "Its loss goes with the square of the mass flow, over the density at its inlet.");
        } else {
            run.note(|| {
                "Its loss goes with the square of the mass flow. With no `design_pressure` it does not follow the \
                 density, so it is understated at a low pressure."
            });
        }
    }
    let p = after_loss(&args, In::PressureDrop, inlet.state.p, loss)?;
    let outlet = if loss == 0.0 { inlet.state } else { run.flash(0, inlet, Given::Ph(p, inlet.state.h))? };
    run.set(Out::PressureDrop, loss);
    run.give(0, inlet.at(outlet));
    Ok(())
}
