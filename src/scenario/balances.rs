//! Seeded random plants, with branches and a recycle, must conserve what nature conserves.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Scenario;
use crate::equipment::{Stream, Takes};
use crate::flowsheet::Solver;
use crate::gas::{COUNT, builtin_names};

const AMBIENT: f64 = 298.15;
/// The number of the gas that follows the built-in ones. Its water condenses in every cooler.
const WET: usize = 6;

/// One unit that takes gas at `p` MPa, and the pressure that it leaves. `a` and `b` lie between 0 and 1.
fn unit(kind: usize, p: f64, [a, b]: [f64; 2]) -> (String, f64) {
    let lower = p * (0.7 + 0.25 * a);
    match kind {
        0 => (format!("type = 'heater', outlet_temperature = '{} K'", 330.0 + 40.0 * a), p),
        1 => (
            format!(
                "type = 'heater', source = 'electric', efficiency = {}, duty = '{} kW'",
                0.5 + 0.5 * b,
                5.0 * a
            ),
            p,
        ),
        2 => (format!("type = 'valve', outlet_pressure = '{lower} MPa'"), lower),
        3 => (
            format!(
                "type = 'expander', outlet_pressure = '{lower} MPa', isentropic_efficiency = {}",
                0.5 + 0.5 * b
            ),
            lower,
        ),
        4 => (
            format!(
                "type = 'compressor', outlet_pressure = '{} MPa', isentropic_efficiency = 0.8",
                p * (1.05 + 0.2 * a)
            ),
            p * (1.05 + 0.2 * a),
        ),
        _ => (format!("type = 'cooler', outlet_temperature = '{} K'", 310.0 + 20.0 * a), p),
    }
}

type Chain = Vec<(usize, [f64; 2])>;

/// The units of a chain that draws on `from` at 6 MPa, and the name of its end.
fn chain(name: &str, from: &str, chain: &Chain) -> (Vec<String>, String) {
    let (mut from, mut p) = (from.to_owned(), 6.0);
    let units = chain.iter().enumerate().map(|(index, &(kind, draws))| {
        let ((keys, leaving), name) = (unit(kind, p, draws), format!("{name}{index}"));
        p = leaving;
        format!("{{ name = '{name}', from = '{}', {keys} }}", std::mem::replace(&mut from, name.clone()))
    });
    (units.collect(), from)
}

fn scenario(gas: usize, units: &[String]) -> Scenario {
    let gas = if gas == WET { "C1=93,CO2=6.6,H2O=0.4" } else { builtin_names().nth(gas).unwrap() };
    let inlet = "{ pressure = '6 MPa', temperature = '340 K', flow = '2 kg/s' }";
    format!("gas = '{gas}'\ninlet = {inlet}\nunit = [{}]", units.join(",\n")).parse().unwrap()
}

/// Checks every balance to `tolerance`, and returns the results by path.
fn balanced(scenario: &Scenario, tolerance: f64) -> Vec<(String, f64)> {
    let sheet = &scenario.sheet;
    let mut solver = Solver::new(sheet);
    solver.solve().unwrap();
    let results: Vec<(String, f64)> =
        sheet.columns.iter().map(|c| c.path.clone()).zip(solver.results().iter().copied()).collect();
    let result = |unit: usize, key: &str| {
        results.iter().find(|r| r.0 == format!("{}.{key}", sheet.name(unit))).map_or(0.0, |r| r.1)
    };
    let stream = |outlet: usize| solver.outlets()[outlet].stream().unwrap();
    let sources = sheet.units.iter().filter(|unit| unit.unit_type.takes == Takes::Nothing);
    let entering: Vec<&Stream> = sources.map(|unit| stream(unit.outlets.start)).collect();
    let leaving: Vec<&Stream> =
        (0..sheet.outlets.len()).filter(|&outlet| sheet.leaves(outlet)).map(stream).collect();
    let gain = |of: &dyn Fn(&Stream) -> f64| {
        let sum = |streams: &[&Stream]| streams.iter().map(|stream| stream.flow * of(stream)).sum::<f64>();
        sum(&leaving) - sum(&entering)
    };
    let moles: f64 = entering.iter().map(|stream| stream.flow).sum();
    for component in 0..COUNT {
        assert!(gain(&|stream| stream.fluid.composition().fractions()[component]).abs() <= tolerance * moles);
    }

    // Energy by the first law, and destruction as T₀ times the entropy that the plant and its supply gain.
    let (mut energy, mut destroyed, mut expected) = (0.0, 0.0, AMBIENT * gain(&|stream| stream.state.s));
    for (index, unit) in sheet.units.iter().enumerate() {
        let (duty, power) = (result(index, "duty"), result(index, "power"));
        let (given, lost) = match unit.unit_type.name {
            "heater" => (duty, result(index, "exergy_input") - duty),
            "cooler" => (-duty, duty),
            "compressor" => (power, 0.0),
            "expander" => (-power, 0.0),
            _ => (0.0, 0.0),
        };
        assert!(result(index, "exergy_destruction") >= 0.0, "{}", sheet.name(index));
        (energy, expected, destroyed) =
            (energy + given, expected + lost, destroyed + result(index, "exergy_destruction"));
    }
    let scale: f64 = entering.iter().map(|stream| stream.exergy()).sum();
    assert!((gain(&|stream| stream.state.h) - energy).abs() <= tolerance * scale);
    assert!((destroyed - expected).abs() <= tolerance * scale, "{destroyed} against {expected}");
    results
}

