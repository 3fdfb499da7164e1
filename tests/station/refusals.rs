//! Bad input is refused at its line, with what to write.

use gasworks::Scenario;

use crate::common::example;
use crate::{VALVE, plant};

/// The error must point at the line that holds `at`, and say `says`.
#[track_caller]
pub fn assert_refused(text: &str, at: &str, says: &str) {
    let error = match text.parse::<Scenario>() {
        Err(error) => error,
        Ok(scenario) => scenario.run().cases()[0].error().unwrap_or_else(|| panic!("accepted: {at}")).clone(),
    };
    let line = error.position().and_then(|(line, _)| text.lines().nth(line - 1));
    assert!(line.is_some_and(|line| line.contains(at)), "{error} is not at {at}");
    assert!(error.to_string().contains(says), "{error} does not say {says}");
}

#[test]
fn slips_in_the_city_gate() {
    for (right, wrong, says) in [
        ("title =", "titel =", "did you mean `title`"),
        ("\"kangan\"", "\"kangen\"", "did you mean `kangan`"),
        ("gas = \"kangan\"", "gas = { C1 = 101, C2 = -1 }", "from zero up"),
        ("gas = \"kangan\"", "gas = { C1 = 80, C2 = 5 }", "normalize = true"),
        ("gas = \"kangan\"", "gas = { metane = 100 }", "did you mean `methane`"),
        ("gas = \"kangan\"", "gas = { methane = nan }", "from zero up"),
        ("gas = \"kangan\"", "gas = { file = \"none.csv\" }", "none.csv"),
        ("title = \"City gate with a turbo-expander\"", "eos = \"dak\"", "only Z"),
        ("title = \"City gate with a turbo-expander\"", "format = 2", "newer version"),
        ("\"6.8 MPa\"", "6.8", "write \"6.8 MPa\""),
        ("\"6.8 MPa\"", "6.8 MPa", "in quotes"),
        ("\"6.8 MPa\"", "“6.8 MPa”", "straight quotes"),
        ("\"6.8 MPa\"", "\"6.8 MPs\"", "did you mean `MPa`"),
        ("\"6.8 MPa\"", "\"nan MPa\"", "not a finite number"),
        ("\"15 degC\"", "\"-300 degC\"", "must be above"),
        ("\"1 kg/s\"", "\"100 m3/h\"", "base"),
        ("flow =", "flows =", "did you mean `flow`"),
        ("flow = \"1 kg/s\"", "eos = \"gerg-2008\"", "top of the file"),
        ("\"heater\"", "\"heeter\"", "did you mean `heater`"),
        ("\"preheater\"", "\"total\"", "another name"),
        ("\"preheater\"", "\"pre.heater\"", "dot"),
        ("turbine.hydrate_margin", "turbin.hydrate_margin", "did you mean `turbine`"),
        ("turbine.hydrate_margin", "turbine.hydrate_margn", "did you mean `hydrate_margin`"),
        ("turbine.hydrate_margin", "inlet.hydrate_margin", "cannot affect"),
        ("turbine.hydrate_margin >= 5 K", "turbine.outlet_pressure >= 2 MPa", "cannot affect"),
        ("turbine.hydrate_margin", "turbine.water_dew_margin", "`water_content`"),
        (">= 5 K", "> 5 K", "not a comparison"),
        (">= 5 K", ">= 5", "needs a unit"),
        (">= 5 K", ">= 900 K", "cannot reach"),
        ("\"1.7 MPa\"", "\"17 MPa\"", "arrives at 6.8 MPa"),
        ("0.85", "85", "\"85 %\""),
        ("0.85", "inf", "not a finite number"),
        ("0.85", "[0.85]", "must be a ratio"),
    ] {
        assert_refused(&example("city-gate").replace(right, wrong), wrong, says);
    }
}

#[test]
fn over_and_under_specified_units_are_named() {
    let gate = example("city-gate");
    assert_refused(
        &gate.replace("maintain", "duty = \"1 kW\"\nmaintain"),
        "duty",
        "`preheater` is over-specified",
    );
    assert_refused(&gate.replace("maintain", "# maintain"), "preheater", "`preheater` is under-specified");
    assert_refused(
        &gate.replace("outlet_pressure", "# outlet_pressure"),
        "\"turbine\"",
        "`turbine` is under-specified",
    );
    assert_refused(&gate.replace("\"preheater\"", "\"turbine\""), "\"turbine\"", "two units");
    let stages = example("two-stage");
    let again = |vary: &str, until: &str| {
        format!("{stages}[[spec]]\nvary = \"{vary}\"\nbetween = [0.5, 0.9]\nuntil = \"{until}\"\n")
    };
    assert_refused(
        &again("stage1.isentropic_efficiency", "stage1.power = 70 kW"),
        "70 kW",
        "both the spec on",
    );
    assert_refused(&again("stage2.isentropic_efficiency", "heater1.duty = 9 kW"), "9 kW", "over-specified");
}

#[test]
fn connections_that_cannot_be() {
    let valve = |from: &str| VALVE.replace(" }", &format!(", from = \"{from}\" }}"));
    assert_refused(&plant(&valve("inlett")), "inlett", "did you mean `inlet`");
    let twice = format!("{{ type = \"heater\", duty = \"1 kW\" }},\n{}", valve("inlet"));
    assert_refused(&plant(&twice), "let_down", "used twice");
    let closed = "{ type = \"mixer\", from = [\"inlet\", \"cooler\"] },\n{ type = \"cooler\", outlet_temperature = \"5 degC\" }";
    assert_refused(&plant(closed), "mixer", "no way out");
    assert_refused(&plant("{ type = \"splitter\", outlets = { a = 0.7, b = 0.2 } }"), "splitter", "90 %");
    assert_refused(
        &plant("{ type = \"splitter\", outlets = { a = \"2 kg/s\", b = \"rest\" } }"),
        "splitter",
        "1 kg/s arrives",
    );
    assert_refused(&plant("{ type = \"separator\" }"), "separator", "gerg-2008");
}

#[test]
fn deep_nesting_and_huge_plants_are_refused() {
    assert!(format!("gas = {}", "[".repeat(100_000)).parse::<Scenario>().is_err());
    assert!(format!("{}a = 1", "a.".repeat(100_000)).parse::<Scenario>().is_err());
    let units: String =
        (0..300).map(|n| format!("{{ name = \"h{n}\", type = \"heater\", duty = \"1 W\" }},\n")).collect();
    assert_refused(&plant(&units), "h200", "more than 200");
}
