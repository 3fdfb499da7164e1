//! Values that can be typed but make no sense, in every numeric input of every station unit and table.

use gasworks::Scenario;

use crate::common::example;

/// Each line states one number, and between them they use every numeric key.
const EVERYTHING: &str = r#"
gas = "kangan"
ambient.temperature = "25 degC"
ambient.pressure = "100 kPa"
reference.combustion = "25 degC"
reference.metering = "0 degC"
hydrate.inhibitor = "methanol"
hydrate.dose = "10 %"
hydrate.margin = "5 K"
inlet.pressure = "6.8 MPa"
inlet.temperature = "30 degC"
inlet.flow = "1 kg/s"
inlet.water_content = "50 mg/Sm3"
[[unit]]
type = "feed"
pressure = "3 MPa"
temperature = "20 degC"
flow = "0.5 kg/s"
water_dew_temperature = "-10 degC"
water_dew_pressure = "7 MPa"
[[unit]]
type = "compressor"
outlet_pressure = "7 MPa"
isentropic_efficiency = 0.8
stages = 2
intercool_to = "40 degC"
motor_efficiency = 0.9
[[unit]]
type = "heat_exchanger"
from = { hot = "compressor", cold = "inlet" }
ua = "2 kW/K"
hot_pressure_drop = "10 kPa"
cold_pressure_drop = "10 kPa"
[[unit]]
name = "second"
type = "heat_exchanger"
from = { hot = "heat_exchanger.cold", cold = "heat_exchanger.hot" }
approach = "1 K"
[[unit]]
name = "third"
type = "heat_exchanger"
from = { hot = "second.hot", cold = "second.cold" }
effectiveness = 0.5
[[unit]]
type = "mixer"
from = ["third.hot", "third.cold"]
[[unit]]
type = "cooler"
outlet_temperature = "20 degC"
pressure_drop = "10 kPa"
cop = 3
[[unit]]
name = "pump"
type = "heater"
source = "heat_pump"
duty = "50 kW"
cop = 3
grid_co2 = "400 g/kWh"
pressure_drop = "10 kPa"
[[unit]]
name = "waste"
type = "heater"
source = "waste_heat"
source_temperature = "90 degC"
outlet_temperature = "60 degC"
[[unit]]
type = "heater"
maintain = ["expander.outlet_temperature >= 30 degC"]
efficiency = 0.8
max_duty = "500 kW"
max_outlet_temperature = "85 degC"
[[unit]]
type = "expander"
outlet_pressure = "4 MPa"
isentropic_efficiency = 0.8
generator_efficiency = 0.9
design_flow = "1.2 kg/s"
min_flow = "0.3 kg/s"
max_flow = "1.4 kg/s"
[[unit]]
type = "pipe"
length = "1 km"
diameter = "200 mm"
roughness = "0.05 mm"
ground_temperature = "20 degC"
heat_transfer_coefficient = "3 W/(m2 K)"
[[unit]]
type = "splitter"
outlets.a = 0.5
outlets.b = "rest"
[[unit]]
type = "valve"
from = "splitter.a"
kv = 20
xt = 0.7
[[unit]]
name = "sized"
type = "valve"
from = "splitter.b"
outlet_pressure = "3 MPa"
cv = 20
[prices]
fuel = "0.03 EUR/kWh"
electricity = "0.1 EUR/kWh"
waste_heat = "0.01 EUR/kWh"
co2 = "50 EUR/t"
capital = "2000 EUR/kW"
maintenance = "2 %"
hours = "8000 h"
life = "10 years"
discount_rate = "5 %"
"#;

/// The same for the keys that size the hardware.
const HARDWARE: &str = r#"
gas = "kangan"
ambient.elevation = "1600 m"
inlet.pressure = "60 barg"
inlet.temperature = "30 degC"
inlet.flow = "2 kg/s"
[[unit]]
type = "compressor"
outlet_pressure = "70 barg"
polytropic_efficiency = 0.8
[[unit]]
type = "filter"
pressure_drop = "0.2 bar"
design_flow = "3 kg/s"
design_pressure = "40 barg"
design_temperature = "5 degC"
[[unit]]
type = "heater"
outlet_temperature = "70 degC"
bath_temperature = "88 degC"
standby_loss = "5 kW"
[[unit]]
type = "expander"
outlet_pressure = "40 barg"
isentropic_efficiency = 0.8
design_flow = "1.5 kg/s"
design_pressure = "75 barg"
design_temperature = "60 degC"
[[unit]]
name = "monitor"
type = "valve"
kg = 2000
[[unit]]
type = "valve"
outlet_pressure = "20 barg"
cg = 900
k1 = 100
size = "80 mm"
outlet_pipe.diameter = "150 mm"
outlet_pipe.wall = "7 mm"
fl = 0.9
fd = 0.4
an = -4
strouhal = 0.2
[[unit]]
type = "relief_valve"
protects = "valve"
set_pressure = "22 barg"
overpressure = "10 %"
back_pressure = "1 barg"
discharge_coefficient = 0.9
[[unit]]
type = "pipe"
length = "20 m"
size = "150 mm"
schedule = 40
max_velocity = "20 m/s"
"#;

/// `text` with the number of one line replaced, in every way.
fn variants(text: &str) -> Vec<(String, String)> {
    let mut variants = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let Some((key, value)) = line.split_once(" = ") else { continue };
        let value = value.split(" #").next().unwrap().trim().trim_matches('"');
        let (number, unit) = value.split_once(' ').unwrap_or((value, ""));
        let numbers = ["0", "-1", "1e300", "-1e300", "1e-300", "1e-9", "1e9", "inf", "nan"]
            .map(|n| format!("{n} {unit}"));
        for value in numbers
            .into_iter()
            .chain(["1 K", "10 GPa"].map(String::from))
            .filter(|_| number.parse::<f64>().is_ok())
        {
            let changed = format!("{key} = \"{value}\"");
            let lines: Vec<&str> =
                text.lines().enumerate().map(|(n, line)| if n == index { &changed } else { line }).collect();
            variants.push((format!("line {}: {changed}", index + 1), lines.join("\n")));
        }
    }
    variants
}

#[test]
fn every_extreme_gives_an_error_or_a_sound_result() {
    let mut solved = 0;
    for text in [
        EVERYTHING.to_owned(),
        HARDWARE.to_owned(),
        example("anti-surge"),
        example("rich-gas"),
        example("two-stage"),
    ] {
        assert!(text.parse::<Scenario>().unwrap().run().cases()[0].error().is_none());
        for (change, variant) in variants(&text) {
            let results = variant.parse::<Scenario>().map(|scenario| scenario.run());
            let case = results.as_ref().map(|results| &results.cases()[0]);
            let case = match case.map(|case| case.error().map_or(Ok(case), Err)) {
                Ok(Ok(case)) => case,
                Ok(Err(error)) | Err(error) => {
                    assert!(
                        error.position().is_some() && !error.to_string().contains("NaN"),
                        "{change}: {error}"
                    );
                    continue;
                }
            };
            solved += 1;
            assert!(case.warnings().iter().all(|warning| !warning.message().contains("NaN")), "{change}");
            for path in case.result_paths() {
                let Ok(Some(value)) = case.number(path) else { continue };
                let is_outside = path.ends_with("outlet_temperature") && !(200.0..450.0).contains(&value);
                assert!(
                    value.is_finite() && (!is_outside || !case.warnings().is_empty()),
                    "{change}: {path} = {value}"
                );
                assert!(!path.ends_with("exergy_destruction") || value >= 0.0, "{change}: {path} = {value}");
            }
        }
    }
    assert!(solved > 100);
}
