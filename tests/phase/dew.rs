//! Hydrocarbon dew points.

use gasworks::{Composition, DewModel, Eos, Gas};

use crate::common::{number, single, warning};
use crate::{RICH, assert_near, gas, reference_rows};

/// At 1.7 MPa by CoolProp's GERG-2008.
const DEW_POINTS: [(&str, f64); 6] = [
    ("khangiran", 240.02),
    ("turkman", 282.95),
    ("kangan", 258.95),
    ("pars", 261.00),
    ("gasho", 281.30),
    ("bidboland", 255.87),
];

fn dew(composition: &str, eos: Eos, p: f64) -> Option<f64> {
    gas(composition, eos).dew_temperature(p).unwrap()
}

#[test]
fn gerg_matches_coolprop_and_the_default_is_near() {
    for (name, expected) in DEW_POINTS {
        assert_near(dew(name, Eos::Gerg2008, 1.7e6).unwrap(), expected, 0.05);
        assert_near(dew(name, Eos::default(), 1.7e6).unwrap(), expected, 2.0);
    }
    for (p, expected) in [(1e6, 252.619), (3e6, 264.089), (6e6, 262.512)] {
        assert_near(dew("kangan", Eos::Gerg2008, p).unwrap(), expected, 0.002);
    }
}

#[test]
fn cubics_match_coolprop_with_the_same_interaction_parameter() {
    assert_near(dew("C1=90,nC5=10", Eos::PengRobinson, 3e6).unwrap(), 330.644, 0.05);
    assert_near(dew("C1=90,nC5=10", Eos::Srk, 3e6).unwrap(), 331.371, 0.05);
}

/// Vapour pressures by CoolProp's GERG-2008.
#[test]
fn a_pure_fluid_condenses_where_it_boils() {
    for (fluid, t, p) in [
        ("methane", 150.0, 1_040_030.6),
        ("CO2=100", 280.0, 4_160_496.7),
        ("C3=100", 300.0, 996_884.8),
        ("water=100", 400.0, 245_189.06),
    ] {
        assert_near(dew(fluid, Eos::Gerg2008, p).unwrap(), t, 1e-4);
    }
    assert_eq!(dew("methane", Eos::Gerg2008, 4.65e6), None);
}

#[test]
fn there_is_one_up_to_the_cricondenbar_and_none_above() {
    for eos in [Eos::PengRobinson, Eos::Gerg2008] {
        for name in DEW_POINTS.map(|(name, _)| name).into_iter().chain([RICH]) {
            let top = gas(name, eos).envelope().unwrap().cricondenbar.unwrap();
            let just_below = dew(name, eos, 0.999 * top.pressure).unwrap_or_else(|| panic!("{eos}: {name}"));
            assert!((top.temperature..top.temperature + 4.0).contains(&just_below), "{eos}: {name}");
            assert_eq!(dew(name, eos, 1.001 * top.pressure), None);
        }
    }
}

#[test]
fn a_liquid_appears_just_below_it() {
    // Nearly pure, mostly carbon dioxide, and with carbon dioxide condensing ahead of the hydrocarbons.
    let awkward = [("C1=99.9,C2=0.1", 4.4e6), ("CO2=96,N2=4", 7.8e6), ("C1=99.7,CO2=0.15,C2=0.15", 5e4)];
    for eos in [Eos::PengRobinson, Eos::Gerg2008] {
        for (name, p) in awkward.into_iter().chain([("kangan", 1e3), ("gasho", 9e6), ("C1=80,H2=20", 5e6)]) {
            let t = dew(name, eos, p).unwrap_or_else(|| panic!("{eos}: {name}"));
            let fraction = |t| gas(name, eos).at(t, p).unwrap().vapor_fraction().unwrap();
            assert_eq!(fraction(t + 1e-6), 1.0, "{eos}: {name}");
            assert!((0.9..1.0).contains(&fraction(t - 1e-4)), "{eos}: {name}");
        }
    }
}

#[test]
fn water_is_not_a_hydrocarbon() {
    for eos in [Eos::Aga8, Eos::Gerg2008] {
        assert_near(
            dew("C1=94.05,C3=4.95,water=1", eos, 3e6).unwrap(),
            dew("C1=95,C3=5", eos, 3e6).unwrap(),
            1e-6,
        );
    }
}

#[test]
#[ignore = "reads measured/dew_point.csv from the folder GASWORKS_DATA"]
fn against_measurements() {
    let rows = reference_rows("measured/dew_point.csv");
    assert_eq!(rows.len(), 3);
    for (row, composition) in rows {
        let [p, measured] = ["p_mpa", "dew_point_k"].map(|column| row[column].parse::<f64>().unwrap());
        for eos in [Eos::Aga8, Eos::Gerg2008] {
            let found = gasworks::Gas::new(composition, eos).dew_temperature(1e6 * p).unwrap().unwrap();
            println!("{eos} at {p} MPa: {:+.1} K", found - measured);
            assert_near(found, measured, 5.0);
        }
    }
}

#[test]
fn a_dew_model_gives_the_dew_points_of_its_equation() {
    for (model, eos) in [(DewModel::Gerg2008, Eos::Gerg2008), (DewModel::PengRobinson, Eos::PengRobinson)] {
        let borrowed = gas("turkman", Eos::Aga8).with_dew_model(model);
        assert_eq!(borrowed.dew_temperature(4e6), Ok(dew("turkman", eos, 4e6)));
        assert_eq!(borrowed.envelope(), gas("turkman", eos).envelope());
    }
}

