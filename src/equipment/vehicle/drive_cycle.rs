//! The unit that drives a vehicle, on the gas of the tank before it.

use std::rc::Rc;

use super::cycle::{Cycle, StandardCycle};
use super::trip::{FuelModel, Trip, TripSample};
use super::vehicle_inputs::{self, INPUTS, In};
use crate::equipment::{Fluid, Gate, Gives, History, Output, Run, Takes, UnitType, Value, Vessel, declare};
use crate::flash::Given;
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

/// The US EPA's gallon of gasoline, 33.705 kWh, over a mile: J/m at one mile per gallon equivalent.
const ONE_MPGE: f64 = 33.705 * 3.6e6 / 1609.344;
/// Below this net calorific value a gas is no engine fuel, J/kg. Raw landfill gas has about 13 MJ/kg.
const LEANEST_FUEL: f64 = 1e6;
/// No spark-ignition vehicle reaches this from tank to wheel.
const HIGHEST_EFFICIENCY: f64 = 0.5;
/// More steps than this are averaged for the history.
const MOST_HISTORY_POINTS: usize = 100_000;

const ENGINE: Gate = Gate::Key("engine.displacement");

declare! {
    OUTPUTS: [Output] by Out {
        Range = Output::new("range", Dimension::Distance, "how far the usable gas goes").headline(),
        UsableMass = Output::new("usable_mass", Mass, "gas in the tank above `reserve_pressure`"),
        Consumption = Output::new("consumption", Dimension::Consumption, "gas burnt").headline(),
        Mpge = Output::new("mpge", Number, "miles per 33.705 kWh, the US EPA's gallon of gasoline"),
        Co2 = Output::new("co2", Emission, "carbon dioxide from the exhaust, that of the gas included").headline(),
        Cost = Output::new("cost", MoneyPerDistance, "the gas, and any charge on its carbon dioxide").with(Gate::Prices).headline(),
        WheelEnergy = Output::new("wheel_energy", EnergyPerDistance, "work at the wheels while they drive").headline(),
        AirEnergy = Output::new("air_energy", EnergyPerDistance, "wheel work against the air"),
        RollingEnergy = Output::new("rolling_energy", EnergyPerDistance, "wheel work against rolling resistance"),
        AccelerationEnergy = Output::new("acceleration_energy", EnergyPerDistance, "wheel work into speed, which is later lost in coasting and braking"),
        ClimbingEnergy = Output::new("climbing_energy", EnergyPerDistance, "wheel work into height"),
        DrivetrainLoss = Output::new("drivetrain_loss", EnergyPerDistance, "lost in the clutch and the gearbox").with(ENGINE),
        AuxiliaryEnergy = Output::new("auxiliary_energy", EnergyPerDistance, "taken by the auxiliaries").with(ENGINE),
        EngineLoss = Output::new("engine_loss", EnergyPerDistance, "lost in the engine; with one `efficiency`, all that is lost"),
        FuelEnergy = Output::new("fuel_energy", EnergyPerDistance, "net calorific value of the gas burnt"),
        Efficiency = Output::new("efficiency", Ratio, "`wheel_energy` over `fuel_energy`"),
        Distance = Output::new("distance", Dimension::Distance, "length of the cycle"),
        Duration = Output::new("duration", Time, "duration of the cycle"),
        TopSpeed = Output::new("top_speed", RoadSpeed, "highest speed in the cycle"),
        PeakPower = Output::new("peak_power", Power, "highest power of the engine; with one `efficiency`, at the wheels"),
    }
}

pub(crate) const DRIVE_CYCLE: UnitType = UnitType {
    name: "drive_cycle",
    help: "Drives a vehicle over a speed trace, on the gas of the tank before it.",
    takes: Takes::Vessel,
    gives: Gives::Nothing,
    inputs: INPUTS,
    one_of: &[&["drag_area", "road_load.f2"], &["efficiency", "engine.displacement"]],
    outputs: OUTPUTS,
    check: vehicle_inputs::check,
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let args = run.args;
    vehicle_inputs::check(&args)?;
    let (body, drive) = (vehicle_inputs::body(&args)?, vehicle_inputs::drive(&args)?);
    let fluid = fuel(run)?;
    let own_cycle;
    let cycle = match args.value(In::Cycle) {
        Value::Trace(trace) => {
            own_cycle = Cycle::through(&trace.points);
            &own_cycle
        }
        _ => StandardCycle::NAMED[args.choice(In::Cycle).unwrap_or(0)].cycle(),
    };
    let trip = match drive {
        FuelModel::Efficiency(efficiency) if vehicle_inputs::uses_formula(&args) => {
            Trip::by_formula(&body, efficiency)
        }
        _ => {
            let mut samples = Vec::new();
            let trip = match run.record {
                Some(_) => Trip::by_trace(&body, drive, cycle, |sample| samples.push(sample)),
                None => Trip::by_trace(&body, drive, cycle, |_| {}),
            };
            record(run, &samples, fluid.calorific.net);
            run.set(Out::PeakPower, trip.peak_power);
            trip
        }
    };
    if !(trip.fuel > 0.0) {
        let message =
            format!("`{}` burns no gas on this cycle, so it has no consumption or range", args.name);
        let help = "the trace only slows down or runs downhill; add the rest of the trip";
        return Err(Problem::unsolved(message).at(args.place_of(In::Cycle)).help(help));
    }
    report_energy(run, &trip, cycle);
    warn_of_drive(run, drive, &trip);
    report_fuel(run, &fluid, trip.fuel)
}

