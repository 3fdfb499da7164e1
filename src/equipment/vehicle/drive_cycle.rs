//! The unit that drives a vehicle, on the gas of the tank before it.

use std::rc::Rc;

use super::cold_start::{self, ColdStart};
use super::cycle::{Cycle, Procedure};
use super::engine::Engine;
use super::fuel_quality;
use super::road::{REFERENCE_AIR_DENSITY, air_density};
use super::trip::{Drive, FuelModel, Trip, TripSample};
use super::vehicle_inputs::{self, INPUTS, In};
use crate::equipment::{Arguments, Fluid, Gate, Gives, Output, Run, Takes, UnitType, Vessel, declare};
use crate::flash::Given;
use crate::outcome::{History, Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

/// The US EPA's gallon of gasoline, 33.705 kWh, over a mile: J/m at one mile per gallon equivalent.
const ONE_MPGE: f64 = 33.705 * 3.6e6 / 1609.344;
/// Below this net calorific value a gas is no engine fuel, J/kg. Raw landfill gas has about 13 MJ/kg.
const LEANEST_FUEL: f64 = 1e6;
/// No spark-ignition vehicle reaches this from tank to wheel.
const HIGHEST_EFFICIENCY: f64 = 0.5;
/// More steps than this are averaged for the history.
const MOST_HISTORY_POINTS: usize = 100_000;
/// A test driver may be this far off the trace by UN Regulation 83, m/s.
const SPEED_TOLERANCE: f64 = 2.0 / 3.6;
/// A calibration that changes the fuel by more than the first factor is warned of, and by the second refused.
const DOUBTFUL_CALIBRATION: f64 = 1.3;
const IMPOSSIBLE_CALIBRATION: f64 = 2.0;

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
        StartEnergy = Output::new("start_energy", EnergyPerDistance, "the part of `engine_loss` that is due to a cold start").with(ENGINE),
        FuelEnergy = Output::new("fuel_energy", EnergyPerDistance, "net calorific value of the gas burnt"),
        Efficiency = Output::new("efficiency", Ratio, "`wheel_energy` over `fuel_energy`"),
        Distance = Output::new("distance", Dimension::Distance, "distance driven, which is the cycle's length if the vehicle keeps up"),
        Duration = Output::new("duration", Time, "duration of the cycle"),
        TopSpeed = Output::new("top_speed", RoadSpeed, "highest speed reached"),
        PeakPower = Output::new("peak_power", Power, "highest power of the engine; with one `efficiency`, at the wheels"),
        SpeedShortfall = Output::new("speed_shortfall", RoadSpeed, "the most by which the vehicle is slower than the trace, for want of power").with(ENGINE),
        DistanceShortfall = Output::new("distance_shortfall", Dimension::Distance, "how far it is behind the trace at the end").with(ENGINE),
        CalibrationFactor = Output::new("calibration_factor", Number, "what `engine.calibrate` multiplies the engine's fuel by").with(Gate::Key("engine.calibrate.cycle")),
    }
}

