//! `gasworks props`.

use std::fmt::Write;

use super::{TempDir, case, codes, result};
use crate::assert_near;

const INLET: &str = "--gas kangan --temperature '15 degC' --pressure '6.8 MPa'";

/// The values are from pyaga8, CoolProp's Peng-Robinson and ISO 6976.
#[test]
fn gives_every_promised_result_in_si() {
    let json = TempDir::new().json("props --gas kangan --temperature '15 degC' --pressure '1.7 MPa'");
    let found = &json["cases"][0];
    let names = "temperature pressure z density molar_mass enthalpy entropy internal_energy cp cv speed_of_sound \
        joule_thomson isentropic_exponent viscosity vapor_fraction hydrate_temperature dew_temperature \
        gross_calorific_value gross_calorific_value_molar gross_calorific_value_volumetric net_calorific_value \
        net_calorific_value_molar net_calorific_value_volumetric relative_density wobbe_index net_wobbe_index \
        methane_number methane_number_mwm";
    for name in names.split_whitespace() {
        assert!(result(found, name).is_finite() && json["units"][name].is_string(), "{name}");
    }
    assert_near(result(found, "z"), 0.9624, 5e-5, "z");
    assert_near(result(found, "hydrate_temperature"), 277.24, 0.05, "hydrate");
    assert_near(result(found, "dew_temperature"), 260.135, 0.01, "dew");
    assert_near(result(found, "net_calorific_value"), 46.108e6, 500.0, "calorific value");
    assert_eq!((json["units"]["enthalpy"].as_str(), codes(found)), (Some("J/kg"), vec![]));
}

#[test]
fn any_two_properties_give_the_same_state() {
    let inlet = case(&format!("props {INLET}"));
    let units = [
        ("temperature", "K"),
        ("pressure", "Pa"),
        ("density", "kg/m3"),
        ("enthalpy", "J/kg"),
        ("entropy", "J/(kg K)"),
        ("internal_energy", "J/kg"),
    ];
    let options =
        units.map(|(name, unit)| format!("--{} '{} {unit}'", name.replace('_', "-"), result(&inlet, name)));
    for (index, first) in options.iter().enumerate() {
        for second in &options[index + 1..] {
            let printed = TempDir::new().run(&format!("props --gas kangan {first} {second} --json"));
            // A colder and thinner gas has the same two energies.
            if first.starts_with("--enthalpy") && second.starts_with("--internal") {
                assert!(
                    printed.status == 1 && printed.stderr.contains("288.15 K and 6.8 MPa"),
                    "{}",
                    printed.stderr
                );
                continue;
            }
            let found = &printed.json()["cases"][0];
            assert_near(result(found, "temperature"), 288.15, 1e-6, (first, second));
            assert_near(result(found, "pressure"), 6.8e6, 0.1, (first, second));
        }
    }
}

/// With the zero at a valve's inlet, its outlet is where the enthalpy is zero: 261.514 K by pyaga8.
#[test]
fn relative_to_moves_the_zero_of_inputs_and_results() {
    let here = case(&format!("props {INLET} --relative-to '15 degC, 6.8 MPa'"));
    assert_eq!([result(&here, "enthalpy"), result(&here, "entropy")], [0.0; 2]);
    assert_near(result(&here, "internal_energy"), -6.8e6 / result(&here, "density"), 1e-6, "u = h - p/rho");

    let outlet = case(
        "props --gas kangan --pressure '1.7 MPa' --enthalpy '0 kJ/kg' --relative-to '68,0 bar, 288.15 K'",
    );
    assert_near(result(&outlet, "temperature"), 261.514, 5e-4, "outlet");
}

/// Example 1 of ISO 6976:2016, annex D.
#[test]
fn combustion_and_metering_set_the_reference() {
    let gas =
        "--gas C1=93.3212,C2=2.5656,C3=1.5368,N2=1.035,CO2=1.5414 --temperature '300 K' --pressure '1 MPa'";
    let found = case(&format!("props {gas} --combustion '15 degC' --metering '15 degC'"));
    assert_near(result(&found, "gross_calorific_value_molar"), 906_179.959, 1e-3, "per mole");
    assert_near(result(&found, "gross_calorific_value_volumetric"), 38_410_611.0, 1.0, "per volume");
}

#[test]
fn the_methane_number_warns_of_hydrogen() {
    let line = "props --gas C1=80,H2=20 --temperature '300 K' --pressure '1 MPa'";
    assert_eq!(codes(&case(line)), ["methane_number"]);
    assert_eq!(codes(&case(&format!("{line} --only z"))), [""; 0]);
}

