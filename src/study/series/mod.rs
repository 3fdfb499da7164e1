//! A record of operation: one steady case for each row of a file, summed over time.

mod present;
mod record;
mod tally;
mod timeline;

pub(crate) use record::{Record, Remarks};
pub(crate) use timeline::{Clock, Moment, Timeline};

use super::job::Job;
use super::survey::{condition_path, dimension_of, headlines, watched};
use super::trouble::Trouble;
use super::{Findings, Sink};
use crate::equipment::{Takes, UnitType, Value};
use crate::flowsheet::{Condition, Flowsheet, Slot, Solver};
use crate::outcome::{CaseRow, Cell, Column, Figure, Measure};
use crate::quantity::Dimension;
use tally::SeriesTotals;

pub(crate) struct Series {
    pub record: Record,
    /// The results of the table of extremes.
    shown: Vec<usize>,
    /// Those of the tables by month and year, each with its heading.
    monthly: Vec<(usize, String)>,
    /// Whether those are a station's heat, fuel, power and cost, as opposed to the results shown.
    is_billed: bool,
    /// The results that are charted, and whose values are therefore kept.
    charted: Vec<usize>,
    /// The duty of each heater.
    duties: Vec<usize>,
    conditions: Vec<Condition>,
    /// The flow of each source of gas.
    flows: Vec<Slot>,
}

/// What a plant is billed for, and the heading of its total.
const BILLED: [(&str, &str); 7] = [
    ("inlet.standard_flow", "gas"),
    ("total.duty", "heat"),
    ("total.fuel_flow", "fuel"),
    ("total.power", "power"),
    ("total.co2", "CO2"),
    ("total.cost", "cost"),
    ("total.saving", "saving"),
];
const MOST_CHARTED: usize = 4;

/// What a row gives beside its case.
#[derive(Default)]
struct RowStatus {
    at_rest: bool,
    /// The conditions that it breaches.
    breaches: Vec<usize>,
}

impl Series {
    /// `of` names the results to show; if it is empty they are chosen here.
    pub fn new(record: Record, of: Vec<usize>, conditions: Vec<Condition>, sheet: &Flowsheet) -> Self {
        let conditions = watched(conditions, sheet);
        let units = |wanted: fn(&UnitType) -> bool| {
            (0..sheet.units.len())
                .filter(move |&unit| wanted(sheet.units[unit].unit_type))
                .map(|unit| sheet.name(unit))
        };
        let duties: Vec<usize> = units(|unit_type| unit_type.name == "heater")
            .filter_map(|name| sheet.result(&format!("{name}.duty")).ok())
            .collect();
        let sources = units(|unit_type| unit_type.takes == Takes::Nothing);
        let flows: Vec<Slot> =
            sources.filter_map(|name| sheet.inputs.find(&format!("{name}.flow"))).collect();

        let is_billed = of.is_empty() && flows.iter().any(|&slot| sheet.inputs.values[slot] != Value::Unset);
        let mut shown = if of.is_empty() { headlines(sheet, &conditions) } else { of };
        shown.retain(|&column| !tally::is_appraisal(sheet, column));
        let (monthly, mut charted): (_, Vec<usize>) = if is_billed {
            let billed = BILLED
                .iter()
                .filter_map(|(path, heading)| Some((sheet.result(path).ok()?, (*heading).to_owned())));
            let others =
                ["total.power", "inlet.standard_flow"].iter().filter_map(|path| sheet.result(path).ok());
            (billed.collect(), duties.iter().copied().chain(others).collect())
        } else {
            (shown.iter().map(|&column| (column, principal(&sheet.columns[column]))).collect(), shown.clone())
        };
        charted.truncate(MOST_CHARTED);
        Self { record, shown, monthly, charted, is_billed, duties, conditions, flows }
    }

    pub(super) fn inputs(&self, sheet: &Flowsheet) -> Vec<Column> {
        let own = [("time", Measure::Text), ("duration", Measure::Quantity(Dimension::Hours))];
        let own = own.map(|(path, measure)| Column { path: path.to_owned(), measure, headline: true });
        let stated = self.record.slots.iter().zip(self.record.values(0));
        own.into_iter().chain(stated.map(|(&slot, example)| sheet.input_column(slot, example))).collect()
    }