pub(crate) const DRIVE_CYCLE: UnitType = UnitType {
    name: "drive_cycle",
    help: "Drives a vehicle over a speed trace, on the gas of the tank before it.",
    takes: Takes::Vessel,
    gives: Gives::Nothing,
    inputs: INPUTS,
    common: &["rolling_resistance", "engine.rated_power"],
    one_of: &[&["drag_area", "road_load.f2"], &["efficiency", "engine.displacement"]],
    outputs: OUTPUTS,
    check: vehicle_inputs::check,
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, ambient) = (run.args, run.surroundings);
    vehicle_inputs::check(&args)?;
    let mut model = vehicle_inputs::fuel_model(&args)?;
    let fluid = fuel(run)?;
    let mut air = REFERENCE_AIR_DENSITY;
    if let FuelModel::Engine(engine) = &mut model {
        engine.fuel_factor = calibrate(run)?;
        if ambient.is_ambient_stated {
            air = air_density(ambient.temperature, ambient.pressure);
        }
    }
    let body = vehicle_inputs::body(&args, air)?;
    let (cycle, usual) = vehicle_inputs::cycle(&args, In::Cycle);
    let procedure = vehicle_inputs::procedure(&args, usual);
    let trip = match model {
        FuelModel::Efficiency(efficiency) if vehicle_inputs::uses_formula(&args) => {
            Trip::by_formula(&body, efficiency, &cycle)
        }
        _ => {
            let drive = Drive { body, model, cycle: &cycle, procedure, ambient: ambient.temperature };
            let mut samples = Vec::new();
            let trip = match run.record {
                Some(_) => drive.run(|sample| samples.push(sample)),
                None => drive.run(|_| {}),
            };
            record(run, &samples, drive.cold_start(), fluid.calorific.net);
            run.set(Out::PeakPower, trip.peak_power);
            trip
        }
    };
    refuse_empty_trip(&args, In::Cycle, &trip, &cycle)?;
    report_energy(run, &trip, &cycle);
    match model {
        FuelModel::Efficiency(efficiency) => warn_of_efficiency(run, efficiency),
        FuelModel::Engine(engine) => {
            warn_of_engine(run, &engine, &trip, procedure);
            describe_engine(run, &engine, procedure, args.stated(In::AirDensity).unwrap_or(air));
        }
    }
    fuel_quality::warn(run, &fluid);
    report_fuel(run, &fluid, trip.fuel)
}

/// Refuses a trip over the cycle of `input` that has no consumption.
fn refuse_empty_trip(args: &Arguments, input: In, trip: &Trip, cycle: &Cycle) -> Result<(), Problem> {
    let (fact, help) = if !(trip.distance > 0.01 * cycle.distance) {
        ("is too weak to move", "check `engine.rated_power`, the mass and the grades")
    } else if !(trip.fuel > 0.0) {
        ("burns no gas", "the trace only slows down or runs downhill; add the rest of the trip")
    } else {
        return Ok(());
    };
    let message = format!("`{}` {fact} on this cycle, so it has no consumption or range", args.name);
    Err(Problem::unsolved(message).at(args.place_of(input)).help(help))
}

/// The factor on the engine's fuel that gives the known consumption; 1 if none is stated.
///
/// The figure is known for the vehicle and the gas as they are written. A study that varies the payload or the
/// gas therefore keeps one factor, or it would calibrate their effect away.
fn calibrate(run: &mut Run) -> Result<f64, Problem> {
    let args = run.args;
    let Some(known) = args.quantity(In::CalibrationConsumption) else { return Ok(1.0) };
    let is_varied =
        args.varied[In::CalibrationConsumption as usize] || args.varied[In::CalibrationCycle as usize];
    let vehicle = if is_varied { args } else { Arguments { values: run.written.values, ..args } };
    let (cycle, usual) = vehicle_inputs::cycle(&args, In::CalibrationCycle);
    let is_published = args.choice(In::CalibrationCycle).is_some();
    let drive = Drive {
        body: vehicle_inputs::body(&vehicle, REFERENCE_AIR_DENSITY)?,
        model: vehicle_inputs::fuel_model(&vehicle)?,
        cycle: &cycle,
        procedure: if is_published { usual } else { vehicle_inputs::procedure(&vehicle, usual) },
        ambient: cold_start::TEST_CELL,
    };
    let trip = drive.run(|_| {});
    refuse_empty_trip(&args, In::CalibrationCycle, &trip, &cycle)?;
    let computed = match known.dimension {
        Consumption => trip.fuel / run.written.gas.calorific(run.surroundings.reference).net,
        _ => trip.fuel,
    };
    let factor = known.value / computed;
    let comparison = || {
        let (unit, computed) = (args.name, known.dimension.of(computed));
        message!(
            "`{unit}` is said to burn {known}, where such a vehicle is computed to burn {computed}",
            unit,
            known,
            computed
        )
    };
    let help = "check the consumption, its unit and its cycle, and the vehicle's mass and drag";
    match factor.max(1.0 / factor) {
        off if !(off <= IMPOSSIBLE_CALIBRATION) => {
            return Err(args.refuse(In::CalibrationConsumption, comparison()).help(help));
        }
        off if off > DOUBTFUL_CALIBRATION => {
            run.warn(WarningCode::Calibration, || message!("{fact}; {help}", fact = comparison(), help));
        }
        _ => {}
    }
    run.set(Out::CalibrationFactor, factor);
    Ok(factor)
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
        (Out::StartEnergy, trip.start),
        (Out::Distance, trip.distance),
        (Out::DistanceShortfall, cycle.distance - trip.distance),
        (Out::SpeedShortfall, trip.speed_shortfall),
        (Out::Duration, cycle.duration),
        (Out::TopSpeed, trip.top_speed),
    ] {
        run.set(output, value);
    }
}

