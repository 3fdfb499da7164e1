//! Sums the rows over time as they arrive.

use super::{RowStatus, Series};
use crate::equipment::Prices;
use crate::flowsheet::{Flowsheet, Origin};
use crate::outcome::{CaseRow, Figure, Warning, WarningCode, message};
use crate::quantity::Dimension::{Hours, Money, Number, Percent, Power, Years};
use crate::quantity::YEAR;
use crate::study::survey::{dimension_of, quantities};
use crate::study::trouble::Trouble;

pub(super) struct SeriesTotals<'a> {
    pub series: &'a Series,
    pub sheet: &'a Flowsheet,
    /// For each result.
    pub sums: Vec<TimeSum>,
    /// For each result, whether it is null in a row that is solved and not at rest.
    lacking: Vec<bool>,
    /// For each month, the time that is covered and the sums of the monthly results.
    pub months: Vec<(f64, Vec<TimeSum>)>,
    /// For each charted result, its value in each row so far.
    pub traces: Vec<Vec<f32>>,
    /// For each condition, the time in breach and the number of rows.
    pub breaches: Vec<(f64, u64)>,
    /// The time of the rows that were solved, and of those among them at rest.
    pub covered: f64,
    pub at_rest: f64,
    pub trouble: Trouble,
}

/// One result over the time for which it exists.
#[derive(Clone, Copy)]
pub(super) struct TimeSum {
    integral: f64,
    time: f64,
    pub least: Extreme,
    pub most: Extreme,
}

/// A least or greatest value, with the first row that has it.
#[derive(Clone, Copy)]
pub(super) struct Extreme {
    pub value: f64,
    pub row: usize,
}

impl Extreme {
    const NONE: Self = Self { value: f64::NAN, row: 0 };
}

impl TimeSum {
    pub const EMPTY: Self = Self { integral: 0.0, time: 0.0, least: Extreme::NONE, most: Extreme::NONE };

    #[inline]
    pub fn add(&mut self, value: f64, time: f64, row: usize) {
        if value.is_nan() {
            return;
        }
        self.integral += value * time;
        self.time += time;
        if !(value >= self.least.value) {
            self.least = Extreme { value, row };
        }
        if !(value <= self.most.value) {
            self.most = Extreme { value, row };
        }
    }

    /// The sum over both periods, without its extremes.
    pub fn join(self, other: &Self) -> Self {
        Self { integral: self.integral + other.integral, time: self.time + other.time, ..Self::EMPTY }
    }

    pub fn total(&self) -> f64 {
        if self.time > 0.0 { self.integral } else { f64::NAN }
    }

    pub fn mean(&self) -> f64 {
        self.integral / self.time
    }
}

pub(super) fn seconds(milliseconds: i64) -> f64 {
    milliseconds as f64 / 1e3
}

const RATED_POWER: &str = "total.rated_power";

/// Whether a result appraises a year or a lifetime from one moment, so that its mean would mislead.
pub(super) fn is_appraisal(sheet: &Flowsheet, column: usize) -> bool {
    matches!(sheet.origins[column], Origin::Total(_))
        && (matches!(dimension_of(&sheet.columns[column]), Money | Years)
            || sheet.columns[column].path == RATED_POWER)
}

impl<'a> SeriesTotals<'a> {
    /// Without `in_full` it keeps no more than the summary needs.
    pub fn new(series: &'a Series, sheet: &'a Flowsheet, in_full: bool) -> Self {
        let (months, traces) =
            if in_full { (series.record.months.len(), series.charted.len()) } else { (0, 0) };
        Self {
            series,
            sheet,
            sums: vec![TimeSum::EMPTY; sheet.columns.len()],
            lacking: vec![false; sheet.columns.len()],
            months: vec![(0.0, vec![TimeSum::EMPTY; series.monthly.len()]); months],
            traces: vec![Vec::new(); traces],
            breaches: vec![(0.0, 0); series.conditions.len()],
            covered: 0.0,
            at_rest: 0.0,
            trouble: Trouble::new("series", "rows"),
        }
    }

