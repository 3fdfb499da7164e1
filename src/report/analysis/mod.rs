//! The text and the files of an analysis of a gas.

mod deviations;
mod polynomial;

use super::ReportFile;
use super::phase_chart::PhasePlane;
use super::terminal::{Terminal, wrap_for_terminal};
use crate::outcome::{
    AnalysisDetail, AnalysisSubject, CalorificReference, CaseRow, Message, Outcome, RunKind, Wording, message,
};
use crate::quantity::Dimension::Temperature;
use crate::quantity::UnitSystem;

/// The parts of the summary that come before the warnings.
pub(super) fn summary(outcome: &Outcome, detail: &AnalysisDetail, terminal: Terminal) -> Vec<String> {
    let rows: Vec<&CaseRow> = outcome.cases.iter().map(|case| &case.row).collect();
    if outcome.digest.failed == outcome.digest.cases {
        return Vec::new();
    }
    let (layout, mut parts) = (&*outcome.plan.layout, vec![terminal.sentence(&detail.title)]);
    match &detail.subject {
        // Rows that may be any number are for a CSV file.
        _ if outcome.plan.kind == RunKind::Rows => {}
        AnalysisSubject::Properties(reference) => {
            parts.extend(rows.first().map(|row| terminal.every_value(layout, row)));
            parts.extend(
                reference.map(|reference| terminal.sentence(&calorific_basis(reference, terminal.wording))),
            );
        }
        AnalysisSubject::Envelope(envelope) => {
            let tables = envelope.iter().flat_map(|envelope| &envelope.tables);
            parts.extend(
                tables.map(|(layout, rows)| terminal.every_column(layout, &rows.iter().collect::<Vec<_>>())),
            );
        }
        AnalysisSubject::Comparison(_) => parts.push(terminal.every_column(layout, &rows)),
        AnalysisSubject::Fit(fitted) => {
            parts = vec![
                wrap_for_terminal(&fitted.scope),
                terminal.every_column(layout, &rows),
                polynomial::listing(fitted),
            ];
        }
    }
    parts.push(outcome.notes.iter().map(|note| terminal.sentence(note)).collect());
    parts.push(outcome.plan.readings.iter().map(|reading| terminal.file_reading(reading)).collect());
    parts
}

pub(super) fn calorific_basis(reference: CalorificReference, wording: &Wording) -> Message {
    let advice = match wording.units.system() == UnitSystem::Us && !reference.is_stated {
        true => message!("; {advice}", advice = CalorificReference::us_advice()),
        false => Message::default(),
    };
    message!(
        "Calorific values are for gas burnt at {combustion} and metered at {metering}{advice}.",
        combustion = Temperature.of(reference.combustion),
        metering = Temperature.of(reference.metering),
        advice,
    )
}

/// Its charts or formulas.
pub(super) fn files(detail: &AnalysisDetail, wording: &Wording) -> Vec<ReportFile> {
    let title = super::charts::typeset_message(&detail.title, wording);
    let charts = match &detail.subject {
        AnalysisSubject::Envelope(Some(envelope)) => {
            vec![(
                "envelope.svg",
                PhasePlane::new(&envelope.map, 0.0, &wording.units).chart(&title, &envelope.map, []),
            )]
        }
        AnalysisSubject::Comparison(Some(found)) => vec![
            ("deviations.svg", deviations::at_each_point(&title, found, wording)),
            ("ranking.svg", deviations::ranking(&title, found, wording)),
        ],
        AnalysisSubject::Fit(fitted) => {
            return vec![
                ReportFile::new("coefficients.csv", polynomial::csv(fitted)),
                ReportFile::new("spreadsheet.txt", polynomial::spreadsheet(fitted)),
                ReportFile::new("function.st", polynomial::structured_text(fitted)),
            ];
        }
        AnalysisSubject::Properties(_)
        | AnalysisSubject::Envelope(None)
        | AnalysisSubject::Comparison(None) => Vec::new(),
    };
    charts.into_iter().filter_map(|(name, chart)| Some(ReportFile::new(name, chart?.svg))).collect()
}
