//! The tables and charts of what a study found beyond its cases.

use std::collections::HashSet;

use super::page::{ColumnHeading, FigureSubject, PageBlock, PageCell, PageTable};
use super::typesetter::{Typesetter, count};
use crate::outcome::{Cell, Measure, Plot, PlotShape, ResultTable};
use crate::quantity::Dimension;
use crate::report::charts::{
    ChartAxis, ChartSeries, SeriesStyle, Spacing, bars, histogram, lines, tornado, typeset,
};
use crate::report::shown_table::{ColumnContent, ShownColumn, shown_columns};
use crate::text::title_of;

/// The most rows of a study's table on the page.
const MOST_ROWS: usize = 120;
/// A year is drawn by the day. Any finer, and the daily swing would fill the chart with ink.
const MOST_DATES: usize = 366;

/// The first `rows` rows of a study's table. A heading or a cell that is one of `paths` is put in words.
pub(super) fn table(
    found: &ResultTable,
    rows: usize,
    style: Typesetter,
    paths: &HashSet<&str>,
) -> Option<PageBlock> {
    const PLAIN: Measure = Measure::Quantity(Dimension::Number);
    let (columns, rows) = (shown_columns(found, style.wording), found.rows.len().min(rows).min(MOST_ROWS));
    // Rows with units of their own have nothing in common to line up.
    let has_mixed_units = columns.iter().any(|column| column.content == ColumnContent::Units);
    let page_column = |column: &ShownColumn| {
        let cells = column.cells[..rows].iter();
        let alone = |cell: &Cell| match cell {
            Cell::Text(unit) if column.content == ColumnContent::Units => PageCell::words(&typeset(unit)),
            _ => style.cells(PLAIN, std::iter::once(cell)).remove(0),
        };
        let cells = if has_mixed_units { cells.map(alone).collect() } else { style.cells(PLAIN, cells) };
        let is_path = |text: &str| text.contains('.') && paths.contains(text);
        let in_words = |cell: PageCell| if is_path(&cell.text) { PageCell::path(&cell.text) } else { cell };
        let unit = typeset(column.unit());
        let heading = match is_path(&column.name) {
            true => ColumnHeading::of_path(&column.name, &unit),
            false => ColumnHeading::new(&column.name, &unit),
        };
        (heading, cells.into_iter().map(in_words).collect())
    };
    let is_filled =
        |(_, cells): &(ColumnHeading, Vec<PageCell>)| cells.iter().any(|cell| !cell.text.is_empty());
    let table = PageTable::of_columns(
        found.heading.as_ref().unwrap_or(&found.title),
        columns.iter().map(page_column).filter(is_filled).collect(),
    );
    let all = count(found.rows.len() as u64).text;
    let note = (rows < found.rows.len()).then(|| format!("The first {rows} of {all} rows."));
    table.noted(note.unwrap_or_default()).block()
}

pub(super) fn figure(plot: &Plot, style: Typesetter) -> Option<PageBlock> {
    let Plot { title, path, of: (name, dimension), shape, .. } = plot;
    let measure = Measure::Quantity(*dimension);
    let (axis, convert) = (style.axis(name, measure), style.converter(measure));
    match shape {
        PlotShape::Tornado { base, swings } => {
            let swings: Vec<_> =
                swings.iter().map(|(name, ends)| (title_of(name), ends.map(&convert))).collect();
            let chart = tornado(title, &axis, convert(*base), &swings, ["input lower", "input higher"]);
            PageBlock::figure(
                FigureSubject::Tornado,
                chart,
                format!("{path}. The bars start at {}.", style.phrase(measure, *base)),
            )
        }
        PlotShape::Histogram { bins, marks } => {
            let bins: Vec<_> =
                bins.iter().map(|&(from, to, share)| (convert(from), convert(to), 100.0 * share)).collect();
            let mark =
                |(name, at): &(String, f64)| (format!("{name}: {}", style.bare(measure, *at)), convert(*at));
            let marks: Vec<_> = marks.iter().map(mark).collect();
            let chart = histogram(title, &axis, &ChartAxis::new("Share of samples", "%"), &bins, &marks);
            PageBlock::figure(FigureSubject::Histogram, chart, path)
        }
        PlotShape::Bars(values) => {
            let values: Vec<_> =
                values.iter().map(|(name, value)| (title_of(name), convert(*value))).collect();
            PageBlock::figure(FigureSubject::Bars, bars(title, &axis, &values), path)
        }
        PlotShape::Profile(points) => {
            let dates = ChartAxis::new("Date", "").spaced(Spacing::Dates);
            PageBlock::figure(
                FigureSubject::Profile,
                lines(title, &dates, &axis, &profile_series(points, &convert)),
                path,
            )
        }
        PlotShape::Lines { x: (name, dimension), lines: curves } => {
            let measure = Measure::Quantity(*dimension);
            let (x, along) = (style.axis(name, measure), style.converter(measure));
            let curve = |(name, points): &(String, Vec<(f64, f64)>)| {
                let name = if curves.len() > 1 { name.as_str() } else { "" };
                ChartSeries::new(
                    name,
                    SeriesStyle::Line,
                    points.iter().map(|&(x, value)| (along(x), convert(value))),
                )
            };
            PageBlock::figure(
                FigureSubject::Curve,
                lines(title, &x, &axis, &curves.iter().map(curve).collect::<Vec<_>>()),
                path,
            )
        }
    }
}

/// The least, mean and greatest value around a date.
struct ProfileBand {
    date: f64,
    low: f64,
    mean: f64,
    high: f64,
}

impl ProfileBand {
    /// Several points of a profile as one.
    fn merging(points: &[(f64, [f64; 3])]) -> Self {
        let known = || points.iter().map(|&(_, values)| values).filter(|[_, mean, _]| !mean.is_nan());
        Self {
            date: points.iter().map(|(date, _)| date).sum::<f64>() / points.len() as f64,
            low: known().map(|[low, ..]| low).fold(f64::NAN, f64::min),
            mean: known().map(|[_, mean, _]| mean).sum::<f64>() / known().count() as f64,
            high: known().map(|[.., high]| high).fold(f64::NAN, f64::max),
        }
    }
}

/// The line of the means, over a band from the least to the greatest values where that is wide enough to see.
fn profile_series(points: &[(f64, [f64; 3])], convert: &dyn Fn(f64) -> f64) -> Vec<ChartSeries> {
    let bands: Vec<_> =
        points.chunks(points.len().div_ceil(MOST_DATES).max(1)).map(ProfileBand::merging).collect();
    // Where rows are about as far apart as the points, the band would hide under the line.
    let is_wide =
        |pair: &&[ProfileBand]| pair[0].high - pair[0].low > 1.5 * (pair[1].mean - pair[0].mean).abs();
    let has_band = 2 * bands.windows(2).filter(is_wide).count() > bands.len();
    // Each stretch between gaps is outlined along its highs and back along its lows.
    let outline = bands.split(|band| band.mean.is_nan()).flat_map(|stretch| {
        let highs = stretch.iter().map(|band| (band.date, convert(band.high)));
        highs
            .chain(stretch.iter().rev().map(|band| (band.date, convert(band.low))))
            .chain([(f64::NAN, f64::NAN)])
    });
    let area = has_band.then(|| ChartSeries::new("lowest to highest", SeriesStyle::Area, outline));
    let means = bands.iter().map(|band| (band.date, convert(band.mean)));
    let line = ChartSeries::new(if has_band { "mean" } else { "" }, SeriesStyle::Line, means);
    area.into_iter().chain([line]).map(|series| series.colored(0)).collect()
}
