//! Units that an emptying tank feeds.

use gasworks::Scenario;

use crate::common::{number, warning};
use crate::plant::{TRAILER, case, close, methane, plant};

#[test]
fn a_trailer_gives_its_heaters_peak_and_its_total_heat() {
    let results = include_str!("cases/trailer.toml").parse::<Scenario>().unwrap().run();
    let figure = |path: &str| results.summary().number(path).unwrap().unwrap();
    close(figure("heater.duty.max"), 35.9e3, 0.01);
    close(figure("heater.duty.total"), 195.0 * 3.6e6, 0.01);
    case("trailer", &[]).expect("reg.outlet_temperature.min", 278.15, 1e-6).expect(
        "heater.duty",
        figure("heater.duty.max"),
        0.0,
    );
}

/// The gas leaves the tank and the regulator at 25 °C, so each kilogram takes the difference in enthalpy.
#[test]
fn the_heat_is_the_sum_over_the_emptying_by_hand() {
    let heat = |p: f64| methane(298.15, 0.5e6).enthalpy - methane(298.15, p).enthalpy;
    let held = |p: f64| 20.0 * methane(298.15, p).density;
    let total: f64 =
        (20..250).map(|bar| 1e5 * f64::from(bar)).map(|p| (held(p + 1e5) - held(p)) * heat(p + 5e4)).sum();
    let emptied = plant(TRAILER)
        .with("heater.source = electric; heater.efficiency = 1; prices.electricity = 0.36 EUR/kWh")
        .solve();
    close(emptied.get("heater.duty.total"), total, 5e-4);
    close(emptied.get("heater.duty.max"), 0.2 * heat(25e6), 1e-6);
    close(emptied.get("heater.duty.min"), 0.2 * heat(2e6), 1e-6);
    close(emptied.get("total.annual_cost"), total * 1e-7 * 8760.0 * 3600.0 / emptied.get("tank.time"), 5e-4);
}

#[test]
fn the_flow_adds_up_to_the_gas_that_left() {
    for changes in [
        "tank.wall = type-1; tank.rest_time = 1 h",
        "tank.flow =; tank.orifice = 5 mm; tank.outlet_pressure = 1.9 MPa",
    ] {
        let emptied = plant(TRAILER).with(changes).solve();
        close(emptied.get("reg.flow.total"), emptied.get("tank.mass_removed"), 1e-7);
    }
}

#[test]
fn a_spec_is_met_at_each_moment() {
    let spec = "spec = [{ vary = 'heater.outlet_temperature', between = ['20 degC', '120 degC'], until = 'reg.outlet_temperature = 25 degC' }]";
    let (by_spec, maintained) =
        (plant(TRAILER).with("heater.maintain =").with(spec).solve(), plant(TRAILER).solve());
    close(by_spec.get("heater.duty.total"), maintained.get("heater.duty.total"), 1e-6);
}

/// The duty is greatest at the end, when the tank is coldest. The regulator is coldest at the start.
#[test]
fn a_warning_from_another_moment_says_when() {
    let late = plant(TRAILER).with(
        "tank.wall = adiabatic; tank.final_pressure = 10 MPa; heater.maintain =; heater.outlet_temperature = 45 degC",
    );
    let solved = late.solve().0;
    assert!(warning(&solved, "freezing", "tank").is_some(), "{:?}", solved.warnings());
    assert!(
        warning(&solved, "freezing", "reg").unwrap().starts_with("at the start"),
        "{:?}",
        solved.warnings()
    );
}

#[test]
fn each_case_of_a_sweep_has_the_statistics() {
    let swept = format!("{}[sweep]\n'tank.flow' = ['0.2 kg/s', '0.4 kg/s']", plant(TRAILER).text());
    let results = swept.parse::<Scenario>().unwrap().run();
    let [slow, fast] = results.cases() else { panic!("two cases") };
    close(number(fast, "heater.duty.max"), 2.0 * number(slow, "heater.duty.max"), 1e-6);
    close(number(fast, "heater.duty.total"), number(slow, "heater.duty.total"), 1e-4);
}

/// The totals of the whole chain count the compression of just the gas that the trailer gives.
#[test]
fn a_tank_that_was_filled_before_costs_its_filling() {
    let chain =
        plant(crate::plant::DEPOT).with(TRAILER).with("tank.volume =; tank.initial_pressure =").solve();
    close(
        -chain.get("total.power.total"),
        chain.get("comp.specific_work") * chain.get("tank.mass_removed"),
        1e-7,
    );
}

/// The duty is greatest at the start, and the regulator must be largest at the end.
#[test]
fn a_design_holds_at_every_moment() {
    let design =
        "[design]\nmargins = { 'reg.kv' = '10 %' }\nchecks = ['reg.kv <= 1 m3/h', 'heater.duty >= 10 kW']";
    let results = format!("{}{design}", plant(TRAILER).text()).parse::<Scenario>().unwrap().run();
    let figure = |path: &str| results.summary().number(path).unwrap().unwrap();
    assert!(number(&results.cases()[0], "reg.kv") < 1.0 && figure("reg.kv.max") > 1.0);
    close(figure("reg.kv.design"), 1.1 * figure("reg.kv.max"), 1e-12);
    assert_eq!(figure("checks_failed"), 2.0);
}
