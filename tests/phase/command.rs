//! `gasworks envelope`.

use serde_json::Value;

use crate::common::{TempDir, assert_current, assert_near};

fn envelope(arguments: &[&str]) -> Value {
    TempDir::new().solve(&[&["envelope", "--json"], arguments].concat()).json()
}

/// The temperatures and pressures of one line.
fn line(json: &Value, name: &str) -> Vec<[f64; 2]> {
    let cases = json["cases"].as_array().unwrap().iter().filter(|case| case["inputs"]["line"] == name);
    cases.map(|case| ["temperature", "pressure"].map(|of| case["results"][of].as_f64().unwrap())).collect()
}

fn temperature_at(line: &[[f64; 2]], p: f64) -> f64 {
    let pair = line.windows(2).find(|pair| (pair[0][1] < p) != (pair[1][1] < p)).unwrap();
    pair[0][0] + (pair[1][0] - pair[0][0]) * (p - pair[0][1]) / (pair[1][1] - pair[0][1])
}

/// Against CoolProp's GERG-2008, and the hydrate model in Python.
#[test]
fn json_has_the_three_lines_and_the_landmarks() {
    let json = envelope(&["--gas", "kangan", "--eos", "gerg-2008"]);
    assert_near(temperature_at(&line(&json, "dew"), 1.7e6), 258.95, 0.05);
    assert_near(temperature_at(&line(&json, "bubble"), 3e6), 174.114, 0.05);
    assert_near(temperature_at(&line(&json, "hydrate"), 1.7e6), 277.24, 0.1);
    assert_near(json["summary"]["cricondentherm.temperature"].as_f64().unwrap(), 265.189, 0.002);
    assert_eq!(json["summary"]["critical_point.pressure"], line(&json, "bubble")[0][1]);
    assert_eq!(json["units"]["cricondenbar.pressure"], "Pa");
}

#[test]
fn the_hydrate_line_follows_its_options() {
    let json =
        envelope(&["--gas", "kangan", "--inhibitor", "methanol", "--dose", "20 %", "--up-to", "25 MPa"]);
    let hydrate = line(&json, "hydrate");
    assert_near(temperature_at(&hydrate, 6.8e6), 278.47, 0.02);
    assert_eq!(hydrate.last().unwrap()[1], 25e6);
}

#[test]
fn text_csv_and_chart_agree_and_name_the_model() {
    let dir = TempDir::new();
    let text = dir.solve(&["envelope", "--gas", "pars", "--units", "us", "--out", "pars"]).stdout;
    assert!(text.starts_with("pars by SRK fitted to GERG-2008") && text.contains("cricondenbar"), "{text}");
    assert_eq!(dir.list("pars"), ["cases.csv", "envelope.svg"]);
    let csv = dir.solve(&["envelope", "--gas", "pars", "--units", "us", "--csv"]).stdout;
    assert!(csv.starts_with("line,temperature [degF],pressure [psia]"), "{csv}");
    assert_eq!(csv, dir.read("pars/cases.csv"));
    let chart = dir.read("pars/envelope.svg");
    for words in ["pars by SRK fitted to GERG-2008", "Dew line", "critical point", "cricondentherm", "psia"] {
        assert!(chart.contains(words), "{words}");
    }
}

#[test]
fn the_chart_in_the_manual_is_current() {
    let dir = TempDir::new();
    dir.solve(&["envelope", "--gas", "kangan", "--eos", "gerg-2008", "--out", "kangan"]);
    assert_current("docs/images/envelope.svg", &dir.read("kangan/envelope.svg"));
}

#[test]
fn what_does_not_exist_is_null_and_explained() {
    let blend = envelope(&["--gas", "C1=80,H2=20"]);
    assert!(blend["summary"]["cricondenbar.pressure"].is_null());
    assert!(blend["notes"].to_string().contains("does not close"));
    let hydrogen = envelope(&["--gas", "hydrogen"]);
    assert!(line(&hydrogen, "hydrate").is_empty() && hydrogen["notes"].to_string().contains("no hydrate"));
    assert_eq!(hydrogen["warnings"][0]["code"], "out_of_range");
}

#[test]
fn wrong_input_is_refused_and_nothing_is_written() {
    let dir = TempDir::new();
    for (wrong, words) in [
        (["--gas", "pars"], "one gas"),
        (["--eos", "dak"], "only Z"),
        (["--eos", "gerg-2080"], "gerg-2008"),
        (["--inhibitor", "meg"], "--dose"),
        (["--up-to", "20"], "MPa"),
        (["--up-to", "2000 MPa"], "100 MPa"),
    ] {
        let ended = dir.run(&[&["envelope", "--gas", "kangan", "--out", "out"][..], &wrong].concat());
        assert!(ended.status == 2 && ended.stderr.contains(words), "{wrong:?}: {ended:?}");
    }
    assert!(dir.list(".").is_empty());
}
