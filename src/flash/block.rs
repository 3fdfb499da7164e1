//! One block of a batch: the steps of a single flash, each for all lanes before the next.

use super::newton::{self, Round, Sketch, USUAL_Z};
use super::point::{ResponseFunctions, StatePoint};
use super::{BatchPair, PRESSURES, State};
use crate::eos::{IdealGasPolynomial, IdealPart, Model, ReducingPoint, StateLanes};
use crate::math::{Instructions, LANES, Lanes};

/// So few states take less time one by one than a block does.
const FEW: usize = 4;
/// So few take less time from the start than one more round of a block does.
const STRAGGLERS: usize = 2;
/// The most rounds of Newton's method that a block is given.
const MOST_ROUNDS: usize = 6;

#[derive(Default)]
pub(super) struct Block {
    /// The two values of each lane.
    pub given: Lanes<2>,
    states: StateLanes,
    /// T, ρ, Z, u, s and cv, then the [`ResponseFunctions`]. T is NaN where the state has not been found.
    found: Lanes<10>,
}

/// What the loops read of a model. With a copy of its own, the compiler knows that writing a result cannot change it.
struct Constants {
    ideal: IdealGasPolynomial,
    scale: ReducingPoint,
    gas_constant: f64,
    molar_mass: f64,
    densest: f64,
}

impl Constants {
    #[inline(always)]
    fn of(model: &Model) -> Self {
        let &Model { scale, gas_constant, molar_mass, densest, .. } = model;
        Self { ideal: model.ideal.usual.clone(), scale, gas_constant, molar_mass, densest }
    }
}

/// Runs a method of [`Block`] that takes a pair in the `instructions`, compiled once for each of the two flashes.
macro_rules! for_flash {
    ($instructions:expr, $pair:expr, $block:ident.$method:ident($model:expr)) => {
        match $pair {
            BatchPair::Ps => $instructions.run(
                #[inline(always)]
                || $block.$method($model, BatchPair::Ps),
            ),
            _ => $instructions.run(
                #[inline(always)]
                || $block.$method($model, BatchPair::Ph),
            ),
        }
    };
}

impl Block {
    /// Finds what it can of the states of the first `count` lanes.
    pub fn solve(&mut self, model: &Model, instructions: Instructions, pair: BatchPair, count: usize) {
        // Spare lanes repeat the first, and so take no longer than it does.
        (count..LANES).for_each(|lane| self.given.set(lane, self.given.get(0)));
        let is_solved = count > FEW
            && match pair {
                BatchPair::Tp => self.at_temperatures(model, instructions),
                _ => self.by_iteration(model, instructions, pair),
            };
        if !is_solved {
            (0..count).for_each(|lane| self.found.set(lane, [f64::NAN; _]));
        }
    }

    /// Its temperature is NaN if the lanes have not found it.
    #[inline(always)]
    pub fn state(&self, lane: usize, model: &Model, pair: BatchPair) -> State {
        let [t, rho, z, u, s, cv, cp, speed_of_sound, joule_thomson, isentropic_exponent] =
            self.found.get(lane);
        // The response functions are all that a state keeps of the two slopes.
        let (stiffness, thermal_pressure, gas_constant) = (f64::NAN, f64::NAN, model.gas_constant);
        let point = StatePoint { t, rho, z, u, s, cv, stiffness, thermal_pressure, gas_constant };
        let response = ResponseFunctions { cp, speed_of_sound, joule_thomson, isentropic_exponent };
        State { t, ..pair.with(self.given.get(lane)).imposed_on(point.state_with(model, response)) }
    }

    /// Keeps `point` as the state at the pressure `p`, if it `is_solution` and is sure to be the only one.
    #[inline(always)]
    fn keep(&mut self, lane: usize, model: &Constants, point: &StatePoint, p: f64, is_solution: bool) {
        let StatePoint { t, rho, z, u, s, cv, .. } = *point;
        let ResponseFunctions { cp, speed_of_sound, joule_thomson, isentropic_exponent } =
            point.response(model.molar_mass);
        let is_found =
            is_solution & PRESSURES.contains(&p) & model.scale.is_plain(t, rho) & point.is_stable();
        let t = if is_found { t } else { f64::NAN };
        self.found.set(lane, [t, rho, z, u, s, cv, cp, speed_of_sound, joule_thomson, isentropic_exponent]);
    }

    /// Returns whether the equation is written for lanes.
    fn at_temperatures(&mut self, model: &Model, instructions: Instructions) -> bool {
        for lane in 0..LANES {
            [self.states.t[lane], self.states.p[lane]] = self.given.get(lane);
        }
        let is_in_lanes = model.roots(instructions, &mut self.states);
        if is_in_lanes {
            instructions.run(
                #[inline(always)]
                || self.keep_roots(model),
            );
        }
        is_in_lanes
    }

    #[inline(always)]
    fn keep_roots(&mut self, model: &Model) {
        let model = &Constants::of(model);
        for lane in 0..LANES {
            let (t, rho, residual) = (self.states.t[lane], self.states.rho[lane], self.states.residual(lane));
            let point = StatePoint::new(model.gas_constant, t, rho, model.ideal.at(t, rho), residual);
            self.keep(lane, model, &point, self.states.p[lane], IdealPart::USUAL.contains(&t));
        }
    }

    /// Returns whether the equation is written for lanes.
    fn by_iteration(&mut self, model: &Model, instructions: Instructions, pair: BatchPair) -> bool {
        for_flash!(instructions, pair, self.start(model));
        for _ in 0..MOST_ROUNDS {
            if !model.to_third_orders(instructions, &mut self.states) {
                return false;
            }
            if for_flash!(instructions, pair, self.round(model)) <= STRAGGLERS {
                break;
            }
        }
        true
    }

    #[inline(always)]
    fn start(&mut self, model: &Model, pair: BatchPair) {
        let Constants { ideal, scale, gas_constant, .. } = Constants::of(model);
        let sketch = Sketch { ideal: &ideal, scale, gas_constant };
        for lane in 0..LANES {
            let values @ [p, _] = self.given.get(lane);
            (self.states.t[lane], self.states.rho[lane]) =
                sketch.start(pair.with(values), sketch.warm(), p, USUAL_Z);
        }
    }

    /// Returns how many lanes go on. One that has ended stays where it is, and so ends in the same way again.
    #[inline(always)]
    fn round(&mut self, model: &Model, pair: BatchPair) -> usize {
        let (model, mut going_on) = (&Constants::of(model), 0);
        for lane in 0..LANES {
            let (t, rho, values @ [p, _]) =
                (self.states.t[lane], self.states.rho[lane], self.given.get(lane));
            let derivatives = (self.states.residual(lane), self.states.third_order(lane));
            let (point, curvatures) =
                StatePoint::curved(model.gas_constant, t, rho, &model.ideal, derivatives);
            let is_sound = IdealPart::USUAL.contains(&t)
                & (rho > 0.0)
                & (rho < model.densest)
                & point.has_positive_stiffness();
            let Round { point, is_settled, next } = newton::round(&point, &curvatures, pair.with(values));
            self.keep(lane, model, &point, p, is_sound & is_settled);
            let goes_on = is_sound & !is_settled;
            (self.states.t[lane], self.states.rho[lane]) = if goes_on { next } else { (t, rho) };
            going_on += usize::from(goes_on);
        }
        going_on
    }
}
