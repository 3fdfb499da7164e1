//! Text for people that keeps its quantities as numbers, so that each reader gets them in their own units.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::quantity::{Quantity, UnitBasis, Units, significant};

/// Builds a [`Message`] as `format!` builds a string. Every `{name}` in the template must be listed after it.
///
/// An argument is text, a whole number, a [`Quantity`] such as `Temperature.of(t)`, or another message.
macro_rules! message {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // The compiler checks the names against the template. `concat!` keeps it from capturing unlisted ones.
        let _ = format_args!(concat!($template) $(, $name = "")*);
        const { assert!(!$crate::outcome::has_format_spec($template), "a message takes no format specification") };
        $crate::outcome::Message::from_template(
            $template,
            &[$((stringify!($name), $crate::outcome::Message::from(&$crate::outcome::message!(@value $name $($value)?)))),*],
        )
    }};
}
pub(crate) use message;

/// Whether a template holds something like `{x:.2}`, which [`message!`] would not apply.
pub(crate) const fn has_format_spec(template: &str) -> bool {
    let (bytes, mut index, mut is_inside) = (template.as_bytes(), 0, false);
    while index < bytes.len() {
        match bytes[index] {
            b'{' => is_inside = !is_inside,
            b'}' => is_inside = false,
            b':' if is_inside => return true,
            _ => {}
        }
        index += 1;
    }
    false
}

/// A sentence whose quantities and option names are not yet put into words.
///
/// It displays in metric units. [`worded`](Self::worded) gives it for any other reader.
#[derive(Clone, Debug, Default)]
pub struct Message {
    parts: Vec<Part>,
    metric: OnceLock<String>,
}

#[derive(Clone, Debug)]
enum Part {
    Text(Cow<'static, str>),
    /// A quantity, and the significant digits to show.
    Quantity(Quantity, usize),
    /// The low end of a range, whose unit is left to the high end that follows it.
    LowEnd {
        low: Quantity,
        high: f64,
    },
    /// An option that each front spells in its own way, and perhaps a value for it.
    Option {
        name: &'static str,
        value: Option<Cow<'static, str>>,
    },
}

/// How messages are put into words for one reader.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wording {
    /// The units of the quantities.
    pub units: Units,
    /// Spells an option, given its name as a key and perhaps a value. The default gives `eos = "gerg-2008"`.
    pub spell_option: fn(&str, Option<&str>) -> String,
}

impl Default for Wording {
    fn default() -> Self {
        Self { units: Units::default(), spell_option: spell_as_key }
    }
}

impl Wording {
    /// The same wording in the one case that has this `basis`, if it has one of its own.
    pub(crate) fn in_case(&self, basis: Option<&UnitBasis>) -> Self {
        Self { units: self.units.in_case(basis), spell_option: self.spell_option }
    }
}

fn spell_as_key(name: &str, value: Option<&str>) -> String {
    match value {
        None => name.to_owned(),
        Some(flag @ ("true" | "false")) => format!("{name} = {flag}"),
        Some(value) => format!("{name} = \"{value}\""),
    }
}

impl Message {
    fn of(part: Part) -> Self {
        Self { parts: vec![part], metric: OnceLock::new() }
    }

    /// The name of an option: `dew_model` in a scenario, and `--dew-model` on a command line.
    pub(crate) fn option(name: &'static str) -> Self {
        Self::of(Part::Option { name, value: None })
    }

    /// An option with a value: `eos = "gerg-2008"` in a scenario, and `--eos gerg-2008` on a command line.
    pub(crate) fn setting(name: &'static str, value: impl Into<Cow<'static, str>>) -> Self {
        Self::of(Part::Option { name, value: Some(value.into()) })
    }

    /// A quantity to `digits` significant digits, in place of the usual four.
    pub(crate) fn precise(quantity: Quantity, digits: usize) -> Self {
        Self::of(Part::Quantity(quantity, digits))
    }

    /// `1 to 12 MPa`, or the one value if both ends are the same.
    pub(crate) fn range(low: Quantity, high: Quantity) -> Self {
        let differs = significant(low.value, 4) != significant(high.value, 4);
        let low = differs.then(|| Self::of(Part::LowEnd { low, high: high.value }));
        Self::join(low.into_iter().chain([high.into()]), " to ")
    }

    /// The work of [`message!`], which has checked `template` against the names of the `arguments`.
    pub(crate) fn from_template(template: &'static str, arguments: &[(&str, Self)]) -> Self {
        let (mut parts, mut rest) = (Vec::with_capacity(2 * arguments.len() + 1), template);
        while let Some(brace) = rest.find(['{', '}']) {
            let (before, from_brace) = rest.split_at(brace);
            if from_brace.starts_with("{{") || from_brace.starts_with("}}") {
                parts.push(Part::Text(rest[..=brace].into()));
                rest = &from_brace[2..];
                continue;
            }
            let (name, after) = from_brace[1..].split_once('}').unwrap_or_default();
            parts.push(Part::Text(before.into()));
            let argument = arguments.iter().filter(|(known, _)| *known == name);
            parts.extend(argument.flat_map(|(_, value)| value.parts.iter().cloned()));
            rest = after;
        }
        parts.push(Part::Text(rest.into()));
        Self { parts, metric: OnceLock::new() }
    }

