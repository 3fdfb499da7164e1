//! The settings that all units of a case share: the gas, the models, the ambient state and the prices.

use std::sync::{Arc, LazyLock};

use super::{Arguments, Input, Kind, PRICES, Prices, UnitType, Value, declare};
use crate::eos::Eos;
use crate::gas::{COUNT, Component, Composition, GasAnalysis, Reference, ReferenceError};
use crate::outcome::{Problem, message};
use crate::phase::{DewModel, HydrateModel, HydrateSettings, Inhibitor, WaterPhase};
use crate::quantity::ATMOSPHERE;
use crate::quantity::Dimension::{self, *};

declare! {
    TOP_INPUTS: [Input] by Top {
        Gas = Input::of("gas", Kind::Gas, "a built-in name, a table of components, or { file, name }"),
        Eos = Input::of("eos", Kind::Eos, "the equation of state").default("aga8"),
        DewModel = Input::choice("dew_model", &["fitted-srk", "gerg-2008", "peng-robinson"], "what gives dew points if `eos` has no liquid").default("fitted-srk"),
    }
}

declare! {
    AMBIENT_INPUTS: [Input] by Ambient {
        Temperature = Input::quantity("temperature", Temperature, "temperature of the surroundings").at_least(173.15).at_most(373.15).default("25 degC"),
        Pressure = Input::quantity("pressure", Pressure, "absolute pressure of the air").at_least(1e4).at_most(1e6).default("101.325 kPa"),
        Elevation = Input::quantity("elevation", Length, "height above the sea, in place of `pressure`, which is then that of the 1976 standard atmosphere").at_least(-500.0).at_most(11_000.0).optional(),
    }
}

declare! {
    REFERENCE_INPUTS: [Input] by Base {
        Combustion = Input::quantity("combustion", Temperature, "0, 15, 15.55, 20 or 25 degC").default("25 degC"),
        Metering = Input::quantity("metering", Temperature, "0, 15, 15.55 or 20 degC").default("0 degC"),
    }
}

declare! {
    HYDRATE_INPUTS: [Input] by Hydrate {
        Model = Input::choice("model", &["aga8", "munck-vpt", "towler-mokhatab", "motiee"], "how hydrate is predicted").default("aga8"),
        Water = Input::choice("water", &["stable", "supercooled"], "free water below 0 °C: ice, or liquid, which gives the warmer line").default("stable"),
        Inhibitor = Input::choice("inhibitor", &["methanol", "meg"], "antifreeze in the free water").optional(),
        Dose = Input::quantity("dose", Percent, "its mass share of the aqueous liquid; hydrate temperatures then allow for it").at_least(0.0).at_most(Inhibitor::MAX_DOSE).optional(),
        Margin = Input::quantity("margin", TemperatureDifference, "a wanted hydrate margin; streams then report the `inhibitor_dose` that gives it").at_least(0.0).at_most(100.0).optional(),
    }
}

/// The tables of settings, in the order in which a flowsheet holds them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// The keys at the top of the file.
    Top,
    /// `gas.ethane` and the like, which override the analysis.
    Fractions,
    Ambient,
    Reference,
    Hydrate,
    Prices,
}

impl Setting {
    pub const ALL: [Self; 6] =
        [Self::Top, Self::Fractions, Self::Ambient, Self::Reference, Self::Hydrate, Self::Prices];

