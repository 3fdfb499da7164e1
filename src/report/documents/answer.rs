//! What a report opens with: the answer and the warnings.

use std::collections::HashSet;

use super::design::DesignView;
use super::findings;
use super::page::{ColumnHeading, PageBlock, PageCell, PageTable, TileValue};
use super::typesetter::{Typesetter, count, counted};
use crate::outcome::{
    CaseIdentity, Cell, Column, Digest, Layout, Message, Outcome, PlantDetail, ResultTable, Warning, message,
};

/// More cases than this would push the warnings out of sight, so their ranges stand in for them.
const MOST_IN_ANSWER: usize = 12;
/// As many columns as fit on paper.
const MOST_COLUMNS: usize = 8;
const MOST_TILES: usize = 12;
const MOST_WARNINGS: usize = 100;

pub(super) struct AnswerView<'a> {
    outcome: &'a Outcome,
    plant: &'a PlantDetail,
    layout: &'a Layout,
    digest: &'a Digest,
    style: Typesetter<'a>,
    /// The results that answer the study, the most telling first.
    pub leading: Vec<usize>,
}

impl<'a> AnswerView<'a> {
    pub fn new(outcome: &'a Outcome, plant: &'a PlantDetail, style: Typesetter<'a>) -> Self {
        let layout = &*outcome.plan.layout;
        let mut leading = plant.leading_for(layout, &style.wording.units);
        // An optimisation's objective, and a vehicle's range, are what the reader came for.
        leading.sort_by_key(|&result| {
            Some(result) != plant.objective && !layout.results[result].path.ends_with(".range")
        });
        Self { outcome, plant, layout, digest: &outcome.digest, style, leading }
    }

    pub fn answer(&self) -> Vec<PageBlock> {
        let (&Digest { cases, failed, .. }, is_sweep) = (self.digest, self.plant.sweep.is_some());
        let opening = &self.outcome.tables[..self.opening_tables()];
        let found: Vec<PageBlock> =
            opening.iter().filter_map(|table| self.table(table, table.brief)).collect();
        let of_cases = match cases {
            _ if failed == cases => {
                let text =
                    if cases == 1 { "The scenario has no solution." } else { "No case has a solution." };
                Some(PageBlock::Text(text.to_owned()))
            }
            1 => self.tiles(),
            _ if self
                .plant
                .design
                .as_ref()
                .is_some_and(|design| design.is_requested || !design.cases.is_empty()) =>
            {
                None
            }
            _ if is_sweep && cases <= MOST_IN_ANSWER as u64 => self.cases(),
            _ if is_sweep || found.is_empty() => self.ranges(),
            _ => None,
        };
        let notes = self.outcome.notes.iter().map(|note| PageBlock::Text(self.style.sentence(note).text));
        let design = self.plant.design.iter().filter(|_| failed < cases);
        let design = design.flat_map(|design| {
            DesignView {
                design: &design.for_reader(&self.style.wording.units),
                case_count: cases,
                style: self.style,
            }
            .blocks()
        });
        found.into_iter().chain(of_cases).chain(design).chain(notes).collect()
    }

    /// How many of the study's tables belong to the answer: the first, and those after it that are short.
    fn opening_tables(&self) -> usize {
        let (tables, mut rows) = (&self.outcome.tables, 0);
        let has_room = |table: &&ResultTable| {
            rows += table.brief + 3;
            table.brief > 0 && rows <= 2 * MOST_IN_ANSWER
        };
        tables.iter().take_while(has_room).count().max(tables.len().min(1))
    }

    /// The tables that are too long or too many for the answer.
    pub fn details(&self) -> Vec<PageBlock> {
        let tables = self.outcome.tables.iter().enumerate();
        let rest = tables
            .filter(|(position, table)| *position >= self.opening_tables() || table.brief < table.rows.len());
        let cases =
            (self.plant.sweep.is_some() && self.digest.first.len() > MOST_IN_ANSWER).then(|| self.cases());
        cases.into_iter().chain(rest.map(|(_, table)| self.table(table, usize::MAX))).flatten().collect()
    }

    /// The first `rows` rows of one of the study's tables.
    fn table(&self, table: &ResultTable, rows: usize) -> Option<PageBlock> {
        let (plan, stated) =
            (&self.outcome.plan, self.plant.featured.iter().flat_map(|case| &case.basis.inputs));
        let paths = plan.result_paths().chain(plan.input_paths()).chain(self.outcome.summary.paths());
        let paths: HashSet<&str> = paths.chain(stated.map(|input| input.path.as_str())).collect();
        findings::table(table, rows, self.style, &paths)
    }

