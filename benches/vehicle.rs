//! Whole cases of the CNG units, each with its phase tests, warnings and results, on one thread.
//!
//! A sweep over one input gives the cases. The least time of several rounds counts, so that other load on the
//! processor does not.

use std::hint::black_box;
use std::time::{Duration, Instant};

use gasworks::Scenario;

const SUPPLY: &str = r#"inlet = { pressure = "25 MPa", temperature = "25 degC" }"#;
const TANK: &str = r#"volume = "100 L", initial_pressure = "2 MPa", final_pressure = "200 barg""#;
const CAR: &str = r#"type = "drive_cycle", cycle = "wltc-3b", mass = "1420 kg", drag_area = "0.7 m2", rolling_resistance = 0.011"#;
const VOLUMES: (&str, &str, &str) = ("volume", "60 L", "120 L");
const MASSES: (&str, &str, &str) = ("mass", "1200 kg", "1800 kg");

/// Prints the time of one case of `unit`, whose `key` goes from one value to another.
fn row(name: &str, top: &str, unit: &str, (key, from, to): (&str, &str, &str), cases: u32) {
    let text = format!(
        "gas = \"kangan\"\n{top}\nunit = [{{ name = \"it\", {unit} }}]\n\
         sweep = {{ \"it.{key}\" = {{ from = \"{from}\", to = \"{to}\", points = {cases} }} }}"
    );
    let scenario: Scenario = text.parse().unwrap();
    let (start, mut best) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_secs(1) {
        let round = Instant::now();
        scenario.run_with(|case| assert!(black_box(case).error().is_none()));
        best = best.min(round.elapsed());
    }
    println!("{name:<44}{:>10.1} µs", 1e6 * best.as_secs_f64() / f64::from(cases));
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let fill = |more: &str| format!("type = \"tank_fill\", {TANK}, {more}");
    row(
        "type 4 fill through an orifice",
        SUPPLY,
        &fill(r#"wall = "type-4", orifice = "1.5 mm""#),
        VOLUMES,
        16,
    );
    row("type 4 fill on a ramp", SUPPLY, &fill(r#"wall = "type-4""#), VOLUMES, 16);
    row("type 3 fill over a night", SUPPLY, &fill(r#"wall = "type-3", flow = "1.5 kg/h""#), VOLUMES, 16);
    let bank = r#"{ volume = "1 m3", pressure = "25 MPa" }"#;
    let station = format!(
        r#"type = "cascade", {TANK}, wall = "type-1", vehicles = 8, banks = [{bank}, {bank}, {bank}]"#
    );
    row("three banks, eight vehicles", "", &station, VOLUMES, 4);
    let day = format!(
        r#"type = "cascade", {TANK}, wall = "type-1", orifice = "2.5 mm", banks = [{bank}, {bank}, {bank}], dispensers = 3, arrivals = {{ "6-21" = 20 }}, arrival_seed = 1"#
    );
    let mains = r#"inlet = { pressure = "1.8 MPa", temperature = "15 degC", flow = "450 Sm3/h" }"#;
    row("a day of 300 vehicles at three dispensers", mains, &day, ("volume", "70 L", "90 L"), 2);
    let engine = r#"engine = { displacement = "1.8 L", rated_power = "82 kW" }"#;
    row("WLTC with an engine", "", &format!("{CAR}, {engine}"), MASSES, 256);
    row("WLTC with one efficiency", "", &format!("{CAR}, efficiency = 0.22"), MASSES, 256);
}
