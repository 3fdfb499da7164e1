//! The results that every stream has.

use super::{Gate, Output, Stream, Surroundings, declare};
use crate::flash::FlashError;
use crate::quantity::Dimension::{self, *};

declare! {
    pub(crate) STREAM_RESULTS: [Output] by StreamResult {
        OutletTemperature = Output::new("outlet_temperature", Temperature, "temperature of the gas that leaves"),
        OutletPressure = Output::new("outlet_pressure", Pressure, "pressure of the gas that leaves; absolute in the JSON"),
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
        DepositTemperature = Output::new("deposit_temperature", Temperature, "the warmest at which water leaves the gas, as liquid, ice or hydrate").with(Gate::Water),
        DepositMargin = Output::new("deposit_margin", TemperatureDifference, "temperature less `deposit_temperature`").with(Gate::Water),
        EnergyFlow = Output::new("energy_flow", Dimension::EnergyFlow, "flow times the gross calorific value"),
        InhibitorDose = Output::new("inhibitor_dose", Percent, "least mass share of inhibitor in the water that gives `hydrate.margin`").with(Gate::Path("hydrate.margin")),
    }
}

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
        Self::DepositTemperature,
        Self::DepositMargin,
        Self::EnergyFlow,
        Self::InhibitorDose,
    ];

    /// Whether it stays the same when the gas is only warmed.
    pub fn ignores_heat(self) -> bool {
        use StreamResult::*;
        matches!(
            self,
            OutletPressure
                | Flow
                | StandardFlow
                | EnergyFlow
                | HydrateTemperature
                | DewTemperature
                | WaterDewTemperature
                | DepositTemperature
        )
    }
}

impl Stream {
    /// One result in SI; NaN if it does not exist. A stream at rest has zero rates and no state.
    #[inline(always)]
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
            EnergyFlow => Some(self.mass_flow() * self.fluid.calorific.gross),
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
            WaterDewTemperature => self.water_limits()?.map(|limits| limits.dew),
            WaterDewMargin => margin(self.water_limits()?.map(|limits| limits.dew)),
            DepositTemperature => self.water_limits()?.map(|limits| limits.deposit),
            DepositMargin => margin(self.water_limits()?.map(|limits| limits.deposit)),
            InhibitorDose => match surroundings.dosing {
                Some((inhibitor, margin)) => medium.inhibitor_dose(inhibitor, state.p, state.t - margin)?,
                None => None,
            },
        };
        Ok(value.unwrap_or(f64::NAN))
    }
}
