//! Regulators, lines, baths, relief valves and machines, against figures worked out apart from this code.

use gasworks::{Case, Scenario};

use crate::common::{assert_close, assert_near, number, single, warning};
use crate::refusals::assert_refused;
use crate::{EXPANDER, VALVE, plant};

/// 50,000 Sm³/h of a gas with a relative density of 0.642, at 70 barg and 31.8 °C, through `units`.
fn city_gate(units: &str, settings: &[(&str, &str)]) -> Case {
    let gas = "C1=88.2,C2=6.1,C3=2.1,iC4=0.35,nC4=0.5,iC5=0.13,nC5=0.1,nC6=0.12,N2=1.1,CO2=1.3";
    let inlet = [
        ("gas", gas),
        ("inlet.pressure", "70 barg"),
        ("inlet.temperature", "31.8 degC"),
        ("inlet.flow", "50000 Sm3/h"),
    ];
    single(&plant(units), &[&inlet[..], settings].concat())
}

const REGULATOR: &str = "{ type = 'valve', outlet_pressure = '17 barg' }";
const LOW_INLET: [(&str, &str); 2] = [("inlet.pressure", "29.473 bar"), ("inlet.temperature", "16.07 degC")];

#[test]
fn cg_and_kg_are_those_of_the_makers_equations() {
    for (settings, cg, kg) in [(&[][..], 1412.6, 1486.1), (&LOW_INLET, 3612.1, 3576.5)] {
        let case = city_gate(REGULATOR, settings);
        assert_close(number(&case, "valve.cg"), cg, 2e-4);
        assert_close(number(&case, "valve.kg"), kg, 2e-4);
    }
}

#[test]
fn the_load_is_counted_in_the_measure_of_the_installed_size() {
    let by_cg = city_gate(REGULATOR, &[("valve.cg", "2000")]);
    assert_close(number(&by_cg, "valve.load"), 1412.6 / 2000.0, 2e-4);
    assert_close(number(&by_cg, "valve.capacity") / number(&by_cg, "valve.flow"), 2000.0 / 1412.6, 2e-4);
    assert_eq!(warning(&by_cg, "undersized", "valve"), None);
    let by_kg = city_gate(REGULATOR, &[("valve.kg", "1000")]);
    assert_close(number(&by_kg, "valve.load"), 1.4861, 2e-4);
    assert!(warning(&by_kg, "undersized", "valve").unwrap().contains("KG of 1000"));
    assert_close(number(&city_gate(REGULATOR, &[("valve.kv", "50")]), "valve.load"), 34.57 / 50.0, 1e-3);
}

#[test]
fn a_wide_open_regulator_gives_back_the_pressure_that_it_was_sized_for() {
    for units in ["{ type = 'valve', cg = 3612.1 }", "{ type = 'valve', kg = 3576.5 }"] {
        assert_close(number(&city_gate(units, &LOW_INLET), "valve.outlet_pressure"), 18.013e5, 1e-3);
    }
}

#[test]
fn noise_and_mach_number_of_a_city_gate() {
    let pipe = ("valve.outlet_pipe", "{ size = 'DN250', schedule = 40 }");
    let case = city_gate(REGULATOR, &[("valve.size", "DN100"), pipe]);
    assert_near(number(&case, "valve.noise"), 106.19, 0.05);
    // 10.927 kg/s at 15.252 kg/m³ in 100 mm is 91.2 m/s, and CoolProp's speed of sound there is 389.9 m/s.
    assert_close(number(&case, "valve.mach"), 91.2 / 389.9, 2e-3);
    assert_eq!(warning(&case, "high_velocity", "valve"), None);
    assert!(warning(&city_gate(REGULATOR, &[("valve.size", "DN80")]), "high_velocity", "valve").is_some());
    assert!(warning(&city_gate(REGULATOR, &[("valve.size", "DN40")]), "undersized", "valve").is_some());
}

#[test]
fn a_spec_can_be_solved_on_the_noise() {
    let valve = "{ type = 'valve', outlet_pressure = '5 MPa', size = 'DN50', outlet_pipe = { diameter = '100 mm', wall = '6 mm' } }";
    let spec =
        "[[spec]]\nvary = 'inlet.flow'\nbetween = ['0.1 kg/s', '5 kg/s']\nuntil = 'valve.noise = 70 dBA'";
    assert_near(number(&single(&(plant(valve) + spec), &[]), "valve.noise"), 70.0, 1e-5);
}

#[test]
fn a_line_goes_by_its_nominal_size() {
    let line = |size, schedule| {
        let units = format!(
            "{REGULATOR}, {{ type = 'pipe', length = '1 m', size = '{size}', schedule = {schedule} }}"
        );
        city_gate(&units, &[])
    };
    for (size, schedule, bore) in [
        ("DN250", "40", 254.46),
        ("nps 10", "'STD'", 254.46),
        ("10 in", "'40'", 254.46),
        ("273 mm", "40", 254.46),
        ("NPS 6", "80", 146.36),
    ] {
        assert_near(1000.0 * number(&line(size, schedule), "pipe.diameter"), bore, 1e-9);
    }
    assert_close(number(&line("DN250", "40"), "pipe.velocity"), 14.08, 1e-3);
    assert_eq!(warning(&line("DN250", "40"), "high_velocity", "pipe"), None);
    assert!(warning(&line("NPS 6", "80"), "high_velocity", "pipe").is_some());
    let small = single(&plant("{ type = 'pipe', length = '1 m', size = 'NPS 1-1/2', schedule = 'xs' }"), &[]);
    assert_near(number(&small, "pipe.diameter"), 0.03814, 1e-12);
}

