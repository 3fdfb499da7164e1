//! `tank_empty`.

use std::f64::consts::PI;

use crate::plant::{EMPTY, FILL, Solved, case, close, methane, plant};

#[test]
fn an_adiabatic_tank_empties_along_its_isentrope() {
    for pace in ["", "tank.flow =; tank.orifice = 1 mm"] {
        let emptied = plant(EMPTY).with(pace).solve();
        let (first, last) = (methane(298.15, 20e6), methane(emptied.get("tank.final_temperature"), 8e6));
        // 0.01 J/(kg K) is a thousandth of a kelvin.
        assert!((last.entropy - first.entropy).abs() < 0.01, "{} {}", last.entropy, first.entropy);
        close(emptied.get("tank.mass_removed"), 0.1 * (first.density - last.density), 1e-8);
    }
}

/// Q = T ΔS for the gas that stays, and by Maxwell's relation that is V T ∫ (∂p/∂T)ρ dρ/ρ.
#[test]
fn an_isothermal_tank_takes_up_the_heat_of_its_expansion() {
    let emptied = plant(EMPTY).with("tank.wall = isothermal").solve();
    let states: Vec<_> = (0..=240).map(|k| methane(298.15, 20e6 - 5e4 * f64::from(k))).collect();
    let part = |pair: &[crate::plant::Methane]| {
        0.1 * (pair[0].density + pair[1].density) / 2.0 * 298.15 * (pair[1].entropy - pair[0].entropy)
    };
    close(emptied.get("tank.heat_from_wall"), states.windows(2).map(part).sum(), 1e-4);
    close(emptied.get("tank.time") * 5.0 / 3600.0, emptied.get("tank.mass_removed"), 1e-8);
}

/// A perfect gas, choked: p/p₀ = (1 + (γ − 1)/2 t/τ)^(−2γ/(γ − 1)), τ = V / (A c₀) ((γ + 1)/2)^((γ + 1)/(2γ − 2)).
#[test]
fn thin_helium_blows_down_as_the_textbook_says() {
    let changes = "gas = { helium = 100 }; tank.flow =; tank.orifice = 2 mm; tank.discharge_coefficient = 1
        tank.initial_pressure = 400 kPa; tank.final_pressure = 250 kPa";
    let sound = (5.0 / 3.0 * 8.314_46 * 298.15 / 4.002_6e-3_f64).sqrt();
    let tau = 0.1 / (PI * 1e-6 * sound) * (4.0_f64 / 3.0).powi(2);
    close(plant(EMPTY).with(changes).solve().get("tank.time"), 3.0 * tau * (1.6_f64.powf(0.2) - 1.0), 0.003);
}

/// CoolProp throttles methane from 20 MPa and 25 °C to 220.03 K at 8 bar.
#[test]
fn the_regulator_is_coldest_while_the_tank_is_full() {
    let changes =
        "eos = gerg-2008; tank.wall = isothermal; tank.outlet_pressure = 8 bar; tank.final_pressure =";
    let emptied = plant(EMPTY).with(changes).solve();
    emptied.expect("tank.min_outlet_temperature", 220.03, 0.05).expect(
        "tank.final_outlet_temperature",
        298.15,
        0.01,
    );
    assert_eq!(emptied.stopped_by(), "equalized");
    assert!(emptied.warns("hydrate") && emptied.warns("freezing"));
}

#[test]
fn gas_that_expands_into_its_envelope_is_warned_of() {
    let emptied = plant(EMPTY).with("tank.final_pressure =").solve();
    assert!(["condensation", "temperature_limit", "out_of_range"].iter().all(|code| emptied.warns(code)));
}

#[test]
fn a_tank_that_is_shut_again_warms_and_regains_pressure() {
    let emptied =
        plant(EMPTY).with("tank.wall = type-1; tank.flow = 5 kg/min; tank.rest_time = 48 h").solve();
    close(emptied.get("tank.mass"), 0.1 * methane(298.15, emptied.get("tank.rested_pressure")).density, 1e-4);
}

#[test]
fn it_empties_the_tank_that_was_filled_before_it() {
    let drain =
        "drain.type = tank_empty; drain.wall = isothermal; drain.flow = 5 kg/h; drain.final_pressure = 1 MPa";
    let both = plant(FILL).with("gas = methane").with(drain).solve();
    close(both.get("drain.mass"), 0.07 * methane(298.15, 1e6).density, 1e-8);
    close(both.get("drain.mass_removed") + both.get("drain.mass"), both.get("tank.mass"), 1e-10);
}

/// The coldest gas by HydDown 0.50, from 25 °C and with the same wall and orifice, is at 235.4 K.
#[test]
fn a_pipe_section_is_blown_down() {
    let doubts_length =
        |pipe: &Solved| pipe.0.warnings().iter().any(|warning| warning.message().contains("friction"));
    let thick = case("pipe-blowdown", &[("tank_empty.liner.thickness", "40 mm")]);
    thick.expect("tank_empty.min_temperature", 235.4, 6.0);
    let narrow =
        case("pipe-blowdown", &[("tank_empty.diameter", "0.1 m"), ("tank_empty.final_pressure", "50 bar")]);
    assert!(!doubts_length(&case("pipe-blowdown", &[])) && doubts_length(&narrow));
}
