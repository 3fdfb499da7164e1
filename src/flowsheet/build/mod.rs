//! From inputs and `from` keys to a flowsheet, refusing what can be seen to be wrong without solving.

mod checks;
mod goals;
mod graph;
mod wiring;

pub(crate) use wiring::FromEntry;

use super::{Flowsheet, Inputs};
use crate::outcome::{Problem, Warning};

impl Flowsheet {
    /// `sources` holds the `from` of each unit of `inputs`, empty where none is written.
    ///
    /// Conditions name results, so they are added afterwards by [`Self::set_goals`].
    pub fn new(inputs: Inputs, sources: &[Vec<FromEntry>], warnings: Vec<Warning>) -> Result<Self, Problem> {
        let mut sheet = Self {
            inputs,
            units: Vec::new(),
            outlets: Vec::new(),
            columns: Vec::new(),
            origins: Vec::new(),
            specs: Vec::new(),
            warnings,
            order: Vec::new(),
            inlets: Vec::new(),
            unpumped: Vec::new(),
        };
        sheet.check_sections()?;
        sheet.connect(sources)?;
        sheet.arrange()?;
        sheet.connect_relief_valves()?;
        sheet.check_plant()?;
        sheet.list_results();
        Ok(sheet)
    }
}
