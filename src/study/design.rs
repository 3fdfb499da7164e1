//! Finds, as the cases stream past, the one that governs each result, and whether each check holds.

use super::{Findings, Steps, Sweep};
use crate::equipment::orifice_for;
use crate::flowsheet::{Condition, Flowsheet, Relation, Slot};
use crate::outcome::{
    CaseIdentity, CaseRow, CaseValue, CheckResult, DesignRow, DesignTable, Layout, ListedCase, Message,
    Verdict, Warning, WarningCode, message,
};
use crate::quantity::{Dimension, Quantity};

/// More cases than this do not stand side by side.
const MOST_LISTED: u64 = 24;

/// What a design note holds. Its results are positions among those of the study's [`Layout`].
pub(crate) struct Design {
    /// The scenario asks for it. Otherwise it is there because the cases have names.
    pub is_requested: bool,
    pub results: Vec<DesignedResult>,
    pub checks: Vec<Condition>,
}

pub(crate) struct DesignedResult {
    pub column: usize,
    /// Where a case has its extremes. They are `column` itself, unless the result changes as a tank empties.
    pub least: usize,
    pub greatest: usize,
    /// The scenario names it. Otherwise it is a headline, which is left out if it says nothing.
    pub is_named: bool,
    /// A low value is the danger, as with a hydrate margin.
    pub least_governs: bool,
    /// See [`DesignRow::margin`].
    pub margin: Option<Quantity>,
}

/// A case that has been the most extreme so far.
#[derive(Clone)]
struct ExtremeCase {
    position: u64,
    identity: CaseIdentity,
    value: f64,
    /// The lower this is, the more extreme the case.
    rank: f64,
}

/// Keeps the more extreme of `kept` and the case at `position`; of two that are as good as equal, the first.
fn keep_extreme(kept: &mut Option<ExtremeCase>, position: u64, case: &CaseRow, value: f64, rank: f64) {
    let is_beyond = |kept: &ExtremeCase| rank < kept.rank && !(kept.rank - rank < 1e-9 * rank.abs());
    if !rank.is_nan() && kept.as_ref().is_none_or(is_beyond) {
        *kept = Some(ExtremeCase { position, identity: case.identity(), value, rank });
    }
}

/// Where the area of a relief valve has a margin, its design orifice is the one that has the design area.
fn choose_orifices(rows: &mut [DesignRow]) {
    let of_area =
        |row: &DesignRow| Some((format!("{}.orifice", row.path.strip_suffix(".area")?), row.design?));
    for (path, area) in rows.iter().filter_map(of_area).collect::<Vec<_>>() {
        for row in rows.iter_mut().filter(|row| row.path == path) {
            row.design = Some(orifice_for(area).unwrap_or(f64::NAN));
        }
    }
}

#[derive(Clone)]
struct ResultTally {
    values: Vec<f64>,
    least: f64,
    greatest: f64,
    governing: Option<ExtremeCase>,
    /// The solved cases in which gas flows and the result is null.
    nulls: u64,
}

#[derive(Clone, Default)]
struct CheckTally {
    failures: u64,
    failing: Vec<u64>,
    worst: Option<ExtremeCase>,
}

/// Its size does not grow with the number of cases.
pub(crate) struct DesignTally<'a> {
    design: &'a Design,
    sheet: &'a Flowsheet,
    sweep: &'a Sweep,
    layout: &'a Layout,
    /// The position of `inlet.flow` among the results.
    inlet_flow: Option<usize>,
    lists_cases: bool,
    listed: Vec<ListedCase>,
    cases: u64,
    unsolved: u64,
    results: Vec<ResultTally>,
    checks: Vec<CheckTally>,
}

