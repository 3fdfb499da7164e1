//! A knock-out drum that parts condensate and water from gas at the state in which they arrive.

use crate::correlation::condensate_standard_density;
use crate::eos::Eos;
use crate::equipment::{Arguments, Capability, Gate, Gives, Output, Run, Stream, UnitType, declare};
use crate::flash::{Phase, State};
use crate::gas::{Component, Composition};
use crate::outcome::Problem;
use crate::phase::{PhasePart, Phases};
use crate::quantity::Dimension::*;

declare! {
    OUTPUTS: [Output] by Out {
        CondensateFlow = Output::new("condensate_flow", FuelFlow, "mass flow of liquid, water included").headline(),
        CondensateStandardFlow = Output::new("condensate_standard_flow", VolumeFlow, "its volume flow as a liquid at 15 °C; null below 635 kg/m3"),
        WaterFlow = Output::new("water_flow", FuelFlow, "mass flow of the liquid water in it, which comes from the water in the analysis").with(Gate::Water),
    }
}

/// At 15 °C, kg/m³.
const WATER_DENSITY: f64 = 999.1;

pub(crate) const SEPARATOR: UnitType = UnitType {
    name: "separator",
    help: "Takes the liquid out. The gas goes on; condensate and water leave by the outlet `liquid`. \
           Condensate needs an equation of state with a liquid, such as `gerg-2008`.",
    gives: Gives::Named(&["", "liquid"]),
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure, Capability::ChangesComposition, Capability::NeedsLiquid],
    solve,
    ..UnitType::PLAIN
};

/// Refuses a model that would put the condensate at zero. Liquid water can be taken out under any model.
pub(crate) fn require_liquid(args: &Arguments, eos: Eos, lists_water: bool) -> Result<(), Problem> {
    if eos.has_liquid() || lists_water {
        return Ok(());
    }
    Err(Problem::new(format!("`{}` needs a model with a liquid, and `{}` has none", args.name, eos.id()))
        .at(args.place)
        .help("write eos = \"gerg-2008\" or \"peng-robinson\" at the top of the scenario"))
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let inlet = run.inlet()?;
    let lists_water = inlet.fluid.composition().fraction(Component::Water) > 0.0;
    // On its way to a solution the gas may condense, so only the last pass is judged.
    let hides_condensate = run.warnings.is_some() && inlet.state.phase == Phase::Condensing;
    require_liquid(&run.args, run.surroundings.eos, lists_water && !hides_condensate)?;

    let Phases { vapor, condensate, water } =
        inlet.fluid.medium.phases(&inlet.state).map_err(|error| run.failure(&error))?;
    let liquid = match (condensate, water) {
        (Some(condensate), Some(water)) => Some(together(condensate, water)),
        _ => condensate.or(water),
    };
    let nothing = Stream { flow: 0.0, ..inlet.clone() };
    let (gas, liquid) = match (vapor, liquid) {
        (Some(vapor), Some(liquid)) => (stream_of(run, 0, vapor)?, stream_of(run, 1, liquid)?),
        (Some(_), None) => (inlet.clone(), nothing),
        (None, _) => (nothing, inlet.clone()),
    };
    let mass_flow = |part: PhasePart| part.share * inlet.flow * part.state.molar_mass;
    let standard_flow = condensate.map_or(Some(0.0), |part @ PhasePart { state, .. }| {
        Some(mass_flow(part) / condensate_standard_density(state.density(), state.t, state.p)?)
    });
    let water_flow = water.map_or(0.0, mass_flow);
    run.set(Out::CondensateFlow, liquid.mass_flow());
    run.set(Out::CondensateStandardFlow, standard_flow.map(|flow| flow + water_flow / WATER_DENSITY));
    run.set(Out::WaterFlow, water_flow);
    run.give(0, gas);
    run.give(1, liquid);
    Ok(())
}

/// The two liquids as the one stream in which they leave.
fn together(condensate: PhasePart, water: PhasePart) -> PhasePart {
    let share = condensate.share + water.share;
    let state = State::of_two(&condensate.state, &water.state, condensate.share / share);
    PhasePart {
        composition: Composition::blend([&condensate, &water].map(|part| (&part.composition, part.share))),
        state: State { phase: Phase::Liquid, free_water: water.share / share, ..state },
        share,
    }
}

fn stream_of(run: &mut Run, outlet: usize, part: PhasePart) -> Result<Stream, Problem> {
    let (inlet, fluid) = (run.inlet()?, run.fluid(outlet, &part.composition)?);
    // Once liquid water has been taken out, what is left is known exactly.
    let left = part.composition.fraction(Component::Water);
    let water = inlet.water.map(|stated| if inlet.state.free_water > 0.0 { left } else { stated });
    Ok(Stream { fluid, state: part.state, flow: part.share * inlet.flow, water, ..inlet.clone() })
}
