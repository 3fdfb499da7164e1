//! The keys of a `drive_cycle`, and the vehicle that they describe.

use std::borrow::Cow;

use super::cycle::{Cycle, Procedure, StandardCycle};
use super::engine::Engine;
use super::road::{Body, GRAVITY, REFERENCE_AIR_DENSITY};
use super::trip::FuelModel;
use crate::equipment::{Arguments, Input, Kind, TraceKind, Value, declare};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::{self, *};

const CYCLE: TraceKind = TraceKind {
    column: &["speed", "velocity", "v", "vehicle speed"],
    dimensions: &[RoadSpeed],
    highest: 400.0 / 3.6,
    has_grade: true,
};

declare! {
    pub(super) INPUTS: [Input] by In {
        Cycle = Input::of("cycle", Kind::Trace(StandardCycle::NAMES, &CYCLE), "a built-in cycle, or { file = \"trip.csv\" } with columns of time, speed and optionally grade"),
        Method = Input::choice("method", &["trace", "formula"], "second by second, or the closed form for MVEG-95").default("trace"),
        Start = Input::choice("start", &["cold", "warm"], "an `engine` starts at the ambient temperature, or is warm on the plain trace; by default as the cycle's regulation says, or else warm").optional(),
        Mass = Input::quantity("mass", Dimension::Mass, "the vehicle as driven, with its tank and fuel but without `payload`").at_least(1.0).at_most(1e7),
        Payload = Input::quantity("payload", Dimension::Mass, "added to `mass`; it raises the rolling resistance in proportion").at_least(0.0).at_most(1e7).default("0 kg"),
        RotatingMass = Input::quantity("rotating_mass", Dimension::Mass, "the mass equivalent to the inertia of wheels and driveline").at_least(0.0).at_most(1e7).default("0 kg"),
        DragArea = Input::quantity("drag_area", Area, "frontal area times drag coefficient").at_most(100.0).optional(),
        RollingResistance = Input::fraction("rolling_resistance", "rolling force over weight; a tyre label's 11 kg/t is 0.011").at_most(0.1).optional(),
        F0 = Input::quantity("road_load.f0", Force, "constant term of the coast-down force f0 + f1 v + f2 v²").at_most(1e7).optional(),
        F1 = Input::quantity("road_load.f1", ForcePerSpeed, "its linear term").at_least(-1e5).at_most(1e5).default("0 N/(m/s)"),
        F2 = Input::quantity("road_load.f2", ForcePerSpeedSquared, "its quadratic term, in air of 1.2 kg/m3").at_most(1e3).optional(),
        AirDensity = Input::quantity("air_density", Density, "by default 1.2 kg/m3, or with an `engine` that of a stated [ambient]").at_most(10.0).optional(),
        Efficiency = Input::fraction("efficiency", "tank to wheel, on the net calorific value").at_least(0.001).optional(),
        Displacement = Input::quantity("engine.displacement", Volume, "swept volume").at_least(1e-5).at_most(1.0).optional(),
        RatedPower = Input::quantity("engine.rated_power", Power, "highest power").at_least(100.0).at_most(1e8).optional(),
        Stroke = Input::quantity("engine.stroke", Bore, "piston stroke; by default one that suits the displacement").at_least(0.01).at_most(1.0).optional(),
        IdleSpeed = Input::quantity("engine.idle_speed", RotationalSpeed, "speed at idle").at_least(100.0 / 60.0).default("750 rpm"),
        Gears = Input::of("engine.gears", Kind::Count, "forward gears; 1 stands for a continuously variable gearbox").at_most(18.0).default("6"),
        GearboxEfficiency = Input::fraction("engine.gearbox_efficiency", "from the crankshaft to the wheels").at_least(0.1).default("0.92"),
        AuxiliaryPower = Input::quantity("engine.auxiliary_power", Power, "alternator, fans, pumps and air conditioning; by default 0.7 kW up to a `mass` of 3.5 t, rising to a city bus's 17 kW at 12 t").at_least(0.0).optional(),
        FuelCutOff = Input::of("engine.fuel_cut_off", Kind::Flag, "no fuel while the wheels drive the engine").default("true"),
        StopStart = Input::of("engine.stop_start", Kind::Flag, "the engine stops while the vehicle stands").default("false"),
        CalibrationCycle = Input::of("engine.calibrate.cycle", Kind::Trace(StandardCycle::NAMES, &CYCLE), "a cycle on which the consumption is known").optional(),
        CalibrationConsumption = Input::of("engine.calibrate.consumption", Kind::AnyOf(&[Consumption, EnergyPerDistance]), "that consumption, in mild weather on the scenario's `gas`; the engine's fuel is scaled to it").optional(),
        LeastMethaneNumber = Input::quantity("fuel_limits.methane_number", Number, "a gas below this MWM methane number is warned of; a customary figure, like the next two").at_least(0.0).at_most(200.0).default("65"),
        MostHydrogenSulfide = Input::quantity("fuel_limits.hydrogen_sulfide", Percent, "a gas with more H2S than this, by mole, is warned of").at_least(0.0).at_most(1.0).default("16 ppm"),
        MostInerts = Input::quantity("fuel_limits.inerts", Percent, "a gas with more nitrogen, CO2, helium and argon than this, by mole, is warned of").at_least(0.0).at_most(1.0).default("10 %"),
        ReservePressure = Input::quantity("reserve_pressure", Pressure, "the tank counts as empty at this pressure, at the ambient temperature").at_least(100.0).at_most(280e6).optional(),
    }
}

