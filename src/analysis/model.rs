//! Any model that gives a density.

use crate::correlation::{PseudoCritical, SourCorrection, ZError, ZGas, ZModel};
use crate::eos::Eos;
use crate::gas::Composition;
use crate::outcome::Problem;
use crate::text::did_you_mean;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AnyModel {
    Eos(Eos),
    Z(ZModel),
}

impl AnyModel {
    pub fn all() -> impl Iterator<Item = Self> {
        Eos::ALL.iter().copied().map(Self::Eos).chain(ZModel::ALL.iter().copied().map(Self::Z))
    }

    /// The model called `name`, or else the default equation of state.
    pub fn named(name: Option<&str>) -> Result<Self, Problem> {
        let Some(name) = name else { return Ok(Self::Eos(Eos::default())) };
        name.parse().map(Self::Eos).or_else(|_| name.parse().map(Self::Z)).map_err(|_| {
            let help = did_you_mean(name, Self::all().map(Self::id));
            Problem::new(format!("there is no model called `{name}`")).help(help)
        })
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Eos(eos) => eos.id(),
            Self::Z(model) => model.id(),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Eos(eos) => eos.title(),
            Self::Z(model) => model.title(),
        }
    }

    /// Refuses a model that gives only Z, if an enthalpy or an entropy `is_needed`.
    pub fn check_gives_caloric(self, is_needed: bool) -> Result<(), Problem> {
        if !(is_needed && matches!(self, Self::Z(_))) {
            return Ok(());
        }
        let fault = format!("`{}` gives only Z and density, not enthalpy or entropy", self.id());
        let help =
            "state two of temperature, pressure and density, or use an equation of state such as `aga8`";
        Err(Problem::new(fault).help(help))
    }

    pub fn uses_pseudo_critical(self) -> bool {
        matches!(self, Self::Z(model) if model.uses_pseudo_critical())
    }
}

/// How the chart correlations find their pseudo-critical point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct ZRules {
    pub rule: PseudoCritical,
    pub correction: Option<SourCorrection>,
}

impl ZRules {
    pub fn prepare(self, model: ZModel, composition: &Composition) -> Result<ZGas, ZError> {
        ZGas::with_rule(model, composition, self.rule, self.correction)
    }
}
