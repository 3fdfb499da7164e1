//! A unit whose `type` a sweep changes, so that a valve and an expander stand side by side.
//!
//! It has the inputs and the results of both, and hands each case to one of them. The other's results are null.

use std::sync::LazyLock;

use super::expander::EXPANDER;
use super::valve::VALVE;
use crate::equipment::{Arguments, Input, Output, Run, UnitType};
use crate::outcome::Problem;

const ALTERNATIVES: [&UnitType; 2] = [&VALVE, &EXPANDER];
/// The position of the input `type`.
const TYPE: usize = 0;

static INPUTS: LazyLock<Vec<Input>> = LazyLock::new(|| {
    let choice = Input::choice("type", &[VALVE.name, EXPANDER.name], "which of the two it is");
    // Both have `outlet_pressure`, and only the expander requires it.
    union(&[&[choice], EXPANDER.inputs, VALVE.inputs], |input| input.key)
});

pub(crate) static VALVE_OR_EXPANDER: LazyLock<UnitType> = LazyLock::new(|| {
    static OUTPUTS: LazyLock<Vec<Output>> =
        LazyLock::new(|| union(&[VALVE.outputs, EXPANDER.outputs], |output| output.key));
    UnitType {
        name: "valve or expander",
        inputs: &INPUTS,
        outputs: &OUTPUTS,
        check: |args| {
            (0..ALTERNATIVES.len()).try_for_each(|choice| as_type(args, choice, ALTERNATIVES[choice].check))
        },
        solve,
        ..EXPANDER
    }
});

/// For each alternative, where its inputs and its results stand among those of both.
struct Positions {
    inputs: Vec<usize>,
    outputs: Vec<usize>,
}

static POSITIONS: LazyLock<[Positions; 2]> = LazyLock::new(|| {
    let both = &*VALVE_OR_EXPANDER;
    let output_at = |key| both.outputs.iter().position(|output| output.key == key);
    ALTERNATIVES.map(|own| Positions {
        inputs: own.inputs.iter().filter_map(|input| both.position(input.key)).collect(),
        outputs: own.outputs.iter().filter_map(|output| output_at(output.key)).collect(),
    })
});

/// The items of `lists`, without those whose key has come before.
fn union<T: Copy>(lists: &[&[T]], key: fn(&T) -> &'static str) -> Vec<T> {
    let mut items: Vec<T> = Vec::new();
    for item in lists.concat() {
        if items.iter().all(|known| key(known) != key(&item)) {
            items.push(item);
        }
    }
    items
}

/// The type that a unit has in this case.
pub(crate) fn present_type(args: &Arguments) -> &'static UnitType {
    if std::ptr::eq(args.unit_type, &*VALVE_OR_EXPANDER) {
        ALTERNATIVES[args.choice(TYPE).unwrap_or(0)]
    } else {
        args.unit_type
    }
}

/// Calls `work` with the arguments that the alternative `choice` would have by itself.
fn as_type<T>(args: &Arguments, choice: usize, work: impl FnOnce(&Arguments) -> T) -> T {
    fn pick<V: Clone>(all: &[V], positions: &[usize]) -> Vec<V> {
        positions.iter().map(|&position| all[position].clone()).collect()
    }
    let own = &POSITIONS[choice].inputs;
    let (values, places, varied) = (pick(args.values, own), pick(args.places, own), pick(args.varied, own));
    work(&Arguments {
        unit_type: ALTERNATIVES[choice],
        values: &values,
        places: &places,
        varied: &varied,
        ..*args
    })
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (both, choice) = (run.args, run.args.choice(TYPE).unwrap_or(0));
    let mut results = vec![f64::NAN; ALTERNATIVES[choice].outputs.len()];
    as_type(&both, choice, |args| {
        (args.unit_type.solve)(&mut Run {
            args: *args,
            results: &mut results,
            outlets: &mut *run.outlets,
            ledger: &mut *run.ledger,
            memory: &mut *run.memory,
            warnings: run.warnings.as_deref_mut(),
            record: run.record.as_deref_mut(),
            ..*run
        })
    })?;
    for (&position, result) in POSITIONS[choice].outputs.iter().zip(results) {
        run.results[position] = result;
    }
    Ok(())
}
