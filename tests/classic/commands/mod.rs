//! `props`, `compare` and `fit`, run as a user runs them.

mod compare;
mod fit;
mod measured;
mod props;
mod refusals;

use serde_json::Value;

use crate::common::{self, CommandOutput};

/// An empty folder in which whole command lines are run.
struct TempDir(common::TempDir);

impl TempDir {
    fn new() -> Self {
        Self(common::TempDir::new())
    }

    fn with(self, name: &str, text: &str) -> Self {
        self.0.write(name, text);
        self
    }

    fn read(&self, name: &str) -> String {
        self.0.read(name)
    }

    /// The arguments are separated by spaces, but for those within single quotes.
    fn run(&self, line: &str) -> CommandOutput {
        let words =
            |(n, piece)| if n % 2 == 1 { vec![piece] } else { str::split_whitespace(piece).collect() };
        self.0.run(&line.split('\'').enumerate().flat_map(words).collect::<Vec<_>>())
    }

    /// The JSON of a command that must succeed.
    #[track_caller]
    fn json(&self, line: &str) -> Value {
        let printed = self.run(&format!("{line} --json"));
        assert_eq!(printed.status, 0, "{line}\n{}", printed.stderr);
        printed.json()
    }

    #[track_caller]
    fn cases(&self, line: &str) -> Vec<Value> {
        self.json(line)["cases"].as_array().unwrap().clone()
    }
}

/// The only case of a command that needs no files.
#[track_caller]
fn case(line: &str) -> Value {
    let mut cases = TempDir::new().cases(line);
    assert_eq!(cases.len(), 1);
    cases.remove(0)
}

#[track_caller]
fn result(case: &Value, name: &str) -> f64 {
    case["results"][name].as_f64().unwrap_or_else(|| panic!("no `{name}` in {case}"))
}

/// The codes of the warnings of a case, or of a whole answer.
fn codes(holder: &Value) -> Vec<&str> {
    holder["warnings"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|warning| warning["code"].as_str().unwrap())
        .collect()
}
