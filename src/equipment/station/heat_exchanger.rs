//! Two gas streams in counterflow.
//!
//! Heat capacities vary along the way, so the temperatures are compared at several sections and wherever a
//! phase changes, not only at the ends. Each stream is taken at its outlet pressure throughout.

use std::mem::discriminant;

use super::pressure::after_drop;
use crate::equipment::{Capability, Gives, Input, Output, Run, Stream, Takes, UnitType, declare};
use crate::flash::{Given, State};
use crate::gas::Component;
use crate::math::brent;
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::*;

declare! {
    INPUTS: [Input] by In {
        Effectiveness = Input::fraction("effectiveness", "duty over the most that the two inlet temperatures allow").at_least(0.0).optional(),
        Ua = Input::quantity("ua", Conductance, "heat-transfer coefficient times area").at_least(0.0).optional(),
        Approach = Input::quantity("approach", TemperatureDifference, "least temperature difference between the streams").optional(),
        HotPressureDrop = Input::quantity("hot_pressure_drop", PressureDifference, "pressure lost on the hot side").at_least(0.0).default("0 kPa"),
        ColdPressureDrop = Input::quantity("cold_pressure_drop", PressureDifference, "pressure lost on the cold side").at_least(0.0).default("0 kPa"),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Duty = Output::new("duty", Heat, "heat passed from the hot side to the cold").headline(),
        Effectiveness = Output::new("effectiveness", Ratio, "duty over the most that the inlet temperatures allow"),
        Ua = Output::new("ua", Conductance, "conductance that this duty needs").headline(),
        Approach = Output::new("approach", TemperatureDifference, "least temperature difference"),
    }
}

const SIDES: &[&str] = &["hot", "cold"];

pub(crate) const HEAT_EXCHANGER: UnitType = UnitType {
    name: "heat_exchanger",
    help: "Passes heat between two streams in counterflow: `from = { hot = \"a\", cold = \"b\" }`. Its outlets \
           are `hot` and `cold`.",
    takes: Takes::Sides(SIDES),
    gives: Gives::Named(SIDES),
    inputs: INPUTS,
    one_of: &[&["effectiveness", "ua", "approach"]],
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    solve,
    ..UnitType::PLAIN
};

const SECTIONS: usize = 8;
/// For a stream whose heat capacity changes much on the way, as it does near a critical point.
const FINE_SECTIONS: usize = 48;

/// The two streams after their pressure drops, the warmer first.
struct Counterflow<'a> {
    run: &'a Run<'a>,
    warm: &'a Stream,
    cool: &'a Stream,
    /// For each of the two, the heats at which it starts or ends boiling, W. A pinch is often at one.
    kinks: [Vec<f64>; 2],
    sections: usize,
    /// Whether both have a state all the way to the greatest duty.
    reaches_most: bool,
}

impl<'a> Counterflow<'a> {
    /// The pair, and the duty at which one stream leaves at the other's inlet temperature.
    fn new(run: &'a Run, warm: &'a Stream, cool: &'a Stream) -> Result<(Self, f64), Problem> {
        let mut pair =
            Self { run, warm, cool, kinks: Default::default(), sections: SECTIONS, reaches_most: true };
        let change = |side: &Stream, t: f64| {
            let state = pair.trial(side, Given::Tp(t, side.state.p), &side.state)?;
            Ok::<f64, Problem>((state.h - side.state.h).abs() * side.flow)
        };
        // A side that would leave the model's range on the way is no limit, if the other stops it before that.
        let most = match (change(warm, cool.state.t), change(cool, warm.state.t)) {
            (Ok(given), Ok(taken)) => given.min(taken),
            (Ok(most), Err(_)) | (Err(_), Ok(most)) => most,
            (Err(problem), Err(_)) => return Err(problem),
        };
        match pair.bends(warm, -most).and_then(|bends| Ok(pair.bends(cool, most)? || bends)) {
            Ok(false) => {}
            Ok(true) => pair.sections = FINE_SECTIONS,
            // An effectiveness is a share of a duty that the model cannot follow the gas to.
            Err(problem) if run.args.has(In::Effectiveness) => return Err(problem),
            Err(_) => (pair.sections, pair.reaches_most) = (FINE_SECTIONS, false),
        }
        if run.surroundings.eos.has_liquid() || [warm, cool].into_iter().any(has_water) {
            pair.kinks = [pair.kinks_of(warm, -most), pair.kinks_of(cool, most)];
        }
        Ok((pair, most))
    }

