//! The options that several requests share, and how the value of any option is read.
//!
//! An option goes by the name of its field. Each front spells that name in its own way.

mod gases;
mod models;
mod range;

pub use gases::{ColumnOption, GasOptions};
pub use models::{CorrelationOptions, HydrateOptions};
pub(super) use range::ValueRange;

use super::props::StatedProperty;
use crate::flash::Variable;
use crate::outcome::{InputValue, Message, Problem, message};
use crate::quantity::Dimension;
use crate::text::{did_you_mean, plain};

/// The name of an option, and whether it was given.
pub(super) type GivenOption = (&'static str, bool);

/// Refuses any of `options` that is given without `needed`.
pub(super) fn require(options: &[GivenOption], (needed, is_given): GivenOption) -> Result<(), Problem> {
    let Some(&(option, _)) = options.iter().find(|(_, has_it)| *has_it && !is_given) else { return Ok(()) };
    let [option, needed] = [option, needed].map(Message::option);
    let help = message!("add `{needed}`, or leave out `{option}`", needed, option);
    Err(Problem::new(message!("`{option}` does nothing without `{needed}`", option, needed)).help(help))
}

/// Refuses any of `others` that is given beside `option`.
pub(super) fn exclude((option, is_given): GivenOption, others: &[GivenOption]) -> Result<(), Problem> {
    let Some(&(other, _)) = others.iter().find(|(_, has_it)| *has_it && is_given) else { return Ok(()) };
    let [option, other] = [option, other].map(Message::option);
    Err(Problem::new(message!("`{option}` cannot be used with `{other}`", option, other))
        .help("leave one of them out"))
}

/// A quantity in SI, if the option was given.
pub(super) fn quantity(
    option: &'static str,
    value: &Option<InputValue>,
    dimension: Dimension,
) -> Result<Option<f64>, Problem> {
    let read = |value: &InputValue| value.quantity(&[dimension]).map(|(quantity, _)| quantity.value);
    value.as_ref().map(read).transpose().map_err(|problem| problem.within(Message::option(option)))
}

/// A share from 0 to below 100 %.
pub(super) fn share(option: &'static str, value: &Option<InputValue>) -> Result<Option<f64>, Problem> {
    match quantity(option, value, Dimension::Ratio)? {
        Some(share) if !(0.0..1.0).contains(&share) => {
            Err(Problem::new("the share must be from 0 to below 100 %")
                .help("write 0.02 or \"2 %\"")
                .within(Message::option(option)))
        }
        share => Ok(share),
    }
}

/// The one of `all` whose id is `text`, if the option was given.
pub(super) fn choice<T: Copy>(
    option: &'static str,
    text: Option<&str>,
    all: &[T],
    id: fn(T) -> &'static str,
) -> Result<Option<T>, Problem> {
    let Some(text) = text else { return Ok(None) };
    let letters = |name: &str| plain(name).to_lowercase().replace(['-', ' '], "_");
    all.iter().copied().find(|&one| letters(id(one)) == letters(text)).map(Some).ok_or_else(|| {
        let help = did_you_mean(text, all.iter().copied().map(id));
        Problem::new(message!("`{text}` is not a choice of {option}", text, option = Message::option(option)))
            .help(help)
    })
}

/// The state at which enthalpy and entropy count as zero, in K and Pa.
#[derive(Clone, Copy, Debug)]
pub(super) struct ReferenceState {
    pub temperature: f64,
    pub pressure: f64,
}

impl ReferenceState {
    /// Reads the option `relative_to`: a temperature and a pressure, in either order.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let text = plain(text).replace(" and ", ",").replace(" at ", ",").replace(';', ",");
        // A comma after a digit is a decimal sign.
        let comma = text
            .match_indices(',')
            .find(|(place, _)| !text[..*place].ends_with(|c: char| c.is_ascii_digit()));
        let value =
            |variable, text: &str| StatedProperty::read(variable, &text.into()).map(|stated| stated.value);
        let read = |t: &str, p: &str| -> Result<Self, Problem> {
            Ok(Self {
                temperature: value(Variable::Temperature, t)?,
                pressure: value(Variable::Pressure, p)?,
            })
        };
        let state = match comma.map(|(place, _)| (&text[..place], &text[place + 1..])) {
            Some((first, second)) => read(second, first).or_else(|_| read(first, second)),
            None => Err(Problem::new("a state is a temperature and a pressure")
                .help("write \"25 degC, 101.325 kPa\"")),
        };
        state.map_err(|problem| problem.within(Message::option("relative_to")))
    }
}
