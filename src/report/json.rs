//! Cases as JSON in coherent SI, written in pieces so that a study of any size can stream.

use serde_json::{Map, Value, json};

use crate::outcome::{CaseRow, Cell, Column, Layout, Measure, Warning};
use crate::scenario::FORMAT;
use crate::study::Findings;

/// Writes `head`, then `case` for each case, then `tail`.
pub(crate) struct Json<'a> {
    layout: &'a Layout,
    /// Each path, quoted and with what comes before and after it.
    inputs: Vec<Vec<u8>>,
    results: Vec<Vec<u8>>,
    /// A key to a line, for a lone case that people may read.
    spread: bool,
}

fn push(text: &mut Vec<u8>, value: impl Into<Value>) {
    // Writing to memory cannot fail, and what is not finite becomes null.
    serde_json::to_writer(text, &value.into()).unwrap_or_default();
}

fn push_number(text: &mut Vec<u8>, measure: Measure, number: f64) {
    match measure {
        // Adding zero turns −0 into 0.
        Measure::Quantity(_) => push(text, number + 0.0),
        Measure::Flag if !number.is_nan() => push(text, number != 0.0),
        _ => push(text, measure.word(number)),
    }
}

fn warnings(warnings: &[Warning]) -> Value {
    warnings
        .iter()
        .map(|one| json!({ "code": one.code(), "at": one.at(), "message": one.message() }))
        .collect()
}

impl<'a> Json<'a> {
    pub fn new(layout: &'a Layout, cases: u64) -> Self {
        let spread = cases == 1;
        let keys = |columns: &[Column]| {
            let key = |(index, column): (usize, &Column)| {
                let (comma, indent) = (if index > 0 { "," } else { "" }, if spread { "\n    " } else { "" });
                format!(
                    "{comma}{indent}{}:{}",
                    Value::from(column.path.as_str()),
                    if spread { " " } else { "" }
                )
                .into_bytes()
            };
            columns.iter().enumerate().map(key).collect()
        };
        Self { layout, inputs: keys(&layout.inputs), results: keys(&layout.results), spread }
    }

    pub fn head(&self) -> Vec<u8> {
        format!("{{\"format\": {FORMAT},\n\"cases\": [").into_bytes()
    }

    /// `position` counts the cases from zero.
    pub fn case(&self, position: u64, case: &CaseRow, text: &mut Vec<u8>) {
        let gap = if self.spread { "\n  " } else { "" }.as_bytes();
        text.extend_from_slice(if position > 0 { b",\n{\"inputs\":{" } else { b"\n{\"inputs\":{" });
        for ((key, column), cell) in self.inputs.iter().zip(&self.layout.inputs).zip(&case.inputs) {
            text.extend_from_slice(key);
            match cell {
                Cell::Number(number) => push_number(text, column.measure, *number),
                Cell::Text(words) => push(text, &**words),
            }
        }
        text.extend([b"},", gap, b"\"results\":{"].concat());
        for ((key, column), number) in self.results.iter().zip(&self.layout.results).zip(&case.results) {
            text.extend_from_slice(key);
            push_number(text, column.measure, *number);
        }
        text.extend([b"},", gap, b"\"warnings\":"].concat());
        push(text, warnings(&case.warnings));
        text.extend([b",", gap, b"\"error\":"].concat());
        push(text, case.error.as_ref().map(|problem| problem.line().to_string()));
        text.push(b'}');
    }

    /// The units come last, because those of the summary are known only then.
    pub fn tail(&self, findings: &Findings) -> Vec<u8> {
        let mut units = Map::new();
        for column in self.layout.inputs.iter().chain(&self.layout.results) {
            if let Measure::Quantity(dimension) = column.measure {
                units.insert(column.path.clone(), dimension.si().into());
            }
        }
        let mut text = b"\n],\n\"summary\": {".to_vec();
        for (index, figure) in findings.summary.iter().enumerate() {
            text.extend_from_slice(if index > 0 { b",\n  " } else { b"\n  " });
            push(&mut text, figure.path.as_str());
            text.extend_from_slice(b": ");
            push_number(&mut text, figure.measure, figure.value);
            if let Measure::Quantity(dimension) = figure.measure {
                let unit = match figure.per.map(|per| per.si()).filter(|per| *per != "1") {
                    Some(per) => format!("({})/({per})", dimension.si()),
                    None => dimension.si().to_owned(),
                };
                units.insert(figure.path.clone(), unit.into());
            }
        }
        let rest = [
            ("units", Value::Object(units)),
            ("warnings", warnings(&findings.warnings)),
            ("notes", findings.notes.iter().map(|note| note.metric()).collect()),
            ("complete", findings.complete.into()),
        ];
        text.push(b'}');
        for (key, value) in rest {
            text.extend(format!(",\n\"{key}\": {value}").bytes());
        }
        text.extend_from_slice(b"}\n");
        text
    }
}
