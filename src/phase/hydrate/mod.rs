//! Where a gas and free water form hydrate.

mod gravity;
mod guests;
mod lattice;
mod parameters;
mod settings;

use std::ops::RangeInclusive;

use lattice::DrivingForce;
pub use settings::{HydrateModel, HydrateSettings, Inhibitor, WaterPhase};

use super::Gas;
use super::gas::check_pressure;
use super::limit_temperature::LimitSearch;
use crate::flash::{FlashError, FlashErrorKind};
use crate::math::{FunctionValue, brent};
use crate::outcome::{Message, beyond_limit, message};
use crate::quantity::Dimension::{AbsoluteTemperature, Number, Percent, Pressure, Temperature};
use crate::quantity::Quantity;

/// The hydrate temperatures that are searched for, K.
const COLDEST: f64 = 200.0;
const WARMEST: f64 = 340.0;
/// The hydrate pressures that are searched for, Pa.
const LOWEST: f64 = 100.0;
const HIGHEST: f64 = 100e6;
/// The pressure up to which the models were checked against measurements, Pa.
const CHECKED_UP_TO: f64 = 40e6;

/// The hydrate line of a gas over free water, from [`Gas::hydrate`].
///
/// ```
/// use gasworks::{Eos, Gas, HydrateSettings, Inhibitor};
///
/// let gas = Gas::new("pars".parse()?, Eos::Aga8);
/// let mut settings = HydrateSettings::default();
/// let dose = gas.hydrate(settings).inhibitor_dose(Inhibitor::Methanol, 6.8e6, 280.0)?;
///
/// settings.inhibitor = dose.map(|mass_fraction| (Inhibitor::Methanol, mass_fraction));
/// let protected = gas.hydrate(settings).temperature(6.8e6)?.expect("above 200 K");
/// assert!((protected - 280.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Hydrate<'a> {
    gas: &'a Gas,
    settings: HydrateSettings,
}

impl<'a> Hydrate<'a> {
    pub(super) fn new(gas: &'a Gas, settings: HydrateSettings) -> Self {
        Self { gas, settings }
    }

    /// The temperature (K) below which hydrate forms at `pressure` (Pa). `None` if that is below 200 K.
    pub fn temperature(&self, pressure: f64) -> Result<Option<f64>, FlashError> {
        check_pressure(pressure, "hydrate temperature")?;
        let ln_activity = self.ln_activity()?;
        if !self.has_guests() {
            return Ok(None);
        }
        let Some(plain) = self.correlated(pressure) else { return self.by_theory(pressure, ln_activity) };
        // The correlations know no inhibitor, so it lowers their line by as much as it lowers the theory's.
        let lowered = if ln_activity == 0.0 {
            Some(plain)
        } else {
            let pair = self.by_theory(pressure, 0.0)?.zip(self.by_theory(pressure, ln_activity)?);
            pair.map(|(without, with)| plain - (without - with))
        };
        Ok(lowered.filter(|&t| t >= COLDEST))
    }

    /// The pressure (Pa) above which hydrate forms at `temperature` (K). `None` if that is above 100 MPa.
    pub fn pressure(&self, temperature: f64) -> Result<Option<f64>, FlashError> {
        check_temperature(temperature)?;
        let ln_activity = self.ln_activity()?;
        if temperature > WARMEST || !self.has_guests() {
            return Ok(None);
        }
        let drive = |ln_p: f64| match self.correlated(ln_p.exp()) {
            Some(_) => Ok(self.temperature(ln_p.exp())?.unwrap_or(COLDEST - 1.0) - temperature),
            None => self.drive(temperature, ln_p.exp(), ln_activity),
        };
        // Where a guest liquefies the drive can fall again, so the search climbs from below.
        const STEPS: u32 = 30;
        let mut below = FunctionValue { x: LOWEST.ln(), y: drive(LOWEST.ln())? };
        if below.y > 0.0 {
            let at = Temperature.of(temperature);
            return Err(out_of_bounds(
                message!("hydrate forms even below {lowest} at {at}", lowest = Pressure.of(LOWEST), at),
                "ask at a warmer temperature",
            ));
        }
        for step in 1..=STEPS {
            let ln_p = LOWEST.ln() + (HIGHEST / LOWEST).ln() * f64::from(step) / f64::from(STEPS);
            let next = FunctionValue { x: ln_p, y: drive(ln_p)? };
            if next.y > 0.0 {
                return brent(drive, below, next, 1e-11).map(|ln_p| Some(ln_p.exp()));
            }
            below = next;
        }
        Ok(None)
    }

