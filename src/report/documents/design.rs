//! The tables of a design note: the design values, the checks, and the cases side by side.

use super::page::{CellRole, ColumnHeading, PageBlock, PageCell, PageTable};
use super::typesetter::{Typesetter, count};
use crate::outcome::{CaseValue, CheckResult, DesignRow, DesignTable, ListedCase, Measure, Message};
use crate::report::shown_table::across_design;

/// As many cases as fit across a sheet of paper.
const MOST_ACROSS: usize = 8;

pub(super) struct DesignView<'a> {
    pub design: &'a DesignTable,
    pub case_count: u64,
    pub style: Typesetter<'a>,
}

impl DesignView<'_> {
    pub fn blocks(&self) -> Vec<PageBlock> {
        let cases = &self.design.cases;
        let across = cases.len().div_ceil(cases.len().div_ceil(MOST_ACROSS).max(1)).max(1);
        let tables = (0..cases.len())
            .step_by(across)
            .map(|first| self.cases(first, &cases[first..cases.len().min(first + across)]));
        [self.values(), self.checks()].into_iter().chain(tables).filter_map(PageTable::block).collect()
    }

    /// Of a single case only the results with a margin are listed, as the answer has the others.
    fn values(&self) -> PageTable {
        let rows: Vec<&DesignRow> =
            self.design.rows.iter().filter(|row| self.case_count > 1 || row.design.is_some()).collect();
        let column = |name: &str, cell: &dyn Fn(&DesignRow) -> PageCell| {
            (ColumnHeading::new(name, ""), rows.iter().copied().map(cell).collect())
        };
        let margin = |row: &DesignRow| {
            let text =
                row.margin.map(|margin| self.style.phrase(Measure::Quantity(margin.dimension), margin.value));
            PageCell::value(&text.unwrap_or_default())
        };
        let wording = |row: &DesignRow| self.style.wording.in_case(row.basis());
        let measure = |row: &DesignRow| self.style.fitting(row.measure, &[row.governing_value()]);
        let number =
            |row: &DesignRow, value| Typesetter { wording: &wording(row) }.number(measure(row), value);
        let design = |row: &DesignRow| match row.design {
            Some(value) => number(row, value).marked(CellRole::Governing),
            None => PageCell::value(""),
        };
        filled_columns(
            "Design values",
            vec![
                column("Result", &|row| PageCell::path(&row.path)),
                column("Governing value", &|row| number(row, row.governing_value())),
                column("Margin", &margin),
                column("Design value", &design),
                column("Unit", &|row| {
                    PageCell::words(&Typesetter { wording: &wording(row) }.unit(measure(row)))
                }),
                column("Governing case", &|row| self.case_name(row.governing_case())),
            ],
        )
    }

    fn checks(&self) -> PageTable {
        let column = |name: &str, cell: &dyn Fn(&CheckResult) -> PageCell| {
            (ColumnHeading::new(name, ""), self.design.checks.iter().map(cell).collect())
        };
        let worst = |check: &CheckResult| {
            PageCell::value(
                &check
                    .worst
                    .as_ref()
                    .map(|worst| {
                        Typesetter { wording: &self.style.wording.in_case(worst.basis.as_ref()) }
                            .phrase(check.measure, worst.value)
                    })
                    .unwrap_or_default(),
            )
        };
        let failures = |check: &CheckResult| match check.failures {
            failures if failures > 0 && self.case_count > 1 => {
                PageCell::value(&format!("{} of {}", count(failures).text, count(self.case_count).text))
            }
            _ => PageCell::value(""),
        };
        filled_columns(
            "Checks",
            vec![
                column("Check", &|check| PageCell::words(&check.text.replace("<=", "≤").replace(">=", "≥"))),
                column("Verdict", &|check| PageCell {
                    role: CellRole::Verdict(check.verdict),
                    ..PageCell::words(check.verdict.word())
                }),
                column("Cases that fail", &failures),
                column("At worst", &worst),
                column("In the case", &|check| self.case_name(check.worst.as_ref())),
            ],
        )
    }

    /// The inputs and the results of `cases`, which begin at the position `first`.
    fn cases(&self, first: usize, cases: &[ListedCase]) -> PageTable {
        let (design, positions) = (self.design, first..first + cases.len());
        let mut table =
            PageTable::new(if first == 0 { "The cases" } else { "The cases, continued" }, &["", "Unit"]);
        table.headings.extend(positions.clone().zip(cases).map(
            |(position, case)| match case.names.is_empty() {
                true => ColumnHeading::new(&format!("Case {}", position + 1), ""),
                false => ColumnHeading::new(
                    &case.names.join(", "),
                    if case.is_solved { "" } else { "no solution" },
                ),
            },
        ));
        for (nth, path) in design.input_paths.iter().enumerate() {
            table.rows.push(self.input_row(path, cases.iter().map(|case| &case.inputs[nth])));
        }
        for row in &design.rows {
            let (measure, values) = across_design(&self.style.wording.units, design, row);
            let cells = self.style.numbers(measure, &values);
            let marked = positions.clone().map(|position| match cells[position].clone() {
                cell if design.fails(row, position as u64) => cell.marked(CellRole::Failing),
                cell if row.is_governed_by(position as u64) => cell.marked(CellRole::Governing),
                cell => cell,
            });
            let labels = [PageCell::path(&row.path), PageCell::words(&self.style.unit(measure))];
            table.rows.push(labels.into_iter().chain(marked).collect());
        }
        let has_failure = design.checks.iter().any(|check| check.failures > 0);
        table.noted(format!(
            "The value that governs is in bold.{}",
            if has_failure { " A cross marks one that fails a check." } else { "" }
        ))
    }

    /// Quantities that are all of one kind have their unit once, beside the path.
    fn input_row<'v>(&self, path: &str, values: impl Iterator<Item = &'v Message> + Clone) -> Vec<PageCell> {
        let quantities: Option<Vec<_>> = values.clone().map(|value| value.quantities().next()).collect();
        let alike = quantities.filter(|all| all.iter().all(|one| one.dimension == all[0].dimension));
        let (unit, cells): (_, Vec<_>) = match alike {
            Some(all) => (
                self.style.unit(Measure::Quantity(all[0].dimension)),
                all.into_iter().map(|one| self.style.exact(one)).collect(),
            ),
            None => (String::new(), values.map(|value| PageCell::value(&self.style.prose(value))).collect()),
        };
        [PageCell::path(path), PageCell::words(&unit)].into_iter().chain(cells).collect()
    }

    fn case_name(&self, case: Option<&CaseValue>) -> PageCell {
        case.map(|case| self.style.sentence(&case.case)).unwrap_or_default()
    }
}

/// A table of those `columns` that have anything in them.
fn filled_columns(title: &str, mut columns: Vec<(ColumnHeading, Vec<PageCell>)>) -> PageTable {
    columns.retain(|(_, cells)| cells.iter().any(|cell| !cell.text.is_empty()));
    PageTable::of_columns(title, columns)
}
