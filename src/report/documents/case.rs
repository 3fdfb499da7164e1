//! One case in full: the diagram, the streams, the units and the conditions.

use super::page::{ColumnHeading, FigureSubject, PageBlock, PageCell, PageTable};
use super::typesetter::Typesetter;
use crate::outcome::{
    FeaturedCase, Means, Measure, NamedValue, OutletContent, OutletDetail, UnitDetail, value_of,
};
use crate::quantity::Dimension;
use crate::report::diagram::{self, DiagramNode, DiagramPipe};
use crate::text::{capitalised, spoken};

/// As many streams as fit side by side on paper.
const STREAMS_IN_A_TABLE: usize = 6;
/// The most results in the box of a unit.
const MOST_LINES_IN_A_BOX: usize = 5;

/// The case that a report describes, for one reader.
pub(super) struct CaseView<'a> {
    pub featured: &'a FeaturedCase,
    pub style: Typesetter<'a>,
}

impl CaseView<'_> {
    /// The outlets that carry a stream, each after its number.
    pub fn streams(&self) -> impl Iterator<Item = (usize, &OutletDetail)> {
        self.featured.outlets.iter().filter_map(|outlet| Some((outlet.number?, outlet)))
    }

    pub fn diagram(&self) -> Option<PageBlock> {
        let line = |result: &NamedValue| {
            format!("{} {}", spoken(result.key), self.style.phrase(result.measure, result.value))
        };
        let node = |unit: &UnitDetail| DiagramNode {
            name: unit.name.clone(),
            kind: unit.kind,
            lines: unit
                .headlines
                .iter()
                .take(MOST_LINES_IN_A_BOX)
                .map(|result| line(self.headline(unit, result)))
                .collect(),
        };
        let mut pipes = Vec::new();
        for outlet in &self.featured.outlets {
            let pipe = |to| DiagramPipe {
                from: outlet.from,
                to,
                number: outlet.number,
                lines: self.conditions_at(outlet),
            };
            pipes.extend(outlet.to.iter().map(|&unit| pipe(Some(unit))));
            pipes.extend((outlet.to.is_empty() && outlet.number.is_some()).then(|| pipe(None)));
        }
        let nodes: Vec<DiagramNode> = self.featured.units.iter().map(node).collect();
        PageBlock::figure(FigureSubject::Flowsheet, Some(diagram::draw(&nodes, &pipes)), "")
    }

    /// The result of `unit` that this reader is shown for one of its headlines: a valve's Cv in place of its Kv.
    fn headline<'u>(&self, unit: &'u UnitDetail, result: &'u NamedValue) -> &'u NamedValue {
        let is_replaced =
            self.style.wording.units.is_american() && result.measure == Measure::Quantity(Dimension::Kv);
        value_of(&unit.results, "cv").filter(|_| is_replaced).unwrap_or(result)
    }

    /// The lines beside a pipe of the diagram.
    fn conditions_at(&self, outlet: &OutletDetail) -> Vec<String> {
        let show = |dimension, value| self.style.phrase(Measure::Quantity(dimension), value);
        let state = |t, p| format!("{}, {}", show(Dimension::Pressure, p), show(Dimension::Temperature, t));
        let figures = match outlet.content {
            OutletContent::Unknown => Vec::new(),
            OutletContent::AtRest => vec!["no flow".to_owned()],
            OutletContent::Stream { temperature, pressure, mass_flow } if mass_flow.is_nan() => {
                vec![state(temperature, pressure)]
            }
            OutletContent::Stream { temperature, pressure, mass_flow } => {
                let flow = match self.style.wording.units.has_volume_flows() {
                    true => show(Dimension::StandardFlow, outlet.value("standard_flow")),
                    false => show(Dimension::MassFlow, mass_flow),
                };
                vec![state(temperature, pressure), flow]
            }
            OutletContent::Vessel { temperature, pressure, mass } => {
                vec![state(temperature, pressure), show(Dimension::Mass, mass)]
            }
        };
        outlet.name.iter().cloned().chain(figures).collect()
    }

    pub fn stream_tables(&self) -> Vec<PageBlock> {
        let streams: Vec<(usize, &OutletDetail)> = self.streams().collect();
        let mut declared: Vec<&NamedValue> = Vec::new();
        for result in streams.iter().flat_map(|(_, stream)| &stream.results) {
            declared.extend(declared.iter().all(|known| known.key != result.key).then_some(result));
        }
        // A reader of standard volumes has a row of those, so the flow stays a mass flow.
        let mut by_mass = self.style.wording.clone();
        by_mass.units =
            by_mass.units.in_system(by_mass.units.has_volume_flows().then(|| by_mass.units.system()));
        let mut rows = Vec::new();
        for &NamedValue { key, measure, .. } in declared {
            let style = if key == "flow" { Typesetter { wording: &by_mass } } else { self.style };
            let values: Vec<f64> = streams.iter().map(|(_, stream)| stream.value(key)).collect();
            if values.iter().any(|value| !value.is_nan()) {
                let label = [&capitalised(&spoken(key.trim_start_matches("outlet_"))), &style.unit(measure)]
                    .map(|text| PageCell::words(text));
                rows.push((label, style.numbers(measure, &values)));
            }
        }
        let table = |first: usize| {
            let shown = first..streams.len().min(first + STREAMS_IN_A_TABLE);
            let mut table = PageTable::new("", &["", "Unit"]);
            let headings = streams[shown.clone()].iter();
            table.headings.extend(
                headings
                    .map(|(number, stream)| ColumnHeading::new(&stream.path, &format!("stream {number}"))),
            );
            table.rows.extend(rows.iter().map(|(label, cells)| [label, &cells[shown.clone()]].concat()));
            let note = format!(
                "Each stream has the name of the unit that it leaves. Pressures are {}. A margin is the temperature \
                 less the limit. A dash is a value that does not exist.",
                if self.style.wording.units.is_gauge() { "gauge" } else { "absolute" }
            );
            table.noted(if shown.end == streams.len() { &note } else { "" }).block()
        };
        (0..streams.len()).step_by(STREAMS_IN_A_TABLE).filter_map(table).collect()
    }

    /// A table for each unit, one of the totals, and one of the conditions.
    pub fn unit_tables(&self) -> Vec<PageBlock> {
        let of_unit = |unit: &UnitDetail| {
            self.result_table(&format!("{} ({})", unit.name, spoken(unit.kind)), &unit.results)
        };
        let results = self
            .featured
            .units
            .iter()
            .map(of_unit)
            .chain([self.result_table("The whole plant", &self.featured.totals)]);
        results
            .filter(|_| self.featured.is_solved)
            .chain([self.conditions()])
            .filter_map(PageTable::block)
            .collect()
    }

    /// A row for each result, with its value, its unit and its meaning.
    pub fn result_table(&self, title: &str, results: &[NamedValue]) -> PageTable {
        let row = |result: &NamedValue| {
            self.style.value_row(&result.path, result.measure, &result.cell(), result.meaning)
        };
        PageTable::of_values(title, results.iter().map(row))
    }

    fn conditions(&self) -> PageTable {
        let mut table = PageTable::new("Conditions", &["Condition", "Reached", "Unit", "Met", "By"]);
        for condition in &self.featured.conditions {
            let NamedValue { measure, value, .. } = condition.reached;
            let measure = self.style.fitting(measure, &[value]);
            let means = match &condition.met_by {
                Means::Heater(name) => format!("the heat of {name}"),
                Means::Input(path) => format!("varying {path}"),
            };
            let is_met = if condition.is_met { "yes" } else { "no" };
            let [text, unit, is_met, means] =
                [&condition.text, &self.style.unit(measure), is_met, &means].map(PageCell::words);
            table.rows.push(vec![text, self.style.number(measure, value), unit, is_met, means]);
        }
        table
    }
}
