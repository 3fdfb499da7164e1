//! Water: its dew point and its deposits, and the latent heat of what condenses.

use gasworks::{Case, Eos, Gas};

use crate::common::{assert_close, assert_near, number, single, warning};
use crate::{gas, table_rows};

const BIOGAS: &str = include_str!("cases/wet-biogas.toml");
const PIPELINE: &str = "C1=91.05,N2=1.5,CO2=1,C2=4.5,C3=1.2,iC4=0.2,nC4=0.3,iC5=0.08,nC5=0.07,C6=0.1";

fn with_water(dry: &str, ppm: f64) -> Gas {
    gas(&format!("{dry},water={ppm} ppm"), Eos::Aga8)
}

fn celsius(found: Result<Option<f64>, gasworks::FlashError>) -> f64 {
    found.unwrap().unwrap() - 273.15
}

fn codes_at<'a>(case: &'a Case, at: &str) -> Vec<&'a str> {
    case.warnings().iter().filter(|one| one.at() == at).map(|one| one.code()).collect()
}

/// By an independent implementation, methane at −10 °C and 6.8 MPa holds 61.81 ppm over liquid and 46.88 over hydrate.
#[test]
fn methane_over_liquid_and_over_hydrate() {
    assert_near(celsius(with_water("C1=100", 61.81).water_dew_temperature(6.8e6)), -10.0, 0.005);
    assert_near(celsius(with_water("C1=100", 46.88).deposit_temperature(6.8e6)), -10.0, 0.1);
    assert_eq!(gas("methane", Eos::Aga8).deposit_temperature(6.8e6), Ok(None));
}

/// At low pressure the frost point is that of an ideal gas: ice has 8.947 Pa at 230 K (IAPWS 2011).
#[test]
fn hydrogen_deposits_ice() {
    assert_near(with_water("H2=100", 89.47).deposit_temperature(1e5).unwrap().unwrap(), 230.0, 0.05);
}

#[test]
#[ignore = "reads phase/water_dew_checks_degc.csv from the folder GASWORKS_DATA"]
fn deposits_are_within_a_kelvin_of_cpa() {
    let rows = table_rows("phase/water_dew_checks_degc.csv");
    assert_eq!(rows.len(), 16);
    let mut worst = 0.0_f64;
    for row in rows {
        let cell = |column: &str| row[column].parse::<f64>().unwrap();
        let (gas, p) = (with_water(PIPELINE, cell("ppm")), 1e6 * cell("p_mpa"));
        assert_near(celsius(gas.water_dew_temperature(p)), cell("liquid"), 0.02);
        worst = worst.max((celsius(gas.deposit_temperature(p)) - cell("neqsim_cpa_hydrate")).abs());
    }
    println!("deposits are at most {worst:.2} K from CPA");
    assert!(worst < 1.0);
}

/// NeqSim's CPA, for 50 mg/Sm3.
#[test]
fn the_water_dew_point_of_hydrogen() {
    for (dry, p, expected) in [("H2=100", 35e6, 12.3), ("H2=100", 7e6, -6.1), ("C1=80,H2=20", 7e6, -9.1)] {
        assert_near(celsius(with_water(dry, 65.62).water_dew_temperature(p)), expected, 1.0);
    }
    let case = single(include_str!("cases/wet-hydrogen.toml"), &[]);
    assert_near(number(&case, "cooler.water_dew_margin"), -3.7, 1.0);
    assert_eq!(codes_at(&case, "cooler"), ["free_water"]);
}

/// Briones et al. measured 0.436 % in carbon dioxide at 323 K and 10.13 MPa, and Dohrn et al. 0.682 % at 20.1 MPa.
#[test]
fn dense_carbon_dioxide_holds_more_water() {
    for (ppm, p) in [(4360.0, 10.13e6), (6820.0, 20.1e6)] {
        let wet = gas(&format!("CO2={},water={ppm} ppm", 100.0 - 1e-4 * ppm), Eos::Gerg2008);
        assert_near(wet.water_dew_temperature(p).unwrap().unwrap(), 323.0, 3.0);
    }
}

#[test]
fn a_gas_beyond_the_checks_is_warned_of() {
    let at = |gas: &str, pressure: &str| {
        let inlet = format!(
            "pressure = '{pressure}', temperature = '330 K', flow = '1 kg/s', water_content = '200 mg/Sm3'"
        );
        warning(&single(&format!("gas = '{gas}'\ninlet = {{ {inlet} }}"), &[]), "out_of_range", "inlet")
            .map(str::to_owned)
    };
    assert!(at("C1=55,CO2=45", "20 MPa").unwrap().contains("water model"));
    assert_eq!([at("C1=55,CO2=45", "0.2 MPa"), at("kangan", "20 MPa")], [None, None]);
}

