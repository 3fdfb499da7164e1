//! Every combination of some inputs' values.

use std::sync::Arc;

use crate::equipment::Value;
use crate::flowsheet::{Flowsheet, Slot, Solver};
use crate::outcome::{Cell, Column, Measure};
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

impl Axis {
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
