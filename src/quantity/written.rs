//! A unit that a user has written, kept so that results can come back in it.

use super::{Dimension, QuantityError, Scale, Shown, split_number};
use crate::text::plain;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WrittenUnit {
    label: String,
    scale: Scale,
}

impl WrittenUnit {
    pub fn parse(unit: &str, accepted: &[Dimension]) -> Result<Self, QuantityError> {
        Scale::parse(unit, accepted).map(|scale| Self::new(unit, scale))
    }

    /// The unit in `text`, such as `70 barg`, which was read as `scale`.
    pub fn of_quantity(text: &str, scale: Scale) -> Self {
        Self::new(split_number(&plain(text)).map_or("", |(_, unit)| unit), scale)
    }

    /// A unit with a usual spelling gets that: `degC` for `C`, and `psia` for `psi`. A price stays as it is.
    pub fn new(unit: &str, scale: Scale) -> Self {
        let usual = usual_spelling(scale.dimension, scale.factor, Some(scale.offset))
            .filter(|_| !scale.dimension.is_money());
        Self { label: usual.map_or_else(|| plain(unit), str::to_owned), scale }
    }

    pub fn dimension(&self) -> Dimension {
        self.scale.dimension
    }

    /// Whether it is a price that names its currency or what it pays for.
    pub fn names_a_price(&self) -> bool {
        self.dimension().is_money() && !self.label.is_empty()
    }

    /// One of it in SI, any offset aside.
    pub fn size(&self) -> f64 {
        self.scale.factor
    }

    /// The unit of `dimension` that is as large: `bar` for `barg`, and `K` for `degC`.
    pub fn of_same_size(&self, dimension: Dimension) -> Option<Self> {
        if dimension == self.dimension() {
            return Some(self.clone());
        }
        Self::parse(usual_spelling(dimension, self.size(), None)?, &[dimension]).ok()
    }

    pub fn shown(&self) -> Shown {
        Shown::of_scale(self.label.clone().into(), self.scale)
    }
}

fn usual_spelling(dimension: Dimension, size: f64, offset: Option<f64>) -> Option<&'static str> {
    let mut units = dimension.units().iter();
    let unit = units.find(|unit| unit.factor == size && offset.is_none_or(|offset| unit.offset == offset))?;
    Some(unit.spellings[0])
}
