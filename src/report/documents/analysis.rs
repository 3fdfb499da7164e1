//! The page of an analysis of a gas: its properties at a state, or its envelope.

use super::file_reading;
use super::page::{FigureSubject, Page, PageBlock, PageCell, PageSection, PageTable, TileValue, brief};
use super::typesetter::Typesetter;
use crate::outcome::{AnalysisDetail, AnalysisSubject, CaseRow, Cell, Column, Layout, Outcome, Wording};
use crate::report::analysis::calorific_basis;
use crate::report::phase_chart::PhasePlane;
use crate::text::title_of;

/// The properties that are set large.
const HEADLINES: &[&str] = &[
    "z",
    "density",
    "hydrate_temperature",
    "dew_temperature",
    "gross_calorific_value_volumetric",
    "wobbe_index",
];
const MOST_ROWS: usize = 200;

pub(super) fn page(outcome: &Outcome, detail: &AnalysisDetail, wording: &Wording) -> Page {
    let (style, layout, digest) = (Typesetter { wording }, &*outcome.plan.layout, &outcome.digest);
    let title = brief(&style.prose(&detail.title));
    let rows: Vec<&CaseRow> = outcome.cases.iter().map(|case| &case.row).collect();
    let (mut answer, mut details, mut heading) = (Vec::new(), Vec::new(), "Details");
    match (&detail.subject, &rows[..]) {
        (AnalysisSubject::Envelope(Some(envelope)), _) => {
            heading = "Envelope";
            let chart = PhasePlane::new(&envelope.map, 0.0, &wording.units).chart(&title, &envelope.map, []);
            details.extend(PageBlock::figure(FigureSubject::Curve, chart, ""));
            let table =
                |(layout, rows): &(Layout, Vec<CaseRow>)| by_rows(layout, &Vec::from_iter(rows), style);
            details.extend(envelope.tables.iter().filter_map(table));
        }
        (AnalysisSubject::Properties(reference), [row]) if row.error.is_none() => {
            heading = "Properties";
            let basis = reference.map(|reference| style.prose(&calorific_basis(reference, wording)));
            let results = || layout.results.iter().zip(row.results.iter().copied());
            answer.push(tiles(
                results().filter(|(column, _)| HEADLINES.contains(&column.path.as_str())),
                style,
            ));
            answer.extend(basis.map(PageBlock::Text));
            let rows = results().map(|(column, value)| property(column, value, style)).collect();
            let table = PageTable { rows, ..PageTable::new("", &["Property", "Value", "Unit"]) };
            details.extend(table.noted("A dash is a value that does not exist.".to_owned()).block());
        }
        _ => details.extend(by_rows(layout, &rows, style)),
    }
    details.extend(outcome.notes.iter().map(|note| PageBlock::Text(style.prose(note))));

    let mut alerts = PageTable::new("", &["Kind", "Warning"]);
    let failures = digest.failures.iter().map(|(_, problem)| ("no solution", problem.line()));
    let warnings =
        outcome.summary.warnings.iter().chain(digest.warnings.iter().map(|counted| &counted.first));
    for (kind, message) in failures.chain(warnings.map(|warning| (warning.code(), warning.content().clone())))
    {
        alerts.rows.push(vec![PageCell::words(kind), style.sentence(&message)]);
    }
    let alerts = Vec::from_iter((!alerts.rows.is_empty()).then_some(PageBlock::Alerts(alerts)));
    let files = file_reading::tables(&outcome.plan.readings, style);
    let sections =
        [("Answer", answer), ("Warnings", alerts), (heading, details), ("Files", files)].into_iter();
    let sections = sections.filter(|(_, blocks)| !blocks.is_empty());
    Page {
        title,
        subtitle: format!("gasworks {}", env!("CARGO_PKG_VERSION")),
        sections: sections.map(|(heading, blocks)| PageSection { heading, blocks }).collect(),
        ..Page::default()
    }
}

fn tiles<'a>(results: impl Iterator<Item = (&'a Column, f64)>, style: Typesetter) -> PageBlock {
    let tile = |(column, value)| {
        let row = [property(column, value, style), vec![PageCell::remark("")]].concat();
        (row, TileValue::new(column, value))
    };
    let (rows, values): (Vec<_>, _) = results.map(tile).unzip();
    PageBlock::Tiles(PageTable { values, ..PageTable::of_values("", rows.into_iter()) })
}

/// A property's name in words, its value and its unit.
fn property(column: &Column, value: f64, style: Typesetter) -> Vec<PageCell> {
    let value = style.cells(column.measure, [Cell::Number(value)].iter()).remove(0);
    vec![PageCell::words(&property_name(&column.path)), value, PageCell::words(&style.unit(column.measure))]
}

fn property_name(key: &str) -> String {
    match key {
        "z" => "Compressibility factor Z".to_owned(),
        "cp" => "Heat capacity at constant pressure".to_owned(),
        "cv" => "Heat capacity at constant volume".to_owned(),
        "joule_thomson" => "Joule-Thomson coefficient".to_owned(),
        "dew_temperature" => "Hydrocarbon dew temperature".to_owned(),
        _ => title_of(key).replace(" volumetric", " by volume").replace("value molar", "value by mole"),
    }
}

fn by_rows(layout: &Layout, rows: &[&CaseRow], style: Typesetter) -> Option<PageBlock> {
    let shown: Vec<CaseRow> = rows.iter().take(MOST_ROWS).map(|&row| row.clone()).collect();
    let (inputs, results) = (layout.inputs.iter().enumerate(), layout.results.iter().enumerate());
    let inputs = inputs.map(|(input, column)| style.column(column, &shown, |row| row.inputs[input].clone()));
    let results =
        results.map(|(result, column)| style.column(column, &shown, |row| Cell::Number(row.results[result])));
    let note = (shown.len() < rows.len()).then(|| format!("The first {MOST_ROWS} of {} rows.", rows.len()));
    PageTable::of_columns("", inputs.chain(results).collect()).noted(note.unwrap_or_default()).block()
}
