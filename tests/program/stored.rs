//! `results/` and the reference page are what the program makes today.

use std::fs;

use crate::common::{TempDir, assert_current, is_refreshing, root};

const REFRESH: &str = "is stale: run `GASWORKS_REFRESH=1 cargo test --test program`";

/// The scenarios whose reports and charts are stored too.
const IN_FULL: &[&str] = &["city-gate", "valve-study", "expander-study", "cng-range"];
/// Of the others, the tables below this size are stored.
const LARGEST_TABLE: usize = 40_000;

/// The last digits of a table may differ between processors and maths libraries.
fn is_alike(stored: &str, fresh: &str) -> bool {
    let cells = |text| str::split(text, [',', '\n']);
    let is_same = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= 1e-6 * (1.0 + a.abs()),
        _ => a == b,
    };
    cells(stored).count() == cells(fresh).count() && cells(stored).zip(cells(fresh)).all(is_same)
}

#[test]
fn every_example_runs_and_its_stored_results_are_current() {
    let (dir, mut size) = (TempDir::with_examples(), 0);
    for name in dir.list("scenarios").iter().filter_map(|file| file.strip_suffix(".toml")) {
        let ended = dir.solve(&["run", &format!("scenarios/{name}.toml")]);
        assert!(ended.stdout.lines().all(|line| line.chars().count() <= 100), "{name} is too wide");
        let (folder, mut kept) = (format!("results/{name}"), 0);
        if is_refreshing() {
            fs::remove_dir_all(root().join(&folder)).unwrap_or_default();
            fs::create_dir_all(root().join(&folder)).unwrap();
        }
        for file in dir.list(&folder).iter().filter(|file| !file.starts_with('.')) {
            let (path, fresh) = (root().join(&folder).join(file), dir.read(format!("{folder}/{file}")));
            let is_small_table =
                file.ends_with(".csv") && !file.starts_with("history-") && fresh.len() < LARGEST_TABLE;
            if !IN_FULL.contains(&name) && !is_small_table {
                continue;
            }
            if is_refreshing() {
                fs::write(&path, &fresh).unwrap();
            }
            assert!(
                is_alike(&fs::read_to_string(&path).unwrap_or_default(), &fresh),
                "{folder}/{file} {REFRESH}"
            );
            (kept, size) = (kept + 1, size + fresh.len());
        }
        assert!(kept > 0, "nothing of {name} is stored");
    }
    assert!(size < 1_000_000, "results/ holds {size} bytes");
}

#[test]
fn the_reference_page_is_current() {
    assert_current("docs/reference.md", &TempDir::new().solve(&["reference"]).stdout);
}
