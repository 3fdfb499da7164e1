//! The report's tables and every case as an xlsx workbook. Texts are stored as strings, never as formulas.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::page::{CellRole, Page, PageBlock, PageCell, PageTable, brief};
use super::typesetter::{counted, word};
use crate::outcome::{
    CaseBlock, CaseRow, Cell, Detail, ErrorCode, Measure, Outcome, Plan, Problem, ScenarioError, Wording,
};
use crate::report::csv::{CaseField, case_fields};
use crate::report::shown_table::header_with_unit;
use crate::report::{ReportFile, ReportOptions};

const FILE_NAME: &str = "results.xlsx";
/// A sheet has 1,048,576 rows, and the first is the header.
const MOST_CASES: u32 = 1_048_575;
/// Of a sheet's 16,384 columns, two are for the warnings and the error.
const MOST_COLUMNS: usize = 16_382;
/// Past this many cells a sheet may unpack to more than the 4 GB of a plain zip file.
const MOST_CELLS_IN_PLAIN_ZIP: u64 = 50_000_000;

/// Writes `results.xlsx`: the tables of the report, and a sheet with every case.
pub struct WorkbookWriter {
    workbook: Workbook,
    cases: Worksheet,
    options: ReportOptions,
    /// How the sheet of cases is worded.
    wording: Wording,
    inputs: Vec<CaseField>,
    results: Vec<CaseField>,
    rows: u32,
    most_rows: u32,
    left_out: u64,
}

impl WorkbookWriter {
    /// A writer for the run with this `plan`, which holds the cases in memory.
    ///
    /// # Errors
    /// If the sheet of cases cannot be made.
    pub fn new(plan: &Plan, options: &ReportOptions) -> Result<Self, ScenarioError> {
        guarded(|| Self::with_sheet(Workbook::new(), Worksheet::new(), plan, options))
    }

    /// As [`Self::new`], but the cases wait in a nameless file in the folder `scratch`.
    ///
    /// # Errors
    /// If that file cannot be made.
    #[cfg(feature = "xlsx-scratch")]
    pub fn with_scratch(
        plan: &Plan,
        options: &ReportOptions,
        scratch: &std::path::Path,
    ) -> Result<Self, ScenarioError> {
        guarded(|| {
            let mut workbook = Workbook::new();
            let cases = workbook.set_tempdir(scratch)?.new_worksheet_with_constant_memory()?;
            Self::with_sheet(workbook, cases, plan, options)
        })
    }

    /// Adds the next cases of the run.
    ///
    /// # Errors
    /// If the scratch folder is full.
    pub fn add(&mut self, block: &CaseBlock) -> Result<(), ScenarioError> {
        self.add_rows(block.rows.iter())
    }

    /// The file, with a sheet for each section of the report that has tables.
    ///
    /// # Errors
    /// If it cannot be put together.
    pub fn finish(self, outcome: &Outcome) -> Result<ReportFile, ScenarioError> {
        let page = match &outcome.detail {
            Detail::Plant(plant) => super::page(outcome, plant, &self.options.wording(&outcome.plan)),
            Detail::Analysis(_) => Page::default(),
        };
        let page = Page { caution: self.shortfall().or(page.caution), ..page };
        guarded(|| self.save(&page)).map(|bytes| ReportFile::new(FILE_NAME, bytes))
    }

