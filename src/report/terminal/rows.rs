//! Cases, tables and warnings as text, whatever they were computed from.

use super::grid::{TextColumn, fit, table, wrap_for_terminal};
use crate::outcome::{
    CaseRow, Cell, Column, Digest, Layout, Measure, Message, Outcome, ResultTable, Warning, Wording,
};
use crate::quantity::{Dimension, significant};
use crate::report::shown_table::{ColumnContent, ShownColumn, across_cases, fitting, shown_columns};

/// Writes numbers and messages for one reader.
#[derive(Clone, Copy)]
pub(in crate::report) struct Terminal<'a> {
    pub wording: &'a Wording,
}

/// A value on a line of its own.
pub(super) struct ValueLine<'a> {
    pub column: &'a Column,
    pub cell: Cell,
    pub remark: String,
}

impl Terminal<'_> {
    pub fn sentence(self, message: &Message) -> String {
        wrap_for_terminal(&message.worded(self.wording))
    }

    pub(super) fn unit(self, measure: Measure) -> String {
        measure
            .dimension()
            .map(|dimension| self.wording.units.shown(dimension).label.into_owned())
            .unwrap_or_default()
    }

    pub(super) fn fitting(self, measure: Measure, values: &[f64]) -> Measure {
        fitting(&self.wording.units, measure, values)
    }

    /// A column of SI values.
    pub(super) fn column(
        self,
        header: Vec<String>,
        measure: Measure,
        cells: impl Iterator<Item = Cell>,
    ) -> TextColumn {
        let unit = measure.dimension().map(|dimension| self.wording.units.shown(dimension));
        let shown = |cell: Cell| match (cell, &unit) {
            (Cell::Number(si), Some(unit)) => Cell::Number(unit.convert(si)),
            (Cell::Number(number), None) => Cell::Text(measure.word(number).unwrap_or("-").into()),
            (text, _) => text,
        };
        let is_thermal =
            matches!(measure.dimension(), Some(Dimension::Temperature | Dimension::TemperatureDifference));
        TextColumn::of_cells(header, &cells.map(shown).collect::<Vec<_>>(), is_thermal.then_some(2))
    }

    /// An SI value without its unit.
    pub(super) fn figure(self, measure: Measure, cell: &Cell) -> String {
        match (cell, measure) {
            (Cell::Text(text), _) => text.to_string(),
            (Cell::Number(si), Measure::Quantity(of)) if si.is_finite() => {
                self.wording.units.shown(of).number(*si, 4)
            }
            (Cell::Number(number), _) => measure.word(*number).unwrap_or("-").to_owned(),
        }
    }

    /// A line for each value: its path, itself, its unit and a remark.
    pub(super) fn values(self, lines: &[ValueLine]) -> String {
        let measure = |line: &ValueLine| match line.cell {
            Cell::Number(value) => self.fitting(line.column.measure, &[value]),
            Cell::Text(_) => line.column.measure,
        };
        let columns = [
            TextColumn::of_text(Vec::new(), lines.iter().map(|line| line.column.path.clone())),
            TextColumn::of_figures(
                Vec::new(),
                lines.iter().map(|line| self.figure(measure(line), &line.cell)),
            ),
            TextColumn::of_text(Vec::new(), lines.iter().map(|line| self.unit(measure(line)))),
            TextColumn::of_text(Vec::new(), lines.iter().map(|line| line.remark.clone())),
        ];
        table(&columns[..if fit(&columns) { 4 } else { 3 }])
    }

    /// A path on three lines, broken after its unit's name and within a long key, and then the unit.
    fn header(self, column: &Column, measure: Measure) -> Vec<String> {
        let (owner, key) = column.path.split_at(column.path.find('.').map_or(0, |dot| dot + 1));
        let (start, end) =
            key.split_at(key.rfind(['_', '.']).filter(|_| key.len() > 11).map_or(0, |place| place + 1));
        let mut lines: Vec<String> =
            [owner, start, end].into_iter().filter(|part| !part.is_empty()).map(str::to_owned).collect();
        lines.splice(..0, std::iter::repeat_n(String::new(), 3_usize.saturating_sub(lines.len())));
        lines.push(self.unit(measure));
        lines
    }

    /// A row for each case, with its inputs and as many of the results `wanted` as fit, the first wanted most.
    pub(super) fn cases(self, layout: &Layout, cases: &[CaseRow], wanted: &[usize]) -> String {
        let column = |column: &Column, cell: &dyn Fn(&CaseRow) -> Cell| {
            let (measure, cells) = across_cases(&self.wording.units, column.measure, cases, cell);
            self.column(self.header(column, measure), measure, cells.into_iter())
        };
        let inputs = layout.inputs.iter().enumerate();
        let inputs: Vec<TextColumn> =
            inputs.map(|(index, input)| column(input, &|case| case.inputs[index].clone())).collect();
        let mark = |case: &CaseRow| match case.error {
            Some(_) => "failed",
            None if case.warnings.is_empty() => "",
            None => "!",
        };
        let marks =
            TextColumn::of_text(vec![String::new(); 4], cases.iter().map(|case| mark(case).to_owned()));
        let mut results: Vec<(usize, TextColumn)> = Vec::new();
        for &index in wanted {
            let result = column(&layout.results[index], &|case| Cell::Number(case.results[index]));
            let chosen = results.iter().map(|(_, chosen)| chosen);
            if !result.is_blank()
                && (results.len() < 2 || fit(inputs.iter().chain(chosen).chain([&result, &marks])))
            {
                results.push((index, result));
            }
        }
        results.sort_by_key(|(index, _)| *index);
        let marks = (!marks.is_blank()).then_some(marks);
        table(
            &inputs
                .into_iter()
                .chain(results.into_iter().map(|(_, result)| result))
                .chain(marks)
                .collect::<Vec<_>>(),
        )
    }

    /// The least and the greatest of the results `wanted`.
    pub(super) fn extremes(self, layout: &Layout, digest: &Digest, wanted: &[usize]) -> String {
        let is_quantity = |index: &usize| layout.results[*index].measure.dimension().is_some();
        let mut wanted: Vec<usize> = wanted.iter().copied().filter(is_quantity).collect();
        wanted.sort_unstable();
        let results = || wanted.iter().map(|&index| &layout.results[index]);
        let measure = |index: usize| self.fitting(layout.results[index].measure, &digest.extremes[index]);
        let end = |name: &str, end: usize| {
            let figure =
                |&index: &usize| self.figure(measure(index), &Cell::Number(digest.extremes[index][end]));
            TextColumn::of_figures(vec![name.to_owned()], wanted.iter().map(figure))
        };
        let solved = format!("over {} cases", digest.cases - digest.failed);
        table(&[
            TextColumn::of_text(vec![solved], results().map(|result| result.path.clone())),
            end("least", 0),
            end("greatest", 1),
            TextColumn::of_text(vec![String::new()], wanted.iter().map(|&index| self.unit(measure(index)))),
        ])
    }

    /// The title and the first rows of a study's table.
    pub(super) fn result_table(self, found: &ResultTable) -> String {
        let (columns, rows) = (shown_columns(found, self.wording), found.brief.min(found.rows.len()));
        let words = |cell: &Cell| match cell {
            Cell::Text(text) => text.to_string(),
            Cell::Number(number) if number.is_nan() => "-".to_owned(),
            Cell::Number(number) => significant(*number, 4),
        };
        let has_mixed_units = columns.iter().any(|column| column.content == ColumnContent::Units);
        let text_column = |column: &ShownColumn| {
            let (header, cells) =
                (vec![column.name.clone(), column.unit().to_owned()], &column.cells[..rows]);
            match cells.first() {
                Some(Cell::Number(_)) if has_mixed_units && column.unit().is_empty() => {
                    TextColumn::of_figures(header, cells.iter().map(words))
                }
                _ => TextColumn::of_cells(header, cells, None),
            }
        };
        let more = (rows < found.rows.len()).then(|| format!("and {} more rows\n", found.rows.len() - rows));
        wrap_for_terminal(&found.title)
            + &table(&columns.iter().map(text_column).collect::<Vec<_>>())
            + &more.unwrap_or_default()
    }

    /// `which` says which cases have the warning; it is empty or begins with its own punctuation.
    pub(super) fn warning(self, warning: &Warning, which: &str) -> String {
        let (code, at, message) = (warning.code(), warning.at(), warning.content().worded(self.wording));
        wrap_for_terminal(&format!("warning: {code} at {at}{which}: {message}"))
    }

    /// The warnings of a run as a whole, then those of its cases, each once.
    pub fn warnings(self, outcome: &Outcome) -> String {
        let (layout, digest) = (&outcome.plan.layout, &outcome.digest);
        let of_run = outcome.summary.warnings.iter().map(|warning| self.warning(warning, ""));
        let of_cases = digest.warnings.iter().map(|counted| {
            let wording = &self.wording.in_case(counted.first_case.basis.as_ref());
            let first = layout.describe(&counted.first_case.inputs).worded(wording);
            let which = match counted.cases {
                _ if digest.cases == 1 => String::new(),
                cases if first.is_empty() => format!(" in {cases} of {} cases", digest.cases),
                1 => format!(", with {first}"),
                cases => format!(" in {cases} of {} cases, first with {first}", digest.cases),
            };
            Terminal { wording }.warning(&counted.first, &which)
        });
        of_run.chain(of_cases).collect()
    }
}
