//! A throttling valve or a regulator: its outlet, the size that it needs, and its noise.

mod capacity;
mod noise;

use std::f64::consts::PI;

use self::capacity::{Coefficient, FlowEquations};
pub(super) use self::capacity::{GREATEST_EXPONENT, gas_exponent};
use self::noise::{NoiseInputs, QUIET_MACH};
use super::check_direction;
use super::pipe::standard_pipe;
use crate::equipment::{
    Arguments, Capability, Gate, Input, Kind, Output, PipeSection, Run, SCHEDULES, Stream, UnitType, declare,
};
use crate::flash::{Given, State};
use crate::outcome::{Measure, Problem, WarningCode, message};
use crate::quantity::CV_PER_KV;
use crate::quantity::Dimension::{self, *};
use crate::quantity::significant;

declare! {
    INPUTS: [Input] by In {
        OutletPressure = Input::quantity("outlet_pressure", Pressure, "pressure to hold; the valve is then sized").optional(),
        Kv = Input::quantity("kv", Dimension::Kv, "flow coefficient: alone it sets the outlet pressure, as in a wide-open monitor; with `outlet_pressure` it is the installed size").optional(),
        Cv = Input::quantity("cv", Dimension::Cv, "flow coefficient in US gal/min, in place of `kv`").optional(),
        Cg = Input::quantity("cg", Number, "a regulator's installed size, in place of `kv`; leave it out to find the size that is needed").optional(),
        Kg = Input::quantity("kg", Number, "a regulator's KG in Sm3/h and bar, in place of `kv`").optional(),
        Xt = Input::fraction("xt", "pressure-drop ratio at which air chokes, for Kv and Cv; the default is a globe valve's").at_least(0.01).default("0.7"),
        K1 = Input::quantity("k1", Number, "body shape factor that goes with Cg; it is 3417/C1").at_least(30.0).at_most(300.0).default("106.78"),
        Size = Input::of("size", Kind::Size, "size of its outlet, for the Mach number and the noise").optional(),
        PipeSize = Input::of("outlet_pipe.size", Kind::Size, "nominal size of the pipe after it, for the noise").optional(),
        PipeSchedule = Input::choice("outlet_pipe.schedule", SCHEDULES, "the schedule of that pipe").optional(),
        PipeDiameter = Input::quantity("outlet_pipe.diameter", Bore, "the inner diameter of that pipe, in place of a size").at_least(1e-3).at_most(10.0).optional(),
        PipeWall = Input::quantity("outlet_pipe.wall", Bore, "the wall thickness of that pipe, in place of a schedule").at_least(1e-4).at_most(0.2).optional(),
        Fl = Input::fraction("fl", "pressure recovery factor; this default and the next three are a globe valve's").at_least(0.1).default("0.9").used_with(OUTLET_PIPE),
        Fd = Input::fraction("fd", "valve style modifier").at_least(1e-3).default("0.46").used_with(OUTLET_PIPE),
        An = Input::quantity("an", Number, "the trim's correction of the acoustic efficiency, An").at_least(-10.0).at_most(-1.0).default("-4.2").used_with(OUTLET_PIPE),
        Strouhal = Input::quantity("strouhal", Number, "Strouhal number of the peak frequency, Stp").at_least(0.01).at_most(1.0).default("0.19").used_with(OUTLET_PIPE),
    }
}

const INSTALLED: Gate = Gate::Key("kv|cv|cg|kg");
const OUTLET_PIPE: Gate = Gate::Key("outlet_pipe.size|outlet_pipe.diameter");

declare! {
    OUTPUTS: [Output] by Out {
        TemperatureDrop = Output::new("temperature_drop", TemperatureDifference, "inlet less outlet temperature").headline(),
        Kv = Output::new("kv", Dimension::Kv, "flow coefficient that this flow needs").headline(),
        Cv = Output::new("cv", Dimension::Cv, "the same in US gal/min"),
        Cg = Output::new("cg", Number, "the Cg that this flow needs").headline_with(Gate::Key("cg")),
        Kg = Output::new("kg", Number, "the KG that this flow needs").headline_with(Gate::Key("kg")),
        Choked = Output::of("choked", Measure::Flag, "whether a lower outlet pressure would pass no more gas"),
        Capacity = Output::new("capacity", MassFlow, "the most that the installed size passes, when choked").with(INSTALLED),
        Load = Output::new("load", Percent, "share of the installed size in use; all of it in a wide-open valve").with(INSTALLED).headline_with(Gate::Key("outlet_pressure")),
        Mach = Output::new("mach", Number, "Mach number in its outlet").with(Gate::Key("size")),
        Noise = Output::new("noise", SoundLevel, "sound level 1 m from the outlet pipe").with(OUTLET_PIPE).headline(),
    }
}

