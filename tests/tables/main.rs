//! Files as people save them give the clean file's result, or a message that says what is in doubt.
#![cfg(feature = "cli")]

mod analyses;
#[path = "../common/mod.rs"]
mod common;
mod doubts;
mod limits;
mod readers;
mod savings;
mod scenarios;

use common::{CommandOutput, TempDir};
use serde_json::Value;

/// A valve behind an inlet. A study or a `gas` goes before it.
const STATION: &str = r#"
[inlet]
pressure = "6.8 MPa"
temperature = "40 degC"
flow = "1 kg/s"

[[unit]]
name = "valve"
type = "valve"
outlet_pressure = "1.7 MPa"
"#;

/// Runs the program in a new folder that holds `files`.
fn gasworks(files: &[(&str, &[u8])], arguments: &[&str]) -> CommandOutput {
    let dir = TempDir::new();
    files.iter().for_each(|(name, bytes)| _ = dir.write(name, bytes));
    dir.run(arguments)
}

/// Runs `scenario` beside a file called `table`.
fn run(scenario: &str, table: &[u8]) -> CommandOutput {
    gasworks(&[("s.toml", scenario.as_bytes()), ("table", table)], &["run", "s.toml", "--json"])
}

/// The JSON of a run that must have succeeded.
fn json(ended: &CommandOutput, what: &str) -> Value {
    assert_eq!(ended.status, 0, "{what}: {}", ended.stderr);
    ended.json()
}

/// The message of a run that must have been refused as wrong input, on one line.
fn refusal(ended: &CommandOutput) -> String {
    assert!(ended.status == 2 && ended.stdout.is_empty(), "{ended:?}");
    ended.stderr.split_whitespace().filter(|word| *word != "│").collect::<Vec<_>>().join(" ")
}

/// Asserts that two runs have the same results, to rounding error.
fn assert_same_results(clean: &Value, other: &Value, what: &str) {
    let [clean, other] = [clean, other].map(|run| run["cases"].as_array().unwrap());
    assert!(!clean.is_empty() && clean.len() == other.len(), "{what}: {} cases", other.len());
    for (clean, other) in clean.iter().zip(other) {
        for (path, expected) in clean["results"].as_object().unwrap() {
            let found = &other["results"][path];
            let agree = match expected.as_f64().zip(found.as_f64()) {
                Some((expected, found)) => (found - expected).abs() <= 1e-7 * expected.abs().max(1e-3),
                None => expected == found,
            };
            assert!(agree, "{what}: {path} is {found}, not {expected}");
        }
    }
}
