//! The fast way to a state: one Newton iteration in temperature and density together.
//!
//! Where the model has third derivatives, each step is taken again with the slopes at its own middle. That cubes
//! the error where Newton's method squares it, so two evaluations usually do.

use super::point::{Curvatures, StatePoint};
use super::{Given, State, TEMPERATURES, Variable};
use crate::eos::{IdealGasPolynomial, Model, ReducingPoint, Residual};

/// The last relative step is taken without a new evaluation. It leaves cp wrong by about its size, or with
/// curvatures by the square of that, and so is smaller than these.
const SETTLED: f64 = 3e-11;
const SETTLED_WITH_CURVATURES: f64 = 1.5e-6;
/// Slopes and curvatures are trusted over a step of this size.
const SHORT: f64 = 0.05;
/// The first guess of Z where nothing is known.
pub(super) const USUAL_Z: f64 = 0.9;

/// The last point at which a flash evaluated its model. A flash nearby goes on from there, and one that is very near
/// needs no evaluation of its own.
#[derive(Clone, Copy)]
pub(crate) struct Anchor {
    point: StatePoint,
    curvatures: Curvatures,
}

/// A stable point with the `given` values, if Newton's method reaches one. It may be on any branch.
#[inline(always)]
pub(super) fn solve(
    model: &Model,
    given: Given,
    near: Option<&State>,
    anchor: &mut Option<Anchor>,
) -> Option<StatePoint> {
    let (mut t, mut rho) = match anchor
        .as_ref()
        .map(|anchor| (anchor, step(&anchor.point, &anchor.point, given)))
    {
        Some((Anchor { point, curvatures }, plain)) if is_within(SETTLED_WITH_CURVATURES, point, plain) => {
            return Some(after_last_step(point, curvatures, given, plain));
        }
        Some((Anchor { point, curvatures }, plain)) if is_within(SHORT, point, plain) => {
            let next = after_curved_step(point, curvatures, given, plain);
            (next.t, next.rho)
        }
        _ => start(model, given, near),
    };
    for _ in 0..24 {
        if !(TEMPERATURES.contains(&t) && rho > 0.0 && rho < model.densest) {
            return None;
        }
        let (point, curvatures) = StatePoint::with_curvatures(model, t, rho);
        if !point.has_positive_stiffness() {
            return None;
        }
        let plain = step(&point, &point, given);
        (t, rho) = match curvatures {
            Some(curvatures) if is_within(SETTLED_WITH_CURVATURES, &point, plain) => {
                let last = after_last_step(&point, &curvatures, given, plain);
                if !last.is_stable() {
                    return None;
                }
                *anchor = Some(Anchor { point, curvatures });
                return Some(last);
            }
            Some(curvatures) if is_within(SHORT, &point, plain) => {
                let next = after_curved_step(&point, &curvatures, given, plain);
                (next.t, next.rho)
            }
            _ if is_within(SETTLED, &point, plain) => {
                return Some(point.moved(&point, &Curvatures::default(), plain))
                    .filter(StatePoint::is_stable);
            }
            _ => advance(&point, given, plain),
        };
    }
    None
}

/// Where a `plain` step leads that is too short to need another evaluation.
#[inline(always)]
fn after_last_step(
    point: &StatePoint,
    curvatures: &Curvatures,
    given: Given,
    plain: (f64, f64),
) -> StatePoint {
    match given.parts() {
        [(Variable::Temperature | Variable::Pressure, _), _] => point.moved(point, curvatures, plain),
        // Entropy and energy fix a liquid so loosely that the square of even this step matters.
        _ => after_curved_step(point, curvatures, given, plain),
    }
}

/// Where the `plain` step leads once it is taken again with the slopes at its middle.
#[inline(always)]
fn after_curved_step(
    point: &StatePoint,
    curvatures: &Curvatures,
    given: Given,
    plain: (f64, f64),
) -> StatePoint {
    let (in_t, in_rho) = plain;
    let middle = point.moved(point, curvatures, (0.5 * in_t, 0.5 * in_rho));
    point.moved(&middle, curvatures, step(point, &middle, given))
}

/// What one round of [`solve`] makes of a point with curvatures.
pub(super) struct Round {
    /// The solution, if it `is_settled`.
    pub point: StatePoint,
    pub is_settled: bool,
    /// The temperature and density of the next round.
    pub next: (f64, f64),
}

/// A round of [`solve`] without its branches, for a loop whose lanes are states.
#[inline(always)]
pub(super) fn round(point: &StatePoint, curvatures: &Curvatures, given: Given) -> Round {
    let plain = step(point, point, given);
    let (short, long) = (after_curved_step(point, curvatures, given, plain), advance(point, given, plain));
    Round {
        point: point.moved(point, curvatures, plain),
        is_settled: is_within(SETTLED_WITH_CURVATURES, point, plain),
        next: if is_within(SHORT, point, plain) { (short.t, short.rho) } else { long },
    }
}

/// Near a critical point cp changes faster than the state by the inverse of the stiffness, so `size` shrinks.
#[inline(always)]
fn is_within(size: f64, point: &StatePoint, (a, b): (f64, f64)) -> bool {
    let size = size * point.stiffness.min(1.0);
    a.abs() < size && b.abs() < size
}

