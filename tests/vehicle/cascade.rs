//! `cascade`.

use crate::plant::{CAR, FILL, STATION, close, methane, plant, root};

const ISOTHERMAL: &str = "station.wall = isothermal; station.bank_wall = isothermal";

fn banks(volumes: &[f64]) -> String {
    let bank = |volume: &f64| format!("{{ volume = \"{volume} m3\", pressure = \"25 MPa\" }}");
    format!("station.banks = [{}]", volumes.iter().map(bank).collect::<Vec<_>>().join(", "))
}

/// At one temperature a cascade is bookkeeping: each bank gives gas until it is 1 MPa above the vehicle.
/// Returns the vehicles filled and the mass in the one that leaves short.
fn by_hand(volumes: &[f64]) -> (f64, f64) {
    let density = |p: f64| methane(298.15, p).density;
    let mut stored: Vec<f64> = volumes.iter().map(|volume| volume * density(25e6)).collect();
    let (full, mut filled) = (0.07 * density(20e6), 0.0);
    loop {
        let mut held = 0.07 * density(2e6);
        for (mass, volume) in stored.iter_mut().zip(volumes) {
            let met = root(|p| 0.07 * density(p) + volume * density(p + 1e6) - held - *mass, 1e5, 25e6);
            let given = ((0.07 * density(met)).min(full) - held).max(0.0);
            (held, *mass) = (held + given, *mass - given);
        }
        if held < full - 1e-9 {
            return (filled, held);
        }
        filled += 1.0;
    }
}

#[test]
fn isothermal_banks_fill_as_many_vehicles_as_a_count_by_hand() {
    for volumes in [&[3.0][..], &[1.5, 1.0, 0.5], &[0.4, 0.3, 0.2, 0.1, 0.2]] {
        let (station, (filled, short)) =
            (plant(STATION).with(ISOTHERMAL).with(&banks(volumes)).solve(), by_hand(volumes));
        assert_eq!(station.get("station.vehicles_filled"), filled);
        close(
            station.get("station.short_fill_ratio"),
            short / (0.07 * methane(288.15, 20_101_325.0).density),
            1e-7,
        );
    }
}

#[test]
fn what_is_dispensed_came_from_the_banks_or_the_compressor() {
    for changes in ["", "inlet.flow = 100 Sm3/h", "station.recharge_flow = 60 kg/h; station.orifice = 1.5 mm"]
    {
        let station = plant(STATION).with(&banks(&[1.5, 1.0, 0.5])).with(changes).solve();
        let [stored, used, recharged] = ["stored_mass", "storage_used", "mass_recharged"]
            .map(|key| station.get(&format!("station.{key}")));
        close(stored, 3.0 * methane(298.15, 25e6).density, 1e-8);
        close(station.get("station.mass_dispensed"), stored * used + recharged, 1e-8);
        assert_eq!(recharged > 0.0, !changes.is_empty());
    }
}

#[test]
fn three_banks_fill_more_vehicles_than_a_buffer_and_for_less_energy() {
    let (buffer, three) = (plant(STATION).solve(), plant(STATION).with(&banks(&[1.5, 1.0, 0.5])).solve());
    assert!(three.get("station.vehicles_filled") > 2.0 * buffer.get("station.vehicles_filled"));
    assert!(three.get("station.compression_energy") < buffer.get("station.compression_energy"));
}

#[test]
fn a_vast_buffer_is_a_steady_supply() {
    let station =
        plant(STATION).with(&banks(&[1e5])).with("station.vehicles = 1; station.orifice = 1.5 mm").solve();
    let changes =
        "gas = methane; inlet.temperature = 25 degC; tank.initial_temperature =; tank.wall = type-1";
    let fill = plant(FILL).with(changes).with("tank.orifice = 1.5 mm").solve();
    station.expect("station.final_temperature", fill.get("tank.final_temperature"), 0.01);
    close(station.get("station.fill_time"), fill.get("tank.time"), 1e-3);
}

#[test]
fn an_adiabatic_bank_cools_along_its_isentrope() {
    let station = plant(STATION).with("station.bank_wall = adiabatic; station.vehicles = 3").solve();
    let (first, t) = (methane(298.15, 25e6), station.get("station.min_bank_temperature"));
    let left = first.density * (1.0 - station.get("station.storage_used"));
    let last = methane(t, root(|p| methane(t, p).density - left, 1e6, 25e6));
    assert!(t < 295.0 && (last.entropy - first.entropy).abs() < 0.01, "{t}");
}

#[test]
fn compression_energy_is_that_of_two_cooled_stages() {
    let station = plant(STATION).with(&banks(&[1e5])).with("station.vehicles = 1").solve();
    let stage = |t: f64, from: f64, to: f64| {
        let suction = methane(t, from);
        methane(root(|t| methane(t, to).entropy - suction.entropy, 300.0, 500.0), to).enthalpy
            - suction.enthalpy
    };
    let between = (1.7e6_f64 * 25e6).sqrt();
    let work = (stage(298.15, 1.7e6, between) + stage(308.15, between, 25e6)) / 0.75;
    close(station.get("station.compression_energy"), work, 1e-5);
}

#[test]
fn a_compressor_that_keeps_up_never_leaves_a_vehicle_short() {
    let station = plant(STATION).with("station.recharge_flow = 200 kg/h").solve();
    assert_eq!(station.get("station.vehicles_filled"), 100.0);
    assert!(station.warns("unfinished"));
}

#[test]
fn a_higher_switching_flow_fills_faster_and_fewer() {
    let patient = plant(STATION).with(&banks(&[1.5, 1.0, 0.5])).with("station.orifice = 1.5 mm");
    let (patient, hasty) = (patient.solve(), patient.with("station.switch_flow = 2.5 kg/min").solve());
    assert!(hasty.get("station.fill_time") < patient.get("station.fill_time"));
    assert!(hasty.get("station.vehicles_filled") < patient.get("station.vehicles_filled"));
}

#[test]
fn a_station_too_small_for_one_vehicle_says_so() {
    let station = plant(STATION).with(&banks(&[0.05])).solve();
    assert!(station.get("station.vehicles_filled") == 0.0 && station.warns("short_fill"));
}

#[test]
fn a_vehicle_drives_on_what_the_station_gave_it() {
    let car = &CAR[CAR.find("car.type").unwrap()..];
    let trip = plant(STATION).with(ISOTHERMAL).with(car).solve();
    close(trip.get("car.usable_mass"), 0.07 * methane(298.15, 20e6).density, 1e-8);
}

#[test]
fn the_compressor_counts_in_the_totals_and_draws_no_more_than_arrives() {
    let station = plant(STATION).with("inlet.flow = 0.01 kg/s; station.vehicles = 3");
    let case = station.solve().0;
    let number = |path| crate::common::number(&case, path);
    // It delivers at nearly the banks' full pressure, as it does when it puts all the gas back.
    let energy = number("station.compression_energy") * number("station.mass_recharged");
    close(-number("total.power") * number("station.time"), energy, 0.02);
    assert_eq!(case.number("total.exergy_efficiency").unwrap(), None);
    let greedy = station.with("station.recharge_flow = 0.1 kg/s").solve().0;
    assert!(crate::common::warning(&greedy, "supply_flow", "station").is_some());
    let fill = plant(FILL).with("inlet.flow = 1 kg/s; tank.flow = 0.01 kg/s").solve().0;
    assert!(crate::common::warning(&fill, "supply_flow", "tank").is_some());
}
