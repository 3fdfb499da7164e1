//! The charts of one case: the path of the gas, its exergy, a vehicle's energy, and histories.

use super::case::CaseView;
use super::page::{FigureSubject, PageBlock};
use crate::outcome::{GasPath, History, Measure, OutletContent, OutletDetail, UnitDetail, value_of};
use crate::quantity::Dimension::{self, Power, Temperature};
use crate::report::charts::{ChartAxis, ChartSeries, SeriesStyle, Spacing, bars, paired_bars, panels};
use crate::report::phase_chart::PhasePlane;
use crate::text::{capitalised, listed, spoken};

/// The place of black in the palette.
const BLACK: usize = 6;
const GAP: (f64, f64) = (f64::NAN, f64::NAN);
/// The most histories that are drawn.
const MOST_HISTORIES: usize = 6;

/// What becomes of a vehicle's fuel: the result, and its name in the chart.
const USES_OF_FUEL: &[(&str, &str)] = &[
    ("air_energy", "Air resistance"),
    ("rolling_energy", "Rolling resistance"),
    ("acceleration_energy", "Acceleration"),
    ("climbing_energy", "Climbing"),
    ("auxiliary_energy", "Auxiliaries"),
    ("drivetrain_loss", "Lost in the drivetrain"),
    ("engine_loss", "Lost in the engine"),
];

/// The streams that are in one state, as behind a splitter, and so share a label.
struct StreamMark<'a> {
    /// K and Pa.
    state: (f64, f64),
    numbers: Vec<String>,
    /// The path of the first of them.
    name: &'a str,
}

/// The curves of a history that share a dimension, and so an axis.
struct CurveGroup<'a> {
    dimension: Dimension,
    names: Vec<&'a str>,
    values: Vec<&'a [f64]>,
}

/// The temperature and the pressure of a stream that flows.
fn state_of(outlet: &OutletDetail) -> Option<(f64, f64)> {
    match outlet.content {
        OutletContent::Stream { temperature, pressure, .. } => Some((temperature, pressure)),
        _ => None,
    }
}

