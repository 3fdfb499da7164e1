//! The charts of one case: the path of the gas, its exergy, a vehicle's energy, and histories.

use super::case::{Featured, spoken};
use super::page::{Block, Subject};
use crate::equipment::{Capability, Stream, Takes};
use crate::outcome::{History, Measure};
use crate::quantity::Dimension::{self, Power, Temperature};
use crate::report::charts::{Axis, Series, Spacing, Style, bars, paired_bars, panels};
use crate::report::phase_chart::Plane;

/// A limit is drawn down to this far below the coldest stream, K. Any further and the path would be squeezed.
const COLDEST_SHOWN: f64 = 40.0;
/// The place of black in the palette.
const BLACK: usize = 6;
const GAP: (f64, f64) = (f64::NAN, f64::NAN);
/// The most histories that are drawn.
const MOST_HISTORIES: usize = 6;

/// A stream, after its outlet and its number in the report.
type Numbered<'a> = (usize, usize, &'a Stream);

/// What becomes of a vehicle's fuel: the result, and its name in the chart.
const USES_OF_FUEL: [(&str, &str); 7] = [
    ("air_energy", "Air resistance"),
    ("rolling_energy", "Rolling resistance"),
    ("acceleration_energy", "Acceleration"),
    ("climbing_energy", "Climbing"),
    ("auxiliary_energy", "Auxiliaries"),
    ("drivetrain_loss", "Lost in the drivetrain"),
    ("engine_loss", "Lost in the engine"),
];

/// The named curves of a history that share a dimension, and so an axis.
type Curves<'a> = (Dimension, Vec<(&'a str, &'a [f64])>);