/// CPA gives 130.6 kW and 127 kg/h, and a hand calculation 132.6 kW.
#[test]
fn biogas_gives_up_its_water_and_its_latent_heat() {
    for eos in ["gerg-2008", "aga8", "peng-robinson"] {
        let case = single(BIOGAS, &[("eos", eos)]);
        assert_close(number(&case, "cooler.duty"), 132.6e3, 0.005);
        for removed in ["separator.water_flow", "separator.condensate_flow", "separator.liquid.flow"] {
            assert_close(3600.0 * number(&case, removed), 127.0, 0.01);
        }
        assert_close(number(&case, "separator.flow") + number(&case, "separator.liquid.flow"), 1.0, 1e-6);
        assert_near(number(&case, "separator.water_dew_margin"), 0.0, 1e-6);
        assert_eq!(
            [codes_at(&case, "cooler"), codes_at(&case, "separator")],
            [vec!["free_water"], vec![]],
            "{eos}"
        );
    }
}

#[test]
fn water_that_is_only_stated_is_warned_of_with_its_latent_heat() {
    let stated = [("gas", "C1=60,CO2=40"), ("inlet.water_content", "45715 mg/Sm3")];
    let case = single(BIOGAS, &stated);
    assert!(warning(&case, "water_content", "inlet").unwrap().contains("6 % of the moles"));
    // By hand: 5.25 % of 36.73 mol/s, at 44 kJ/mol.
    assert!(warning(&case, "free_water", "cooler").unwrap().contains("latent heat of 84."));
}

fn plant(gas: &str, inlet: [&str; 2], units: &str) -> Case {
    let [pressure, temperature] = inlet;
    let inlet = format!("{{ pressure = '{pressure}', temperature = '{temperature}', flow = '1 kg/s' }}");
    single(&format!("gas = '{gas}'\ninlet = {inlet}\nunit = [{units}]"), &[])
}

/// With one intercooler, two stages do what a compressor, a cooler and a compressor do.
#[test]
fn water_condenses_in_an_intercooler() {
    let compressor = |name: &str, keys: &str| {
        format!("{{ name = '{name}', type = 'compressor', isentropic_efficiency = 0.8, {keys} }}")
    };
    let run = |gas, units: &str| plant(gas, ["1 bar", "30 degC"], units);
    let staged = compressor("both", "outlet_pressure = '16 bar', stages = 2, intercool_to = '20 degC'");
    let apart = compressor("first", "outlet_pressure = '4 bar'")
        + ", { type = 'cooler', outlet_temperature = '20 degC' }";
    let (wet, dry) = (run("C1=96,H2O=4", &staged), run("methane", &staged));
    assert_close(
        number(&wet, "both.intercooler_duty"),
        number(&run("C1=96,H2O=4", &apart), "cooler.duty"),
        1e-9,
    );
    // By hand: 3.43 % of 62 mol/s condenses, at 44.2 kJ/mol.
    assert_close(number(&wet, "both.intercooler_duty") - number(&dry, "both.intercooler_duty"), 94e3, 0.05);
    assert!(warning(&wet, "wet_suction", "both").is_some());
}

#[test]
fn condensing_water_warms_the_gas_behind_a_valve() {
    let run = |gas| plant(gas, ["20 MPa", "60 degC"], "{ type = 'valve', outlet_pressure = '6 MPa' }");
    let (wet, dry) = (run("C1=99.85,H2O=0.15"), run("methane"));
    let condensed = 1.0 - number(&wet, "valve.vapor_fraction");
    assert!(condensed > 5e-4);
    // Methane has about 42 J/(mol K) there. Some of the latent heat was given off as the water dissolved in the gas.
    let warming = number(&wet, "valve.outlet_temperature") - number(&dry, "valve.outlet_temperature");
    assert_close(warming, condensed * 44e3 / 42.0, 0.3);
    assert_close(number(&wet, "valve.enthalpy"), number(&wet, "inlet.enthalpy"), 1e-12);
}

