//! States of one phase, with no test of whether a mixture would rather split.

use super::point::StatePoint;
use super::{Anchor, FlashError, FlashErrorKind, Given, PRESSURES, Phase, State, Surface, newton, search};
use crate::eos::{Model, Root};
use crate::math::with_widest;

/// The single phase that has the `given` values.
///
/// Where an isotherm has a vapour and a liquid at one pressure, the state is the one of lower Gibbs energy, or
/// the vapour if the model has no liquid. `near` only shortens the way there.
#[inline]
pub(crate) fn one_phase(model: &Model, given: Given, near: Option<&State>) -> Result<State, FlashError> {
    one_phase_from(model, given, near, &mut None)
}

/// [`one_phase`] as one of a sequence of flashes, which share the `anchor`. They must be of the same `model`.
#[inline]
pub(crate) fn one_phase_from(
    model: &Model,
    given: Given,
    near: Option<&State>,
    anchor: &mut Option<Anchor>,
) -> Result<State, FlashError> {
    match given {
        Given::Tp(t, p) => at(model, t, p),
        other => by_iteration(model, other, near, anchor),
    }
}

#[inline(never)]
fn by_iteration(
    model: &Model,
    given: Given,
    near: Option<&State>,
    anchor: &mut Option<Anchor>,
) -> Result<State, FlashError> {
    given.check(model.molar_mass)?;
    // Each arm gets its own copy of the iteration, with the choice of variables folded away.
    let point = match given {
        _ if given.may_be_ambiguous() => None,
        Given::Ph(p, h) => with_widest(
            #[inline(always)]
            || newton::solve(model, Given::Ph(p, h), near, anchor),
        ),
        Given::Ps(p, s) => with_widest(
            #[inline(always)]
            || newton::solve(model, Given::Ps(p, s), near, anchor),
        ),
        Given::Du(rho, u) => newton::solve(model, Given::Du(rho, u), near, anchor),
        other => newton::solve(model, other, near, anchor),
    };
    match point.map(|point| point.state(model)) {
        Some(state) if is_the_root(model, &state) => admitted(model, given, state),
        _ => {
            *anchor = None;
            search(&mut OnePhase(model), given, near)
        }
    }
}

fn preferred_root(model: &Model) -> Root {
    if model.eos.has_liquid() { Root::Stable } else { Root::Vapor }
}

fn at(model: &Model, t: f64, p: f64) -> Result<State, FlashError> {
    let given = Given::Tp(t, p);
    given.check(model.molar_mass)?;
    let root = model.root(t, p, preferred_root(model));
    let point = root.map(|(rho, residual)| StatePoint::with(model, t, rho, residual));
    match point {
        Some(point) if point.is_stable() => admitted(model, given, point.state(model)),
        _ if t < model.scale.temperature && !model.eos.has_liquid() => {
            Err(FlashError::at(FlashErrorKind::Liquid, model, given))
        }
        _ => Err(FlashError::at(FlashErrorKind::OutOfBounds, model, given)),
    }
}

#[inline(always)]
fn admitted(model: &Model, given: Given, state: State) -> Result<State, FlashError> {
    if state.phase == Phase::Liquid && !model.eos.has_liquid() {
        return Err(FlashError::at(FlashErrorKind::Liquid, model, given));
    }
    Ok(given.imposed_on(state))
}

/// Whether its temperature and pressure lead back to `state`, and not to another branch of the isotherm.
#[inline(always)]
fn is_the_root(model: &Model, state: &State) -> bool {
    let only_one = model.scale.is_plain(state.t, state.rho)
        || (preferred_root(model) == Root::Vapor && model.scale.is_thin(state.t, state.rho));
    let same = |(rho, _): (f64, _)| (rho - state.rho).abs() < 1e-6 * rho;
    PRESSURES.contains(&state.p)
        && (only_one || model.root(state.t, state.p, preferred_root(model)).is_some_and(same))
}

struct OnePhase<'a>(&'a Model);

impl Surface for OnePhase<'_> {
    fn model(&self) -> &Model {
        self.0
    }

    fn at(&mut self, t: f64, p: f64) -> Result<State, FlashError> {
        at(self.0, t, p)
    }

    fn splits(&self) -> bool {
        false
    }
}