    pub fn declaration(self) -> &'static UnitType {
        static FRACTION_INPUTS: LazyLock<Vec<Input>> = LazyLock::new(|| {
            let help = "mole fraction; the other components keep their proportions";
            let input = |id| Input::quantity(id, Percent, help).at_least(0.0).at_most(1.0).optional();
            Component::ALL.iter().map(|component| input(component.id())).collect()
        });
        static FRACTIONS: LazyLock<UnitType> =
            LazyLock::new(|| UnitType { name: "gas", inputs: &FRACTION_INPUTS, ..UnitType::TABLE });
        match self {
            Self::Top => &UnitType { inputs: TOP_INPUTS, ..UnitType::TABLE },
            Self::Fractions => &FRACTIONS,
            Self::Ambient => &UnitType {
                name: "ambient",
                help: "The surroundings: the dead state of exergy, and the zero of gauge pressures.",
                inputs: AMBIENT_INPUTS,
                check: check_ambient,
                ..UnitType::TABLE
            },
            Self::Reference => &UnitType {
                name: "reference",
                help: "The temperatures to which calorific values refer, by ISO 6976.",
                inputs: REFERENCE_INPUTS,
                check: |args| reference(args).map(drop),
                ..UnitType::TABLE
            },
            Self::Hydrate => &UnitType {
                name: "hydrate",
                help: "The hydrate model, and any inhibitor.",
                inputs: HYDRATE_INPUTS,
                check: check_hydrate,
                ..UnitType::TABLE
            },
            Self::Prices => &PRICES,
        }
    }
}

fn check_ambient(args: &Arguments) -> Result<(), Problem> {
    if args.has(Ambient::Elevation) && args.is_written(Ambient::Pressure) {
        let message = "[ambient] is over-specified: it has both `pressure` and `elevation`";
        return Err(args.refuse(Ambient::Elevation, message).help("keep one of them"));
    }
    match args.quantity(Ambient::Pressure) {
        Some(pressure) if pressure.dimension == GaugePressure => Err(args
            .refuse(Ambient::Pressure, "the ambient pressure cannot be a gauge pressure")
            .help("gauge pressures are measured from it: write it in kPa, bar or psia")),
        _ => Ok(()),
    }
}

fn reference(args: &Arguments) -> Result<Reference, Problem> {
    Reference::new(args.number(Base::Combustion), args.number(Base::Metering)).map_err(|error| {
        let input =
            if matches!(error, ReferenceError::Metering(_)) { Base::Metering } else { Base::Combustion };
        args.refuse(input, error).help("write one of those temperatures")
    })
}

fn check_hydrate(args: &Arguments) -> Result<(), Problem> {
    if !args.has(Hydrate::Inhibitor) {
        return args.refuse_idle(&[Hydrate::Dose, Hydrate::Margin], "with `inhibitor`");
    }
    if !args.has(Hydrate::Dose) && !args.has(Hydrate::Margin) {
        let problem = args.refuse(Hydrate::Inhibitor, "an inhibitor needs a `dose` or a `margin`");
        return Err(problem.help("write dose = \"20 %\" to use it, or margin = \"5 K\" to find the dose"));
    }
    Ok(())
}

/// The settings of one case.
#[derive(Clone, Debug)]
pub(crate) struct Surroundings {
    /// The gas as it was written.
    pub analysis: Arc<GasAnalysis>,
    /// That gas with any stated fractions.
    pub gas: Composition,
    pub eos: Eos,
    pub dew_model: DewModel,
    /// K.
    pub temperature: f64,
    /// Pa.
    pub pressure: f64,
    /// The scenario has an `[ambient]`, as opposed to the defaults alone.
    pub is_ambient_stated: bool,
    pub reference: Reference,
    pub hydrate: HydrateSettings,
    /// The inhibitor whose dose is asked for, and the margin that it must give, K.
    pub dosing: Option<(Inhibitor, f64)>,
    pub prices: Option<Prices>,
}

impl Surroundings {
    /// The kilograms of the scenario's gas in an SI unit of `flow`, such as a normal cubic metre. NaN for the energy
    /// of a gas that does not burn.
    pub fn mass_per_unit(&self, flow: Dimension) -> f64 {
        let iso = |reference| self.gas.calorific(reference);
        match flow {
            Dimension::MassFlow => 1.0,
            Dimension::MolarFlow => iso(Reference::STANDARD).molar_mass,
            Dimension::StandardFlow => iso(Reference::STANDARD).density,
            Dimension::NormalFlow => iso(Reference::NORMAL).density,
            Dimension::UsStandardFlow => iso(Reference::US_STANDARD).density,
            Dimension::EnergyFlow => {
                Some(iso(self.reference).gross).filter(|gross| *gross > 0.0).map_or(f64::NAN, f64::recip)
            }
            _ => f64::NAN,
        }
    }

