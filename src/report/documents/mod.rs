//! The documents of a scenario's run: `report.html`, its charts as SVG files, and the workbook.

mod analysis;
mod answer;
mod basis;
mod case;
mod case_charts;
mod design;
mod file_reading;
mod findings;
mod html;
mod page;
mod sweep_charts;
mod typesetter;
mod workbook;

use std::path::Path;

use answer::AnswerView;
use case::CaseView;
use page::{FigureSubject, Page, PageBlock, PageSection, brief};
use typesetter::{Typesetter, counted};
pub use workbook::WorkbookWriter;

use super::ReportFile;
use crate::outcome::{Detail, ErrorCode, Outcome, Plan, PlantDetail, Problem, Wording, message};
use crate::quantity::UnitSystem;
use crate::text::printable;

const PAGE: &str = "report.html";
/// The most charts of a study's findings, which keeps any page under 2 MB.
const MOST_PLOTS: usize = 16;

/// The page, followed by each of its charts as a file of its own.
pub(super) fn page_and_charts(
    outcome: &Outcome,
    plant: &PlantDetail,
    wording: &Wording,
) -> Result<Vec<ReportFile>, Problem> {
    let page = page(outcome, plant, wording);
    let html = render(&page)?;
    let (mut files, mut counts) = (vec![ReportFile::new(PAGE, html)], vec![0; FigureSubject::NAMES.len()]);
    for block in page.sections.into_iter().flat_map(|section| section.blocks) {
        if let PageBlock::Figure(figure) = block {
            let subject = figure.subject as usize;
            counts[subject] += 1;
            let name = format!("chart-{}-{}.svg", FigureSubject::NAMES[subject], counts[subject]);
            files.push(ReportFile::new(name, figure.chart.svg));
        }
    }
    Ok(files)
}

/// The page alone, of a scenario or of an analysis.
pub(super) fn page_alone(outcome: &Outcome, wording: &Wording) -> Result<String, Problem> {
    render(&match &outcome.detail {
        Detail::Plant(plant) => page(outcome, plant, wording),
        Detail::Analysis(detail) => analysis::page(outcome, detail, wording),
    })
}

fn render(page: &Page) -> Result<String, Problem> {
    html::render(page)
        .map_err(|error| Problem::with_code(ErrorCode::Output, format!("cannot make {PAGE}: {error}")))
}

fn page(outcome: &Outcome, plant: &PlantDetail, wording: &Wording) -> Page {
    let (plan, style) = (&outcome.plan, Typesetter { wording });
    let answer = AnswerView::new(outcome, plant, style);
    let mut charts: Vec<PageBlock> =
        outcome.plots.iter().filter_map(|plot| findings::figure(plot, style)).take(MOST_PLOTS).collect();
    if let Some(slices) = plant.sweep.as_ref().filter(|_| charts.is_empty()) {
        charts = sweep_charts::figures(slices, &answer.leading, &plan.layout, style);
    }
    charts.extend(answer.details());
    let mut sections = vec![("Answer", answer.answer()), ("Warnings", answer.warnings()), ("Study", charts)];
    if let Some(featured) = &plant.featured {
        let style = Typesetter { wording: &wording.in_case(Some(&featured.unit_basis)) };
        let case = CaseView { featured, style };
        let caption =
            featured.caption.as_ref().map(|caption| message!("The case shown: {caption}.", caption));
        let caption = || caption.iter().map(|caption| PageBlock::Text(brief(&style.prose(caption))));
        sections.extend([
            ("Flowsheet", caption().chain(case.diagram()).chain(case.charts()).collect()),
            ("Streams", case.stream_tables()),
            ("Units", case.unit_tables()),
            ("Gas", case.gas_tables()),
            ("Inputs", caption().chain(case.input_table()).collect()),
            ("Models", case.method_tables()),
        ]);
    }
    sections.push(("Files", file_reading::tables(&plan.readings, style)));
    sections.push(("Scenario", basis::source(plan, wording)));
    sections.retain(|(_, blocks)| !blocks.is_empty());

    let file = file_name(plan);
    let units = if wording.units.system() == UnitSystem::Us { "US" } else { "metric" };
    Page {
        title: brief(plant.title.as_deref().unwrap_or(&file)),
        subtitle: format!(
            "{file} · {} · {units} units · gasworks {}",
            counted(plan.case_count, "case"),
            env!("CARGO_PKG_VERSION")
        ),
        title_block: plant.title_block.fields().map(|(name, text)| (name, brief(text))).collect(),
        notes: plant.title_block.notes.iter().map(|note| printable(note)).collect(),
        caution: (!outcome.summary.is_complete)
            .then(|| "The run was stopped, so these results are not of every case.".to_owned()),
        sections: sections.into_iter().map(|(heading, blocks)| PageSection { heading, blocks }).collect(),
    }
}

/// The scenario's name without its folder, so that the report is the same wherever it is made.
fn file_name(plan: &Plan) -> String {
    let name = plan.sources.first().map_or("", |scenario| &scenario.name);
    brief(&Path::new(name).file_name().unwrap_or_default().to_string_lossy())
}
