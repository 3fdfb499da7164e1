//! A model under comparison, and what it says at a point.

use super::{Observable, Point};
use crate::analysis::{AnyModel, ZRules};
use crate::correlation::{ZGas, ZModel};
use crate::eos::Eos;
use crate::flash::{self, Given};
use crate::gas::Composition;
use crate::outcome::Problem;
use crate::phase::{Gas, HydrateModel, HydrateSettings};
use crate::quantity::{Dimension, readable, significant};
use crate::text::{did_you_mean, listing, printable};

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
        let known = name.parse::<AnyModel>();
        let id = known.as_ref().map_or(name.trim(), |model| model.id());
        serving.iter().copied().find(|candidate| candidate.id().eq_ignore_ascii_case(id)).ok_or_else(|| {
            let what =
                if reduced { "Z from reduced values".to_owned() } else { format!("`{}`", observable.id()) };
            let help = if known.is_ok() {
                format!("write one of {}", listing(ids))
            } else {
                did_you_mean(name, ids)
            };
            Problem::new(format!("`{}` is not a model of {what}", printable(name))).help(help)
        })
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Fluid(model) => model.id(),
            Self::Hydrate(model) => model.id(),
        }
    }

    /// Without a gas, the points are reduced.
    pub(super) fn prepare(self, gas: Option<&Composition>, rules: ZRules) -> Prepared {
        match (self, gas) {
            (Self::Fluid(AnyModel::Z(model)), None) => Prepared::Chart(model),
            (Self::Fluid(AnyModel::Z(model)), Some(gas)) => rules
                .prepare(model, gas)
                .map_or_else(|error| Prepared::Unable(error.to_string()), Prepared::Z),
            (Self::Fluid(AnyModel::Eos(eos)), Some(gas)) => Prepared::Eos(Box::new(Gas::new(*gas, eos))),
            (Self::Hydrate(model), Some(gas)) => {
                Prepared::Hydrate(Box::new(Gas::new(*gas, Eos::default())), model)
            }
            (_, None) => Prepared::Unable(format!("`{}` needs a composition", self.id())),
        }
    }
}

/// A candidate made ready for one gas.
pub(super) enum Prepared {
    Eos(Box<Gas>),
    Z(ZGas),
    Chart(ZModel),
    Hydrate(Box<Gas>, HydrateModel),
    Unable(String),
}

/// A model's value, and what is outside its range there; or why it has none.
pub(super) type Verdict = Result<(f64, Option<String>), String>;

impl Prepared {
    pub fn at(&self, point: &Point, observable: Observable) -> Verdict {
        let Point { t, p, .. } = *point;
        let missing = || format!("there is no `{}` at {}", observable.id(), readable(p, Dimension::Pressure));
        let words = |error: flash::FlashError| error.to_string();
        match self {
            Self::Eos(gas) if observable.is_limit() => {
                Ok((gas.dew_temperature(p).map_err(words)?.ok_or_else(missing)?, None))
            }
            Self::Eos(gas) => {
                // The points are known to be of one phase, whatever this model's own envelope says.
                let state = flash::one_phase(gas.model(), Given::Tp(t, p), None).map_err(words)?;
                let fault =
                    gas.eos().range_faults(gas.composition()).pop().or_else(|| gas.eos().state_fault(t, p));
                Ok((observable.of(&state).ok_or_else(missing)?, fault.map(|fault| fault.to_string())))
            }
            Self::Z(gas) => {
                let value = if observable == Observable::Z { gas.z(t, p) } else { gas.density(t, p) };
                Ok((value.map_err(|error| error.to_string())?, gas.out_of_range(t, p).pop()))
            }
            Self::Chart(model) => {
                let place = || format!("no value at Tpr {} and Ppr {}", significant(t, 4), significant(p, 4));
                Ok((
                    model.z_reduced(t, p).ok_or_else(place)?,
                    model.reduced_faults(t, p).pop().map(|fault| fault.to_string()),
                ))
            }
            Self::Hydrate(gas, model) => {
                let settings =
                    HydrateSettings { model: *model, inhibitor: point.inhibitor, ..Default::default() };
                let line = gas.hydrate(settings);
                Ok((line.temperature(p).map_err(words)?.ok_or_else(missing)?, line.out_of_range(p)))
            }
            Self::Unable(reason) => Err(reason.clone()),
        }
    }
}
