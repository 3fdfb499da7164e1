//! Cases, listings and warnings as text, whatever they were computed from.

use super::grid::{Strip, fit, table, wrapped};
use crate::outcome::{CaseRow, Cell, Column, Layout, Measure, ResultTable, Warning};
use crate::quantity::{Dimension, Shown, UnitSystem, significant};
use crate::report::digest::Digest;

/// How numbers are shown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Terminal<'a> {
    pub units: UnitSystem,
    /// What the scenario's prices are in.
    pub currency: Option<&'a str>,
}

impl Terminal<'_> {
    pub(super) fn unit(self, measure: Measure) -> String {
        let Measure::Quantity(dimension) = measure else { return String::new() };
        dimension.label(self.units).replace("currency", self.currency.unwrap_or("currency"))
    }

    /// A column of SI values.
    pub(super) fn strip(
        self,
        header: Vec<String>,
        measure: Measure,
        cells: impl Iterator<Item = Cell>,
    ) -> Strip {
        let shown = |cell: Cell| match (cell, measure) {
            (Cell::Number(si), Measure::Quantity(of)) => Cell::Number(Shown::new(of, self.units).convert(si)),
            (Cell::Number(number), _) => Cell::Text(measure.word(number).unwrap_or("-").into()),
            (text, _) => text,
        };
        let is_thermal =
            matches!(measure, Measure::Quantity(Dimension::Temperature | Dimension::TemperatureDifference));
        Strip::of_cells(header, &cells.map(shown).collect::<Vec<_>>(), is_thermal.then_some(2))
    }

    /// An SI value without its unit.
    fn figure(self, measure: Measure, cell: &Cell) -> String {
        match (cell, measure) {
            (Cell::Text(text), _) => text.to_string(),
            (Cell::Number(si), Measure::Quantity(of)) if si.is_finite() => {
                Shown::new(of, self.units).text(*si).split(' ').next().unwrap_or_default().to_owned()
            }
            (Cell::Number(number), _) => measure.word(*number).unwrap_or("-").to_owned(),
        }
    }

    /// A line for each value: its path, itself, its unit and a remark.
    pub fn values(self, lines: &[(&Column, Cell, String)]) -> String {
        let strips = [
            Strip::of_text(Vec::new(), lines.iter().map(|line| line.0.path.clone())),
            Strip::of_figures(Vec::new(), lines.iter().map(|line| self.figure(line.0.measure, &line.1))),
            Strip::of_text(Vec::new(), lines.iter().map(|line| self.unit(line.0.measure))),
            Strip::of_text(Vec::new(), lines.iter().map(|line| line.2.clone())),
        ];
        table(&strips[..if fit(&strips) { 4 } else { 3 }])
    }

    /// The inputs of a case, in words.
    pub fn inputs(self, layout: &Layout, inputs: &[Cell]) -> String {
        let pair = |(column, cell): (&Column, &Cell)| {
            format!("{} = {} {}", column.path, self.figure(column.measure, cell), self.unit(column.measure))
        };
        layout
            .inputs
            .iter()
            .zip(inputs)
            .take(layout.naming_inputs())
            .filter(|(_, cell)| !matches!(cell, Cell::Number(number) if number.is_nan()))
            .map(|one| pair(one).trim_end().to_owned())
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// A row for each case, with its inputs and as many of the results `wanted` as fit, the first wanted most.
    pub fn cases(self, layout: &Layout, cases: &[CaseRow], wanted: &[usize]) -> String {
        let header = |column: &Column| {
            let (owner, key) = column.path.split_once('.').unwrap_or(("", &column.path));
            let (start, end) = key.rsplit_once(['_', '.']).filter(|_| key.len() > 11).unwrap_or(("", key));
            let start = &key[..key.len() - end.len()][..start.len() + usize::from(!start.is_empty())];
            let owner = if owner.is_empty() { String::new() } else { format!("{owner}.") };
            let mut lines: Vec<String> = [owner.as_str(), start, end]
                .into_iter()
                .filter(|part| !part.is_empty())
                .map(str::to_owned)
                .collect();
            lines.splice(..0, std::iter::repeat_n(String::new(), 3_usize.saturating_sub(lines.len())));
            lines.push(self.unit(column.measure));
            lines
        };
        let input = |(index, column): (usize, &Column)| {
            self.strip(header(column), column.measure, cases.iter().map(|case| case.inputs[index].clone()))
        };
        let inputs: Vec<Strip> = layout.inputs.iter().enumerate().map(input).collect();
        let mark = |case: &CaseRow| {
            if case.error.is_some() {
                "failed"
            } else if case.warnings.is_empty() {
                ""
            } else {
                "!"
            }
        };
        let marks = Strip::of_text(vec![String::new(); 4], cases.iter().map(|case| mark(case).to_owned()));
        let mut results: Vec<(usize, Strip)> = Vec::new();
        for &index in wanted {
            let column = &layout.results[index];
            let strip = self.strip(
                header(column),
                column.measure,
                cases.iter().map(|case| Cell::Number(case.results[index])),
            );
            let chosen = results.iter().map(|result| &result.1);
            if !strip.is_blank()
                && (results.len() < 2 || fit(inputs.iter().chain(chosen).chain([&strip, &marks])))
            {
                results.push((index, strip));
            }
        }
        results.sort_by_key(|result| result.0);
        let marks = (!marks.is_blank()).then_some(marks);
        table(
            &inputs
                .into_iter()
                .chain(results.into_iter().map(|result| result.1))
                .chain(marks)
                .collect::<Vec<_>>(),
        )
    }

    /// The least and the greatest of the results `wanted`.
    pub fn extremes(self, layout: &Layout, digest: &Digest, wanted: &[usize]) -> String {
        let is_quantity = |index: &usize| matches!(layout.results[*index].measure, Measure::Quantity(_));
        let mut wanted: Vec<usize> = wanted.iter().copied().filter(is_quantity).collect();
        wanted.sort_unstable();
        let columns = || wanted.iter().map(|&index| (&layout.results[index], digest.extremes[index]));
        let end = |name: &str, end: usize| {
            let figures =
                columns().map(|(column, ends)| self.figure(column.measure, &Cell::Number(ends[end])));
            Strip::of_figures(vec![name.to_owned()], figures)
        };
        table(&[
            Strip::of_text(
                vec![format!("over {} cases", digest.cases - digest.failed)],
                columns().map(|one| one.0.path.clone()),
            ),
            end("least", 0),
            end("greatest", 1),
            Strip::of_text(vec![String::new()], columns().map(|one| self.unit(one.0.measure))),
        ])
    }

    /// The title and the first rows of a listing.
    pub fn listing(self, listing: &ResultTable) -> String {
        let (headers, rows) = listing.shown(self.units);
        let shown = &rows[..listing.brief.min(rows.len())];
        let strip = |(index, header): (usize, &String)| {
            let (name, unit) =
                header.strip_suffix(']').and_then(|header| header.rsplit_once(" [")).unwrap_or((header, ""));
            let priced = |unit: &str| unit.replace("currency", self.currency.unwrap_or("currency"));
            let (header, cells) = (vec![name.to_owned(), priced(unit)], shown.iter().map(|row| &row[index]));
            let words = |cell: &Cell| match cell {
                Cell::Text(unit) => priced(unit),
                Cell::Number(number) if number.is_nan() => "-".to_owned(),
                Cell::Number(number) => significant(*number, 4),
            };
            // Where the unit changes from row to row, no one number of decimals suits them all.
            let is_mixed = unit.is_empty() && headers.iter().any(|header| header == "unit");
            match cells.clone().next() {
                _ if name == "unit" => Strip::of_text(header, cells.map(words)),
                Some(Cell::Number(_)) if is_mixed => Strip::of_figures(header, cells.map(words)),
                _ => Strip::of_cells(header, &cells.cloned().collect::<Vec<_>>(), None),
            }
        };
        let more = if shown.len() < rows.len() {
            format!("and {} more rows\n", rows.len() - shown.len())
        } else {
            String::new()
        };
        wrapped(&listing.title) + &table(&headers.iter().enumerate().map(strip).collect::<Vec<_>>()) + &more
    }

    /// The warnings of a study as a whole, then those of its cases, each once.
    pub fn warnings(self, layout: &Layout, digest: &Digest, of_study: &[Warning]) -> String {
        let mut text: String =
            of_study.iter().map(|warning| wrapped(&format!("warning: {warning}"))).collect();
        for tally in &digest.warnings {
            let (warning, example) = (&tally.warning, self.inputs(layout, &tally.inputs));
            let (code, at, message) = (warning.code(), warning.at(), warning.message());
            text += &wrapped(&match tally.cases {
                _ if digest.cases == 1 => format!("warning: {warning}"),
                1 => format!("warning: {code} at {at}, with {example}: {message}"),
                cases => format!(
                    "warning: {code} at {at} in {cases} of {} cases, first with {example}: {message}",
                    digest.cases
                ),
            });
        }
        text
    }
}