    fn tiles(&self) -> Option<PageBlock> {
        let case = self.digest.first.first()?;
        let style = Typesetter { wording: &self.style.wording.in_case(case.basis.as_ref()) };
        let inputs = self.layout.inputs.iter().zip(&case.inputs).filter(|_| self.outcome.tables.is_empty());
        let inputs = inputs.map(|(column, cell)| (column, cell.clone(), "as the study set it"));
        let results = self.leading.iter().map(|&result| {
            (&self.layout.results[result], Cell::Number(case.results[result]), self.plant.meanings[result])
        });
        let tile = |(column, cell, meaning): (&Column, Cell, &str)| {
            let row = style.value_row(&column.path, column.measure, &cell, meaning);
            (row, TileValue::of_cell(column, &cell))
        };
        let (rows, values): (Vec<_>, _) = inputs.chain(results).take(MOST_TILES).map(tile).unzip();
        Some(PageBlock::Tiles(PageTable { values, ..PageTable::of_values("", rows.into_iter()) }))
    }

    fn cases(&self) -> Option<PageBlock> {
        let cases = &self.digest.first;
        let inputs = self.layout.inputs.iter().enumerate().take(MOST_COLUMNS / 2);
        let inputs =
            inputs.map(|(input, column)| self.style.column(column, cases, |case| case.inputs[input].clone()));
        let results = self.leading.iter().map(|&result| {
            self.style.column(&self.layout.results[result], cases, |case| Cell::Number(case.results[result]))
        });
        let columns: Vec<(ColumnHeading, Vec<PageCell>)> = inputs.chain(results).take(MOST_COLUMNS).collect();
        let which = match self.digest.is_whole() {
            true => String::new(),
            false => format!("The first {} of {}. ", cases.len(), counted(self.digest.cases, "case")),
        };
        let title = if cases.len() > MOST_IN_ANSWER { "Cases" } else { "" };
        PageTable::of_columns(title, columns)
            .noted(which + "cases.csv has every result of every case.")
            .block()
    }

    fn ranges(&self) -> Option<PageBlock> {
        let mut table = PageTable::new("", &["Result", "Lowest", "Highest", "Unit", "Meaning"]);
        for &result in self.leading.iter().take(MOST_TILES) {
            let Column { path, measure, .. } = &self.layout.results[result];
            if measure.dimension().is_some() {
                let measure = &self.style.fitting(*measure, &self.digest.extremes[result]);
                let ends = self.style.numbers(*measure, &self.digest.extremes[result]);
                let rest = [
                    PageCell::words(&self.style.unit(*measure)),
                    PageCell::remark(self.plant.meanings[result]),
                ];
                table.rows.push([PageCell::path(path)].into_iter().chain(ends).chain(rest).collect());
            }
        }
        let solved = counted(self.digest.cases - self.digest.failed, "solved case");
        table.noted(format!("Over {solved}.")).block()
    }

    pub fn warnings(&self) -> Vec<PageBlock> {
        let (digest, is_one) = (self.digest, self.digest.cases <= 1);
        let with_case = |fact: &Message, CaseIdentity { inputs, basis }: &CaseIdentity| {
            let style = Typesetter { wording: &self.style.wording.in_case(basis.as_ref()) };
            let case = self.layout.describe(&inputs[..inputs.len().min(MOST_COLUMNS / 2)]);
            style.sentence(&if is_one || case.is_empty() {
                fact.clone()
            } else {
                message!("{fact} (with {case})", fact, case)
            })
        };
        let mut failures = PageTable::new("No solution", &["Why"]);
        failures
            .rows
            .extend(digest.failures.iter().map(|(case, problem)| vec![with_case(&problem.line(), case)]));
        if !is_one {
            let (failed, listed) = (count(digest.failed).text, digest.failures.len() as u64);
            let rest = if digest.failed > listed { "; cases.csv gives the reason for each" } else { "" };
            failures.note = format!("{failed} of {}{rest}.", counted(digest.cases, "case"));
        }

        let headings: &[&str] =
            if is_one { &["Kind", "At", "Warning"] } else { &["Kind", "At", "Cases", "The first of them"] };
        let mut warnings = PageTable::new("", headings);
        let row = |warning: &Warning, cases: PageCell, case: &CaseIdentity| {
            let [code, at] = [warning.code(), warning.at()].map(PageCell::words);
            [code, at]
                .into_iter()
                .chain((!is_one).then_some(cases))
                .chain([with_case(warning.content(), case)])
                .collect()
        };
        let of_study = self
            .outcome
            .summary
            .warnings
            .iter()
            .map(|warning| row(warning, PageCell::value(""), &CaseIdentity::default()));
        let of_cases = digest
            .warnings
            .iter()
            .map(|counted| row(&counted.first, count(counted.cases), &counted.first_case));
        warnings.rows.extend(of_study.chain(of_cases));
        if warnings.rows.len() > MOST_WARNINGS {
            warnings.note = format!("The first {MOST_WARNINGS} of {}.", warnings.rows.len());
            warnings.rows.truncate(MOST_WARNINGS);
        }
        let alerts: Vec<PageBlock> = [failures, warnings]
            .into_iter()
            .filter(|table| !table.rows.is_empty())
            .map(PageBlock::Alerts)
            .collect();
        if alerts.is_empty() { vec![PageBlock::Text("None.".to_owned())] } else { alerts }
    }
}
