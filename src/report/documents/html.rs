//! The report as one page that needs no other file, no network and no script.

use askama::Template;

use super::page::{CellRole, Page, PageBlock, PageCell, PageTable};
use crate::outcome::Verdict;
use crate::text::title_of;

/// The template escapes every text. Only the charts, which escape their own, and the style sheet are marked safe.
#[derive(Template)]
#[template(path = "report.html", config = "src/report/documents/askama.toml")]
struct Html<'a> {
    page: &'a Page,
}

pub(super) fn render(page: &Page) -> Result<String, askama::Error> {
    Html { page }.render()
}

impl Html<'_> {
    const STYLE: &'static str = include_str!("report.css");

    fn class(cell: &PageCell) -> &'static str {
        match cell.role {
            CellRole::Words if cell.text.len() <= if cell.text.contains(' ') { 30 } else { 48 } => "short",
            CellRole::Words => "words",
            CellRole::Path => "path",
            CellRole::Governing(_) => "number governing",
            CellRole::Failing(_) => "number failing",
            CellRole::Verdict(Verdict::Passed) => "passed",
            CellRole::Verdict(Verdict::Failed | Verdict::Undecided) => "not-passed",
            CellRole::Remark => "remark",
            CellRole::Value if cell.text.len() > 20 => "number long",
            CellRole::Number(_) | CellRole::Value => "number",
        }
    }

    /// The words that stand over a cell's text, or nothing if that is no path.
    fn words(cell: &PageCell) -> String {
        if cell.role == CellRole::Path { title_of(&cell.text) } else { String::new() }
    }

    /// A path in pieces between which a line may break.
    fn pieces(name: &str) -> impl Iterator<Item = &str> {
        name.split_inclusive(['.', '_'])
    }

    /// Whether a table should stay on one sheet of paper.
    fn is_short(table: &PageTable) -> bool {
        table.rows.len() <= 20
    }
}
