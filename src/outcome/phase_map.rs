//! The lines that divide the pressure-temperature plane of a gas.

use serde::Serialize;

/// A point of an [`Envelope`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct EnvelopePoint {
    /// K.
    pub temperature: f64,
    /// Pa.
    pub pressure: f64,
    /// The equation of state has another phase here already, usually a second liquid. The point then lies
    /// inside the true boundary, on the line that two phases alone would give.
    pub metastable: bool,
}

/// The boundary of the region where a gas, water aside, is in two phases. From [`Gas::envelope`](crate::Gas::envelope).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Envelope {
    /// Where the first drop forms, from 50 kPa towards the critical point.
    pub dew_line: Vec<EnvelopePoint>,
    /// Where the first bubble forms, from the critical point towards the cold.
    pub bubble_line: Vec<EnvelopePoint>,
    /// Where the two lines meet. `None` if a second liquid comes first.
    pub critical_point: Option<EnvelopePoint>,
    /// The warmest point.
    pub cricondentherm: Option<EnvelopePoint>,
    /// The point of highest pressure. `None` if the line rises without turning, as it does with hydrogen.
    pub cricondenbar: Option<EnvelopePoint>,
    /// Whether the bubble line comes back down to 50 kPa. Hydrogen, helium or a second liquid can stop it.
    pub closed: bool,
}

/// Where a gas condenses and where it forms hydrate.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct PhaseMap {
    pub envelope: Envelope,
    /// Temperatures (K) with their pressures (Pa), rising. Empty if the gas forms no hydrate.
    pub hydrate_line: Vec<(f64, f64)>,
    /// The pressure at which the hydrate line ends, and above which a chart shows nothing, Pa.
    pub top: f64,
}
