//! What a scenario reports of condensate, water and inhibitors.

use gasworks::Case;

use crate::RICH;
use crate::common::{assert_near, number, single, warning};

/// A valve called `valve`, with whatever is `ahead` of it. `states` are the inlet's temperature and pressure,
/// and the outlet pressure.
fn station(gas: &str, states: [&str; 3], ahead: &str, settings: &[(&str, &str)]) -> Case {
    let gas = if gas.contains('=') { format!("{{ {gas} }}") } else { format!("\"{gas}\"") };
    let [t, from, to] = states;
    let text = format!(
        r#"gas = {gas}
        inlet = {{ temperature = "{t}", pressure = "{from}", flow = "1 kg/s" }}
        unit = [{ahead} {{ name = "valve", type = "valve", outlet_pressure = "{to}" }}]"#
    );
    single(&text, settings)
}

fn heater(condition: &str) -> String {
    format!(r#"{{ name = "heater", type = "heater", maintain = ["{condition}"] }},"#)
}

const GERG: (&str, &str) = ("eos", "gerg-2008");
/// Kangan leaves this at 261.514 K, where its hydrate temperature is 277.24 K.
const CITY_GATE: [&str; 3] = ["15 degC", "6.8 MPa", "1.7 MPa"];

#[test]
fn a_valve_takes_a_rich_gas_into_two_phases() {
    let states = ["320 K", "80 bar", "20 bar"];
    let split = station(RICH, states, "", &[GERG]);
    assert_near(number(&split, "valve.outlet_temperature"), 289.84, 0.005);
    assert_near(number(&split, "valve.vapor_fraction"), 0.9925, 5e-5);
    assert!(number(&split, "valve.dew_margin") < 0.0 && number(&split, "valve.exergy_destruction") > 0.0);
    assert!(warning(&split, "condensation", "valve").unwrap().contains("is liquid"));

    let as_gas = station(RICH, states, "", &[]);
    assert_eq!(as_gas.number("valve.vapor_fraction").unwrap(), None);
    assert!(warning(&as_gas, "condensation", "valve").unwrap().contains("gerg-2008"));
}

#[test]
fn methane_from_a_cold_tank_rains() {
    let states = ["-20 degC", "300 bar", "4 bar"];
    let split = station("methane", states, "", &[GERG]);
    assert_near(number(&split, "valve.outlet_temperature"), 131.4, 0.2);
    assert_near(number(&split, "valve.vapor_fraction"), 0.985, 0.002);

    let as_gas = station("methane", states, "", &[]);
    assert!(warning(&as_gas, "condensation", "valve").is_some());
    // The valve's sizing equation is out of its range too.
    let mut faults =
        as_gas.warnings().iter().filter(|one| (one.code(), one.at()) == ("out_of_range", "valve"));
    assert!(faults.any(|one| one.message().contains("225 K limit of AGA8 DETAIL")));
}

#[test]
fn hydrogen_warms_and_forms_no_hydrate() {
    let case = station("hydrogen", ["25 degC", "1000 bar", "1 bar"], "", &[GERG]);
    assert_near(number(&case, "valve.outlet_temperature") - 273.15, 72.0, 0.05);
    assert_eq!(case.number("valve.hydrate_temperature").unwrap(), None);
    assert!(warning(&case, "choked", "valve").is_some());
}

#[test]
fn a_liquid_inlet_is_refused_unless_the_model_has_liquids() {
    let states = ["-40 degF", "260 psia", "250 psia"];
    let refused = station("CO2=100", states, "", &[]);
    let error = refused.error().unwrap();
    assert!(error.message().contains("liquid") && error.help().contains("gerg-2008"));

    let liquid = station("CO2=100", states, "", &[GERG]);
    assert_near(number(&liquid, "valve.density"), 1119.0, 1.0);
    assert_eq!(number(&liquid, "valve.vapor_fraction"), 0.0);
}

#[test]
fn a_heater_holds_the_dew_margin_under_every_model_of_the_envelope() {
    for (eos, allowance) in [("gerg-2008", 0.05), ("aga8", 2.0), ("peng-robinson", 2.0)] {
        let case = station("turkman", CITY_GATE, &heater("valve.dew_margin >= 5 K"), &[("eos", eos)]);
        assert_near(number(&case, "valve.dew_margin"), 5.0, 1e-6);
        assert_near(number(&case, "valve.outlet_temperature"), 282.95 + 5.0, allowance);
        // At a pressure ratio of 4 the valve chokes, however warm the gas.
        let of_valve = case.warnings().iter().filter(|one| one.at() == "valve");
        assert_eq!(of_valve.map(|one| one.code()).collect::<Vec<_>>(), ["choked"], "{eos}");
    }
}

#[test]
fn a_dew_point_that_does_not_exist_needs_no_heat() {
    let case = station("kangan", ["5 degC", "20 MPa", "12 MPa"], &heater("valve.dew_margin >= 50 K"), &[]);
    assert_eq!(case.number("valve.dew_margin").unwrap(), None);
    assert_eq!(number(&case, "heater.duty"), 0.0);
}

/// At 6.8 MPa this gas condenses below 287.0 K by GERG-2008, and below 283.1 K by Peng-Robinson.
#[test]
fn the_default_model_warns_where_it_may_miss_condensate() {
    let at = |t, settings| station("turkman", [t, "6.8 MPa", "6.7 MPa"], "", settings);
    assert!(warning(&at("285 K", &[GERG]), "condensation", "inlet").is_some());
    assert!(warning(&at("285 K", &[]), "condensation", "inlet").is_some());
    let by_peng_robinson = at("285 K", &[("dew_model", "peng-robinson")]);
    assert!(warning(&by_peng_robinson, "near_dew_point", "inlet").unwrap().contains("gerg-2008"));
    assert!(warning(&at("290 K", &[]), "near_dew_point", "inlet").is_some());
    assert_eq!(warning(&at("295 K", &[]), "near_dew_point", "inlet"), None);
}

/// By an independent implementation, 7 lb/MMscf saturates this gas at 1000 psia and 275.38 K, and at 1.7 MPa and 260.29 K.
#[test]
fn water_is_stated_as_a_content_or_as_a_dew_point() {
    let with = |setting| station("kangan", ["15 degC", "1000 psia", "1.7 MPa"], "", &[setting]);
    let by_content = with(("inlet.water_content", "7 lb/MMscf"));
    assert_near(number(&by_content, "inlet.water_dew_margin"), 288.15 - 275.38, 0.01);
    let by_dew_point = with(("inlet.water_dew_temperature", "275.38 K"));
    let [first, second] = [by_content, by_dew_point].map(|case| number(&case, "valve.water_dew_temperature"));
    assert_near(first, second, 0.01);
    assert_near(first, 260.29, 0.01);
}

#[test]
fn only_a_gas_above_its_deposit_temperature_is_safe_from_hydrate() {
    let with_margin = |margin: f64| {
        let dew = format!("{} K", 261.514 - margin);
        let water = [("inlet.water_dew_temperature", dew.as_str()), ("inlet.water_dew_pressure", "1.7 MPa")];
        let case = station("kangan", CITY_GATE, "", &water);
        assert_near(number(&case, "valve.water_dew_margin"), margin, 0.001);
        assert_near(number(&case, "valve.hydrate_margin"), 261.514 - 277.24, 0.01);
        assert_eq!(number(&case, "valve.deposit_margin") < 0.0, warning(&case, "hydrate", "valve").is_some());
        ["hydrate", "free_water"].map(|code| warning(&case, code, "valve").is_some())
    };
    // At 1.7 MPa, hydrate deposits from a pipeline gas about 3 K above its dew point over liquid, by NeqSim's CPA too.
    assert_eq!([4.0, 2.0, -1.0].map(with_margin), [[false, false], [true, false], [true, true]]);
    assert!(
        warning(&station("kangan", CITY_GATE, "", &[]), "hydrate", "valve").unwrap().contains("saturated")
    );
}

/// The doses and temperatures are those of an independent Python implementation on pyaga8.
#[test]
fn an_inhibitor_lowers_the_line_and_its_dose_is_found() {
    let held = heater("valve.outlet_temperature >= 2 degC");
    for (inhibitor, at_a_fifth, dose) in [("methanol", 267.879, 0.115_635), ("meg", 272.110, 0.198_809)] {
        let with = |table: String| station("kangan", CITY_GATE, &held, &[("hydrate", &table)]);
        let dosed = with(format!(r#"{{ inhibitor = "{inhibitor}", dose = "20 %" }}"#));
        assert_near(number(&dosed, "valve.hydrate_temperature"), at_a_fifth, 0.001);
        assert_eq!(warning(&dosed, "hydrate", "valve"), None);
        let asked = with(format!(r#"{{ inhibitor = "{inhibitor}", margin = "3 K" }}"#));
        assert_near(number(&asked, "valve.inhibitor_dose"), dose, 1e-5);
        assert_eq!(number(&asked, "heater.inhibitor_dose"), 0.0);
    }
}

#[test]
fn a_dose_beyond_the_range_is_not_guessed() {
    let case = station("kangan", CITY_GATE, "", &[("hydrate", r#"{ inhibitor = "meg", margin = "3 K" }"#)]);
    assert_eq!(case.number("valve.inhibitor_dose").unwrap(), None);
    assert!(warning(&case, "dose_too_high", "valve").unwrap().contains("30 % meg"));
}
