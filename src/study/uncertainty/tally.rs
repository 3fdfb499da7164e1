//! Sums up the samples as they arrive.

use super::sobol::SobolSums;
use super::spread::Spread;
use super::{SampleDetails, Uncertainty};
use crate::flowsheet::Flowsheet;
use crate::outcome::{CaseRow, Figure, Plot, PlotShape, ResultTable, TableCell, Warning, WarningCode};
use crate::quantity::Dimension::{self, Number, Percent};
use crate::study::Findings;
use crate::study::survey::{dimension_of, quantities};
use crate::study::trouble::Trouble;

const STATISTICS: [&str; 7] = ["mean", "std", "min", "p05", "p50", "p95", "max"];
/// The most results that get charts.
const MOST_CHARTED: usize = 6;

pub(super) struct SampleTally<'a> {
    study: &'a Uncertainty,
    sheet: &'a Flowsheet,
    /// The column and the statistics of each result that is a quantity.
    spreads: Vec<(usize, Spread)>,
    /// The sums for each of the results `of`. It is empty if no Sobol indices are wanted.
    sobols: Vec<SobolSums>,
    /// For each condition, the number of samples that fail it.
    failures: Vec<u64>,
    /// The number of samples that fail at least one condition.
    failing: u64,
    pub trouble: Trouble,
}

impl<'a> SampleTally<'a> {
    pub fn new(study: &'a Uncertainty, sheet: &'a Flowsheet) -> Self {
        Self {
            study,
            sheet,
            spreads: quantities(sheet).map(|column| (column, Spread::default())).collect(),
            sobols: vec![SobolSums::new(study.vary.len()); if study.sobol { study.of.len() } else { 0 }],
            failures: vec![0; study.conditions.len()],
            failing: 0,
            trouble: Trouble::new("uncertainty", "samples"),
        }
    }

    pub fn add(&mut self, index: u64, case: &CaseRow, details: &SampleDetails) {
        self.trouble.add(case, 1.0, || format!("sample {}", index + 1));
        for (column, spread) in self.spreads.iter_mut().filter(|(column, _)| !case.results[*column].is_nan())
        {
            spread.add(case.results[*column]);
        }
        for (nth, (sobol, &column)) in self.sobols.iter_mut().zip(&self.study.of).enumerate() {
            sobol.add(
                case.results[column],
                details.sobol_results.iter().skip(nth).step_by(self.study.of.len()).copied(),
            );
        }
        details.failed_conditions.iter().for_each(|&nth| self.failures[nth] += 1);
        self.failing += u64::from(!details.failed_conditions.is_empty());
    }

