//! The flowsheet as a drawing: units from top to bottom, with the conditions beside each stream.

mod layout;
mod symbols;

use super::charts::{Anchor, Canvas, Chart, Font, INK, MUTED, PALETTE, Stroke};
use layout::{DiagramLayout, Edge, Size};

const NAME: Font = Font { bold: true, size: 13, ..Font::LABEL };
const LINE_HEIGHT: f64 = 15.0;
/// The greatest width of a text, px.
const TEXT_ROOM: f64 = 230.0;
/// The part of a box that holds the symbol, px.
const SYMBOL_ROOM: f64 = 46.0;
/// The distance from a pipe to the text beside it, px.
const LABEL_GAP: f64 = 16.0;

/// A unit.
pub(super) struct DiagramNode {
    pub name: String,
    /// The `type`, which chooses the symbol.
    pub kind: &'static str,
    /// Its main results.
    pub lines: Vec<String>,
}

/// A stream.
pub(super) struct DiagramPipe {
    pub from: usize,
    /// `None` if it leaves the plant.
    pub to: Option<usize>,
    /// Its number in the table of streams.
    pub number: Option<usize>,
    pub lines: Vec<String>,
}

pub(super) fn draw(nodes: &[DiagramNode], pipes: &[DiagramPipe]) -> Chart {
    let widest = |lines: &[String]| lines.iter().map(|line| Font::LABEL.width(line)).fold(0.0, f64::max);
    let heading = |node: &DiagramNode| NAME.width(&node.name) + 8.0 + Font::SMALL.width(node.kind);
    let text_width = nodes.iter().map(|node| widest(&node.lines).max(heading(node))).fold(90.0, f64::max);
    let text_width = text_width.min(TEXT_ROOM).ceil();
    let box_size = |node: &DiagramNode| Size {
        width: SYMBOL_ROOM + text_width + 10.0,
        height: (14.0 + LINE_HEIGHT * (1 + node.lines.len()) as f64).max(40.0),
    };
    let label_size = |pipe: &DiagramPipe| Size {
        width: LABEL_GAP + widest(&pipe.lines).min(TEXT_ROOM),
        height: (LINE_HEIGHT * pipe.lines.len() as f64).max(18.0),
    };
    let boxes: Vec<Size> = nodes.iter().map(box_size).collect();
    let edges: Vec<_> =
        pipes.iter().map(|pipe| Edge { from: pipe.from, to: pipe.to, label: label_size(pipe) }).collect();
    let layout = DiagramLayout::new(&boxes, &edges);

    let mut canvas = Canvas::default();
    for ((pipe, route), &label) in pipes.iter().zip(&layout.routes).zip(&layout.labels) {
        draw_pipe(&mut canvas, pipe, route, label);
    }
    for ((node, size), &(x, y)) in nodes.iter().zip(&boxes).zip(&layout.centres) {
        let (left, top) = (x - size.width / 2.0, y - size.height / 2.0);
        canvas.rectangle(
            (left, top),
            (left + size.width, top + size.height),
            Stroke::solid(MUTED, 1.0),
            "#f5f7fa",
        );
        let symbol = format!("M{:.0} {y:.0}{}", left + SYMBOL_ROOM / 2.0, symbols::path(node.kind));
        canvas.path(symbol, Stroke::solid(INK, 1.5), None);
        let (x, first) = (left + SYMBOL_ROOM, y - LINE_HEIGHT * node.lines.len() as f64 / 2.0);
        let name = NAME.fit(&node.name, text_width - 7.0 - Font::SMALL.width(node.kind));
        canvas.text((x, first), &name, NAME, Anchor::Start);
        if node.name != node.kind {
            canvas.text((x + text_width, first), node.kind, Font::SMALL, Anchor::End);
        }
        draw_lines(&mut canvas, (x, first + LINE_HEIGHT), &node.lines);
    }
    canvas.finish("Flowsheet", layout.size.width, layout.size.height)
}

fn draw_pipe(canvas: &mut Canvas, pipe: &DiagramPipe, route: &[(f64, f64)], (x, y): (f64, f64)) {
    // A wider white line under the pipe makes a gap in any pipe that it crosses.
    canvas.line(route, Stroke::solid("#ffffff", 6.0));
    canvas.line(route, Stroke::solid(PALETTE[0], 1.75));
    if let Some(&(x, y)) = route.last() {
        canvas.polygon(
            &[(x, y + 1.0), (x - 4.5, y - 8.0), (x + 4.5, y - 8.0)],
            Stroke::NONE,
            (PALETTE[0], 1.0),
        );
    }
    if let Some(number) = pipe.number {
        canvas.markers(&[(x, y)], 0, 9.5, (PALETTE[0], 1.0));
        canvas.text(
            (x, y),
            &number.to_string(),
            Font { color: "#ffffff", bold: true, ..Font::SMALL },
            Anchor::Middle,
        );
    }
    draw_lines(canvas, (x + LABEL_GAP, y - LINE_HEIGHT * (pipe.lines.len() as f64 - 1.0) / 2.0), &pipe.lines);
}

fn draw_lines(canvas: &mut Canvas, (x, first): (f64, f64), lines: &[String]) {
    for (index, line) in lines.iter().enumerate() {
        let at = (x, first + LINE_HEIGHT * index as f64);
        canvas.text(at, &Font::LABEL.fit(line, TEXT_ROOM), Font::LABEL, Anchor::Start);
    }
}
