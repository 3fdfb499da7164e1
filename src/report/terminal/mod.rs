//! The summary of a run, within 100 columns: first what was asked, last what to doubt.

mod grid;
mod rows;
mod whole;

pub(crate) use grid::wrapped;
pub(crate) use rows::Terminal;

use super::digest::Digest;
use super::leading::leading_results;
use crate::equipment::{STREAM_RESULTS, StreamResult};
use crate::flowsheet::{Condition, Flowsheet, Origin};
use crate::outcome::{CaseRow, Cell, Layout};
use crate::scenario::Scenario;
use crate::study::Findings;
use grid::{Strip, table};

impl Terminal<'_> {
    pub fn summary(
        self,
        scenario: &Scenario,
        layout: &Layout,
        digest: &Digest,
        findings: &Findings,
    ) -> String {
        let sheet = &scenario.sheet;
        let mut parts = vec![heading(scenario)];
        parts.extend(
            findings.tables.iter().filter(|listing| listing.brief > 0).map(|listing| self.listing(listing)),
        );
        let wanted = leading_results(sheet, layout, digest);
        match &digest.first[..] {
            _ if digest.failed == digest.cases => {}
            [case] if layout.results.starts_with(&sheet.columns) => {
                parts.extend([self.answer(sheet, layout, case, &wanted), self.streams(sheet, case)]);
            }
            _ if !findings.tables.is_empty() && !findings.plots.is_empty() => {}
            cases if digest.is_whole() => parts.push(self.cases(layout, cases, &wanted)),
            _ => parts.push(self.extremes(layout, digest, &wanted)),
        }
        parts.push(findings.notes.iter().map(|note| wrapped(note.metric())).collect());
        parts.push(self.warnings(layout, digest, &findings.warnings));
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    /// The leading results of one case, each with the conditions that set it.
    fn answer(self, sheet: &Flowsheet, layout: &Layout, case: &CaseRow, wanted: &[usize]) -> String {
        let reason = |index: usize| {
            let path = &layout.results[index].path;
            let spec =
                sheet.specs.iter().find(|spec| sheet.inputs.path(spec.vary) == *path).map(|spec| &spec.until);
            let heater = match sheet.origins.get(index) {
                Some(&Origin::Stream { outlet, which: StreamResult::OutletTemperature }) => {
                    sheet.units[sheet.outlets[outlet].unit].maintain.as_ref()
                }
                _ => None,
            };
            let ambient = sheet.inputs.ambient_pressure(&sheet.inputs.values);
            let gap = |condition: &Condition| condition.gap(case.results[condition.column], ambient);
            let conditions = heater.into_iter().flat_map(|maintain| &maintain.conditions);
            match (spec, conditions.min_by(|a, b| gap(a).total_cmp(&gap(b)))) {
                (Some(until), _) => format!("for {}", until.text),
                (_, Some(_)) if case.results[index].is_nan() => String::new(),
                (_, Some(hardest)) if gap(hardest) > 1e-3 => "no heat is needed".to_owned(),
                (_, Some(hardest)) if !hardest.is_met_by(gap(hardest)) => {
                    format!("short of {}", hardest.text)
                }
                (_, Some(hardest)) => format!("for {}", hardest.text),
                (None, None) => String::new(),
            }
        };
        // The table of streams has the exergy that each unit destroys.
        let is_listed =
            |&index: &usize| !matches!(sheet.origins.get(index), Some(Origin::Destruction { .. }));
        let mut shown: Vec<usize> = wanted.iter().copied().filter(is_listed).collect();
        shown.sort_by_key(|&index| (!matches!(sheet.origins.get(index), Some(Origin::Input(_))), index));
        let line =
            |&index: &usize| (&layout.results[index], Cell::Number(case.results[index]), reason(index));
        let inputs = layout
            .inputs
            .iter()
            .zip(&case.inputs)
            .map(|(column, cell)| (column, cell.clone(), String::new()));
        self.values(&inputs.chain(shown.iter().map(line)).collect::<Vec<_>>())
    }

    /// A row for each stream.
    fn streams(self, sheet: &Flowsheet, case: &CaseRow) -> String {
        use StreamResult::*;
        let value = |origin: Origin| {
            sheet.origins.iter().position(|known| *known == origin).map(|index| case.results[index])
        };
        let outlets: Vec<usize> = (0..sheet.outlets.len())
            .filter(|&outlet| value(Origin::Stream { outlet, which: Flow }).is_some())
            .collect();
        if outlets.is_empty() {
            return String::new();
        }
        let strip = |name: [&str; 2], measure, of: &dyn Fn(usize) -> Option<f64>| {
            let header = vec![name[0].to_owned(), name[1].to_owned(), self.unit(measure)];
            self.strip(
                header,
                measure,
                outlets.iter().map(|&outlet| Cell::Number(of(outlet).unwrap_or(f64::NAN))),
            )
        };
        let names = outlets.iter().map(|&outlet| sheet.outlets[outlet].path.clone());
        let mut strips =
            vec![Strip::of_text(vec![String::new(), "gas after".to_owned(), String::new()], names)];
        for (name, which) in [
            (["", "temperature"], OutletTemperature),
            (["", "pressure"], OutletPressure),
            (["", "flow"], Flow),
            (["hydrate", "margin"], HydrateMargin),
            (["dew", "margin"], DewMargin),
            (["water dew", "margin"], WaterDewMargin),
            (["inhibitor", "dose"], InhibitorDose),
            (["vapor", "fraction"], VaporFraction),
            (["", "exergy"], Exergy),
        ] {
            let of = |outlet: usize| value(Origin::Stream { outlet, which });
            if which != VaporFraction
                || outlets.iter().any(|&outlet| of(outlet).is_some_and(|share| share < 1.0))
            {
                strips.push(strip(name, STREAM_RESULTS[which as usize].measure, &of));
            }
        }
        strips.push(strip(["exergy", "destroyed"], STREAM_RESULTS[Exergy as usize].measure, &|outlet| {
            let unit = sheet.outlets[outlet].unit;
            value(Origin::Destruction { unit }).filter(|_| sheet.units[unit].outlets.start == outlet)
        }));
        strips.retain(|strip| !strip.is_blank());
        table(&strips)
    }
}

/// The title, with the gas and the equation of state unless a study varies them.
fn heading(scenario: &Scenario) -> String {
    let inputs = &scenario.sheet.inputs;
    let fixed = ["gas", "eos"].into_iter().filter_map(|path| {
        let slot = inputs.find(path).filter(|&slot| !inputs.varied[slot])?;
        Some(format!("{path} {}", inputs.values[slot].name(inputs.declaration(slot))))
    });
    let settings = scenario.sources.iter().skip(1).map(|setting| setting.text.to_string());
    let basis = fixed
        .chain(settings.filter(|text| !text.starts_with("gas=") && !text.starts_with("eos=")))
        .collect::<Vec<_>>()
        .join(", ");
    wrapped(&match scenario.title() {
        Some(title) if !basis.is_empty() => format!("{title} ({basis})"),
        title => title.map_or(basis, str::to_owned),
    })
}
