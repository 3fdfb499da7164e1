//! The report's tables and every case as an xlsx workbook. Texts are stored as strings, never as formulas.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::page::{Block, Entry, Heading, Listing, Page, Role, brief};
use super::style::{Style, counted, word};
use crate::outcome::{CaseRow, Cell, Layout, Measure};
use crate::report::csv::{Field, fields};

/// A sheet has 1,048,576 rows, and the first is the header.
const MOST_CASES: u32 = 1_048_575;
/// Of a sheet's 16,384 columns, two are for the warnings and the error.
const MOST_COLUMNS: usize = 16_382;
/// Past this many cells a sheet may unpack to more than the 4 GB of a plain zip file.
const MOST_CELLS_IN_PLAIN_ZIP: u64 = 50_000_000;

/// A workbook whose cases go to a temporary file as they come.
pub(super) struct Book {
    workbook: Workbook,
    cases: Worksheet,
    inputs: Vec<Field>,
    results: Vec<Field>,
    rows: u32,
    most_rows: u32,
    left_out: u64,
}

impl Book {
    pub fn new(layout: &Layout, style: Style) -> Result<Self, XlsxError> {
        let mut workbook = Workbook::new();
        let mut cases = workbook.new_worksheet_with_constant_memory()?;
        cases.set_name("Cases")?.set_freeze_panes(1, layout.inputs.len().min(4) as u16)?;
        let [inputs, mut results] = fields(layout, style.units);
        results.truncate(MOST_COLUMNS.saturating_sub(inputs.len()));
        let headers = inputs.iter().chain(&results).map(|field| field.header.as_str());
        for (header, place) in headers.chain(["warnings", "error"]).zip(0..) {
            cases.set_column_width(place, (header.chars().count() as f64 + 4.0).clamp(12.0, 50.0))?;
            cases.write_string_with_format(0, place, brief(header), &header_format())?;
        }
        Ok(Self { workbook, cases, inputs, results, rows: 0, most_rows: MOST_CASES, left_out: 0 })
    }

    /// The columns before the warnings and the error.
    fn width(&self) -> u16 {
        (self.inputs.len() + self.results.len()) as u16
    }

    pub fn take(&mut self, case: &CaseRow) -> Result<(), XlsxError> {
        if self.rows == self.most_rows {
            self.left_out += 1;
            return Ok(());
        }
        self.rows += 1;
        let (width, sheet, row) = (self.width(), &mut self.cases, self.rows);
        let inputs = self.inputs.iter().map(|field| (field, case.inputs[field.index].clone()));
        let results = self.results.iter().map(|field| (field, Cell::Number(case.results[field.index])));
        for ((field, cell), place) in inputs.chain(results).zip(0..) {
            match (cell, field.shown) {
                (Cell::Text(text), _) => sheet.write_string(row, place, brief(&text))?,
                (Cell::Number(number), _) if !number.is_finite() => continue,
                (Cell::Number(number), Some(shown)) => {
                    sheet.write_number(row, place, shown.convert(number))?
                }
                (Cell::Number(number), None) if field.measure == Measure::Flag => {
                    sheet.write_boolean(row, place, number != 0.0)?
                }
                (Cell::Number(number), None) => {
                    sheet.write_string(row, place, word(field.measure, number))?
                }
            };
        }
        let error = case.error.as_ref().map(|error| error.line().to_string()).unwrap_or_default();
        for (text, place) in [case.warning_codes(), error].iter().zip(width..) {
            if !text.is_empty() {
                sheet.write_string(row, place, brief(text))?;
            }
        }
        Ok(())
    }

    /// What the reader must be told if the cases did not all fit.
    pub fn shortfall(&self) -> Option<String> {
        let (kept, rest) = (counted(self.rows.into(), "case"), counted(self.left_out, "more case"));
        (self.left_out > 0)
            .then(|| format!("results.xlsx has room for the first {kept} only; cases.csv has {rest}."))
    }

    /// The file: a sheet for each part of `page` that has tables, and the cases after the first.
    pub fn finish(mut self, page: &Page) -> Result<Vec<u8>, XlsxError> {
        let (mut sheets, width) = (Vec::new(), self.width());
        for part in
            page.parts.iter().filter(|part| part.blocks.iter().any(|block| listing_of(block).is_some()))
        {
            let mut sheet = Sheet { sheet: Worksheet::new(), row: 0, widths: Vec::new() };
            sheet.sheet.set_name(part.heading)?;
            if sheets.is_empty() {
                sheet.line(&page.title, &Format::new().set_bold().set_font_size(14))?;
                for text in [Some(&page.lede), page.caution.as_ref()].into_iter().flatten() {
                    sheet.line(text, &Format::new())?;
                }
                sheet.row += 1;
            }
            part.blocks.iter().try_for_each(|block| sheet.block(block))?;
            for (&width, column) in sheet.widths.iter().zip(0..) {
                sheet.sheet.set_column_width(column, width.clamp(8, 60) as f64 + 2.0)?;
            }
            sheets.push(sheet.sheet);
        }
        self.cases.autofilter(0, 0, self.rows, width + 1)?;
        sheets.insert(sheets.len().min(1), self.cases);
        sheets.into_iter().for_each(|sheet| self.workbook.push_worksheet(sheet));
        // With the day of the run in it, the same input would not give the same bytes.
        let properties = DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1980, 1, 1)?);
        let cells = u64::from(self.rows) * u64::from(width);
        self.workbook.set_properties(&properties).use_zip_large_file(cells > MOST_CELLS_IN_PLAIN_ZIP);
        self.workbook.save_to_buffer()
    }
}

