//! The heart of a design note: the case that governs each result, the design values and the checks.

use serde::Serialize;

use super::{Cell, Figure, Measure, Message, ResultTable, TableCell};
use crate::quantity::{CV_PER_KV, Dimension, Quantity, UnitBasis, Units};

/// Who made a note, and for what.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct TitleBlock {
    pub project: Option<String>,
    pub revision: Option<String>,
    pub author: Option<String>,
    /// Paragraphs.
    pub notes: Vec<String>,
}

/// Some results over all the cases of a run.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct DesignTable {
    /// The scenario asks for it. Otherwise it is there because the cases have names.
    pub is_requested: bool,
    /// Every case, if they are few enough to stand side by side. Otherwise none.
    pub cases: Vec<ListedCase>,
    /// The paths of the inputs that change from one listed case to the next.
    pub input_paths: Vec<String>,
    pub rows: Vec<DesignRow>,
    pub checks: Vec<CheckResult>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct ListedCase {
    /// Such as the name of its gas and its own. It has none if only numbers tell it from the others.
    pub names: Vec<String>,
    /// The value of each of [`DesignTable::input_paths`], as the scenario states it.
    pub inputs: Vec<Message>,
    pub is_solved: bool,
    #[serde(skip)]
    pub basis: Option<UnitBasis>,
}

/// One result over all cases. Its numbers are SI, and NaN where the result does not exist.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct DesignRow {
    pub path: String,
    #[serde(skip)]
    pub measure: Measure,
    /// The scenario names it. Otherwise it is there as a headline.
    #[serde(skip)]
    pub is_named: bool,
    /// Its value in each listed case.
    pub values: Vec<f64>,
    pub least: f64,
    pub greatest: f64,
    /// The case with the greatest value, or with the least where a low value is the danger.
    pub governing: Option<CaseValue>,
    /// A share of the governing value if its dimension is `Percent`, and otherwise an amount.
    pub margin: Option<Quantity>,
    /// The governing value with that margin.
    pub design: Option<f64>,
    /// The result is null in some cases in which gas flows, so the governing value may be among those.
    pub is_partial: bool,
}

/// A result in one case.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CaseValue {
    /// Among all cases, from 0.
    pub position: u64,
    /// Empty if there is only one case.
    pub case: Message,
    pub value: f64,
    #[serde(skip)]
    pub basis: Option<UnitBasis>,
}

/// How the cases meet one check.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CheckResult {
    /// As it was written.
    pub text: String,
    /// The result that it is on.
    pub path: String,
    #[serde(skip)]
    pub measure: Measure,
    pub verdict: Verdict,
    /// How many cases fail it.
    pub failures: u64,
    /// The positions of the listed cases that fail it.
    pub failing: Vec<u64>,
    /// The case that misses it by most, or comes nearest to that.
    pub worst: Option<CaseValue>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Passed,
    Failed,
    /// No solved case fails it, but some case has no solution.
    Undecided,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "FAILED",
            Self::Undecided => "undecided",
        }
    }
}

impl TitleBlock {
    /// The fields that are stated, each with its name.
    pub fn fields(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let fields = [("Project", &self.project), ("Revision", &self.revision), ("Author", &self.author)];
        fields.into_iter().filter_map(|(name, text)| Some((name, text.as_deref()?)))
    }
}

impl DesignRow {
    /// NaN if the result exists in no case.
    pub fn governing_value(&self) -> f64 {
        self.governing.as_ref().map_or(f64::NAN, |governing| governing.value)
    }

    /// The basis of the governing case, if it has one of its own.
    pub fn basis(&self) -> Option<&UnitBasis> {
        self.governing.as_ref()?.basis.as_ref()
    }

    /// Whether the case at `position` governs it. No case does where all have the same value.
    pub fn is_governed_by(&self, position: u64) -> bool {
        self.governing_case().is_some_and(|governing| governing.position == position)
    }

