//! The unit for a filling station's storage: banks that fill a queue of vehicles, and their compressor.

mod arrivals;
mod log;
mod report;

use std::rc::Rc;

use super::fill_inputs::{self, FILL_INPUTS, FillIn};
use super::findings::{self, failure};
use super::model::{
    BankCompressor, Cylinder, MOST_DISPENSERS, Recharge, Station, Tank, TankEnvironment, Wall,
};
use super::tank_inputs::{self, TankIn, WALLS, WallChoice, gas_at, pressure, temperature};
use crate::equipment::{
    Arguments, Gives, Group, Input, Kind, Link, Need, Run, Takes, UnitType, Vessel, declare,
};
use crate::outcome::Problem;
use crate::quantity::Dimension::*;
use log::StationLog;
use report::{OUTPUTS, StationReport};

/// Banks are racks of upright cylinders of about this size, m³.
const BANK_CYLINDER: f64 = 0.08;
const MOST_BANKS: usize = 16;
const DAY: f64 = 86_400.0;

extend! {
    INPUTS: FILL_INPUTS by In {
        BankWall = Input::choice("bank_wall", WALLS, "as `wall`, for the banks, which are racks of 80 L cylinders").default("type-1"),
        SwitchDifference = Input::quantity("switch_difference", PressureDifference, "the dispenser leaves a bank that is only this much above the vehicle").at_least(1e4).default("1 MPa"),
        SwitchFlow = Input::flow("switch_flow", "it also leaves one that gives no more than this through the `orifice`").optional(),
        Vehicles = Input::of("vehicles", Kind::Count, "length of the queue, all there from the start; with `arrivals`, the most that come, if it is stated").at_least(0.0).at_most(300.0).default("100"),
        Arrivals = Input::of("arrivals", Kind::Hourly, "vehicles come over a day: at a rate such as \"12 /h\", or by the hour, as { 6 = 10, \"7-9\" = 25 }").at_least(0.0).optional(),
        ArrivalSeed = Input::of("arrival_seed", Kind::Count, "they come at random within each hour, and not evenly; each seed gives another day").at_least(0.0).optional(),
        Dispensers = Input::of("dispensers", Kind::Count, "vehicles that can be filled at once").at_most(MOST_DISPENSERS as f64).default("1"),
        ChangeoverTime = Input::quantity("changeover_time", Time, "from the end of one fill to the start of the next at the same dispenser").at_least(0.0).at_most(30.0 * 86_400.0).default("2 min"),
        RechargeFlow = Input::flow("recharge_flow", "what the compressor delivers while the queue is served; by default the inlet's flow, or none").at_least(0.0).optional(),
        Stages = Input::of("compressor.stages", Kind::Count, "stages at equal pressure ratios; by default enough to keep each below 4").at_most(20.0).optional(),
        IsentropicEfficiency = Input::fraction("compressor.isentropic_efficiency", "isentropic over electric work, in each stage").at_least(0.05).default("0.75"),
        CoolTo = temperature("compressor.cool_to", "after each stage; by default 10 K above the ambient temperature"),
    }
}

declare! {
    BANK_INPUTS: [Input] by BankIn {
        Volume = tank_inputs::volume("water volume of the bank"),
        Pressure = Input { need: Need::Required, ..pressure("pressure", "of the full bank, at the ambient temperature") },
    }
}

pub(crate) const CASCADE: UnitType = UnitType {
    name: "cascade",
    help: "Fills a queue or a day of identical vehicles from storage banks, which a compressor recharges from the inlet. \
           `volume` and `wall` are the vehicle's.",
    takes: Takes::Supply,
    gives: Gives::Vessel,
    inputs: INPUTS,
    group: Some(Group {
        key: "banks",
        named: false,
        inputs: BANK_INPUTS,
        help: "in the order in which a vehicle draws on them; one bank is a buffer",
    }),
    outputs: OUTPUTS,
    check,
    solve,
    ..UnitType::PLAIN
};

fn check(args: &Arguments) -> Result<(), Problem> {
    fill_inputs::check(args)?;
    fill_inputs::one_law(args, fill_inputs::flow_keys())?;
    if !args.has(FillIn::SettledPressure) {
        args.needed(FillIn::FinalPressure, "or `settled_pressure`, to know when a vehicle is full")?;
    }
    if !args.has(TankIn::Orifice) {
        args.refuse_idle(&[In::SwitchFlow], "with an `orifice`; otherwise the flow does not fall")?;
    }
    arrivals::check(args)?;
    if !(1..=MOST_BANKS).contains(&args.members.len()) {
        let help = "write banks = [{ volume = \"1 m3\", pressure = \"25 MPa\" }], with a table for each bank";
        return Err(Problem::new(format!("`{}` needs 1 to {MOST_BANKS} `banks`", args.name))
            .at(args.place)
            .help(help));
    }
    Ok(())
}