#[test]
fn the_dew_point_the_phase_test_and_the_envelope_agree_under_every_dew_model() {
    for &model in DewModel::ALL {
        for (name, _) in DEW_POINTS {
            let gas = gas(name, Eos::Aga8).with_dew_model(model);
            let envelope = gas.envelope().unwrap();
            let top = envelope.cricondenbar.unwrap();
            let upper_branch = envelope
                .dew_line
                .iter()
                .take_while(|point| point.temperature > top.temperature + 2.0 || point.pressure < 3e6);
            for point in upper_branch.step_by(7) {
                let (t, p) = (point.temperature, point.pressure);
                assert_near(gas.dew_temperature(p).unwrap().unwrap(), t, 1e-3);
                let fractions = [0.01, -0.01].map(|by| gas.at(t + by, p).unwrap().vapor_fraction());
                assert_eq!(fractions, [Some(1.0), None], "{model:?}: {name} at {point:?}");
            }
            assert_eq!(gas.dew_temperature(1.001 * top.pressure), Ok(None), "{model:?}: {name}");
        }
    }
}

/// Liquid methane and a liquid rich in hydrogen sulfide or in heavy ends separate in the deep cold, at any pressure.
#[test]
#[ignore = "reads gases/nist_natural_gases.csv from the folder GASWORKS_DATA"]
fn a_second_liquid_is_no_dew_point() {
    for (row, composition) in reference_rows("gases/nist_natural_gases.csv") {
        for &model in DewModel::ALL {
            for p in [12e6, 20e6, 30e6] {
                let found =
                    Gas::new(composition, Eos::Aga8).with_dew_model(model).dew_temperature(p).unwrap();
                assert!(
                    found.is_none_or(|t| t > 205.0),
                    "{model:?}: {} has {found:?} at {p} Pa",
                    row["name"]
                );
            }
        }
    }
}

fn stream(gas: &str, t: f64, p: f64, settings: &[(&str, &str)]) -> gasworks::Case {
    single(
        &format!("gas = '{gas}'\ninlet = {{ pressure = '{p} Pa', temperature = '{t} K', flow = '1 kg/s' }}"),
        settings,
    )
}

/// The gas is warned of up to 4 K above the warmer of its dew points at p and 0.85 p, and no further.
#[test]
fn near_dew_point_reaches_above_the_cricondenbar() {
    for name in ["kangan", "turkman", "khangiran"] {
        let top = gas(name, Eos::Aga8).envelope().unwrap().cricondenbar.unwrap().pressure;
        for p in [0.2, 0.5, 0.7, 0.9, 0.99, 1.1].map(|share| share * top) {
            let limit =
                [p, 0.85 * p].into_iter().filter_map(|p| dew(name, Eos::Aga8, p)).fold(0.0, f64::max) + 4.0;
            let warns = |t| warning(&stream(name, t, p, &[]), "near_dew_point", "inlet").is_some();
            assert_eq!([warns(limit - 0.01), warns(limit + 0.01)], [true, false], "{name} at {p} Pa");
        }
    }
    assert_eq!(number(&stream("kangan", 245.0, 9.2e6, &[]), "inlet.vapor_fraction"), 1.0);
}

/// Every measured point as its gas, its pressure and its temperature.
fn measured_points() -> Vec<(Composition, f64, f64)> {
    let rows =
        ["measured/dew_point.csv", "measured/dew_point_natural_gas.csv"].into_iter().flat_map(reference_rows);
    let points: Vec<_> = rows
        .map(|(row, gas)| {
            (gas, 1e6 * row["p_mpa"].parse::<f64>().unwrap(), row["dew_point_k"].parse().unwrap())
        })
        .collect();
    assert_eq!(points.len(), 59);
    points
}

#[test]
#[ignore = "reads the measured dew points from the folder GASWORKS_DATA"]
fn the_default_is_as_near_to_the_measurements_as_gerg() {
    let mean_error = |model: DewModel| {
        let error = |(gas, p, measured): (Composition, f64, f64)| {
            Some(Gas::new(gas, Eos::Aga8).with_dew_model(model).dew_temperature(p).unwrap()? - measured)
        };
        let errors: Vec<f64> = measured_points().into_iter().filter_map(error).collect();
        let mean = |of: fn(f64) -> f64| errors.iter().copied().map(of).sum::<f64>() / errors.len() as f64;
        let coldest = errors.iter().copied().fold(0.0, f64::min);
        println!(
            "{}: {} points, bias {:.2} K, mean {:.2} K, coldest {coldest:.1} K",
            model.id(),
            errors.len(),
            mean(|error| error),
            mean(f64::abs)
        );
        mean(f64::abs)
    };
    let [default, gerg, old] =
        [DewModel::default(), DewModel::Gerg2008, DewModel::PengRobinson].map(mean_error);
    assert!(default < gerg + 0.2 && default < old);
}

#[test]
#[ignore = "reads the measured dew points from the folder GASWORKS_DATA"]
fn gas_inside_its_measured_dew_line_is_warned_of_under_every_model() {
    let equations = Eos::ALL.iter().filter(|eos| eos.has_liquid()).map(|eos| ("eos", eos.id()));
    for setting in equations.chain(DewModel::ALL.iter().map(|model| ("dew_model", model.id()))) {
        let misses = |inside: f64| {
            let is_missed = |(gas, p, t): &(Composition, f64, f64)| {
                let amounts: Vec<String> =
                    gas.components().map(|(it, x)| format!("{}={x}", it.id())).collect();
                let case = stream(&amounts.join(","), t - inside, *p, &[setting]);
                ["condensation", "near_dew_point"].iter().all(|code| warning(&case, code, "inlet").is_none())
            };
            measured_points().into_iter().filter(is_missed).count()
        };
        println!("{setting:?}: no warning at {} points on the measured line", misses(0.0));
        assert_eq!(misses(2.0), 0, "{setting:?}");
    }
}
