//! One case in full: the diagram, the streams, the units and the conditions.

use super::page::{Block, Entry, Heading, Listing, Subject};
use super::style::Style;
use crate::equipment::{Link, Record, STREAM_RESULTS};
use crate::flowsheet::{Condition, Flowsheet, GAS_RESULTS, Origin, Solver, TOTALS};
use crate::outcome::{Column, Measure};
use crate::quantity::Dimension;
use crate::report::diagram::{self, Node, Pipe};

/// As many streams as fit side by side on paper.
const STREAMS_IN_A_TABLE: usize = 6;

/// The case that a report describes.
pub(super) struct Featured<'a> {
    pub solver: Solver<'a>,
    /// `None` if it has no solution.
    pub record: Option<Record>,
    pub style: Style<'a>,
}

impl<'a> Featured<'a> {
    pub fn sheet(&self) -> &'a Flowsheet {
        self.solver.sheet()
    }

    /// The outlets that carry a stream. A stream's number is its place here, from 1.
    pub fn streams(&self) -> Vec<usize> {
        let outlets = self.solver.outlets().iter().enumerate();
        outlets.filter(|(_, link)| self.record.is_some() && link.stream().is_some()).map(|it| it.0).collect()
    }

    /// The result at `path` with its measure, if it exists.
    pub fn result(&self, path: &str) -> Option<(Measure, f64)> {
        let column = self.sheet().columns.iter().position(|column| column.path == path)?;
        Some((self.sheet().columns[column].measure, self.solver.results()[column]))
            .filter(|it| !it.1.is_nan())
    }

    pub fn diagram(&self) -> Option<Block> {
        let (sheet, streams) = (self.sheet(), self.streams());
        let node = |unit: usize| {
            let own = |&column: &usize| {
                matches!(sheet.origins[column], Origin::Own { unit: owner, .. } if owner == unit)
                    && sheet.columns[column].headline
                    && !self.solver.results()[column].is_nan()
            };
            let line = |column: usize| {
                let value = self.style.phrase(sheet.columns[column].measure, self.solver.results()[column]);
                format!("{} {value}", spoken(key(&sheet.columns[column].path)))
            };
            let lines = (0..sheet.columns.len()).filter(own).take(5).map(line).collect();
            Node { name: sheet.name(unit).to_owned(), kind: sheet.units[unit].unit_type.name, lines }
        };
        let mut pipes = Vec::new();
        for (index, outlet) in sheet.outlets.iter().enumerate() {
            let number = streams.iter().position(|&stream| stream == index).map(|place| place + 1);
            let pipe = |to| Pipe { from: outlet.unit, to, number, lines: self.conditions_at(index) };
            let before = pipes.len();
            pipes.extend(sheet.inlets.iter().filter(|it| it.outlet == index).map(|it| pipe(Some(it.unit))));
            if pipes.len() == before && number.is_some() {
                pipes.push(pipe(None));
            }
        }
        let nodes: Vec<Node> = (0..sheet.units.len()).map(node).collect();
        Block::figure(Subject::Flowsheet, Some(diagram::draw(&nodes, &pipes)), "")
    }

    /// The lines beside a pipe of the diagram.
    fn conditions_at(&self, outlet: usize) -> Vec<String> {
        let show = |dimension, value| self.style.phrase(Measure::Quantity(dimension), value);
        let (state, amount) = match &self.solver.outlets()[outlet] {
            Link::Flow(stream) if stream.is_at_rest() => (None, Some("no flow".to_owned())),
            Link::Flow(stream) => {
                let flow = Some(stream.mass_flow()).filter(|flow| !flow.is_nan());
                (Some(&stream.state), flow.map(|flow| show(Dimension::MassFlow, flow)))
            }
            Link::Vessel(tank) => {
                (Some(&tank.state), Some(show(Dimension::Mass, tank.state.density() * tank.volume)))
            }
            Link::Empty => (None, None),
        };
        let state = state
            .map(|it| format!("{}, {}", show(Dimension::Pressure, it.p), show(Dimension::Temperature, it.t)));
        let name = self.sheet().outlets[outlet].path.split_once('.').map(|(_, name)| name.to_owned());
        let figures = [state, amount].into_iter().flatten().filter(|_| self.record.is_some());
        name.into_iter().chain(figures).collect()
    }

    pub fn stream_tables(&self) -> Vec<Block> {
        let (sheet, streams) = (self.sheet(), self.streams());
        let mut values = vec![vec![f64::NAN; streams.len()]; STREAM_RESULTS.len()];
        for (origin, &value) in sheet.origins.iter().zip(self.solver.results()) {
            if let &Origin::Stream { outlet, which } = origin
                && let Ok(place) = streams.binary_search(&outlet)
            {
                values[which as usize][place] = value;
            }
        }
        let mut rows = Vec::new();
        for (output, values) in STREAM_RESULTS.iter().zip(values) {
            let measure = output.measure;
            if values.iter().any(|value| !value.is_nan()) {
                let name = spoken(output.key.trim_start_matches("outlet_"));
                rows.push((name, self.style.unit(measure), self.style.entries(measure, &values)));
            }
        }
        let table = |first: usize| {
            let places = first..streams.len().min(first + STREAMS_IN_A_TABLE);
            let mut listing = Listing::new("", &["", "Unit"]);
            let heading = |place: usize| {
                Heading::new(&sheet.outlets[streams[place]].path, &format!("stream {}", place + 1))
            };
            listing.headings.extend(places.clone().map(heading));
            for (name, unit, entries) in &rows {
                let label = [Entry::words(name), Entry::words(unit)];
                listing.rows.push(label.into_iter().chain(entries[places.clone()].iter().cloned()).collect());
            }
            let note = "Each stream has the name of the unit that it leaves. Pressures are absolute. A margin is the \
                        temperature less the limit. A dash is a value that does not exist.";
            listing.noted(if places.end == streams.len() { note } else { "" }).block()
        };
        (0..streams.len()).step_by(STREAMS_IN_A_TABLE).filter_map(table).collect()
    }

    /// A table for each unit, and one of the totals.
    pub fn unit_tables(&self) -> Vec<Block> {
        let sheet = self.sheet();
        let table = |title: &str, unit: Option<usize>| {
            let belongs = |&column: &usize| match sheet.origins[column] {
                Origin::Stream { .. } | Origin::Gas(_) => false,
                _ => sheet.unit_of(column) == unit,
            };
            let mut listing = Listing::new(title, &["Result", "Value", "Unit", "Meaning"]);
            listing.rows.extend((0..sheet.columns.len()).filter(belongs).map(|column| self.row(column)));
            listing.block().filter(|_| self.record.is_some())
        };
        let title =
            |unit: usize| format!("{} ({})", sheet.name(unit), spoken(sheet.units[unit].unit_type.name));
        let of_units = (0..sheet.units.len()).map(|unit| table(&title(unit), Some(unit)));
        of_units.chain([table("The whole plant", None), self.conditions()]).flatten().collect()
    }

    /// A result's path, value, unit and meaning.
    pub fn row(&self, column: usize) -> Vec<Entry> {
        let Column { path, measure, .. } = &self.sheet().columns[column];
        let (value, unit) =
            (self.style.entry(*measure, self.solver.results()[column]), self.style.unit(*measure));
        vec![Entry::words(path), value, Entry::words(&unit), Entry::remark(meaning(self.sheet(), column))]
    }

    fn conditions(&self) -> Option<Block> {
        let sheet = self.sheet();
        let row = |condition: &Condition, by: String| {
            let (measure, value) =
                (sheet.columns[condition.column].measure, self.solver.results()[condition.column]);
            let is_met = self.record.is_some() && self.solver.meets(condition);
            let (reached, unit) = (self.style.entry(measure, value), Entry::words(&self.style.unit(measure)));
            vec![
                Entry::words(&condition.text),
                reached,
                unit,
                Entry::words(if is_met { "yes" } else { "no" }),
                Entry::words(&by),
            ]
        };
        let mut listing = Listing::new("Conditions", &["Condition", "Reached", "Unit", "Met", "By"]);
        for (index, unit) in sheet.units.iter().enumerate() {
            let conditions = unit.maintain.iter().flat_map(|maintain| &maintain.conditions);
            listing.rows.extend(conditions.map(|it| row(it, format!("the heat of {}", sheet.name(index)))));
        }
        let specs = sheet
            .specs
            .iter()
            .map(|spec| row(&spec.until, format!("varying {}", sheet.inputs.path(spec.vary))));
        listing.rows.extend(specs);
        listing.block()
    }
}

/// The line of help of a result.
pub(super) fn meaning(sheet: &Flowsheet, column: usize) -> &'static str {
    match sheet.origins[column] {
        Origin::Gas(which) => GAS_RESULTS[which as usize].help,
        Origin::Own { unit, output } => sheet.units[unit].unit_type.outputs[output].help,
        Origin::Stream { which, .. } => STREAM_RESULTS[which as usize].help,
        Origin::Destruction { .. } => "exergy destroyed",
        Origin::Total(total) => TOTALS[total as usize].help,
        Origin::Input(slot) => sheet.inputs.declaration(slot).help,
    }
}

/// The last part of a path.
pub(super) fn key(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// A key as words.
pub(super) fn spoken(key: &str) -> String {
    const SPELLINGS: [(&str, &str); 4] = [("co2", "CO₂"), ("kv", "Kv"), ("ua", "UA"), ("wobbe", "Wobbe")];
    let spelt = |word| SPELLINGS.iter().find(|known| known.0 == word).map_or(word, |known| known.1);
    key.split('_').map(spelt).collect::<Vec<_>>().join(" ")
}