fn warn_of_efficiency(run: &mut Run, efficiency: f64) {
    if efficiency > HIGHEST_EFFICIENCY {
        run.warn(WarningCode::OutOfRange, || {
            message!(
                "an `efficiency` of {stated} is beyond any gas engine; over a cycle, 17 to 30 % is usual",
                stated = Percent.of(efficiency)
            )
        });
    }
}

fn warn_of_engine(run: &mut Run, engine: &Engine, trip: &Trip, procedure: Procedure) {
    if trip.speed_shortfall > SPEED_TOLERANCE {
        run.warn(WarningCode::Overload, || {
            message!(
                "for {time} the rated {power} cannot keep up with the trace, and the vehicle is up to {speed} slower; the results are for the {distance} that it drives",
                time = Time.of(trip.time_behind),
                power = Power.of(engine.rated_power),
                speed = RoadSpeed.of(trip.speed_shortfall),
                distance = Distance.of(trip.distance),
            )
        });
    }
    if procedure.starts_cold && run.surroundings.temperature < cold_start::COLDEST {
        run.warn(WarningCode::OutOfRange, || {
            let measured = Temperature.of(cold_start::COLD_TEST_CELL);
            message!(
                "the fuel of a cold start is extrapolated far below the {measured} of its tests",
                measured
            )
        });
    }
}

/// Says in the report what was assumed of the engine and of the weather.
fn describe_engine(run: &mut Run, engine: &Engine, procedure: Procedure, air: f64) {
    run.note(|| {
        message!(
            "The engine has the generic losses and gears of {class}. It is taken to give its rated power at {speed}, and its auxiliaries to take {auxiliaries}.",
            class = match engine.heavy_duty {
                ..0.25 => "a car",
                ..0.75 => "a light truck",
                _ => "a bus",
            },
            speed = RotationalSpeed.of((engine.rated_speed() * 0.6).round() / 0.6),
            auxiliaries = Power.of(engine.auxiliary_power),
        )
    });
    let ambient = Temperature.of(run.surroundings.temperature);
    run.note(|| {
        let start = match procedure {
            Procedure { starts_cold: false, .. } => "is warm from the start".into(),
            Procedure { runs: 1, phases: [_], .. } => {
                message!("starts cold, at {ambient}, once in each cycle", ambient)
            }
            Procedure { runs: 1, .. } => {
                message!(
                    "starts cold, at {ambient}, and the phases are weighted as the regulation says",
                    ambient
                )
            }
            Procedure { runs, .. } => {
                message!("starts cold, at {ambient}, once in {runs} cycles", ambient, runs)
            }
        };
        message!("The engine {start}. The air's density is {air}.", start, air = Density.of(air))
    });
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

fn record(run: &mut Run, samples: &[TripSample], start: ColdStart, calorific_value: f64) {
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
            ("fuel_power".into(), Power, curve(&|sample| sample.fuel_power + start.power_at(sample.time))),
            (
                "fuel_burnt".into(),
                Mass,
                curve(&|sample| (sample.fuel + start.energy_until(sample.time)) / calorific_value),
            ),
        ],
    });
}
