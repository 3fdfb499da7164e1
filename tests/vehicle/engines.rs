//! What an `engine` adds to a drive: its start, the weather, a calibration, and the limit of its power.

use gasworks::Scenario;

use crate::plant::{CAR, ENGINE, Plant, Solved, close, plant};

const BUS: &str = "gas = methane; car.type = drive_cycle; car.cycle = braunschweig; car.mass = 12500 kg
    car.payload = 3000 kg; car.drag_area = 5.2 m2; car.rolling_resistance = 0.008
    car.engine.displacement = 8.9 L; car.engine.rated_power = 209 kW";

fn car() -> Plant {
    plant(CAR).with(ENGINE)
}

fn on_trace(car: &Plant, rows: &str) -> Solved {
    let folder = tempfile::tempdir().unwrap();
    car.with_file("car.cycle", folder.path(), rows).solve()
}

fn fuel(car: &Plant, changes: &str) -> f64 {
    car.with(changes).solve().get("car.fuel_energy")
}

#[test]
fn each_cycle_starts_as_its_regulation_says() {
    for cycle in ["nedc", "ece-15", "wltc-3b", "udds", "ftp-75", "eudc", "hwfet", "braunschweig", "manhattan"]
    {
        let car = car().with(&format!("car.cycle = {cycle}"));
        let is_cold = !["eudc", "hwfet", "braunschweig", "manhattan"].contains(&cycle);
        let start = |changes: &str| car.with(changes).solve().get("car.start_energy");
        assert_eq!(start("") > 0.0, is_cold, "{cycle}");
        assert!(start("car.start = cold") > 0.0 && start("car.start = warm") == 0.0, "{cycle}");
    }
}

/// The EPA's cars take 0.55 to 1.24 MJ a litre more in the cold first phase than in the warm third.
#[test]
fn a_start_costs_what_is_measured_and_more_in_the_cold() {
    let udds = car().with("car.cycle = udds; car.air_density = 1.2 kg/m3");
    let start =
        |t: i32| udds.with(&format!("ambient.temperature = {t} degC")).solve().get("car.start_energy");
    close(start(25), fuel(&udds, "") - fuel(&udds, "car.start = warm"), 1e-9);
    assert!((0.55e6..1.24e6).contains(&(start(25) * 11_990.0 / 1.8)));
    assert!([40, 25, 10, -7, -20].map(start).is_sorted_by(|a, b| a < b));
    assert!(udds.with("ambient.temperature = -35 degC").solve().warns("out_of_range"));
}

/// The weighted result is 0.43 of a UDDS from cold and 0.57 of one that is warm, since a warm third phase is a
/// warm first one. Under 4 % of the start falls into the second phase, which counts in full.
#[test]
fn ftp_75_is_weighted() {
    let [cold, warm] =
        ["cold", "warm"].map(|start| fuel(&car(), &format!("car.cycle = udds; car.start = {start}")));
    let weighted = car().with("car.cycle = ftp-75").solve();
    close(weighted.get("car.fuel_energy") - weighted.get("car.start_energy"), warm, 1e-9);
    let share = weighted.get("car.start_energy") / (cold - warm);
    assert!((0.43..0.455).contains(&share), "{share}");
    let plain = car().with("car.cycle = ftp-75; car.start = warm").solve();
    plain.expect("car.wheel_energy", 482.70, 0.02);
}

#[test]
fn the_urban_and_the_extra_urban_figure_make_up_the_nedc() {
    let [urban, outside, whole] =
        ["ece-15", "eudc", "nedc"].map(|cycle| fuel(&car(), &format!("car.cycle = {cycle}")));
    close(4.0 * 1014.6 * urban + 6954.9 * outside, 11_013.2 * whole, 1e-3);
}

/// Dry air weighs 1.3413 kg/m3 at −10 °C and one atmosphere.
#[test]
fn only_an_engine_feels_the_ambient_air() {
    let rows = "time [s],speed [m/s]\n0,20\n100,20\n";
    let air = |car: &Plant| on_trace(car, rows).get("car.air_energy") / (0.5 * 0.8 * 400.0);
    let winter = "ambient.temperature = -10 degC";
    close(air(&car()), 1.2, 1e-12);
    close(air(&car().with(winter)), 1.3413, 2e-4);
    close(air(&car().with(winter).with("ambient.pressure = 0.5 atm")), 1.3413 / 2.0, 2e-4);
    close(air(&car().with(winter).with("car.air_density = 1.1 kg/m3")), 1.1, 1e-12);
    close(air(&plant(CAR).with(winter)), 1.2, 1e-12);
}

