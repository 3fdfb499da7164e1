use super::Variable::*;
use super::*;
use crate::eos::{Eos, Model};

fn model(eos: Eos, gas: &str) -> Model {
    Model::new(eos, &gas.parse().unwrap())
}

#[test]
fn a_valve_cools_kangan_as_nist_computes() {
    let kangan = model(Eos::Aga8, "kangan");
    let inlet = one_phase(&kangan, Given::Tp(288.15, 6.8e6), None).unwrap();
    let outlet = one_phase(&kangan, Given::Ph(1.7e6, inlet.h), Some(&inlet)).unwrap();
    assert!((inlet.z - 0.8562).abs() < 5e-5 && (outlet.t - 261.514).abs() < 5e-4, "{inlet:?} {outlet:?}");
}

#[test]
fn every_pair_leads_back_to_its_state() {
    let variables = [Temperature, Pressure, Density, Enthalpy, Entropy, Energy];
    let kangan = model(Eos::Aga8, "kangan");
    for (t, p) in [(190.0, 1e5), (225.0, 6e6), (300.0, 1e6), (260.0, 12e6), (600.0, 3e6)] {
        let state = one_phase(&kangan, Given::Tp(t, p), None).unwrap();
        let known = variables.map(|variable| (variable, variable.of(&state)));
        for given in known.iter().flat_map(|&a| known.iter().filter_map(move |&b| Given::new(a, b))) {
            match one_phase(&kangan, given, None) {
                Ok(found) => {
                    assert!((found.t / t - 1.0).abs() + (found.p / p - 1.0).abs() < 1e-8, "{given:?}")
                }
                Err(error) => assert_eq!(error.kind(), FlashErrorKind::Ambiguous, "{t} {p} {error}"),
            }
        }
    }
}

#[test]
fn every_instruction_set_gives_the_bits_of_a_single_state() {
    // Cold, hot, liquid and impossible states lie among the ordinary ones, and the last block is not full.
    let grid = (0..1003).map(|k| (150.0 + f64::from(k * 37 % 400), 1e4 * 1.09f64.powi(k * 13 % 101)));
    let inputs: Vec<_> =
        grid.chain([(f64::NAN, 1e6), (300.0, -1.0), (300.0, f64::INFINITY), (0.0, 0.0)]).collect();
    for eos in [Eos::Aga8, Eos::Gerg2008, Eos::Bwrs] {
        for gas in ["kangan", "methane=70,hydrogen=25,helium=5"] {
            let model = model(eos, gas);
            for pair in [BatchPair::Tp, BatchPair::Ph, BatchPair::Ps] {
                let values = |&(t, p): &(f64, f64)| match (pair, one_phase(&model, Given::Tp(t, p), None)) {
                    (BatchPair::Tp, _) => (t, p),
                    (BatchPair::Ph, Ok(state)) => (p, state.h),
                    (BatchPair::Ps, Ok(state)) => (p, state.s),
                    (_, Err(_)) => (p, -100.0 * t),
                };
                let values: Vec<_> = inputs.iter().map(values).collect();
                let alone: Vec<_> =
                    values.iter().map(|&at| one_phase(&model, pair.with(at.into()), None)).collect();
                for instructions in crate::math::Instructions::available() {
                    let together: Vec<_> =
                        Batch::new(&model, instructions, pair, values.iter().copied()).collect();
                    assert!(together == alone, "{pair:?} by {eos} of {gas} with {instructions:?}");
                }
            }
        }
    }
}
