//! Units that run only part of the time, because the storage that they feed is sometimes full.
//!
//! Their own results are those while they run. The plant's totals, and the rows of a series, are means over time.

use super::Solver;
use crate::equipment::Takes;
use crate::outcome::Measure;

impl Solver<'_> {
    /// Makes the following cases stand for `period` seconds each, as the rows of a series do.
    pub fn set_period(&mut self, period: Option<f64>) {
        self.period = period;
    }

    fn has_storage(&self) -> bool {
        self.ledgers.iter().any(|ledger| ledger.mean_draw.is_some()) || self.sheet.emptying_tank.is_some()
    }

    /// What `unit` draws on its supply over time, mol/s. A tank that then feeds units draws what they take.
    fn mean_draw(&self, unit: usize) -> Option<f64> {
        let sheet = self.sheet;
        let emptied = sheet.emptying_tank.filter(|&tank| sheet.units_before(tank).next() == Some(unit));
        let outflow = emptied.and_then(|tank| self.outlets[sheet.units[tank].outlets.start].stream());
        self.ledgers[unit].mean_draw.or(outflow.map(|outflow| outflow.flow))
    }

    /// The share of the time for which `unit` runs. It is 1 unless all its gas goes to storage.
    fn running_share(&self, unit: usize) -> f64 {
        let (sheet, outlets) = (self.sheet, &self.sheet.units[unit].outlets);
        let mut takers = sheet.inlets.iter().filter(|inlet| outlets.contains(&inlet.outlet)).peekable();
        let Some(first) = takers.peek().filter(|inlet| outlets.len() == 1 && !inlet.torn) else { return 1.0 };
        if matches!(sheet.units[first.unit].unit_type.takes, Takes::Gas | Takes::Many) {
            return self.running_share(first.unit);
        }
        let drawn: Option<f64> = takers.map(|inlet| self.mean_draw(inlet.unit)).sum();
        let flow = self.outlets[outlets.start].stream().map(|stream| stream.flow).filter(|flow| *flow > 0.0);
        drawn.zip(flow).map_or(1.0, |(drawn, flow)| drawn / flow)
    }

    /// The mean over time of the sum of a rate that each unit has while it runs.
    pub(super) fn mean_sum(&self, rate: impl Fn(usize) -> f64) -> f64 {
        let has_storage = self.has_storage();
        let share = |unit: usize| if has_storage { self.running_share(unit) } else { 1.0 };
        self.sheet.order.iter().fold(0.0, |sum, &unit| sum + share(unit) * rate(unit))
    }

    /// In a row of a series, turns the units' rates into their means over the row, since they will be summed.
    pub(super) fn average_over_period(&mut self) {
        if self.period.is_none() || !self.has_storage() {
            return;
        }
        for (index, column) in self.sheet.columns.iter().enumerate() {
            let is_rate =
                matches!(column.measure, Measure::Quantity(dimension) if dimension.over_time().is_some());
            if let Some(unit) = self.sheet.unit_of(index).filter(|_| is_rate) {
                self.results[index] *= self.running_share(unit);
            }
        }
    }
}
