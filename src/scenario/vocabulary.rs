//! The keys of the tables that are not equipment. Reading, the schema and the reference page share them.

use super::node::Node;
use crate::outcome::Problem;

pub(crate) struct Vocabulary {
    pub name: &'static str,
    pub help: &'static str,
    /// Each key with a line of help.
    pub keys: &'static [(&'static str, &'static str)],
    /// Whether the path of any input is accepted as a key too.
    pub takes_paths: bool,
}

impl Vocabulary {
    /// Returns an error if `table` has an unknown key.
    pub(super) fn check<'n>(&self, table: &'n Node) -> Result<&'n Node, Problem> {
        table.allow(self.keys.iter().map(|&(key, _)| key))
    }
}
