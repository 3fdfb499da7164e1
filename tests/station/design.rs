//! The design note: governing cases, margins and checks.

use gasworks::{Results, Scenario};

use crate::common::{assert_close, root, warning};
use crate::refusals::assert_refused;
use crate::{VALVE, plant};

/// Two gases in four cases, with the lump and the dew point as the expected figures have them.
fn city_gate(settings: &[(&str, &str)]) -> Scenario {
    let scenario = Scenario::open(root().join("tests/station/cases/design-cases.toml")).unwrap();
    let basis = [("sweep.gas", "{ file = 'lab.csv', split = 'lightest' }")];
    basis.iter().chain(settings).fold(scenario, |scenario, (path, value)| scenario.with(path, value).unwrap())
}

const DESIGN: [(&str, &str); 3] = [
    ("report.show", "['heater.duty', 'active.kv', 'active.hydrate_margin']"),
    ("design.margins", "{ 'heater.duty' = '10 %', active.hydrate_margin = '2 K' }"),
    ("design.checks", "['lp_line.velocity <= 25 m/s', 'inlet_line.velocity <= 20 m/s']"),
];

fn figure(results: &Results, path: &str) -> f64 {
    results.summary().number(path).unwrap().unwrap()
}

#[test]
fn the_summary_has_the_extremes_the_design_values_and_the_failed_checks() {
    let results = city_gate(&DESIGN).run();
    assert_close(figure(&results, "heater.duty.max"), 929.1e3, 1e-4);
    assert_close(figure(&results, "heater.duty.design"), 1.1 * 929.1e3, 1e-4);
    assert_close(figure(&results, "active.kv.max"), 128.8, 5e-4);
    assert_close(figure(&results, "inlet_line.velocity.max"), 24.33, 5e-4);
    let least_margin = figure(&results, "active.hydrate_margin.min");
    assert_close(figure(&results, "active.hydrate_margin.design"), least_margin - 2.0, 1e-12);
    assert!(results.summary().number("active.kv.design").is_err());

    assert_eq!(figure(&results, "checks_failed"), 1.0);
    let [failure] = results.summary().warnings() else { panic!("{:?}", results.summary().warnings()) };
    assert_eq!((failure.code(), failure.at()), ("check_failed", "inlet_line.velocity"));
    assert!(
        failure.message().contains("2 of 8") && failure.message().contains("winter Pmin, Lean"),
        "{failure}"
    );
    let failing =
        results.cases().iter().filter(|case| warning(case, "check_failed", "inlet_line.velocity").is_some());
    assert_eq!(
        failing.map(|case| case.text("case").unwrap().unwrap()).collect::<Vec<_>>(),
        ["winter Pmin"; 2]
    );
}

#[test]
fn named_cases_alone_add_nothing_to_the_summary() {
    assert_eq!(city_gate(&[]).run().summary().paths().count(), 0);
}

#[test]
fn one_case_is_checked_too_and_a_unit_at_rest_fails_nothing() {
    let checked = plant(VALVE) + "design.checks = ['let_down.kv <= 3', 'let_down.dew_margin >= -50 K']";
    let scenario: Scenario = checked.parse().unwrap();
    assert_eq!(figure(&scenario.run(), "checks_failed"), 1.0);
    assert_eq!(figure(&scenario.with("inlet.flow", "0.5 kg/s").unwrap().run(), "checks_failed"), 0.0);
    assert_eq!(figure(&scenario.with("inlet.flow", "0 kg/s").unwrap().run(), "checks_failed"), 0.0);
}

#[test]
fn a_case_without_a_solution_is_not_passed_over() {
    let results = city_gate(&[DESIGN[0], ("monitor.kv", "90")]).run();
    assert!(results.summary().warnings().iter().any(|warning| warning.code() == "unsolved"));
}

#[test]
fn a_series_is_designed_for_its_peak() {
    let design = "{ margins = { 'preheater.duty' = '20 %' }, checks = ['preheater.duty <= 1 kW'] }";
    let year = Scenario::example("year-of-operation").unwrap().with("design", design).unwrap();
    let results = year.run();
    assert_close(
        figure(&results, "preheater.duty.design"),
        1.2 * figure(&results, "preheater.duty.max"),
        1e-12,
    );
    assert_eq!(results.summary().paths().filter(|path| *path == "preheater.duty.max").count(), 1);
    let swept = year.with("sweep.preheater.efficiency", "[0.7, 0.8]").unwrap().run();
    assert_close(
        figure(&swept, "preheater.duty.max.design"),
        figure(&results, "preheater.duty.design"),
        1e-9,
    );
    assert_eq!(figure(&swept, "checks_failed"), 1.0);
}

