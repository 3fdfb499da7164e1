//! Single states against pyaga8 0.1.18 and CoolProp 8.1.

use gasworks::Property::{Enthalpy, Pressure};
use gasworks::{Eos, FlashErrorKind, Gas, State};

use crate::{RICH, assert_near, gas};

fn throttled(gas: &Gas, t: f64, from: f64, to: f64) -> State {
    gas.state(Pressure(to), Enthalpy(gas.at(t, from).unwrap().enthalpy())).unwrap()
}

#[test]
fn a_pipeline_gas_is_one_phase_and_smooth_in_pressure() {
    let gas = gas("C1=92.54,N2=0.7,CO2=0.8,C2=4.8,C3=0.85,nC4=0.14,iC4=0.15,nC5=0.02", Eos::Aga8);
    let states: Vec<State> =
        (-50..=50).map(|step| gas.at(290.15, 35e5 + 1e4 * f64::from(step)).unwrap()).collect();
    assert_near(states[50].density(), 27.3429, 5e-5);
    assert!(states.iter().all(|state| state.vapor_fraction() == Some(1.0)));
    for three in states.windows(3) {
        assert_near(three[0].density() + three[2].density(), 2.0 * three[1].density(), 1e-4);
    }
}

#[test]
fn zeros_and_fractions_that_fall_short_are_ordinary() {
    assert_near(gas("C1=100,N2=0,CO2=0", Eos::Aga8).at(273.15, 101_325.0).unwrap().density(), 0.7175, 5e-5);
    let short = gas("C1=0.95,C2=0.03,C3=0.01,iC4=0.005", Eos::Aga8);
    assert_near(short.at(288.15, 70e5).unwrap().density(), 58.271, 5e-4);
}

#[test]
fn a_valve_cools_natural_gas_and_warms_hydrogen() {
    let natural = gas("C1=90,C2=6,C3=1,N2=2,CO2=1", Eos::Aga8);
    assert_near(throttled(&natural, 313.15, 70e5, 5e5).temperature() - 273.15, 10.76, 0.005);
    let hydrogen = gas("hydrogen", Eos::Gerg2008);
    assert_near(throttled(&hydrogen, 298.15, 1000e5, 1e5).temperature() - 273.15, 72.0, 0.05);
}

#[test]
fn a_liquid_takes_the_liquid_root() {
    let carbon_dioxide = gas("CO2=100", Eos::Gerg2008).at(233.15, 260.0 * 6894.757).unwrap();
    assert_near(carbon_dioxide.density(), 1119.0, 0.5);
    let ethane = gas("C1=5,C2=90,C3=5", Eos::Gerg2008).at(223.15, 20e5).unwrap();
    assert_near(ethane.density() / ethane.molar_mass(), 16_355.7, 0.05);
    assert_eq!([carbon_dioxide.vapor_fraction(), ethane.vapor_fraction()], [Some(0.0); 2]);
}

#[test]
fn a_model_with_no_liquid_refuses_one_and_names_the_model_that_has() {
    for &eos in Eos::ALL.iter().filter(|eos| !eos.has_liquid()) {
        for (liquid, t, p) in [("CO2=100", 233.15, 260.0 * 6894.757), ("C1=5,C2=90,C3=5", 223.15, 20e5)] {
            let error = gas(liquid, eos).at(t, p).unwrap_err();
            assert_eq!(error.kind(), FlashErrorKind::Liquid, "{eos}: {error}");
            assert!(error.help().contains("`gerg-2008`"));
        }
    }
}

#[test]
fn a_rich_gas_condenses() {
    let rich = gas(RICH, Eos::Gerg2008);
    assert_near(rich.at(288.15, 80e5).unwrap().vapor_fraction().unwrap(), 0.9711, 5e-5);
    let outlet = throttled(&rich, 320.0, 80e5, 20e5);
    assert_near(outlet.temperature(), 289.84, 0.005);
    assert_near(outlet.vapor_fraction().unwrap(), 0.9925, 5e-5);
    assert_eq!((outlet.cp(), rich.viscosity(&outlet)), (None, None));
}