const ENGINE_DETAILS: &[In] = &[
    In::Start,
    In::Gears,
    In::CalibrationCycle,
    In::CalibrationConsumption,
    In::RatedPower,
    In::Stroke,
    In::IdleSpeed,
    In::GearboxEfficiency,
    In::AuxiliaryPower,
    In::FuelCutOff,
    In::StopStart,
];

pub(super) fn uses_formula(args: &Arguments) -> bool {
    args.choice(In::Method) == Some(1)
}

pub(super) fn check(args: &Arguments) -> Result<(), Problem> {
    body(args, REFERENCE_AIR_DENSITY)?;
    fuel_model(args)?;
    if args.has(In::CalibrationCycle) {
        args.needed(In::CalibrationConsumption, "beside `engine.calibrate.cycle`")?;
    } else if args.has(In::CalibrationConsumption) {
        let message = format!("`{}` needs the cycle on which that consumption was measured", args.name);
        return Err(args
            .refuse(In::CalibrationConsumption, message)
            .help("add `cycle` to `engine.calibrate`"));
    }
    for input in [In::Cycle, In::CalibrationCycle] {
        if let Value::Trace(trace) = args.value(input)
            && trace.points.iter().all(|point| point.value < 0.01)
        {
            let message = format!("the vehicle never moves in {}", trace.name);
            return Err(args.refuse(input, message).help("check the column of speeds and its unit"));
        }
    }
    if !uses_formula(args) {
        return Ok(());
    }
    let lacks =
        if args.choice(In::Cycle).map(|name| StandardCycle::NAMED[name]) != Some(StandardCycle::Mveg95) {
            "holds only for the cycle `mveg-95`"
        } else if args.has(In::F0) {
            "needs `drag_area` and `rolling_resistance`, not `road_load`"
        } else if args.has(In::Displacement) {
            "needs one `efficiency`, not an `engine`"
        } else {
            return Ok(());
        };
    Err(args.refuse(In::Method, format!("the formula {lacks}")).help("write method = \"trace\""))
}

/// The cycle that `input` names, and how it is driven if `start` is not stated.
pub(super) fn cycle(args: &Arguments, input: In) -> (Cow<'static, Cycle>, Procedure) {
    if let Value::Trace(trace) = args.value(input) {
        return (Cow::Owned(Cycle::through(&trace.points)), Procedure::WARM);
    }
    let standard = StandardCycle::NAMED[args.choice(input).unwrap_or(0)];
    (Cow::Borrowed(standard.cycle()), standard.procedure())
}

/// The `usual` procedure, unless `start` says otherwise. One `efficiency` is for the plain trace.
pub(super) fn procedure(args: &Arguments, usual: Procedure) -> Procedure {
    match args.choice(In::Start) {
        _ if !args.has(In::Displacement) => Procedure::WARM,
        None => usual,
        Some(0) => Procedure { starts_cold: true, ..usual },
        Some(_) => Procedure::WARM,
    }
}

