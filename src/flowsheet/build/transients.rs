//! Where steady units meet a tank: a compressor that follows a fill, and units that an emptying tank feeds.

use crate::equipment::{Capability, Gives, Takes};
use crate::flowsheet::results::Total;
use crate::flowsheet::{Condition, Flowsheet, Origin, Relation, Statistic};
use crate::outcome::{Column, Measure, Problem};
use crate::quantity::Dimension;

impl Flowsheet {
    fn states(&self, unit: usize, key: &str) -> bool {
        let input = self.units[unit].unit_type.position(key);
        input.is_some_and(|input| self.arguments(unit).has(input))
    }

    /// Finds the tank that each compressor `follows`. All its gas must go there, with nothing to fix its pressure.
    pub(super) fn connect_time_fills(&mut self) -> Result<(), Problem> {
        for compressor in 0..self.units.len() {
            let Some((input, tank)) = self.unit_named_by(compressor, "follows")? else { continue };
            let (args, name) = (self.arguments(compressor), self.name(tank));
            let refuse = |fault: String, help: &str| {
                let message = format!("`{}` cannot follow `{name}`", args.name);
                Err(args.refuse(input, message).label(fault).help(help))
            };
            if self.units[tank].unit_type.name != "tank_fill" || !self.states(tank, "wall") {
                let help = "name a `tank_fill` that has a `wall`; a `cascade` has a compressor of its own";
                return refuse("it is not a tank that is filled in time".to_owned(), help);
            }
            if self.states(tank, "orifice") {
                let help = "remove it: in a time-fill the compressor's `flow` sets the pace";
                return refuse("its `orifice` needs a higher pressure than the tank's".to_owned(), help);
            }
            if !self.units_before(tank).any(|unit| unit == compressor) {
                let help = "put the tank after the compressor, with no mixer between them";
                return refuse("its gas does not come from this compressor alone".to_owned(), help);
            }
            for unit in self.units_before(tank).take_while(|&unit| unit != compressor) {
                if self.states(unit, "outlet_pressure") || self.units[unit].unit_type.gives == Gives::Members
                {
                    let fault =
                        format!("`{}` fixes the pressure or divides the gas on the way", self.name(unit));
                    return refuse(
                        fault,
                        "only units such as coolers, filters and pipes may stand between them",
                    );
                }
            }
            let supply = self.inlets[self.units[tank].inlets.start].outlet;
            if let Some(other) = self.inlets.iter().find(|inlet| inlet.outlet == supply && inlet.unit != tank)
            {
                let fault = format!("it also supplies `{}`", self.name(other.unit));
                return refuse(
                    fault,
                    "write a fleet as one tank, with its whole `volume` and its `cylinders`",
                );
            }
            self.units[compressor].follows = Some(tank);
        }
        Ok(())
    }

    /// Finds the tank that feeds units as it empties.
    pub(super) fn connect_emptying_tank(&mut self) -> Result<(), Problem> {
        let feeds = |&unit: &usize| {
            self.units[unit].unit_type.gives == Gives::GasIfTaken && !self.units[unit].outlets.is_empty()
        };
        let tanks: Vec<usize> = (0..self.units.len()).filter(feeds).collect();
        let refuse = |unit: usize, message: String| Problem::new(message).at(self.section(unit).place);
        let tank = match tanks[..] {
            [] => return Ok(()),
            [tank] => tank,
            [first, second, ..] => {
                let message = format!(
                    "both `{}` and `{}` feed units as they empty",
                    self.name(first),
                    self.name(second)
                );
                return Err(refuse(second, message)
                    .help("only one tank can: join their `volume`, or write two scenarios"));
            }
        };
        let (name, fed) = (self.name(tank), self.downstream(tank, true));
        let fills = |&unit: &usize| fed[unit] && self.units[unit].unit_type.takes == Takes::Supply;
        if let Some(other) = (0..self.units.len()).find(fills) {
            let message = format!("`{}` cannot be filled from `{name}` as that empties", self.name(other));
            return Err(refuse(other, message)
                .help("to fill vehicles from a trailer, write it as a bank of a `cascade`"));
        }
        if self.states(tank, "orifice") && !self.states(tank, "outlet_pressure") {
            let message = format!(
                "the `orifice` of `{name}` lets its gas out to the atmosphere, so it can feed no unit"
            );
            return Err(
                refuse(tank, message).help("state a `flow` in its place, or the `outlet_pressure` behind it")
            );
        }
        self.emptying_tank = Some(tank);
        Ok(())
    }

    /// Refuses a spec that cannot be met at each moment of an emptying by itself.
    pub(super) fn check_specs_in_time(&self) -> Result<(), Problem> {
        let Some(tank) = self.emptying_tank else { return Ok(()) };
        for spec in &self.specs {
            let section = self.inputs.section_of(spec.vary);
            let unit = self.units.iter().position(|unit| unit.section == section);
            if unit.is_none_or(|unit| self.downstream(unit, true)[tank]) {
                let message = format!(
                    "a spec cannot vary `{}`, because it is met anew at each moment while `{}` empties",
                    self.inputs.path(spec.vary),
                    self.name(tank)
                );
                return Err(Problem::new(message)
                    .at(spec.place)
                    .help("vary it in [optimize] or in a [sweep]"));
            }
        }
        Ok(())
    }

    /// Lists the statistics over time of each result that changes as a tank empties.
    pub(super) fn list_statistics(&mut self) {
        let Some(tank) = self.emptying_tank else { return };
        let fed = self.downstream(tank, true);
        for of in 0..self.columns.len() {
            let Column { path, measure: Measure::Quantity(dimension), headline } = self.columns[of].clone()
            else {
                continue;
            };
            let (origin, unit) = (self.origins[of], self.unit_of(of));
            let changes = match origin {
                Origin::Total(Total::RatedPower) => false,
                Origin::Total(_) => !matches!(dimension, Dimension::Money | Dimension::Years),
                Origin::Own { unit, .. } if unit == tank => false,
                _ => unit.is_some_and(|unit| fed[unit]),
            };
            let lowers = unit.is_some_and(|unit| self.units[unit].unit_type.has(Capability::LowersPressure));
            let least_governs =
                Condition::is_margin(&path) || (lowers && dimension == Dimension::Temperature);
            for which in Statistic::ALL.into_iter().filter(|_| changes) {
                let (measured, is_telling) = match which {
                    Statistic::Max => (Some(dimension), !least_governs),
                    Statistic::Min => (Some(dimension), least_governs),
                    Statistic::Mean => (Some(dimension), false),
                    Statistic::Total => (dimension.over_time(), true),
                };
                let Some(measured) = measured else { continue };
                let is_bookkeeping = path.contains(".exergy_");
                self.columns.push(Column {
                    path: format!("{path}.{}", which.key()),
                    measure: Measure::Quantity(measured),
                    headline: headline && is_telling && !is_bookkeeping,
                });
                self.origins.push(Origin::Statistic { of, which });
            }
        }
    }

    /// The column that a limit on `column` applies to. While a tank empties, that is its extreme on the limit's side.
    pub fn limited(&self, column: usize, relation: Relation) -> usize {
        match relation {
            Relation::AtLeast => self.statistic(column, Statistic::Min),
            Relation::AtMost => self.statistic(column, Statistic::Max),
            Relation::Equal => None,
        }
        .unwrap_or(column)
    }

    /// The position of a statistic of the result in `column`, if that result changes as a tank empties.
    pub fn statistic(&self, column: usize, which: Statistic) -> Option<usize> {
        self.emptying_tank?;
        self.origins.iter().position(|origin| *origin == Origin::Statistic { of: column, which })
    }
}
