//! `maintain` and `[[spec]]`. Conditions name results, so they are read once the flowsheet is built.

use super::node::Node;
use super::reader::Reader;
use super::vocabulary::Vocabulary;
use crate::equipment::Value;
use crate::flowsheet::{Condition, Flowsheet, Slot, Spec};
use crate::outcome::{Place, Problem};
use crate::quantity::Quantity;

pub(crate) const SPEC: Vocabulary = Vocabulary {
    name: "spec",
    help: "Varies an input until a result meets a condition. Several are solved together.",
    keys: &[
        ("vary", "the path of the input"),
        ("between", "its lower and upper bound"),
        ("until", "the condition, which is solved as an equality"),
    ],
    takes_paths: false,
};

/// Each spec costs a pass over the flowsheet in every step of the solver.
const MOST_SPECS: usize = 20;

/// The conditions in a list, or the one in a string.
pub(super) fn conditions(node: &Node, sheet: &Flowsheet) -> Result<Vec<Condition>, Problem> {
    node.items().iter().map(|item| Condition::parse(item.text()?, sheet, Some(item.place))).collect()
}

/// The conditions of each of `units` that has any, with its position in the flowsheet.
pub(super) fn maintained(units: &[Node], sheet: &Flowsheet) -> Result<Vec<(usize, Vec<Condition>)>, Problem> {
    let positions = sheet.units.len() - units.len()..;
    let stated = positions.zip(units).filter_map(|(position, unit)| Some((position, unit.get("maintain")?)));
    stated.map(|(position, list)| Ok((position, conditions(list, sheet)?))).collect()
}

/// The specs, with their conditions still unread.
pub(super) struct Specs<'a>(Vec<PendingSpec<'a>>);

struct PendingSpec<'a> {
    slot: Slot,
    between: [Quantity; 2],
    /// Where the scenario names the input to vary.
    place: Place,
    until: &'a Node,
}

impl<'a> Specs<'a> {
    pub fn read(root: &'a Node, reader: &mut Reader) -> Result<Self, Problem> {
        let mut specs: Vec<PendingSpec> = Vec::new();
        for spec in root.get("spec").map_or(&[][..], Node::items) {
            if specs.len() == MOST_SPECS {
                return Err(spec
                    .refuse(format!("there are more than {MOST_SPECS} specs"))
                    .help("divide the plant"));
            }
            SPEC.check(spec)?;
            let vary = spec.require("vary", "\"stage1.outlet_pressure\"")?;
            let slot = reader.resolve(vary.text()?, vary.place)?;
            reader.require_continuous(slot, vary.place)?;
            let between = reader.bounds(slot, spec.require("between", "[\"2 MPa\", \"6 MPa\"]")?)?;
            // A second spec on the same input is accepted here. The flowsheet reports it as over-specified.
            if !specs.iter().any(|other| other.slot == slot) {
                let midway = Quantity::new(0.5 * (between[0].value + between[1].value), between[0].dimension);
                reader.vary(slot, Value::Quantity(midway), "spec", vary.place)?;
            }
            let until = spec.require("until", "\"stage1.power = 80 kW\"")?;
            specs.push(PendingSpec { slot, between, place: vary.place, until });
        }
        Ok(Self(specs))
    }

    pub fn finish(self, sheet: &Flowsheet) -> Result<Vec<Spec>, Problem> {
        let spec = |PendingSpec { slot, between, place, until }| {
            let until = Condition::parse(until.text()?, sheet, Some(until.place))?;
            Ok(Spec { vary: slot, between, until, place: Some(place) })
        };
        self.0.into_iter().map(spec).collect()
    }
}
