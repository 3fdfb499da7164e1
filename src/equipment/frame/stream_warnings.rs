//! The warnings that every stream has: of hydrate, water, condensate and the ranges of the models.

use super::{Stream, StreamResult, Surroundings};
use crate::flash::{FlashError, Phase};
use crate::outcome::{Message, WarningCode, Warnings, message};
use crate::phase::{Inhibitor, WaterLimits, dry_ice, water};
use crate::quantity::Dimension::*;
use crate::quantity::ZERO_CELSIUS;

/// A heater that holds a margin at zero leaves it this close, K, on either side.
const HELD: f64 = 1e-6;
/// A pressure below this share of the ambient one is more than a rounded atmosphere.
const VACUUM: f64 = 0.95;

/// Down to this temperature, GERG-2008's heat capacity of liquid water is within about 5 % of the true one, K.
const COLDEST_SOUND_WATER: f64 = ZERO_CELSIUS + 25.0;

impl Stream {
    /// Whether a water content is stated, and is so low that it deposits only below the hydrate temperature.
    pub fn is_dry(&self) -> bool {
        let hydrate = self.fluid.medium.hydrate_temperature(self.state.p).unwrap_or(None);
        let deposits_later = |limits: WaterLimits| hydrate.is_some_and(|hydrate| limits.deposit < hydrate);
        self.water.is_some() && self.water_limits().is_ok_and(|limits| limits.is_none_or(deposits_later))
    }

    fn is_clear_of(&self, limits: Option<WaterLimits>) -> bool {
        self.water.is_some() && limits.is_none_or(|limits| !self.is_below(limits.deposit))
    }

    fn is_below(&self, limit: f64) -> bool {
        self.state.t < limit - HELD
    }

    /// Says that `what` is below the temperature `limit`, which is called `name`.
    fn below(&self, what: &str, limit: f64, name: &str) -> Message {
        let (t, short) = (Temperature.of(self.state.t), TemperatureDifference.of(limit - self.state.t));
        message!(
            "{what} is at {t}, {short} below its {name} of {limit}",
            what,
            t,
            short,
            name,
            limit = Temperature.of(limit)
        )
    }

    /// Warns of an absolute pressure that was probably meant as a gauge pressure.
    pub fn warn_of_vacuum(&self, at: &str, surroundings: &Surroundings, warnings: &mut Warnings) {
        if self.state.p < VACUUM * surroundings.pressure {
            warnings.add(WarningCode::Vacuum, at, || {
                let p = AbsolutePressure.of(self.state.p);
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
                message!(
                    "`hydrate.margin` takes more than {most} {name}, the limit of the hydrate model; warm the gas",
                    most = Percent.of(Inhibitor::MAX_DOSE),
                    name = inhibitor.id(),
                )
            });
        }
        Ok(())
    }

    /// Warns of hydrate, ice, condensate and a state outside the model's range. `what` names the gas in
    /// the message: "the gas", "the exhaust".
    pub fn warn_of_state(&self, at: &str, what: &str, warnings: &mut Warnings) -> Result<(), FlashError> {
        let (t, p, medium) = (self.state.t, self.state.p, &self.fluid.medium);
        let is_gas = !self.is_water();
        let what = if is_gas { what } else { "the water" };
        if is_gas {
            self.warn_of_water(at, what, warnings)?;
        }
        if self.is_below(ZERO_CELSIUS) {
            warnings.add(WarningCode::Freezing, at, || {
                message!(
                    "{what} is at {t}: water in or around the pipe can freeze",
                    what,
                    t = Temperature.of(t)
                )
            });
        }
        if is_gas {
            self.warn_of_condensate(at, what, warnings)?;
        }
        if dry_ice::can_form(t, p, self.fluid.composition()) {
            warnings.add(WarningCode::DryIce, at, || {
                let t = Temperature.of(t);
                message!(
                    "{what} is at {t}, where its carbon dioxide can freeze; no solid is computed",
                    what,
                    t
                )
            });
        }
        let fault = medium.gas().eos().state_fault(t, p).or_else(|| medium.hydrate_fault(p));
        if let Some(fault) =
            fault.or_else(|| if is_gas { self.water_fault() } else { self.cold_water_fault() })
        {
            warnings.add(WarningCode::OutOfRange, at, || fault);
        }
        Ok(())
    }

    fn cold_water_fault(&self) -> Option<Message> {
        (self.state.t < COLDEST_SOUND_WATER - HELD && self.state.phase == Phase::Liquid).then(|| {
            message!(
                "below {limit}, GERG-2008's heat capacity of liquid water is 5 to 13 % too high, so the water's \
                 temperature changes that much more than is computed",
                limit = Temperature.of(COLDEST_SOUND_WATER),
            )
        })
    }

