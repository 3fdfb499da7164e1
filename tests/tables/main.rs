//! Files as people save them give the clean file's result, or a message that says what is in doubt.
#![cfg(feature = "cli")]

mod analyses;
#[path = "../common/mod.rs"]
mod common;
mod cycles;
mod doubts;
mod dressed;
mod laboratories;
mod limits;
mod logs;
mod readers;
mod savings;
mod scenarios;

use common::{CommandOutput, TempDir};
use gasworks::{Results, Scenario};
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

/// A file of `tests/tables/files`.
fn sample(name: &str) -> Vec<u8> {
    std::fs::read(common::root().join("tests/tables/files").join(name)).unwrap()
}

/// The results of `scenario` beside a file called `table`, or the message that refuses it.
fn solve(scenario: &str, table: &[u8]) -> Result<Results, String> {
    let dir = TempDir::new();
    dir.write("s.toml", scenario).write("table", table);
    Scenario::open(dir.path("s.toml")).map(|scenario| scenario.run()).map_err(|error| error.to_string())
}

/// The message of the `file` warning, if there is one.
fn file_warning(results: &Results) -> Option<&str> {
    results.cases()[0]
        .warnings()
        .iter()
        .find(|warning| warning.code() == "file")
        .map(|warning| warning.message())
}

/// Asserts that a file was refused with each of `words` in the message.
#[track_caller]
fn assert_refused(read: Result<Results, String>, words: &[&str]) -> String {
    let Err(message) = read else { panic!("not refused with {words:?}") };
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not all in: {message}");
    message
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
