//! The charts of a sweep, from the few of its cases that they have room for.

use std::collections::BTreeMap;

use super::case_charts::in_words;
use super::page::{Block, Subject};
use super::style::{Style, count};
use crate::equipment::Value;
use crate::outcome::{CaseRow, Cell, Column, Layout, Measure};
use crate::quantity::Dimension;
use crate::report::charts::{self, Categories, MOST_NAMED, Series, Spacing, bars, heat_map, lines};
use crate::study::{Steps, Sweep};

/// The most results that get a chart of each form.
const MOST_RESULTS: usize = 4;
/// More lines than this, for the values of a number, say less than the heat map does.
const MOST_NUMBERED_LINES: u64 = 7;

/// An axis of the sweep.
#[derive(Clone, Copy)]
struct Variable {
    /// Its first column among the inputs of a case.
    column: usize,
    steps: u64,
    /// The number of cases from one step to the next.
    stride: u64,
    /// Its place among the axes.
    axis: usize,
    /// The dimension that its values are written in, and their spacing; `None` for names. A case reports every flow
    /// as a mass flow, which for one stated volume differs from gas to gas.
    scale: Option<(Dimension, Spacing)>,
}

/// A variable, and the steps of it that a chart shows.
struct Side {
    variable: Variable,
    steps: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Bars,
    Lines,
    Map,
}

/// The cases in which one or two variables change, and all others have their first value.
struct Slice {
    form: Form,
    along: Side,
    across: Option<Side>,
}

/// Keeps the cases that the charts of a sweep need.
pub(super) struct SweepCharts<'a> {
    sweep: &'a Sweep,
    variables: Vec<Variable>,
    slices: Vec<Slice>,
    /// The positions of the cases that are still to come, the next one last.
    awaited: Vec<u64>,
    /// The results that may be charted.
    results: Vec<usize>,
    /// The inputs of a case, and its values of those results.
    kept: BTreeMap<u64, (Vec<Cell>, Vec<f64>)>,
}

impl Variable {
    /// At most `most` steps, evenly spread from the first to the last.
    fn side(self, most: u64) -> Side {
        let shown = self.steps.min(most);
        Side {
            variable: self,
            steps: (0..shown).map(|nth| nth * (self.steps - 1) / (shown - 1).max(1)).collect(),
        }
    }
}

impl Slice {
    /// The positions of the cases, a row for each step across.
    fn rows(&self) -> Vec<Vec<u64>> {
        let offsets =
            |side: &Side| side.steps.iter().map(|step| step * side.variable.stride).collect::<Vec<_>>();
        let starts = self.across.as_ref().map_or(vec![0], offsets);
        starts
            .iter()
            .map(|start| offsets(&self.along).iter().map(|offset| start + offset).collect())
            .collect()
    }

    fn sides(&self) -> impl Iterator<Item = &Side> {
        std::iter::once(&self.along).chain(&self.across)
    }
}

impl<'a> SweepCharts<'a> {
    pub fn new(sweep: &'a Sweep, layout: &Layout) -> Self {
        let is_charted = |column: &Column| column.headline && matches!(column.measure, Measure::Quantity(_));
        let results =
            (0..layout.results.len()).filter(|&result| is_charted(&layout.results[result])).collect();
        let (mut variables, mut column, mut stride) = (Vec::new(), 0, sweep.cases());
        for (place, axis) in sweep.axes.iter().enumerate() {
            stride /= axis.len();
            let scale = match &axis.steps {
                Steps::Range { from, logarithmic, .. } => {
                    Some((from.dimension, if *logarithmic { Spacing::Logarithmic } else { Spacing::Linear }))
                }
                Steps::List(values) => {
                    let dimension = |value: &Value| {
                        if let Value::Quantity(it) = value { Some(it.dimension) } else { None }
                    };
                    let shared = dimension(&values[0])
                        .filter(|&first| values.iter().all(|it| dimension(it) == Some(first)));
                    shared.map(|dimension| (dimension, Spacing::Linear))
                }
                Steps::Cases(_) => None,
            };
            variables.push(Variable { column, steps: axis.len(), stride, axis: place, scale });
            column += axis.slots.len() + usize::from(matches!(axis.steps, Steps::Cases(_)));
        }
        let slices = slices(&variables);
        let mut awaited: Vec<u64> = slices.iter().flat_map(Slice::rows).flatten().collect();
        awaited.sort_unstable_by(|a, b| b.cmp(a));
        awaited.dedup();
        Self { sweep, variables, slices, awaited, results, kept: BTreeMap::new() }
    }

