//! One stream of a heat exchanger, as it gains or loses heat. It is taken at its outlet pressure throughout.

use std::mem::{Discriminant, discriminant};

use crate::equipment::{Run, Stream};
use crate::flash::{FlashError, Given, Phase, State};
use crate::outcome::Problem;
use crate::phase::Isobar;

/// The number of sections in which a side is first looked over.
pub(super) const SECTIONS: usize = 8;

/// Its states are ones that the gas may never reach, so a model without a liquid must not refuse them as one.
pub(super) struct Side<'a> {
    run: &'a Run<'a>,
    pub stream: &'a Stream,
    isobar: Isobar<'a>,
    /// The state last asked for, from which the next is sought.
    last: State,
}

/// A side's rough state at the end of each of the [`SECTIONS`] of some heat.
pub(super) struct Course {
    /// W.
    heat: f64,
    states: [Result<State, Problem>; SECTIONS],
}

pub(super) fn heated(stream: &Stream, heat: f64) -> Given {
    Given::Ph(stream.state.p, stream.state.h + heat / stream.flow)
}

fn phases_of(state: &State) -> (Discriminant<Phase>, bool) {
    (discriminant(&state.phase), state.free_water > 0.0)
}

impl<'a> Side<'a> {
    pub fn new(run: &'a Run, stream: &'a Stream) -> Self {
        Self { run, stream, isobar: Isobar::new(&stream.fluid.medium, stream.state.p), last: stream.state }
    }

    /// The heat that takes it to the temperature `t`, W, of either sign alike.
    pub fn heat_to(&self, t: f64) -> Result<f64, Problem> {
        let Stream { fluid, state, flow, .. } = self.stream;
        let there = fluid.medium.trial_flash(Given::Tp(t, state.p), Some(state));
        Ok((there.map_err(|error| self.run.failure(&error))?.h - state.h).abs() * flow)
    }

    /// Its state once it has gained `heat`, W.
    pub fn after(&mut self, heat: f64) -> Result<State, Problem> {
        self.after_by(Isobar::state, heat)
    }

    fn after_by(
        &mut self,
        find: fn(&mut Isobar<'a>, f64, &State) -> Result<State, FlashError>,
        heat: f64,
    ) -> Result<State, Problem> {
        let Stream { state, flow, .. } = self.stream;
        self.last = match heat {
            0.0 => *state,
            _ => find(&mut self.isobar, state.h + heat / flow, &self.last)
                .map_err(|error| self.run.failure(&error))?,
        };
        Ok(self.last)
    }

    pub fn course(&mut self, heat: f64) -> Course {
        let state =
            |section| self.after_by(Isobar::rough_state, heat * (section + 1) as f64 / SECTIONS as f64);
        Course { heat, states: std::array::from_fn(state) }
    }

    /// Whether its heat capacity changes by over a quarter along the `course`.
    pub fn bends(&self, course: &Course) -> Result<bool, Problem> {
        let (mut last, mut least, mut most) = (self.stream.state.t, f64::INFINITY, 0.0_f64);
        for state in &course.states {
            let next = state.as_ref().map_err(Problem::clone)?.t;
            let step = (next - last).abs();
            (last, least, most) = (next, least.min(step), most.max(step));
        }
        Ok(most > 1.25 * least + 1e-6)
    }

    /// How much heat has passed at each change of phase along the `course`, W.
    pub fn kinks(&mut self, &Course { heat, ref states }: &Course) -> Vec<f64> {
        let (mut kinks, mut passed, mut here) = (Vec::new(), 0.0, phases_of(&self.stream.state));
        for (section, state) in states.iter().enumerate() {
            let (end, Ok(there)) = ((section + 1) as f64 / SECTIONS as f64, state.as_ref().map(phases_of))
            else {
                continue;
            };
            let [gas, split] = [Phase::Gas, Phase::Split(0.0)].map(|phase| (discriminant(&phase), false));
            if ([here, there] == [gas, split] || [here, there] == [split, gas])
                && let Some(share) = self.heat_at_dew_point().map(|at_dew_point| at_dew_point / heat)
                && (passed - 1e-6..=end).contains(&share)
            {
                kinks.push(share.max(passed) * heat.abs());
                here = there;
            }
            while here != there && kinks.len() < 4 {
                let (mut past, mut beyond) = (end, there);
                for _ in 0..24 {
                    let middle = 0.5 * (passed + past);
                    match self.after(middle * heat).as_ref().map(phases_of) {
                        Ok(found) if found == here => passed = middle,
                        Ok(found) => (past, beyond) = (middle, found),
                        // Near a critical point a flash can fail on the boundary itself, which is then near enough.
                        Err(_) => break,
                    }
                }
                kinks.push(past * heat.abs());
                (passed, here) = (past, beyond);
            }
            passed = end;
        }
        kinks
    }

    /// The heat that it has gained as a gas at its dew point, W.
    fn heat_at_dew_point(&self) -> Option<f64> {
        let Stream { fluid, state, flow, .. } = self.stream;
        let dew = fluid.medium.dew_temperature(state.p).ok()??;
        Some((fluid.medium.one_phase(Given::Tp(dew, state.p), None).ok()?.h - state.h) * flow)
    }
}
