//! Two-phase states, and the way back to them from every pair of properties.

use gasworks::Property::{self, *};
use gasworks::{Component, Eos, FlashErrorKind, State};

use crate::{RICH, assert_near, gas};

fn properties(state: &State) -> [Property; 6] {
    [
        Temperature(state.temperature()),
        Pressure(state.pressure()),
        Density(state.density()),
        Enthalpy(state.enthalpy()),
        Entropy(state.entropy()),
        InternalEnergy(state.internal_energy()),
    ]
}

#[test]
fn the_split_matches_coolprop() {
    let gas = gas("C1=90,nC5=10", Eos::Gerg2008);
    let state = gas.at(280.0, 3e6).unwrap();
    assert_near(state.vapor_fraction().unwrap(), 0.902_227, 1e-5);
    assert_near(state.density(), 32.886, 1e-3);
    let [(vapor, _), (liquid, _)] = gas.phases(&state).unwrap().unwrap();
    assert_near(vapor.fraction(Component::Methane), 0.980_912, 1e-5);
    assert_near(liquid.fraction(Component::Methane), 0.153_358, 1e-5);
    assert_eq!(gas.phases(&gas.at(400.0, 3e6).unwrap()), Ok(None));
}

#[test]
fn a_pure_fluid_splits_as_in_coolprop() {
    for (fluid, t, p, [mean, liquid, vapor]) in [
        ("methane", 150.0, 1_040_030.6, [49.192_207, 357.847_93, 16.328_943]),
        ("CO2=100", 280.0, 4_160_496.7, [307.102_38, 883.757_22, 121.744_83]),
    ] {
        let gas = gas(fluid, Eos::Gerg2008);
        let state = gas.state(Temperature(t), Density(mean)).unwrap();
        assert_near(state.pressure(), p, 1.0);
        assert_near(state.vapor_fraction().unwrap(), 0.3, 1e-6);
        let [(_, light), (_, heavy)] = gas.phases(&state).unwrap().unwrap();
        assert_near(light.density(), vapor, 1e-4);
        assert_near(heavy.density(), liquid, 1e-4);
    }
}

#[test]
fn the_phases_add_up_to_the_whole() {
    for eos in Eos::ALL.iter().copied().filter(|eos| eos.has_liquid()) {
        for name in [RICH, "C1=89.9,nC5=10,water=0.1"] {
            let gas = gas(name, eos);
            let state = gas.at(235.0, 3e6).unwrap();
            let share = state.vapor_fraction().unwrap();
            let [(y, vapor), (x, liquid)] = gas.phases(&state).unwrap().unwrap();
            for (component, z) in gas.composition().components() {
                assert_near(share * y.fraction(component) + (1.0 - share) * x.fraction(component), z, 1e-10);
            }
            let molar = |state: State| state.enthalpy() * state.molar_mass();
            assert_near(share * molar(vapor) + (1.0 - share) * molar(liquid), molar(state), 1e-5);
        }
    }
}

/// dh = T ds along an isobar holds in two phases only if the fugacities and the caloric properties agree.
#[test]
fn two_phase_enthalpy_and_entropy_are_consistent() {
    for eos in Eos::ALL.iter().copied().filter(|eos| eos.has_liquid()) {
        let [cold, warm] = [234.99, 235.01].map(|t| gas(RICH, eos).at(t, 3e6).unwrap());
        assert!(cold.cp().is_none());
        assert_near((warm.enthalpy() - cold.enthalpy()) / (warm.entropy() - cold.entropy()), 235.0, 1e-4);
    }
}

