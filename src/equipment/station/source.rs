//! Where gas enters: `[inlet]`, and the `feed` unit for a second gas.

use crate::equipment::{
    Arguments, Input, Kind, Run, Stream, Takes, UnitType, Value, declare, warn_of_analysis,
};
use crate::flash::Given;
use crate::gas::Component;
use crate::outcome::{Problem, WarningCode, message};
use crate::phase::water;
use crate::quantity::{Dimension, significant};

declare! {
    INPUTS: [Input] by In {
        Pressure = Input::quantity("pressure", Dimension::Pressure, "pressure of the gas that arrives"),
        Temperature = Input::quantity("temperature", Dimension::Temperature, "temperature of the gas that arrives"),
        Flow = Input::flow("flow", "flow by mass, moles, standard volume or gross calorific value; the supply of a tank needs none").at_least(0.0).optional(),
        WaterContent = Input::quantity("water_content", Dimension::WaterContent, "water in the gas; without this or a water dew point it counts as saturated").at_least(0.0).at_most(0.1).optional(),
        WaterDewTemperature = Input::quantity("water_dew_temperature", Dimension::Temperature, "water dew point, in place of `water_content`").at_least(180.0).at_most(500.0).optional(),
        WaterDewPressure = Input::quantity("water_dew_pressure", Dimension::Pressure, "pressure at which that dew point holds, if not `pressure`").optional(),
        Gas = Input::of("gas", Kind::Gas, "what is fed, if not the scenario's `gas`").optional(),
    }
}

pub(crate) const INLET: UnitType = UnitType {
    name: "inlet",
    help: "The gas that enters the plant. Its results are a stream's, with `temperature` and `pressure` for \
           `outlet_temperature` and `outlet_pressure`.",
    inputs: INPUTS.split_at(In::Gas as usize).0,
    common: &["flow", "water_content"],
    ..FEED
};

pub(crate) const FEED: UnitType = UnitType {
    name: "feed",
    help: "A further source of gas, such as hydrogen for a `mixer`.",
    takes: Takes::Nothing,
    inputs: INPUTS,
    common: &["flow", "gas"],
    check,
    solve,
    ..UnitType::PLAIN
};

/// With this mole fraction of water, the heat capacity of a gas changes by up to 1 %.
const NOTICEABLE_WATER: f64 = 0.01;

fn check(args: &Arguments) -> Result<(), Problem> {
    if args.has(In::WaterDewTemperature) {
        args.refuse_idle(&[In::WaterContent], "without `water_dew_temperature`: state one of the two")
    } else {
        args.refuse_idle(&[In::WaterDewPressure], "with `water_dew_temperature`")
    }
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let args = run.args;
    let fluid = match args.values.get(In::Gas as usize) {
        Some(Value::Gas(own)) => {
            let fluid = run.fluid(0, &own.composition)?;
            if let Some(warnings) = &mut run.warnings {
                warn_of_analysis(own, args.name, warnings);
            }
            run.warn_of_composition(&fluid);
            fluid
        }
        _ => run.fluid(0, &run.surroundings.gas)?,
    };
    let pressure = args.number(In::Pressure);
    let state = run.flash_near(&fluid, Given::Tp(args.number(In::Temperature), pressure), None)?;
    let at_dew_point = |dew| {
        fluid.medium.dry_gas().water_saturation(dew, args.stated(In::WaterDewPressure).unwrap_or(pressure))
    };
    let by_content = args.stated(In::WaterContent).map(water::fraction_of_content);
    let water = by_content.or(args.stated(In::WaterDewTemperature).map(at_dew_point));
    let listed = fluid.composition().fraction(Component::Water);
    match water {
        Some(fraction) if !(fraction < 0.2) => {
            let problem =
                args.refuse(In::WaterDewTemperature, "this dew point makes the gas over a fifth steam");
            return Err(problem.help("check `water_dew_temperature` and the pressure at which it holds"));
        }
        Some(stated) if stated - listed >= NOTICEABLE_WATER => run.warn(WarningCode::WaterContent, || {
            message!(
                "the stated water is {share} of the moles, but properties are those of the gas without it, so a duty \
                 can be off by about that share; list it in the analysis as H2O",
                share = Dimension::Percent.of(stated),
            )
        }),
        Some(_) => {}
        None if listed > 0.0 => {}
        None => run.note(|| "No water content is stated, so the gas counts as saturated with water."),
    }
    if water.is_some_and(|stated| listed > stated) {
        run.warn(WarningCode::WaterContent, || {
            format!(
                "the analysis lists more water than is stated, {} ppm, and that is used",
                significant(1e6 * listed, 3)
            )
        });
    }
    let water = water.map(|stated| stated.max(listed));
    let flow = args.quantity(In::Flow).map_or(Ok(f64::NAN), |flow| fluid.molar_flow(flow))?;
    run.give(0, Stream { fluid, state, flow, water, compression_work: 0.0 });
    Ok(())
}
