//! The unit that fills a tank: to a stated end state, or in time from the gas that reaches it.

use std::rc::Rc;

use super::fill_inputs::{self, FILL_INPUTS, FillIn};
use super::findings::{self, Extremes, STOPPED_BY, extremes, failure};
use super::model::{
    FillRate, FillTargets, Filling, FlowLaw, LEAST_PRESSURE_DIFFERENCE, LONGEST_TRANSFER, StopReason, Tank,
    TankEnvironment, TankSample, Transfer, neighbors,
};
use super::tank_inputs::{TankIn, duration, temperature};
use crate::equipment::{
    Arguments, Fluid, Gate, Gives, Input, Kind, Link, Output, Run, Stream, Takes, TraceKind, UnitType, Value,
    Vessel, declare,
};
use crate::flash::{Given, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

const PRESSURE_TRACE: TraceKind = TraceKind {
    column: &["pressure", "p", "tank pressure"],
    dimensions: &[Pressure],
    highest: 280e6,
    has_grade: false,
};

/// A tank may miss its logged pressure by this share of the log's highest before that is warned of.
const OFF_TRACE: f64 = 0.02;
/// A supply may state a flow that is this share off the fill's before that is warned of.
const OTHER_FLOW: f64 = 0.1;

extend! {
    INPUTS: FILL_INPUTS by In {
        FinalTemperature = temperature("final_temperature", "with `final_pressure`, states the end of the fill in place of computing it"),
        MassAdded = Input::quantity("mass_added", Mass, "the fill ends when this much has entered").optional(),
        MaxTemperature = temperature("max_temperature", "the fill ends if the gas gets this hot"),
        MaxTime = duration("max_time", "the fill ends after this time"),
        PressureTrace = Input::of("pressure_trace", Kind::Trace(&[], &PRESSURE_TRACE), "{ file = \"log.csv\" } with columns of time and pressure, for the tank to follow").optional(),
        RestTime = duration("rest_time", "how long the tank then stands shut"),
    }
}

const IN_TIME: Gate = Gate::Key("wall");

declare! {
    OUTPUTS: [Output] by Out {
        Mass = Output::new("mass", Dimension::Mass, "gas in the tank at the end").headline(),
        MassAdded = Output::new("mass_added", Dimension::Mass, "gas that has entered; with a stated end state and no `initial_pressure`, all of it"),
        FinalPressure = Output::new("final_pressure", Pressure, "pressure when the flow stops"),
        FinalTemperature = Output::new("final_temperature", Temperature, "gas temperature when the flow stops").headline(),
        SettledPressure = Output::new("settled_pressure", Pressure, "pressure once the gas is at `settled_temperature`").headline(),
        FillRatio = Output::new("fill_ratio", Percent, "`mass` over what the tank holds at its service pressure and `settled_temperature`").headline(),
        StoredEnergy = Output::new("stored_energy", Energy, "net calorific value of `mass`"),
        Time = Output::new("time", Dimension::Time, "how long gas flows").with(IN_TIME).headline(),
        StoppedBy = STOPPED_BY.with(IN_TIME).headline(),
        PeakTemperature = Output::new("peak_temperature", Temperature, "highest gas temperature").with(IN_TIME),
        MinTemperature = Output::new("min_temperature", Temperature, "lowest gas temperature").with(IN_TIME),
        PeakWallTemperature = Output::new("peak_wall_temperature", Temperature, "highest wall temperature").with(IN_TIME),
        PeakFlow = Output::new("peak_flow", MassFlow, "highest flow").with(IN_TIME),
        HeatToWall = Output::new("heat_to_wall", Energy, "heat that the gas has given up when the flow stops").with(IN_TIME),
        ExergyDestruction = Output::new("exergy_destruction", Energy, "exergy destroyed by throttling, mixing and heat transfer, until the flow stops").with(IN_TIME),
        RestedPressure = Output::new("rested_pressure", Pressure, "pressure after `rest_time`").with(Gate::Key("rest_time")),
        RestedTemperature = Output::new("rested_temperature", Temperature, "gas temperature after `rest_time`").with(Gate::Key("rest_time")),
    }
}

pub(crate) const TANK_FILL: UnitType = UnitType {
    name: "tank_fill",
    help: "Fills a tank: to a stated `final_temperature`, or in time from the gas that reaches it.",
    takes: Takes::Supply,
    gives: Gives::Vessel,
    inputs: INPUTS,
    common: &["volume", "initial_pressure", "final_pressure"],
    one_of: &[&["final_temperature", "wall"]],
    outputs: OUTPUTS,
    check,
    solve,
    ..UnitType::PLAIN
};

fn check(args: &Arguments) -> Result<(), Problem> {
    args.needed(TankIn::Volume, "for its size")?;
    if args.has(In::FinalTemperature) {
        args.needed(FillIn::FinalPressure, "beside `final_temperature`")?;
        if !args.has(TankIn::InitialPressure) {
            args.refuse_idle(&[TankIn::InitialTemperature], "with `initial_pressure`")?;
        }
        let kept: [usize; 8] = [
            TankIn::HydrogenLimit.into(),
            TankIn::Volume.into(),
            TankIn::InitialPressure.into(),
            TankIn::InitialTemperature.into(),
            TankIn::ServicePressure.into(),
            FillIn::FinalPressure.into(),
            FillIn::SettledTemperature.into(),
            In::FinalTemperature.into(),
        ];
        let idle: Vec<usize> = (0..INPUTS.len()).filter(|index| !kept.contains(index)).collect();
        return args
            .refuse_idle(&idle, "to a fill in time, which has a `wall` in place of `final_temperature`");
    }
    fill_inputs::check(args)?;
    fill_inputs::one_law(args, fill_inputs::flow_keys().into_iter().chain([In::PressureTrace.into()]))?;
    if !(has_target(args) || args.has(In::MaxTime) || args.has(In::PressureTrace)) {
        let help =
            "add `final_pressure`, or `settled_pressure` for a temperature-compensated fill, or `mass_added`";
        return Err(args
            .refuse(FillIn::FinalPressure, format!("nothing ends the fill of `{}`", args.name))
            .help(help));
    }
    Ok(())
}

fn has_target(args: &Arguments) -> bool {
    args.has(FillIn::FinalPressure) || args.has(FillIn::SettledPressure) || args.has(In::MassAdded)
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let volume = run.args.number(TankIn::Volume);
    let supply = run.inlets.first().and_then(Link::stream);
    let (fluid, first, last) = match run.args.stated(In::FinalTemperature) {
        Some(t) => {
            let fluid = supply.map_or_else(|| run.scenario_fluid(), |supply| Ok(supply.fluid.clone()))?;
            let (first, last) = stated_states(run, &fluid, t)?;
            (fluid, first, last)
        }
        None => {
            let supply = run.inlet()?;
            let highest = run.memory.supply_curve.states.last().unwrap_or(&supply.state);
            let (first, last) = fill(run, &supply.at(*highest), volume)?;
            (supply.fluid.clone(), Some(first), last)
        }
    };
    report_contents(run, &fluid, first, &last, volume)?;
    let water = supply.and_then(|supply| supply.water);
    run.outlets[0] = Link::Vessel(Vessel { fluid: Rc::clone(&fluid), state: last, volume, water });
    Ok(())
}

/// The gas at the start, if that is stated, and at the end.
fn stated_states(run: &mut Run, fluid: &Fluid, t: f64) -> Result<(Option<State>, State), Problem> {
    let args = run.args;
    let last = run.flash_near(fluid, Given::Tp(t, args.number(FillIn::FinalPressure)), None)?;
    let highest = run.inlets.first().and_then(Link::stream).map_or(f64::INFINITY, |supply| supply.state.p);
    if last.p > highest * (1.0 + 1e-12) {
        return Err(fill_inputs::above_source(&args, FillIn::FinalPressure.into(), highest, "its supply"));
    }
    let first = match args.has(TankIn::InitialPressure) {
        true => Some(fill_inputs::start(run, fluid, highest, "its supply")?.0),
        false => None,
    };
    if let Some(first) = first.filter(|first| first.rho >= last.rho) {
        let message = format!("`{}` holds more gas at the start than at the end", args.name);
        let label = message!(
            "{first} against {last}",
            first = Density.of(first.density()),
            last = Density.of(last.density())
        );
        return Err(args
            .refuse(TankIn::InitialPressure, message)
            .label(label)
            .help("check the two temperatures"));
    }
    findings::warn_of_limits(
        run,
        fluid,
        &[TankSample { time: 0.0, gas: last, flow: 0.0, surfaces: None }],
        "the tank",
    );
    findings::warn_of_liquid(run, &last, "the tank");
    findings::warn_of_hydrogen(run, fluid, "the tank, if it is of steel");
    Ok((first, last))
}

/// Follows the fill in time, and returns the gas at its start and at its end.
fn fill(run: &mut Run, supply: &Stream, volume: f64) -> Result<(State, State), Problem> {
    let (args, fluid) = (run.args, &*supply.fluid);
    let shell = fill_inputs::shell(&args, volume)?;
    let (first, pressures) = fill_inputs::start(run, fluid, supply.state.p, "its supply")?;
    let targets = FillTargets {
        dispensed_density: args
            .stated(In::MassAdded)
            .map(|mass| first.rho + mass / (fluid.molar_mass * volume)),
        temperature: args.stated(In::MaxTemperature),
        ..pressures
    };
    if targets.temperature.is_some_and(|limit| limit <= first.t) {
        let message = format!("`{}` starts at or above its `max_temperature`", args.name);
        let label = message!("the tank is at {t}", t = Temperature.of(first.t));
        return Err(args.refuse(In::MaxTemperature, message).label(label).help("raise the limit"));
    }
    let points: Vec<(f64, f64)>;
    let rate = if let Value::Trace(trace) = args.value(In::PressureTrace) {
        let offset = if trace.is_gauge { args.ambient_pressure } else { 0.0 };
        points = trace.points.iter().map(|point| (point.time, point.value + offset)).collect();
        FillRate::Trace(&points)
    } else {
        FillRate::Steady(fill_inputs::law(run, fluid, Some(supply.flow).filter(|flow| !flow.is_nan()))?)
    };
    if rate == FillRate::Steady(FlowLaw::Rate(0.0)) {
        let message = format!("no gas flows to `{}`, so it never fills", args.name);
        return Err(Problem::unsolved(message)
            .at(args.place)
            .help("give it a `flow`, or the inlet one above zero"));
    }
    let surroundings = TankEnvironment::new(&fluid.medium, run.surroundings.temperature)
        .map_err(|error| failure(run, error))?;
    let supplied = findings::supply_state(run, supply)?;
    let filling = Filling {
        supply: &supplied,
        supply_curve: &run.memory.supply_curve.states,
        rate,
        targets,
        max_time: args.stated(In::MaxTime).unwrap_or(LONGEST_TRANSFER),
    };
    let tank = Tank::new(volume, shell.boundary(), first, &surroundings);
    let mut transfer = filling.run(tank, &surroundings).map_err(|error| failure(run, error))?;
    let curve = &mut run.memory.supply_curve;
    if !curve.states.is_empty() {
        curve.shares = shares_of(&curve.states, &transfer.history);
    }
    if let Some(duration) = args.stated(In::RestTime) {
        let rested = transfer.rest(duration, &surroundings).map_err(|error| failure(run, error))?;
        run.set(Out::RestedPressure, rested.gas.p);
        run.set(Out::RestedTemperature, rested.gas.t);
    }
    report_transfer(run, &transfer);
    warn_of_stop(run, &transfer, &targets);
    warn_of_supply(run, supply, (transfer.tank.gas.rho - first.rho) * volume / transfer.time);
    if let FillRate::Trace(points) = rate {
        warn_of_trace(run, &transfer, points);
    }
    shell.describe(run);
    if shell.is_steel {
        findings::warn_of_hydrogen(run, fluid, "a steel tank");
    }
    findings::warn_of_length(run, shell.wall.as_ref(), &transfer.history, true);
    findings::warn_of_history(run, fluid, &transfer.history, "the tank")?;
    findings::record(run, &transfer.history, volume, None);
    Ok((first, transfer.tank.gas))
}

/// The share of the gas of a fill that each of the `states` of its supply stands for.
fn shares_of(states: &[State], history: &[TankSample]) -> Vec<f64> {
    let mut shares = vec![0.0; states.len()];
    for [before, after] in history.array_windows().map(|pair: &[TankSample; 2]| pair.map(|sample| sample.gas))
    {
        // The least amount keeps the shares of a fill that takes no gas finite.
        let amount = (after.rho - before.rho).max(f64::MIN_POSITIVE);
        for (index, weight) in neighbors(states, (before.p + after.p) / 2.0) {
            shares[index] += weight * amount;
        }
    }
    let total: f64 = shares.iter().sum();
    shares.iter().map(|share| share / total).collect()
}

fn report_transfer(run: &mut Run, Transfer { tank, time, stop, history }: &Transfer) {
    let ambient = run.surroundings.temperature;
    let Extremes { lowest: coldest, highest: hottest } = extremes(history.iter().map(|sample| sample.gas.t));
    let walls = history.iter().filter_map(|sample| sample.surfaces).flatten();
    run.set(Out::Time, *time);
    run.set(Out::StoppedBy, findings::stop_number(*stop));
    run.set(Out::PeakTemperature, hottest);
    run.set(Out::MinTemperature, coldest);
    run.set(Out::PeakWallTemperature, walls.reduce(f64::max));
    run.set(Out::PeakFlow, extremes(history.iter().map(|sample| sample.flow)).highest * tank.gas.molar_mass);
    run.set(Out::HeatToWall, tank.heat_given());
    run.set(Out::ExergyDestruction, ambient * tank.entropy_generated(ambient));
}

/// Warns if the units upstream were computed for another flow than the `mean` one of the fill, mol/s.
fn warn_of_supply(run: &mut Run, supply: &Stream, mean: f64) {
    if (mean - supply.flow).abs() > OTHER_FLOW * mean {
        run.warn(WarningCode::SupplyFlow, || {
            let [mean, stated] = [mean, supply.flow].map(|flow| MassFlow.of(flow * supply.fluid.molar_mass));
            message!(
                "it takes {mean} on average, but the duties and powers upstream are for {stated}",
                mean,
                stated
            )
        });
    }
}

/// Warns if a limit, and not the target, ended the fill.
fn warn_of_stop(run: &mut Run, transfer: &Transfer, targets: &FillTargets) {
    let is_limit = targets.settled_density.is_some() || targets.dispensed_density.is_some();
    let reason = match transfer.stop {
        StopReason::Pressure if is_limit => "it reached `final_pressure`",
        StopReason::Pressure | StopReason::SettledPressure | StopReason::Mass => return,
        StopReason::Temperature => "the gas reached `max_temperature`",
        StopReason::Time if run.args.has(In::MaxTime) => "`max_time` ran out",
        StopReason::Time => "a year had passed",
        StopReason::Equalized => "it reached the pressure of its supply",
        StopReason::EndOfTrace => "`pressure_trace` ended",
    };
    let gas = transfer.tank.gas;
    let shortfall = -FillTargets { temperature: None, ..*targets }.nearest(&gas).overshoot;
    let is_meant = match transfer.stop {
        StopReason::Pressure => {
            -FillTargets { pressure: None, temperature: None, ..*targets }.nearest(&gas).overshoot
                < LEAST_PRESSURE_DIFFERENCE
        }
        StopReason::Time | StopReason::EndOfTrace if !has_target(&run.args) => true,
        _ => shortfall < 1.5 * LEAST_PRESSURE_DIFFERENCE,
    };
    if !is_meant {
        run.warn(WarningCode::ShortFill, || {
            message!("the tank stopped short, at {p}, because {reason}", p = Pressure.of(gas.p), reason)
        });
    }
}

/// Warns if the tank strays from the logged `points` of time and pressure, as it must where they fall.
fn warn_of_trace(run: &mut Run, transfer: &Transfer, points: &[(f64, f64)]) {
    let history = &transfer.history;
    let passed = points.iter().filter(|(time, _)| *time <= transfer.time);
    let beside = passed.filter_map(|&(time, logged)| {
        Some((time, logged, history.get(history.partition_point(|sample| sample.time < time))?.gas.p))
    });
    let miss = |&(_, logged, p): &(f64, f64, f64)| (p - logged).abs();
    let Some((time, logged, p)) = beside.max_by(|a, b| miss(a).total_cmp(&miss(b))) else {
        return;
    };
    if (p - logged).abs() > OFF_TRACE * extremes(points.iter().map(|&(_, logged)| logged)).highest {
        run.warn(WarningCode::OffTrace, || {
            let (time, p, logged) = (Time.of(time), Pressure.of(p), Pressure.of(logged));
            message!("at {time} the tank is at {p} and `pressure_trace` at {logged}; it starts at `initial_pressure`, and gas never leaves it", time, p, logged)
        });
    }
}

fn report_contents(
    run: &mut Run,
    fluid: &Fluid,
    first: Option<State>,
    last: &State,
    volume: f64,
) -> Result<(), Problem> {
    let rating = fill_inputs::service_pressure(&run.args);
    let settled = fill_inputs::settled(run, fluid, last)?;
    let mass = last.density() * volume;
    run.set(Out::Mass, mass);
    run.set(Out::MassAdded, mass - first.map_or(0.0, |first| first.density() * volume));
    run.set(Out::FinalPressure, last.p);
    run.set(Out::FinalTemperature, last.t);
    run.set(Out::SettledPressure, settled.p);
    run.set(Out::FillRatio, last.rho / fill_inputs::settled_density(run, fluid, rating)?);
    run.set(Out::StoredEnergy, mass * fluid.calorific.net);
    findings::warn_of_pressure(run, last.p, Some(settled.p), rating);
    findings::warn_of_liquid(run, &settled, "the settled tank");
    super::water::warn_of_standing(run, fluid, last)
}
