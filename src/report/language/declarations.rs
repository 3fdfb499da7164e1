//! The declarations of the scenario language as JSON, from which a front builds its forms.

use serde_json::{Value, json};

use crate::eos::Eos;
use crate::equipment::{
    Gives, INLET, Input, Kind, Need, Output, STREAM_RESULTS, Setting, Takes, UNIT_TYPES, UnitType,
};
use crate::flowsheet::{GAS_RESULTS, TOTALS};
use crate::gas::{Component, GasAnalysis, builtin_names};
use crate::outcome::Measure;
use crate::quantity::{Dimension, UnitSystem};
use crate::scenario::{NOTE_TABLES, SPEC, STUDIES, Scenario, Vocabulary};
use crate::text::title_of;

impl Scenario {
    /// Every table, unit type, key and result of the language as JSON, with its help, its default and the units
    /// that it can be written in. It has what a form needs; [`schema`](crate::schema) has what an editor needs. Its
    /// layout may change from one version to the next.
    ///
    /// ```
    /// let language: serde_json::Value = serde_json::from_str(&gasworks::Scenario::declarations())?;
    /// let pressure = &language["inlet"]["inputs"][0];
    /// assert_eq!(pressure["key"], "pressure");
    /// assert!(pressure["units"].as_array().unwrap().contains(&"barg".into()));
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub fn declarations() -> String {
        let settings = Setting::ALL.iter().skip(Setting::Ambient as usize);
        json!({
            "top": unit_type(Setting::Top.declaration()),
            "fractions": unit_type(Setting::Fractions.declaration()),
            "settings": list(settings, |setting| unit_type(setting.declaration())),
            "inlet": unit_type(&INLET),
            "unit_types": list(UNIT_TYPES, |declared| unit_type(declared)),
            "spec": vocabulary(&SPEC),
            "studies": list(STUDIES, vocabulary),
            "note_tables": list(NOTE_TABLES, vocabulary),
            "stream_results": list(STREAM_RESULTS, output),
            "total_results": list(TOTALS, output),
            "gas_results": list(GAS_RESULTS, output),
            "state": list(STATE, |&(key, dimensions)| {
                json!({ "key": key, "label": title_of(key), "units": units(dimensions) })
            }),
            "analysis_keys": list(ANALYSIS_KEYS, loose_key),
            "file_keys": list(FILE_KEYS, loose_key),
            "components": list(Component::ALL, |component| component.id().into()),
            "gases": builtin_names().filter_map(gas).collect::<Value>(),
        })
        .to_string()
    }
}

/// The properties of which any two fix the state of a gas, by their names in a request for its properties.
const STATE: &[(&str, &[Dimension])] = &[
    ("pressure", &[Dimension::Pressure]),
    ("temperature", &[Dimension::Temperature]),
    ("density", &[Dimension::Density, Dimension::MolarDensity]),
    ("enthalpy", &[Dimension::SpecificEnergy, Dimension::MolarEnergy]),
    ("entropy", &[Dimension::SpecificHeat, Dimension::MolarEntropy]),
    ("internal_energy", &[Dimension::SpecificEnergy, Dimension::MolarEnergy]),
];

/// A key that is not an input of a unit: its name, its help, and the words that it takes if they are few.
type LooseKey = (&'static str, &'static str, &'static [&'static str]);

/// What may stand beside the components of an analysis, or beside its `file`.
const ANALYSIS_KEYS: &[LooseKey] = &[
    ("basis", "what the amounts are shares of", &["mole", "mass"]),
    ("normalize", "scale the amounts to 100 %, however far off their sum is", &["true", "false"]),
    ("split", "how a lump such as C6+ is divided: shares such as 47/35/17, geometric, or lightest", &[]),
];

/// What settles how a file is read.
const FILE_KEYS: &[LooseKey] = &[
    ("sheet", "the sheet of a workbook", &[]),
    ("decimal", "the decimal sign, where the file leaves it open", &["point", "comma"]),
    ("encoding", "the code page, such as windows-1256, if a name comes out garbled", &[]),
];

fn loose_key(&(key, help, choices): &LooseKey) -> Value {
    let kind = if choices.is_empty() { "words" } else { "choice" };
    json!({ "key": key, "label": title_of(key), "common": false, "kind": kind, "help": help, "choices": choices })
}

fn list<T>(items: impl IntoIterator<Item = T>, describe: impl Fn(T) -> Value) -> Value {
    items.into_iter().map(describe).collect()
}

fn unit_type(declared: &UnitType) -> Value {
    let (takes, sides): (&str, &[&str]) = match declared.takes {
        Takes::Nothing => ("nothing", &[]),
        Takes::Gas | Takes::Supply | Takes::Vessel => ("one", &[]),
        Takes::Many => ("many", &[]),
        Takes::Sides(sides) => ("sides", sides),
    };
    let (gives, outlets): (&str, &[&str]) = match declared.gives {
        Gives::Nothing => ("nothing", &[]),
        Gives::Vessel => ("vessel", &[""]),
        Gives::Gas | Gives::GasIfTaken => ("gas", &[""]),
        Gives::Named(outlets) => ("gas", outlets),
        Gives::Members => ("members", &[]),
    };
    let group = declared.group.as_ref().map(|group| {
        let inputs = list(group.inputs, |member| input(member, true));
        json!({ "key": group.key, "label": title_of(group.key), "named": group.named, "help": group.help, "inputs": inputs })
    });
    json!({
        "name": declared.name,
        "label": title_of(declared.name),
        "help": declared.help,
        "takes": takes,
        "sides": sides,
        "gives": gives,
        "outlets": outlets,
        "inputs": list(declared.inputs, |own| input(own, declared.common.contains(&own.key))),
        "one_of": declared.one_of,
        "group": group,
        "results": list(declared.outputs, output),
    })
}

