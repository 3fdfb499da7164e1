//! Against the published speed tables and the US EPA's tests. `--nocapture` prints each error.

use std::collections::HashMap;

use crate::plant::{Plant, data, plant, rows};

/// The vehicle of a row of the EPA's lists, on methane.
fn tested(row: &HashMap<String, String>) -> Plant {
    plant(&format!(
        "gas = methane; car.type = drive_cycle; car.mass = {} kg
         car.road_load.f0 = {} N; car.road_load.f1 = {} N/(m/s); car.road_load.f2 = {} N/(m/s)^2
         car.engine.displacement = {} L; car.engine.rated_power = {} W",
        row["test_mass_kg"],
        row["f0_n"],
        row["f1_n_s_m"],
        row["f2_n_s2_m2"],
        row["displacement_l"],
        row["rated_hp"].parse::<f64>().unwrap() * 745.7,
    ))
}

/// Prints the tenth, the middle and the ninetieth of a hundred `shares`, and returns the middle one.
fn median(what: &str, mut shares: Vec<f64>) -> f64 {
    shares.sort_by(f64::total_cmp);
    let [low, middle, high] = [1, 5, 9].map(|tenths| shares[shares.len() * tenths / 10]);
    println!("{what}: {:+.1} % ({:+.1} to {:+.1})", 100.0 * middle, 100.0 * low, 100.0 * high);
    middle
}

#[test]
#[ignore = "needs GASWORKS_DATA"]
fn petrol_cars_err_alike_in_town_and_on_the_highway_and_burn_more_in_the_cold() {
    let cars = rows(&data("vehicles/epa_petrol_tests.csv"));
    assert_eq!(cars.len(), 600);
    let mpge = |car: &HashMap<String, String>, changes: &str| {
        tested(car).with(&format!("car.engine.gears = {}; {changes}", car["gears"])).solve().get("car.mpge")
    };
    let [town, highway] = [("ftp-75", "mpg_ftp"), ("hwfet", "mpg_hwfet")].map(|(cycle, measured)| {
        let error = |car: &HashMap<String, String>| {
            car[measured].parse::<f64>().unwrap() / mpge(car, &format!("car.cycle = {cycle}")) - 1.0
        };
        median(cycle, cars.iter().map(error).collect())
    });
    assert!((town - highway).abs() < 0.04);
    let cold = "car.cycle = ftp-75; ambient.temperature = -7 degC";
    let computed = cars.iter().map(|car| mpge(car, "car.cycle = ftp-75") / mpge(car, cold) - 1.0).collect();
    let pairs = rows(&data("vehicles/epa_cold_start_petrol.csv"));
    let ratio = |pair: &HashMap<String, String>| {
        pair["mpg_normal"].parse::<f64>().unwrap() / pair["mpg_cold"].parse::<f64>().unwrap() - 1.0
    };
    let measured = median("more fuel at -7 degC, measured", pairs.iter().map(ratio).collect());
    assert!((median("computed", computed) - measured).abs() < 0.04);
}

#[test]
#[ignore = "needs GASWORKS_DATA"]
fn the_civics_burn_within_8_per_cent_of_their_tests() {
    let tests = rows(&data("vehicles/epa_cng_tests.csv"));
    assert_eq!(tests.len(), 10);
    let mut worst: f64 = 0.0;
    for test in tests {
        let number = |key: &str| test[key].parse::<f64>().unwrap();
        let trip =
            tested(&test).with(&format!("car.cycle = {}", test["cycle"].replace("ftp", "ftp-"))).solve();
        let fuel = 1e5 * trip.get("car.consumption") / number("derived_ch4_kg_100km") - 1.0;
        let mpge = trip.get("car.mpge") / number("mpge_unadjusted") - 1.0;
        println!(
            "{} {}: fuel {:+.1} %, MPGe {:+.1} %",
            test["first_model_year"],
            test["cycle"],
            100.0 * fuel,
            100.0 * mpge
        );
        worst = worst.max(fuel.abs()).max(mpge.abs());
    }
    assert!(worst < 0.08, "{worst}");
}

#[cfg(feature = "cli")]
#[test]
#[ignore = "needs GASWORKS_DATA"]
fn each_built_in_cycle_is_its_published_table() {
    let car = plant(crate::plant::CAR);
    for (name, file) in [
        ("nedc", "nedc"),
        ("ece-15", "ece15"),
        ("eudc", "eudc"),
        ("wltc-3b", "wltc_3b"),
        ("udds", "udds"),
        ("ftp-75", "ftp75"),
        ("hwfet", "hwfet"),
        ("braunschweig", "braunschweig_bus"),
        ("manhattan", "manhattan_bus"),
    ] {
        let (driven, table) = (
            car.with(&format!("car.cycle = {name}")).history("car"),
            rows(&data(&format!("cycles/{file}.csv"))),
        );
        let speeds: Vec<f64> = table.iter().map(|row| row["speed_kmh"].parse().unwrap()).collect();
        assert_eq!(driven["speed [km/h]"].len(), speeds.len() - 1, "{name}");
        for (second, (mean, ends)) in driven["speed [km/h]"].iter().zip(speeds.windows(2)).enumerate() {
            assert!(
                (mean - (ends[0] + ends[1]) / 2.0).abs() < 0.006,
                "{name} at {second} s: {mean} {ends:?}"
            );
        }
    }
}
