//! A gas's envelope and hydrate line, with what must be said about them.

use crate::eos::Eos;
use crate::flash::FlashError;
use crate::outcome::{EnvelopePoint, Message, PhaseMap, Warning, WarningCode, message};
use crate::phase::{Gas, HydrateSettings, WaterPhase};
use crate::quantity::{Dimension, PSI, UnitSystem};

/// The hydrate line reaches at least this pressure, Pa: that of a transmission line.
const LEAST_TOP: f64 = 10e6;

/// The lines of one gas.
pub(crate) struct GasLines<'a> {
    gas: &'a Gas,
    settings: HydrateSettings,
    pub map: PhaseMap,
}

impl<'a> GasLines<'a> {
    /// The hydrate line reaches `up_to` (Pa) if that is above the envelope.
    pub fn new(gas: &'a Gas, settings: HydrateSettings, up_to: Option<f64>) -> Result<Self, FlashError> {
        Ok(Self { gas, settings, map: gas.phase_map(settings, up_to.unwrap_or(LEAST_TOP), 0.0)? })
    }

    /// Every point of every line in order: the line's name, K and Pa.
    pub fn points(&self) -> impl Iterator<Item = (&'static str, f64, f64)> {
        fn named<'p>(
            line: &'p [EnvelopePoint],
            names: [&'static str; 2],
        ) -> impl Iterator<Item = (&'static str, f64, f64)> + use<'p> {
            line.iter().map(move |at| (names[usize::from(at.metastable)], at.temperature, at.pressure))
        }
        named(&self.map.envelope.dew_line, ["dew", "metastable_dew"])
            .chain(named(&self.map.envelope.bubble_line, ["bubble", "metastable_bubble"]))
            .chain(self.map.hydrate_line.iter().map(|&(t, p)| ("hydrate", t, p)))
    }

    pub fn landmarks(&self) -> [(&'static str, Option<EnvelopePoint>); 3] {
        let envelope = &self.map.envelope;
        [
            ("cricondentherm", envelope.cricondentherm),
            ("cricondenbar", envelope.cricondenbar),
            ("critical_point", envelope.critical_point),
        ]
    }

    /// A pressure, its dew point and its hydrate temperature, at pressures that are round in `system`.
    pub fn at_round_pressures(&self, system: UnitSystem) -> Result<Vec<[f64; 3]>, FlashError> {
        const ROUND: [f64; 14] = [0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 15.0, 20.0, 30.0, 40.0];
        let unit = if system == UnitSystem::Us { 100.0 * PSI } else { 1e6 };
        let row = |p: f64| {
            let limits = [self.gas.dew_temperature(p)?, self.gas.hydrate(self.settings).temperature(p)?];
            let [dew, hydrate] = limits.map(|limit| limit.unwrap_or(f64::NAN));
            Ok([p, dew, hydrate])
        };
        ROUND.into_iter().map(|round| round * unit).filter(|&p| p <= self.map.top).map(row).collect()
    }

    fn stable_points(&self) -> impl Iterator<Item = &EnvelopePoint> {
        let envelope = &self.map.envelope;
        envelope.dew_line.iter().chain(&envelope.bubble_line).filter(|point| !point.metastable)
    }

    /// Where the lines leave the ranges of their models.
    pub fn warnings(&self) -> Vec<Warning> {
        let (eos, hydrate) = (self.gas.envelope_eos().unwrap_or(Eos::Srk), self.gas.hydrate(self.settings));
        let faults = [
            ("envelope", self.stable_points().find_map(|at| eos.state_fault(at.temperature, at.pressure))),
            ("eos", eos.dew_point_fault()),
            ("hydrate", self.map.hydrate_line.iter().find_map(|&(_, p)| hydrate.range_fault(p))),
        ];
        faults
            .into_iter()
            .filter_map(|(at, fault)| Some(Warning::new(WarningCode::OutOfRange, at, fault?)))
            .collect()
    }

    /// How to read the lines.
    pub fn notes(&self) -> Vec<Message> {
        let PhaseMap { envelope, hydrate_line, top } = &self.map;
        let mut notes = Vec::new();
        if !self.gas.eos().has_liquid() {
            let (model, stand_in) = (self.gas.eos().title(), self.gas.envelope_title());
            notes.push(message!(
                "{model} has no liquid, so the envelope is that of {stand_in}.",
                model,
                stand_in
            ));
        }
        if self.gas.envelope_eos().is_none() {
            let gerg = Message::setting("dew_model", Eos::Gerg2008.id());
            notes.push(message!(
                "The fit is to dew points; for the bubble line and the critical point, use `{gerg}`.",
                gerg
            ));
        }
        if let Some(end) = self.stable_points().last().filter(|_| !envelope.closed) {
            notes.push(message!(
                "The envelope does not close: it was followed to {t} and {p}. Hydrogen, helium or a second \
                 liquid keeps two phases beyond that.",
                t = Dimension::Temperature.of(end.temperature),
                p = Dimension::Pressure.of(end.pressure),
            ));
        }
        if envelope.dew_line.iter().chain(&envelope.bubble_line).any(|point| point.metastable) {
            notes.push("Where a line is metastable, the model has a second liquid there already.".into());
        }
        if envelope.critical_point.is_some_and(|point| point.metastable) {
            notes.push("The critical point is metastable too.".into());
        }
        if self.gas.sets_water_aside() {
            notes.push("The envelope leaves out the water in the gas.".into());
        }
        notes.push(match (self.settings.inhibitor, self.settings.water) {
            _ if hydrate_line.is_empty() => {
                message!("The gas forms no hydrate up to {top}.", top = Dimension::Pressure.of(*top))
            }
            (Some((inhibitor, dose)), _) => message!(
                "The hydrate line is over free water with {dose} {name} by mass.",
                dose = Dimension::Percent.of(dose),
                name = inhibitor.id(),
            ),
            (None, WaterPhase::Stable) => "The hydrate line is over free water or ice.".into(),
            (None, WaterPhase::Supercooled) => "The hydrate line is over water that stays liquid.".into(),
        });
        notes
    }
}
