//! States in bulk, and states for callers who know the phase already.

use super::{Ceiling, Gas, MANY_STATES, Property};
use crate::flash::{self, Batch, BatchPair, FlashError, State};
use crate::math::Instructions;

impl Gas {
    /// Like [`state`](Self::state), but with no test of whether the gas would split into two phases, as in the
    /// reference code of AGA Report No. 8. Inside the envelope the result is a metastable phase, and nothing
    /// says so. It is many times faster.
    #[inline]
    pub fn single_phase_state(&self, first: Property, second: Property) -> Result<State, FlashError> {
        flash::one_phase(self.model(), first.with(second, self.molar_mass())?, None)
    }

    /// [`single_phase_state`](Self::single_phase_state) at each temperature (K) and pressure (Pa), in order.
    ///
    /// AGA8 DETAIL and GERG-2008 run in the widest SIMD lanes that the processor has. The results are the same
    /// to the bit as one at a time.
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let gas = Gas::new("gulf_coast".parse()?, Eos::Aga8);
    /// let isotherm = (1..=120).map(|bar| (273.15, 1e5 * f64::from(bar)));
    /// let states = gas.single_phase_states(isotherm).collect::<Result<Vec<_>, _>>()?;
    /// assert!((states[59].z() - 0.847589).abs() < 1e-6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn single_phase_states(
        &self,
        conditions: impl IntoIterator<Item = (f64, f64)>,
    ) -> impl Iterator<Item = Result<State, FlashError>> {
        self.batch(BatchPair::Tp, conditions.into_iter())
    }

    /// As [`single_phase_states`](Self::single_phase_states), at each pressure (Pa) and enthalpy (J/kg).
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let gas = Gas::new("kangan".parse()?, Eos::Aga8);
    /// let enthalpy = gas.at(288.15, 6.8e6)?.enthalpy();
    /// let throttled = gas.single_phase_states_from_enthalpy((17..68).map(|bar| (1e5 * f64::from(bar), enthalpy)));
    /// assert!((throttled.collect::<Result<Vec<_>, _>>()?[0].temperature() - 261.514).abs() < 0.001);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn single_phase_states_from_enthalpy(
        &self,
        conditions: impl IntoIterator<Item = (f64, f64)>,
    ) -> impl Iterator<Item = Result<State, FlashError>> {
        self.batch(BatchPair::Ph, conditions.into_iter().map(|(p, h)| (p, h * self.molar_mass())))
    }

    /// As [`single_phase_states`](Self::single_phase_states), at each pressure (Pa) and entropy (J/(kg K)).
    pub fn single_phase_states_from_entropy(
        &self,
        conditions: impl IntoIterator<Item = (f64, f64)>,
    ) -> impl Iterator<Item = Result<State, FlashError>> {
        self.batch(BatchPair::Ps, conditions.into_iter().map(|(p, s)| (p, s * self.molar_mass())))
    }

    /// [`at`](Self::at) each temperature (K) and pressure (Pa), in order, with its test of the phase.
    ///
    /// Over a few hundred states it finds the top of the envelope, once. A state above that needs no further test, and
    /// takes hardly longer than in [`single_phase_states`](Self::single_phase_states).
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let gas = Gas::new("kangan".parse()?, Eos::Aga8);
    /// let isobar = (240..500).map(|t| (f64::from(t), 3e6));
    /// let states = gas.states(isobar).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!((states[0].vapor_fraction(), states[60].vapor_fraction()), (None, Some(1.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn states(
        &self,
        conditions: impl IntoIterator<Item = (f64, f64)>,
    ) -> impl Iterator<Item = Result<State, FlashError>> {
        let conditions = conditions.into_iter();
        let (expected, _) = conditions.size_hint();
        let (mut batch, mut ceiling, mut count) = (self.batch(BatchPair::Tp, conditions), None, 0);
        std::iter::from_fn(move || {
            let (given, single) = batch.next_with_given()?;
            count += 1;
            if ceiling.is_none() && expected.max(count) >= MANY_STATES {
                ceiling = Some(Ceiling::of(self));
            }
            Some(match single {
                Ok(state) if ceiling.is_some_and(|ceiling| ceiling.clears(&state)) => Ok(state),
                _ => self.flash(given, None, |p| self.dew_temperature(p)),
            })
        })
    }

    /// The single-phase states at the molar `values` of a `pair`.
    pub(crate) fn batch<I: Iterator<Item = (f64, f64)>>(&self, pair: BatchPair, values: I) -> Batch<'_, I> {
        Batch::new(self.model(), Instructions::for_batches(), pair, values)
    }
}
