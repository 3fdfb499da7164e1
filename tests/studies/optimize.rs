use super::*;

const TWO_STAGES: &str = r#"
gas = "kangan"
inlet = { pressure = "6.8 MPa", temperature = "15 degC", flow = "1 kg/s" }
unit = [
    { name = "heater1", type = "heater", maintain = ["stage1.hydrate_margin >= 5 K"] },
    { name = "stage1", type = "expander", isentropic_efficiency = 0.85 },
    { name = "heater2", type = "heater", maintain = ["stage2.hydrate_margin >= 5 K"] },
    { name = "stage2", type = "expander", isentropic_efficiency = 0.85, outlet_pressure = "1.7 MPa" },
]
"#;
const BETWEEN: &str = "vary = { stage1.outlet_pressure = ['2 MPa', '6 MPa'] }";

fn optimum(plant: &str, keys: &str) -> Case {
    let results = run(plant, &format!("[optimize]\n{keys}"), "");
    assert_eq!(results.cases().len(), 1);
    results.cases()[0].clone()
}

fn word(case: &Case, path: &str) -> String {
    case.text(path).unwrap().unwrap()
}

fn is_below(case: &Case, celsius: f64) -> bool {
    let heaters = ["heater1.outlet_temperature", "heater2.outlet_temperature"];
    case.error().is_none() && heaters.iter().all(|path| number(case, path) <= celsius + 273.15 + 1e-6)
}

#[test]
fn is_no_worse_than_a_fine_grid_on_the_two_stage_station() {
    let grid = run(
        TWO_STAGES,
        "[sweep]\nstage1.outlet_pressure = { from = '2 MPa', to = '6 MPa', points = 2001 }",
        "",
    );
    for (sense, sign, path, celsius, binds) in [
        ("maximize", 1.0, "total.power", 70.0, true),
        ("maximize", 1.0, "total.power", 120.0, false),
        ("minimize", -1.0, "total.duty", 90.0, false),
        ("maximize", 1.0, "total.exergy_efficiency", 62.0, true),
    ] {
        let limits = format!(
            "['heater1.outlet_temperature <= {celsius} degC', 'heater2.outlet_temperature <= {celsius} degC']"
        );
        let best = optimum(TWO_STAGES, &format!("{sense} = '{path}'\n{BETWEEN}\nsubject_to = {limits}"));
        let feasible = grid.cases().iter().filter(|case| is_below(case, celsius));
        let of_grid = feasible.map(|case| sign * number(case, path)).reduce(f64::max).unwrap();
        let found = sign * number(&best, path);
        assert!(
            found >= of_grid && found <= of_grid + 1e-4 * of_grid.abs(),
            "{path}: {found} against {of_grid}"
        );
        assert!(is_below(&best, celsius));
        assert_eq!(word(&best, "optimize.stop"), "converged");
        let flags = [1, 2].map(|heater| word(&best, &format!("heater{heater}.outlet_temperature.binds")));
        assert_eq!(flags.contains(&"true".to_owned()), binds, "{path} below {celsius}");
    }
}

#[test]
fn three_variables_beat_their_grid() {
    let plant = TWO_STAGES
        .replace(", maintain = [\"stage1.hydrate_margin >= 5 K\"]", "")
        .replace(", maintain = [\"stage2.hydrate_margin >= 5 K\"]", "");
    let ranges = [
        ("stage1.outlet_pressure", "2 MPa", "6 MPa"),
        ("heater1.duty", "0 kW", "200 kW"),
        ("heater2.duty", "0 kW", "200 kW"),
    ];
    let sweep =
        ranges.map(|(path, from, to)| format!("{path} = {{ from = '{from}', to = '{to}', points = 21 }}"));
    let vary = ranges.map(|(path, from, to)| format!("vary.{path} = ['{from}', '{to}']"));
    let is_feasible = |case: &Case| {
        let margins = ["stage1.hydrate_margin", "stage2.hydrate_margin"];
        is_below(case, 75.0)
            && margins.iter().all(|path| number(case, path) >= 5.0 - 1e-6)
            && number(case, "total.duty") <= 230_000.01
    };
    let limits = "['heater1.outlet_temperature <= 75 degC', 'heater2.outlet_temperature <= 75 degC', \
                  'stage1.hydrate_margin >= 5 K', 'stage2.hydrate_margin >= 5 K', 'total.duty <= 230 kW']";
    let best =
        optimum(&plant, &format!("maximize = 'total.power'\nsubject_to = {limits}\n{}", vary.join("\n")));
    let grid = run(&plant, &format!("[sweep]\n{}", sweep.join("\n")), "");
    let powers = grid.cases().iter().filter(|case| is_feasible(case)).map(|case| number(case, "total.power"));
    assert!(is_feasible(&best) && number(&best, "total.power") >= powers.reduce(f64::max).unwrap());
    assert_eq!([word(&best, "optimize.stop"), word(&best, "total.duty.binds")], ["converged", "true"]);
}

