//! The kept cases of an outcome read column by column, as arrays and data frames hold them.

use std::borrow::Cow;
use std::sync::Arc;

use serde::Serialize;

use super::{Case, Cell, ClosingFields, Column, Measure, Outcome, ResultTable, Warning};

/// One varied input or one result in every kept case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ColumnValues {
    /// SI. NaN is a result that does not exist, or any result of a case without a solution.
    Numbers(Vec<f64>),
    /// `true` or `false`.
    Flags(Vec<Option<bool>>),
    /// Names, such as those of gases.
    Texts(Vec<Option<Arc<str>>>),
}

impl Outcome {
    /// The varied input at `position` among the [paths of the inputs](super::Plan::input_paths).
    pub fn input_column(&self, position: usize) -> Option<ColumnValues> {
        let column = self.plan.layout.inputs.get(position)?;
        Some(self.values(column, |case| case.row.inputs[position].clone()))
    }

    /// The result at `position` among the [paths of the results](super::Plan::result_paths).
    pub fn result_column(&self, position: usize) -> Option<ColumnValues> {
        let column = self.plan.layout.results.get(position)?;
        Some(self.values(column, |case| Cell::Number(case.row.results[position])))
    }

    fn values(&self, column: &Column, cell: impl Fn(&Case) -> Cell) -> ColumnValues {
        let cells = self.cases.iter().map(cell);
        let number = |cell| match cell {
            Cell::Number(number) if number.is_finite() => Some(number),
            _ => None,
        };
        let text = |cell| match cell {
            Cell::Text(text) => Some(text),
            Cell::Number(number) => column.measure.word(number).map(Arc::from),
        };
        match column.measure {
            Measure::Quantity(_) => {
                ColumnValues::Numbers(cells.map(|cell| number(cell).unwrap_or(f64::NAN)).collect())
            }
            Measure::Flag => {
                ColumnValues::Flags(cells.map(|cell| number(cell).map(|flag| flag != 0.0)).collect())
            }
            Measure::Label(_) | Measure::Text => ColumnValues::Texts(cells.map(text).collect()),
        }
    }

    /// What it holds beside its cases, in a size that does not grow with their number.
    ///
    /// It serialises as the fields that close the program's JSON, then `inputs` and `results` (each column's `path`
    /// and `unit`), `case_warnings` (each code and place once, with its number of `cases`) and `tables`.
    pub fn beside_cases(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Heading<'a> {
            path: &'a str,
            unit: Option<&'static str>,
        }
        #[derive(Serialize)]
        struct Counted<'a> {
            #[serde(flatten)]
            first: &'a Warning,
            cases: u64,
        }
        #[derive(Serialize)]
        struct Record<'a> {
            #[serde(flatten)]
            closing: ClosingFields<'a>,
            inputs: Vec<Heading<'a>>,
            results: Vec<Heading<'a>>,
            case_warnings: Vec<Counted<'a>>,
            tables: Vec<Cow<'a, ResultTable>>,
        }
        fn heading(column: &Column) -> Heading<'_> {
            Heading { path: &column.path, unit: column.measure.dimension().map(|dimension| dimension.si()) }
        }
        let counted =
            self.digest.warnings.iter().map(|kind| Counted { first: &kind.first, cases: kind.cases });
        Record {
            closing: ClosingFields::new(self),
            inputs: self.plan.layout.inputs.iter().map(heading).collect(),
            results: self.plan.layout.results.iter().map(heading).collect(),
            case_warnings: counted.collect(),
            tables: self.all_tables(),
        }
    }
}