impl<'a> DesignTally<'a> {
    pub fn new(design: &'a Design, sheet: &'a Flowsheet, sweep: &'a Sweep, layout: &'a Layout) -> Self {
        let blank = ResultTally {
            values: Vec::new(),
            least: f64::NAN,
            greatest: f64::NAN,
            governing: None,
            nulls: 0,
        };
        Self {
            design,
            sheet,
            sweep,
            layout,
            inlet_flow: layout.results.iter().position(|column| column.path == "inlet.flow"),
            lists_cases: (2..=MOST_LISTED).contains(&sweep.cases()),
            listed: Vec::new(),
            cases: 0,
            unsolved: 0,
            results: vec![blank; design.results.len()],
            checks: vec![CheckTally::default(); design.checks.len()],
        }
    }

    pub fn add(&mut self, position: u64, case: &CaseRow) {
        let is_solved = case.error.is_none();
        let flows = is_solved && self.inlet_flow.is_none_or(|column| case.results[column] != 0.0);
        (self.cases, self.unsolved) = (self.cases + 1, self.unsolved + u64::from(!is_solved));
        if self.lists_cases {
            let inputs = self.listed_inputs(position).map(|(_, value)| value).collect();
            let names =
                self.sweep.steps(position).filter_map(|(axis, step)| axis.step_name(step, self.sheet));
            self.listed.push(ListedCase { names: names.collect(), inputs, is_solved, basis: case.basis });
        }
        for (result, tally) in self.design.results.iter().zip(&mut self.results) {
            let (least, greatest) = (case.results[result.least], case.results[result.greatest]);
            let value = if result.least_governs { least } else { greatest };
            tally.values.extend(self.lists_cases.then_some(value));
            (tally.least, tally.greatest) = (tally.least.min(least), tally.greatest.max(greatest));
            tally.nulls += u64::from(flows && value.is_nan());
            keep_extreme(
                &mut tally.governing,
                position,
                case,
                value,
                if result.least_governs { value } else { -value },
            );
        }
        let ambient = self.sheet.inputs.ambient_pressure(&self.sheet.inputs.values);
        for (check, tally) in self.design.checks.iter().zip(&mut self.checks).filter(|_| is_solved) {
            let (value, path) = (case.results[check.column], &self.layout.results[check.column].path);
            let gap = check.gap(value, ambient);
            // Only the solver knows whether a result is null because its unit is at rest, and then no check applies.
            let is_warned =
                |warning: &Warning| warning.code == WarningCode::CheckFailed && warning.at() == path;
            if value.is_nan() && !self.sheet.checks.is_empty() && !case.warnings.iter().any(is_warned) {
                continue;
            }
            if !check.is_met_by(gap) {
                tally.failures += 1;
                tally.failing.extend(self.lists_cases.then_some(position));
            }
            let rank = if check.relation == Relation::Equal { -gap.abs() } else { gap };
            keep_extreme(&mut tally.worst, position, case, value, rank);
        }
    }

    /// The table. If the scenario asks for it, its figures and its warnings join `findings`.
    pub fn finish(self, findings: &mut Findings) -> DesignTable {
        let rows = self.design.results.iter().zip(&self.results);
        let says_something = |(result, tally): &(&DesignedResult, &ResultTally)| {
            result.is_named || (tally.governing.is_some() && [tally.least, tally.greatest] != [0.0; 2])
        };
        let checks = self.design.checks.iter().zip(&self.checks);
        let input_paths = self.listed_inputs(0).map(|(slot, _)| self.sheet.inputs.path(slot));
        let mut table = DesignTable {
            is_requested: self.design.is_requested,
            input_paths: input_paths.filter(|_| self.lists_cases).collect(),
            rows: rows.filter(says_something).map(|(result, tally)| self.row(result, tally)).collect(),
            checks: checks.map(|(check, tally)| self.check_result(check, tally)).collect(),
            cases: self.listed.clone(),
        };
        table.keep_governing_flows_greatest();
        choose_orifices(&mut table.rows);
        if self.design.is_requested {
            findings.warnings.extend(self.warnings(&table));
            // A series has the extremes of every result already.
            let mut figures = table.figures();
            figures.retain(|figure| findings.summary.iter().all(|known| known.path != figure.path));
            findings.summary.extend(figures);
        }
        table
    }