#[test]
fn knows_the_phase_under_every_kind_of_model() {
    let rich = "props --gas C1=72.73,C2=10.16,C3=3.91,nC4=1.11,iC4=0.68,nC5=0.32,iC5=0.41,C6=0.3,C7=0.23,C8=0.13,\
                C9=0.03,N2=0.5,CO2=9.5 --temperature '288.15 K' --pressure '80 bar'";
    assert_near(
        result(&case(&format!("{rich} --eos gerg-2008")), "vapor_fraction"),
        0.9711,
        1e-4,
        "CoolProp",
    );
    let liquid = "props --gas CO2=100 --temperature '-40 degF' --pressure '260 psia'";
    assert_near(result(&case(&format!("{liquid} --eos gerg-2008")), "density"), 1119.0, 0.5, "CoolProp");
    for eos in ["aga8", "dak"] {
        let found = case(&format!("{rich} --eos {eos}"));
        assert!(
            codes(&found).contains(&"condensation") && found["results"]["vapor_fraction"].is_null(),
            "{eos}"
        );
        let refused = TempDir::new().run(&format!("{liquid} --eos {eos}"));
        assert!(refused.status == 1 && refused.stderr.contains("gerg-2008"), "{eos}: {}", refused.stderr);
    }
}

#[test]
fn a_z_only_model_gives_z_and_density_both_ways() {
    let found = case(&format!("props {INLET} --eos dak"));
    assert_near(result(&found, "z"), 0.8491, 5e-5, "z");
    assert!(found["results"]["enthalpy"].is_null());
    let density = format!("props --gas kangan --eos dak --density '{} kg/m3'", result(&found, "density"));
    assert_near(result(&case(&format!("{density} --temperature '15 degC'")), "pressure"), 6.8e6, 1e-3, "p");
    assert_near(result(&case(&format!("{density} --pressure '6.8 MPa'")), "temperature"), 288.15, 1e-7, "T");
    let dense = case("props --gas kangan --eos berthelot --temperature '340 K' --pressure '20 MPa'");
    assert_eq!(codes(&dense), ["out_of_range"]);
}

/// NIST's check values for the two methods.
#[test]
fn gross_needs_no_composition() {
    let line = "props --eos aga8-gross --temperature '300 K' --pressure '10 MPa' --relative-density 0.7112387718599272 \
                --carbon-dioxide '6 %'";
    for (rest, expected) in
        [("--calorific-value '41.37676728724603 MJ/m3'", 5144.374668), ("--nitrogen 0.02", 5197.833636)]
    {
        assert_near(result(&case(&format!("{line} {rest}")), "molar_density"), expected, 5e-5, rest);
    }
}

/// A long table takes the SIMD lanes and skips the dew points of warm states, and a short one does not.
#[test]
fn a_long_table_gives_what_short_ones_give() {
    let mut rows = Vec::new();
    for n in 0..1200 {
        rows.push(format!("{},{}\n", 225.0 + f64::from(n % 40) * 2.5, 0.2 * 1.19_f64.powi(n / 40)));
    }
    let table =
        |rows: &[String]| TempDir::new().with("states.csv", &format!("T [K],p [MPa]\n{}", rows.concat()));
    for eos in ["aga8", "gerg-2008", "dak"] {
        let line = format!("props --gas turkman --eos {eos} --states states.csv --only z,density");
        let whole = table(&rows).cases(&line);
        let pieces: Vec<_> = rows.chunks(150).flat_map(|rows| table(rows).cases(&line)).collect();
        assert!(whole == pieces, "{eos}");
        let condensing = whole.iter().filter(|case| codes(case).contains(&"condensation")).count();
        assert!((200..1000).contains(&condensing), "{eos}: {condensing}");
    }
}

#[test]
fn a_table_keeps_its_rows_when_one_fails() {
    let dir = TempDir::new()
        .with("states.csv", "Temperature (degC);Pressure (barg)\n15;66,98675\n-150;50\n15;15,98675\n");
    let printed = dir.run("props --gas kangan --states states.csv --only z");
    let rows: Vec<&str> = printed.stdout.lines().collect();
    assert_eq!((printed.status, rows.len()), (1, 4), "{}", printed.stdout);
    assert!(
        rows[1].starts_with("0.856") && rows[2].contains("gerg-2008") && rows[3].starts_with("0.962"),
        "{rows:?}"
    );
}

