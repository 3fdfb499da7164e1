//! Runs the units in order.

use std::ops::Range;

use super::Solver;
use crate::equipment::{AsWritten, Capability, Ledger, Link, ProtectedValve, Run, Stream, Takes};
use crate::outcome::Problem;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    /// On the way to a solution: no warnings, and no phase test that cannot change a number.
    Trial,
    Last,
}

impl Solver<'_> {
    /// Runs the units at `positions` in the order of calculation.
    pub(super) fn run(&mut self, positions: Range<usize>, pass: Pass) -> Result<(), Problem> {
        for position in positions {
            let unit = self.sheet.order[position];
            if let Some(maintain) = &self.sheet.units[unit].maintain {
                self.find_heat(position, maintain)?;
            }
            if let Some(tank) = self.sheet.units[unit].follows {
                self.follow_tank(position, tank, pass)?;
            }
            self.run_unit(unit, pass)?;
            self.apply_fill_means(unit);
        }
        Ok(())
    }

    /// The last pass, with the warnings of every stream and the verdict on every heater's conditions.
    pub(super) fn finish(&mut self) -> Result<(), Problem> {
        self.run(0..self.sheet.order.len(), Pass::Last)?;
        self.judge_heaters()?;
        (0..self.sheet.outlets.len()).try_for_each(|outlet| self.warn_of_outlet(outlet))?;
        for (warning, when) in self.earlier_warnings.drain(..) {
            self.warnings.add_if_new(warning, Some(when));
        }
        Ok(())
    }

    pub(super) fn warn_of_outlet(&mut self, index: usize) -> Result<(), Problem> {
        let outlet = &self.sheet.outlets[index];
        let Some(stream) = self.outlets[index].stream().filter(|stream| !stream.is_at_rest()) else {
            return Ok(());
        };
        let unit = &self.sheet.units[outlet.unit];
        // A separator's liquid outlet is liquid by design, and its gas outlet carries the other warnings.
        if unit.unit_type.has(Capability::NeedsLiquid) && index > unit.outlets.start {
            return Ok(());
        }
        stream.warn_of_vacuum(&outlet.path, &self.surroundings, &mut self.warnings);
        let warned = stream
            .warn_of_state(&outlet.path, "the gas", &mut self.warnings)
            .and_then(|()| stream.warn_of_dose(&outlet.path, &self.surroundings, &mut self.warnings));
        warned.map_err(|error| self.failure(index, &error))
    }

    pub(super) fn run_unit(&mut self, index: usize, pass: Pass) -> Result<(), Problem> {
        let (sheet, unit) = (self.sheet, &self.sheet.units[index]);
        if let Some(outflow) = self.held_outflow.as_ref().filter(|_| sheet.emptying_tank == Some(index)) {
            self.outlets[unit.outlets.start] = Link::Flow(outflow.clone());
            return Ok(());
        }
        self.budget = self.budget.checked_sub(1).ok_or_else(|| {
            Problem::new("the heaters, specs and recycles depend on each other too deeply to be solved")
                .at(sheet.section(index).place)
                .help("let each heater maintain only the units up to the next heater")
        })?;
        for inlet in unit.inlets.clone().filter(|&inlet| !sheet.inlets[inlet].torn) {
            self.inlets[inlet] = self.outlets[sheet.inlets[inlet].outlet].clone();
        }
        let (all_inlets, values) = (&self.inlets, &self.values);
        let protected = unit.protects.and_then(|valve| {
            let (preheat, valve) = (self.preheat_of(valve), &sheet.units[valve]);
            Some(ProtectedValve {
                args: sheet.inputs.arguments(valve.section, values),
                inlet: all_inlets[valve.inlets.start].stream()?,
                outlet_pressure: self.outlets[valve.outlets.start].stream()?.state.p,
                preheat,
            })
        });
        let inlets = &all_inlets[unit.inlets.clone()];
        let (outlets, results) =
            (&mut self.outlets[unit.outlets.clone()], &mut self.own[unit.results.clone()]);
        results.fill(f64::NAN);
        self.ledgers[index] = Ledger::default();

        let is_empty = |link: &Link| matches!(link, Link::Empty);
        if !inlets.is_empty() && inlets.iter().all(is_empty) {
            outlets.fill(Link::Empty);
            return Ok(());
        }
        let passes_one_stream = matches!(unit.unit_type.takes, Takes::Gas | Takes::Many);
        let mut streams = inlets.iter().filter_map(Link::stream);
        let solve = if passes_one_stream && streams.clone().all(Stream::is_at_rest) {
            outlets.fill(streams.next().cloned().map_or(Link::Empty, Link::Flow));
            let rates = results.iter_mut().zip(unit.unit_type.outputs).filter(|(_, output)| output.is_rate());
            rates.for_each(|(result, _)| *result = 0.0);
            unit.unit_type.solve_at_rest
        } else {
            unit.unit_type.solve
        };
        let last = pass == Pass::Last;
        solve(&mut Run {
            args: sheet.inputs.arguments(unit.section, &self.values),
            surroundings: &self.surroundings,
            written: AsWritten {
                values: &sheet.inputs.values[sheet.section(index).slots.clone()],
                gas: &self.written_gas,
            },
            inlets,
            unpumped: &sheet.unpumped[unit.inlets.clone()],
            outlets,
            results,
            ledger: &mut self.ledgers[index],
            memory: &mut self.memories[index],
            warnings: last.then_some(&mut self.warnings),
            record: self.record.as_mut().filter(|_| last),
            tests_phase: last || self.always_tests_phase || self.surroundings.eos.has_liquid(),
            as_valve: self.as_valves,
            period: self.period,
            results_are_read: last || self.is_read_in_trials[index],
            protected,
        })
        .map_err(|problem| self.pressure_lost_upstream(index).unwrap_or(problem))
    }

    /// The heat that heaters have given to the gas that enters `unit`, J/mol. Only those since the last
    /// machine, mixer or heat exchanger count.
    fn preheat_of(&self, unit: usize) -> f64 {
        let sheet = self.sheet;
        let is_machine = |unit: usize| {
            self.ledgers[unit].power_produced > 0.0
                || sheet.units[unit].unit_type.has(Capability::RaisesPressure)
        };
        let upstream = sheet.units_before(unit).take_while(|&unit| !is_machine(unit));
        upstream
            .filter(|&unit| self.ledgers[unit].duty > 0.0)
            .map(|unit| self.memories[unit].heating.heat)
            .sum()
    }
}
