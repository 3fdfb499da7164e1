//! The flash that knows the phase: one phase if that is stable, and otherwise what the model can say.

use super::Gas;
use super::feed::{Feed, PseudoCriticalPoint};
use super::split::{Equilibrium, Split};
use super::stability::Stability;
use crate::eos::{Model, Root};
use crate::flash::{self, FlashError, FlashErrorKind, Given, Phase, State, Surface};
use crate::gas::{Composition, PerComponent};

/// At a pressure with no dew point, the envelope does not reach this multiple of the critical temperature.
const BUBBLE_LINE_ENDS: f64 = 1.2;

impl Gas {
    /// The equilibrium state. `dew_temperature` is that of this gas, which the caller may remember.
    #[inline]
    pub(super) fn flash(
        &self,
        given: Given,
        near: Option<&State>,
        dew_temperature: impl Fn(f64) -> Result<Option<f64>, FlashError>,
    ) -> Result<State, FlashError> {
        let has_liquid = self.eos().has_liquid();
        if has_liquid && given.may_be_ambiguous() {
            return flash::search(&mut Equilibria::of(self), given, near);
        }
        let single = flash::one_phase(self.model(), given, near);
        if single.as_ref().is_ok_and(|state| self.is_clear_of_envelope(state, dew_temperature(state.p))) {
            return single;
        }
        if has_liquid { self.with_liquid(given, single, near) } else { self.as_gas(given, single?) }
    }

    /// Whether a single phase is a gas with no need of a stability test. `dew` is the dew point at its pressure.
    #[inline]
    pub(super) fn is_clear_of_envelope(&self, state: &State, dew: Result<Option<f64>, FlashError>) -> bool {
        let warmest_split = match dew {
            Ok(Some(dew)) => dew + 1e-5,
            Ok(None) => BUBBLE_LINE_ENDS * self.pseudo_critical.temperature,
            Err(_) => f64::INFINITY,
        };
        state.t > warmest_split && !self.pseudo_critical.is_liquid(state.t, state.rho)
    }

    /// Judges a state of a model that has no liquid by its dew model.
    fn as_gas(&self, given: Given, state: State) -> Result<State, FlashError> {
        let (feed, State { t, p, .. }) = (self.feed(), state);
        let not_converged = || self.failure(FlashErrorKind::NotConverged, given);
        // With no density as one phase, the gas is deep inside its envelope.
        let Some(whole) = feed.whole(t, p, Root::Stable) else {
            return Ok(State { phase: Phase::Condensing, ..state });
        };
        let liquid = t < self.pseudo_critical.temperature && whole.density > feed.critical_density;
        // A thin vapour found from, say, its enthalpy is supercooled: at equilibrium it is partly condensed.
        if liquid && (matches!(given, Given::Tp(..)) || self.pseudo_critical.is_dense(2.0 * state.rho)) {
            return Err(self.failure(FlashErrorKind::Liquid, given));
        }
        let condenses =
            liquid || matches!(feed.stability(t, p, &whole).ok_or_else(not_converged)?, Stability::Splits(_));
        Ok(if condenses { State { phase: Phase::Condensing, ..state } } else { state })
    }

    fn with_liquid(
        &self,
        given: Given,
        single: Result<State, FlashError>,
        near: Option<&State>,
    ) -> Result<State, FlashError> {
        let mut equilibria = Equilibria::of(self);
        let Ok(single) = single else { return equilibria.search(given, near) };
        match equilibria.at(single.t, single.p) {
            Ok(state) if !is_split(&state) => Ok(self.labelled(single)),
            found if matches!(given, Given::Tp(..)) => found,
            _ => equilibria.search(given, near.filter(|near| is_split(near)).or(Some(&single))),
        }
    }

    /// A mixture's critical temperature is above that of the one fluid that its equation makes of it.
    fn labelled(&self, state: State) -> State {
        if self.pseudo_critical.is_liquid(state.t, state.rho) {
            State { phase: Phase::Liquid, ..state }
        } else {
            state
        }
    }

    /// The two-phase state that `ln_k` from one nearby leads to, and its own ln K.
    pub(super) fn split_from(&self, t: f64, p: f64, ln_k: &PerComponent) -> Option<(State, PerComponent)> {
        let equilibria = Equilibria::of(self);
        let split = equilibria.feed.split_from(t, p, ln_k)?;
        Some((equilibria.state_of(t, p, &split)?, split.ln_k))
    }

    /// The vapour and the liquid at a temperature and pressure where there are known to be both.
    pub(super) fn parts_at(&self, t: f64, p: f64) -> Result<[(Composition, State); 2], FlashError> {
        let equilibria = Equilibria::of(self);
        let parts = match equilibria.feed.equilibrium(t, p, None) {
            Some(Equilibrium::Two(split)) => equilibria.parts(t, p, &split),
            // A pure fluid boils at one temperature, where it has both roots.
            Some(Equilibrium::One(_)) => {
                let part = |root| {
                    let state = State::homogeneous(self.model(), t, self.model().root(t, p, root)?.0)?;
                    Some((*self.composition(), State { p, ..state }))
                };
                part(Root::Vapor).zip(part(Root::Liquid)).map(Into::into)
            }
            None => None,
        };
        let [(vapor, light), (liquid, heavy)] =
            parts.ok_or_else(|| self.failure(FlashErrorKind::NotConverged, Given::Tp(t, p)))?;
        Ok([(vapor, State { phase: Phase::Gas, ..light }), (liquid, State { phase: Phase::Liquid, ..heavy })])
    }
}

