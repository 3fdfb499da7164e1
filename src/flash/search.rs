//! The slow but reliable way to find a state: bracketing searches over temperature and pressure.
//!
//! It asks only for the state at a temperature and pressure, so it serves single phases and equilibria alike.
//! A pair that holds neither is one search inside another.

use super::{FlashError, FlashErrorKind, Given, PRESSURES, Phase, State, TEMPERATURES, Variable};
use crate::eos::Model;
use crate::math::brent;
use crate::outcome::{Message, message};
use crate::quantity::Dimension;

/// The states of a gas over temperature and pressure.
pub(crate) trait Surface {
    fn model(&self) -> &Model;

    /// The state at `t` (K) and `p` (Pa).
    fn at(&mut self, t: f64, p: f64) -> Result<State, FlashError>;

    /// Whether values inside the jump from a pure fluid's liquid to its vapour are a mixture of the two.
    /// If not, they are refused.
    fn splits(&self) -> bool;
}

/// A second state above this pressure does not count as making a pair ambiguous, Pa.
const HIGHEST_SECOND_STATE: f64 = 100e6;

/// A point of a search: the logarithm of the temperature or pressure, the miss there, and the state.
#[derive(Clone, Copy)]
struct Probe {
    x: f64,
    miss: f64,
    state: State,
}

/// The states along one line of the surface, by the logarithm of temperature or pressure.
type SurfaceLine<'a> = &'a mut dyn FnMut(f64) -> Result<State, FlashErrorKind>;

/// The state of `surface` that has the `given` values. The search starts from `near`.
pub(crate) fn search(
    surface: &mut dyn Surface,
    given: Given,
    near: Option<&State>,
) -> Result<State, FlashError> {
    given.check(surface.model().molar_mass)?;
    let warm = 300.0f64.max(1.3 * surface.model().scale.temperature);
    let (mut t, p) = near.map_or((warm, 1e5), |near| (near.t, near.p));
    let found = match given.parts() {
        [(Variable::Temperature, t), (Variable::Pressure, p)] => return surface.at(t, p),
        [(Variable::Pressure, p), wanted] => along_isobar(surface, p, wanted, t).map(|state| vec![state]),
        [first, second] => {
            // The inner search holds the variable that changes one way with temperature on every isobar, and
            // along whose lines the other changes one way with pressure.
            let (held, wanted) =
                if matches!(given, Given::Hs(..)) { (second, first) } else { (first, second) };
            let line: SurfaceLine = &mut |x| match held {
                (Variable::Temperature, t) => surface.at(t, x.exp()).map_err(|error| error.kind()),
                // A scan jumps about, and from the far cold a search may not find its way back.
                _ if given.may_be_ambiguous() => along_isobar(surface, x.exp(), held, warm),
                _ => {
                    let found = along_isobar(surface, x.exp(), held, t);
                    t = found.map_or(warm, |state| state.t);
                    found
                }
            };
            if given.may_be_ambiguous() {
                every_crossing(line, wanted)
            } else {
                let rising = !matches!(given, Given::Ts(..));
                let range = (PRESSURES.start().ln() + 1e-9, PRESSURES.end().ln() - 1e-9);
                one_crossing(line, wanted, rising, p.ln(), 0.1, range).map(|state| vec![state])
            }
        }
    };
    let model = surface.model();
    match found.as_deref() {
        Ok([state]) if matches!(state.phase, Phase::Split(_)) && !surface.splits() => {
            Err(FlashError::at(FlashErrorKind::TwoPhases, model, given))
        }
        Ok([state]) => Ok(given.imposed_on(*state)),
        Ok([]) => Err(FlashError::at(FlashErrorKind::OutOfBounds, model, given)),
        Ok(states) => Err(ambiguity(model, given, states)),
        Err(kind) => Err(FlashError::at(*kind, model, given)),
    }
}

fn along_isobar(
    surface: &mut dyn Surface,
    p: f64,
    wanted: (Variable, f64),
    start: f64,
) -> Result<State, FlashErrorKind> {
    let line: SurfaceLine = &mut |x| surface.at(x.exp(), p).map_err(|error| error.kind());
    let range = (TEMPERATURES.start().ln() + 1e-9, TEMPERATURES.end().ln() - 1e-9);
    let rising = !matches!(wanted, (Variable::Density, _));
    one_crossing(line, wanted, rising, start.ln(), 0.02, range)
}

/// How far `state` is from the wanted value, in units in which 1 is a large miss.
fn miss(state: &State, (variable, wanted): (Variable, f64)) -> f64 {
    match variable {
        Variable::Enthalpy | Variable::Energy => (variable.of(state) - wanted) / 1e4,
        Variable::Entropy => (state.s - wanted) / 30.0,
        _ => (variable.of(state) / wanted).ln(),
    }
}

