//! The rules that pressures obey from one unit to the next.

use crate::equipment::{Arguments, Capability, Input, Key};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::Pressure;

/// Refuses an `outlet_pressure`, the unit's input `input`, on the wrong side of the pressure `arriving`.
pub(crate) fn check_direction(args: &Arguments, input: usize, arriving: f64) -> Result<f64, Problem> {
    let outlet = args.number(input);
    let raises = args.unit_type.has(Capability::RaisesPressure);
    // One pressure written in two units, or passed round a recycle, differs in its last digits.
    if (outlet / arriving - 1.0).abs() < 1e-12 || (outlet > arriving) == raises {
        return Ok(outlet);
    }
    let (side, help) = match (raises, args.unit_type.name) {
        (true, _) => ("below", "a compressor raises the pressure; a `valve` or an `expander` lowers it"),
        (_, "valve") => ("above", "a valve lowers the pressure; a `compressor` raises it"),
        _ => ("above", "an expander lowers the pressure; a `compressor` raises it"),
    };
    Err(args
        .refuse(input, format!("`outlet_pressure` is {side} the pressure that reaches `{}`", args.name))
        .label(message!("the gas arrives at {p}", p = Pressure.of(arriving)))
        .help(help))
}

/// The pressure `arriving` less the drop that is the unit's input `input`.
pub(super) fn after_drop(args: &Arguments, input: impl Key<Input>, arriving: f64) -> Result<f64, Problem> {
    after_loss(args, input, arriving, args.number(input))
}

/// The pressure `arriving` less a `loss` that the unit's input `input` has led to.
pub(super) fn after_loss(
    args: &Arguments,
    input: impl Key<Input>,
    arriving: f64,
    loss: f64,
) -> Result<f64, Problem> {
    let left = arriving - loss;
    if left > 0.0 {
        return Ok(left);
    }
    Err(args
        .refuse(input, format!("the pressure drop in `{}` is more than all the pressure", args.name))
        .label(message!("the gas arrives at {p}", p = Pressure.of(arriving)))
        .help("write the difference between inlet and outlet, such as \"50 kPa\""))
}
