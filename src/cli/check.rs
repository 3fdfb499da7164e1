//! `gasworks check`.

use clap::Args;

use super::arguments::ScenarioArguments;
use super::failure::{Outcome, Status, print};
use crate::equipment::{Value, warn_of_analysis};
use crate::flowsheet::Flowsheet;
use crate::outcome::Warnings;
use crate::report::terminal::wrapped;

#[derive(Args, Debug)]
pub(super) struct CheckArguments {
    #[command(flatten)]
    scenario: ScenarioArguments,
    /// List the path of every input and result
    #[arg(long)]
    paths: bool,
}

pub(super) fn check(arguments: &CheckArguments) -> Outcome {
    let scenario = arguments.scenario.read()?;
    let (sheet, inputs) = (&scenario.sheet, &scenario.sheet.inputs);
    let cases = match scenario.case_count() {
        1 => "1 case".to_owned(),
        count => format!("{count} cases"),
    };
    let mut text = wrapped(&format!("{} is valid: {cases}", arguments.scenario.file.display()));
    (0..sheet.units.len()).for_each(|unit| text += &wrapped(&connection(sheet, unit)));
    if arguments.paths {
        text += "\n";
        (0..inputs.values.len()).for_each(|slot| text += &wrapped(&format!("input {}", inputs.path(slot))));
        sheet.columns.iter().for_each(|column| text += &wrapped(&format!("result {}", column.path)));
    }
    let mut warnings = Warnings { list: sheet.warnings.clone(), worded: None };
    for (slot, value) in inputs.values.iter().enumerate() {
        if let Value::Gas(gas) = value {
            warn_of_analysis(gas, &inputs.path(slot), &mut warnings);
        }
    }
    warnings.list.extend(scenario.study.warnings());
    warnings.list.iter().for_each(|warning| text += &wrapped(&format!("warning: {warning}")));
    print(text).map(|()| Status::Solved)
}

/// A unit, and what feeds it.
fn connection(sheet: &Flowsheet, unit: usize) -> String {
    let inlets = &sheet.inlets[sheet.units[unit].inlets.clone()];
    let sources: Vec<&str> = inlets.iter().map(|inlet| sheet.outlets[inlet.outlet].path.as_str()).collect();
    let fed = if sources.is_empty() { String::new() } else { format!(", from {}", sources.join(" and ")) };
    format!("- {}: {}{fed}", sheet.name(unit), sheet.units[unit].unit_type.name)
}
