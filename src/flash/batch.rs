//! Many states of one gas, side by side in SIMD lanes.
//!
//! The lanes take the common case, a gas well above its critical temperature. Any other state is handed to
//! [`one_phase`], and either way the result has the bits that `one_phase` gives.

use super::block::Block;
use super::{FlashError, Given, State, one_phase};
use crate::eos::Model;
use crate::math::{Instructions, LANES};

/// The pairs that run in lanes, named as in [`Given`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BatchPair {
    Tp,
    Ph,
    Ps,
}

impl BatchPair {
    /// The pair of `given` and its two values, if it is one of these.
    pub fn of(given: Given) -> Option<(Self, (f64, f64))> {
        match given {
            Given::Tp(t, p) => Some((Self::Tp, (t, p))),
            Given::Ph(p, h) => Some((Self::Ph, (p, h))),
            Given::Ps(p, s) => Some((Self::Ps, (p, s))),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn with(self, [first, second]: [f64; 2]) -> Given {
        match self {
            Self::Tp => Given::Tp(first, second),
            Self::Ph => Given::Ph(first, second),
            Self::Ps => Given::Ps(first, second),
        }
    }
}

/// An iterator over the single-phase states at each of `inputs`, which are the molar values of one pair.
pub(crate) struct Batch<'a, I> {
    model: &'a Model,
    instructions: Instructions,
    pair: BatchPair,
    inputs: I,
    block: Block,
    /// Those of the block. They are put together ahead, because copying one that is just written stalls the processor.
    states: Vec<State>,
    /// The places in the block that are still to be handed out.
    waiting: std::ops::Range<usize>,
}

impl<'a, I: Iterator<Item = (f64, f64)>> Batch<'a, I> {
    pub fn new(model: &'a Model, instructions: Instructions, pair: BatchPair, inputs: I) -> Self {
        Self { model, instructions, pair, inputs, block: Block::default(), states: Vec::new(), waiting: 0..0 }
    }

    /// The next state, with what it was found from.
    #[inline(always)]
    pub fn next_with_given(&mut self) -> Option<(Given, Result<State, FlashError>)> {
        if self.waiting.is_empty() {
            self.refill();
        }
        let lane = self.waiting.next()? % LANES;
        let given = self.pair.with(self.block.given.get(lane));
        let state = &self.states[lane];
        Some((given, if state.t.is_nan() { one_phase(self.model, given, None) } else { Ok(*state) }))
    }

    #[inline(never)]
    fn refill(&mut self) {
        let mut count = 0;
        for (lane, input) in (0..LANES).zip(&mut self.inputs) {
            self.block.given.set(lane, input.into());
            count += 1;
        }
        self.waiting = 0..count;
        self.block.solve(self.model, self.instructions, self.pair, count);
        self.states.clear();
        self.states.extend((0..count).map(|lane| self.block.state(lane, self.model, self.pair)));
    }
}

impl<I: Iterator<Item = (f64, f64)>> Iterator for Batch<'_, I> {
    type Item = Result<State, FlashError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with_given().map(|(_, state)| state)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.inputs.size_hint();
        (least.saturating_add(self.waiting.len()), most.and_then(|most| most.checked_add(self.waiting.len())))
    }
}
