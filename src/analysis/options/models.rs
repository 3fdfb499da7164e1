//! The options that choose a hydrate model, and those of the Z correlations.

use serde::Deserialize;

use super::{choice, require, share};
use crate::analysis::{AnyModel, ZRules};
use crate::correlation::{PseudoCritical, SourCorrection};
use crate::outcome::{InputValue, Message, Problem, message};
use crate::phase::{HydrateModel, HydrateSettings, Inhibitor, WaterPhase};

/// How hydrate is predicted.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HydrateOptions {
    /// `aga8` (the default), `munck-vpt`, `towler-mokhatab` or `motiee`.
    pub hydrate_model: Option<String>,
    /// Free water below its freezing point: `stable` (ice, the default) or `supercooled`.
    pub water: Option<String>,
    /// `methanol` or `meg`.
    pub inhibitor: Option<String>,
    /// The inhibitor's mass share in the water.
    pub dose: Option<InputValue>,
}

impl HydrateOptions {
    /// The settings, and the inhibitor if it was named without a dose.
    pub(in crate::analysis) fn read(&self) -> Result<(HydrateSettings, Option<Inhibitor>), Problem> {
        require(&[("dose", self.dose.is_some())], ("inhibitor", self.inhibitor.is_some()))?;
        let inhibitor = choice("inhibitor", self.inhibitor.as_deref(), Inhibitor::ALL, Inhibitor::id)?;
        let dose = share("dose", &self.dose)?;
        let model =
            choice("hydrate_model", self.hydrate_model.as_deref(), HydrateModel::ALL, HydrateModel::id)?;
        let water = choice("water", self.water.as_deref(), WaterPhase::ALL, WaterPhase::id)?;
        let settings = HydrateSettings {
            model: model.unwrap_or_default(),
            water: water.unwrap_or_default(),
            inhibitor: inhibitor.zip(dose),
        };
        Ok((settings, inhibitor.filter(|_| dose.is_none())))
    }
}

/// How a Z correlation finds the pseudo-critical point of a gas.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CorrelationOptions {
    /// `kay` (the default), `sbv`, `ssbv` or `relative-density`.
    pub pseudo_critical: Option<String>,
    /// Its correction for sour gas: `wichert-aziz` or `carr-kobayashi-burrows`.
    pub correction: Option<String>,
}

impl CorrelationOptions {
    /// Refuses the options if none of `models` would use them.
    pub(in crate::analysis) fn rules(
        &self,
        mut models: impl Iterator<Item = AnyModel>,
    ) -> Result<ZRules, Problem> {
        let rule = choice(
            "pseudo_critical",
            self.pseudo_critical.as_deref(),
            PseudoCritical::ALL,
            PseudoCritical::id,
        )?;
        let correction =
            choice("correction", self.correction.as_deref(), SourCorrection::ALL, SourCorrection::id)?;
        if (rule.is_some() || correction.is_some()) && !models.any(AnyModel::uses_pseudo_critical) {
            let [rule, correction] = ["pseudo_critical", "correction"].map(Message::option);
            let fault = message!(
                "`{rule}` and `{correction}` apply only to a Z correlation on a gas",
                rule,
                correction
            );
            let help = message!(
                "choose one such as `{dak}`, or leave them out",
                dak = Message::setting("eos", "dak")
            );
            return Err(Problem::new(fault).help(help));
        }
        Ok(ZRules { rule: rule.unwrap_or_default(), correction })
    }
}
