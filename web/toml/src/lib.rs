//! What lets a form and a TOML text be two views of one scenario. It knows nothing of the scenario language.

mod document;
mod edit;

pub use document::{Node, Step, path_at, tree};
pub use edit::{Edit, EditError, apply};
