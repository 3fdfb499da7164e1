//! What the vessel units tell the user beside their results: errors, warnings and histories.

use super::model::{StopReason, TankSample, VesselError, Wall};
use super::tank_inputs::{TankIn, gas_at};
use crate::equipment::{Fluid, Output, Run, Stream};
use crate::flash::{FlashErrorKind, Given, Phase, State};
use crate::gas::Component;
use crate::outcome::{History, Measure, Problem, WarningCode, message};
use crate::quantity::Dimension::*;
use crate::quantity::ZERO_CELSIUS;

/// The working range of a steel cylinder by GB/T 17258-2011, K.
const COLDEST: f64 = ZERO_CELSIUS - 40.0;
const WARMEST_WALL: f64 = ZERO_CELSIUS + 65.0;
/// What cylinder materials are commonly said to stand for a short while, K.
const WARMEST_GAS: f64 = ZERO_CELSIUS + 82.0;
/// 26 MPa at most in a cylinder rated for 20 (Regulation (EU) 2019/1745, after EN ISO 16923).
const MOST_OVER_SERVICE: f64 = 1.3;
/// A fill that was aimed at a limit may pass it by rounding.
const SLACK: f64 = 1.001;
/// A vessel that is longer than this many diameters is a pipe.
const WELL_MIXED_DIAMETERS: f64 = 100.0;
/// A usual Darcy friction factor, and the share of the pressure above which friction is warned of.
const PIPE_FRICTION: f64 = 0.015;
const MOST_FRICTION: f64 = 0.05;
/// How many states along a history are tested for liquid, beside the coldest.
const PHASE_TESTS: usize = 3;

/// By the position of each [`StopReason`].
pub(super) const STOPPED_BY: Output = Output::of(
    "stopped_by",
    Measure::Label(&[
        "pressure",
        "settled_pressure",
        "mass",
        "temperature",
        "time",
        "equalized",
        "end_of_trace",
    ]),
    "the target or the limit that ended the flow",
);

pub(super) fn stop_number(stop: StopReason) -> f64 {
    f64::from(stop as u8)
}

pub(super) fn failure(run: &Run, error: impl Into<VesselError>) -> Problem {
    let error = error.into();
    Problem::unsolved(message!("in `{unit}`, {fact}", unit = run.args.name, fact = error.message()))
        .at(run.args.place)
        .help(error.help())
}

#[derive(Clone, Copy)]
pub(super) struct Extremes {
    pub lowest: f64,
    pub highest: f64,
}

pub(super) fn extremes(values: impl IntoIterator<Item = f64>) -> Extremes {
    let none = Extremes { lowest: f64::INFINITY, highest: f64::NEG_INFINITY };
    values
        .into_iter()
        .fold(none, |so_far, x| Extremes { lowest: so_far.lowest.min(x), highest: so_far.highest.max(x) })
}

/// Warns of a tank that goes beyond its rating. `settled` is its pressure at the settled temperature.
pub(super) fn warn_of_pressure(run: &mut Run, highest: f64, settled: Option<f64>, rating: f64) {
    let help = "if the tank is rated higher, state its `service_pressure`";
    if highest > SLACK * MOST_OVER_SERVICE * rating {
        let (highest, rating) = (Pressure.of(highest), Pressure.of(rating));
        run.warn(WarningCode::PressureLimit, || {
            message!(
                "the tank reaches {highest}, over 1.3 times its rating of {rating}; {help}",
                highest,
                rating,
                help
            )
        });
    } else if let Some(settled) = settled.filter(|&settled| settled > SLACK * rating) {
        let (settled, rating) = (Pressure.of(settled), Pressure.of(rating));
        run.warn(WarningCode::PressureLimit, || {
            message!(
                "the tank settles at {settled}, above its rating of {rating}; {help}",
                settled,
                rating,
                help
            )
        });
    }
}

