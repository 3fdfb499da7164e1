//! A cooler. It rejects heat to the surroundings, and needs a chiller to go below their temperature.

use super::pressure::after_drop;
use crate::equipment::{Capability, Gate, Input, Output, Run, Stream, UnitType, declare};
use crate::flash::{Given, State};
use crate::outcome::{Message, Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

declare! {
    INPUTS: [Input] by In {
        OutletTemperature = Input::quantity("outlet_temperature", Temperature, "temperature to cool to"),
        PressureDrop = Input::quantity("pressure_drop", PressureDifference, "pressure lost").at_least(0.0).default("0 kPa"),
        Cop = Input::quantity("cop", Number, "heat removed below the ambient temperature over the chiller's power; without it no power is counted").at_least(0.01).optional(),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Duty = Output::new("duty", Heat, "heat removed").headline(),
        Power = Output::new("power", Dimension::Power, "electricity that the chiller draws").with(Gate::Key("cop")),
    }
}

pub(crate) const COOLER: UnitType = UnitType {
    name: "cooler",
    help: "Cools the gas.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    solve,
    ..UnitType::PLAIN
};

/// The part of a cooling that lies below the ambient temperature, W.
#[derive(Default)]
pub(super) struct Chilling {
    heat: f64,
    /// The least power that removes that heat at the outlet temperature.
    pub exergy: f64,
}

/// The state of `gas` cooled to `t` at `p`.
pub(super) fn cool(run: &Run, gas: &Stream, t: f64, p: f64) -> Result<(State, Chilling), Problem> {
    let cooled = run.flash_near(&gas.fluid, Given::Tp(t, p), Some(&gas.state))?;
    let ambient = run.surroundings.temperature;
    if t >= ambient {
        return Ok((cooled, Chilling::default()));
    }
    let start = run.flash_near(&gas.fluid, Given::Tp(ambient, p), Some(&cooled))?.h.min(gas.state.h);
    let heat = (start - cooled.h) * gas.flow;
    Ok((cooled, Chilling { heat, exergy: heat * (ambient / t - 1.0) }))
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let p = after_drop(&args, In::PressureDrop, inlet.state.p)?;
    let t = args.number(In::OutletTemperature);
    let (mut outlet, mut chilling) = cool(run, inlet, t, p)?;
    let mut removed = inlet.state.h - outlet.h;
    if removed < 0.0 {
        outlet = run.flash(0, inlet, Given::Ph(p, inlet.state.h))?;
        (chilling, removed) = (Chilling::default(), 0.0);
        if outlet.t < t - 1e-6 {
            run.warn(WarningCode::Idle, || {
                let actual = Temperature.of(outlet.t);
                message!(
                    "the gas is at {actual} already, below `outlet_temperature`; a cooler does not heat",
                    actual
                )
            });
        }
    }
    match args.stated(In::Cop) {
        Some(cop) if run.warnings.is_some() && chilling.heat / cop < chilling.exergy => {
            let message = message!(
                "a `cop` of {cop} in `{name}` breaks the second law",
                cop = Number.of(cop),
                name = args.name
            );
            let label = message!(
                "no chiller passes {best} here",
                best = Message::precise(Number.of(chilling.heat / chilling.exergy), 3)
            );
            return Err(args.refuse(In::Cop, message).label(label).help("lower it"));
        }
        Some(cop) => run.ledger.power_drawn = chilling.heat / cop,
        None => {
            run.ledger.exergy_input = chilling.exergy;
            if removed > 0.0 && t < run.surroundings.temperature {
                run.note(
                    || "It cools below the ambient temperature; with no `cop`, no chiller power is counted.",
                );
            }
        }
    }
    run.ledger.other_energy = -removed * inlet.flow;
    run.set(Out::Duty, removed * inlet.flow);
    run.set(Out::Power, run.ledger.power_drawn);
    run.give(0, inlet.at(outlet));
    Ok(())
}
