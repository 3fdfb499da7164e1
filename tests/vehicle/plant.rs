//! A scenario as a list of paths and values, which a test can change several at a time.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gasworks::{Case, Scenario, ScenarioError};

pub use crate::common::assert_close as close;

/// 70 L of Kangan gas, from a supply at 25 MPa.
pub const FILL: &str = "gas = kangan; inlet.pressure = 25 MPa; inlet.temperature = 20 degC
    tank.type = tank_fill; tank.volume = 70 L; tank.wall = adiabatic
    tank.initial_pressure = 2 MPa; tank.initial_temperature = 20 degC; tank.final_pressure = 20 MPa";

pub const EMPTY: &str = "gas = methane; tank.type = tank_empty; tank.volume = 100 L; tank.wall = adiabatic
    tank.initial_pressure = 20 MPa; tank.flow = 5 kg/h; tank.final_pressure = 8 MPa";

pub const STATION: &str = r#"gas = methane; inlet.pressure = 1.7 MPa; inlet.temperature = 25 degC
    station.type = cascade; station.banks = [{ volume = "3 m3", pressure = "25 MPa" }]
    station.volume = 70 L; station.wall = type-1; station.initial_pressure = 2 MPa
    station.final_pressure = 20 MPa"#;

/// A tank with a stated end state, and Guzzella and Sciarretta's example of a full-size car.
pub const CAR: &str = "gas = bidboland
    tank.type = tank_fill; tank.volume = 70 L; tank.final_pressure = 20 MPa; tank.final_temperature = 340 K
    car.type = drive_cycle; car.cycle = mveg-95; car.mass = 1500 kg
    car.drag_area = 0.8 m2; car.rolling_resistance = 0.013; car.efficiency = 0.25";

/// A compressor that follows the tank that it fills.
pub const DEPOT: &str =
    "gas = methane; inlet.pressure = 0.5 MPa; inlet.temperature = 25 degC; inlet.flow = 0.1 kg/s
    comp.type = compressor; comp.follows = fleet; comp.outlet_pressure = 25 MPa; comp.stages = 3
    comp.isentropic_efficiency = 0.8; comp.intercool_to = 25 degC
    after.type = cooler; after.outlet_temperature = 25 degC
    fleet.type = tank_fill; fleet.volume = 5 m3; fleet.wall = isothermal
    fleet.initial_pressure = 3 MPa; fleet.final_pressure = 20 MPa";

/// An emptying tank that feeds a heater and a regulator.
pub const TRAILER: &str = r#"gas = methane; tank.type = tank_empty; tank.volume = 20 m3; tank.wall = isothermal
    tank.initial_pressure = 25 MPa; tank.flow = 0.2 kg/s; tank.final_pressure = 2 MPa
    heater.type = heater; heater.maintain = ["reg.outlet_temperature >= 25 degC"]
    reg.type = valve; reg.outlet_pressure = 0.5 MPa"#;

/// Changes that give [`CAR`] an engine.
pub const ENGINE: &str = "car.efficiency =; car.engine.displacement = 1.8 L; car.engine.rated_power = 82 kW";

#[derive(Clone, Debug, Default)]
pub struct Plant(pub Vec<(String, String)>);

pub fn plant(settings: &str) -> Plant {
    Plant::default().with(settings)
}

impl Plant {
    /// `settings` are `PATH = VALUE`, between semicolons or on lines. An empty value removes the key.
    pub fn with(&self, settings: &str) -> Self {
        let mut all = self.0.clone();
        for setting in settings.split([';', '\n']).filter(|setting| !setting.trim().is_empty()) {
            let (path, value) = setting.split_once('=').unwrap();
            let (path, value) = (path.trim().to_owned(), value.trim().to_owned());
            match all.iter_mut().find(|known| known.0 == path) {
                Some(known) => known.1 = value,
                None => all.push((path, value)),
            }
        }
        all.retain(|(_, value)| !value.is_empty());
        Self(all)
    }

    /// Sets `path` to a file of `rows`, which is written in `folder`.
    pub fn with_file(&self, path: &str, folder: &Path, rows: &str) -> Self {
        let file = folder.join("trace.csv");
        std::fs::write(&file, rows).unwrap();
        self.with(&format!("{path} = {{ file = '{}' }}", file.display()))
    }