fn probe(line: SurfaceLine, wanted: (Variable, f64), x: f64) -> Result<Probe, FlashErrorKind> {
    line(x).map(|state| Probe { x, miss: miss(&state, wanted), state })
}

/// Where a variable that only rises, or only falls, along `line` has the wanted value.
fn one_crossing(
    line: SurfaceLine,
    wanted: (Variable, f64),
    rising: bool,
    start: f64,
    first_step: f64,
    (lowest, highest): (f64, f64),
) -> Result<State, FlashErrorKind> {
    // The model may have no state at the start, or none part of the way, so other starts are held ready.
    let (mut failure, mut unexplored) = (None, lowest..=highest);
    for steps in [0.0, 5.0, -5.0, 15.0, -15.0, 30.0, -30.0, 45.0, 60.0, -60.0, -120.0] {
        let x = (start + steps * first_step).clamp(lowest, highest);
        if !unexplored.contains(&x) {
            continue;
        }
        let here = match probe(line, wanted, x) {
            Ok(here) => here,
            Err(kind) => {
                failure.get_or_insert(kind);
                continue;
            }
        };
        let step = if (here.miss < 0.0) == rising { first_step } else { -first_step };
        match walk(line, wanted, here, step, (lowest, highest)) {
            Ok([a, b]) => return between(line, wanted, a, b),
            Err((end, kind)) => {
                failure = Some(kind);
                let (low, high) = unexplored.into_inner();
                unexplored = if step > 0.0 { end + 1e-6..=high } else { low..=end - 1e-6 };
            }
        }
    }
    Err(failure.unwrap_or(FlashErrorKind::OutOfBounds))
}

/// Goes on in growing steps to two probes on either side of the wanted value, or else to where the states
/// end, and says why they do.
fn walk(
    line: SurfaceLine,
    wanted: (Variable, f64),
    mut here: Probe,
    mut step: f64,
    (lowest, highest): (f64, f64),
) -> Result<[Probe; 2], (f64, FlashErrorKind)> {
    // The nearest place ahead that is known to have no state.
    let mut wall: Option<(f64, FlashErrorKind)> = None;
    while here.miss != 0.0 {
        let x = match wall {
            Some(wall @ (x, _)) if (x - here.x).abs() < 1e-7 => return Err(wall),
            Some((x, _)) => 0.5 * (here.x + x),
            None => (here.x + step).clamp(lowest, highest),
        };
        if x == here.x {
            return Err((x, FlashErrorKind::OutOfBounds));
        }
        match probe(line, wanted, x) {
            Ok(next) if (next.miss < 0.0) != (here.miss < 0.0) => return Ok([here, next]),
            Ok(next) => (here, step) = (next, 2.0 * step),
            Err(kind) => wall = Some((x, kind)),
        }
    }
    Ok([here, here])
}

/// The crossing between two probes that miss on opposite sides.
fn between(line: SurfaceLine, wanted: (Variable, f64), a: Probe, b: Probe) -> Result<State, FlashErrorKind> {
    let (mut under, mut over) = if a.miss < 0.0 { (a, b) } else { (b, a) };
    let narrow = |x| {
        let next = probe(line, wanted, x)?;
        *(if next.miss < 0.0 { &mut under } else { &mut over }) = next;
        // Reporting no miss at all ends the search.
        Ok(if next.miss.abs() < 1e-14 { 0.0 } else { next.miss })
    };
    brent(narrow, (a.x, a.miss), (b.x, b.miss), 1e-14)?;
    let best = if -under.miss < over.miss { under } else { over };
    if best.miss.abs() < 1e-9 { Ok(best.state) } else { lever(under.state, over.state, wanted) }
}

/// The mixture of the states on the two sides of a jump that has the wanted value.
fn lever(a: State, b: State, (variable, wanted): (Variable, f64)) -> Result<State, FlashErrorKind> {
    let (light, heavy) = if a.rho < b.rho { (a, b) } else { (b, a) };
    let additive = |value: f64| if variable == Variable::Density { 1.0 / value } else { value };
    let [top, bottom] = [light, heavy].map(|state| additive(variable.of(&state)));
    let share = (additive(wanted) - bottom) / (top - bottom);
    let gibbs = |state: State| state.h - state.t * state.s;
    if (light.t / heavy.t - 1.0).abs() > 1e-9 || (gibbs(light) - gibbs(heavy)).abs() > 1e-5 * light.t {
        // The two are not in equilibrium: one branch ended, or the model has no liquid to balance.
        return Err(FlashErrorKind::TwoPhases);
    }
    let vapor =
        |state: State, unsplit| if let Phase::Split(fraction) = state.phase { fraction } else { unsplit };
    let fraction = share * vapor(light, 1.0) + (1.0 - share) * vapor(heavy, 0.0);
    Ok(State { phase: Phase::Split(fraction), ..State::of_two(&light, &heavy, share) })
}