#[test]
fn an_infeasible_point_is_never_the_optimum() {
    let limits = "['heater1.outlet_temperature <= 40 degC', 'heater2.outlet_temperature <= 40 degC']";
    let case = optimum(TWO_STAGES, &format!("maximize = 'total.power'\n{BETWEEN}\nsubject_to = {limits}"));
    assert!(case.error().unwrap().to_string().contains("there is no optimum"));
    assert_eq!(case.number("stage1.outlet_pressure").unwrap(), None);
    assert!(case.number("total.power").is_err());
}

#[test]
fn says_when_it_ran_out_of_evaluations_or_a_variable_does_nothing() {
    let has = |case: &Case, code| case.warnings().iter().any(|warning| warning.code() == code);
    let cut = optimum(TWO_STAGES, &format!("minimize = 'total.duty'\n{BETWEEN}\nmax_evaluations = 20"));
    assert_eq!(
        (word(&cut, "optimize.stop").as_str(), number(&cut, "optimize.evaluations")),
        ("max_evaluations", 20.0)
    );
    assert!(has(&cut, "not_converged"));
    assert!(has(&optimum(CAR, "maximize = 'tank.mass'\nvary = { car.mass = ['1 t', '2 t'] }"), "no_effect"));
}

#[test]
fn the_smallest_tank_for_a_range_follows_by_proportion() {
    // 70 L of this gas go 236.4 km.
    for relation in [">=", "="] {
        let vary = "{ tank.volume = ['20 L', '300 L'], tank.final_pressure = ['10 MPa', '20 MPa'] }";
        let best = optimum(
            CAR,
            &format!("minimize = 'tank.mass'\nvary = {vary}\nsubject_to = 'car.range {relation} 400 km'"),
        );
        assert_close(number(&best, "tank.mass"), 9.8591 * 400.0 / 236.4, 3e-4);
        assert_close(number(&best, "car.range"), 400e3, 2e-6);
    }
    let keys = "minimize = 'tank.volume'\nvary = { tank.volume = ['20 L', '300 L'] }\nsubject_to = 'car.range >= 400 km'";
    assert_close(number(&optimum(CAR, keys), "tank.volume"), 0.07 * 400.0 / 236.4, 3e-4);
}

#[test]
fn a_whole_number_stays_whole() {
    let plant = "gas = 'kangan'\ninlet = { pressure = '0.5 MPa', temperature = '20 degC', flow = '1 kg/s' }\n\
                 [[unit]]\nname = 'c'\ntype = 'compressor'\noutlet_pressure = '20 MPa'\nisentropic_efficiency = 0.8\nintercool_to = '30 degC'\n";
    let best = optimum(
        plant,
        "maximize = 'c.power'\nvary = { c.stages = [2, 8] }\nsubject_to = 'c.outlet_temperature <= 120 degC'",
    );
    let cool_enough = |stages: &u32| {
        number(&single(plant, &[("c.stages", &stages.to_string())]), "c.outlet_temperature") <= 393.15
    };
    assert_eq!(number(&best, "c.stages"), f64::from((2..=8).find(cool_enough).unwrap()));
}

#[test]
fn a_sweep_gives_the_best_design_for_each_gas() {
    let keys = format!("minimize = 'total.duty'\n{BETWEEN}\n");
    let swept = run(TWO_STAGES, &format!("[optimize]\n{keys}[sweep]\ngas = ['khangiran', 'pars']"), "");
    for (case, gas) in swept.cases().iter().zip(["khangiran", "pars"]) {
        let alone = optimum(&TWO_STAGES.replace("kangan", gas), &keys);
        assert_eq!(
            (word(case, "gas"), number(case, "stage1.outlet_pressure")),
            (gas.to_owned(), number(&alone, "stage1.outlet_pressure"))
        );
    }
}

#[test]
fn sizes_an_expander_over_a_series_as_reasoned_by_hand() {
    // Each kW of size costs 1000 and earns 0.1 × 8760 × 2 = 1752 if it always runs. So it pays to take the flow
    // that is reached for over 57 % of the time: 2 kg/s, which is reached for 60 %.
    let plant = r#"
        gas = "kangan"
        inlet = { pressure = "4 MPa", temperature = "80 degC" }
        unit = [{ name = "turbine", type = "expander", outlet_pressure = "2 MPa", isentropic_efficiency = 0.8, part_load = "flat", max_flow = "100 %" }]
        prices = { electricity = "0.1 per kWh", capital = "1000 per kW", life = "2 years", discount_rate = "0 %" }
        series = { file = "data.csv", time = "t", columns = { "inlet.flow" = "q" } }
    "#;
    let table = "t,q [kg/s]\n2025-01-01,1\n2025-01-02,4\n2025-01-03,0\n2025-01-04,2\n2025-01-05,3\n";
    let best = |keys: &str| {
        let study = format!(
            "[optimize]\nmaximize = 'total.npv'\nvary = {{ turbine.design_flow = ['0.5 kg/s', '5 kg/s'] }}\n{keys}"
        );
        run(plant, &study, table).cases()[0].clone()
    };
    let free = best("");
    assert_close(number(&free, "turbine.design_flow"), 2.0, 1e-6);
    let rated = number(&free, "turbine.power.max") / 1e3;
    assert_close(number(&free, "total.npv"), rated * (1752.0 * 0.7 - 1000.0), 1e-6);
    // A constraint on a bare result holds in every row.
    assert_close(
        number(&best("subject_to = 'turbine.bypass_flow <= 1.5 kg/s'"), "turbine.design_flow"),
        2.5,
        1e-5,
    );
}