/// The gas gives its latent heat to cooling water, whose true heat capacity is 4.19 kJ/(kg K). GERG-2008's is up to
/// 13 % higher near the ice point, and the stream says so.
#[test]
fn water_condenses_in_an_exchanger() {
    let units = "{ name = 'water', type = 'feed', gas = 'water', pressure = '3 bar', temperature = '5 degC', flow = '5 kg/s' },
                 { name = 'x', type = 'heat_exchanger', from = { hot = 'inlet', cold = 'water' }, effectiveness = 0.9 }";
    let case = plant("CH4=56.4,CO2=37.6,H2O=6", ["1.1 bar", "38 degC"], units);
    assert_close(number(&case, "x.duty"), 0.9 * 132.6e3, 0.005);
    assert_close(number(&case, "x.cold.outlet_temperature") - 278.15, 0.9 * 132.6 / (5.0 * 4.19), 0.13);
    assert!(warning(&case, "out_of_range", "water").unwrap().contains("heat capacity of liquid water"));
}

#[test]
fn hot_water_gets_no_warning_that_is_meant_for_gas() {
    let units = "{ name = 'water', type = 'feed', gas = 'water', pressure = '3 barg', temperature = '80 degC', flow = '1 kg/s' },
                 { name = 'x', type = 'heat_exchanger', from = { hot = 'water', cold = 'inlet' }, ua = '1.5 kW/K' }";
    let case = plant("khangiran", ["7 MPa", "20 degC"], units);
    assert!(number(&case, "x.duty") > 50e3);
    assert_eq!(case.warnings(), []);
}

#[test]
fn a_separator_under_a_model_without_liquid_does_not_pass_condensate_over() {
    let case = plant("C1=94.9,nC5=5,H2O=0.1", ["3 MPa", "5 degC"], "{ type = 'separator' }");
    assert!(case.error().unwrap().help().contains("gerg-2008"));
}

/// Hydrogen with 50 mg/Sm3, whose water dew point by CPA is 12.3 °C at 35 MPa and −6.1 °C at 7 MPa.
fn hydrogen_tank(ambient: &str, units: &str) -> Case {
    let inlet = "{ pressure = '35 MPa', temperature = '30 degC', water_content = '50 mg/Sm3' }";
    single(
        &format!("gas = 'hydrogen'\nambient.temperature = '{ambient}'\ninlet = {inlet}\nunit = [{units}]"),
        &[],
    )
}

#[test]
fn a_filled_tank_checks_its_water_at_the_ambient_temperature() {
    let tank = "{ name = 'tank', type = 'tank_fill', volume = '100 L', final_pressure = '35 MPa', final_temperature = '30 degC' }";
    assert!(warning(&hydrogen_tank("5 degC", tank), "free_water", "tank").unwrap().contains("cooled tank"));
    assert_eq!(warning(&hydrogen_tank("15 degC", tank), "free_water", "tank"), None);
}

#[test]
fn a_tank_that_cools_as_it_empties_checks_its_water() {
    let emptied = |wall: &str| {
        let units = format!(
            "{{ name = 'tank', type = 'tank_fill', volume = '100 L', final_pressure = '35 MPa', final_temperature = '30 degC' }},
             {{ name = 'out', type = 'tank_empty', wall = '{wall}', flow = '10 g/s', final_pressure = '7 MPa' }}"
        );
        warning(&hydrogen_tank("20 degC", &units), "free_water", "out").map(str::to_owned)
    };
    assert!(emptied("adiabatic").unwrap().contains("the tank reaches"));
    assert_eq!(emptied("isothermal"), None);
}

/// The gas behind the regulator is near −50 °C, where at 1 MPa it holds about 2 mg/Sm3.
#[test]
fn a_regulator_checks_the_water_of_its_tank() {
    let codes = |content: &str| {
        let text = format!(
            "gas = 'methane'
             ambient.temperature = '25 degC'
             inlet = {{ pressure = '20 MPa', temperature = '25 degC', water_content = '{content} mg/Sm3' }}
             unit = [
                 {{ type = 'tank_fill', volume = '100 L', final_pressure = '20 MPa', final_temperature = '25 degC' }},
                 {{ name = 'out', type = 'tank_empty', wall = 'isothermal', flow = '2 g/s', outlet_pressure = '1 MPa' }},
             ]"
        );
        let case = single(&text, &[]);
        ["hydrate", "free_water"].map(|code| warning(&case, code, "out").is_some())
    };
    assert_eq!([codes("30"), codes("0.1")], [[true, true], [false, false]]);
}
