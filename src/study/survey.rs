//! The studies that end in a summary, and how one becomes a single case of an outer study.

use super::job::Job;
use super::trouble::Trouble;
use super::{Findings, Sensitivity, Series, Sink, Uncertainty};
use crate::flowsheet::{Condition, Flowsheet, Origin, Relation};
use crate::outcome::{CaseRow, Column, Figure, Measure};
use crate::quantity::Dimension;

/// A study that sums up many solutions in figures.
pub(crate) enum Survey {
    Sensitivity(Sensitivity),
    Uncertainty(Uncertainty),
    Series(Box<Series>),
}

impl Survey {
    pub(super) fn cases(&self) -> u64 {
        match self {
            Self::Sensitivity(_) => 1,
            Self::Uncertainty(uncertainty) => uncertainty.samples,
            Self::Series(series) => series.record.len(),
        }
    }

    pub(super) fn solves(&self) -> u64 {
        match self {
            Self::Sensitivity(sensitivity) => 1 + 4 * sensitivity.to.len() as u64,
            Self::Uncertainty(uncertainty) => uncertainty.solves(),
            Self::Series(series) => series.record.len(),
        }
    }

    /// The inputs that vary from one of its own cases to the next.
    pub(super) fn inputs(&self, sheet: &Flowsheet) -> Vec<Column> {
        match self {
            Self::Sensitivity(_) => Vec::new(),
            Self::Uncertainty(uncertainty) => uncertainty.inputs(sheet),
            Self::Series(series) => series.inputs(sheet),
        }
    }

    /// The results of a case of an outer study. They are the first figures of the summary.
    pub fn columns(&self, sheet: &Flowsheet) -> Vec<Column> {
        let (blank, shown) = match self {
            Self::Sensitivity(sensitivity) => sensitivity.outline(sheet),
            Self::Uncertainty(uncertainty) => uncertainty.outline(sheet),
            Self::Series(series) => series.outline(sheet),
        };
        let column = |Figure { path, measure, .. }| Column { headline: shown.contains(&path), path, measure };
        blank.into_iter().map(column).collect()
    }

    /// The path of the summary figure that an optimisation uses when it names a result without a statistic.
    /// `relation` is that of the constraint, or `None` for the objective.
    pub fn meant_by(&self, column: &Column, relation: Option<Relation>) -> String {
        let is_rate = dimension_of(column).over_time().is_some();
        let statistic = match (self, relation) {
            (Self::Series(_), None) if is_rate => "total",
            (Self::Series(_), Some(Relation::AtLeast)) => "min",
            (Self::Series(_), Some(Relation::AtMost)) => "max",
            (Self::Uncertainty(_), Some(Relation::AtLeast)) => "p05",
            (Self::Uncertainty(_), Some(Relation::AtMost)) => "p95",
            _ => "mean",
        };
        format!("{}.{statistic}", column.path)
    }

    /// Without `in_full`, the findings hold no more than the figures of [`Self::columns`] and warnings.
    pub(super) fn run(&self, job: &Job, sink: Option<Sink>, in_full: bool) -> (Findings, Trouble) {
        match self {
            Self::Sensitivity(sensitivity) => sensitivity.run(job, sink, in_full),
            Self::Uncertainty(uncertainty) => uncertainty.run(job, sink, in_full),
            Self::Series(series) => series.run(job, sink, in_full),
        }
    }

    /// Runs the survey and returns its summary as one case, the number of its own cases that failed, and its
    /// findings. The case has an error only if all of them failed. Returns `None` if it is interrupted.
    pub(super) fn condense(&self, job: &Job, in_full: bool) -> Option<(CaseRow, u64, Findings)> {
        let (mut findings, trouble) = self.run(job, None, in_full);
        let width = if in_full { self.columns(job.sheet).len() } else { findings.summary.len() };
        let error = trouble.total_failure();
        let value = |figure: &Figure| if error.is_some() { f64::NAN } else { figure.value };
        let results = findings.summary[..width].iter().map(value).collect();
        let mut warnings = std::mem::take(&mut findings.warnings);
        warnings.extend(trouble.warnings());
        let case = CaseRow { results, warnings, error, ..CaseRow::default() };
        findings.complete.then_some((case, trouble.failed, findings))
    }

    /// Adds the notes and warnings that are known before solving. They hold for every case of an outer study.
    pub(super) fn remark(&self, findings: &mut Findings) {
        match self {
            Self::Sensitivity(_) => {}
            Self::Uncertainty(uncertainty) => findings.notes.extend_from_slice(&uncertainty.notes),
            Self::Series(series) => series.record.remark(findings),
        }
    }
}

/// The dimension of a result; a flag or a label counts as a plain number.
pub(super) fn dimension_of(column: &Column) -> Dimension {
    match column.measure {
        Measure::Quantity(dimension) => dimension,
        _ => Dimension::Number,
    }
}

/// The columns of the results that are quantities, and not flags or labels.
pub(super) fn quantities(sheet: &Flowsheet) -> impl Iterator<Item = usize> {
    (0..sheet.columns.len()).filter(|&column| matches!(sheet.columns[column].measure, Measure::Quantity(_)))
}

/// The results to show where the user names none: the units' headlines, and those of `conditions`.
pub(super) fn headlines(sheet: &Flowsheet, conditions: &[Condition]) -> Vec<usize> {
    let is_shown = |&column: &usize| {
        let is_bookkeeping = matches!(sheet.origins[column], Origin::Destruction { .. });
        (sheet.columns[column].headline && !is_bookkeeping)
            || conditions.iter().any(|condition| condition.column == column)
    };
    quantities(sheet).filter(is_shown).collect()
}

/// The conditions that a survey watches: the `stated` ones, then those that heaters maintain.
pub(super) fn watched(stated: Vec<Condition>, sheet: &Flowsheet) -> Vec<Condition> {
    let mut conditions: Vec<Condition> = Vec::new();
    for condition in stated.into_iter().chain(sheet.maintained().cloned()) {
        let meaning = |of: &Condition| (of.column, of.relation, of.target);
        if conditions.iter().all(|known| meaning(known) != meaning(&condition)) {
            conditions.push(condition);
        }
    }
    conditions
}

/// The path of a figure about the `nth` of `conditions`, as `path.key`. Further conditions on the same result get
/// `path.key_2`, `path.key_3` and so on.
pub(super) fn condition_path(conditions: &[Condition], nth: usize, path: &str, key: &str) -> String {
    match conditions[..nth].iter().filter(|other| other.column == conditions[nth].column).count() {
        0 => format!("{path}.{key}"),
        before => format!("{path}.{key}_{}", before + 1),
    }
}
