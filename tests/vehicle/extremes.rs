//! Every number of every unit, pushed far both ways: an error that points at a line, or a sound result.

use crate::plant::{CAR, DEPOT, EMPTY, ENGINE, FILL, Plant, STATION, Solved, TRAILER, plant};

const CYLINDER: &str = "wall = type-4; service_pressure = 20 MPa; cylinders = 2; diameter = 0.25 m
    initial_temperature = 293 K; outer_heat_transfer = 8 W/(m2 K)
    liner.thickness = 5 mm; liner.density = 945 kg/m3; liner.specific_heat = 1584 J/(kg K)
    liner.conductivity = 0.4 W/(m K); wrap.thickness = 9 mm; wrap.density = 1360 kg/m3
    wrap.specific_heat = 1020 J/(kg K); wrap.conductivity = 0.5 W/(m K)";

const FACTORS: [f64; 13] = [0.0, -1.0, 1e-300, 1e-12, 1e-6, 1e-3, 0.05, 0.5, 2.0, 20.0, 1e3, 1e6, 1e12];

/// `settings` as keys of `unit`.
fn of(unit: &str, settings: &str) -> String {
    settings.split([';', '\n']).map(|setting| format!("{unit}.{};", setting.trim())).collect()
}

/// What is wrong with a result.
fn fault(solved: &Solved) -> Option<String> {
    let may_be_negative = [
        "heat_",
        "enthalpy",
        "entropy",
        "margin",
        "acceleration",
        "climbing",
        "total.",
        "inlet.",
        "reg.exergy",
    ];
    solved.0.result_paths().find_map(|path| {
        let value = solved.0.number(path).ok()??;
        let is_signed = may_be_negative.iter().any(|word| path.contains(word));
        let is_strange = path.ends_with("final_temperature") && !(200.0..450.0).contains(&value);
        let is_wrong = !value.is_finite() || (value < 0.0 && !is_signed);
        (is_wrong || (is_strange && solved.0.warnings().is_empty())).then(|| format!("`{path}` is {value}"))
    })
}

/// Varies each number in `base` in turn. `needed` is a result that must exist whenever the case is solved.
fn survives(base: &Plant, needed: &str) {
    base.solve();
    let mut faults = Vec::new();
    for (path, value) in &base.0 {
        let (number, unit) = value.split_once(' ').unwrap_or((value, ""));
        let Ok(number) = number.parse::<f64>() else { continue };
        let impossible = ["1e300", "-1e300", "nan", "inf"].map(|text| (text.to_owned(), true));
        for (text, must_fail) in
            FACTORS.map(|factor| (format!("{:e}", number * factor), false)).into_iter().chain(impossible)
        {
            let setting = format!("{path} = {text} {unit}");
            let fault = match base.with(&setting).try_solve() {
                Ok(_) if must_fail => Some("accepted".to_owned()),
                Ok(solved) if solved.0.number(needed).unwrap().is_none() => Some(format!("no `{needed}`")),
                Ok(solved) => fault(&solved),
                Err(error) => {
                    (error.position().is_none() || error.help().is_empty()).then(|| error.to_string())
                }
            };
            faults.extend(fault.map(|fault| format!("{setting}: {fault}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_fill_through_an_orifice() {
    let more =
        "orifice = 1.5 mm; discharge_coefficient = 0.85; inlet_bore = 5 mm; settled_temperature = 288 K
        rest_time = 600 s; hydrogen_limit = 2 %";
    let base = plant(FILL).with("inlet.temperature = 293 K; ambient.temperature = 298 K");
    survives(&base.with(&of("tank", CYLINDER)).with(&of("tank", more)), "tank.mass");
}

#[test]
fn a_fill_at_a_set_pace() {
    for more in [
        "wall = type-3; pressure_ramp = 6 MPa/min; settled_pressure = 15 MPa; max_temperature = 350 K",
        "wall = type-1; flow = 3 kg/min; mass_added = 5 kg; max_time = 600 s",
        "wall = isothermal; flow = 3 kg/min",
    ] {
        survives(&plant(FILL).with(&of("tank", more)), "tank.mass");
    }
}

#[test]
fn an_emptying() {
    let regulated = "outlet_pressure = 8 bar; max_time = 10 h";
    survives(&plant(EMPTY).with(&of("tank", CYLINDER)).with(&of("tank", regulated)), "tank.mass");
    let vented = "wall = type-1; flow =; orifice = 1 mm; discharge_coefficient = 0.85; final_pressure =";
    survives(&plant(EMPTY).with("gas = kangan; eos = gerg-2008").with(&of("tank", vented)), "tank.mass");
}

#[test]
fn a_station() {
    let more = "orifice = 1.5 mm; switch_difference = 1 MPa; switch_flow = 0.5 kg/min; vehicles = 4
        changeover_time = 2 min; recharge_flow = 60 kg/h; compressor.stages = 2
        compressor.isentropic_efficiency = 0.75; compressor.cool_to = 308 K";
    let base = plant(STATION).with(&of("station", more));
    survives(&base, "station.vehicles_filled");
    for factor in FACTORS {
        for (volume, pressure) in [(factor, 25.0), (1.0, 25.0 * factor)] {
            let first = format!("{{ volume = \"{volume:e} m3\", pressure = \"{pressure:e} MPa\" }}");
            let banks = format!("station.banks = [{first}, {{ volume = \"1 m3\", pressure = \"25 MPa\" }}]");
            match base.with(&banks).try_solve() {
                Ok(solved) => assert_eq!(fault(&solved), None, "{banks}"),
                Err(error) => assert!(error.position().is_some(), "{error}"),
            }
        }
    }
}

#[test]
fn a_day() {
    let day = plant(STATION).with("inlet.flow = 60 kg/h; station.vehicles = 4; station.arrivals = 20 /h");
    survives(&day.with("station.dispensers = 2; station.arrival_seed = 1"), "station.vehicles_served");
}

#[test]
fn a_time_fill() {
    survives(&plant(DEPOT).with("fleet.wall = type-1; after.pressure_drop = 1 bar"), "comp.specific_work");
}

#[test]
fn a_trailer() {
    survives(&plant(TRAILER).with("tank.wall = type-1; tank.water_content = 5 mg/Sm3"), "heater.duty.total");
}

#[test]
fn a_vehicle() {
    let more = "payload = 100 kg; rotating_mass = 40 kg; air_density = 1.2 kg/m3; reserve_pressure = 10 bar";
    let base = plant(CAR).with(&of("car", more));
    survives(&base, "car.range");
    let engine = "drag_area =; rolling_resistance =; road_load.f0 = 100 N; road_load.f1 = 1.7 N/(m/s)
        road_load.f2 = 0.37 N/(m/s)^2; engine.stroke = 87 mm; engine.idle_speed = 750 rpm
        engine.gearbox_efficiency = 0.92; engine.auxiliary_power = 0.7 kW";
    survives(&base.with(ENGINE).with(&of("car", engine)), "car.range");
    let known =
        "engine.gears = 6; engine.calibrate.cycle = ftp-75; engine.calibrate.consumption = 5 kg/100 km
        fuel_limits.methane_number = 65; fuel_limits.hydrogen_sulfide = 16 ppm; fuel_limits.inerts = 10 %";
    survives(&base.with(ENGINE).with(&of("car", known)).with("ambient.temperature = 270 K"), "car.range");
}