    /// The messages one after another, with `separator` between them.
    pub(crate) fn join(messages: impl IntoIterator<Item = Self>, separator: &'static str) -> Self {
        let mut parts = Vec::new();
        for (position, message) in messages.into_iter().enumerate() {
            parts.extend((position > 0).then_some(Part::Text(separator.into())));
            parts.extend(message.parts);
        }
        Self { parts, metric: OnceLock::new() }
    }

    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.parts.iter().all(|part| matches!(part, Part::Text(text) if text.is_empty()))
    }

    /// The quantities in it, in order.
    pub fn quantities(&self) -> impl Iterator<Item = Quantity> {
        self.parts.iter().filter_map(|part| match part {
            Part::Quantity(quantity, _) | Part::LowEnd { low: quantity, .. } => Some(*quantity),
            _ => None,
        })
    }

    /// The text for one reader.
    pub fn worded(&self, wording: &Wording) -> String {
        self.worded_with(
            wording,
            |number, unit| if unit.is_empty() { number } else { format!("{number} {unit}") },
        )
    }

    /// As [`Self::worded`], where `set` joins each number to its unit, which may be empty.
    pub(crate) fn worded_with(&self, wording: &Wording, set: impl Fn(String, &str) -> String) -> String {
        let shown = |dimension, value| wording.units.shown(wording.units.fitting(dimension, &[value]));
        let mut text = String::new();
        for part in &self.parts {
            match part {
                Part::Text(words) => text += words,
                Part::Quantity(quantity, digits) => {
                    let shown = shown(quantity.dimension, quantity.value);
                    text += &set(shown.number(quantity.value, *digits), &shown.label);
                }
                Part::LowEnd { low, high } => {
                    text += &set(shown(low.dimension, *high).number(low.value, 4), "")
                }
                Part::Option { name, value } => text += &(wording.spell_option)(name, value.as_deref()),
            }
        }
        text
    }

    /// The text in metric units, with options spelled as the keys of a scenario.
    pub fn metric(&self) -> &str {
        self.metric.get_or_init(|| self.worded(&Wording::default()))
    }
}

/// Two messages are equal if they read the same.
impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.metric() == other.metric()
    }
}

impl Eq for Message {}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.metric())
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::of(Part::Text(text.into()))
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Quantity> for Message {
    fn from(quantity: Quantity) -> Self {
        Self::precise(quantity, 4)
    }
}

/// `message!` borrows its arguments, as `format!` does.
impl<T: Clone + Into<Message>> From<&T> for Message {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

/// A bare `f64` is left out on purpose: a number in a message has a dimension, even if that is `Number`.
macro_rules! from_display {
    ($($source:ty),*) => {$(
        impl From<$source> for Message {
            fn from(value: $source) -> Self {
                value.to_string().into()
            }
        }
    )*};
}
from_display!(usize, u64, u32, u16, i32, i64, char, Arc<str>);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::Dimension::{Temperature, TemperatureDifference};
    use crate::quantity::UnitSystem;

    #[test]
    fn a_temperature_and_a_difference_convert_by_their_own_rules() {
        let gap = TemperatureDifference.of(160.5);
        let fact =
            message!("{what} is at {t}, {gap} too cold", what = "the gas", t = Temperature.of(233.15), gap);
        assert_eq!(fact.metric(), "the gas is at -40 degC, 160.5 K too cold");
        let us = Wording { units: UnitSystem::Us.into(), ..Wording::default() };
        assert_eq!(fact.worded(&us), "the gas is at -40 degF, 288.9 degF too cold");
    }

    #[test]
    fn braces_in_an_argument_are_text() {
        let help =
            message!("write {{ file = \"{name}\" }}, then {rest}", name = "{rest}", rest = message!("stop"));
        assert_eq!(help.metric(), "write { file = \"{rest}\" }, then stop");
    }

    #[test]
    fn the_front_spells_the_options() {
        let help = message!("add `{eos}`", eos = Message::setting("eos", "gerg-2008"));
        assert_eq!(help.metric(), "add `eos = \"gerg-2008\"`");
        let spell_option =
            |name: &str, value: Option<&str>| format!("--{name} {}", value.unwrap_or_default());
        assert_eq!(help.worded(&Wording { spell_option, ..Wording::default() }), "add `--eos gerg-2008`");
    }
}