#[test]
fn a_separator_of_water_and_condensate_balances() {
    let text = "gas = 'C1=94.6,nC5=3,C7=2,H2O=0.4'
        eos = 'gerg-2008'
        inlet = { pressure = '6 MPa', temperature = '340 K', flow = '2 kg/s' }
        unit = [
            { type = 'cooler', outlet_temperature = '300 K' },
            { type = 'separator' },
            { name = 'drain', type = 'valve', from = 'separator.liquid', outlet_pressure = '1 MPa' },
            { type = 'mixer', from = ['separator', 'drain'] },
        ]";
    let results = balanced(&text.parse().unwrap(), 1e-8);
    let result =
        |path: &str| results.iter().find_map(|(known, value)| (known == path).then_some(*value)).unwrap();
    assert!(
        result("separator.water_flow") > 0.0
            && result("separator.condensate_flow") > 10.0 * result("separator.water_flow")
    );
}

fn chains(most: usize) -> impl Strategy<Value = Chain> {
    prop::collection::vec((0..6_usize, [0.0..1.0, 0.0..1.0]), 1..=most)
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_chain_balances(gas in 0..=WET, units in chains(5)) {
        balanced(&scenario(gas, &chain("u", "inlet", &units).0), 1e-9);
    }

    #[test]
    fn branches_and_a_recycle_balance_in_any_order(
        gas in 0..=WET,
        (left, right) in (chains(3), chains(3)),
        [share, back, hydrogen, effectiveness] in [0.2..0.8, 0.05..0.6, 0.001..0.05, 0.1..0.9],
    ) {
        let ((left, left_end), (right, right_end)) = (chain("left", "tee.a", &left), chain("right", "tee.b", &right));
        let rest = [
            format!("{{ type = 'feed', gas = 'hydrogen', pressure = '7 MPa', temperature = '320 K', flow = '{hydrogen} kg/s' }}"),
            "{ name = 'head', type = 'mixer', from = ['inlet', 'feed', 'return'] }".to_owned(),
            format!("{{ name = 'tee', type = 'splitter', from = 'head', outlets = {{ a = {share}, b = 'rest' }} }}"),
            format!("{{ name = 'x', type = 'heat_exchanger', from = {{ hot = '{left_end}', cold = '{right_end}' }}, effectiveness = {effectiveness} }}"),
            "{ name = 'join', type = 'mixer', from = ['x.hot', 'x.cold'] }".to_owned(),
            "{ name = 'trim', type = 'cooler', from = 'join', outlet_temperature = '320 K' }".to_owned(),
            format!("{{ name = 'end', type = 'splitter', from = 'trim', outlets = {{ out = 'rest', back = {back} }} }}"),
            "{ name = 'boost', type = 'compressor', from = 'end.back', outlet_pressure = '12 MPa', isentropic_efficiency = 0.8 }".to_owned(),
            "{ name = 'return', type = 'cooler', from = 'boost', outlet_temperature = '340 K' }".to_owned(),
        ];
        let solve = |units: Vec<String>| {
            let mut results = balanced(&scenario(gas, &units), 1e-8);
            results.sort_by(|a, b| a.0.cmp(&b.0));
            results.into_iter().map(|(path, value)| (path, value.to_bits())).collect::<Vec<_>>()
        };
        prop_assert_eq!(solve([&left[..], &right, &rest].concat()), solve([&rest[..], &right, &left].concat()));
    }
}
