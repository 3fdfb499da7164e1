//! A value that a front hands to the engine.

use serde::Deserialize;

use super::Problem;
use crate::quantity::{Dimension, Quantity};

/// A value for an input or an option: a number in SI, or text as it would be written in a scenario.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum InputValue {
    /// In the unit that results use: Pa absolute, K, kg/s, a mole fraction.
    Number(f64),
    /// Such as `"55 barg"` or `"kangan"`.
    Text(String),
}

impl InputValue {
    /// As a quantity of one of the `accepted` dimensions, of which a number has the first. Also says whether its
    /// unit was a plain `psi`.
    pub(crate) fn quantity(&self, accepted: &[Dimension]) -> Result<(Quantity, bool), Problem> {
        match self {
            Self::Number(number) if number.is_finite() => Ok((accepted[0].of(*number), false)),
            Self::Number(number) => Err(Problem::new(format!("`{number}` is not a finite number"))),
            Self::Text(text) => {
                let (quantity, scale) = Quantity::parse_with_scale(text, accepted)?;
                Ok((quantity, scale.bare_psi))
            }
        }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Number(_) => None,
            Self::Text(text) => Some(text),
        }
    }
}

impl From<f64> for InputValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<String> for InputValue {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for InputValue {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}
