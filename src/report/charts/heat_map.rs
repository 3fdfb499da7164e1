//! A result over a grid of two variables.

use super::axis::{Ruler, Tick, drawable, extent};
use super::canvas::GRID;
use super::frame::{EDGE, FOOT, MARGIN, PlotArea, left_edge, titled};
use super::{Anchor, Canvas, Chart, ChartAxis, Font, INK, Spacing, Stroke, WIDTH, beside};

/// Colours are rounded to this many steps, so that all cells of one colour can be one path.
const SHADES: usize = 64;
const KEY_WIDTH: f64 = 14.0;

/// The columns or the rows of a heat map.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Categories {
    pub axis: ChartAxis,
    pub labels: Vec<String>,
    /// The first and the last value, if there are many and they are evenly spaced. The axis then shows round values
    /// in place of the labels.
    pub ends: Option<(f64, f64)>,
}

impl Categories {
    /// The ticks that have room when each cell is `cell` px long. Their values are positions, counted in cells.
    fn ticks(&self, cell: f64, horizontal: bool) -> Vec<Tick> {
        let cells = self.labels.len();
        if let Some((first, last)) = self.ends.filter(|(first, last)| first != last) {
            let ruler =
                Ruler::new(Spacing::Linear, [first, last].into_iter(), cell * cells as f64, horizontal);
            let place = |Tick { value, label }| Tick {
                value: (value - first) / (last - first) * (cells - 1) as f64 + 0.5,
                label,
            };
            let ticks = ruler.into_iter().flat_map(|ruler| ruler.ticks).map(place);
            return ticks.filter(|tick| (0.0..=cells as f64).contains(&tick.value)).collect();
        }
        let widest = self.labels.iter().map(|label| Font::SMALL.width(label)).fold(0.0, f64::max);
        let every = stride(cells, cell, if horizontal { widest.min(60.0) + 10.0 } else { 16.0 });
        let room = if horizontal { (cell * every as f64 - 8.0).min(140.0) } else { 150.0 };
        let shown = self.labels.iter().enumerate().step_by(every);
        shown
            .map(|(index, label)| Tick { value: index as f64 + 0.5, label: Font::SMALL.fit(label, room) })
            .collect()
    }
}

/// `values` holds the rows one after another, the first at the bottom. Cells with room show their value.
pub(crate) fn heat_map(
    title: &str,
    x: &Categories,
    y: &Categories,
    z: &ChartAxis,
    values: &[f64],
) -> Option<Chart> {
    let (columns, rows) = (x.labels.len(), y.labels.len());
    let (low, high) = extent(values.iter().copied()).filter(|_| values.len() == columns * rows)?;
    let height = (30.0 * rows as f64).clamp(180.0, 360.0);
    let ruler = Ruler::new(Spacing::Linear, values.iter().copied(), height, false)?;
    let row_labels = y.ticks(height / rows as f64, false);
    let (mut canvas, top) = titled(title);
    let frame = PlotArea {
        left: left_edge(row_labels.iter().map(|tick| Font::SMALL.width(&tick.label)).fold(0.0, f64::max)),
        top,
        right: (WIDTH - MARGIN - 48.0 - KEY_WIDTH - ruler.widest_label()).floor(),
        bottom: top + height,
    };
    let (cell_width, cell_height) = ((frame.right - frame.left) / columns as f64, height / rows as f64);
    let across = |column: f64| (frame.left + column * cell_width).round();
    let up = |row: f64| (frame.bottom - row * cell_height).round();
    let shade =
        |value: f64| drawable(value).then(|| ((ruler.share(value) * SHADES as f64) as usize).min(SHADES - 1));

    let mut paths = vec![String::new(); SHADES + 1];
    for (index, &value) in values.iter().enumerate() {
        let (column, row) = ((index % columns) as f64, (index / columns) as f64);
        let (left, top) = (across(column), up(row + 1.0));
        paths[shade(value).unwrap_or(SHADES)] +=
            &format!("M{left} {top}H{}V{}H{left}Z", across(column + 1.0), up(row));
    }
    for (shade, path) in paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty()) {
        fill_without_seams(&mut canvas, path, shade);
    }
    let text = |value: f64| if drawable(value) { beside(value, high.max(-low)) } else { "–".to_owned() };
    if cell_height >= 16.0 && values.iter().all(|&value| Font::SMALL.width(&text(value)) + 6.0 <= cell_width)
    {
        for (index, &value) in values.iter().enumerate() {
            let color =
                if shade(value).is_some_and(|shade| shade < SHADES * 11 / 20) { "#ffffff" } else { INK };
            let middle = (across((index % columns) as f64 + 0.5), up((index / columns) as f64 + 0.5));
            canvas.text(middle, &text(value), Font { color, ..Font::SMALL }, Anchor::Middle);
        }
    }

    for Tick { value: row, label } in &row_labels {
        let y = up(*row);
        canvas.line(&[(frame.left - 4.0, y), (frame.left, y)], EDGE);
        canvas.text((frame.left - 7.0, y), label, Font::SMALL, Anchor::End);
    }
    for Tick { value: column, label } in x.ticks(cell_width, true) {
        let x = across(column);
        canvas.line(&[(x, frame.bottom), (x, frame.bottom + 4.0)], EDGE);
        canvas.text((x, frame.bottom + 14.0), &label, Font::SMALL, Anchor::Middle);
    }
    frame.draw_x_title(&mut canvas, &x.axis.title);
    frame.draw_y_title(&mut canvas, MARGIN + 10.0, &y.axis.title);
    draw_key(&mut canvas, frame, &ruler, z);
    Some(canvas.finish(title, WIDTH, frame.bottom + FOOT))
}

/// The number of cells from one label to the next, for cells of `cell` px and labels of `label` px.
fn stride(cells: usize, cell: f64, label: f64) -> usize {
    let needed = if cell >= label { label } else { label.max(30.0) };
    ((needed / cell).ceil() as usize).clamp(1, cells)
}

/// Fills `path` with a shade of the colour scale. The shade [`SHADES`] is the grey of a cell without a value.
fn fill_without_seams(canvas: &mut Canvas, path: String, shade: usize) {
    let color = if shade < SHADES {
        format!("#{:x}", colorous::VIRIDIS.eval_continuous((shade as f64 + 0.5) / SHADES as f64))
    } else {
        GRID.to_owned()
    };
    canvas.crisp(|canvas| canvas.path(path, Stroke::NONE, Some((&color, 1.0))));
}

fn draw_key(canvas: &mut Canvas, frame: PlotArea, ruler: &Ruler, axis: &ChartAxis) {
    let (left, step) = (frame.right + 16.0, (frame.bottom - frame.top) / SHADES as f64);
    let right = left + KEY_WIDTH;
    for shade in 0..SHADES {
        let [bottom, top] = [shade, shade + 1].map(|edge| (frame.bottom - edge as f64 * step).round());
        fill_without_seams(canvas, format!("M{left} {top}H{right}V{bottom}H{left}Z"), shade);
    }
    for Tick { value, label } in &ruler.ticks {
        let y = frame.y(ruler, *value);
        canvas.line(&[(right, y), (right + 4.0, y)], EDGE);
        canvas.text((right + 7.0, y), label, Font::SMALL, Anchor::Start);
    }
    frame.draw_y_title(canvas, WIDTH - MARGIN - 2.0, &axis.title);
}
