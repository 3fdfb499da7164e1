//! Every equation of state against its own Z, and the classical ones against published values.

use super::{LeeKesler, Mma, OneFluid, Virial};
use crate::eos::{Eos, Helmholtz, Model, Root};
use crate::flash::{Given, State, one_phase};
use crate::gas::{CRITICAL, Component, Composition, Critical};

const STATES: [(f64, f64); 3] = [(280.0, 1.5e6), (300.0, 7e6), (350.0, 20e6)];

fn gas() -> Composition {
    "C1=82,C2=6,C3=2,nC4=0.5,N2=3,CO2=2.5,H2S=1,H2=3".parse().unwrap()
}

fn state(model: &Model, t: f64, p: f64) -> State {
    one_phase(model, Given::Tp(t, p), None).unwrap_or_else(|error| panic!("{error}"))
}

/// ln φ = ∫ (Z − 1) dp/p, by two-point Gauss quadrature on 100 intervals.
fn ln_phi_from_z(model: &Model, t: f64, p: f64) -> f64 {
    let width = p / 100.0;
    let nodes = (0..100).flat_map(|k| [-1.0, 1.0].map(|side| f64::from(k) + 0.5 + side / 12f64.sqrt()));
    nodes.map(|node| (state(model, t, node * width).z - 1.0) / (2.0 * node)).sum()
}

fn slope(f: impl Fn(f64) -> f64, x: f64, step: f64) -> f64 {
    (f(x + step) - f(x - step)) / (2.0 * step)
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    assert!((value - expected).abs() <= tolerance, "{what:?}: {value}, not {expected}");
}

#[test]
fn enthalpy_and_entropy_follow_from_z() {
    for &eos in Eos::ALL {
        let model = Model::new(eos, &gas());
        let r = model.gas_constant;
        for (t, p) in STATES {
            let (real, dilute) = (state(&model, t, p), state(&model, t, 1e-3));
            let enthalpy = -t * slope(|t| ln_phi_from_z(&model, t, p), t, 0.01);
            assert_near((real.h - dilute.h) / (r * t), enthalpy, 1e-7, (eos, t));
            let entropy = enthalpy - ln_phi_from_z(&model, t, p) - (p / 1e-3).ln();
            assert_near((real.s - dilute.s) / r, entropy, 1e-7, (eos, t));
        }
    }
}

#[test]
fn fugacity_coefficients_follow_from_z() {
    let (gas, (t, p)) = (gas(), STATES[1]);
    for &eos in Eos::ALL {
        let model = Model::new(eos, &gas);
        let State { rho, z, .. } = state(&model, t, p);
        let whole = model.residual(t, rho).a00 + z - 1.0 - z.ln();
        assert_near(whole, ln_phi_from_z(&model, t, p), 1e-9, eos);

        let Some(ln_phi) = model.ln_phi(t, rho, &model.residual(t, rho)) else {
            assert!(matches!(eos, Eos::LeeKesler | Eos::Virial | Eos::Mma), "{eos}");
            continue;
        };
        for (component, _) in gas.components() {
            let with = |added: f64| {
                let mut moles = *gas.fractions();
                moles[component as usize] += added;
                (1.0 + added) * ln_phi_from_z(&Model::new(eos, &gas.with_amounts(&moles)), t, p)
            };
            assert_near(ln_phi[component as usize], slope(with, 0.0, 1e-5), 1e-7, (eos, component));
        }
    }
}

#[test]
fn second_derivatives_follow_from_the_first() {
    for &eos in Eos::ALL {
        let model = Model::new(eos, &gas());
        for (t, p) in STATES {
            let here = state(&model, t, p);
            let flash = |given| one_phase(&model, given, Some(&here)).unwrap();
            assert_near(slope(|t| state(&model, t, p).h, t, 0.01) / here.cp, 1.0, 1e-6, (eos, t));
            assert_near(slope(|t| flash(Given::Td(t, here.rho)).u, t, 0.01) / here.cv, 1.0, 1e-6, (eos, t));
            let softness = slope(|p| flash(Given::Ps(p, here.s)).density(), p, 1e3);
            assert_near(softness * here.speed_of_sound.powi(2), 1.0, 1e-6, (eos, t));
            assert_near(
                slope(|p| flash(Given::Ph(p, here.h)).t, p, 1e3),
                here.joule_thomson,
                1e-11,
                (eos, t),
            );
        }
    }
}

