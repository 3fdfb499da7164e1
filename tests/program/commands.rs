//! `run`, `check`, `new` and the small commands.

use crate::common::{TempDir, assert_near, example};

fn gate() -> TempDir {
    let dir = TempDir::new();
    dir.solve(&["new", "city-gate"]);
    dir
}

#[test]
fn new_then_run_works_in_an_empty_folder() {
    let dir = gate();
    let ended = dir.solve(&["run", "city-gate.toml"]);
    assert!(ended.stdout.contains("166.2  kW") && ended.stdout.contains("warning: bath_temperature"));
    assert!(!(ended.stdout + &ended.stderr).contains('\x1b'));
    assert!(dir.read("results/city-gate/cases.csv").contains("turbine.power [kW]"));
    assert!(dir.list("results/city-gate").contains(&"report.html".to_owned()));
}

#[test]
fn new_brings_an_example_s_tables_and_overwrites_nothing() {
    let dir = TempDir::new();
    let list = dir.solve(&["new"]).stdout;
    for name in list.lines().map_while(|line| line.split_whitespace().next()) {
        dir.solve(&["new", name]);
        dir.solve(&["check", &format!("{name}.toml")]);
    }
    dir.write("city-gate.toml", "mine");
    assert_eq!((dir.run(&["new", "city-gate"]).status, dir.read("city-gate.toml").as_str()), (2, "mine"));
    assert!(dir.run(&["new", "citygate"]).stderr.contains("did you mean `city-gate`"));
}

#[test]
fn json_is_si_and_writes_no_file() {
    let dir = gate();
    let json = dir.solve(&["run", "city-gate.toml", "--json", "--set", "gas=khangiran"]).json();
    let case = &json["cases"][0];
    assert_near(case["results"]["turbine.power"].as_f64().unwrap(), 176_030.0, 40.0);
    assert!(json["format"] == 1 && json["units"]["turbine.power"] == "W" && case["error"].is_null());
    assert!(
        case["warnings"]
            .as_array()
            .unwrap()
            .iter()
            .any(|one| one["code"] == "freezing" && one["at"] == "turbine")
    );
    assert_eq!(dir.list("."), ["city-gate.toml"]);
}

#[test]
fn us_units_and_decimal_commas() {
    let dir = gate();
    let ended = dir.solve(&["run", "city-gate.toml", "--out", "us", "--units", "us", "--decimal-comma"]);
    assert!(ended.stdout.contains("degF") && ended.stdout.contains("psia"));
    let csv = dir.read("us/cases.csv");
    let [header, row] = [0, 1].map(|line| csv.lines().nth(line).unwrap().split(';').collect::<Vec<_>>());
    let cell = |name: &str| row[header.iter().position(|known| *known == name).unwrap()];
    assert_eq!((cell("inlet.temperature [degF]"), cell("inlet.pressure [psia]")), ("59", "986,2566166"));
}

#[test]
fn wrong_input_exits_2_and_writes_nothing() {
    let dir = gate();
    dir.write("wrong.toml", example("city-gate").replace("1.7 MPa", "17 MPa"));
    for command in ["run", "check"] {
        let ended = dir.run(&[command, "wrong.toml"]);
        assert_eq!((ended.status, ended.stdout.as_str()), (2, ""));
        for part in [
            "error: `outlet_pressure`",
            "[wrong.toml:17:19]",
            "17 │ outlet_pressure = ",
            "the gas arrives at 6.8 MPa",
            "help: an expander",
        ] {
            assert!(ended.stderr.contains(part), "{}", ended.stderr);
        }
    }
    for setting in [
        "turbin.outlet_pressure=2 MPa",
        "inlet.pressure=5",
        "gas.argon=-1",
        "nothing",
        "gas=,",
        "=",
        "unit.9.type=x",
    ] {
        let ended = dir.run(&["run", "city-gate.toml", "--set", setting]);
        assert!(ended.status == 2 && ended.stderr.contains("help:"), "{setting}: {ended:?}");
    }
    assert_eq!(dir.run(&["run", "absent.toml"]).status, 2);
    assert_eq!(dir.list("."), ["city-gate.toml", "wrong.toml"]);
}

#[test]
fn a_case_without_a_solution_exits_1_and_the_others_are_written() {
    let dir = gate();
    let ended = dir.run(&["run", "city-gate.toml", "--set", "sweep.inlet.pressure=[\"1 MPa\", \"5 MPa\"]"]);
    assert!(ended.status == 1 && ended.stderr.contains("1 of 2 cases"), "{ended:?}");
    let csv = dir.read("results/city-gate/cases.csv");
    let rows: Vec<&str> = csv.lines().skip(1).collect();
    assert!(rows[0].contains("is above the pressure") && rows[1].starts_with("5,17.79"));
}

#[test]
fn a_run_removes_only_what_an_earlier_run_wrote() {
    let dir = gate();
    dir.write("out/notes.svg", "mine").solve(&["run", "city-gate.toml", "--out", "out", "--xlsx"]);
    dir.solve(&["run", "city-gate.toml", "--out", "out"]);
    assert!(dir.read("out/notes.svg") == "mine" && !dir.path("out/results.xlsx").exists());
}

#[test]
fn a_result_never_replaces_an_input() {
    let dir = gate();
    let table = "case,inlet.pressure [bar]\nlow,50\n";
    let ended = dir.write("cases.csv", table).run(&[
        "run",
        "city-gate.toml",
        "--out",
        ".",
        "--set",
        "sweep.cases=cases.csv",
    ]);
    assert_eq!((ended.status, dir.read("cases.csv").as_str()), (2, table));
}

#[test]
fn the_schema_and_the_completions_know_the_language() {
    let dir = TempDir::new();
    let schema = dir.solve(&["schema"]).json();
    let units = schema["properties"]["unit"]["items"]["oneOf"].as_array().unwrap();
    let of = |name: &str| &units.iter().find(|unit| unit["properties"]["type"]["const"] == name).unwrap()["properties"];
    assert_eq!(of("heater")["source"]["default"], "fired");
    assert!(of("drive_cycle")["engine"]["properties"]["displacement"].is_object());
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(dir.solve(&["completions", shell]).stdout.contains("threads"));
    }
}
