//! Arrays of points, computed in blocks on every core.

use std::ops::Range;

use gasworks::{
    FlashError, Gas, Observer, PointResult, PreparedGas, Property, ScenarioError, State, Warning,
};
use numpy::ndarray::{ArrayViewMut2, Axis};
use numpy::{PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::errors::{WarningParts, guarded, raised, reason, warning_parts};
use crate::gas::PropertyKind;
use crate::state::{NAMES, Values, values_of};
use crate::threads::watched;

/// How many points make a block, for the bare equation and for all else. Either takes a few milliseconds at most
/// under AGA8, so that a single block is not worth a thread.
const BARE_BLOCK: usize = 16_384;
const BLOCK: usize = 512;
/// How many points are gathered before they are written, so that each row is written in runs.
const RUN: usize = 128;

/// A property, and its value at each point.
pub type Given<'a> = (PropertyKind, &'a [f64]);
pub type Computed<'py> = PyResult<(Bound<'py, PyArray2<f64>>, Remarks)>;

/// What is to be said of the points of an array.
#[derive(Default, IntoPyObject)]
pub struct Remarks {
    /// The position of each point without a result, and the reason.
    failures: Vec<(usize, String)>,
    /// Each code and place once, as its first point has it, with the positions of all that do.
    warnings: Vec<(WarningParts, Vec<usize>)>,
}

impl Remarks {
    #[cold]
    fn fail(&mut self, position: usize, error: &ScenarioError) {
        self.failures.push((position, reason(error)));
    }

    fn warn(&mut self, position: usize, warning: &Warning) {
        let is_like = |(code, at, ..): &WarningParts| code == warning.code() && at == warning.at();
        match self.warnings.iter_mut().find(|(known, _)| is_like(known)) {
            Some((_, positions)) if positions.last() != Some(&position) => positions.push(position),
            // A second reason at the first point is told as well.
            Some(((_, _, message, _), positions)) if positions.len() == 1 => {
                message.extend(["; ", warning.message()])
            }
            Some(_) => {}
            None => self.warnings.push((warning_parts(warning, 1), vec![position])),
        }
    }

    fn append(&mut self, later: Self) {
        self.failures.extend(later.failures);
        for (parts, positions) in later.warnings {
            let (code, at, ..) = &parts;
            let known = self
                .warnings
                .iter_mut()
                .find(|((known_code, known_at, ..), _)| (known_code, known_at) == (code, at));
            match known {
                Some((_, known)) => known.extend(positions),
                None => self.warnings.push((parts, positions)),
            }
        }
    }
}

/// A new array of `rows` by `points`, whose columns `fill` writes block by block.
fn compute<'py>(
    py: Python<'py>,
    [rows, points]: [usize; 2],
    block: usize,
    fill: impl Fn(Range<usize>, ArrayViewMut2<f64>, &mut Remarks) -> Result<(), ScenarioError> + Sync,
) -> Computed<'py> {
    // NumPy asks the system for huge pages, without which touching the memory would cost as much as the states.
    // It also raises MemoryError where Rust would abort.
    let array: Bound<PyArray2<f64>> =
        py.import("numpy")?.call_method1("empty", ((rows, points),))?.cast_into()?;
    if points == 0 {
        // An empty array has strides of zero, which a mutable view refuses.
        return Ok((array, Remarks::default()));
    }
    let mut borrowed = array.readwrite();
    let mut view = borrowed.as_array_mut();
    let blocks: Vec<_> = view.axis_chunks_iter_mut(Axis(1), block).enumerate().collect();
    let of_block = |(number, columns): (usize, ArrayViewMut2<f64>)| {
        let (first, mut remarks) = (number * block, Remarks::default());
        fill(first..first + columns.ncols(), columns, &mut remarks).map(|()| remarks)
    };
    let found: Result<Vec<Remarks>, ScenarioError> = if blocks.len() <= 1 {
        guarded(|| Ok(py.detach(|| blocks.into_iter().map(of_block).collect())))?
    } else {
        watched(py, 0, None, |watch| {
            blocks.into_par_iter().filter(|_| !watch.is_stopped()).map(of_block).collect()
        })?
    };
    let mut remarks = Remarks::default();
    found.map_err(raised)?.into_iter().for_each(|later| remarks.append(later));
    drop(borrowed);
    Ok((array, remarks))
}

fn pair_at(given: [Given; 2], position: usize) -> [Property; 2] {
    given.map(|(kind, values)| kind(values[position]))
}

fn point_count([(_, first), (_, second)]: [Given; 2]) -> usize {
    first.len().min(second.len())
}

/// A row for each of the results with these `names`, in the equilibrium state at each point.
pub fn results<'py>(py: Python<'py>, gas: &PreparedGas, names: &[&str], given: [Given; 2]) -> Computed<'py> {
    compute(py, [names.len(), point_count(given)], BLOCK, |range, mut columns, remarks| {
        let pairs: Vec<_> = range.clone().map(|position| pair_at(given, position)).collect();
        for ((position, point), mut column) in
            range.zip(gas.results(names, &pairs)?).zip(columns.columns_mut())
        {
            write_point(&point, column.iter_mut(), position, remarks);
        }
        Ok(())
    })
}

fn write_point<'a>(
    point: &PointResult<Vec<f64>>,
    cells: impl Iterator<Item = &'a mut f64>,
    position: usize,
    remarks: &mut Remarks,
) {
    match &point.value {
        Ok(values) => {
            cells.zip(values).for_each(|(cell, value)| *cell = *value);
            point.warnings.iter().for_each(|warning| remarks.warn(position, warning));
        }
        Err(error) => {
            cells.for_each(|cell| *cell = f64::NAN);
            remarks.fail(position, error);
        }
    }
}

