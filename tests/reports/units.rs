//! People get the units that they typed, and programs keep those of version 1.0.

use crate::Run;
use crate::common::{TempDir, assert_close};

const METRIC: &str = r#"
gas = "methane"
inlet = { pressure = "70 barg", temperature = "10 degC", flow = "50000 Sm3/h" }
unit = [{ name = "regulator", type = "valve", outlet_pressure = "16 barg" }]
"#;

const AMERICAN: &str = r#"
gas = "methane"
ambient = { elevation = "5280 ft" }
prices = { fuel = "4.5 USD/MMBtu", fuel_basis = "gross" }
inlet = { pressure = "900 psig", temperature = "50 degF", flow = "40 MMSCFD" }
unit = [
    { name = "heater", type = "heater", outlet_temperature = "100 degF" },
    { name = "regulator", type = "valve", outlet_pressure = "250 psig" },
]
"#;

/// What the terminal shows, with single spaces.
fn summary(scenario: &str, options: &[&str]) -> String {
    let dir = TempDir::new();
    let printed = dir.write("s.toml", scenario).solve(&[&["run", "s.toml"], options].concat()).stdout;
    printed.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "`{phrase}` is not in: {text}"));
}

/// The numbers of one column of `cases.csv`.
fn column(run: &Run, header: &str) -> Vec<f64> {
    let text = run.read("cases.csv");
    let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let headers = rows.next().unwrap();
    let place = headers.iter().position(|name| *name == header).unwrap_or_else(|| panic!("{headers:?}"));
    rows.map(|row| row[place].parse().unwrap()).collect()
}

#[test]
fn gauge_pressures_and_standard_volumes_come_back_as_they_were_typed() {
    assert_has(&summary(METRIC, &[]), &["degC barg Sm3/h", "inlet 10.00 70.00 50000", " 16.00 50000"]);
    let run = Run::of(METRIC, &[]);
    run.says(
        "report.html",
        &["70 barg, 10 °C", "50 000 Sm³/h", "Pressure barg 70 16", "Pressures are gauge"],
    );
    assert!(!run.words("report.html").contains("MPa"));
    assert!(run.words("chart-path-1.svg").contains("barg"));

    // The table for programs is that of 1.0. By ISO 6976 a standard cubic metre of methane has 0.67982 kg.
    assert_eq!(column(&run, "inlet.pressure [MPa]"), [7.101325]);
    assert_close(column(&run, "inlet.flow [kg/s]")[0], 50_000.0 * 0.67982 / 3600.0, 2e-5);
    assert_has(&summary(METRIC, &["--units", "metric"]), &["degC MPa kg/s", "inlet 10.00 7.101 9.442"]);
}

#[test]
fn each_case_converts_by_its_own_gas_and_its_own_air() {
    let study = r#"
        [report]
        units = { pressure = "barg", flow = "Nm3/h" }
        [sweep]
        gas = ["methane", "pars"]
        "ambient.elevation" = ["0 m", "2000 m"]
        "inlet.flow" = ["1000 Nm3/h", "3000 Nm3/h"]"#;
    let run = Run::of(&format!("{METRIC}{study}"), &[]);
    for (found, typed) in column(&run, "regulator.flow [Nm3/h]").into_iter().zip([1000.0, 3000.0].repeat(4)) {
        assert_close(found, typed, 1e-9);
    }
    assert_eq!(column(&run, "regulator.outlet_pressure [barg]"), [16.0; 8]);
    assert_has(&summary(&format!("{METRIC}{study}"), &[]), &["pars 2000 3000", "inlet.flow = 1000 Nm3/h"]);
    run.says("report.html", &["Nm³/h", "pars 2000 3000"]);
}