impl Featured<'_> {
    pub fn charts(&self) -> Vec<Block> {
        let Some(record) = &self.record else { return Vec::new() };
        let mut blocks = self.paths();
        blocks.extend(self.exergy());
        blocks.extend(record.histories.iter().take(MOST_HISTORIES).flat_map(|history| self.history(history)));
        blocks
            .extend((0..self.sheet().units.len()).filter_map(|unit| self.energy(unit)).take(MOST_HISTORIES));
        blocks
    }

    /// The streams on the pressure-temperature plane of the gas that enters, and again on that of the gas that
    /// leaves by the main way, if that is another.
    fn paths(&self) -> Vec<Block> {
        let (sheet, outlets) = (self.sheet(), self.solver.outlets());
        let numbered = self.streams().into_iter().zip(1..);
        let streams =
            numbered.filter_map(|(outlet, number)| Some((outlet, number, outlets[outlet].stream()?)));
        let streams: Vec<Numbered> = streams.filter(|it| !it.2.is_at_rest()).collect();
        let Some(first) = streams.first() else { return Vec::new() };
        let main =
            streams.iter().filter(|it| sheet.leaves(it.0)).max_by(|a, b| a.2.flow.total_cmp(&b.2.flow));
        let other = main.filter(|it| it.2.fluid.composition() != first.2.fluid.composition());
        let path = |&(_, number, stream): &Numbered| {
            let whose = other.map(|_| format!(", with the limits of stream {number}")).unwrap_or_default();
            self.path(&format!("The path of the gas{whose}"), stream, &streams)
        };
        std::iter::once(first).chain(other).filter_map(path).collect()
    }

    fn path(&self, title: &str, of: &Stream, streams: &[Numbered]) -> Option<Block> {
        let (sheet, medium) = (self.sheet(), &of.fluid.medium);
        let state =
            |outlet: usize| streams.iter().find(|it| it.0 == outlet).map(|it| (it.2.state.t, it.2.state.p));
        let mut steps = Vec::new();
        for unit in sheet.units.iter().filter(|unit| unit.unit_type.passes_gas()) {
            let mixes = !matches!(unit.unit_type.takes, Takes::Sides(_));
            for (side, inlet) in sheet.inlets[unit.inlets.clone()].iter().enumerate() {
                let ends = unit.outlets.clone().enumerate().filter(|&(place, _)| mixes || place == side);
                steps.extend(
                    ends.filter_map(|(_, end)| Some([state(inlet.outlet)?, state(end)?, GAP])).flatten(),
                );
            }
        }
        steps.first()?;
        let highest = streams.iter().map(|it| it.2.state.p).fold(0.0, f64::max);
        let coldest = streams.iter().map(|it| it.2.state.t).fold(f64::INFINITY, f64::min) - COLDEST_SHOWN;
        let map = medium.gas().phase_map(medium.hydrate_settings(), 1.1 * highest, coldest).ok()?;
        let plane = Plane::new(&map, coldest, self.style.units).without_landmarks();

        // Streams in one state, as behind a splitter, share a label.
        let mut places: Vec<((f64, f64), Vec<String>, &str)> = Vec::new();
        for &(outlet, number, Stream { state, .. }) in streams {
            let is_near =
                |(t, p): (f64, f64)| (t - state.t).abs() < 0.3 && (p - state.p).abs() < 5e-3 * highest;
            match places.iter_mut().find(|place| is_near(place.0)) {
                Some(shared) => shared.1.push(number.to_string()),
                None => {
                    places.push(((state.t, state.p), vec![number.to_string()], &sheet.outlets[outlet].path))
                }
            }
        }
        let mut marks =
            Series::new("", Style::Scatter, places.iter().map(|place| plane.shown(place.0))).colored(BLACK);
        for (at, numbers, name) in &places {
            let is_named = places.len() <= 8 && numbers.len() == 1;
            marks = marks.labelled(
                plane.shown(*at),
                if is_named { format!("{} {name}", numbers[0]) } else { numbers.join(", ") },
            );
        }
        let arrows =
            Series::new("The gas", Style::Arrows, steps.into_iter().map(|it| plane.shown(it))).colored(BLACK);
        let caption = "The points are the streams, by number. The arrows show their order, not the states between them.";
        Block::figure(Subject::Path, plane.chart(title, &map, [arrows, marks]), caption)
    }

    fn exergy(&self) -> Option<Block> {
        let (sheet, power) = (self.sheet(), self.style.converter(Measure::Quantity(Power)));
        let (mut kept, mut destroyed) = (Vec::new(), Vec::new());
        for (index, unit) in sheet.units.iter().enumerate().filter(|(_, unit)| unit.unit_type.passes_gas()) {
            let name = sheet.name(index);
            let result = |key: &str| {
                self.result(&format!("{name}.{key}")).map(|it| power(it.1)).filter(|&it| it != 0.0)
            };
            for outlet in unit.outlets.clone().filter(|&outlet| sheet.leaves(outlet)) {
                let exergy = self.solver.outlets()[outlet].stream().map(|stream| power(stream.exergy()));
                let label = format!("Gas leaving {}", sheet.outlets[outlet].path);
                kept.extend(
                    exergy.filter(|exergy| exergy.abs() > 0.0).map(|exergy| (label, [exergy, f64::NAN])),
                );
            }
            let produced = result("electric_power").filter(|_| unit.unit_type.has(Capability::RecoversPower));
            kept.extend(produced.map(|power| (format!("Power from {name}"), [power, f64::NAN])));
            destroyed.extend(
                result("exergy_destruction").map(|lost| (format!("Destroyed in {name}"), [f64::NAN, lost])),
            );
        }
        destroyed.first()?;
        destroyed.sort_by(|a, b| b.1[1].total_cmp(&a.1[1]));
        kept.append(&mut destroyed);
        let chart =
            paired_bars("Where the exergy goes", &self.axis("Exergy", Power), &kept, ["useful", "destroyed"]);
        let caption =
            "The gas is counted by its physical exergy. What a heater destroys includes that of its fuel.";
        Block::figure(Subject::Exergy, chart, caption)
    }

    fn energy(&self, unit: usize) -> Option<Block> {
        let name = self.sheet().name(unit);
        let (measure, fuel) = self.result(&format!("{name}.fuel_energy"))?;
        let used = |(key, label): (&str, &str)| {
            let (_, value) = self.result(&format!("{name}.{key}")).filter(|it| it.1 != 0.0)?;
            Some((label.to_owned(), self.style.converter(measure)(value)))
        };
        let uses: Vec<_> = USES_OF_FUEL.into_iter().filter_map(used).collect();
        let chart = bars(
            &format!("{name}: where the fuel's energy goes"),
            &self.style.axis("Energy", measure),
            &uses,
        );
        let caption =
            format!("The gas burnt has a net calorific value of {}.", self.style.phrase(measure, fuel));
        Block::figure(Subject::Energy, chart, caption)
    }

    /// A panel for each dimension, and up to three panels in a chart.
    fn history(&self, history: &History) -> Vec<Block> {
        let (seconds, unit) = match history.time.last() {
            Some(&end) if end > 18_000.0 => (3600.0, "h"),
            Some(&end) if end > 2000.0 => (60.0, "min"),
            _ => (1.0, "s"),
        };
        let mut groups: Vec<Curves> = Vec::new();
        for (name, dimension, values) in &history.curves {
            match groups.iter_mut().find(|group| group.0 == *dimension) {
                Some(group) => group.1.push((name, values)),
                None => groups.push((*dimension, vec![(name, values)])),
            }
        }
        let panel = |(dimension, curves): &Curves| {
            // `bank_1_pressure` and `bank_2_pressure` are `bank 1` and `bank 2` on an axis of `pressure`.
            let first = curves[0].0;
            let quantity = if curves.len() == 1 { first } else { first.rsplit('_').next().unwrap_or(first) };
            let convert = self.style.converter(Measure::Quantity(*dimension));
            let series = curves.iter().map(|(name, values)| {
                let points =
                    history.time.iter().zip(*values).map(|(time, &value)| (time / seconds, convert(value)));
                Series::new(spoken(name.strip_suffix(quantity).unwrap_or(name)).trim(), Style::Line, points)
            });
            let spacing = if *dimension == Temperature { Spacing::Linear } else { Spacing::FromZero };
            let (name, series) = (spoken(quantity), series.collect::<Vec<_>>());
            (self.axis(&capitalised(&name), *dimension).spaced(spacing), series, name)
        };
        let chart = |groups: &[Curves]| {
            let made: Vec<_> = groups.iter().map(panel).collect();
            let names: Vec<&str> = made.iter().map(|it| it.2.as_str()).collect();
            let title = format!("{}: {} in time", history.unit, in_words(&names));
            let made: Vec<(&Axis, &[Series])> = made.iter().map(|it| (&it.0, &it.1[..])).collect();
            Block::figure(Subject::History, panels(&title, &Axis::new("Time", unit), &made), "")
        };
        groups.chunks(if groups.len() == 3 { 3 } else { 2 }).filter_map(chart).collect()
    }

    fn axis(&self, name: &str, dimension: Dimension) -> Axis {
        self.style.axis(name, Measure::Quantity(dimension))
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `a, b and c`.
pub(super) fn in_words(names: &[&str]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
