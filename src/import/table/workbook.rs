//! One sheet of an xlsx workbook, read cell by cell so that a sparse sheet costs only what it holds.

use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx, XlsxFormulaMetadata};

use super::delimited::trimmed;
use super::grid::STORED_NUMBER;
use super::{Grid, TableError, is_number, key, merged, quoted};
use crate::outcome::{Message, message};
use crate::quantity::significant;
use crate::text::{did_you_mean, listing};

/// The most that the parts of a workbook may unpack to, in bytes.
const LARGEST_UNPACKED: u64 = 512_000_000;
/// The same for any part but a sheet: those are held in memory whole.
const LARGEST_PART: u64 = 100_000_000;
const MOST_PARTS: usize = 2000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Formulas by the row and the column of their cell.
type Formulas = HashMap<(u32, u32), String>;

/// Fills the empty `grid` from a workbook.
pub(super) fn read(mut grid: Grid, bytes: &[u8]) -> Result<Grid, TableError> {
    let features = check_size(&grid, bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&grid, error))?;
    let sheet = choose_sheet(&grid, &mut workbook)?;
    grid.note(format!("the sheet is {}", quoted(&sheet)));
    let formulas =
        if features.has_formulas { without_value(&grid, &mut workbook, &sheet)? } else { Formulas::new() };
    fill(&mut grid, &mut workbook, &sheet, &formulas)?;
    if !features.has_merged_cells {
        return Ok(grid);
    }
    let ranges = workbook.merge_cells_by_sheet_name(&sheet).map_err(|error| damaged(&grid, error))?;
    merged::spread(grid, &ranges)
}

/// The formulas whose results were not stored, as when a script wrote the workbook.
fn without_value(grid: &Grid, workbook: &mut Workbook, sheet: &str) -> Result<Formulas, TableError> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(grid, error))?;
    let mut formulas = Formulas::new();
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|error| damaged(grid, error))? {
        if let (DataRef::Empty, Some(formula)) = (&cell.value, cell.formula) {
            let text = match formula {
                XlsxFormulaMetadata::Normal { formula } => formula,
                _ => "…".to_owned(),
            };
            formulas.insert(cell.pos, text);
        }
    }
    Ok(formulas)
}

fn fill(
    grid: &mut Grid,
    workbook: &mut Workbook,
    sheet: &str,
    formulas: &Formulas,
) -> Result<(), TableError> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(grid, error))?;
    let mut open_row = 0;
    let is_percent =
        |style: &Style| style.number_format.as_ref().is_some_and(|it| multiplies_by_100(&it.format_code));
    let percents: Vec<bool> = cells.styles().iter().map(is_percent).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|error| damaged(grid, error))? {
        let formula = || formulas.get(&cell.get_position());
        if *cell.get_value() == DataRef::Empty && formula().is_none() {
            continue;
        }
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        if (row, column) < (open_row, grid.open_width()) {
            return Err(damaged(grid, "its cells are out of order"));
        }
        if row > open_row {
            grid.end_row(open_row + 1)?;
            open_row = row;
        }
        while grid.open_width() < column {
            grid.end_cell(grid.text.len())?;
        }
        let written = match cell.get_value() {
            // The cell shows 5 % where it stores 0.05, and under a header in per cent that is what it means.
            DataRef::Float(number) if percents.get(style) == Some(&true) => {
                write!(grid.text, "{STORED_NUMBER}{}%", significant(100.0 * number, 15))
            }
            DataRef::Empty => write!(grid.text, "={}", formula().map_or("", String::as_str)),
            value => write_cell(&mut grid.text, value),
        };
        written.map_err(|error| damaged(grid, error))?;
        grid.end_cell(grid.text.len())?;
    }
    grid.end_row(open_row + 1)
}

/// Whether a number format has a per cent sign that is neither quoted nor escaped.
fn multiplies_by_100(format: &str) -> bool {
    format.replace("\\%", "").split('"').step_by(2).any(|part| part.contains('%'))
}

fn damaged(grid: &Grid, error: impl Display) -> TableError {
    let message = format!("this is not a readable xlsx workbook: {error}");
    grid.error(None, message, "open it in a spreadsheet and save it as .xlsx or CSV")
}

/// What a workbook has that takes a pass of its own to read. It is noticed while the parts are measured.
#[derive(Default)]
struct Features {
    has_formulas: bool,
    has_merged_cells: bool,
    /// The last bytes seen, since a tag may lie across two pieces.
    tail: Vec<u8>,
}