    /// The figures without their values, and the paths of those that a terminal shows.
    pub(super) fn outline(&self, sheet: &Flowsheet) -> (Vec<Figure>, Vec<String>) {
        let totals = self.monthly.iter().map(|(column, _)| principal(&sheet.columns[*column]));
        let peaks = self.duties.iter().map(|&column| format!("{}.max", sheet.columns[column].path));
        let breaches = (0..self.conditions.len()).map(|nth| self.breach_path(sheet, nth));
        let others = ["total.payback", "total.npv", "coverage"].map(str::to_owned);
        let shown = totals.chain(peaks).chain(breaches).chain(others).collect();
        (SeriesTotals::new(self, sheet, false).figures(None), shown)
    }

    fn breach_path(&self, sheet: &Flowsheet, nth: usize) -> String {
        condition_path(&self.conditions, nth, &sheet.columns[self.conditions[nth].column].path, "breach")
    }

    pub(super) fn run(&self, job: &Job, sink: Option<Sink>, in_full: bool) -> (Findings, Trouble) {
        let has_rows = sink.is_some();
        let mut tally = SeriesTotals::new(self, job.sheet, in_full);
        let make = |solver: &mut Solver, row: u64| {
            let mut memory = job.search.and_then(|search| search.rows[row as usize].lock().ok());
            memory.iter_mut().for_each(|memory| solver.swap_memory(memory));
            let solved = self.solve(solver, row as usize, has_rows);
            memory.iter_mut().for_each(|memory| solver.swap_memory(memory));
            Some(solved)
        };
        let complete =
            job.run(self.record.len(), sink, make, |row, case, extra| tally.add(row as usize, case, &extra));
        let prices =
            job.sheet.inputs.surroundings(job.solver().values()).ok().and_then(|around| around.prices);
        let mut findings = Findings { summary: tally.figures(prices), complete, ..Findings::default() };
        findings.warnings.extend(tally.doubts());
        if in_full && tally.trouble.solved > 0 {
            present::add(&tally, &mut findings);
        }
        (findings, tally.trouble)
    }

    fn solve(&self, solver: &mut Solver, row: usize, with_inputs: bool) -> (CaseRow, RowStatus) {
        let record = &self.record;
        record.slots.iter().zip(record.values(row)).for_each(|(&slot, value)| solver.set(slot, value));
        solver.set_period(Some(tally::seconds(record.spans[row].length)));
        let mut case = CaseRow::solve(solver, |solver| match with_inputs {
            true => {
                let own = [
                    Cell::Text(record.start(row).into()),
                    Cell::Number(tally::seconds(record.spans[row].length)),
                ];
                own.into_iter().chain(record.slots.iter().map(|&slot| solver.cell(slot))).collect()
            }
            false => Vec::new(),
        });
        let is_shut =
            |&slot: &Slot| matches!(solver.values()[slot], Value::Quantity(flow) if flow.value == 0.0);
        let at_rest = !self.flows.is_empty() && self.flows.iter().all(is_shut);
        let mut breaches = Vec::new();
        if case.error.is_none() {
            breaches.extend((0..self.conditions.len()).filter(|&nth| !solver.meets(&self.conditions[nth])));
        } else if at_rest {
            // A station that is shut in or vented logs pressures at which it could not run.
            let idle =
                |column: &Column| if dimension_of(column).over_time().is_some() { 0.0 } else { f64::NAN };
            (case.results, case.error) = (solver.sheet().columns.iter().map(idle).collect(), None);
        }
        (case, RowStatus { at_rest, breaches })
    }
}

/// The path of the figure that best sums up a result: the total of a rate, or else the mean.
fn principal(column: &Column) -> String {
    format!("{}.{}", column.path, if dimension_of(column).over_time().is_some() { "total" } else { "mean" })
}
