//! Which model gives the hydrocarbon dew point, and how far its answer can be trusted.

use super::Gas;
use super::dew::{DewPoint, NotConverged};
use super::feed::Feed;
use super::gas::check_pressure;
use crate::eos::{CubicComponents, Eos, Family};
use crate::flash::{FlashError, FlashErrorKind};
use crate::outcome::{Message, message};
use crate::quantity::Dimension::{Pressure, Temperature, TemperatureDifference};
use crate::quantity::ZERO_CELSIUS;

/// The model that gives dew points and the envelope under an equation of state that has no liquid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DewModel {
    /// Soave-Redlich-Kwong, with the interaction of methane and the alkanes fitted to GERG-2008's dew points.
    #[default]
    FittedSrk,
    /// GERG-2008 itself, which takes several times as long.
    Gerg2008,
    /// Peng-Robinson, whose dew points are a few kelvin too cold.
    PengRobinson,
}

impl DewModel {
    /// Every model.
    pub const ALL: &'static [Self] = &[Self::FittedSrk, Self::Gerg2008, Self::PengRobinson];

    /// The name used in scenarios.
    pub fn id(self) -> &'static str {
        self.eos().map_or("fitted-srk", Eos::id)
    }

    /// The name used in prose.
    pub fn title(self) -> &'static str {
        self.eos().map_or("SRK fitted to GERG-2008", Eos::title)
    }

    /// The equation of state that it is, if it serves as one too.
    pub(crate) fn eos(self) -> Option<Eos> {
        match self {
            Self::FittedSrk => None,
            Self::Gerg2008 => Some(Eos::Gerg2008),
            Self::PengRobinson => Some(Eos::PengRobinson),
        }
    }
}

/// Measured dew lines reach further up in pressure than computed ones. The fitted SRK's line, read at this share
/// of the pressure and moved by [`ALLOWANCE`], lies outside the measured points.
pub(super) const PRESSURE_SHARE: f64 = 0.85;
/// How much warmer than GERG-2008's or the fitted SRK's a measured dew point can be, away from the cricondenbar, K.
pub(super) const ALLOWANCE: f64 = 4.0;
/// The same for a plain cubic equation, K.
const CUBIC_ALLOWANCE: f64 = 5.0;

impl Gas {
    /// The same gas with its dew points, its envelope and its phase tests by `dew_model`. That changes nothing under
    /// an equation of state that has a liquid of its own.
    pub fn with_dew_model(mut self, dew_model: DewModel) -> Self {
        self.dew_model = dew_model;
        self
    }

    /// The hydrocarbon dew point at `pressure` (Pa): the highest temperature (K) at which the gas, water
    /// aside, forms a liquid. `None` above the cricondenbar, where a cold fluid can only split into two liquids.
    ///
    /// An equation with no liquid takes it from its [`DewModel`].
    ///
    /// # Errors
    /// At a pressure that is out of bounds, or if the search does not converge.
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let gas = Gas::new("kangan".parse()?, Eos::Gerg2008);
    /// let dew = gas.dew_temperature(1.7e6)?.expect("below the cricondenbar");
    /// assert!((dew - 258.95).abs() < 0.05);
    /// assert!(gas.at(dew - 5.0, 1.7e6)?.vapor_fraction() < Some(1.0));
    /// assert_eq!(gas.dew_temperature(12e6)?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn dew_temperature(&self, pressure: f64) -> Result<Option<f64>, FlashError> {
        Ok(self.dew_point(pressure)?.map(|dew| dew.t))
    }

    pub(super) fn dew_point(&self, p: f64) -> Result<Option<DewPoint>, FlashError> {
        check_pressure(p, "dew point")?;
        self.feed().dew_point(p).map_err(|NotConverged| {
            let (at, by) = (Pressure.of(p), self.envelope_title());
            FlashError::new(
                FlashErrorKind::NotConverged,
                message!("the dew point at {at} could not be found by {by}", at, by),
                "change the pressure slightly or use another equation of state",
            )
        })
    }

    /// The equation of state that gives the dew point and the envelope. `None` if the fitted SRK does.
    pub(crate) fn envelope_eos(&self) -> Option<Eos> {
        if self.eos().has_liquid() { Some(self.eos()) } else { self.dew_model.eos() }
    }

    pub(crate) fn envelope_title(&self) -> &'static str {
        self.envelope_eos().map_or(self.dew_model.title(), Eos::title)
    }

    /// How much warmer than this gas's computed dew point the true one can be, away from the cricondenbar, K.
    /// `None` where the error is negligible, as it is for a pure fluid under GERG-2008.
    pub(super) fn dew_allowance(&self) -> Option<f64> {
        match self.envelope_eos() {
            Some(Eos::Gerg2008) if self.composition().components().nth(1).is_none() => None,
            None | Some(Eos::Gerg2008) => Some(ALLOWANCE),
            Some(_) => Some(CUBIC_ALLOWANCE),
        }
    }

    /// How much warmer than this gas's dew line the fitted SRK's can be, K.
    pub(super) fn gap_to_fitted_srk(&self) -> f64 {
        match self.envelope_eos() {
            None => 0.0,
            Some(Eos::Gerg2008) => 10.0,
            Some(eos) if eos.dew_point_fault().is_some() => f64::INFINITY,
            Some(_) => 20.0,
        }
    }

    /// The warning for gas at `t` (K) that is outside its computed `dew` point, though the true one may be at `limit`.
    pub(crate) fn near_dew_point(&self, what: &str, t: f64, dew: Option<f64>, limit: f64) -> Message {
        let tenths = |value: f64| (10.0 * value).round() / 10.0;
        let (model, limit) =
            (self.envelope_title(), Temperature.of(tenths(limit - ZERO_CELSIUS) + ZERO_CELSIUS));
        let fact = match dew.filter(|&dew| dew < t + 1e-3) {
            Some(dew) => {
                let margin = TemperatureDifference.of(tenths(t - dew).abs());
                message!("{what} is {margin} above its dew point by {model}", what, margin, model)
            }
            None => message!("{what} is just outside its phase envelope by {model}", what, model),
        };
        let doubt = message!("{fact}, but the error of the model allows liquid up to {limit}", fact, limit);
        match self.envelope_eos() {
            Some(Eos::Gerg2008) => doubt,
            _ => message!(
                "{doubt}; `{gerg}` gives a second opinion",
                doubt,
                gerg = Message::setting("eos", "gerg-2008")
            ),
        }
    }

    pub(super) fn feed(&self) -> Feed<'_> {
        let own = self
            .envelope_eos()
            .map(|eos| self.model_of(eos))
            .and_then(|model| Some(Feed::new(model.fugacity()?, model.scale.density, self.composition())));
        own.unwrap_or_else(|| self.fitted_srk_feed())
    }

    pub(super) fn fitted_srk_feed(&self) -> Feed<'_> {
        let x = self.composition().fractions();
        let cubic = self.fitted_srk.get_or_init(|| CubicComponents::new(&Family::SOAVE_FOR_DEW_POINTS, x));
        Feed::new(cubic, cubic.critical_density(x), self.composition())
    }
}
