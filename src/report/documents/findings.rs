//! The tables and charts of what a study found beyond its cases.

use super::page::{Block, Entry, Heading, Listing, Subject};
use super::style::{Style, count};
use crate::outcome::{Cell, Measure, Plot, PlotShape, ResultTable};
use crate::quantity::Dimension;
use crate::report::charts::{self, Axis, Series, Spacing, bars, histogram, lines, tornado};

/// The most rows of a study's table on the page.
const MOST_ROWS: usize = 120;
/// A year is drawn by the day. Any finer, and the daily swing would fill the chart with ink.
const MOST_DATES: usize = 366;

/// The first `rows` rows of a study's table.
pub(super) fn table(listing: &ResultTable, rows: usize, style: Style) -> Option<Block> {
    const PLAIN: Measure = Measure::Quantity(Dimension::Number);
    let (headers, cells) = listing.shown(style.units);
    let shown = &cells[..cells.len().min(rows).min(MOST_ROWS)];
    // Rows with units of their own have nothing in common to line up.
    let is_mixed = headers.iter().any(|header| header == "unit");
    let column = |(index, header): (usize, &String)| {
        let (name, unit) =
            header.strip_suffix(']').and_then(|it| it.rsplit_once(" [")).unwrap_or((header, ""));
        let cells = shown.iter().map(|row| &row[index]);
        let alone = |cell: &Cell| match cell {
            Cell::Text(unit) if header == "unit" => Entry::words(&style.unit_text(unit)),
            _ => style.cells(PLAIN, std::iter::once(cell)).remove(0),
        };
        let entries = if is_mixed { cells.map(alone).collect() } else { style.cells(PLAIN, cells) };
        (Heading::new(name, &style.unit_text(unit)), entries)
    };
    let is_filled = |column: &(Heading, Vec<Entry>)| column.1.iter().any(|entry| !entry.text.is_empty());
    let table = Listing::of_columns(
        &listing.title,
        headers.iter().enumerate().map(column).filter(is_filled).collect(),
    );
    let all = count(cells.len() as u64).text;
    let note = (shown.len() < cells.len()).then(|| format!("The first {} of {all} rows.", shown.len()));
    table.noted(note.unwrap_or_default()).block()
}

pub(super) fn figure(plot: &Plot, style: Style) -> Option<Block> {
    let (title, measure) = (&plot.title, Measure::Quantity(plot.of.1));
    let (axis, convert) = (style.axis(&plot.of.0, measure), style.converter(measure));
    match &plot.shape {
        PlotShape::Tornado { base, swings } => {
            let swings: Vec<_> =
                swings.iter().map(|(name, ends)| (style.prose(name), ends.map(convert))).collect();
            let chart = tornado(title, &axis, convert(*base), &swings, ["input lower", "input higher"]);
            Block::figure(
                Subject::Tornado,
                chart,
                format!("The bars start at {}.", style.phrase(measure, *base)),
            )
        }
        PlotShape::Histogram { bins, marks } => {
            let bins: Vec<_> =
                bins.iter().map(|bin| (convert(bin.0), convert(bin.1), 100.0 * bin.2)).collect();
            let mark =
                |(name, at): &(String, f64)| (format!("{name}: {}", style.bare(measure, *at)), convert(*at));
            let marks: Vec<_> = marks.iter().map(mark).collect();
            Block::figure(
                Subject::Histogram,
                histogram(title, &axis, &Axis::new("Share of samples", "%"), &bins, &marks),
                "",
            )
        }
        PlotShape::Bars(values) => {
            let values: Vec<_> = values.iter().map(|(name, value)| (name.clone(), convert(*value))).collect();
            Block::figure(Subject::Bars, bars(title, &axis, &values), "")
        }
        PlotShape::Profile(points) => {
            let points: Vec<_> =
                points.chunks(points.len().div_ceil(MOST_DATES).max(1)).map(merged).collect();
            let mean = points.iter().map(|(date, values)| (*date, convert(values[1])));
            // Where rows are about as far apart as the points, the band would hide under the line.
            let is_wide = |pair: &&[(f64, [f64; 3])]| {
                let ([low, mean, high], next) = (pair[0].1, pair[1].1[1]);
                high - low > 1.5 * (next - mean).abs()
            };
            let has_band = 2 * points.windows(2).filter(is_wide).count() > points.len();
            let mut series =
                vec![Series::new(if has_band { "mean" } else { "" }, charts::Style::Line, mean).colored(0)];
            // Each stretch between gaps is outlined along its highs and back along its lows.
            let outline = points.split(|point| point.1[1].is_nan()).flat_map(|stretch| {
                let edge =
                    |which: usize| stretch.iter().map(move |(date, values)| (*date, convert(values[which])));
                edge(2).chain(edge(0).rev()).chain([(f64::NAN, f64::NAN)])
            });
            if has_band {
                series.insert(0, Series::new("lowest to highest", charts::Style::Area, outline).colored(0));
            }
            Block::figure(
                Subject::Profile,
                lines(title, &Axis::new("Date", "").spaced(Spacing::Dates), &axis, &series),
                "",
            )
        }
        PlotShape::Lines { x: (name, dimension), lines: curves } => {
            let x = style.axis(name, Measure::Quantity(*dimension));
            let along = style.converter(Measure::Quantity(*dimension));
            let curve = |(name, points): &(String, Vec<(f64, f64)>)| {
                let name = if curves.len() > 1 { name.as_str() } else { "" };
                Series::new(
                    name,
                    charts::Style::Line,
                    points.iter().map(|point| (along(point.0), convert(point.1))),
                )
            };
            Block::figure(
                Subject::Curve,
                lines(title, &x, &axis, &curves.iter().map(curve).collect::<Vec<_>>()),
                "",
            )
        }
    }
}

/// Points of a profile as one: their middle date, and their least, mean and greatest value.
fn merged(points: &[(f64, [f64; 3])]) -> (f64, [f64; 3]) {
    let known = || points.iter().map(|point| point.1).filter(|values| !values[1].is_nan());
    let low = known().map(|values| values[0]).fold(f64::NAN, f64::min);
    let high = known().map(|values| values[2]).fold(f64::NAN, f64::max);
    let mean = known().map(|values| values[1]).sum::<f64>() / known().count() as f64;
    (points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64, [low, mean, high])
}
