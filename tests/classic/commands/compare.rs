//! `gasworks compare`.

use super::{TempDir, case, codes, result};
use crate::assert_near;

/// Z is 0.8562 by AGA8, 0.8544 by BWRS and 0.8491 by Dranchuk-Abou-Kassem.
#[test]
fn sets_models_against_another() {
    let line =
        "compare --gas kangan --against aga8 --eos bwrs,dak --temperature '288.15 K' --pressure '6.8 MPa'";
    for (found, (eos, z)) in TempDir::new().cases(line).iter().zip([("bwrs", 0.8544), ("dak", 0.8491)]) {
        assert_eq!(found["inputs"]["eos"], eos);
        assert_near(result(found, "bias"), z / 0.8562 - 1.0, 1.2e-4, eos);
        assert!(found["results"]["r_squared"].is_null());
    }
    let point = case(&format!("{line} --each-point"));
    assert_near(result(&point, "baseline"), 0.8562, 5e-5, "baseline");
    assert_near(result(&point, "dak"), 0.8491, 5e-5, "dak");
}

/// The ideal gas says 1, so the deviations are +25 %, 0 and −20 %.
#[test]
fn the_statistics_match_a_hand_calculation() {
    let table = "set,T [K],p [kPa],Z\na,300,100,0.8\na,300,200,1\nb,300,2000,1.25\n";
    let dir = TempDir::new().with("z.csv", table);
    let found = &dir.cases("compare --measured z.csv --gas methane --eos ideal")[0];
    for (name, expected) in [
        ("points", 3.0),
        ("mean_absolute", 0.15),
        ("bias", 0.05 / 3.0),
        ("rms", (0.1025_f64 / 3.0).sqrt()),
        ("maximum", 0.25),
        ("r_squared", 1.0 - 0.1025 / (0.305 / 3.0)),
        ("out_of_range", 1.0),
    ] {
        assert_near(result(found, name), expected, 1e-12, name);
    }
    let within = &dir.cases("compare --measured z.csv --gas methane --eos ideal --within-range")[0];
    assert_eq!([result(within, "points"), result(within, "bias")], [2.0, 0.125]);
    let sets = dir.cases("compare --measured z.csv --gas methane --eos ideal --by-set");
    assert_eq!([&sets[0]["inputs"]["set"], &sets[1]["inputs"]["set"]], ["a", "b"]);
    assert_near(result(&sets[1], "bias"), -0.2, 1e-12, "set b");
    assert_eq!((codes(&sets[0]), codes(&sets[1])), (vec![], vec!["out_of_range"]));
}

/// Methane at 300 K and 1 bar by its reference equation, and the hydrate and dew points of Kangan.
#[test]
fn reads_every_kind_of_measurement() {
    for (gas, columns, row, tolerance) in [
        ("methane", "t_k,p_mpa,density_kg_m3", "300,0.1,0.64425", 1e-4),
        ("methane", "t_k,p_mpa,speed_of_sound_m_s", "300,0.1,449.74", 1e-3),
        ("methane", "t_k,p_mpa,cp [kJ/(kg K)]", "300,0.1,2.2356", 1e-3),
        ("kangan", "p_mpa,hydrate_temperature_k", "1.7,277.24", 0.05),
        ("kangan", "p_mpa,dew_point_k", "1.7,258.95", 2.0),
    ] {
        let dir = TempDir::new().with("data.csv", &format!("{columns}\n{row}\n"));
        let found = &dir.cases(&format!("compare --measured data.csv --gas {gas} --eos aga8"))[0];
        assert_near(result(found, "bias"), 0.0, tolerance, columns);
    }
}

#[test]
fn what_cannot_be_compared_is_counted_and_left_out() {
    let json = TempDir::new()
        .json("compare --gas gasho --temperature '250..300 K' --pressure '2..6 MPa' --points 3");
    assert!(codes(&json).contains(&"condensation"));
    assert_eq!(json["cases"].as_array().unwrap().len(), 24);
    assert_eq!(result(&json["cases"][0], "points"), 3.0);

    let dir = TempDir::new().with("chart.csv", "tpr,ppr,z\n1.05,1,0.6\n1.5,6,0.85015\n");
    let papp = &dir.cases("compare --measured chart.csv --eos papp")[0];
    assert_eq!([result(papp, "points"), result(papp, "refused")], [1.0, 1.0]);
    assert_near(result(papp, "maximum"), 0.0, 1e-5, "Papp");
}

#[test]
fn draws_a_chart_in_which_a_name_stays_text() {
    let dir = TempDir::new().with("gases.csv", "name,methane,ethane\n<b>&,95,5\n");
    let printed = dir.run("compare --gas gases.csv --eos srk,dak --out here");
    assert_eq!(printed.status, 0, "{}", printed.stderr);
    let chart = dir.read("here/deviations.svg");
    assert!(chart.contains(">srk [%]<") && chart.contains("&lt;b&gt;&amp;") && !chart.contains("<b>"));
    assert!(dir.read("here/ranking.svg").contains(">dak<"));
    assert_eq!(dir.read("here/cases.csv").lines().count(), 3);
}

#[test]
fn a_range_may_be_written_in_several_ways() {
    for range in ["0.1..5 MPa", "0.1...5 MPa", "1 bar to 5 MPa", "100 kPa .. 50 bar"] {
        let line = format!(
            "compare --gas methane --eos srk --temperature '300 K' --pressure '{range}' --points 2 --each-point"
        );
        let pressures: Vec<f64> =
            TempDir::new().cases(&line).iter().map(|case| result(case, "pressure")).collect();
        assert_eq!(pressures, [1e5, 5e6], "{range}");
    }
}

#[test]
fn liquid_points_are_compared_with_a_warning() {
    let json =
        TempDir::new().json("compare --gas CO2=100 --eos srk --temperature '10 degC' --pressure '6..9 MPa'");
    assert_eq!((codes(&json), result(&json["cases"][0], "points")), (vec!["condensation"], 12.0));
}
