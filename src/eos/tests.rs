//! What the public interface cannot reach: fugacities, branches, and points that are no physical state.

use super::*;
use crate::gas::{Component, Composition, PerComponent};

const STANDARDS: [Eos; 2] = [Eos::Gerg2008, Eos::Aga8];

fn gas(text: &str) -> Composition {
    text.parse().unwrap()
}

fn every_component() -> Composition {
    let amounts: PerComponent =
        std::array::from_fn(|i| if i == 0 { 30.0 } else { 0.4 + 0.3 * (i % 4) as f64 });
    gas("methane").with_amounts(&amounts)
}

/// A row of NIST's table: two components, T, ρ (mol/dm³), then p (MPa) and cv by GERG-2008 and by DETAIL.
fn check_equimolar_pair(row: &str) {
    let cells: Vec<&str> = row.trim().split(',').collect();
    let numbers: Vec<f64> = cells[2..].iter().map(|cell| cell.parse().unwrap()).collect();
    let (t, rho) = (numbers[0], 1e3 * numbers[1]);
    for (eos, expected) in STANDARDS.into_iter().zip(numbers[2..].chunks(2)) {
        let model = Model::new(eos, &gas(&format!("{}=50,{}=50", cells[0], cells[1])));
        let (residual, r) = (model.residual(t, rho), model.gas_constant);
        let found = [rho * r * t * (1.0 + residual.a01) / 1e6, model.ideal.at(t, rho).cv - r * residual.a20];
        assert!((0..2).all(|k| (found[k] / expected[k] - 1.0).abs() < 1e-6), "{eos}: {found:?} for {row}");
    }
}

#[test]
fn some_of_nists_equimolar_pairs() {
    [
        "methane,nitrogen,146.37,2,1.8663844,27.262744,1.8716483,24.687179",
        "methane,n_decane,594.49,1,3.979813,224.50761,4.0820671,226.95788",
        "methane,water,516.22,2,7.8775761,35.143945,7.9704665,39.385645",
        "methane,hydrogen,148.15,2,2.2145056,21.680548,2.2054398,20.908257",
        "nitrogen,n_nonane,570.98,1,4.0773156,186.82059,4.0233492,189.99123",
        "ethane,isopentane,392.13,1,2.4762816,103.89689,2.4396121,109.20394",
        "isobutane,n_butane,383.11,1,2.0817404,122.00597,2.0883041,123.78802",
        "isopentane,n_hexane,463.75,1,2.2556576,194.46945,2.3536548,194.73575",
        "n_hexane,water,468.52,1,2.9762528,122.54395,2.622951,161.87011",
        "n_nonane,hydrogen,602.69,1,4.834794,190.96689,4.5054889,193.84542",
    ]
    .into_iter()
    .for_each(check_equimolar_pair);
}

#[test]
#[ignore = "reads constants/check_binaries.csv from the folder GASWORKS_DATA"]
fn all_of_nists_equimolar_pairs() {
    let folder = std::env::var("GASWORKS_DATA").expect("GASWORKS_DATA names the folder of reference data");
    let table = std::fs::read_to_string(format!("{folder}/constants/check_binaries.csv")).unwrap();
    assert_eq!(table.lines().skip(1).inspect(|row| check_equimolar_pair(row)).count(), 210);
}

/// ∂(nαʳ)/∂nᵢ at fixed temperature and volume, by a one-sided difference of second order, so that an absent
/// component has one too.
fn numerical_potential(eos: Eos, composition: &Composition, t: f64, rho: f64, i: usize) -> f64 {
    let total = |added: f64| {
        let mut amounts = *composition.fractions();
        amounts[i] += added;
        (1.0 + added)
            * Model::new(eos, &composition.with_amounts(&amounts)).residual(t, rho * (1.0 + added)).a00
    };
    let step = 2e-6;
    (4.0 * total(step) - total(2.0 * step) - 3.0 * total(0.0)) / (2.0 * step)
}

#[test]
fn fugacity_coefficients_are_the_derivatives_of_the_helmholtz_energy() {
    for composition in [every_component(), gas("gasho"), gas("hydrogen=60,carbon_dioxide=40"), gas("methane")]
    {
        for eos in STANDARDS {
            let model = Model::new(eos, &composition);
            for (t, rho) in [(280.0, 50.0), (330.0, 3000.0), (420.0, 11_000.0)] {
                let ln_z = (1.0 + model.residual(t, rho).a01).ln();
                let ln_phi = model.ln_phi(t, rho, &model.residual(t, rho)).unwrap();
                for (component, _) in composition.components() {
                    let i = component as usize;
                    let expected = numerical_potential(eos, &composition, t, rho, i) - ln_z;
                    assert!(
                        (ln_phi[i] - expected).abs() < 2e-8,
                        "{eos} {component:?}: {} {expected}",
                        ln_phi[i]
                    );
                }
            }
        }
    }
}

