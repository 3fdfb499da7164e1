//! The form that DETAIL and GERG-2008 share. At one temperature each is a few polynomials in the reduced
//! density δ, each damped by an exponential:
//!
//! αʳ = Σₛ exp gₛ(δ) Σ_d c_sd(T) δᵈ
//!
//! The terms of the standard are summed into the c_sd once for a temperature, and the search for a density
//! then costs little. The loops are unrolled, so that every exponent is a constant to the compiler, and what is
//! left has no branch and runs in SIMD lanes as it stands.

use seq_macro::seq;

use super::{Helmholtz, Residual, Root, StateLanes, ThirdOrder, roots};
use crate::math::{LANES, Lanes, exp, powers, with_widest};

/// 1, δ, δ², …
pub(super) type Delta = [f64; 10];

/// An equation with `S` exponentials, the first of which is 1, and `N` coefficients c_sd.
pub(super) trait DensitySeries<const S: usize, const N: usize>: Helmholtz + Clone {
    /// For each exponential, the powers of δ that it multiplies.
    const POWERS: [&[usize]; S];

    fn dampings(delta: &Delta) -> [Damping; S];

    /// δ/ρ, m³/mol.
    fn volume(&self) -> f64;

    /// τᵐ ∂ᵐc/∂τᵐ of each coefficient at `t` (K), for m up to 3.
    fn isotherm(&self, t: f64, m: usize) -> [f64; N];

    /// θⁿ of the series with the coefficients `c`, for n from 0 to 3. The compiler drops what is not read.
    #[inline(always)]
    #[expect(clippy::eq_op, reason = "the first round of the unrolled loop compares 0 with 0")]
    fn sum(c: &[f64; N], delta: &Delta, dampings: &[Damping; S]) -> [f64; 4] {
        let mut total = [NOTHING; 4];
        seq!(SHAPE in 0..15 {
            if const { S > SHAPE } {
                let mut polynomial = [NOTHING; 4];
                seq!(D in 1..10 {
                    if const { place(&Self::POWERS, SHAPE, D) < N } {
                        let (term, d) = (c[const { place(&Self::POWERS, SHAPE, D) % N }] * delta[D], D as f64);
                        polynomial = plus(polynomial, [term, term * d, term * (d * d), term * (d * d * d)]);
                    }
                });
                let damping = dampings[const { SHAPE % S }];
                total = plus(total, if SHAPE == 0 { polynomial } else { damping.apply(polynomial) });
            }
        });
        total
    }

    /// θⁿαʳ at `delta`.
    #[inline(always)]
    fn along(c: &[f64; N], delta: f64) -> [f64; 4] {
        let delta = powers(delta);
        Self::sum(c, &delta, &Self::dampings(&delta))
    }

    /// [`Self::isotherm`] for every m, by coefficient and then m. The four m share one SIMD register.
    #[inline(always)]
    fn isotherms(&self, t: f64) -> [[f64; 4]; N] {
        let mut isotherms = [[0.0; 4]; N];
        for m in 0..4 {
            let isotherm = self.isotherm(t, m);
            for k in 0..N {
                isotherms[k][m] = isotherm[k];
            }
        }
        isotherms
    }

