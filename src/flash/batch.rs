//! Many states from temperature and pressure, side by side in SIMD lanes.
//!
//! The lanes take the common case, a gas well above its critical temperature. Any other state is handed to
//! [`one_phase`], and either way the result has the bits that `one_phase` gives.

use super::point::{ResponseFunctions, StatePoint};
use super::{FlashError, Given, PRESSURES, State, one_phase};
use crate::eos::{IdealPart, Model, RootBatch};
use crate::math::{Instructions, LANES, LaneBlock};

/// An iterator over the single-phase states at each temperature (K) and pressure (Pa) of `inputs`.
pub(crate) struct Batch<'a, I> {
    model: &'a Model,
    instructions: Instructions,
    inputs: I,
    roots: RootBatch,
    /// Z, u, s, cv, stiffness and thermal pressure, as in a [`StatePoint`].
    points: [LaneBlock; 6],
    /// cp, speed of sound, Joule-Thomson coefficient and isentropic exponent.
    responses: [LaneBlock; 4],
    /// The places in the blocks that are still to be handed out.
    waiting: std::ops::Range<usize>,
    in_lanes: bool,
}

impl<'a, I: Iterator<Item = (f64, f64)>> Batch<'a, I> {
    pub fn new(model: &'a Model, instructions: Instructions, inputs: I) -> Self {
        let (roots, points, responses) = Default::default();
        Self { model, instructions, inputs, roots, points, responses, waiting: 0..0, in_lanes: false }
    }

    fn refill(&mut self) {
        let RootBatch { t, p, .. } = &mut self.roots;
        let mut count = 0;
        for ((t, p), input) in t.iter_mut().zip(p.iter_mut()).zip(&mut self.inputs) {
            (*t, *p) = input;
            count += 1;
        }
        // Spare lanes get a state that settles at once.
        t[count..].fill(300.0);
        p[count..].fill(1.0);
        self.waiting = 0..count;
        self.in_lanes = count > 4 && self.model.roots(self.instructions, &mut self.roots);
        if self.in_lanes {
            self.instructions.run(
                #[inline(always)]
                || properties(self.model, &self.roots, &mut self.points, &mut self.responses),
            );
        }
    }
}

impl<I: Iterator<Item = (f64, f64)>> Iterator for Batch<'_, I> {
    type Item = Result<State, FlashError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.waiting.is_empty() {
            self.refill();
        }
        let (model, at) = (self.model, self.waiting.next()? % LANES);
        let (t, p, rho) = (self.roots.t[at], self.roots.p[at], self.roots.rho[at]);
        let [z, u, s, cv, stiffness, thermal_pressure] = self.points.each_ref().map(|block| block[at]);
        let point =
            StatePoint { t, rho, z, u, s, cv, stiffness, thermal_pressure, gas_constant: model.gas_constant };
        let plain = IdealPart::USUAL.contains(&t) && PRESSURES.contains(&p) && model.scale.is_plain(t, rho);
        if !(self.in_lanes && plain && point.is_stable()) {
            return Some(one_phase(model, Given::Tp(t, p), None));
        }
        let [cp, speed_of_sound, joule_thomson, isentropic_exponent] =
            self.responses.each_ref().map(|block| block[at]);
        let response = ResponseFunctions { cp, speed_of_sound, joule_thomson, isentropic_exponent };
        Some(Ok(Given::Tp(t, p).imposed_on(point.state_with(model, response))))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.inputs.size_hint();
        (least.saturating_add(self.waiting.len()), most.and_then(|most| most.checked_add(self.waiting.len())))
    }
}

/// From the roots to the points and responses of a [`Batch`].
#[inline(always)]
fn properties(model: &Model, roots: &RootBatch, points: &mut [LaneBlock; 6], responses: &mut [LaneBlock; 4]) {
    // With copies of its own, the compiler knows that writing a result cannot change the model.
    let (ideal, gas_constant, molar_mass) = (model.ideal.usual.clone(), model.gas_constant, model.molar_mass);
    let [z, u, s, cv, stiffness, thermal_pressure] = points;
    let [cp, speed_of_sound, joule_thomson, isentropic_exponent] = responses;
    for k in 0..LANES {
        let (t, rho) = (roots.t[k], roots.rho[k]);
        let point = StatePoint::new(gas_constant, t, rho, ideal.at(t, rho), roots.residual(k));
        StatePoint {
            z: z[k],
            u: u[k],
            s: s[k],
            cv: cv[k],
            stiffness: stiffness[k],
            thermal_pressure: thermal_pressure[k],
            ..
        } = point;
        ResponseFunctions {
            cp: cp[k],
            speed_of_sound: speed_of_sound[k],
            joule_thomson: joule_thomson[k],
            isentropic_exponent: isentropic_exponent[k],
        } = point.response(molar_mass);
    }
}
