//! `[sensitivity]`.

use super::results;
use crate::equipment::{Kind, Setting, Value};
use crate::flowsheet::{Flowsheet, Slot};
use crate::outcome::Problem;
use crate::scenario::node::Node;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::Sensitivity;

#[rustfmt::skip]
pub(super) const SENSITIVITY: Vocabulary = Vocabulary {
    name: "sensitivity",
    help: "Ranks the components of the gas and other inputs by how far they move some results.",
    keys: &[
        ("of", "the results"),
        ("to", "the inputs: `gas`, the default, is every component, and a unit's name is every number that it has"),
    ],
    takes_paths: false,
};

/// Reads the table after the flowsheet is built. That is possible because it only changes inputs that have a value.
pub(super) fn read(table: &Node, sheet: &Flowsheet) -> Result<Sensitivity, Problem> {
    SENSITIVITY.check(table)?;
    let of = results(table.require("of", "[\"preheater.duty\"]")?, sheet)?;
    let every_component = Node::default_of("gas");
    let written = table.get("to").unwrap_or(&every_component);
    let mut to = Vec::new();
    for item in written.items() {
        for slot in inputs(item, sheet)? {
            if !to.contains(&slot) {
                to.push(slot);
            }
        }
    }
    if to.is_empty() {
        return Err(written
            .refuse("`to` names no number that can be changed")
            .help("write it like [\"gas\", \"inlet.pressure\"]"));
    }
    Ok(Sensitivity { of, to })
}

/// The inputs that one item of `to` stands for.
fn inputs(item: &Node, sheet: &Flowsheet) -> Result<Vec<Slot>, Problem> {
    let (path, inputs) = (item.text()?.trim(), &sheet.inputs);
    let fractions = &inputs.sections[Setting::Fractions as usize].slots;
    let fault = |slot: Slot| match (inputs.declaration(slot).kind, &inputs.values[slot]) {
        _ if sheet.specs.iter().any(|spec| spec.vary == slot) => {
            Some(("is found by a [[spec]]", "it is a result here: name it in `of`"))
        }
        _ if fractions.contains(&slot) => None,
        (Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Share, Value::Quantity(_)) => None,
        (Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Share, _) => {
            Some(("has no value to change", "state it in the scenario"))
        }
        _ => Some(("cannot be varied smoothly", "list its values in a [sweep]")),
    };
    if let Some(section) = inputs.sections.iter().find(|section| section.name == path && !path.is_empty()) {
        return Ok(section.slots.clone().filter(|&slot| fault(slot).is_none()).collect());
    }
    let slot = inputs.resolve(path).map_err(|problem| problem.at(item.place))?;
    fault(slot)
        .map_or(Ok(vec![slot]), |(fault, help)| Err(item.refuse(format!("`{path}` {fault}")).help(help)))
}
