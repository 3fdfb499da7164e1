//! The unit for a filling station's storage: banks that fill a queue of vehicles, and their compressor.

use std::rc::Rc;

use super::fill_inputs::{self, FILL_INPUTS, FillIn};
use super::findings::{self, failure};
use super::model::{
    BankCompressor, Cylinder, Recharge, Served, Station, StopReason, Tank, TankEnvironment, TankNetwork,
    TankSample, Wall,
};
use super::tank_inputs::{self, TankIn, WALLS, WallChoice, gas_at, pressure, temperature};
use crate::equipment::{
    Arguments, Fluid, Gives, Group, History, Input, Kind, Link, Need, Output, Run, Takes, UnitType, Vessel,
    declare,
};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

/// Banks are racks of upright cylinders of about this size, m³.
const BANK_CYLINDER: f64 = 0.08;
const MOST_BANKS: usize = 16;

extend! {
    INPUTS: FILL_INPUTS by In {
        BankWall = Input::choice("bank_wall", WALLS, "as `wall`, for the banks, which are racks of 80 L cylinders").default("type-1"),
        SwitchDifference = Input::quantity("switch_difference", PressureDifference, "the dispenser leaves a bank that is only this much above the vehicle").at_least(1e4).default("1 MPa"),
        SwitchFlow = Input::flow("switch_flow", "it also leaves one that gives no more than this through the `orifice`").optional(),
        Vehicles = Input::of("vehicles", Kind::Count, "length of the queue").at_most(300.0).default("100"),
        ChangeoverTime = Input::quantity("changeover_time", Time, "from the end of one fill to the start of the next").at_least(0.0).at_most(30.0 * 86_400.0).default("2 min"),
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

declare! {
    OUTPUTS: [Output] by Out {
        VehiclesFilled = Output::new("vehicles_filled", Number, "vehicles filled before the first that leaves short; other results are taken after the last of them").headline(),
        StorageUsed = Output::new("storage_used", Percent, "share of `stored_mass` that the banks have lost").headline(),
        CompressionEnergy = Output::new("compression_energy", SpecificEnergy, "electricity to put back a kilogram dispensed, that of compressors upstream included").headline(),
        FillTime = Output::new("fill_time", Dimension::Time, "mean time of a fill").headline(),
        MassDispensed = Output::new("mass_dispensed", Mass, "gas given to those vehicles").headline(),
        StoredMass = Output::new("stored_mass", Mass, "gas in the full banks"),
        Time = Output::new("time", Dimension::Time, "time to serve them all"),
        MassRecharged = Output::new("mass_recharged", Mass, "gas that the compressor has delivered meanwhile"),
        RechargePower = Output::new("recharge_power", Power, "mean electric power of the compressor meanwhile"),
        FinalTemperature = Output::new("final_temperature", Temperature, "temperature of the gas in the last vehicle filled"),
        FillRatio = Output::new("fill_ratio", Percent, "its mass over what it holds at its service pressure and `settled_temperature`"),
        ShortFillRatio = Output::new("short_fill_ratio", Percent, "`fill_ratio` of the vehicle that leaves short"),
        MinBankTemperature = Output::new("min_bank_temperature", Temperature, "lowest temperature of the gas in any bank"),
    }
}

pub(crate) const CASCADE: UnitType = UnitType {
    name: "cascade",
    help: "Fills a queue of like vehicles from storage banks, which a compressor recharges from the inlet. \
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
    let flow =
        args.quantity(In::RechargeFlow).map(|flow| fluid.molar_flow(flow)).or(inlet.map(|inlet| inlet.flow));
    let recharge = compressor.as_ref().zip(flow.filter(|flow| *flow > 0.0));
    if recharge.is_none() {
        run.note(|| "The banks are not recharged while the queue is served.");
    }
    let station = Station {
        banks: &full,
        vehicle: Tank::new(volume, shell.boundary(), first, &surroundings),
        targets,
        dispenser: fill_inputs::law(run, &fluid, None),
        switch_difference: args.number(In::SwitchDifference),
        switch_flow: args.quantity(In::SwitchFlow).map_or(0.0, |flow| fluid.molar_flow(flow)),
        changeover_time: args.number(In::ChangeoverTime),
        vehicles: args.number(In::Vehicles) as usize,
        recharge: recharge.map(|(compressor, flow)| Recharge {
            suction: &compressor.suction,
            temperature: compressor.cooled,
            flow,
        }),
    };
    let mut logs = vec![Vec::new(); 1 + full.len()];
    let log = |network: &TankNetwork| {
        logs.iter_mut().enumerate().for_each(|(index, log)| log.push(TankSample::of(network, index)));
    };
    let served = station.serve(&surroundings, log).map_err(|error| failure(run, error))?;

    report(run, &fluid, &station, &served)?;
    if let Some((inlet, compressor)) = inlet.zip(compressor.as_ref()).filter(|_| served.filled > 0) {
        let meanwhile = compressor.work_meanwhile(&served).map_err(|error| failure(run, error))?;
        let work = compressor
            .work_to_restore(meanwhile, &full, &served, ambient)
            .map_err(|error| failure(run, error))?;
        run.set(
            Out::CompressionEnergy,
            (work / served.dispensed + inlet.compression_work) / fluid.molar_mass,
        );
        run.ledger.power_drawn = meanwhile / served.time;
        run.set(Out::RechargePower, run.ledger.power_drawn);
        if flow.is_some_and(|flow| flow > inlet.flow * (1.0 + 1e-9)) {
            run.warn(WarningCode::SupplyFlow, || {
                message!(
                    "`recharge_flow` is more than the {flow} that reach it",
                    flow = MassFlow.of(inlet.mass_flow())
                )
            });
        }
        if inlet.state.p < highest {
            run.note(|| {
                let (stages, cooled) = (compressor.stages as usize, Temperature.of(compressor.cooled));
                message!("Its compressor has {stages} stages, each cooled to {cooled}, and discharges at the pressure of the bank that it fills.", stages, cooled)
            });
        }
    }
    shell.describe(run);
    if shell.is_steel {
        findings::warn_of_hydrogen(run, &fluid, "a vehicle's steel tank");
    } else if shells.iter().any(|bank| bank.is_steel) {
        findings::warn_of_hydrogen(run, &fluid, "the steel banks");
    }
    report_logs(run, &fluid, &logs, served.time)?;
    let state = served.last.map(|(tank, _)| tank).or(served.short).map_or(first, |tank| tank.gas);
    let water = inlet.and_then(|inlet| inlet.water);
    run.outlets[0] = Link::Vessel(Vessel { fluid: Rc::clone(&fluid), state, volume, water });
    Ok(())
}

fn report(run: &mut Run, fluid: &Fluid, station: &Station, served: &Served) -> Result<(), Problem> {
    let rating = fill_inputs::service_pressure(&run.args);
    let rated_density = fill_inputs::settled_density(run, fluid, rating)?;
    let mass = |banks: &[Tank]| banks.iter().map(Tank::mass).sum::<f64>();
    run.set(Out::VehiclesFilled, served.filled as f64);
    run.set(Out::MassDispensed, served.dispensed * fluid.molar_mass);
    run.set(Out::StoredMass, mass(station.banks));
    run.set(Out::StorageUsed, 1.0 - mass(&served.banks) / mass(station.banks));
    run.set(Out::Time, served.time);
    run.set(
        Out::MassRecharged,
        served.deliveries.iter().fold(0.0, |sum, part| sum + part.1) * fluid.molar_mass,
    );
    run.set(Out::ShortFillRatio, served.short.map(|tank| tank.gas.rho / rated_density));
    let Some((Tank { gas, .. }, stop)) = served.last else {
        let reached = Pressure.of(served.short.map_or(0.0, |tank| tank.gas.p));
        run.warn(WarningCode::ShortFill, || {
            message!(
                "even the first vehicle leaves short, at {reached}; raise the banks' pressure or volume",
                reached
            )
        });
        return Ok(());
    };
    run.set(Out::FillTime, served.filling_time / served.filled as f64);
    run.set(Out::FinalTemperature, gas.t);
    run.set(Out::FillRatio, gas.rho / rated_density);
    let settled = fill_inputs::settled(run, fluid, &gas)?;
    findings::warn_of_pressure(run, gas.p, Some(settled.p), rating);
    if stop == StopReason::Pressure && station.targets.settled_density.is_some() {
        run.warn(
            WarningCode::ShortFill,
            || "`final_pressure` ends fills before `settled_pressure` does; they count as filled",
        );
    }
    if served.short.is_none() && !run.args.is_written(In::Vehicles) {
        run.warn(WarningCode::Unfinished, || {
            format!("none of the first {} vehicles leaves short, so the station fills more", served.filled)
        });
    }
    Ok(())
}

/// `logs` are of the vehicle and then of each bank. The last full fill ended at `time`.
fn report_logs(run: &mut Run, fluid: &Fluid, logs: &[Vec<TankSample>], time: f64) -> Result<(), Problem> {
    let banks = logs[1..].concat();
    let served = banks.iter().filter(|sample| sample.time <= time);
    run.set(Out::MinBankTemperature, served.map(|sample| sample.gas.t).reduce(f64::min));
    findings::warn_of_history(run, fluid, &logs[0], "a vehicle's tank")?;
    findings::warn_of_history(run, fluid, &banks, "a bank")?;
    let Some(record) = &mut run.record else { return Ok(()) };
    let name = |index: usize| if index == 0 { "vehicle".to_owned() } else { format!("bank_{index}") };
    let mut curves = Vec::new();
    for (index, log) in logs.iter().enumerate() {
        curves.push((name(index) + "_pressure", Pressure, log.iter().map(|sample| sample.gas.p).collect()));
        curves.push((
            name(index) + "_temperature",
            Temperature,
            log.iter().map(|sample| sample.gas.t).collect(),
        ));
    }
    let time = logs[0].iter().map(|sample| sample.time).collect();
    record.histories.push(History { unit: run.args.name.to_owned(), time, curves });
    Ok(())
}