    pub fn take(&mut self, position: u64, case: &CaseRow) {
        if self.awaited.pop_if(|next| *next == position).is_some() {
            let results = self.results.iter().map(|&column| case.results[column]).collect();
            self.kept.insert(position, (case.inputs.clone(), results));
        }
    }

    /// `leading` are the results to choose from, the most telling first.
    pub fn figures(&self, leading: &[usize], layout: &Layout, style: Style) -> Vec<Block> {
        let mut figures = Vec::new();
        for slice in &self.slices {
            let (rows, mut drawn) = (slice.rows(), Vec::<Vec<f64>>::new());
            let most = if self.slices.len() > 1 { MOST_RESULTS - 1 } else { MOST_RESULTS };
            for &result in leading {
                let Ok(nth) = self.results.binary_search(&result) else { continue };
                let value = |position| self.kept.get(position).map_or(f64::NAN, |case| case.1[nth]);
                let values: Vec<f64> = rows.iter().flatten().map(value).collect();
                if drawn.len() < most
                    && varies(&values)
                    && !drawn.iter().any(|other| in_proportion(other, &values))
                {
                    figures.extend(self.figure(slice, result, &values, layout, style));
                    drawn.push(values);
                }
            }
        }
        figures
    }

    /// `values` holds the rows of `slice` one after another.
    fn figure(
        &self,
        slice: &Slice,
        result: usize,
        values: &[f64],
        layout: &Layout,
        style: Style,
    ) -> Option<Block> {
        let result = &layout.results[result];
        let values: Vec<f64> = values.iter().copied().map(style.converter(result.measure)).collect();
        let of_result = style.axis(&result.path, result.measure);
        let input = |side: &Side| &layout.inputs[side.variable.column];
        let measure =
            |side: &Side| side.variable.scale.map_or(Measure::Text, |scale| Measure::Quantity(scale.0));
        let axis = |side: &Side| style.axis(&input(side).path, measure(side));
        let numbers =
            |side: &Side| -> Vec<f64> { self.numbers(side).map(style.converter(measure(side))).collect() };
        let labels = |side: &Side, with_unit: bool| -> Vec<String> {
            let label = |(cell, number): (Option<&Cell>, f64)| match (cell, measure(side)) {
                (Some(Cell::Text(text)), _) => super::page::brief(text),
                (Some(Cell::Number(number)), Measure::Text) => style.phrase(input(side).measure, *number),
                (_, measure) if with_unit => style.phrase(measure, number),
                (_, measure) => style.bare(measure, number),
            };
            self.cells(side).zip(self.numbers(side)).map(label).collect()
        };
        let names: Vec<&str> = slice.sides().map(|side| input(side).path.as_str()).collect();
        let title = format!("{} by {}", result.path, in_words(&names));
        let has_gaps = slice.form == Form::Map && values.iter().any(|value| value.is_nan());
        let chart = match (slice.form, &slice.across) {
            (Form::Map, Some(across)) => {
                let categories = |side: &Side| {
                    let is_even = matches!(
                        self.sweep.axes[side.variable.axis].steps,
                        Steps::Range { logarithmic: false, .. }
                    );
                    let numbers = numbers(side);
                    let ends =
                        (is_even && numbers.len() > 12).then(|| (numbers[0], numbers[numbers.len() - 1]));
                    Categories { axis: axis(side), labels: labels(side, false), ends }
                };
                heat_map(&title, &categories(&slice.along), &categories(across), &of_result, &values)
            }
            (Form::Lines, across) => {
                let xs = numbers(&slice.along);
                let names = across.as_ref().map_or(vec![String::new()], |side| labels(side, true));
                let line = |(name, row): (String, &[f64])| {
                    let mut points: Vec<_> = xs.iter().copied().zip(row.iter().copied()).collect();
                    points.sort_by(|a, b| a.0.total_cmp(&b.0));
                    Series::new(name, charts::Style::Marked, points)
                };
                let mut series: Vec<_> =
                    names.into_iter().zip(values.chunks(slice.along.steps.len())).map(line).collect();
                extremes_first(&mut series);
                lines(&title, &axis(&slice.along).spaced(slice.along.variable.scale?.1), &of_result, &series)
            }
            _ => {
                let mut named: Vec<_> = labels(&slice.along, true).into_iter().zip(values).collect();
                if named.len() > 12 {
                    named.retain(|bar| !bar.1.is_nan());
                    named.sort_by(|a, b| b.1.total_cmp(&a.1));
                }
                bars(&title, &of_result, &named)
            }
        };
        let gaps = if has_gaps { " Grey cells have no solution, or no such result." } else { "" };
        let subject = if slice.form == Form::Map { Subject::Map } else { Subject::Sweep };
        Block::figure(subject, chart, (self.caption(slice, layout, style) + gaps).trim())
    }