    /// A state that the gas may never reach, so a model without a liquid must not refuse it as one.
    fn trial(&self, side: &Stream, given: Given, near: &State) -> Result<State, Problem> {
        side.fluid.medium.trial_flash(given, Some(near)).map_err(|error| self.run.failure(&error))
    }

    /// The state of `side` once it has gained `heat`, W.
    fn after(&self, side: &Stream, heat: f64, near: &State) -> Result<State, Problem> {
        if heat == 0.0 { Ok(side.state) } else { self.trial(side, heated(side, heat), near) }
    }

    /// Whether the heat capacity of `side` changes by over a quarter as it gains `heat`.
    fn bends(&self, side: &Stream, heat: f64) -> Result<bool, Problem> {
        let (mut last, mut least, mut most) = (side.state, f64::INFINITY, 0.0_f64);
        for section in 1..=SECTIONS {
            let next = self.after(side, heat * section as f64 / SECTIONS as f64, &last)?;
            let step = (next.t - last.t).abs();
            (last, least, most) = (next, least.min(step), most.max(step));
        }
        Ok(most > 1.25 * least + 1e-6)
    }

    /// How much heat has passed at each change of phase, as `side` gains up to `heat`.
    fn kinks_of(&self, side: &Stream, heat: f64) -> Vec<f64> {
        let phases_of = |state: State| (discriminant(&state.phase), state.free_water > 0.0);
        let phase = |share: f64| self.after(side, share * heat, &side.state).ok().map(phases_of);
        let (mut kinks, mut passed, mut here) = (Vec::new(), 0.0, phases_of(side.state));
        for end in (1..=SECTIONS).map(|section| section as f64 / SECTIONS as f64) {
            let Some(there) = phase(end) else { continue };
            while here != there && kinks.len() < 4 {
                let (mut past, mut beyond) = (end, there);
                for _ in 0..24 {
                    let middle = 0.5 * (passed + past);
                    match phase(middle) {
                        Some(found) if found == here => passed = middle,
                        Some(found) => (past, beyond) = (middle, found),
                        // Near a critical point a flash can fail on the boundary itself, which is then near enough.
                        None => break,
                    }
                }
                kinks.push(past * heat.abs());
                (passed, here) = (past, beyond);
            }
            passed = end;
        }
        kinks
    }

    /// The least temperature difference at `duty`, and the mean one: duty over conductance.
    fn differences(&self, duty: f64) -> Result<(f64, f64), Problem> {
        // Shares of the duty, from the warm inlet.
        let mut places: Vec<f64> =
            (0..=self.sections).map(|section| section as f64 / self.sections as f64).collect();
        let [warm, cool] = self.kinks.each_ref().map(|kinks| kinks.iter().map(|heat| heat / duty));
        places.extend(warm.chain(cool.map(|share| 1.0 - share)).filter(|share| (0.0..1.0).contains(share)));
        places.sort_by(f64::total_cmp);
        let (mut warm, mut cool) = (self.warm.state, self.cool.state);
        let mut gaps = Vec::with_capacity(places.len());
        for along in places {
            warm = self.after(self.warm, -duty * along, &warm)?;
            cool = self.after(self.cool, duty * (1.0 - along), &cool)?;
            gaps.push((along, warm.t - cool.t));
        }
        let least = gaps.iter().map(|&(_, gap)| gap).fold(f64::INFINITY, f64::min);
        // Each section's share of the duty over its logarithmic mean difference.
        let resistance = |&[(start, first_gap), (end, last_gap)]: &[(f64, f64); 2]| {
            let excess = first_gap / last_gap - 1.0;
            (end - start) / last_gap * if excess.abs() < 1e-12 { 1.0 } else { excess.ln_1p() / excess }
        };
        Ok((least, if least > 0.0 { 1.0 / gaps.array_windows().map(resistance).sum::<f64>() } else { 0.0 }))
    }

