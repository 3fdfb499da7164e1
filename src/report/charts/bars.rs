//! Bars, tornado diagrams and histograms.

use super::axis::{Ruler, drawable};
use super::frame::{EDGE, FOOT, MARGIN, PlotArea, RIGHT, left_edge, legend, titled};
use super::{Anchor, Canvas, Chart, ChartAxis, Font, INK, PALETTE, Spacing, Stroke, WIDTH, beside, figure};

/// The most bars in a chart. If there are more, the middle ones are left out, so a ranking keeps both extremes.
const MOST_BARS: usize = 30;
/// The height of a row, px.
const PITCH: f64 = 24.0;

/// A row of a chart of horizontal bars.
struct BarRow {
    name: String,
    /// The value at which each bar ends. All bars start at a common base.
    ends: Vec<f64>,
}

/// A horizontal bar from zero for each name, in the order given.
pub(crate) fn bars(title: &str, axis: &ChartAxis, values: &[(String, f64)]) -> Option<Chart> {
    let rows = values.iter().map(|(name, value)| BarRow { name: name.clone(), ends: vec![*value] }).collect();
    horizontal(title, axis, 0.0, rows, &[])
}

/// Up to two bars for each name, one of each of the `kinds`. A value of NaN draws no bar.
pub(crate) fn paired_bars(
    title: &str,
    axis: &ChartAxis,
    values: &[(String, [f64; 2])],
    kinds: [&str; 2],
) -> Option<Chart> {
    let rows = values.iter().map(|(name, ends)| BarRow { name: name.clone(), ends: ends.to_vec() }).collect();
    horizontal(title, axis, 0.0, rows, &kinds)
}

/// For each name, where the result lies when that input is low and when it is high, as bars from `base`. The
/// widest swing is at the top. `sides` are the words for low and high.
pub(crate) fn tornado(
    title: &str,
    axis: &ChartAxis,
    base: f64,
    swings: &[(String, [f64; 2])],
    sides: [&str; 2],
) -> Option<Chart> {
    // A component that is absent cannot be lower, and gets no bar on that side.
    let moved = |end: f64| if (end - base).abs() > 1e-9 * base.abs() { end } else { f64::NAN };
    let mut rows: Vec<BarRow> = swings
        .iter()
        .map(|(name, ends)| BarRow { name: name.clone(), ends: ends.map(moved).to_vec() })
        .collect();
    let swing = |row: &BarRow| row.ends.iter().map(|end| (end - base).abs()).fold(0.0, f64::max);
    rows.sort_by(|a, b| swing(b).total_cmp(&swing(a)));
    rows.truncate(MOST_BARS);
    horizontal(title, axis, base, rows, &sides)
}

fn horizontal(
    title: &str,
    axis: &ChartAxis,
    base: f64,
    mut rows: Vec<BarRow>,
    sides: &[&str],
) -> Option<Chart> {
    let ends = |rows: &[BarRow]| {
        rows.iter().flat_map(|row| row.ends.clone()).filter(|&end| drawable(end)).collect::<Vec<_>>()
    };
    ends(&rows).first().filter(|_| drawable(base))?;
    let omitted = format!("({} more)", rows.len().saturating_sub(MOST_BARS));
    if rows.len() > MOST_BARS + 1 {
        rows.splice(MOST_BARS / 2..rows.len() - MOST_BARS / 2, [BarRow { name: omitted, ends: Vec::new() }]);
    }
    let names: Vec<String> = rows.iter().map(|row| Font::LABEL.fit(&row.name, 230.0)).collect();
    let largest = ends(&rows).into_iter().map(f64::abs).fold(0.0, f64::max);
    let are_whole = ends(&rows).iter().all(|end| end.fract() == 0.0);
    let label = |end: f64| if are_whole { figure(end, 4) } else { beside(end, largest) };
    let room = |below: bool| {
        let side = ends(&rows).into_iter().filter(|&end| (end < base) == below);
        side.map(|end| Font::SMALL.width(&label(end)) + 8.0).fold(0.0, f64::max)
    };
    let names_end = MARGIN + names.iter().map(|name| Font::LABEL.width(name)).fold(0.0, f64::max);
    let (left, right) = (names_end + 10.0 + room(true), RIGHT.min(WIDTH - MARGIN - room(false)));
    let ruler = Ruler::new(Spacing::Linear, ends(&rows).into_iter().chain([base]), right - left, true)?;

    let (mut canvas, top) = titled(title);
    let top = legend(&mut canvas, (left, top), sides, |canvas, side, (x, y)| {
        canvas.rectangle((x - 10.0, y - 6.0), (x + 12.0, y + 6.0), Stroke::NONE, PALETTE[side]);
    });
    let frame = PlotArea { left, top, right, bottom: top + PITCH * rows.len() as f64 + 8.0 };
    frame.draw_x(&mut canvas, &ruler, Some(&axis.title));
    let start = frame.x(&ruler, base);
    for (index, (BarRow { ends, .. }, name)) in rows.iter().zip(&names).enumerate() {
        let y = top + 4.0 + PITCH * (index as f64 + 0.5);
        canvas.text((names_end, y), name, Font::LABEL, Anchor::End);
        // Two bars on one side of the base share the row.
        let one_side =
            matches!(ends[..], [low, high] if drawable(low + high) && (low < base) == (high < base));
        for (side, &end) in ends.iter().enumerate().filter(|(_, end)| drawable(**end)) {
            let (x, half) = (frame.x(&ruler, end), if one_side { 4.5 } else { 8.0 });
            let y = if one_side { y - 5.5 + 11.0 * side as f64 } else { y };
            canvas.rectangle((start, y - half), (x, y + half), Stroke::NONE, PALETTE[side]);
            let (x, anchor) = if end < base { (x - 4.0, Anchor::End) } else { (x + 4.0, Anchor::Start) };
            canvas.text((x, y), &label(end), Font::SMALL, anchor);
        }
        if matches!(ends[..], [only] if !drawable(only)) {
            canvas.text((start + 4.0, y), "no value", Font::SMALL, Anchor::Start);
        }
    }
    canvas.line(&[(start, frame.top), (start, frame.bottom)], EDGE);
    Some(canvas.finish(title, WIDTH, frame.bottom + FOOT))
}