    /// The value of a variable at each step of `side`, as the sweep states it; NaN for a name.
    fn numbers(&self, side: &Side) -> impl Iterator<Item = f64> {
        let axis = &self.sweep.axes[side.variable.axis];
        let number = move |&step: &u64| match side.variable.scale.map(|_| axis.value(step, 0)) {
            Some(Value::Quantity(quantity)) => quantity.value,
            _ => f64::NAN,
        };
        side.steps.iter().map(number)
    }

    /// The same as the cases report it.
    fn cells(&self, side: &Side) -> impl Iterator<Item = Option<&Cell>> {
        let Variable { column, stride, .. } = side.variable;
        side.steps.iter().map(move |step| self.kept.get(&(step * stride)).map(|case| &case.0[column]))
    }

    /// What the chart leaves out.
    fn caption(&self, slice: &Slice, layout: &Layout, style: Style) -> String {
        let is_held =
            |it: &&Variable| it.steps > 1 && slice.sides().all(|side| side.variable.column != it.column);
        let setting =
            |it: &Variable| Some(style.setting(&layout.inputs[it.column], &self.kept.get(&0)?.0[it.column]));
        let held: Vec<String> = self.variables.iter().filter(is_held).filter_map(setting).collect();
        let thinned =
            slice.sides().filter(|side| (side.steps.len() as u64) < side.variable.steps).map(|side| {
                let (all, name) =
                    (count(side.variable.steps).text, &layout.inputs[side.variable.column].path);
                format!("{} of the {all} values of {name} are shown.", side.steps.len())
            });
        let held = (!held.is_empty()).then(|| format!("With {}.", held.join(", ")));
        held.into_iter().chain(thinned).collect::<Vec<_>>().join(" ")
    }
}

/// The charts that suit these variables: names get a line or a bar each, and numbers an axis.
fn slices(variables: &[Variable]) -> Vec<Slice> {
    let changing = variables.iter().copied().filter(|variable| variable.steps > 1);
    let (mut numbers, names): (Vec<_>, Vec<_>) = changing.partition(|variable| variable.scale.is_some());
    numbers.sort_by_key(|variable| std::cmp::Reverse(variable.steps));
    let lines = |x: Variable, each: Option<Variable>| {
        let across = each.map(|each| each.side(250));
        let points = 6000 / across.as_ref().map_or(1, |side| side.steps.len() as u64);
        Slice { form: Form::Lines, along: x.side(points.min(240)), across }
    };
    let map =
        |x: Variable, y: Variable| Slice { form: Form::Map, along: x.side(60), across: Some(y.side(40)) };
    match (&numbers[..], &names[..]) {
        ([], []) => Vec::new(),
        ([], &[only]) => vec![Slice { form: Form::Bars, along: only.side(200_000), across: None }],
        // Names have more room beside the rows than under the columns.
        ([], &[one, other, ..]) => {
            vec![if one.steps < other.steps { map(one, other) } else { map(other, one) }]
        }
        (&[x], _) => vec![lines(x, names.first().copied())],
        (&[x, y, ..], &[name, ..]) => vec![lines(x, Some(name)), map(x, y)],
        (&[x, y, ..], []) if y.steps <= MOST_NUMBERED_LINES => vec![lines(x, Some(y)), map(x, y)],
        (&[x, y, ..], []) => vec![map(x, y)],
    }
}

/// Of more lines than a legend can name, puts the highest and the lowest where they get the names.
fn extremes_first(series: &mut [Series]) {
    let level = |line: &Series| {
        let heights = || line.points.iter().map(|point| point.1).filter(|height| !height.is_nan());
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
    let (low, high) = values
        .iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), &it| (low.min(it), high.max(it)));
    high - low > 1e-6 * low.abs().max(high.abs())
}

/// Whether two results would give the same picture, as a heater's duty and the plant's do.
fn in_proportion(one: &[f64], other: &[f64]) -> bool {
    let largest = |values: &[f64]| values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let (first, second) = (largest(one), largest(other));
    one.iter().zip(other).all(|(a, b)| !((a / first - b / second).abs() > 1e-6))
}