impl io::Write for Features {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.tail.extend_from_slice(piece);
        let text =
            str::from_utf8(&self.tail).map_or_else(|_| String::from_utf8_lossy(&self.tail), Into::into);
        self.has_formulas = self.has_formulas || text.contains("/f>") || text.contains(":f>");
        self.has_merged_cells = self.has_merged_cells || text.contains("mergeCell");
        self.tail.drain(..self.tail.len().saturating_sub("mergeCell".len()));
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn check_size(grid: &Grid, bytes: &[u8]) -> Result<Features, TableError> {
    let too_large = |what: String| {
        let message = format!("the workbook unpacks to more than the limit of {what}");
        Err(grid.error(None, message, "save the one sheet that is needed as CSV"))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(grid, error))?;
    if archive.len() > MOST_PARTS {
        return too_large(format!("{MOST_PARTS} parts"));
    }
    let (mut left, mut features) = (LARGEST_UNPACKED, Features::default());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(grid, error))?;
        let (size, is_sheet) = (part.size(), part.name_raw().starts_with(b"xl/worksheets/"));
        if size > left {
            return too_large(format!("{} MB", LARGEST_UNPACKED / 1_000_000));
        }
        if size > LARGEST_PART && !is_sheet {
            return too_large(format!("{} MB of strings or styles", LARGEST_PART / 1_000_000));
        }
        left -= size;
        // The size is only what the archive claims.
        let real = io::copy(&mut part.take(size + 1), &mut features).map_err(|error| damaged(grid, error))?;
        if real > size {
            return Err(damaged(grid, "a part is larger than it says"));
        }
    }
    Ok(features)
}

/// The sheet that was asked for, or else the only one with numbers in it.
fn choose_sheet(grid: &Grid, workbook: &mut Workbook) -> Result<String, TableError> {
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    if let Some(wanted) = &grid.options.sheet {
        let names: Vec<&String> = sheets.map(|sheet| &sheet.name).collect();
        let exact = names.iter().find(|name| **name == wanted);
        let found = exact.or_else(|| names.iter().find(|name| key(name) == key(wanted)));
        let message = format!("there is no sheet {}", quoted(wanted));
        let missing = || grid.error(None, message, did_you_mean(wanted, &names));
        return found.map(|name| name.to_string()).ok_or_else(missing);
    }
    let visible = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = visible.take(MOST_PARTS).map(|sheet| sheet.name.clone()).collect();
    let mut candidates = Vec::new();
    for name in &names {
        let mut cells = workbook.worksheet_cells_reader(name).map_err(|error| damaged(grid, error))?;
        let start = std::iter::from_fn(|| cells.next_cell().ok().flatten()).take(20_000);
        let numbers = start.filter(|cell| match cell.get_value() {
            DataRef::SharedString(text) => is_number(trimmed(text)),
            DataRef::String(text) => is_number(trimmed(text)),
            value => matches!(value, DataRef::Float(_) | DataRef::Int(_)),
        });
        if numbers.take(2).count() == 2 {
            candidates.push(name);
        }
    }
    match (&candidates[..], &names[..]) {
        ([only], _) => Ok(only.to_string()),
        (_, [only]) => Ok(only.clone()),
        (_, []) => Err(damaged(grid, "it has no visible sheet")),
        _ => Err(grid.error(
            None,
            format!("the table could be on any of the sheets {}", listing(&names)),
            message!(
                "say which with `{sheet}`",
                sheet = Message::setting("sheet", candidates.first().unwrap_or(&&names[0]).to_string())
            ),
        )),
    }
}

fn write_cell(text: &mut String, value: &DataRef) -> std::fmt::Result {
    match value {
        DataRef::Empty => Ok(()),
        DataRef::Int(number) => write!(text, "{STORED_NUMBER}{number}"),
        DataRef::Float(number) if number.abs() > 1e20 || number.abs() < 1e-20 && *number != 0.0 => {
            write!(text, "{STORED_NUMBER}{number:e}")
        }
        DataRef::Float(number) => write!(text, "{STORED_NUMBER}{number}"),
        DataRef::Bool(truth) => write!(text, "{truth}"),
        DataRef::Error(error) => write!(text, "{error}"),
        DataRef::SharedString(cell) => text.write_str(trimmed(cell)),
        DataRef::String(cell) | DataRef::DateTimeIso(cell) | DataRef::DurationIso(cell) => {
            text.write_str(trimmed(cell))
        }
        // Beyond the year 9999, where Excel shows the same.
        DataRef::DateTime(moment) if !(0.0..2_958_466.0).contains(&moment.as_f64()) => text.write_str("####"),
        DataRef::DateTime(moment) if moment.is_duration() || moment.as_f64() <= 1.0 => {
            let milliseconds = (moment.as_f64() * 86_400_000.0).round() as u64;
            write_clock(text, milliseconds / 3_600_000, milliseconds / 60_000 % 60, milliseconds % 60_000)
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
            write!(text, "{year:04}-{month:02}-{day:02}")?;
            if moment.as_f64().fract() == 0.0 {
                return Ok(());
            }
            text.push(' ');
            write_clock(text, hour.into(), minute.into(), u64::from(second) * 1000 + u64::from(milli))
        }
    }
}

fn write_clock(text: &mut String, hour: u64, minute: u64, milliseconds: u64) -> std::fmt::Result {
    write!(text, "{hour:02}:{minute:02}:{:02}", milliseconds / 1000)?;
    if milliseconds.is_multiple_of(1000) { Ok(()) } else { write!(text, ".{:03}", milliseconds % 1000) }
}
