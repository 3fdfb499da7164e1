//! The charts of a sweep.

use super::page::{FigureSubject, PageBlock, brief};
use super::typesetter::{Typesetter, count};
use crate::outcome::{Cell, Column, Layout, Measure, Message, SliceAxis, SliceForm, StepSpacing, SweepSlice};
use crate::report::charts::{
    Categories, Chart, ChartAxis, ChartSeries, MOST_NAMED, SeriesStyle, Spacing, bars, heat_map, lines,
};
use crate::text::{in_words, listed, title_of};

/// The most results that get a chart of each form.
const MOST_RESULTS: usize = 4;
/// More bars than this are put in order of their size.
const MOST_UNSORTED_BARS: usize = 12;

/// `leading` are the results to choose from, the most telling first.
pub(super) fn figures(
    slices: &[SweepSlice],
    leading: &[usize],
    layout: &Layout,
    style: Typesetter,
) -> Vec<PageBlock> {
    let most = if slices.len() > 1 { MOST_RESULTS - 1 } else { MOST_RESULTS };
    let mut figures = Vec::new();
    for slice in slices {
        let (view, mut drawn) = (SliceView { slice, layout, style }, Vec::<&[f64]>::new());
        for (result, values) in
            leading.iter().filter_map(|wanted| slice.results.iter().find(|(result, _)| result == wanted))
        {
            if drawn.len() < most && varies(values) && !drawn.iter().any(|other| in_proportion(other, values))
            {
                figures.extend(view.figure(&layout.results[*result], values));
                drawn.push(values);
            }
        }
    }
    figures
}

/// A slice of a sweep, for one reader.
struct SliceView<'a> {
    slice: &'a SweepSlice,
    layout: &'a Layout,
    style: Typesetter<'a>,
}

/// What the steps of an axis measure, as the sweep states them.
fn measure_of(axis: &SliceAxis) -> Measure {
    axis.scale.map_or(Measure::Text, |scale| Measure::Quantity(scale.dimension))
}

fn has_spacing(axis: &SliceAxis, spacing: StepSpacing) -> bool {
    axis.scale.is_some_and(|scale| scale.spacing == spacing)
}

