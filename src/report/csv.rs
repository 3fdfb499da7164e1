//! Cases and tables as CSV, in the units that people use.

use super::ReportOptions;
use super::shown_table::{header_with_unit, shown_columns};
use crate::outcome::{
    CaseBlock, CaseRow, Cell, Column, Layout, Measure, Plan, ResultTable, Wording, repeats_input,
};
use crate::quantity::{Dimension, Figures, Shown, Units, push_digits};
use crate::text::{is_printable, printable};

/// Past the accuracy of every model here, and short of the digits that differ between processors.
const DIGITS: usize = 10;

/// How numbers are written.
#[derive(Clone, Debug, Default)]
pub(super) struct CsvDialect {
    pub wording: Wording,
    /// `1,5;2` in place of `1.5,2`.
    pub decimal_comma: bool,
}

impl CsvDialect {
    fn separator(&self) -> u8 {
        if self.decimal_comma { b';' } else { b',' }
    }

    fn point(&self) -> u8 {
        if self.decimal_comma { b',' } else { b'.' }
    }

    /// Appends a number and a separator. NaN is an empty cell.
    #[inline]
    fn number(&self, line: &mut Vec<u8>, value: f64) {
        if value.is_finite() {
            push_digits(line, value, DIGITS, self.point());
        }
        line.push(self.separator());
    }

    /// Appends text and a separator. An apostrophe keeps a spreadsheet from running it as a formula.
    fn text(&self, line: &mut Vec<u8>, text: &str) {
        if !is_printable(text) {
            return self.text(line, &printable(text));
        }
        // A reader set to the other separator must not find a cell's start inside the text either.
        let quoted = text.bytes().any(|byte| matches!(byte, b',' | b';' | b'"'));
        line.extend(quoted.then_some(b'"'));
        line.extend(text.trim_start().starts_with(['=', '+', '-', '@']).then_some(b'\''));
        match quoted {
            true => line.extend(text.replace('"', "\"\"").bytes().chain([b'"'])),
            false => line.extend_from_slice(text.as_bytes()),
        }
        line.push(self.separator());
    }

