//! A surface to draw on, in pixels from the top left.

use std::fmt::Write;

use super::Chart;
use crate::text::printable;

pub(in crate::report) const INK: &str = "#1f2933";
pub(in crate::report) const MUTED: &str = "#52606d";
pub(super) const GRID: &str = "#e4e7eb";
/// Okabe and Ito's colours for the colour-blind, without the yellow that vanishes on white.
pub(in crate::report) const PALETTE: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/// How text is set.
#[derive(Clone, Copy)]
pub(in crate::report) struct Font {
    pub size: u32,
    pub bold: bool,
    pub color: &'static str,
}

impl Font {
    pub const TITLE: Self = Self { size: 15, bold: true, color: INK };
    pub const LABEL: Self = Self { size: 12, bold: false, color: INK };
    pub const SMALL: Self = Self { size: 11, bold: false, color: MUTED };

    /// Estimates the width of `text` in Helvetica or Arial, px. It errs on the wide side.
    pub fn width(self, text: &str) -> f64 {
        let em = |letter: char| match letter {
            'i' | 'j' | 'l' | '\'' | '\u{202f}' => 0.23,
            'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '/' | '[' | ']' | '!' => 0.28,
            'r' | '(' | ')' | '-' | '²' | '³' => 0.34,
            'm' | 'M' | 'W' | '%' | '@' | '…' | '\u{1100}'..='\u{11ff}' | '\u{2e80}'.. => 1.0,
            'A'..='Z' | 'w' | '&' => 0.73,
            'a'..='z' | '0'..='9' | '_' => 0.56,
            _ => 0.64,
        };
        text.chars().map(em).sum::<f64>() * f64::from(self.size) * if self.bold { 1.08 } else { 1.0 }
    }

    /// `text`, with its middle left out if it is wider than `room`: names often differ only at the end.
    pub fn fit(self, text: &str, room: f64) -> String {
        if self.width(text) <= room {
            return text.to_owned();
        }
        let letters: Vec<char> = text.chars().collect();
        let cut = |kept: usize| {
            let (head, tail) = (&letters[..kept - kept / 3], &letters[letters.len() - kept / 3..]);
            head.iter().chain(&['…']).chain(tail).collect::<String>()
        };
        (1..letters.len().min(200)).rev().map(cut).find(|short| self.width(short) <= room).unwrap_or_default()
    }
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub(in crate::report) struct Stroke {
    pub color: &'static str,
    pub width: f64,
    pub dashes: Option<&'static str>,
}

impl Stroke {
    pub const NONE: Self = Self::solid("none", 0.0);

    pub const fn solid(color: &'static str, width: f64) -> Self {
        Self { color, width, dashes: None }
    }
}

/// The part of a text that is placed at the given position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::report) enum Anchor {
    Start,
    Middle,
    End,
}

/// The SVG elements that have been drawn so far.
#[derive(Default)]
pub(in crate::report) struct Canvas {
    elements: String,
}

impl Canvas {
    /// Draws text that is centred vertically on `y`.
    pub fn text(&mut self, (x, y): (f64, f64), text: &str, font: Font, anchor: Anchor) {
        self.turned_text((x, y + 0.35 * f64::from(font.size)), text, font, anchor, false);
    }

    /// Text that reads upwards, centred on a point of its baseline.
    pub fn upright_text(&mut self, at: (f64, f64), text: &str, font: Font) {
        self.turned_text(at, text, font, Anchor::Middle, true);
    }