#[test]
fn hardware_that_cannot_be_is_refused() {
    let relief = |keys: &str| format!("{{ type = 'relief_valve', {keys} }}");
    let protected =
        |keys: &str| format!("{{ type = 'valve', kv = 9, outlet_pressure = '17 barg' }},\n{}", relief(keys));
    for (units, at, says) in [
        ("{ type = 'pipe', length = '1 m', size = 'DN260', schedule = 40 }", "DN260", "not a known size"),
        ("{ type = 'pipe', length = '1 m', size = 250, schedule = 40 }", "250", "DN250"),
        ("{ type = 'pipe', length = '1 m', size = '260 mm', schedule = 40 }", "260", "no standard pipe"),
        ("{ type = 'pipe', length = '1 m', size = 'DN50', schedule = 20 }", "DN50", "no schedule 20"),
        ("{ type = 'pipe', length = '1 m', size = 'DN50' }", "DN50", "needs `schedule`"),
        ("{ type = 'pipe', length = '1 m', diameter = '1 m', schedule = 40 }", "pipe", "no effect"),
        ("{ type = 'valve', kv = 9, cg = 300 }", "cg", "over-specified"),
        ("{ type = 'valve', kv = 9, fd = 0.3 }", "fd", "needs `outlet_pipe`"),
        ("{ type = 'valve', kv = 9, outlet_pipe = { size = 'DN50', schedule = 40 } }", "kv", "needs `size`"),
        ("{ type = 'meter', pressure_drop = '1 bar', design_pressure = '9 bar' }", "meter", "no effect"),
        (&protected("protects = 'vlave', set_pressure = '19 barg'"), "vlave", "did you mean `valve`"),
        (&protected("protects = 'inlet', set_pressure = '19 barg'"), "protects", "not a valve"),
        (&protected("protects = 'valve', set_pressure = '17 bar'"), "protects", "never close"),
        (
            &(relief("protects = 'valve', set_pressure = '19 barg'") + ",\n{ type = 'valve', kv = 9 }"),
            "protects",
            "downstream",
        ),
    ] {
        assert_refused(&plant(units), at, says);
    }
    assert_refused(
        &(plant(VALVE) + "ambient = { pressure = '1 bar', elevation = '9 m' }"),
        "ambient",
        "both",
    );
}

#[test]
fn a_filters_loss_follows_the_flow_and_the_density() {
    let loss = |keys: &str| {
        let case = single(
            &plant(&format!("{{ type = 'filter', pressure_drop = '40 kPa', {keys} }}")),
            &[("eos", "ideal")],
        );
        assert_near(
            number(&case, "filter.outlet_pressure"),
            6.8e6 - number(&case, "filter.pressure_drop"),
            1e-6,
        );
        number(&case, "filter.pressure_drop")
    };
    assert_close(loss("name = 'filter'"), 40e3, 1e-12);
    assert_close(loss("design_flow = '2 kg/s'"), 10e3, 1e-12);
    assert_close(loss("design_flow = '2 kg/s', design_pressure = '3.4 MPa'"), 5e3, 1e-9);
}

#[test]
fn a_water_bath_has_a_ua_and_a_firing_rate() {
    let heater = "{ type = 'heater', outlet_temperature = '35.08 degC', bath_temperature = '80 degC', standby_loss = '15 kW' }";
    let case = city_gate(heater, &[("inlet.temperature", "5 degC")]);
    let duty = number(&case, "heater.duty");
    assert_close(number(&case, "heater.ua"), duty / 58.68, 1e-4);
    assert_close(number(&case, "heater.firing_rate"), (duty + 15e3) / 0.75, 1e-12);
    assert_eq!(warning(&case, "bath_temperature", "heater"), None);

    let at_rest = city_gate(heater, &[("inlet.flow", "0 kg/s")]);
    assert_close(
        number(&at_rest, "total.fuel_flow") * number(&at_rest, "gas.net_calorific_value"),
        20e3,
        1e-12,
    );
    assert_eq!(number(&at_rest, "heater.duty"), 0.0);

    let hot = |t| city_gate("{ type = 'heater', duty = '1 W' }", &[("heater.outlet_temperature", t)]);
    assert!(warning(&hot("78 degC"), "bath_temperature", "heater").unwrap().contains("75 degC"));
    assert_eq!(hot("86 degC").number("heater.ua").unwrap(), None);
}

