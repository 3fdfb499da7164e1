//! The library gives all that the program gives, from files in memory.

use std::io;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use gasworks::{
    CaseBlock, ErrorCode, Example, Files, InputValue, MemoryFiles, Observer, Outcome, ReportOptions, Request,
    RunOptions, Scenario, analyse,
};
use serde_json::json;

use crate::common::{TempDir, assert_near, example};

fn outcome(scenario: &Scenario) -> Outcome {
    scenario.execute(&RunOptions::default(), &()).unwrap()
}

#[test]
fn files_in_memory_give_the_bytes_that_the_program_writes() {
    let dir = TempDir::with_examples();
    for name in ["city-gate", "valve-study", "cng-fast-fill", "year-of-operation"] {
        let files = Example::named(name)
            .unwrap()
            .files()
            .fold(MemoryFiles::new(), |all, (file, text)| all.with(file, text));
        let outcome = outcome(&Scenario::load(format!("{name}.toml"), &[], files).unwrap());
        let options = ReportOptions::default();
        let mut made = outcome.report(&options).unwrap();
        made.push(outcome.cases_csv(&options));

        let printed = dir.solve(&["run", &format!("scenarios/{name}.toml"), "--out", name]).stdout;
        assert_eq!(outcome.summary_text(&options), printed);
        assert_eq!(made.len() + 1, dir.list(name).len(), "the program adds only its list of files");
        assert!(made.iter().any(|file| file.name == "report.html"));
        for file in made {
            assert!(
                file.bytes == dir.read(format!("{name}/{}", file.name)).into_bytes(),
                "{name}/{}",
                file.name
            );
        }
    }
}

#[test]
fn an_outcome_serialises_as_the_program_prints_it() {
    let dir = TempDir::with_examples();
    for name in ["city-gate", "composition-sensitivity"] {
        let serialised = serde_json::to_value(outcome(&Scenario::example(name).unwrap())).unwrap();
        let printed = dir.solve(&["run", &format!("scenarios/{name}.toml"), "--json"]).json();
        for (field, value) in printed.as_object().unwrap() {
            assert_eq!(&serialised[field], value, "{field}");
        }
        assert_eq!(serialised["detail"]["plant"]["featured"]["units"][0]["name"], "inlet");
    }
}

#[test]
fn a_difference_of_temperature_is_worded_as_one() {
    let dir = TempDir::new();
    let ended = dir
        .write("s.toml", include_str!("large-difference.toml"))
        .solve(&["run", "s.toml", "--units", "us", "--out", "o"]);
    // 160.5 K is 288.9 °F as a difference, and would be −170.77 °F as a temperature.
    let page = dir.read("o/report.html").replace('\u{a0}', " ");
    assert!(page.contains("288.9 °F") && !page.contains("170.77"));
    assert!(
        ended.stdout.split_whitespace().collect::<Vec<_>>().join(" ").contains("288.9 degF"),
        "{}",
        ended.stdout
    );
    assert!(dir.solve(&["run", "s.toml", "--units", "us", "--json"]).stdout.contains("160.5 K"));
}

/// Counts how often a file is read.
struct CountedFiles(MemoryFiles, Arc<AtomicUsize>);

impl Files for CountedFiles {
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        self.1.fetch_add(1, Relaxed);
        self.0.read(path, limit)
    }

    fn contains(&self, path: &Path) -> bool {
        self.0.contains(path)
    }
}

#[test]
fn a_number_is_set_without_reading_anything_again() {
    let text = example("city-gate").replace("\"kangan\"", "{ file = \"../lab.csv\" }");
    let files = MemoryFiles::new().with("site/gate.toml", text).with("lab.csv", "methane,ethane\n95,5\n");
    let reads = Arc::new(AtomicUsize::new(0));
    let station = Scenario::load("site/gate.toml", &[], CountedFiles(files, reads.clone())).unwrap();
    let before = reads.load(Relaxed);
    let set = station.set("inlet.pressure", 5.5e6).unwrap().set("gas.propane", 0.02).unwrap();
    assert_eq!(reads.load(Relaxed), before);

    // A later text, and a key that the scenario does not state, keep the numbers that were set before.
    let set = set.set("eos", "gerg-2008").unwrap().set("ambient.temperature", 278.15).unwrap();
    let written = [
        ("inlet.pressure", "55 bar"),
        ("gas.propane", "2 %"),
        ("eos", "gerg-2008"),
        ("ambient.temperature", "278.15 K"),
    ];
    let written =
        written.iter().fold(station.clone(), |station, (path, value)| station.with(path, value).unwrap());
    for path in ["preheater.duty", "total.exergy_destruction"] {
        assert_eq!(outcome(&set).numbers(path).unwrap(), outcome(&written).numbers(path).unwrap());
    }
    for (path, number) in
        [("inlet.pressure", -1.0), ("inlet.pressure", f64::NAN), ("gas", 1.0), ("turbine.speed", 1.0)]
    {
        assert_eq!(station.set(path, number).unwrap_err().code(), ErrorCode::InvalidInput, "{path}");
    }
}

