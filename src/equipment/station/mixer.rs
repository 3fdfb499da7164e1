//! Joins streams without heat or work.

use std::rc::Rc;

use crate::equipment::{Output, Run, Stream, Takes, UnitType, declare};
use crate::flash::Given;
use crate::gas::{Component, Composition};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::*;

declare! {
    OUTPUTS: [Output] by Out {
        GrossCalorificValueVolumetric = Output::new("gross_calorific_value_volumetric", VolumetricEnergy, "of the mixture, at the `[reference]` temperatures"),
        WobbeIndex = Output::new("wobbe_index", VolumetricEnergy, "its gross Wobbe index").headline(),
        RelativeDensity = Output::new("relative_density", Number, "its density over that of air"),
        HydrogenFraction = Output::new("hydrogen_fraction", Percent, "its mole fraction of hydrogen"),
    }
}

pub(crate) const MIXER: UnitType = UnitType {
    name: "mixer",
    help: "Joins the streams listed in `from`. The gas leaves at the lowest of their pressures.",
    takes: Takes::Many,
    outputs: OUTPUTS,
    solve,
    ..UnitType::PLAIN
};

fn solve(run: &mut Run) -> Result<(), Problem> {
    let (inlets, unpumped) = (run.inlets, run.unpumped);
    let flowing =
        inlets.iter().zip(unpumped).filter_map(|(link, unpumped)| Some((link.stream()?, *unpumped)));
    let flowing = flowing.filter(|(stream, _)| !stream.is_at_rest());
    let streams = flowing.clone().map(|(stream, _)| stream);
    let Some(largest) = streams.clone().max_by(|a, b| a.flow.total_cmp(&b.flow)) else { return Ok(()) };
    let mut flow = 0.0;
    for stream in streams.clone() {
        flow += run.flow_of(stream)?;
    }
    let mean =
        |of: fn(&Stream) -> f64| streams.clone().map(|stream| stream.flow * of(stream)).sum::<f64>() / flow;

    // A recycle without a compressor takes its pressure from here, so it cannot also set it.
    let lowest = |recycled: bool| {
        flowing
            .clone()
            .filter(|(_, unpumped)| *unpumped == recycled)
            .map(|(stream, _)| stream.state.p)
            .reduce(f64::min)
    };
    let p = lowest(false).unwrap_or(largest.state.p);
    if let Some(back) = lowest(true).filter(|back| run.warnings.is_some() && *back < p * (1.0 - 1e-8)) {
        let message =
            format!("the recycle comes back to `{}` at a lower pressure than it left", run.args.name);
        let label =
            message!("it leaves at {p} and returns at {back}", p = Pressure.of(p), back = Pressure.of(back));
        return Err(Problem::new(message)
            .at(run.args.place)
            .label(label)
            .help("put a `compressor` in the loop"));
    }

    let alike = |stream: &Stream| {
        Rc::ptr_eq(&stream.fluid, &largest.fluid) || stream.fluid.composition() == largest.fluid.composition()
    };
    let fluid = if streams.clone().all(alike) {
        largest.fluid.clone()
    } else {
        let parts = streams.clone().map(|stream| (stream.fluid.composition(), stream.flow));
        let blend = run.fluid(0, &Composition::blend(parts))?;
        run.warn_of_composition(&blend);
        blend
    };
    let state = run.flash_near(&fluid, Given::Ph(p, mean(|stream| stream.state.h)), Some(&largest.state))?;
    // One stream of unknown wetness makes the mixture's unknown.
    let water = Some(mean(|stream| stream.water.unwrap_or(f64::NAN))).filter(|water| !water.is_nan());
    run.set(Out::GrossCalorificValueVolumetric, fluid.calorific.gross_volumetric);
    run.set(Out::WobbeIndex, fluid.calorific.wobbe_index);
    run.set(Out::RelativeDensity, fluid.calorific.relative_density);
    run.set(Out::HydrogenFraction, fluid.composition().fraction(Component::Hydrogen));
    run.give(
        0,
        Stream { fluid, state, flow, water, compression_work: mean(|stream| stream.compression_work) },
    );
    Ok(())
}