    /// The governing case, unless all cases have the same value but for the solver's rounding.
    pub fn governing_case(&self) -> Option<&CaseValue> {
        let varies = self.greatest - self.least > 1e-7 * self.greatest.abs().max(self.least.abs());
        self.governing
            .as_ref()
            .filter(|_| varies || self.is_partial || self.values.iter().any(|value| value.is_nan()))
    }
}

impl DesignTable {
    /// Whether the listed case at `position` fails a check on the result of `row`.
    pub fn fails(&self, row: &DesignRow, position: u64) -> bool {
        self.checks.iter().any(|check| check.path == row.path && check.failing.contains(&position))
    }

    /// The table for a reader of `units`. An American gets a valve's Cv, unless the scenario names its Kv.
    pub fn for_reader(&self, units: &Units) -> Self {
        let mut table = self.clone();
        for row in table.rows.iter_mut().filter(|row| units.is_american() && !row.is_named) {
            let Some(path) = row.path.strip_suffix(".kv").map(|valve| format!("{valve}.cv")) else {
                continue;
            };
            if self.rows.iter().all(|other| other.path != path) {
                (row.path, row.measure) = (path, Measure::Quantity(Dimension::Cv));
                let governing = row.governing.iter_mut().map(|governing| &mut governing.value);
                let numbers =
                    row.values.iter_mut().chain([&mut row.least, &mut row.greatest]).chain(governing);
                numbers.for_each(|kv| *kv *= CV_PER_KV);
            }
        }
        table
    }

    /// A flow governs by its mass. Where a lighter gas has the greater volume, the row is shown by mass, so that the
    /// case that is marked has the greatest number.
    pub fn keep_governing_flows_greatest(&mut self) {
        for row in self.rows.iter_mut().filter(|row| row.measure == Measure::Quantity(Dimension::MassFlow)) {
            let shown = |value: f64, basis: Option<&UnitBasis>| {
                basis.map_or(f64::NAN, |basis| value / basis.flow_density)
            };
            let governing = shown(row.governing_value(), row.basis());
            let mut others =
                row.values.iter().zip(&self.cases).map(|(&value, case)| shown(value, case.basis.as_ref()));
            if others.any(|other| other > governing * (1.0 + 1e-9)) {
                row.measure = Measure::Quantity(Dimension::FuelFlow);
            }
        }
    }

    /// `PATH.min`, `PATH.max` and `PATH.design` of each row, and `checks_failed`.
    pub fn figures(&self) -> Vec<Figure> {
        let mut figures = Vec::new();
        for row in &self.rows {
            let ends = [("min", Some(row.least)), ("max", Some(row.greatest)), ("design", row.design)];
            figures.extend(ends.into_iter().filter_map(|(key, value)| {
                let path = format!("{}.{key}", row.path);
                Some(Figure {
                    path,
                    measure: row.measure,
                    per: None,
                    value: value?,
                    is_partial: row.is_partial,
                })
            }));
        }
        let failed = self.checks.iter().filter(|check| check.verdict == Verdict::Failed).count();
        figures.push(Figure::new("checks_failed", Dimension::Number, failed as f64));
        figures
    }

    /// The rows as a table for a spreadsheet.
    pub fn as_result_table(&self) -> ResultTable {
        let cells = |row: &DesignRow| {
            let cell = |value: f64| TableCell::of(&Cell::Number(value), row.measure);
            let case = row.governing_case().map(|governing| governing.case.clone()).unwrap_or_default();
            let numbers = [row.least, row.greatest, row.governing_value(), row.design.unwrap_or(f64::NAN)];
            [TableCell::text(&row.path)]
                .into_iter()
                .chain(numbers.map(cell))
                .chain([TableCell::Message(case)])
                .collect()
        };
        let headers = ["result", "min", "max", "governing", "design", "governing case"];
        ResultTable::new("design", "Design values", &headers, self.rows.iter().map(cells).collect())
    }
}