pub(crate) const VALVE: UnitType = UnitType {
    name: "valve",
    help: "Lowers the pressure at constant enthalpy. It is sized or rated by Kv, Cv, Cg or KG.",
    inputs: INPUTS,
    common: &["outlet_pressure", "cg"],
    outputs: OUTPUTS,
    capabilities: &[Capability::LowersPressure],
    check,
    solve,
    ..UnitType::PLAIN
};

/// The size of the valve that is fitted.
#[derive(Clone, Copy)]
struct InstalledSize {
    /// The input that states it.
    input: In,
    /// How the help and the warnings call that input.
    name: &'static str,
    coefficient: Coefficient,
    value: f64,
}

/// Every size that is stated. A valve that has passed its check has one at most.
fn installed_sizes(args: &Arguments) -> impl Iterator<Item = InstalledSize> {
    let ways = [
        (In::Kv, "Kv", Coefficient::Kv, 1.0),
        (In::Cv, "Cv", Coefficient::Kv, CV_PER_KV),
        (In::Cg, "Cg", Coefficient::Cg, 1.0),
        (In::Kg, "KG", Coefficient::Kg, 1.0),
    ];
    ways.into_iter().filter_map(|(input, name, coefficient, divisor)| {
        Some(InstalledSize { input, name, coefficient, value: args.stated(input)? / divisor })
    })
}

fn check(args: &Arguments) -> Result<(), Problem> {
    match installed_sizes(args).map(|size| size.input).collect::<Vec<_>>()[..] {
        [first, second, ..] => {
            let (one, other) = (INPUTS[first as usize].key, INPUTS[second as usize].key);
            let message = format!("`{}` is over-specified: it has both `{one}` and `{other}`", args.name);
            return Err(args.refuse(second, message).help("keep one of them"));
        }
        [] if !args.has(In::OutletPressure) => {
            let message = format!("`{}` is under-specified: nothing sets its outlet pressure", args.name);
            let help = "add `outlet_pressure`, or its size as `kv`, `cv`, `cg` or `kg`";
            return Err(args.refuse(In::OutletPressure, message).help(help));
        }
        _ => {}
    }
    if outlet_pipe(args)?.is_none() {
        return args
            .refuse_idle(&[In::Fl, In::Fd, In::An, In::Strouhal], "to the noise, which needs `outlet_pipe`");
    }
    if args.has(In::Size) { Ok(()) } else { Err(args.missing(In::Size, "for its noise")) }
}

fn outlet_pipe(args: &Arguments) -> Result<Option<PipeSection>, Problem> {
    if args.has(In::PipeSize) || args.has(In::PipeSchedule) {
        if let Some(extra) = [In::PipeDiameter, In::PipeWall].into_iter().find(|&input| args.has(input)) {
            let problem =
                args.refuse(extra, format!("the `outlet_pipe` of `{}` is over-specified", args.name));
            return Err(problem.help("give it `size` and `schedule`, or `diameter` and `wall`"));
        }
        return standard_pipe(args, In::PipeSize, In::PipeSchedule).map(Some);
    }
    if !args.has(In::PipeDiameter) && !args.has(In::PipeWall) {
        return Ok(None);
    }
    let [bore, wall] = [In::PipeDiameter, In::PipeWall].map(|input| args.needed(input, "for its noise"));
    Ok(Some(PipeSection { bore: bore?, wall: wall? }))
}

fn equations(run: &mut Run, valve: &Arguments, inlet: &Stream) -> Result<Option<FlowEquations>, Problem> {
    FlowEquations::new(run, inlet, valve.number(In::Xt), valve.number(In::K1))
}

