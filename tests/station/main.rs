//! Stations, from a scenario's text to its results.

#[path = "../common/mod.rs"]
mod common;

mod advice;
mod against_fluids;
mod design;
mod doubts;
mod economics;
mod extremes;
mod goals;
mod hardware;
mod language;
mod published;
mod refusals;
mod units;

/// Kangan gas at 6.8 MPa, 15 °C and 1 kg/s, through `units`, which are inline tables.
fn plant(units: &str) -> String {
    format!(
        "gas = \"kangan\"\ninlet = {{ pressure = \"6.8 MPa\", temperature = \"15 degC\", flow = \"1 kg/s\" }}\n\
         unit = [\n{units}\n]\n"
    )
}

const VALVE: &str = r#"{ name = "let_down", type = "valve", outlet_pressure = "1.7 MPa" }"#;
const EXPANDER: &str =
    r#"{ name = "let_down", type = "expander", outlet_pressure = "1.7 MPa", isentropic_efficiency = 0.85 }"#;

/// A heater that maintains `condition` ahead of `unit`.
fn preheated(condition: &str, unit: &str) -> String {
    plant(&format!("{{ name = \"heater\", type = \"heater\", maintain = [\"{condition}\"] }},\n{unit}"))
}