impl SliceView<'_> {
    /// `values` holds the rows of the slice one after another.
    fn figure(&self, result: &Column, values: &[f64]) -> Option<PageBlock> {
        let SweepSlice { form, along, across, .. } = self.slice;
        let measure = self.style.fitting(result.measure, values);
        let values: Vec<f64> = values.iter().copied().map(self.style.converter(measure)).collect();
        let of_result = self.style.axis(&title_of(&result.path), measure);
        let paths: Vec<String> = self.slice.axes().map(|axis| self.input(axis).path.clone()).collect();
        let names: Vec<String> = paths.iter().map(|path| in_words(path)).collect();
        let title = format!("{} by {}", title_of(&result.path), listed(&names));
        let has_gaps = *form == SliceForm::Map && values.iter().any(|value| value.is_nan());
        let (subject, chart) = match (form, across) {
            (SliceForm::Map, Some(across)) => (
                FigureSubject::Map,
                heat_map(&title, &self.categories(along), &self.categories(across), &of_result, &values),
            ),
            (SliceForm::Lines, _) => (FigureSubject::Sweep, self.lines(&title, &of_result, &values)),
            _ => (FigureSubject::Sweep, self.bars(&title, &of_result, values)),
        };
        let gaps = if has_gaps { " Grey cells have no solution, or no such result." } else { "" };
        let caption = format!("{} by {}. {}{gaps}", result.path, listed(&paths), self.caption());
        PageBlock::figure(subject, chart, brief(caption.trim()))
    }

    fn lines(&self, title: &str, of_result: &ChartAxis, values: &[f64]) -> Option<Chart> {
        let (along, xs) = (&self.slice.along, self.numbers(&self.slice.along));
        let names =
            self.slice.across.as_ref().map_or(vec![String::new()], |across| self.labels(across, true));
        let line = |(name, row): (String, &[f64])| {
            let mut points: Vec<_> = xs.iter().copied().zip(row.iter().copied()).collect();
            points.sort_by(|(a, _), (b, _)| a.total_cmp(b));
            ChartSeries::new(name, SeriesStyle::Marked, points)
        };
        let mut series: Vec<_> = names.into_iter().zip(values.chunks(xs.len())).map(line).collect();
        extremes_first(&mut series);
        let spacing =
            if has_spacing(along, StepSpacing::Logarithmic) { Spacing::Logarithmic } else { Spacing::Linear };
        lines(title, &self.axis(along).spaced(spacing), of_result, &series)
    }

    fn bars(&self, title: &str, of_result: &ChartAxis, values: Vec<f64>) -> Option<Chart> {
        let mut labels = self.labels(&self.slice.along, true);
        if let Some(across) = &self.slice.across {
            let pairs = |first: String| labels.iter().map(move |second| format!("{first}, {second}"));
            labels = self.labels(across, true).into_iter().flat_map(pairs).collect();
        }
        let mut named: Vec<_> = labels.into_iter().zip(values).collect();
        if named.len() > MOST_UNSORTED_BARS {
            named.retain(|(_, value)| !value.is_nan());
            named.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        }
        bars(title, of_result, &named)
    }

    fn categories(&self, axis: &SliceAxis) -> Categories {
        let numbers = self.numbers(axis);
        let is_fine = has_spacing(axis, StepSpacing::Even) && numbers.len() > 12;
        let ends = is_fine.then(|| (numbers[0], numbers[numbers.len() - 1]));
        Categories { axis: self.axis(axis), labels: self.labels(axis, false), ends }
    }

    fn input(&self, axis: &SliceAxis) -> &Column {
        &self.layout.inputs[axis.input]
    }

    fn axis(&self, axis: &SliceAxis) -> ChartAxis {
        self.style.axis(&title_of(&self.input(axis).path), measure_of(axis))
    }

    /// The steps in the reader's unit.
    fn numbers(&self, axis: &SliceAxis) -> Vec<f64> {
        axis.numbers.iter().copied().map(self.style.converter(measure_of(axis))).collect()
    }

    fn labels(&self, axis: &SliceAxis, with_unit: bool) -> Vec<String> {
        let label = |(cell, &number): (&Option<Cell>, &f64)| match (cell, measure_of(axis)) {
            (Some(Cell::Text(text)), _) => brief(text),
            (Some(Cell::Number(number)), Measure::Text) => {
                self.style.phrase(self.input(axis).measure, *number)
            }
            (_, measure) if with_unit => self.style.phrase(measure, number),
            (_, measure) => self.style.bare(measure, number),
        };
        axis.cells.iter().zip(&axis.numbers).map(label).collect()
    }

    /// What the chart leaves out.
    fn caption(&self) -> String {
        let held =
            self.slice.held.iter().filter_map(|(input, cell)| self.layout.inputs[*input].describe(cell));
        let held = Some(Message::join(held, ", ")).filter(|held| !held.is_empty());
        let thinned =
            self.slice.axes().filter(|axis| (axis.numbers.len() as u64) < axis.all_steps).map(|axis| {
                let (shown, all) = (axis.numbers.len(), count(axis.all_steps).text);
                format!("{shown} of the {all} values of {} are shown.", self.input(axis).path)
            });
        let held = held.map(|held| format!("With {}.", self.style.sentence(&held).text));
        brief(&held.into_iter().chain(thinned).collect::<Vec<_>>().join(" "))
    }
}

/// Of more lines than a legend can name, puts the highest and the lowest where they get the names.
fn extremes_first(series: &mut [ChartSeries]) {
    let level = |line: &ChartSeries| {
        let heights = || line.points.iter().map(|&(_, height)| height).filter(|height| !height.is_nan());
        (heights().count() > 0).then(|| heights().sum::<f64>() / heights().count() as f64)
    };
    if series.len() > MOST_NAMED {
        series.sort_by(|a, b| level(b).partial_cmp(&level(a)).unwrap_or(std::cmp::Ordering::Equal));
        let drawn = series.partition_point(|line| level(line).is_some()).max(MOST_NAMED);
        series[MOST_NAMED / 2..drawn].rotate_right(MOST_NAMED / 2);
    }
}

/// Whether values differ by more than a solver's tolerance.
fn varies(values: &[f64]) -> bool {
    let [low, high] = [f64::min, f64::max].map(|end| values.iter().copied().fold(f64::NAN, end));
    high - low > 1e-6 * low.abs().max(high.abs())
}

/// Whether two results would give the same picture, as a heater's duty and the plant's do.
fn in_proportion(one: &[f64], other: &[f64]) -> bool {
    let largest = |values: &[f64]| values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let (first, second) = (largest(one), largest(other));
    one.iter().zip(other).all(|(a, b)| !((a / first - b / second).abs() > 1e-6))
}
