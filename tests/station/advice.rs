//! Errors and warnings that must name the true cause.

use gasworks::{Case, Scenario};

use crate::common::{number, root, single, warning};
use crate::plant;

fn cases(name: &str, settings: &[(&str, &str)]) -> Vec<Case> {
    let scenario = Scenario::open(root().join("tests/station/cases").join(name)).unwrap();
    let changed =
        settings.iter().fold(scenario, |scenario, (path, value)| scenario.with(path, value).unwrap());
    changed.run().cases().to_vec()
}

#[test]
fn an_undersized_monitor_is_named() {
    for kv in ["90", "40"] {
        let errors: Vec<_> = cases("design-cases.toml", &[("monitor.kv", kv)])
            .iter()
            .filter_map(|case| case.error().cloned())
            .collect();
        assert!(!errors.is_empty());
        for error in errors {
            assert!(error.message().contains("`monitor` is too small"), "{error}");
            assert!(!error.help().contains("compressor"), "{error}");
        }
    }
}

#[test]
fn a_supply_below_the_set_pressure_is_not_blamed_on_the_monitor() {
    let units =
        "{ name = 'monitor', type = 'valve', kv = 50 }, { type = 'valve', outlet_pressure = '7 MPa' }";
    assert!(single(&plant(units), &[]).error().unwrap().message().contains("`outlet_pressure` is above"));
}

#[test]
fn a_spec_whose_input_has_no_effect_says_so() {
    let error = cases("idle-spec.toml", &[])[0].error().unwrap().clone();
    assert_eq!(error.message(), "`inlet.flow` has no effect on `t.hydrate_margin`");
    assert!(!error.help().contains("widen"));
}

#[test]
fn no_preheat_is_doubted_while_the_expander_stands() {
    let case = &cases("expander.toml", &[("inlet.flow", "5000 Sm3/h")])[0];
    assert!(number(case, "te.power") == 0.0 && number(case, "heater.duty") > 0.0);
    assert_eq!(warning(case, "fixed_preheat", "heater"), None);
}

#[test]
fn a_pipe_warns_between_laminar_and_turbulent_flow() {
    // The viscosity is about 13 µPa s, so 1 g/s in 100 mm has a Reynolds number near 1000.
    for (flow, warns) in [("1 g/s", false), ("3 g/s", true), ("10 g/s", false)] {
        let case = single(
            &plant("{ type = 'pipe', length = '10 m', diameter = '100 mm' }"),
            &[("inlet.flow", flow)],
        );
        assert_eq!(warning(&case, "out_of_range", "pipe").is_some(), warns, "{flow}");
    }
}
