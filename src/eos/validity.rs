//! Where each model holds, and the words of the `out_of_range` warning.

use super::Eos;
use crate::gas::Component::{self, *};
use crate::gas::Composition;
use crate::outcome::{Message, beyond_limit, message};
use crate::quantity::Dimension::{AbsoluteTemperature, Percent, Pressure};

/// The range of a model.
#[derive(Clone, Copy, Debug)]
pub(super) struct Validity {
    /// K.
    pub coldest: f64,
    pub hottest: f64,
    /// Pa.
    pub highest_pressure: f64,
    /// The most of a group of components, in mol %, and the group's name.
    pub most: &'static [(f64, &'static str, &'static [Component])],
}

/// Our own choice of temperature and pressure, with the expanded composition range of AGA Report No. 8.
pub(super) const DETAIL: Validity = Validity {
    coldest: 225.0,
    hottest: 450.0,
    highest_pressure: 35e6,
    most: &[
        (12.0, "propane", &[Propane]),
        (6.0, "butanes", &[Isobutane, NButane]),
        (4.0, "pentanes", &[Isopentane, NPentane]),
        (3.0, "helium", &[Helium]),
        (3.0, "carbon monoxide", &[CarbonMonoxide]),
        (1.0, "argon", &[Argon]),
        (21.0, "oxygen", &[Oxygen]),
    ],
};

/// The normal range of Kunz and Wagner, which covers the pure components and all their mixtures.
pub(super) const GERG: Validity =
    Validity { coldest: 90.0, hottest: 450.0, highest_pressure: 35e6, most: &[] };

/// The mean error of GERG-2008's density is about 0.1 % for each 1 % of helium in methane. Above this mole fraction
/// it passes DETAIL's usual error.
const GERG_MOST_HELIUM: f64 = 0.005;

/// A cubic equation has no stated range, so it is given that of the standard that it is checked against.
pub(super) const CUBIC: Validity = GERG;

impl Eos {
    /// A sentence for each component of which there is more than the model was made for.
    pub(crate) fn range_faults(self, composition: &Composition) -> Vec<Message> {
        let fault = |&(most, name, group): &(f64, &str, &[Component])| {
            let (share, most): (f64, f64) =
                (group.iter().map(|&component| composition.fraction(component)).sum(), most / 100.0);
            // A gas stated exactly at the limit must not fall over it by rounding.
            (share > most * (1.0 + 1e-9)).then(|| beyond_limit(name, Percent.of(share), most, self.title()))
        };
        self.validity().most.iter().filter_map(fault).chain(self.helium_fault(composition)).collect()
    }

    /// GERG-2008 has no departure function for helium, though its equation for the pure gas is sound.
    fn helium_fault(self, composition: &Composition) -> Option<Message> {
        let helium = composition.fraction(Helium);
        (self == Self::Gerg2008 && helium > GERG_MOST_HELIUM * (1.0 + 1e-9) && helium < 1.0 - GERG_MOST_HELIUM).then(|| {
            message!(
                "{fact}: with 5 % of helium its density is up to 1.8 % off, ten times as much as with `{detail}`",
                fact = beyond_limit("helium", Percent.of(helium), GERG_MOST_HELIUM, self.title()),
                detail = Message::setting("eos", "aga8"),
            )
        })
    }

    /// A warning if the model's own dew points are useless, as they are without an acentric factor.
    pub(crate) fn dew_point_fault(self) -> Option<Message> {
        matches!(self, Self::VanDerWaals | Self::RedlichKwong).then(|| {
            message!(
                "{title} puts dew points tens of kelvin too cold, so it can miss condensate",
                title = self.title()
            )
        })
    }

    /// Whether the model was made for `t` (K) and `p` (Pa).
    #[inline]
    pub(crate) fn covers(self, t: f64, p: f64) -> bool {
        let range = self.validity();
        (range.coldest..=range.hottest).contains(&t) && p <= range.highest_pressure
    }

    /// What lies outside the model's range at `t` (K) and `p` (Pa), if anything.
    pub(crate) fn state_fault(self, t: f64, p: f64) -> Option<Message> {
        if self.covers(t, p) {
            return None;
        }
        let range = self.validity();
        let nearest = t.clamp(range.coldest, range.hottest);
        let temperature = (t != nearest)
            .then(|| beyond_limit("temperature", AbsoluteTemperature.of(t), nearest, self.title()));
        let highest = range.highest_pressure;
        let pressure = (p > highest).then(|| beyond_limit("pressure", Pressure.of(p), highest, self.title()));
        Some(Message::join(temperature.into_iter().chain(pressure), "; "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_the_quantity_the_limit_and_the_model() {
        assert_eq!(Eos::Aga8.state_fault(225.0, 35e6), None);
        assert_eq!(
            Eos::Aga8.state_fault(224.999, 40e6).unwrap().metric(),
            "temperature at 224.999 K is below the 225 K limit of AGA8 DETAIL; \
             pressure at 40 MPa is above the 35 MPa limit of AGA8 DETAIL"
        );
        let rich = "methane=81,propane=12,isobutane=3,n_butane=4".parse().unwrap();
        assert_eq!(
            Eos::Aga8.range_faults(&rich),
            [Message::from("butanes at 7 % is above the 6 % limit of AGA8 DETAIL")]
        );
    }
}