    pub fn text(&self) -> String {
        let units: Vec<&str> = self.0.iter().filter_map(|(path, _)| path.strip_suffix(".type")).collect();
        let mut sections = vec![String::new()];
        sections.extend(units.iter().map(|name| format!("[[unit]]\nname = \"{name}\"\n")));
        for (path, value) in &self.0 {
            let is_bare = value.starts_with(['[', '{'])
                || value.parse::<f64>().is_ok()
                || value.parse::<bool>().is_ok();
            let value = if is_bare { value.clone() } else { format!("\"{value}\"") };
            let (owner, key) = path.split_once('.').unwrap_or_default();
            match units.iter().position(|name| *name == owner) {
                Some(unit) => sections[unit + 1] += &format!("{key} = {value}\n"),
                None => sections[0] += &format!("{path} = {value}\n"),
            }
        }
        sections.concat()
    }

    pub fn try_solve(&self) -> Result<Solved, ScenarioError> {
        let case = self.text().parse::<Scenario>()?.run().cases()[0].clone();
        case.error().cloned().map_or(Ok(Solved(case)), Err)
    }

    #[track_caller]
    pub fn solve(&self) -> Solved {
        self.try_solve().unwrap_or_else(|error| panic!("{error}\n{}", self.text()))
    }

    /// The line of the scenario that `error` points at.
    pub fn line_of(&self, error: &ScenarioError) -> String {
        let line =
            error.position().and_then(|(line, _)| self.text().lines().nth(line - 1).map(str::to_owned));
        line.unwrap_or_default()
    }

    /// Runs the program, and reads the history of `unit` that it writes, by header.
    #[cfg(feature = "cli")]
    pub fn history(&self, unit: &str) -> HashMap<String, Vec<f64>> {
        let dir = crate::common::TempDir::new();
        dir.write("plant.toml", self.text()).solve(&["run", "plant.toml", "--out", "."]);
        let rows = rows(&dir.path(format!("history-{unit}.csv")));
        let column =
            |header: &String| rows.iter().map(|row| row[header].parse().unwrap_or(f64::NAN)).collect();
        rows[0].keys().map(|header| (header.clone(), column(header))).collect()
    }
}

/// A file of `tests/vehicle/cases` with some inputs changed.
#[track_caller]
pub fn case(name: &str, settings: &[(&str, &str)]) -> Solved {
    let text =
        std::fs::read_to_string(crate::common::root().join(format!("tests/vehicle/cases/{name}.toml")));
    let case = crate::common::single(&text.unwrap(), settings);
    assert!(case.error().is_none(), "{:?}", case.error());
    Solved(case)
}

pub struct Solved(pub Case);

impl Solved {
    #[track_caller]
    pub fn get(&self, path: &str) -> f64 {
        self.0.number(path).unwrap().unwrap_or_else(|| panic!("`{path}` is null"))
    }

    pub fn stopped_by(&self) -> String {
        self.0.text("tank.stopped_by").unwrap().unwrap()
    }

    pub fn warns(&self, code: &str) -> bool {
        self.0.warnings().iter().any(|warning| warning.code() == code)
    }

    #[track_caller]
    pub fn expect(&self, path: &str, expected: f64, allowance: f64) -> &Self {
        let found = self.get(path);
        assert!((found - expected).abs() <= allowance, "`{path}` is {found}, not {expected} ± {allowance}");
        self
    }
}

/// Methane by the `aga8` crate, per kilogram.
pub struct Methane {
    pub density: f64,
    pub energy: f64,
    pub enthalpy: f64,
    pub entropy: f64,
}

pub fn methane(temperature: f64, pressure: f64) -> Methane {
    let mut gas = aga8::detail::Detail::new();
    gas.set_composition(&aga8::composition::Composition { methane: 1.0, ..Default::default() }).unwrap();
    (gas.t, gas.p) = (temperature, pressure / 1e3);
    gas.density().unwrap();
    gas.properties();
    let [energy, enthalpy, entropy] = [gas.u, gas.h, gas.s].map(|molar| 1e3 * molar / gas.mm);
    Methane { density: gas.d * gas.mm, energy, enthalpy, entropy }
}

/// A file of the measured sets.
pub fn data(name: &str) -> PathBuf {
    crate::common::data_folder().join(name)
}

pub fn rows(file: &Path) -> Vec<HashMap<String, String>> {
    let mut reader =
        csv::Reader::from_path(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    let headers = reader.headers().unwrap().clone();
    let by_header =
        |row: csv::StringRecord| headers.iter().zip(&row).map(|(h, cell)| (h.into(), cell.into())).collect();
    reader.records().map(|row| by_header(row.unwrap())).collect()
}

/// The root of a rising function.
pub fn root(rising: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        *(if rising(middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    low
}
