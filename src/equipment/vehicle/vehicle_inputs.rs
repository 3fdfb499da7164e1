//! The keys of a `drive_cycle`, and the vehicle that they describe.

use super::cycle::StandardCycle;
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
        Mass = Input::quantity("mass", Dimension::Mass, "the vehicle as driven, with its tank and fuel but without `payload`").at_least(1.0).at_most(1e7),
        Payload = Input::quantity("payload", Dimension::Mass, "added to `mass`; it raises the rolling resistance in proportion").at_least(0.0).at_most(1e7).default("0 kg"),
        RotatingMass = Input::quantity("rotating_mass", Dimension::Mass, "the mass equivalent to the inertia of wheels and driveline").at_least(0.0).at_most(1e7).default("0 kg"),
        DragArea = Input::quantity("drag_area", Area, "frontal area times drag coefficient").at_most(100.0).optional(),
        RollingResistance = Input::fraction("rolling_resistance", "rolling force over weight; a tyre label's 11 kg/t is 0.011").at_most(0.1).optional(),
        F0 = Input::quantity("road_load.f0", Force, "constant term of the coast-down force f0 + f1 v + f2 v²").at_most(1e7).optional(),
        F1 = Input::quantity("road_load.f1", ForcePerSpeed, "its linear term").at_least(-1e5).at_most(1e5).default("0 N/(m/s)"),
        F2 = Input::quantity("road_load.f2", ForcePerSpeedSquared, "its quadratic term, in air of 1.2 kg/m3").at_most(1e3).optional(),
        AirDensity = Input::quantity("air_density", Density, "density of the air").at_most(10.0).default("1.2 kg/m3"),
        Efficiency = Input::fraction("efficiency", "tank to wheel, on the net calorific value").at_least(0.001).optional(),
        Displacement = Input::quantity("engine.displacement", Volume, "swept volume").at_least(1e-5).at_most(1.0).optional(),
        RatedPower = Input::quantity("engine.rated_power", Power, "highest power").at_least(100.0).at_most(1e8).optional(),
        Stroke = Input::quantity("engine.stroke", Bore, "piston stroke; by default one that suits the displacement").at_least(0.01).at_most(1.0).optional(),
        IdleSpeed = Input::quantity("engine.idle_speed", RotationalSpeed, "speed at idle").at_least(100.0 / 60.0).default("750 rpm"),
        GearboxEfficiency = Input::fraction("engine.gearbox_efficiency", "from the crankshaft to the wheels").at_least(0.1).default("0.92"),
        AuxiliaryPower = Input::quantity("engine.auxiliary_power", Power, "alternator, pumps and air conditioning").at_least(0.0).default("0.7 kW"),
        FuelCutOff = Input::of("engine.fuel_cut_off", Kind::Flag, "no fuel while the wheels drive the engine").default("true"),
        StopStart = Input::of("engine.stop_start", Kind::Flag, "the engine stops while the vehicle stands").default("false"),
        ReservePressure = Input::quantity("reserve_pressure", Pressure, "the tank counts as empty at this pressure, at the ambient temperature").at_least(100.0).at_most(280e6).optional(),
    }
}

const ENGINE_DETAILS: &[In] = &[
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
    body(args)?;
    drive(args)?;
    if let Value::Trace(trace) = args.value(In::Cycle)
        && trace.points.iter().all(|point| point.value < 0.01)
    {
        let message = format!("the vehicle never moves in {}", trace.name);
        return Err(args.refuse(In::Cycle, message).help("check the column of speeds and its unit"));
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

pub(super) fn body(args: &Arguments) -> Result<Body, Problem> {
    let (own_mass, air) = (args.number(In::Mass), args.number(In::AirDensity));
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

pub(super) fn drive(args: &Arguments) -> Result<FuelModel, Problem> {
    let Some(displacement) = args.stated(In::Displacement) else {
        args.refuse_idle(ENGINE_DETAILS, "with `engine.displacement`, in place of `efficiency`")?;
        return Ok(FuelModel::Efficiency(args.number(In::Efficiency)));
    };
    let engine = Engine {
        displacement,
        rated_power: args.needed(In::RatedPower, "beside `engine.displacement`")?,
        stroke: args.stated(In::Stroke).unwrap_or_else(|| Engine::usual_stroke(displacement)),
        idle_speed: args.number(In::IdleSpeed),
        gearbox_efficiency: args.number(In::GearboxEfficiency),
        auxiliary_power: args.number(In::AuxiliaryPower),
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