    /// The mass fraction of `inhibitor` in the aqueous liquid that lowers the hydrate temperature at
    /// `pressure` (Pa) to `temperature` (K), in place of any in the settings. Zero if none is needed, and
    /// `None` if more than [`Inhibitor::MAX_DOSE`].
    pub fn inhibitor_dose(
        &self,
        inhibitor: Inhibitor,
        pressure: f64,
        temperature: f64,
    ) -> Result<Option<f64>, FlashError> {
        if !(temperature > 0.0) {
            return Err(out_of_bounds("the wanted temperature is not above 0 K", "give it in kelvin"));
        }
        let plain = Self { settings: HydrateSettings { inhibitor: None, ..self.settings }, ..*self };
        let Some(uninhibited) = plain.temperature(pressure)? else { return Ok(Some(0.0)) };
        if temperature >= uninhibited {
            return Ok(Some(0.0));
        }
        let wanted = match self.correlated(pressure) {
            Some(_) => self.by_theory(pressure, 0.0)?.map(|theory| theory - (uninhibited - temperature)),
            None => Some(temperature),
        };
        let Some(wanted) = wanted.filter(|&t| t >= COLDEST) else { return Ok(None) };
        let forming =
            self.drives(wanted, pressure)?.into_iter().filter(|drive| drive.net(self.water(), 0.0) > 0.0);
        Ok(inhibitor.dose(-forming.map(|drive| drive.from_liquid).fold(0.0, f64::max)).map(f64::abs))
    }

    /// The line from 0.1 MPa up to the pressure `highest` (Pa), as temperatures (K) with their pressures.
    pub(crate) fn line(&self, highest: f64) -> Result<Vec<(f64, f64)>, FlashError> {
        // Close together at low pressure, where the line is flat and has its kink at the ice point.
        let pressures = (0..=80).map(|step| 1e5 + (highest - 1e5) * (f64::from(step) / 80.0).powi(3));
        pressures.filter_map(|p| self.temperature(p).map(|t| Some((t?, p))).transpose()).collect()
    }

    /// What is beyond the model's range at the pressure `p` (Pa), if anything: the dose, the pressure or the gas.
    /// The other methods compute there all the same.
    pub fn out_of_range(&self, p: f64) -> Option<String> {
        self.range_fault(p).map(|fault| fault.to_string())
    }

    /// [`Self::out_of_range`] as a message.
    pub(crate) fn range_fault(&self, p: f64) -> Option<Message> {
        let mut faults = Vec::new();
        let mut check = |name: &str, value: Quantity, range: RangeInclusive<f64>| {
            let nearest = value.value.clamp(*range.start(), *range.end());
            if nearest != value.value {
                let model = format!("the `{}` hydrate model", self.settings.model.id());
                faults.push(beyond_limit(name, value, nearest, &model));
            }
        };
        if let Some((inhibitor, dose)) = self.settings.inhibitor {
            check(inhibitor.id(), Percent.of(dose), 0.0..=Inhibitor::MAX_DOSE);
        }
        check("pressure", Pressure.of(p), 0.0..=CHECKED_UP_TO);
        if let Some(t) = self.correlated(p) {
            let others = gravity::non_hydrocarbons(self.gas.composition());
            check("the share of non-hydrocarbons", Percent.of(others), 0.0..=gravity::MOST_OTHERS / 100.0);
            check("gas gravity", Number.of(gravity::gravity(self.gas.molar_mass())), gravity::GRAVITIES);
            check("hydrate temperature", AbsoluteTemperature.of(t), gravity::COLDEST..=f64::INFINITY);
        }
        (!faults.is_empty() && self.has_guests()).then(|| Message::join(faults, "; "))
    }