#[test]
fn a_design_cannot_win_by_failing_the_costly_rows() {
    let plant = STATION.replace(", outlet_pressure = \"1.7 MPa\"", "");
    let study = "[series]\nfile = 'data.csv'\ntime = 't'\ncolumns = { inlet.pressure = 'p' }\n\
                 [optimize]\nminimize = 'inlet.flow'\nvary = { regulator.outlet_pressure = ['1 MPa', '6 MPa'] }";
    let results = run(&plant, study, "t,p [MPa]\n2025-01-01,3\n2025-01-02,7\n");
    assert_eq!(number(&results.cases()[0], "coverage"), 1.0);
}

#[test]
fn sizes_a_tank_against_an_uncertain_car() {
    // 95 % of the cars weigh under 1950 kg, and need 57.944 where the car that goes 236.4 km needs 48.08.
    let study = "[uncertainty]\nsamples = 400\nvary = { car.mass = { min = '1000 kg', max = '2000 kg' } }\n\
                 [optimize]\nminimize = 'tank.mass'\nvary = { tank.volume = ['50 L', '200 L'] }\nsubject_to = 'car.range >= 236.4 km'\nstarts = 1";
    assert_close(number(&run(CAR, study, "").cases()[0], "tank.volume"), 0.07 * 57.944 / 48.08, 2e-3);
}

#[test]
fn a_row_in_which_a_constraint_has_no_value_does_not_meet_it() {
    let study = "[series]\nfile = 'data.csv'\ntime = 'Time'\ncolumns.inlet.temperature = 'T'\n\
                 [optimize]\nminimize = 'preheater.duty'\nvary.preheater.duty = ['0 kW', '100 kW']\n\
                 subject_to = ['regulator.vapor_fraction >= 1']";
    let plant = STATION
        .replace(r#", maintain = ["regulator.hydrate_margin >= 5 K"]"#, "")
        .replace("kangan", "turkman");
    let results = run(&plant, study, "Time,T [degC]\n2025-01-01,60\n2025-01-02,20\n");
    let optimum = &results.cases()[0];
    // The least heat brings the colder row just to its dew point.
    assert!((0.0..0.05).contains(&(number(optimum, "regulator.dew_margin.min") + 1e-6)));
}

#[test]
fn the_edge_of_what_can_be_solved_is_named() {
    let study = "[optimize]\nminimize = 'total.exergy_destruction'\nvary.regulator.outlet_pressure = ['2 MPa', '9 MPa']";
    let results = run(&STATION.replace("15 degC", "40 degC"), study, "");
    assert_close(number(&results.cases()[0], "regulator.outlet_pressure"), 6.8e6, 1e-5);
    assert!(common::warning(&results.cases()[0], "at_edge", "optimize").unwrap().contains("higher"));
}

#[test]
fn a_search_over_a_series_stops_where_a_check_refuses_its_rows() {
    // Only the last pass of a case holds a heat pump to the second law. Between 25 °C around and gas warmed from 60 to
    // 90 °C, Carnot's limit is 348 K / 50 K.
    let plant = r#"
        gas = "kangan"
        inlet = { pressure = "1 MPa", temperature = "60 degC" }
        unit = [{ name = "pump", type = "heater", source = "heat_pump", outlet_temperature = "90 degC" }]
        series = { file = "data.csv", time = "t", columns = { "inlet.flow" = "q" } }
        optimize = { minimize = "pump.power", vary = { "pump.cop" = [2, 20] } }
    "#;
    let results = run(plant, "", "t,q [kg/s]\n2025-01-01,1\n2025-01-02,2\n");
    assert_close(number(&results.cases()[0], "pump.cop"), 348.15 / 50.0, 5e-3);
}

#[test]
fn no_size_in_a_sweep_of_whole_years_beats_the_optimum() {
    let example = common::example("expander-sizing").replace("synthetic-year.csv", "data.csv");
    let (plant, _) = example.split_once("[optimize]").unwrap();
    let year = std::fs::read_to_string(common::root().join("scenarios/synthetic-year.csv")).unwrap();
    let best = run(&example, "", &year).cases()[0].clone();
    // Sizes a little to either side, where a trial that started from another's heat would show.
    let sizes =
        [0.9, 0.9999, 1.0001, 1.1].map(|by| format!("{} kg/s", by * number(&best, "turbine.design_flow")));
    let sweep = run(plant, &format!("[sweep]\nturbine.design_flow = {sizes:?}"), &year);
    assert_eq!(sweep.cases().len(), 4);
    assert!(sweep.cases().iter().all(|case| number(case, "total.npv") < number(&best, "total.npv")));
}
