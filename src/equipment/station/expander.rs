//! A turbo-expander with its generator, and a valve in parallel for the flow that it cannot take.

use super::check_direction;
use crate::equipment::{
    Arguments, Capability, Gate, Input, Kind, Output, Run, Stream, UnitType, Value, declare,
};
use crate::flash::Given;
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

const FLOW_OR_SHARE: Kind =
    Kind::AnyOf(&[MassFlow, MolarFlow, StandardFlow, NormalFlow, UsStandardFlow, EnergyFlow, Ratio]);

declare! {
    INPUTS: [Input] by In {
        OutletPressure = Input::quantity("outlet_pressure", Pressure, "pressure to expand to"),
        IsentropicEfficiency = Input::fraction("isentropic_efficiency", "shaft work over that of an isentropic expansion, at the design flow"),
        GeneratorEfficiency = Input::fraction("generator_efficiency", "electric over shaft power").default("1"),
        DesignFlow = Input::flow("design_flow", "flow that it is built for; without it the efficiency does not depend on the flow").optional(),
        DesignPressure = Input::quantity("design_pressure", Pressure, "inlet pressure that it is built for; its nozzles then pass less as the pressure falls").optional(),
        DesignTemperature = Input::quantity("design_temperature", Temperature, "inlet temperature that it is built for, if not that of each case").optional(),
        PartLoad = Input::of("part_load", Kind::Curve(&["traupel", "generic", "flat"]), "efficiency against flow, both over their design values: a built-in curve, or pairs such as [[0.5, 0.8], [1, 1]]").default("traupel").used_with(Gate::Key("design_flow")),
        MinFlow = Input::of("min_flow", FLOW_OR_SHARE, "below this flow, or share of `design_flow`, it stops and a valve takes all").at_least(0.0).optional(),
        MaxFlow = Input::of("max_flow", FLOW_OR_SHARE, "flow beyond this, or this share of `design_flow`, passes through a valve").optional(),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Power = Output::new("power", Dimension::Power, "shaft power").headline(),
        ElectricPower = Output::new("electric_power", Dimension::Power, "power at the generator's terminals"),
        TemperatureDrop = Output::new("temperature_drop", TemperatureDifference, "inlet less outlet temperature"),
        Efficiency = Output::new("efficiency", Ratio, "isentropic efficiency at this flow").with(Gate::Key("design_flow")).headline(),
        RatedPower = Output::new("rated_power", Dimension::Power, "electric power at the design flow, or at this flow if that gives more").with(Gate::Key("design_flow")),
        Capacity = Output::new("capacity", MassFlow, "the most that its nozzles pass at this inlet state").with(Gate::Key("design_pressure")),
        BypassFlow = Output::new("bypass_flow", MassFlow, "flow through the valve in parallel").with(Gate::Key("min_flow|max_flow|design_pressure")).headline(),
        ExhaustTemperature = Output::new("exhaust_temperature", Temperature, "temperature before the bypassed gas joins").with(Gate::Key("max_flow|design_pressure")),
        ExhaustHydrateMargin = Output::new("exhaust_hydrate_margin", TemperatureDifference, "hydrate margin there").with(Gate::Key("max_flow|design_pressure")),
    }
}

pub(crate) const EXPANDER: UnitType = UnitType {
    name: "expander",
    help: "Lowers the pressure and makes power.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::LowersPressure, Capability::RecoversPower],
    check,
    solve,
    ..UnitType::PLAIN
};

/// Relative efficiency against relative mass flow. The first is the turbine line that TESPy credits to
/// W. Traupel, Thermische Turbomaschinen (2001); the second is TESPy's generic line. Neither was measured on
/// a gas let-down expander.
#[rustfmt::skip]
const CURVES: [&[(f64, f64)]; 3] = [
    &[(0.0, 0.0), (0.1905, 0.3975), (0.381, 0.6772), (0.5714, 0.8581), (0.7619, 0.9593), (0.9524, 0.9985),
      (1.0, 1.0), (1.1429, 0.9875), (1.3333, 0.9357), (1.5238, 0.8464), (1.7143, 0.7219), (1.9048, 0.5643)],
    &[(0.0, 0.95), (0.3, 0.98), (0.6, 0.993), (0.7, 0.996), (0.8, 0.998), (0.9, 0.9995), (1.0, 1.0),
      (1.1, 0.999), (1.2, 0.996), (1.3, 0.99), (1.4, 0.98), (1.5, 0.96)],
    &[(0.0, 1.0), (f64::MAX, 1.0)],
];

