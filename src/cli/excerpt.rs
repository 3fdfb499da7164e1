//! An error drawn under the user's line.

use std::io::{self, IsTerminal};

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, MietteError, MietteSpanContents,
    Report, SourceCode, SourceSpan, SpanContents,
};

use crate::scenario::ScenarioError;
use crate::text::printable;

/// A longer line is named, not shown.
const LONGEST: usize = 240;

/// The one line that an error points at.
struct Line {
    file: String,
    text: String,
    /// The line and the column of the fault, from 1.
    position: (usize, usize),
}

impl SourceCode for Line {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (whole, (line, column)) = ((0..self.text.len()).into(), self.position);
        Ok(Box::new(MietteSpanContents::new_named(
            self.file.clone(),
            self.text.as_bytes(),
            whole,
            line - 1,
            column - 1,
            1,
        )))
    }
}

/// The line of `error`, and the part of it that is at fault.
fn line_of(error: &ScenarioError) -> Option<(Line, SourceSpan)> {
    let ((source, span), position) = error.excerpt.as_ref().zip(error.position())?;
    let start = source.text[..span.start].rfind('\n').map_or(0, |end| end + 1);
    let line = source.text[start..].lines().next()?;
    let [from, to] = [span.start, span.end].map(|end| (end - start).min(line.len()));
    let [before, fault, after] = [&line[..from], &line[from..to], &line[to..]].map(printable);
    let text = format!("{before}{fault}{after}");
    Some((Line { file: printable(&source.name), text, position }, (before.len(), fault.len()).into()))
}

/// The message, the user's line with the fault underlined, and the help.
pub(super) fn drawn(error: &ScenarioError) -> String {
    let account = &error.problem;
    let mut diagnostic = MietteDiagnostic::new(printable(account.message.metric()));
    diagnostic.help = Some(printable(account.help.metric())).filter(|help| !help.is_empty());
    let label = Some(printable(account.label.metric())).filter(|label| !label.is_empty());
    let report = match line_of(error) {
        Some((line, fault)) if (1..=LONGEST).contains(&line.text.len()) => {
            Report::new(diagnostic.with_label(LabeledSpan::new_primary_with_span(label, fault)))
                .with_source_code(line)
        }
        unshown => {
            let place = unshown
                .map(|(Line { file, position: (line, column), .. }, _)| format!("{file}:{line}:{column}: "));
            let label = label.map(|label| format!(" ({label})"));
            diagnostic.message =
                format!("{}{}{}", place.unwrap_or_default(), diagnostic.message, label.unwrap_or_default());
            Report::new(diagnostic)
        }
    };
    let coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let mut theme = if coloured { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    "error:".clone_into(&mut theme.characters.error);
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    let mut text = String::new();
    match handler.render_report(&mut text, report.as_ref()) {
        Ok(()) => text.trim_start().to_owned(),
        Err(_) => format!("error: {error}\n"),
    }
}
