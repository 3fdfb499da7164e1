//! Whether a gas is fit for an engine, by customary limits that the user can change.

use super::vehicle_inputs::{INPUTS, In};
use crate::equipment::{Fluid, Run};
use crate::gas::Component::{self, *};
use crate::outcome::{Message, WarningCode, message};
use crate::quantity::Dimension::{Number, Percent};

const INERTS: &[Component] = &[Nitrogen, CarbonDioxide, Helium, Argon];

pub(super) fn warn(run: &mut Run, fluid: &Fluid) {
    if run.warnings.is_none() {
        return;
    }
    let args = run.args;
    let limit = |input: In, figure: Message| {
        let key = INPUTS[input as usize].key;
        match args.is_written(input) {
            true => message!("the {figure} of `{key}`", figure, key),
            false => message!("the customary {figure} (`{key}`)", figure, key),
        }
    };
    let least = args.number(In::LeastMethaneNumber);
    match fluid.methane_number_mwm() {
        Some(number) if number < least => run.warn(WarningCode::MethaneNumber, || {
            message!(
                "the methane number (MWM) is {number}, below {limit}, so the engine may knock",
                number = Number.of((10.0 * number).round() / 10.0),
                limit = limit(In::LeastMethaneNumber, Number.of(least).into()),
            )
        }),
        None if least > 0.0 => run.warn(WarningCode::MethaneNumber, || {
            "the MWM method gives no methane number for this gas, so it is not known whether the engine knocks"
        }),
        _ => {}
    }
    let ppm = |share: f64| message!("{number} ppm", number = Number.of(1e6 * share));
    let (sulfide, most) =
        (fluid.composition().fraction(HydrogenSulfide), args.number(In::MostHydrogenSulfide));
    if sulfide > most * (1.0 + 1e-9) {
        run.warn(WarningCode::SourGas, || {
            message!(
                "the gas holds {share} of H2S, above {limit}; it is toxic, cracks steel cylinders and poisons the catalyst",
                share = ppm(sulfide),
                limit = limit(In::MostHydrogenSulfide, ppm(most)),
            )
        });
    }
    let inert: f64 = INERTS.iter().map(|&component| fluid.composition().fraction(component)).sum();
    let most = args.number(In::MostInerts);
    if inert > most * (1.0 + 1e-9) {
        run.warn(WarningCode::InertGas, || {
            message!(
                "{share} of the gas is inert, above {limit}; an engine that is not set for it loses power",
                share = Percent.of(inert),
                limit = limit(In::MostInerts, Percent.of(most).into()),
            )
        });
    }
}