#[test]
fn a_model_with_no_liquid_says_that_it_cannot_tell_how_much_condenses() {
    assert_eq!(gas(RICH, Eos::Aga8).at(288.15, 80e5).unwrap().vapor_fraction(), None);
    assert_eq!(gas(RICH, Eos::Aga8).at(330.0, 80e5).unwrap().vapor_fraction(), Some(1.0));
    assert_eq!(throttled(&gas("methane", Eos::Aga8), 253.15, 300e5, 4e5).vapor_fraction(), None);
}

/// By the reference equation for methane.
#[test]
fn cold_methane_from_a_full_tank_rains() {
    let outlet = throttled(&gas("methane", Eos::Gerg2008), 253.15, 300e5, 4e5);
    assert_near(outlet.temperature(), 131.4, 0.2);
    assert_near(outlet.vapor_fraction().unwrap(), 0.985, 0.002);
}

#[test]
fn cubic_equations_give_the_z_of_other_programs() {
    for (t, p, z) in [(288.15, 1.7e6, 0.9591), (288.15, 6.8e6, 0.8520), (340.0, 20e6, 0.9048)] {
        assert_near(gas("kangan", Eos::Vpt).at(t, p).unwrap().z(), z, 5e-5);
    }
    for (eos, z) in [(Eos::PengRobinson, 0.940_146), (Eos::Srk, 0.953_191)] {
        assert_near(gas("C1=90,nC5=10", eos).at(360.0, 3e6).unwrap().z(), z, 2e-5);
    }
}

/// Each equation was built to put a pure fluid's critical point where it is measured, with a Z of its own.
#[test]
fn cubic_equations_have_their_textbook_critical_points() {
    use Eos::*;
    for (eos, z) in
        [(VanDerWaals, 0.375), (RedlichKwong, 1.0 / 3.0), (Srk, 1.0 / 3.0), (PengRobinson, 0.3074)]
    {
        let methane = gas("methane", eos);
        let critical = methane.envelope().unwrap().critical_point.unwrap();
        assert_near(critical.temperature, 190.564, 0.02);
        assert_near(critical.pressure, 4.5992e6, 2e3);
        assert_near(methane.at(critical.temperature, critical.pressure).unwrap().z(), z, 0.005);
    }
}

#[test]
fn viscosity_follows_the_correlation_and_the_reference_fluids() {
    let viscosity = |name, t, p| {
        let gas = gas(name, Eos::Gerg2008);
        1e6 * gas.viscosity(&gas.at(t, p).unwrap()).unwrap()
    };
    // The Python package chemicals, at a density 0.03 % from GERG-2008's.
    assert_near(viscosity("methane", 300.0, 20e6), 19.718, 0.01);
    for (name, p, reference) in [("methane", 1e5, 11.136), ("hydrogen", 1e5, 8.938), ("N2=100", 10e6, 19.97)]
    {
        assert_near(viscosity(name, 300.0, p) / reference, 1.0, 0.03);
    }
    assert_near(viscosity("hydrogen", 300.0, 70e6) / 11.07, 1.0, 0.1);
}

/// By an independent implementation of the method, in methane at 1000 psia. Bukacek's chart has 100 °F for the first.
#[test]
fn water_dew_point() {
    for (pounds, expected) in [(60.431_09, 311.8292), (7.0, 275.4684)] {
        let water = pounds / 47_484.0;
        let wet = gas(&format!("C1={},water={water}", 1.0 - water), Eos::Aga8);
        assert_near(wet.water_dew_temperature(6_894_757.3).unwrap().unwrap(), expected, 1e-3);
    }
    assert_eq!(gas("kangan", Eos::Aga8).water_dew_temperature(5e6), Ok(None));
}

#[test]
fn gerg_warns_of_helium_that_detail_handles_better() {
    let faults = |name, eos| gas(name, eos).out_of_range(300.0, 10e6);
    assert!(faults("C1=98,He=2", Eos::Gerg2008)[0].contains("aga8"));
    for (name, eos) in
        [("C1=98,He=2", Eos::Aga8), ("C1=99.9,He=0.1", Eos::Gerg2008), ("He=100", Eos::Gerg2008)]
    {
        assert_eq!(faults(name, eos), [""; 0]);
    }
}
