//! A compressor that follows the pressure of the tank that it fills.
//!
//! The units from the compressor to the tank are solved at a ladder of discharge pressures. The tank is filled from
//! the states that they deliver, and says how much of its gas came at each. That weighs their rates.

use std::ops::Range;

use super::Solver;
use super::pass::Pass;
use crate::equipment::{Ledger, Link, Output};
use crate::flash::State;
use crate::outcome::{Measure, Problem, WarningCode, message};
use crate::quantity::Dimension::{Pressure, SpecificEnergy};

/// The steps of the ladder, which are equal ratios.
const STEPS: u32 = 24;
/// Before the end of the fill, the gas on its way is tested for liquid and hydrate at this many pressures.
const EARLIER_TESTS: usize = 3;

/// What a unit does at one discharge pressure, or on average over a fill.
#[derive(Clone)]
pub(super) struct UnitRates {
    own: Vec<f64>,
    ledger: Ledger,
    pub destruction: f64,
}

/// The units from the compressor to the tank at one discharge pressure.
struct Rung {
    /// Pa.
    discharge: f64,
    /// What reaches the tank.
    supply: State,
    units: Vec<UnitRates>,
}

fn is_averaged(output: &Output) -> bool {
    (output.is_rate() || output.measure == Measure::Quantity(SpecificEnergy))
        && !output.key.starts_with("peak_")
}

