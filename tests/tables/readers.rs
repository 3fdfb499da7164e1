//! Each kind of file that the program reads, saved in every way.

use serde_json::Value;

use crate::common::{CommandOutput, assert_close};
use crate::{STATION, assert_same_results, gasworks, json, run, savings};

/// Asserts that every saving of `clean` gives its results, and returns those.
fn every_saving(clean: &str, read: impl Fn(&[u8]) -> CommandOutput) -> Value {
    let expected = json(&read(clean.as_bytes()), "the clean file");
    for (name, bytes) in savings::of(clean) {
        let found = json(&read(&bytes), name);
        assert_same_results(&expected, &found, name);
        assert_eq!(expected["summary"], found["summary"], "{name}");
    }
    expected
}

fn assert_is(found: &Value, expected: f64) {
    assert_close(found.as_f64().unwrap(), expected, 1e-5);
}

#[test]
fn analyses_with_a_gas_in_each_row() {
    let clean = "name,methane [mol %],ethane [mol %],helium [ppm]\nNorth,90.25,9.5,2500\nSouth,95.5,4.5,0\n";
    let read =
        every_saving(clean, |table| run(&format!("{STATION}[sweep]\ngas = {{ file = \"table\" }}"), table));
    assert_eq!(read["cases"][1]["inputs"]["gas"], "South");
    assert_is(
        &read["cases"][0]["results"]["gas.molar_mass"],
        1e-3 * (0.9025 * 16.04246 + 0.095 * 30.06904 + 0.0025 * 4.002602),
    );
}

#[test]
fn analyses_with_a_gas_in_each_column() {
    let clean = "Component,North [mol %],South [mol %]\nMethane,90.25,95.5\nEthane,9.5,4.5\nHelium,0.25,0\n";
    let read =
        every_saving(clean, |table| run(&format!("{STATION}[sweep]\ngas = {{ file = \"table\" }}"), table));
    assert_is(&read["cases"][1]["results"]["gas.molar_mass"], 1e-3 * (0.955 * 16.04246 + 0.045 * 30.06904));
}

#[test]
fn states() {
    let clean = "temperature [degC],pressure [kPa]\n-5.5,1700.5\n20,6800\n";
    let read = every_saving(clean, |table| {
        gasworks(&[("table", table)], &["props", "--gas", "khangiran", "--states", "table", "--json"])
    });
    assert_is(&read["cases"][0]["results"]["temperature"], 267.65);
    assert_is(&read["cases"][1]["results"]["pressure"], 6.8e6);
}

pub const SERIES: &str = r#"
[series]
file = "table"
time = "Time"
columns = { "inlet.pressure" = "P in", "inlet.temperature" = "T in", "inlet.flow" = "Flow" }
"#;

#[test]
fn a_series() {
    let clean = "Time,P in [kPa],T in [degC],Flow [Sm3/h]\n2025-04-03 06:00,6800.5,-2.5,12000\n\
                 2025-04-03 07:00,6500,8,9500.5\n2025-04-03 09:00,6400,10.5,8000\n";
    let read = every_saving(clean, |table| run(&format!("gas = \"khangiran\"\n{STATION}{SERIES}"), table));
    assert_is(&read["summary"]["valve.standard_flow.total"], 12_000.0 + 2.0 * 9500.5 + 2.0 * 8000.0);
}

#[test]
fn a_series_in_each_spelling_of_its_dates() {
    let read = |[first, second]: [&str; 2]| {
        let table = format!("Time;P in [bar];T in [degC];Flow [kg/s]\n{first};68;10;1\n{second};65;12;2\n");
        json(&run(&format!("gas = \"khangiran\"\n{STATION}{SERIES}"), table.as_bytes()), first)
    };
    let clean = read(["2025-04-03 06:00", "2025-04-13 18:30"]);
    assert_is(&clean["summary"]["valve.flow.total"], 3.0 * 252.5 * 3600.0);
    for dates in [
        ["2025-04-03T06:00:00", "2025-04-13T18:30:00"],
        ["2025/4/3 6:00", "2025/4/13 18:30"],
        ["03/04/2025 06:00", "13/04/2025 18:30"],
        ["4/3/2025 6:00 AM", "4/13/2025 6:30 PM"],
        ["03.04.2025 06:00", "13.04.2025 18:30"],
        ["03-Apr-25 06:00:00", "13-Apr-25 18:30:00"],
        ["April 3, 2025 06:00", "April 13, 2025 18:30"],
        ["۱۴۰۴/۰۱/۱۴ ۰۶:۰۰", "۱۴۰۴/۰۱/۲۴ ۱۸:۳۰"],
        ["45750.25", "45760.7708333"],
    ] {
        assert_eq!(read(dates), clean, "{dates:?}");
    }
}

#[test]
fn a_drive_cycle() {
    let scenario = "gas = \"khangiran\"\n[[unit]]\nname = \"car\"\ntype = \"drive_cycle\"\ncycle = { file = \"table\" }\n\
                    mass = \"1500 kg\"\ndrag_area = \"0.8 m2\"\nrolling_resistance = 0.013\nefficiency = 0.25\n";
    let clean = "time [s],speed [m/s],grade [%]\n0,0,0\n20,12.5,-1.5\n1020,12.5,2\n1040,0,0\n";
    let read = every_saving(clean, |table| run(scenario, table));
    assert_is(&read["cases"][0]["results"]["car.distance"], 12.5 * 1020.0);
}

#[test]
fn the_cases_of_a_sweep() {
    let clean = "case,inlet.pressure [kPa],inlet.temperature [degC],Remarks\nwinter,6800.5,-2.5,cold\nsummer,4000,25,\n";
    let scenario = format!("gas = \"khangiran\"\n{STATION}[sweep]\ncases = {{ file = \"table\" }}");
    let read = every_saving(clean, |table| run(&scenario, table));
    assert_is(&read["cases"][0]["results"]["inlet.temperature"], 270.65);
}

#[test]
fn measurements() {
    // The ideal gas has Z = 1, which is 25 % above the first and right on the second.
    let clean = "temperature [degC],pressure [kPa],z,methane [mol %],ethane [mol %]\n-5.5,6800.5,0.8,90.5,9.5\n20,100,1,100,0\n";
    let arguments = ["compare", "--measured", "table", "--eos", "ideal,aga8", "--json"];
    let read = every_saving(clean, |table| gasworks(&[("table", table)], &arguments));
    let ideal =
        read["cases"].as_array().unwrap().iter().find(|case| case["inputs"]["eos"] == "ideal").unwrap();
    assert_is(&ideal["results"]["bias"], 0.125);
}
