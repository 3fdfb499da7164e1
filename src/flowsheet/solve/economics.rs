//! What the plant costs to run, and what its expanders earn against valves in their place.

use std::sync::Arc;

use super::Solver;
use crate::equipment::{Capability, Prices, present_type};
use crate::flowsheet::results::Total;
use crate::flowsheet::{Flowsheet, Origin, Spec, Unit};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::YEAR;

/// The plant with a valve for each expander.
struct ValveBaseline {
    /// Per second.
    cost: f64,
    /// Of each unit, W.
    duties: Vec<f64>,
    /// The paths of the specs' inputs that a bound has stopped.
    slack: Vec<Arc<str>>,
}

/// What the totals need of a [`ValveBaseline`].
#[derive(Clone, Copy)]
pub(super) struct ValveTotals {
    /// Per second.
    cost: f64,
    /// W.
    duty: f64,
}

impl Solver<'_> {
    /// Fuel, heat, CO2 and power bought, less power sold, per second.
    fn cost(&self, prices: &Prices) -> Result<f64, Problem> {
        let bought = self.sum(|ledger| ledger.power_drawn - ledger.power_produced);
        let mut power = if bought.abs() > 0.0 { bought * prices.electricity()? } else { 0.0 };
        let deferred = self.sum(|ledger| ledger.deferred_power);
        if deferred != 0.0 {
            power += deferred * prices.electricity().unwrap_or(f64::NAN);
        }
        Ok(self.sum(|ledger| ledger.fuel_cost) + prices.co2 * self.sum(|ledger| ledger.co2) + power)
    }

    /// `Cost` or `AnnualCost`. The totals that need the comparison with valves are null until it is made.
    pub(super) fn money(&self, total: Total) -> Result<f64, Problem> {
        match (&self.surroundings.prices, total) {
            (Some(prices), Total::Cost) => self.cost(prices),
            (Some(prices), Total::AnnualCost) => Ok(self.cost(prices)? * prices.running_time),
            _ => Ok(f64::NAN),
        }
    }

    /// Solves the plant again with a valve for each expander, unless its totals are `known`, and fills in the totals
    /// that compare the two.
    pub(super) fn compare_with_valves(
        &mut self,
        known: Option<ValveTotals>,
    ) -> Result<Option<ValveTotals>, Problem> {
        let sheet = self.sheet;
        let compares =
            |origin: &Origin| matches!(origin, Origin::Total(total) if total.compares_with_valves());
        let Some(prices) = self.surroundings.prices.filter(|_| sheet.origins.iter().rev().any(compares))
        else {
            return Ok(None);
        };
        let cost = self.cost(&prices)?;
        // A sweep may have made a valve of every expander, and then nothing is bought.
        let is_expander = |unit: &Unit| {
            present_type(&sheet.inputs.arguments(unit.section, &self.values)).has(Capability::RecoversPower)
        };
        let rated_power = self.sum(|ledger| ledger.rated_power);
        let has_expander = sheet.units.iter().any(is_expander);
        let capital = if has_expander { prices.capital(rated_power) } else { 0.0 };
        let valves = known.unwrap_or_else(|| self.valve_totals(&prices));
        let valve_cost = valves.cost;
        let (annual_saving, payback, npv) = prices.appraise(valve_cost - cost, capital);
        for (result, origin) in self.results.iter_mut().zip(&sheet.origins) {
            let Origin::Total(total) = origin else { continue };
            *result = match total {
                Total::Saving => valve_cost - cost,
                Total::ValveAnnualCost => valve_cost * prices.running_time,
                Total::ValveDuty => valves.duty,
                Total::AnnualSaving => annual_saving,
                Total::RatedPower => rated_power,
                Total::Capital => capital,
                Total::Payback => payback * YEAR,
                Total::Npv => npv,
                _ => continue,
            };
        }
        Ok(Some(valves))
    }

    /// Solves the plant with valves, and warns of what spoils the comparison.
    fn valve_totals(&mut self, prices: &Prices) -> ValveTotals {
        let sheet = self.sheet;
        let baseline = self.with_valves(prices).unwrap_or_else(|problem| {
            let message = || {
                message!(
                    "with valves for the expanders there is no solution: {cause}",
                    cause = problem.message
                )
            };
            self.warnings.add(WarningCode::NoBaseline, "total", message);
            ValveBaseline { cost: f64::NAN, duties: vec![f64::NAN; sheet.units.len()], slack: Vec::new() }
        });
        // While every expander stands still the two plants are the same, and nothing is saved.
        if self.sum(|ledger| ledger.power_produced) > 0.0 {
            self.warn_of_unfair_saving(&baseline);
        }
        ValveTotals { cost: baseline.cost, duty: sheet.order.iter().map(|&unit| baseline.duties[unit]).sum() }
    }

    /// Warns where the two plants are not heated to the same standard.
    fn warn_of_unfair_saving(&mut self, baseline: &ValveBaseline) {
        let sheet = self.sheet;
        for (index, unit) in sheet.units.iter().enumerate() {
            let follows = |(nth, spec): (usize, &Spec)| {
                sheet.inputs.section_of(spec.vary) == unit.section
                    && sheet.holds_with_valves(nth)
                    && baseline.slack.iter().all(|path| **path != *sheet.inputs.path(spec.vary))
            };
            let is_set = unit.maintain.is_none() && !sheet.specs.iter().enumerate().any(follows);
            let duty = self.ledgers[index].duty;
            let is_same = (baseline.duties[index] / duty - 1.0).abs() < 1e-6;
            if duty > 0.0 && (is_set || (is_same && self.feeds_expander(index))) {
                self.warnings.add(WarningCode::FixedPreheat, sheet.name(index), || {
                    "it does not turn down to the little heat that valves need, so the saving may be too \
                     high; let it `maintain` a condition after the expander"
                        .to_owned()
                });
            }
        }
        if self.warnings.list.iter().any(|warning| warning.code == WarningCode::HeaterLimit) {
            self.warnings.add(WarningCode::ShortPreheat, "total", || {
                "a heater is at its limit, so the saving is not charged all the heat that the gas needs"
                    .to_owned()
            });
        }
    }

    /// Whether the gas of `unit` reaches a running expander before its pressure changes or a heater tops it up.
    fn feeds_expander(&self, unit: usize) -> bool {
        let (sheet, outlets) = (self.sheet, &self.sheet.units[unit].outlets);
        sheet.inlets.iter().filter(|inlet| !inlet.torn && outlets.contains(&inlet.outlet)).any(|inlet| {
            let next = &sheet.units[inlet.unit];
            let passes = next.unit_type.has(Capability::KeepsPressure) && next.maintain.is_none();
            self.ledgers[inlet.unit].power_produced > 0.0 || (passes && self.feeds_expander(inlet.unit))
        })
    }

    fn with_valves(&mut self, prices: &Prices) -> Result<ValveBaseline, Problem> {
        let solved = (self.inlets.clone(), self.outlets.clone(), self.ledgers.clone());
        let (values, warnings, record) =
            (self.values.clone(), std::mem::take(&mut self.warnings), self.record.take());
        self.warnings.worded = warnings.worded.clone();
        self.clear_last_solution();
        self.as_valves = true;
        let cost = self.converge().and_then(|()| self.finish()).and_then(|()| self.cost(prices));
        let slack = self.warnings.list.iter().filter(|warning| warning.code == WarningCode::SpecSlack);
        let slack = slack.map(|warning| warning.at.clone()).collect();
        let duties = self.ledgers.iter().map(|ledger| ledger.duty).collect();
        let baseline = cost.map(|cost| ValveBaseline { cost, duties, slack });
        self.as_valves = false;
        self.stale |= self.values != values;
        (self.inlets, self.outlets, self.ledgers) = solved;
        (self.values, self.warnings, self.record) = (values, warnings, record);
        self.refresh_surroundings().and(baseline)
    }
}

impl Flowsheet {
    /// Whether a spec still means something with valves: it asks nothing of the expanders' power.
    pub(super) fn holds_with_valves(&self, spec: usize) -> bool {
        let (sheet, spec) = (self, &self.specs[spec]);
        let recovers =
            |section: usize| sheet.inputs.sections[section].unit_type.has(Capability::RecoversPower);
        let path = &sheet.columns[spec.until.column].path;
        !sheet.is_of_expander_alone(spec.vary)
            && match sheet.origins[spec.until.column] {
                // A valve has an exhaust too.
                Origin::Own { .. } if spec.until.is_thermal() && !path.ends_with("_drop") => true,
                Origin::Own { unit, .. } | Origin::Destruction { unit } => {
                    !recovers(sheet.units[unit].section)
                }
                Origin::Total(_) => false,
                _ => true,
            }
    }
}
