//! Cases and tables as CSV, in the units that people use.

use crate::outcome::{CaseRow, Cell, Column, Layout, Measure, ResultTable, repeats_input};
use crate::quantity::{Shown, UnitSystem, push_digits};

/// Past the accuracy of every model here, and short of the digits that differ between processors.
const DIGITS: usize = 10;

/// How numbers are written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dialect {
    pub units: UnitSystem,
    /// `1,5;2` in place of `1.5,2`.
    pub decimal_comma: bool,
}

impl Dialect {
    fn separator(self) -> u8 {
        if self.decimal_comma { b';' } else { b',' }
    }

    /// Appends a number and a separator. NaN is an empty cell.
    #[inline]
    fn number(self, line: &mut Vec<u8>, value: f64) {
        if value.is_finite() {
            push_digits(line, value, DIGITS, if self.decimal_comma { b',' } else { b'.' });
        }
        line.push(self.separator());
    }

    /// Appends text and a separator. An apostrophe keeps a spreadsheet from running it as a formula.
    fn text(self, line: &mut Vec<u8>, text: &str) {
        // A reader set to the other separator must not find a cell's start inside the text either.
        let quoted = text.bytes().any(|byte| matches!(byte, b',' | b';' | b'"' | b'\n' | b'\r' | b'\t'));
        line.extend(quoted.then_some(b'"'));
        line.extend(text.trim_start().starts_with(['=', '+', '-', '@']).then_some(b'\''));
        match quoted {
            true => line.extend(text.replace('"', "\"\"").bytes().chain([b'"'])),
            false => line.extend_from_slice(text.as_bytes()),
        }
        line.push(self.separator());
    }

    /// A whole table whose numbers are in the units of their headers already.
    pub fn table(self, headers: &[String], rows: &[Vec<Cell>]) -> Vec<u8> {
        let mut text = Vec::new();
        headers.iter().for_each(|header| self.text(&mut text, header));
        end_line(&mut text);
        for row in rows {
            for cell in row {
                match cell {
                    Cell::Number(number) => self.number(&mut text, *number),
                    Cell::Text(words) => self.text(&mut text, words),
                }
            }
            end_line(&mut text);
        }
        text
    }

    pub fn listing(self, listing: &ResultTable) -> Vec<u8> {
        let (headers, rows) = listing.shown(self.units);
        self.table(&headers, &rows)
    }
}

/// Turns the last separator into the end of the line.
fn end_line(line: &mut Vec<u8>) {
    line.pop();
    line.push(b'\n');
}

/// One column of a table of cases.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// Such as `turbine.power [kW]`.
    pub header: String,
    /// Its position among a case's inputs or results.
    pub index: usize,
    pub measure: Measure,
    /// `None` for what is not a quantity.
    pub shown: Option<Shown>,
}

/// The inputs and the results that a table of cases has. No two share a header: a result that only repeats a
/// varied input is left out, and an input that its result may fall short of is marked `(set)`.
pub(crate) fn fields(layout: &Layout, units: UnitSystem) -> [Vec<Field>; 2] {
    let among = |columns: &[Column], path: &str| columns.iter().any(|column| column.path == path);
    let field = |index: usize, column: &Column, mark: &str| {
        let shown = match column.measure {
            Measure::Quantity(dimension) => Some(Shown::new(dimension, units)),
            _ => None,
        };
        let unit = shown.filter(|shown| !shown.label.is_empty()).map(|shown| format!(" [{}]", shown.label));
        let header = format!("{}{mark}{}", column.path, unit.unwrap_or_default());
        Field { header, index, measure: column.measure, shown }
    };
    let inputs = layout.inputs.iter().enumerate().map(|(index, column)| {
        let differs = among(&layout.results, &column.path) && !repeats_input(&column.path);
        field(index, column, if differs { " (set)" } else { "" })
    });
    let results = (layout.results.iter().enumerate())
        .filter(|(_, column)| !(repeats_input(&column.path) && among(&layout.inputs, &column.path)))
        .map(|(index, column)| field(index, column, ""));
    [inputs.collect(), results.collect()]
}

/// A result, and where its cell is in the text.
#[derive(Clone, Copy)]
struct Written {
    bits: u64,
    from: usize,
    length: usize,
}

const COPIED: usize = 16;

/// Writes a row for each case: its inputs, its results, its warnings and its error.
pub(crate) struct Csv {
    dialect: Dialect,
    inputs: Vec<Field>,
    results: Vec<Field>,
}

impl Csv {
    pub fn new(layout: &Layout, dialect: Dialect) -> Self {
        let [inputs, results] = fields(layout, dialect.units);
        Self { dialect, inputs, results }
    }

    pub fn header(&self) -> Vec<u8> {
        let headers = self.inputs.iter().chain(&self.results).map(|field| field.header.as_str());
        let mut line = Vec::new();
        headers.chain(["warnings", "error"]).for_each(|header| self.dialect.text(&mut line, header));
        end_line(&mut line);
        line
    }

    pub fn rows(&self, cases: &[CaseRow], text: &mut Vec<u8>) {
        let mut above = vec![None; self.results.len()];
        cases.iter().for_each(|case| self.row(case, &mut above, text));
    }

    /// In a study most cells equal the one `above`, whose text is quicker to copy than to make.
    fn row(&self, case: &CaseRow, above: &mut [Option<Written>], line: &mut Vec<u8>) {
        for field in &self.inputs {
            match &case.inputs[field.index] {
                Cell::Number(number) => self.number(line, field, *number),
                Cell::Text(text) => self.dialect.text(line, text),
            }
        }
        for (field, above) in self.results.iter().zip(above) {
            let (value, start) = (case.results[field.index], line.len());
            match *above {
                // A copy of fixed length is a few instructions, and one of any other length is a call.
                Some(Written { bits, from, length })
                    if bits == value.to_bits() && length <= COPIED && from + COPIED <= start =>
                {
                    line.extend_from_within(from..from + COPIED);
                    line.truncate(start + length);
                }
                _ => {
                    self.number(line, field, value);
                    *above = Some(Written { bits: value.to_bits(), from: start, length: line.len() - start });
                }
            }
        }
        self.dialect.text(line, &case.warning_codes());
        self.dialect
            .text(line, &case.error.as_ref().map(|problem| problem.line().to_string()).unwrap_or_default());
        end_line(line);
    }

    #[inline]
    fn number(&self, line: &mut Vec<u8>, field: &Field, value: f64) {
        match field.shown {
            Some(shown) => self.dialect.number(line, shown.convert(value)),
            None => self.dialect.text(line, field.measure.word(value).unwrap_or_default()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_commas_follow_the_dialect() {
        let row = vec![
            Cell::Text("=1+1".into()),
            Cell::Text("a \"b\"; c".into()),
            Cell::Number(-1.5),
            Cell::Number(f64::NAN),
        ];
        let write = |decimal_comma| {
            let text = Dialect { decimal_comma, ..Dialect::default() }
                .table(&["@x".to_owned()], std::slice::from_ref(&row));
            String::from_utf8(text).unwrap()
        };
        assert_eq!(write(false), "'@x\n'=1+1,\"a \"\"b\"\"; c\",-1.5,\n");
        assert_eq!(write(true), "'@x\n'=1+1;\"a \"\"b\"\"; c\";-1,5;\n");
    }
}