/// Warns of hydrogen in a steel cylinder. `what` says where the steel is.
pub(super) fn warn_of_hydrogen(run: &mut Run, fluid: &Fluid, what: &str) {
    let (share, limit) =
        (fluid.composition().fraction(Component::Hydrogen), run.args.number(TankIn::HydrogenLimit));
    if share > limit * (1.0 + 1e-9) {
        let kind = if run.args.is_written(TankIn::HydrogenLimit) { "stated" } else { "customary" };
        run.warn(WarningCode::HydrogenInSteel, || {
            message!(
                "the gas holds {share} of hydrogen, above the {kind} {limit} (`hydrogen_limit`), and can embrittle {what}",
                share = Percent.of(share),
                limit = Percent.of(limit),
                kind,
                what,
            )
        });
    }
}

/// Warns of a vessel that is too long for its gas to have one state, at the peak flow of `history`.
pub(super) fn warn_of_length(run: &mut Run, wall: Option<&Wall>, history: &[TankSample], is_filling: bool) {
    let Some(Wall { cylinder, cylinders, .. }) = wall else { return };
    let diameters = cylinder.length / cylinder.diameter;
    if diameters <= WELL_MIXED_DIAMETERS {
        return;
    }
    let area = cylinders * std::f64::consts::FRAC_PI_4 * cylinder.diameter.powi(2);
    // The flow falls evenly to nothing at the closed end, which leaves a third of a through flow's friction.
    let friction = |TankSample { gas, flow, .. }: &TankSample| {
        PIPE_FRICTION * diameters * (flow * gas.molar_mass / area).powi(2) / (6.0 * gas.density() * gas.p)
    };
    let doubt = if history.iter().any(|sample| friction(sample) > MOST_FRICTION) {
        "friction along it is not computed, and would take over 5 % of its pressure"
    } else if is_filling {
        "the jet does not stir all of it, so its far end gets hotter than is computed"
    } else {
        return;
    };
    run.warn(WarningCode::OutOfRange, || {
        message!("the vessel is {length} long; {doubt}", length = Length.of(cylinder.length), doubt)
    });
}

/// The state of a supply, which must be one phase for a flow to be computed from it.
pub(super) fn supply_state(run: &Run, supply: &Stream) -> Result<State, Problem> {
    let Phase::Split(vapor) = supply.state.phase else {
        let State { t, p, free_water, .. } = supply.state;
        // A vessel computes all water as vapour, so it must not be charged with the latent heat of droplets.
        return if free_water > 0.0 { gas_at(run, &supply.fluid, t, p) } else { Ok(supply.state) };
    };
    let message = message!(
        "{share} of the gas that reaches `{unit}` is liquid",
        share = Percent.of(1.0 - vapor),
        unit = run.args.name
    );
    Err(Problem::unsolved(message).at(run.args.place).help("warm the gas, or put a `separator` before it"))
}

/// Warns of the temperatures, and the states outside the model's range, that `what` goes through.
pub(super) fn warn_of_limits(run: &mut Run, fluid: &Fluid, history: &[TankSample], what: &str) {
    let Extremes { lowest: low, highest: high } = extremes(history.iter().map(|sample| sample.gas.t));
    let Extremes { lowest: wall_low, highest: wall_high } =
        extremes(history.iter().filter_map(|sample| sample.surfaces).flatten());
    let beyond = [
        (wall_high > WARMEST_WALL, "wall", wall_high, "above", WARMEST_WALL),
        (high > WARMEST_GAS, "gas", high, "above", WARMEST_GAS),
        (wall_low < COLDEST, "wall", wall_low, "below", COLDEST),
        (low < COLDEST, "gas", low, "below", COLDEST),
    ];
    if let Some((_, part, t, side, limit)) = beyond.into_iter().find(|&(is_beyond, ..)| is_beyond) {
        run.warn(WarningCode::TemperatureLimit, || {
            let (t, limit) = (Temperature.of(t), Temperature.of(limit));
            message!(
                "the {part} of {what} reaches {t}, {side} the {limit} usual for a cylinder",
                part,
                what,
                t,
                side,
                limit
            )
        });
    }
    let eos = fluid.medium.gas().eos();
    if let Some(gas) = history.iter().map(|sample| sample.gas).find(|gas| !eos.covers(gas.t, gas.p)) {
        run.warn(WarningCode::OutOfRange, || {
            message!("in {what}, {fault}", what, fault = eos.state_fault(gas.t, gas.p).unwrap_or_default())
        });
    }
}