#[test]
fn every_pair_leads_back_to_its_state() {
    let cases = [
        (RICH, Temperature(250.0), Pressure(4e6)),
        ("C1=90,nC5=10", Temperature(220.0), Pressure(3e6)),
        ("C1=5,C2=90,C3=5", Temperature(223.15), Pressure(2e6)),
        ("C1=99.99,C2=0.01", Temperature(150.0), Density(49.0)),
        ("CO2=100", Temperature(280.0), Density(300.0)),
    ];
    for eos in [Eos::PengRobinson, Eos::Gerg2008] {
        for (name, first, second) in cases {
            let gas = gas(name, eos);
            let state = gas.state(first, second).unwrap();
            let known = properties(&state);
            // Temperature and pressure do not say how much of a pure fluid has boiled.
            for (i, j) in (0..6).flat_map(|i| (i + 1..6).map(move |j| (i, j))).skip(1) {
                match gas.state(known[i], known[j]) {
                    Ok(found) => {
                        assert_near(found.temperature(), state.temperature(), 1e-5);
                        assert_near(found.pressure() / state.pressure(), 1.0, 1e-5);
                        assert_near(found.vapor_fraction().unwrap(), state.vapor_fraction().unwrap(), 1e-5);
                    }
                    Err(error) => {
                        let has_two_answers = matches!((i, j), (0, 3 | 5) | (3, 5));
                        assert!(has_two_answers, "{eos}, {name}: {error}");
                        assert_eq!(error.kind(), FlashErrorKind::Ambiguous, "{eos}, {name}: {error}");
                    }
                }
            }
        }
    }
}

#[test]
fn states_around_the_critical_point_invert() {
    for eos in [Eos::PengRobinson, Eos::Gerg2008] {
        let gas = gas(RICH, eos);
        let critical = gas.envelope().unwrap().critical_point.unwrap();
        let mut split = 0;
        for (dt, dp) in
            [-2.0, -0.1, 0.1, 2.0].into_iter().flat_map(|dt| [-1e5, -5e3, 5e3, 1e5].map(|dp| (dt, dp)))
        {
            let state = gas.at(critical.temperature + dt, critical.pressure + dp).unwrap();
            let found = gas.state(Pressure(state.pressure()), Enthalpy(state.enthalpy())).unwrap();
            assert_near(found.temperature(), state.temperature(), 1e-5);
            split += usize::from(state.cp().is_none());
        }
        assert!(
            (5..=11).contains(&split),
            "{eos}: the boundary should halve the points, not leave {split} of 16"
        );
    }
}

#[test]
fn liquefied_natural_gas_is_no_vapour_even_if_the_model_splits_it() {
    for eos in [Eos::PengRobinson, Eos::Gerg2008] {
        for name in ["pars", "gasho"] {
            assert_eq!(gas(name, eos).at(115.0, 2e6).unwrap().vapor_fraction(), Some(0.0), "{eos}: {name}");
        }
    }
}

#[test]
fn a_batch_tells_the_phase_as_single_states_do_around_the_cricondentherm() {
    let gases =
        ["kangan", "khangiran", RICH, "C1=90,nC5=10", "CO2=100", "C1=60,CO2=25,H2S=15", "C1=70,H2=28,C7=2"];
    for (name, eos) in gases.into_iter().flat_map(|name| [(name, Eos::Aga8), (name, Eos::PengRobinson)]) {
        let gas = gas(name, eos);
        let top = gas.envelope().unwrap().cricondentherm.unwrap();
        let isotherms = [-3.0, -0.3, -0.02, 0.02, 0.3, 3.0, 30.0].map(|by| top.temperature + by);
        let pressures = (0..60).map(|step| top.pressure * (0.7 + 0.01 * f64::from(step)));
        let grid: Vec<(f64, f64)> = pressures.flat_map(|p| isotherms.map(|t| (t, p))).collect();
        let alone: Vec<_> = grid.iter().map(|&(t, p)| gas.at(t, p)).collect();
        assert!(
            alone.iter().any(|state| !state.as_ref().is_ok_and(|state| state.vapor_fraction() == Some(1.0)))
        );
        assert!(gas.states(grid).eq(alone), "{name} by {eos}");
    }
}
