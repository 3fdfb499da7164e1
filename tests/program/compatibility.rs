//! Scenarios of format 1 keep opening, and keep every field of their JSON.
//!
//! `tests/format-1/` is frozen. A stored number changes only when it is found to be wrong; a field may be added
//! to the output, never taken away.

use std::fs;

use serde_json::Value;

use crate::common::{TempDir, root};

/// Whether `fresh` has all that `frozen` has. Messages are for people, and may be reworded.
#[track_caller]
fn assert_holds(frozen: &Value, fresh: &Value, at: &str) {
    match (frozen, fresh) {
        (Value::Object(frozen), Value::Object(fresh)) => {
            for (key, value) in frozen {
                let found = fresh.get(key).unwrap_or_else(|| panic!("{at} has lost {key}"));
                match key.as_str() {
                    "message" | "error" | "notes" => {
                        assert_eq!(value.is_null(), found.is_null(), "{at}/{key}")
                    }
                    "warnings" => {
                        let is_kept = |old: &Value| {
                            found
                                .as_array()
                                .unwrap()
                                .iter()
                                .any(|new| ["code", "at"].iter().all(|key| old[key] == new[key]))
                        };
                        assert!(value.as_array().unwrap().iter().all(is_kept), "{at} has lost a warning");
                    }
                    _ => assert_holds(value, found, &format!("{at}/{key}")),
                }
            }
        }
        (Value::Array(frozen), Value::Array(fresh)) => {
            assert_eq!(frozen.len(), fresh.len(), "{at}");
            frozen.iter().zip(fresh).for_each(|(frozen, fresh)| assert_holds(frozen, fresh, at));
        }
        (Value::Number(frozen), Value::Number(fresh)) => {
            let [frozen, fresh] = [frozen, fresh].map(|number| number.as_f64().unwrap());
            assert!((frozen - fresh).abs() <= 1e-6 * frozen.abs() + 1e-9, "{at}: {fresh} was {frozen}");
        }
        _ => assert_eq!(frozen, fresh, "{at}"),
    }
}

#[test]
fn format_1_gives_its_frozen_results() {
    let files = fs::read_dir(root().join("tests/format-1")).unwrap().map(|entry| entry.unwrap().path());
    let scenarios: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|kind| kind == "toml")).collect();
    assert!(scenarios.len() >= 10);
    for scenario in scenarios {
        let frozen =
            serde_json::from_str(&fs::read_to_string(scenario.with_extension("json")).unwrap()).unwrap();
        let fresh = TempDir::new().run(&["run", scenario.to_str().unwrap(), "--json"]).json();
        assert_holds(&frozen, &fresh, &scenario.display().to_string());
    }
}