    fn water_fault(&self) -> Option<Message> {
        let water = self.known_water().filter(|water| *water > 0.0)?;
        self.fluid.medium.dry_gas().water_fault(water - self.state.free_water, self.state.p)
    }

    /// Warns of hydrate, and of water that leaves the gas as liquid or ice.
    fn warn_of_water(&self, at: &str, what: &str, warnings: &mut Warnings) -> Result<(), FlashError> {
        let limits = self.water_limits()?;
        let hydrate = self.fluid.medium.hydrate_temperature(self.state.p)?;
        let hydrate = hydrate.filter(|&limit| self.is_below(limit) && !self.is_clear_of(limits));
        if let Some(limit) = hydrate {
            warnings.add(WarningCode::Hydrate, at, || {
                let reason = match limits.filter(|limits| self.is_below(limits.deposit)) {
                    Some(limits) => {
                        message!("its water deposits below {t}", t = Temperature.of(limits.deposit))
                    }
                    None => "with no water content stated, it counts as saturated".into(),
                };
                message!("{fact}; {reason}", fact = self.below(what, limit, "hydrate temperature"), reason)
            });
        }
        match limits {
            Some(WaterLimits { dew, .. }) if self.is_below(dew) => {
                warnings.add(WarningCode::FreeWater, at, || {
                    Message::join(
                        [self.below(what, dew, "water dew point")].into_iter().chain(self.condensed_water()),
                        "; ",
                    )
                })
            }
            Some(WaterLimits { deposit, .. }) if self.is_below(deposit) && hydrate.is_none() => {
                warnings.add(WarningCode::FreeWater, at, || {
                    message!(
                        "{fact}, so its water can freeze out",
                        fact = self.below(what, deposit, "deposit temperature")
                    )
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// Says how much water is liquid, and how much latent heat the duties miss because the water is only stated.
    fn condensed_water(&self) -> Vec<Message> {
        let held = self.fluid.medium.dry_gas().water_saturation(self.state.t, self.state.p);
        let condensed = self.known_water().map_or(0.0, |water| (water - held) / (1.0 - held));
        let mass_flow = |share: f64| FuelFlow.of(share * self.flow * water::MOLAR_MASS);
        let (counted, uncounted) = (self.state.free_water, condensed - self.state.free_water);
        let mut remarks = Vec::new();
        if self.flow > 0.0 && counted > 0.0 {
            remarks.push(message!("it carries {water} of liquid water", water = mass_flow(counted)));
        }
        if self.flow > 0.0 && uncounted > 1e-12 {
            remarks.push(message!(
                "{water} of the stated water would be liquid, and no duty includes its latent heat of {heat} unless \
                 the analysis lists it as H2O",
                water = mass_flow(uncounted),
                heat = Heat.of(uncounted * self.flow * water::LATENT_HEAT),
            ));
        }
        remarks
    }

    fn warn_of_condensate(&self, at: &str, what: &str, warnings: &mut Warnings) -> Result<(), FlashError> {
        let (t, p, medium) = (self.state.t, self.state.p, &self.fluid.medium);
        let dew = medium.dew_temperature(p)?;
        // A pure fluid stays at its dew point however much of it condenses.
        let is_vapor = !matches!(self.state.phase, Phase::Liquid | Phase::Split(..=0.9999));
        let is_at_dew_point = is_vapor && dew.is_some_and(|dew| (t - dew).abs() < HELD);
        match if is_at_dew_point { Phase::Gas } else { self.state.phase } {
            Phase::Condensing => warnings.add(WarningCode::Condensation, at, || {
                let inside = message!("{what} is inside its phase envelope", what);
                message!(
                    "{fact}, and is computed as all gas; `{gerg}` computes the liquid",
                    fact =
                        dew.filter(|dew| *dew > t).map_or(inside, |dew| self.below(what, dew, "dew point")),
                    gerg = Message::setting("eos", "gerg-2008"),
                )
            }),
            Phase::Split(vapor) => warnings.add(WarningCode::Condensation, at, || {
                let share = Percent.of((1.0 - vapor) * (1.0 - self.state.free_water));
                message!("{share} of {what}, by mole, is liquid", share, what)
            }),
            Phase::Liquid => {
                warnings.add(WarningCode::Condensation, at, || format!("all of {what} is liquid"))
            }
            Phase::Gas => {
                if let Some(limit) = medium.possible_dew_point_above(t + HELD, p)? {
                    warnings.add(WarningCode::NearDewPoint, at, || {
                        medium.gas().near_dew_point(what, t, dew, limit)
                    });
                }
            }
        }
        Ok(())
    }
}
