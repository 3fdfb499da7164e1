//! The options that choose a hydrate model.

use clap::Args;

use super::values::{choice, share};
use crate::outcome::Problem;
use crate::phase::{HydrateModel, HydrateSettings, Inhibitor, WaterPhase};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Hydrate and water")]
pub(super) struct HydrateArguments {
    /// aga8, munck-vpt, towler-mokhatab or motiee
    #[arg(long, value_name = "MODEL", default_value = "aga8")]
    hydrate_model: String,
    /// Free water below its freezing point: stable (ice) or supercooled
    #[arg(long, value_name = "PHASE", default_value = "stable")]
    water: String,
    /// methanol or meg
    #[arg(long)]
    inhibitor: Option<String>,
    /// The inhibitor's mass share in the water, such as "20 %"
    #[arg(long, requires = "inhibitor", allow_hyphen_values = true)]
    dose: Option<String>,
}

impl HydrateArguments {
    /// The settings, and the inhibitor if it was named without a dose.
    pub fn read(&self) -> Result<(HydrateSettings, Option<Inhibitor>), Problem> {
        let inhibitor = |text| choice("--inhibitor", text, Inhibitor::ALL, Inhibitor::id);
        let inhibitor = self.inhibitor.as_deref().map(inhibitor).transpose()?;
        let dose = share("--dose", &self.dose)?;
        let settings = HydrateSettings {
            model: choice("--hydrate-model", &self.hydrate_model, HydrateModel::ALL, HydrateModel::id)?,
            water: choice("--water", &self.water, WaterPhase::ALL, WaterPhase::id)?,
            inhibitor: inhibitor.zip(dose),
        };
        Ok((settings, inhibitor.filter(|_| dose.is_none())))
    }
}
