//! Input that makes no sense gets an error at its line.

use crate::plant::{CAR, DEPOT, EMPTY, ENGINE, FILL, Plant, STATION, TRAILER, plant};

#[track_caller]
fn refused(plant: &Plant, line: &str, words: &str) {
    let Err(error) = plant.try_solve() else { panic!("accepted:\n{}", plant.text()) };
    assert!(error.to_string().contains(words) && !error.help().is_empty(), "{error}");
    assert!(plant.line_of(&error).starts_with(line), "{error}\npoints at {}", plant.line_of(&error));
}

fn each_refused(base: &Plant, cases: &[(&str, &str, &str)]) {
    for (changes, line, words) in cases {
        refused(&base.with(changes), line, words);
    }
}

#[test]
fn fills() {
    each_refused(
        &plant(FILL),
        &[
            ("tank.final_pressure = 26 MPa", "final_pressure", "above the pressure of its supply"),
            (
                "tank.final_pressure =; tank.settled_pressure = 26 MPa",
                "settled_pressure",
                "above the pressure",
            ),
            ("tank.initial_pressure = 21 MPa", "final_pressure", "already as full"),
            ("tank.initial_pressure = 20 MPa", "final_pressure", "already as full"),
            ("tank.settled_pressure = 1 MPa", "settled_pressure", "already as full"),
            ("tank.final_pressure =", "", "nothing ends the fill"),
            ("tank.initial_pressure =", "", "needs `initial_pressure`"),
            ("inlet.pressure =; inlet.temperature =", "", "no gas reaches"),
            ("inlet.flow = 0 kg/s", "", "never fills"),
            ("tank.flow = 1 kg/min; tank.orifice = 2 mm", "orifice", "both set the flow"),
            ("tank.wall = type-5", "wall", "type-"),
            ("tank.cylinders = 2", "cylinders", "no effect"),
            ("tank.wall = type-1; tank.wrap.thickness = 5 mm", "wrap.thickness", "no effect"),
            ("tank.wall = type-1; tank.diameter = 2 m", "diameter", "long"),
            ("tank.max_temperature = 10 degC", "max_temperature", "starts at or above"),
            ("tank.final_temperature = 340 K", "", "final_temperature"),
        ],
    );
}

#[test]
fn stated_end_states() {
    each_refused(
        &plant(CAR),
        &[
            ("tank.orifice = 2 mm", "orifice", "no effect"),
            ("tank.initial_pressure = 19 MPa", "initial_pressure", "more gas at the start"),
            ("inlet.pressure = 10 MPa; inlet.temperature = 20 degC", "final_pressure", "above the pressure"),
        ],
    );
}

#[test]
fn stations_and_emptying() {
    let restless = r#"inlet.flow = 10 kg/s; station.banks = [{ volume = "1 L", pressure = "25 MPa" }]"#;
    each_refused(
        &plant(STATION),
        &[
            ("station.final_pressure = 26 MPa", "final_pressure", "its fullest bank"),
            (restless, "", "starts and stops too often"),
            ("station.banks = []", "", "banks"),
            ("station.switch_flow = 1 kg/min", "switch_flow", "no effect"),
            (
                "inlet.pressure =; inlet.temperature =; station.recharge_flow = 1 kg/min",
                "recharge_flow",
                "no effect",
            ),
        ],
    );
    each_refused(
        &plant(EMPTY),
        &[
            ("tank.final_pressure = 21 MPa", "final_pressure", "already as empty"),
            ("tank.outlet_pressure = 9 MPa", "final_pressure", "below its outlet"),
            ("tank.final_pressure =; eos = gerg-2008", "", "the gas turns liquid"),
            ("tank.volume =", "", "needs `volume`"),
        ],
    );
}