#[test]
fn a_relief_valve_is_sized_for_the_worse_of_heated_and_unheated_gas() {
    let relieved_from = |temperature: &str, duty: &str, kv: &str| {
        let units = format!(
            "{{ type = 'heater', duty = '{duty}' }}, {{ type = 'valve', kv = {kv}, outlet_pressure = '17 barg' }},
             {{ name = 'psv', type = 'relief_valve', protects = 'valve', set_pressure = '17.5 barg' }}"
        );
        single(&plant(&units), &[("inlet.temperature", temperature)])
    };
    let relieved = |duty, kv| relieved_from("15 degC", duty, kv);
    let (cold, heated) = (relieved("0 kW", "20"), relieved("60 kW", "20"));
    assert_close(number(&cold, "psv.relief_flow"), number(&cold, "valve.capacity"), 1e-9);
    assert_close(number(&heated, "psv.relief_flow"), number(&cold, "psv.relief_flow"), 1e-8);
    let warm = format!("{} K", number(&heated, "heater.outlet_temperature"));
    let areas = [&cold, &relieved_from(&warm, "0 kW", "20")].map(|case| number(case, "psv.area"));
    assert_close(number(&heated, "psv.area"), areas[0].max(areas[1]), 1e-8);
    assert!(number(&heated, "psv.relief_flow") > 1.03 * number(&heated, "valve.capacity"));
    assert_eq!(number(&heated, "psv.outlet_temperature"), number(&heated, "valve.outlet_temperature"));
    // K has 1186 mm², and L 1841 mm².
    assert!((1186e-6..1841e-6).contains(&number(&cold, "psv.area")));
    assert_eq!(cold.text("psv.orifice").unwrap().unwrap(), "L");
    assert!(warning(&relieved("0 kW", "400"), "out_of_range", "psv").unwrap().contains("several"));
}

#[test]
fn an_expanders_nozzles_limit_its_flow() {
    let design =
        [("let_down.design_flow", "1 kg/s"), ("let_down.design_pressure", "6.8 MPa"), ("eos", "ideal")];
    let at = |more: &[(&str, &str)]| single(&plant(EXPANDER), &[&design[..], more].concat());
    assert_near(number(&at(&[]), "let_down.bypass_flow"), 0.0, 1e-9);
    let low = at(&[("inlet.pressure", "3.4 MPa"), ("let_down.part_load", "flat")]);
    assert_close(number(&low, "let_down.capacity"), 0.5, 1e-9);
    assert_close(number(&low, "let_down.bypass_flow"), 0.5, 1e-9);
    let unlimited = single(&plant(EXPANDER), &[("eos", "ideal"), ("inlet.pressure", "3.4 MPa")]);
    assert_close(number(&low, "let_down.power"), 0.5 * number(&unlimited, "let_down.power"), 1e-8);
    let warm = at(&[("let_down.design_temperature", "250 K"), ("let_down.max_flow", "110 %")]);
    assert_close(number(&warm, "let_down.capacity"), 1.1 * (250.0_f64 / 288.15).sqrt(), 1e-9);
}

/// By CoolProp 8.1, in 400 steps.
#[test]
fn a_polytropic_compression_of_methane() {
    let compressor = "{ type = 'compressor', outlet_pressure = '100 bar', polytropic_efficiency = 0.78 }";
    let methane = [("gas", "methane"), ("inlet.pressure", "30 bar"), ("inlet.temperature", "25 degC")];
    assert_close(number(&single(&plant(compressor), &methane), "compressor.specific_work"), 274.7e3, 5e-4);
}

#[test]
fn the_elevation_sets_the_zero_of_gauge_pressure() {
    let case = single(&plant(VALVE), &[("ambient.elevation", "5280 ft"), ("inlet.pressure", "60 barg")]);
    assert_near(number(&case, "inlet.pressure") - 60e5, 83_430.0, 5.0);
}

#[test]
fn a_sweep_puts_a_valve_and_an_expander_side_by_side() {
    let station = crate::preheated("let_down.outlet_temperature >= 5 degC", EXPANDER)
        + "prices = { fuel = '0.03 EUR/kWh', electricity = '0.1 EUR/kWh', capital = '300000 EUR' }\n";
    for sweep in [
        "sweep.let_down.type = ['valve', 'expander']",
        "sweep.cases = [{ name = 'a', 'let_down.type' = 'valve' }, { name = 'b' }]",
    ] {
        let results = format!("{station}{sweep}").parse::<Scenario>().unwrap().run();
        let [valve, expander] = results.cases() else { panic!("two cases") };
        assert_close(number(valve, "heater.duty"), 36_069.0, 2e-5);
        assert_close(number(expander, "heater.duty"), 199_573.0, 2e-5);
        assert_close(number(expander, "let_down.power"), 163_504.0, 2e-5);
        assert!(number(valve, "let_down.kv") > 0.0 && expander.number("let_down.kv").unwrap().is_none());
        assert_eq!([valve, expander].map(|case| number(case, "total.capital")), [0.0, 300_000.0]);
        assert_eq!(number(valve, "total.annual_saving"), 0.0);
    }
    assert_refused(&format!("{station}sweep.heater.type = ['heater', 'cooler']"), "sweep", "only a `valve`");
}
