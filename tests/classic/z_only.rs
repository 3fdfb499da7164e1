//! The Z correlations and the pseudo-critical point. Expected values were worked out in Python.

use gasworks::ZModel::*;
use gasworks::{GasSummary, PseudoCritical, SourCorrection, ZError, ZGas, ZModel};

use crate::{assert_near, data_rows, gas};

const CHART_FITS: [ZModel; 6] = [Dak, HallYarborough, Azizi, Shell, BeggsBrill, Papp];

#[test]
fn chart_fits_give_their_check_values() {
    for (t, p, expected) in [
        (1.3, 2.0, [0.68261, 0.68492, 0.68220, 0.68845, 0.70252, 0.67564]),
        (1.5, 6.0, [0.86059, 0.85995, 0.85826, 0.85233, 0.85287, 0.85015]),
        (2.0, 10.0, [1.14445, 1.14390, 1.14465, 1.15597, 1.13527, 1.14101]),
    ] {
        for (model, z) in CHART_FITS.into_iter().zip(expected) {
            assert_near(model.z_reduced(t, p).unwrap(), z, 5e-6, (model, t, p));
        }
    }
}

#[test]
fn z_of_kangan() {
    for (t, p, expected) in [
        (288.15, 1.7e6, [0.9684, 0.9672, 0.9608]),
        (288.15, 6.8e6, [0.8734, 0.8805, 0.8491]),
        (340.0, 20e6, [0.8236, 0.8936, 0.8825]),
    ] {
        for (model, z) in [Berthelot, Adamov, Dak].into_iter().zip(expected) {
            let kangan = ZGas::new(model, &gas("kangan")).unwrap();
            assert_near(kangan.z(t, p).unwrap(), z, 5e-5, (model, t, p));
        }
    }
}

#[test]
#[ignore = "reads GASWORKS_DATA"]
fn chart_fits_follow_the_standing_katz_chart() {
    let chart: Vec<Vec<f64>> = data_rows("measured/standing_katz.csv")
        .iter()
        .map(|row| row.iter().map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>())
        .filter(|row| (1.2..=2.0).contains(&row[0]) && (0.2..=11.0).contains(&row[1]))
        .collect();
    assert_eq!(chart.len(), 335);
    for (model, mean) in CHART_FITS.into_iter().zip([0.0024, 0.0023, 0.0031, 0.0071, 0.0093, 0.0059]) {
        let sum: f64 =
            chart.iter().map(|row| (model.z_reduced(row[0], row[1]).unwrap() - row[2]).abs()).sum();
        assert_near(sum / 335.0, mean, 5e-5, model);
    }
}

#[test]
fn pseudo_critical_points_of_a_rich_sour_gas() {
    let sour = gas("C1=78,C2=5,nC7=2,nC8=1,CO2=5,H2S=6,N2=3");
    for (rule, correction, temperature, pressure) in [
        (PseudoCritical::Kay, None, 221.776, 4_921_276.0),
        (PseudoCritical::Sbv, None, 223.576, 4_853_709.0),
        (PseudoCritical::Ssbv, None, 217.922, 4_794_279.0),
        (PseudoCritical::RelativeDensity, None, 218.889, 4_509_523.0),
        (PseudoCritical::Kay, Some(SourCorrection::WichertAziz), 212.540, 4_705_292.0),
        (PseudoCritical::RelativeDensity, Some(SourCorrection::CarrKobayashiBurrows), 216.833, 4_874_256.0),
    ] {
        let (t, p) = ZGas::with_rule(Dak, &sour, rule, correction).unwrap().pseudo_critical().unwrap();
        assert_near(t, temperature, 1e-3, (rule, correction));
        assert_near(p, pressure, 5.0, (rule, correction));
    }
    let twice = ZGas::with_rule(Dak, &sour, PseudoCritical::Kay, Some(SourCorrection::CarrKobayashiBurrows));
    assert_eq!(twice, Err(ZError::CorrectedTwice));
}

#[test]
fn every_rule_is_near_kays_on_lean_gas() {
    for name in ["khangiran", "turkman", "gulf_coast"] {
        let point = |rule| ZGas::with_rule(Dak, &gas(name), rule, None).unwrap().pseudo_critical().unwrap();
        let kay = point(PseudoCritical::Kay);
        for &rule in PseudoCritical::ALL {
            assert_near(point(rule).0 / kay.0, 1.0, 0.03, (name, rule));
            assert_near(point(rule).1 / kay.1, 1.0, 0.03, (name, rule));
        }
    }
}