/// `usual_air` is the air's density if none is stated.
pub(super) fn body(args: &Arguments, usual_air: f64) -> Result<Body, Problem> {
    let (own_mass, air) = (args.number(In::Mass), args.stated(In::AirDensity).unwrap_or(usual_air));
    let mass = own_mass + args.number(In::Payload);
    let (f0, f1, f2) = if let Some(drag_area) = args.stated(In::DragArea) {
        args.refuse_idle(&[In::F0, In::F1], "in place of `drag_area` and `rolling_resistance`")?;
        let rolling = args.needed(In::RollingResistance, "beside `drag_area`")?;
        (rolling * mass * GRAVITY, 0.0, 0.5 * air * drag_area)
    } else {
        args.refuse_idle(&[In::RollingResistance], "with `drag_area`, in place of `road_load`")?;
        let f0 = args.needed(In::F0, "beside `road_load.f2`")? * mass / own_mass;
        (f0, args.number(In::F1), args.number(In::F2) * air / REFERENCE_AIR_DENSITY)
    };
    // A fit may well give a negative f1, but not one that makes the road push.
    if f1 < -2.0 * (f0 * f2).sqrt() {
        let message = message!(
            "the road load of `{unit}` is negative at {speed}",
            unit = args.name,
            speed = RoadSpeed.of(-f1 / (2.0 * f2))
        );
        return Err(args.refuse(In::F1, message).help("check the three coefficients and their units"));
    }
    Ok(Body { mass, rotating_mass: args.number(In::RotatingMass), f0, f1, f2 })
}

pub(super) fn fuel_model(args: &Arguments) -> Result<FuelModel, Problem> {
    let Some(displacement) = args.stated(In::Displacement) else {
        args.refuse_idle(ENGINE_DETAILS, "with `engine.displacement`, in place of `efficiency`")?;
        return Ok(FuelModel::Efficiency(args.number(In::Efficiency)));
    };
    let (rated_power, mass) =
        (args.needed(In::RatedPower, "beside `engine.displacement`")?, args.number(In::Mass));
    let heavy_duty = Engine::heavy_duty_share(displacement, rated_power, mass);
    let engine = Engine {
        displacement,
        rated_power,
        heavy_duty,
        gears: args.number(In::Gears),
        fuel_factor: 1.0,
        stroke: args.stated(In::Stroke).unwrap_or_else(|| Engine::usual_stroke(displacement, heavy_duty)),
        idle_speed: args.number(In::IdleSpeed),
        gearbox_efficiency: args.number(In::GearboxEfficiency),
        auxiliary_power: args
            .stated(In::AuxiliaryPower)
            .unwrap_or_else(|| Engine::usual_auxiliary_power(mass, rated_power)),
        fuel_cut_off: args.flag(In::FuelCutOff),
        stop_start: args.flag(In::StopStart),
    };
    let described = || {
        message!(
            "{power} from {volume}",
            power = Power.of(engine.rated_power),
            volume = Volume.of(displacement)
        )
    };
    if engine.rated_mean_pressure() > Engine::HIGHEST_MEAN_PRESSURE {
        let message = message!("no gas engine gives {output}", output = described());
        return Err(args
            .refuse(In::RatedPower, message)
            .help("check the power, the displacement and the stroke"));
    }
    if engine.rated_speed() <= engine.idle_speed {
        let speed = RotationalSpeed.of(engine.rated_speed());
        let message = message!(
            "an engine gives {output} at {speed}, which is not above its idle speed",
            output = described(),
            speed
        );
        return Err(args
            .refuse(In::RatedPower, message)
            .help("check the power, the displacement and `idle_speed`"));
    }
    if engine.auxiliary_power >= engine.rated_power {
        let message = format!("the auxiliaries of `{}` take all of its rated power", args.name);
        return Err(args.refuse(In::AuxiliaryPower, message).help("lower `engine.auxiliary_power`"));
    }
    Ok(FuelModel::Engine(engine))
}
