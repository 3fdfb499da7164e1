//! Lines and scattered points, in one panel or in several over one x axis.

use std::cmp::Ordering;

use super::axis::{Ruler, drawable};
use super::canvas::is_finite;
use super::frame::{FOOT, PlotArea, RIGHT, left_edge, legend, titled};
use super::{Anchor, Canvas, Chart, ChartAxis, Font, PALETTE, Stroke, WIDTH};

/// More series than this cannot be told apart; the rest are drawn in grey.
pub(crate) const MOST_NAMED: usize = 14;
/// A line of more points than this has no markers.
const MOST_MARKED: usize = 30;
/// The most markers of a scatter, and of points in a line once it has been thinned.
const MOST_POINTS: usize = 6000;
const GREY: &str = "#b8c0c8";

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SeriesStyle {
    Line,
    Dashed,
    /// A line with a marker at each point, if they are few.
    Marked,
    /// A line with an arrowhead halfway along each step.
    Arrows,
    /// Markers alone.
    Scatter,
    /// The area inside the points, lightly shaded.
    Area,
}

/// Points that belong together.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ChartSeries {
    /// A series with an empty name is left out of the legend.
    pub name: String,
    pub points: Vec<(f64, f64)>,
    pub style: SeriesStyle,
    /// Texts beside points.
    pub labels: Vec<((f64, f64), String)>,
    /// The index of its colour in the palette. By default that is its position in the list of series.
    pub color: Option<usize>,
}

impl ChartSeries {
    pub fn new(
        name: impl Into<String>,
        style: SeriesStyle,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            name: name.into(),
            points: points.into_iter().collect(),
            style,
            labels: Vec::new(),
            color: None,
        }
    }

    pub fn colored(self, color: usize) -> Self {
        Self { color: Some(color), ..self }
    }

    pub fn labelled(mut self, point: (f64, f64), label: impl Into<String>) -> Self {
        self.labels.push((point, label.into()));
        self
    }

    fn drawable(&self) -> impl Iterator<Item = (f64, f64)> {
        self.points.iter().copied().filter(|&(x, y)| drawable(x) && drawable(y))
    }

    /// Draws `points`, in pixels, in the style of this series. `place` is its position in the list of series, and
    /// `is_key` is true for its symbol in the legend.
    fn draw(&self, canvas: &mut Canvas, place: usize, points: &[(f64, f64)], is_key: bool) {
        let slot = self.color.unwrap_or(place);
        if slot >= MOST_NAMED && self.style != SeriesStyle::Scatter {
            return canvas.line(points, Stroke::solid(GREY, 1.0));
        }
        let color = if slot < MOST_NAMED { PALETTE[slot % PALETTE.len()] } else { GREY };
        let second_round = (slot >= PALETTE.len()).then_some("2 3");
        let dashes = if self.style == SeriesStyle::Dashed { Some("7 4") } else { second_round };
        let count = self.points.len();
        match self.style {
            SeriesStyle::Area => canvas.polygon(points, Stroke::NONE, (color, 0.2)),
            SeriesStyle::Scatter => {}
            _ => canvas.line(points, Stroke { color, width: if count > 1000 { 1.25 } else { 2.0 }, dashes }),
        }
        let marked = if is_key { &points[1..2] } else { points };
        match self.style {
            SeriesStyle::Scatter if count > 200 && !is_key => canvas.markers(marked, slot, 2.0, (color, 0.5)),
            SeriesStyle::Scatter => canvas.markers(marked, 0, 3.5, (color, 1.0)),
            SeriesStyle::Marked if count <= MOST_MARKED => canvas.markers(marked, slot, 3.0, (color, 1.0)),
            SeriesStyle::Arrows if !is_key => {
                points.windows(2).for_each(|step| arrowhead(canvas, step[0], step[1], color))
            }
            SeriesStyle::Area => {}
            // A point between two gaps has no line to show it.
            _ => {
                let alone = points.split(|point| !is_finite(point)).filter(|piece| piece.len() == 1);
                let alone: Vec<(f64, f64)> = alone.map(|piece| piece[0]).collect();
                if !alone.is_empty() {
                    canvas.markers(&alone, 0, 2.0, (color, 1.0));
                }
            }
        }
    }
}

