//! The keys of the tables that are not equipment. Reading, the schema and the reference page share them.

use super::node::Node;
use crate::outcome::Problem;

pub(crate) struct Vocabulary {
    pub name: &'static str,
    pub help: &'static str,
    /// Each key with a line of help.
    pub keys: &'static [(&'static str, &'static str)],
    /// The path of any input is a key too.
    pub takes_paths: bool,
}

impl Vocabulary {
    /// Refuses a key that `table` may not have.
    pub(super) fn check<'n>(&self, table: &'n Node) -> Result<&'n Node, Problem> {
        table.allow(self.keys.iter().map(|key| key.0))
    }
}