#[test]
fn arrivals() {
    each_refused(
        &plant(STATION),
        &[
            ("station.arrivals = 12", "arrivals", "needs a unit"),
            ("station.arrivals = 12 /s", "arrivals", "more than 3000"),
            ("station.arrivals = [1, 2, 3]", "arrivals", "24 hours"),
            ("station.arrivals = { 24 = 3 }", "arrivals", "not an hour"),
            ("station.arrivals = { 8 = 3, '7-9' = 2 }", "arrivals", "stated twice"),
            ("station.arrivals = { 8 = -3 }", "arrivals", "from 0"),
            ("station.arrival_seed = 1", "arrival_seed", "no effect"),
        ],
    );
}

#[test]
fn time_fills_and_trailers() {
    each_refused(
        &plant(DEPOT),
        &[
            ("comp.follows = flet", "follows", "no unit"),
            ("comp.follows = after", "follows", "cannot follow"),
            ("fleet.orifice = 5 mm", "follows", "cannot follow"),
            (
                "after.type = valve; after.outlet_temperature =; after.outlet_pressure = 22 MPa",
                "follows",
                "cannot follow",
            ),
            ("fleet.final_pressure = 26 MPa", "final_pressure", "above the pressure of its supply"),
        ],
    );
    let refill =
        "car.type = tank_fill; car.volume = 70 L; car.final_pressure = 4 bar; car.final_temperature = 290 K";
    let spec =
        "spec = [{ vary = 'tank.flow', between = ['0.1 kg/s', '1 kg/s'], until = 'heater.duty = 30 kW' }]";
    each_refused(
        &plant(TRAILER),
        &[
            ("tank.final_pressure = 0.3 MPa", "outlet_pressure", "with `tank` at"),
            ("tank.flow =; tank.orifice = 5 mm", "name", "can feed no unit"),
            (refill, "name", "cannot be filled from"),
            (spec, "spec", "at each moment"),
        ],
    );
}

#[test]
fn vehicles() {
    each_refused(
        &plant(CAR),
        &[
            ("car.cycle = wltp", "cycle", "wltc-3b"),
            ("car.cycle = udds; car.method = formula", "method", "only for the cycle"),
            ("car.efficiency = 25", "efficiency", "0.25"),
            ("car.rolling_resistance =", "", "needs `rolling_resistance`"),
            ("car.engine.stop_start = true", "engine.stop_start", "no effect"),
            ("gas = { nitrogen = 100 }", "", "does not burn"),
        ],
    );
    each_refused(
        &plant(CAR).with(ENGINE),
        &[
            ("car.engine.rated_power = 820 kW", "engine.rated_power", "no gas engine"),
            ("car.engine.displacement = 180 L", "engine.rated_power", "idle speed"),
            ("car.engine.auxiliary_power = 90 kW", "engine.auxiliary_power", "all of its rated power"),
            ("car.method = formula", "method", "not an `engine`"),
        ],
    );
}

#[test]
fn traces() {
    let folder = tempfile::tempdir().unwrap();
    for (rows, words) in [
        ("time [s],speed [km/h]\n0,0\n10,30\n5,20\n", "line 4: time runs backwards"),
        ("time [s],speed [km/h]\n0,0\n10,30\n10,20\n", "time stands still"),
        ("time [s],speed [km/h]\n0,0\n10,-30\n", "outside 0"),
        ("time [s],speed [km/h]\n0,0\n10,fast\n", "fast"),
        ("time [s],speed [km/h]\n0,0\n10,0\n", "never moves"),
        ("time [s],speed [km/h]\n0,50\n10,0\n", "burns no gas"),
        ("time [s],speed [km/h]\n0,50\n", "two rows"),
        ("time [s],speed [km/h]\n", "trace.csv"),
        ("time,speed [km/h]\n0:00:00,0\n0:00:75,30\n", "line 3: the time is not h:mm:ss"),
        ("time [s],speed\n0,0\n10,30\n", "unit"),
        ("time [s],speed [km/h],grade\n0,0,4\n10,30,4\n", "steeper than any road"),
    ] {
        refused(&plant(CAR).with_file("car.cycle", folder.path(), rows), "cycle", words);
    }
}