fn arrowhead(canvas: &mut Canvas, (from_x, from_y): (f64, f64), (to_x, to_y): (f64, f64), color: &str) {
    let length = (to_x - from_x).hypot(to_y - from_y);
    if length > 24.0 {
        let (dx, dy) = ((to_x - from_x) / length, (to_y - from_y) / length);
        let (x, y) = ((from_x + to_x) / 2.0, (from_y + to_y) / 2.0);
        let corner = |ahead: f64, aside: f64| (x + ahead * dx - aside * dy, y + ahead * dy + aside * dx);
        canvas.polygon(
            &[corner(6.0, 0.0), corner(-5.0, 4.5), corner(-5.0, -4.5)],
            Stroke::NONE,
            (color, 1.0),
        );
    }
}

/// Lines or scattered points over two axes.
pub(crate) fn lines(title: &str, x: &ChartAxis, y: &ChartAxis, series: &[ChartSeries]) -> Option<Chart> {
    panels(title, x, &[(y, series)])
}

/// Panels above one another that share their x axis. A panel with nothing to draw is left out.
pub(crate) fn panels(title: &str, x: &ChartAxis, panels: &[(&ChartAxis, &[ChartSeries])]) -> Option<Chart> {
    let panels: Vec<_> = panels.iter().filter(|(_, series)| points_of(series).next().is_some()).collect();
    let height = if panels.len() == 1 { 300.0 } else { 200.0 };
    let y_ruler = |(axis, series): &&(&ChartAxis, &[ChartSeries])| {
        Ruler::new(axis.spacing, points_of(series).map(|(_, y)| y), height, false)
    };
    let y_rulers: Vec<Ruler> = panels.iter().map(y_ruler).collect::<Option<_>>()?;
    let left = left_edge(y_rulers.iter().map(Ruler::widest_label).fold(0.0, f64::max));
    let xs = panels.iter().flat_map(|(_, series)| points_of(series)).map(|(x, _)| x);
    let x_ruler = Ruler::new(x.spacing, xs, RIGHT - left, true)?;

    let (mut canvas, mut top) = titled(title);
    for (index, ((y, series), y_ruler)) in panels.iter().zip(&y_rulers).enumerate() {
        let same_names =
            |other: &[ChartSeries]| other.iter().map(|one| &one.name).eq(series.iter().map(|one| &one.name));
        if panels[..index].last().is_none_or(|(_, above)| !same_names(above)) {
            top = draw_legend(&mut canvas, (left, top), series);
        }
        let frame = PlotArea { left, top, right: RIGHT, bottom: top + height };
        frame.draw_y(&mut canvas, y_ruler, &y.title);
        frame.draw_x(&mut canvas, &x_ruler, (index + 1 == panels.len()).then_some(&x.title));
        let place = |(x, y): (f64, f64)| (frame.x(&x_ruler, x), frame.y(y_ruler, y));
        let share = (MOST_POINTS / series.len()).max(60);
        let mut drawn = Vec::new();
        // The grey series are drawn first, so that they lie under the others.
        for index in (MOST_NAMED..series.len()).chain(0..series.len().min(MOST_NAMED)) {
            let one = &series[index];
            let points = thinned(one.points.iter().map(|&point| place(point)).collect(), one.style, share);
            one.draw(&mut canvas, index, &points, false);
            drawn.push((one.style, points));
        }
        let labels =
            series.iter().flat_map(|one| &one.labels).map(|(point, text)| (place(*point), text.as_str()));
        draw_labels(&mut canvas, frame, labels.collect(), &drawn);
        top = frame.bottom + 22.0;
    }
    Some(canvas.finish(title, WIDTH, top - 22.0 + FOOT))
}

fn points_of(series: &[ChartSeries]) -> impl Iterator<Item = (f64, f64)> {
    series.iter().flat_map(ChartSeries::drawable)
}

fn draw_legend(canvas: &mut Canvas, corner: (f64, f64), series: &[ChartSeries]) -> f64 {
    let shown =
        series.iter().enumerate().filter(|(_, one)| !one.name.is_empty() && one.drawable().next().is_some());
    let (mut named, others): (Vec<_>, Vec<_>) =
        shown.partition(|(place, one)| one.color.unwrap_or(*place) < MOST_NAMED);
    let rest = format!("{} others", others.len());
    let mut names: Vec<&str> = named.iter().map(|(_, one)| one.name.as_str()).collect();
    if let Some(&(place, first)) = others.first() {
        names.push(if others.len() == 1 { &first.name } else { &rest });
        named.push((place, first));
    }
    legend(canvas, corner, &names, |canvas, index, (x, y)| {
        let (place, one) = named[index];
        let area = [(x - 12.0, y - 6.0), (x + 12.0, y - 6.0), (x + 12.0, y + 6.0), (x - 12.0, y + 6.0)];
        let line = [(x - 12.0, y), (x, y), (x + 12.0, y)];
        one.draw(canvas, place, if one.style == SeriesStyle::Area { &area } else { &line }, true);
    })
}