    /// The greatest duty up to `most` at which `excess`, which falls as the duty rises, is not negative.
    fn duty_where(&self, most: f64, excess: impl Fn(f64, (f64, f64)) -> f64) -> Result<f64, Problem> {
        let at = |duty: f64| Ok(excess(duty, self.differences(duty)?));
        let (mut low, mut low_excess, mut high) = (0.0, at(0.0)?, most);
        if low_excess <= 0.0 {
            return Ok(0.0);
        }
        // The greatest duty may lie beyond the model, and the one that is sought well within it.
        let (mut trial, mut failure) = (most, None);
        for _ in 0..20 {
            match at(trial) {
                Ok(excess) if excess < 0.0 => {
                    return brent(at, (low, low_excess), (trial, excess), 1e-13 * most);
                }
                Ok(_) if failure.is_none() => break,
                Ok(excess) => (low, low_excess) = (trial, excess),
                Err(problem) => (high, failure) = (trial, Some(problem)),
            }
            trial = 0.5 * (low + high);
        }
        failure.map_or(Ok(most), Err)
    }
}

fn has_water(side: &Stream) -> bool {
    side.fluid.composition().fraction(Component::Water) > 0.0
}

fn heated(side: &Stream, heat: f64) -> Given {
    Given::Ph(side.state.p, side.state.h + heat / side.flow)
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let args = run.args;
    let mut sides = [None, None];
    for (side, drop) in [In::HotPressureDrop, In::ColdPressureDrop].into_iter().enumerate() {
        let Some(inlet) = run.inlets[side].stream() else { continue };
        let mut stream = inlet.clone();
        if run.flow_of(inlet)? > 0.0 && args.number(drop) > 0.0 {
            stream.state =
                run.flash(side, inlet, Given::Ph(after_drop(&args, drop, inlet.state.p)?, inlet.state.h))?;
        }
        run.give(side, stream.clone());
        sides[side] = Some(stream).filter(|stream| !stream.is_at_rest());
    }
    run.set(Out::Duty, 0.0);
    let [Some(hot), Some(cold)] = &sides else { return Ok(()) };

    let reversed = hot.state.t < cold.state.t;
    let (pair, most) =
        if reversed { Counterflow::new(run, cold, hot) } else { Counterflow::new(run, hot, cold) }?;
    let mut duty = match (args.stated(In::Ua), args.stated(In::Approach)) {
        (Some(ua), _) => pair.duty_where(most, |duty, (_, mean)| ua * mean - duty)?,
        (_, Some(approach)) => pair.duty_where(most, |_, (least, _)| least - approach)?,
        _ => args.number(In::Effectiveness) * most,
    };
    let (mut least, mut mean) = pair.differences(duty)?;
    let pinched = least < -1e-7;
    if pinched {
        duty = pair.duty_where(duty, |_, (least, _)| least)?;
        (least, mean) = (0.0, 0.0);
    }
    let effectiveness = (most > 0.0 && pair.reaches_most).then(|| duty / most);
    let passed = if reversed { -duty } else { duty };
    for (side, (inlet, heat)) in [(hot, -passed), (cold, passed)].into_iter().enumerate() {
        if heat != 0.0 {
            let outlet = run.flash_near(&inlet.fluid, heated(inlet, heat), Some(&inlet.state))?;
            run.give(side, inlet.at(outlet));
        }
    }
    run.set(Out::Duty, passed);
    run.set(Out::Effectiveness, effectiveness);
    run.set(Out::Ua, args.stated(In::Ua).or((least > 1e-7).then(|| duty / mean)));
    run.set(Out::Approach, least.max(0.0));
    if pinched {
        run.warn(WarningCode::Pinch, || {
            message!(
                "the temperatures would cross inside, so the effectiveness is only {share}",
                share = Ratio.of(duty / most)
            )
        });
    }
    if reversed && duty > 0.0 {
        run.warn(
            WarningCode::Reversed,
            || "the `hot` stream arrives colder than the `cold` one, so heat flows the other way",
        );
    } else if duty == 0.0 && args.has(In::Approach) {
        run.warn(WarningCode::Idle, || "the streams arrive closer than `approach`, so no heat passes");
    }
    Ok(())
}
