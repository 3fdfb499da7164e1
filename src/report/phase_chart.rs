//! The pressure-temperature plane of a gas: its envelope and its hydrate line.

use super::charts::{Chart, ChartAxis, ChartSeries, SeriesStyle, Spacing, lines};
use crate::outcome::{Envelope, EnvelopePoint, PhaseMap};
use crate::quantity::{Dimension, Shown, Units};

/// A temperature (K) and a pressure (Pa).
type PlanePoint = (f64, f64);

/// Neighbouring points that are further apart than this are not joined by a line, K.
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
    /// Shows the temperatures above `coldest` (K), and the pressures up to the top of `map`.
    pub fn new(map: &PhaseMap, coldest: f64, units: &Units) -> Self {
        let [temperature, pressure] =
            [Dimension::Temperature, Dimension::Pressure].map(|dimension| units.shown(dimension));
        Self { coldest, top: map.top, has_landmarks: true, temperature, pressure }
    }

    /// Leaves out the critical point, the cricondenbar and the cricondentherm, for a chart with points of its own.
    pub fn without_landmarks(self) -> Self {
        Self { has_landmarks: false, ..self }
    }

    /// A point in the chart's units.
    pub fn shown(&self, (t, p): PlanePoint) -> PlanePoint {
        (self.temperature.convert(t), self.pressure.convert(p))
    }

    /// Draws `map`, and the series `over` on top of it. They must be in the chart's units, and should not use the
    /// first three colours, which the map uses.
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
            line("Dew line", SeriesStyle::Line, &segments(&envelope.dew_line, false), 0),
            line("Bubble line", SeriesStyle::Line, &segments(&envelope.bubble_line, false), 2),
            line("Metastable dew line", SeriesStyle::Dashed, &segments(&envelope.dew_line, true), 0),
            line("Metastable bubble line", SeriesStyle::Dashed, &segments(&envelope.bubble_line, true), 2),
            line("Hydrate line, with free water", SeriesStyle::Line, &map.hydrate_line, 1),
            self.landmarks(map),
        ]
    }

    fn contains(&self, (t, p): PlanePoint) -> bool {
        t >= self.coldest && p <= self.top
    }

    /// The two-phase area inside `envelope`. An open envelope is cut off at the colder of its two ends.
    fn area(&self, envelope: &Envelope) -> ChartSeries {
        let boundary = envelope.dew_line.iter().chain(&envelope.bubble_line);
        let mut outline: Vec<PlanePoint> =
            boundary.filter(|at| envelope.closed || !at.metastable).map(plane_point).collect();
        if let [(first_t, first_p), .., (last_t, last_p)] = outline[..] {
            outline.extend([last_p, first_p].map(|p| (first_t.min(last_t), p)));
        }
        if !outline.iter().any(|&point| self.contains(point)) {
            outline.clear();
        }
        let inside = outline.into_iter().map(|(t, p)| self.shown((t.max(self.coldest), p.min(self.top))));
        ChartSeries::new("Two phases", SeriesStyle::Area, inside).colored(0)
    }

    /// The critical point, the cricondenbar and the cricondentherm. In a nearly pure fluid they coincide, and only
    /// the first is labelled.
    fn landmarks(&self, map: &PhaseMap) -> ChartSeries {
        let is_metastable = map.envelope.critical_point.is_some_and(|point| point.metastable);
        let named = [
            (
                map.envelope.critical_point,
                if is_metastable { "metastable critical point" } else { "critical point" },
            ),
            (map.envelope.cricondenbar, "cricondenbar"),
            (map.envelope.cricondentherm, "cricondentherm"),
        ];
        let mut series = ChartSeries::new("", SeriesStyle::Scatter, []).colored(0);
        let mut marked: Vec<PlanePoint> = Vec::new();
        for (point, name) in named.into_iter().filter_map(|(point, name)| Some((plane_point(&point?), name)))
        {
            let (t, p) = point;
            let is_near =
                |(other_t, other_p): &PlanePoint| (other_t - t).abs() < 0.5 && (other_p - p).abs() < 5e4;
            if self.has_landmarks && self.contains(point) && !marked.iter().any(is_near) {
                marked.push(point);
                series.points.push(self.shown(point));
                series = series.labelled(self.shown(point), name);
            }
        }
        series
    }

    /// The line through `points`, cut off where it leaves the plane.
    fn clipped<'a>(&'a self, points: &'a [PlanePoint]) -> impl Iterator<Item = PlanePoint> + 'a {
        let edge = |(inside_t, inside_p): PlanePoint, (outside_t, outside_p): PlanePoint| {
            let to_cold = (self.coldest - inside_t) / (outside_t.min(self.coldest) - inside_t);
            let to_top = (self.top - inside_p) / (outside_p.max(self.top) - inside_p);
            let share = to_cold.min(to_top);
            (inside_t + share * (outside_t - inside_t), inside_p + share * (outside_p - inside_p))
        };
        (0..points.len()).flat_map(move |k| {
            let here = points[k];
            let crossing =
                points[..k].last().and_then(|&before| match (self.contains(before), self.contains(here)) {
                    (true, false) => Some(edge(before, here)),
                    (false, true) => Some(edge(here, before)),
                    _ => None,
                });
            crossing.into_iter().chain([if self.contains(here) { here } else { GAP }])
        })
    }
}

fn plane_point(point: &EnvelopePoint) -> PlanePoint {
    (point.temperature, point.pressure)
}

/// The stable parts of `line`, or its `metastable` parts, with gaps between them. A metastable part is extended
/// by one point at each end, so that it joins the stable parts.
fn segments(line: &[EnvelopePoint], metastable: bool) -> Vec<PlanePoint> {
    let is_drawn = |k: usize| match metastable {
        true => line[k.saturating_sub(1)..line.len().min(k + 2)].iter().any(|point| point.metastable),
        false => !line[k].metastable,
    };
    // A line that was traced in several runs jumps from the end of one run to the start of the next.
    let jumps = |k: usize| k > 0 && (line[k].temperature - line[k - 1].temperature).abs() > LONGEST_STEP;
    let points = |k: usize| {
        jumps(k).then_some(GAP).into_iter().chain([if is_drawn(k) { plane_point(&line[k]) } else { GAP }])
    };
    (0..line.len()).flat_map(points).collect()
}