/// Natural gas chokes a nozzle whose outlet is below about this share of its inlet pressure.
const CHOKED_RATIO: f64 = 0.55;

fn check(args: &Arguments) -> Result<(), Problem> {
    if !args.has(In::DesignPressure) {
        args.refuse_idle(&[In::DesignTemperature], "with `design_pressure`")?;
    }
    if args.has(In::DesignFlow) {
        return Ok(());
    }
    for limit in [In::MinFlow, In::MaxFlow] {
        if args.quantity(limit).is_some_and(|quantity| quantity.dimension == Ratio) {
            let problem =
                args.refuse(limit, "a limit without a unit is a share of `design_flow`, which is missing");
            return Err(problem.help("add `design_flow`, or write a flow such as \"2 kg/s\""));
        }
    }
    args.refuse_idle(&[In::PartLoad, In::DesignPressure], "with `design_flow`")
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let p = check_direction(&args, In::OutletPressure.into(), inlet.state.p)?;
    let design = args.quantity(In::DesignFlow).map(|flow| inlet.fluid.molar_flow(flow)).transpose()?;
    let share = if run.as_valve { 0.0 } else { share_taken(run, inlet, design, p)? };
    let at_design = args.number(In::IsentropicEfficiency);
    let efficiency = match design {
        Some(design) if share > 0.0 => at_design * part_load(run, share * run.flow_of(inlet)? / design),
        _ => at_design,
    };
    if efficiency > 1.0 {
        let message = format!("`part_load` lifts the efficiency of `{}` above 1", args.name);
        return Err(args.refuse(In::PartLoad, message).help("its values multiply `isentropic_efficiency`"));
    }

    let ideal_work = match run.as_valve {
        true => 0.0,
        false => (inlet.state.h - run.flash(1, inlet, Given::Ps(p, inlet.state.s))?.h).max(0.0),
    };
    let work = efficiency * ideal_work;
    let outlet = run.flash(0, inlet, Given::Ph(p, inlet.state.h - share * work))?;
    let power = share * work * inlet.flow;
    let generator = args.number(In::GeneratorEfficiency);
    let design_power = design.map_or(0.0, |design| design * at_design * ideal_work);
    run.ledger.other_energy = -power;
    run.ledger.power_produced = power * generator;
    run.ledger.rated_power = power.max(design_power) * generator;
    run.set(Out::Power, power);
    run.set(Out::ElectricPower, power * generator);
    run.set(Out::TemperatureDrop, inlet.state.t - outlet.t);
    run.set(Out::Efficiency, (share > 0.0).then_some(efficiency));
    run.set(Out::RatedPower, run.ledger.rated_power);
    run.set(Out::BypassFlow, (1.0 - share) * inlet.mass_flow());
    run.give(0, inlet.at(outlet));

    if args.has(In::MaxFlow) || args.has(In::DesignPressure) {
        // The gas that leaves the wheel is colder than the mixture, and hydrate forms there first.
        let mut exhaust = outlet;
        if share > 0.0 && share < 1.0 {
            exhaust = run.flash(2, inlet, Given::Ph(p, inlet.state.h - work))?;
            run.warn_of_state(&inlet.at(exhaust), "the exhaust, before the bypass joins it,")?;
        }
        let hydrate = inlet.fluid.medium.hydrate_temperature(p).map_err(|error| run.failure(&error))?;
        run.set(Out::ExhaustTemperature, exhaust.t);
        run.set(Out::ExhaustHydrateMargin, hydrate.map(|limit| exhaust.t - limit));
    }
    Ok(())
}

