//! Two gas streams in counterflow.

mod counterflow;
mod side;

use super::pressure::after_drop;
use crate::equipment::{Capability, Gives, Input, Output, Run, Takes, UnitType, declare};
use crate::flash::Given;
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::*;
use counterflow::{Counterflow, Profile};
use side::heated;

declare! {
    INPUTS: [Input] by In {
        Effectiveness = Input::fraction("effectiveness", "duty over the most that the two inlet temperatures allow").at_least(0.0).optional(),
        Ua = Input::quantity("ua", Conductance, "heat-transfer coefficient times area").at_least(0.0).optional(),
        Approach = Input::quantity("approach", TemperatureDifference, "least temperature difference between the streams").optional(),
        HotPressureDrop = Input::quantity("hot_pressure_drop", PressureDifference, "pressure lost on the hot side").at_least(0.0).default("0 kPa"),
        ColdPressureDrop = Input::quantity("cold_pressure_drop", PressureDifference, "pressure lost on the cold side").at_least(0.0).default("0 kPa"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Duty = Output::new("duty", Heat, "heat passed from the hot side to the cold").headline(),
        Effectiveness = Output::new("effectiveness", Ratio, "duty over the most that the inlet temperatures allow"),
        Ua = Output::new("ua", Conductance, "conductance that this duty needs").headline(),
        Approach = Output::new("approach", TemperatureDifference, "least temperature difference"),
    }
}

const SIDES: &[&str] = &["hot", "cold"];

pub(crate) const HEAT_EXCHANGER: UnitType = UnitType {
    name: "heat_exchanger",
    help: "Passes heat between two streams in counterflow: `from = { hot = \"a\", cold = \"b\" }`. Its outlets \
           are `hot` and `cold`.",
    takes: Takes::Sides(SIDES),
    gives: Gives::Named(SIDES),
    inputs: INPUTS,
    one_of: &[&["effectiveness", "ua", "approach"]],
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let args = run.args;
    let mut sides = [None, None];
    for (side, drop) in [In::HotPressureDrop, In::ColdPressureDrop].into_iter().enumerate() {
        let Some(inlet) = run.inlets[side].stream() else { continue };
        let mut stream = inlet.clone();
        if run.flow_of(inlet)? > 0.0 && args.number(drop) > 0.0 {
            stream.state =
                run.flash(side, inlet, Given::Ph(after_drop(&args, drop, inlet.state.p)?, inlet.state.h))?;
        }
        run.give(side, stream.clone());
        sides[side] = Some(stream).filter(|stream| !stream.is_at_rest());
    }
    run.set(Out::Duty, 0.0);
    let [Some(hot), Some(cold)] = &sides else { return Ok(()) };

    let reversed = hot.state.t < cold.state.t;
    let [warm, cool] = if reversed { [cold, hot] } else { [hot, cold] };
    let (mut pair, most) = Counterflow::new(run, warm, cool)?;
    let mut profile = match (args.stated(In::Ua), args.stated(In::Approach)) {
        (Some(ua), _) => pair.with_conductance(ua, most)?,
        (_, Some(approach)) => pair.with_approach(approach, most)?,
        _ => pair.profile(args.number(In::Effectiveness) * most)?,
    };
    let pinched = profile.least < -1e-7;
    if pinched {
        profile = Profile { least: 0.0, mean: 0.0, ..pair.with_approach(0.0, profile.duty)? };
    }
    let Profile { duty, least, mean, .. } = profile;
    let effectiveness = (most > 0.0 && pair.reaches_most).then(|| duty / most);
    let passed = if reversed { -duty } else { duty };
    for (side, (inlet, heat)) in [(hot, -passed), (cold, passed)].into_iter().enumerate() {
        if heat != 0.0 {
            let outlet = run.flash_near(&inlet.fluid, heated(inlet, heat), Some(&inlet.state))?;
            run.give(side, inlet.at(outlet));
        }
    }
    run.set(Out::Duty, passed);
    run.set(Out::Effectiveness, effectiveness);
    run.set(Out::Ua, args.stated(In::Ua).or((least > 1e-7).then(|| duty / mean)));
    run.set(Out::Approach, least.max(0.0));
    if pinched {
        run.warn(WarningCode::Pinch, || {
            message!(
                "the temperatures would cross inside, so the effectiveness is only {share}",
                share = Ratio.of(duty / most)
            )
        });
    }
    if reversed && duty > 0.0 {
        run.warn(
            WarningCode::Reversed,
            || "the `hot` stream arrives colder than the `cold` one, so heat flows the other way",
        );
    } else if duty == 0.0 && args.has(In::Approach) {
        run.warn(WarningCode::Idle, || "the streams arrive closer than `approach`, so no heat passes");
    }
    Ok(())
}