    /// The temperature by gas gravity, if that is the model.
    fn correlated(&self, p: f64) -> Option<f64> {
        let gravity = gravity::gravity(self.gas.molar_mass());
        match self.settings.model {
            HydrateModel::TowlerMokhatab => Some(gravity::towler_mokhatab(p, gravity)),
            HydrateModel::Motiee => Some(gravity::motiee(p, gravity)),
            HydrateModel::Aga8 | HydrateModel::MunckVpt => None,
        }
    }

    fn water(&self) -> WaterPhase {
        match self.settings.model {
            HydrateModel::TowlerMokhatab | HydrateModel::Motiee => WaterPhase::Supercooled,
            HydrateModel::Aga8 | HydrateModel::MunckVpt => self.settings.water,
        }
    }

    fn ln_activity(&self) -> Result<f64, FlashError> {
        match self.settings.inhibitor {
            None => Ok(0.0),
            Some((inhibitor, dose)) if (0.0..1.0).contains(&dose) => Ok(inhibitor.ln_activity(dose)),
            Some((inhibitor, dose)) => Err(out_of_bounds(
                message!("{dose} is not a dose of {name}", dose = Number.of(dose), name = inhibitor.id()),
                "give the mass fraction in the aqueous liquid, from 0 to below 1",
            )),
        }
    }

    fn drives(&self, t: f64, p: f64) -> Result<[DrivingForce; 2], FlashError> {
        let munck = self.settings.model == HydrateModel::MunckVpt;
        let lattices = if munck { &parameters::MUNCK } else { &parameters::REFITTED };
        Ok(DrivingForce::of(lattices, t, p, &self.fugacities(t, p)?))
    }

    /// Positive where either structure forms.
    fn drive(&self, t: f64, p: f64, ln_activity: f64) -> Result<f64, FlashError> {
        let [first, second] = self.drives(t, p)?.map(|drive| drive.net(self.water(), ln_activity));
        Ok(first.max(second))
    }

    /// The temperature at which the drive is zero.
    fn by_theory(&self, p: f64, ln_activity: f64) -> Result<Option<f64>, FlashError> {
        const SEARCH: LimitSearch =
            LimitSearch { coldest: COLDEST, warmest: WARMEST, slope: 1150.0, longest_step: 3e-4 };
        // The search starts on the warm side of the coldest states, where the gas may be a liquid.
        let start = gravity::towler_mokhatab(p, 0.62).clamp(260.0, 300.0);
        SEARCH.run(
            |t| self.drive(t, p, ln_activity),
            start,
            || {
                out_of_bounds(
                    message!("no hydrate temperature was found at {p}", p = Pressure.of(p)),
                    message!(
                        "the hydrate model is meant for pressures up to {most}",
                        most = Pressure.of(CHECKED_UP_TO)
                    ),
                )
            },
        )
    }

    /// ln(f/Pa) of the water in the more stable hydrate at `t` (K) and `p` (Pa), from that of pure `liquid` water
    /// and of `ice`. It is infinite where the gas has no guests, or no state.
    pub(super) fn ln_water_fugacity(&self, t: f64, p: f64, liquid: f64, ice: f64) -> f64 {
        let drives = (t < WARMEST && self.has_guests()).then(|| self.drives(t, p).ok()).flatten();
        let of = |drive: DrivingForce| {
            if ice.is_finite() { ice - drive.from_ice } else { liquid - drive.from_pure_liquid }
        };
        drives.into_iter().flatten().map(of).fold(f64::INFINITY, f64::min)
    }
}

fn check_temperature(t: f64) -> Result<(), FlashError> {
    if t >= COLDEST && t.is_finite() {
        return Ok(());
    }
    let message = message!("there is no hydrate pressure at {t}", t = AbsoluteTemperature.of(t));
    Err(out_of_bounds(
        message,
        message!("the hydrate model holds from {coldest} up", coldest = AbsoluteTemperature.of(COLDEST)),
    ))
}

#[cold]
fn out_of_bounds(message: impl Into<Message>, help: impl Into<Message>) -> FlashError {
    FlashError::new(FlashErrorKind::OutOfBounds, message, help)
}