impl CaseView<'_> {
    pub fn charts(&self) -> Vec<PageBlock> {
        let featured = self.featured;
        let mut blocks: Vec<PageBlock> =
            featured.gas_paths.iter().filter_map(|path| self.gas_path(path)).collect();
        blocks.extend(self.exergy());
        blocks
            .extend(featured.histories.iter().take(MOST_HISTORIES).flat_map(|history| self.history(history)));
        blocks.extend(featured.units.iter().filter_map(|unit| self.energy(unit)).take(MOST_HISTORIES));
        blocks
    }

    fn gas_path(&self, path: &GasPath) -> Option<PageBlock> {
        let plane = PhasePlane::new(&path.map, path.coldest, &self.style.wording.units).without_landmarks();
        let marks = self.stream_marks();
        let mut points =
            ChartSeries::new("", SeriesStyle::Scatter, marks.iter().map(|mark| plane.shown(mark.state)))
                .colored(BLACK);
        for StreamMark { state, numbers, name } in &marks {
            let label = match &numbers[..] {
                [number] if marks.len() <= 8 => format!("{number} {name}"),
                _ => numbers.join(", "),
            };
            points = points.labelled(plane.shown(*state), label);
        }
        let state = |outlet: usize| state_of(&self.featured.outlets[outlet]).unwrap_or(GAP);
        let steps = path.steps.iter().flat_map(|&[from, to]| [state(from), state(to), GAP]);
        let arrows = ChartSeries::new("The gas", SeriesStyle::Arrows, steps.map(|state| plane.shown(state)))
            .colored(BLACK);
        let title = match self.featured.gas_paths.len() {
            1 => "The path of the gas".to_owned(),
            _ => format!("The path of the gas, with the limits of stream {}", path.stream),
        };
        let caption = "The points are the streams, by number. The arrows show their order, not the states between them.";
        PageBlock::figure(FigureSubject::Path, plane.chart(&title, &path.map, [arrows, points]), caption)
    }

    fn stream_marks(&self) -> Vec<StreamMark<'_>> {
        let flowing =
            || self.streams().filter_map(|(number, stream)| Some((number, stream, state_of(stream)?)));
        let highest = flowing().map(|(.., (_, p))| p).fold(0.0, f64::max);
        let mut marks: Vec<StreamMark> = Vec::new();
        for (number, stream, (t, p)) in flowing() {
            let is_near = |(other_t, other_p): (f64, f64)| {
                (other_t - t).abs() < 0.3 && (other_p - p).abs() < 5e-3 * highest
            };
            match marks.iter_mut().find(|mark| is_near(mark.state)) {
                Some(shared) => shared.numbers.push(number.to_string()),
                None => marks.push(StreamMark {
                    state: (t, p),
                    numbers: vec![number.to_string()],
                    name: &stream.path,
                }),
            }
        }
        marks
    }

    fn exergy(&self) -> Option<PageBlock> {
        let convert = self.style.converter(Measure::Quantity(Power));
        let counts = |watts: &f64| watts.abs() > 0.0;
        let (mut useful, mut destroyed) = (Vec::new(), Vec::new());
        for (position, unit) in self.featured.units.iter().enumerate().filter(|(_, unit)| unit.passes_gas) {
            for outlet in
                self.featured.outlets.iter().filter(|outlet| outlet.from == position && outlet.leaves_plant)
            {
                let exergy = Some(outlet.value("exergy")).filter(counts);
                useful.extend(
                    exergy.map(|watts| (format!("Gas leaving {}", outlet.path), [convert(watts), f64::NAN])),
                );
            }
            let recovered = unit.power_recovered.filter(counts);
            useful.extend(
                recovered.map(|watts| (format!("Power from {}", unit.name), [convert(watts), f64::NAN])),
            );
            let lost =
                value_of(&unit.results, "exergy_destruction").map(|result| result.value).filter(counts);
            destroyed.extend(
                lost.map(|watts| (format!("Destroyed in {}", unit.name), [f64::NAN, convert(watts)])),
            );
        }
        destroyed.first()?;
        destroyed.sort_by(|(_, [_, a]), (_, [_, b])| b.total_cmp(a));
        useful.append(&mut destroyed);
        let chart = paired_bars(
            "Where the exergy goes",
            &self.axis("Exergy", Power),
            &useful,
            ["useful", "destroyed"],
        );
        let caption =
            "The gas is counted by its physical exergy. What a heater destroys includes that of its fuel.";
        PageBlock::figure(FigureSubject::Exergy, chart, caption)
    }

    fn energy(&self, unit: &UnitDetail) -> Option<PageBlock> {
        let fuel = value_of(&unit.results, "fuel_energy")?;
        let used = |&(key, label): &(&str, &str)| {
            let result = value_of(&unit.results, key).filter(|result| result.value != 0.0)?;
            Some((label.to_owned(), self.style.converter(fuel.measure)(result.value)))
        };
        let uses: Vec<_> = USES_OF_FUEL.iter().filter_map(used).collect();
        let title = format!("{}: where the fuel's energy goes", unit.name);
        let caption = format!(
            "The gas burnt has a net calorific value of {}.",
            self.style.phrase(fuel.measure, fuel.value)
        );
        PageBlock::figure(
            FigureSubject::Energy,
            bars(&title, &self.style.axis("Energy", fuel.measure), &uses),
            caption,
        )
    }

    /// A panel for each dimension, and up to three panels in a chart.
    fn history(&self, history: &History) -> Vec<PageBlock> {
        let (seconds, unit) = match history.time.last() {
            Some(&end) if end > 18_000.0 => (3600.0, "h"),
            Some(&end) if end > 2000.0 => (60.0, "min"),
            _ => (1.0, "s"),
        };
        let mut groups: Vec<CurveGroup> = Vec::new();
        for (name, dimension, values) in &history.curves {
            match groups.iter_mut().find(|group| group.dimension == *dimension) {
                Some(group) => {
                    group.names.push(name);
                    group.values.push(values);
                }
                None => {
                    groups.push(CurveGroup { dimension: *dimension, names: vec![name], values: vec![values] })
                }
            }
        }
        let panel = |group: &CurveGroup| {
            let convert = self.style.converter(Measure::Quantity(group.dimension));
            let series = group.names.iter().zip(&group.values).map(|(name, values)| {
                let points =
                    history.time.iter().zip(*values).map(|(time, &value)| (time / seconds, convert(value)));
                ChartSeries::new(
                    spoken(name.strip_suffix(group.quantity()).unwrap_or(name)).trim(),
                    SeriesStyle::Line,
                    points,
                )
            });
            let spacing = if group.dimension == Temperature { Spacing::Linear } else { Spacing::FromZero };
            (
                self.axis(&capitalised(&spoken(group.quantity())), group.dimension).spaced(spacing),
                series.collect::<Vec<_>>(),
            )
        };
        let chart = |groups: &[CurveGroup]| {
            let names: Vec<String> = groups.iter().map(|group| spoken(group.quantity())).collect();
            let title = format!("{}: {} in time", history.unit, listed(&names));
            let made: Vec<_> = groups.iter().map(panel).collect();
            let made: Vec<(&ChartAxis, &[ChartSeries])> =
                made.iter().map(|(axis, series)| (axis, &series[..])).collect();
            PageBlock::figure(
                FigureSubject::History,
                panels(&title, &ChartAxis::new("Time", unit), &made),
                "",
            )
        };
        groups.chunks(if groups.len() == 3 { 3 } else { 2 }).filter_map(chart).collect()
    }

    fn axis(&self, name: &str, dimension: Dimension) -> ChartAxis {
        self.style.axis(name, Measure::Quantity(dimension))
    }
}

impl CurveGroup<'_> {
    /// What its axis measures: `bank_1_pressure` and `bank_2_pressure` are two curves of `pressure`.
    fn quantity(&self) -> &str {
        let first = self.names[0];
        if self.names.len() == 1 { first } else { first.rsplit('_').next().unwrap_or(first) }
    }
}