pub(super) fn is_split(state: &State) -> bool {
    matches!(state.phase, Phase::Split(_))
}

/// The equilibrium states of a gas whose model has a liquid.
struct Equilibria<'a> {
    gas: &'a Gas,
    feed: Feed<'a>,
    /// The last two splits, the latest first. The next one starts from them.
    recent: [Option<RecentSplit>; 2],
}

#[derive(Clone, Copy)]
struct RecentSplit {
    t: f64,
    p: f64,
    ln_k: PerComponent,
}

impl<'a> Equilibria<'a> {
    fn of(gas: &'a Gas) -> Self {
        Self { gas, feed: gas.feed(), recent: [None; 2] }
    }

    fn search(&mut self, given: Given, near: Option<&State>) -> Result<State, FlashError> {
        let (Given::Du(rho, _) | Given::Dh(rho, _) | Given::Ds(rho, _)) = given else {
            return flash::search(self, given, near);
        };
        // At too low a pressure only a cryogenic liquid has this density, so the search comes from above.
        let warm = State::homogeneous(self.gas.model(), 1.2 * self.gas.pseudo_critical.temperature, rho);
        let from_warm = |equilibria: &mut Self| flash::search(equilibria, given, warm.as_ref());
        match near.filter(|near| is_split(near)) {
            Some(near) => flash::search(self, given, Some(near)).or_else(|_| from_warm(self)),
            None => from_warm(self),
        }
    }

    /// The ln K from which a split at `t` and `p` starts, if a recent one is near.
    fn start(&self, t: f64, p: f64) -> Option<PerComponent> {
        let is_near = |then: f64, now: f64, by: f64| (now / then).ln().abs() < by;
        let [latest, earlier] = &self.recent;
        let latest =
            latest.as_ref().filter(|latest| is_near(latest.t, t, 0.1) && is_near(latest.p, p, 0.5))?;
        let Some(earlier) = earlier.as_ref().filter(|earlier| earlier.p == p && latest.p == p) else {
            return Some(latest.ln_k);
        };
        // Along an isobar ln K is nearly a straight line in 1/T.
        let share =
            Some((latest.t / t - 1.0) / (latest.t / earlier.t - 1.0)).filter(|share| share.abs() < 3.0);
        Some(self.feed.each(|i| latest.ln_k[i] + share.unwrap_or(0.0) * (earlier.ln_k[i] - latest.ln_k[i])))
    }

    fn state_of(&self, t: f64, p: f64, split: &Split) -> Option<State> {
        let [(_, vapor), (_, liquid)] = self.parts(t, p, split)?;
        let state = State::of_two(&vapor, &liquid, split.fraction);
        // Twice the critical density, below the critical temperature, is a second liquid.
        let no_vapor = PseudoCriticalPoint::of(&split.vapor.x).is_liquid(t, 0.5 * vapor.rho);
        Some(if no_vapor { State { phase: Phase::Split(0.0), ..state } } else { state })
    }

    fn parts(&self, t: f64, p: f64, split: &Split) -> Option<[(Composition, State); 2]> {
        let [vapor, liquid] =
            [(&split.vapor, Root::Vapor), (&split.liquid, Root::Liquid)].map(|(part, root)| {
                let composition = self.gas.composition().with_amounts(&self.feed.wetted(&part.x));
                let model = Model::new(self.gas.eos(), &composition);
                let rho = if self.feed.is_wet() { model.root(t, p, root)?.0 } else { part.phase.density };
                Some((composition, State { p, ..State::homogeneous(&model, t, rho)? }))
            });
        Some([vapor?, liquid?])
    }
}

impl Surface for Equilibria<'_> {
    fn model(&self) -> &Model {
        self.gas.model()
    }

    fn at(&mut self, t: f64, p: f64) -> Result<State, FlashError> {
        let given = Given::Tp(t, p);
        let not_converged = || self.gas.failure(FlashErrorKind::NotConverged, given);
        let single = || flash::one_phase(self.gas.model(), given, None);
        given.check(self.gas.molar_mass())?;
        match self.feed.equilibrium(t, p, self.start(t, p).as_ref()) {
            Some(Equilibrium::One(_)) => single().map(|state| self.gas.labelled(state)),
            Some(Equilibrium::Two(split)) => {
                self.recent = [Some(RecentSplit { t, p, ln_k: split.ln_k }), self.recent[0]];
                self.state_of(t, p, &split).ok_or_else(not_converged)
            }
            None => single().and_then(|_| Err(not_converged())),
        }
    }

    fn splits(&self) -> bool {
        true
    }
}
