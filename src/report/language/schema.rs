//! The JSON Schema of a scenario, made from the declarations.

use serde_json::{Map, Value, json};

use crate::eos::Eos;
use crate::equipment::{Group, INLET, Input, Kind, Need, Setting, Takes, UNIT_TYPES, UnitType};
use crate::gas::{Component, builtin_names};
use crate::import::table::TableOptions;
use crate::outcome::FORMAT;
use crate::quantity::UnitSystem;
use crate::scenario::{NOTE_TABLES, SPEC, STUDIES, Vocabulary};

/// The JSON Schema of scenarios, for completion in editors.
pub fn schema() -> String {
    let mut top = properties(Setting::Top.declaration().inputs);
    top.insert(
        "title".into(),
        json!({ "type": "string", "description": "heads the summary and the report" }),
    );
    top.insert(
        "format".into(),
        json!({ "type": "integer", "maximum": FORMAT, "description": "version of the language" }),
    );
    let tables = Setting::ALL.iter().skip(Setting::Ambient as usize).map(|setting| setting.declaration());
    for table in tables.chain([&INLET]) {
        top.insert(table.name.into(), closed(table.help, properties(table.inputs)));
    }
    let units: Vec<Value> = UNIT_TYPES.iter().map(|unit_type| unit(unit_type)).collect();
    top.insert(
        "unit".into(),
        json!({ "type": "array", "description": "equipment, in order", "items": { "oneOf": units } }),
    );
    top.insert(SPEC.name.into(), json!({ "type": "array", "items": table(&SPEC) }));
    top.extend(STUDIES.iter().chain(NOTE_TABLES).map(|study| (study.name.to_owned(), table(study))));
    let mut schema = closed("A gasworks scenario.", top);
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "gasworks scenario".into();
    schema["definitions"] = json!({ "gas": gas() });
    format!("{schema:#}\n")
}

fn closed(help: &str, properties: Map<String, Value>) -> Value {
    json!({ "type": "object", "description": help, "properties": properties, "additionalProperties": false })
}

fn table(table: &Vocabulary) -> Value {
    let keys = table.keys.iter().map(|(key, help)| ((*key).to_owned(), json!({ "description": help })));
    let mut schema = closed(table.help, keys.collect());
    schema["additionalProperties"] = table.takes_paths.into();
    schema
}

/// No key is required but `type`, because a study or a spec may supply any other.
fn unit(unit_type: &UnitType) -> Value {
    let mut keys = Map::new();
    keys.insert(
        "name".into(),
        json!({ "type": "string", "pattern": "^[^.]+$", "description": "begins its paths" }),
    );
    keys.insert("type".into(), json!({ "const": unit_type.name, "description": unit_type.help }));
    if unit_type.takes != Takes::Nothing {
        keys.insert("from".into(), json!({ "type": ["string", "array", "object"], "description": "what feeds it, if not the unit before" }));
    }
    keys.extend(properties(unit_type.inputs));
    keys.extend(unit_type.group.iter().map(|of| (of.key.to_owned(), group(of))));
    let mut schema = closed(unit_type.help, keys);
    schema["required"] = json!(["type"]);
    schema
}

fn group(group: &Group) -> Value {
    let member = match group.inputs {
        [only] if only.key.is_empty() => input(only),
        inputs => closed("", properties(inputs)),
    };
    match group.named {
        true => json!({ "type": "object", "description": group.help, "additionalProperties": member }),
        false => json!({ "type": "array", "description": group.help, "items": member }),
    }
}

/// Keys with a dot become inner tables.
fn properties(inputs: &[Input]) -> Map<String, Value> {
    let mut keys = Map::new();
    for declared in inputs {
        match declared.key.split_once('.') {
            Some((outer, inner)) => {
                keys.entry(outer).or_insert_with(|| closed("", Map::new()))["properties"][inner] =
                    input(declared);
            }
            None => drop(keys.insert(declared.key.to_owned(), input(declared))),
        }
    }
    keys
}

fn input(input: &Input) -> Value {
    let mut schema = match input.kind {
        Kind::Count => json!({ "type": "integer" }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Choice(names) => {
            // A pipe's schedule may be written without quotes.
            let numbers = names.iter().filter_map(|name| name.parse::<u64>().ok()).map(Value::from);
            json!({ "enum": names.iter().map(|&name| Value::from(name)).chain(numbers).collect::<Vec<_>>() })
        }
        Kind::Hourly => json!({ "type": ["string", "array", "object"], "examples": ["12 /h"] }),
        Kind::Size => json!({ "type": "string", "examples": ["DN250", "NPS 10"] }),
        Kind::UnitName => json!({ "type": "string" }),
        Kind::Curve(names) => json!({ "anyOf": [{ "enum": names }, { "type": "array" }] }),
        Kind::Trace(names, _) => {
            json!({ "anyOf": [{ "type": "string", "examples": names }, file(Map::new())] })
        }
        Kind::Conditions => json!({ "type": ["array", "string"], "items": { "type": "string" } }),
        Kind::Gas => json!({ "allOf": [{ "$ref": "#/definitions/gas" }] }),
        Kind::Eos => json!({ "enum": Eos::ALL.iter().map(|eos| eos.id()).collect::<Vec<_>>() }),
        Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Share => {
            let dimensions = input.dimensions();
            let example = format!("1 {}", dimensions[0].label(UnitSystem::Metric));
            let is_bare = dimensions.iter().any(|dimension| dimension.is_bare());
            json!({ "type": if is_bare { json!(["number", "string"]) } else { json!("string") }, "examples": [example.trim()] })
        }
    };
    schema["description"] = input.help.into();
    if let Need::Default(text) = input.need {
        schema["default"] = text.parse().unwrap_or_else(|_| text.into());
    }
    schema
}

fn file(mut keys: Map<String, Value>) -> Value {
    keys.extend(
        ["file"]
            .iter()
            .chain(&TableOptions::KEYS)
            .map(|key| ((*key).to_owned(), json!({ "type": "string" }))),
    );
    let mut schema = closed("a table, relative to the scenario", keys);
    schema["required"] = json!(["file"]);
    schema
}

fn gas() -> Value {
    let amount = json!({ "type": ["number", "string"] });
    let mut options = Map::new();
    options.insert("name".into(), json!({ "type": "string" }));
    options.insert("normalize".into(), json!({ "type": "boolean", "description": "accept any sum" }));
    let mut components = options.clone();
    components.insert("basis".into(), json!({ "enum": ["mole", "mass"] }));
    components.extend(Component::ALL.iter().map(|component| (component.id().to_owned(), amount.clone())));
    json!({ "anyOf": [
        { "type": "string", "examples": builtin_names().collect::<Vec<_>>() },
        file(options),
        { "type": "object", "properties": components, "additionalProperties": amount },
    ] })
}
