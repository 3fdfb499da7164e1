//! A heater: fired, electric, a heat pump, or fed with waste heat.

use super::pressure::after_drop;
use crate::equipment::{
    Arguments, Capability, Gate, Heating, Input, Kind, Limit, Output, Run, Stream, UnitType, declare,
};
use crate::flash::{Given, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::*;
use crate::quantity::{ZERO_CELSIUS, significant};

declare! {
    INPUTS: [Input] by In {
        Maintain = Input::of("maintain", Kind::Conditions, "conditions to meet with the least heat").optional(),
        OutletTemperature = Input::quantity("outlet_temperature", Temperature, "temperature to heat to").at_most(CEILING).optional(),
        Duty = Input::quantity("duty", Heat, "heat to give to the gas").at_least(0.0).optional(),
        Source = Input::choice("source", &["fired", "electric", "heat_pump", "waste_heat"], "where the heat comes from; `fired` is a water bath that burns the gas itself").default("fired"),
        Efficiency = Input::fraction("efficiency", "duty over the energy used: 0.75 of the net calorific value if fired, otherwise 1").at_least(0.01).optional(),
        Cop = Input::quantity("cop", Number, "a heat pump's duty over its power; otherwise half of Carnot's, from ambient to 5 K above the outlet").at_least(1.0).optional(),
        SourceTemperature = Input::quantity("source_temperature", Temperature, "temperature of waste heat, which the gas cannot pass").optional(),
        GridCo2 = Input::quantity("grid_co2", EmissionFactor, "carbon dioxide charged to the electricity drawn; otherwise none").at_least(0.0).optional(),
        PressureDrop = Input::quantity("pressure_drop", PressureDifference, "pressure lost in the coil").at_least(0.0).default("0 kPa"),
        BathTemperature = Input::quantity("bath_temperature", Temperature, "temperature of its water bath; 85 degC if it is fired, and otherwise it has none").at_most(CEILING).optional(),
        StandbyLoss = Input::quantity("standby_loss", Heat, "heat that it loses to the air, even while no gas flows").at_least(0.0).optional(),
        MaxDuty = Input::quantity("max_duty", Heat, "the most heat that it can give").at_least(0.0).optional(),
        MaxOutletTemperature = Input::quantity("max_outlet_temperature", Temperature, "the hottest that it may make the gas").optional(),
    }
}

declare! {
    OUTPUTS: [Output] by Out {
        Duty = Output::new("duty", Heat, "heat given to the gas").headline(),
        FuelFlow = Output::new("fuel_flow", FuelFlow, "gas burnt; it is not taken out of the stream").headline(),
        FiringRate = Output::new("firing_rate", Heat, "net heat of the gas burnt: duty and standby loss, over the efficiency").headline_with(Gate::Key("bath_temperature|standby_loss")),
        Ua = Output::new("ua", Conductance, "conductance that the coil needs in its bath").headline_with(Gate::Key("bath_temperature")),
        Power = Output::new("power", Power, "electricity drawn"),
        Co2 = Output::new("co2", FuelFlow, "carbon dioxide from the flue, or charged by `grid_co2`"),
        ExergyInput = Output::new("exergy_input", Power, "exergy of the fuel, power or heat used"),
    }
}

pub(crate) const HEATER: UnitType = UnitType {
    name: "heater",
    help: "Warms the gas.",
    inputs: INPUTS,
    common: &["source", "pressure_drop"],
    one_of: &[&["maintain", "outlet_temperature", "duty"]],
    outputs: OUTPUTS,
    capabilities: &[Capability::KeepsPressure],
    check,
    solve,
    solve_at_rest,
    ..UnitType::PLAIN
};

/// The end of GERG-2008's extended range, the widest of any model here, K.
const CEILING: f64 = 700.0;
/// The customary temperature of a fired water bath, K.
const WATER_BATH: f64 = ZERO_CELSIUS + 85.0;
/// A coil of the usual size leaves the gas this far below its bath, K.
const BATH_APPROACH: f64 = 10.0;
const FIRED_EFFICIENCY: f64 = 0.75;

#[derive(Clone, Copy, PartialEq)]
enum HeatSource {
    Fired,
    Electric,
    HeatPump,
    WasteHeat,
}

fn source(args: &Arguments) -> HeatSource {
    [HeatSource::Fired, HeatSource::Electric, HeatSource::HeatPump, HeatSource::WasteHeat]
        [args.choice(In::Source).unwrap_or(0)]
}

fn check(args: &Arguments) -> Result<(), Problem> {
    let source = source(args);
    if source == HeatSource::HeatPump {
        args.refuse_idle(&[In::BathTemperature], "to the other sources; a heat pump warms the gas directly")?;
        args.refuse_idle(&[In::Efficiency], "to the other sources; a heat pump has a `cop`")?;
    } else {
        args.refuse_idle(&[In::Cop], "with source = \"heat_pump\"")?;
    }
    if matches!(source, HeatSource::Fired | HeatSource::WasteHeat) {
        args.refuse_idle(&[In::GridCo2], "to an electric heater or a heat pump")?;
    }
    if source == HeatSource::WasteHeat {
        args.needed(In::SourceTemperature, "to use waste heat").map(drop)
    } else {
        args.refuse_idle(&[In::SourceTemperature], "with source = \"waste_heat\"")
    }
}

fn solve(run: &mut Run) -> Result<(), Problem> {
    let inlet = run.inlet()?;
    let (outlet, heating) = heat(run, inlet)?;
    run.memory.heating = heating;
    let duty = heating.heat * inlet.flow;
    run.ledger.duty = duty;
    report_supply(run, inlet, &outlet, duty)?;
    if run.results_are_read {
        report_bath(run, inlet.state.t, outlet.t, duty);
    }
    run.give(0, inlet.at(outlet));
    Ok(())
}

/// A heater is kept warm while no gas flows.
fn solve_at_rest(run: &mut Run) -> Result<(), Problem> {
    let inlet = run.inlet()?;
    report_supply(run, inlet, &inlet.state, 0.0)
}

/// Reports what it takes to give `duty` to the gas and to make up for the standby loss.
fn report_supply(run: &mut Run, inlet: &Stream, outlet: &State, duty: f64) -> Result<(), Problem> {
    let standby_loss = run.args.stated(In::StandbyLoss);
    supply(run, inlet, outlet, duty + standby_loss.unwrap_or(0.0))?;
    if standby_loss.is_some() {
        run.note(|| "Its standby loss is the same at every load, and goes on while no gas flows.");
    }
    let ledger = *run.ledger;
    run.set(Out::Duty, duty);
    run.set(Out::FuelFlow, ledger.fuel_flow);
    run.set(Out::Power, ledger.power_drawn);
    run.set(Out::Co2, ledger.co2);
    run.set(Out::ExergyInput, ledger.exergy_input + ledger.power_drawn);
    Ok(())
}

/// Reports the UA of a coil that takes the gas from `cold` to `hot`, and warns if its bath is too cool for that.
fn report_bath(run: &mut Run, cold: f64, hot: f64, duty: f64) {
    let customary = (source(&run.args) == HeatSource::Fired).then_some(WATER_BATH);
    let Some(bath) = run.args.stated(In::BathTemperature).or(customary) else { return };
    if duty == 0.0 {
        return run.set(Out::Ua, 0.0);
    }
    if hot.max(cold) < bath {
        // The logarithmic mean, written so that it stays exact when the two ends are nearly equal.
        let spread = (hot - cold) / (bath - hot);
        let mean_difference = (bath - hot) * if spread == 0.0 { 1.0 } else { spread / spread.ln_1p() };
        run.set(Out::Ua, duty / mean_difference);
    }
    run.note(|| {
        message!(
            "Its UA is the duty over the logarithmic mean temperature difference to a well-mixed bath at {bath}, \
             with no allowance for fouling.",
            bath = Temperature.of(bath),
        )
    });
    if hot > bath - BATH_APPROACH + 1e-6 {
        run.warn(WarningCode::BathTemperature, || {
            message!(
                "the gas must reach {hot}, and a water bath at {bath} delivers about {most}",
                hot = Temperature.of(hot),
                bath = Temperature.of(bath),
                most = Temperature.of(bath - BATH_APPROACH),
            )
        });
    }
}

/// The outlet state and the heat that it took, within the heater's limits.
fn heat(run: &mut Run, inlet: &Stream) -> Result<(State, Heating), Problem> {
    let args = run.args;
    let p = after_drop(&args, In::PressureDrop, inlet.state.p)?;
    let with_heat = |run: &mut Run, heat: f64| match heat == 0.0 && p == inlet.state.p {
        true => Ok(inlet.state),
        false => run.flash(0, inlet, Given::Ph(p, inlet.state.h + heat)),
    };
    let up_to = |run: &mut Run, t: f64| -> Result<_, Problem> {
        let state = run.flash(0, inlet, Given::Tp(t, p))?;
        if state.h > inlet.state.h {
            Ok((state, state.h - inlet.state.h))
        } else {
            Ok((with_heat(run, 0.0)?, 0.0))
        }
    };
    let (mut hottest, mut hottest_limit) = (CEILING, Limit::Ceiling(CEILING));
    let waste = (source(&args) == HeatSource::WasteHeat).then_some(In::SourceTemperature);
    for input in waste.into_iter().chain([In::MaxOutletTemperature]) {
        if let Some(t) = args.stated(input).filter(|t| *t < hottest) {
            (hottest, hottest_limit) = (t, Limit::Stated(INPUTS[input as usize].key));
        }
    }

    let mut limit = None;
    let (mut outlet, mut heat) = if let Some(wanted) = args.stated(In::OutletTemperature) {
        limit = (wanted > hottest).then_some(hottest_limit);
        up_to(run, wanted.min(hottest))?
    } else {
        let asked = match args.stated(In::Duty) {
            Some(duty) => duty / run.flow_of(inlet)?,
            None => run.memory.heating.heat,
        };
        match with_heat(run, asked) {
            Ok(state) if state.t <= hottest || asked == 0.0 => (state, asked),
            // A flash fails at an enthalpy far past the limit, which is then the answer all the same.
            beyond => match up_to(run, hottest) {
                Ok((state, heat)) if heat <= asked => {
                    limit = Some(hottest_limit);
                    (state, heat)
                }
                _ => (beyond?, asked),
            },
        }
    };
    if let Some(most) = args.stated(In::MaxDuty) {
        let most = most / run.flow_of(inlet)?;
        if heat > most {
            (outlet, heat, limit) = (with_heat(run, most)?, most, Some(Limit::Stated("max_duty")));
        }
    }
    let heating = Heating { heat, limit };
    if !args.has(In::Maintain) {
        report_shortfall(run, &outlet, heating, inlet.flow)?;
    }
    Ok((outlet, heating))
}

/// Says so if a stated temperature or duty was not delivered. The flowsheet does that for `maintain`.
fn report_shortfall(run: &mut Run, outlet: &State, heating: Heating, flow: f64) -> Result<(), Problem> {
    let args = run.args;
    let wanted = args.stated(In::OutletTemperature);
    match (heating.limit, wanted) {
        (Some(Limit::Ceiling(t)), _) => {
            let message =
                message!("`{name}` would heat the gas past {t}", name = args.name, t = Temperature.of(t));
            let problem = Problem::unsolved(message).at(args.place_of(In::Duty));
            return Err(problem.help("lower the duty, or check the flow"));
        }
        (Some(Limit::Stated(key)), _) => run.warn(WarningCode::HeaterLimit, || match wanted {
            Some(t) => {
                let short = TemperatureDifference.of(t - outlet.t);
                message!("at its `{key}` it misses `outlet_temperature` by {short}", key, short)
            }
            None => {
                let short = Heat.of(args.number(In::Duty) - heating.heat * flow);
                message!("at its `{key}` it misses `duty` by {short}", key, short)
            }
        }),
        (None, Some(t)) if outlet.t > t + 1e-6 => run.warn(WarningCode::Idle, || {
            message!(
                "the gas is at {t} without heat, above `outlet_temperature`; a heater does not cool",
                t = Temperature.of(outlet.t)
            )
        }),
        (None, _) => {}
    }
    Ok(())
}

/// Enters in the ledger what the source spends to deliver `duty`, which includes the standby loss.
fn supply(run: &mut Run, inlet: &Stream, outlet: &State, duty: f64) -> Result<(), Problem> {
    let (args, ambient, fluid) = (run.args, run.surroundings.temperature, &inlet.fluid);
    let efficiency = args.stated(In::Efficiency);
    match source(&args) {
        HeatSource::Fired if duty == 0.0 => run.set(Out::FiringRate, 0.0),
        HeatSource::Fired => {
            // Leaner gas than this, about 10 % methane in nitrogen, holds no steady flame.
            if fluid.calorific.net_molar < 80e3 {
                let problem =
                    args.refuse(In::Source, format!("`{}` is fired, but its gas does not burn", args.name));
                return Err(problem.help("write source = \"electric\", \"heat_pump\" or \"waste_heat\""));
            }
            let fuel = duty / (efficiency.unwrap_or(FIRED_EFFICIENCY) * fluid.calorific.net);
            run.ledger.fuel_flow = fuel;
            run.ledger.co2 = fuel * fluid.calorific.co2_per_mass;
            run.ledger.exergy_input = fuel / fluid.calorific.molar_mass * fluid.chemical_exergy;
            run.set(Out::FiringRate, fuel * fluid.calorific.net);
            if let Some(prices) = &run.surroundings.prices {
                run.ledger.fuel_cost = fuel * prices.fuel(fluid)?;
            }
            if efficiency.is_none() {
                run.note(|| {
                    format!("Its efficiency is taken as {FIRED_EFFICIENCY}, on the net calorific value.")
                });
            }
        }
        HeatSource::Electric => run.ledger.power_drawn = duty / efficiency.unwrap_or(1.0),
        HeatSource::HeatPump => {
            let condenser = outlet.t + 5.0;
            let cop =
                args.stated(In::Cop).unwrap_or((0.5 * condenser / (condenser - ambient).max(15.0)).max(1.0));
            run.ledger.power_drawn = duty / cop;
            run.note(|| format!("Its coefficient of performance is {}.", significant(cop, 3)));
            let least = inlet.at(*outlet).availability() - inlet.availability();
            if run.warnings.is_some() && least > duty / cop {
                let message =
                    format!("a `cop` of {} in `{}` breaks the second law", significant(cop, 4), args.name);
                let label = format!("no heat pump passes {} here", significant(duty / least, 3));
                return Err(args.refuse(In::Cop, message).label(label).help("lower it, or leave it out"));
            }
        }
        HeatSource::WasteHeat => {
            let drawn = duty / efficiency.unwrap_or(1.0);
            let carnot = 1.0 - ambient / args.needed(In::SourceTemperature, "to use waste heat")?;
            // Heat below the ambient temperature is free.
            run.ledger.exergy_input = drawn * carnot.max(0.0);
            run.ledger.fuel_cost = run.surroundings.prices.map_or(0.0, |prices| drawn * prices.waste_heat);
        }
    }
    run.ledger.co2 += run.ledger.power_drawn * args.stated(In::GridCo2).unwrap_or(0.0);
    Ok(())
}
