//! The one definition of results as JSON, for the program and for every other front.
//!
//! Numbers are coherent SI, a result that does not exist is null, and messages are worded in metric units.

use serde::ser::{SerializeMap, SerializeStruct};
use serde::{Serialize, Serializer};

use super::{
    Case, CaseRow, Cell, Column, Detail, Figure, Layout, Measure, Message, NamedValue, Outcome, Plot,
    ResultTable, ScenarioError, TableCell, Warning, WarningCode,
};
use crate::quantity::Dimension;

/// The version of the scenario language and of the JSON results.
pub(crate) const FORMAT: u64 = 1;

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.metric())
    }
}

impl Serialize for WarningCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id())
    }
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Warning", 3)?;
        fields.serialize_field("code", &self.code)?;
        fields.serialize_field("at", &*self.at)?;
        fields.serialize_field("message", &self.message)?;
        fields.end()
    }
}

impl Serialize for ScenarioError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (line, column) = self.position().unzip();
        let mut fields = serializer.serialize_struct("ScenarioError", 6)?;
        fields.serialize_field("code", &self.problem.code)?;
        fields.serialize_field("message", &self.problem.message)?;
        fields.serialize_field("label", &self.problem.label)?;
        fields.serialize_field("help", &self.problem.help)?;
        fields.serialize_field("line", &line)?;
        fields.serialize_field("column", &column)?;
        fields.end()
    }
}

/// A number as its measure has it: a number, a boolean, a word, or null.
struct Measured(Measure, f64);

impl Serialize for Measured {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(measure, number) = *self;
        match measure {
            _ if !number.is_finite() => serializer.serialize_none(),
            // Adding zero turns −0 into 0.
            Measure::Quantity(_) => serializer.serialize_f64(number + 0.0),
            Measure::Flag => serializer.serialize_bool(number != 0.0),
            Measure::Label(_) | Measure::Text => measure.word(number).serialize(serializer),
        }
    }
}

impl Serialize for NamedValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("NamedValue", 4)?;
        fields.serialize_field("path", &self.path)?;
        fields.serialize_field("value", &Measured(self.measure, self.value))?;
        fields.serialize_field("unit", &self.measure.dimension())?;
        fields.serialize_field("meaning", self.meaning)?;
        fields.end()
    }
}

impl Serialize for TableCell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (value, unit) = match *self {
            Self::Text(ref text) => return serializer.serialize_str(text),
            Self::Message(ref message) => return message.serialize(serializer),
            Self::Number(value, dimension) => (value, si_unit(dimension, None)),
            Self::Slope(value, of, per) => (value, si_unit(of, Some(per))),
        };
        let mut fields = serializer.serialize_struct("Quantity", 2)?;
        fields.serialize_field("value", &Measured(Measure::Quantity(Dimension::Number), value))?;
        fields.serialize_field("unit", &unit)?;
        fields.end()
    }
}

/// The unit of a quantity, or of its derivative with respect to another.
fn si_unit(dimension: Dimension, per: Option<Dimension>) -> String {
    match per.map(Dimension::si).filter(|per| *per != "1") {
        Some(per) => format!("({})/({per})", dimension.si()),
        None => dimension.si().to_owned(),
    }
}

/// A case with the columns that name its numbers.
#[derive(Serialize)]
pub(crate) struct CaseRecord<'a> {
    inputs: InputsByPath<'a>,
    results: ResultsByPath<'a>,
    warnings: &'a [Warning],
    error: Option<Message>,
}

impl<'a> CaseRecord<'a> {
    pub fn new(layout: &'a Layout, row: &'a CaseRow) -> Self {
        Self {
            inputs: InputsByPath { columns: &layout.inputs, cells: &row.inputs },
            results: ResultsByPath { columns: &layout.results, values: &row.results },
            warnings: &row.warnings,
            error: row.error.as_ref().map(|problem| problem.line()),
        }
    }
}

impl Serialize for Case {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        CaseRecord::new(&self.layout, &self.row).serialize(serializer)
    }
}

struct InputsByPath<'a> {
    columns: &'a [Column],
    cells: &'a [Cell],
}

impl Serialize for InputsByPath<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.cells.len()))?;
        for (column, cell) in self.columns.iter().zip(self.cells) {
            match cell {
                Cell::Number(number) => {
                    map.serialize_entry(&column.path, &Measured(column.measure, *number))?
                }
                Cell::Text(text) => map.serialize_entry(&column.path, &**text)?,
            }
        }
        map.end()
    }
}

struct ResultsByPath<'a> {
    columns: &'a [Column],
    values: &'a [f64],
}

impl Serialize for ResultsByPath<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.columns.iter().zip(self.values);
        serializer
            .collect_map(entries.map(|(column, &value)| (&column.path, Measured(column.measure, value))))
    }
}

/// The fields that follow the cases. They are known only when the run has ended.
#[derive(Serialize)]
pub(crate) struct ClosingFields<'a> {
    #[serde(serialize_with = "figures_by_path")]
    summary: &'a [Figure],
    #[serde(serialize_with = "units_by_path")]
    units: &'a Outcome,
    warnings: &'a [Warning],
    notes: &'a [Message],
    complete: bool,
}

impl<'a> ClosingFields<'a> {
    pub fn new(outcome: &'a Outcome) -> Self {
        let summary = &outcome.summary;
        Self {
            summary: &summary.figures,
            units: outcome,
            warnings: &summary.warnings,
            notes: &outcome.notes,

            complete: summary.is_complete,
        }
    }
}

fn figures_by_path<S: Serializer>(figures: &[Figure], serializer: S) -> Result<S::Ok, S::Error> {
    serializer
        .collect_map(figures.iter().map(|figure| (&figure.path, Measured(figure.measure, figure.value))))
}

/// A path that is both an input and a result, or both a result and a figure, is listed once.
fn units_by_path<S: Serializer>(outcome: &Outcome, serializer: S) -> Result<S::Ok, S::Error> {
    let Layout { inputs, results } = &*outcome.plan.layout;
    let columns = inputs.iter().chain(results).map(|column| (&column.path, column.measure, None));
    let figures = outcome.summary.figures.iter().map(|figure| (&figure.path, figure.measure, figure.per));
    let mut listed = std::collections::HashSet::new();
    let units = columns
        .chain(figures)
        .filter_map(|(path, measure, per)| Some((path, si_unit(measure.dimension()?, per))))
        .filter(|(path, _)| listed.insert(*path));
    serializer.collect_map(units)
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct OutcomeRecord<'a> {
            format: u64,
            cases: &'a [Case],
            #[serde(flatten)]
            closing: ClosingFields<'a>,
            tables: Vec<std::borrow::Cow<'a, ResultTable>>,
            plots: &'a [Plot],
            detail: &'a Detail,
        }
        let Self { cases, plots, detail, .. } = self;
        let tables = self.all_tables();
        OutcomeRecord { format: FORMAT, cases, closing: ClosingFields::new(self), tables, plots, detail }
            .serialize(serializer)
    }
}
