//! `[prices]`: what fuel, power, CO2 and capital cost. There are no default prices.

use super::{Arguments, Fluid, Input, Kind, UnitType, declare};
use crate::outcome::Problem;
use crate::quantity::Dimension::*;
use crate::quantity::{Quantity, YEAR};

declare! {
    INPUTS: [Input] by In {
        Fuel = Input::of("fuel", Kind::AnyOf(&[PricePerEnergy, PricePerMass, PricePerStandardVolume]), "price of gas burnt, per energy, mass or standard volume").at_least(0.0).optional(),
        FuelBasis = Input::choice("fuel_basis", &["net", "gross"], "the calorific value that a price per energy is for; gas is often billed on the gross one").default("net"),
        Electricity = Input::quantity("electricity", PricePerEnergy, "price of power, bought or sold").at_least(-1e15).optional(),
        WasteHeat = Input::quantity("waste_heat", PricePerEnergy, "price of waste heat").at_least(0.0).default("0 per kWh"),
        Co2 = Input::quantity("co2", PricePerMass, "charge on carbon dioxide").at_least(0.0).default("0 per t"),
        Capital = Input::of("capital", Kind::AnyOf(&[Money, PricePerPower]), "what the expanders cost more than valves: a sum, or a price per kW of `rated_power`").at_least(0.0).optional(),
        Maintenance = Input::quantity("maintenance", Percent, "yearly upkeep as a share of the capital").at_least(0.0).at_most(1.0).default("0 %"),
        RunningHours = Input::quantity("hours", Hours, "running time in a year").at_most(8784.0 * 3600.0).default("8760 h"),
        Life = Input::quantity("life", Years, "years over which savings count").at_most(200.0 * YEAR).optional(),
        DiscountRate = Input::quantity("discount_rate", Percent, "yearly discount rate").at_least(0.0).at_most(1.0).optional(),
    }
}

pub(crate) const PRICES: UnitType = UnitType {
    name: "prices",
    help: "Your prices, in any one currency. They add costs to the results, and compare expanders with valves.",
    inputs: INPUTS,
    check: |args| {
        if args.has(In::Life) || args.has(In::DiscountRate) {
            for input in [In::Capital, In::Life, In::DiscountRate] {
                args.needed(input, "for a net present value")?;
            }
        }
        if args.quantity(In::Fuel).is_none_or(|price| price.dimension != PricePerEnergy) {
            args.refuse_idle(&[In::FuelBasis], "to a `fuel` price per energy")?;
        }
        if args.has(In::Capital) { Ok(()) } else { args.refuse_idle(&[In::Maintenance], "with `capital`") }
    },
    ..UnitType::TABLE
};

/// The prices of one case, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Prices {
    fuel: Option<Quantity>,
    fuel_is_gross: bool,
    electricity: Option<f64>,
    pub waste_heat: f64,
    pub co2: f64,
    capital: Option<Quantity>,
    pub maintenance: f64,
    /// Seconds a year.
    pub running_time: f64,
    /// The present value of 1 paid at the end of each year of the life; NaN if no life is stated.
    pub annuity: f64,
    place: Option<crate::outcome::Place>,
}

impl Prices {
    pub fn read(args: &Arguments) -> Self {
        let (years, rate) = (args.number(In::Life) / YEAR, args.number(In::DiscountRate));
        Self {
            fuel: args.quantity(In::Fuel),
            fuel_is_gross: args.choice(In::FuelBasis) == Some(1),
            electricity: args.stated(In::Electricity),
            waste_heat: args.number(In::WasteHeat),
            co2: args.number(In::Co2),
            capital: args.quantity(In::Capital),
            maintenance: args.number(In::Maintenance),
            running_time: args.number(In::RunningHours),
            // (1 − (1 + r)^−n) / r
            annuity: if rate == 0.0 { years } else { -(-years * rate.ln_1p()).exp_m1() / rate },
            place: args.place,
        }
    }

    /// The price of a kilogram of `fluid`.
    pub fn fuel(&self, fluid: &Fluid) -> Result<f64, Problem> {
        let price = self.fuel.ok_or_else(|| self.missing("fuel", "gas is burnt"))?;
        Ok(match price.dimension {
            PricePerEnergy if self.fuel_is_gross => price.value * fluid.calorific.gross,
            PricePerEnergy => price.value * fluid.calorific.net,
            PricePerStandardVolume => price.value / fluid.standard_density,
            _ => price.value,
        })
    }

    /// The price of a joule of electricity.
    pub fn electricity(&self) -> Result<f64, Problem> {
        self.electricity.ok_or_else(|| self.missing("electricity", "power is drawn or produced"))
    }

    /// What expanders of `rated_power` in all cost; NaN if no price is stated, or if they are at rest and so
    /// have no rating.
    pub fn capital(&self, rated_power: f64) -> f64 {
        match self.capital {
            Some(price) if price.dimension == Money => price.value,
            Some(price) if rated_power > 0.0 => price.value * rated_power,
            _ => f64::NAN,
        }
    }

    /// The saving a year after maintenance, the payback in years and the net present value, for `saving` per
    /// second of running. Each is NaN where it does not exist.
    pub fn appraise(&self, saving: f64, capital: f64) -> (f64, f64, f64) {
        let upkeep = if capital.is_nan() { 0.0 } else { self.maintenance * capital };
        let annual = saving * self.running_time - upkeep;
        (annual, if annual > 0.0 { capital / annual } else { f64::NAN }, annual * self.annuity - capital)
    }

    fn missing(&self, key: &str, reason: &str) -> Problem {
        Problem::new(format!("[prices] has no `{key}`, but {reason}"))
            .at(self.place)
            .help(format!("add it as {key} = \"... per kWh\"; a price of 0 is allowed"))
    }
}
