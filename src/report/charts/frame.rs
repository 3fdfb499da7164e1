//! What surrounds the data: title, legend, axes and grid.

use super::axis::{Ruler, Tick, drawable};
use super::canvas::GRID;
use super::{Anchor, Canvas, Font, MUTED, Stroke, WIDTH};

/// The space between the edge of a chart and anything on it, px.
pub(super) const MARGIN: f64 = 12.0;
/// The space under the plot area, for the labels and the title of its axis, px.
pub(super) const FOOT: f64 = 50.0;
/// The right edge of the plot area, px. It leaves room for half of the last label.
pub(super) const RIGHT: f64 = WIDTH - 30.0;
pub(super) const EDGE: Stroke = Stroke::solid(MUTED, 1.0);

/// The rectangle that holds the data.
#[derive(Clone, Copy)]
pub(super) struct PlotArea {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl PlotArea {
    pub fn x(&self, ruler: &Ruler, value: f64) -> f64 {
        if drawable(value) { self.left + ruler.share(value) * (self.right - self.left) } else { f64::NAN }
    }

    pub fn y(&self, ruler: &Ruler, value: f64) -> f64 {
        if drawable(value) { self.bottom - ruler.share(value) * (self.bottom - self.top) } else { f64::NAN }
    }

    /// Draws the vertical grid lines and the x axis. The tick labels are drawn only if there is a `title`.
    pub fn draw_x(&self, canvas: &mut Canvas, ruler: &Ruler, title: Option<&str>) {
        for Tick { value, label } in &ruler.ticks {
            let x = self.x(ruler, *value);
            canvas.line(&[(x, self.top), (x, self.bottom)], Stroke::solid(GRID, 1.0));
            canvas.line(&[(x, self.bottom), (x, self.bottom + 4.0)], EDGE);
            if title.is_some() {
                let half = Font::SMALL.width(label) / 2.0;
                canvas.text(
                    (x.min(WIDTH - half - 2.0), self.bottom + 14.0),
                    label,
                    Font::SMALL,
                    Anchor::Middle,
                );
            }
        }
        canvas.line(&[(self.left, self.bottom), (self.right, self.bottom)], EDGE);
        title.inspect(|title| self.draw_x_title(canvas, title));
    }

    pub fn draw_x_title(&self, canvas: &mut Canvas, title: &str) {
        let title = Font::LABEL.fit(title, self.right - self.left);
        canvas.text(
            ((self.left + self.right) / 2.0, self.bottom + 34.0),
            &title,
            Font::LABEL,
            Anchor::Middle,
        );
    }

    pub fn draw_y(&self, canvas: &mut Canvas, ruler: &Ruler, title: &str) {
        for Tick { value, label } in &ruler.ticks {
            let y = self.y(ruler, *value);
            canvas.line(&[(self.left, y), (self.right, y)], Stroke::solid(GRID, 1.0));
            canvas.line(&[(self.left - 4.0, y), (self.left, y)], EDGE);
            canvas.text((self.left - 7.0, y), label, Font::SMALL, Anchor::End);
        }
        canvas.line(&[(self.left, self.top), (self.left, self.bottom)], EDGE);
        self.draw_y_title(canvas, MARGIN + 10.0, title);
    }

    pub fn draw_y_title(&self, canvas: &mut Canvas, x: f64, title: &str) {
        let title = Font::LABEL.fit(title, self.bottom - self.top + 16.0);
        canvas.upright_text((x, (self.top + self.bottom) / 2.0), &title, Font::LABEL);
    }
}

/// The left edge of a frame whose widest label is `label_width`.
pub(super) fn left_edge(label_width: f64) -> f64 {
    (MARGIN + 30.0 + label_width).ceil()
}

/// A canvas with the title on it, and the y position at which the rest of the chart may start.
pub(super) fn titled(title: &str) -> (Canvas, f64) {
    let mut canvas = Canvas::default();
    canvas.text((MARGIN, 18.0), &Font::TITLE.fit(title, WIDTH - 2.0 * MARGIN), Font::TITLE, Anchor::Start);
    (canvas, 42.0)
}

/// Draws the legend in rows from `top`. `draw_key` draws the symbol before each name, centred on the point that
/// it is given. Returns the y position at which the rest of the chart may start.
pub(super) fn legend(
    canvas: &mut Canvas,
    (left, top): (f64, f64),
    names: &[&str],
    mut draw_key: impl FnMut(&mut Canvas, usize, (f64, f64)),
) -> f64 {
    const KEY: f64 = 30.0;
    let (mut x, mut y) = (left, top + 2.0);
    for (index, name) in names.iter().enumerate() {
        let name = Font::LABEL.fit(name, 280.0);
        let width = KEY + Font::LABEL.width(&name);
        if x + width > WIDTH - MARGIN {
            (x, y) = (left, y + 18.0);
        }
        draw_key(canvas, index, (x + 12.0, y));
        canvas.text((x + KEY, y), &name, Font::LABEL, Anchor::Start);
        x += width + 16.0;
    }
    if names.is_empty() { top } else { y + 18.0 }
}