/// Every pressure at which a variable that may turn round along `line` has the wanted value.
fn every_crossing(line: SurfaceLine, wanted: (Variable, f64)) -> Result<Vec<State>, FlashErrorKind> {
    // Below 10 kPa a gas is so nearly ideal that nothing turns.
    let sparse = [1e-5, 1e-2, 1.0, 1e2, 1e3].into_iter().map(f64::ln);
    let dense = (0..50).map(|step| (1e4f64).ln() + f64::from(step) * std::f64::consts::LN_10 / 10.0);
    let grid: Vec<_> = sparse.chain(dense).map(|x| (x, probe(line, wanted, x))).collect();

    // The stretches on which the model has states, each taken right up to its edges.
    let (_, first) = grid[0];
    let (mut stretches, mut stretch) = (Vec::new(), Vec::from_iter(first));
    for [(last_x, last), (next_x, next)] in grid.array_windows().copied() {
        match (last, next) {
            (Ok(_), Ok(next)) => stretch.push(next),
            (Err(_), Ok(next)) => stretch.extend([edge(line, wanted, next, last_x), next]),
            (Ok(last), Err(_)) => {
                stretch.push(edge(line, wanted, last, next_x));
                stretches.push(std::mem::take(&mut stretch));
            }
            (Err(_), Err(_)) => {}
        }
    }
    stretches.push(stretch);
    // An ideal gas has the same enthalpy and energy all along an isotherm.
    if stretches.iter().flatten().filter(|probe| probe.miss.abs() < 1e-12).count() > 20 {
        return Err(FlashErrorKind::Ambiguous);
    }

    let mut brackets = Vec::new();
    for stretch in &stretches {
        brackets.extend(stretch.array_windows().filter(|[a, b]| (a.miss < 0.0) != (b.miss < 0.0)));
        for &[a, b, c] in stretch.array_windows() {
            if a.miss / b.miss > 1.0
                && c.miss / b.miss > 1.0
                && let Some(turn) = across_the_turn(line, wanted, [a, b, c])
            {
                brackets.extend([[a, turn], [turn, c]]);
            }
        }
    }
    let found: Vec<_> = brackets.into_iter().map(|[a, b]| between(line, wanted, a, b)).collect();
    let mut states: Vec<State> = found.iter().flatten().copied().collect();
    states.sort_by(|a, b| a.p.total_cmp(&b.p));
    if states.first().is_some_and(|lowest| lowest.p <= HIGHEST_SECOND_STATE) {
        states.retain(|state| state.p <= HIGHEST_SECOND_STATE);
    }
    let gaps = grid.iter().filter_map(|(_, probe)| probe.err());
    match found.iter().filter_map(|found| found.err()).chain(gaps).next() {
        Some(kind) if states.is_empty() => Err(kind),
        _ => Ok(states),
    }
}

/// The last state on the way from `inside` to `outside`, where there is none.
fn edge(line: SurfaceLine, wanted: (Variable, f64), mut inside: Probe, mut outside: f64) -> Probe {
    for _ in 0..20 {
        let x = 0.5 * (inside.x + outside);
        match probe(line, wanted, x) {
            Ok(next) => inside = next,
            Err(_) => outside = x,
        }
    }
    inside
}

/// A probe beyond the wanted value, if the turn between three that all fall short reaches that far.
fn across_the_turn(
    line: SurfaceLine,
    wanted: (Variable, f64),
    [mut a, mut b, mut c]: [Probe; 3],
) -> Option<Probe> {
    // Golden-section search for the least miss, which stays between `a` and `c`.
    for _ in 0..40 {
        if (a.x - b.x).abs() > (c.x - b.x).abs() {
            (a, c) = (c, a);
        }
        let next = probe(line, wanted, b.x + 0.381_966 * (c.x - b.x)).ok()?;
        match next.miss / b.miss {
            ..0.0 => return Some(next),
            ..1.0 => (a, b) = (b, next),
            _ => c = next,
        }
    }
    None
}

fn ambiguity(model: &Model, given: Given, states: &[State]) -> FlashError {
    let general = FlashError::at(FlashErrorKind::Ambiguous, model, given);
    let place = |state: &State| match given {
        Given::Hu(..) => Given::Tp(state.t, state.p).describe(model.molar_mass),
        _ => Dimension::Pressure.of(state.p).into(),
    };
    let places = Message::join(states.iter().take(4).map(place), ", and one at ");
    let message = message!("{general}: there is one at {places}", general, places);
    FlashError::new(FlashErrorKind::Ambiguous, message, general.advice())
}