/// Newton's step in ln T and ln ρ from `point`, along the slopes at `guide`.
#[inline(always)]
fn step(point: &StatePoint, guide: &StatePoint, given: Given) -> (f64, f64) {
    let [(first, first_value), (second, second_value)] = given.parts();
    let ([_, a_t, a_rho], [_, b_t, b_rho]) = (guide.slopes(first), guide.slopes(second));
    let (miss_a, miss_b) = (first_value - point.slopes(first)[0], second_value - point.slopes(second)[0]);
    let inverse = 1.0 / (a_t * b_rho - a_rho * b_t);
    ((miss_a * b_rho - miss_b * a_rho) * inverse, (miss_b * a_t - miss_a * b_t) * inverse)
}

/// The temperature and density after a step, which is cut if it is too long to trust.
#[inline(always)]
fn advance(point: &StatePoint, given: Given, (mut a, mut b): (f64, f64)) -> (f64, f64) {
    let excess = (4.0 * a.abs()).max(1.5 * b.abs());
    if excess > 1.0 {
        (a, b) = (a / excess, b / excess);
    }
    // The terms of second order that an ideal gas has, from p = ρRT and s = cp ln T − R ln p. A liquid has not.
    if point.z > 0.5 && point.stiffness < 2.0 {
        match given {
            Given::Ph(..) | Given::Pu(..) => b -= a * b,
            Given::Ps(..) => {
                let curve = 0.5 * a * a;
                (a, b) = (a + curve, b - a * b - curve);
            }
            _ => {}
        }
    }
    (point.t + point.t * a, point.rho + point.rho * b)
}

#[inline(always)]
fn start(model: &Model, given: Given, near: Option<&State>) -> (f64, f64) {
    if let Some(point) = near.map(|near| StatePoint::behind(near, model.gas_constant))
        && let first = step(&point, &point, given)
        && is_within(SHORT, &point, first)
    {
        return advance(&point, given, first);
    }
    let sketch = Sketch::of(model);
    let t = near.map_or(sketch.warm(), |near| near.t);
    match given.parts() {
        [(Variable::Temperature, t), (Variable::Density, rho)] => (t, rho),
        [(Variable::Density, rho), _] | [_, (Variable::Density, rho)] => (t, rho),
        [(Variable::Pressure, p), _] => match near {
            Some(near) if near.rho > 1.5 * model.scale.density && p > 0.5 * near.p => (t, near.rho),
            _ => {
                let z = near.map_or(USUAL_Z, |near| 1.0 + (near.z - 1.0) * (p / near.p).min(1.0));
                sketch.start(given, t, p, z)
            }
        },
        [(first, value), _] => {
            let rho = near.map_or(0.1 * model.scale.density, |near| near.rho);
            (if first == Variable::Temperature { value } else { t }, rho)
        }
    }
}

/// A gas that costs a fraction of the model and comes within a kelvin of it:
///
/// αʳ = (0.5071 − 1.3828 τ − 0.303 τ³) δ + (0.1206 + 0.1019 τ³) δ²
///
/// The numbers are a fit to a lean natural gas. They decide where the iteration starts, never where it ends.
#[derive(Clone, Copy)]
pub(super) struct Sketch<'a> {
    pub ideal: &'a IdealGasPolynomial,
    pub scale: ReducingPoint,
    pub gas_constant: f64,
}

impl<'a> Sketch<'a> {
    #[inline(always)]
    pub fn of(model: &'a Model) -> Self {
        Self { ideal: &model.ideal.usual, scale: model.scale, gas_constant: model.gas_constant }
    }

    /// A temperature at which the fluid is a gas, K.
    #[inline(always)]
    pub fn warm(self) -> f64 {
        300.0f64.max(1.3 * self.scale.temperature)
    }

    /// The temperature and density after two steps from `t`, the given pressure `p` and a guess of `z`.
    #[inline(always)]
    pub fn start(self, given: Given, t: f64, p: f64, z: f64) -> (f64, f64) {
        let plain = (t, (p / (z * self.gas_constant * t)).min(2.0 * self.scale.density));
        let (better, first_holds) = self.step(given, plain);
        let (best, second_holds) = self.step(given, better);
        if first_holds & second_holds { best } else { plain }
    }

    /// One Newton step, and whether the sketch holds where it starts.
    #[inline(always)]
    fn step(self, given: Given, (t, rho): (f64, f64)) -> ((f64, f64), bool) {
        let (tau, delta) = (self.scale.temperature / t, rho / self.scale.density);
        let cube = tau * tau * tau;
        let (linear, square) =
            ((0.5071 - 1.3828 * tau - 0.303 * cube) * delta, (0.1206 + 0.1019 * cube) * delta * delta);
        let (by_tau, by_cube, by_cube_square) =
            (-1.3828 * tau * delta, -0.303 * cube * delta, 0.1019 * cube * delta * delta);
        let residual = Residual {
            a00: linear + square,
            a01: linear + 2.0 * square,
            a02: 2.0 * square,
            a10: by_tau + 3.0 * (by_cube + by_cube_square),
            a11: by_tau + 3.0 * by_cube + 6.0 * by_cube_square,
            a20: 6.0 * (by_cube + by_cube_square),
        };
        let point = StatePoint::new(self.gas_constant, t, rho, self.ideal.rough(t, rho), residual);
        let holds = (point.stiffness > 0.2) & (150.0..550.0).contains(&t);
        (advance(&point, given, step(&point, &point, given)), holds)
    }
}