fn input(declared: &Input, is_common: bool) -> Value {
    let (kind, choices): (&str, Vec<&str>) = match declared.kind {
        Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Count | Kind::Hourly => ("quantity", Vec::new()),
        Kind::Share => ("quantity", vec!["rest"]),
        Kind::Flag => ("choice", vec!["true", "false"]),
        Kind::Choice(names) => ("choice", names.to_vec()),
        Kind::Eos => ("choice", Eos::ALL.iter().map(|eos| eos.id()).collect()),
        Kind::Curve(names) => ("text", names.to_vec()),
        Kind::Size => ("text", vec!["DN50", "DN80", "DN100", "DN150", "DN200", "DN250", "NPS 4", "NPS 6"]),
        Kind::Trace(names, _) => ("trace", names.to_vec()),
        Kind::UnitName => ("unit", Vec::new()),
        Kind::Conditions => ("conditions", Vec::new()),
        Kind::Gas => ("gas", builtin_names().collect()),
    };
    // A price begins with the user's own currency, so it is typed whole.
    let price = declared.dimensions().first().filter(|dimension| dimension.is_money());
    json!({
        "key": declared.key,
        "label": title_of(declared.key),
        "common": is_common || declared.need == Need::Required,
        "kind": if price.is_some() { "text" } else { kind },
        "help": declared.help,
        "required": declared.need == Need::Required,
        "default": if let Need::Default(text) = declared.need { Some(text) } else { None },
        "example": price.map(|price| format!("1 {}", price.label(UnitSystem::Metric).replace("currency", "EUR"))),
        "choices": choices,
        "units": units(declared.dimensions()),
    })
}

fn output(declared: &Output) -> Value {
    let units =
        if let Measure::Quantity(dimension) = declared.measure { units(&[dimension]) } else { Vec::new() };
    json!({ "key": declared.key, "label": title_of(declared.key), "units": units })
}

/// The units in which any of `dimensions` can be written, the usual one first. A plain number has the unit `""`.
fn units(dimensions: &[Dimension]) -> Vec<&'static str> {
    let mut units = Vec::new();
    for &dimension in dimensions.iter().filter(|dimension| !dimension.is_money()) {
        let gauge = (dimension == Dimension::Pressure).then_some(Dimension::GaugePressure);
        let spellings = [dimension].into_iter().chain(gauge).flat_map(Dimension::spellings);
        let plain = dimension.is_bare().then_some("");
        for unit in [dimension.label(UnitSystem::Metric)].into_iter().chain(plain).chain(spellings) {
            units.extend((!units.contains(&unit)).then_some(unit));
        }
    }
    units
}

fn vocabulary(table: &Vocabulary) -> Value {
    let inputs = list(table.keys, |&(key, help)| {
        let kind = kind_of_key(table.name, key);
        json!({ "key": key, "label": title_of(key), "common": kind != "text", "kind": kind, "help": help })
    });
    json!({
        "name": table.name,
        "label": title_of(table.name),
        "help": table.help,
        "inputs": inputs,
        "takes_paths": table.takes_paths,
    })
}

/// What a key of a table that is not equipment holds. `text` is any value, as it is written.
fn kind_of_key(table: &str, key: &str) -> &'static str {
    match (table, key) {
        ("spec", "vary") => "input",
        ("optimize", "vary") => "bounds_by_input",
        ("uncertainty", "vary") => "distributions",
        (_, "between") => "bounds",
        (_, "until") => "condition",
        (_, "checks" | "conditions" | "subject_to") => "conditions",
        (_, "maximize" | "minimize") => "result",
        (_, "of" | "show") => "results",
        (_, "to") => "inputs",
        (_, "time") => "column",
        (_, "author" | "case" | "notes" | "project" | "revision" | "sheet" | "time_zone") => "words",
        (_, "cases") => "cases",
        (_, "columns") => "columns",
        (_, "file") => "file",
        (_, "margins") => "margins",
        _ => "text",
    }
}

fn gas(name: &str) -> Option<Value> {
    let composition = GasAnalysis::builtin(name).ok()?.composition;
    let fractions: Vec<(&str, f64)> =
        composition.components().map(|(component, fraction)| (component.id(), fraction)).collect();
    Some(json!({ "name": name, "fractions": fractions }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_common_key_is_an_input() {
        for declared in UNIT_TYPES.iter().copied().chain([&INLET]) {
            for key in declared.common {
                assert!(declared.position(key).is_some(), "{}.{key}", declared.name);
            }
        }
    }
}
