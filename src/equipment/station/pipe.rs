//! A level pipe with friction, and heat from or to the ground.
//!
//! Over each stretch p² falls by f (L/D) G² (p/ρ), with the Darcy factor f by Colebrook and p/ρ the mean of the
//! two ends. Kinetic energy is left out, which is why a fast stream is warned of.

use std::f64::consts::{LN_10, PI};

use crate::equipment::{
    Arguments, Gate, Input, Key, Kind, Output, PipeSection, Run, SCHEDULES, Stream, UnitType, declare,
};
use crate::flash::{Given, Phase, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};
use crate::quantity::significant;

declare! {
    INPUTS: [Input] by In {
        Length = Input::quantity("length", Dimension::Length, "length"),
        Diameter = Input::quantity("diameter", Bore, "inner diameter").at_least(1e-4).at_most(10.0).optional(),
        Size = Input::of("size", Kind::Size, "nominal size by ASME B36.10M, in place of `diameter`").optional(),
        Schedule = Input::choice("schedule", SCHEDULES, "the wall thickness that goes with `size`").optional(),
        Roughness = Input::quantity("roughness", Bore, "absolute roughness; the default is commercial steel").at_least(0.0).default("0.045 mm"),
        GroundTemperature = Input::quantity("ground_temperature", Temperature, "temperature around the pipe; without it no heat passes").optional(),
        HeatTransferCoefficient = Input::quantity("heat_transfer_coefficient", HeatTransfer, "from ground to gas, per inner surface; the default is typical of a buried line").at_least(0.0).default("2 W/(m2 K)").used_with(Gate::Key("ground_temperature")),
        MaxVelocity = Input::quantity("max_velocity", Speed, "a faster gas is warned of; the default is customary in a station").default("25 m/s"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        PressureDrop = Output::new("pressure_drop", PressureDifference, "pressure lost").headline(),
        HeatGain = Output::new("heat_gain", Heat, "heat taken from the ground").with(Gate::Key("ground_temperature")),
        Velocity = Output::new("velocity", Speed, "velocity at the outlet").headline(),
        Diameter = Output::new("diameter", Bore, "inner diameter"),
        Reynolds = Output::new("reynolds", Number, "Reynolds number at the inlet"),
        FrictionFactor = Output::new("friction_factor", Number, "Darcy friction factor at the inlet"),
    }
}

pub(crate) const PIPE: UnitType = UnitType {
    name: "pipe",
    help: "Loses pressure by friction, and exchanges heat with the ground.",
    inputs: INPUTS,
    common: &["schedule"],
    one_of: &[&["diameter", "size"]],
    outputs: OUTPUTS,
    check,
    solve,
    ..UnitType::PLAIN
};

/// A fixed number keeps the result smooth in the inputs, which specs and optimisers need.
const STRETCHES: usize = 16;
/// The Reynolds numbers at which the flow may be laminar or turbulent.
const TRANSITION: std::ops::Range<f64> = 2000.0..4000.0;

fn check(args: &Arguments) -> Result<(), Problem> {
    if !args.has(In::GroundTemperature) {
        args.refuse_idle(&[In::HeatTransferCoefficient], "with `ground_temperature`")?;
    }
    if !args.has(In::Size) {
        args.refuse_idle(&[In::Schedule], "with `size`; `diameter` is the inner one")?;
    }
    bore(args).map(drop)
}

fn bore(args: &Arguments) -> Result<f64, Problem> {
    args.stated(In::Diameter).map_or_else(|| Ok(standard_pipe(args, In::Size, In::Schedule)?.bore), Ok)
}

/// The pipe that a unit's inputs `size` and `schedule` name.
pub(super) fn standard_pipe<I: Key<Input>>(
    args: &Arguments,
    size: I,
    schedule: I,
) -> Result<PipeSection, Problem> {
    let (Some(nominal), Some(wall)) = (args.size(size), args.choice(schedule)) else {
        return Err(
            args.missing(if args.has(size) { schedule } else { size }, "to find the bore of the pipe")
        );
    };
    nominal.pipe(wall).map_err(|problem| problem.at(args.place_of(size)))
}

/// The Darcy friction factor: laminar, or Colebrook's where that is the greater or the flow is turbulent.
fn friction_factor(reynolds: f64, relative_roughness: f64) -> f64 {
    // Newton's method on y = 1/√f = −2 log₁₀(ε/3.7D + 2.51 y/Re), which is so nearly straight that four steps do.
    let slope = 2.51 / reynolds.max(2300.0);
    let y = (0..4).fold(7.0, |y: f64, _| {
        let sum = relative_roughness / 3.7 + slope * y;
        y - (y * LN_10 + 2.0 * sum.ln()) / (LN_10 + 2.0 * slope / sum)
    });
    if reynolds < 2300.0 { 64.0 / reynolds } else { 1.0 / (y * y) }
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let (diameter, step) = (bore(&args)?, args.number(In::Length) / STRETCHES as f64);
    let relative_roughness = args.number(In::Roughness) / diameter;
    if relative_roughness > 0.05 {
        let problem = args.refuse(
            In::Roughness,
            "`roughness` is over 5 % of the diameter, where Colebrook's equation ends",
        );
        return Err(problem.help("check the units of `roughness` and `diameter`"));
    }
    let flux = run.flow_of(inlet)? * inlet.fluid.molar_mass / (PI / 4.0 * diameter * diameter);
    let reynolds = |state: &State| flux * diameter / inlet.fluid.medium.viscosity(state);
    let density = |state: &State| state.rho * state.molar_mass;
    // The fall of p² over a stretch, were the gas in `state` all along it.
    let fall = |state: &State| {
        friction_factor(reynolds(state), relative_roughness) * step / diameter * flux * flux * state.p
            / density(state)
    };
    let too_narrow = || {
        let flow = MassFlow.of(inlet.mass_flow());
        Problem::unsolved(message!("`{name}` cannot carry {flow}", name = args.name, flow))
            .at(args.place_of(if args.has(In::Size) { In::Size } else { In::Diameter }))
            .label("friction takes all the pressure, or the gas reaches the speed of sound")
            .help("widen or shorten the pipe")
    };
    // The isothermal speed of sound, √(p/ρ), is the one that chokes a long pipe.
    let mach = |state: &State| flux / (state.p * density(state)).sqrt();
    let conductance = args.number(In::HeatTransferCoefficient) * PI * diameter * step;

    let (mut gas, mut first) = (inlet.clone(), fall(&inlet.state));
    for _ in 0..STRETCHES {
        let after = |fall: f64, near: &State| match gas.state.p.powi(2) - fall {
            squared if squared > 0.0 => stretch(run, &gas, squared.sqrt(), conductance, near),
            _ => Err(too_narrow()),
        };
        // The fall at the predicted end is near enough to that at the corrected one to start the next stretch.
        let predicted = after(first, &gas.state)?;
        let last = fall(&predicted);
        let end = after(0.5 * (first + last), &predicted)?;
        if !(mach(&end) < 1.0) {
            return Err(too_narrow());
        }
        (gas.state, first) = (end, last);
    }

    let outlet = gas.state;
    if let Some(ground) = args.stated(In::GroundTemperature) {
        let gain = (outlet.h - inlet.state.h) * inlet.flow;
        run.ledger.other_energy = gain;
        // Exergy that passes into the ground is lost, and so counts as destroyed.
        run.ledger.exergy_input = (gain * (1.0 - run.surroundings.temperature / ground)).max(0.0);
        run.set(Out::HeatGain, gain);
    }
    run.set(Out::PressureDrop, inlet.state.p - outlet.p);
    run.set(Out::Velocity, flux / density(&outlet));
    run.set(Out::Diameter, diameter);
    run.set(Out::Reynolds, reynolds(&inlet.state));
    run.set(Out::FrictionFactor, friction_factor(reynolds(&inlet.state), relative_roughness));
    warn_of_regime(run, flux / density(&outlet), reynolds(&inlet.state));
    if args.has(In::Size) {
        run.note(|| message!("Its bore is {bore}, by ASME B36.10M.", bore = Bore.of(diameter)));
    }
    run.note(|| "Its friction is by Colebrook's equation, for a straight, level pipe without fittings.");
    if mach(&outlet) > 0.2 {
        run.warn(WarningCode::OutOfRange, || {
            let mach = significant(mach(&outlet), 2);
            format!("the gas leaves at Mach {mach}; above 0.2 the pipe model, which ignores acceleration, gives too small a drop")
        });
    }
    if [inlet.state.phase, outlet.phase].iter().any(|phase| matches!(phase, Phase::Split(_))) {
        run.warn(
            WarningCode::OutOfRange,
            || "the pipe model takes gas and liquid as one fluid; liquid that collects adds to the drop",
        );
    }
    run.give(0, gas);
    Ok(())
}

/// Warns of an unusual `velocity`, and of flow that is neither laminar nor turbulent.
fn warn_of_regime(run: &mut Run, velocity: f64, reynolds: f64) {
    let most = run.args.number(In::MaxVelocity);
    if velocity > most * (1.0 + 1e-6) {
        run.warn(WarningCode::HighVelocity, || {
            message!(
                "the gas leaves at {velocity}, above the `max_velocity` of {most}: expect noise and erosion, or \
                 widen the pipe",
                velocity = Speed.of(velocity),
                most = Speed.of(most),
            )
        });
    }
    if TRANSITION.contains(&reynolds) {
        run.warn(WarningCode::OutOfRange, || {
            message!(
                "the Reynolds number is {reynolds}, between laminar and turbulent flow, where the friction factor \
                 is uncertain by up to a factor of two",
                reynolds = Number.of(reynolds),
            )
        });
    }
}

/// The state at the end of a stretch that lowers the pressure to `p`, and has `conductance` to the ground.
/// `near` is a guess of it.
fn stretch(run: &Run, gas: &Stream, p: f64, conductance: f64, near: &State) -> Result<State, Problem> {
    let flash = |given, near: &State| run.flash_near(&gas.fluid, given, Some(near));
    let throttled = flash(Given::Ph(p, gas.state.h), near)?;
    let Some(ground) = run.args.stated(In::GroundTemperature).filter(|_| conductance > 0.0) else {
        return Ok(throttled);
    };
    let cp = match ground - throttled.t {
        gap if gap.abs() < 1e-3 && throttled.cp.is_finite() => throttled.cp,
        gap => {
            let gap = gap.abs().max(1e-3).copysign(gap);
            (flash(Given::Tp(throttled.t + gap, p), &throttled)?.h - throttled.h) / gap
        }
    };
    // The exact solution of dT/dx = −ΔT_JT + N (T_ground − T) on 0..1, so that a slow flow needs no small steps.
    let transfer_units = conductance / (gas.flow * cp);
    let closed = -(-transfer_units).exp_m1();
    let warming =
        (ground - gas.state.t) * closed + (gas.state.t - throttled.t) * (1.0 - closed / transfer_units);
    flash(Given::Ph(p, gas.state.h + cp * warming), &throttled)
}
