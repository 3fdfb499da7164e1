//! The summary of a scenario's run.

use super::design::title_block;
use super::grid::{TextColumn, table, wrap_for_terminal};
use super::rows::{Terminal, ValueLine};
use crate::equipment::{STREAM_RESULTS, StreamResult};
use crate::outcome::{
    CaseRow, Cell, ConditionDetail, FeaturedCase, Layout, Means, Measure, Outcome, OutletDetail, PlantDetail,
    value_of,
};
use crate::quantity::Dimension;

/// The columns of the table of streams, each with the two lines of its header.
const STREAM_COLUMNS: &[([&str; 2], StreamResult)] = &[
    (["", "temperature"], StreamResult::OutletTemperature),
    (["", "pressure"], StreamResult::OutletPressure),
    (["", "flow"], StreamResult::Flow),
    (["hydrate", "margin"], StreamResult::HydrateMargin),
    (["dew", "margin"], StreamResult::DewMargin),
    (["water dew", "margin"], StreamResult::WaterDewMargin),
    (["inhibitor", "dose"], StreamResult::InhibitorDose),
    (["vapor", "fraction"], StreamResult::VaporFraction),
    (["", "exergy"], StreamResult::Exergy),
];

impl Terminal<'_> {
    /// The parts of the summary that come before the warnings.
    pub fn plant_summary(self, outcome: &Outcome, plant: &PlantDetail) -> Vec<String> {
        let (layout, digest) = (&*outcome.plan.layout, &outcome.digest);
        let leading = plant.leading_for(layout, &self.wording.units);
        let mut parts = vec![heading(outcome, plant) + &title_block(&plant.title_block)];
        let design = plant.design.as_ref().filter(|_| digest.failed < digest.cases);
        parts.extend(
            outcome.tables.iter().filter(|table| table.brief > 0).map(|table| self.result_table(table)),
        );
        match (&digest.first[..], &plant.featured) {
            _ if digest.failed == digest.cases => {}
            ([case], Some(featured)) if featured.is_only_case => {
                let terminal = Terminal { wording: &self.wording.in_case(Some(&featured.unit_basis)) };
                parts.extend([terminal.answer(layout, case, &leading, featured), terminal.streams(featured)]);
            }
            _ if !outcome.tables.is_empty() && !outcome.plots.is_empty() => {}
            _ if digest.cases > 1 && design.is_some_and(|design| design.is_requested) => {}
            (cases, _) if digest.is_whole() => parts.push(self.cases(layout, cases, &leading)),
            _ => parts.push(self.extremes(layout, digest, &leading)),
        }
        parts.extend(
            design
                .into_iter()
                .flat_map(|design| self.design(&design.for_reader(&self.wording.units), digest.cases)),
        );
        parts.push(outcome.notes.iter().map(|note| self.sentence(note)).collect());
        parts
    }

    /// The leading results of one case, each with the condition that sets it.
    fn answer(self, layout: &Layout, case: &CaseRow, leading: &[usize], featured: &FeaturedCase) -> String {
        let path = |index: usize| &layout.results[index].path;
        // The table of streams has the exergy that each unit destroys.
        let destroyed =
            featured.units.iter().filter_map(|unit| value_of(&unit.results, "exergy_destruction"));
        let is_listed = |&index: &usize| destroyed.clone().all(|result| result.path != *path(index));
        let setting =
            |index: usize| featured.conditions.iter().filter(move |condition| condition.sets == *path(index));
        let is_solved_for =
            |index: usize| setting(index).any(|condition| matches!(condition.met_by, Means::Input(_)));
        let mut shown: Vec<usize> = leading.iter().copied().filter(is_listed).collect();
        shown.sort_by_key(|&index| (!is_solved_for(index), index));

        let inputs = layout.inputs.iter().zip(&case.inputs);
        let inputs =
            inputs.map(|(column, cell)| ValueLine { column, cell: cell.clone(), remark: String::new() });
        let results = shown.iter().map(|&index| {
            let hardest = setting(index).min_by(|a, b| a.gap.total_cmp(&b.gap));
            let remark = hardest.filter(|_| !case.results[index].is_nan()).map(reason).unwrap_or_default();
            ValueLine { column: &layout.results[index], cell: Cell::Number(case.results[index]), remark }
        });
        self.values(&inputs.chain(results).collect::<Vec<_>>())
    }

    /// A row for each stream.
    fn streams(self, featured: &FeaturedCase) -> String {
        let streams: Vec<&OutletDetail> =
            featured.outlets.iter().filter(|outlet| !outlet.results.is_empty()).collect();
        if streams.is_empty() {
            return String::new();
        }
        let column = |[first, second]: [&str; 2], measure, values: Vec<f64>| {
            let header = vec![first.to_owned(), second.to_owned(), self.unit(measure)];
            self.column(header, measure, values.into_iter().map(Cell::Number))
        };
        let names = streams.iter().map(|stream| stream.path.clone());
        let mut columns =
            vec![TextColumn::of_text(vec![String::new(), "gas after".to_owned(), String::new()], names)];
        for &(header, which) in STREAM_COLUMNS {
            let is_by_volume = which == StreamResult::Flow && self.wording.units.has_volume_flows();
            let output =
                &STREAM_RESULTS[if is_by_volume { StreamResult::StandardFlow } else { which } as usize];
            let values: Vec<f64> = streams.iter().map(|stream| stream.value(output.key)).collect();
            if which != StreamResult::VaporFraction || values.iter().any(|&share| share < 1.0) {
                columns.push(column(header, output.measure, values));
            }
        }
        // A unit with several outlets has its destruction beside the first.
        let destroyed = streams.iter().enumerate().map(|(position, stream)| {
            let is_first = streams[..position].iter().all(|earlier| earlier.from != stream.from);
            let result = value_of(&featured.units[stream.from].results, "exergy_destruction");
            result.filter(|_| is_first).map_or(f64::NAN, |result| result.value)
        });
        columns.push(column(
            ["exergy", "destroyed"],
            Measure::Quantity(Dimension::Power),
            destroyed.collect(),
        ));
        columns.retain(|column| !column.is_blank());
        table(&columns)
    }
}

/// Why a result has its value, where `condition` is the hardest of those that set it.
fn reason(condition: &ConditionDetail) -> String {
    match condition.met_by {
        Means::Heater(_) if condition.gap > 1e-3 => "no heat is needed".to_owned(),
        Means::Heater(_) if !condition.is_met => format!("short of {}", condition.text),
        _ => format!("for {}", condition.text),
    }
}

/// The title, with the gas and the equation of state unless a study varies them, and the other settings.
fn heading(outcome: &Outcome, plant: &PlantDetail) -> String {
    let fixed = plant.fixed.iter().map(|(key, name)| format!("{key} {name}"));
    let settings = outcome.plan.sources.iter().skip(1).map(|setting| setting.text.to_string());
    let others = settings.filter(|text| !text.starts_with("gas=") && !text.starts_with("eos="));
    let basis = fixed.chain(others).collect::<Vec<_>>().join(", ");
    wrap_for_terminal(&match &plant.title {
        Some(title) if !basis.is_empty() => format!("{title} ({basis})"),
        title => title.clone().unwrap_or(basis),
    })
}