#[test]
fn a_fault_names_the_quantity_the_limit_and_the_model() {
    let kangan = ZGas::new(Berthelot, &gas("kangan")).unwrap();
    assert!(kangan.out_of_range(288.15, 1.7e6).is_empty());
    let faults = kangan.out_of_range(340.0, 20e6);
    assert_eq!(faults, ["reduced pressure at 4.403 is above the 1.5 limit of Berthelot"]);

    let faults = |correction| {
        ZGas::with_rule(Dak, &gas("gasho"), PseudoCritical::Kay, correction).unwrap().out_of_range(300.0, 6e6)
    };
    assert!(faults(None)[0].starts_with("uncorrected acid gas"));
    assert!(faults(Some(SourCorrection::WichertAziz)).is_empty());
    for &model in ZModel::ALL {
        let blend = ZGas::new(model, &gas("C1=80,H2=20"));
        assert!(blend.is_err() || !blend.unwrap().out_of_range(300.0, 6e6).is_empty(), "{model:?}");
    }
}

#[test]
fn any_state_gives_a_positive_number_or_a_refusal() {
    const ODD: [f64; 12] =
        [f64::NAN, -1.0, 0.0, 1e-300, 1.0, 150.0, 200.0, 300.0, 5e6, 1e10, 1e300, f64::INFINITY];
    let mut values = 0;
    for &model in ZModel::ALL {
        let analysed =
            ["kangan", "hydrogen", "CO2=1", "N2=1", "nC10=1"].map(|name| ZGas::new(model, &gas(name)));
        let summarised = ODD.map(|gravity| ZGas::from_summary(model, &GasSummary::new(gravity), None));
        for gas in analysed.iter().chain(&summarised).flatten() {
            for (t, p) in ODD.iter().flat_map(|&t| ODD.map(|p| (t, p))) {
                let Ok(z) = gas.z(t, p) else { continue };
                let density = gas.density(t, p).unwrap();
                assert!(z > 0.0 && z.is_finite() && density > 0.0 && density.is_finite(), "{gas:?} {t} {p}");
                assert!(t == 300.0 || t == 200.0 || !gas.out_of_range(t, p).is_empty(), "{gas:?} {t} {p}");
                values += 1;
            }
        }
    }
    assert!(values > 500);
    assert_eq!(BeggsBrill.z_reduced(0.9, 1.0), None);
    assert_eq!(Azizi.z_reduced(1.0, 1.0), None);
    assert_eq!(Berthelot.z_reduced(1.0, 5.0), None);
}

/// The values are from an independent implementation, with pressures in psia and temperatures in °F.
#[test]
fn nx_19_in_each_region_of_its_correction() {
    let gas = |gravity, carbon_dioxide, nitrogen| {
        let mut summary = GasSummary::new(gravity);
        (summary.carbon_dioxide, summary.nitrogen) = (Some(carbon_dioxide), Some(nitrogen));
        ZGas::from_summary("NX-19".parse().unwrap(), &summary, None).unwrap()
    };
    for (gas, psia, fahrenheit, expected) in [
        (gas(0.6, 0.0, 0.0), 1014.7, 60.0, 0.847_959),
        (gas(0.65, 0.02, 0.03), 514.7, 100.0, 0.935_763),
        (gas(0.62, 0.01, 0.01), 1514.7, 20.0, 0.698_480),
    ] {
        let (t, p) = ((fahrenheit + 459.67) / 1.8, psia * 6_894.757_293);
        assert!((gas.z(t, p).unwrap() - expected).abs() < 1e-6, "{psia} psia");
        assert!(gas.out_of_range(t, p).is_empty());
    }
    let usual = gas(0.6, 0.0, 0.0);
    assert!(matches!(usual.z(300.0, 14e6), Err(ZError::NoValue(..))));
    assert!(usual.out_of_range(230.0, 1e6)[0].contains("temperature"));
    assert!(gas(0.8, 0.0, 0.0).out_of_range(300.0, 1e6)[0].contains("relative density"));
}

#[test]
fn sarem_gives_the_values_of_an_independent_implementation() {
    for (t, p, expected) in [(1.5, 2.0, 0.818_140), (2.0, 7.5, 1.036_452), (1.2, 10.0, 1.173_811)] {
        assert!((ZModel::Sarem.z_reduced(t, p).unwrap() - expected).abs() < 1e-5, "{t}, {p}");
    }
}
