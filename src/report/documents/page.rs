//! What a report says, apart from how HTML or a workbook shows it.

use crate::outcome::{Cell, Column, Verdict};
use crate::report::charts::Chart;
use crate::text::{printable, title_of};

/// The most letters in a cell. A name in a user's file may be a megabyte long.
const LONGEST_TEXT: usize = 600;

/// A whole report.
#[derive(Default)]
pub(super) struct Page {
    pub title: String,
    /// One line on what was run.
    pub subtitle: String,
    /// The name and the text of each field of the title block.
    pub title_block: Vec<(&'static str, String)>,
    /// The author's paragraphs under it.
    pub notes: Vec<String>,
    /// Why the results are not all there.
    pub caution: Option<String>,
    pub sections: Vec<PageSection>,
}

/// A section of the page, and a sheet of the workbook.
pub(super) struct PageSection {
    pub heading: &'static str,
    pub blocks: Vec<PageBlock>,
}

pub(super) enum PageBlock {
    Text(String),
    Table(PageTable),
    /// Rows of a name, a value, a unit and a meaning, set large.
    Tiles(PageTable),
    /// A table that the eye must not pass over.
    Alerts(PageTable),
    Figure(PageFigure),
    /// A title, and text whose lines are kept.
    Verbatim(String, String),
}

/// A table.
#[derive(Default)]
pub(super) struct PageTable {
    pub title: String,
    pub headings: Vec<ColumnHeading>,
    pub rows: Vec<Vec<PageCell>>,
    /// Set under it.
    pub note: String,
    /// What each row stands for, if the rows are tiles.
    pub values: Vec<TileValue>,
}

/// A headline figure, for a program that reads the page.
pub(super) struct TileValue {
    pub path: String,
    /// The number in SI with all its digits, or a word. It is empty if the result does not exist.
    pub value: String,
}

impl TileValue {
    pub fn new(column: &Column, si: f64) -> Self {
        let value = match column.measure.word(si) {
            Some(word) => word.to_owned(),
            None if si.is_finite() => si.to_string(),
            None => String::new(),
        };
        Self { path: column.path.clone(), value }
    }

    pub fn of_cell(column: &Column, cell: &Cell) -> Self {
        match cell {
            Cell::Number(si) => Self::new(column, *si),
            Cell::Text(text) => Self { path: column.path.clone(), value: brief(text) },
        }
    }
}

#[derive(Clone)]
pub(super) struct ColumnHeading {
    /// The name in words, if it is a path.
    pub words: String,
    pub name: String,
    pub unit: String,
}

/// A cell.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct PageCell {
    /// As it is printed.
    pub text: String,
    pub role: CellRole,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum CellRole {
    #[default]
    Words,
    /// The path of a result or an input. A page gives it in words, with the path in small print.
    Path,
    /// An explanation, set fainter.
    Remark,
    /// With all its digits, in the unit shown. NaN is a result that does not exist.
    Number(f64),
    /// The number that governs a design.
    Governing(f64),
    /// A number that fails a check.
    Failing(f64),
    /// Words in a column of numbers.
    Value,
    /// How a check has ended.
    Verdict(Verdict),
}

pub(super) struct PageFigure {
    pub subject: FigureSubject,
    pub chart: Chart,
    pub caption: String,
}

macro_rules! subjects {
    ($($variant:ident $name:literal)*) => {
        /// What a figure shows. It names the figure's file, which no text of the user's does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum FigureSubject { $($variant),* }

        impl FigureSubject {
            pub const NAMES: &[&str] = &[$($name),*];
        }
    };
}

subjects! {
    Flowsheet "flowsheet" Path "path" Exergy "exergy" Energy "energy" History "history" Sweep "sweep" Map "map"
    Tornado "tornado" Histogram "histogram" Bars "bars" Profile "profile" Curve "curve"
}

impl PageBlock {
    /// A figure, if there was anything to draw.
    pub fn figure(subject: FigureSubject, chart: Option<Chart>, caption: impl Into<String>) -> Option<Self> {
        chart.map(|chart| Self::Figure(PageFigure { subject, chart, caption: caption.into() }))
    }
}

impl PageTable {
    pub fn new(title: &str, headings: &[&str]) -> Self {
        let headings = headings.iter().map(|name| ColumnHeading::new(name, "")).collect();
        Self { title: brief(title), headings, ..Self::default() }
    }

    /// A table from its columns, which have one length.
    pub fn of_columns(title: &str, columns: Vec<(ColumnHeading, Vec<PageCell>)>) -> Self {
        let length = columns.first().map_or(0, |(_, cells)| cells.len());
        let rows =
            (0..length).map(|row| columns.iter().map(|(_, cells)| cells[row].clone()).collect()).collect();
        let headings = columns.into_iter().map(|(heading, _)| heading).collect();
        Self { title: brief(title), headings, rows, ..Self::default() }
    }

    /// A table whose rows are those of [`Typesetter::value_row`](super::typesetter::Typesetter::value_row).
    pub fn of_values(title: &str, rows: impl Iterator<Item = Vec<PageCell>>) -> Self {
        Self { rows: rows.collect(), ..Self::new(title, &["Result", "Value", "Unit", "Meaning"]) }
    }

    pub fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    /// Itself as a block, unless it has no rows.
    pub fn block(self) -> Option<PageBlock> {
        (!self.rows.is_empty()).then_some(PageBlock::Table(self))
    }

    /// Each heading, and whether its column is set to the right.
    pub fn columns(&self) -> impl Iterator<Item = (&ColumnHeading, bool)> {
        let is_numeric = |column: usize| self.rows.iter().any(|row| row[column].is_numeric());
        self.headings.iter().zip((0..self.headings.len()).map(is_numeric))
    }
}

impl ColumnHeading {
    pub fn new(name: &str, unit: &str) -> Self {
        Self { words: String::new(), name: brief(name), unit: unit.to_owned() }
    }

    /// The heading of the result or the input at `path`.
    pub fn of_path(path: &str, unit: &str) -> Self {
        Self { words: brief(&title_of(path)), ..Self::new(path, unit) }
    }
}

impl PageCell {
    pub fn words(text: &str) -> Self {
        Self { text: brief(text), role: CellRole::Words }
    }

    pub fn path(path: &str) -> Self {
        Self { text: brief(path), role: CellRole::Path }
    }

    pub fn remark(text: &str) -> Self {
        Self { text: brief(&text.replace('`', "")), role: CellRole::Remark }
    }

    pub fn value(text: &str) -> Self {
        Self { text: brief(text), role: CellRole::Value }
    }

    /// The same value in the role of `mark`.
    pub fn marked(self, mark: fn(f64) -> CellRole) -> Self {
        let number = if let CellRole::Number(number) = self.role { number } else { f64::NAN };
        Self { role: mark(number), ..self }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(
            self.role,
            CellRole::Number(_) | CellRole::Governing(_) | CellRole::Failing(_) | CellRole::Value
        )
    }
}

/// A text on one line, cut if it is long.
pub(super) fn brief(text: &str) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}
