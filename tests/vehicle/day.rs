//! A day at a `cascade`, and what a station costs.

use gasworks::Scenario;

use crate::plant::{Plant, STATION, Solved, case, close, methane, plant};

/// Every fill takes 180 s, from 2 to 20 MPa at 6 MPa/min, and the dispenser then rests for 120 s.
fn forecourt() -> Plant {
    plant(STATION).with(
        r#"station.banks = [{ volume = "500 m3", pressure = "25 MPa" }]; station.wall = isothermal
           station.bank_wall = isothermal; inlet.flow = 300 kg/h"#,
    )
}

/// What one vehicle of the [`forecourt`] takes, kg.
fn one_fill() -> f64 {
    0.07 * (methane(298.15, 20e6).density - methane(298.15, 2e6).density)
}

/// Thirty vehicles come 120 s apart, and each holds a dispenser for 300 s. At one dispenser the nth, from 0, waits
/// 180 n s. At two, the nth pair waits 60 n s. At three, none waits.
#[test]
fn the_waits_are_those_of_a_queue_by_hand() {
    for (dispensers, mean, longest) in
        [(1, 180.0 * 14.5, 180.0 * 29.0), (2, 60.0 * 7.0, 60.0 * 14.0), (3, 0.0, 0.0)]
    {
        let day = forecourt()
            .with(&format!("station.arrivals = {{ 7 = 30 }}; station.dispensers = {dispensers}"))
            .solve();
        day.expect("station.mean_wait", mean, 0.5).expect("station.max_wait", longest, 1.0);
        day.expect("station.time", 7.0 * 3600.0 + 29.0 * 120.0 + longest + 180.0, 1.0);
        day.expect("station.vehicles_served", 30.0, 0.0);
        close(day.get("station.mass_served"), 30.0 * one_fill(), 1e-8);
    }
}

#[test]
fn every_way_to_write_the_arrivals_gives_the_same_day() {
    let folder = tempfile::tempdir().unwrap();
    let written = |arrivals: &str| forecourt().with(&format!("station.arrivals = {arrivals}"));
    let from_file =
        forecourt().with_file("station.arrivals", folder.path(), "hour,vehicles\n0-12,0.5\n12-24,0.5\n");
    let list = format!("{:?}", [0.5; 24]);
    for day in ["0.5 /h", "12 per day", "{ '0-24' = 0.5 }", "{ '22-6' = 0.5, '6:00-22:00' = '12 /d' }", &list]
        .map(written)
        .iter()
        .chain([&from_file])
    {
        day.solve().expect("station.vehicles_served", 12.0, 0.0).expect(
            "station.time",
            22.0 * 3600.0 + 180.0,
            0.1,
        );
    }
    written("0 /h").solve().expect("station.vehicles_served", 0.0, 0.0).expect("total.power", 0.0, 0.0);
}

#[test]
fn vehicles_that_come_at_random_wait_where_even_ones_do_not() {
    let even = forecourt().with("station.arrivals = { '6-10' = 10 }");
    let wait =
        |seed: u32| even.with(&format!("station.arrival_seed = {seed}")).solve().get("station.mean_wait");
    even.solve().expect("station.mean_wait", 0.0, 0.0);
    assert!(wait(1) > 30.0 && wait(1) == wait(1) && wait(1) != wait(2));
}

#[test]
fn banks_carry_over_and_vehicles_go_on_after_a_short_fill() {
    let small = forecourt()
        .with(r#"station.banks = [{ volume = "1 m3", pressure = "25 MPa" }]; inlet.flow = 30 kg/h"#);
    let (rush, spread) =
        (small.with("station.arrivals = { 7 = 12 }").solve(), small.with("station.arrivals = 12 /d").solve());
    assert!(
        rush.warns("short_fill") && rush.get("station.vehicles_filled") < 12.0 && !spread.warns("short_fill")
    );
    rush.expect("station.vehicles_served", 12.0, 0.0);
    assert!(rush.get("station.min_fill_ratio") < rush.get("station.mean_fill_ratio"));
    // In the quiet day the bank is at its lowest after one fill, less what the compressor gave during it.
    assert!((0.5..1.0).contains(&(spread.get("station.recovery_time") / (one_fill() / 30.0 * 3600.0))));
    assert!(small.with("station.arrivals = 15 /h").solve().warns("backlog") && !rush.warns("backlog"));
}

#[test]
fn the_station_whose_cars_leave_fuller_scores_better() {
    let compensated = case("public-station", &[]);
    let plain = include_str!("cases/public-station.toml").replace("settled_pressure", "final_pressure");
    let plain = Solved(crate::common::single(&plain, &[]));
    assert_eq!([&compensated, &plain].map(|station| station.get("st.vehicles_filled")), [0.0, 100.0]);
    assert!(compensated.get("st.min_fill_ratio") > 0.9 && plain.get("st.mean_fill_ratio") < 0.83);
    case("public-station", &[("st.vehicles", "1")]).expect("st.mean_fill_ratio", 0.956, 0.001);
}

#[test]
fn a_year_costs_the_electricity_for_the_gas_that_it_dispenses() {
    let priced = forecourt().with("prices.electricity = 0.36 EUR/kWh");
    let day = priced.with("station.arrivals = 40 /d").solve();
    close(
        day.get("total.annual_cost"),
        365.0 * 40.0 * one_fill() * day.get("station.compression_energy") * 1e-7,
        1e-8,
    );
    // An endless queue takes a vehicle every 300 s, however many of them are followed.
    for vehicles in [5, 10] {
        let queue = priced.with(&format!("station.vehicles = {vehicles}")).solve();
        let energy = 8760.0 * 12.0 * one_fill() * queue.get("station.compression_energy");
        close(queue.get("total.annual_cost"), energy * 1e-7, 1e-3);
    }
}

#[test]
fn a_series_totals_the_gas_that_is_dispensed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cars.csv");
    std::fs::write(&file, "time,cars\n2025-01-01 06:00,4\n2025-01-01 07:00,0\n2025-01-01 08:00,9\n").unwrap();
    let series = format!(
        "[series]\nfile = '{}'\ntime = 'time'\ncolumns = {{ 'station.vehicles' = 'cars' }}",
        file.display()
    );
    let results = format!("{}{series}", forecourt().text()).parse::<Scenario>().unwrap().run();
    let total = |path: &str| results.summary().number(path).unwrap().unwrap();
    close(total("inlet.flow.total"), 13.0 * one_fill(), 1e-8);
    close(-total("total.power.total"), 13.0 * one_fill() * total("station.compression_energy.mean"), 1e-3);
}

#[test]
fn a_station_that_falls_behind_draws_no_more_than_its_compressor_can() {
    let behind = forecourt().with("station.arrivals = 2 /h; inlet.flow = 5 kg/h").solve();
    assert!(
        behind.warns("backlog") && behind.get("station.recharge_power") <= behind.get("station.peak_power")
    );
}
