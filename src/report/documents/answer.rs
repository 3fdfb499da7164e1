//! What a report opens with: the answer and the warnings.

use super::case::meaning;
use super::findings;
use super::page::{Block, Entry, Heading, Listing};
use super::style::{Style, count, counted};
use crate::flowsheet::Flowsheet;
use crate::outcome::{Cell, Column, Layout, Measure, ResultTable, Warning};
use crate::report::digest::Digest;
use crate::study::Findings;

/// More cases than this would push the warnings out of sight, so their ranges stand in for them.
const MOST_IN_ANSWER: usize = 12;
/// As many columns as fit on paper.
const MOST_COLUMNS: usize = 8;
const MOST_TILES: usize = 12;
const MOST_WARNINGS: usize = 100;

pub(super) struct Answer<'a> {
    pub sheet: &'a Flowsheet,
    pub layout: &'a Layout,
    pub style: Style<'a>,
    pub digest: &'a Digest,
    pub findings: &'a Findings,
    /// The results that answer the study, the most telling first.
    pub leading: &'a [usize],
    /// Whether the cases are those of a sweep.
    pub is_sweep: bool,
}

impl Answer<'_> {
    pub fn answer(&self) -> Vec<Block> {
        let Digest { cases, failed, .. } = *self.digest;
        let opening = &self.findings.tables[..self.opening_listings()];
        let found: Vec<Block> =
            opening.iter().filter_map(|it| findings::table(it, it.brief, self.style)).collect();
        let of_cases = match cases {
            _ if failed == cases => {
                let text =
                    if cases == 1 { "The scenario has no solution." } else { "No case has a solution." };
                Some(Block::Text(text.to_owned()))
            }
            1 => self.tiles(),
            _ if self.is_sweep && cases <= MOST_IN_ANSWER as u64 => self.cases(),
            _ if self.is_sweep || found.is_empty() => self.ranges(),
            _ => None,
        };
        let notes = self
            .findings
            .notes
            .iter()
            .map(|note| Block::Text(Entry::words(&self.style.prose(note.metric())).text));
        found.into_iter().chain(of_cases).chain(notes).collect()
    }

    /// How many of the study's tables belong to the answer: the first, and those after it that are short.
    fn opening_listings(&self) -> usize {
        let (listings, mut rows) = (&self.findings.tables, 0);
        let has_room = |listing: &&ResultTable| {
            rows += listing.brief + 3;
            listing.brief > 0 && rows <= 2 * MOST_IN_ANSWER
        };
        listings.iter().take_while(has_room).count().max(listings.len().min(1))
    }

    /// The tables that are too long or too many for the answer.
    pub fn details(&self) -> Vec<Block> {
        let listings = self.findings.tables.iter().enumerate();
        let rest = listings.filter(|(place, listing)| {
            *place >= self.opening_listings() || listing.brief < listing.rows.len()
        });
        let cases = (self.is_sweep && self.digest.first.len() > MOST_IN_ANSWER).then(|| self.cases());
        cases
            .into_iter()
            .chain(rest.map(|(_, listing)| findings::table(listing, usize::MAX, self.style)))
            .flatten()
            .collect()
    }

    fn tiles(&self) -> Option<Block> {
        let case = self.digest.first.first()?;
        let row = |column: &Column, value: Entry, meaning: &str| {
            vec![
                Entry::words(&column.path),
                value,
                Entry::words(&self.style.unit(column.measure)),
                Entry::remark(meaning),
            ]
        };
        let inputs = self.layout.inputs.iter().zip(&case.inputs).map(|(column, cell)| {
            row(
                column,
                self.style.cells(column.measure, std::iter::once(cell)).remove(0),
                "as the study set it",
            )
        });
        let results = self.leading.iter().map(|&result| {
            let column = &self.layout.results[result];
            row(column, self.style.entry(column.measure, case.results[result]), self.meaning(result))
        });
        let mut listing = Listing::new("", &["Result", "Value", "Unit", "Meaning"]);
        listing
            .rows
            .extend(inputs.filter(|_| self.findings.tables.is_empty()).chain(results).take(MOST_TILES));
        Some(Block::Tiles(listing))
    }

    fn cases(&self) -> Option<Block> {
        let cases = &self.digest.first;
        let inputs = self.layout.inputs.iter().enumerate().take(MOST_COLUMNS / 2).map(|(input, column)| {
            (
                self.style.heading(column),
                self.style.cells(column.measure, cases.iter().map(|case| &case.inputs[input])),
            )
        });
        let results = self.leading.iter().map(|&result| {
            let (column, values) =
                (&self.layout.results[result], cases.iter().map(|case| case.results[result]));
            (self.style.heading(column), self.style.entries(column.measure, &values.collect::<Vec<_>>()))
        });
        let columns: Vec<(Heading, Vec<Entry>)> = inputs.chain(results).take(MOST_COLUMNS).collect();
        let which = match self.digest.is_whole() {
            true => String::new(),
            false => format!("The first {} of {}. ", cases.len(), counted(self.digest.cases, "case")),
        };
        let title = if cases.len() > MOST_IN_ANSWER { "Cases" } else { "" };
        Listing::of_columns(title, columns).noted(which + "cases.csv has every result of every case.").block()
    }

    fn ranges(&self) -> Option<Block> {
        let mut listing = Listing::new("", &["Result", "Lowest", "Highest", "Unit", "Meaning"]);
        for &result in self.leading.iter().take(MOST_TILES) {
            let Column { path, measure, .. } = &self.layout.results[result];
            if let Measure::Quantity(_) = measure {
                let ends = self.style.entries(*measure, &self.digest.extremes[result]);
                let rest = [Entry::words(&self.style.unit(*measure)), Entry::remark(self.meaning(result))];
                listing.rows.push([Entry::words(path)].into_iter().chain(ends).chain(rest).collect());
            }
        }
        let solved = counted(self.digest.cases - self.digest.failed, "solved case");
        listing.noted(format!("Over {solved}.")).block()
    }

    /// Empty for a result that is the study's own.
    fn meaning(&self, result: usize) -> &'static str {
        let is_the_plants = self.sheet.columns.get(result) == Some(&self.layout.results[result]);
        if is_the_plants { meaning(self.sheet, result) } else { "" }
    }

    pub fn warnings(&self) -> Vec<Block> {
        let (digest, is_one) = (self.digest, self.digest.cases <= 1);
        let message = |text: &str, inputs: &[Cell]| {
            let text = self.style.prose(text);
            Entry::words(&if is_one || inputs.is_empty() {
                text
            } else {
                format!("{text} (with {})", self.settings(inputs))
            })
        };
        let mut failures = Listing::new("No solution", &["Why"]);
        failures.rows.extend(
            digest.failures.iter().map(|(inputs, problem)| vec![message(problem.line().metric(), inputs)]),
        );
        if !is_one {
            let (failed, listed) = (count(digest.failed).text, digest.failures.len() as u64);
            let rest = if digest.failed > listed { "; cases.csv gives the reason for each" } else { "" };
            failures.note = format!("{failed} of {}{rest}.", counted(digest.cases, "case"));
        }

        let headings = ["Kind", "At", "Cases", if is_one { "Warning" } else { "The first of them" }];
        let mut warnings = Listing::new("", &headings);
        let row = |warning: &Warning, cases: Entry, inputs: &[Cell]| {
            vec![
                Entry::words(warning.code()),
                Entry::words(warning.at()),
                cases,
                message(warning.message(), inputs),
            ]
        };
        let of_study = self.findings.warnings.iter().map(|warning| row(warning, Entry::value(""), &[]));
        let of_cases =
            digest.warnings.iter().map(|tally| row(&tally.warning, count(tally.cases), &tally.inputs));
        warnings.rows.extend(of_study.chain(of_cases));
        if warnings.rows.len() > MOST_WARNINGS {
            warnings.note = format!("The first {MOST_WARNINGS} of {}.", warnings.rows.len());
            warnings.rows.truncate(MOST_WARNINGS);
        }
        if is_one {
            warnings.headings.remove(2);
            warnings.rows.iter_mut().for_each(|row| _ = row.remove(2));
        }
        let alerts =
            [failures, warnings].into_iter().filter(|listing| !listing.rows.is_empty()).map(Block::Alerts);
        let alerts: Vec<Block> = alerts.collect();
        if alerts.is_empty() { vec![Block::Text("None.".to_owned())] } else { alerts }
    }

    fn settings(&self, inputs: &[Cell]) -> String {
        let settings =
            self.layout.inputs.iter().zip(inputs).map(|(column, cell)| self.style.setting(column, cell));
        settings.take(self.layout.naming_inputs().min(MOST_COLUMNS / 2)).collect::<Vec<_>>().join(", ")
    }
}
