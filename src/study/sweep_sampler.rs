//! Keeps, as a sweep streams past, the few cases that its charts have room for.

use std::collections::BTreeMap;

use super::{Axis, Steps, Sweep};
use crate::equipment::Value;
use crate::outcome::{
    CaseRow, Cell, Column, Layout, SliceAxis, SliceForm, StepSpacing, SweepScale, SweepSlice,
};

/// More lines than this, for the values of a number, say less than the heat map does.
const MOST_NUMBERED_LINES: u64 = 7;
/// More combinations of two lists of names than this are a heat map.
const MOST_PAIRED_BARS: u64 = 24;

/// An axis of the sweep.
#[derive(Clone, Copy)]
struct SweptVariable<'a> {
    axis: &'a Axis,
    /// Its first column among the inputs of a case.
    column: usize,
    steps: u64,
    /// The number of cases from one step to the next.
    stride: u64,
    /// `None` for names.
    scale: Option<SweepScale>,
}

/// A variable, and the steps of it that a chart shows.
struct ChosenSteps<'a> {
    variable: SweptVariable<'a>,
    steps: Vec<u64>,
}

/// A [`SweepSlice`] whose cases are still to come.
struct PlannedSlice<'a> {
    form: SliceForm,
    along: ChosenSteps<'a>,
    across: Option<ChosenSteps<'a>>,
}

/// The inputs of a case, and its values of the results that may be charted.
struct KeptCase {
    inputs: Vec<Cell>,
    results: Vec<f64>,
}

pub(crate) struct SweepSampler<'a> {
    variables: Vec<SweptVariable<'a>>,
    slices: Vec<PlannedSlice<'a>>,
    /// The positions of the cases that are still to come, the next one last.
    awaited: Vec<u64>,
    /// The results that may be charted.
    results: Vec<usize>,
    kept: BTreeMap<u64, KeptCase>,
}

impl<'a> SweptVariable<'a> {
    /// At most `most` steps, evenly spread from the first to the last.
    fn thinned(self, most: u64) -> ChosenSteps<'a> {
        let shown = self.steps.min(most);
        let steps = (0..shown).map(|nth| nth * (self.steps - 1) / (shown - 1).max(1)).collect();
        ChosenSteps { variable: self, steps }
    }
}

impl PlannedSlice<'_> {
    /// The positions of its cases, a row for each step across.
    fn positions(&self) -> Vec<u64> {
        let offsets = |side: &ChosenSteps| {
            side.steps.iter().map(|step| step * side.variable.stride).collect::<Vec<_>>()
        };
        let (starts, along) = (self.across.as_ref().map_or(vec![0], offsets), offsets(&self.along));
        starts.iter().flat_map(|start| along.iter().map(move |offset| start + offset)).collect()
    }
}

fn scale_of(axis: &Axis) -> Option<SweepScale> {
    match &axis.steps {
        &Steps::Range { from, logarithmic, .. } => {
            let spacing = if logarithmic { StepSpacing::Logarithmic } else { StepSpacing::Even };
            Some(SweepScale { dimension: from.dimension, spacing })
        }
        Steps::Cases(_) => None,
        Steps::List(_) | Steps::Rows(_) => {
            let dimension_at = |step| match axis.value(step, 0) {
                Value::Quantity(quantity) => Some(quantity.dimension),
                _ => None,
            };
            let dimension = dimension_at(0)
                .filter(|&first| (1..axis.len()).all(|step| dimension_at(step) == Some(first)))?;
            Some(SweepScale { dimension, spacing: StepSpacing::Listed })
        }
    }
}

impl<'a> SweepSampler<'a> {
    pub fn new(sweep: &'a Sweep, layout: &Layout) -> Self {
        let is_charted = |column: &Column| column.headline && column.measure.dimension().is_some();
        let results =
            (0..layout.results.len()).filter(|&result| is_charted(&layout.results[result])).collect();
        let (mut variables, mut column, mut stride) = (Vec::new(), 0, sweep.cases());
        for axis in &sweep.axes {
            stride /= axis.len();
            variables.push(SweptVariable { axis, column, steps: axis.len(), stride, scale: scale_of(axis) });
            column += axis.slots.len() + usize::from(matches!(axis.steps, Steps::Cases(_)));
        }
        let slices = plan_slices(&variables);
        let mut awaited: Vec<u64> = slices.iter().flat_map(PlannedSlice::positions).collect();
        awaited.sort_unstable_by(|a, b| b.cmp(a));
        awaited.dedup();
        Self { variables, slices, awaited, results, kept: BTreeMap::new() }
    }

