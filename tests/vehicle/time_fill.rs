//! A compressor that `follows` its tank.

use crate::plant::{DEPOT, case, close, methane, plant, root};

#[test]
fn a_depot_takes_a_fifth_less_energy_when_its_compressor_follows() {
    case("depot", &[]).expect("comp.specific_work", 812e3, 1e3);
    let following = case("depot", &[("comp.follows", "fleet")]);
    // 653 kJ/kg is the mean over the pressures of the throttled fill. Without the throttle's cooling the tanks are
    // warmer, and end 2 % higher in pressure for the same mass.
    following.expect("comp.specific_work", 653e3, 0.015 * 653e3).expect("fleet.fill_ratio", 1.0, 1e-8);
    close(following.get("comp.outlet_pressure"), following.get("fleet.final_pressure"), 1e-9);
    close(following.get("total.annual_cost"), following.get("comp.power") / 1e3 * 8760.0 * 0.15, 1e-9);
}

/// Three cooled stages to the pressure `p`, J/kg.
fn work(p: f64) -> f64 {
    let ratio = (p / 0.5e6).max(1.0).cbrt();
    let stage = |stage: i32| {
        let (suction, to) = (methane(298.15, 0.5e6 * ratio.powi(stage)), 0.5e6 * ratio.powi(stage + 1));
        methane(root(|t| methane(t, to).entropy - suction.entropy, 298.0, 450.0), to).enthalpy
            - suction.enthalpy
    };
    (0..3).map(stage).sum::<f64>() / 0.8
}

/// Below the suction pressure the gas flows in by itself.
#[test]
fn the_work_is_the_sum_over_the_fill_by_hand() {
    for first in [3e6, 0.2e6_f64] {
        let p = |step: f64| first * (20e6 / first).powf(step / 80.0);
        let held = |step: f64| methane(298.15, p(step)).density;
        let part = |step: f64| (held(step + 1.0) - held(step)) * work(p(step + 0.5));
        let mean = (0..80).map(f64::from).map(part).sum::<f64>() / (held(80.0) - held(0.0));
        let filled = plant(DEPOT).with(&format!("fleet.initial_pressure = {first} Pa")).solve();
        close(filled.get("comp.specific_work"), mean, 2e-3);
        close(filled.get("comp.peak_power"), 0.1 * work(20e6), 1e-6);
    }
}

/// What the compressor puts in and the coolers do not take out stays in an adiabatic tank.
#[test]
fn the_means_close_the_energy_balance() {
    let filled = plant(DEPOT).with("fleet.wall = adiabatic; after.pressure_drop = 5 bar").solve();
    let net = filled.get("comp.power") - filled.get("comp.intercooler_duty") - filled.get("after.duty");
    let energy = |t: f64, p: f64| 5.0 * (methane(t, p).density * methane(t, p).enthalpy - p);
    let gained = energy(filled.get("fleet.final_temperature"), 20e6) - energy(298.15, 3e6);
    let brought = filled.get("fleet.mass_added") * methane(298.15, 0.5e6).enthalpy;
    close(net * filled.get("fleet.time"), gained - brought, 2e-3);
    close(filled.get("comp.outlet_pressure"), 20.5e6, 1e-9);
}

/// At its end the fill is above the gas's cricondenbar, where nothing condenses.
#[test]
fn condensate_on_the_way_is_warned_of() {
    let filled = plant(DEPOT).with("gas = kangan; after.outlet_temperature = -20 degC").solve();
    assert!(
        crate::common::warning(&filled.0, "condensation", "after").unwrap().starts_with("with the tank at")
    );
}