pub fn states<'py>(
    py: Python<'py>,
    gas: &PreparedGas,
    given: [Given; 2],
    check_phase: bool,
) -> Computed<'py> {
    let points = point_count(given);
    let test = (check_phase && points >= RUN).then(|| gas.plain_gas_test()).flatten();
    let Some(bare) = gas.bare().filter(|_| !check_phase || test.is_some()) else {
        return results(py, gas, &NAMES, given);
    };
    let is_plain = test.as_ref().map(|test| test as &(dyn Fn(&State) -> bool + Sync));
    compute(
        py,
        [NAMES.len(), points],
        if check_phase { BLOCK } else { BARE_BLOCK },
        |range, columns, remarks| {
            let mut block = StateBlock { gas, given, is_plain, position: range.start, remarks };
            let [(first_kind, first), (second_kind, second)] = given;
            let values = first[range.clone()].iter().copied().zip(second[range.clone()].iter().copied());
            match (first_kind(0.0), second_kind(0.0)) {
                (Property::Temperature(_), Property::Pressure(_)) => {
                    block.write(bare.single_phase_states(values), columns)
                }
                (Property::Pressure(_), Property::Enthalpy(_)) => {
                    block.write(bare.single_phase_states_from_enthalpy(values), columns)
                }
                (Property::Pressure(_), Property::Entropy(_)) => {
                    block.write(bare.single_phase_states_from_entropy(values), columns)
                }
                _ => block.write(
                    values.map(|(a, b)| bare.single_phase_state(first_kind(a), second_kind(b))),
                    columns,
                ),
            }
        },
    )
}

/// A block of points whose states come from the bare equation.
struct StateBlock<'a> {
    gas: &'a PreparedGas,
    given: [Given<'a>; 2],
    /// With the phase test: whether a state needs no more. Any other is computed again in full.
    is_plain: Option<&'a (dyn Fn(&State) -> bool + Sync)>,
    /// Of the next point.
    position: usize,
    remarks: &'a mut Remarks,
}

impl StateBlock<'_> {
    fn write(
        &mut self,
        mut states: impl Iterator<Item = Result<State, FlashError>>,
        mut columns: ArrayViewMut2<f64>,
    ) -> Result<(), ScenarioError> {
        let (mut found, mut gathered) = (Vec::with_capacity(RUN), [[f64::NAN; NAMES.len()]; RUN]);
        for mut run in columns.axis_chunks_iter_mut(Axis(1), RUN) {
            found.extend(states.by_ref().take(run.ncols()));
            let doubted = (self.position..).zip(&found).filter(|(_, state)| self.doubts(state));
            let pairs: Vec<_> = doubted.map(|(position, _)| pair_at(self.given, position)).collect();
            let mut in_full =
                if pairs.is_empty() { Vec::new() } else { self.gas.results(&NAMES, &pairs)? }.into_iter();
            for (values, state) in gathered.iter_mut().zip(&found) {
                match self.doubts(state).then(|| in_full.next()).flatten() {
                    Some(point) => write_point(&point, values.iter_mut(), self.position, self.remarks),
                    None => *values = self.bare_values(state),
                }
                self.position += 1;
            }
            found.clear();
            for (property, mut row) in run.rows_mut().into_iter().enumerate() {
                row.iter_mut().zip(&gathered).for_each(|(cell, values)| *cell = values[property]);
            }
        }
        Ok(())
    }

    fn doubts(&self, state: &Result<State, FlashError>) -> bool {
        self.is_plain.is_some_and(|is_plain| !state.as_ref().is_ok_and(is_plain))
    }

    #[inline]
    fn bare_values(&mut self, state: &Result<State, FlashError>) -> Values {
        match state {
            Ok(state) => {
                let (of_gas, of_state) = self.gas.range_warnings(state);
                of_gas.iter().chain(&of_state).for_each(|warning| self.remarks.warn(self.position, warning));
                values_of(state)
            }
            Err(error) => {
                let pair = pair_at(self.given, self.position);
                self.remarks.fail(self.position, &PreparedGas::explain(pair, error.clone()));
                [f64::NAN; NAMES.len()]
            }
        }
    }
}

/// NaN where there is no state, and under a model that gives only Z.
pub fn viscosity(gas: &PreparedGas, temperature: f64, density: f64) -> f64 {
    let of = |bare: &Gas| {
        bare.viscosity(
            &bare.single_phase_state(Property::Temperature(temperature), Property::Density(density)).ok()?,
        )
    };
    gas.bare().and_then(of).unwrap_or(f64::NAN)
}

pub fn viscosities<'py>(
    py: Python<'py>,
    gas: &PreparedGas,
    temperatures: &[f64],
    densities: &[f64],
) -> Computed<'py> {
    compute(py, [1, temperatures.len().min(densities.len())], BARE_BLOCK, |range, mut columns, _| {
        for (cell, position) in columns.iter_mut().zip(range) {
            *cell = viscosity(gas, temperatures[position], densities[position]);
        }
        Ok(())
    })
}

pub fn limits<'py>(py: Python<'py>, gas: &PreparedGas, name: &str, (kind, values): Given) -> Computed<'py> {
    compute(py, [1, values.len()], BLOCK, |range, mut columns, remarks| {
        let given: Vec<_> = values[range.clone()].iter().map(|&value| Some(kind(value))).collect();
        for ((position, point), cell) in range.zip(gas.stateless(name, &given)?).zip(&mut columns) {
            *cell = point.value.inspect_err(|error| remarks.fail(position, error)).unwrap_or(f64::NAN);
            point.warnings.iter().for_each(|warning| remarks.warn(position, warning));
        }
        Ok(())
    })
}
