use super::super::{Boundary, Construction, Cylinder, Wall};
use super::*;
use crate::eos::Eos;
use crate::flash::Given;
use crate::phase::{Gas, Medium};

/// The gas is weighed from its final states by the equation of state, and not from the integrated sums. The
/// suction is above the banks' pressure, so that each mole that enters brings a known enthalpy.
#[test]
fn a_day_conserves_mass_and_energy() {
    let medium = &Medium::new(Gas::new("kangan".parse().unwrap(), Eos::default()), Default::default());
    let surroundings = TankEnvironment::new(medium, 290.0).unwrap();
    let gas = |p: f64| medium.one_phase(Given::Tp(290.0, p), None).unwrap();
    let rack = Wall::new(Cylinder::new(Construction::Type1, 0.08, None, 25e6), 8.0);
    let cylinder = Wall::new(Cylinder::new(Construction::Type4, 0.08, None, 20e6), 1.0);
    let banks = [Tank::new(0.64, Boundary::Wall(&rack), gas(25e6), &surroundings); 3];
    let suction = gas(30e6);
    // Rushes of twenty vehicles, a minute apart, every four hours.
    let arrivals: Vec<f64> = (0..120).map(|k| f64::from(14_400 * (k / 20) + 60 * (k % 20))).collect();
    let station = Station {
        banks: &banks,
        vehicle: Tank::new(0.08, Boundary::Wall(&cylinder), gas(3e6), &surroundings),
        arrivals: &arrivals,
        targets: FillTargets { pressure: Some(20e6), ..FillTargets::default() },
        dispensers: 3,
        flow_law: FlowLaw::Orifice(2e-6),
        switch_difference: 1e6,
        switch_flow: 0.0,
        changeover_time: 90.0,
        recharge: Some(Recharge { suction: &suction, temperature: 300.0, flow: 1.0 }),
    };
    let Service { visits, deliveries, end, failure, .. } = station.serve(&surroundings, |_| {});
    assert_eq!((visits.len(), failure), (120, None));
    assert!(visits.iter().any(|visit| visit.stop.is_none()) && visits.iter().any(|visit| visit.wait > 0.0));

    let gained = |of: &dyn Fn(&Tank) -> f64| {
        let vehicles: f64 = visits.iter().map(|visit| of(&visit.tank) - of(&station.vehicle)).sum();
        vehicles + end.banks.iter().zip(&banks).map(|(last, first)| of(last) - of(first)).sum::<f64>()
    };
    let delivered: f64 = deliveries.iter().map(|delivery| delivery.amount).sum();
    let amount = |tank: &Tank| tank.gas.rho * tank.volume;
    assert!((gained(&amount) / delivered - 1.0).abs() < 1e-8);
    let energy = gained(&|tank| amount(tank) * tank.gas.u + tank.heat_given());
    assert!((energy / (delivered * suction.h) - 1.0).abs() < 1e-8);
}
