//! The lines that pseudo_critical a gas's pressure-temperature plane.

use super::{Gas, HydrateSettings};
use crate::flash::FlashError;
use crate::outcome::PhaseMap;

/// A map stops here unless it is asked to go higher: an envelope with hydrogen in it has no top, Pa.
const USUAL_TOP: f64 = 30e6;

impl Gas {
    /// The map up to a little above the cricondenbar, and at least up to the pressure `reaching` (Pa). It may
    /// leave out what is below `coldest` (K).
    pub(crate) fn phase_map(
        &self,
        settings: HydrateSettings,
        reaching: f64,
        coldest: f64,
    ) -> Result<PhaseMap, FlashError> {
        let envelope = self.envelope_above(coldest)?;
        let crest = envelope.cricondenbar.map_or(USUAL_TOP, |point| 1.1 * point.pressure);
        let critical = envelope.critical_point.map_or(0.0, |point| 1.1 * point.pressure);
        let top = (crest.max(critical).max(reaching) / 1e6).ceil() * 1e6;
        Ok(PhaseMap { hydrate_line: self.hydrate(settings).line(top)?, envelope, top })
    }
}