#[test]
fn units_may_still_be_called_design_and_report() {
    let old = plant(
        "{ name = 'design', type = 'heater', duty = '5 kW' }, { name = 'report', type = 'valve', kv = 20 }",
    );
    let scenario = old.parse::<Scenario>().unwrap().with("design.duty", "9 kW").unwrap();
    let results = scenario.with("design.checks", "['design.duty <= 8 kW']").unwrap().run();
    assert_close(figure(&results, "design.duty.max"), 9e3, 1e-9);
}

#[test]
fn what_cannot_be_designed_is_refused() {
    for (line, says) in [
        ("design.margins = { 'let_down.outlet_temperature' = '10 %' }", "cannot be a per cent"),
        ("design.margins = { 'let_down.kv' = 10 }", "per cent"),
        ("design.margins = { 'let_down.kv' = '-5 %' }", "without a sign"),
        ("design.margins = { 'let_down.kv' = '1e300 %' }", "from 0"),
        ("design.margins = { 'let_down.kv' = 'nan %' }", "finite"),
        ("design.margins = { 'let_down.choked' = '5 %' }", "not a number"),
        ("design.checks = ['let_down.noise <= 85 dBA']", "outlet_pipe"),
        ("design.check = []", "did you mean `checks`"),
        ("report.show = ['let_down.kw']", "not a result"),
        ("report.case = 'winter'", "[sweep]"),
    ] {
        assert_refused(&(plant(VALVE) + line), line, says);
    }
    let swept = plant(VALVE) + "sweep.cases = [{ name = 'winter', gas = 'pars' }]\nreport.case = 'wintre'";
    assert_refused(&swept, "wintre", "did you mean `winter`");
}

#[cfg(feature = "cli")]
#[test]
fn the_note_names_the_governing_cases_and_draws_the_one_asked_for() {
    use gasworks::{ReportOptions, RunOptions};
    let note = |settings: &[(&str, &str)]| {
        let outcome = city_gate(settings).execute(&RunOptions::default(), &()).unwrap();
        let files = outcome.report(&ReportOptions::default()).unwrap();
        assert!(files.iter().all(|file| !file.name.starts_with("chart-map")));
        let page = files.into_iter().find(|file| file.name == "report.html").unwrap();
        (outcome.summary_text(&ReportOptions::default()), String::from_utf8(page.bytes).unwrap())
    };
    let has_line =
        |text: &str, parts: [&str; 2]| text.lines().any(|line| parts.iter().all(|part| line.contains(part)));
    let (terminal, page) = note(&[]);
    for governing in
        [["929.1", "winter Pmax, Rich"], ["128.8", "winter Pmin, Rich"], ["24.33", "winter Pmin, Lean"]]
    {
        assert!(has_line(&terminal, governing) && has_line(&page, governing), "{governing:?} in {terminal}");
    }
    assert!(has_line(&page, ["The case shown", "winter Pmax, Rich"]));

    let more =
        [("report.case", "Lean, summer Pmin"), ("report.project", "North <gate>"), ("report.revision", "2")];
    let (terminal, page) = note(&[&DESIGN[..], &more].concat());
    assert!(has_line(&page, ["The case shown", "summer Pmin, Lean"]) && !page.contains("<gate>"));
    assert!(
        has_line(&terminal, ["North <gate>", "Revision: 2"])
            && has_line(&terminal, ["heater.duty", "929.1*"])
    );
    for text in [&terminal, &page] {
        assert!(
            has_line(text, ["inlet_line.velocity", "FAILED"])
                && has_line(text, ["lp_line.velocity", "passed"])
        );
    }
}

/// API 526 has 4.34 in² for the orifice N, 6.38 in² for P and 11.05 in² for Q.
#[test]
fn a_margin_on_a_relief_area_chooses_the_design_orifice() {
    let note = Scenario::open(root().join("scenarios/design-note.toml")).unwrap();
    let note = note.with("design.margins", "{ 'relief.area' = '50 %' }").unwrap();
    let summary = &serde_json::to_value(note.execute(&Default::default(), &()).unwrap()).unwrap()["summary"];
    let square_inches = |path: &str| summary[path].as_f64().unwrap() / 0.0254_f64.powi(2);
    assert!(
        (4.34..6.38).contains(&square_inches("relief.area.max"))
            && square_inches("relief.area.design") > 6.38
    );
    assert_eq!([&summary["relief.orifice.max"], &summary["relief.orifice.design"]], ["P", "Q"]);
}
