//! The columns of a series that hold components of the gas.

use super::{InputColumn, refusal};
use crate::equipment::Value;
use crate::import::table::{Quantities, Table, TableError, quoted};
use crate::outcome::{Problem, Warning, WarningCode, message};
use crate::quantity::{Dimension, Quantity};

/// A sum this near to one is scaled to it, as in any analysis.
const NORMALIZED: f64 = 0.02;

/// The usual sum of these columns, from a sample of the rows.
fn median_sum<'a>(sources: impl Iterator<Item = &'a InputColumn<'a>> + Clone, rows: &Table) -> Option<f64> {
    let sum = |row: usize| -> Option<f64> {
        sources.clone().map(|source| Some(source.numbers.as_ref()?.get(row).ok()?.value)).sum()
    };
    let mut sums: Vec<f64> = (0..rows.rows()).step_by(rows.rows() / 1000 + 1).filter_map(sum).collect();
    sums.sort_by(f64::total_cmp);
    sums.get(sums.len() / 2).copied()
}

/// Columns of components without a unit are in mol % if their values say so, and fractions if they sum to one.
/// Otherwise 0.9 could be either. Returns a note of what was taken.
pub(super) fn settle_unit<'a>(
    sources: &mut [InputColumn<'a>],
    rows: &'a Table,
) -> Result<Option<String>, Problem> {
    let is_bare = |source: &&mut InputColumn| {
        let has_sign =
            (0..rows.rows().min(50)).any(|row| rows.text(row, &source.column).ends_with(['%', 'm']));
        let is_plain = source
            .numbers
            .as_ref()
            .and_then(Quantities::scale)
            .is_some_and(|scale| scale.apply(1.0).value == 1.0);
        source.is_fraction
            && is_plain
            && !has_sign
            && source.column.unit.is_none()
            && source.node.get("unit").is_none()
    };
    let mut bare: Vec<&mut InputColumn> = sources.iter_mut().filter(|source| is_bare(source)).collect();
    let median = median_sum(bare.iter().map(|source| &**source), rows);
    let (Some(first), Some(median)) = (bare.first(), median) else { return Ok(None) };
    if median > 1.0 + NORMALIZED {
        for source in &mut bare {
            let numbers = rows.quantities(&source.column, &[Dimension::Percent], Some("%"));
            source.numbers = Some(numbers.map_err(|error| refusal(source.node, error))?);
        }
        Ok(Some("The columns of components without a unit are read as mol %.".to_owned()))
    } else if median > 1.0 - NORMALIZED && bare.len() > 2 {
        Ok(Some("The columns of components without a unit are read as mole fractions.".to_owned()))
    } else {
        let problem = first
            .node
            .refuse(format!("column {} could be in mol % or in fractions", quoted(&first.column.name)));
        Err(problem.help(format!(
            "write {{ column = \"{}\", unit = \"%\" }}, or unit = \"1\" for fractions",
            first.column.name
        )))
    }
}

/// Brings the components of each row to a sum of one.
pub(super) struct Normalizer {
    /// The columns are a whole analysis. What a row of it lacks is the chromatograph's error, and must not be
    /// filled with whatever else the scenario's gas holds, such as its heavy ends.
    is_whole: bool,
    /// The usual sum of columns that may have been meant as one.
    nearly_whole: Option<f64>,
    /// How many rows were more than 0.01 % off, and the line and the sum of the first.
    odd: Option<(u64, usize, f64)>,
}

impl Normalizer {
    pub fn new(sources: &[InputColumn], rows: &Table) -> Self {
        let fractions = sources.iter().filter(|source| source.is_fraction);
        let (count, usual) = (fractions.clone().count(), median_sum(fractions, rows).unwrap_or(0.0));
        let is_whole = count > 2 && (usual - 1.0).abs() <= NORMALIZED;
        let nearly_whole =
            Some(usual).filter(|usual| count > 1 && !is_whole && (0.9..1.0 - 1e-4).contains(usual));
        Self { is_whole, nearly_whole, odd: None }
    }

    /// `values` are those of `sources` in `row`.
    pub fn apply(
        &mut self,
        sources: &[InputColumn],
        values: &mut [Value],
        rows: &Table,
        row: usize,
    ) -> Result<(), TableError> {
        let mut fractions: Vec<&mut Quantity> = Vec::new();
        for (source, value) in sources.iter().zip(values) {
            if let (true, Value::Quantity(fraction)) = (source.is_fraction, value) {
                fractions.push(fraction);
            }
        }
        let sum: f64 = fractions.iter().map(|fraction| fraction.value).sum();
        if !self.is_whole && sum <= 1.0 {
            return Ok(());
        }
        if (sum - 1.0).abs() > NORMALIZED {
            let message = message!("the components sum to {sum}", sum = Dimension::Percent.of(sum));
            return Err(rows.error(Some(row), message, "check the analysis, and the unit of its columns"));
        }
        fractions.into_iter().for_each(|fraction| fraction.value /= sum);
        if (sum - 1.0).abs() > 1e-4 {
            self.odd.get_or_insert((0, rows.line(row), sum)).0 += 1;
        }
        Ok(())
    }

    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        let show = |sum| Dimension::Percent.of(sum);
        let scaled = self.odd.map(|(count, line, sum)| {
            (
                WarningCode::Normalized,
                message!(
                    "the components of {count} rows were scaled to 100 %; line {line} has {sum}",
                    count,
                    line,
                    sum = show(sum)
                ),
            )
        });
        let filled = self.nearly_whole.map(|sum| {
            (
                WarningCode::Filled,
                message!(
                    "the components sum to about {sum}, and the others of `gas` fill the rest",
                    sum = show(sum)
                ),
            )
        });
        scaled.into_iter().chain(filled).map(|(code, message)| Warning::new(code, "series", message))
    }
}
