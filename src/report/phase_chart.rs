//! The pressure-temperature plane of a gas: its envelope and its hydrate line.

use super::charts::{Chart, ChartAxis, ChartSeries, SeriesStyle, Spacing, lines};
use crate::outcome::{Envelope, EnvelopePoint, PhaseMap};
use crate::quantity::{Dimension, Shown, Units};

/// A temperature (K) and a pressure (Pa).
type PlanePoint = (f64, f64);

/// No two neighbours on a line are this far apart, K.
const LONGEST_STEP: f64 = 10.0;

const GAP: PlanePoint = (f64::NAN, f64::NAN);

/// The part of the plane that a chart shows, and its units.
#[derive(Clone, Debug)]
pub(crate) struct PhasePlane {
    coldest: f64,
    top: f64,
    has_landmarks: bool,
    temperature: Shown,
    pressure: Shown,
}

impl PhasePlane {
    /// Everything warmer than `coldest` (K), up to the top of `map`.
    pub fn new(map: &PhaseMap, coldest: f64, units: &Units) -> Self {
        let [temperature, pressure] =
            [Dimension::Temperature, Dimension::Pressure].map(|dimension| units.shown(dimension));
        Self { coldest, top: map.top, has_landmarks: true, temperature, pressure }
    }

    /// Without the critical point and the extremes, for a chart that has points of its own.
    pub fn without_landmarks(self) -> Self {
        Self { has_landmarks: false, ..self }
    }

    /// A point in the chart's units.
    pub fn shown(&self, (t, p): PlanePoint) -> PlanePoint {
        (self.temperature.convert(t), self.pressure.convert(p))
    }

    /// `map`, with the series `over` it. Those are in the chart's units, and leave it the first three colours.
    pub fn chart(
        &self,
        title: &str,
        map: &PhaseMap,
        over: impl IntoIterator<Item = ChartSeries>,
    ) -> Option<Chart> {
        let x = ChartAxis::new("Temperature", &self.temperature.label)
            .spaced(Spacing::CutAt(self.temperature.convert(self.coldest)));
        let y = ChartAxis::new("Pressure", &self.pressure.label).spaced(Spacing::FromZero);
        lines(title, &x, &y, &self.series(map).into_iter().chain(over).collect::<Vec<_>>())
    }

    fn series(&self, map: &PhaseMap) -> [ChartSeries; 7] {
        let envelope = &map.envelope;
        let line = |name: &str, style, points: &[PlanePoint], color| {
            ChartSeries::new(name, style, self.clipped(points).map(|point| self.shown(point))).colored(color)
        };
        [
            self.area(envelope),
            line("Dew line", SeriesStyle::Line, &stretches(&envelope.dew_line, false), 0),
            line("Bubble line", SeriesStyle::Line, &stretches(&envelope.bubble_line, false), 2),
            line("Metastable dew line", SeriesStyle::Dashed, &stretches(&envelope.dew_line, true), 0),
            line("Metastable bubble line", SeriesStyle::Dashed, &stretches(&envelope.bubble_line, true), 2),
            line("Hydrate forms left of this", SeriesStyle::Line, &map.hydrate_line, 1),
            self.landmarks(map),
        ]
    }

    fn holds(&self, (t, p): PlanePoint) -> bool {
        t >= self.coldest && p <= self.top
    }

    /// The inside of `envelope`. One that stays open is cut off at the colder of its two ends.
    fn area(&self, envelope: &Envelope) -> ChartSeries {
        let boundary = envelope.dew_line.iter().chain(&envelope.bubble_line);
        let mut outline: Vec<PlanePoint> =
            boundary.filter(|at| envelope.closed || !at.metastable).map(place).collect();
        if let [first, .., last] = outline[..] {
            outline.extend([last.1, first.1].map(|p| (first.0.min(last.0), p)));
        }
        if !outline.iter().any(|&point| self.holds(point)) {
            outline.clear();
        }
        let inside = outline.into_iter().map(|(t, p)| self.shown((t.max(self.coldest), p.min(self.top))));
        ChartSeries::new("Two phases", SeriesStyle::Area, inside).colored(0)
    }

    /// The critical point and the two extremes. In a nearly pure fluid they are one point, with one name.
    fn landmarks(&self, map: &PhaseMap) -> ChartSeries {
        let is_hidden = map.envelope.critical_point.is_some_and(|point| point.metastable);
        let named = [
            (
                map.envelope.critical_point,
                if is_hidden { "metastable critical point" } else { "critical point" },
            ),
            (map.envelope.cricondenbar, "cricondenbar"),
            (map.envelope.cricondentherm, "cricondentherm"),
        ];
        let mut series = ChartSeries::new("", SeriesStyle::Scatter, []).colored(0);
        let mut marked: Vec<PlanePoint> = Vec::new();
        for (point, name) in named.into_iter().filter_map(|(point, name)| Some((place(&point?), name))) {
            let is_near =
                |other: &PlanePoint| (other.0 - point.0).abs() < 0.5 && (other.1 - point.1).abs() < 5e4;
            if self.has_landmarks && self.holds(point) && !marked.iter().any(is_near) {
                marked.push(point);
                series.points.push(self.shown(point));
                series = series.labelled(self.shown(point), name);
            }
        }
        series
    }

    /// The line through `points`, cut off where it leaves the plane.
    fn clipped<'a>(&'a self, points: &'a [PlanePoint]) -> impl Iterator<Item = PlanePoint> + 'a {
        let edge = |inside: PlanePoint, outside: PlanePoint| {
            let to_cold = (self.coldest - inside.0) / (outside.0.min(self.coldest) - inside.0);
            let to_top = (self.top - inside.1) / (outside.1.max(self.top) - inside.1);
            let share = to_cold.min(to_top);
            (inside.0 + share * (outside.0 - inside.0), inside.1 + share * (outside.1 - inside.1))
        };
        (0..points.len()).flat_map(move |k| {
            let here = points[k];
            let crossing =
                points[..k].last().and_then(|&before| match (self.holds(before), self.holds(here)) {
                    (true, false) => Some(edge(before, here)),
                    (false, true) => Some(edge(here, before)),
                    _ => None,
                });
            crossing.into_iter().chain([if self.holds(here) { here } else { GAP }])
        })
    }
}

fn place(point: &EnvelopePoint) -> PlanePoint {
    (point.temperature, point.pressure)
}

/// The stable parts of `line` or its `metastable` ones, with gaps between. The latter reach to the former.
fn stretches(line: &[EnvelopePoint], metastable: bool) -> Vec<PlanePoint> {
    let is_drawn = |k: usize| match metastable {
        true => line[k.saturating_sub(1)..line.len().min(k + 2)].iter().any(|point| point.metastable),
        false => !line[k].metastable,
    };
    // A line that was traced in several runs leaps from one to the next.
    let leaps = |k: usize| k > 0 && (line[k].temperature - line[k - 1].temperature).abs() > LONGEST_STEP;
    let points = |k: usize| {
        leaps(k).then_some(GAP).into_iter().chain([if is_drawn(k) { place(&line[k]) } else { GAP }])
    };
    (0..line.len()).flat_map(points).collect()
}