    fn turned_text(&mut self, (x, y): (f64, f64), text: &str, font: Font, anchor: Anchor, is_upright: bool) {
        let (Font { size, bold, color }, x, y) = (font, x.round() + 0.0, y.round() + 0.0);
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let weight = if bold { r#" font-weight="bold""# } else { "" };
        let turn = if is_upright { format!(r#" transform="rotate(-90,{x},{y})""#) } else { String::new() };
        self.elements += &format!(
            r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}"{weight} fill="{color}"{turn}>{}</text>"#,
            escaped(text)
        );
    }

    /// A line through points, broken where one is not finite.
    pub fn line(&mut self, points: &[(f64, f64)], stroke: Stroke) {
        self.path(path_data(points), stroke, None);
    }

    /// A closed shape. `fill` is a colour and its opacity.
    pub fn polygon(&mut self, points: &[(f64, f64)], stroke: Stroke, fill: (&str, f64)) {
        self.path(path_data(points) + "Z", stroke, Some(fill));
    }

    pub fn rectangle(
        &mut self,
        (left, top): (f64, f64),
        (right, bottom): (f64, f64),
        stroke: Stroke,
        fill: &str,
    ) {
        self.polygon(&[(left, top), (right, top), (right, bottom), (left, bottom)], stroke, (fill, 1.0));
    }

    /// A marker at each point: a circle, a square, a triangle or a diamond, by `shape`.
    pub fn markers(&mut self, points: &[(f64, f64)], shape: usize, radius: f64, fill: (&str, f64)) {
        let (r, d) = (radius, 2.0 * radius);
        let outline = match shape % 4 {
            0 => format!("m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0-{d} 0z"),
            1 => format!("m-{r}-{r}h{d}v{d}h-{d}z"),
            2 => format!("m0-{0}l{0} {1}h-{2}z", r + 1.0, d + 1.0, d + 2.0),
            _ => format!("m0-{0}l{0} {0}-{0} {0}-{0}-{0}z", r + 1.0),
        };
        let shown = points.iter().filter(|point| is_finite(point));
        self.path(shown.map(|point| path_data(&[*point]) + &outline).collect(), Stroke::NONE, Some(fill));
    }

    /// A path from its SVG data. Colours and data are the program's own, so neither needs escaping.
    pub fn path(&mut self, data: String, stroke: Stroke, fill: Option<(&str, f64)>) {
        let (Stroke { color, width, dashes }, (fill, opacity)) = (stroke, fill.unwrap_or(("none", 1.0)));
        self.elements +=
            &format!(r#"<path d="{data}" stroke="{color}" stroke-width="{width}" fill="{fill}""#);
        self.elements.extend((opacity < 1.0).then(|| format!(r#" fill-opacity="{opacity}""#)));
        self.elements.extend(dashes.map(|dashes| format!(r#" stroke-dasharray="{dashes}""#)));
        self.elements += " />";
    }

    /// Draws without smoothing the edges, which would leave hairlines between shapes that touch.
    pub fn crisp(&mut self, draw: impl FnOnce(&mut Self)) {
        self.elements += r#"<g shape-rendering="crispEdges">"#;
        draw(self);
        self.elements += "</g>";
    }

    pub fn finish(self, title: &str, width: f64, height: f64) -> Chart {
        let (width, height, elements) = (width.ceil(), height.ceil(), self.elements);
        // With a view box the drawing scales to the page.
        let svg = format!(
            "<svg viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\" xmlns=\"http://www.w3.org/2000/svg\" \
             width=\"{width}\" height=\"{height}\" font-family=\"Helvetica, Arial, sans-serif\">\
             <rect width=\"100%\" height=\"100%\" fill=\"white\" />{elements}</svg>\n"
        );
        Chart { title: printable(title), svg }
    }
}

/// `text` as the content of an XML element, which has no place for control characters or for U+FFFE and U+FFFF.
fn escaped(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn is_finite((x, y): &(f64, f64)) -> bool {
    x.is_finite() && y.is_finite()
}

/// The SVG data of a line, to a tenth of a pixel. It uses relative coordinates, because they are shorter.
fn path_data(points: &[(f64, f64)]) -> String {
    let mut data = String::new();
    for piece in points.split(|point| !is_finite(point)) {
        let (mut last_x, mut last_y) = (0.0, 0.0);
        for (index, (x, y)) in piece.iter().enumerate() {
            let (x_tenths, y_tenths) = ((x * 10.0).round(), (y * 10.0).round());
            let (dx, dy) = ((x_tenths - last_x) / 10.0 + 0.0, (y_tenths - last_y) / 10.0 + 0.0);
            let command = ["M", "l", " "][index.min(2)];
            write!(data, "{command}{dx} {dy}").expect("writing to a string");
            (last_x, last_y) = (x_tenths, y_tenths);
        }
    }
    data
}