/// Reduces the points to about `most`. A line keeps the lowest and the highest of each run, so no peak is lost.
fn thinned(points: Vec<(f64, f64)>, style: SeriesStyle, most: usize) -> Vec<(f64, f64)> {
    if points.len() <= if style == SeriesStyle::Area { MOST_POINTS } else { most } {
        return points;
    }
    if style == SeriesStyle::Scatter {
        let highest = points.iter().filter(|point| is_finite(point)).min_by(|a, b| compare_y(a, b));
        let lowest = points.iter().filter(|point| is_finite(point)).max_by(|a, b| compare_y(a, b));
        return points
            .iter()
            .step_by(points.len().div_ceil(most))
            .chain(highest)
            .chain(lowest)
            .copied()
            .collect();
    }
    let mut kept = vec![points[0]];
    for run in points.chunks(points.len().div_ceil(most.min(3000) / 2)) {
        let finite = || (0..run.len()).filter(|&index| is_finite(&run[index]));
        let by_height = |a: &usize, b: &usize| compare_y(&run[*a], &run[*b]);
        match finite().min_by(by_height).zip(finite().max_by(by_height)) {
            Some((one, other)) => kept.extend([run[one.min(other)], run[one.max(other)]]),
            None => kept.push(run[0]),
        }
    }
    kept.extend(points.last());
    kept
}

fn compare_y((_, one): &(f64, f64), (_, other): &(f64, f64)) -> Ordering {
    one.total_cmp(other)
}

/// Draws each label beside its point, on the free side where it covers the fewest series.
fn draw_labels(
    canvas: &mut Canvas,
    frame: PlotArea,
    labels: Vec<((f64, f64), &str)>,
    drawn: &[(SeriesStyle, Vec<(f64, f64)>)],
) {
    let mut taken: Vec<PlotArea> = Vec::new();
    for ((x, y), text) in labels.into_iter().filter(|(point, _)| is_finite(point)).take(40) {
        let text = Font::LABEL.fit(text, 200.0);
        let width = Font::LABEL.width(&text);
        let (right, middle, left) = (x + 8.0, x - width / 2.0, x - 8.0 - width);
        let corners = [
            (right, -11.0),
            (left, -11.0),
            (right, 12.0),
            (left, 12.0),
            (right, 0.0),
            (left, 0.0),
            (middle, -15.0),
            (middle, 16.0),
            (right, -25.0),
            (left, -25.0),
            (right, 26.0),
            (left, 26.0),
            (right + 4.0, 5.0),
            (middle, -28.0),
        ];
        let boxes = corners.map(|(left, down)| PlotArea {
            left,
            top: y + down - 7.0,
            right: left + width,
            bottom: y + down + 7.0,
        });
        let is_free = |area: &PlotArea| {
            let apart = |other: &PlotArea| {
                area.right < other.left
                    || other.right < area.left
                    || area.bottom <= other.top
                    || other.bottom <= area.top
            };
            area.left > frame.left
                && area.right < WIDTH
                && area.top > frame.top - 8.0
                && area.bottom < frame.bottom
                && taken.iter().all(apart)
        };
        let crossings = |area: &PlotArea| {
            let inside = |(x, y): (f64, f64)| {
                (area.left - 2.0..area.right + 2.0).contains(&x)
                    && (area.top - 2.0..area.bottom + 2.0).contains(&y)
            };
            let crosses = |pair: &[(f64, f64)]| {
                let [(from_x, from_y), (to_x, to_y)] = [pair[0], pair[1]];
                let (dx, dy) = (to_x - from_x, to_y - from_y);
                let steps = (dx.hypot(dy) / 4.0).ceil().max(1.0);
                (0..=steps as usize).any(|step| {
                    inside((from_x + dx * step as f64 / steps, from_y + dy * step as f64 / steps))
                })
            };
            let hits = drawn.iter().filter(|(style, points)| match style {
                SeriesStyle::Area => false,
                SeriesStyle::Scatter => points.iter().any(|&point| inside(point)),
                _ => points.windows(2).any(crosses),
            });
            hits.count()
        };
        if let Some(best) = boxes.into_iter().filter(is_free).min_by_key(crossings) {
            canvas.text((best.left, best.top + 7.0), &text, Font::LABEL, Anchor::Start);
            taken.push(best);
        }
    }
}