#[test]
fn rows_may_bring_their_own_gas_and_several_gases_share_the_rows() {
    let mut text = "name,methane,ethane,temperature [K]\n".to_owned();
    for (name, ethane) in [("lean", 0), ("rich", 10)] {
        writeln!(text, "{name},{},{ethane},300", 100 - ethane).unwrap();
    }
    let dir = TempDir::new().with("own.csv", &text).with("states.csv", "t [K]\n300\n310\n320\n");
    let own = dir.cases("props --states own.csv --pressure '5 MPa'");
    assert_eq!([&own[0]["inputs"]["gas"], &own[1]["inputs"]["gas"]], ["lean", "rich"]);
    let shared = dir.cases("props --gas methane --gas C1=90,C2=10 --states states.csv --pressure '5 MPa'");
    assert_eq!(shared.len(), 6);
    assert_eq!([&own[0]["results"], &own[1]["results"]], [&shared[0]["results"], &shared[3]["results"]]);
    assert_near(result(&own[1], "methane_number"), 85.98, 0.005, "by hand");
}

#[test]
fn the_inhibitor_dose_gives_the_margin_that_was_asked_for() {
    let dose = result(&case(&format!("props {INLET} --inhibitor methanol --margin '5 K'")), "inhibitor_dose");
    let dosed = case(&format!("props {INLET} --inhibitor methanol --dose {dose}"));
    assert_near(result(&dosed, "hydrate_temperature"), 283.15, 1e-5, dose);
    let beyond = case(&format!("props {INLET} --inhibitor methanol --margin '40 K'"));
    assert!(beyond["results"]["inhibitor_dose"].is_null() && codes(&beyond) == ["dose_too_high"]);
}

/// At 1.7 MPa Turkman gas condenses at 282.95 K by GERG-2008 and at 282.0 K by Peng-Robinson, both in CoolProp.
#[test]
fn a_state_between_the_two_dew_points_is_in_doubt() {
    let line = "props --gas turkman --temperature '282.7 K' --pressure '1.7 MPa'";
    assert!(codes(&case(&format!("{line} --dew-model peng-robinson"))).contains(&"near_dew_point"));
    assert!(codes(&case(line)).contains(&"condensation"));
    assert!(codes(&case(&format!("{line} --eos gerg-2008"))).contains(&"condensation"));
}

#[test]
fn what_would_mislead_is_warned_of_or_refused() {
    let props = |line: &str| {
        TempDir::new().run(&format!("props --json --temperature '250 K' --pressure '6 MPa' {line}"))
    };
    for (code, line) in [
        ("bare_fraction", "--eos dak --relative-density 0.65 --co2 0.1"),
        ("near_critical", "--eos dak --relative-density 0.95"),
        ("out_of_range", "--eos redlich-kwong --gas pars"),
        ("out_of_range", "--gas methane --relative-to 2000K,900MPa"),
        ("water_content", "--gas C1=99.9,H2O=0.1 --water-content 10mg/Sm3"),
    ] {
        assert!(props(line).stdout.contains(&format!("\"{code}\"")), "{line}");
    }
    for line in [
        "--eos dak --gas kangan --h2s 20%",
        "--eos aga8-gross --relative-density 0.6 --co2 1% --calorific-value 1025Btu/ft3",
    ] {
        assert_eq!(props(line).status, 2, "{line}");
    }
}

/// CoolProp's GERG-2008 gives 255.16 K with the lump as hexane and 273.8 K as 47/35/17.
#[test]
fn the_split_and_the_dew_model_are_chosen() {
    let line = "props --gas C1=91.05,N2=1.5,CO2=1,C2=4.5,C3=1.2,iC4=0.2,nC4=0.3,iC5=0.08,nC5=0.07,C6+=0.1 \
                --temperature '300 K' --pressure '2.7 MPa' --dew-model gerg-2008";
    assert_near(result(&case(line), "dew_temperature"), 273.8, 0.3, "by default");
    assert_near(
        result(&case(&format!("{line} --split lightest")), "dew_temperature"),
        255.16,
        0.3,
        "as hexane",
    );
}

/// By an independent implementation, methane at −10 °C and 6.8 MPa holds 46.88 ppm, or 35.72 mg/Sm3, over hydrate.
#[test]
fn gas_below_its_deposit_temperature_is_warned_of() {
    let found =
        case("props --gas methane --temperature '262 K' --pressure '6.8 MPa' --water-content 35.72mg/Sm3");
    assert_near(result(&found, "deposit_temperature"), 263.15, 0.1, "deposit");
    assert!(result(&found, "water_dew_temperature") < 262.0 && codes(&found) == ["free_water"]);
}
