//! The results and the warnings that every stream has.

use super::{Gate, Output, Stream, Surroundings, declare};
use crate::flash::{FlashError, Phase};
use crate::gas::Component;
use crate::outcome::{Message, WarningCode, Warnings, message};
use crate::phase::{Inhibitor, STAND_IN_BIAS, dry_ice, water};
use crate::quantity::Dimension::{self, *};
use crate::quantity::ZERO_CELSIUS;

declare! {
    pub(crate) STREAM_RESULTS: [Output] by StreamResult {
        OutletTemperature = Output::new("outlet_temperature", Temperature, "temperature of the gas that leaves"),
        OutletPressure = Output::new("outlet_pressure", Pressure, "absolute pressure"),
        Flow = Output::new("flow", MassFlow, "mass flow"),
        StandardFlow = Output::new("standard_flow", Dimension::StandardFlow, "volume flow at 15 °C and 101.325 kPa"),
        ActualFlow = Output::new("actual_flow", VolumeFlow, "volume flow at the stream's own state"),
        Density = Output::new("density", Dimension::Density, "density"),
        Enthalpy = Output::new("enthalpy", SpecificEnergy, "enthalpy, from the zero of ISO 20765"),
        Entropy = Output::new("entropy", SpecificHeat, "entropy, from the zero of ISO 20765"),
        Exergy = Output::new("exergy", Power, "flow of physical exergy"),
        HydrateTemperature = Output::new("hydrate_temperature", Temperature, "below it, hydrate forms with free water"),
        HydrateMargin = Output::new("hydrate_margin", TemperatureDifference, "temperature less `hydrate_temperature`"),
        DewTemperature = Output::new("dew_temperature", Temperature, "hydrocarbon dew point"),
        DewMargin = Output::new("dew_margin", TemperatureDifference, "temperature less `dew_temperature`"),
        VaporFraction = Output::new("vapor_fraction", Ratio, "share of the moles that is vapour"),
        WaterDewTemperature = Output::new("water_dew_temperature", Temperature, "water dew point").with(Gate::Water),
        WaterDewMargin = Output::new("water_dew_margin", TemperatureDifference, "temperature less `water_dew_temperature`").with(Gate::Water),
        InhibitorDose = Output::new("inhibitor_dose", Percent, "least mass share of inhibitor in the water that gives `hydrate.margin`").with(Gate::Path("hydrate.margin")),
    }
}

/// A heater that holds a margin at zero leaves it this close, K, on either side.
const HELD: f64 = 1e-6;
/// A pressure below this share of the ambient one is more than a rounded atmosphere.
const VACUUM: f64 = 0.95;

impl StreamResult {
    pub const ALL: [Self; STREAM_RESULTS.len()] = [
        Self::OutletTemperature,
        Self::OutletPressure,
        Self::Flow,
        Self::StandardFlow,
        Self::ActualFlow,
        Self::Density,
        Self::Enthalpy,
        Self::Entropy,
        Self::Exergy,
        Self::HydrateTemperature,
        Self::HydrateMargin,
        Self::DewTemperature,
        Self::DewMargin,
        Self::VaporFraction,
        Self::WaterDewTemperature,
        Self::WaterDewMargin,
        Self::InhibitorDose,
    ];

    /// Whether it stays the same when the gas is only warmed.
    pub fn ignores_heat(self) -> bool {
        use StreamResult::*;
        matches!(
            self,
            OutletPressure | Flow | StandardFlow | HydrateTemperature | DewTemperature | WaterDewTemperature
        )
    }
}

