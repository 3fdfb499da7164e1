//! Text as people type it: foreign digits, and near misses of a name.

mod spelling;
mod suggest;

pub(crate) use spelling::{folded, plain, printable};
pub(crate) use suggest::{did_you_mean, is_transposition, listing, near_miss};