    fn path(&self, column: usize) -> &'a str {
        &self.sheet.columns[column].path
    }

    /// For each of the results `of`: its position in that list, its column and its statistics.
    fn chosen(&self) -> impl Iterator<Item = (usize, usize, &Spread)> {
        self.study.of.iter().enumerate().filter_map(|(nth, &column)| {
            self.spreads.iter().find(|(known, _)| *known == column).map(|(_, spread)| (nth, column, spread))
        })
    }

    fn varies(&self, column: usize, spread: &Spread) -> bool {
        // A margin is the difference of two temperatures near 300 K, so it has their rounding error.
        let is_margin = dimension_of(&self.sheet.columns[column]) == Dimension::TemperatureDifference;
        spread.varies(if is_margin { 300.0 } else { 0.0 })
    }

    /// The values of [`STATISTICS`].
    fn statistics(&self, column: usize, spread: &Spread) -> [(f64, Dimension); 7] {
        let (dimension, percentiles) = (dimension_of(&self.sheet.columns[column]), spread.percentiles());
        let [min, p05, p50, p95, max] =
            [0.0, 0.05, 0.5, 0.95, 1.0].map(|rank| (percentiles.at(rank), dimension));
        [(spread.mean(), dimension), (spread.std(), dimension.difference()), min, p05, p50, p95, max]
    }

    fn share(&self, samples: u64) -> f64 {
        samples as f64 / self.trouble.solved as f64
    }

    pub fn figures(&self) -> Vec<Figure> {
        let mut figures = Vec::new();
        for (column, spread) in &self.spreads {
            for (key, (value, dimension)) in STATISTICS.iter().zip(self.statistics(*column, spread)) {
                let figure = Figure::new(format!("{}.{key}", self.path(*column)), dimension, value);
                figures.push(Figure { is_partial: spread.count < self.trouble.solved, ..figure });
            }
        }
        for (nth, &failures) in self.failures.iter().enumerate() {
            figures.push(Figure::new(
                self.study.failure_path(self.sheet, nth),
                Percent,
                self.share(failures),
            ));
        }
        if !self.failures.is_empty() {
            figures.push(Figure::new("failure_probability", Percent, self.share(self.failing)));
        }
        for ((_, column, spread), sobol) in self.chosen().zip(&self.sobols) {
            for (input, (slot, _)) in self.study.vary.iter().enumerate() {
                let indices = if self.varies(column, spread) { sobol.indices(input) } else { [f64::NAN; 2] };
                for (key, index) in ["sobol_first", "sobol_total"].into_iter().zip(indices) {
                    let path = format!("{}.{key}.{}", self.path(column), self.sheet.inputs.path(*slot));
                    figures.push(Figure::new(path, Number, index));
                }
            }
        }
        let all = self.trouble.solved + self.trouble.failed;
        figures.push(Figure::new("coverage", Percent, self.trouble.solved as f64 / all as f64));
        figures
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let solved = self.trouble.solved;
        let partial = self.chosen().filter(|(_, _, spread)| (1..solved).contains(&spread.count));
        let partial = partial.map(|(_, column, spread)| {
            let (path, count) = (self.path(column), spread.count);
            let message =
                format!("`{path}` exists in only {count} of {solved} samples, and its figures are of those");
            Warning::new(WarningCode::PartlyNull, "uncertainty", message)
        });
        self.trouble.partial_failure().into_iter().chain(partial).collect()
    }

    /// Adds the tables and the charts.
    pub fn present(&self, findings: &mut Findings) {
        let row = |(_, column, spread): (usize, usize, &Spread)| {
            let [mean, std, _, p05, p50, p95, _] =
                self.statistics(column, spread).map(|(value, of)| TableCell::Number(value, of));
            vec![TableCell::text(self.path(column)), mean, p05, p50, p95, std]
        };
        let title = format!("Spread over {} samples", self.trouble.solved);
        let headers = ["result", "mean", "5 %", "median", "95 %", "std"];
        findings.tables.push(ResultTable::new(
            "percentiles",
            title,
            &headers,
            self.chosen().map(row).collect(),
        ));
        self.present_failures(findings);

        let mut rows = Vec::new();
        let varying = self.chosen().filter(|(_, column, spread)| self.varies(*column, spread));
        for (position, (nth, column, spread)) in varying.enumerate() {
            let (path, is_charted) = (self.path(column), position < MOST_CHARTED);
            if is_charted {
                let percentiles = spread.percentiles();
                let marks = [("5 %", 0.05), ("median", 0.5), ("95 %", 0.95)];
                let shape = PlotShape::Histogram {
                    bins: percentiles.histogram(((2.0 * (spread.count as f64).cbrt()) as usize).clamp(5, 40)),
                    marks: marks.map(|(name, rank)| (name.to_owned(), percentiles.at(rank))).into(),
                };
                let of = dimension_of(&self.sheet.columns[column]);
                findings.plots.push(Plot::new(
                    &format!("histogram-{path}"),
                    path,
                    |result| format!("Spread of {result}"),
                    of,
                    shape,
                ));
            }
            let Some(sobol) = self.sobols.get(nth) else { continue };
            let inputs = self.study.vary.iter().enumerate();
            let mut ranked: Vec<_> = inputs
                .map(|(input, (slot, _))| (self.sheet.inputs.path(*slot), sobol.indices(input)))
                .collect();
            ranked.sort_by(|(_, [_, one_total]), (_, [_, other_total])| other_total.total_cmp(one_total));
            rows.extend(ranked.iter().map(|(input, indices)| {
                // The sampling error is larger than the third decimal of an index.
                let [first, total] =
                    indices.map(|index| TableCell::Number((index * 1e3).round() / 1e3 + 0.0, Number));
                vec![TableCell::text(path), TableCell::text(input), first, total]
            }));
            if is_charted {
                let bars =
                    PlotShape::Bars(ranked.into_iter().map(|(input, [_, total])| (input, total)).collect());
                let title = |result: &str| format!("What the variance of {result} comes from");
                let plot = Plot::new(&format!("sobol-{path}"), path, title, Number, bars);
                findings.plots.push(Plot { of: ("Total Sobol index".to_owned(), Number), ..plot });
            }
        }
        if !rows.is_empty() {
            let title = "Sobol indices: an input's share of the variance, alone and with its interactions";
            findings.tables.push(ResultTable::new(
                "sobol",
                title,
                &["result", "input", "first order", "total"],
                rows,
            ));
        }
    }

    fn present_failures(&self, findings: &mut Findings) {
        let conditions =
            self.study.conditions.iter().map(|condition| condition.text.clone()).zip(self.failures.clone());
        let any = (self.failures.len() > 1).then(|| ("any of these".to_owned(), self.failing));
        let row = |(condition, failures): (String, u64)| {
            let bound = upper_bound(self.share(failures), self.trouble.solved as f64);
            let [share, bound] = [self.share(failures), bound].map(|share| TableCell::Number(share, Percent));
            vec![TableCell::Text(condition), TableCell::count(failures), share, bound]
        };
        let rows: Vec<_> = conditions.chain(any).map(row).collect();
        if !rows.is_empty() {
            let headers = ["condition", "samples", "probability", "at most"];
            let title = "Probability that a condition fails, and its upper bound at 95 % confidence";
            findings.tables.push(ResultTable::new("failures", title, &headers, rows));
        }
    }
}

/// Wilson's one-sided bound on a probability that was seen as `share` of `samples`. It takes them to be
/// random, which errs on the safe side, and it stays above zero when no sample failed.
fn upper_bound(share: f64, samples: f64) -> f64 {
    const Z: f64 = 1.644_853_626_951;
    let weight = Z * Z / samples;
    let reach = (weight * share * (1.0 - share) + 0.25 * weight * weight).sqrt();
    ((share + 0.5 * weight + reach) / (1.0 + weight)).min(1.0)
}
