//! The unit that lets a tank down, through a regulator or to the atmosphere.

use std::rc::Rc;

use super::fill_inputs::one_law;
use super::findings::{self, STOPPED_BY, extremes, failure};
use super::model::{
    Emptying, LEAST_PRESSURE_DIFFERENCE, LONGEST_TRANSFER, StopReason, Tank, TankEnvironment, TankSample,
};
use super::tank_inputs::{self, TANK_INPUTS, TankIn, duration, gas_at, pressure};
use crate::equipment::{
    Arguments, Fluid, Gate, Gives, Input, Outflow, Output, Run, Stream, Takes, UnitType, declare,
};
use crate::flash::{Given, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::phase::water;
use crate::quantity::Dimension::{self, *};

extend! {
    INPUTS: TANK_INPUTS by In {
        OutletPressure = pressure("outlet_pressure", "behind the regulator; without it the gas leaves to the atmosphere, or at the tank's pressure to the units after it"),
        FinalPressure = pressure("final_pressure", "the flow ends at this pressure; by default when no more gas can leave"),
        MaxTime = duration("max_time", "the flow ends after this time"),
        RestTime = duration("rest_time", "how long the tank then stands shut"),
        WaterContent = Input::quantity("water_content", Dimension::WaterContent, "water in the gas of a tank of its own; without it the gas counts as saturated").at_least(0.0).at_most(0.1).optional(),
    }
}

const REGULATED: Gate = Gate::Key("outlet_pressure");

declare! {
    OUTPUTS: [Output] by Out {
        MassRemoved = Output::new("mass_removed", Dimension::Mass, "gas that has left").headline(),
        Mass = Output::new("mass", Dimension::Mass, "gas that remains"),
        Time = Output::new("time", Dimension::Time, "how long gas flows").headline(),
        StoppedBy = STOPPED_BY,
        FinalPressure = Output::new("final_pressure", Pressure, "when the flow stops"),
        FinalTemperature = Output::new("final_temperature", Temperature, "of the gas in the tank when the flow stops"),
        MinTemperature = Output::new("min_temperature", Temperature, "lowest of the gas in the tank").headline(),
        MinWallTemperature = Output::new("min_wall_temperature", Temperature, "lowest of the wall"),
        PeakFlow = Output::new("peak_flow", MassFlow, "highest flow"),
        HeatFromWall = Output::new("heat_from_wall", Energy, "heat that the gas has taken up"),
        MinOutletTemperature = Output::new("min_outlet_temperature", Temperature, "lowest behind an unheated regulator").with(REGULATED).headline(),
        FinalOutletTemperature = Output::new("final_outlet_temperature", Temperature, "behind the regulator when the flow stops").with(REGULATED),
        RestedPressure = Output::new("rested_pressure", Pressure, "after `rest_time`").with(Gate::Key("rest_time")),
        RestedTemperature = Output::new("rested_temperature", Temperature, "of the gas after `rest_time`").with(Gate::Key("rest_time")),
    }
}

pub(crate) const TANK_EMPTY: UnitType = UnitType {
    name: "tank_empty",
    help: "Empties the tank before it, once that has cooled, or one of its own `volume` and `initial_pressure`. \
           Units after it get its gas at each moment, and their results gain `.max`, `.min`, `.mean` and `.total`.",
    takes: Takes::Vessel,
    gives: Gives::GasIfTaken,
    inputs: INPUTS,
    common: &["outlet_pressure", "final_pressure"],
    one_of: &[&["flow", "orifice"]],
    outputs: OUTPUTS,
    check,
    solve,
    ..UnitType::PLAIN
};

fn check(args: &Arguments) -> Result<(), Problem> {
    tank_inputs::check(args)?;
    one_law(args, [TankIn::Flow.into(), TankIn::Orifice.into()])?;
    tank_inputs::chosen_wall(args)?;
    let outlet = outlet_pressure(args);
    if args.stated(In::FinalPressure).is_some_and(|last| last < outlet) {
        return Err(args
            .refuse(In::FinalPressure, format!("`final_pressure` of `{}` is below its outlet's", args.name))
            .label(message!("the gas leaves at {p}", p = Pressure.of(outlet)))
            .help("raise it, or leave it out to empty the tank as far as it goes"));
    }
    args.stated(TankIn::InitialPressure).map_or(Ok(()), |first| check_start(args, first))
}

fn outlet_pressure(args: &Arguments) -> f64 {
    args.stated(In::OutletPressure).unwrap_or(args.ambient_pressure)
}

fn check_start(args: &Arguments, first: f64) -> Result<(), Problem> {
    let input = if args.has(In::FinalPressure) { In::FinalPressure } else { In::OutletPressure };
    if first
        > args
            .stated(In::FinalPressure)
            .unwrap_or(0.0)
            .max(outlet_pressure(args) * (1.0 + LEAST_PRESSURE_DIFFERENCE))
    {
        return Ok(());
    }
    Err(args
        .refuse(input, format!("`{}` is already as empty as it can be let down", args.name))
        .label(message!("it starts at {p}", p = Pressure.of(first)))
        .help("lower the pressure at which it ends; `tank_fill` fills a tank"))
}

/// The gas, the volume and the first state: of the tank before it, or as stated.
fn start(run: &mut Run) -> Result<(Rc<Fluid>, f64, State), Problem> {
    let (args, t) = (run.args, tank_inputs::initial_temperature(run));
    if let Some(vessel) = run.vessel() {
        let own: [usize; 3] =
            [TankIn::Volume.into(), TankIn::InitialPressure.into(), In::WaterContent.into()];
        args.refuse_idle(&own, "where no filled tank comes before it")?;
        let cooled = vessel.fluid.medium.one_phase(Given::Td(t, vessel.state.rho), None);
        return Ok((vessel.fluid.clone(), vessel.volume, cooled.map_err(|error| run.failure(&error))?));
    }
    let because = "as no filled tank comes before it";
    let (volume, p) = (args.needed(TankIn::Volume, because)?, args.needed(TankIn::InitialPressure, because)?);
    let fluid = run.scenario_fluid()?;
    let gas = gas_at(run, &fluid, t, p)?;
    Ok((fluid, volume, gas))
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let args = run.args;
    let (fluid, volume, first) = start(run)?;
    check_start(&args, first.p)?;
    let rating = tank_inputs::service_pressure(&args, None);
    let shell = tank_inputs::shell(&args, volume, rating, None)?;
    let emptying = Emptying {
        law: tank_inputs::law(&args, &fluid)?
            .ok_or_else(|| args.refuse(TankIn::Flow, "nothing sets the flow"))?,
        outlet_pressure: outlet_pressure(&args),
        final_pressure: args.stated(In::FinalPressure),
        max_time: args.stated(In::MaxTime).unwrap_or(LONGEST_TRANSFER),
    };
    let surroundings = TankEnvironment::new(&fluid.medium, run.surroundings.temperature)
        .map_err(|error| failure(run, error))?;
    let tank = Tank::new(volume, shell.boundary(), first, &surroundings);
    let mut transfer = emptying.run(tank, &surroundings).map_err(|error| failure(run, error))?;
    let flowing = transfer.history.len();
    if let Some(duration) = args.stated(In::RestTime) {
        let rested = transfer.rest(duration, &surroundings).map_err(|error| failure(run, error))?;
        run.set(Out::RestedPressure, rested.gas.p);
        run.set(Out::RestedTemperature, rested.gas.t);
    }
    let (last, history) = (&transfer.tank, &transfer.history);
    let walls = history.iter().filter_map(|sample| sample.surfaces).flatten();
    run.set(Out::MassRemoved, tank.mass() - last.mass());
    run.set(Out::Mass, last.mass());
    run.set(Out::Time, transfer.time);
    run.set(Out::StoppedBy, findings::stop_number(transfer.stop));
    run.set(Out::FinalPressure, last.gas.p);
    run.set(Out::FinalTemperature, last.gas.t);
    run.set(Out::MinTemperature, extremes(history.iter().map(|sample| sample.gas.t)).lowest);
    run.set(Out::MinWallTemperature, walls.reduce(f64::min));
    run.set(Out::PeakFlow, extremes(history.iter().map(|sample| sample.flow)).highest * fluid.molar_mass);
    run.set(Out::HeatFromWall, 0.0 - last.heat_given());
    if transfer.stop == StopReason::Time && !args.has(In::MaxTime) {
        run.warn(WarningCode::Unfinished, || {
            message!("after a year the tank is still at {p}", p = Pressure.of(last.gas.p))
        });
    }
    shell.describe(run);
    if shell.is_steel {
        findings::warn_of_hydrogen(run, &fluid, "a steel tank");
    }
    findings::warn_of_length(run, shell.wall.as_ref(), history, false);
    findings::warn_of_pressure(run, first.p, None, rating);
    findings::warn_of_history(run, &fluid, history, "the tank")?;
    let (flowing, is_regulated, feeds) =
        (&history[..flowing], args.has(In::OutletPressure), !run.outlets.is_empty());
    let leaving = if is_regulated || feeds { leaving_streams(run, &fluid, flowing)? } else { Vec::new() };
    if is_regulated {
        report_regulator(run, &leaving)?;
    }
    let temperatures = || ("outlet_temperature", leaving.iter().map(|stream| stream.state.t).collect());
    findings::record(run, history, volume, is_regulated.then(temperatures));
    if let Some(first) = leaving.first().filter(|_| feeds) {
        run.give(0, first.clone());
        let moments = flowing.iter().zip(durations(flowing, volume)).zip(leaving);
        let outflow = |((sample, duration), stream): ((&TankSample, f64), Stream)| Outflow {
            time: sample.time,
            duration,
            tank_pressure: sample.gas.p,
            stream,
        };
        run.memory.outflows = moments.map(outflow).collect();
    }
    Ok(())
}

/// What leaves at each sample: behind the regulator, or else at the tank's own pressure.
fn leaving_streams(run: &Run, fluid: &Rc<Fluid>, history: &[TankSample]) -> Result<Vec<Stream>, Problem> {
    let own_water = run.args.stated(In::WaterContent).map(water::fraction_of_content);
    let water = run.vessel().map_or(own_water, |vessel| vessel.water);
    let mut streams: Vec<Stream> = Vec::with_capacity(history.len());
    for &TankSample { gas, flow, .. } in history {
        let state = match run.args.stated(In::OutletPressure) {
            Some(p) => run
                .flash_near(fluid, Given::Ph(p, gas.h), streams.last().map(|last| &last.state))
                .map_err(|problem| problem.within("behind the regulator"))?,
            None => run.flash_near(fluid, Given::Ph(gas.p, gas.h), Some(&gas))?,
        };
        streams.push(Stream { fluid: fluid.clone(), state, flow, water, compression_work: 0.0 });
    }
    Ok(streams)
}

fn report_regulator(run: &mut Run, leaving: &[Stream]) -> Result<(), Problem> {
    if let Some(coldest) = leaving.iter().min_by(|a, b| a.state.t.total_cmp(&b.state.t)) {
        run.set(Out::MinOutletTemperature, coldest.state.t);
        run.warn_of_state(coldest, "the coldest gas behind the regulator")?;
    }
    run.set(Out::FinalOutletTemperature, leaving.last().map(|last| last.state.t));
    run.note(|| "The regulator is not heated, and takes no heat from its surroundings.");
    Ok(())
}

/// The time that each sample stands for, s. A step is shared between its two ends so that their flows add up to
/// the gas that has left. At a steady flow this is the trapezoidal rule.
fn durations(history: &[TankSample], volume: f64) -> Vec<f64> {
    let mut durations = vec![0.0; history.len()];
    for (index, [start, end]) in history.array_windows().enumerate() {
        let step = end.time - start.time;
        let mean_flow = (start.gas.rho - end.gas.rho) * volume / step;
        let share = Some((start.flow - mean_flow) / (start.flow - end.flow));
        let share = share.filter(|share| (0.0..=1.0).contains(share)).unwrap_or(0.5);
        durations[index] += (1.0 - share) * step;
        durations[index + 1] += share * step;
    }
    durations
}
