//! Each study gets the charts that suit it, in the page and as files.

use crate::common::{assert_current, root};
use crate::{Run, kangan};

const PRESSURES: &str = "\"inlet.pressure\" = { from = \"4 MPa\", to = \"7 MPa\", points = 9 }";

fn example(name: &str) -> Run {
    let folder = root().join("scenarios");
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    Run::beside(&read(name).replace("synthetic-year.csv", "table.csv"), &read("synthetic-year.csv"), &[])
}

#[test]
fn a_station_has_its_path_and_its_exergy() {
    let run = Run::of(&kangan(""), &[]);
    run.says(
        "chart-path-1.svg",
        &["Dew line", "Hydrate", "Pressure [MPa]", "Temperature [°C]", "1 inlet", "3 turbine"],
    );
    run.says("chart-exergy-1.svg", &["Exergy [kW]", "Power from turbine 166.2", "Destroyed in preheater"]);
    let page = run.read("report.html");
    let charts: Vec<String> = run.files().into_iter().filter(|name| name.ends_with(".svg")).collect();
    assert_eq!(charts.len(), page.matches("<svg").count());
    assert!(charts.iter().all(|name| page.contains(&run.read(name))));
}

#[test]
fn a_sweep_has_a_line_for_each_gas() {
    let run = Run::of(&kangan(&format!("[sweep]\ngas = [\"khangiran\", \"gasho\"]\n{PRESSURES}")), &[]);
    run.says("chart-sweep-2.svg", &["khangiran gasho", "Preheater duty [kW]", "Inlet pressure [MPa]"]);
}

#[test]
fn two_variables_have_a_heat_map_that_names_what_is_held() {
    let temperatures = "\"inlet.temperature\" = { from = \"0 degC\", to = \"20 degC\", points = 9 }";
    let run = Run::of(
        &kangan(&format!("[sweep]\n{PRESSURES}\n{temperatures}\n\"inlet.flow\" = [\"2 kg/s\", \"3 kg/s\"]")),
        &[],
    );
    run.says("chart-map-2.svg", &["Inlet pressure [MPa]", "Inlet temperature [°C]", "Preheater duty [kW]"]);
    run.says("report.html", &["With inlet.flow = 2 kg/s."]);
}

#[test]
fn an_axis_keeps_the_kind_of_unit_that_the_sweep_is_written_in() {
    let sweep =
        "[sweep]\ngas = [\"khangiran\", \"gasho\"]\n\"inlet.flow\" = [\"1000 Nm3/h\", \"5000 Nm3/h\"]";
    Run::of(&kangan(sweep), &[]).says("chart-sweep-2.svg", &["1000", "5000 Inlet flow [Nm³/h]"]);
}

#[test]
fn a_vehicle_has_its_range_by_gas() {
    example("cng-range.toml").says(
        "chart-sweep-1.svg",
        &["Car range [km]", "khangiran 229.6 kangan 236.4 pars 247.7 bidboland 282.3"],
    );
}

#[test]
fn a_fill_and_a_drive_are_shown_in_time() {
    let run = example("cng-fast-fill.toml");
    run.says("chart-history-1.svg", &["Pressure [MPa]", "Temperature [°C]", "Time [s]"]);
    run.says("chart-history-3.svg", &["Speed [km/h]", "fuel", "Time [s]"]);
    run.says("chart-energy-1.svg", &["Air resistance", "Lost in the engine"]);
}

#[test]
fn a_sensitivity_has_a_tornado() {
    example("composition-sensitivity.toml")
        .says("chart-tornado-1.svg", &["input lower input higher", "Preheater duty [kW]", "Propane"]);
}

#[test]
fn an_uncertainty_has_histograms_and_indices() {
    let run = example("heater-uncertainty.toml");
    run.says("chart-histogram-1.svg", &["Share of samples [%]", "Preheater duty [kW]"]);
    run.says("chart-bars-1.svg", &["Sobol", "Inlet temperature"]);
}

#[test]
fn a_year_has_its_profile_and_its_duration_curve() {
    let run = example("year-of-operation.toml");
    run.says("chart-profile-1.svg", &["Preheater duty [kW]", "Jan 2025", "Jul"]);
    run.says("chart-curve-1.svg", &["Duration curve", "Preheater duty [kW]", "[h]"]);
}

#[test]
fn a_new_run_leaves_no_chart_of_the_last() {
    let mut run = Run::of(&kangan(&format!("[sweep]\n{PRESSURES}")), &["--xlsx"]);
    std::fs::write(run.path("chart-of-mine.svg"), "").unwrap();
    run.again(&kangan(""), &[]);
    let files = [
        ".gasworks-files",
        "cases.csv",
        "chart-exergy-1.svg",
        "chart-flowsheet-1.svg",
        "chart-of-mine.svg",
        "chart-path-1.svg",
        "report.html",
    ];
    assert_eq!(run.files(), files);
}

#[test]
fn the_chart_in_the_readme_is_current() {
    assert_current("docs/images/city-gate-path.svg", &example("city-gate.toml").read("chart-path-1.svg"));
}

#[test]
fn of_many_lines_the_highest_and_the_lowest_are_named() {
    let cases: String = (1..=20).map(|flow| format!("q{flow}.,{flow}\n")).collect();
    let sweep = "[sweep]\ncases = { file = \"table.csv\" }\n\"inlet.pressure\" = [\"5 MPa\", \"6 MPa\"]";
    let run = Run::beside(&kangan(sweep), &format!("case,inlet.flow [kg/s]\n{cases}"), &[]);
    run.says("chart-sweep-2.svg", &["Preheater duty by", "q20. q19.", "q14. q7.", "q1. 6 others"]);
}