impl Stream {
    /// One result in SI; NaN if it does not exist. A stream at rest has zero rates and no state.
    #[inline]
    pub fn result(&self, which: StreamResult, surroundings: &Surroundings) -> Result<f64, FlashError> {
        use StreamResult::*;
        if self.is_at_rest() {
            return Ok(if STREAM_RESULTS[which as usize].is_rate() { 0.0 } else { f64::NAN });
        }
        let (state, medium) = (&self.state, &self.fluid.medium);
        let margin = |limit: Option<f64>| limit.map(|limit| state.t - limit);
        let value = match which {
            OutletTemperature => Some(state.t),
            OutletPressure => Some(state.p),
            Flow => Some(self.mass_flow()),
            StandardFlow => Some(self.mass_flow() / self.fluid.standard_density),
            ActualFlow => Some(self.flow / state.rho),
            Density => Some(state.rho * state.molar_mass),
            Enthalpy => Some(state.h / state.molar_mass),
            Entropy => Some(state.s / state.molar_mass),
            Exergy => Some(self.exergy()),
            HydrateTemperature => medium.hydrate_temperature(state.p)?,
            HydrateMargin => margin(medium.hydrate_temperature(state.p)?),
            DewTemperature => medium.dew_temperature(state.p)?,
            DewMargin => margin(medium.dew_temperature(state.p)?),
            VaporFraction => state.vapor_fraction(),
            WaterDewTemperature => self.water_dew_temperature(),
            WaterDewMargin => margin(self.water_dew_temperature()),
            InhibitorDose => match surroundings.dosing {
                Some((inhibitor, margin)) => medium.inhibitor_dose(inhibitor, state.p, state.t - margin)?,
                None => None,
            },
        };
        Ok(value.unwrap_or(f64::NAN))
    }

    fn water_dew_temperature(&self) -> Option<f64> {
        water::dew_temperature(self.water?, self.state.p)
    }

    /// Whether it is far enough above a stated water dew point to form no hydrate.
    pub fn is_dry(&self) -> bool {
        self.is_clear_of(self.water_dew_temperature())
    }

    fn is_clear_of(&self, water_dew: Option<f64>) -> bool {
        let is_clear = |dew: f64| self.state.t >= dew + water::ALLOWANCE - HELD;
        self.water.is_some() && water_dew.is_none_or(is_clear)
    }

    /// Warns of an absolute pressure that was probably meant as a gauge pressure.
    pub fn warn_of_vacuum(&self, at: &str, surroundings: &Surroundings, warnings: &mut Warnings) {
        if self.state.p < VACUUM * surroundings.pressure {
            warnings.add(WarningCode::Vacuum, at, || {
                let p = Pressure.of(self.state.p);
                message!(
                    "the gas is at {p} absolute, below the ambient pressure; gauge is `barg` or `mbarg`",
                    p
                )
            });
        }
    }

    /// Warns if `inhibitor_dose` has no value because the dose lies beyond the model's range.
    pub fn warn_of_dose(
        &self,
        at: &str,
        surroundings: &Surroundings,
        warnings: &mut Warnings,
    ) -> Result<(), FlashError> {
        if let Some((inhibitor, _)) = surroundings.dosing
            && self.result(StreamResult::InhibitorDose, surroundings)?.is_nan()
        {
            warnings.add(WarningCode::DoseTooHigh, at, || {
                let (name, most) = (inhibitor.id(), Percent.of(Inhibitor::MAX_DOSE));
                message!("`hydrate.margin` takes more than {most} {name}, the limit of the hydrate model; warm the gas", most, name)
            });
        }
        Ok(())
    }

