//! Text as people type it: foreign digits, and near misses of a name.

mod spelling;
mod suggest;
mod titles;
mod words;

pub use spelling::printable;
pub(crate) use spelling::{folded, is_printable, plain};
pub(crate) use suggest::{did_you_mean, is_transposition, listing, near_miss, suggest_path};
pub(crate) use titles::{capitalised, in_words, listed, spoken, title_of};
pub(crate) use words::{Words, words_of};
