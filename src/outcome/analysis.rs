//! What an outcome says of an analysis of a gas, beyond its rows.

use serde::Serialize;

use super::{CaseRow, Layout, Message, PhaseMap, message};
use crate::quantity::Dimension;

/// The part of an [`Outcome`](super::Outcome) that only an analysis has.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct AnalysisDetail {
    pub title: Message,
    #[serde(flatten)]
    pub subject: AnalysisSubject,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AnalysisSubject {
    /// It has the reference of the calorific values, if any of them is per volume.
    Properties(Option<CalorificReference>),
    /// `None` if no envelope was found.
    Envelope(Option<Box<EnvelopeDetail>>),
    /// `None` unless the detail was asked for.
    Comparison(Option<Deviations>),
    Fit(FittedPolynomial),
}

/// The temperatures to which calorific values refer, K.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct CalorificReference {
    pub combustion: f64,
    pub metering: f64,
    /// Whether the user stated the metering temperature.
    pub is_stated: bool,
}

impl CalorificReference {
    /// How to get calorific values on the base that is usual in the United States.
    pub fn us_advice() -> Message {
        let [metering, combustion] = ["metering", "combustion"].map(|name| Message::setting(name, "60 degF"));
        message!("for a standard cubic foot, add {metering} and {combustion}", metering, combustion)
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct EnvelopeDetail {
    pub map: PhaseMap,
    /// The landmarks, and the dew and hydrate temperatures at round pressures.
    #[serde(skip)]
    pub tables: Vec<(Layout, Vec<CaseRow>)>,
}

/// How far each model lies from a baseline, point by point.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Deviations {
    /// What the points are set out along, and its dimension.
    pub along: (&'static str, Dimension),
    /// The dimension of a deviation.
    pub dimension: Dimension,
    /// The name of each group of points: an isotherm, a gas or a data set.
    pub groups: Vec<Message>,
    /// Whether the points of a group lie on a curve.
    pub are_curves: bool,
    pub models: Vec<ModelDeviations>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct ModelDeviations {
    pub id: &'static str,
    /// For each group, the place of each point and its deviation. NaN is a point without a value.
    pub points: Vec<Vec<(f64, f64)>>,
    pub mean_absolute: f64,
}

/// Σ cᵢⱼₖ p′ⁱ γ′ʲ T′ᵏ, with the pressure in MPa, the gas gravity, and the temperature in K.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct FittedPolynomial {
    /// The property that it gives, and the unit of its value.
    pub property: &'static str,
    pub unit: &'static str,
    /// Pressure, gravity and temperature.
    pub axes: [PolynomialAxis; 3],
    /// Each coefficient with its powers of those three, the last changing fastest.
    pub coefficients: Vec<([usize; 3], f64)>,
    /// What was fitted and where it holds. It has none of the user's words, so it can stand in a program's comment.
    pub scope: String,
}

/// A variable x enters a polynomial as (x − centre)/scale, to the powers up to `degree`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct PolynomialAxis {
    pub centre: f64,
    pub scale: f64,
    pub degree: usize,
}
