//! The tables, charts and notes of one optimisation: what it chose, what binds, and why it stopped.

use super::search::{Descent, ScanPoint, SearchResult, StopReason, TriedPoint};
use super::{BINDING_GAP, Optimize, Variable, is_at_bound};
use crate::equipment::Value;
use crate::flowsheet::Flowsheet;
use crate::outcome::{CaseRow, Cell, Layout, Plot, PlotShape, ResultTable, TableCell};
use crate::study::Findings;
use crate::study::survey::dimension_of;
use crate::text::title_of;

/// Starts that end within this share of the objective's spread have found the same optimum.
const SAME_OPTIMUM: f64 = 1e-4;
/// A sweep's table of optima has at most this many rows; its cases have them all.
const MOST_OPTIMA: usize = 1000;

/// Why a search stopped, in words that complete "the search ...".
pub(super) fn reason(stop: StopReason) -> &'static str {
    match stop {
        StopReason::Converged => "converged",
        StopReason::Unsettled => "was still gaining after its last restart",
        StopReason::TrialLimit => "reached `max_evaluations`",
        StopReason::Infeasible => "found no point that meets the constraints",
    }
}

/// The constraints and bounds that bind, by the flags among the `results` of an optimum.
fn binding(study: &Optimize, sheet: &Flowsheet, results: &[f64]) -> String {
    let constraints = study.subject_to.iter().map(|condition| condition.text.clone());
    let bounds = study.vary.iter().map(|variable| format!("a bound of {}", sheet.inputs.path(variable.slot)));
    let flagged =
        constraints.chain(bounds).zip(&results[study.columns.len()..]).filter(|(_, flag)| **flag == 1.0);
    flagged.map(|(name, _)| name).collect::<Vec<_>>().join("; ")
}

impl Optimize {
    /// Adds the optimum `case` of a sweep to the table of optima, which is the first of `findings`.
    pub(in crate::study) fn list(
        &self,
        sheet: &Flowsheet,
        layout: &Layout,
        case: &CaseRow,
        findings: &mut Findings,
    ) {
        let (objective, stop) = (&layout.results[self.objective], layout.results.len() - 2);
        if findings.tables.is_empty() {
            let inputs = layout.inputs.iter().chain([objective]).map(|column| column.path.as_str());
            let headers: Vec<&str> = inputs.chain(["search", "what binds"]).collect();
            let title = |result: &str| format!("The {} {result} in each case", self.extreme());
            findings.tables.push(ResultTable::about("optima", &objective.path, title, &headers, Vec::new()));
        }
        let table = &mut findings.tables[0];
        if table.rows.len() < MOST_OPTIMA {
            let inputs = case
                .inputs
                .iter()
                .zip(&layout.inputs)
                .map(|(cell, column)| TableCell::of(cell, column.measure));
            let value = TableCell::Number(case.results[self.objective], dimension_of(objective));
            let ending = layout.results[stop].measure.word(case.results[stop]).unwrap_or("failed");
            let binding = TableCell::Text(binding(self, sheet, &case.results));
            table.push(inputs.chain([value, TableCell::text(ending), binding]).collect());
        } else if findings.notes.is_empty() {
            findings.notes.push(
                format!("The table of optima ends after {MOST_OPTIMA} cases; the cases have them all.")
                    .into(),
            );
        }
    }

    fn extreme(&self) -> &'static str {
        if self.maximize { "greatest" } else { "least" }
    }
}

