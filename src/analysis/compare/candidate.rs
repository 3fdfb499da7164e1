//! A model under comparison, and what it says at a point.

use super::{BaselinePoint, Observable};
use crate::analysis::{AnyModel, ZRules};
use crate::correlation::{ZGas, ZModel};
use crate::eos::Eos;
use crate::flash::{self, Given};
use crate::gas::Composition;
use crate::outcome::{Message, Problem, message};
use crate::phase::{DewModel, Gas, HydrateModel, HydrateSettings, water};
use crate::quantity::{Dimension, significant};
use crate::text::{did_you_mean, listing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Candidate {
    Fluid(AnyModel),
    Hydrate(HydrateModel),
}

impl Candidate {
    /// Every model that gives `observable`; if the points are `reduced`, every one that is written that way.
    pub fn serving(observable: Observable, reduced: bool) -> Vec<Self> {
        let gives = |model: &AnyModel| match (observable, model) {
            _ if reduced => model.uses_pseudo_critical(),
            _ if observable.is_water() => *model == AnyModel::Eos(Eos::default()),
            (Observable::Z | Observable::Density, _) => true,
            (Observable::DewTemperature, AnyModel::Eos(eos)) => eos.has_liquid() || *eos == Eos::default(),
            (_, model) => matches!(model, AnyModel::Eos(_)),
        };
        match observable {
            Observable::HydrateTemperature => HydrateModel::ALL.iter().copied().map(Self::Hydrate).collect(),
            _ => AnyModel::all().filter(gives).map(Self::Fluid).collect(),
        }
    }

    /// The one of [`Self::serving`] that is called `name`.
    pub fn named(name: &str, observable: Observable, reduced: bool) -> Result<Self, Problem> {
        let serving = Self::serving(observable, reduced);
        let ids = serving.iter().map(|candidate| candidate.id());
        let known = AnyModel::named(Some(name));
        let id = known.as_ref().map_or(name.trim(), |model| model.id());
        serving.iter().copied().find(|candidate| candidate.id().eq_ignore_ascii_case(id)).ok_or_else(|| {
            let what =
                if reduced { "Z from reduced values".to_owned() } else { format!("`{}`", observable.id()) };
            let help = if known.is_ok() {
                format!("write one of {}", listing(ids))
            } else {
                did_you_mean(name, ids)
            };
            Problem::new(format!("`{}` is not a model of {what}", name)).help(help)
        })
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Fluid(model) => model.id(),
            Self::Hydrate(model) => model.id(),
        }
    }

    /// Without a gas, the points are reduced.
    pub(super) fn prepare(
        self,
        gas: Option<&Composition>,
        rules: ZRules,
        dew_model: DewModel,
    ) -> PreparedModel {
        match (self, gas) {
            (Self::Fluid(AnyModel::Z(model)), None) => PreparedModel::Chart(model),
            (Self::Fluid(AnyModel::Z(model)), Some(gas)) => rules.prepare(model, gas).map_or_else(
                |error| PreparedModel::Unable(Problem::from(error).message.clone()),
                PreparedModel::Z,
            ),
            (Self::Fluid(AnyModel::Eos(eos)), Some(gas)) => {
                PreparedModel::Eos(Box::new(Gas::new(*gas, eos).with_dew_model(dew_model)))
            }
            (Self::Hydrate(model), Some(gas)) => {
                PreparedModel::Hydrate(Box::new(Gas::new(*gas, Eos::default())), model)
            }
            (_, None) => PreparedModel::Unable(format!("`{}` needs a composition", self.id()).into()),
        }
    }
}

/// A candidate made ready for one gas.
pub(super) enum PreparedModel {
    Eos(Box<Gas>),
    Z(ZGas),
    Chart(ZModel),
    Hydrate(Box<Gas>, HydrateModel),
    Unable(Message),
}

/// A model's value, and what is outside its range there; or why it has none.
pub(super) type Verdict = Result<(f64, Option<Message>), Message>;

impl PreparedModel {
    pub fn at(&self, point: &BaselinePoint, observable: Observable) -> Verdict {
        let BaselinePoint { t, p, .. } = *point;
        let missing =
            || message!("there is no `{name}` at {p}", name = observable.id(), p = Dimension::Pressure.of(p));
        let words = |error: flash::FlashError| error.content().clone();
        match self {
            Self::Eos(gas) if observable.is_limit() => {
                Ok((gas.dew_temperature(p).map_err(words)?.ok_or_else(missing)?, None))
            }
            Self::Eos(gas) if observable.is_water() => {
                let fraction = Some(gas.water_saturation(t, p))
                    .filter(|&fraction| fraction < 1.0)
                    .ok_or_else(missing)?;
                let by_mass = observable == Observable::WaterContent;
                Ok((
                    if by_mass { water::content_of_fraction(fraction) } else { fraction },
                    gas.water_fault(fraction, p),
                ))
            }
            Self::Eos(gas) => {
                // The points are known to be of one phase, whatever this model's own envelope says.
                let state = flash::one_phase(gas.model(), Given::Tp(t, p), None).map_err(words)?;
                let fault =
                    gas.eos().range_faults(gas.composition()).pop().or_else(|| gas.eos().state_fault(t, p));
                Ok((observable.of(&state).ok_or_else(missing)?, fault))
            }
            Self::Z(gas) => {
                let value = if observable == Observable::Z { gas.z(t, p) } else { gas.density(t, p) };
                Ok((
                    value.map_err(|error| Problem::from(error).message.clone())?,
                    gas.range_faults(t, p).pop(),
                ))
            }
            Self::Chart(model) => {
                let place = || -> Message {
                    format!("no value at Tpr {} and Ppr {}", significant(t, 4), significant(p, 4)).into()
                };
                Ok((model.z_reduced(t, p).ok_or_else(place)?, model.reduced_faults(t, p).pop()))
            }
            Self::Hydrate(gas, model) => {
                let settings =
                    HydrateSettings { model: *model, inhibitor: point.inhibitor, ..Default::default() };
                let line = gas.hydrate(settings);
                Ok((line.temperature(p).map_err(words)?.ok_or_else(missing)?, line.range_fault(p)))
            }
            Self::Unable(reason) => Err(reason.clone()),
        }
    }
}