/// Upright bars, each `(from, to, height)`, with dashed lines at `marks` such as percentiles.
pub(crate) fn histogram(
    title: &str,
    x: &ChartAxis,
    y: &ChartAxis,
    bins: &[(f64, f64, f64)],
    marks: &[(String, f64)],
) -> Option<Chart> {
    const HEIGHT: f64 = 220.0;
    let bins: Vec<_> = bins
        .iter()
        .copied()
        .filter(|&(from, to, height)| drawable(from) && drawable(to) && drawable(height))
        .collect();
    let y_ruler = Ruler::new(Spacing::FromZero, bins.iter().map(|&(.., height)| height), HEIGHT, false)?;
    let left = left_edge(y_ruler.widest_label());
    let edges =
        bins.iter().flat_map(|&(from, to, _)| [from, to]).chain(marks.iter().map(|&(_, value)| value));
    let x_ruler = Ruler::new(x.spacing, edges, RIGHT - left, true)?;

    let (mut canvas, top) = titled(title);
    let mut marks: Vec<_> = marks.iter().filter(|(_, value)| drawable(*value)).collect();
    marks.sort_by(|(_, one), (_, other)| one.total_cmp(other));
    let mut frame = PlotArea { left, top, right: RIGHT, bottom: top };
    let placed = draw_mark_labels(
        &mut canvas,
        frame,
        marks.iter().map(|(label, value)| (label.as_str(), frame.x(&x_ruler, *value))),
    );
    frame.top = placed.iter().map(|(_, y)| y + 4.0).fold(top, f64::max);
    frame.bottom = frame.top + HEIGHT;
    frame.draw_y(&mut canvas, &y_ruler, &y.title);
    frame.draw_x(&mut canvas, &x_ruler, Some(&x.title));
    for (from, to, height) in bins.into_iter().filter(|&(.., height)| height != 0.0) {
        let (from, to) = (frame.x(&x_ruler, from), frame.x(&x_ruler, to));
        let top_left = (from + 0.5, frame.y(&y_ruler, height));
        let bottom_right = ((to - 0.5).max(from + 2.0), frame.y(&y_ruler, 0.0));
        canvas.rectangle(top_left, bottom_right, Stroke::NONE, PALETTE[5]);
    }
    for (x, _) in placed {
        canvas.line(
            &[(x, frame.top - 4.0), (x, frame.bottom)],
            Stroke { color: INK, width: 1.25, dashes: Some("5 3") },
        );
    }
    Some(canvas.finish(title, WIDTH, frame.bottom + FOOT))
}

/// Draws each label above its mark, and a line lower if an earlier label is in the way. Returns the point just
/// under each label.
fn draw_mark_labels<'a>(
    canvas: &mut Canvas,
    frame: PlotArea,
    marks: impl Iterator<Item = (&'a str, f64)>,
) -> Vec<(f64, f64)> {
    let mut line_ends: Vec<f64> = Vec::new();
    let place = |(label, x): (&str, f64)| {
        let label = Font::SMALL.fit(label, 200.0);
        let half = Font::SMALL.width(&label) / 2.0;
        let middle = x.clamp(MARGIN + half, WIDTH - MARGIN - half);
        let line = line_ends.iter().position(|&end| end + 8.0 < middle - half).unwrap_or(line_ends.len());
        line_ends.resize(line_ends.len().max(line + 1), 0.0);
        line_ends[line] = middle + half;
        let y = frame.top + 2.0 + 14.0 * line as f64;
        canvas.text((middle, y), &label, Font::SMALL, Anchor::Middle);
        (x, y + 8.0)
    };
    marks.map(place).collect()
}
