//! Units that a tank feeds as it empties. They hold no gas, so they are a steady plant at each of its time steps.

use super::Solver;
use crate::equipment::{Outflow, Record};
use crate::flowsheet::results::Total;
use crate::flowsheet::{Origin, Statistic};
use crate::outcome::{History, Message, Problem, Warning, message};
use crate::quantity::Dimension::{Hours, Pressure, Time};
use crate::quantity::YEAR;

/// The plant at one time step of the tank.
struct SolvedMoment {
    outflow: Outflow,
    results: Vec<f64>,
    warnings: Vec<Warning>,
    /// Of all heaters, and then the power of all machines, W.
    load: [f64; 2],
}

impl Solver<'_> {
    /// Solves the plant at each moment while `tank` empties, and leaves it at the moment of the greatest duty.
    pub(super) fn solve_while_emptying(&mut self, tank: usize) -> Result<(), Problem> {
        let name = self.sheet.name(tank);
        self.solve_steady()?;
        // The tank is not run again, so what it has said is kept.
        let (mut warnings, mut record) = (std::mem::take(&mut self.warnings), self.record.take());
        warnings.keep_only(|warning| &*warning.at == name || self.sheet.warnings.contains(warning));
        let outflows = std::mem::take(&mut self.memories[tank].outflows);
        let moments: Result<Vec<_>, _> =
            outflows.into_iter().map(|outflow| self.solve_moment(tank, outflow)).collect();
        let outcome = moments.and_then(|moments| {
            let heaviest =
                moments.iter().reduce(|most, next| if next.load > most.load { next } else { most });
            let Some(heaviest) = heaviest else { return Ok(()) };
            self.record = record.take().map(|mut record| {
                record.notes.retain(|(unit, _)| unit == name);
                record.histories.retain(|history| history.unit == name);
                record
            });
            for warning in self.solve_moment(tank, heaviest.outflow.clone())?.warnings {
                warnings.add_if_new(warning, None);
            }
            for SolvedMoment { outflow, warnings: passing, .. } in &moments {
                passing.iter().for_each(|warning| warnings.add_if_new(warning.clone(), Some(when(outflow))));
            }
            self.sum_up(&moments);
            if let Some(mut record) = self.record.take() {
                self.describe(tank, &moments, &heaviest.outflow, &mut record);
                self.record = Some(record);
            }
            Ok(())
        });
        (self.warnings, self.held_outflow) = (warnings, None);
        outcome
    }

    fn solve_moment(&mut self, tank: usize, outflow: Outflow) -> Result<SolvedMoment, Problem> {
        self.held_outflow = Some(outflow.stream.clone());
        self.solve_steady().map_err(|problem| {
            let (name, p) = (self.sheet.name(tank), Pressure.of(outflow.tank_pressure));
            let help = message!(
                "end the flow earlier with a higher `final_pressure` of `{name}`, or else: {help}",
                name,
                help = problem.help
            );
            problem
                .within(message!("{when}, with `{name}` at {p}", when = when(&outflow), name, p))
                .help(help)
        })?;
        let load =
            [self.sum(|ledger| ledger.duty), self.sum(|ledger| ledger.power_drawn + ledger.power_produced)];
        Ok(SolvedMoment { outflow, results: self.results.clone(), warnings: self.take_warnings(), load })
    }

    /// Fills in the statistics, and the yearly figures of a plant that empties one such tank after another.
    fn sum_up(&mut self, moments: &[SolvedMoment]) {
        let origins = &self.sheet.origins;
        let of_total = |total: Total, which| {
            let column = origins.iter().position(|origin| *origin == Origin::Total(total));
            column.map_or(f64::NAN, |column| statistic(moments, column, which))
        };
        let (cost, capital) =
            (of_total(Total::Cost, Statistic::Mean), of_total(Total::Capital, Statistic::Max));
        let saving = of_total(Total::Saving, Statistic::Mean);
        let prices = self.surroundings.prices;
        let year = prices.map_or(f64::NAN, |prices| prices.running_time);
        let (annual_saving, payback, npv) =
            prices.map_or((f64::NAN, f64::NAN, f64::NAN), |prices| prices.appraise(saving, capital));
        for (result, origin) in self.results.iter_mut().zip(origins) {
            *result = match *origin {
                Origin::Statistic { of, which } => statistic(moments, of, which),
                Origin::Total(Total::AnnualCost) => cost * year,
                Origin::Total(Total::ValveAnnualCost) => (cost + saving) * year,
                Origin::Total(Total::AnnualSaving) => annual_saving,
                Origin::Total(Total::RatedPower) => of_total(Total::RatedPower, Statistic::Max),
                Origin::Total(Total::Capital) => capital,
                Origin::Total(Total::Payback) => payback * YEAR,
                Origin::Total(Total::Npv) => npv,
                _ => continue,
            };
        }
    }

    /// Says which moment is `shown`, and adds a history of the headline results of each unit.
    fn describe(&self, tank: usize, moments: &[SolvedMoment], shown: &Outflow, record: &mut Record) {
        let sheet = self.sheet;
        let note = message!(
            "The units that it feeds are solved as a steady plant at each of its {steps} time steps. Streams, and results without `.max`, `.total` or the like, are those {when}, when the load is greatest.",
            steps = moments.len(),
            when = when(shown),
        );
        record.notes.push((sheet.name(tank).to_owned(), note));
        for unit in (0..sheet.units.len()).filter(|&unit| unit != tank) {
            let curve = |column: usize| {
                sheet.statistic(column, Statistic::Max)?;
                let declared = Some(&sheet.columns[column]).filter(|declared| declared.headline)?;
                let key = declared.path.split_once('.')?.1.to_owned();
                Some((
                    key,
                    declared.measure.dimension()?,
                    moments.iter().map(|moment| moment.results[column]).collect(),
                ))
            };
            let is_own = |&column: &usize| {
                sheet.unit_of(column) == Some(unit)
                    && !matches!(sheet.origins[column], Origin::Destruction { .. })
            };
            let curves: Vec<_> = (0..sheet.columns.len()).filter(is_own).filter_map(curve).collect();
            if !curves.is_empty() {
                let time = moments.iter().map(|moment| moment.outflow.time).collect();
                record.histories.push(History { unit: sheet.name(unit).to_owned(), time, curves });
            }
        }
    }
}

fn when(outflow: &Outflow) -> Message {
    match outflow.time {
        0.0 => "at the start".into(),
        time => message!("after {time}", time = if time < 3600.0 { Time.of(time) } else { Hours.of(time) }),
    }
}

/// An extreme is over the moments at which the result exists. A mean or a total needs it at all of them.
fn statistic(moments: &[SolvedMoment], column: usize, which: Statistic) -> f64 {
    let values = moments.iter().map(|moment| moment.results[column]);
    let total = || moments.iter().map(|moment| moment.results[column] * moment.outflow.duration).sum::<f64>();
    match which {
        Statistic::Max => values.fold(f64::NAN, f64::max),
        Statistic::Min => values.fold(f64::NAN, f64::min),
        Statistic::Mean => total() / moments.iter().map(|moment| moment.outflow.duration).sum::<f64>(),
        Statistic::Total => total(),
    }
}
