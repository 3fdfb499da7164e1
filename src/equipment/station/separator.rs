//! A knock-out drum that parts condensate from gas at the state in which they arrive.

use crate::correlation::condensate_standard_density;
use crate::eos::Eos;
use crate::equipment::{Arguments, Capability, Gives, Output, Run, Stream, UnitType, declare};
use crate::flash::{Phase, State};
use crate::gas::Composition;
use crate::outcome::Problem;
use crate::quantity::Dimension::*;

declare! {
    OUTPUTS: [Output] by Out {
        CondensateFlow = Output::new("condensate_flow", FuelFlow, "mass flow of liquid").headline(),
        CondensateStandardFlow = Output::new("condensate_standard_flow", VolumeFlow, "its volume flow as a liquid at 15 °C; null below 635 kg/m3"),
    }
}

pub(crate) const SEPARATOR: UnitType = UnitType {
    name: "separator",
    help: "Takes the liquid out. The gas goes on; the condensate leaves by the outlet `liquid`. It needs an \
           equation of state with a liquid, such as `gerg-2008`.",
    gives: Gives::Named(&["", "liquid"]),
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure, Capability::ChangesComposition, Capability::NeedsLiquid],
    solve,
    ..UnitType::PLAIN
};

/// Refuses a model that would put the condensate at zero.
pub(crate) fn require_liquid(args: &Arguments, eos: Eos) -> Result<(), Problem> {
    if eos.has_liquid() {
        return Ok(());
    }
    Err(Problem::new(format!("`{}` needs a model with a liquid, and `{}` has none", args.name, eos.id()))
        .at(args.place)
        .help("write eos = \"gerg-2008\" or \"peng-robinson\" at the top of the scenario"))
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    require_liquid(&run.args, run.surroundings.eos)?;
    let inlet = run.inlet()?;
    let nothing = Stream { flow: 0.0, ..inlet.clone() };
    let parts = inlet.fluid.medium.split(&inlet.state).map_err(|error| run.failure(&error))?;
    let (gas, liquid) = match (inlet.state.phase, parts) {
        (Phase::Split(vapor), Some([gas, liquid])) => {
            let mut part = |slot: usize, (composition, state): (Composition, State), share: f64| {
                let fluid = run.fluid(slot, &composition)?;
                Ok::<Stream, Problem>(Stream { fluid, state, flow: share * inlet.flow, ..inlet.clone() })
            };
            (part(0, gas, vapor)?, part(1, liquid, 1.0 - vapor)?)
        }
        (Phase::Liquid, _) => (nothing, inlet.clone()),
        _ => (inlet.clone(), nothing),
    };
    let standard_flow = if liquid.is_at_rest() {
        Some(0.0)
    } else {
        let state = &liquid.state;
        let standard = condensate_standard_density(state.rho * state.molar_mass, state.t, state.p);
        standard.map(|density| liquid.mass_flow() / density)
    };
    run.set(Out::CondensateFlow, liquid.mass_flow());
    run.set(Out::CondensateStandardFlow, standard_flow);
    run.give(0, gas);
    run.give(1, liquid);
    Ok(())
}