    /// The positions of the inputs of [`Setting::Ambient`] that set the ambient pressure.
    pub const PRESSURE_INPUTS: [usize; 2] = [Ambient::Pressure as usize, Ambient::Elevation as usize];

    /// The pressure of the air, from the values of [`Setting::Ambient`].
    pub fn ambient_pressure(ambient: &[Value]) -> f64 {
        match Self::PRESSURE_INPUTS.map(|input| &ambient[input]) {
            // The troposphere of the U.S. Standard Atmosphere, 1976.
            [_, Value::Quantity(elevation)] => {
                ATMOSPHERE * (1.0 - 2.255_77e-5 * elevation.value).powf(5.255_88)
            }
            [Value::Quantity(pressure), _] => pressure.value,
            _ => ATMOSPHERE,
        }
    }

    pub fn read<'a>(table: impl Fn(Setting) -> Arguments<'a>) -> Result<Self, Problem> {
        let [top, fractions, ambient, base, hydrate, prices] = Setting::ALL.map(table);
        let (Value::Gas(analysis), Value::Eos(eos)) = (top.value(Top::Gas), top.value(Top::Eos)) else {
            return Err(Problem::new("the scenario names no gas").help("add gas = \"kangan\" at the top"));
        };
        let stated: [Option<f64>; COUNT] = std::array::from_fn(|component| fractions.stated(component));
        let gas = match stated.iter().position(Option::is_some) {
            None => analysis.composition,
            Some(first) => analysis.composition.with_fractions(&stated).ok_or_else(|| {
                let sum = Percent.of(stated.iter().flatten().sum());
                fractions
                    .refuse(first, message!("the stated components make {sum}, and the others cannot make that 100 %", sum))
                    .help("stated fractions must leave a rest, and the gas must have other components to fill it")
            })?,
        };
        let inhibitor = hydrate.choice(Hydrate::Inhibitor).map(|position| Inhibitor::ALL[position]);
        Ok(Self {
            analysis: analysis.clone(),
            gas,
            eos: *eos,
            dew_model: DewModel::ALL[top.choice(Top::DewModel).unwrap_or(0)],
            temperature: ambient.number(Ambient::Temperature),
            pressure: ambient.ambient_pressure,
            is_ambient_stated: ambient.place.is_some(),
            reference: reference(&base)?,
            hydrate: HydrateSettings {
                model: HydrateModel::ALL[hydrate.choice(Hydrate::Model).unwrap_or(0)],
                water: WaterPhase::ALL[hydrate.choice(Hydrate::Water).unwrap_or(0)],
                inhibitor: inhibitor.zip(hydrate.stated(Hydrate::Dose)),
            },
            dosing: inhibitor.zip(hydrate.stated(Hydrate::Margin)),
            prices: prices.place.map(|_| Prices::read(&prices)),
        })
    }

    /// Whether a [`Fluid`](super::Fluid) made under `other` still holds.
    pub fn keeps_fluids_of(&self, other: &Self) -> bool {
        let basis = |of: &Self| (of.eos, of.dew_model, of.temperature, of.pressure, of.reference, of.hydrate);
        basis(self) == basis(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_are_in_the_order_of_their_enums() {
        let names_of = |input: &Input| match input.kind {
            Kind::Choice(names) => names.to_vec(),
            _ => Vec::new(),
        };
        let names = |input: Hydrate| names_of(&HYDRATE_INPUTS[input as usize]);
        assert_eq!(
            names_of(&TOP_INPUTS[Top::DewModel as usize]),
            DewModel::ALL.iter().map(|m| m.id()).collect::<Vec<_>>()
        );
        assert_eq!(names(Hydrate::Model), HydrateModel::ALL.iter().map(|m| m.id()).collect::<Vec<_>>());
        assert_eq!(names(Hydrate::Water), WaterPhase::ALL.iter().map(|w| w.id()).collect::<Vec<_>>());
        assert_eq!(names(Hydrate::Inhibitor), Inhibitor::ALL.iter().map(|i| i.id()).collect::<Vec<_>>());
    }
}
