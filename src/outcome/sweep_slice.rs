//! The cases of a sweep in which one or two variables change, and all others have their first value.

use super::Cell;
use crate::quantity::Dimension;

/// The few cases of a sweep that one chart has room for.
#[derive(Clone, Debug)]
pub(crate) struct SweepSlice {
    pub form: SliceForm,
    pub along: SliceAxis,
    pub across: Option<SliceAxis>,
    /// The variables that keep their first value: the position of each among the inputs, and that value.
    pub held: Vec<(usize, Cell)>,
    /// The position of each result that may be charted, and its values: a row for each step across.
    pub results: Vec<(usize, Vec<f64>)>,
}

/// The kind of chart that suits the variables of a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SliceForm {
    Bars,
    Lines,
    Map,
}

/// A variable, and the steps of it that a slice has.
#[derive(Clone, Debug)]
pub(crate) struct SliceAxis {
    /// Its position among the inputs of a case.
    pub input: usize,
    /// `None` if its values are names.
    pub scale: Option<SweepScale>,
    /// How many steps it has in the whole sweep.
    pub all_steps: u64,
    /// The value at each step as the sweep states it; NaN for a name.
    pub numbers: Vec<f64>,
    /// The value at each step as the case reports it; `None` if the run stopped before that case.
    pub cells: Vec<Option<Cell>>,
}

/// How the numbers of a variable are stated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SweepScale {
    /// A case reports every flow as a mass flow, which for one stated volume differs from gas to gas. This is
    /// the dimension that was written.
    pub dimension: Dimension,
    pub spacing: StepSpacing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepSpacing {
    Even,
    Logarithmic,
    Listed,
}

impl SweepSlice {
    pub fn axes(&self) -> impl Iterator<Item = &SliceAxis> {
        std::iter::once(&self.along).chain(&self.across)
    }
}