impl Solver<'_> {
    /// Prepares the compressor at `position` to run as at the end of the fill of `tank`, and finds the means.
    pub(super) fn follow_tank(&mut self, position: usize, tank: usize, pass: Pass) -> Result<(), Problem> {
        let sheet = self.sheet;
        let line = position..sheet.order.iter().position(|&unit| unit == tank).unwrap_or(position);
        let units = &sheet.order[line.clone()];
        units.iter().for_each(|&unit| self.fill_means[unit] = None);
        let ladder = self.climb(line.clone(), tank)?;
        self.memories[tank].supply_curve.states = ladder.iter().map(|rung| rung.supply).collect();
        self.run_unit(tank, Pass::Trial)?;
        let (Link::Vessel(full), Some(lowest)) =
            (&self.outlets[sheet.units[tank].outlets.start], ladder.first())
        else {
            return Ok(());
        };
        let (curve, last) = (&self.memories[tank].supply_curve, full.state.p);
        let shares = curve.shares.clone();
        let end = ladder.windows(2).find(|pair| pair[1].supply.p >= last).map_or(lowest.discharge, |pair| {
            let share = ((last - pair[0].supply.p) / (pair[1].supply.p - pair[0].supply.p)).max(0.0);
            pair[0].discharge + share * (pair[1].discharge - pair[0].discharge)
        });
        if pass == Pass::Last {
            let used: Vec<&Rung> = ladder.iter().filter(|rung| rung.discharge < end).collect();
            for rung in used.iter().step_by(used.len().div_ceil(EARLIER_TESTS).max(1)) {
                self.test_line(line.clone(), rung)?;
            }
        }
        for (nth, &unit) in units.iter().enumerate() {
            let own = vec![0.0; sheet.units[unit].results.len()];
            let mut mean = UnitRates { own, ledger: Ledger::default(), destruction: 0.0 };
            for (rates, &share) in ladder.iter().map(|rung| &rung.units[nth]).zip(&shares) {
                mean.own.iter_mut().zip(&rates.own).for_each(|(mean, value)| *mean += share * value);
                mean.ledger.add(share, &rates.ledger);
                mean.destruction += share * rates.destruction;
            }
            self.fill_means[unit] = Some(mean);
        }
        self.memories[units[0]].discharge_pressure = Some(end);
        Ok(())
    }

    /// Replaces the rates of `unit`, which has just run, by their means over a fill, if it has any.
    pub(super) fn apply_fill_means(&mut self, unit: usize) {
        let (Some(mean), declared) = (&self.fill_means[unit], &self.sheet.units[unit]) else { return };
        let results =
            self.own[declared.results.clone()].iter_mut().zip(&mean.own).zip(declared.unit_type.outputs);
        results.filter(|(_, output)| is_averaged(output)).for_each(|((result, mean), _)| *result = *mean);
        self.ledgers[unit] = mean.ledger;
    }

    /// Runs the units at the positions `line`. The first is the compressor, which discharges at its limit if no
    /// `discharge` is given.
    fn run_line(&mut self, line: Range<usize>, discharge: Option<f64>, pass: Pass) -> Result<(), Problem> {
        let compressor = self.sheet.order[line.start];
        self.memories[compressor].discharge_pressure = discharge;
        self.run_unit(compressor, pass)?;
        self.run(line.start + 1..line.end, pass)
    }

    /// The ladder, from its lowest rung. It reaches down to the suction or to the empty tank, or else as far as the
    /// line can carry the flow. Below that the gas is throttled into the tank.
    fn climb(&mut self, line: Range<usize>, tank: usize) -> Result<Vec<Rung>, Problem> {
        let sheet = self.sheet;
        let (compressor, supply) =
            (&sheet.units[sheet.order[line.start]], sheet.inlets[sheet.units[tank].inlets.start].outlet);
        self.run_line(line.clone(), None, Pass::Trial)?;
        let pressure = |link: &Link| link.stream().map_or(f64::NAN, |stream| stream.state.p);
        let (suction, limit) = (
            pressure(&self.inlets[compressor.inlets.start]),
            pressure(&self.outlets[compressor.outlets.start]),
        );
        let args = sheet.inputs.arguments(sheet.units[tank].section, &self.values);
        let empty = args.unit_type.position("initial_pressure").and_then(|input| args.stated(input));
        let lowest = empty.map_or(suction, |empty| empty.max(suction)).min(limit);
        let mut ladder: Vec<Rung> = Vec::new();
        for step in 0..=STEPS {
            let discharge = limit * (lowest / limit).powf(f64::from(step) / f64::from(STEPS));
            let is_solved = step == 0 || self.run_line(line.clone(), Some(discharge), Pass::Trial).is_ok();
            let supply = self.outlets[supply].stream().map(|stream| stream.state);
            let is_lower = |supply: &State| ladder.last().is_none_or(|above| supply.p < above.supply.p);
            let Some(supply) = supply.filter(|supply| is_solved && is_lower(supply)) else { break };
            let rates = |&unit: &usize| UnitRates {
                own: self.own[sheet.units[unit].results.clone()].to_vec(),
                ledger: self.ledgers[unit],
                destruction: self.destruction(unit),
            };
            ladder.push(Rung {
                discharge,
                supply,
                units: sheet.order[line.clone()].iter().map(rates).collect(),
            });
        }
        // The tank reads its gas and its flow off a line that is solved.
        self.run_line(line, None, Pass::Trial)?;
        ladder.reverse();
        Ok(ladder)
    }

    /// Keeps the warnings of `line` at `rung`, for the last pass to add those that it does not raise itself.
    fn test_line(&mut self, line: Range<usize>, rung: &Rung) -> Result<(), Problem> {
        let (sheet, kept, record) = (self.sheet, std::mem::take(&mut self.warnings), self.record.take());
        let mut outlets =
            sheet.order[line.clone()].iter().flat_map(|&unit| sheet.units[unit].outlets.clone());
        let outcome = self.run_line(line, Some(rung.discharge), Pass::Last);
        let outcome = outcome.and_then(|()| outlets.try_for_each(|outlet| self.warn_of_outlet(outlet)));
        let raised = std::mem::replace(&mut self.warnings, kept).list;
        self.record = record;
        let when = message!("with the tank at {p}", p = Pressure.of(rung.supply.p));
        // A cooler may well have nothing to do while the pressure is low.
        let raised = raised.into_iter().filter(|warning| warning.code != WarningCode::Idle);
        self.earlier_warnings.extend(raised.map(|warning| (warning, when.clone())));
        outcome.map_err(|problem| problem.within(when))
    }
}
