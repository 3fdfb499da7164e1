//! What report.html says. The figures were computed with NIST's AGA8 code, outside this program.

use crate::{Run, STATION, kangan};

const PAGE: &str = "report.html";

/// The expander station of [`STATION`], leaving at 5 °C.
fn at_five_degrees() -> String {
    kangan("").replace("hydrate_margin >= 5 K", "outlet_temperature >= 5 degC")
}

#[test]
fn it_opens_with_the_answer_and_ends_with_its_basis() {
    let run = Run::of(&at_five_degrees(), &["--set", "ambient.pressure=101.325 kPa"]);
    run.says(PAGE, &["Answer", "preheater.duty 199.6 kW", "turbine.power 163.5 kW", "Warnings", "93.09 °C"]);
    run.says(PAGE, &["Flowsheet", "6.8 MPa, 15 °C", "6.8 MPa, 93.09 °C", "1.7 MPa, 5 °C"]);
    run.says(
        PAGE,
        &["Streams", "Temperature °C 15.00 93.09 5.00", "Units", "turbine.exergy_destruction 31.69 kW"],
    );
    run.says(PAGE, &["Conditions", "turbine.outlet_temperature >= 5 degC 5.00 °C yes"]);
    run.says(
        PAGE,
        &[
            "Inputs",
            "ambient.pressure 101.325 kPa --set",
            "inlet.pressure 6.8 MPa scenario",
            "turbine.generator_efficiency 1 default",
        ],
    );
    run.says(
        PAGE,
        &[
            "Models",
            concat!("gasworks ", env!("CARGO_PKG_VERSION")),
            "AGA8 DETAIL",
            "burnt at 25 °C and metered at 0 °C",
        ],
    );
}

#[test]
fn it_needs_no_script_and_no_other_file() {
    let page = Run::of(&kangan("[sweep]\n\"inlet.pressure\" = [\"5 MPa\", \"6 MPa\"]"), &[]).read(PAGE);
    let page = page.replace("xmlns=\"http://www.w3.org/2000/svg\"", "").replace("href=\"#", "");
    for reference in ["<script", "<link", "src=", "href=", "url(", "@import", "http:", "https:"] {
        assert!(!page.contains(reference), "{reference}");
    }
}

#[test]
fn it_shows_how_lumps_were_assigned() {
    let run = Run::of(&format!("[gas]\nC1 = 99\nneoC5 = 0.25\n\"C6+\" = 0.75\n{STATION}"), &[]);
    run.says(
        PAGE,
        &[
            "n_pentane 0.2500 n_hexane 0.3560 n_heptane 0.265",
            "neoC5 n_pentane 0.25",
            "C6+ (split 47/35/17) n_octane 0.12",
        ],
    );
}

#[test]
fn us_units_reach_every_table_and_chart() {
    let study = "[sweep]\n\"inlet.pressure\" = [\"6.8 MPa\", \"5 MPa\"]\n\"inlet.temperature\" = [\"15 degC\", \"5 degC\"]";
    let run = Run::of(&(at_five_degrees() + study), &["--units", "us"]);
    run.says(
        PAGE,
        &[
            "must reach 199.6 °F",
            "986.3 psia, 41 °F",
            "Temperature °F 41.00 199.56 41.00",
            "Standard flow scf/h",
            "preheater.duty 0.7735 MMBtu/h",
        ],
    );
    let words = run.words(PAGE);
    let results = &words[words.find("Study").unwrap()..words.find("Conditions").unwrap()];
    for metric in ["MPa", "°C", "kg/", "kJ", "Sm³"] {
        assert!(!results.contains(metric), "{metric} in {results}");
    }
}

#[test]
fn a_case_without_a_solution_is_reported_and_another_is_described() {
    let run = Run::of(&kangan("[sweep]\n\"inlet.pressure\" = [\"1 MPa\", \"6.8 MPa\"]"), &[]);
    assert_eq!(run.status, 1);
    run.says(
        PAGE,
        &[
            "Warnings",
            "No solution",
            "outlet_pressure",
            "Flowsheet",
            "the greatest duty (inlet.pressure = 6.8 MPa)",
            "power 166.2 kW",
        ],
    );
}

#[test]
fn a_run_without_a_solution_shows_its_inputs_and_no_result() {
    let run = Run::of(&kangan(""), &["--set", "turbine.outlet_pressure=1 Pa"]);
    assert_eq!(run.status, 1);
    run.says(PAGE, &["no solution", "Flowsheet", "turbine", "Inputs", "inlet.pressure 6.8 MPa"]);
    assert!(!run.words(PAGE).contains(" kW"));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let scenario = kangan("[sweep]\n\"inlet.pressure\" = { from = \"4 MPa\", to = \"7 MPa\", points = 300 }");
    let [one, two] = ["1", "2"].map(|threads| Run::of(&scenario, &["--xlsx", "--threads", threads]));
    assert_eq!(one.files(), two.files());
    for name in one.files() {
        assert!(std::fs::read(one.path(&name)).unwrap() == std::fs::read(two.path(&name)).unwrap(), "{name}");
    }
}

#[test]
fn the_page_stops_growing_with_the_cases() {
    let size = |points: u32| {
        let axis = |path: &str, from: &str, to: &str| {
            format!("\"{path}\" = {{ from = \"{from}\", to = \"{to}\", points = {points} }}\n")
        };
        let sweep =
            axis("inlet.pressure", "4 MPa", "7 MPa") + &axis("inlet.temperature", "0 degC", "20 degC");
        Run::of(&kangan(&format!("[sweep]\n{sweep}")), &[]).read(PAGE).len() as f64
    };
    let (thousands, tens_of_thousands) = (size(60), size(200));
    assert!(
        tens_of_thousands < 1.02 * thousands && thousands < 5e5,
        "{thousands} and {tens_of_thousands} bytes"
    );
}

#[test]
fn a_sweep_of_optima_describes_an_optimum() {
    // Power rises with the inlet pressure, so the optimum is at the upper bound.
    let study = "[sweep]\n\"inlet.flow\" = [\"1 kg/s\", \"2 kg/s\"]\n[optimize]\nmaximize = \"turbine.power\"\n\
                 vary = { \"inlet.pressure\" = [\"40 barg\", \"66.98675 barg\"] }";
    let run = Run::of(&(at_five_degrees() + study), &[]);
    run.says(PAGE, &["the greatest duty (inlet.pressure = 6.8 MPa, inlet.flow = 2 kg/s)", "power 327 kW"]);
}