    /// A whole table whose numbers are in the units of their headers already.
    pub fn table(&self, headers: &[String], rows: &[Vec<Cell>]) -> Vec<u8> {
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

    pub fn result_table(&self, table: &ResultTable) -> Vec<u8> {
        let columns = shown_columns(table, &self.wording);
        let headers: Vec<String> =
            columns.iter().map(|column| header_with_unit(&column.name, column.unit())).collect();
        let row = |row: usize| columns.iter().map(|column| column.cells[row].clone()).collect();
        self.table(&headers, &(0..table.rows.len()).map(row).collect::<Vec<_>>())
    }
}

/// Turns the last separator into the end of the line.
fn end_line(line: &mut Vec<u8>) {
    line.pop();
    line.push(b'\n');
}

/// One column of a table of cases.
#[derive(Clone, Debug)]
pub(super) struct CaseField {
    /// Such as `turbine.power [kW]`.
    pub header: String,
    /// Its position among a case's inputs or results.
    pub index: usize,
    pub measure: Measure,
    /// `None` for what is not a quantity.
    shown: Option<Shown>,
    /// The dimension to which each case converts it by its own basis, if it must.
    by_case: Option<Dimension>,
}

impl CaseField {
    /// Its `value` in `case`, in the unit of its header. `None` for what is not a quantity.
    #[inline]
    pub fn convert(&self, value: f64, case: &CaseRow) -> Option<f64> {
        let value = match self.by_case.zip(self.measure.dimension()) {
            Some((target, own)) => case.basis.map_or(f64::NAN, |basis| basis.convert(own.of(value), target)),
            None => value,
        };
        self.shown.as_ref().map(|shown| shown.convert(value))
    }
}

/// The inputs and the results that a table of cases has. No two share a header: a result that only repeats a
/// varied input is left out, and an input that its result may fall short of is marked `(set)`.
pub(super) fn case_fields(layout: &Layout, units: &Units) -> [Vec<CaseField>; 2] {
    let among = |columns: &[Column], path: &str| columns.iter().any(|column| column.path == path);
    let field = |index: usize, column: &Column, mark: &str| {
        let by_case = column.measure.dimension().and_then(|dimension| units.dimension_by_case(dimension));
        let shown = by_case.or(column.measure.dimension()).map(|dimension| units.shown(dimension));
        let header = header_with_unit(
            &format!("{}{mark}", column.path),
            shown.as_ref().map_or("", |shown| &shown.label),
        );
        CaseField { header, index, measure: column.measure, shown, by_case }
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
struct WrittenCell {
    bits: u64,
    from: usize,
    length: usize,
}

/// What is kept for one result while the rows are written.
#[derive(Clone, Copy, Default)]
struct ResultCell {
    above: Option<WrittenCell>,
    /// Those of this row, if they are new.
    figures: Option<Figures>,
}

/// The most bytes of a cell that is copied from the row above.
const COPIED: usize = 16;

/// Writes `cases.csv`, with a row for each case: its inputs, its results, its warnings and its error.
#[derive(Clone, Debug)]
pub struct CsvWriter {
    dialect: CsvDialect,
    inputs: Vec<CaseField>,
    results: Vec<CaseField>,
}

impl CsvWriter {
    /// The usual name of the file.
    pub const FILE_NAME: &str = "cases.csv";

    /// A writer for the run with this `plan`.
    pub fn new(plan: &Plan, options: &ReportOptions) -> Self {
        let dialect = options.dialect(plan);
        let [inputs, results] = case_fields(&plan.layout, &dialect.wording.units);
        Self { dialect, inputs, results }
    }

    /// The first line.
    pub fn header(&self) -> Vec<u8> {
        let headers = self.inputs.iter().chain(&self.results).map(|field| field.header.as_str());
        let mut line = Vec::new();
        headers.chain(["warnings", "error"]).for_each(|header| self.dialect.text(&mut line, header));
        end_line(&mut line);
        line
    }

    /// Appends the rows of `block` to `text`.
    pub fn append(&self, block: &CaseBlock, text: &mut Vec<u8>) {
        self.append_rows(block.rows.iter(), text);
    }

    pub(super) fn append_rows<'a>(&self, rows: impl Iterator<Item = &'a CaseRow>, text: &mut Vec<u8>) {
        let mut cells = vec![ResultCell::default(); self.results.len()];
        rows.for_each(|row| self.row(row, &mut cells, text));
    }

    /// In a study most cells equal the one above, whose text is quicker to copy than to make.
    fn row(&self, case: &CaseRow, cells: &mut [ResultCell], line: &mut Vec<u8>) {
        for field in &self.inputs {
            match &case.inputs[field.index] {
                Cell::Number(number) => self.number(line, field, *number, case),
                Cell::Text(text) => self.dialect.text(line, text),
            }
        }
        // In a loop of their own, the processor rounds several numbers at a time.
        for (field, ResultCell { above, figures }) in self.results.iter().zip(&mut *cells) {
            let new = Some(case.results[field.index])
                .filter(|value| above.is_none_or(|above| above.bits != value.to_bits()));
            *figures = new.and_then(|value| Figures::of(field.convert(value, case)?, DIGITS));
        }
        for (field, ResultCell { above, figures }) in self.results.iter().zip(cells) {
            let (value, start) = (case.results[field.index], line.len());
            match *above {
                // A copy of fixed length is a few instructions, and one of any other length is a call.
                Some(WrittenCell { bits, from, length })
                    if bits == value.to_bits()
                        && field.by_case.is_none()
                        && length <= COPIED
                        && from + COPIED <= start =>
                {
                    line.extend_from_within(from..from + COPIED);
                    line.truncate(start + length);
                }
                _ => {
                    match figures {
                        Some(figures) => {
                            figures.push(line, self.dialect.point());
                            line.push(self.dialect.separator());
                        }
                        None => self.number(line, field, value, case),
                    }
                    *above =
                        Some(WrittenCell { bits: value.to_bits(), from: start, length: line.len() - start });
                }
            }
        }
        self.dialect.text(line, &case.warning_codes());
        self.dialect.text(
            line,
            &case
                .error
                .as_ref()
                .map(|problem| problem.line().worded(&self.dialect.wording))
                .unwrap_or_default(),
        );
        end_line(line);
    }

    #[inline]
    fn number(&self, line: &mut Vec<u8>, field: &CaseField, value: f64, case: &CaseRow) {
        match field.convert(value, case) {
            Some(number) => self.dialect.number(line, number),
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
            let text = CsvDialect { decimal_comma, ..CsvDialect::default() }
                .table(&["@x".to_owned()], std::slice::from_ref(&row));
            String::from_utf8(text).unwrap()
        };
        assert_eq!(write(false), "'@x\n'=1+1,\"a \"\"b\"\"; c\",-1.5,\n");
        assert_eq!(write(true), "'@x\n'=1+1;\"a \"\"b\"\"; c\";-1,5;\n");
    }
}