/// The volume and the full pressure of each bank.
fn banks<'a>(args: &'a Arguments) -> impl Iterator<Item = (f64, f64)> + 'a {
    let of = |bank: usize, input: BankIn| args.number(args.of_member(bank, input));
    (0..args.members.len()).map(move |bank| (of(bank, BankIn::Volume), of(bank, BankIn::Pressure)))
}

fn bank_shell(args: &Arguments, volume: f64, pressure: f64) -> Result<WallChoice, Problem> {
    WallChoice::of(args.choice(In::BankWall).unwrap_or(0), |construction| {
        let count = (volume / BANK_CYLINDER).round().max(1.0);
        let cylinder = Cylinder::new(construction, volume / count, None, pressure);
        Ok(Wall::new(Cylinder { upright: true, ..cylinder }, count))
    })
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, ambient) = (run.args, run.surroundings.temperature);
    let inlet = run.inlets.first().and_then(Link::stream);
    let fluid = inlet.map_or_else(|| run.scenario_fluid(), |inlet| Ok(inlet.fluid.clone()))?;
    let surroundings = TankEnvironment::new(&fluid.medium, ambient).map_err(|error| failure(run, error))?;
    let shells =
        banks(&args).map(|(volume, p)| bank_shell(&args, volume, p)).collect::<Result<Vec<_>, _>>()?;
    let full = banks(&args).zip(&shells).map(|((volume, p), shell)| {
        Ok(Tank::new(volume, shell.boundary(), gas_at(run, &fluid, ambient, p)?, &surroundings))
    });
    let full = full.collect::<Result<Vec<Tank>, Problem>>()?;
    let highest = banks(&args).map(|(_, p)| p).fold(0.0, f64::max);
    let volume = args.number(TankIn::Volume);
    let shell = fill_inputs::shell(&args, volume)?;
    let (first, targets) = fill_inputs::start(run, &fluid, highest, "its fullest bank")?;

    let compressor = match inlet {
        Some(inlet) => Some(BankCompressor {
            medium: &fluid.medium,
            suction: findings::supply_state(run, inlet)?,
            stages: args.stated(In::Stages).unwrap_or(BankCompressor::usual_stages(highest / inlet.state.p)),
            efficiency: args.number(In::IsentropicEfficiency),
            cooled: args.stated(In::CoolTo).unwrap_or(ambient + 10.0),
        }),
        None => {
            let idle = [In::RechargeFlow, In::Stages, In::IsentropicEfficiency, In::CoolTo];
            args.refuse_idle(&idle, "with an [inlet] for the compressor to draw from")?;
            None
        }
    };
    let flow = args
        .quantity(In::RechargeFlow)
        .map(|flow| fluid.molar_flow(flow))
        .transpose()?
        .or(inlet.map(|inlet| inlet.flow));
    let recharge = compressor.as_ref().zip(flow.filter(|flow| *flow > 0.0));
    if recharge.is_none() {
        run.note(|| "The banks are not recharged while the queue is served.");
    }
    let (arrivals, is_day) = (arrivals::times(run)?, args.has(In::Arrivals));
    let station = Station {
        banks: &full,
        vehicle: Tank::new(volume, shell.boundary(), first, &surroundings),
        targets,
        arrivals: &arrivals,
        dispensers: args.number(In::Dispensers) as usize,
        flow_law: fill_inputs::law(run, &fluid, None)?,
        switch_difference: args.number(In::SwitchDifference),
        switch_flow: args.quantity(In::SwitchFlow).map_or(Ok(0.0), |flow| fluid.molar_flow(flow))?,
        changeover_time: args.number(In::ChangeoverTime),
        recharge: recharge.map(|(compressor, flow)| Recharge {
            suction: &compressor.suction,
            temperature: compressor.cooled,
            flow,
        }),
    };
    let mut log = StationLog::new(run, &station, is_day);
    let service = station.serve(&surroundings, |forecourt| log.add(forecourt));
    let report = StationReport::new(run, &fluid, &station, &service, is_day)?;
    let state = report.vehicles(run)?;
    if let Some((inlet, compressor)) = inlet.zip(compressor.as_ref()) {
        report.compression(run, inlet, compressor)?;
    }
    shell.describe(run);
    if shell.is_steel {
        findings::warn_of_hydrogen(run, &fluid, "a vehicle's steel tank");
    } else if shells.iter().any(|bank| bank.is_steel) {
        findings::warn_of_hydrogen(run, &fluid, "the steel banks");
    }
    log.report(run, &fluid)?;
    let water = inlet.and_then(|inlet| inlet.water);
    run.outlets[0] = Link::Vessel(Vessel { fluid: Rc::clone(&fluid), state, volume, water });
    Ok(())
}