    pub(in crate::report) fn add_rows<'a>(
        &mut self,
        mut rows: impl Iterator<Item = &'a CaseRow>,
    ) -> Result<(), ScenarioError> {
        guarded(|| rows.try_for_each(|row| self.add_row(row)))
    }

    fn with_sheet(
        workbook: Workbook,
        mut cases: Worksheet,
        plan: &Plan,
        options: &ReportOptions,
    ) -> Result<Self, XlsxError> {
        let (layout, wording) = (&plan.layout, options.table_wording(plan));
        cases.set_name("Cases")?.set_freeze_panes(1, layout.inputs.len().min(4) as u16)?;
        let [inputs, mut results] = case_fields(layout, &wording.units);
        results.truncate(MOST_COLUMNS.saturating_sub(inputs.len()));
        let headers = inputs.iter().chain(&results).map(|field| field.header.as_str());
        for (header, place) in headers.chain(["warnings", "error"]).zip(0..) {
            cases.set_column_width(place, (header.chars().count() as f64 + 4.0).clamp(12.0, 50.0))?;
            cases.write_string_with_format(0, place, brief(header), &header_format())?;
        }
        Ok(Self {
            workbook,
            cases,
            options: options.clone(),
            wording,
            inputs,
            results,
            rows: 0,
            most_rows: MOST_CASES,
            left_out: 0,
        })
    }

    /// The columns before the warnings and the error.
    fn width(&self) -> u16 {
        (self.inputs.len() + self.results.len()) as u16
    }

    fn add_row(&mut self, case: &CaseRow) -> Result<(), XlsxError> {
        if self.rows == self.most_rows {
            self.left_out += 1;
            return Ok(());
        }
        self.rows += 1;
        let (width, sheet, row) = (self.width(), &mut self.cases, self.rows);
        let inputs = self.inputs.iter().map(|field| (field, case.inputs[field.index].clone()));
        let results = self.results.iter().map(|field| (field, Cell::Number(case.results[field.index])));
        for ((field, cell), place) in inputs.chain(results).zip(0..) {
            let converted = if let Cell::Number(number) = cell { field.convert(number, case) } else { None };
            match (cell, converted) {
                (Cell::Text(text), _) => sheet.write_string(row, place, brief(&text))?,
                (Cell::Number(number), _) if !converted.unwrap_or(number).is_finite() => continue,
                (_, Some(number)) => sheet.write_number(row, place, number)?,
                (Cell::Number(number), None) if field.measure == Measure::Flag => {
                    sheet.write_boolean(row, place, number != 0.0)?
                }
                (Cell::Number(number), None) => {
                    sheet.write_string(row, place, word(field.measure, number))?
                }
            };
        }
        let error = case.error.as_ref().map(|error| error.line().worded(&self.wording)).unwrap_or_default();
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
            .then(|| format!("{FILE_NAME} has room for the first {kept} only; cases.csv has {rest}."))
    }

    /// The file: a sheet for each section of `page` that has tables, and the cases after the first.
    fn save(mut self, page: &Page) -> Result<Vec<u8>, XlsxError> {
        let (mut sheets, width) = (Vec::new(), self.width());
        for section in page
            .sections
            .iter()
            .filter(|section| section.blocks.iter().any(|block| table_of(block).is_some()))
        {
            let mut sheet = SheetWriter { sheet: Worksheet::new(), row: 0, widths: Vec::new() };
            sheet.sheet.set_name(section.heading)?;
            if sheets.is_empty() {
                sheet.line(&page.title, &Format::new().set_bold().set_font_size(14))?;
                let fields: Vec<_> =
                    page.title_block.iter().map(|(name, text)| format!("{name}: {text}")).collect();
                for text in
                    [&page.subtitle].into_iter().chain(&fields).chain(&page.notes).chain(&page.caution)
                {
                    sheet.line(text, &Format::new())?;
                }
                sheet.row += 1;
            }
            section.blocks.iter().try_for_each(|block| sheet.block(block))?;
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

/// Runs `write`. rust_xlsxwriter panics if the disk of its scratch file is full, which becomes an error here.
fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> Result<T, ScenarioError> {
    let cause = match catch_unwind(AssertUnwindSafe(write)) {
        Ok(Ok(written)) => return Ok(written),
        Ok(Err(error)) => error.to_string(),
        Err(panic) => {
            panic.downcast::<String>().map_or_else(|_| "the writer failed".to_owned(), |text| *text)
        }
    };
    let problem = Problem::with_code(ErrorCode::Output, format!("cannot make {FILE_NAME}: {cause}"));
    Err(problem.help("make room on the disk, or do without the workbook").into())
}

/// A sheet that is filled from the top.
struct SheetWriter {
    sheet: Worksheet,
    row: u32,
    /// The longest text of each column.
    widths: Vec<usize>,
}

impl SheetWriter {
    fn line(&mut self, text: &str, format: &Format) -> Result<(), XlsxError> {
        if !text.is_empty() {
            self.sheet.write_string_with_format(self.row, 0, brief(text), format)?;
            self.row += 1;
        }
        Ok(())
    }

    fn block(&mut self, block: &PageBlock) -> Result<(), XlsxError> {
        if let PageBlock::Text(text) = block {
            self.line(text, &Format::new())?;
            self.row += 1;
        }
        let Some(table) = table_of(block) else { return Ok(()) };
        self.line(&table.title, &Format::new().set_bold().set_font_size(12))?;
        self.widths.resize(self.widths.len().max(table.headings.len()), 0);
        for (column, (heading, is_numeric)) in table.columns().enumerate() {
            let align = if is_numeric { FormatAlign::Right } else { FormatAlign::Left };
            self.text(
                column,
                &header_with_unit(&heading.name, &heading.unit),
                &header_format().set_align(align),
            )?;
        }
        for entries in &table.rows {
            self.row += 1;
            entries.iter().enumerate().try_for_each(|(column, cell)| self.cell(column, cell))?;
        }
        self.row += 1;
        self.line(&table.note, &Format::new().set_italic())?;
        self.row += 1;
        Ok(())
    }

    fn cell(&mut self, column: usize, cell: &PageCell) -> Result<(), XlsxError> {
        match cell.role {
            CellRole::Number(number) | CellRole::Governing(number) | CellRole::Failing(number)
                if number.is_finite() =>
            {
                let format = Format::new().set_num_format(number_format(&cell.text));
                self.widths[column] = self.widths[column].max(cell.text.len());
                self.sheet.write_number_with_format(self.row, column as u16, number, &format).map(drop)
            }
            CellRole::Number(_) => Ok(()),
            CellRole::Value | CellRole::Governing(_) | CellRole::Failing(_) => {
                self.text(column, &cell.text, &Format::new().set_align(FormatAlign::Right))
            }
            CellRole::Words | CellRole::Path | CellRole::Remark | CellRole::Verdict(_) => {
                self.text(column, &cell.text, &Format::new().set_indent(1))
            }
        }
    }

    fn text(&mut self, column: usize, text: &str, format: &Format) -> Result<(), XlsxError> {
        self.widths[column] = self.widths[column].max(text.chars().count());
        self.sheet.write_string_with_format(self.row, column as u16, text, format).map(drop)
    }
}

fn table_of(block: &PageBlock) -> Option<&PageTable> {
    match block {
        PageBlock::Table(table) | PageBlock::Tiles(table) | PageBlock::Alerts(table) => Some(table),
        PageBlock::Text(_) | PageBlock::Figure(_) | PageBlock::Verbatim(..) => None,
    }
}

fn header_format() -> Format {
    Format::new().set_bold().set_border_bottom(FormatBorder::Thin)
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
    use crate::outcome::Layout;
    use crate::quantity::Dimension;

    #[test]
    fn cases_past_the_last_row_are_counted() {
        let plan = Plan { layout: Layout::of([], [("x", Dimension::Power)]).into(), ..Plan::default() };
        let mut book = WorkbookWriter::new(&plan, &ReportOptions::default()).unwrap();
        // The last row that the limit allows is one that a sheet has.
        assert!(Worksheet::new().write_number(MOST_CASES, 0, 1).is_ok());
        book.most_rows = 3;
        for watts in 1..=5 {
            book.add_row(&CaseRow { results: vec![1e3 * f64::from(watts)], ..CaseRow::default() }).unwrap();
        }
        assert!(book.shortfall().unwrap().contains("first 3 cases only; cases.csv has 2 more"));
        let mut read = Xlsx::new(std::io::Cursor::new(book.save(&Page::default()).unwrap())).unwrap();
        let cases = read.worksheet_range("Cases").unwrap();
        assert_eq!((cases.height(), cases.get((3, 0))), (4, Some(&Data::Float(3.0))));
    }
}
