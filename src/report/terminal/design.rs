//! The design table and its checks as text.

use super::grid::{TextColumn, table, wrap_for_terminal};
use super::rows::Terminal;
use crate::outcome::{CaseValue, Cell, CheckResult, DesignRow, DesignTable, ListedCase, Measure, TitleBlock};
use crate::report::shown_table::across_design;

/// The words of a case's name share a line of its header while they fit in this many letters.
const HEADER_WIDTH: usize = 8;

/// The project, the revision and the author on one line, and then the notes.
pub(super) fn title_block(block: &TitleBlock) -> String {
    let fields: Vec<String> = block.fields().map(|(name, text)| format!("{name}: {text}")).collect();
    let lines =
        (!fields.is_empty()).then(|| fields.join("; ")).into_iter().chain(block.notes.iter().cloned());
    lines.map(|line| wrap_for_terminal(&line)).collect()
}

impl Terminal<'_> {
    /// The cases side by side if the scenario asks for a design, then the design values and the checks.
    pub(super) fn design(self, design: &DesignTable, case_count: u64) -> Vec<String> {
        let lists_cases = design.is_requested && !design.cases.is_empty();
        let is_shown_above = lists_cases || case_count == 1;
        let rows: Vec<&DesignRow> =
            design.rows.iter().filter(|row| !is_shown_above || row.design.is_some()).collect();
        let cases = lists_cases.then(|| self.design_cases(design));
        cases.into_iter().chain([self.design_values(&rows), self.design_checks(&design.checks)]).collect()
    }

    /// The results down and the cases across, with the governing ones marked.
    fn design_cases(self, design: &DesignTable) -> String {
        // Cases without names are told apart by their inputs.
        let inputs = if has_distinct_names(&design.cases) { 0 } else { design.input_paths.len() };
        let mut headers: Vec<Vec<String>> =
            design.cases.iter().zip(1..).map(|(case, number)| case_header(case, number)).collect();
        let height = headers.iter().map(Vec::len).max().unwrap_or(0);
        headers.iter_mut().for_each(|header| header.resize(height, String::new()));

        let shown: Vec<_> =
            design.rows.iter().map(|row| across_design(&self.wording.units, design, row)).collect();
        let labels = design.rows.iter().zip(&shown).map(|(row, (measure, _))| match self.unit(*measure) {
            unit if unit.is_empty() => row.path.clone(),
            unit => format!("{} [{unit}]", row.path),
        });
        let labels = design.input_paths[..inputs].iter().cloned().chain(labels);
        let figures: Vec<Vec<String>> =
            shown.iter().map(|(measure, values)| self.figures(*measure, values)).collect();
        let case_column = |(position, (case, header)): (usize, (&ListedCase, Vec<String>))| {
            let stated = case.inputs[..inputs].iter().map(|input| input.worded(self.wording) + " ");
            let results = design.rows.iter().zip(&figures).map(|(row, figures)| {
                let mark = match position as u64 {
                    position if design.fails(row, position) => '!',
                    position if row.is_governed_by(position) => '*',
                    _ => ' ',
                };
                if case.is_solved { format!("{}{mark}", figures[position]) } else { "failed ".to_owned() }
            });
            TextColumn::of_figures(header.into_iter().map(|line| line + " ").collect(), stated.chain(results))
        };
        let mut columns = vec![TextColumn::of_text(vec![String::new(); height], labels)];
        columns.extend(design.cases.iter().zip(headers).enumerate().map(case_column));
        let has_failure = design.checks.iter().any(|check| check.failures > 0);
        table(&columns) + if has_failure { "* governs, ! fails a check\n" } else { "* governs\n" }
    }

    /// The governing value of each of `rows`, with its margin and its case.
    fn design_values(self, rows: &[&DesignRow]) -> String {
        let header = |name: &str| vec![name.to_owned()];
        let wording = |row: &DesignRow| self.wording.in_case(row.basis());
        let measure = |row: &DesignRow| self.fitting(row.measure, &[row.governing_value()]);
        let figure = |row: &DesignRow, value: f64| {
            Terminal { wording: &wording(row) }.figure(measure(row), &Cell::Number(value))
        };
        let margin = |row: &&DesignRow| {
            row.margin.map(|margin| self.phrase(Measure::Quantity(margin.dimension), margin.value))
        };
        let design = |row: &&DesignRow| row.design.map(|value| figure(row, value)).unwrap_or_default();
        let mut columns = vec![
            TextColumn::of_text(header("result"), rows.iter().map(|row| row.path.clone())),
            TextColumn::of_figures(
                header("governing"),
                rows.iter().map(|row| figure(row, row.governing_value())),
            ),
            TextColumn::of_figures(header("margin"), rows.iter().map(|row| margin(row).unwrap_or_default())),
            TextColumn::of_figures(header("design"), rows.iter().map(design)),
            TextColumn::of_text(
                header(""),
                rows.iter().map(|row| Terminal { wording: &wording(row) }.unit(measure(row))),
            ),
            TextColumn::of_text(header("in"), rows.iter().map(|row| self.case_name(row.governing_case()))),
        ];
        columns.retain(|column| !column.is_blank());
        table(&columns)
    }

    fn design_checks(self, checks: &[CheckResult]) -> String {
        let worst = |check: &CheckResult| {
            check.worst.as_ref().map(|worst| {
                check.measure.describe(worst.value).worded(&self.wording.in_case(worst.basis.as_ref()))
            })
        };
        let column = |name: &str, cell: &dyn Fn(&CheckResult) -> String| {
            TextColumn::of_text(vec![name.to_owned()], checks.iter().map(cell))
        };
        let mut columns = vec![
            column("check", &|check| check.text.clone()),
            column("", &|check| check.verdict.word().to_owned()),
            column("at worst", &|check| worst(check).unwrap_or_default()),
            column("in", &|check| self.case_name(check.worst.as_ref())),
        ];
        columns.retain(|column| !column.is_blank());
        table(&columns)
    }

    fn phrase(self, measure: Measure, value: f64) -> String {
        measure.describe(value).worded(self.wording)
    }

    fn case_name(self, case: Option<&CaseValue>) -> String {
        case.map(|case| case.case.worded(self.wording)).unwrap_or_default()
    }

    /// Values of one kind, with the same decimals.
    fn figures(self, measure: Measure, values: &[f64]) -> Vec<String> {
        self.column(Vec::new(), measure, values.iter().copied().map(Cell::Number)).into_cells()
    }
}

fn has_distinct_names(cases: &[ListedCase]) -> bool {
    cases
        .iter()
        .enumerate()
        .all(|(position, case)| cases[..position].iter().all(|other| other.names != case.names))
}

/// The names of a case in short lines, or its number if it has none.
fn case_header(case: &ListedCase, number: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for name in &case.names {
        let first = lines.len();
        for word in name.split_whitespace() {
            match lines[first..]
                .last_mut()
                .filter(|line| line.chars().count() + word.chars().count() < HEADER_WIDTH)
            {
                Some(line) => *line = format!("{line} {word}"),
                None => lines.push(word.to_owned()),
            }
        }
    }
    if lines.is_empty() { vec![format!("case {number}")] } else { lines }
}
