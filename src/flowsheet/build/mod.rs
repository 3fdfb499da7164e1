//! From inputs and `from` keys to a flowsheet, refusing what can be seen to be wrong without solving.

mod checks;
mod goals;
mod graph;
mod transients;
mod wiring;

pub(crate) use wiring::FromEntry;

use super::{Flowsheet, Inputs, Slot};
use crate::equipment::{Setting, Value};
use crate::outcome::{Place, Problem, Warning};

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
            checks: Vec::new(),
            warnings,
            shown_flow: None,
            has_case_bases: false,
            order: Vec::new(),
            inlets: Vec::new(),
            unpumped: Vec::new(),
            emptying_tank: None,
        };
        sheet.check_sections()?;
        sheet.connect(sources)?;
        sheet.arrange()?;
        sheet.connect_relief_valves()?;
        sheet.connect_time_fills()?;
        sheet.connect_emptying_tank()?;
        sheet.check_plant()?;
        sheet.list_results();
        Ok(sheet)
    }

    /// Whether the number at `slot` can change while the connections and the list of results stay as they are.
    pub fn can_replace(&self, slot: Slot) -> bool {
        let inputs = &self.inputs;
        let is_fraction = inputs.section_of(slot) == Setting::Fractions as usize;
        let is_units_number = !inputs.is_setting(slot) && matches!(inputs.values[slot], Value::Quantity(_));
        !inputs.varied[slot] && (is_fraction || is_units_number)
    }

    /// The same flowsheet with another value, stated at `place`, for a slot that it [can replace](Self::can_replace).
    pub fn with_value(&self, slot: Slot, value: Value, place: Place) -> Result<Self, Problem> {
        let mut sheet = self.clone();
        if let Value::Quantity(quantity) = value {
            let ambient = sheet.inputs.ambient_pressure(&sheet.inputs.values);
            sheet.inputs.declaration(slot).admit(quantity, ambient).map_err(|problem| problem.at(place))?;
        }
        (sheet.inputs.values[slot], sheet.inputs.places[slot]) = (value, Some(place));
        // A doubt about how the old value was written no longer applies.
        sheet.warnings.retain(|warning| warning.at() != self.inputs.path(slot));
        sheet.check_sections()?;
        Ok(sheet)
    }
}