/// The findings of the `inner` survey, with the tables, charts and notes of the optimum `case` put before them.
pub(super) fn findings(
    study: &Optimize,
    search_result: &SearchResult,
    case: &CaseRow,
    sheet: &Flowsheet,
    mut inner: Findings,
) -> Findings {
    let Some(TriedPoint { point, trial }) = &search_result.best else { return inner };
    let objective = &study.columns[study.objective];
    let (path, dimension) = (objective.path.as_str(), dimension_of(objective));
    let name = |variable: &Variable| sheet.inputs.path(variable.slot);
    let value = |variable: &Variable, position| {
        TableCell::Number(variable.at(position).value, variable.between[0].dimension)
    };

    let variable = |(variable, &position): (&Variable, &f64)| {
        let bound = if !is_at_bound(position) {
            ""
        } else if position < 0.5 {
            "lower"
        } else {
            "upper"
        };
        let [optimum, low, high] = [position, 0.0, 1.0].map(|position| value(variable, position));
        vec![TableCell::Text(name(variable)), optimum, low, high, TableCell::text(bound)]
    };
    let title = |result: &str| format!("The inputs for the {} {result}", study.extreme());
    let headers = ["variable", "optimum", "from", "to", "at bound"];
    let rows = study.vary.iter().zip(point).map(variable).collect();
    let mut tables = vec![ResultTable::about("optimum", path, title, &headers, rows)];

    let result = |name: &str, column: usize, binds: &str| {
        let value = TableCell::of(&Cell::Number(case.results[column]), study.columns[column].measure);
        vec![TableCell::text(name), value, TableCell::text(binds)]
    };
    let constraints = study.subject_to.iter().zip(&trial.gaps).map(|(condition, &gap)| {
        result(&condition.text, condition.column, if gap < BINDING_GAP { "yes" } else { "no" })
    });
    let mut rows: Vec<_> = [result(path, study.objective, "")].into_iter().chain(constraints).collect();
    let headers = &["result", "value", "binds"][..if study.subject_to.is_empty() { 2 } else { 3 }];
    rows.iter_mut().for_each(|row| row.truncate(headers.len()));
    tables.push(ResultTable::new("objective", "At the optimum", headers, rows));

    let end_of = |descent: &Descent| descent.best.as_ref().map_or(f64::NAN, |best| best.trial.objective);
    let start = |descent: &Descent| {
        let from =
            study.vary.iter().zip(&descent.from).map(|(variable, &position)| value(variable, position));
        let end = TableCell::Number(study.signed(end_of(descent)), dimension);
        from.chain([end, TableCell::count(descent.trials as u64), TableCell::text(reason(descent.stop))])
            .collect()
    };
    let names: Vec<String> = study.vary.iter().map(name).collect();
    let headers: Vec<&str> = names.iter().map(String::as_str).chain([path, "new points", "search"]).collect();
    let rows = search_result.descents.iter().map(start).collect();
    tables.push(ResultTable {
        brief: 0,
        ..ResultTable::new("starts", "Each start, and what it reached", &headers, rows)
    });

    let agreed = search_result
        .descents
        .iter()
        .filter(|descent| end_of(descent) - trial.objective <= SAME_OPTIMUM * search_result.scale)
        .count();
    let binding = binding(study, sheet, &case.results);
    let notes = [
        format!(
            "After {} evaluations the search {}; {agreed} of {} starts reached this value.",
            search_result.trials,
            reason(search_result.stop),
            search_result.descents.len(),
        ),
        match binding.is_empty() {
            true => "No stated constraint or bound binds.".to_owned(),
            false => format!("What binds: {binding}."),
        },
    ];

    let plot = |(variable, scan): (&Variable, &Vec<ScanPoint>)| {
        let line = |label: &str, keep: &dyn Fn(bool) -> bool| {
            let point = |&ScanPoint { position, objective, is_feasible }: &ScanPoint| {
                (
                    variable.at(position).value,
                    if keep(is_feasible) { study.signed(objective) } else { f64::NAN },
                )
            };
            (label.to_owned(), scan.iter().map(point).collect())
        };
        let lines = match scan.iter().any(|point| !point.is_feasible && !point.objective.is_nan()) {
            true => vec![
                line("without the constraints", &|_| true),
                line("constraints met", &|is_feasible| is_feasible),
            ],
            false => vec![line("", &|_| true)],
        };
        let shape = PlotShape::Lines { x: (title_of(&name(variable)), variable.between[0].dimension), lines };
        Plot::new(
            &format!("optimum-{}", name(variable)),
            path,
            |result| format!("{result} on either side of the optimum"),
            dimension,
            shape,
        )
    };
    inner.plots.splice(..0, study.vary.iter().zip(&search_result.scans).map(plot));
    inner.tables.splice(..0, tables);
    inner.notes.splice(..0, notes.map(Into::into));

    let (caption, mut values) = match inner.focus.take() {
        Some((caption, values)) => (format!("the optimum, with {caption}"), values),
        None => ("the optimum".to_owned(), Vec::new()),
    };
    values.extend(
        study
            .vary
            .iter()
            .zip(point)
            .map(|(variable, &position)| (variable.slot, Value::Quantity(variable.at(position)))),
    );
    Findings { focus: Some((caption, values)), ..inner }
}
