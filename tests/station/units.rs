//! Each unit against a calculation by hand, or by NIST's AGA8 code through pyaga8 0.1.18.

use crate::common::{assert_close, assert_near, example, number, single, warning};
use crate::{EXPANDER, VALVE, plant};

/// The gas constant of argon, J/(kg K).
const R: f64 = 8.314_462_618 / 0.039_948;
/// Its cp as an ideal gas. ISO 20765 states cv as 3/2 of an older gas constant.
const CP: f64 = R + 1.5 * 8.314_51 / 0.039_948;

/// Ideal argon, whose every state follows from cp, at 1 MPa, 300 K and 1 kg/s.
fn argon(units: &str) -> String {
    let text = plant(units).replace("6.8 MPa", "1 MPa").replace("15 degC", "300 K");
    text.replace("gas = \"kangan\"", "gas = { argon = 1 }\neos = \"ideal\"")
}

fn methane(units: &str, pressure: &str) -> String {
    plant(units).replace("6.8 MPa", pressure).replace("kangan", "methane")
}

#[test]
fn a_fired_heater_burns_duty_over_efficiency() {
    let text = methane(r#"{ type = "heater", outlet_temperature = "50 degC" }"#, "5 MPa");
    let case = single(&text, &[("inlet.temperature", "10 degC")]);
    let duty = number(&case, "heater.duty");
    assert_close(duty, 102_976.469, 1e-8);
    // Methane: 802.554 kJ/mol net by ISO 6976, 831.65 kJ/mol of exergy by Szargut, and one CO2 a mole.
    let moles = duty / 0.75 / 802_554.0;
    assert_close(number(&case, "heater.fuel_flow"), moles * 0.016_042_46, 1e-5);
    assert_close(number(&case, "heater.co2"), moles * 0.044_009_5, 1e-5);
    let gained = number(&case, "heater.exergy") - number(&case, "inlet.exergy");
    assert_close(number(&case, "heater.exergy_destruction"), moles * 831_650.0 - gained, 1e-3);
    assert_close(number(&case, "heater.flow"), 1.0, 1e-12);
}

#[test]
fn other_sources_of_heat() {
    let heater = |source: &str| {
        single(&argon(&format!(r#"{{ type = "heater", outlet_temperature = "350 K", {source} }}"#)), &[])
    };
    let (duty, gained) = (50.0 * CP, CP * (50.0 - 298.15 * (350.0_f64 / 300.0).ln()));
    let electric = heater(r#"source = "electric", efficiency = 0.9, grid_co2 = "360 g/kWh""#);
    assert_close(number(&electric, "total.power"), -duty / 0.9, 1e-5);
    assert_close(number(&electric, "heater.co2"), 1e-7 * duty / 0.9, 1e-5);
    assert_close(number(&electric, "heater.exergy_destruction"), duty / 0.9 - gained, 1e-5);
    assert_close(number(&heater(r#"source = "heat_pump", cop = 3"#), "heater.power"), duty / 3.0, 1e-5);
    assert!(heater(r#"source = "heat_pump", cop = 30"#).error().unwrap().message().contains("second law"));
    let waste = heater(r#"source = "waste_heat", source_temperature = "400 K""#);
    assert_close(number(&waste, "heater.exergy_input"), duty * (1.0 - 298.15 / 400.0), 1e-5);
    let lukewarm = heater(r#"source = "waste_heat", source_temperature = "340 K""#);
    assert!(warning(&lukewarm, "heater_limit", "heater").unwrap().ends_with("by 10 K"));
    assert!(heater(r#"source = "fired""#).error().unwrap().message().contains("does not burn"));
}

#[test]
fn an_expander_follows_the_isentrope() {
    let unit = r#"{ type = "expander", outlet_pressure = "0.5 MPa", isentropic_efficiency = 0.8, generator_efficiency = 0.9 }"#;
    let case = single(&argon(unit), &[]);
    let drop = 0.8 * 300.0 * (1.0 - 0.5_f64.powf(R / CP));
    assert_close(number(&case, "expander.temperature_drop"), drop, 1e-7);
    assert_close(number(&case, "expander.power"), CP * drop, 1e-5);
    assert_close(number(&case, "total.power"), 0.9 * CP * drop, 1e-5);
}

#[test]
fn an_expander_off_design() {
    let unit = EXPANDER.replace(
        " }",
        r#", design_flow = "1 kg/s", part_load = [[0.4, 0.7], [1, 1], [1.5, 0.9]], min_flow = "40 %", max_flow = "1.25 kg/s" }"#,
    );
    let at = |flow: &str| single(&plant(&unit), &[("inlet.flow", flow), ("inlet.temperature", "100 degC")]);
    let design = number(&at("1 kg/s"), "let_down.power");
    assert_close(number(&at("0.7 kg/s"), "let_down.power"), 0.7 * 0.85 * design, 1e-9);
    let (over, under) = (at("2 kg/s"), at("0.3 kg/s"));
    assert_close(number(&over, "let_down.power"), 1.25 * 0.95 * design, 1e-9);
    assert_close(number(&over, "let_down.bypass_flow"), 0.75, 1e-9);
    assert!(
        number(&over, "let_down.exhaust_temperature") < number(&over, "let_down.outlet_temperature") - 20.0
    );
    assert_eq!(number(&under, "let_down.power"), 0.0);
    assert_close(number(&under, "let_down.enthalpy"), number(&under, "inlet.enthalpy"), 1e-9);
}

#[test]
fn a_compressor_with_intercoolers_and_a_cooler() {
    let unit = r#"{ type = "compressor", outlet_pressure = "25 MPa", isentropic_efficiency = 0.8, stages = 3, intercool_to = "40 degC" }"#;
    let case = single(&methane(unit, "1.7 MPa"), &[("inlet.temperature", "20 degC")]);
    assert_close(number(&case, "compressor.power"), 563_873.131, 1e-8);
    assert_close(number(&case, "compressor.intercooler_duty"), 406_548.842, 1e-8);
    assert_near(number(&case, "compressor.outlet_temperature"), 399.585_259, 1e-6);
    let text = methane(r#"{ type = "cooler", outlet_temperature = "30 degC" }"#, "5 MPa");
    assert_close(
        number(&single(&text, &[("inlet.temperature", "80 degC")]), "cooler.duty"),
        128_224.666,
        1e-8,
    );
    assert!(warning(&single(&text, &[]), "idle", "cooler").is_some());
}

#[test]
fn a_splitter_takes_shares_flows_and_the_rest() {
    let case =
        single(&plant(r#"{ type = "splitter", outlets = { a = 0.25, b = "360 kg/h", c = "rest" } }"#), &[]);
    for (outlet, flow) in [("a", 0.25), ("b", 0.1), ("c", 0.65)] {
        assert_close(number(&case, &format!("splitter.{outlet}.flow")), flow, 1e-12);
    }
}

#[test]
fn a_mixer_counts_the_entropy_of_mixing() {
    let units = r#"{ type = "feed", gas = { helium = 1 }, pressure = "2 MPa", temperature = "300 K", flow = "10 mol/s" },
        { type = "mixer", from = ["inlet", "feed"] }"#;
    let case = single(&argon(units), &[("inlet.flow", "10 mol/s")]);
    assert_eq!(number(&case, "mixer.outlet_pressure"), 1e6);
    assert_near(number(&case, "mixer.outlet_temperature"), 300.0, 1e-6);
    // The argon's pressure halves, and the helium's falls to a quarter.
    assert_close(
        number(&case, "mixer.exergy_destruction"),
        298.15 * 10.0 * 8.314_462_618 * 8.0_f64.ln(),
        1e-5,
    );
}

#[test]
fn a_heat_exchanger_obeys_the_counterflow_formula() {
    let exchanger = |sizing: &str| {
        let units = format!(
            r#"{{ type = "feed", pressure = "1 MPa", temperature = "400 K", flow = "2 kg/s" }},
            {{ name = "x", type = "heat_exchanger", from = {{ hot = "feed", cold = "inlet" }}, {sizing} }}"#
        );
        single(&argon(&units), &[])
    };
    // Two transfer units at a capacity ratio of a half.
    let decay = (-1.0_f64).exp();
    let effectiveness = (1.0 - decay) / (1.0 - 0.5 * decay);
    let approach = 100.0 * (1.0 - effectiveness);
    for sizing in [
        format!("ua = \"{} W/K\"", 2.0 * CP),
        format!("effectiveness = {effectiveness}"),
        format!("approach = \"{approach} K\""),
    ] {
        let case = exchanger(&sizing);
        assert_near(number(&case, "x.cold.outlet_temperature"), 400.0 - approach, 1e-3);
        assert_near(number(&case, "x.hot.outlet_temperature"), 400.0 - 50.0 * effectiveness, 1e-3);
        assert_close(number(&case, "x.ua"), 2.0 * CP, 1e-4);
    }
    assert!(number(&exchanger("ua = \"1e9 W/K\""), "x.cold.outlet_temperature") <= 400.0 + 1e-6);
}

#[test]
fn a_heat_exchanger_finds_the_pinch_where_its_gas_starts_to_condense() {
    use gasworks::Property::{Enthalpy, Pressure};
    use gasworks::{Eos, Gas};

    let text = r#"
        gas = "C1=70,C3=15,nC5=15"
        eos = "peng-robinson"
        inlet = { pressure = "3 MPa", temperature = "160 degC", flow = "1 kg/s" }
        unit = [
            { type = "feed", gas = "nitrogen", pressure = "1 MPa", temperature = "0 degC", flow = "3.2 kg/s" },
            { name = "x", type = "heat_exchanger", from = { hot = "inlet", cold = "feed" }, approach = "5 K" },
        ]
    "#;
    let case = single(text, &[]);
    let duty = number(&case, "x.duty");
    // The profile, from flashes that each start cold.
    let [hot, cold] =
        ["C1=70,C3=15,nC5=15", "nitrogen"].map(|name| Gas::new(name.parse().unwrap(), Eos::PengRobinson));
    let after = |gas: &Gas, t: f64, p: f64, gain: f64| {
        gas.state(Pressure(p), Enthalpy(gas.at(t, p).unwrap().enthalpy() + gain)).unwrap().temperature()
    };
    let gap = |along: f64| {
        after(&hot, 433.15, 3e6, -along * duty) - after(&cold, 273.15, 1e6, (1.0 - along) * duty / 3.2)
    };
    let dew = hot.at(hot.dew_temperature(3e6).unwrap().unwrap(), 3e6).unwrap();
    let at_dew_point = (hot.at(433.15, 3e6).unwrap().enthalpy() - dew.enthalpy()) / duty;
    assert!((0.1..0.9).contains(&at_dew_point));
    assert_near(gap(at_dew_point), 5.0, 1e-6);
    let gaps: Vec<f64> = (0..2000).map(|step| gap((f64::from(step) + 0.5) / 2000.0)).collect();
    assert!(gaps.iter().all(|&gap| gap > 5.0));
    assert_close(number(&case, "x.ua"), gaps.iter().map(|gap| duty / 2000.0 / gap).sum(), 1e-3);
}

#[test]
fn a_pipe_loses_pressure_and_heat() {
    // Colebrook's factor by fluids, integrated at 15 °C with CoolProp 8.1's density and viscosity.
    let buried = r#"{ type = "pipe", length = "10 km", diameter = "200 mm", ground_temperature = "15 degC", heat_transfer_coefficient = "1000 W/(m2 K)" }"#;
    let case = single(&methane(buried, "5 MPa"), &[("inlet.flow", "5 kg/s")]);
    assert_close(number(&case, "pipe.pressure_drop"), 253_949.0, 2e-3);
    let cold = r#"{ type = "pipe", length = "100 m", diameter = "300 mm", ground_temperature = "280 K", heat_transfer_coefficient = "5 W/(m2 K)" }"#;
    let expected = 280.0 + 20.0 * (-5.0 * std::f64::consts::PI * 30.0 / CP).exp();
    assert_near(number(&single(&argon(cold), &[]), "pipe.outlet_temperature"), expected, 1e-3);
    let narrow = single(&methane(buried, "5 MPa"), &[("pipe.diameter", "20 mm")]);
    assert!(narrow.error().unwrap().message().contains("cannot carry"));
}

#[test]
fn a_separator_takes_the_liquid_that_the_valve_makes() {
    let case = single(&example("rich-gas"), &[]);
    assert_near(number(&case, "regulator.outlet_temperature"), 289.84, 5e-3);
    assert_near(number(&case, "regulator.vapor_fraction"), 0.9925, 5e-5);
    assert_close(number(&case, "drum.flow") + number(&case, "drum.condensate_flow"), 2.0, 1e-9);
    assert_near(number(&case, "drum.dew_margin"), 0.0, 1e-5);
    assert_near(number(&case, "superheater.outlet_temperature"), 299.84, 5e-3);
}

#[test]
fn a_valve_says_when_its_standard_does_not_cover_the_gas() {
    let wet = single(&example("rich-gas"), &[]);
    let dry = single(&example("rich-gas"), &[("inlet.temperature", "322 K")]);
    assert_close(number(&wet, "regulator.kv"), number(&dry, "regulator.kv"), 0.02);
    assert!(warning(&wet, "out_of_range", "regulator").unwrap().contains("liquid"));
    let dense =
        [("eos", "gerg-2008"), ("inlet.temperature", "-20 degC"), ("let_down.outlet_pressure", "4 bar")];
    let dense = single(&methane(VALVE, "300 bar"), &dense);
    assert!(warning(&dense, "choked", "let_down").is_some());
    assert!(warning(&dense, "out_of_range", "let_down").unwrap().contains("isentropic exponent"));
}

#[test]
fn a_choked_valve_cannot_be_rated() {
    let case = single(&plant(r#"{ type = "valve", kv = 2 }"#), &[]);
    let error = case.error().unwrap();
    assert!(error.message().contains("capacity") && error.help().contains("`outlet_pressure`"));
}

#[test]
fn water_in_the_analysis_is_not_passed_over() {
    let case = single(&plant(VALVE), &[("gas.water", "0.1 %")]);
    assert!(warning(&case, "free_water", "let_down").is_some());
}
