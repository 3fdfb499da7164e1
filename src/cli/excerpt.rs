//! An error drawn under the user's line.

use std::io::{self, IsTerminal};

use gasworks::{SourceLine, WordedError};
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, MietteError, MietteSpanContents,
    Report, SourceCode, SourceSpan, SpanContents,
};

/// A longer line is named, not shown.
const LONGEST: usize = 240;

/// The one line that an error points at, as miette reads it.
struct ShownLine(SourceLine);

fn file_of(line: &SourceLine) -> String {
    line.file.as_deref().unwrap_or("--set").to_owned()
}

impl SourceCode for ShownLine {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let Self(shown @ SourceLine { text, position: (line, column), .. }) = self;
        let whole = (0..text.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(
            file_of(shown),
            text.as_bytes(),
            whole,
            line - 1,
            column - 1,
            1,
        )))
    }
}

/// The message, the user's line with the fault underlined, and the help.
pub(super) fn drawn(WordedError { message, label, help, line, .. }: WordedError) -> String {
    let mut diagnostic = MietteDiagnostic::new(&message);
    diagnostic.help = Some(help).filter(|help| !help.is_empty());
    let label = Some(label).filter(|label| !label.is_empty());
    let report = match line {
        Some(line) if (1..=LONGEST).contains(&line.text.len()) => {
            let label = LabeledSpan::new_primary_with_span(label, line.fault.clone());
            Report::new(diagnostic.with_label(label)).with_source_code(ShownLine(line))
        }
        unshown => {
            let place = unshown.map(|unshown| {
                let (line, column) = unshown.position;
                format!("{}:{line}:{column}: ", file_of(&unshown))
            });
            let label = label.map(|label| format!(" ({label})"));
            diagnostic.message =
                format!("{}{message}{}", place.unwrap_or_default(), label.unwrap_or_default());
            Report::new(diagnostic)
        }
    };
    let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let mut theme = if is_coloured { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    "error:".clone_into(&mut theme.characters.error);
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    let mut text = String::new();
    match handler.render_report(&mut text, report.as_ref()) {
        Ok(()) => text.trim_start().to_owned(),
        Err(_) => format!("error: {message}\n"),
    }
}
