//! A throttling valve, sized or rated by IEC 60534-2-1 for turbulent gas flow without fittings.
//!
//! W = N₆ Kv Y √(x p₁ ρ₁), with x = Δp/p₁ no greater than x_c = x_T κ/1.4, and Y = 1 − x/(3 x_c).

use super::check_direction;
use crate::equipment::{Arguments, Capability, Gate, Input, Measure, Output, Run, Stream, UnitType, declare};
use crate::flash::{Given, Phase};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};
use crate::quantity::significant;

declare! {
    INPUTS: [Input] by In {
        OutletPressure = Input::quantity("outlet_pressure", Pressure, "pressure to hold; the valve is then sized").optional(),
        Kv = Input::quantity("kv", Dimension::Kv, "flow coefficient: alone it sets the outlet pressure; with `outlet_pressure` it is the installed size").optional(),
        Cv = Input::quantity("cv", Dimension::Cv, "the same in US gal/min").optional(),
        Xt = Input::fraction("xt", "pressure-drop ratio at which air chokes; the default is a globe valve's").at_least(0.01).default("0.7"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        TemperatureDrop = Output::new("temperature_drop", TemperatureDifference, "inlet less outlet temperature").headline(),
        Kv = Output::new("kv", Dimension::Kv, "flow coefficient that this flow needs").headline(),
        Cv = Output::new("cv", Dimension::Cv, "the same in US gal/min"),
        Choked = Output::of("choked", Measure::Flag, "whether a lower outlet pressure would pass no more gas"),
        Capacity = Output::new("capacity", MassFlow, "the most that the stated `kv` or `cv` passes, when choked").with(Gate::Key("kv|cv")),
    }
}

pub(crate) const VALVE: UnitType = UnitType {
    name: "valve",
    help: "Lowers the pressure at constant enthalpy, and is sized or rated by IEC 60534-2-1.",
    inputs: INPUTS,
    outputs: OUTPUTS,
    capabilities: &[Capability::LowersPressure],
    check,
    solve,
    ..UnitType::PLAIN
};

/// N₆ for kg/s, Pa and kg/m³: the standard's 3.16 for kg/h and kPa, which is √10 rounded.
const N6: f64 = 0.1 / 3600.0;
const CV_PER_KV: f64 = 1.156;
/// The least vapour fraction that is sized as a gas.
const MIST: f64 = 0.98;
/// The greatest isentropic exponent that enters the equation, a little above a monatomic ideal gas's. A dense
/// gas has 2 to 4, with which the equation would never choke.
const STIFFEST: f64 = 1.7;

fn check(args: &Arguments) -> Result<(), Problem> {
    if args.has(In::Kv) && args.has(In::Cv) {
        let message = format!("`{}` is over-specified: it has both `kv` and `cv`", args.name);
        return Err(args.refuse(In::Cv, message).help("keep one of them"));
    }
    if [In::OutletPressure, In::Kv, In::Cv].iter().all(|&input| !args.has(input)) {
        let message = format!("`{}` is under-specified: nothing sets its outlet pressure", args.name);
        return Err(args.refuse(In::OutletPressure, message).help("add `outlet_pressure`, or `kv` or `cv`"));
    }
    Ok(())
}

/// The standard's equation for one inlet state.
struct Throat {
    choking_ratio: f64,
    /// N₆ √(p₁ ρ₁).
    scale: f64,
}

impl Throat {
    /// `None` unless the inlet is a gas, or a mist that counts as a gas of its mean density.
    fn new(run: &mut Run, inlet: &Stream) -> Result<Option<Self>, Problem> {
        let state = &inlet.state;
        let exponent = match state.phase {
            Phase::Gas | Phase::Condensing => state.isentropic_exponent,
            Phase::Split(vapor) if vapor >= MIST => {
                let parts = inlet.fluid.medium.split(state).map_err(|error| run.failure(&error))?;
                let Some([(_, gas), _]) = parts else { return Ok(None) };
                run.warn(WarningCode::OutOfRange, || {
                    let liquid = Percent.of(1.0 - vapor);
                    message!("{liquid} of what enters is liquid, which IEC 60534-2-1 does not cover: Kv is an estimate", liquid)
                });
                gas.isentropic_exponent
            }
            Phase::Split(_) | Phase::Liquid => return Ok(None),
        };
        if exponent > STIFFEST {
            run.warn(WarningCode::OutOfRange, || {
                let exponent = significant(exponent, 3);
                format!(
                    "the isentropic exponent, {exponent}, is above the {STIFFEST} to which IEC 60534-2-1's equation \
                     is taken here: Kv and the onset of choking are estimates"
                )
            });
        }
        Ok(Some(Self {
            choking_ratio: run.args.number(In::Xt) * exponent.min(STIFFEST) / 1.4,
            scale: N6 * (state.p * state.rho * state.molar_mass).sqrt(),
        }))
    }

    /// kg/s through a Kv of 1 at the pressure-drop ratio `x`.
    fn flow(&self, x: f64) -> f64 {
        let x = x.min(self.choking_ratio);
        self.scale * (1.0 - x / (3.0 * self.choking_ratio)) * x.sqrt()
    }

    /// The inverse of [`Self::flow`] below choking: with s² = x/x_c, the cubic s − s³/3 = r has the root
    /// s = 2 sin(asin(3r/2)/3).
    fn ratio(&self, flow: f64) -> f64 {
        let r = flow / (self.scale * self.choking_ratio.sqrt());
        self.choking_ratio * (2.0 * ((1.5 * r).asin() / 3.0).sin()).powi(2)
    }
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let throat = Throat::new(run, inlet)?;
    let installed = args.stated(In::Kv).or(args.stated(In::Cv).map(|cv| cv / CV_PER_KV));
    let p = match installed {
        Some(kv) if !args.has(In::OutletPressure) => rate(run, inlet, throat.as_ref(), kv)?,
        _ => check_direction(&args, In::OutletPressure.into(), inlet.state.p)?,
    };
    let outlet = run.flash(0, inlet, Given::Ph(p, inlet.state.h))?;
    run.set(Out::TemperatureDrop, inlet.state.t - outlet.t);
    run.give(0, inlet.at(outlet));

    let Some(throat) = throat else {
        run.warn(WarningCode::NotSized, || "liquid enters the valve, so the gas equation gives it no Kv");
        return Ok(());
    };
    let x = 1.0 - p / inlet.state.p;
    let choked = x >= throat.choking_ratio;
    let needed = (x > 1e-12).then(|| inlet.mass_flow() / throat.flow(x));
    run.set(Out::Kv, needed);
    run.set(Out::Cv, needed.map(|kv| kv * CV_PER_KV));
    run.set(Out::Choked, f64::from(choked));
    run.set(Out::Capacity, installed.map(|kv| kv * throat.flow(1.0)));
    if choked {
        run.warn(WarningCode::Choked, || {
            let onset = Pressure.of(inlet.state.p * (1.0 - throat.choking_ratio));
            message!("the flow is sonic below {onset} at the outlet: expect noise and wear", onset)
        });
    }
    if let Some(kv) = installed.filter(|kv| needed.is_none_or(|needed| needed > kv * (1.0 + 1e-6))) {
        run.warn(WarningCode::Undersized, || {
            message!(
                "a Kv of {kv} passes {passes} to this pressure, not the {flow} computed",
                kv = Number.of(kv),
                passes = MassFlow.of(kv * throat.flow(x.max(0.0))),
                flow = MassFlow.of(inlet.mass_flow()),
            )
        });
    }
    Ok(())
}

/// The outlet pressure at which a valve of `kv` passes the flow.
fn rate(run: &Run, inlet: &Stream, throat: Option<&Throat>, kv: f64) -> Result<f64, Problem> {
    let args = run.args;
    let place = args.place_of(if args.has(In::Kv) { In::Kv } else { In::Cv });
    let Some(throat) = throat else {
        let problem =
            Problem::unsolved(format!("liquid enters `{}`, and it is rated for gas only", args.name));
        return Err(problem.at(place).help("state its `outlet_pressure`"));
    };
    let flow = run.flow_of(inlet)? * inlet.fluid.molar_mass;
    let capacity = kv * throat.flow(1.0);
    if flow < capacity * (1.0 - 1e-9) {
        return Ok(inlet.state.p * (1.0 - throat.ratio(flow / kv)));
    }
    let (capacity, flow) = (MassFlow.of(capacity), MassFlow.of(flow));
    Err(Problem::unsolved(message!("`{name}` is choked: its capacity is {capacity}, and the flow is {flow}", name = args.name, capacity, flow))
        .at(place)
        .help("a choked valve's size does not fix its outlet pressure: state `outlet_pressure`, or fit a larger valve"))
}
