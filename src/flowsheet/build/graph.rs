//! The order of calculation, the streams that must be guessed, and what lies downstream of what.

use std::ops::Range;

use crate::equipment::{Capability, Gives, Takes, Value};
use crate::flowsheet::Flowsheet;
use crate::outcome::Problem;
use crate::quantity::Dimension;
use crate::text::listing;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Never,
    Open,
    Done,
}

impl Flowsheet {
    /// Orders the units by a depth-first search from the sources. A connection that leads back is torn.
    ///
    /// The search goes by name, so the order in which branches are written changes no digit of a result.
    pub(super) fn arrange(&mut self) -> Result<(), Problem> {
        self.check_loops()?;
        let mut roots: Vec<usize> =
            (0..self.units.len()).filter(|&unit| self.units[unit].inlets.is_empty()).collect();
        roots.sort_by_key(|&unit| self.name(unit));
        let mut visits = vec![Visit::Never; self.units.len()];
        for root in roots {
            self.visit(root, &mut visits);
        }
        self.order.reverse();
        self.unpumped = (0..self.inlets.len())
            .map(|inlet| {
                let unpumped = |inlet: usize| {
                    !self.units[self.inlets[inlet].unit].unit_type.has(Capability::RaisesPressure)
                };
                unpumped(inlet)
                    && self.gas_reaches(self.continuations(inlet), unpumped)[self.inlets[inlet].outlet]
            })
            .collect();
        Ok(())
    }

    fn visit(&mut self, unit: usize, visits: &mut [Visit]) {
        visits[unit] = Visit::Open;
        let mut onward: Vec<usize> = self.inlets_fed_by(self.units[unit].outlets.clone()).collect();
        onward.sort_by_key(|&inlet| self.name(self.inlets[inlet].unit));
        for inlet in onward {
            match visits[self.inlets[inlet].unit] {
                Visit::Never => self.visit(self.inlets[inlet].unit, visits),
                Visit::Open => self.inlets[inlet].torn = true,
                Visit::Done => {}
            }
        }
        visits[unit] = Visit::Done;
        self.order.push(unit);
    }

    fn inlets_fed_by(&self, outlets: Range<usize>) -> impl Iterator<Item = usize> {
        (0..self.inlets.len()).filter(move |&inlet| outlets.contains(&self.inlets[inlet].outlet))
    }

    /// The outlets by which the gas of `inlet` leaves its unit.
    pub(super) fn continuations(&self, inlet: usize) -> Range<usize> {
        let unit = &self.units[self.inlets[inlet].unit];
        let side = unit.outlets.start + inlet - unit.inlets.start;
        if matches!(unit.unit_type.takes, Takes::Sides(_)) { side..side + 1 } else { unit.outlets.clone() }
    }

    /// Which outlets the gas of `start` can get to, entering only inlets that are `open`.
    fn gas_reaches(&self, start: impl IntoIterator<Item = usize>, open: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.outlets.len()];
        let mut pending: Vec<usize> = start.into_iter().collect();
        while let Some(outlet) = pending.pop() {
            if !std::mem::replace(&mut reached[outlet], true) {
                let entered = self.inlets_fed_by(outlet..outlet + 1).filter(|&inlet| open(inlet));
                pending.extend(entered.flat_map(|inlet| self.continuations(inlet)));
            }
        }
        reached
    }

    /// Which units are `unit` or lie downstream of it, with or without going round recycles.
    pub(super) fn downstream(&self, unit: usize, round_recycles: bool) -> Vec<bool> {
        let mut reached = vec![false; self.units.len()];
        let mut pending = vec![unit];
        while let Some(unit) = pending.pop() {
            if !std::mem::replace(&mut reached[unit], true) {
                let onward =
                    self.inlets_fed_by(self.units[unit].outlets.clone()).map(|inlet| self.inlets[inlet]);
                pending.extend(onward.filter(|inlet| round_recycles || !inlet.torn).map(|inlet| inlet.unit));
            }
        }
        reached
    }

    /// The share, the flow or the "rest" of `outlet`, if it is a splitter's.
    fn portion(&self, outlet: usize) -> Option<&Value> {
        let unit = &self.units[self.outlets[outlet].unit];
        let args = self.inputs.arguments(unit.section, &self.inputs.values);
        (unit.unit_type.gives == Gives::Members).then(|| args.value(outlet - unit.outlets.start))
    }

    /// Refuses gas that can never leave, and loops that no gas enters.
    fn check_loops(&self) -> Result<(), Problem> {
        let sources =
            self.units.iter().filter(|unit| unit.inlets.is_empty()).flat_map(|unit| unit.outlets.clone());
        let fed = self.gas_reaches(sources, |_| true);
        let reach: Vec<Vec<bool>> =
            (0..self.outlets.len()).map(|outlet| self.gas_reaches([outlet], |_| true)).collect();
        let exits: Vec<usize> = (0..self.outlets.len()).filter(|&outlet| self.leaves(outlet)).collect();
        let in_loop = |outlet: usize| {
            let mut onward =
                self.inlets_fed_by(outlet..outlet + 1).flat_map(|inlet| self.continuations(inlet));
            onward.any(|next| reach[next][outlet])
        };
        let refuse = |faulty: &dyn Fn(usize) -> bool, fault: &str, help: &str| {
            let mut units: Vec<usize> = (0..self.outlets.len())
                .filter(|&outlet| faulty(outlet) && in_loop(outlet))
                .map(|outlet| self.outlets[outlet].unit)
                .collect();
            units.dedup();
            let Some(&first) = units.first() else { return Ok(()) };
            let names = listing(units.iter().map(|&unit| self.name(unit)));
            Err(Problem::new(format!("the loop through {names} has {fault}"))
                .at(self.section(first).place)
                .help(help))
        };
        let trapped = |outlet: usize| !exits.iter().any(|&exit| reach[outlet][exit]);
        refuse(&trapped, "no way out", "put a `splitter` in it, and leave one of its outlets free")?;
        // If all that leaves a loop is stated flows, and the rest goes round, any amount of gas can circle in it.
        let is_stated_flow = |outlet: usize| match self.portion(outlet) {
            Some(Value::Quantity(stated)) => stated.dimension != Dimension::Ratio,
            _ => false,
        };
        let is_free = |inlet: usize| !is_stated_flow(self.inlets[inlet].outlet);
        let can_leave_freely = |outlet: usize| {
            let reach = self.gas_reaches([outlet], is_free);
            exits.iter().any(|&exit| reach[exit] && !is_stated_flow(exit))
        };
        let unbounded = |outlet: usize| {
            matches!(self.portion(outlet), Some(Value::Choice(_))) && !can_leave_freely(outlet)
        };
        let help = "state the share or the flow that goes back, and let the \"rest\" leave";
        refuse(&unbounded, "nothing to fix its flow, and is under-specified", help)?;
        refuse(&|outlet| !fed[outlet], "no way in", "put a `mixer` in it, with the inlet in its `from`")
    }
}