/// The standards' own gas constants differ from today's by six parts in a million.
#[test]
fn every_model_becomes_the_ideal_gas() {
    let ideal = state(&Model::new(Eos::Ideal, &gas()), 350.0, 0.01);
    assert_eq!((ideal.z, ideal.joule_thomson), (1.0, 0.0));
    for &eos in Eos::ALL {
        let dilute = state(&Model::new(eos, &gas()), 350.0, 0.01);
        assert_near(dilute.z, 1.0, 1e-9, eos);
        for of in [|s: State| s.h, |s: State| s.s, |s: State| s.cp] {
            assert_near(of(dilute) / of(ideal), 1.0, 1e-5, eos);
        }
    }
}

fn reduced_z(model: &dyn Helmholtz, critical: Critical, t: f64, p: f64) -> f64 {
    let (_, residual) = model.root(t * critical.temperature, p * critical.pressure, Root::Vapor).unwrap();
    1.0 + residual.a01
}

fn with_acentric(acentric: f64) -> Critical {
    Critical { acentric, ..CRITICAL[0] }
}

#[test]
fn lee_kesler_gives_its_tabulated_z() {
    let z = |omega| reduced_z(&OneFluid::<LeeKesler>::of(with_acentric(omega)), CRITICAL[0], 1.5, 2.0);
    assert_near(z(0.0), 0.8328, 5e-5, "simple fluid");
    assert_near((z(0.3978) - z(0.0)) / 0.3978, 0.1806, 5e-5, "deviation");
}

/// At Tr = 1 the coefficients simply add up: f₀ = −0.336707 and f₁ = −0.0363.
#[test]
fn the_virial_equation_matches_a_hand_calculation() {
    let z = reduced_z(&OneFluid::<Virial>::of(with_acentric(0.1)), CRITICAL[0], 1.0, 0.2);
    assert_near(z, 1.0 - 0.2 * (0.336_707 + 0.003_63), 1e-12, "Z");
}

/// The authors halve Z at the critical point.
#[test]
fn mma_gives_its_authors_critical_z_of_argon() {
    let argon = CRITICAL[Component::Argon as usize];
    assert_near(reduced_z(&OneFluid::<Mma>::of(argon), argon, 1.0, 1.0) / 2.0, 0.2908, 1e-4, "Zc");
}

/// Z at 1, 5, 10 and 20 MPa is from CoolProp's reference equations. The authors report mean errors up to 4 %.
#[test]
fn mma_follows_its_authors_other_fluids() {
    for (fluid, temperature, pressure, acentric, t, expected) in [
        ("krypton", 209.48, 5.525e6, -0.000_894, 300.0, [0.9799, 0.9002, 0.8086, 0.7334]),
        ("xenon", 289.733, 5.842e6, 0.003_63, 450.0, [0.9859, 0.9310, 0.8690, 0.8016]),
        ("air", 132.5306, 3.786e6, 0.0335, 300.0, [0.9972, 0.9908, 0.9931, 1.0321]),
    ] {
        let critical = Critical { temperature, pressure, acentric, ..CRITICAL[0] };
        let model = OneFluid::<Mma>::of(critical);
        let z = [1e6, 5e6, 10e6, 20e6].map(|p| reduced_z(&model, critical, t / temperature, p / pressure));
        let error: f64 = z.iter().zip(expected).map(|(z, expected)| (z / expected - 1.0).abs() / 4.0).sum();
        assert!(error < 0.04, "{fluid}: {error}");
    }
}