#[test]
fn gerg_gives_the_fugacities_of_a_liquid_that_lacks_most_components() {
    let (model, liquid) =
        (Model::new(Eos::Gerg2008, &every_component()), gas("methane=5,propane=45,n_hexane=50"));
    let (t, p) = (260.0, 2e6);
    let found = model.fugacity().unwrap().fugacities(t, p, liquid.fractions(), Root::Stable).unwrap();
    let ln_z = (p / (found.density * model.gas_constant * t)).ln();
    assert!(found.density > 9000.0);
    for &component in Component::ALL {
        let expected =
            numerical_potential(Eos::Gerg2008, &liquid, t, found.density, component as usize) - ln_z;
        assert!((found.ln_phi[component as usize] - expected).abs() < 1e-7, "{component:?}");
    }
}

/// The densities at which each of `pressures` is reached, going along `grid` for as long as the isotherm rises.
fn scanned(model: &Model, t: f64, grid: impl Iterator<Item = f64>, pressures: &[f64]) -> Vec<Option<f64>> {
    let points = grid.map(|rho| (rho, model.residual(t, rho)));
    let branch: Vec<(f64, f64)> = points
        .take_while(|(_, residual)| 1.0 + 2.0 * residual.a01 + residual.a02 > 0.0)
        .map(|(rho, residual)| (rho, rho * model.gas_constant * t * (1.0 + residual.a01)))
        .collect();
    let crossing =
        |&p: &f64| branch.array_windows().find(|&&[(_, before), (_, after)]| (before < p) != (after < p));
    pressures.iter().map(|p| crossing(p).map(|[(low, _), (high, _)]| 0.5 * (low + high))).collect()
}

#[test]
fn the_roots_of_gerg_are_those_that_a_fine_scan_finds_on_the_outer_branches() {
    let pressures = [10.0, 1e3, 3e4, 1e5, 4e5, 1e6, 2e6, 3e6, 4e6, 5e6, 7e6, 1e7, 3e7];
    let mixtures =
        ["gasho", "methane=50,n_decane=50", "methane=50,carbon_dioxide=50", "ethane=60,nitrogen=40"];
    let pure = Component::ALL.iter().map(|&component| Composition::pure(component));
    let mut wrong = Vec::new();
    for composition in pure.chain(mixtures.map(gas)).chain([every_component()]) {
        let model = Model::new(Eos::Gerg2008, &composition);
        for reduced in [0.42, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 1.03, 1.1, 1.13] {
            let (t, densest) = (reduced * model.scale.temperature, 0.9 * model.densest);
            let upwards = (0..1500).map(|step| densest * (f64::from(step) / 1500.0).powi(3));
            let downwards = (0..1000).rev().map(|step| densest * f64::from(step) / 1000.0);
            let (vapors, liquids) =
                (scanned(&model, t, upwards, &pressures), scanned(&model, t, downwards, &pressures));
            for ((p, vapor), liquid) in pressures.into_iter().zip(vapors).zip(liquids) {
                for (root, expected) in [(Root::Vapor, vapor.or(liquid)), (Root::Liquid, liquid.or(vapor))] {
                    let found = model.root(t, p, root).map(|(rho, _)| rho);
                    if expected
                        .is_some_and(|rho| !found.is_some_and(|found| (found - rho).abs() < 2e-3 * densest))
                    {
                        wrong.push(format!(
                            "{:?} {t} K {p} Pa {root:?}: {found:?}, not {expected:?}",
                            composition.components().next()
                        ));
                    }
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn no_isotherm_has_a_second_stable_branch_where_the_gas_counts_as_thin() {
    let pure = Component::ALL.iter().map(|&component| Composition::pure(component));
    for composition in pure.chain([gas("gasho"), gas("methane=50,n_decane=50"), every_component()]) {
        for eos in Eos::ALL.iter().filter(|eos| !eos.has_liquid()) {
            let model = Model::new(*eos, &composition);
            for t in [0.8, 0.85, 0.9, 1.0, 1.1].map(|reduced| reduced * model.scale.temperature) {
                let densities = (1..).map(|step| f64::from(step) / 400.0 * model.scale.density);
                let thin = densities.take_while(|&rho| model.scale.is_thin(t, rho));
                let stable: Vec<bool> = thin
                    .map(|rho| model.residual(t, rho))
                    .map(|at| 1.0 + 2.0 * at.a01 + at.a02 > 0.0)
                    .collect();
                assert!(
                    stable.len() > 90 && stable.is_sorted_by(|a, b| a >= b),
                    "{eos}, {t} K: {composition:?}"
                );
            }
        }
    }
}