#[test]
fn a_flow_of_two_gases_is_not_converted_by_the_density_of_one() {
    let blend = r#"
        gas = "methane"
        inlet = { pressure = "20 barg", temperature = "10 degC", flow = "9000 Sm3/h" }
        [[unit]]
        name = "hydrogen"
        type = "feed"
        gas = "hydrogen"
        pressure = "20 barg"
        temperature = "10 degC"
        flow = "1000 Sm3/h"
        [[unit]]
        name = "tee"
        type = "mixer"
        from = ["inlet", "hydrogen"]"#;
    assert_has(&summary(blend, &[]), &["inlet 10.00 20.00 9000", "hydrogen 10.00 20.00 1000"]);
}

#[test]
fn an_american_gets_cv_btu_at_60_degrees_and_the_prices_as_typed() {
    let printed = summary(AMERICAN, &[]);
    assert_has(&printed, &["regulator.cv", "degF psig MMSCFD", "inlet 50.00 900.0 40.00", "MMBtu/h"]);
    assert!(!printed.contains("regulator.kv"));

    // GPA 2145 has 1010.0 and 909.4 Btu/ft³ for methane as an ideal gas. Its Z is 0.9980, and its gravity 0.5548.
    let run = Run::of(AMERICAN, &[]);
    let values = [
        "gross_calorific_value 1012 Btu/scf",
        "net_calorific_value 911.1 Btu/scf",
        "wobbe_index 1359 Btu/scf",
    ];
    run.says("report.html", &values);
    run.says("report.html", &["prices.fuel 4.5 USD/MMBtu", "inlet.pressure 900 psig", "12.1"]);
    // The standard atmosphere has 83.43 kPa a mile above the sea.
    assert_close(column(&run, "inlet.pressure [MPa]")[0], 900.0 * 6.894_757e-3 + 0.08343, 1e-6);

    // A reference that is stated is kept: 53.45 MJ/m³ at 0 °C.
    let stated = Run::of(&format!("reference = {{ metering = \"0 degC\" }}{AMERICAN}"), &[]);
    stated.says("report.html", &["wobbe_index 1435 Btu/ft³"]);
}

#[test]
fn headings_are_words_and_a_long_time_is_in_hours() {
    let heated = Run::of(AMERICAN, &[]);
    heated.says("report.html", &["Heater duty heater.duty", "Exergy destroyed in regulator"]);

    // 100 L of methane at 200 bar and 15 °C hold 16.6 kg, which take about 8 h at 2 kg/h.
    let slow = r#"
        gas = "methane"
        [[unit]]
        name = "tank"
        type = "tank_empty"
        volume = "100 L"
        wall = "isothermal"
        initial_pressure = "200 bar"
        initial_temperature = "15 degC"
        final_pressure = "5 bar"
        flow = "2 kg/h""#;
    let printed = summary(slow, &[]);
    let (_, time) = printed.split_once("tank.time ").unwrap_or_else(|| panic!("{printed}"));
    assert!(time.starts_with(['7', '8']) && time.split(' ').nth(1) == Some("h"), "{printed}");
}

#[test]
fn a_unit_of_another_kind_is_refused_at_its_line() {
    let dir = TempDir::new();
    let refused = dir
        .write("s.toml", format!("{METRIC}[report]\nunits = {{ pressure = \"kg/s\" }}"))
        .run(&["run", "s.toml"]);
    assert_eq!(refused.status, 2);
    assert_has(&refused.stderr, &["s.toml:6", "`kg/s` is not a unit of a pressure"]);
}

#[test]
fn named_cases_have_their_cv_in_us_units() {
    let cases = "sweep.cases = [{ name = 'day' }, { name = 'night', inlet.flow = '5000 Sm3/h' }]";
    let printed = summary(&format!("{METRIC}{cases}"), &["--units", "us"]);
    assert!(printed.contains("regulator.cv") && !printed.contains(".kv"), "{printed}");
}

#[test]
fn a_point_that_may_separate_thousands_is_warned_of() {
    assert_has(
        &summary(&METRIC.replace("50000", "50.000"), &[]),
        &["thousands_point at inlet.flow", "50000"],
    );
    assert!(!summary(&METRIC.replace("50000", "50.5"), &[]).contains("thousands_point"));
}
