//! Text as people type it: foreign digits, and near misses of a name.

mod spelling;
mod suggest;

pub(crate) use spelling::{plain, printable};
pub(crate) use suggest::{did_you_mean, listing};
