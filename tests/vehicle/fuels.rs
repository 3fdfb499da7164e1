//! Whether a gas is fit for an engine and for its tank.

use gasworks::Composition;

use crate::plant::{CAR, FILL, STATION, data, plant, rows};

fn mwm(gas: &str) -> Option<f64> {
    gas.parse::<Composition>().unwrap().methane_number_mwm()
}

/// Mixes 2, 7 and 9 of EN 16726, annex A.
#[test]
fn the_mwm_number_is_that_of_the_standard() {
    for (gas, expected) in [
        ("CO2=1,N2=13,C1=82.43,C2=3,C3=0.2,nC4=0.27,nC5=0.1", 85.03),
        ("CO2=3.9,N2=0.4,C1=85.58,C2=5.7,C3=2.1,nC4=0.9,nC5=0.82,nC6=0.6", 59.97),
        ("H2=5,C1=80,C2=5,C3=5,nC4=5", 53.2),
    ] {
        assert!((mwm(gas).unwrap() - expected).abs() < 0.3, "{gas}: {:?}", mwm(gas));
    }
}

/// The scale runs from 0 for hydrogen to 100 for methane, and the fits miss its ends by under 1.
#[test]
fn the_mwm_number_has_its_ends_and_its_limits() {
    assert!((mwm("methane").unwrap() - 100.0).abs() < 1.0 && mwm("hydrogen").unwrap().abs() < 1.0);
    assert!(mwm("C1=60,CO2=40").unwrap() > 130.0);
    assert_eq!([mwm("N2=100"), mwm("C1=20,CO2=80"), mwm("C1=30,H2S=70")], [None; 3]);
}

/// Traces of every fuel make systems that can hardly be balanced.
#[test]
fn every_blend_of_natural_gas_has_a_number_that_heavy_ends_lower() {
    let amounts = |most: f64| [0.0, 1e-3 * most, 0.05 * most, most];
    for index in 0..4_usize.pow(6) {
        let of = |digit: usize, most: f64| amounts(most)[index >> (2 * digit) & 3];
        let others = [of(0, 10.0), of(1, 4.0), of(2, 2.0), of(3, 20.0), of(4, 3.0), of(5, 1.0)];
        let ([c2, c3, c4, h2, h2s, co], c1) = (others, 100.0 - others.iter().sum::<f64>());
        let gas = format!("C1={c1},C2={c2},C3={c3},nC4={c4},H2={h2},H2S={h2s},CO={co}");
        let number = mwm(&gas).unwrap_or_else(|| panic!("{gas} has no number"));
        assert!((40.0..if c4 > 1.0 { 90.0 } else { 100.0 }).contains(&number), "{gas}: {number}");
    }
}

#[test]
#[ignore = "needs GASWORKS_DATA"]
fn the_mwm_number_matches_the_standards_examples() {
    let mixes = rows(&data("vehicles/mwm_checks.csv"));
    assert_eq!(mixes.len(), 10);
    for mix in mixes {
        let names = "CO2 N2 H2 C1 C2 C3 nC4 nC5 nC6 H2S".split(' ');
        let headers = "carbon_dioxide nitrogen hydrogen methane ethane propane butane pentane hexanes_plus hydrogen_sulfide";
        let parts: Vec<_> =
            names.zip(headers.split(' ')).map(|(name, header)| format!("{name}={}", mix[header])).collect();
        let error = mwm(&parts.join(",")).unwrap() - mix["methane_number"].parse::<f64>().unwrap();
        println!("mix {}: {error:+.2}", mix["mix"]);
        assert!(error.abs() < if mix["hydrogen"] == "0.0" { 0.3 } else { 1.0 });
    }
}

#[test]
fn an_unfit_gas_is_warned_of_by_limits_that_can_be_changed() {
    let sour = plant(CAR).with("gas = gasho");
    for (code, change) in [
        ("methane_number", "methane_number = 50"),
        ("sour_gas", "hydrogen_sulfide = 7 %"),
        ("inert_gas", "inerts = 15 %"),
    ] {
        assert!(sour.solve().warns(code) && !plant(CAR).with("gas = kangan").solve().warns(code), "{code}");
        assert!(!sour.with(&format!("car.fuel_limits.{change}")).solve().warns(code), "{code}");
    }
}

#[test]
fn hydrogen_is_warned_of_in_steel_alone() {
    let blend = "gas = { methane = 90, hydrogen = 10 }";
    let warns =
        |base: &str, changes: &str| plant(base).with(blend).with(changes).solve().warns("hydrogen_in_steel");
    assert!(warns(FILL, "tank.wall = type-1") && warns(FILL, "tank.wall = type-2"));
    assert!(
        !warns(FILL, "tank.wall = type-4") && !warns(FILL, "tank.wall = type-1; tank.hydrogen_limit = 10 %")
    );
    assert!(warns(STATION, "station.wall = type-4; station.vehicles = 1"));
    assert!(!warns(STATION, "station.wall = type-4; station.bank_wall = type-3; station.vehicles = 1"));
}

/// The method of EN 16726, worked with other code, gives 74.9 for Kangan and 51.4 for Gasho.
#[test]
fn the_mwm_number_is_a_result_with_a_vehicle_or_where_it_is_named() {
    let path = "gas.methane_number_mwm";
    let swept = format!("{}[sweep]\ngas = ['kangan', 'gasho']", plant(CAR).with("gas =").text());
    let results = swept.parse::<gasworks::Scenario>().unwrap().run();
    for (case, expected) in results.cases().iter().zip([74.9, 51.4]) {
        crate::common::assert_near(crate::common::number(case, path), expected, 0.3);
    }
    assert!(plant(FILL).solve().0.number(path).is_err());
    let named = plant(FILL).with(&format!("sensitivity.of = ['{path}']; sensitivity.to = ['gas.propane']"));
    named.solve().expect(path, 74.9, 0.3);
}