    pub fn add(&mut self, position: u64, case: &CaseRow) {
        if self.awaited.pop_if(|next| *next == position).is_some() {
            let results = self.results.iter().map(|&column| case.results[column]).collect();
            self.kept.insert(position, KeptCase { inputs: case.inputs.clone(), results });
        }
    }

    pub fn finish(self) -> Vec<SweepSlice> {
        self.slices.iter().map(|slice| self.filled(slice)).collect()
    }

    fn filled(&self, slice: &PlannedSlice) -> SweepSlice {
        let positions = slice.positions();
        let values = |nth: usize| {
            positions
                .iter()
                .map(|position| self.kept.get(position).map_or(f64::NAN, |case| case.results[nth]))
                .collect()
        };
        let is_held = |variable: &&SweptVariable| {
            let mut sides = std::iter::once(&slice.along).chain(&slice.across);
            variable.steps > 1 && sides.all(|side| side.variable.column != variable.column)
        };
        let first_value = |variable: &SweptVariable| {
            Some((variable.column, self.kept.get(&0)?.inputs[variable.column].clone()))
        };
        SweepSlice {
            form: slice.form,
            along: self.axis(&slice.along),
            across: slice.across.as_ref().map(|side| self.axis(side)),
            held: self.variables.iter().filter(is_held).filter_map(first_value).collect(),
            results: self.results.iter().enumerate().map(|(nth, &result)| (result, values(nth))).collect(),
        }
    }

    fn axis(&self, ChosenSteps { variable, steps }: &ChosenSteps) -> SliceAxis {
        let number = |&step: &u64| match variable.scale.map(|_| variable.axis.value(step, 0)) {
            Some(Value::Quantity(quantity)) => quantity.value,
            _ => f64::NAN,
        };
        let cell = |step: &u64| {
            self.kept.get(&(step * variable.stride)).map(|case| case.inputs[variable.column].clone())
        };
        SliceAxis {
            input: variable.column,
            scale: variable.scale,
            all_steps: variable.steps,
            numbers: steps.iter().map(number).collect(),
            cells: steps.iter().map(cell).collect(),
        }
    }
}

/// The charts that suit these variables: names get a line or a bar each, and numbers an axis.
fn plan_slices<'a>(variables: &[SweptVariable<'a>]) -> Vec<PlannedSlice<'a>> {
    // Several inputs that change together from row to row have no one axis to be drawn along.
    let is_drawn = |variable: &SweptVariable| {
        variable.steps > 1
            && !(matches!(variable.axis.steps, Steps::Rows(_)) && variable.axis.slots.len() > 1)
    };
    let (mut numbers, names): (Vec<_>, Vec<_>) =
        variables.iter().copied().filter(is_drawn).partition(|variable| variable.scale.is_some());
    numbers.sort_by_key(|variable| std::cmp::Reverse(variable.steps));
    let lines = |x: SweptVariable<'a>, each: Option<SweptVariable<'a>>| {
        let across = each.map(|each| each.thinned(250));
        let points = 6000 / across.as_ref().map_or(1, |side| side.steps.len() as u64);
        PlannedSlice { form: SliceForm::Lines, along: x.thinned(points.min(240)), across }
    };
    let map = |x: SweptVariable<'a>, y: SweptVariable<'a>| PlannedSlice {
        form: SliceForm::Map,
        along: x.thinned(60),
        across: Some(y.thinned(40)),
    };
    match (&numbers[..], &names[..]) {
        ([], []) => Vec::new(),
        ([], &[only]) => {
            vec![PlannedSlice { form: SliceForm::Bars, along: only.thinned(200_000), across: None }]
        }
        ([], &[one, other, ..]) if one.steps * other.steps <= MOST_PAIRED_BARS => {
            let across = Some(one.thinned(MOST_PAIRED_BARS));
            vec![PlannedSlice { form: SliceForm::Bars, along: other.thinned(MOST_PAIRED_BARS), across }]
        }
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