/// Whether `unit` is a valve whose size is stated.
pub(crate) fn is_valve_of_known_size(unit: &Arguments) -> bool {
    unit.unit_type.name == VALVE.name && installed_sizes(unit).next().is_some()
}

/// What `valve` passes from `inlet` to the pressure `p` when it is wide open, kg/s. `None` if liquid enters it.
pub(super) fn wide_open_flow(
    run: &mut Run,
    valve: &Arguments,
    inlet: &Stream,
    p: f64,
) -> Result<Option<f64>, Problem> {
    let known = installed_sizes(valve).next().zip(equations(run, valve, inlet)?);
    Ok(known.map(|(size, equations)| size.value * equations.flow(size.coefficient, 1.0 - p / inlet.state.p)))
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let equations = equations(run, &args, inlet)?;
    let p = match installed_sizes(&args).next() {
        Some(size) if !args.has(In::OutletPressure) => rate(run, inlet, equations.as_ref(), size)?,
        _ => check_direction(&args, In::OutletPressure.into(), inlet.state.p)?,
    };
    let outlet = run.flash(0, inlet, Given::Ph(p, inlet.state.h))?;
    run.set(Out::TemperatureDrop, inlet.state.t - outlet.t);
    run.give(0, inlet.at(outlet));
    match equations {
        _ if !run.results_are_read => {}
        Some(equations) => {
            let kv = report_size(run, inlet, &equations, p);
            report_noise(run, inlet, &outlet, equations.exponent, kv)?;
        }
        None => {
            run.warn(WarningCode::NotSized, || "liquid enters the valve, so the gas equation gives it no Kv")
        }
    }
    Ok(())
}

/// The outlet pressure at which a wide-open valve of `size` passes the flow.
fn rate(
    run: &Run,
    inlet: &Stream,
    equations: Option<&FlowEquations>,
    size: InstalledSize,
) -> Result<f64, Problem> {
    let (name, place) = (run.args.name, run.args.place_of(size.input));
    let Some(equations) = equations else {
        let problem = Problem::unsolved(format!("liquid enters `{name}`, and it is rated for gas only"));
        return Err(problem.at(place).help("state its `outlet_pressure`"));
    };
    let flow = run.flow_of(inlet)? * inlet.fluid.molar_mass;
    let capacity = size.value * equations.flow(size.coefficient, 1.0);
    if flow < capacity * (1.0 - 1e-9) {
        return Ok(inlet.state.p * (1.0 - equations.ratio(size.coefficient, flow / size.value)));
    }
    let message = message!(
        "`{name}` is too small, and is choked: its capacity is {capacity}, and the flow is {flow}",
        name,
        capacity = MassFlow.of(capacity),
        flow = MassFlow.of(flow),
    );
    Err(Problem::unsolved(message)
        .at(place)
        .help("fit a larger valve, or state `outlet_pressure`: a choked valve's size does not fix its outlet pressure"))
}

