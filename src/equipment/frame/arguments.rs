//! The values of one unit's inputs in one case.

use std::sync::Arc;

use super::{Input, Key, Kind, NominalSize, Trace, UnitType};
use crate::eos::Eos;
use crate::gas::GasAnalysis;
use crate::outcome::{Message, Place, Problem};
use crate::quantity::Quantity;

/// The value of an input. A quantity keeps the dimension that it was written in, because a gauge pressure
/// or a standard volume means something only once the case's ambient pressure and gas are known.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Value {
    #[default]
    Unset,
    Quantity(Quantity),
    Flag(bool),
    /// A position among the declared names.
    Choice(usize),
    Curve(Arc<Curve>),
    Trace(Arc<Trace>),
    /// A number for each hour from midnight.
    Hourly(Arc<[f64; HOURS]>),
    Gas(Arc<GasAnalysis>),
    Eos(Eos),
    Size(Arc<NominalSize>),
    UnitName(Arc<str>),
    /// Conditions are stated; the flowsheet holds them.
    Conditions,
}

impl Value {
    /// The value as it was stated.
    pub fn describe(&self, input: &Input) -> Message {
        match self {
            Self::Quantity(quantity) => Message::precise(*quantity, 6),
            other => other.name(input).into(),
        }
    }

    /// The text that stands for a value that is not a number.
    pub fn name(&self, input: &Input) -> String {
        match (self, input.kind) {
            (Self::Choice(position), Kind::Choice(names) | Kind::Curve(names) | Kind::Trace(names, _)) => {
                names[*position].to_owned()
            }
            (Self::Trace(trace), _) => trace.name.clone(),
            (Self::Choice(_), _) => "rest".to_owned(),
            (Self::Gas(gas), _) => gas.name.clone(),
            (Self::Eos(eos), _) => eos.id().to_owned(),
            (Self::Size(size), _) => size.text.to_string(),
            (Self::UnitName(name), _) => name.to_string(),
            (Self::Flag(flag), _) => flag.to_string(),
            (Self::Curve(points), _) => {
                points.iter().map(|(x, y)| format!("({x}, {y})")).collect::<Vec<_>>().join(" ")
            }
            (Self::Hourly(counts), _) => counts.map(|count| count.to_string()).join(" "),
            (Self::Unset | Self::Quantity(_) | Self::Conditions, _) => String::new(),
        }
    }
}

/// In a day.
pub(crate) const HOURS: usize = 24;

/// Points `(x, y)` with rising x.
pub(crate) type Curve = Vec<(f64, f64)>;

/// A unit's view of its inputs. Each method takes a variant of the unit's declared enum.
///
/// The reader has checked kinds and bounds, and filled in defaults.
#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a> {
    pub name: &'a str,
    pub unit_type: &'static UnitType,
    /// The names of the members of its group.
    pub members: &'a [String],
    pub values: &'a [Value],
    /// Where each value was written; `None` for a default.
    pub places: &'a [Option<Place>],
    /// Which values a study or a spec changes.
    pub varied: &'a [bool],
    /// Where the unit begins.
    pub place: Option<Place>,
    pub ambient_pressure: f64,
}

impl<'a> Arguments<'a> {
    pub fn value(&self, input: impl Key<Input>) -> &'a Value {
        &self.values[input.into()]
    }

    pub fn has(&self, input: impl Key<Input>) -> bool {
        !matches!(self.value(input), Value::Unset)
    }

    /// Whether the user wrote it, as opposed to a default or nothing.
    pub fn is_written(&self, input: impl Key<Input>) -> bool {
        self.places[input.into()].is_some()
    }

    pub fn quantity(&self, input: impl Key<Input>) -> Option<Quantity> {
        match self.value(input) {
            Value::Quantity(quantity) => Some(*quantity),
            _ => None,
        }
    }

    /// An optional number in SI; a pressure is absolute.
    pub fn stated(&self, input: impl Key<Input>) -> Option<f64> {
        self.quantity(input).map(|quantity| quantity.absolute(self.ambient_pressure))
    }

    /// A number that is required or has a default.
    pub fn number(&self, input: impl Key<Input>) -> f64 {
        self.stated(input).unwrap_or(f64::NAN)
    }

    pub fn choice(&self, input: impl Key<Input>) -> Option<usize> {
        match self.value(input) {
            Value::Choice(position) => Some(*position),
            _ => None,
        }
    }

    pub fn size(&self, input: impl Key<Input>) -> Option<&'a NominalSize> {
        match self.value(input) {
            Value::Size(size) => Some(size),
            _ => None,
        }
    }

    pub fn flag(&self, input: impl Key<Input>) -> bool {
        matches!(self.value(input), Value::Flag(true))
    }

    /// The index of an input of the group's `member`, for the methods above.
    pub fn of_member(&self, member: usize, input: impl Key<Input>) -> usize {
        let each = self.unit_type.group.as_ref().map_or(0, |group| group.inputs.len());
        self.unit_type.inputs.len() + member * each + input.into()
    }

    /// The line of `input`, or of the unit if the input was not written.
    pub fn place_of(&self, input: impl Key<Input>) -> Option<Place> {
        self.places[input.into()].or(self.place)
    }

    /// Refuses `input` as wrong.
    pub fn refuse(&self, input: impl Key<Input>, message: impl Into<Message>) -> Problem {
        Problem::new(message).at(self.place_of(input))
    }

    /// Refuses the first of `inputs` that is written, because it does nothing `unless` something else holds.
    pub fn refuse_idle<I: Key<Input>>(&self, inputs: &[I], unless: &str) -> Result<(), Problem> {
        // A study over a choice needs the inputs of every alternative.
        if (0..self.values.len()).any(|input| self.varied[input] && self.choice(input).is_some()) {
            return Ok(());
        }
        let Some(&input) = inputs.iter().find(|&&input| self.is_written(input)) else { return Ok(()) };
        let key = self.unit_type.input(input.into()).key;
        Err(self
            .refuse(input, format!("`{key}` has no effect on `{}`", self.name))
            .help(format!("it applies only {unless}")))
    }

    /// An optional number that the other inputs have made necessary, `because` says how.
    pub fn needed(&self, input: impl Key<Input>, because: &str) -> Result<f64, Problem> {
        self.stated(input).ok_or_else(|| self.missing(input, because))
    }

    /// Refuses the lack of an optional input that the others have made necessary, `because` says how.
    pub fn missing(&self, input: impl Key<Input>, because: &str) -> Problem {
        let declared = self.unit_type.input(input.into());
        self.refuse(input, format!("`{}` needs `{}` {because}", self.name, declared.key))
            .help(format!("add `{}`: {}", declared.key, declared.help))
    }
}
