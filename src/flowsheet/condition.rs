//! `turbine.hydrate_margin >= 5 K`.

use super::{Column, Flowsheet};
use crate::outcome::{Measure, Message, Place, Problem};
use crate::quantity::{Dimension, Quantity};
use crate::text::plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtLeast,
    AtMost,
    Equal,
}

/// A requirement on one result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    /// As it was written.
    pub text: String,
    /// The result, among the flowsheet's columns.
    pub column: usize,
    pub relation: Relation,
    pub target: Quantity,
    /// Whether a result that does not exist meets it, as a missing dew point meets a least dew margin.
    pub null_meets: bool,
    pub place: Option<Place>,
}

impl Condition {
    /// A [gap](Self::gap) this far below zero is still met: 1e-6 K, or 1e-8 of any other target.
    pub const SLACK: f64 = 1e-6;

    pub fn parse(text: &str, sheet: &Flowsheet, place: Option<Place>) -> Result<Self, Problem> {
        Self::parse_among(text, &sheet.columns, place, |path, relation| {
            Ok(sheet.limited(sheet.result(path)?, relation))
        })
    }

    /// A condition on one of `columns`, whose position `find` tells from the path and the relation.
    pub fn parse_among(
        text: &str,
        columns: &[Column],
        place: Option<Place>,
        find: impl FnOnce(&str, Relation) -> Result<usize, Problem>,
    ) -> Result<Self, Problem> {
        let refuse = |message: String| {
            Problem::new(message)
                .at(place)
                .help("write a path, then >=, <= or =, then a value: \"valve.hydrate_margin >= 5 K\"")
        };
        let is_sign = |letter: char| "<>=!≥≤".contains(letter);
        let (path, rest) =
            text.split_at(text.find(is_sign).ok_or_else(|| refuse(format!("`{text}` compares nothing")))?);
        let (sign, value) = rest.split_at(rest.find(|letter| !is_sign(letter)).unwrap_or(rest.len()));
        let relation = match plain(sign).as_str() {
            ">=" => Relation::AtLeast,
            "<=" => Relation::AtMost,
            "=" | "==" => Relation::Equal,
            other => return Err(refuse(format!("`{other}` is not a comparison that a condition can make"))),
        };
        let column = find(path, relation).map_err(|problem| problem.at(place))?;
        let number = |value: usize| Quantity::new(value as f64, Dimension::Number);
        let one_of = |names: &[&str]| {
            let position = names.iter().position(|name| *name == value.trim());
            position.map(number).ok_or_else(|| {
                Problem::new(format!("`{}` is never `{}`", path.trim(), value.trim()))
                    .at(place)
                    .help(crate::text::did_you_mean(value.trim(), names))
            })
        };
        let target = match columns[column].measure {
            Measure::Quantity(dimension) => Quantity::parse(value, &[dimension])
                .map_err(|error| Problem::new(error.message).at(place).help(error.help))?,
            Measure::Label(names) => one_of(names)?,
            Measure::Flag | Measure::Text => one_of(&["false", "true"])?,
        };
        // In a summary the result's key is followed by a statistic, as in `valve.dew_margin.min`.
        let has_key = |test: fn(&str) -> bool| columns[column].path.split('.').skip(1).any(test);
        let null_meets = match relation {
            Relation::AtLeast => Self::is_margin(&columns[column].path),
            Relation::AtMost => has_key(|key| matches!(key, "hydrate_temperature" | "dew_temperature")),
            Relation::Equal => false,
        };
        Ok(Self { text: text.trim().to_owned(), column, relation, target, null_meets, place })
    }

    /// Whether the result at `path` is a margin to a limit of the gas. It is null where there is no such limit.
    pub fn is_margin(path: &str) -> bool {
        path.split('.').skip(1).any(|key| key.ends_with("_margin"))
    }

    /// Whether its gap is in kelvin.
    pub fn is_thermal(&self) -> bool {
        matches!(self.target.dimension, Dimension::Temperature | Dimension::TemperatureDifference)
    }

    /// How far `value` lies on the wanted side of the target: in K for a temperature, otherwise in per cent of
    /// the target (or in SI, if that is zero). For `=` it is signed as for `>=`. A null is infinitely far.
    pub fn gap(&self, value: f64, ambient_pressure: f64) -> f64 {
        if value.is_nan() {
            return if self.null_meets { f64::INFINITY } else { f64::NEG_INFINITY };
        }
        let target = self.target.absolute(ambient_pressure);
        let scale = if self.is_thermal() || target == 0.0 { 1.0 } else { 0.01 * target.abs() };
        (if self.relation == Relation::AtMost { target - value } else { value - target }) / scale
    }

    /// Whether a [gap](Self::gap) meets it.
    pub fn is_met_by(&self, gap: f64) -> bool {
        gap >= -Self::SLACK && (self.relation != Relation::Equal || gap <= Self::SLACK)
    }

    /// A value of its result, for a message.
    pub fn show(&self, value: f64) -> Message {
        match self.target.dimension {
            _ if value.is_nan() => "null".into(),
            Dimension::GaugePressure => Dimension::Pressure.of(value).into(),
            dimension => dimension.of(value).into(),
        }
    }
}