    /// θⁿ of τᵐ ∂ᵐαʳ/∂τᵐ at `delta`, by m and then n. The four m share one SIMD register.
    #[inline(always)]
    fn derivatives(isotherms: &[[f64; 4]; N], delta: f64) -> [[f64; 4]; 4] {
        let delta = powers(delta);
        let dampings = Self::dampings(&delta);
        let [mut zeroth, mut first, mut second, mut third] = [[0.0; 4]; 4];
        for m in 0..4 {
            [zeroth[m], first[m], second[m], third[m]] =
                Self::sum(&of_order(isotherms, m), &delta, &dampings);
        }
        seq!(M in 0..4 { [#([zeroth[M], first[M], second[M], third[M]],)*] })
    }

    /// [`Self::derivatives`] with one m after the other, for a loop whose lanes are states.
    #[inline(always)]
    fn derivatives_in_turn(&self, t: f64, delta: f64) -> [[f64; 4]; 4] {
        let delta = powers(delta);
        let dampings = Self::dampings(&delta);
        seq!(M in 0..4 { [#(Self::sum(&self.isotherm(t, M), &delta, &dampings),)*] })
    }

    /// The reduced second and third virial coefficients: Z = 1 + Bδ + Cδ² + …
    #[inline(always)]
    fn virial(c: &[f64; N]) -> (f64, f64) {
        // The compiler works out the exponentials and their slopes at this all but zero density.
        const THIN: f64 = 1e-200;
        let dampings = Self::dampings(&powers(THIN));
        let (mut linear, mut square) = (NOTHING, NOTHING);
        seq!(SHAPE in 0..15 {
            let (first, second) = const { (place(&Self::POWERS, SHAPE, 1), place(&Self::POWERS, SHAPE, 2)) };
            let Damping { value, slopes: [slope, ..] } = dampings[const { SHAPE % S }];
            if first < N {
                linear += c[first % N] * value;
                square += if slope == 0.0 { NOTHING } else { c[first % N] * (value * slope / THIN) };
            }
            if second < N {
                square += c[second % N] * value;
            }
        });
        (linear, 2.0 * square)
    }

    /// [`Helmholtz::to_third_order`].
    #[inline(never)]
    fn series_residual(&self, t: f64, rho: f64) -> (Residual, ThirdOrder) {
        to_third_order(with_widest(
            #[inline(always)]
            || Self::derivatives(&self.isotherms(t), rho * self.volume()),
        ))
    }

    /// [`Helmholtz::to_third_orders`].
    #[inline(always)]
    fn series_residuals(&self, states: &mut StateLanes) {
        // With a copy of its own, the compiler knows that writing a result cannot change the equation.
        let equation = &self.clone();
        for lane in 0..LANES {
            let derivatives =
                equation.derivatives_in_turn(states.t[lane], states.rho[lane] * equation.volume());
            let (residual, third_order) = to_third_order(derivatives);
            states.set_residual(lane, residual);
            states.set_third_order(lane, third_order);
        }
    }

    /// [`Helmholtz::root`].
    #[inline(always)]
    fn series_root(&self, t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        let (isotherms, volume) = (self.isotherms(t), self.volume());
        let isotherm = of_order(&isotherms, 0);
        let mut halley = Halley::start(self, &isotherm, t, p);
        if t >= self.scale().loop_free() {
            for _ in 0..Halley::MOST_STEPS {
                halley = halley.step(Self::along(&isotherm, halley.delta));
                if halley.is_close() {
                    let (rho, residual) = halley.finish(Self::derivatives(&isotherms, halley.delta), volume);
                    if self.scale().is_plain(t, rho) {
                        return Some((rho, residual));
                    }
                    break;
                }
            }
        }
        self.walked_root(&isotherms, t, p, root)
    }

    /// The root of an isotherm that may have a loop.
    #[inline(never)]
    fn walked_root(&self, isotherms: &[[f64; 4]; N], t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        let c = of_order(isotherms, 0);
        let rho = roots::density(self, t, p, root, &|rho| {
            with_widest(
                #[inline(always)]
                || {
                    let [a00, a01, second, _] = Self::along(&c, rho * self.volume());
                    [a00, a01, second - a01]
                },
            )
        })?;
        let (residual, _) = to_third_order(with_widest(
            #[inline(always)]
            || Self::derivatives(isotherms, rho * self.volume()),
        ));
        Some((rho, residual))
    }

    /// [`Helmholtz::roots`]: the steps of [`Self::series_root`], each for all lanes before the next.
    #[inline(always)]
    fn series_roots(&self, states: &mut StateLanes) {
        // With a copy of its own, the compiler knows that writing a result cannot change the equation.
        let equation = &self.clone();
        let mut isotherms = Lanes::<N>::default();
        let [mut target, mut delta, mut change] = [[0.0; LANES]; 3];
        for lane in 0..LANES {
            isotherms.set(lane, equation.isotherm(states.t[lane], 0));
        }
        for lane in 0..LANES {
            Halley { target: target[lane], delta: delta[lane], change: change[lane] } =
                Halley::start(equation, &isotherms.get(lane), states.t[lane], states.p[lane]);
        }
        for _ in 0..Halley::MOST_STEPS {
            let mut all_close = true;
            for lane in 0..LANES {
                let halley = Halley { target: target[lane], delta: delta[lane], change: change[lane] };
                let halley = halley.step(Self::along(&isotherms.get(lane), halley.delta));
                (delta[lane], change[lane]) = (halley.delta, halley.change);
                all_close &= halley.is_close();
            }
            if all_close {
                break;
            }
        }
        for lane in 0..LANES {
            let halley = Halley { target: target[lane], delta: delta[lane], change: change[lane] };
            let derivatives = [
                Self::along(&isotherms.get(lane), halley.delta),
                Self::along(&equation.isotherm(states.t[lane], 1), halley.delta),
                Self::along(&equation.isotherm(states.t[lane], 2), halley.delta),
                [0.0; 4],
            ];
            let (rho, residual) = halley.finish(derivatives, equation.volume());
            states.rho[lane] = rho;
            states.set_residual(lane, residual);
        }
    }
}

#[inline(always)]
fn of_order<const N: usize>(isotherms: &[[f64; 4]; N], m: usize) -> [f64; N] {
    let mut isotherm = [0.0; N];
    for k in 0..N {
        isotherm[k] = isotherms[k][m];
    }
    isotherm
}

/// The Aₘₙ from θⁿ of τᵐ ∂ᵐαʳ/∂τᵐ, by m and then n.
#[inline(always)]
fn to_third_order(derivatives: [[f64; 4]; 4]) -> (Residual, ThirdOrder) {
    let [[a00, a01, second, third], [a10, a11, mixed, _], [a20, a21, ..], [a30, ..]] = derivatives;
    (
        Residual { a00, a01, a02: second - a01, a10, a11, a20 },
        ThirdOrder { a03: third - 3.0 * second + 2.0 * a01, a12: mixed - a11, a21, a30 },
    )
}

/// Adding to −0 is no operation at all, which adding to +0 is not.
pub(super) const NOTHING: f64 = -0.0;

#[inline(always)]
fn plus(a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
}

/// The place of c_sd among the coefficients, or one past the last if there is none.
pub(super) const fn place(powers: &[&[usize]], shape: usize, d: usize) -> usize {
    let (mut s, mut place) = (0, 0);
    while s < powers.len() {
        let mut k = 0;
        while k < powers[s].len() {
            if s == shape && powers[s][k] == d {
                return place;
            }
            (k, place) = (k + 1, place + 1);
        }
        s += 1;
    }
    place
}

/// exp g, and θg, θ²g and θ³g, where θ = δ ∂/∂δ.
#[derive(Clone, Copy)]
pub(super) struct Damping {
    pub value: f64,
    pub slopes: [f64; 3],
}

impl Damping {
    pub const NONE: Self = Self { value: 1.0, slopes: [0.0; 3] };

    /// exp(−δᵏ).
    #[inline(always)]
    pub fn of_power(k: usize, delta: &Delta) -> Self {
        let (g, k) = (-delta[k], k as f64);
        Self { value: exp(g), slopes: [g * k, g * (k * k), g * (k * k * k)] }
    }

    /// θⁿ(P exp g) from θⁿP, for n from 0 to 3.
    #[inline(always)]
    fn apply(self, [p0, p1, p2, p3]: [f64; 4]) -> [f64; 4] {
        let [g1, g2, g3] = self.slopes;
        let second = g1 * g1 + g2;
        let third = g1 * (second + 2.0 * g2) + g3;
        [
            self.value * p0,
            self.value * (p1 + g1 * p0),
            self.value * (p2 + 2.0 * g1 * p1 + second * p0),
            self.value * (p3 + 3.0 * (g1 * p2 + second * p1) + third * p0),
        ]
    }
}

/// τᵐ ∂ᵐ/∂τᵐ multiplies a term in τᵗ by these, for m from 0 to 3.
pub(super) const fn factors(t: f64) -> [f64; 4] {
    [1.0, t, t * (t - 1.0), t * (t - 1.0) * (t - 2.0)]
}

/// Halley's method on δZ = p v/(RT). It knows nothing of branches, so it is for isotherms without a loop.
#[derive(Clone, Copy)]
struct Halley {
    target: f64,
    delta: f64,
    /// The size of the last relative step.
    change: f64,
}

impl Halley {
    const MOST_STEPS: usize = 8;

    /// Starts from the virial equation of three terms, which takes no exponential.
    #[inline(always)]
    fn start<E: DensitySeries<S, N>, const S: usize, const N: usize>(
        equation: &E,
        c: &[f64; N],
        t: f64,
        p: f64,
    ) -> Self {
        let target = p * equation.volume() / (equation.gas_constant() * t);
        let (b, c) = E::virial(c);
        let delta = (target / (1.0 + b * target).max(0.7)).clamp(0.0, 2.0);
        let (linear, square) = (b * delta, c * delta * delta);
        let ideal = Self { target, delta, change: 1.0 };
        let virial = ideal.step([0.0, linear + square, linear + 2.0 * square, linear + 4.0 * square]);
        Self { change: 1.0, ..virial }
    }

    /// The method cubes the error, so after a step this small `finish` can do the rest.
    #[inline(always)]
    fn is_close(self) -> bool {
        self.change < 4e-3
    }

    /// Takes θⁿαʳ at the present δ. Once close it stays, so a lane does not depend on its neighbours.
    #[inline(always)]
    fn step(self, [_, first, second, third]: [f64; 4]) -> Self {
        let Self { target, delta, .. } = self;
        let excess = delta * (1.0 + first) - target;
        let slope = 1.0 + first + second;
        let step = excess * slope / (0.5 * excess * (second + third) - delta * slope * slope);
        let next = Self { target, delta: delta + delta * step.clamp(-0.5, 1.0), change: step.abs() };
        if self.is_close() { self } else { next }
    }

    /// One Newton step more, with the residual moved along by its own slopes. That errs by the square of the
    /// step, so the density is NaN unless the square is lost in rounding.
    #[inline(always)]
    fn finish(self, [alpha, by_tau, by_tau_twice, _]: [[f64; 4]; 4], volume: f64) -> (f64, Residual) {
        let Self { target, delta, .. } = self;
        let step = (target - delta * (1.0 + alpha[1])) / (delta * (1.0 + alpha[1] + alpha[2]));
        let moved = |derivatives: [f64; 4], n: usize| derivatives[n] + step * derivatives[n + 1];
        let residual = Residual {
            a00: moved(alpha, 0),
            a01: moved(alpha, 1),
            a02: moved(alpha, 2) - moved(alpha, 1),
            a10: moved(by_tau, 0),
            a11: moved(by_tau, 1),
            a20: moved(by_tau_twice, 0),
        };
        let rho = (delta + delta * step) * (1.0 / volume);
        (if self.is_close() & (step.abs() < 1e-7) { rho } else { f64::NAN }, residual)
    }
}