/// Reports the size that the flow needs to reach `p`, and how it compares with the installed one. Returns the Kv.
fn report_size(run: &mut Run, inlet: &Stream, equations: &FlowEquations, p: f64) -> Option<f64> {
    let (args, x) = (run.args, 1.0 - p / inlet.state.p);
    let installed = installed_sizes(&args).next();
    let needed = |by| (x > 1e-12).then(|| inlet.mass_flow() / equations.flow(by, x));
    let kv = needed(Coefficient::Kv);
    run.set(Out::Kv, kv);
    run.set(Out::Cv, kv.map(|kv| kv * CV_PER_KV));
    run.set(Out::Cg, needed(Coefficient::Cg));
    run.set(Out::Kg, needed(Coefficient::Kg));
    run.note(|| {
        "Kv and Cv are by IEC 60534-2-1, for turbulent flow without fittings. Cg and KG are by the regulator \
         makers' equations (Pietro Fiorentini's leaflet CT-s 570), which take the gas as ideal and make no \
         allowance for a built-in slam-shut, monitor or silencer. These are sizing estimates."
    });

    let choking = equations.choking_ratio(installed.map_or(Coefficient::Kv, |size| size.coefficient));
    run.set(Out::Choked, f64::from(x >= choking));
    // The makers' equations level off at half the inlet pressure whatever the trim, which says nothing of wear.
    let sonic = equations.choking_ratio(Coefficient::Kv);
    if x >= sonic {
        run.warn(WarningCode::Choked, || {
            let onset = Pressure.of(inlet.state.p * (1.0 - sonic));
            message!("the flow is sonic below {onset} at the outlet: expect noise and wear", onset)
        });
    }
    let Some(size) = installed else { return kv };
    run.set(Out::Capacity, size.value * equations.flow(size.coefficient, 1.0));
    if !args.has(In::OutletPressure) {
        run.set(Out::Load, 1.0);
        return kv;
    }
    let load = needed(size.coefficient).map(|needed| needed / size.value);
    run.set(Out::Load, load);
    if load.is_none_or(|load| load > 1.0 + 1e-6) {
        run.warn(WarningCode::Undersized, || {
            message!(
                "a {name} of {stated} passes {passes} to this pressure, not the {flow} computed",
                name = size.name,
                stated = Number.of(args.number(size.input)),
                passes = MassFlow.of(size.value * equations.flow(size.coefficient, x)),
                flow = MassFlow.of(inlet.mass_flow()),
            )
        });
    }
    kv
}

/// Reports the Mach number in the valve's outlet, and the noise of a valve that is open to `kv`.
fn report_noise(
    run: &mut Run,
    inlet: &Stream,
    outlet: &State,
    exponent: f64,
    kv: Option<f64>,
) -> Result<(), Problem> {
    let args = run.args;
    let Some(size) = args.size(In::Size).map(|size| size.diameter) else { return Ok(()) };
    // Two phases have no speed of sound of their own, so there it comes from the inlet's exponent.
    let sound_speed =
        outlet.speed_of_sound().unwrap_or_else(|| (exponent * outlet.p / outlet.density()).sqrt());
    let mach = inlet.mass_flow() / (PI / 4.0 * size * size * outlet.density() * sound_speed);
    run.set(Out::Mach, mach);
    if mach >= 1.0 {
        run.warn(WarningCode::Undersized, || {
            let mach = significant(mach, 3);
            format!("the gas would leave it at Mach {mach}, so a body of this `size` cannot pass the flow")
        });
    } else if mach > QUIET_MACH {
        run.warn(WarningCode::HighVelocity, || {
            format!(
                "the gas leaves it at Mach {}; above {QUIET_MACH} the outlet adds noise of its own, so it may be \
                 louder than an estimate for its trim",
                significant(mach, 2)
            )
        });
    }
    let (Some(pipe), Some(kv)) = (outlet_pipe(&args)?, kv) else { return Ok(()) };
    let valve = NoiseInputs {
        mass_flow: inlet.mass_flow(),
        inlet_pressure: inlet.state.p,
        inlet_density: inlet.state.density(),
        outlet_pressure: outlet.p,
        outlet_temperature: outlet.t,
        exponent: exponent.max(1.001),
        molar_mass: inlet.fluid.molar_mass,
        cv: kv * CV_PER_KV,
        size,
        pipe,
        fl: args.number(In::Fl),
        fd: args.number(In::Fd),
        an: args.number(In::An),
        strouhal: args.number(In::Strouhal),
        ambient_pressure: args.ambient_pressure,
    };
    run.set(Out::Noise, Some(valve.level()).filter(|level| level.is_finite()));
    if valve.pipe_mach() > 0.8 {
        run.warn(WarningCode::OutOfRange, || {
            let mach = significant(valve.pipe_mach(), 2);
            format!("the gas in the outlet pipe is at Mach {mach}, and the method for the noise ends at 0.8")
        });
    }
    run.note(|| {
        let NoiseInputs { fl, fd, an, strouhal, .. } = valve;
        format!(
            "The noise is an estimate by the method of IEC 60534-8-3, 1 m from a bare steel pipe, for a \
             single-stage trim with FL {fl}, Fd {fd}, An {an} and Stp {strouhal}. A low-noise trim or a silencer \
             needs its maker's figures."
        )
    });
    Ok(())
}