#[test]
fn a_calibrated_engine_burns_what_its_owner_knows() {
    let known =
        car().with("car.engine.calibrate.cycle = nedc; car.engine.calibrate.consumption = 4.5 kg/100 km");
    let solved = known.solve();
    close(solved.get("car.consumption"), 4.5e-5, 1e-9);
    for other in ["car.cycle = hwfet", "ambient.temperature = -10 degC"] {
        close(fuel(&known, other) / fuel(&car(), other), solved.get("car.calibration_factor"), 1e-9);
    }
    close(fuel(&known, "car.engine.calibrate.consumption = 230 MJ/100 km"), 2300.0, 1e-9);
    assert!(!solved.warns("calibration"));
    assert!(known.with("car.engine.calibrate.consumption = 8 kg/100 km").solve().warns("calibration"));
    for wrong in ["consumption = 45 kg/100 km", "consumption =", "cycle ="] {
        assert!(known.with(&format!("car.engine.calibrate.{wrong}")).try_solve().is_err(), "{wrong}");
    }
}

#[test]
fn a_study_does_not_calibrate_its_effect_away() {
    let known =
        car().with("car.engine.calibrate.cycle = nedc; car.engine.calibrate.consumption = 4.5 kg/100 km");
    let sweep = "\n[sweep]\ngas = [\"bidboland\", \"kangan\"]\n\"car.mass\" = [\"1500 kg\", \"1800 kg\"]";
    let results = (known.text() + sweep).parse::<Scenario>().unwrap().run();
    let burnt: Vec<f64> =
        results.cases().iter().map(|case| crate::common::number(case, "car.consumption")).collect();
    close(burnt[0], 4.5e-5, 1e-9);
    assert!(burnt[1] > 1.05 * burnt[0]);
    close(burnt[2] / burnt[0], 48.376 / 46.108, 1e-4);
}

#[test]
fn more_gears_save_fuel_on_the_highway() {
    let burnt =
        [9, 6, 4].map(|gears| fuel(&car(), &format!("car.cycle = hwfet; car.engine.gears = {gears}")));
    assert!(burnt.is_sorted_by(|a, b| a < b), "{burnt:?}");
}

#[test]
fn a_bus_has_its_cycles_and_its_auxiliaries() {
    for (cycle, seconds, metres) in [("braunschweig", 1740.0, 10_873.8), ("manhattan", 1089.0, 3_324.4)] {
        let bus = plant(BUS).with(&format!("car.cycle = {cycle}"));
        let trip = bus.solve();
        trip.expect("car.duration", seconds, 1e-9);
        close(trip.get("car.distance") + trip.get("car.distance_shortfall"), metres, 1e-4);
        close(fuel(&bus, "car.engine.auxiliary_power = 17 kW"), trip.get("car.fuel_energy"), 1e-12);
    }
}

/// The measured map has 0.378 to 0.392 at 1200 to 1800 rpm, from 680 Nm to full load.
#[test]
fn a_bus_engine_is_as_efficient_as_its_map_at_high_load() {
    let bus = plant(BUS).with("car.engine.displacement = 8.1 L; car.engine.rated_power = 186 kW");
    let trip = on_trace(&bus, "time [s],speed [km/h],grade [%]\n0,60,3\n600,60,3\n");
    let brake = 1.0 - trip.get("car.engine_loss") / trip.get("car.fuel_energy");
    assert!(trip.get("car.peak_power") > 120e3 && (0.372..0.395).contains(&brake), "{brake}");
}

/// On a long hill the speed settles where the wheels take all that the auxiliaries and the gearbox leave.
#[test]
fn a_vehicle_goes_no_faster_than_its_power_allows() {
    let (weight, angle) = (15_500.0 * 9.81, 0.1_f64.atan());
    let force = |v: f64| weight * (0.008 * angle.cos() + angle.sin()) + 0.5 * 1.2 * 5.2 * v * v;
    let steady = (0..50).fold(10.0, |v, _| (209e3 - 17e3) * 0.92 / force(v));
    let rows: String = (1..=36).map(|row| format!("{},25,10\n", 100 * row)).collect();
    let trip = on_trace(&plant(BUS), &format!("time [s],speed [m/s],grade [%]\n0,{steady},10\n{rows}"));
    close(trip.get("car.top_speed"), steady, 1e-6);
    close(trip.get("car.speed_shortfall"), 25.0 - steady, 1e-6);
    close(trip.get("car.distance"), 3600.0 * steady, 1e-6);
    close(trip.get("car.peak_power"), 209e3, 1e-9);
    assert!(trip.warns("overload"));
}

/// A car's 0.7 kW would be far too little. City buses on gas burn some 40 to 55 kg/100 km.
#[test]
fn a_bus_runs_as_its_owner_writes_it() {
    let own = crate::plant::case("bus", &[]).get("bus.consumption");
    let as_a_car =
        crate::plant::case("bus", &[("bus.engine.auxiliary_power", "0.7 kW")]).get("bus.consumption");
    assert!((40e-5..55e-5).contains(&own) && own > 1.08 * as_a_car, "{own} {as_a_car}");
}
