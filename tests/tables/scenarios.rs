//! Scenario files as editors save them, and quantities as people type them.

use crate::savings::{digits_from, utf16};
use crate::{assert_same_results, gasworks, json, refusal};

const CLEAN: &str = r#"gas = "khangiran"

[inlet]
pressure = "7 MPa"
temperature = "-2.5 degC"
flow = "5000 Nm3/h"

[[unit]]
name = "heater"
type = "heater"
maintain = ["valve.hydrate_margin >= 5 K"]
max_duty = "900 kW"

[[unit]]
name = "valve"
type = "valve"
outlet_pressure = "1.5 MPa"
"#;

fn run(scenario: &[u8]) -> crate::CommandOutput {
    gasworks(&[("s.toml", scenario)], &["run", "s.toml", "--json"])
}

#[test]
fn every_encoding_gives_the_same_result() {
    let clean = json(&run(CLEAN.as_bytes()), "clean");
    let windows = CLEAN.replace("degC", "°C").replace("m3", "m³").replace('\n', "\r\n");
    for (name, bytes) in [
        ("byte-order mark", format!("\u{feff}{windows}").into_bytes()),
        (
            "pasted from a web page",
            format!("```toml\n{}```\n", CLEAN.replace(" = ", "\u{a0}=\u{a0}")).into_bytes(),
        ),
        ("CR", CLEAN.replace('\n', "\r").into_bytes()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&format!("\u{feff}{windows}"), u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&windows).0.into_owned()),
    ] {
        assert_eq!(json(&run(&bytes), name), clean, "{name}");
    }
}

#[test]
fn every_spelling_of_a_quantity_gives_the_same_result() {
    let clean = json(&run(CLEAN.as_bytes()), "clean");
    for (plain, typed) in [
        ("7 MPa", "70bar"),
        ("7 MPa", "7 mpa"),
        ("7 MPa", "7\u{a0}MPa"),
        ("7 MPa", " 7000 KPA "),
        ("-2.5 degC", "−2.5 °C"),
        ("-2.5 degC", "-2.5℃"),
        ("5000 Nm3/h", "5000 Nm³/h"),
        ("900 kW", "900 KW"),
        (">= 5 K", "≥ 5K"),
        ("1.5 MPa", &format!("{} MPa", digits_from('۰', "1.5"))),
        ("1.5 MPa", &format!("{} MPa", digits_from('٠', "1.5"))),
    ] {
        assert!(CLEAN.contains(plain));
        assert_same_results(&clean, &json(&run(CLEAN.replace(plain, typed).as_bytes()), typed), typed);
    }
}

#[test]
fn letter_case_is_not_forgiven_where_it_names_another_unit() {
    assert!(refusal(&run(CLEAN.replace("900 kW", "900 mW").as_bytes())).contains("`mW`"));
}

#[test]
fn a_comma_before_three_digits_is_refused() {
    let message = refusal(&run(CLEAN.replace("5000 Nm3/h", "5,000 Nm3/h").as_bytes()));
    assert!(message.contains("s.toml:6") && message.contains("5 or 5000"), "{message}");
}