#[test]
fn cases_come_from_memory_and_results_go_out_as_columns() {
    let station = Scenario::example("city-gate").unwrap();
    let gases = ["khangiran", "pars", "pars"].map(InputValue::from).to_vec();
    let pressures = vec![6.8e6.into(), "68 bar".into(), (-1.0).into()];
    let outcome =
        outcome(&station.with_cases([("gas", gases.clone()), ("inlet.pressure", pressures)]).unwrap());
    // By pyaga8, for the station that leaves 5 K above the hydrate temperature.
    let power = outcome.numbers("turbine.power").unwrap();
    assert_near(power[0], 176_030.0, 40.0);
    assert_near(power[1], 158_060.0, 40.0);
    assert!(power[2].is_nan() && outcome.failed_count() == 1);
    assert_eq!(outcome.texts("gas").unwrap()[2].as_deref(), Some("pars"));
    assert!(outcome.numbers("turbine.powr").unwrap_err().help().contains("`power`"));
    assert!(outcome.report(&ReportOptions::default()).is_ok());
    let uneven = station.with_cases([("gas", gases), ("inlet.flow", vec![1.0.into()])]).unwrap_err();
    assert!(uneven.help().contains("same number"), "{uneven}");
}

/// Stops a run after its first block.
struct Impatient(AtomicUsize);

impl Observer for Impatient {
    fn accept(&self, block: &mut CaseBlock, _: &[Vec<u8>]) -> ControlFlow<()> {
        self.0.fetch_add(block.case_count(), Relaxed);
        ControlFlow::Break(())
    }
}

#[test]
fn an_observer_stops_a_run_and_the_outcome_says_so() {
    let (study, observer) = (Scenario::example("valve-study").unwrap(), Impatient(AtomicUsize::new(0)));
    let outcome = study.execute(&RunOptions::default(), &observer).unwrap();
    assert!(!outcome.summary().is_complete() && outcome.case_count() < study.case_count());
    assert_eq!(outcome.cases().len(), observer.0.load(Relaxed));
    let page = outcome.report(&ReportOptions::default()).unwrap().remove(0);
    assert!(std::thread::spawn(move || outcome.case_count() > 0).join().unwrap());
    assert!(String::from_utf8(page.bytes).unwrap().contains("The run was stopped"));
}

#[test]
fn a_request_is_read_by_serde_and_obeys_the_rules_of_the_command() {
    let files = MemoryFiles::new().with("states.csv", "temperature [degC],pressure [bar]\n0,1.01325\n");
    let answer = |request| {
        analyse(&serde_json::from_value::<Request>(request).unwrap(), &files, &RunOptions::default(), &())
    };
    let methane = json!({ "gas": ["methane"] });
    let outcome =
        answer(json!({ "props": { "gases": methane, "state": { "states": "states.csv" } } })).unwrap();
    assert_near(outcome.numbers("density").unwrap()[0], 0.7175, 1e-4);

    let state = json!({ "temperature": 300, "pressure": "1 MPa" });
    let error = answer(json!({ "props": { "gases": methane, "state": state, "hydrate": { "dose": 0.2 } } }))
        .unwrap_err();
    assert_eq!(error.message(), "`dose` does nothing without `inhibitor`");
    assert!(answer(json!({ "compare": { "gases": methane, "points": 1 } })).is_err());
    assert!(serde_json::from_value::<Request>(json!({ "fit": { "presure": "1..2 MPa" } })).is_err());
}