/// As [`warn_of_limits`], and of liquid and water too, for a history that was computed as one phase.
pub(super) fn warn_of_history(
    run: &mut Run,
    fluid: &Fluid,
    history: &[TankSample],
    what: &str,
) -> Result<(), Problem> {
    let coldest = history.iter().min_by(|a, b| a.gas.t.total_cmp(&b.gas.t));
    let (Some(coldest), Some(_)) = (coldest, &run.warnings) else { return Ok(()) };
    warn_of_limits(run, fluid, history, what);
    super::water::warn_of_history(run, fluid, history, what)?;
    // The dew point is highest at middling pressures, so the coldest moment need not be the wettest.
    let Extremes { lowest: least, highest: most } = extremes(history.iter().map(|sample| sample.gas.p));
    let near = |k: usize| {
        let p = least + (most.min(9e6) - least).max(0.0) * k as f64 / PHASE_TESTS as f64;
        history.iter().min_by(|a, b| (a.gas.p - p).abs().total_cmp(&(b.gas.p - p).abs()))
    };
    for TankSample { gas, .. } in std::iter::once(coldest).chain((1..=PHASE_TESTS).filter_map(near)) {
        // Time steps know only one phase, whatever the equation of state.
        let phase = match fluid.medium.flash(Given::Tp(gas.t, gas.p), Some(gas)).map(|state| state.phase) {
            Ok(Phase::Split(_)) => Phase::Condensing,
            Ok(phase) => phase,
            Err(error) if error.kind() == FlashErrorKind::Liquid => Phase::Condensing,
            Err(error) => return Err(run.failure(&error)),
        };
        if warn_of_liquid(run, &State { phase, ..*gas }, what) {
            break;
        }
    }
    Ok(())
}

/// Warns if `gas` in `what` is not all gas, and says whether it did.
pub(super) fn warn_of_liquid(run: &mut Run, gas: &State, what: &str) -> bool {
    let state = || message!("at {t} and {p}", t = Temperature.of(gas.t), p = Pressure.of(gas.p));
    match gas.phase {
        Phase::Gas => return false,
        Phase::Condensing => run.warn(WarningCode::Condensation, || {
            message!(
                "{state} the gas in {what} is inside its phase envelope, and is computed as all gas",
                state = state(),
                what
            )
        }),
        Phase::Split(vapor) => run.warn(WarningCode::Condensation, || {
            message!(
                "{state} {share} of the gas in {what}, by mole, is liquid",
                state = state(),
                share = Percent.of(1.0 - vapor),
                what
            )
        }),
        Phase::Liquid => run.warn(WarningCode::Condensation, || {
            message!("{state} {what} holds a liquid", state = state(), what)
        }),
    }
    true
}

/// Gives the report the history of a tank, and one `more` temperature, for as long as that is known.
pub(super) fn record(run: &mut Run, history: &[TankSample], volume: f64, more: Option<(&str, Vec<f64>)>) {
    let Some(record) = &mut run.record else { return };
    let curve = |value: &dyn Fn(&TankSample) -> f64| history.iter().map(value).collect::<Vec<f64>>();
    let mut curves = vec![
        ("pressure".to_owned(), Pressure, curve(&|sample| sample.gas.p)),
        ("gas_temperature".to_owned(), Temperature, curve(&|sample| sample.gas.t)),
    ];
    if history.iter().all(|sample| sample.surfaces.is_some()) {
        for (side, name) in ["inner_wall_temperature", "outer_wall_temperature"].into_iter().enumerate() {
            let surface = curve(&|sample| sample.surfaces.map_or(f64::NAN, |surfaces| surfaces[side]));
            curves.push((name.to_owned(), Temperature, surface));
        }
    }
    if let Some((name, mut temperatures)) = more {
        temperatures.resize(history.len(), f64::NAN);
        curves.push((name.to_owned(), Temperature, temperatures));
    }
    curves.push(("mass".to_owned(), Mass, curve(&|sample| sample.gas.density() * volume)));
    curves.push(("flow".to_owned(), MassFlow, curve(&|sample| sample.flow * sample.gas.molar_mass)));
    record.histories.push(History {
        unit: run.args.name.to_owned(),
        time: curve(&|sample| sample.time),
        curves,
    });
}
