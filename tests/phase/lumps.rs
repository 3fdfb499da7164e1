//! How lumps such as `C6+` are split, and what that does to the dew point.

use gasworks::{Case, Component, Composition};

use crate::common::{assert_close, assert_near, number, single, warning};
use crate::table_rows;

const LUMP: &str = include_str!("cases/lump.toml");
const GERG: (&str, &str) = ("eos", "gerg-2008");

/// The check gas with `percent` of `C6+`, at `megapascals`.
fn check_gas(percent: f64, split: &str, megapascals: f64, settings: &[(&str, &str)]) -> Case {
    let methane = 91.15 - percent;
    let text = format!(
        "gas = {{ C1 = {methane}, N2 = 1.5, CO2 = 1, C2 = 4.5, C3 = 1.2, iC4 = 0.2, nC4 = 0.3, iC5 = 0.08, nC5 = 0.07, \
         'C6+' = {percent}, split = '{split}' }}
         inlet = {{ pressure = '{megapascals} MPa', temperature = '320 K', flow = '1 kg/s' }}"
    );
    single(&text, settings)
}

/// CoolProp 8.1 for GERG-2008, and an independent implementation of the fitted SRK.
#[test]
fn each_rule_gives_the_dew_point_of_its_alkanes() {
    for (split, gerg, srk) in
        [("lightest", 255.16, 256.18), ("47/35/17", 273.8, 275.25), ("geometric", 279.0, 278.6)]
    {
        assert_near(number(&check_gas(0.1, split, 2.7, &[GERG]), "inlet.dew_temperature"), gerg, 0.3);
        assert_near(number(&check_gas(0.1, split, 2.7, &[]), "inlet.dew_temperature"), srk, 0.02);
    }
}

#[test]
#[ignore = "reads phase/c6_split_checks.csv from the folder GASWORKS_DATA"]
fn against_all_check_values() {
    let rows = table_rows("phase/c6_split_checks.csv");
    assert_eq!(rows.len(), 40);
    for row in rows {
        let [percent, p] = ["c6_plus_mol_pct", "p_mpa"].map(|column| row[column].parse().unwrap());
        let split = row["split"].replace("hexane", "lightest").replace("geo", "geometric ");
        let dew = |settings| number(&check_gas(percent, &split, p, settings), "inlet.dew_temperature");
        assert_near(dew(&[]), row["fitted_srk_k"].parse().unwrap(), 0.02);
        if let Ok(expected) = row["coolprop_gerg_k"].parse() {
            assert_near(dew(&[GERG]), expected, 0.3);
        }
    }
}

#[test]
fn the_split_sizes_the_heater() {
    for settings in [&[GERG], &[("dew_model", "gerg-2008")]] {
        assert_near(number(&single(LUMP, settings), "reg.dew_temperature"), 275.15, 0.05);
    }
    assert_close(number(&single(LUMP, &[GERG]), "heater.duty"), 813.6e3, 1e-3);

    let as_before = single(LUMP, &[("gas.split", "lightest"), ("dew_model", "peng-robinson")]);
    assert_near(number(&as_before, "reg.dew_temperature"), 273.15 - 15.5, 0.05);
    assert_close(number(&as_before, "heater.duty"), 698e3, 1e-3);
}

#[test]
fn the_warning_gives_the_range_of_this_very_gas() {
    let dew = |split| number(&check_gas(0.05, split, 3.0, &[]), "inlet.dew_temperature");
    let range = format!("moves by {:.1} K", dew("geometric 0.5") - dew("lightest")).replace(".0 K", " K");
    let case = check_gas(0.05, "60/30/10", 6.0, &[]);
    let message = warning(&case, "assigned", "gas").unwrap();
    assert!(message.contains(&range) && message.contains("60/30/10"), "{message}");
}

#[test]
fn a_heavier_lump_is_geometric() {
    let gas: Composition = "C1=98.583,C7+=1.417".parse().unwrap();
    let alkanes = [Component::NHeptane, Component::NOctane, Component::NNonane, Component::NDecane];
    for (alkane, percent) in alkanes.into_iter().zip([1.0, 0.3, 0.09, 0.027]) {
        assert_close(100.0 * gas.fraction(alkane), percent, 1e-12);
    }
}

/// By hand: half hexane and half heptane weigh 93.189 g/mol, so 100 g are 90/16.04246 + 10/93.189 moles.
#[test]
fn a_lump_by_mass_keeps_its_mass() {
    let case = single(LUMP, &[("gas", "{ C1 = 90, 'C6+' = 10, basis = 'mass', split = '50/50' }")]);
    assert_close(number(&case, "gas.molar_mass"), 0.1 / (90.0 / 16.042_46 + 10.0 / 93.189), 1e-6);
}

#[test]
fn a_wrong_rule_is_refused_with_the_right_ones() {
    let error = LUMP.replace("N2=1.1", "split='heavy', N2=1.1").parse::<gasworks::Scenario>().unwrap_err();
    assert!(error.message().contains("`heavy` is not a split") && error.help().contains("47/35/17"));
}

#[test]
fn a_swept_gas_is_split_as_the_scenarios_own_gas_is() {
    let scenario = "gas = { methane = 100, split = 'lightest' }\n\
                    inlet = { pressure = '30 bar', temperature = '20 degC', flow = '1 kg/s' }\n\
                    unit = [{ name = 'valve', type = 'valve', outlet_pressure = '20 bar' }]\n\
                    sweep.gas = [{ C1 = 99.9, 'C6+' = 0.1 }, { C1 = 99.9, nC6 = 0.1 }, { C1 = 99.9, 'C6+' = 0.1, split = 'geometric' }]";
    let results = scenario.parse::<gasworks::Scenario>().unwrap().run();
    let dew = |case: usize| crate::common::number(&results.cases()[case], "inlet.dew_temperature");
    assert!((dew(0) - dew(1)).abs() < 1e-9 && dew(2) > dew(1) + 10.0);
}