    fn row(&self, result: &DesignedResult, tally: &ResultTally) -> DesignRow {
        let column = &self.layout.results[result.column];
        let governing = if result.least_governs { tally.least } else { tally.greatest };
        let with_margin = |margin: Quantity| {
            let amount = if margin.dimension == Dimension::Percent {
                margin.value * governing.abs()
            } else {
                margin.value
            };
            if result.least_governs { governing - amount } else { governing + amount }
        };
        DesignRow {
            path: column.path.clone(),
            measure: column.measure,
            is_named: result.is_named,
            values: tally.values.clone(),
            least: tally.least,
            greatest: tally.greatest,
            governing: tally.governing.as_ref().map(|case| self.case_value(case)),
            margin: result.margin,
            design: result.margin.map(with_margin),
            is_partial: tally.nulls > 0 && tally.governing.is_some() && !Condition::is_margin(&column.path),
        }
    }

    fn check_result(&self, check: &Condition, tally: &CheckTally) -> CheckResult {
        let column = &self.layout.results[check.column];
        CheckResult {
            text: check.text.clone(),
            path: column.path.clone(),
            measure: column.measure,
            verdict: match (tally.failures, self.unsolved) {
                (0, 0) => Verdict::Passed,
                (0, _) => Verdict::Undecided,
                _ => Verdict::Failed,
            },
            failures: tally.failures,
            failing: tally.failing.clone(),
            worst: tally.worst.as_ref().map(|case| self.case_value(case)),
        }
    }

    fn warnings(&self, table: &DesignTable) -> Vec<Warning> {
        let (cases, mut warnings) = (self.cases, Vec::new());
        for check in table.checks.iter().filter(|check| check.verdict == Verdict::Failed) {
            let Some(CaseValue { case, value, .. }) = &check.worst else { continue };
            let (text, failures, value) = (&check.text, check.failures, check.measure.describe(*value));
            let fact = match cases {
                1 => message!("`{text}` fails: it is {value}", text, value),
                _ => message!(
                    "`{text}` fails in {failures} of {cases} cases; at worst it is {value}, in {case}",
                    text,
                    failures,
                    cases,
                    value,
                    case
                ),
            };
            warnings.push(Warning::new(WarningCode::CheckFailed, &check.path, fact));
        }
        if self.unsolved > 0 && cases > 1 {
            let fact = format!(
                "there is no solution in {} of {cases} cases, so the design values leave them out and no check can pass",
                self.unsolved
            );
            warnings.push(Warning::new(WarningCode::Unsolved, "design", fact));
        }
        let fact = "it does not exist in some cases, and its governing value is that of the others";
        let partial = table.rows.iter().filter(|row| row.is_partial);
        warnings.extend(partial.map(|row| Warning::new(WarningCode::PartlyNull, &row.path, fact)));
        warnings
    }

    fn case_value(&self, &ExtremeCase { position, ref identity, value, .. }: &ExtremeCase) -> CaseValue {
        let case = match self.cases {
            1 => Message::default(),
            _ if self.sweep.axes.is_empty()
                && self.layout.inputs.first().is_some_and(|first| first.path == "time") =>
            {
                self.layout.describe(&identity.inputs)
            }
            _ if self.sweep.axes.is_empty() => message!("case {number}", number = position + 1),
            _ => self.sweep.case_name(position, self.sheet),
        };
        CaseValue { position, case, value, basis: identity.basis }
    }

    /// The slot and the value of each swept input that the names of the case at `position` do not give.
    fn listed_inputs(&self, position: u64) -> impl Iterator<Item = (Slot, Message)> {
        self.sweep.steps(position).flat_map(move |(axis, step)| {
            let is_named_by_value =
                !matches!(axis.steps, Steps::Cases(_)) && axis.step_name(0, self.sheet).is_some();
            let slots = axis.slots.iter().enumerate().filter(move |_| !is_named_by_value);
            slots.map(move |(nth, &slot)| {
                (slot, axis.value(step, nth).describe(self.sheet.inputs.declaration(slot)))
            })
        })
    }
}
