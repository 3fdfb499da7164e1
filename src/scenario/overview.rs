//! What can be said of a scenario without solving it.

use serde::Serialize;

use super::Scenario;
use crate::equipment::{Value, warn_of_analysis};
use crate::outcome::{FileReading, Plan, Warning, Warnings};

/// A scenario as it was understood. From [`Scenario::overview`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Overview {
    /// How many cases a run gives.
    pub case_count: u64,
    /// The inlet and the units, in the order written.
    pub units: Vec<UnitOverview>,
    /// The path of every input, stated or not.
    pub input_paths: Vec<String>,
    /// The path of every result of the plant.
    pub result_paths: Vec<String>,
    /// How each table that it names was read.
    pub files: Vec<FileReading>,
    /// The doubts about the input itself.
    pub warnings: Vec<Warning>,
    /// What is known of its run.
    #[serde(skip)]
    pub plan: Plan,
}

/// A unit, and what feeds it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UnitOverview {
    /// The first part of its paths.
    pub name: String,
    /// Its `type`.
    pub kind: &'static str,
    /// The paths of the outlets that feed it.
    pub fed_by: Vec<String>,
}

impl Scenario {
    /// What can be said of it without solving anything.
    pub fn overview(&self) -> Overview {
        let (sheet, inputs) = (&self.sheet, &self.sheet.inputs);
        let units = sheet.units.iter().enumerate().map(|(position, unit)| {
            let fed_by = sheet.inlets[unit.inlets.clone()]
                .iter()
                .map(|inlet| sheet.outlets[inlet.outlet].path.clone());
            UnitOverview {
                name: sheet.name(position).to_owned(),
                kind: unit.unit_type.name,
                fed_by: fed_by.collect(),
            }
        });
        let mut warnings = Warnings { list: sheet.warnings.clone(), worded: None };
        for (slot, value) in inputs.values.iter().enumerate() {
            if let Value::Gas(gas) = value {
                warn_of_analysis(gas, &inputs.path(slot), &mut warnings);
            }
        }
        warnings.list.extend(self.study.warnings());
        Overview {
            case_count: self.case_count(),
            units: units.collect(),
            input_paths: (0..inputs.values.len()).map(|slot| inputs.path(slot)).collect(),
            result_paths: sheet.columns.iter().map(|column| column.path.clone()).collect(),
            files: self.readings.clone(),
            warnings: warnings.list,
            plan: self.plan(),
        }
    }
}
