//! A tee that divides a stream by shares or by flows.

use crate::equipment::{Arguments, Capability, Gives, Group, Input, Kind, Run, Stream, UnitType};
use crate::outcome::{Message, Problem, message};
use crate::quantity::Dimension::{MassFlow, Percent, Ratio};

pub(crate) const SPLITTER: UnitType = UnitType {
    name: "splitter",
    help: "Divides the gas among named outlets. Later units take them with `from = \"split.bypass\"`.",
    gives: Gives::Members,
    group: Some(Group {
        key: "outlets",
        named: true,
        inputs: &[Input::of("", Kind::Share, "a share of the inlet, a flow, or \"rest\"").at_least(0.0)],
        help: "the outlets, such as { main = 0.7, bypass = \"rest\" }",
    }),
    capabilities: &[Capability::KeepsPressure],
    check,
    solve,
    ..UnitType::PLAIN
};

/// Shares such as 0.333, 0.333 and 0.334 add up; three times 0.333 do not.
const ROUNDING: f64 = 1e-9;

fn is_rest(args: &Arguments, outlet: usize) -> bool {
    args.choice(outlet).is_some()
}

fn check(args: &Arguments) -> Result<(), Problem> {
    let outlets = 0..args.members.len();
    if outlets.len() < 2 {
        return Err(args
            .refuse(0_usize, "a splitter has two outlets or more")
            .help("add one: bypass = \"rest\""));
    }
    if let Some(second) = outlets.clone().filter(|&outlet| is_rest(args, outlet)).nth(1) {
        let message = format!("`{}` is under-specified: two outlets take the rest", args.name);
        return Err(args.refuse(second, message).help("give one of them a share or a flow"));
    }
    let share =
        |outlet: usize| args.quantity(outlet).filter(|stated| stated.dimension == Ratio).map(|s| s.value);
    let sum: f64 = outlets.clone().filter_map(share).sum();
    if sum > 1.0 + ROUNDING || (sum < 1.0 - ROUNDING && outlets.clone().all(|outlet| share(outlet).is_some()))
    {
        return Err(unbalanced(args, message!("its shares add up to {sum}", sum = Percent.of(sum))));
    }
    Ok(())
}

fn unbalanced(args: &Arguments, label: Message) -> Problem {
    args.refuse(0_usize, format!("the outlets of `{}` do not add up to its inlet", args.name))
        .label(label)
        .help("make shares add up to 1, or let one outlet take the \"rest\"")
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (args, inlet) = (run.args, run.inlet()?);
    let whole = run.flow_of(inlet)?;
    let outlets = 0..args.members.len();
    let stated = |outlet: usize| {
        args.quantity(outlet).map(|quantity| match quantity.dimension {
            Ratio => Ok(quantity.value * whole),
            _ => inlet.fluid.molar_flow(quantity),
        })
    };
    let taken = outlets.clone().filter_map(stated).sum::<Result<f64, _>>()?;
    let has_rest = outlets.clone().any(|outlet| is_rest(&args, outlet));
    let left = whole - taken;
    // On its way to a solution a recycle may carry too little gas, so only the last pass is judged.
    if run.warnings.is_some() && (left < -ROUNDING * whole || (!has_rest && left > ROUNDING * whole)) {
        let mass = |flow: f64| MassFlow.of(flow * inlet.fluid.molar_mass);
        return Err(unbalanced(
            &args,
            message!("they take {taken}, and {whole} arrives", taken = mass(taken), whole = mass(whole)),
        ));
    }
    // Giving a stated flow in full meanwhile fills the loop at once, however little gas feeds it.
    let scale = if has_rest || taken == 0.0 { 1.0 } else { whole / taken };
    for outlet in outlets {
        let flow = stated(outlet).transpose()?.map_or(left.max(0.0), |flow| flow * scale);
        run.give(outlet, Stream { flow, ..inlet.clone() });
    }
    Ok(())
}