/// Runs `write`. rust_xlsxwriter panics if the disk of its temporary file is full, which becomes an error here.
pub(super) fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> Result<T, XlsxError> {
    thread_local!(static IS_WRITING: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    static QUIETED: Once = Once::new();
    QUIETED.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |cause| {
            if !IS_WRITING.get() {
                usual(cause)
            }
        }));
    });
    IS_WRITING.set(true);
    let written = panic::catch_unwind(AssertUnwindSafe(write));
    IS_WRITING.set(false);
    written.unwrap_or_else(|cause| {
        let cause = cause.downcast::<String>().map_or_else(|_| "the writer failed".to_owned(), |text| *text);
        Err(XlsxError::IoError(std::io::Error::other(cause)))
    })
}

/// A sheet that is filled from the top.
struct Sheet {
    sheet: Worksheet,
    row: u32,
    /// The longest text of each column.
    widths: Vec<usize>,
}

impl Sheet {
    fn line(&mut self, text: &str, format: &Format) -> Result<(), XlsxError> {
        if !text.is_empty() {
            self.sheet.write_string_with_format(self.row, 0, brief(text), format)?;
            self.row += 1;
        }
        Ok(())
    }

    fn block(&mut self, block: &Block) -> Result<(), XlsxError> {
        if let Block::Text(text) = block {
            self.line(text, &Format::new())?;
            self.row += 1;
        }
        let Some(listing) = listing_of(block) else { return Ok(()) };
        self.line(&listing.title, &Format::new().set_bold().set_font_size(12))?;
        self.widths.resize(self.widths.len().max(listing.headings.len()), 0);
        for (column, (heading, is_numeric)) in listing.columns().enumerate() {
            let align = if is_numeric { FormatAlign::Right } else { FormatAlign::Left };
            self.text(column, &heading_text(heading), &header_format().set_align(align))?;
        }
        for entries in &listing.rows {
            self.row += 1;
            entries.iter().enumerate().try_for_each(|(column, entry)| self.entry(column, entry))?;
        }
        self.row += 1;
        self.line(&listing.note, &Format::new().set_italic())?;
        self.row += 1;
        Ok(())
    }

    fn entry(&mut self, column: usize, entry: &Entry) -> Result<(), XlsxError> {
        match entry.role {
            Role::Number(number) if number.is_finite() => {
                let format = Format::new().set_num_format(number_format(&entry.text));
                self.widths[column] = self.widths[column].max(entry.text.len());
                self.sheet.write_number_with_format(self.row, column as u16, number, &format).map(drop)
            }
            Role::Number(_) => Ok(()),
            Role::Value => self.text(column, &entry.text, &Format::new().set_align(FormatAlign::Right)),
            Role::Words | Role::Remark => self.text(column, &entry.text, &Format::new().set_indent(1)),
        }
    }

    fn text(&mut self, column: usize, text: &str, format: &Format) -> Result<(), XlsxError> {
        self.widths[column] = self.widths[column].max(text.chars().count());
        self.sheet.write_string_with_format(self.row, column as u16, text, format).map(drop)
    }
}

fn listing_of(block: &Block) -> Option<&Listing> {
    match block {
        Block::Table(listing) | Block::Tiles(listing) | Block::Alerts(listing) => Some(listing),
        Block::Text(_) | Block::Figure(_) | Block::Verbatim(..) => None,
    }
}

fn header_format() -> Format {
    Format::new().set_bold().set_border_bottom(FormatBorder::Thin)
}

fn heading_text(Heading { name, unit }: &Heading) -> String {
    if unit.is_empty() { name.clone() } else { format!("{name} [{unit}]") }
}

/// The format that shows as many decimals as `printed` has.
fn number_format(printed: &str) -> String {
    match printed.split_once('.') {
        _ if printed.contains('e') => "0.000E+00".to_owned(),
        Some((_, decimals)) => format!("0.{}", "0".repeat(decimals.len())),
        None => "0".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use calamine::{Data, Reader, Xlsx};

    use super::*;
    use crate::outcome::Column;
    use crate::quantity::{Dimension, UnitSystem};

    #[test]
    fn cases_past_the_last_row_are_counted() {
        let column =
            Column { path: "x".into(), measure: Measure::Quantity(Dimension::Power), headline: true };
        let layout = Layout { results: vec![column], ..Layout::default() };
        let mut book = Book::new(&layout, Style { units: UnitSystem::Metric, currency: None }).unwrap();
        // The last row that the limit allows is one that a sheet has.
        assert!(Worksheet::new().write_number(MOST_CASES, 0, 1).is_ok());
        book.most_rows = 3;
        for watts in 1..=5 {
            book.take(&CaseRow { results: vec![1e3 * f64::from(watts)], ..CaseRow::default() }).unwrap();
        }
        assert!(book.shortfall().unwrap().contains("first 3 cases only; cases.csv has 2 more"));
        let page = Page { title: String::new(), lede: String::new(), caution: None, parts: Vec::new() };
        let mut read = Xlsx::new(std::io::Cursor::new(book.finish(&page).unwrap())).unwrap();
        let cases = read.worksheet_range("Cases").unwrap();
        assert_eq!((cases.height(), cases.get((3, 0))), (4, Some(&Data::Float(3.0))));
    }
}