    pub fn add(&mut self, row: usize, case: &CaseRow, extra: &RowStatus) {
        let Series { record, monthly, charted, .. } = self.series;
        let span = record.spans[row];
        let time = seconds(span.length);
        self.trouble.add(case, time, || format!("line {}", span.row));
        self.traces
            .iter_mut()
            .zip(charted)
            .for_each(|(trace, &column)| trace.push(case.results[column] as f32));
        if case.error.is_some() {
            return;
        }
        self.covered += time;
        self.at_rest += if extra.at_rest { time } else { 0.0 };
        self.sums.iter_mut().zip(&case.results).for_each(|(sum, &value)| sum.add(value, time, row));
        if !extra.at_rest {
            self.lacking.iter_mut().zip(&case.results).for_each(|(lacks, value)| *lacks |= value.is_nan());
        }
        for &nth in &extra.breaches {
            let (breach, rows) = self.breaches[nth];
            self.breaches[nth] = (breach + time, rows + 1);
        }
        // A row that holds past the end of a month is shared with the next.
        let first = record.months.partition_point(|month| month.end <= span.start);
        let months = record.months.iter().zip(&mut self.months).skip(first);
        for (month, (covered, sums)) in months.take_while(|(month, _)| month.start < span.end()) {
            let time = seconds(span.end().min(month.end) - span.start.max(month.start));
            *covered += time;
            sums.iter_mut()
                .zip(monthly)
                .for_each(|(sum, (column, _))| sum.add(case.results[*column], time, row));
        }
    }

    /// Warns of rows without a solution, and of a payback that a part of a year stands for.
    pub fn doubts(&self) -> impl Iterator<Item = Warning> {
        let has_payback = self.sheet.columns.iter().any(|column| column.path == "total.payback");
        let short = (has_payback && self.covered < 0.9 * YEAR).then(|| {
            let covered = Hours.of(self.covered);
            let message = message!(
                "the yearly figures, the payback too, take every year to be like these {covered}",
                covered
            );
            Warning::new(WarningCode::PartYear, "series", message)
        });
        self.trouble.partial_failure().into_iter().chain(short)
    }

    /// From the first row to the end of the last, readable or not, s.
    pub fn duration(&self) -> f64 {
        let record = &self.series.record;
        record.months.iter().map(|month| seconds(month.end - month.start)).sum::<f64>()
            + seconds(record.unplaced)
    }

    pub fn figures(&self, prices: Option<Prices>) -> Vec<Figure> {
        let (sheet, record) = (self.sheet, &self.series.record);
        let mut figures = Vec::new();
        for column in quantities(sheet).filter(|&column| !is_appraisal(sheet, column)) {
            let (sum, dimension) = (&self.sums[column], dimension_of(&sheet.columns[column]));
            let figure = |key: &str, dimension, value| Figure {
                is_partial: self.lacking[column],
                ..Figure::new(format!("{}.{key}", sheet.columns[column].path), dimension, value)
            };
            figures.extend(dimension.over_time().map(|amount| figure("total", amount, sum.total())));
            let statistics = [("mean", sum.mean()), ("min", sum.least.value), ("max", sum.most.value)];
            figures.extend(statistics.map(|(key, value)| figure(key, dimension, value)));
        }
        figures.extend(self.appraisal(prices));
        for (nth, &(time, _)) in self.breaches.iter().enumerate() {
            figures.push(Figure::new(self.series.breach_path(sheet, nth), Hours, time));
        }
        figures.extend([
            Figure::new("coverage", Percent, self.covered / self.duration()),
            Figure::new("series.duration", Hours, self.duration()),
            Figure::new("series.at_rest", Hours, self.at_rest),
            Figure::new("series.unreadable_rows", Number, record.unreadable as f64),
            Figure::new("series.unsolved_rows", Number, self.trouble.failed as f64),
        ]);
        figures
    }

    /// The yearly figures from the mean cost and saving, for machines as large as the hardest row needs.
    fn appraisal(&self, prices: Option<Prices>) -> Vec<Figure> {
        let sheet = self.sheet;
        let sum = |path: &str| {
            sheet
                .columns
                .iter()
                .position(|column| column.path == path)
                .map_or(TimeSum::EMPTY, |column| self.sums[column])
        };
        let (cost, capital) = (sum("total.cost").mean(), sum("total.capital").most.value);
        // The saving is known for the whole series or not at all: a row without it may be the worst.
        let saving = Some(sum("total.saving"))
            .filter(|sum| sum.time == self.covered)
            .map_or(f64::NAN, |sum| sum.mean());
        let year = prices.map_or(f64::NAN, |prices| prices.running_time);
        let (annual, payback, npv) =
            prices.map_or((f64::NAN, f64::NAN, f64::NAN), |prices| prices.appraise(saving, capital));
        let figures = [
            ("total.annual_cost", Money, cost * year),
            ("total.valve_annual_cost", Money, (cost + saving) * year),
            ("total.annual_saving", Money, annual),
            (RATED_POWER, Power, sum(RATED_POWER).most.value),
            ("total.capital", Money, capital),
            ("total.payback", Years, payback * YEAR),
            ("total.npv", Money, npv),
        ];
        let listed =
            figures.into_iter().filter(|(path, ..)| sheet.columns.iter().any(|column| column.path == *path));
        listed.map(|(path, dimension, value)| Figure::new(path, dimension, value)).collect()
    }
}
