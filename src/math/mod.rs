//! Numerical tools that know nothing of gases.

mod brent;
mod elementary;
mod first_root;
mod lanes;
mod polynomial;
mod random;

pub(crate) use brent::{FunctionValue, brent};
pub(crate) use elementary::{exp, ln};
pub(crate) use first_root::first_root;
pub(crate) use lanes::{Instructions, LANES, LaneBlock, Lanes, with_widest};
pub(crate) use polynomial::{chebyshev_fit, polynomial, powers};
pub(crate) use random::split_mix;
