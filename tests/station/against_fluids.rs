//! Noise and relief against the Python package `fluids`. `against_fluids.py` makes the figures.

use crate::common::{number, single};
use crate::plant;

/// The computed and the expected value of each row. The last column is a result, and the others are inputs.
fn compare(units: &str, figures: &str) -> Vec<(f64, f64)> {
    let mut rows = figures.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let mut paths = rows.next().unwrap();
    let result = paths.pop().unwrap();
    let solve = |row: Vec<&str>| {
        let mut settings = vec![("gas", "methane"), ("eos", "gerg-2008")];
        settings.extend(paths.iter().copied().zip(row.iter().copied()));
        (number(&single(&plant(units), &settings), result), row[paths.len()].parse().unwrap())
    };
    rows.map(solve).collect()
}

#[test]
fn noise_is_within_a_tenth_of_a_decibel() {
    let valve = "{ type = 'valve', outlet_pressure = '0.1 bar', size = 'DN50', outlet_pipe = { size = 'DN100', schedule = 80 } }";
    let pairs = compare(valve, include_str!("noise.csv"));
    let worst = pairs.iter().map(|(found, expected)| (found - expected).abs()).fold(0.0, f64::max);
    println!("{} cases, at worst {worst} dB", pairs.len());
    assert!(pairs.len() == 60 && worst < 0.1, "{pairs:?}");
}

#[test]
fn relief_areas_are_within_half_a_per_cent() {
    let units = "{ type = 'valve', kv = 50, outlet_pressure = '0.1 barg' },
                 { type = 'relief_valve', protects = 'valve', set_pressure = '1 barg' }";
    let pairs = compare(units, include_str!("relief.csv"));
    let worst = pairs.iter().map(|(found, expected)| (found / expected - 1.0).abs()).fold(0.0, f64::max);
    println!("{} cases, at worst {worst}", pairs.len());
    assert!(pairs.len() == 24 && worst < 0.005, "{pairs:?}");
}
