//! Every combination of some inputs' values.

use std::sync::Arc;

use crate::equipment::Value;
use crate::flowsheet::{Flowsheet, Slot, Solver};
use crate::outcome::{Cell, Column, Measure, Message, message};
use crate::quantity::Quantity;

/// The axes in the order written; the last changes fastest.
#[derive(Default)]
pub(crate) struct Sweep {
    pub axes: Vec<Axis>,
}

/// One input, or several that change together.
pub(crate) struct Axis {
    pub slots: Vec<Slot>,
    pub steps: Steps,
}

pub(crate) enum Steps {
    List(Vec<Value>),
    /// Evenly spaced values, or evenly spaced logarithms. Both ends have one dimension.
    Range {
        from: Quantity,
        to: Quantity,
        points: u64,
        logarithmic: bool,
    },
    /// Cases without names: a column of values for every slot.
    Rows(Vec<Vec<Value>>),
    /// Named cases, each with a value for every slot.
    Cases(Vec<(Arc<str>, Vec<Value>)>),
}

/// Some of the cases of a sweep.
pub(crate) enum CaseFilter {
    /// The one at this position.
    Position(u64),
    /// Those in which each of these axes, given by its position, is at this step.
    Steps(Vec<(usize, u64)>),
}

impl Axis {
    /// What `step` is called: a case's name, or a value that is no number, such as a gas.
    pub fn step_name(&self, step: u64, sheet: &Flowsheet) -> Option<String> {
        match &self.steps {
            Steps::Cases(cases) => cases.get(step as usize).map(|(name, _)| name.to_string()),
            Steps::List(values) => match &values[step as usize] {
                Value::Quantity(_) | Value::Flag(_) | Value::Curve(_) => None,
                named => Some(named.name(sheet.inputs.declaration(self.slots[0]))),
            },
            Steps::Range { .. } | Steps::Rows(_) => None,
        }
    }

    pub fn len(&self) -> u64 {
        match &self.steps {
            Steps::List(values) => values.len() as u64,
            Steps::Range { points, .. } => *points,
            Steps::Rows(columns) => columns.first().map_or(0, Vec::len) as u64,
            Steps::Cases(cases) => cases.len() as u64,
        }
    }

    /// The value of its `nth` slot at `step`.
    pub fn value(&self, step: u64, nth: usize) -> Value {
        match &self.steps {
            Steps::List(values) => values[step as usize].clone(),
            Steps::Rows(columns) => columns[nth][step as usize].clone(),
            Steps::Cases(cases) => {
                let (_, values) = &cases[step as usize];
                values[nth].clone()
            }
            &Steps::Range { from, to, points, logarithmic } => {
                let along = step as f64 / (points - 1).max(1) as f64;
                let value = match logarithmic {
                    _ if along == 1.0 => to.value,
                    true => from.value * (to.value / from.value).powf(along),
                    false => from.value + (to.value - from.value) * step as f64 / (points - 1).max(1) as f64,
                };
                Value::Quantity(Quantity::new(value, from.dimension))
            }
        }
    }
}

impl Sweep {
    /// The number of combinations, or `u64::MAX` if there are more than that.
    pub fn cases(&self) -> u64 {
        self.axes.iter().fold(1, |cases, axis| cases.saturating_mul(axis.len()))
    }

    /// Each axis with its step in case `index`.
    pub fn steps(&self, index: u64) -> impl Iterator<Item = (&Axis, u64)> {
        self.axes.iter().scan(self.cases(), move |stride, axis| {
            *stride /= axis.len();
            Some((axis, index / *stride % axis.len()))
        })
    }

    pub fn passes(&self, index: u64, filter: &CaseFilter) -> bool {
        match filter {
            CaseFilter::Position(position) => index == *position,
            CaseFilter::Steps(wanted) => wanted
                .iter()
                .all(|&(axis, step)| self.steps(index).nth(axis).is_some_and(|(_, at)| at == step)),
        }
    }

    /// Such as `Rich, winter`, or `kangan, inlet.pressure = 55 barg`.
    pub fn case_name(&self, index: u64, sheet: &Flowsheet) -> Message {
        let parts = self.steps(index).map(|(axis, step)| {
            let setting = |(nth, &slot): (usize, &Slot)| {
                let value = axis.value(step, nth).describe(sheet.inputs.declaration(slot));
                message!("{path} = {value}", path = sheet.inputs.path(slot), value)
            };
            let settings = || Message::join(axis.slots.iter().enumerate().map(setting), ", ");
            axis.step_name(step, sheet).map_or_else(settings, Message::from)
        });
        Message::join(parts, ", ")
    }

    pub fn apply(&self, index: u64, solver: &mut Solver) {
        for (axis, step) in self.steps(index) {
            for (nth, &slot) in axis.slots.iter().enumerate() {
                solver.set(slot, &axis.value(step, nth));
            }
        }
    }

    /// A column for each slot, and before those of named cases one for the name.
    pub fn columns(&self, sheet: &Flowsheet) -> Vec<Column> {
        let mut columns = Vec::new();
        for axis in &self.axes {
            if matches!(axis.steps, Steps::Cases(_)) {
                columns.push(Column { path: "case".to_owned(), measure: Measure::Text, headline: true });
            }
            columns.extend(
                axis.slots
                    .iter()
                    .enumerate()
                    .map(|(nth, &slot)| sheet.input_column(slot, &axis.value(0, nth))),
            );
        }
        columns
    }

    /// The values of [`Self::columns`] in case `index`, which `solver` has just solved.
    pub fn cells(&self, index: u64, solver: &Solver) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(self.axes.len());
        for (axis, step) in self.steps(index) {
            if let Steps::Cases(cases) = &axis.steps {
                let (name, _) = &cases[step as usize];
                cells.push(Cell::Text(name.clone()));
            }
            cells.extend(axis.slots.iter().map(|&slot| solver.cell(slot)));
        }
        cells
    }
}
