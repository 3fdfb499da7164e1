//! `gasworks fit`.

use gasworks::{Eos, Gas};
use serde_json::Value;

use super::{TempDir, codes, result};
use crate::{assert_near, gas};

const THESIS_GASES: &str = "--gas khangiran,kangan,pars,gasho";

/// The polynomial in the summary, at a pressure (Pa), a gravity and a temperature (K).
fn evaluate(summary: &Value, variables: [f64; 3]) -> f64 {
    let figure = |path: String| summary[&path].as_f64();
    let scaled = |n: usize, name: &str| {
        (variables[n] - figure(format!("{name}.centre")).unwrap()) / figure(format!("{name}.scale")).unwrap()
    };
    let (p, g, t) = (scaled(0, "pressure"), scaled(1, "gravity"), scaled(2, "temperature"));
    let term = |n: i32| {
        let (i, j, k) = (n / 9, n / 3 % 3, n % 3);
        Some(figure(format!("c.{i}.{j}.{k}"))? * p.powi(i) * g.powi(j) * t.powi(k))
    };
    (0..45).filter_map(term).sum()
}

/// Rahbari's thesis reports these mean errors. They are found here from the coefficients alone, on a grid of
/// the test's own, and must be what the program says of itself.
#[test]
fn is_at_least_as_good_as_the_thesis() {
    for (property, reported) in [("density", 0.0188), ("enthalpy", 0.0192), ("internal_energy", 0.02)] {
        let json = TempDir::new().json(&format!("fit {THESIS_GASES} --property {property}"));
        assert_eq!(
            json["summary"].as_object().unwrap().keys().filter(|key| key.starts_with("c.")).count(),
            45
        );
        let mut errors = Vec::new();
        for name in ["khangiran", "kangan", "pars", "gasho"] {
            let gas = Gas::new(gas(name), Eos::Aga8);
            let zero = gas.at(298.15, 101_325.0).unwrap();
            for n in 0..33 * 17 {
                let (t, p) = (250.0 + 6.25 * f64::from(n % 17), 1e6 + 0.75e6 * f64::from(n / 17));
                let state = gas.at(t, p).unwrap();
                let (exact, change) = match property {
                    "density" => (state.density(), state.density()),
                    "enthalpy" => (state.enthalpy() - zero.enthalpy(), state.enthalpy() - zero.enthalpy()),
                    _ => (
                        state.internal_energy() - zero.enthalpy(),
                        state.internal_energy() - zero.internal_energy(),
                    ),
                };
                let error = evaluate(&json["summary"], [p, gas.molar_mass() / 0.028_966, t]) - exact;
                errors
                    .extend((property == "density" || change.abs() >= 10e3).then(|| (error / change).abs()));
            }
        }
        let mean = errors.iter().sum::<f64>() / errors.len() as f64;
        assert!(mean < reported && errors.len() > 2000, "{property}: {mean} on {} points", errors.len());
        assert_eq!(json["cases"][0]["inputs"]["error_at"], "not fitted");
        assert_near(result(&json["cases"][0], "mean_relative") / mean, 1.0, 0.2, property);
    }
}

/// Sums of products, as a spreadsheet reads them. Every division follows a bracket.
fn arithmetic(text: &mut &str) -> f64 {
    let factor = |text: &mut &str| {
        if let Some(inner) = text.strip_prefix('(') {
            *text = inner;
            let value = arithmetic(text);
            *text = text.strip_prefix(')').unwrap();
            return value;
        }
        let ends = (1..=text.len().min(20)).rev();
        let (value, end) =
            ends.filter_map(|end| Some((text[..end].parse::<f64>().ok()?, end))).next().unwrap();
        *text = &text[end..];
        value
    };
    let (mut sum, mut term) = (0.0, factor(text));
    while let Some(sign) = text.chars().next().filter(|&sign| sign != ')') {
        *text = &text[1..];
        match (sign, factor(text)) {
            ('*', next) => term *= next,
            ('/', next) => term /= next,
            ('+', next) => (sum, term) = (sum + term, next),
            ('-', next) => (sum, term) = (sum + term, -next),
            _ => panic!("`{sign}` is no operator"),
        }
    }
    sum + term
}

#[test]
fn the_spreadsheet_and_the_controller_get_the_same_polynomial() {
    let dir = TempDir::new();
    let json = dir.json(&format!("fit {THESIS_GASES} --property enthalpy --out here"));
    let expected = evaluate(&json["summary"], [7e6, 0.6, 281.0]) / 1e3;

    let formula =
        dir.read("here/spreadsheet.txt").replace("A2", "7").replace("B2", "0.6").replace("C2", "281");
    assert_near(arithmetic(&mut &formula.trim()[1..]), expected, 1e-7, "spreadsheet");

    let mut known = vec![("pressure", 7.0), ("gravity", 0.6), ("temperature", 281.0)];
    let function = dir.read("here/function.st");
    for (name, expression) in function.lines().filter_map(|line| line.strip_suffix(';')?.split_once(" := ")) {
        let is_letter = |letter: char| letter.is_ascii_lowercase();
        let fill = |piece: &str| {
            let word = piece.trim_end_matches(|letter| !is_letter(letter));
            let value = known.iter().rfind(|(name, _)| *name == word).map(|(_, value)| value);
            value.map_or(piece.to_owned(), |value| format!("{value:.11E}{}", &piece[word.len()..]))
        };
        let filled: String = expression.split_inclusive(|letter| !is_letter(letter)).map(fill).collect();
        known.push((name, arithmetic(&mut filled.as_str())));
    }
    assert_near(known.last().unwrap().1, expected, 1e-7, "Structured Text");
    assert_eq!(dir.read("here/coefficients.csv").lines().count(), 46);
}

#[test]
fn fewer_gases_or_one_temperature_lower_the_degree() {
    let count = |json: &Value| {
        json["summary"].as_object().unwrap().keys().filter(|key| key.starts_with("c.")).count()
    };
    let one = TempDir::new().json("fit --gas kangan --temperature '15 degC' --pressure '1..7 MPa'");
    assert_eq!(count(&one), 5);
    let kangan = Gas::new(gas("kangan"), Eos::Aga8);
    let fitted = evaluate(&one["summary"], [6.8e6, 0.6, 288.15]);
    assert_near(fitted / kangan.at(288.15, 6.8e6).unwrap().density(), 1.0, 1e-4, "an isotherm");

    let two = TempDir::new().json("fit --gas khangiran,kangan --temperature '280..320 K'");
    assert_eq!((count(&two), codes(&two)), (30, vec!["untested"]));
}

/// A parabola through two nearly equal gravities of different density would pass far below zero between them
/// and the third.
#[test]
fn gravities_that_are_nearly_equal_count_as_one() {
    let fit = TempDir::new().json("fit --gas methane --gas C1=90,C2=10 --gas C1=95,CO2=5");
    assert!(fit["summary"]["c.0.1.0"].is_number());
    assert!(fit["summary"]["c.0.2.0"].as_f64().is_none_or(|square| square == 0.0));
}