    /// Warns of hydrate, ice, condensate and a state outside the model's range. `what` names the gas in
    /// the message: "the gas", "the exhaust".
    pub fn warn_of_state(&self, at: &str, what: &str, warnings: &mut Warnings) -> Result<(), FlashError> {
        let (t, p, medium) = (self.state.t, self.state.p, &self.fluid.medium);
        let degrees = |t: f64| Temperature.of(t);
        let below = |limit: f64, name: &str| {
            let short = TemperatureDifference.of(limit - t);
            message!(
                "{what} is at {t}, {short} below its {name} of {limit}",
                what,
                t = degrees(t),
                short,
                name,
                limit = degrees(limit)
            )
        };
        let water_dew = self.water_dew_temperature();
        let dry = self.is_clear_of(water_dew);
        if let Some(limit) = medium.hydrate_temperature(p)?.filter(|limit| !dry && t < limit - HELD) {
            let reason = match water_dew {
                Some(dew) => {
                    message!("its water dew point, {dew}, is too near to rule water out", dew = degrees(dew))
                }
                None => "with no water content stated, it counts as saturated".into(),
            };
            warnings.add(WarningCode::Hydrate, at, || {
                message!("{fact}; {reason}", reason, fact = below(limit, "hydrate temperature"))
            });
        }
        if let Some(dew) = water_dew.filter(|dew| t < dew - HELD) {
            warnings.add(WarningCode::FreeWater, at, || below(dew, "water dew point"));
        }
        // No flash condenses water, so what an analysis lists stays in the gas.
        let listed = Some(self.fluid.composition().fraction(Component::Water)).filter(|water| *water > 0.0);
        if let Some(dew) = listed.and_then(|water| water::dew_temperature(water, p)).filter(|dew| t < *dew) {
            warnings.add(WarningCode::FreeWater, at, || {
                message!(
                    "{fact}, yet the water in its analysis is computed as vapour",
                    fact = below(dew, "water dew point")
                )
            });
        }
        if t < ZERO_CELSIUS - HELD {
            warnings.add(WarningCode::Freezing, at, || {
                message!("{what} is at {t}: water in or around the pipe can freeze", what, t = degrees(t))
            });
        }
        let dew = medium.dew_temperature(p)?;
        // A pure fluid stays at its dew point however much of it condenses.
        let is_vapor = self.state.vapor_fraction().is_none_or(|vapor| vapor > 1.0 - 1e-4);
        match self.state.phase {
            _ if is_vapor && dew.is_some_and(|dew| (t - dew).abs() < HELD) => {}
            Phase::Condensing => warnings.add(WarningCode::Condensation, at, || {
                let inside = message!("{what} is inside its phase envelope", what);
                let fact = dew.filter(|dew| *dew > t).map_or(inside, |dew| below(dew, "dew point"));
                message!(
                    "{fact}, and is computed as all gas; `{gerg}` computes the liquid",
                    fact,
                    gerg = Message::setting("eos", "gerg-2008")
                )
            }),
            Phase::Split(vapor) => warnings.add(WarningCode::Condensation, at, || {
                message!("{share} of {what}, by mole, is liquid", share = Percent.of(1.0 - vapor), what)
            }),
            Phase::Liquid => {
                warnings.add(WarningCode::Condensation, at, || format!("all of {what} is liquid"))
            }
            Phase::Gas => {}
        }
        let is_doubtful = |dew: &f64| (-HELD..STAND_IN_BIAS * p).contains(&(t - dew));
        if let Some(dew) = dew.filter(is_doubtful).filter(|_| !medium.gas().eos().has_liquid()) {
            warnings.add(WarningCode::NearDewPoint, at, || {
                let tenths = |by: f64| TemperatureDifference.of((10.0 * by.max(0.0)).round() / 10.0);
                let (margin, bias) = (tenths(t - dew), tenths(STAND_IN_BIAS * p));
                message!(
                    "{what} is {margin} above its dew point by Peng-Robinson, which is usually about {bias} \
                     too cold at this pressure; check it with `{gerg}`",
                    what,
                    margin,
                    bias,
                    gerg = Message::setting("eos", "gerg-2008")
                )
            });
        }
        if dry_ice::can_form(t, p, self.fluid.composition()) {
            warnings.add(WarningCode::DryIce, at, || {
                message!(
                    "{what} is at {t}, where its carbon dioxide can freeze; no solid is computed",
                    what,
                    t = degrees(t)
                )
            });
        }
        if let Some(fault) = medium.gas().eos().state_fault(t, p) {
            warnings.add(WarningCode::OutOfRange, at, || fault);
        } else if let Some(fault) = medium.hydrate_fault(p) {
            warnings.add(WarningCode::OutOfRange, at, || fault);
        }
        Ok(())
    }
}