fn report_energy(run: &mut Run, trip: &Trip, cycle: &Cycle) {
    for (output, value) in [
        (Out::WheelEnergy, trip.wheels.total()),
        (Out::AirEnergy, trip.wheels.air),
        (Out::RollingEnergy, trip.wheels.rolling),
        (Out::AccelerationEnergy, trip.wheels.acceleration),
        (Out::ClimbingEnergy, trip.wheels.climbing),
        (Out::DrivetrainLoss, trip.drivetrain),
        (Out::AuxiliaryEnergy, trip.auxiliary),
        (Out::EngineLoss, trip.engine_loss()),
        (Out::FuelEnergy, trip.fuel),
        (Out::Efficiency, trip.wheels.total() / trip.fuel),
        (Out::Mpge, ONE_MPGE / trip.fuel),
        (Out::Distance, cycle.distance),
        (Out::Duration, cycle.duration),
        (Out::TopSpeed, cycle.top_speed),
    ] {
        run.set(output, value);
    }
}

fn warn_of_drive(run: &mut Run, drive: FuelModel, trip: &Trip) {
    match drive {
        FuelModel::Efficiency(efficiency) if efficiency > HIGHEST_EFFICIENCY => {
            run.warn(WarningCode::OutOfRange, || {
                message!(
                    "an `efficiency` of {stated} is beyond any gas engine; over a cycle, 17 to 30 % is usual",
                    stated = Percent.of(efficiency)
                )
            })
        }
        FuelModel::Efficiency(_) => {}
        FuelModel::Engine(engine) => {
            if trip.overload_time > 0.0 {
                run.warn(WarningCode::Overload, || {
                    message!("for {time} the trace needs more than the rated {power}, up to {peak}; it is computed as if the vehicle kept up", time = Time.of(trip.overload_time), power = Power.of(engine.rated_power), peak = Power.of(trip.peak_power))
                });
            }
            run.note(|| {
                let speed = RotationalSpeed.of((engine.rated_speed() * 0.6).round() / 0.6);
                message!("The engine is warm, with generic losses and gears; it is taken to give its rated power at {speed}.", speed)
            });
        }
    }
}

/// The gas of the tank before it, or else the scenario's.
fn fuel(run: &mut Run) -> Result<Rc<Fluid>, Problem> {
    let args = run.args;
    let fluid = match run.vessel() {
        Some(vessel) => vessel.fluid.clone(),
        None => run.scenario_fluid()?,
    };
    let calorific = fluid.calorific;
    if calorific.net < LEANEST_FUEL {
        let message = format!("the gas does not burn, so `{}` cannot run on it", args.name);
        let label = message!("its net calorific value is {value}", value = CalorificValue.of(calorific.net));
        return Err(Problem::unsolved(message).at(args.place).label(label).help("check `gas`"));
    }
    Ok(fluid)
}

/// Turns `energy` per distance into kilograms, money and kilometres.
fn report_fuel(run: &mut Run, fluid: &Fluid, energy: f64) -> Result<(), Problem> {
    let (args, calorific) = (run.args, fluid.calorific);
    let consumption = energy / calorific.net;
    run.set(Out::Consumption, consumption);
    run.set(Out::Co2, consumption * calorific.co2_per_mass);
    if let Some(prices) = &run.surroundings.prices {
        run.set(Out::Cost, consumption * (prices.fuel(fluid)? + prices.co2 * calorific.co2_per_mass));
    }
    let Some(vessel) = run.vessel() else {
        run.note(|| "No tank comes before it, so it has no range; `from` can name one.");
        return args.refuse_idle(&[In::ReservePressure], "after a `tank_fill` or a `cascade`");
    };
    let usable = usable_mass(run, vessel)?;
    run.set(Out::UsableMass, usable);
    run.set(Out::Range, usable / consumption);
    Ok(())
}

fn usable_mass(run: &mut Run, vessel: &Vessel) -> Result<f64, Problem> {
    let stored = vessel.state.density();
    let Some(reserve) = run.args.stated(In::ReservePressure) else {
        run.note(|| "With no `reserve_pressure`, the range counts all the gas in the tank.");
        return Ok(stored * vessel.volume);
    };
    let left =
        run.flash_near(&vessel.fluid, Given::Tp(run.surroundings.temperature, reserve), None)?.density();
    if left >= stored {
        run.warn(
            WarningCode::Empty,
            || "at the ambient temperature the tank is not above `reserve_pressure`",
        );
    }
    Ok((stored - left).max(0.0) * vessel.volume)
}

fn record(run: &mut Run, samples: &[TripSample], calorific_value: f64) {
    let Some(record) = &mut run.record else { return };
    let curve = |value: &dyn Fn(&TripSample) -> f64| -> Vec<f64> {
        let groups = samples.chunks(samples.len().div_ceil(MOST_HISTORY_POINTS));
        groups.map(|group| group.iter().map(value).sum::<f64>() / group.len() as f64).collect()
    };
    record.histories.push(History {
        unit: run.args.name.to_owned(),
        time: curve(&|sample| sample.time),
        curves: vec![
            ("speed".into(), RoadSpeed, curve(&|sample| sample.speed)),
            ("wheel_power".into(), Power, curve(&|sample| sample.wheel_power)),
            ("fuel_power".into(), Power, curve(&|sample| sample.fuel_power)),
            ("fuel_burnt".into(), Mass, curve(&|sample| sample.fuel / calorific_value)),
        ],
    });
}