/// The share of the flow that goes through the wheel, on its way to the pressure `p`.
fn share_taken(run: &mut Run, inlet: &Stream, design: Option<f64>, p: f64) -> Result<f64, Problem> {
    let args = run.args;
    let limit = |input: In| {
        let in_moles = args.quantity(input).map(|limit| match design {
            Some(design) if limit.dimension == Ratio => Ok(limit.value * design),
            _ => inlet.fluid.molar_flow(limit),
        });
        in_moles.transpose()
    };
    let (least, most) = (limit(In::MinFlow)?, limit(In::MaxFlow)?);
    let capacity = match design {
        Some(design) => nozzle_capacity(run, inlet, design.max(most.unwrap_or(0.0)))?,
        None => None,
    };
    if [least, most, capacity] == [None; 3] {
        return Ok(1.0);
    }
    let (least, most) = (least.unwrap_or(0.0), most.unwrap_or(f64::INFINITY));
    if least > most {
        let message = format!("the `min_flow` of `{}` is above its `max_flow`", args.name);
        return Err(args.refuse(In::MinFlow, message).help("swap them, or check their units"));
    }
    let flow = run.flow_of(inlet)?;
    let taken = flow.min(most).min(capacity.unwrap_or(most));
    if taken < least * (1.0 - 1e-12) {
        return Ok(0.0);
    }
    if capacity == Some(taken) && p > CHOKED_RATIO * inlet.state.p {
        run.warn(WarningCode::OutOfRange, || {
            "the pressure ratio is too small to choke its nozzles, so they pass less than `capacity`, and the \
             power is an upper bound"
        });
    }
    Ok(taken / flow)
}

/// What the nozzles pass from `inlet`, if they pass `at_design` at the design state; both in mol/s.
///
/// A choked nozzle's flow goes with p/√(Z T), which is √(p ρ). `None` if no design pressure is stated.
fn nozzle_capacity(run: &mut Run, inlet: &Stream, at_design: f64) -> Result<Option<f64>, Problem> {
    let Some(design_pressure) = run.args.stated(In::DesignPressure) else {
        run.note(|| {
            "With no `design_pressure`, its flow is not limited by its nozzles as the inlet pressure falls, so its \
             power at a low pressure is overstated."
        });
        return Ok(None);
    };
    let t = run.args.stated(In::DesignTemperature).unwrap_or(inlet.state.t);
    let design = run.flash_near(&inlet.fluid, Given::Tp(t, design_pressure), None)?;
    let capacity = at_design * (inlet.state.p * inlet.state.rho / (design.p * design.rho)).sqrt();
    run.set(Out::Capacity, capacity * inlet.fluid.molar_mass);
    run.note(|| {
        "Its nozzles are taken as choked: what they pass goes with p/√(Z T) at the inlet, and at the design state \
         is `design_flow`, or `max_flow` if that is more. A valve takes the rest."
    });
    Ok(Some(capacity))
}

/// The relative efficiency at the relative flow `load`, linear between the points of the curve.
fn part_load(run: &mut Run, load: f64) -> f64 {
    let curve = match run.args.value(In::PartLoad) {
        Value::Curve(own) => own.as_slice(),
        _ => CURVES[run.args.choice(In::PartLoad).unwrap_or(0)],
    };
    let ((least, _), (most, _)) = (curve[0], curve[curve.len() - 1]);
    let within = load.clamp(least, most);
    if (within - load).abs() > 1e-9 {
        run.warn(WarningCode::OutOfRange, || {
            message!(
                "the flow is {load} of the design flow and the part-load curve ends at {end}; its last value is used",
                load = Percent.of(load),
                end = Percent.of(within),
            )
        });
    }
    let right = curve.partition_point(|&(x, _)| x < within).max(1);
    let ((x0, y0), (x1, y1)) = (curve[right - 1], curve[right]);
    y0 + (y1 - y0) * (within - x0) / (x1 - x0)
}
