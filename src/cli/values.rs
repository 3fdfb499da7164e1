//! Turns the text of an option into a value, or into a problem that names the option.

use clap::Args;

use crate::analysis::props::Stated;
use crate::analysis::{AnyModel, Span, ZRules};
use crate::correlation::{PseudoCritical, SourCorrection};
use crate::flash::Variable;
use crate::outcome::{Problem, Warning};
use crate::quantity::{Dimension, Quantity};
use crate::text::{did_you_mean, plain, printable};

/// A quantity in SI, if the option was given.
pub(super) fn quantity(
    option: &str,
    text: &Option<String>,
    dimension: Dimension,
) -> Result<Option<f64>, Problem> {
    let parse = |text: &String| {
        Quantity::parse(text, &[dimension]).map_err(|error| Problem::from(error).within(option))
    };
    text.as_ref().map(|text| Ok(parse(text)?.value)).transpose()
}

/// A share from 0 to below 100 %.
pub(super) fn share(option: &str, text: &Option<String>) -> Result<Option<f64>, Problem> {
    match quantity(option, text, Dimension::Ratio)? {
        Some(share) if !(0.0..1.0).contains(&share) => {
            Err(Problem::new("the share must be from 0 to below 100 %")
                .help("write 0.02 or \"2 %\"")
                .within(option))
        }
        share => Ok(share),
    }
}

/// The one of `all` whose id is `text`.
pub(super) fn choice<T: Copy>(
    option: &str,
    text: &str,
    all: &[T],
    id: fn(T) -> &'static str,
) -> Result<T, Problem> {
    let letters = |name: &str| plain(name).to_lowercase().replace(['-', ' '], "_");
    all.iter().copied().find(|&one| letters(id(one)) == letters(text)).ok_or_else(|| {
        let help = did_you_mean(text, all.iter().copied().map(id));
        Problem::new(format!("`{}` is not a choice of {option}", printable(text))).help(help)
    })
}

pub(super) fn span(
    option: &str,
    text: &str,
    dimension: Dimension,
    warnings: &mut Vec<Warning>,
) -> Result<Span, Problem> {
    let (span, bare_psi) = Span::parse(text, dimension).map_err(|problem| problem.within(option))?;
    warnings.extend(bare_psi.then(psi_warning));
    Ok(span)
}

pub(super) fn psi_warning() -> Warning {
    Warning::of_bare_psi("pressure")
}

/// The temperature and pressure of `--relative-to`, in either order.
pub(super) fn reference_state(text: &str) -> Result<(f64, f64), Problem> {
    let text = plain(text).replace(" and ", ",").replace(" at ", ",").replace(';', ",");
    // A comma after a digit is a decimal sign.
    let parts =
        text.match_indices(',').find(|(place, _)| !text[..*place].ends_with(|c: char| c.is_ascii_digit()));
    let read = |t: &str, p: &str| -> Result<_, Problem> {
        Ok((Stated::parse(Variable::Temperature, t)?.value, Stated::parse(Variable::Pressure, p)?.value))
    };
    let state =
        match parts.map(|(place, _)| (&text[..place], &text[place + 1..])) {
            Some((first, second)) => read(second, first).or_else(|_| read(first, second)),
            None => Err(Problem::new("a state is a temperature and a pressure")
                .help("write \"25 degC, 101.325 kPa\"")),
        };
    state.map_err(|problem| problem.within("--relative-to"))
}

#[derive(Args, Clone, Debug)]
pub(super) struct ChartArguments {
    /// The pseudo-critical point of a Z correlation: kay (the default), sbv, ssbv or relative-density
    #[arg(long, value_name = "RULE", help_heading = "Z correlations")]
    pub pseudo_critical: Option<String>,
    /// Its correction for sour gas: wichert-aziz or carr-kobayashi-burrows
    #[arg(long, help_heading = "Z correlations")]
    correction: Option<String>,
}

impl ChartArguments {
    /// Refuses the options if none of `models` would use them.
    pub fn rules(&self, mut models: impl Iterator<Item = AnyModel>) -> Result<ZRules, Problem> {
        let rule = |text| choice("--pseudo-critical", text, PseudoCritical::ALL, PseudoCritical::id);
        let correction = |text| choice("--correction", text, SourCorrection::ALL, SourCorrection::id);
        let rule = self.pseudo_critical.as_deref().map(rule).transpose()?;
        let correction = self.correction.as_deref().map(correction).transpose()?;
        if (rule.is_some() || correction.is_some()) && !models.any(AnyModel::uses_pseudo_critical) {
            return Err(Problem::new(
                "`--pseudo-critical` and `--correction` apply only to a Z correlation on a gas",
            )
            .help("choose one such as `--eos dak`, or leave them out"));
        }
        Ok(ZRules { rule: rule.unwrap_or_default(), correction })
    }
}
