//! `gasworks fit`: an explicit polynomial for a controller or a spreadsheet.

use clap::Args;

use super::answer::{Answer, AnswerArguments, layout, names};
use super::failure::Outcome;
use super::gases::GasArguments;
use super::values::{choice, reference_state, span};
use crate::analysis::fit::{Request, Target};
use crate::analysis::warnings_of;
use crate::eos::EosError;
use crate::outcome::{CaseRow, Problem};
use crate::quantity::{ATMOSPHERE, Dimension};
use crate::report::polynomial;

const MOST_GASES: usize = 2000;

#[derive(Args, Clone, Debug)]
pub(super) struct FitArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// density, enthalpy or internal_energy
    #[arg(long, default_value = "density")]
    property: String,
    /// The equation of state that is fitted
    #[arg(long, default_value = "aga8")]
    eos: String,
    /// A range, or one value for an isotherm
    #[arg(long, value_name = "RANGE", default_value = "250..350 K", allow_hyphen_values = true)]
    temperature: String,
    /// A range
    #[arg(long, value_name = "RANGE", default_value = "1..25 MPa", allow_hyphen_values = true)]
    pressure: String,
    /// The real state at which each gas's enthalpy is zero [default: "25 degC, 101.325 kPa"]
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    relative_to: Option<String>,
    #[command(flatten)]
    answer: AnswerArguments,
}

impl FitArguments {
    pub fn run(&self) -> Outcome {
        self.answer.deliver(&self.fit()?)
    }

    fn fit(&self) -> Result<Answer<'static>, Problem> {
        let gases = self.gases.read()?;
        if gases.len() > MOST_GASES {
            return Err(
                Problem::new(format!("there are more than {MOST_GASES} gases")).help("fit a sample of them")
            );
        }
        let mut warnings: Vec<_> = gases.iter().flat_map(|gas| warnings_of(gas, &gas.name)).collect();
        let refuse = |error: EosError| match error {
            EosError::ZOnly(name) => {
                Problem::new(format!("`fit` takes an equation of state, and `{name}` gives only Z"))
                    .help("use `aga8` or another that can drive a flowsheet")
            }
            _ => Problem::new(error.to_string()).help(error.help()),
        };
        let request = Request {
            gases: &gases,
            eos: self.eos.parse().map_err(refuse)?,
            target: choice("--property", &self.property, Target::ALL, Target::id)?,
            temperatures: span("--temperature", &self.temperature, Dimension::Temperature, &mut warnings)?,
            pressures: span("--pressure", &self.pressure, Dimension::Pressure, &mut warnings)?,
            relative_to: self
                .relative_to
                .as_deref()
                .map(reference_state)
                .transpose()?
                .unwrap_or((298.15, ATMOSPHERE)),
        };
        if request.pressures.is_point() {
            return Err(
                Problem::new("--pressure: a fit needs a range").help("write one such as \"1..25 MPa\"")
            );
        }
        if request.target == Target::Density && self.relative_to.is_some() {
            let help = "add `--property enthalpy`, or leave it out";
            return Err(Problem::new("--relative-to: a density has no zero to move").help(help));
        }
        let fit = request.fit()?;

        let row = |(name, results): &(&str, Vec<f64>)| CaseRow {
            inputs: names([*name]),
            results: results.clone(),
            ..CaseRow::default()
        };
        let mut answer = Answer::table(
            layout(["error_at"], request.target.error_columns()),
            fit.errors.iter().map(row).collect(),
        );
        let scope = polynomial::scope(&request, &fit);
        answer.findings.warnings = [warnings, fit.warnings.clone()].concat();
        answer.findings.summary = polynomial::figures(&fit);
        answer.sources = self.gases.sources(None);
        answer.epilogue = polynomial::listing(request.target, &fit.polynomial);
        answer.files = vec![
            ("coefficients.csv", polynomial::csv(&fit.polynomial)),
            ("spreadsheet.txt", polynomial::spreadsheet(&fit.polynomial)),
            ("function.st", polynomial::structured_text(request.target, &fit.polynomial, &scope)),
        ];
        answer.title = scope;
        Ok(answer)
    }
}
